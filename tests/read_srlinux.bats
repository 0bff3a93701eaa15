#!/usr/bin/env bats
# What the statements of Nokia SR Linux mean. Defaults are those of its YANG models.

load helpers
load read
load nokia

@test "IS-IS gives labels in level 2, and the last hop swaps" {
    triangle_of srlinux
    findings_are ""
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
    same "$(lowered r1 isis '[."level-type", ."spf-control".paths]')" '["level-2",1]'
}

@test "it forms adjacencies with SR OS and IOS XR" {
    srlinux 1 2
    sros isis 2 1 3
    iosxr isis 3 2
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r2"
    entry_is r2 10.0.0.3/32 "20003 pop - r3"
    entry_is r3 10.0.0.2/32 "16002 swap 20002 r2"
}

@test "render's snippets read back to the same labels and repairs" {
    triangle_of srlinux
    append r1 "set / system mpls label-ranges static local start-label 30000 end-label 30999 shared false"
    core r1 "segment-routing mpls static-label-block local" "segment-routing mpls maximum-sid-depth override-bmi 9" \
        "loopfree-alternate admin-state enable" "loopfree-alternate ti-lfa admin-state enable" \
        "loopfree-alternate ti-lfa node-protect admin-state enable" \
        "interface ethernet-1/2.0 segment-routing mpls ipv4-adjacency-sid assignment static static 30002"
    renders_back srlinux srlinux_without_sr
}

@test "a link needs its family enabled, its port up, and the default network instance" {
    for line in "ethernet-1/3 subinterface 0 ipv4 admin-state" "default interface ethernet-1/3.0"; do
        triangle_of srlinux
        without r1 "$line"
        entry_is r1 10.0.0.3/32 "20003 swap 20003 r2"
    done
    triangle_of srlinux
    append r1 "set / interface ethernet-1/3 admin-state disable"
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r2"
}

@test "a file that never enables a family is of an older release, with a note" {
    triangle_of srlinux
    sed -i 's/ipv4 admin-state enable/ipv4/' net/r1.cfg
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
    contains "$(notes)" "older releases"
}

@test "an interface-ref names the subinterface" {
    triangle_of srlinux
    sed -i 's|interface ethernet-1/3.0|interface up interface-ref interface ethernet-1/3 subinterface 0|' net/r1.cfg
    findings_are ""
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
}

@test "other network instances are set aside" {
    srlinux 1
    append r1 "set / network-instance blue "{"type ip-vrf","protocols isis instance x frobnicate 1"}
    findings_are ""
    core r1 "frobnicate 1"
    same "$(notes)" "'frobnicate' under 'instance' was not read"
}

@test "the instance is off until enabled, and SR needs a dynamic block" {
    srlinux 1
    without r1 "core admin-state"
    same "$(lowered r1 isis .enabled)" false
    srlinux 1
    without r1 dynamic-label-block
    contains "$(query .message)" "no dynamic-label-block"
}

@test "metrics: written, or by the reference bandwidth over a port's or a LAG's speed" {
    srlinux 1 2 3
    sed -i 's|ethernet-1/3|lag1|' net/r1.cfg
    append r1 "set / interface ethernet-1/"{2,7,8}" ethernet port-speed 10G" \
        "set / interface ethernet-1/"{7,8}" ethernet aggregate-id lag1"
    same "$(lowered r1 isis '[.interfaces.interface[].metric.value]')" "[0,null,null]"
    core r1 "auto-cost reference-bandwidth 1000000000"
    same "$(lowered r1 isis '[.interfaces.interface[].metric.value]')" "[0,100,50]"
    core r1 "interface lag1.0 level 2 metric 7"
    same "$(circuit r1 lag1.0 .metric.value)" 7
}

@test "levels, overload and narrow metrics" {
    srlinux 1 2
    core r1 "level-capability L1L2" "interface ethernet-1/2.0 level 2 disable true" "overload immediate set-bit true"
    same "$(circuit r1 ethernet-1/2.0 '."level-type"') $(lowered r1 overload .status)" "level-1 true"
    srlinux 1
    core r1 "level 2 metric-style narrow"
    contains "$(query .rule)" narrow-metrics
}

@test "a local prefix SID may be anycast" {
    srlinux 1
    append r1 "set / interface lo0 subinterface 0 ipv4 admin-state enable address 10.0.0.99/32"
    core r1 "interface lo0.0 passive true"
    default r1 "interface lo0.0" "segment-routing mpls local-prefix-sid 1 interface lo0.0 ipv4-label-index 99"
    same "$(table sids prefix,index) $(circuit r1 lo0.0 '."node-flag"')" "10.0.0.1/32 1; 10.0.0.99/32 99 true"
    default r1 "segment-routing mpls local-prefix-sid 1 node-sid false"
    same "$(circuit r1 lo0.0 '."node-flag"')" false
}

