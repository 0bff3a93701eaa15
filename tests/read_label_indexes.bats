#!/usr/bin/env bats
# BGP label indexes that route policies set. One is claimed if every branch of its policy gives
# it, and else gets a note.
# shellcheck disable=SC2016 # RPL's parameters

load helpers
load read
load models

DOUBT="as it depends on a part of its policy"
UNTOLD="cannot tell which prefix gets it"

# The BGP SIDs of net/, as "PREFIX INDEX; ...".
claimed() {
    srkit sids --format tsv net 2>/dev/null | columns type,prefix,index | sed -n 's/^bgp //p' | join_rows
}

# noted TEXT: the text of the lines that have such a note.
noted() {
    local line
    for line in $(query "select(.message | contains(\"$1\")) | .line"); do
        sed -n "${line}s/^ *//p" net/r1.*
    done
}

# xr_policy LINE...: r1 announces its loopback through a policy P with these lines.
xr_policy() {
    printf '%s\n' "hostname r1" "interface Loopback0" " ipv4 address 10.0.0.1/32" "segment-routing" \
        " global-block 16000 23999" "route-policy P" "$@" "end-policy" "router bgp 65000" \
        " address-family ipv4 unicast" "  network 10.0.0.1/32 route-policy P" | config r1
}

# frr_map LINE...: the same with the route map P.
frr_map() {
    printf '%s\n' "frr version 8.4" "hostname r1" "interface lo" " ip address 10.0.0.1/32" \
        "mpls label global-block 16000 23999" "$@" "router bgp 65000" " address-family ipv4 unicast" \
        "  network 10.0.0.1/32 route-map P" | config r1
}

# junos_policy LINE...: the same with the export policy P.
junos_policy() {
    printf 'set %s\n' "system host-name r1" "interfaces lo0 unit 0 family inet address 10.0.0.1/32" \
        "protocols mpls label-range srgb-label-range 16000 23999" "protocols bgp export P" \
        "${@/#/policy-options policy-statement P term }" | config r1
}

@test "IOS XR: an index behind what is not simulated counts if no branch avoids it" {
    xr_policy "set dampening 1" "if community matches-any C or tag is 5 then" "set weight 1" "endif" "set label-index 7"
    same "$(claimed)" "10.0.0.1/32 7"
    findings_are ""
    xr_policy "if med eq 1 then" "set label-index 7" "else" "set label-index 7" "endif"
    same "$(claimed)" "10.0.0.1/32 7"
    xr_policy "if not (med eq 1) and destination in (10.9.0.0/16 le 32) then" "drop" "endif" \
        "if protocol is connected then" "set label-index 7" "endif"
    same "$(claimed)" "10.0.0.1/32 7"
}

@test "IOS XR: an index that only some branches give is a note, and no claim" {
    local otherwise
    for otherwise in "drop" "pass" "set label-index 8" "apply MISSING"; do
        xr_policy "if med eq 1 then" "$otherwise" "done" "endif" "set label-index 7"
        same "$(claimed)" ""
        same "$(noted "$DOUBT" | wc -l)" 1
    done
    xr_policy 'set label-index $global'
    same "$(noted "$DOUBT")" 'set label-index $global'
    xr_policy "if med eq 1 then" "drop" "endif" "pass"
    findings_are ""
}

@test "IOS XR: forks that join again do not multiply" {
    xr_policy "$(printf 'if med eq %s then\nset weight 1\nendif\n' {1..100})" "set label-index 7"
    same "$(claimed)" "10.0.0.1/32 7"
}

@test "IOS XR: networks share a policy, each call keeps its argument, and every instance is read" {
    xr_policy "if destination in A then" "set label-index 7" "else" "set label-index 8" "endif"
    append r1 "  network 10.0.0.2/32 route-policy P" "router bgp 65001 instance B" " address-family ipv4 unicast" \
        "  network 10.0.0.3/32 route-policy Q(9)" "  network 10.0.0.4/32 route-policy Q(9)" \
        'route-policy Q($i)' 'set label-index $i' "end-policy" "prefix-set A" "10.0.0.1/32" "end-set"
    same "$(claimed)" "10.0.0.1/32 7; 10.0.0.2/32 8; 10.0.0.3/32 9; 10.0.0.4/32 9"
    expect 0 plan --write net
    same "$(grep -c 'Q(9)' net/r1.cfg)" 1
}

@test "IOS XR: an index in a policy that is applied elsewhere is a note" {
    xr_policy "pass"
    append r1 "route-policy Q" "set label-index 9" "end-policy"
    findings_are ""
    append r1 "router bgp 65000" " address-family ipv4 unicast" "  redistribute static route-policy Q"
    same "$(noted "$UNTOLD")" "set label-index 9"
}

