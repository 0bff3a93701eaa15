# Repairs, case by case. Routers are numbered in the order of their first mention, and router n has
# 192.0.2.n/32 with index n.
# shellcheck disable=SC2154 # bats sets stderr
load helpers
load protect

D=192.0.2.2/32

# square [LINE]...: S reaches D directly, or by N and then P, the only PQ node. S is router 1, D is
# 2, N is 3 and P is 4, so any `router` lines must come in that order.
square() {
    { printf '%s\n' "$@" "router S D N P" && links "${SETTINGS-tilfa=true}" S-D S-N N-P P-D; } | network
}

# With the link to E go the links E-D and A-D. Through A avoids only the node, through B and E only
# the risk, and through F both.
risks() {
    { echo "router S D" && links "tilfa=$1" S-E E-D S-A:2 A-D:2 S-B B-E:2 S-F:4 F-D:9; } | network
    printf '%s\n' "S:eth0 E:eth0 srlg=7" "A:eth1 D:eth1 srlg=7,9" >links.txt
}

@test "each label comes from the SRGB of the router that reads it" {
    square "router S D" "router N srgb=30000-30999" "router P srgb=40000-40001,50000-50999"
    repair_is S $D "link N 30004/50000"
}

@test "metrics count in the direction of travel" {
    { echo "router S D" && links tilfa=true S-D S-N:1/5 N-P P-D; } | network
    repair_is S $D "link N 16002"
    { echo "router S D" && links tilfa=true S-D S-N:5/1 N-P P-D; } | network
    repair_is S $D "link N 16004/16002"
}

@test "a parallel link is a backup, with what the owner's last-hop behaviour asks for" {
    for case in "php:link D" "no-php:link D 16002" "explicit-null:link D 0"; do
        { echo "defaults hop=${case%:*}" && links tilfa=true S-D S-D:5; } | network
        repair_is S $D "${case#*:}"
    done
    same "$(columns primary,interface <.repairs)" "eth0 eth1"
}

@test "a list that ends on the destination leaves its label out only for PHP" {
    for case in php: no-php:/16002 explicit-null:/0; do
        { echo "defaults hop=${case%:*}" && links tilfa=true S-D S-N N-D:9; } | network
        repair_is S $D "link N 15001${case#*:}"
    done
}

@test "a repair keeps off the whole LAN" {
    { echo "router S D" && links tilfa=true S-D-N S-N N-D:3; } | network
    repair_is S $D "link N 15003"
    entry_is N N:eth2 "15003 pop - D"
}

@test "where no repair keeps off the LAN, one covers the router's own interface" {
    { echo "router S D" && links tilfa=true S-D-N S-N:5; } | network
    repair_is S $D "link N 16002"
    entry_is S $D "16002 swap 16002 N" --fail S:eth0 net
    expect 0 trace --from S --to D --fail S:eth0 --repair net
    { echo "router S D" && links "$(lfa '"enabled":true')" S-D-N S-N:5; } | network
    repair_is S $D "link N 16002"
    { echo "router S D" && links "" S-D-N S-N:5; } | network
    repair_is S $D "none disabled"
    { echo "router S D" && links tilfa=true S-D-N; } | network
    repair_is S $D "none cut-off"
}

@test "defaults that are spelt out change no repair" {
    links tilfa=true S-D S-A A-B B-C C-D | network
    local plain level='{"candidate-enabled": true, enabled: false, "ietf-isis-sr-mpls:ti-lfa": {enabled: false}}'
    plain=$(srkit protect net)
    contains "$plain" "16004/16002"
    for router in S D A B C; do
        edit $router '(.. | ."ietf-isis:isis"? // empty).interfaces.interface[] |= (."node-flag" = false |
            ."fast-reroute".lfa += {"level-1": '"$level"', "level-2": '"$level"'})'
    done
    alike "$(srkit protect net)" "$plain"
}

@test "a repair crosses another LAN by the SID for that neighbour" {
    { echo "router S D" && links tilfa=true S-D S-N N-A-D:9; } | network
    entry_is N N:eth1 "15001 pop - A; 15002 pop - D"
    repair_is S $D "link N 15002"
}

@test "an anycast destination is repaired towards another owner" {
    network <<EOF
$(links tilfa=node S-E S-N N-P:2)
sid E 198.51.100.1/32 99 node=false
sid P 198.51.100.1/32 99 node=false
EOF
    repair_is S 198.51.100.1/32 "node N 16004"
    repair_is S 192.0.2.2/32 "none cut-off"
}

