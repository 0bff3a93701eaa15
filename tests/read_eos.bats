#!/usr/bin/env bats
# What EOS's statements mean, and its defaults.

load helpers
load read
load read_ios

IPV4="address-family ipv4 unicast"
IPV6="address-family ipv6 unicast"

@test "the default blocks are 900000-965535 and 965536-1031071" {
    for igp in isis ospf; do
        chain eos $igp
        findings_are ""
        same "$(table usage block,lower,upper --router r1)" "srgb 900000 965535; srlb 965536 1031071"
        entry_is r1 10.0.0.3/32 "900003 swap 900003 r2"
        entry_is r2 10.0.0.3/32 "900003 pop - r3"
    done
}

@test "a label range is a base and a size, and serves its own protocol" {
    chain eos isis
    append r1 "mpls label range isis-sr 16000 8000" "mpls label range srlb 15000 1000"
    append r2 "mpls label range ospf-sr 30000 1000"
    same "$(table usage block,lower,upper --router r1)" "srgb 16000 23999; srlb 15000 15999"
    entry_is r1 10.0.0.3/32 "16003 swap 900003 r2"
    chain eos ospf
    append r2 "mpls label range ospf-sr 30000 1000" "mpls label range isis-sr 40000 1000"
    entry_is r1 10.0.0.3/32 "900003 swap 30003 r2"
}

@test "IS-IS and OSPF on one router keep their own ranges" {
    ios_router eos isis 1 2
    append r1 "mpls label range isis-sr 16000 8000"
    eos_ospf >>net/r1.cfg
    same "$(table labels in_label,fec --router r1 | grep -o '[0-9]* 10.0.0.1/32' | xargs)" \
        "16001 10.0.0.1/32 900001 10.0.0.1/32"
}

@test "SR needs no shutdown, and mpls ip" {
    chain eos isis
    without r3 "no shutdown"
    findings_are "sid-not-advertised@r3"
    chain eos isis
    without r3 "^mpls ip"
    contains "$(query .message)" "MPLS is off on the router"
    entry_is r1 10.0.0.3/32 ""
}

@test "node segments: a label, no-php and explicit-null" {
    chain eos isis
    under r3 "interface Loopback0" "node-segment ipv4 label 900033 no-php"
    entry_is r2 10.0.0.3/32 "900033 swap 900033 r3"
    under r3 "interface Lo0" "node-segment ipv4 index 3 explicit-null"
    entry_is r2 10.0.0.3/32 "900003 swap 0 r3"
}

@test "a shared address takes a prefix-segment, not a node-segment" {
    chain eos isis
    for router in r1 r3; do
        under $router "interface Loopback1" "ip address 10.9.9.9/32" "isis enable 1"
        under $router "router isis 1" "segment-routing mpls" " prefix-segment 10.9.9.9/32 index 99"
    done
    findings_are ""
    entry_is r2 10.9.9.9/32 "900099 pop - r1; 900099 pop - r3"
    for router in r1 r3; do
        without $router prefix-segment
        under $router "interface Loopback1" "node-segment ipv4 index 99"
    done
    contains "$(query .rule)" anycast-node-flag
}

@test "a proxy-node-segment is a mapping that is advertised" {
    chain eos isis
    without r3 node-segment
    under r1 "router isis 1" "segment-routing mpls" " proxy-node-segment 10.0.0.2/32 index 2 range 2"
    entry_is r1 10.0.0.3/32 "900003 swap 900003 r2"
}

@test "adjacency segments: one replaces another, unless they are multiple" {
    chain eos isis
    under r1 "interface Ethernet2" "adjacency-segment ipv4 p2p label 965540" "adjacency-segment ipv4 p2p label 965541"
    under r3 "interface Ethernet2" "adjacency-segment ipv4 p2p multiple index 50 global" \
        "adjacency-segment ipv4 p2p multiple index 51 global"
    same "$(table sids type,label | grep -o 'adjacency [0-9]*' | xargs)" \
        "adjacency 965541 adjacency 900050 adjacency 900051"
}

@test "IS-IS metrics: 10, the family's, the interface's; a passive loopback costs 10 too" {
    chain eos isis
    same "$(r1_metrics)" 10
    under r1 "router isis 1" "$IPV4" " metric 70"
    same "$(r1_metrics)" 70
    under r1 "interface Ethernet2" "isis metric 25"
    same "$(r1_metrics)" 25
    under r2 "interface Loopback0" "isis passive"
    same "$(circuit r2 Loopback0 '[.passive, .metric.value // 10] | join(" ")')" "true 10"
}

