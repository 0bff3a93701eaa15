#!/usr/bin/env bats
# What IOS XR runs beside SR, as it comes out in IETF data: LDP, redistribution, flexible algorithms,
# SR policies and BGP prefix SIDs.
# shellcheck disable=SC2016 # jq's variables

load helpers
load read

# data NAME FILTER: a jq filter over every node of that name in r1, with "; " between results.
data() {
    model r1 | sorted_jq -c --arg name "$1" '.. | objects | to_entries[] | select(.key | sub(".*:"; "") == $name) | .value | '"$2" |
        tr -d '"' | join_rows
}

@test "LDP runs on the interfaces that it lists, and with auto-config on the IGP's links" {
    iosxr isis 1 2 3 4
    append r1 "router isis 1 address-family ipv4 unicast mpls ldp auto-config"
    same "$(data mpls-ldp .)" ""
    append r1 "mpls ldp" " interface Gi0/0/0/3" "  address-family ipv4" "   igp auto-config disable"
    same "$(data mpls-ldp '[.discovery.interfaces.interface[].name[-1:]] | sort')" "[2,4]"
    append r1 "router isis 1 address-family ipv4 unicast no mpls ldp auto-config" "mpls ldp interface Gi0/0/0/4"
    same "$(data mpls-ldp '[.discovery.interfaces.interface[].name[-1:]]')" "[4]"
    same "$(data prefer-sr .)" ""
    append r1 "router isis 1 address-family ipv4 unicast segment-routing mpls sr-prefer"
    same "$(data prefer-sr .)" true
}

@test "redistribution goes into level 2 unless it says otherwise" {
    iosxr isis 1 2
    append r1 "router isis 1" " address-family ipv4 unicast" "  redistribute ospf 7 metric 30" \
        "  redistribute connected level-1-2" "  summary-prefix 10.0.0.0/16 level 1" "  attached-bit send never-set"
    same "$(data redistribute '.[] | [.protocol, .instance, ."to-level", .metric]')" "[ospf,7,2,30]; [connected,null,null,null]"
    same "$(data summary .) $(data attached-bit .)" "[{level:1,prefix:10.0.0.0/16}] never"
}

@test "a flexible algorithm has a definition only if it advertises one" {
    iosxr isis 1 2
    append r1 "router isis 1" " affinity-map red bit-position 3" " affinity-map blue bit-position 40" \
        " flex-algo 128" "  metric-type te" " flex-algo 129" "  advertise-definition" "  priority 200" \
        "  metric-type delay" "  affinity exclude-any red blue" "  affinity reverse include-all red" \
        " interface Gi0/0/0/2" "  affinity flex-algo blue" "  address-family ipv4 unicast" "   te-metric flex-algo 7" \
        "performance-measurement interface Gi0/0/0/2 delay-measurement"
    same "$(data flex-algo '.[]')" "{algorithm:128}; {algorithm:129,definition:{exclude-any:[3,40],include-all-reverse:[3],metric-type:min-delay,priority:200}}"
    same "$(data flex-algo-attributes .)" "{admin-group:[40],bandwidth:1000000,measures-delay:true,te-metric:7}"
    append r1 "performance-measurement interface Gi0/0/0/2 delay-measurement advertise-delay 50"
    same "$(data flex-algo-attributes '[."min-delay", ."measures-delay"]')" "[50,null]"
}

@test "SR policies: explicit, dynamic and computed by a PCE" {
    iosxr isis 1 2
    append r1 "segment-routing" " traffic-eng" "  affinity-map" "   name red bit-position 3" "  segment-list L" \
        "   index 20 mpls adjacency 10.1.2.2" "   index 10 mpls label 16002" "  policy P" "   binding-sid mpls 15100" \
        "   color 7 end-point ipv4 10.0.0.2" "   candidate-paths" "    preference 300" "     dynamic" "      pcep" \
        "    preference 200" "     explicit segment-list L" "      weight 3" "    preference 100" "     dynamic" \
        "     constraints" "      affinity" "       exclude-any" "        name red"
    same "$(data segment '.[]')" "{address:10.1.2.2,index:20}; {index:10,label:16002}"
    same "$(data policy '.[] | [.name, .color, .endpoint, ."binding-sid"]')" "[P,7,10.0.0.2,15100]"
    same "$(data candidate-path '.[] | del(.discriminator)')" \
        "{controller:true,preference:300}; {preference:200,segment-list:[{name:L,weight:3}]}; {dynamic:{exclude-any:[3],metric-type:te},preference:100}"
}

@test "a TE tunnel is an SR policy only with segment-routing, and its lowest option is preferred" {
    iosxr isis 1 2
    append r1 "explicit-path name VIA" " index 1 next-label 16002" "interface tunnel-te1" " destination 10.0.0.2" \
        " affinity 0x2 mask 0x6" " path-option 10 explicit name VIA segment-routing" " path-option 20 dynamic segment-routing" \
        "interface tunnel-te2" " destination 10.0.0.2" " path-option 10 dynamic"
    same "$(data policy '.[].name')" tunnel-te1
    same "$(data candidate-path '.[] | del(.discriminator)')" \
        "{preference:991,segment-list:[{name:VIA}]}; {dynamic:{exclude-any:[2],include-all:[1],metric-type:te},preference:981}"
    contains "$(query .message)" "TE tunnels are not simulated"
}

@test "BGP prefix SIDs come from a policy's label-index, and need an SRGB that is written" {
    iosxr isis 1 2
    append r1 "route-policy SID(\$index)" "  set label-index \$index" "end-policy" "route-policy OWN" \
        "  if destination in (10.0.0.1/32) then" "    set label-index 71" "  endif" "end-policy" "router bgp 65000" \
        " address-family ipv4 unicast" "  network 10.7.0.0/32 route-policy SID(70)" "  network 10.8.0.0/32 route-policy OWN" \
        "  redistribute connected route-policy OWN"
    same "$(data bgp-prefix-sids '[(."prefix-sid"[] | .prefix, ."label-index"), ."uses-srgb"]')" "[10.0.0.1/32,71,10.7.0.0/32,70,false]"
    append r1 "segment-routing global-block 16000 23999"
    same "$(data bgp-prefix-sids '."uses-srgb"')" null
}
