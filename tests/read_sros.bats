#!/usr/bin/env bats
# What the statements of Nokia SR OS mean. Defaults are those of the nokia-conf model and the manuals.

load helpers
load read
load nokia

@test "IS-IS and OSPF give labels, and the last hop swaps" {
    for igp in isis ospf; do
        triangle_of sros $igp
        findings_are ""
        entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
    done
}

@test "render's snippets read back to the same labels and repairs" {
    for igp in isis ospf; do
        local link="$igp 0 interface" adjacency=ipv4-adjacency-sid
        [[ $igp == isis ]] || link="ospf 0 area 0 interface" adjacency=adjacency-sid
        triangle_of sros $igp
        base r1 'mpls-labels reserved-label-block "b" start-label 30000 end-label 30999' \
            "$igp 0 segment-routing srlb \"b\"" "$link \"to2\" $adjacency label 30002" \
            "$igp 0 segment-routing maximum-sid-depth override-bmi 9" "$igp 0 loopfree-alternate ti-lfa node-protect" \
            "$igp 0 segment-routing mapping-server admin-state enable" \
            "$igp 0 segment-routing mapping-server node-sid-map 50 ip-prefix 10.9.0.1/32 range 3"
        base r2 "$igp 0 segment-routing adjacency-sid allocate-dual-sids true" "$igp 0 loopfree-alternate remote-lfa" \
            "$igp 0 segment-routing adjacency-set 4" "$link \"to1\" adjacency-set 4"
        renders_back sros sros_without_sr $igp
    done
}

@test "an instance and its SR are off until enabled" {
    sros isis 1 2
    without r1 "isis 0 admin-state"
    same "$(lowered r1 isis .enabled)" false
    sros isis 1 2
    without r1 "segment-routing admin-state"
    same "$(lowered r1 isis 'has("ietf-isis-sr-mpls:segment-routing")')" false
}

@test "SR needs a prefix-sid-range, and the lack of the router capability is told" {
    sros isis 1
    without r1 prefix-sid-range
    contains "$(query .message)" "without a prefix-sid-range"
    sros isis 1
    without r1 advertise-router-capability
    contains "$(notes)" "without advertise-router-capability"
}

@test "an instance's own range ends at start-label plus max-index" {
    triangle_of sros isis
    without r2 prefix-sid-range
    base r2 "isis 0 segment-routing prefix-sid-range start-label 21000 max-index 99"
    same "$(lowered r2 protocol-srgb .srgb)" '[{"lower-bound":21000,"upper-bound":21099}]'
    entry_is r1 10.0.0.2/32 "20002 swap 21002 r2"
}

@test "one equal-cost path is used, unless ecmp allows more" {
    sros isis 1
    same "$(lowered r1 spf-control .paths)" 1
    base r1 "ecmp 8"
    same "$(lowered r1 spf-control .paths)" 8
}

@test "IS-IS metrics: written, then by reference bandwidth, then the level's default" {
    sros isis 1 2 3
    same "$(circuit r1 system .metric.value) $(circuit r1 to2 .metric.value)" "0 null"
    base r1 "isis 0 level 2 default-metric 30" 'isis 0 interface "to3" level 2 metric 500'
    same "$(circuit r1 to2 .metric.value)" 30
    base r1 "isis 0 reference-bandwidth 1000000000"
    same "$(circuit r1 to2 .metric.value) $(circuit r1 to3 .metric.value)" "100 500"
}

@test "without wide-metrics-only a metric stops at 63, and SR still runs" {
    triangle_of sros isis
    without r1 wide-metrics-only
    base r1 'isis 0 interface "to2" level 2 metric 64' 'isis 0 interface "to3" level 2 metric 62'
    same "$(circuit r1 to2 .metric.value) $(circuit r1 to3 .metric.value)" "63 62"
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
}

@test "OSPF costs 100 Gbit/s over the speed, and an unknown speed is told" {
    sros ospf 1 2
    same "$(circuit r1 to2 .cost) $(circuit r1 system .cost)" "10 0"
    without r1 "ethernet speed"
    contains "$(notes)" "10000 Mbit/s is assumed"
}

@test "a port is down until enabled, and an interface needs one" {
    triangle_of sros isis
    without r1 "port 1/1/3 admin-state"
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r2"
    without r1 "/configure port 1/1/3"
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r3"
    without r1 '"to3" port'
    entry_is r1 10.0.0.3/32 "20003 swap 20003 r2"
}

@test "a LAG costs by all its members, or with dynamic-cost by those that are up" {
    sros ospf 1 2 3
    base r1 'interface "to2" port lag-1:5'
    append r1 '/configure lag "lag-1" admin-state enable' '/configure lag "lag-1" port 1/1/'{2,3} \
        "/configure port 1/1/3 admin-state disable"
    same "$(circuit r1 to2 .cost)" 5
    append r1 '/configure lag "lag-1" dynamic-cost true'
    same "$(circuit r1 to2 .cost)" 10
    append r1 "/configure port 1/1/2 admin-state disable"
    same "$(lowered r1 interface '.[] | select(.name == "to2" and .type) | .enabled')" false
}

