#!/usr/bin/env bats
# Redistribution between instances, and of connected prefixes.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load read
load render
load leaking

# a and b in IS-IS, the border x, and c and d in OSPF.
LINE=$'router a b igp=isis:west\nrouter x igp=isis:west+ospf:east\nrouter c d igp=ospf:east
link a b\nlink b x igp=isis:west\nlink x c igp=ospf:east\nlink c d'
TWO_BORDERS=$LINE$'\nrouter y igp=isis:west+ospf:east\nlink b y igp=isis:west\nlink y c igp=ospf:east'
AREAS=$'router d igp=ospf:east ospf_area=1\n'${LINE/link c d/link c d area=1}

eastward() {
    redistribute "$1" east "({protocol: \"isis\"} + ${2:-null})"
}

westward() {
    redistribute "$1" west "({protocol: \"ospf\"} + ${2:-null})"
}

@test "a SID crosses with its route, in the one direction, and nobody pops towards the border" {
    network <<<"$LINE"
    entry_is d 192.0.2.1/32 ""
    eastward x
    trace_is d a "d push 16001; c swap 16001; x swap 16001; b pop -; a receive -"
    entry_is a 192.0.2.5/32 ""
    findings_are ""
    westward x
    trace_is a d "a push 16005; b swap 16005; x swap 16005; c pop -; d receive -"
    findings_are ""
    same "$(advert a 192.0.2.5 '[.["external-prefix-flag"], (.. | strings | select(endswith("-flag")) | .[-6:])]')" \
        '[true,"r-flag","p-flag"]'
}

@test "sid-hidden: unequal SRGBs at the border, or a border that keeps no SIDs" {
    network <<<"${LINE/+ospf:east/+ospf:east own_srgb=none+30000-37999}"
    eastward x
    contains "$(query 'select(.rule == "sid-hidden") | .message')" "x has different SRGBs in IS-IS 'west' and OSPFv2 'east'"
    trace_is d a "d drop -"
    contains "$(last_note)" "different SRGBs"
    network <<<"$LINE"
    eastward x '{"keeps-sids": false}'
    findings_are sid-hidden@x
    entry_is d 192.0.2.1/32 ""
}

@test "the border installs the label of an index that its policy sets" {
    network <<<"${LINE/+ospf:east/+ospf:east own_srgb=none+30000-37999}"
    eastward x "($(only 192.0.2.1/32) | .term[0][\"set-index\"] = 71)"
    trace_is d a "d push 16071; c swap 30071; x swap 16001; b pop -; a receive -"
    lacks "$(query .rule)" sid-collision
    edit x '(.. | .["set-index"]? | numbers) = 5'
    contains "$(query .rule)" sid-collision
    expect 0 plan --write net
    same "$(jq '.. | .["set-index"]? // empty' net/x.json)" 5
    lacks "$(query .rule)" sid-collision
}

@test "sid-collision: an index is reused two borders away, and plan mends it" {
    network <<<"$LINE"$'\nrouter z igp=ospf:east+isis:far\nrouter e igp=isis:far index=1\nrouter f igp=isis:west+isis:spare
link a f igp=isis:west\nlink d z igp=ospf:east\nlink z e igp=isis:far'
    findings_are ""
    eastward x "$(only 192.0.2.2/32)"
    lacks "$(query .rule)" sid-collision
    eastward x
    findings_are sid-collision@e
    expect 0 plan --write net
    findings_are ""
}

@test "index-out-of-range: an index must fit the IGP that it enters, and plan mends it" {
    network <<<"${LINE/router c d igp=ospf:east/router c d igp=ospf:east srgb=16000-16099}"$'\nsid a 198.51.100.1/32 100'
    lacks "$(query .rule)" index-out-of-range
    eastward x
    contains "$(query .rule)" index-out-of-range
    expect 0 plan --write net
    lacks "$(query .rule)" index-out-of-range
    expect 0 trace --from d --to 198.51.100.1 net
}