@test "an instance runs both levels until told otherwise" {
    chain eos isis
    without r1 is-type
    without r2 is-type
    same "$(table topology scope --router r1 | grep -o 'level-.' | xargs)" "level-1 level-2"
    under r1 "interface Ethernet2" "isis circuit-type level-2"
    same "$(table topology scope --router r1)" level-2
}

@test "IS-IS needs an address family, and a router that routes it" {
    ios_router eos isis 1
    without r1 address-family
    contains "$(query '"\(.rule): \(.message)"')" "instance-down: IS-IS '1' has no address family"
    ios_router eos isis 1
    without r1 "^ip routing"
    findings_are ""
    append r1 "no ip routing vrf MGMT"
    findings_are ""
    append r1 "no ip routing"
    contains "$(query .message)" "does not run for IPv4"
}

@test "IPv6 shares IPv4's topology until multi-topology" {
    chain eos isis
    for n in 1 2; do
        under r$n "interface Ethernet$((3 - n))" "ipv6 address 2001:db8:12::$n/64" "isis ipv6 metric 44"
        under r$n "interface Loopback0" "ipv6 address 2001:db8::$n/128" "node-segment ipv6 index 10$n"
        under r$n "router isis 1" "$IPV6"
    done
    rm net/r3.cfg
    contains "$(query .hint)" "add ipv6 unicast-routing"
    append r1 "ipv6 unicast-routing"
    append r2 "ipv6 unicast-routing"
    findings_are ""
    entry_is r1 2001:db8::2/128 "900102 pop - r2"
    same "$(circuit r1 Ethernet2 .topologies)" null
    under r1 "router isis 1" "$IPV6" " multi-topology"
    same "$(circuit r1 Ethernet2 '.topologies.topology[0].metric.value')" 44
}

@test "isis multi-topology on an interface picks a family, and a line for each means both" {
    chain eos isis
    under r3 "interface Loopback0" "isis multi-topology address-family ipv6 unicast"
    findings_are "sid-not-advertised@r3"
    chain eos isis
    under r3 "interface Loopback0" "isis multi-topology address-family ipv"{4,6}" unicast"
    findings_are "not-simulated@r3"
    entry_is r2 10.0.0.3/32 "900003 pop - r3"
}

@test "IPv6 that is not routed matters only once an interface has it" {
    ios_router eos isis 1
    under r1 "router isis 1" "$IPV6"
    findings_are ""
    under r1 "interface Loopback0" "ipv6 address 2001:db8::1/128"
    findings_are "instance-down@r1"
}

@test "the overload bit counts unless it is only for starting" {
    ios_router eos isis 1
    under r1 "router isis 1" "set-overload-bit on-startup wait-for-bgp"
    same "$(lowered r1 overload)" ""
    under r1 "router isis 1" "set-overload-bit"
    same "$(lowered r1 overload .status)" true
}

@test "a port routes only with no switchport, or where that is the default" {
    chain eos isis
    without r1 "no switchport"
    contains "$(query .message)" "Ethernet2 is a switched port"
    same "$(r1_neighbors)" ""
    append r1 "switchport default mode routed"
    findings_are ""
    entry_is r1 10.0.0.2/32 "900002 pop - r2"
}

@test "a shut port, and one in a VRF, make no link" {
    for line in shutdown "vrf RED"; do
        chain eos isis
        under r1 "interface Ethernet2" "$line"
        same "$(r1_neighbors)" ""
    done
    under r1 "interface Ethernet2" "no vrf"
    under r1 "router ospf 9 vrf RED" "network 0.0.0.0/0 area 0" "anything at all"
    findings_are ""
    entry_is r1 10.0.0.2/32 "900002 pop - r2"
}

@test "OSPF costs 10 until auto-cost, which goes by speed and by a bundle's members" {
    chain eos ospf
    same "$(r1_metrics)" 10
    under r1 "router ospf 1" "auto-cost reference-bandwidth 400000"
    same "$(r1_metrics)" 40
    contains "$(query .message)" "10000 Mbit/s is assumed"
    under r1 "interface Ethernet2" "speed 100g-4"
    same "$(r1_metrics)" 4
    sed -i s/Ethernet2/Port-Channel7/ net/r1.cfg
    without r1 speed
    under r1 "interface Et8" "speed forced 40gfull" "channel-group 7 mode active"
    under r1 "interface Et9" "speed forced 10000full" "channel-group 7 mode active"
    same "$(r1_metrics)" 8
    under r1 "interface Po7" "ip ospf cost 3"
    same "$(r1_metrics)" 3
}