@test "an anycast, non-node, contested or mapped SID is never a node segment" {
    local own="router S D N
router P index=none"
    square "$own" "sid P 198.51.100.1/32 99"
    repair_is S $D "link N 16099/16002"
    for lines in "sid P 198.51.100.1/32 99 node=false" "sid P 198.51.100.0/24 99" \
        $'sid P 198.51.100.1/32 99\nsid S 198.51.100.1/32 99' \
        $'sid P 198.51.100.1/32 99\nsid D 198.51.100.2/32 99' "map S 192.0.2.4/32 99"; do
        square "$own" "$lines"
        repair_is S $D "link N 15001/16002"
    done
}

@test "strict SPF is repaired with strict SIDs only" {
    square "router S D N P" "sid D $D 102 algorithm=1"
    repair_is S $D "link N 16004/16002; link N 15001/16102"
    square "router S D N P" "sid D $D 102 algorithm=1" "sid P 192.0.2.4/32 104 algorithm=1"
    repair_is S $D "link N 16004/16002; link N 16104/16102"
}

@test "a global adjacency SID does the work of two labels" {
    { echo "router S D" && links tilfa=true S-D S-A A-B B-C:9 C-D; } >description
    network <description
    repair_is S $D "link A 16004/15001/16002"
    { cat description && echo "adj B eth1 77 absolute=false"; } | network
    repair_is S $D "link A 16077/16002"
    repair_is S B:eth1 "link D 16005/15000/16077"
}

@test "a repair takes the unprotected SID of an adjacency, and no set that could stray" {
    { echo "router S D" && links "tilfa=true protection=dual" S-D S-N N-D:9; } | network
    entry_is N N:eth1 "15002 pop - D; 15003 pop - D"
    repair_is S $D "link N 15003"
    for case in "N-D:9|link N 15500" "N-A:9|none no-safe-path"; do
        { echo "router S D" && links tilfa=true S-D S-N N-D:9 "${case%|*}" &&
            printf 'adj N eth%s 15500\n' 1 2; } | network
        repair_is S $D "${case#*|}"
    done
}

@test "an overloaded router is a destination, but carries no repair" {
    square "router S D" 'router N set={"overload":{"status":true}}'
    repair_is S $D "none cut-off"
    repair_is S 192.0.2.3/32 "link D 16004/16003"
}

@test "an OSPF stub router carries no repair, nor does a link that is costed out" {
    square "defaults igp=ospf" "router S D" 'router N set={"stub-router":{"always":{}}}'
    repair_is S $D "none no-safe-path"
    for case in "65534:link N 16002" "65535:none no-safe-path"; do
        { echo "defaults igp=ospf" && links tilfa=true S-D "S-N:1/${case%:*}" N-D; } | network
        repair_is S $D "${case#*:}"
    done
}

@test "a router without SR, or with a small SRGB, cannot be asked to read a label" {
    { echo "router S D N" && echo "router P sr=false" && links tilfa=true S-D S-N && links "" N-P P-D; } | network
    repair_is S $D "none no-safe-path"
    square "router S D" "router N srgb=16000-16003"
    repair_is S $D "link N 15001/16002"
}

@test "tie-breakers choose between node and SRLG protection, and fall back to the link" {
    for case in "true:link A 16002" "node:node A 16002" "srlg:srlg B 15001/16002" \
        "node+srlg:node+srlg F 15001"; do
        risks "${case%:*}"
        repair_is S $D "${case#*:}" --links links.txt
    done
    risks node+srlg
    repair_is S $D "node A 16002"
    repair_is S $D "node A 16002" --links links.txt --fail F
    repair_is S $D "srlg B 15001/16002" --links links.txt --fail F --fail A
    repair_is S 192.0.2.3/32 "srlg B 15001" --links links.txt
    risks srlg+node
    repair_is S $D "srlg B 15001/16002" --links links.txt --fail F
    repair_is S $D "node A 16002" --links links.txt --fail F --fail B
    risks node
    repair_is S $D "link B 15001/16002" --fail F --fail A
}

@test "an equal-cost next hop protects only if it avoids the failure" {
    { echo "router S D" && links tilfa=true S-E S-E E-D S-N:2 N-D:2; } | network
    repair_is S $D "ecmp E 16002; ecmp E 16002"
    { echo "router S D" && links tilfa=node S-E S-E E-D S-N:2 N-D:2; } | network
    repair_is S $D "node N 16002; node N 16002"
    { echo "router S D" && links tilfa=node S-E:2 S-N N-E E-D N-D:9; } | network
    repair_is S $D "node N 15002; ecmp E 16002"
    { echo "router S D" && links "" S-A-B A-D B-D; } | network
    repair_is S $D "none cut-off; none cut-off"
}

