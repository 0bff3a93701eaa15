#!/usr/bin/env bats
# What a loopback advertises after render --full.

load helpers
load read

@test "a loopback that advertises its subnet in OSPF still does on VRP, which calls that broadcast" {
    printf '%s\n' "hostname r1" "interface Loopback0" " ipv4 address 10.0.0.1/24" "router ospf 1" " area 0" \
        "  interface Loopback0" "   network point-to-point" | config r1
    srkit render --full --vendor vrp net >translated
    contains "$(cat translated)" "ospf network-type broadcast"
    config r1 <translated
    same "$(circuit r1 LoopBack0 '."interface-type"')" point-to-point
}
