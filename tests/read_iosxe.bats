#!/usr/bin/env bats
# What IOS XE's statements mean, and its defaults.

load helpers
load read
load read_ios

TO_R2="interface GigabitEthernet2"

# sids NAME FAMILY LINE...: entries of the router's own map.
sids() {
    under "$1" "segment-routing mpls" connected-prefix-sid-map " address-family $2" "${@:3}" " exit-address-family"
}

@test "the default blocks are 16000-23999 and 15000-15999" {
    for igp in isis ospf; do
        chain iosxe $igp
        append r1 "mpls label range 100 999"
        findings_are ""
        same "$(table usage block,lower,upper --router r1)" "srgb 16000 23999; srlb 15000 15999"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        entry_is r2 10.0.0.3/32 "16003 pop - r3"
    done
}

@test "blocks, absolute SIDs, and an entry as 15.5 writes it" {
    chain iosxe isis
    under r3 "segment-routing mpls" "global-block 30000 30999" "local-block 5000 5999"
    sids r3 ipv4 "  10.0.0.3/32 absolute 30033 range 1"
    entry_is r1 10.0.0.3/32 "16033 swap 16033 r2"
    same "$(table usage block,lower,upper --router r3)" "srgb 30000 30999; srlb 5000 5999"
    sids r3 ipv4 "  10.0.0.3/32 44 range 1"
    entry_is r1 10.0.0.3/32 "16044 swap 16044 r2"
}

@test "explicit-null holds for all of a router's SIDs" {
    chain iosxe ospf
    under r3 "segment-routing mpls" set-attributes " address-family ipv4" "  explicit-null" " exit-address-family"
    sids r3 "ipv4 strict-spf" "  10.0.0.3/32 index 103 range 1"
    same "$(table sids algorithm,last_hop --router r3)" "0 explicit-null; 1 explicit-null"
}

@test "SR must be on both in the IGP and on the router" {
    chain iosxe isis
    without r3 "^ segment-routing mpls"
    findings_are sid-not-advertised@r3
    chain iosxe isis
    sed -i '/^segment-routing mpls/,/^!/d' net/r3.cfg
    contains "$(query .message)" "it is off on the router"
}

@test "mappings are sent with advertise-local, and may be ignored" {
    for igp in isis ospf; do
        chain iosxe $igp
        without r3 "index 3"
        under r2 "segment-routing mpls" mapping-server " prefix-sid-map" "  address-family ipv4" \
            "   10.0.0.3/32 index 33 range 1" "  exit-address-family"
        entry_is r1 10.0.0.3/32 ""
        under r2 "router $igp 1" "segment-routing prefix-sid-map advertise-local"
        entry_is r1 10.0.0.3/32 "16033 swap 16033 r2"
        if [[ $igp == isis ]]; then
            under r1 "router isis 1" "segment-routing prefix-sid-map receive disable"
        else
            under r1 "router ospf 1" "no segment-routing prefix-sid-map receive"
        fi
        entry_is r1 10.0.0.3/32 ""
    done
}

@test "an anycast SID needs n-flag-clear" {
    for igp in isis ospf; do
        chain iosxe $igp
        for router in r1 r3; do
            under $router "interface Loopback1" "ip address 10.9.9.9 255.255.255.255" "ip router isis 1"
            sids $router ipv4 "  10.9.9.9/32 index 99 range 1"
            [[ $igp == isis ]] || under $router "router ospf 1" "router-id 10.0.0.${router#r}"
        done
        contains "$(query .rule)" anycast-node-flag
        under r1 "interface Loopback1" "${igp/ospf/ip ospf} prefix-attributes n-flag-clear"
        under r3 "interface Loopback1" "${igp/ospf/ip ospf} prefix-attributes n-flag-clear"
        findings_are ""
    done
}

@test "an adjacency index counts from the SRLB" {
    chain iosxe isis
    under r1 "$TO_R2" "isis adjacency-sid index 5 protected" "isis adjacency-sid absolute 15900"
    same "$(table sids type,label --router r1)" "prefix 16001; adjacency 15005; adjacency 15900"
}

@test "IS-IS metrics are narrow until they are made wide" {
    chain iosxe isis
    without r2 metric-style
    contains "$(query .rule)" narrow-metrics
    under r2 "router isis 1" "metric-style wide level-1"
    contains "$(query .rule)" narrow-metrics
    under r2 "router isis 1" "metric-style wide level-2"
    findings_are ""
}