@test "an IES's interface is the base router's, and a VPRN's is not" {
    sros isis 1
    append r1 '/configure service ies "1" admin-state enable' \
        '/configure service '{'ies "1" interface "a"','vprn "2" interface "b"'}' ipv4 primary address 10.7.0.1 prefix-length 24'
    same "$(lowered r1 interface '.[] | select(.type) | .name' | xargs)" "system a"
}

@test "the system ID comes from the router ID, and level 1 needs an area" {
    sros isis 1
    same "$(lowered r1 system-id .)" '"0100.0000.0001"'
    base r1 "router-id 192.168.10.255"
    same "$(lowered r1 system-id .)" '"1921.6801.0255"'
    without r1 area-address
    findings_are ""
    base r1 "isis 0 level-capability 1"
    contains "$(query .rule)" instance-down
}

@test "overload sets the bit, or with max-metric the metrics; on-boot does neither" {
    sros isis 1
    base r1 "isis 0 overload-on-boot timeout 60"
    same "$(lowered r1 isis '[.overload, ."overload-max-metric"]')" '[null,null]'
    base r1 "isis 0 overload { max-metric false }"
    same "$(lowered r1 isis '[.overload, ."overload-max-metric"]')" '[{"status":true},null]'
    base r1 "isis 0 overload max-metric true"
    same "$(lowered r1 isis '[.overload, ."overload-max-metric"]')" '[null,{"timeout":"infinity"}]'
}

@test "IPv6 is off by default, and its own topology needs mt2 for SR" {
    sros isis 1
    same "$(lowered r1 isis '."address-families"."address-family-list" | length')" 1
    base r1 "isis 0 ipv6-routing mt" "isis 0 multi-topology ipv6-unicast true"
    same "$(lowered r1 sr-address-family .)" '["ipv4"]'
    base r1 "isis 0 segment-routing multi-topology mt2 true"
    same "$(lowered r1 isis '[has("topologies"), has("srkit-extensions:sr-address-family")]')" '[true,false]'
}

@test "a shared SID serves the instances that have none of their own" {
    sros isis 1
    without r1 ipv4-node-sid
    base r1 'segment-routing sr-mpls prefix-sids "system" ipv4-sid label 20007'
    same "$(table sids prefix,index)" "10.0.0.1/32 7"
    base r1 'isis 0 interface "system" ipv4-node-sid index 8'
    same "$(table sids prefix,index)" "10.0.0.1/32 8"
}

@test "OSPF areas: stubs, ranges and timers" {
    sros ospf 1 2
    base r1 "ospf 0 area 5 stub summaries false" "ospf 0 area 5 area-range 10.5.0.0/16 advertise false" \
        'ospf 0 area 0 interface "to2" dead-interval 30'
    same "$(lowered r1 area '.[1] | [."area-id", ."area-type", .summary, .ranges.range]')" \
        '["0.0.0.5","ietf-ospf:stub-area",false,[{"advertise":false,"prefix":"10.5.0.0/16"}]]'
    same "$(circuit r1 to2 '"\(."hello-interval") \(."dead-interval")"')" "10 30"
}

@test "an instance's key covers hellos unless they are exempted, and is never shown" {
    triangle_of sros isis
    base r1 'isis 0 authentication-key "Zq81hush hash2"'
    same "$(circuit r1 to2 '."srkit-extensions:authenticated"')" true
    lacks "$(srkit check net; model r1)" Zq81hush
    base r1 "isis 0 level 2 hello-authentication false"
    same "$(circuit r1 to2 '."srkit-extensions:authenticated"')" null
}

@test "unknown statements are told where they could matter, and only there" {
    sros isis 1
    base r1 "bgp frobnicate 1" 'interface "system" frobnicate 1' "isis 0 segment-routing maximum-sid-depth"
    findings_are ""
    base r1 "isis 0 frobnicate 1" 'isis 0 interface "system" ipv4-node-sid indx 5' "isis 0 segment-routing srlb"
    contains "$(notes)" "'frobnicate' under 'isis' was not read"
    contains "$(notes)" "did you mean 'index'?"
    contains "$(notes)" "'srlb' under 'segment-routing' was not read"
}

@test "LDP stitches each way only when told to, and wins unless SR's preference is lower" {
    sros isis 1 2 3
    base r1 'ldp interface-parameters interface "to2" ipv4 { }' 'ldp interface-parameters interface "to3" ipv6 { }'
    same "$(lowered r1 discovery '[.interfaces.interface[].name]')" '["to2"]'
    contains "$(notes)" "LDP for IPv6"
    same "$(lowered r1 ldp-interworking .)" '{"ldp-to-sr":false,"sr-to-ldp":false}'
    base r1 'ldp export-tunnel-table ["sr"]' "isis 0 segment-routing tunnel-table-pref 9"
    same "$(lowered r1 ldp-interworking .)$(lowered r1 prefer-sr .)" '{"ldp-to-sr":true,"sr-to-ldp":false}'
    base r1 "isis 0 segment-routing tunnel-table-pref 8"
    same "$(lowered r1 prefer-sr .)" true
}

