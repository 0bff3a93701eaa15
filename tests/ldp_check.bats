#!/usr/bin/env bats
# The rules where LDP runs beside SR, and the question whether LDP can go from a router.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load ldp

MAPPINGS=("map p5 192.0.2.4/32 4 range=3")

@test "label-path-broken is silent where LDP bridges the gap" {
    island
    findings_are ""
    island ldp=false ldp=false
    findings_are label-path-broken@c
    contains "$(query .message)" "c does not run SR, but lies on a shortest path"
}

@test "label-path-broken names the link where LDP stops short, once" {
    island ldp=true ldp=false
    findings_are label-path-broken@c
    same "$(query .message)" "no label crosses the link from d eth0 to c eth1, on a shortest path from d to a (192.0.2.1/32): c does not run SR, and d does not run LDP"
    island ldp=true ldp=false/true
    findings_are label-path-broken@c
    contains "$(query .message)" "LDP is off on eth1 of c"
}

@test "label-path-broken: a gap deep inside an island" {
    printf '%s\n' "router a" "router x y sr=false" "link a x ldp=true" "link x y ldp=true/false" "link y b ldp=true" \
        "map a 192.0.2.2/32 2 range=2" | ldp_network
    findings_are label-path-broken@y
    contains "$(query .message)" "from y eth0 to x eth1, on a shortest path from b to a"
}

@test "label-path-broken: a border that stitches only one way" {
    island ldp=true ldp=true sr_to_ldp=false
    contains "$(query 'select(.rule == "label-path-broken") | .message')" "b does not stitch SR to LDP"
    border "router pe1 p5" "router p6 ldp_to_sr=false" "${MAPPINGS[@]}"
    findings_are label-path-broken@p6
    contains "$(query .message)" "p6 does not stitch LDP to SR"
}

@test "label-path-broken: no router runs both" {
    printf '%s\n' "router a b" "router x y sr=false" "link a b" "link b x" "link x y ldp=true" "map a 192.0.2.3/32 3 range=2" | ldp_network
    findings_are label-path-broken@x
    contains "$(query .message)" "from b eth1 to x eth0, on a shortest path from b to y (192.0.2.4/32)"
    printf '%s\n' "router a b" "router x y sr=false" "link a b" "link b x" "link x y" "map a 192.0.2.3/32 3 range=2" | ldp_network
    findings_are ""
}

@test "label-path-broken: each equal-cost branch needs a label, and a longer path none" {
    local metric
    for metric in 10 11; do
        printf '%s\n' "router a d" "router x y sr=false" "link a x ldp=true" "link x d ldp=true" "link a y metric=$metric" \
            "link y d" | ldp_network "net$metric"
    done
    findings_are label-path-broken@y net10
    findings_are "" net11
}

@test "LDP alone is not judged" {
    printf '%s\n' "defaults sr=false srgb=none srlb=none" "link a b ldp=true" "link b c ldp=true/false" "link c d ldp=true" | ldp_network
    findings_are ""
}

@test "adjacency-mismatch: LDP at one end of a link that needs it, but carries nothing today" {
    local lines=("router a b" "router x sr=false" "link a b ldp=true" "link b x ldp=true")
    printf '%s\n' "${lines[@]}" "link a x metric=100 ldp=false/true" | ldp_network
    findings_are adjacency-mismatch@a
    contains "$(query .message)" "LDP is on at x eth1 but not at a eth1"
    printf '%s\n' "${lines[@]}" "link a b ldp=true/false" "router z sr=false" "link b z ldp=true/false" | ldp_network
    same "$(query 'select(.rule == "adjacency-mismatch") | .message')" ""
}

@test "mapping-missing: a loopback with only LDP, and an SR router without LDP" {
    border "map p5 192.0.2.4/32 4 range=2"
    findings_are mapping-missing@pe3
    same "$(query '"\(.severity) \(.prefix)"')" "warning 192.0.2.6/32"
    border "${MAPPINGS[@]}"
    findings_are ""
}

@test "mapping-missing: not while every SR router has LDP too, nor for a second loopback" {
    printf '%s\n' "router a b" "router x sr=false" "link a b ldp=true" "link b x ldp=true" | ldp_network
    findings_are ""
    border "${MAPPINGS[@]}" "sid pe3 203.0.113.1/32 none"
    findings_are ""
}

@test "mapping-missing: a client that does not receive mappings" {
    border "router pe1 receive=false" "${MAPPINGS[@]}"
    findings_are mapping-missing@pe1
    contains "$(query .message)" "pe1 does not receive mappings"
}

@test "label-path-broken: a transit router that does not receive mappings" {
    border "router pe1" "router p5 receive=false" "map p6 192.0.2.4/32 4 range=3"
    contains "$(query 'select(.rule == "label-path-broken") | .message')" \
        "p5 does not receive mappings, but lies on a shortest path from pe1 to p7"
}

@test "an ignore of the router without SR covers the link" {
    island ldp=true ldp=false
    echo '{"ignore": [{"rule": "label-path-broken", "router": "c", "reason": "IP only"}]}' >.srkit.json
    findings_are ""
}

# The sample, with LDP removed from one router.
remove_ldp() {
    cp -r "$ROOT/samples/ldp" old
    cp -r old net
    sed -i '/^mpls ldp/,/^!/d' "net/$1.cfg"
}

@test "LDP can go from a router whose neighbours run SR" {
    remove_ldp p1
    expect 0 check --base old --fail-on note net
    expect 0 diff old net
    same "$stderr" ""
}

@test "LDP cannot go from a router whose neighbour needs it" {
    remove_ldp p2
    expect 1 check --base old net
    findings_are label-path-broken@p2 --base old net
    expect 1 diff --format tsv old net
    same "$(columns router,fec,old_forwarding,new_forwarding <<<"$output")" \
        "p2 192.0.2.12/32 swap ldp TenGigE0/0/0/1 p3 drop TenGigE0/0/0/1 p3"
    contains "$stderr" "LDP goes from TenGigE0/0/0/1 of p2, but p3 does not run SR"
}

@test "diff warns when LDP goes inside an island, where no SR label changes" {
    remove_ldp pe2
    expect 0 diff old net
    contains "$stderr" "LDP goes from TenGigE0/0/0/0 of pe2, but pe2 does not run SR"
}

@test "LDP cannot go before the mappings come, though they were missing already" {
    remove_ldp p1
    sed -i '/192.0.2.12\/32 12/d' {old,net}/p2.cfg
    findings_are mapping-missing@pe2 old
    findings_are mapping-missing@pe2 --base old net
    findings_are "" --base old old
}

@test "LDP cannot go from an edge router that has no SR, nor from a core one" {
    remove_ldp pe2
    findings_are label-path-broken@pe2 --base old net
    contains "$(query .message --base old net)" "pe2 no longer runs LDP"
    findings_are "" --base net net
    rm -r old net
    remove_ldp p3
    lacks "$(query .message --base old net)" "no longer"
    expect 1 check --base old net
}

@test "LDP cannot go on the way to an SR router that has no SID yet" {
    remove_ldp p1
    sed -i '/prefix-sid index/d' {old,net}/p2.cfg
    findings_are mapping-missing@p2 --base old net
}