@test "IS-IS metrics: 10, the process's, the interface's, by level" {
    chain iosxe isis
    same "$(r1_metrics)" 10
    under r1 "router isis 1" "metric 70 level-2"
    under r1 "$TO_R2" "isis metric 5 level-1"
    same "$(r1_metrics)" 70
    under r1 "$TO_R2" "isis metric 25 level-2"
    same "$(r1_metrics)" 25
    under r1 "int gi 2" "isis metric 30"
    same "$(r1_metrics)" 30
}

@test "passive-interface alone puts a loopback in IS-IS, at no cost" {
    chain iosxe isis
    under r3 "interface Loopback0" "no ip router isis 1"
    entry_is r1 10.0.0.3/32 ""
    under r3 "router isis 1" "passive-interface Loopback0"
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    same "$(circuit r3 Loopback0 .metric.value)" 0
}

@test "passive-interface default, and its exceptions" {
    for igp in isis ospf; do
        chain iosxe $igp
        under r1 "router $igp 1" "passive-interface default"
        same "$(r1_neighbors)" ""
        under r1 "router $igp 1" "no passive-interface Gi2"
        entry_is r1 10.0.0.2/32 "16002 pop - r2"
    done
}

@test "an IS-IS process may have no tag, and a second runs level 1" {
    chain iosxe isis
    sed -i 's/router isis 1/router isis/' net/r1.cfg
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    without r1 is-type
    under r1 "router isis B" "net 49.0002.0000.0000.0001.00"
    under r1 "router isis C" "vrf RED" "anything at all"
    same "$(lowered r1 control-plane-protocol '.[] | [.name, ."ietf-isis:isis"."level-type"]' | xargs)" "[null,null] [B,level-1]"
}

@test "IS-IS hello authentication and protocol shutdown" {
    chain iosxe isis
    under r1 "$TO_R2" "isis password hunter2"
    contains "$(query .message)" "only one end of a link has authentication"
    lacks "$(srkit check net)" hunter2
    under r2 "interface GigabitEthernet1" "isis authentication mode md5" "isis authentication key-chain K"
    findings_are ""
    under r1 "$TO_R2" "isis protocol shutdown"
    same "$(r1_neighbors)" ""
}

area_of() {
    lowered r1 area '.[] | select(any(.interfaces.interface[]; .name == "GigabitEthernet2")) | ."area-id"' | tr -d '"'
}

@test "OSPF's area: the interface's own, else that of the longest network" {
    ios_router iosxe ospf 1 2
    same "$(area_of)" 0.0.0.0
    under r1 "router ospf 1" "network 10.1.2.2 0.0.0.0 area 9" "network 10.1.2.0 0.0.0.255 area 1" \
        "network 0.0.0.0 255.255.255.255 area 8"
    same "$(area_of)" 0.0.0.1
    under r1 "router ospf 1" "network 10.1.2.0 255.255.255.252 area 2"
    same "$(area_of)" 0.0.0.2
    under r1 "router ospf 2" "network 10.1.2.1 0.0.0.0 area 7"
    same "$(area_of)" 0.0.0.2
    under r1 "$TO_R2" "ip ospf 2 area 3"
    same "$(area_of)" 0.0.0.3
}

@test "an unnumbered interface goes by the network of its lender" {
    ios_router iosxe ospf 1 2
    under r1 "$TO_R2" "no ip address" "ip unnumbered Loopback0"
    same "$(area_of)" 0.0.0.0
    same "$(lowered r1 unnumbered)" true
}

@test "OSPF's cost comes from 100 Mbit/s, or the reference, and the port" {
    chain iosxe ospf
    same "$(r1_metrics)" 1
    under r1 "router ospf 1" "auto-cost reference-bandwidth 100000"
    same "$(r1_metrics)" 100
    under r1 "$TO_R2" "speed 100"
    same "$(r1_metrics)" 1000
    under r1 "$TO_R2" "bandwidth 2000000"
    same "$(r1_metrics)" 50
    under r1 "$TO_R2" "ip ospf cost 7"
    same "$(r1_metrics)" 7
}