@test "redistribution-loop: two borders redistribute both ways, until tags keep routes from returning" {
    network <<<"$TWO_BORDERS"
    for border in x y; do
        eastward $border
        westward $border
    done
    same "$(query .rule | sort -u)" redistribution-loop
    entry_is y 192.0.2.1/32 "16001 swap 16001 b"
    network <<<"$TWO_BORDERS"
    for border in x y; do
        eastward $border '{tag: 1, term: [{tag: [2], action: "reject"}]}'
        westward $border '{tag: 2, term: [{tag: [1], action: "reject"}]}'
    done
    findings_are ""
    entry_is c 192.0.2.1/32 "16001 swap 16001 x; 16001 swap 16001 y"
}

@test "redistribution-loop: a second router prefers the copy" {
    network <<<"$TWO_BORDERS"
    westward x
    findings_are ""
    eastward x
    findings_are redistribution-loop@y
    entry_is y 192.0.2.1/32 "16001 swap 16001 c"
}

@test "OSPF ranks type 1 before type 2, and type 2 by its metric before its distance" {
    pair() {
        network <<<"${TWO_BORDERS/link y c igp=ospf:east/& metric=100}"
        eastward x "$1"
        eastward y "$2"
    }
    pair '{metric: 20}' '{metric: 20}'
    entry_is c 192.0.2.1/32 "16001 swap 16001 x"
    pair '{metric: 20}' '{metric: 19}'
    entry_is c 192.0.2.1/32 "16001 swap 16001 y"
    pair '{metric: 1}' '{metric: 500, "metric-type": "internal"}'
    entry_is c 192.0.2.1/32 "16001 swap 16001 y"
    pair '{metric: 100, "metric-type": "internal"}' '{metric: 10, "metric-type": "internal"}'
    entry_is c 192.0.2.1/32 "16001 swap 16001 x; 16001 swap 16001 y"
}

@test "an external route passes an area range, and stays out of a stub area" {
    network <<<"$AREAS"
    eastward x
    edit c '(.. | objects | select(.["area-id"] == "0.0.0.0")).ranges = {range: [{prefix: "192.0.2.0/30"}]}'
    entry_is d 192.0.2.2/32 "16002 swap 16002 c"
    network <<<"$AREAS"
    eastward x
    for router in c d; do
        edit $router '(.. | objects | select(.["area-id"] == "0.0.0.1"))["area-type"] = "ietf-ospf:stub-area"'
    done
    entry_is d 192.0.2.2/32 ""
    contains "$(query .message)" "c sends no external routes into area 0.0.0.1"
}

