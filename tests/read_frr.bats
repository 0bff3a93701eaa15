#!/usr/bin/env bats
# What FRRouting's statements mean, and its defaults.

load helpers
load read

export LEAVE="exit"

# router IGP N PEER...: writes router rN, with index N on 10.0.0.N/32. Its port ethPEER leads to rPEER.
router() {
    local igp=$1 n=$2 peer address join=" ip router isis 1" link=" isis network point-to-point"
    [[ $igp == isis ]] || join=" ip ospf area 0" link=" ip ospf network point-to-point"$'\n'" bandwidth 10000"
    shift 2
    empty_config "r$n"
    {
        printf '%s\n' "frr version 8.4.4" "hostname r$n" "interface lo" " ip address 10.0.0.$n/32" "$join" exit
        for peer; do
            set_address "$n" "$peer"
            printf '%s\n' "interface eth$peer" \
                " ip address $address/24" "$join" "$link" exit
        done
        process "$igp"
        [[ $igp == ospf ]] || printf '%s\n' " is-type level-2-only" " net 49.0001.0000.0000.000$n.00"
        printf '%s\n' " segment-routing on" " segment-routing prefix 10.0.0.$n/32 index $n" exit
    } >>"net/r$n.cfg"
}

process() {
    if [[ $1 == isis ]]; then echo "router isis 1"; else echo "router ospf"; fi
}

@test "the default blocks are 16000-23999 and 15000-15999" {
    for igp in isis ospf; do
        chain_of router $igp
        findings_are ""
        same "$(table usage block,lower,upper --router r1)" "srgb 16000 23999; srlb 15000 15999"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        entry_is r2 10.0.0.3/32 "16003 pop - r3"
    done
}

@test "global-block sets both blocks, and BGP's block is not the IGP's" {
    for igp in isis ospf; do
        chain_of router $igp
        under r2 "$(process $igp)" "segment-routing global-block 40000 40999 local-block 5000 5999"
        append r1 "mpls label global-block 30000 30999"
        entry_is r1 10.0.0.3/32 "16003 swap 40003 r2"
        contains "$(table usage block,lower,upper --router r2)" "srlb 5000 5999"
    done
}

@test "the last hop follows the SID's flags, and no takes a SID or SR away" {
    for igp in isis ospf; do
        chain_of router $igp
        under r3 "$(process $igp)" "segment-routing prefix 10.0.0.3/32 index 3 no-php-flag"
        entry_is r2 10.0.0.3/32 "16003 swap 16003 r3"
        under r3 "$(process $igp)" "segment-routing prefix 10.0.0.3/32 index 3 explicit-null"
        entry_is r2 10.0.0.3/32 "16003 swap 0 r3"
        under r3 "$(process $igp)" "no segment-routing prefix 10.0.0.3/32"
        entry_is r2 10.0.0.3/32 ""
        chain_of router $igp
        under r2 "$(process $igp)" "no segment-routing on"
        contains "$(query .rule)" label-path-broken
    done
}

@test "a collision points at the index, and an anycast hint is in FRRouting's words" {
    chain_of router isis
    under r3 "router isis 1" "segment-routing prefix 10.0.0.3/32 index 1"
    same "$(query '"\(.rule) \(.line):\(.column)"')" "sid-collision $(($(wc -l <net/r3.cfg) - 1)):43"
    chain_of router isis
    for n in 1 3; do
        under r$n "interface lo" "ip address 10.0.0.9/32"
        under r$n "router isis 1" "segment-routing prefix 10.0.0.9/32 index 9"
    done
    contains "$(query .hint)" n-flag-clear
    for n in 1 3; do under r$n "router isis 1" "segment-routing prefix 10.0.0.9/32 index 9 n-flag-clear"; done
    findings_are ""
}

@test "an absolute SID gets a warning, as FRRouting keeps it local" {
    chain_of router isis
    under r3 "router isis 1" "segment-routing prefix 10.0.0.3/32 absolute 16003"
    findings_are "sid-not-advertised@r3"
}

@test "IS-IS: metrics are 10 and wide, and the last line for a level wins" {
    chain_of router isis
    same "$(r1_metrics)" 10
    under r1 "interface eth2" "isis metric level-1 5"
    same "$(r1_metrics)" 10
    under r1 "interface eth2" "isis metric level-2 70000"
    same "$(r1_metrics)" 70000
    under r1 "interface eth2" "isis metric 30"
    same "$(r1_metrics)" 30
    findings_are ""
    under r1 "router isis 1" "metric-style narrow"
    contains "$(query .hint)" "metric-style wide"
}