@test "a subinterface takes its bundle's speed and MTU, and is down with it" {
    chain iosxe ospf
    sed -i s/GigabitEthernet2/Port-channel1.10/ net/r1.cfg
    under r1 "interface Port-channel1" "no ip address"
    under r1 "interface Te0/1" "channel-group 1 mode active"
    under r1 "interface Te0/2" "channel-group 1 mode active"
    under r1 "router ospf 1" "auto-cost reference-bandwidth 100000"
    same "$(r1_metrics)" 5
    under r1 "interface Po1" "mtu 9000"
    same "$(lowered r1 mtu)" 9000
    under r1 "interface Po1" shutdown
    same "$(r1_neighbors)" ""
}

@test "OSPF's timers and authentication must agree" {
    chain iosxe ospf
    under r1 "$TO_R2" "ip ospf hello-interval 3"
    contains "$(query .rule)" adjacency-mismatch
    under r2 "interface GigabitEthernet1" "ip ospf hello-interval 3" "ip ospf dead-interval 12"
    findings_are ""
    under r1 "router ospf 1" "area 0 authentication message-digest"
    contains "$(query .message)" "only one end of a link has authentication"
    under r1 "$TO_R2" "ip ospf authentication null"
    findings_are ""
}

@test "max-metric counts unless it is only for starting" {
    ios_router iosxe ospf 1
    under r1 "router ospf 1" "max-metric router-lsa include-stub on-startup 300"
    same "$(lowered r1 stub-router)" ""
    under r1 "router ospf 1" "max-metric router-lsa include-stub"
    same "$(lowered r1 stub-router keys)" '["always"]'
}

@test "a script for a customer's router is recognised without a host name or an IGP" {
    for line in "encapsulation dot1Q 7" "ip vrf forwarding red"; do
        printf '%s\n' "interface GigabitEthernet2.7" " $line" " ip address 10.1.1.1 255.255.255.0" | config ce
        findings_are ""
    done
}

@test "a file that is cut short says so, also where a collector has dropped the byte count" {
    ios_router iosxe isis 1
    sed -i '1i ! Last configuration change at 10:00:00 UTC Mon Jan 5 2026' net/r1.cfg
    findings_are "cut-short@r1"
    append r1 end
    findings_are ""
}

@test "stub areas and ranges, and SR for one area" {
    ios_router iosxe ospf 1 2
    without r1 "^ segment-routing mpls"
    under r1 "$TO_R2" "ip ospf 1 area 1"
    under r1 "router ospf 1" "area 1 stub no-summary" "area 0 range 10.0.0.0 255.255.0.0 not-advertise" \
        "segment-routing area 0 mpls"
    same "$(lowered r1 area '.[] | [.summary, .ranges.range[]?.prefix, has("ietf-ospf-sr-mpls:segment-routing")]' | xargs)" \
        "[null,10.0.0.0/16,true] [false,false]"
}

ti_lfa() {
    if [[ $1 == isis ]]; then
        under r1 "router isis 1" "fast-reroute per-prefix level-2 all" "fast-reroute ti-lfa level-2" \
            "fast-reroute tie-break level-2 node-protecting 10"
    else
        under r1 "router ospf 1" "fast-reroute per-prefix enable prefix-priority low" \
            "fast-reroute per-prefix ti-lfa" "fast-reroute per-prefix tie-break node-protecting index 10"
    fi
}

@test "TI-LFA is set for the process, and an interface may opt out" {
    for igp in isis ospf; do
        triangle iosxe $igp
        ti_lfa $igp
        same "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r3; 10.0.0.3/32 r2"
        same "$(circuit r1 GigabitEthernet2 '.. | ."node-protection"?.priority // empty')" 10
        under r1 "$TO_R2" "isis fast-reroute protection level-2 disable" "ip ospf fast-reroute per-prefix protection disable"
        same "$(circuit r1 GigabitEthernet2 '."fast-reroute"')" null
    done
}

without_sr() {
    sed -i '/^segment-routing mpls/,/^!/d' "net/$1.cfg"
    without "$1" 'segment-routing\|adjacency-sid\|fast-reroute'
}

@test "what render writes reads back as the same labels" {
    for igp in isis ospf; do
        triangle iosxe $igp
        ti_lfa $igp
        without r3 "index 3"
        under r2 "segment-routing mpls" "global-block 30000 30999" set-attributes " address-family ipv4" \
            "  explicit-null" " exit-address-family" mapping-server " prefix-sid-map" "  address-family ipv4" \
            "   10.0.0.3/32 index 33 range 4" "  exit-address-family"
        under r2 "router $igp 1" "segment-routing prefix-sid-map advertise-local"
        sids r1 "ipv4 strict-spf" "  10.0.0.1/32 absolute 16101 range 1"
        [[ $igp == ospf ]] || under r1 "$TO_R2" "isis adjacency-sid absolute 15005 protected"
        renders_back iosxe labels:router,in_label,fec,action,out_label,neighbor protect:router,fec,neighbor,stack
    done
}

