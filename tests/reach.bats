#!/usr/bin/env bats
# Who hears a SID, the rules for routers and SIDs out of reach, and the cause of each drop.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

# A line of three OSPF routers: a in area 1, the ABR b, and c in the backbone.
AREAS=$'defaults igp=ospf\nrouter a ospf_area=1\nlink a b area=1\nlink b c'
LEVELS=$'router a level=1\nrouter b level=12\nrouter c area=49.0002\nlink a b level=1\nlink b c level=2'
RING=$'link a b\nlink b c\nlink c d\nlink d a'
OVERLOAD='set={"overload":{"status":true}}'

# set_area ROUTER NUMBER JSON
set_area() {
    edit "$1" "(.. | objects | select(.[\"area-id\"] == \"0.0.0.$2\")) += $3"
}

make_stub() {
    set_area a 1 '{"area-type": "ietf-ospf:stub-area"}'
    set_area b 1 "{\"area-type\": \"ietf-ospf:stub-area\", \"summary\": $1}"
}

levels_are() {
    local wanted=$1
    shift
    same "$(query '"\(.severity):\(.rule)@\(.router)"' "$@" | xargs)" "$wanted"
}

# drops FROM TO CAUSE ARGUMENT...
drops() {
    expect 1 trace --format tsv --from "$1" --to "$2" "${@:4}" net
    contains "$(columns action,note <<<"$output" | grep ^drop)" "$3"
}

hears() {
    srkit state --format json --router "$1" net | jq -r '.. | .target? // empty' | xargs
}

mistype_links() {
    edit "$1" '(.. | .ip? // empty) |= sub("^10\\.0"; "10.9")'
}

@test "isolated-router: a router whose link addresses are mistyped" {
    network <<<"$RING"
    findings_are ""
    mistype_links b
    levels_are "warning:isolated-router@b"
    drops a b "no IS-IS links join a to its owner b"
}

@test "isolated-router: a router whose links are all passive" {
    network <<<$'link a b\nlink b c set={"passive":true}'
    levels_are "warning:isolated-router@c"
}

@test "isolated-router: part of a network and two networks are a note, and named files nothing" {
    network <<<$'link a b\nlink b c\nlink c d\nlink d e\nlink e f\nlink f a\nlink c f'
    findings_are "" net/a.json net/b.json net/d.json
    rm net/{c,e}.json
    levels_are "note:isolated-router@d"
    network two <<<$'link a b\nlink c d'
    levels_are "note:isolated-router@c" two
}

@test "isolated-router: links that the files cannot show are no gap" {
    network <<<$'link a b\nlink b c bare=true'
    same "$(query 'select(.rule == "isolated-router") | .router')" ""
}

@test "isolated-router: a change that splits the IGP is a warning, and an old gap is not new" {
    network old <<<$'router a b c d\nlink a b\nlink c d\nlink b c'
    network <<<$'router a b c d\nlink a b\nlink c d'
    levels_are "warning:isolated-router@c" --base old net
    contains "$(query .message --base old net)" "c and 1 more are now cut off from a and 1 more"
    levels_are "" --base net net
    levels_are "" --base net old
}

@test "isolated-router: an ABR with no backbone link, unless a file may be missing" {
    network <<<"$AREAS"$'\nrouter d ospf_area=2\nlink a d area=2'
    levels_are "warning:isolated-router@a"
    drops c d "a has no path to it through the backbone"
    network <<<"$AREAS"$'\nrouter d ospf_area=2\nlink a d area=2\nlink a c area=0'
    findings_are ""
    rm net/c.json
    lacks "$(query .severity)." warning
}

@test "isolated-router: level 2 in two pieces" {
    network <<<$'router b c level=12\nlink a b level=2\nlink b c level=1\nlink c d level=2'
    same "$(query '"\(.severity):\(.rule)"' | sort -u)" "warning:isolated-router"
    drops a d "through level-2"
}

@test "isolated-router: an overloaded router on the only path, but not beside another" {
    network <<<"router b $OVERLOAD"$'\nlink a b\nlink b c'
    levels_are "warning:isolated-router@b"
    drops a c "b is overloaded"
    network <<<"router b $OVERLOAD"$'\n'"$RING"
    findings_are ""
}

@test "isolated-router: the only link has the maximum metric, but not one below" {
    network <<<$'link a b\nlink b c metric=16777215/10'
    levels_are "warning:isolated-router@b"
    drops a c "b:eth1 has the maximum metric"
    network <<<$'link a b\nlink b c metric=16777214/10'
    findings_are ""
}

@test "sid-missing: an SR router needs a node SID, its own or a mapped one" {
    network <<<$'router b index=none\nlink a b'
    levels_are "warning:sid-missing@b"
    network <<<$'router b index=none\nlink a b\nmap a 192.0.2.1/32 50'
    findings_are ""
    network <<<$'router b sr=false\nlink a b'
    findings_are ""
}

