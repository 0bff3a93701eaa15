#!/usr/bin/env bats
# What Huawei VRP's statements mean, and its defaults.

load helpers
load read

export LEAVE="#"

# router IGP N PEER...: writes router rN, with index N on 10.0.0.N/32. Its port GE0/0/PEER leads to rPEER.
router() {
    local igp=$1 n=$2 peer address join=" isis enable 1" link=" isis circuit-type p2p"
    [[ $igp == isis ]] || join=" ospf enable 1 area 0.0.0.0" link=" ospf network-type p2p"
    shift 2
    empty_config "r$n"
    {
        printf '%s\n' "sysname r$n" "#" segment-routing "#" "$igp 1"
        [[ $igp == isis ]] || echo " opaque-capability enable"
        [[ $igp == ospf ]] || printf ' %s\n' "is-level level-2" "cost-style wide" "network-entity 49.0001.0000.0000.000$n.00"
        printf '%s\n' " segment-routing mpls" " segment-routing global-block 16000 23999" "#"
        for peer; do
            set_address "$n" "$peer"
            printf '%s\n' "interface GE0/0/$peer" " undo shutdown" \
                " ip address $address 255.255.255.0" "$join" "$link" "#"
        done
        printf '%s\n' "interface LoopBack0" " ip address 10.0.0.$n 255.255.255.255" "$join" " $igp prefix-sid index $n" "#"
    } >>"net/r$n.cfg"
}

@test "a SID is an index or a label in the process's SRGB" {
    for igp in isis ospf; do
        chain_of router $igp
        findings_are ""
        entry_is r2 10.0.0.3/32 "16003 pop - r3"
        under r3 "$igp 1" "segment-routing global-block 30000 30999"
        under r3 "interface LoopBack0" "$igp prefix-sid absolute 30033"
        entry_is r1 10.0.0.3/32 "16033 swap 16033 r2"
        under r3 "interface LoopBack0" "undo $igp prefix-sid"
        entry_is r1 10.0.0.3/32 ""
    done
}