@test "LDP runs with mpls ip or autoconfig, and not after a global no mpls ip" {
    for igp in isis ospf; do
        ios_router iosxe $igp 1 2 3
        under r1 "$TO_R2" "mpls ip"
        same "$(ldp_interfaces r1)" GigabitEthernet2
        under r1 "$TO_R2" "no mpls ip" "no mpls ldp igp autoconfig"
        under r1 "router $igp 1" "mpls ldp autoconfig"
        same "$(ldp_interfaces r1)" GigabitEthernet3
        append r1 "no mpls ip"
        same "$(ldp_interfaces r1)" ""
    done
    same "$(lowered r1 prefer-sr)" ""
    under r1 "segment-routing mpls" set-attributes " address-family ipv4" "  sr-label-preferred"
    same "$(lowered r1 prefer-sr)" true
}

@test "redistribution goes into level 2, and into OSPF at 20" {
    ios_router iosxe isis 1
    under r1 "router isis 1" "redistribute static ip" "redistribute ospf 5 metric 7 level-1" \
        "no redistribute isis ip level-1 into level-2" "summary-address 10.0.0.0 255.255.0.0" \
        "default-information originate"
    under r1 "router ospf 5" "redistribute isis 1 level-1-2 metric-type 1 subnets tag 9"
    same "$(lowered r1 redistribute '.[] | del(.index, ."address-family")' | xargs -n1)" "{protocol:static,to-level:2}
{instance:5,metric:7,protocol:ospf,to-level:1}
{default-action:reject,from-level:1,instance:1,protocol:isis,to-level:2}
{instance:1,metric:20,metric-type:internal,protocol:isis,tag:9}"
    same "$(lowered r1 summary)" '[{"level":2,"prefix":"10.0.0.0/16"}]'
    same "$(lowered r1 default-route)" '["ipv4"]'
}

@test "an access list, or an unknown option, leaves redistribution unknown" {
    for line in "isis ip level-2 into level-1 distribute-list 100" "static sometimes" "ospf 1 match external 2"; do
        ios_router iosxe isis 1
        under r1 "router isis 1" "redistribute $line"
        same "$(lowered r1 term '.[] | has("not-simulated")')" true
    done
}

@test "flexible algorithms, with colours and delays" {
    ios_router iosxe isis 1 2
    under r1 "router isis 1" "affinity-map RED bit-position 5" "flex-algo 128" " advertise-definition" \
        " metric-type delay" " affinity" "  exclude-any" "   name RED" "flex-algo 129"
    under r1 "$TO_R2" "isis te-metric flex-algo 33 level-2" "isis affinity flex-algo" " name RED"
    under r1 performance-measurement "$TO_R2" " delay-measurement" "  advertise-delay 250"
    sids r1 "ipv4 algorithm 128" "  10.0.0.1/32 index 101 range 1"
    same "$(table sids algorithm,index)" "0 1; 128 101"
    same "$(lowered r1 flex-algo)" \
        '[{"algorithm":128,"definition":{"exclude-any":[5],"metric-type":"min-delay"}},{"algorithm":129}]'
    same "$(lowered r1 flex-algo-attributes '[."admin-group", ."min-delay", ."te-metric"]')" "[[5],250,33]"
}

@test "SR policies: explicit, dynamic and by a controller" {
    ios_router iosxe isis 1 2
    under r1 "segment-routing traffic-eng" "affinity-map" " name RED bit-position 3" "segment-list name VIA2" \
        " index 10 mpls label 16002" " index 20 address ipv4 10.0.0.3" "policy P" " color 7 end-point 10.0.0.3" \
        " binding-sid mpls 15100" " candidate-paths" "  preference 300" "   explicit segment-list VIA2" \
        "  preference 200" "   constraints" "    affinity" "     include-all" "      name RED" "   dynamic" \
        "    metric" "     type igp" "  preference 100" "   dynamic" "    pcep"
    same "$(lowered r1 segment)" '[{"index":10,"label":16002},{"address":"10.0.0.3","index":20}]'
    same "$(lowered r1 candidate-path '.[] | del(.discriminator)' | xargs -n1)" "{preference:300,segment-list:[{name:VIA2}]}
{dynamic:{include-all:[3],metric-type:igp},preference:200}
{controller:true,preference:100}"
}