@test "ip ospf area beats a network statement" {
    chain eos ospf
    under r1 "interface Ethernet2" "ip ospf area 0.0.0.5"
    under r1 "router ospf 1" "area 5 nssa no-summary" "area 5 nssa default-information-originate"
    same "$(lowered r1 area '.[] | select(."area-id" == "0.0.0.5") | [.summary, .interfaces.interface[].name]')" \
        '[false,"Ethernet2"]'
}

@test "TI-LFA is set for a family, and an interface may differ" {
    triangle eos isis
    same "$(table protect stack --router r1 | tr -d ' ;-')" ""
    under r1 "router isis 1" "$IPV4" " fast-reroute ti-lfa mode node-protection level-2" " fast-reroute ti-lfa srlg"
    same "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r3; 10.0.0.3/32 r2"
    same "$(circuit r1 Ethernet2 '[.. | ."selection-tie-breakers"? // empty | keys[]] | join(" ")')" \
        "node-protection srlg-disjoint"
    under r1 "interface Ethernet2" "isis fast-reroute ti-lfa mode disabled"
    same "$(circuit r1 Ethernet2 '."fast-reroute"')" null
}

without_sr() {
    without "$1" 'segment\|^ *no shutdown\|^mpls\|ti-lfa'
}

@test "what render writes reads back as the same labels" {
    for igp in isis ospf; do
        triangle eos $igp
        append r2 "mpls label range $igp-sr 16000 8000"
        under r3 "interface Loopback0" "node-segment ipv4 index 3 no-php"
        if [[ $igp == isis ]]; then
            under r1 "interface Ethernet2" "adjacency-segment ipv4 p2p label 965540"
            under r1 "router isis 1" "$IPV4" " fast-reroute ti-lfa mode node-protection" \
                "segment-routing mpls" " prefix-segment 10.1.2.0/24 index 12"
        fi
        renders_back eos labels:router,in_label,fec,action,out_label,neighbor protect:router,fec,neighbor,stack
    done
}

@test "LDP runs on every link once it is on, or on those that ask for it" {
    ios_router eos isis 1 2 3
    under r1 "mpls ldp" "router-id 10.0.0.1"
    same "$(ldp_interfaces r1)" ""
    under r1 "mpls ldp" "no shutdown"
    same "$(ldp_interfaces r1)" "Ethernet2 Ethernet3"
    under r1 "interface Ethernet2" "no mpls ldp interface"
    same "$(ldp_interfaces r1)" Ethernet3
    under r1 "mpls ldp" "interface disabled default"
    under r1 "interface Ethernet2" "mpls ldp interface"
    same "$(ldp_interfaces r1)" Ethernet2
}

@test "SR is preferred where the tunnel RIB ranks it before LDP" {
    ios_router eos isis 1 2
    under r1 tunnel-ribs "tunnel-rib system-tunnel-rib" " source-protocol isis segment-routing preference 55"
    same "$(lowered r1 prefer-sr)" ""
    under r1 tunnel-ribs "tunnel-rib system-tunnel-rib" " source-protocol isis segment-routing preference 54"
    same "$(lowered r1 prefer-sr)" true
}

@test "flexible algorithms go by name, with colours, SRLGs and delays" {
    ios_router eos isis 1 2 3
    under r1 "router traffic-engineering" "administrative-group alias RED group 7" "srlg DUCT 9" flex-algo " flex-algo 130 FAST" \
        "  metric min-delay" "  priority 200" "  administrative-group include any 1,3-4 exclude RED" "  srlg exclude 9"
    under r1 "router isis 1" "segment-routing mpls" " flex-algo FAST level-2 advertised"
    under r1 "interface Loopback0" "node-segment ipv4 index 101 flex-algo FAST"
    under r1 "interface Ethernet2" traffic-engineering "traffic-engineering administrative-group RED,2" \
        "traffic-engineering min-delay static 3 milliseconds" "traffic-engineering metric 12" "traffic-engineering srlg DUCT"
    under r1 "interface Ethernet3" "traffic-engineering administrative-group 0x5" \
        "traffic-engineering min-delay dynamic twamp-light fallback 1 microseconds"
    same "$(table sids algorithm,index)" "0 1; 130 101"
    same "$(lowered r1 definition)" \
        '{"exclude-any":[7],"exclude-srlg":[9],"include-any":[1,3,4],"metric-type":"min-delay","priority":200}'
    same "$(lowered r1 flex-algo-attributes | xargs)" \
        "{admin-group:[7,2],min-delay:3000,te-metric:12} {admin-group:[0,2],measures-delay:true}"
    same "$(lowered r1 srlg)" "[9]"
    under r1 "interface Loopback0" "node-segment ipv4 index 201 flex-algo SLOW"
    contains "$(query .message)" "no flexible algorithm is named 'SLOW'"
}