@test "sid-missing: an anycast SID names no router" {
    network <<<$'router b index=none\nlink a b\nsid a 198.51.100.1/32 50\nsid b 198.51.100.1/32 50'
    contains "$(query .message)" "b runs SR in IS-IS 'core', but has only an anycast SID"
}

@test "sid-missing: an owner without the SID has no label, and gets none" {
    network <<<$'link a b\nlink b c\nlink c d\nsid a 198.51.100.1/32 50\nsid c 198.51.100.1/32 none'
    levels_are "warning:sid-missing@c"
    entry_is c 198.51.100.1/32 ""
    drops d 198.51.100.1 "c advertises the prefix without its SID"
    network <<<$'link a b\nlink b c\nlink c d\nsid a 198.51.100.1/32 50\nsid c 198.51.100.1/32 50'
    findings_are ""
}

@test "trace to a router whose loopback is copied names the other owner" {
    network <<<$'link a b\nlink b c\nsid c 192.0.2.1/32 none'
    expect 1 trace --from b --to a net
    contains "$stderr" "c also has 192.0.2.1/32"
}

@test "a SID inside an area range is hidden from check, state and labels alike" {
    network <<<$'defaults igp=ospf\nrouter a ospf_area=1 index=5000\nrouter b\nrouter c srgb=16000-16999\nlink a b area=1\nlink b c'
    set_area b 1 '{"ranges": {"range": [{"prefix": "192.0.2.4/30"}]}}'
    contains "$(query .rule)" index-out-of-range
    same "$(hears c)" "192.0.2.1/32 192.0.2.2/32 192.0.2.3/32"

    set_area b 1 '{"ranges": {"range": [{"prefix": "192.0.2.0/31"}]}}'
    levels_are "note:sid-hidden@b note:srgb-mismatch@c"
    same "$(hears c)" "192.0.2.2/32 192.0.2.3/32"
    expect 0 state --notifications --router c net
    same "$output" ""
    drops c a "the range 192.0.2.0/31 of area 0.0.0.1 on b hides it"
}

@test "a second ABR without the range lets the SID through" {
    network <<<"$AREAS"$'\nlink a d area=1\nlink d c'
    set_area b 1 '{"ranges": {"range": [{"prefix": "192.0.2.0/31"}]}}'
    findings_are ""
    entry_is c 192.0.2.1/32 "16001 swap 16001 d"
}

@test "the ABR decides whether a stub area gets summaries" {
    network <<<"$AREAS"
    make_stub true
    set_area a 1 '{"summary": false}'
    findings_are ""
    same "$(hears a)" "192.0.2.1/32 192.0.2.2/32 192.0.2.3/32"
    network <<<"$AREAS"
    make_stub false
    levels_are "note:sid-hidden@b"
    same "$(hears a)" "192.0.2.1/32"
}

@test "a global adjacency SID stays in its area" {
    network <<<$'defaults igp=ospf\nrouter a ospf_area=1\nrouter c srgb=16000-16999\nlink a b area=1\nlink b c\nadj a eth0 5000 absolute=false'
    findings_are "srgb-mismatch@c"
}

@test "a totally stubby router forwards unlabelled to its ABR" {
    network <<<"$AREAS"$'\nlink c d'
    make_stub false
    expect 0 trace --format tsv --from a --to d net
    same "$(columns router,action,out_stack <<<"$output" | xargs)" "a forward - b push 16004 c pop - d receive -"
    contains "$output" "by the default route: b sends no summaries into area 0.0.0.1"
}

@test "a level-1 router has a default route only if its border is attached to another area" {
    network <<<"$LEVELS"
    levels_are "note:sid-hidden@b"
    expect 0 trace --format tsv --from a --to c net
    same "$(columns router,action,neighbor <<<"$output" | xargs)" "a forward b b forward c c receive -"
    drops a c "the failure cuts a off" --fail b:eth1
    network <<<"${LEVELS/49.0002/49.0001}"
    drops a c "b leaks nothing from level-2 into level-1"
    network <<<"${LEVELS/level=12/level=12 $OVERLOAD}"
    drops a c "b leaks nothing"
}

@test "the default route leads to the nearest attached border" {
    network <<<"$LEVELS"$'\nrouter d level=12\nlink a d level=1 metric=20\nlink d c level=2'
    expect 0 trace --format tsv --from a --to c net
    same "$(columns router,neighbor <<<"$output" | grep '^a')" "a b"
}

@test "a drop at the first router names its one cause" {
    network <<<$'router a srgb=16000-16099\nlink a b\nsid b 198.51.100.1/32 500\nsid b 198.51.100.2/32 1\nsid b 198.51.100.3/32 none'
    drops a 198.51.100.1 "its index 500 is past the SRGB of a"
    drops a 198.51.100.2 "it lost label 16001 to 192.0.2.1/32 in a collision"
    drops a 198.51.100.3 "it is advertised without a SID"
    drops a 203.0.113.1 "no router advertises it"
    drops a 192.0.2.2 "without a SID (strict SPF)" --algorithm 1
    drops a b "its owner b has failed" --fail b
}