@test "a policy's prefix segments, limit on segments, and drop" {
    ios_router iosxe isis 1 2
    under r1 "segment-routing traffic-eng" "segment-list name L" " index 1 mpls prefix 10.0.0.2 algorithm 1" \
        "policy P" " steering" "  path-invalidation drop" " candidate-paths" "  preference 1" "   dynamic" \
        "    metric" "     sid-limit 3"
    same "$(lowered r1 segment)" '[{"algorithm":1,"index":1,"prefix":"10.0.0.2/32"}]'
    same "$(lowered r1 dynamic)" '{"max-segments":3,"metric-type":"te"}'
    same "$(lowered r1 drop-upon-invalid)" true
}

@test "a script of short words is recognised and read" {
    chain iosxe ospf
    sed -i 's/^interface GigabitEthernet/int g/; s/^interface Loopback/int lo/; s/ip address/ip add/' net/r1.cfg
    sed -i '/^segment-routing mpls/,/^!/d; /segment-routing/d; s/network 10.*/passive lo0/' net/r1.cfg
    under r1 "int g2" "ip ospf 1 area 0" "no shut"
    same "$(r1_neighbors)" "r2 up"
}

@test "an SR-TE tunnel is a policy, and no link; an RSVP tunnel gets a note" {
    ios_router iosxe ospf 1 2
    under r1 "ip explicit-path name HOPS enable" "next-address 10.0.0.2" "next-label 16003"
    under r1 "interface Tunnel1" "ip unnumbered Loopback0" "tunnel mode mpls traffic-eng" "tunnel destination 10.0.0.3" \
        "tunnel mpls traffic-eng path-option 10 explicit name HOPS segment-routing" \
        "tunnel mpls traffic-eng path-option 20 dynamic segment-routing"
    same "$(lowered r1 sr-policies '.policy[] | [.name, .endpoint, ."candidate-path"[].preference]')" '["Tunnel1","10.0.0.3",991,981]'
    same "$(lowered r1 segment '[.[] | .address // .label]')" '["10.0.0.2",16003]'
    same "$(circuit r1 Tunnel1 .name)" ""
    sed -i '/path-option/s/ segment-routing//' net/r1.cfg
    same "$(query .message)" "TE tunnels are not simulated"
    same "$(lowered r1 sr-policies)" ""
}

@test "BGP gives a network the index of the map" {
    ios_router iosxe isis 1
    under r1 "router bgp 65000" "address-family ipv4" " network 10.0.0.1 mask 255.255.255.255" "exit-address-family" \
        "address-family ipv4 vrf RED" " segment-routing mpls" "exit-address-family"
    same "$(lowered r1 bgp-prefix-sids)" ""
    under r1 "router bgp 65000" "address-family ipv4" " segment-routing mpls" "exit-address-family"
    same "$(lowered r1 bgp-prefix-sids '."prefix-sid"')" '[{"label-index":1,"prefix":"10.0.0.1/32"}]'
}

@test "unknown lines of the IGP, SR and MPLS are reported, and others are not" {
    for line in "isis weigh links" "ip ospf weigh links" "ip address from somewhere"; do
        ios_router iosxe isis 1 2
        under r1 "$TO_R2" "$line"
        findings_are unread-statement@r1
    done
    ios_router iosxe isis 1 2
    under r1 "$TO_R2" "weigh links" "service instance 1 ethernet" " shutdown"
    findings_are ""
    same "$(lowered r1 interface '.[] | select(.enabled == false)')" ""
}

@test "a terminal's log is read past prompts and banners, and says if it is cut short" {
    ios_router iosxe isis 1
    sed -i '1i r1#sh run\nBuilding configuration...\n\nCurrent configuration : 812 bytes\n!\nbanner motd ^C\nhostname other\n^C' net/r1.cfg
    sed -i 's/$/\r/' net/r1.cfg
    findings_are cut-short@r1
    append r1 end "r1#"
    findings_are ""
}

@test "the fuzzer's seed is read whole" {
    config r1 <"$ROOT/tests/fuzz/seeds/iosxe.cfg"
    same "$(query 'select(.rule != "not-simulated") | .message')" ""
    same "$(lowered r1 platform)" '"iosxe"'
}