@test "IOS XR's YANG: networks and connected routes get their indexes in both models" {
    local policy='.["Cisco-IOS-XR-policy-repository-cfg:routing-policy"] = {"route-policies": {"route-policy": [
        {"route-policy-name": "SID", "rpl-route-policy": "route-policy SID($i)\n set label-index $i\nend-policy\n"},
        {"route-policy-name": "OWN", "rpl-route-policy":
            "route-policy OWN\n if destination in (10.0.1.1/32) then\n set label-index 71\n endif\nend-policy\n"}]}}'
    seed iosxr-native "$policy"' | .["Cisco-IOS-XR-ipv4-bgp-cfg:bgp"] = {instance: [{"instance-name": "default",
        "instance-as": [{as: 0, "four-byte-as": [{as: 65000, "bgp-running": [null], "default-vrf": {global: {"global-afs": {
            "global-af": [{"af-name": "vpnv4-unicast"}, {"af-name": "ipv4-unicast", enable: [null],
                "connected-routes": {"route-policy-name": "OWN"}, "sourced-networks": {"sourced-network": [
                    {"network-addr": "10.7.0.1", "network-prefix": 32, "route-policy-name": "SID(70)"},
                    {"network-addr": "10.8.0.0", "network-prefix": 24}]}}]}}}}]}]}]}'
    same "$(claimed)" "10.0.1.1/32 71; 10.7.0.1/32 70"
    findings_are ""
    seed iosxr-unified "$policy"' | .["Cisco-IOS-XR-um-router-bgp-cfg:router"] = {bgp: {as: [{"as-number": 65000,
        "address-families": {"address-family": [{"af-name": "ipv4-unicast", networks: {network: [
            {address: "10.7.0.1", masklength: 32, "route-policy": "SID(70)"},
            {address: "10.7.0.2", "address-prefix": 32, "route-policy": "SID(72)"}]},
            redistribute: {static: {"route-policy": "OWN"}}}]}}]}}'
    as_xml
    same "$(claimed)" "10.7.0.1/32 70; 10.7.0.2/32 72"
    contains "$(query .message)" "$UNTOLD"
    lacks "$(query .rule)" unread-statement
}

@test "route maps: a clause that may match leaves the index in doubt, unless it gives the same" {
    frr_map "route-map P permit 10" " match ip address 5" " set label-index 7" "route-map P permit 20" " set label-index 7"
    same "$(claimed)" "10.0.0.1/32 7"
    frr_map "route-map P deny 10" " match source-protocol static" "route-map P permit 20" " set label-index 7"
    same "$(claimed)" "10.0.0.1/32 7"
    findings_are ""
    frr_map "route-map P permit 10" " match ip address 5" " set label-index 7"
    same "$(claimed)$(noted "$DOUBT")" "set label-index 7"
    frr_map "route-map P deny 10" " match tag 5" "route-map P permit 20" " set label-index 7"
    same "$(claimed)$(noted "$DOUBT")" "set label-index 7"
    frr_map "route-map P permit 10" " on-match next" "route-map P permit 20" " set label-index 7"
    same "$(claimed)$(noted "$DOUBT")" "set label-index 7"
    frr_map "route-map P permit 10" "route-map Q permit 10" " set label-index 7"
    findings_are ""
    append r1 "  neighbor 10.0.0.9 route-map Q out"
    same "$(noted "$UNTOLD")" "set label-index 7"
}

@test "Junos: an index that no prefix is known to get is a note" {
    junos_policy "a from preference 5" "a then community add C" "b from interface lo0.0" "b then prefix-segment index 7" \
        "c from route-filter 10.7.0.1/32 exact prefix-segment index 8"
    same "$(claimed)" "10.0.0.1/32 7; 10.7.0.1/32 8"
    findings_are ""
    junos_policy "a from preference 5" "a then reject" "b from interface lo0.0" "b then prefix-segment index 7"
    same "$(claimed)" ""
    contains "$(noted "$UNTOLD")" "index 7"
}

@test "Junos and SR OS: an index behind a term that surely rejects its prefix is a note" {
    junos_policy "a from route-filter 10.7.0.0/24 orlonger" "a then reject" \
        "b from route-filter 10."{7,8}".0.1/32 exact prefix-segment index 8"
    same "$(claimed)" "10.8.0.1/32 8"
    contains "$(noted "$UNTOLD")" "10.7.0.1/32 exact"
    printf '/configure %s\n' 'system name r1' 'router "Base" mpls-labels sr-labels start 20000 end 29999' \
        'router "Base" bgp '{'segment-routing admin-state enable','import policy ["p"]'} \
        'policy-options prefix-list "l" prefix 10.7.0.1/32 type exact' \
        'policy-options policy-statement "p" entry '{'1 action action-type reject','2 '{'from prefix-list ["l"]','action sr-label-index value 7'}} |
        config r1
    same "$(claimed)" ""
    contains "$(noted "$UNTOLD")" "value 7"
    append r1 '/configure policy-options policy-statement "p" entry 1 from tag 5'
    same "$(claimed)" "10.7.0.1/32 7"
}

@test "SR OS: an import policy counts too, and a default action's index is a note" {
    printf '/configure %s\n' 'system name r1' 'router "Base" mpls-labels sr-labels start 20000 end 29999' \
        'router "Base" bgp '{'segment-routing admin-state enable','import policy ["p"]'} \
        'policy-options prefix-list "l" prefix 10.7.0.1/32 type exact' \
        'policy-options policy-statement "p" '{'entry 1 '{'from prefix-list ["l"]','action sr-label-index value 7'},'default-action sr-label-index value 8'} |
        config r1
    same "$(claimed)" "10.7.0.1/32 7"
    contains "$(noted "$UNTOLD")" "value 8"
}