# policy LINE...: r1 runs both levels, and exports by a policy with those lines.
policy() {
    sros isis 1
    base r1 "isis 0 level-capability 1/2" 'isis 0 export-policy ["p"]'
    append r1 "${@/#//configure policy-options policy-statement \"p\" }"
}

sources() {
    lowered r1 redistribute '.[] | "\(.protocol)\(."from-level" // "")\(."to-level" // "")"' | xargs
}

@test "an export policy reaches each source that its entries can match" {
    policy "entry 1 from protocol name [direct bgp]" "entry 1 action action-type accept" "entry 2 from protocol name [static]"
    same "$(sources)" "connected bgp"
    policy "entry 1 from level 2" "entry 1 to level 1" "entry 1 action action-type accept" "default-action action-type reject"
    same "$(sources)" "isis21 isis12"
    policy "entry 1 from protocol name [isis] instance 1" "entry 1 action action-type accept"
    base r1 "isis 1 admin-state enable" "isis 2 admin-state enable"
    same "$(lowered r1 redistribute '[.[].instance]')" '["1"]'
}

@test "entries go by number, with their prefix ranges; other conditions are not simulated" {
    policy 'entry 9 from community name "c"' "entry 9 action action-type reject" \
        'entry 10 from prefix-list ["l"]' "entry 10 from protocol name [direct]" "entry 10 action action-type accept"
    append r1 '/configure policy-options prefix-list "l" prefix '{"10.0.0.0/8 type longer","10.1.0.0/16 type through through-length 24"}
    same "$(statements r1)" "not-simulated=community reject; 10.0.0.0/8:8-32 10.1.0.0/16:16-24 instance=0 accept protocol=connected"
}

@test "next-policy passes over the rest of its policy, and a default route may go into one level" {
    policy "entry 1 action action-type next-policy" "entry 2 action action-type reject"
    base r1 'isis 0 export-policy ["p" "q"]' "static-routes route 0.0.0.0/0 route-type unicast blackhole admin-state enable"
    append r1 '/configure policy-options policy-statement "q" entry '{"1 to level 1","1 action action-type reject","2 action action-type accept"}
    same "$(lowered r1 default-route .)" '["ipv4"]'
    sed -i s/next-policy/next-entry/ net/r1.cfg
    same "$(lowered r1 default-route .)" ""
}

@test "a policy that no IGP uses gets no word, and a missing one a warning" {
    policy "entry 1 from frobnicate 1"
    without r1 export-policy
    findings_are ""
    base r1 'isis 0 export-policy ["q"]'
    contains "$(notes)" "does not define policy-statement 'q'"
}

@test "the seed's flexible algorithm, policies, default route and SRLG" {
    config r1 <"$SEED_CONFIGS/sros.cfg"
    same "$(lowered r1 definition .)" '{"exclude-any":[3],"metric-type":"min-delay","prefix-metric":true,"priority":100}'
    same "$(circuit r1 east '."srkit-extensions:flex-algo-attributes" | tojson')" '{"admin-group":[3],"min-delay":900,"te-metric":40}'
    same "$(lowered r1 sr-policies '[."segment-list"[].segment[] | .address // .label]')" '["198.51.100.1","192.0.2.3","192.0.2.4",20004]'
    same "$(lowered r1 default-route .)$(lowered r1 srlg .)" '["ipv4"][77]'
}

@test "an SR-TE LSP's path is listed, computed or a controller's; RSVP's is noted" {
    sros isis 1
    base r1 'mpls path "any" admin-state enable' 'mpls lsp "'{a,b,c}'" to 10.0.0.9 primary "any"' \
        'mpls lsp "'{a,b}'" type p2p-sr-te' 'mpls lsp "a" path-computation-method pce' \
        'mpls lsp "b" path-computation-method local-cspf metric-type te'
    same "$(lowered r1 candidate-path '.[0] | .controller // .dynamic' | xargs)" "true {max-segments:6,metric-type:te}"
    contains "$(notes)" "TE tunnels"
}

@test "static policies of one colour and endpoint are one policy's candidate paths" {
    sros isis 1
    base r1 'segment-routing sr-policies static-policy "'{a,b}'" admin-state enable color 5 endpoint 10.0.0.9 head-end local' \
        'segment-routing sr-policies static-policy "b" preference 200'
    same "$(lowered r1 sr-policies '[.policy[] | .name, .enabled, [."candidate-path"[].preference]]')" '["a",false,[null,200]]'
}

@test "BGP's label index is read from the policy that imports the prefix" {
    sros isis 1
    append r1 '/configure policy-options '{'prefix-list "me" prefix 10.0.0.1/32 type exact','policy-statement "p" entry 1 '{'from prefix-list ["me"]','action sr-label-index value 70'}}
    base r1 "bgp segment-routing admin-state enable"
    same "$(lowered r1 routing 'has("srkit-extensions:bgp-prefix-sids")')" false
    base r1 'bgp rib-management label-ipv4 route-table-import policy-name "p"'
    same "$(lowered r1 bgp-prefix-sids '."prefix-sid"')" '[{"label-index":70,"prefix":"10.0.0.1/32"}]'
}