@test "SR that is off in one area is named as such" {
    network <<<"$AREAS"
    edit b '(.. | objects | select(.["area-id"] == "0.0.0.1")) |= del(.["ietf-ospf-sr-mpls:segment-routing"])'
    contains "$(query 'select(.rule == "label-path-broken") | .message')" "b has SR off in area 0.0.0.1, but lies"
}

@test "OSPF ignores all SIDs that one router gives a prefix, and IS-IS takes the lowest" {
    local sids=$'link a b\nsid b 198.51.100.1/32 100 range=2\nsid b 198.51.100.2/32 200'
    network <<<$'defaults igp=ospf\n'"$sids"
    entry_is a 198.51.100.2/32 ""
    entry_is a 198.51.100.1/32 "16100 pop - b"
    contains "$(query .message)" "OSPF ignores them all"
    drops a 198.51.100.2 "b gives it several SIDs"
    network <<<"$sids"
    entry_is a 198.51.100.2/32 "16101 pop - b"
}

@test "OSPF ignores one server's two mappings of a prefix, with links or without" {
    local maps=$'map a 192.0.2.2/32 100\nmap a 192.0.2.1/32 50 range=2'
    network <<<$'defaults igp=ospf\nrouter a\nrouter b sr=false\nlink a b\n'"$maps"
    entry_is a 192.0.2.2/32 ""
    rm net/b.json
    entry_is a 192.0.2.2/32 ""
    entry_is a 192.0.2.1/32 "16001 receive - -"
}

@test "overlapping ranges say how far they overlap" {
    network <<<$'link a b\nmap a 203.0.113.1/32 100 range=10\nmap b 203.0.113.5/32 200 range=10'
    contains "$(query .message)" "6 prefixes conflict, 203.0.113.5/32 to 203.0.113.10/32"
    network <<<$'link a b\nmap a 203.0.113.1/32 100 range=10\nmap b 198.51.100.1/32 107 range=10'
    contains "$(query .message)" "3 indexes collide, 107-109"
}

@test "the hop before an SR OS or SR Linux router swaps" {
    network <<<$'link a b'
    for vendor in sros srlinux; do
        vendor_is $vendor b
        entry_is a 192.0.2.2/32 "16002 swap 16002 b"
        entry_is b 192.0.2.1/32 "16001 pop - a"
    done
}

@test "FRRouting passes nothing from level 1 into level 2" {
    network <<<"$LEVELS"
    vendor_is iosxr
    entry_is c 192.0.2.1/32 "16001 swap 16001 b"
    vendor_is frr
    same "$(query 'select(.severity == "error") | "\(.rule)@\(.router)"')" platform-limit@b
    entry_is c 192.0.2.1/32 ""
    drops c a "b runs FRRouting, which passes no routes from level-1 into level-2"
    network <<<$'defaults level=12\nlink a b\nlink b c'
    findings_are ""
}

@test "an FRRouting ABR passes no SIDs" {
    network <<<"$AREAS"
    vendor_is frr '[ac]'
    findings_are ""
    vendor_is frr b
    findings_are platform-limit@b
    entry_is c 192.0.2.1/32 ""
    entry_is a 192.0.2.2/32 ""
    entry_is c 192.0.2.2/32 "16002 pop - b"
    drops a c "passes no SIDs from area 0.0.0.0 into area 0.0.0.1"
}

@test "FRRouting has no SRGB without an IPv4 address or a router ID" {
    network <<<$'router a index=none index6=101\nrouter b index=none index6=102\nlink a b ipv6=true'
    vendor_is frr a
    edit a 'del(.. | .["ietf-ip:ipv4"]?)'
    findings_are ""
    edit a 'del(.["ietf-routing:routing"]["router-id"])'
    findings_are platform-limit@a
    entry_is a 2001:db8::2/128 ""
    drops a b "a advertises no SRGB"
}

@test "FRRouting keeps one OSPF SID on a loopback" {
    network <<<$'defaults igp=ospf\nlink a b\nsid a 203.0.113.1/32 50'
    vendor_is frr
    findings_are ""
    network <<<$'defaults igp=ospf\nlink a b\nsid a 203.0.113.1/32 50 owned=false'
    edit a '.["ietf-interfaces:interfaces"].interface[0]["ietf-ip:ipv4"].address += [{ip: "203.0.113.1", "prefix-length": 32}]'
    findings_are platform-limit@a
    entry_is b 203.0.113.1/32 ""
    entry_is b 192.0.2.1/32 "16001 pop - a"
    vendor_is junos
    entry_is b 203.0.113.1/32 "16050 pop - a"
}

@test "a SID on a subnet is past the limits of some platforms" {
    network <<<$'defaults igp=ospf\nlink a b\nsid a 10.0.1.0/24 50 owned=false\nsid b 10.0.1.0/24 50 owned=false'
    for vendor in frr iosxr sros vrp; do
        vendor_is $vendor a
        findings_are platform-limit@a
    done
    vendor_is junos a
    findings_are ""
}
