#!/usr/bin/env bats
# LDP beside SR (RFC 8661): label tables, traces and repairs. ldp_check.bats has the rules.

load helpers
load ldp
load protect

@test "RFC 8661, 3.1: LDP to SR needs no mapping" {
    border
    path_is 0 "pe3 push ldp; p8 swap ldp; p7 swap ldp; p6 swap 16101; p5 pop; pe1 receive" --from pe3 --to pe1
}

@test "RFC 8661, 3.2: SR to LDP needs a mapping, which the border swaps to LDP's label" {
    border
    path_is 1 "pe1 drop" --from pe1 --to pe3
    contains "$output" "it is advertised without a SID"
    path_is 0 "p6 push ldp; p7 swap ldp; p8 pop; pe3 receive" --from p6 --to pe3
    border "map p5 192.0.2.6/32 103"
    path_is 0 "pe1 push 16103; p5 swap 16103; p6 swap ldp; p7 swap ldp; p8 pop; pe3 receive" --from pe1 --to pe3
}

@test "a stitched label is a swap with no out_label and the flag ldp, on that next hop alone" {
    printf '%s\n' "router a b" "router c sr=false" "link a b" "link a c ldp=true" "link b d" "link c d ldp=true" | ldp_network
    same "$(srkit labels --router a --format json net |
        jq -c '[.rows[] | select(.in_label == 16004) | [.action, .out_label, .neighbor, .flags]]')" \
        '[["swap",16004,"b",null],["swap",null,"c","ldp"]]'
}

@test "a label is stitched only with LDP at both ends, and stays though LDP ends further on" {
    island ldp=true ldp=false
    entry_is b 192.0.2.5/32 "16005 swap - c"
    for ends in true/false false/true; do
        island ldp=$ends
        entry_is b 192.0.2.5/32 "16005 drop - c"
    done
    island ldp=true ldp=true sr_to_ldp=false
    entry_is b 192.0.2.5/32 "16005 drop - c"
    path_is 1 "a push 16005; b drop" --from a --to e
    contains "$output" "c does not run SR, and b does not stitch SR to LDP"
}

@test "LDP takes over from a neighbour whose SRGB is too small" {
    printf '%s\n' "router a" "router b srgb=16000-16009" "router c index=10" "link a b ldp=true" "link b c ldp=true" | ldp_network
    entry_is a 192.0.2.3/32 "16010 swap - b"
}

@test "a trace crosses an island, and keeps the labels below" {
    island
    path_is 0 "a push 16005; b swap ldp; c swap ldp; d pop; e receive" --from a --to e
    path_is 0 "b swap ldp/16005; c pop 16005; d pop; e receive" --from b --stack 16004/16005
}

@test "a trace ends on the link where LDP does" {
    island ldp=true ldp=false/true
    path_is 1 "a push 16005; b swap ldp; c drop" --from a --to e
    contains "$output" $'eth1\td\tc does not run SR, and LDP is off on eth1 of c'
}

@test "LDP carries neither IPv6 nor strict SPF" {
    printf '%s\n' "router a index6=11" "router b sr=false index6=12" "router c index6=13" "link a b ldp=true ipv6" \
        "link b c ldp=true ipv6" "sid c 192.0.2.3/32 23 algorithm=1" | ldp_network
    path_is 0 "a push ldp; b pop; c receive" --from a --to c
    path_is 1 "a drop" --from a --to 2001:db8::3
    contains "$output" "LDP carries only IPv4 prefixes in algorithm 0"
    path_is 1 "a drop" --from a --to c --algorithm 1
}

@test "RFC 8661, 6.1: the ingress takes LDP unless it prefers SR, whatever the others prefer" {
    printf '%s\n' "router a" "router b c d prefer_sr=true" "link a b ldp=true" "link b c ldp=true" "link c d ldp=true" | ldp_network
    path_is 0 "a push ldp; b swap ldp; c pop; d receive" --from a --to d
    path_is 0 "d push 16001; c swap 16001; b pop; a receive" --from d --to a
}

@test "the ingress takes SR where its next hop has no LDP" {
    printf '%s\n' "link a b ldp=true/false" "link b c" | ldp_network
    path_is 0 "a push 16003; b pop; c receive" --from a --to c
}

