#!/usr/bin/env bats
# What no platform simulates gets the same note on each, so a mixed network gets one of it.

load helpers
load read

@test "a mixed network gets one note each for route filters, shortcuts and LDP's filters" {
    printf '%s\n' "!! IOS XR Configuration" "hostname a" "router ospf 1" " distribute-list A in" "mpls ldp" \
        " address-family ipv4" "  label remote accept" "segment-routing traffic-eng policy p autoroute" "end" | config a
    printf 'set %s\n' "system host-name b" "routing-options router-id 10.0.0.2" "protocols ospf import p" \
        "protocols ldp export p" "protocols source-packet-routing source-routing-path p use-for-shortcut" | config b
    printf '%s\n' "!RANCID-CONTENT-TYPE: arista" "hostname c" "router ospf 1" " distribute-list A in" " tunnel routes" \
        "mpls ldp" " fec filter prefix-list A" | config c
    printf '/configure %s\n' "system name d" 'router "Base" '{'ospf 0 '{'import-policy ["p"]','igp-shortcut admin-state enable'},'ldp import-policy ["p"]'} |
        config d
    same "$(query 'select(.rule == "not-simulated") | .message' | cut -d ' ' -f 1-3 | sort -f | paste -sd ';')" \
        "filters and weights;IGP shortcuts are;LDP's label filters"
}

@test "an OSPF range's own cost gets a note, and a plain range does not" {
    local header range
    while IFS=: read -r header range; do
        printf '%b\n' "$header" "$range" | config r1
        findings_are ""
        printf '%b\n' "$header" "$range cost 5" | config r1
        contains "$(query .message)" "an OSPF range's own cost"
    done <<'END'
ip cef\ninterface Loopback0\n ip address 10.0.0.1 255.255.255.255\n ip ospf 1 area 1\nrouter ospf 1: area 1 range 10.0.0.0 255.255.0.0
vrf instance A\ninterface Loopback0\n ip address 10.0.0.1/32\n ip ospf area 1\nrouter ospf 1: area 1 range 10.0.0.0/16
frr version 8.4\ninterface lo\n ip address 10.0.0.1/32\n ip ospf area 1\nrouter ospf: area 1 range 10.0.0.0/16
interface LoopBack0\n ip address 10.0.0.1 32\n ospf enable 1 area 1\nospf 1\n area 1:  abr-summary 10.0.0.0 255.255.0.0
END
}

@test "VRP's static IPv6 host routes get a note, but not those of a VPN" {
    printf '%s\n' "interface LoopBack0" "#" "ipv6 route-static 2001:db8:: 64 NULL0" \
        "ipv6 route-static vpn-instance A 2001:db8::1 128 NULL0" | config r1
    findings_are ""
    append r1 "ipv6 route-static 2001:db8::1 128 NULL0"
    contains "$(query .message)" "static host routes"
}