@test "there is no default SRGB, and only a router with a prefix SID needs one" {
    chain_of router isis
    sed -i '/global-block/d' net/*.cfg
    contains "$(query .message)" "no default SRGB"
    sed -i '/prefix-sid/d' net/*.cfg
    expect 0 check net
}

@test "a SID on a loopback outside the process gets a warning" {
    for igp in isis ospf; do
        chain_of router $igp
        under r3 "interface LoopBack0" "undo $igp enable"
        same "$(query 'select(.rule == "sid-not-advertised") | .router')" r3
    done
}

@test "label advertise sets the last hop of every SID" {
    chain_of router isis
    under r3 mpls "label advertise non-null"
    entry_is r2 10.0.0.3/32 "16003 swap 16003 r3"
    under r3 mpls "label advertise explicit-null"
    entry_is r2 10.0.0.3/32 "16003 swap 0 r3"
}

@test "SR needs the system view's switch, wide metrics in IS-IS, and opaque LSAs in OSPF" {
    chain_of router isis
    sed -i '/^segment-routing/d' net/r3.cfg
    contains "$(query .message)" "needs segment-routing in the system view"
    chain_of router isis
    sed -i '/cost-style/d' net/r3.cfg
    contains "$(query .hint)" "cost-style wide"
    chain_of router ospf
    sed -i '/opaque/d' net/r3.cfg
    contains "$(query .message)" "needs opaque-capability enable"
    entry_is r1 10.0.0.3/32 ""
}

@test "an anycast SID needs node-disable" {
    chain_of router isis
    for n in 1 3; do under r$n "interface LoopBack9" "ip address 10.0.0.9 32" "isis enable" "isis prefix-sid index 9"; done
    contains "$(query .hint)" node-disable
    sed -i 's/index 9/& node-disable/' net/*.cfg
    findings_are ""
}

@test "mappings are sent on request, and received unless that is undone" {
    for igp in isis ospf; do
        chain_of router $igp
        sed -i '/prefix-sid/d' net/r3.cfg
        under r2 segment-routing "mapping-server prefix-sid-mapping 10.0.0.3 32 70 range 2"
        entry_is r1 10.0.0.3/32 ""
        under r2 "$igp 1" "segment-routing mapping-server send"
        entry_is r1 10.0.0.3/32 "16070 swap 16070 r2"
        under r1 "$igp 1" "undo segment-routing mapping-server receive"
        entry_is r1 10.0.0.3/32 ""
    done
}

@test "a static adjacency SID finds its link by address, may be shared, and lies outside the SRLB" {
    for igp in isis ospf; do
        triangle_of router $igp
        under r1 segment-routing "local-block 5000 5999" \
            "ipv4 adjacency local-ip-addr 10.1.3.1 remote-ip-addr 10.1.3.3 sid 321536"
        findings_are ""
        contains "$(table labels in_label,neighbor --router r1)" "321536 r3"
        under r1 segment-routing "ipv4 adjacency local-ip-addr 10.1.2.1 remote-ip-addr 10.1.2.2 sid 321536"
        expect 0 check net
        under r1 segment-routing "ipv4 adjacency local-ip-addr 10.7.7.1 remote-ip-addr 10.7.7.2 sid 321537"
        contains "$(query .message)" "outside the IGP"
    done
}

@test "IS-IS: an interface's cost beats the process's, and that beats auto-cost" {
    chain_of router isis
    same "$(r1_metrics) $(circuit r1 LoopBack0 .metric.value)" "10 0"
    under r1 "isis 1" "bandwidth-reference 40000" "auto-cost enable"
    same "$(r1_metrics)" 400
    under r1 "isis 1" "auto-cost enable compatible"
    same "$(r1_metrics)" 40
    under r1 "isis 1" "circuit-cost 77 level-2"
    same "$(r1_metrics)" 77
    under r1 "interface GE0/0/2" "isis cost 5 level-1"
    same "$(r1_metrics)" 77
    under r1 "interface GE0/0/2" "isis cost 6"
    same "$(r1_metrics)" 6
    chain_of router isis
    under r1 "isis 1" "cost-style compatible" "auto-cost enable"
    same "$(r1_metrics)" 20
}

@test "IS-IS: a narrow auto-cost goes by steps of speed, each of which includes its upper end" {
    local pair
    chain_of router isis
    under r1 "isis 1" "cost-style compatible" "auto-cost enable"
    under r1 "interface GE0/0/2" "speed auto 100 1000"
    findings_are ""
    for pair in 10/60 11/50 100/50 101/40 155/40 156/30 622/30 623/20 2500/20 2501/10; do
        under r1 "interface GE0/0/2" "speed ${pair%/*}"
        same "${pair%/*}/$(r1_metrics)" "$pair"
    done
}

@test "an overloaded or stub router carries no transit, but only while starting it does" {
    for pair in isis/set-overload ospf/stub-router; do
        triangle_of router "${pair%/*}"
        under r1 "interface GE0/0/3" "${pair%/*} cost 100"
        under r2 "${pair%/*} 1" "${pair#*/} on-startup 60"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        under r2 "${pair%/*} 1" "${pair#*/}"
        entry_is r1 10.0.0.3/32 "16003 pop - r3"
    done
}