@test "an interface that is no candidate carries no repair" {
    { links tilfa=true S-D && links "$(lfa '"candidate-enabled":false')" S-A && links "" A-D S-B:2 B-D:2; } | network
    repair_is S $D "link B 16002"
    repair_is S $D "none no-safe-path" --fail B
}

@test "without fast reroute there is no repair, unless --all asks what if" {
    SETTINGS='' square
    repair_is S $D "none disabled"
    repair_is S 192.0.2.4/32 "ecmp N 16004; ecmp D 16004"
    repair_is S $D "link N 16004/16002" --all
}

@test "remote LFA needs use-segment-routing-path" {
    SETTINGS=$(lfa '"enabled":true,"remote-lfa":{"enabled":true}') square
    repair_is S $D "none needs-ldp"
}

@test "plain LFA steps in where TI-LFA finds nothing" {
    for case in "false:none no-safe-path" "true:link B 16002"; do
        { echo "router S D" && echo "router A sr=false" && links "tilfa=true $(lfa "\"enabled\":${case%:*}")" S-D &&
            links "" S-A A-D S-B:2 B-D:2; } | network
        repair_is S $D "${case#*:}"
    done
}

@test "TI-LFA is enabled level by level" {
    SETTINGS=$(lfa '"level-1":{"SR:ti-lfa":{"enabled":true}}')
    square "defaults level=1"
    repair_is S $D "link N 16004/16002"
    square "defaults level=2"
    repair_is S $D "none disabled"
    SETTINGS+=" protection=single"
    square "defaults level=12"
    repair_is S S:eth0 "link N 16004/15001"
}

@test "a protected adjacency SID is repaired to its neighbour, and no other is" {
    SETTINGS="tilfa=node protection=dual" square
    repair_is S S:eth0 "link N 16004/15003"
    same "$(columns fec,in_label <.repairs | grep S:eth0)" "S:eth0 15000"
    { links tilfa=true S-D S-D:5 && echo "adj S eth0 15500 protected"; } | network
    repair_is S S:eth0 "link D"
    repair_is S S:eth1 ""
}

# borders IGP LINK...: S reaches D's level or area by the border E, or else by F.
borders() {
    network <<EOF
defaults igp=$1 area=49.0002
router S area=49.0001
router D level=1 ospf_area=1
router E F level=12
$(links tilfa=node S-E S-F:5)
$(links area=1 E-D "${@:2}")
EOF
}

@test "a destination in another level or area is repaired to another border, which does not pop" {
    for igp in isis ospf; do
        borders $igp F-D
        repair_is S $D "node F 16002"
    done
}

@test "a border whose own route runs through the failed node gives no node protection" {
    for igp in isis ospf; do
        borders $igp F-E F-D:9
        repair_is S $D "link F 16002"
    done
}

@test "OSPF: a border with equal-cost routes in two areas must be safe in both" {
    for case in "2:link B 15002" "1:link B 16099"; do
        network <<EOF
defaults igp=ospf
router S A
router X ospf_area=1
$(links tilfa=true S-A S-B)
$(links area=1 "B-X:${case%:*}")
link B A metric=5
sid A 198.51.100.1/32 99 node=false
sid X 198.51.100.1/32 99 node=false
EOF
        repair_is S 198.51.100.1/32 "${case#*:}"
    done
}

@test "OSPF: a shared risk counts two areas away" {
    network <<EOF
defaults igp=ospf
router S ospf_area=1
router D ospf_area=2
$(links "tilfa=srlg area=1" S-A S-B:5)
$(links "" A-C B-C)
$(links area=2 C-D)
EOF
    printf '%s\n' "S:eth0 A:eth0 srlg=1" "C:eth2 D:eth0 srlg=2" >links.txt
    repair_is S $D "srlg B 16002" --links links.txt
    printf '%s\n' "S:eth0 A:eth0 srlg=1" "C:eth2 D:eth0 srlg=1" >links.txt
    repair_is S $D "link B 16002" --links links.txt
}