@test "an SR policy has path groups of label stacks" {
    ios_router eos isis 1 2
    under r1 "router traffic-engineering" segment-routing " policy endpoint 10.0.0.3 color 7" "  binding-sid 965600" \
        "  path-group preference 50" "   segment-list label-stack 900002 900002 900003 weight 3" \
        "   segment-list label-stack 900003"
    same "$(lowered r1 sr-policies '.policy[] | [.name, .color, .endpoint, ."binding-sid", (."candidate-path"[] | .preference, ."segment-list"[].weight)]')" \
        '["10.0.0.3-color-7",7,"10.0.0.3",965600,50,3,null]'
    same "$(lowered r1 sr-policies '[."segment-list"[] | [.segment[].label]]')" "[[900002,900002,900003],[900003]]"
}

@test "a BGP prefix SID comes from a route map" {
    ios_router eos isis 1
    append r1 "ip prefix-list OWN seq 10 permit 10.0.0.1/32"
    under r1 "route-map SID permit 10" "match ip address prefix-list OWN" "set segment-index 71"
    under r1 "router bgp 65000" "address-family ipv4 labeled-unicast" " network 10.0.0.1/32 route-map SID" \
        " network 10.0.0.9/32 route-map SID" "vrf RED" " network 10.0.0.1/32 route-map OTHER"
    same "$(lowered r1 bgp-prefix-sids '."prefix-sid"')" '[{"label-index":71,"prefix":"10.0.0.1/32"}]'
    append r1 "mpls label range bgp-sr 500000 1000"
    same "$(lowered r1 bgp-prefix-sids)" ""
    contains "$(query .message)" "bgp-sr is not the IGP's range"
}

@test "leaking and redistribution" {
    ios_router eos isis 1
    under r1 "route-map ALL permit 10"
    under r1 "router isis 1" "redistribute isis level-2 into level-1 route-map ALL" "redistribute isis instance" \
        "redistribute ospf include leaked match internal"
    same "$(lowered r1 redistribute '.[] | [.protocol, .instance, ."from-level", ."to-level", (.policy | length)]' | xargs)" \
        "[isis,1,2,1,1] [isis,null,null,null,0] [ospf,null,null,null,0]"
}

@test "a file without indents reads the same, past lines that are unknown" {
    chain eos isis
    sed -i 's/^ *//; s/^no switchport/&\nstorm-control all level 1\nflow tracker sampled T/' net/*.cfg
    findings_are ""
    entry_is r1 10.0.0.3/32 "900003 swap 900003 r2"
}

@test "unknown lines of the IGP, SR and MPLS are reported, and others are not" {
    local place
    for place in "router isis 1" "interface Ethernet2" "mpls ldp"; do
        ios_router eos isis 1 2
        under r1 "$place" "isis weigh links"
        findings_are unread-statement@r1
    done
    ios_router eos isis 1 2
    under r1 "interface Ethernet2" "weigh links"
    findings_are ""
    under r1 "interface Loopback0" "node-segment ipv4 indx 5"
    contains "$(query .message)" "did you mean 'index'?"
    ios_router eos isis 1 2
    under r1 'interface Ethernet2-$' "isis metric 5"
    contains "$(query .message)" "a range of interfaces"
}

@test "a banner hides its text, and a file that is cut short says so" {
    ios_router eos isis 1
    sed -i '1i ! Command: show running-config\n! device: r1 (vEOS-lab, EOS-4.32.1F)\nbanner motd\nhostname other\nEOF' net/r1.cfg
    findings_are cut-short@r1
    append r1 end
    findings_are ""
}

@test "the fuzzer's seed is read whole" {
    config r1 <"$ROOT/tests/fuzz/seeds/eos.cfg"
    same "$(query 'select(.rule != "not-simulated") | .message')" ""
    same "$(lowered r1 platform)" '"eos"'
}
