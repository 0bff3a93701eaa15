#!/usr/bin/env bats
# survive, the names that --fail takes, and diff with failures and revisions.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load ldp
load leaking
load live
load policies

# harms_are "FAILURE PROBLEM PAIRS; ..." [ARGUMENT...]: exactly these rows. It leaves $output.
harms_are() {
    local wanted=$1
    shift
    expect $((${#wanted} > 0)) survive --format tsv "${@:-net}"
    same "$(columns failure,problem,pairs <<<"$output" | join_rows)" "$wanted"
}

# The chain e-a-b-d, with a long way from a to d through n. The argument is n's setting.
detour() {
    network "${2:-net}" <<END
router a b d e
router n $1
link e a
link a b
link b d
link a n metric=20
link n d metric=20
END
}

@test "a backup path without SR breaks label paths, and a stub is cut off; the worst comes first" {
    detour sr=false
    harms_are "a:eth1 label-path-broken 8; a:eth0 cut-off 6; b:eth1 label-path-broken 6; a cut-off 4; b label-path-broken 4"
    same "$(head -1 <<<"$output")" $'failure\tkind\tproblem\tpairs\tfrom\tto\talgorithm'
    same "$(columns kind <<<"$output" | paste -sd ' ')" "link link link router router"
    local failure from to
    while read -r failure from to; do
        expect 0 trace --from "$from" --to "$to" net
        expect 1 trace --from "$from" --to "$to" --fail "$failure" net
    done < <(columns failure,from,to <<<"$output")
    harms_are "a:eth0 cut-off 3; a:eth1 label-path-broken 2; a cut-off 2; b:eth1 label-path-broken 1; b label-path-broken 1" -r e net
    expect 1 survive net
    contains "$(SRKIT_PROGRESS_DELAY=0 on_terminal survive net)" "trying failures: 1 of 14 steps"
    contains "$output" "12 pairs work today. Failures that do harm: 3 of 5 links, 2 of 5 routers"
    same "$(srkit survive --format json net | sorted_jq -c '[.. | objects | select(.failure == "a") | .pairs]')" "[4]"
}

@test "a ring, parallel links and a second anycast owner survive; one SRLG for both links does not" {
    network <<<$'link a b\nlink b c\nlink c a\nsid a 198.51.100.1/32 40\nsid b 198.51.100.1/32 40'
    harms_are ""
    same "$stderr" ""
    rm -r net && network_by flex_network <<<$'link a b\nlink a b\nsrlg a eth0 7\nsrlg b eth1 7\nsrlg a eth0 8'
    harms_are "srlg:7 cut-off 2"
    expect 1 trace --from a --to b --fail srlg:7 net
    expect 0 trace --from a --to b --fail srlg:8 net
}

@test "a LAN fails an interface at a time, and as a whole" {
    network <<<$'link a b c\nlink a b'
    harms_are "c:eth0 cut-off 4; lan:a:eth0 cut-off 4"
    expect 0 trace --from c --to a --fail a:eth0 net
    expect 1 trace --from c --to a --fail lan:b:eth0 net
}

@test "an overloaded router, or one with too small an SRGB, is no way round" {
    network <<<$'router a b\nrouter c set={"overload":{"status":true}}\nlink a b\nlink b c\nlink c a'
    harms_are "a:eth0 cut-off 2"
    # With a stub behind each end, c still reaches all four, but a and d lose b and e.
    network_of "router a b" 'router c set={"overload":{"status":true}}' "link a b" "link b c" "link c a" "link a d" "link b e"
    harms_are "a:eth0 cut-off 8; a:eth2 cut-off 8; b:eth2 cut-off 8; a cut-off 6; b cut-off 6"
    rm -r net && network <<<$'router a\nrouter b index=50\nrouter c srgb=16000-16009\nlink a b\nlink b c\nlink c a'
    harms_are "a:eth0 label-path-broken 1"
}

@test "traffic takes the long way round an overloaded router, whichever of the two ways has SR" {
    local overload='set={"overload":{"status":true}}'
    local links=("link a b" "link a short" "link short b" "link a long metric=20" "link long b metric=20")
    network_of "router a b" "router short sr=false" "${links[@]}"
    harms_are "a:eth0 label-path-broken 2"
    network_of "router a b" "router short sr=false $overload" "${links[@]}"
    harms_are ""
    network_of "router a b" "router long sr=false" "${links[@]}"
    harms_are ""
    network_of "router a b" "router long sr=false" "router short $overload" "${links[@]}"
    harms_are "a:eth0 label-path-broken 2"
}

@test "of two prefixes with one index, the lower keeps its pairs, and the other has none to lose" {
    network <<<$'router a b d\nrouter e index=3\nrouter n sr=false\nlink e a\nlink a b\nlink b d\nlink a n metric=20\nlink n d metric=20'
    harms_are "a:eth1 label-path-broken 6; b:eth1 label-path-broken 5; a:eth0 cut-off 3; b label-path-broken 3; a cut-off 2"
    lacks "$output" 192.0.2.4/32
}

@test "a mapping server's failure takes its mappings, unless there is another" {
    local ring=$'router a b c\nrouter d index=none\nlink a b\nlink b c\nlink c d\nlink d a\nmap b 192.0.2.4/32 4'
    network <<<"$ring"
    harms_are "b label-path-broken 2"
    network <<<"$ring"$'\nmap a 192.0.2.4/32 4'
    harms_are ""
}

@test "LDP carries the backup path through a router without SR" {
    local routers=$'router a b\nrouter n sr=false\nlink a b'
    ldp_network <<<"$routers"$'\nlink a n ldp=true\nlink n b ldp=true'
    harms_are ""
    ldp_network <<<"$routers"$'\nlink a n ldp=true/false\nlink n b'
    harms_are "a:eth0 label-path-broken 2"
}

@test "a flexible algorithm splits, and goes with the only router that defines it" {
    network_by flex_network <<<$'link a b\nlink b c\nlink c d\nlink d a\nflex a define=true\nflex b c'
    harms_are "a:eth0 label-path-broken 4; b:eth1 label-path-broken 4; a label-path-broken 2; b label-path-broken 2"
    same "$(columns algorithm <<<"$output" | uniq)" 128
}

@test "a default route carries no label: without the border that leaks, the path is broken" {
    python - <<'END'
import network
from route_policies import numbered, protocol_settings
net = network.parse("""router a level=1
router b c level=12
router d area=49.0002
link a b level=1
link a c level=1
link b d level=2
link c d level=2""")
protocol_settings(net.routers["b"], "core", redistribute=numbered(
    [{"protocol": "isis", "instance": "core", "from-level": 2, "to-level": 1}]))
net.write("net")
END
    expect 1 survive --format tsv -r a net
    contains "$(columns failure,problem,pairs,to <<<"$output")" "b label-path-broken 1 192.0.2.4/32"
}

@test "across areas, a border's dearer summary moves traffic to the border without a label path" {
    network <<END
defaults igp=ospf
router a d ospf_area=1
router b c p z
router n sr=false ospf_area=1
link a b area=1
link a n area=1 metric=20
link n c area=1 metric=20
link b d area=1
link d c area=1 metric=50
link b p
link c p
link b c metric=30
link p z
END
    # c reaches a through n today. z reaches it through b, and through c without b-p.
    harms_are "p:eth2 cut-off 5; p cut-off 4; a:eth0 label-path-broken 1; b:eth2 label-path-broken 1; b label-path-broken 1" -r z net
    expect 1 trace --from z --to a --fail b:eth2 net
    expect 0 trace --from z --to a --fail b:eth1 net
}

@test "on a ring with a router without SR, a failure breaks the pairs on either side of it" {
    network <<<$'router n sr=false\nlink a b\nlink b c\nlink c d\nlink d n metric=99\nlink n a metric=99'
    harms_are "b:eth1 label-path-broken 8; a:eth0 label-path-broken 6; c:eth1 label-path-broken 6; b label-path-broken 4; c label-path-broken 4"
}

@test "a router is not cut off while another IGP's default route leads round the failure" {
    python - <<'END'
import network
from route_policies import protocol_settings
net = network.parse("""router a b igp=isis:one+ospf:two
router c igp=ospf:two
link a b igp=ospf:two
link a b igp=isis:one
link b c""")
protocol_settings(net.routers["b"], "one", **{"default-route": ["ipv4"]})
net.write("net")
END
    harms_are "a:eth0 label-path-broken 1; b:eth2 cut-off 1; b cut-off 1" -r a net
}

@test "a policy dies with its one link, unless it has a second path" {
    local policy=$'link a b\nlink b c\nlink c a\nlist a direct 10.0.1.1>10.0.1.2\npolicy a gold 192.0.2.2\npath a 200 direct'
    policy_network <<<"$policy"
    harms_are "a:eth0 policy-down 1; b policy-down 1"
    same "$(columns from,to <<<"$output" | uniq)" "a gold"
    harms_are "" --router b net
    policy_network <<<"$policy"$'\nlist a loose 192.0.2.2/32\npath a 100 loose'
    harms_are "b policy-down 1"
}

@test "--base keeps the new rows" {
    detour sr=true old
    detour sr=false
    harms_are "a:eth1 label-path-broken 8; b:eth1 label-path-broken 6; b label-path-broken 4" --base old net
    expect 0 survive --base net old
    contains "$output" "new harm: 0 of 5 links, 0 of 5 routers (left out: 2 rows that the base has too)"
    expect 2 survive --base missing net
}

@test "a dump has the rows of its configs, and --live tries a file against it" {
    detour sr=true
    dump eos >lsdb
    expect 1 survive --format tsv lsdb
    same "$(columns kind,problem,pairs <<<"$output" | paste -sd ';')" "link cut-off 8;router cut-off 6"
    expect 1 trace --from a --to e --fail "$(columns failure <<<"$output" | head -1)" lsdb
    detour sr=false
    expect 1 survive --format tsv --live lsdb net/n.json
    same "$(columns pairs <<<"$output" | paste -sd ' ')" "8 6 6 4 4"
}

@test "what cannot be tried is said" {
    network <<<"router a b"
    harms_are ""
    contains "$stderr" "no label path works today"
    network_by flex_network <<'END'
link a b set={"srkit-extensions:flex-algo-attributes":{"measures-delay":true}}
flex a b define={"metric-type":"min-delay"}
END
    harms_are "a:eth0 cut-off 2"
    contains "$stderr" "2 pairs are left out"
}

@test "--fail A:B takes all links between two routers, unless A has such an interface" {
    network <<<$'link a b\nlink a b\nlink b c\nlink c eth1\nlink c a metric=50'
    alike "$(srkit labels --fail a:b net)" "$(srkit labels --fail a:eth0 --fail a:eth1 net)"
    entry_is b 192.0.2.1/32 "16001 swap 16001 c" --fail a:b net
    expect 1 trace --from c --to eth1 --fail c:eth1 net
    expect 0 trace --from c --to eth1 --fail b:eth1 net
    entry_is a 192.0.2.2/32 "16002 pop - b" --fail b:eth1 net
}

@test "a failure that names nothing is refused, with what there is" {
    local name wanted
    { echo "link a b" && seq -f 'link c r%g' 12; } | network
    while IFS='|' read -r name wanted; do
        expect 2 labels --fail "$name" net
        contains "$stderr" "$wanted"
    done <<'END'
a:Gi0/0/7|a has no interface 'Gi0/0/7'; it has eth0, lo
a:eht0|did you mean 'eth0'? It has eth0, lo
c:Gi0/0/7|eth9 and 1 more
a:c|no link joins a and c
a:a|no link joins a and a
nowhere:eth0|there is no router 'nowhere'
srlg:7|no link is in SRLG 7
srlg:4294967296|an SRLG is a number from 0 to 4294967295
lan:a|named by one of its interfaces
lan:a:lo|lo of a is on no link
END
}

@test "diff --fail shows what a failure changes, or compares two networks under it" {
    network <<<$'link a b\nlink b c\nlink c a'
    expect 1 diff --fail a:b --format tsv -r a net
    contains "$(columns change,fec,old_forwarding,new_forwarding <<<"$output")" "changed 192.0.2.2/32 pop eth0 b swap 16002 eth1 c"
    alike "$(srkit diff --fail a:b --format tsv -r a net net)" "$output"
    network one <<<$'link a b\nlink a b metric=20\nlink a b metric=30'
    network two <<<$'link a b\nlink a b metric=30\nlink a b metric=20'
    expect 0 diff one two
    expect 1 diff --fail a:eth0 one two
    expect 1 diff --fail c one net
    expect 2 diff --fail d one net
}

@test "diff compares two revisions, whatever the work tree holds" {
    unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
    export GIT_CONFIG_NOSYSTEM=1 GIT_CONFIG_GLOBAL=$PWD/.gitconfig
    printf '[user]\nname=t\nemail=t@example.invalid\n' >.gitconfig
    git init -q -b main .
    network <<<"link a b" && git add net && git commit -qm one
    network <<<$'router a index=7\nlink a b' && git commit -qam two
    expect 1 diff --format tsv git:HEAD~ net
    local wanted=$output
    echo broken | tee net/a.json >net/b.json
    alike "$(srkit diff --format tsv git:HEAD~ git:HEAD)" "$wanted"
    alike "$(srkit diff --format tsv git:HEAD~ git:HEAD net)" "$wanted"
    expect 0 diff git:HEAD git:main
    expect 2 diff git:HEAD git:missing
    expect 2 diff git:HEAD git:HEAD net net
}

# bats test_tags=slow
@test "on random networks, survive counts what a loop over traces does" {
    python "$ROOT/tests/properties/survive.py" 64 56
    python "$ROOT/tests/properties/survive.py" 200 24 collisions
    python "$ROOT/tests/properties/survive.py" 5120 50 no-sr
    python "$ROOT/tests/properties/survive.py" 8060 30 small-srgbs policies
}

@test "on a LAN, a policy goes down with the routers and interfaces that it needs, and with no others" {
    policy_network <<'END'
link a b c
list a direct 192.0.2.2/32
list a detour 192.0.2.3/32 192.0.2.2/32
policy a direct 192.0.2.2
path a 100 direct
policy a detour 192.0.2.2
path a 100 detour
policy a down 192.0.2.2
path a 100 undefined
END
    expect 1 survive --format tsv net
    same "$(columns problem,failure,pairs,to <<<"$output" | rows_of policy-down)" \
        "a:eth0 2 direct; b:eth0 2 direct; lan:a:eth0 2 direct; b 2 direct; c:eth0 1 detour; c 1 detour"
}

@test "when one of two mapping servers fails, the other's index counts, though it be higher" {
    network_of "router a b c d" "router e index=null" "link a b" "link b c" "link c a" "link a d" "link d b" "link a e" \
        "link b e" "map c 198.51.100.1/32 40" "map d 198.51.100.1/32 50"
    edit e '."ietf-interfaces:interfaces".interface[0]."ietf-ip:ipv4".address += [{ip: "198.51.100.1", "prefix-length": 32}]'
    entry_is a 198.51.100.1/32 "16040 pop - e"
    entry_is a 198.51.100.1/32 "16050 pop - e" --fail c net
    harms_are ""
}

@test "a router's new path to a prefix of many owners is followed" {
    local owners=(o{1..33})
    {
        printf '%s\n' "router a b h" "router n sr=false" "link a b" "link b h" "link a n metric=20" "link n h metric=20"
        printf 'link h %s\n' "${owners[@]}"
        printf 'sid %s 198.51.100.1/32 100\n' "${owners[@]}"
    } | network
    expect 1 survive --format tsv --router a net
    # The pairs are those to b, to h, to each owner, and to their prefix.
    contains "$(columns failure,problem,pairs <<<"$output")" "a:eth0 label-path-broken 36"
}

@test "when a LAN fails, a path is lost that now leads through another router of that LAN" {
    network_of "router x z d y w" "router n sr=false" "link x z d" "link x y metric=25" "link y z" "link w y" \
        "link z n metric=5" "link n d metric=5" "link z m metric=100" "link m d metric=100"
    path_is 1 "x push 16003; y swap 16003; z drop" --from x --to d --fail x:eth0 --fail z:eth0 --fail d:eth0
    expect 1 survive --format tsv net
    # Between d and each of x, z, y and w, both ways.
    contains "$(columns failure,problem,pairs <<<"$output")" "lan:d:eth0 label-path-broken 8"
}

@test "a border stops leaking a prefix when its path moves to an owner with another tag" {
    network_of "router a level=1" "router b level=12" "router p q area=49.0002" "link a b" "link b p" \
        "link b q metric=20" "link p q" "sid p 198.51.100.1/32 40" "sid q 198.51.100.1/32 40"
    edit p '(.. | objects | select(.name == "lo3" and .passive))["srkit-extensions:tag"] = 7'
    leak b '{"default-action": "reject", term: [{tag: [7], action: "accept"}]}'
    path_is 0 "a push 16040; b pop; p receive" --from a --to 198.51.100.1
    expect 1 survive --format tsv --router a net
    contains "$(columns failure,problem,to <<<"$output")" "b:eth1 label-path-broken 198.51.100.1/32"
}

@test "a failure off a dynamic path may give it another list, whose label does not arrive" {
    policy_network <<'END'
router a b
router c srgb=16000-16049
router d index=50
link a b
link b c
link c d metric=30
link c x
link x d
link a d metric=35
te a eth1 te-metric=100
te c eth2 te-metric=100
adj c eth1 15034
policy a gold 192.0.2.4
path a 100 dynamic metric-type=te
END
    table_is policies status,stack "active 16003/15034"
    table_is policies stack "16002/16050" --fail d:eth1
    expect 1 survive --format tsv net
    contains "$(columns failure,problem <<<"$output")" "d:eth1 policy-down"
}