@test "a port that is shut, silent, switched or in a VPN carries nothing" {
    for line in shutdown "isis silent" "undo isis enable" portswitch "ip binding vpn-instance red"; do
        triangle_of router isis
        under r1 "interface GE0/0/3" "$line"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    done
    triangle_of router ospf
    under r1 "ospf 1" "silent-interface all" "undo silent-interface GE 0/0/2"
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "IS-IS: process-id lines serve one of several processes on a link" {
    chain_of router isis
    under r1 "isis 2" "is-level level-2" "network-entity 49.0002.0000.0000.0011.00"
    under r1 "interface GE0/0/2" "isis enable 2" "isis process-id 2 cost 44"
    same "$(circuit r1 GE0/0/2 .metric.value)" $'null\n44'
}

@test "OSPF: a cost is 100 Mbit/s over the speed, which a trunk adds up" {
    chain_of router ospf
    same "$(r1_metrics) $(circuit r1 LoopBack0 .cost)" "1 0"
    sed -i 's|GE0/0/2|Eth-Trunk1.5|' net/r1.cfg
    under r1 "ospf 1" "bandwidth-reference 400000"
    under r1 "interface Eth-Trunk1"
    for port in 1 2 3; do under r1 "interface 10GE 1/0/$port" "eth-trunk 1"; done
    under r1 "interface 10GE1/0/3" shutdown
    same "$(r1_metrics)" 20
    findings_are ""
    under r1 "interface Eth-Trunk1.5" "bandwidth 4000"
    same "$(r1_metrics)" 20
    under r1 "ospf 1" "bandwidth-config enable"
    same "$(r1_metrics)" 100
    chain_of router ospf
    sed -i 's|GE0/0/2|GigabitEthernet0/0/2|' net/r1.cfg
    under r1 "ospf 1" "bandwidth-reference 400000"
    contains "$(query .message)" "1000 Mbit/s is assumed"
}

@test "OSPF: a network line must cover the subnet, or name the address" {
    for network in "10.1.2.0 0.0.0.255/GE0/0/2" "10.1.2.1 0.0.0.0/GE0/0/2" "10.1.2.0 0.0.0.3/"; do
        chain_of router ospf
        under r1 "interface GE0/0/2" "undo ospf enable"
        under r1 "ospf 1" "area 0" " network ${network%%/*}"
        same "$(circuit r1 GE0/0/2 .name)" "${network#*/}"
    done
}

@test "OSPF: MTUs count only with mtu-enable, but timers and authentication always" {
    chain_of router ospf
    under r1 "interface GE0/0/2" "mtu 9000"
    under r2 "interface GE0/0/1" "mtu 1600"
    findings_are ""
    under r1 "interface GE0/0/2" "ospf mtu-enable"
    under r2 "interface GE0/0/1" "ospf mtu-enable"
    contains "$(query .rule)" adjacency-mismatch
    chain_of router ospf
    under r1 "interface GE0/0/2" "ospf timer hello 5"
    contains "$(query .rule)" adjacency-mismatch
    chain_of router ospf
    under r1 "interface GE0/0/2" "ospf authentication-mode md5 1 plain hunter2"
    contains "$(query .message)" "only one end of a link has authentication"
    lacks "$(srkit check net)" hunter2
}

@test "TI-LFA needs LFA, prefers node protection, and can be off on a link" {
    local ti_lfa='."fast-reroute".lfa."ietf-isis-sr-mpls:ti-lfa"'
    triangle_of router isis
    under r1 "isis 1" frr " ti-lfa"
    same "$(circuit r1 GE0/0/2 "$ti_lfa")" null
    under r1 "isis 1" frr " loop-free-alternate"
    same "$(circuit r1 GE0/0/2 "$ti_lfa"' | ."selection-tie-breakers" | keys[]')" node-protection
    under r1 "isis 1" frr " tiebreaker lowest-cost preference 50" " tiebreaker srlg-disjoint preference 60"
    same "$(circuit r1 GE0/0/2 "$ti_lfa"' | ."selection-tie-breakers" | keys[]')" srlg-disjoint
    under r1 "interface GE0/0/2" "isis ti-lfa disable"
    same "$(circuit r1 GE0/0/2 "$ti_lfa") $(circuit r1 GE0/0/3 "$ti_lfa.enabled")" "null true"
}

@test "what render writes gives the same labels and repairs" {
    for igp in isis ospf; do
        triangle_of router $igp
        under r2 segment-routing "local-block 5000 5999" "mapping-server prefix-sid-mapping 10.0.0.3 32 70 range 2" \
            "ipv4 adjacency local-ip-addr 10.1.2.2 remote-ip-addr 10.1.2.1 sid 321536"
        under r2 "$igp 1" "segment-routing global-block 20000 20999" "segment-routing mapping-server send" \
            frr " loop-free-alternate" " ti-lfa$([[ $igp == isis ]] || echo " enable")"
        sed -i '/prefix-sid/d' net/r3.cfg
        before=$(srkit labels net && srkit protect net)
        srkit render --vendor vrp --router r2 net | tail -n +2 >snippet
        router $igp 2 1 3
        sed -i '/segment-routing\|prefix-sid/d' net/r2.cfg
        cat snippet >>net/r2.cfg
        contains "$before" 20070
        contains "$before" 321536
        alike "$(srkit labels net && srkit protect net)" "$before"
        lacks "$(query .rule)" unread-statement
    done
}

@test "a production config is quiet, but an unknown IGP line is not" {
    chain_of router isis
    append r1 "isis suppress-flapping interface disable" "mpls l2vpn" "#" "aaa" " local-user a password irreversible-cipher x" "#" \
        "ip route-static vpn-instance red 10.9.9.9 32 10.9.0.1" "mpls ldp remote-peer far" " remote-ip 10.0.0.3" "#"
    under r1 "isis 9 vpn-instance red" "frobnicate"
    under r1 "isis 1" "is-name r1" "timer spf 1 50 50" "bfd all-interfaces enable" "traffic-eng level-2" "avoid-microloop segment-routing"
    under r1 "interface GE0/0/2" "description core" "isis timer hello 3" "isis ldp-sync" mpls "mpls te" "undo dcn"
    findings_are ""
    under r1 "interface GE0/0/2" "isis frobnicate"
    findings_are "unread-statement@r1"
}

@test "a terminal log is read past prompts, pagers and other output, and must reach return" {
    chain_of router isis
    sed -i '1i <r1>display isis peer\n isis 7\n<r1>display current-configuration\n!Software Version V800R021C00\n#' net/r1.cfg
    sed -i 's/^ isis circuit-type/  ---- More ----\x1b[42D                \x1b[42D&/' net/r1.cfg
    findings_are "cut-short@r1"
    append r1 return "<r1>"
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "LDP runs where an interface or auto-config says so, and is stitched to SR on request" {
    chain_of router isis
    under r2 "mpls ldp"
    under r2 "isis 1" "mpls ldp auto-config"
    under r2 "interface GE0/0/1" "isis mpls ldp auto-config disable"
    same "$(model r2 | sorted_jq -c '[.. | .discovery?.interfaces.interface[]?.name]')" '["GE0/0/3"]'
    same "$(lowered r2 ldp-interworking)" '{"ldp-to-sr":false,"sr-to-ldp":true}'
    under r2 mpls "lsp-trigger segment-routing-interworking best-effort host"
    same "$(lowered r2 ldp-interworking)" ""
}

@test "route policies become statements in the order of their nodes" {
    chain_of router isis
    under r1 "isis 1" "import-route ospf 5 level-1 route-policy P no-sid" "undo import-route isis level-1 into level-2"
    under r1 "route-policy P permit node 30" "if-match community-filter 1"
    under r1 "route-policy P deny node 10" "if-match tag 4" "if-match protocol direct static"
    under r1 "route-policy P permit node 20" "if-match ip-prefix L" "apply cost 9"
    append r1 "ip ip-prefix L index 20 permit 0.0.0.0 24" "ip ip-prefix L index 5 deny 10.0.0.0 8 less-equal 16" \
        "ip ip-prefix L permit 172.16.0.0 12 greater-equal 30"
    same "$(lowered r1 redistribute | jq -c '.[] | [.protocol, .instance, ."from-level", ."to-level", ."keeps-sids", ."default-action"]')" \
        $'["ospf","5",null,1,false,"reject"]\n["isis","1",1,2,null,"reject"]'
    same "$(statements r1)" "reject protocol=connected,static tag=4; \
!10.0.0.0/8:8-16 0.0.0.0/0:24-24 172.16.0.0/12:30-32 metric=9 accept; not-simulated=if-match community-filter accept"
    sed -i '/^ip ip-prefix/d' net/r1.cfg
    contains "$(query .message)" "the prefix list 'L' is not defined"
}

@test "leaking, flexible algorithms, policies, tunnels and BGP SIDs reach the model" {
    config r1 <"$ROOT/tests/fuzz/seeds/vrp.cfg"
    lacks "$(query .rule)" unread-statement
    same "$(lowered r1 redistribute | jq -c '.[] | [.protocol, ."from-level", ."to-level", .metric, .tag]')" \
        $'["static",null,2,50,null]\n["isis",2,1,null,9]'
    same "$(lowered r1 summary arrays)" '[{"level":2,"prefix":"10.8.0.0/16"}]'
    same "$(lowered r1 flex-algo)" '[{"algorithm":128,"definition":{"exclude-any":[3],"metric-type":"min-delay","priority":200}}]'
    same "$(lowered r1 flex-algo-attributes)" '{"admin-group":[3],"min-delay":800}'
    same "$(lowered r1 bgp-prefix-sids)" '{"prefix-sid":[{"label-index":900,"prefix":"203.0.113.1/32"}]}'
    same "$(lowered r1 sr-policies | jq -c '.policy[] | [.name, .color, .endpoint, ."candidate-path"[]."segment-list"[].name]')" \
        $'["to-pe4",5,"192.0.2.4","via-p1"]\n["Tunnel1",null,"192.0.2.5","far"]'
    same "$(lowered r1 sr-policies | jq -c '[."segment-list"[1].segment[] | .label // .address]')" '[48020,48020,"10.4.5.5"]'
}