@test "IS-IS: both levels by default, and a circuit's type counts only then" {
    chain_of router isis
    under r1 "interface eth2" "isis circuit-type level-1"
    same "$(table topology scope --router r1)" level-2
    sed -i '/is-type/d' net/*.cfg
    same "$(table topology scope --router r3)" "level-1; level-2"
    same "$(table topology scope,status --router r1 | grep -o 'level-. up')" "level-1 up"
}

@test "IS-IS: overload, high metrics, passive and shut ports" {
    for change in "router isis 1/set-overload-bit" "router isis 1/advertise-high-metrics"; do
        triangle_of router isis
        under r1 "interface eth3" "isis metric 100"
        under r2 "router isis 1" "set-overload-bit on-startup 60"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        under r2 "${change%/*}" "${change#*/}"
        entry_is r1 10.0.0.3/32 "16003 pop - r3"
    done
    for line in "isis passive" shutdown "ip router isis 1"; do
        triangle_of router isis
        [[ $line == ip* ]] && line="no $line"
        under r1 "interface eth3" "$line"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    done
}

@test "IS-IS: an interface whose tag names no process gets a warning" {
    triangle_of router isis
    under r1 "interface eth3" "no ip router isis 1" "ip router isis one"
    contains "$(query '"\(.rule) \(.message)"')" "instance-down there is no 'router isis one'"
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "IS-IS: IPv6 runs over link-local addresses, and a link can leave its topology" {
    triangle_of router isis
    for n in 1 2 3; do
        sed -i 's/^ ip router isis 1/&\n ipv6 router isis 1/' net/r$n.cfg
        under r$n "interface lo" "ipv6 address 2001:db8::$n/128"
        under r$n "router isis 1" "topology ipv6-unicast" "segment-routing prefix 2001:db8::$n/128 index 6$n"
    done
    entry_is r1 2001:db8::3/128 "16063 pop - r3"
    under r1 "interface eth3" "no isis topology ipv6-unicast"
    entry_is r1 2001:db8::3/128 "16063 swap 16063 r2"
    entry_is r1 10.0.0.3/32 "16003 pop - r3"
}

@test "IS-IS: lfa switches TI-LFA off, and node protection without link-fallback gets a note" {
    local ti_lfa='."fast-reroute".lfa."ietf-isis-sr-mpls:ti-lfa".enabled'
    triangle_of router isis
    under r1 "interface eth2" "isis fast-reroute ti-lfa node-protection link-fallback"
    same "$(circuit r1 eth2 "$ti_lfa")" true
    lacks "x$(query .message)" link-fallback
    under r1 "interface eth2" "isis fast-reroute ti-lfa node-protection"
    contains "$(query .message)" link-fallback
    under r1 "interface eth2" "isis fast-reroute lfa"
    same "$(circuit r1 eth2 "$ti_lfa")" null
}

@test "OSPF: a cost is 100 Gbit/s over the speed, to the nearest; lo costs nothing" {
    chain_of router ospf
    same "$(r1_metrics) $(circuit r1 lo .cost)" "10 0"
    under r1 "interface eth2" "bandwidth 40000"
    same "$(r1_metrics)" 3
    under r1 "router ospf" "auto-cost reference-bandwidth 400000"
    same "$(r1_metrics)" 10
    findings_are ""
    under r1 "interface eth2" "no bandwidth"
    same "$(r1_metrics)" 40
    findings_are "not-simulated@r1"
    under r1 "interface eth2" "ip ospf cost 7"
    same "$(r1_metrics)" 7
    findings_are ""
}

@test "OSPF: the longest network line gives the area, whatever the interface's mask" {
    chain_of router ospf
    sed -i '/ip ospf area/d' net/r1.cfg
    under r1 "router ospf" "network 10.0.0.0/8 area 1" "network 10.1.2.1/32 area 0.0.0.0" "network 10.0.0.0/24 area 0"
    entry_is r3 10.0.0.1/32 "16001 swap 16001 r2"
    findings_are ""
    under r1 "router ospf" "no network 10.1.2.1/32 area 0"
    contains "$(query .rule)" adjacency-mismatch
}

@test "OSPF: a SID on an address that no network line takes gets a warning" {
    chain_of router ospf
    sed -i '/ip ospf area/d; s|^ ip address 10.0.0.1/32| ip address 172.16.0.1/32\n&|' net/r1.cfg
    under r1 "router ospf" "network 10.1.2.0/24 area 0" "network 172.16.0.1/32 area 0"
    findings_are "sid-not-advertised@r1"
}

@test "OSPF: passive-interface default, and both ways out of it" {
    for block in "router ospf/no passive-interface eth2" "interface eth2/no ip ospf passive"; do
        triangle_of router ospf
        under r1 "router ospf" "passive-interface default"
        same "$(circuit r1 eth2 .passive) $(circuit r1 eth3 .passive)" "true true"
        under r1 "${block%/*}" "${block#*/}"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    done
}

@test "OSPF: timers, authentication and area types must agree" {
    chain_of router ospf
    under r1 "interface eth2" "ip ospf hello-interval 2"
    under r2 "interface eth1" "ip ospf hello-interval 2" "ip ospf dead-interval 8"
    findings_are ""
    under r2 "interface eth1" "ip ospf dead-interval 40"
    contains "$(query .rule)" adjacency-mismatch
    chain_of router ospf
    under r1 "router ospf" "area 0 authentication message-digest"
    contains "$(query .message)" "only one end of a link has authentication"
    under r1 "interface eth2" "ip ospf authentication null"
    findings_are ""
    sed -i 's/ospf area 0/ospf area 1/' net/*.cfg
    under r1 "router ospf" "area 0.0.0.1 stub"
    contains "$(query .rule)" adjacency-mismatch
}

@test "OSPF: SR needs opaque LSAs in the area" {
    for line in "no capability opaque" "router-info as"; do
        chain_of router ospf
        under r3 "router ospf" "$line"
        contains "$(query .message)" "with '$line'"
        entry_is r1 10.0.0.3/32 ""
    done
}

@test "interfaces and processes in a VRF are left out" {
    chain_of router isis
    under r1 "interface red0 vrf red" "ip address 10.2.3.2/24" "ip router isis 1"
    under r1 "interface red1" "ip address 10.2.3.3/24" "ip router isis red" "isis frobnicate"
    under r1 "router isis red vrf red" "segment-routing prefix 10.0.0.1/32 index 2"
    under r1 "interface eth2 vrf default" "isis metric 33"
    findings_are ""
    same "$(r1_metrics)" 33
}

@test "a link with the loopback's address is unnumbered" {
    chain_of router isis
    sed -i -E 's|ip address 10\.1\.2\.(.)/24|ip address 10.0.0.\1/32|' net/r[12].cfg
    contains "$(query .message)" "links file"
    echo "r1:eth2 r2:eth1" >links
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2" --links links
}

@test "where Linux holds all addresses, SIDs are still checked" {
    chain_of router isis
    sed -i '/ip address/d' net/*.cfg
    contains "$(query .message)" "the file has no addresses"
    lacks "$(query .rule)" sid-not-advertised
    printf '%s\n' "r1:eth2 r2:eth1" "r2:eth3 r3:eth2" >links
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2" --links links
    sed -i 's/index 3/index 1/' net/r3.cfg
    contains "$(query .rule --links links)" sid-collision
}

@test "what render writes gives the same labels and repairs" {
    for igp in isis ospf; do
        triangle_of router $igp
        under r2 "$(process $igp)" "segment-routing global-block 20000 20999 local-block 5000 5999" \
            "segment-routing node-msd 8" "segment-routing prefix 10.0.0.2/32 index 22 explicit-null"
        [[ $igp == ospf ]] || under r2 "interface eth1" "isis fast-reroute ti-lfa node-protection link-fallback"
        [[ $igp == isis ]] || under r2 "router ospf" "fast-reroute ti-lfa"
        before=$(srkit labels net && srkit protect net)
        srkit render --vendor frr --router r2 net | tail -n +2 >snippet
        sed -i '/segment-routing\|fast-reroute/d' net/r2.cfg
        cat snippet >>net/r2.cfg
        contains "$before" 20003
        alike "$(srkit labels net && srkit protect net)" "$before"
        lacks "$(query .rule)" unread-statement
    done
}

@test "a production config is quiet, but an unknown IGP line is not" {
    chain_of router isis
    append r1 "log syslog informational" "service integrated-vtysh-config" "access-list 1 seq 5 permit any" \
        "vrf red" " ip route 10.9.9.9/32 10.9.0.1" exit-vrf "bfd" " profile fast" "  receive-interval 50" " exit" exit \
        "router bgp 1" " address-family l2vpn evpn" "  advertise-all-vni" " exit-address-family" exit \
        "router ospf6" " interface eth2 area 0" exit
    under r1 "interface eth2" "description core" "isis bfd" "isis hello-interval 1" "ipv6 nd suppress-ra" "isis password md5 hunter2"
    under r2 "interface eth1" "isis password md5 hunter2"
    under r1 "router isis 1" "lsp-mtu 1400" "area-password md5 hunter2" "spf-interval 1" "mpls-te on"
    findings_are ""
    under r1 "interface eth2" "isis frobnicate"
    findings_are "unread-statement@r1"
    under r1 "router isis 1" "segment-routing prefix 10.0.0.1/32 indx 7"
    contains "$(query .message)" "did you mean 'index'"
}

@test "show running-config must reach its end, but a saved file has none" {
    chain_of router isis
    sed -i '1i r1# show running-config\nBuilding configuration...\n\nCurrent configuration:\n!' net/r1.cfg
    findings_are "cut-short@r1"
    append r1 end "r1# "
    sed -i 's/$/\r/' net/r1.cfg
    findings_are ""
}

@test "LDP, redistribution, flexible algorithms, policies and BGP SIDs reach the model" {
    config r1 <"$ROOT/tests/fuzz/seeds/frr.cfg"
    lacks "$(query .rule)" unread-statement
    same "$(model r1 | sorted_jq -c '[.. | .discovery?.interfaces.interface[]?.name]')" '["eth2"]'
    same "$(lowered r1 ldp-interworking)" '{"ldp-to-sr":false,"sr-to-ldp":false}'
    same "$(lowered r1 redistribute | jq -c '.[] | [.protocol, ."to-level", .metric, ."metric-type", .policy[0]]')" \
        $'["static",2,50,null,"IMPORT"]\n["connected",null,null,"internal","IMPORT"]'
    contains "$(statements r1)" set-tag=7
    same "$(lowered r1 flex-algo)" '[{"algorithm":128,"definition":{"exclude-any":[3]}}]'
    same "$(lowered r1 flex-algo-attributes)" '{"admin-group":[3],"min-delay":800,"te-metric":7}'
    same "$(lowered r1 bgp-prefix-sids)" '{"prefix-sid":[{"label-index":900,"prefix":"198.51.100.1/32"}]}'
    same "$(lowered r1 sr-policies | jq -c '.policy[] | [.name, .color, ."binding-sid", (."candidate-path"[] | [.preference, .controller])]')" \
        '["to-pe4",5,5500,[100,null],[200,true]]'
    same "$(lowered r1 sr-policies | jq -c '."segment-list"[].segment')" \
        '[{"index":10,"label":20002},{"index":20,"local-address":"10.2.4.2","remote-address":"10.2.4.4"}]'
}

@test "without a dataplane, mpls-te or BGP's block, those features are off" {
    sed '/dataplane\|mpls-te on\|mpls label global-block/d' "$ROOT/tests/fuzz/seeds/frr.cfg" | config r1
    same "$(lowered r1 flex-algo | jq '.[0].participate')" false
    same "$(lowered r1 flex-algo-attributes)" ""
    same "$(lowered r1 bgp-prefix-sids | jq '."uses-srgb"')" false
}

@test "policies of one name stay apart, and a mask gives colours" {
    chain_of router isis
    under r1 segment-routing traffic-eng " policy color 1 endpoint 10.0.0.2" "  name same" " exit" \
        " policy color 1 endpoint 10.0.0.3" "  name same" " exit" exit
    under r1 "interface eth2" link-params " admin-grp 0x11" exit-link-params
    same "$(lowered r1 sr-policies | jq -c '[.policy[].name]')" '["same","color 1 endpoint 10.0.0.3"]'
    same "$(lowered r1 traffic-engineering)" '{"admin-group":[0,4]}'
}