@test "IPv6 is repaired in its own topology, with its own node SIDs" {
    network <<EOF
router S mt=true index6=101
router D mt=true index6=102
router N mt=true index6=103
router P mt=true index6=104
router A mt=true
$(links "tilfa=true ipv6=true" S-D:10 S-N:10 N-P:10 P-D:10)
$(links 'set={"address-families":{"address-family-list":[{"address-family":"ipv4"}]}}' S-A:10 A-D:10)
EOF
    repair_is S $D "link A 16002"
    repair_is S 2001:db8::2/128 "link N 16104/16102"
}

@test "a label that another IGP has won on the way is not relied on" {
    for case in "isis:link N 16002" "isis+ospf:link N 15001"; do
        network <<EOF
router S
router D N igp=${case%:*}
link S D metric=1 tilfa=true
link S N metric=1 igp=isis
link N D metric=1 igp=isis
link N D metric=1 igp=ospf
EOF
        repair_is S $D "${case#*:}"
    done
}

@test "links of metric zero do not hang the search" {
    { echo "defaults igp=ospf" && links tilfa=node S-D S-A:0 A-B:0 B-C:0 C-A:0 C-D:5; } | network
    expect 0 protect net
    contains "$output" "(network)"
}

@test "text ends with coverage and a histogram of depths" {
    { links tilfa=true S-D S-N:2 N-P P-D && links "" S-X; } | network
    edit P '(.. | objects | select(.name == "eth1")) |= del(.["fast-reroute"])'
    expect 0 protect --router S --router P net
    same "$(sed '1,/^$/d' <<<"$output")" "router      next_hops  protected  unprotected  cut_off  coverage  deepest
P           4          1          3            0        25.0%     2
S           4          3          0            1        75.0%     1
(selected)  8          4          3            1        50.0%     2

labels  repairs  histogram
0       0        -
1       3        ########################################
2       1        ##############"
    expect 0 protect net
    contains "$output" "(network)"
    expect 0 protect --format json --router X net
    same "$(jq -c '.rows[0]' <<<"$output")" \
        '{"router":"X","fec":"192.0.2.1/32","primary":"eth0","protection":"none","interface":null,"neighbor":null,"stack":null,"in_label":16001,"algorithm":0,"primary_neighbor":"S","problem":"cut-off"}'
}

@test "--summary prints the coverage alone, in every format" {
    links tilfa=true S-D S-N N-D S-X | network
    expect 0 protect net
    whole=$output
    expect 0 protect --summary net
    alike "$output" "$(sed '1,/^$/d' <<<"$whole")"
    # Two of S's three next hops are in the triangle, and X has only one link.
    expect 0 protect --summary --format csv --router S --router X net
    same "$output" "router,next_hops,protected,unprotected,cut_off,coverage,deepest
S,3,2,0,1,66.6,1
X,3,0,0,3,0.0,-
(selected),6,2,0,4,33.3,1"
    expect 0 protect --summary --format json net
    same "$(jq -c '.rows[-1]' <<<"$output")" \
        '{"router":"(network)","next_hops":12,"protected":8,"unprotected":0,"cut_off":4,"coverage":66.6,"deepest":1}'
}

@test "--min-coverage fails below its limit, and never rounds up" {
    links tilfa=true S-D S-N N-D S-X | network
    expect 0 protect --summary --min-coverage 66.666666 net
    same "$stderr" ""
    expect 1 protect --summary --min-coverage 66.666667 net
    same "$stderr" "srkit: coverage is 66.6% (8 of 12 next hops), below --min-coverage 66.666667"
    expect 1 protect --format tsv --min-coverage 67 net
    same "${#lines[@]}" 13
    expect 0 protect --min-coverage 100% --router D net
    for bad in "" . -1 1e2 100.000001 1.0000001 "5 " 18446744073709551616; do
        expect 2 protect --min-coverage "$bad" net
        contains "$stderr" "takes a percentage from 0 to 100"
    done
}

@test "--min-coverage does not pass where there is nothing to protect" {
    links tilfa=true S-D | network
    expect 1 protect --summary --min-coverage 0.1 --fail D net
    contains "$stderr" "there is nothing to protect"
    expect 0 protect --summary --min-coverage 0 --fail D net
    contains "$stderr" "there is nothing to protect"
}

@test "the rows do not depend on --jobs or --router" {
    configs=$ROOT/tests/cases/frr-isis-tilfa-node/configs
    srkit protect --format tsv --jobs 1 "$configs" >one
    alike "$(srkit protect --format tsv --jobs 4 "$configs")" "$(cat one)"
    alike "$(srkit protect --format tsv --router r04 "$configs" | tail -n +2)" "$(grep ^r04 one)"
}