@test "a long ring of IGPs that all redistribute both ways converges" {
    local n=24 i
    for ((i = 0; i < n; i++)); do
        echo "router x$i igp=isis:i$i+isis:i$(((i + 1) % n))"
    done >ring
    for ((i = 0; i < n; i++)); do
        echo "link x$i x$(((i + 1) % n)) igp=isis:i$(((i + 1) % n))"
    done >>ring
    network <ring
    sed -i 's/"type": "ietf-isis:isis",/& "srkit-extensions:redistribute": [{"index": 1, "protocol": "isis"}],/' net/*.json
    same "$(srkit labels --format tsv --router x0 net | columns type | grep -c prefix)" "$n"
    expect 0 trace --from x0 --to x11 net
}

@test "a connected prefix is advertised with its SID, or with the index that the policy sets" {
    outside() {
        network <<<$'link a b\nlink b c\n'"sid a 198.51.100.1/32 $1 igp=none"
    }
    outside 50
    findings_are sid-not-advertised@a
    redistribute a core '{protocol: "connected"}'
    findings_are ""
    trace_is c 198.51.100.1 "c push 16050; b pop -; a receive -"
    outside none
    redistribute a core '{protocol: "connected"}'
    findings_are ""
    outside none
    redistribute a core "({protocol: \"connected\"} + $(only 198.51.100.1/32) | .term[0][\"set-index\"] = 60)"
    trace_is c 198.51.100.1 "c push 16060; b pop -; a receive -"
    edit a '(.. | .["set-index"]? | numbers) = 2'
    findings_are sid-collision@a
    expect 0 plan --write net
    findings_are ""
}

@test "routes from BGP or static routes are not simulated, unless the policy takes none" {
    network <<<"link a b"
    redistribute a core '{protocol: "static", "default-action": "reject"}'
    findings_are ""
    redistribute a core '{protocol: "bgp"}'
    findings_are not-simulated@a
}

@test "repairs protect a redistributed prefix, and the label that its border swaps" {
    network <<'.'
router a b igp=isis:west
router x igp=isis:west+ospf:east own_srgb=none+30000-37999
router c d igp=ospf:east
link a b tilfa
link a x igp=isis:west tilfa
link b x igp=isis:west tilfa
link x c igp=ospf:east tilfa
link x d igp=ospf:east tilfa
link c d tilfa
.
    eastward x "($(only 192.0.2.1/32) | .term[0][\"set-index\"] = 71)"
    trace_is c a "c repair 16071; d swap 30071; x pop -; a receive -" --repair --fail c:eth0
    trace_is c a "c push 30071; x repair 16001; b pop -; a receive -" --repair --fail a:eth1
}

@test "free does not offer an index that a policy sets" {
    network <<<"$LINE"
    eastward x "($(only 192.0.2.1/32) | .term[0][\"set-index\"] = 6)"
    expect 0 free --count 3 net
    same "$(xargs <<<"$output")" "0 7 8"
}

@test "IOS XR: propagate, through a route policy" {
    iosxr isis 1 2
    iosxr isis 2 1 3
    iosxr isis 3 2
    sed -i 's/level-2-only/level-1/' net/r1.cfg
    sed -i '/is-type/d; s/^  metric-style wide/&\n  propagate level 2 into level 1 route-policy DOWN/' net/r2.cfg
    sed -i 's/net 49.0001/net 49.0002/' net/r3.cfg
    append r2 "route-policy DOWN" "  if destination in (10.0.0.0/24 eq 32) then" "    pass" "  endif" "end-policy"
    trace_is r1 r3 "r1 push 16003; r2 pop -; r3 receive -"
    sed -i 's|10.0.0.0/24 eq|10.9.0.0/24 eq|' net/r2.cfg
    trace_is r1 r3 "r1 forward -; r2 forward -; r3 receive -"
}

@test "a second border gives no node protection if its own path leads through the first" {
    protection() {
        network <<.
router a igp=isis:west
router x y igp=isis:west+ospf:east
router c igp=ospf:east
link a x igp=isis:west
link x y igp=isis:west
link a y igp=isis:west metric=$1
link c x igp=ospf:east tilfa=node
link c y igp=ospf:east metric=15 tilfa=node
.
        eastward x
        eastward y
        srkit protect --format tsv --router c net | columns fec,protection | grep 192.0.2.1/32
    }
    same "$(protection 20)" "192.0.2.1/32 link"
    same "$(protection 19)" "192.0.2.1/32 node"
}

@test "survive knows the label of an index that a policy sets only after a failure" {
    network_of "router a igp=isis:west+ospf:side" "router b igp=isis:west" "router c igp=ospf:east" \
        "router x igp=isis:west+ospf:side+ospf:east" \
        "link a b igp=isis:west" "link b x igp=isis:west" "link a x igp=ospf:side" "link x c igp=ospf:east"
    redistribute x east '{protocol: "ospf", instance: "side"}'
    eastward x "($(only 192.0.2.1/32) | .term[0][\"set-index\"] = 71)"
    trace_is c a "c push 16001; x pop -; a receive -"
    trace_is c a "c push 16071; x swap 16001; b pop -; a receive -" --fail a:eth1
    expect 1 survive --format tsv net
    same "$(columns failure,problem <<<"$output" | grep -e ^a:eth1 -e ^c:eth0)" "c:eth0 cut-off"
}

@test "a route does not go back into the IGP that it came from" {
    network <<<"$TWO_BORDERS"
    eastward x
    westward y
    same "$(advert b 192.0.2.5 '."external-prefix-flag"')" true
    same "$(advert b 192.0.2.1 '."external-prefix-flag" == true')" false
}