@test "where a router does not stitch, ordered control makes the ingress fall back on SR" {
    printf '%s\n' "router a" "router b ldp_to_sr=false" "link a b ldp=true" "link b c" "link c d" | ldp_network
    path_is 1 "a push ldp; b drop" --from a --to d
    contains "$output" "b does not stitch LDP to SR, and c does not run LDP"
    findings_are label-path-broken@b
    echo '{"routers": [{"match": "b", "vendor": "junos"}]}' >.srkit.json
    path_is 0 "a push 16004; b swap 16004; c pop; d receive" --from a --to d
    findings_are ""
}

@test "under ordered control, the trace and the finding still show where the path ends" {
    border "router pe1 p5" "router p6 ldp_to_sr=false" "map p5 192.0.2.4/32 4 range=3"
    echo '{"routers": [{"match": "p[678]", "vendor": "junos"}]}' >.srkit.json
    path_is 1 "pe3 push ldp; p8 swap ldp; p7 swap ldp; p6 drop" --from pe3 --to pe1
    contains "$output" "p8 withholds this label"
    findings_are label-path-broken@p6
}

@test "after a failure, the label follows LDP on the new path" {
    printf '%s\n' "router a b c" "router x sr=false" "link a b" "link b c" "link a x ldp=true metric=20" "link x c ldp=true" | ldp_network
    path_is 0 "a push ldp; x pop; c receive" --from a --to c --fail b
}

@test "no repair is made up through a neighbour with only LDP" {
    { echo "router s d" && echo "router x sr=false" && links "tilfa=true ldp=true" s-d s-x x-d; } | ldp_network
    repair_is s 192.0.2.2/32 "none needs-ldp"
    path_is 1 "s unknown" --from s --to d --fail s:eth0 --repair
    contains "$output" "repairs over LDP are not simulated"
    same "$(query 'select(.router == "s") | .rule' --protection net)" not-simulated
    { echo "router s d" && echo "router x sr=false" && links "tilfa=true" s-d s-x x-d; } | ldp_network
    repair_is s 192.0.2.2/32 "none no-safe-path"
}

@test "a stitched label is repaired where SR alone has a way" {
    { echo "router s d y" && echo "router x sr=false" && links "tilfa=true ldp=true" s-x x-d && links tilfa=true s-y:2 y-d:2; } | ldp_network
    repair_is s 192.0.2.2/32 "link y 16002"
}

@test "RFC 8661, 4.2: SR's repair protects a packet that came with an LDP label" {
    { echo "router a sr=false" && echo "router s d y" && links "ldp=true" a-s && links "tilfa=true ldp=true" s-d s-y y-d; } | ldp_network
    path_is 0 "a push ldp; s repair 16003; y pop; d receive" --from a --to d --fail s:eth1 --repair
}

@test "a router that does not stitch LDP to SR has no SR repair for an LDP label" {
    { printf '%s\n' "router a sr=false" "router s ldp_to_sr=false" "router d y" && links "ldp=true" a-s &&
        links "tilfa=true ldp=true" s-d s-y y-d; } | ldp_network
    path_is 1 "a push ldp; s unknown" --from a --to d --fail s:eth1 --repair
}

@test "equal paths to two owners that start alike are one next hop" {
    { links ldp=true a-b b-c b-d && printf 'sid %s 198.51.100.1/32 40\n' c d; } | ldp_network
    path_is 0 "a push ldp; b pop; b pop; c receive; d receive" --from a --to 198.51.100.1
}

@test "before convergence, a router with only LDP and no fast reroute drops the packet" {
    island
    path_is 1 "a push 16005; b swap ldp; c drop" --from a --to e --fail c:eth1 --repair
    contains "$output" "has no repair: disabled"
}

@test "IETF data can switch LDP off for IPv4, on the router or on an interface" {
    local ldp='."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"[1]."ietf-mpls-ldp:mpls-ldp"' change
    for change in '.global."address-families".ipv4.enabled = false' \
        '.discovery.interfaces.interface[0]."address-families".ipv4.enabled = false' \
        '.discovery.interfaces.interface[0]."address-families" = {"ietf-mpls-ldp-extended:ipv6": {}}'; do
        island
        edit b "$ldp$change"
        entry_is b 192.0.2.5/32 "16005 drop - c"
    done
    edit b "del($ldp.discovery.interfaces.interface[0].\"address-families\")"
    entry_is b 192.0.2.5/32 "16005 swap - c"
    findings_are ""
    edit b "$ldp"'.global."address-families".ipv4."ietf-mpls-ldp-extended:label-policy".accept."prefix-list" = "hosts"'
    same "$(query .message)" "LDP's label filters are not simulated"
}

# bats test_tags=slow
@test "random mixes of SR and LDP agree with a naive model" {
    python "$ROOT/tests/properties/ldp.py"
}