@test "hellos are authenticated where there is a key, which is never shown" {
    triangle_of srlinux
    core r1 'authentication key auth-password Zq81hush' \
        "interface ethernet-1/3.0 authentication hello-authentication generate false"
    same "$(lowered r1 isis '[.interfaces.interface[]."srkit-extensions:authenticated"]')" "[null,true,null]"
    lacks "$(srkit check net; model r1)" Zq81hush
}

@test "OSPF costs 400 Gbit/s over the speed, and OSPFv3 is set aside" {
    srlinux 1 2
    append r1 "set / interface ethernet-1/2 ethernet port-speed 25G"
    default r1 "protocols ospf instance "{"a version ospf-v2","b version ospf-v3"}" area 0.0.0.0 interface ethernet-1/2.0"
    same "$(lowered r1 ospf '.areas.area[].interfaces.interface[].cost')" 16
}

@test "a range in a name is told" {
    srlinux 1
    core r1 "interface ethernet-1/{1..4}.0 passive true"
    contains "$(notes)" "a range or a wildcard"
}

@test "the seed's leaking, LDP, link attributes and tunnel" {
    config r1 <"$SEED_CONFIGS/srlinux.cfg"
    same "$(query 'select(.rule != "not-simulated") | .message')" ""
    same "$(lowered r1 redistribute '[.[] | ."from-level", ."to-level"]')" "[2,1]"
    contains "$(statements r1)" :32-32
    same "$(lowered r1 summary .)" '[{"level":2,"prefix":"10.8.0.0/16"}]'
    same "$(lowered r1 ldp-interworking .)" '{"ldp-to-sr":false,"sr-to-ldp":false}'
    same "$(lowered r1 traffic-engineering .)" '{"admin-group":[3],"min-delay":900,"te-metric":40}'
    same "$(lowered r1 candidate-path '[.[] | .preference, .dynamic."metric-type"]')" '[256,null,1,"min-delay"]'
}

@test "a coloured policy has weighted lists of labels" {
    srlinux 1
    default r1 "traffic-engineering-policies "{"explicit-paths path p hop 1 mpls-label 20009","policy c "{"policy-type sr-mpls-colored color 5 endpoint 10.0.0.9","segment-list 1 explicit-path p weight 3"}}
    same "$(lowered r1 sr-policies '[.policy[0] | .color, ."candidate-path"[0]."segment-list"[0].weight] + [."segment-list"[0].segment[].label]')" "[5,3,20009]"
}

@test "a terminal log, and one that was cut short" {
    config seed <"$SEED_CONFIGS/srlinux.cfg"
    { printf '%s\n' "--{ running }--[  ]--" "A:pe1# info" && sed 's/^/    /' "$SEED_CONFIGS/srlinux.cfg"; } | sed 's/$/\r/' | config r1
    alike "$(model r1)" "$(model seed)"
    rm net/seed.cfg
    head -n 60 "$SEED_CONFIGS/srlinux.cfg" | config r1
    refused "ends before this brace is closed"
}

@test "config.json" {
    mkdir net
    cat >net/r1.json <<'EOF'
{"_preamble": {"header": {"generated-by": "SRLINUX"}},
 "srl_nokia-interfaces:interface": [{"name": "system0", "subinterface": [{"index": 0,
   "ipv4": {"admin-state": "enable", "address": [{"ip-prefix": "10.0.0.1/32", "primary": [null]}]}}]}],
 "srl_nokia-system:system": {"srl_nokia-system-name:name": {"host-name": "pe1"},
   "srl_nokia-mpls-label-management:mpls": {"label-ranges": {"static": [{"name": "g", "start-label": 20000, "end-label": 27999}]}}},
 "srl_nokia-network-instance:network-instance": [{"name": "main", "type": "srl_nokia-network-instance:default",
   "interface": [{"name": "system0.0"}],
   "protocols": {"srl_nokia-isis:isis": {"dynamic-label-block": "d", "instance": [{"name": "i", "admin-state": "enable",
     "net": ["49.0001.0000.0000.0001.00"], "segment-routing": {"mpls": {}}, "interface": [{"interface-name": "system0.0"}]}]}},
   "srl_nokia-segment-routing:segment-routing": {"mpls": {"global-block": {"label-range": "g"},
     "local-prefix-sid": [{"prefix-sid-index": 1, "interface": "system0.0", "ipv4-label-index": 6}]}}}]}
EOF
    findings_are ""
    same "$(table sids router,prefix,label,advertised,line)" "pe1 10.0.0.1/32 20006 yes 11"
}

@test "tag sets match and mark exported routes" {
    srlinux 1
    core r1 "export-policy p"
    append r1 "set / routing-policy "{"tag-set "{"in tag-value [ 4 5 ]","out tag-value [ 9 ]"},"policy p statement a "{"match protocol static","match internal-tags tag-set [ in ]","action policy-result accept","action internal-tags set-tag-set [ out ]"}}
    same "$(lowered r1 redistribute '.[].protocol') $(statements r1)" '"static" accept protocol=static set-tag=9 tag=4,5'
}
