#!/usr/bin/env bats
# What IOS XR's statements mean, and its defaults.

load helpers
load read

IPV4="address-family ipv4 unicast"
IPV6="address-family ipv6 unicast"
LOOPBACK="router isis 1 interface Loopback0 $IPV4"
TO_R2="router isis 1 interface Gi0/0/0/2"

# sid IGP NAME WORDS: a prefix-sid line on the router's loopback.
sid() {
    if [[ $1 == isis ]]; then
        append "$2" "$LOOPBACK prefix-sid $3"
    else
        append "$2" "router ospf 1 area 0 interface Loopback0 prefix-sid $3"
    fi
}

@test "the default blocks are 16000-23999 and 15000-15999" {
    for igp in isis ospf; do
        iosxr_chain $igp
        findings_are ""
        same "$(table usage block,lower,upper --router r1)" "srgb 16000 23999; srlb 15000 15999"
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        entry_is r2 10.0.0.3/32 "16003 pop - r3"
    done
}

@test "an instance's SRGB beats the router's" {
    for igp in isis ospf; do
        iosxr_chain $igp
        append r1 "segment-routing" " global-block 30000 30999" " local-block 5000 5999"
        append r2 "segment-routing global-block 30000 30999" "router $igp 1 segment-routing global-block 40000 40999"
        entry_is r1 10.0.0.3/32 "30003 swap 40003 r2"
        contains "$(table usage block,lower,upper --router r1)" "srlb 5000 5999"
    done
}

@test "an absolute SID is an index from the router's own SRGB" {
    for igp in isis ospf; do
        iosxr_chain $igp
        append r3 "segment-routing global-block 30000 30999"
        sid $igp r3 "absolute 30999"
        entry_is r1 10.0.0.3/32 "16999 swap 16999 r2"
        sid $igp r3 "absolute 31000"
        contains "$(query .rule)" absolute-outside-srgb
    done
}

@test "explicit-null and php-disable" {
    for igp in isis ospf; do
        iosxr_chain $igp
        sid $igp r3 "index 3 explicit-null"
        entry_is r2 10.0.0.3/32 "16003 swap 0 r3"
        sid $igp r3 "index 3 php-disable"
        entry_is r2 10.0.0.3/32 "16003 swap 16003 r3"
    done
}

@test "an anycast SID needs n-flag-clear" {
    for igp in isis ospf; do
        iosxr_chain $igp
        local under="router isis 1 interface Loopback1 $IPV4"
        [[ $igp == isis ]] || under="router ospf 1 area 0 interface Loopback1"
        for router in r1 r3; do
            append $router "interface Loopback1 ipv4 address 10.9.9.9/32" "$under prefix-sid index 99"
        done
        contains "$(query .rule)" anycast-node-flag
        for router in r1 r3; do append $router "$under prefix-sid index 99 n-flag-clear"; done
        findings_are ""
        entry_is r2 10.9.9.9/32 "16099 pop - r1; 16099 pop - r3"
    done
}

@test "strict-spf and flexible algorithms' SIDs claim their indexes" {
    for igp in isis ospf; do
        for algorithm in strict-spf "algorithm 128"; do
            iosxr_chain $igp
            sid $igp r3 "$algorithm index 103"
            same "$(table sids algorithm,index --router r3)" "0 3; $([[ $algorithm == strict-spf ]] && echo 1 || echo 128) 103"
            same "$(query 'select(.severity == "error") | .rule')" ""
            sid $igp r3 "$algorithm absolute 16002"
            contains "$(query .rule)" sid-collision
        done
    done
}

@test "the SID is the primary address's" {
    iosxr_chain isis
    append r3 "interface Loopback0" " ipv4 address 10.0.0.33/32 secondary"
    same "$(table sids prefix --router r3)" 10.0.0.3/32
    append r3 "interface Loopback0" " no ipv4 address 10.0.0.33/32 secondary"
    same "$(table sids prefix --router r3)" 10.0.0.3/32
    append r3 "interface Loopback0" " no ipv4 address"
    findings_are "sid-missing@r3 sid-not-advertised@r3"
}

@test "IS-IS's connected-prefix-sid-map gives SIDs by prefix" {
    iosxr_chain isis
    append r3 "interface Loopback1 ipv4 address 10.0.1.3/32" "router isis 1 interface Loopback1 $IPV4" \
        "router isis 1" " $IPV4" "  segment-routing mpls" "   connected-prefix-sid-map" \
        "    10.0.1.3/32 index 13 explicit-null" "    10.0.1.3/32 flex-algo 128 absolute 16113" \
        "    10.0.1.3/32 strict-spf index 213 interface Loopback1 php-disable" "   !" "  !" "  maximum-paths 4"
    findings_are flex-algo-participation@r3
    same "$(table sids prefix,algorithm,index,last_hop --router r3)" \
        "10.0.0.3/32 0 3 php; 10.0.1.3/32 0 13 explicit-null; 10.0.1.3/32 128 113 php; 10.0.1.3/32 1 213 no-php"
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    contains "$(table labels in_label,out_label --router r2)" "16013 0"
    for start in "segment-routing mpls" segment-routing; do
        iosxr isis 3 2
        append r3 "no $LOOPBACK prefix-sid" "router isis 1 $IPV4 $start connected-prefix-sid-map 10.0.0.3/32 index 2"
        same "$(query '"\(.rule) \(.line):\(.column)"')" "sid-collision $(place_of r3 connected " 2" | awk -F: '{ print $1 ":" $2 + 1 }')"
    done
}

@test "mappings count only where the IGP advertises them" {
    for igp in isis ospf; do
        iosxr_chain $igp
        local under="router $igp 1"
        [[ $igp == ospf ]] || under+=" $IPV4"
        sed -i /prefix-sid/d net/r3.cfg
        append r2 "segment-routing" " mapping-server" "  prefix-sid-map" "   address-family ipv4" "    10.0.0.3/32 500 range 10"
        entry_is r1 10.0.0.3/32 ""
        append r2 "$under segment-routing prefix-sid-map advertise-local"
        entry_is r1 10.0.0.3/32 "16500 swap 16500 r2"
        append r1 "$under segment-routing prefix-sid-map receive disable"
        entry_is r1 10.0.0.3/32 ""
    done
}

@test "an adjacency index counts from the SRLB, and must fit it" {
    iosxr_chain isis
    append r1 "$TO_R2 $IPV4 adjacency-sid index 999" "$TO_R2 $IPV4 adjacency-sid absolute 15005 protected"
    findings_are ""
    entry_is r1 r1:GigabitEthernet0/0/0/2 "15005 pop - r2; 15999 pop - r2"
    append r1 "$TO_R2 $IPV4 adjacency-sid index 1000"
    findings_are "local-sid-collision@r1"
    iosxr_chain ospf
    append r1 "segment-routing local-block 5000 5999" "router ospf 1 area 0 interface Gi0/0/0/2 adjacency-sid index 7"
    entry_is r1 r1:GigabitEthernet0/0/0/2 "5007 pop - r2"
}

@test "IS-IS metrics: 10, then the instance's, the interface's and the level's" {
    iosxr_triangle isis
    same "$(r1_metrics)" "10; 10"
    append r1 "router isis 1 $IPV4 metric 100"
    same "$(r1_metrics)" "100; 100"
    append r1 "$TO_R2 $IPV4 metric 300" "$TO_R2 $IPV4 metric 1 level 1"
    same "$(r1_metrics)" "300; 100"
    entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
    append r1 "$TO_R2 $IPV4 metric 7 level 2"
    same "$(r1_metrics)" "7; 100"
    append r1 "$TO_R2 $IPV4 metric maximum level 2"
    entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
}

@test "IS-IS runs both levels by default, and level 1 needs a common area" {
    iosxr isis 1 2
    iosxr isis 2 1
    sed -i /is-type/d net/*.cfg
    same "$(table topology scope,status --router r1)" "level-1 up; level-2 up"
    sed -i s/49.0001/49.0002/ net/r2.cfg
    same "$(table topology scope,status --router r1 | grep -o 'level-. up')" "level-2 up"
    append r1 "$TO_R2 circuit-type level-1"
    lacks "$(table topology status --router r1)" up
}

@test "metrics are narrow by default, which SR cannot use" {
    iosxr_chain isis
    sed -i /metric-style/d net/r2.cfg
    contains "$(query '"\(.rule)@\(.router)"')" narrow-metrics@r2
    append r2 "router isis 1 $IPV4 metric-style wide level 2"
    findings_are ""
}

@test "IS-IS runs on an interface only in the families that it lists" {
    iosxr_triangle isis
    append r1 "no $TO_R2 $IPV4"
    entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
}

@test "IPv6 has a topology of its own, unless single-topology is set" {
    iosxr_triangle isis
    for n in 1 2 3; do
        append r$n "interface Loopback0 ipv6 address 2001:db8::$n/128" "router isis 1 $IPV6 metric-style wide" \
            "router isis 1 $IPV6 segment-routing mpls" "router isis 1 interface Loopback0 $IPV6 prefix-sid index 6$n"
        for peer in 1 2 3; do
            ((peer == n)) || append r$n "interface Gi0/0/0/$peer ipv6 enable" "router isis 1 interface Gi0/0/0/$peer $IPV6"
        done
    done
    append r1 "$TO_R2 $IPV4 metric 100"
    entry_is r1 2001:db8::2/128 "16062 pop - r2"
    for n in 1 2 3; do append r$n "router isis 1 $IPV6 single-topology"; done
    entry_is r1 2001:db8::2/128 "16062 swap 16062 r3"
}

@test "the overload bit stops transit, but not when it is only for start-up" {
    iosxr_chain isis
    append r2 "router isis 1 set-overload-bit on-startup 300" "router isis 1 set-overload-bit on-startup wait-for-bgp level 2"
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    append r2 "router isis 1 set-overload-bit"
    entry_is r1 10.0.0.3/32 ""
}

@test "a link is out if its port is shut, in a VRF, or shut or passive in the IGP" {
    local line
    for line in "interface Gi0/0/0/2 shutdown" "interface Gi0/0/0/2 vrf A" "$TO_R2 shutdown" "$TO_R2 passive"; do
        iosxr_triangle isis
        append r1 "$line"
        entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
        same "$(query 'select(.severity == "error") | .rule')" ""
    done
    iosxr_triangle isis
    append r1 "interface preconfigure GigabitEthernet0/0/0/2" " shutdown"
    entry_is r1 10.0.0.2/32 "16002 pop - r2"
}

@test "switched ports and subinterfaces are passed over" {
    iosxr_triangle isis
    append r1 "interface Gi0/0/0/2.5 l2transport" " encapsulation dot1q 5" " shutdown" "!" \
        "interface Gi0/0/0/7" " l2transport" "  l2protocol cpsv tunnel" " !"
    findings_are ""
    entry_is r1 10.0.0.2/32 "16002 pop - r2"
}

@test "a VRF's addresses and IGP are not the network's" {
    iosxr_chain ospf
    for router in r1 r3; do
        append $router "interface Loopback9" " vrf A" " ipv4 address 10.0.0.2/32" "router ospf 1" " vrf A" \
            "  router-id 10.0.0.2" "  area 0" "   interface Loopback9" "router ospf 2" " vrf B" "  area 0"
    done
    findings_are ""
    entry_is r1 10.0.0.2/32 "16002 pop - r2"
}

@test "a subinterface is down with its port" {
    iosxr_triangle isis
    sed -i 's,0/0/0/2$,&.12,' net/r1.cfg
    entry_is r1 10.0.0.2/32 "16002 pop - r2"
    append r1 "interface Gi0/0/0/2 shutdown"
    entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
}

@test "instance-down: IS-IS without a NET" {
    iosxr_chain isis
    append r3 "router isis 1 no net 49.0001.0000.0000.0003.00"
    contains "$(query '"\(.rule)@\(.router)"')" instance-down@r3
    entry_is r1 10.0.0.3/32 ""
    append r3 "router isis 1 net 49.0001.0000.0000.0003.00"
    findings_are ""
}

@test "instance-down: not for an instance that is shut on purpose" {
    iosxr isis 1
    append r1 "router isis 2" " protocol shutdown" " $IPV4"
    findings_are ""
}

@test "an interface's address family runs without the instance's, but has no SR" {
    iosxr_chain isis
    append r3 "no router isis 1 $IPV4"
    append r2 "router isis 1 $IPV4 metric-style transition"
    same "$(table topology neighbor,status --router r3)" "r2 up"
    contains "$(query '"\(.rule)@\(.router)"')" sid-not-advertised@r3
}

@test "OSPF cost is 100 Mbit/s, or the reference, over the bandwidth" {
    iosxr_triangle ospf
    same "$(r1_metrics)" "1; 1"
    append r1 "interface Gi0/0/0/2 bandwidth 30000"
    same "$(r1_metrics)" "3; 1"
    append r1 "router ospf 1 auto-cost reference-bandwidth 400000"
    same "$(r1_metrics)" "13333; 400"
    append r1 "interface Gi0/0/0/2 bandwidth 1"
    sed -i 's,GigabitEthernet0/0/0/3,HundredGigE0/0/0/3,' net/r1.cfg
    same "$(r1_metrics)" "65535; 4"
}

@test "RSVP's bandwidth is not the interface's, even without indents" {
    iosxr_triangle ospf
    append r1 rsvp "interface Gi0/0/0/2" "bandwidth 1000" "interface Gi0/0/0/3" "bandwidth 1000" root \
        "interface Gi0/0/0/3" "bandwidth 50000"
    findings_are ""
    same "$(r1_metrics)" "1; 2"
}

@test "a bundle is as fast as its members that are up, and a subinterface as its port" {
    iosxr_triangle ospf
    sed -i 's,GigabitEthernet0/0/0/2,Bundle-Ether7,; s,GigabitEthernet0/0/0/3,Bundle-Ether7.30,' net/r1.cfg
    append r1 "router ospf 1 auto-cost reference-bandwidth 600000" \
        "interface Te0/0/0/"{5,6,7}" bundle id 7 mode active"
    same "$(r1_metrics)" "20; 20"
    append r1 "interface Te0/0/0/7 shutdown"
    same "$(r1_metrics)" "30; 30"
}

@test "interfaces have short names" {
    local names
    for names in Bundle-Ether:BE TenGigE:te TwentyFiveGigE:TF FortyGigE:Fo HundredGigE:Hu FourHundredGigE:FH; do
        iosxr_triangle isis
        sed -i "s,GigabitEthernet0/0/0/2,${names%:*}7," net/r1.cfg
        append r1 "router isis 1 interface ${names#*:}7 $IPV4 metric 5"
        contains "$(table topology interface,metric --router r1)" "${names%:*}7 5"
    done
}

@test "OSPF settings pass from the process to the area to the interface" {
    iosxr_triangle ospf
    append r1 "router ospf 1 cost 50"
    same "$(r1_metrics)" "50; 50"
    append r1 "router ospf 1 area 0.0.0.0 cost 40"
    same "$(r1_metrics)" "40; 40"
    append r1 "router ospf 1 area 0 interface Gi0/0/0/3 cost 30"
    same "$(r1_metrics)" "40; 30"
    append r1 "router ospf 1 passive enable" "router ospf 1 area 0 interface Gi0/0/0/3 passive disable"
    entry_is r1 10.0.0.2/32 "16002 swap 16002 r3"
}

@test "OSPF: an inherited network type, and SR on an area alone" {
    iosxr_chain ospf
    sed -i '/network point/d; /segment-routing mpls/d' net/r2.cfg
    append r2 "router ospf 1 area 0 segment-routing mpls"
    contains "$(query .rule)" adjacency-mismatch
    append r2 "router ospf 1 network point-to-point"
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "OSPF's router ID is the lowest-numbered loopback's" {
    iosxr_chain ospf
    append r3 "interface Loopback10 ipv4 address 10.0.0.1/32" "router ospf 1 router-id 10.0.0.1"
    contains "$(query .rule)" duplicate-id
    append r3 "no router ospf 1 router-id"
    findings_are ""
}

@test "TI-LFA needs fast-reroute per-prefix as well" {
    iosxr_triangle isis
    append r1 "$TO_R2 $IPV4 fast-reroute per-prefix ti-lfa"
    same "$(table protect protection --router r1)" "none; none"
    append r1 "$TO_R2 $IPV4 fast-reroute per-prefix"
    same "$(table protect protection,neighbor,stack --router r1)" "link r3 16002; none - -"
}

@test "TI-LFA repairs where no LFA does" {
    local on=("router ospf 1 fast-reroute per-prefix" "router ospf 1 fast-reroute per-prefix ti-lfa enable")
    # A ring of five. From r5, one of the shortest ways to r2 is back through r1.
    iosxr ospf 1 2 5 && iosxr ospf 2 1 3 && iosxr ospf 3 2 4 && iosxr ospf 4 3 5 && iosxr ospf 5 4 1
    append r1 "${on[0]}"
    contains "$(table protect fec,protection --router r1)" "10.0.0.2/32 none"
    append r1 "${on[1]}"
    contains "$(table protect fec,neighbor,stack --router r1)" "10.0.0.2/32 r5 16004"
    append r1 "router ospf 1 area 0 interface Gi0/0/0/2 fast-reroute disable"
    contains "$(table protect fec,protection --router r1)" "10.0.0.2/32 none"
}

# r1 reaches r2 directly, through r3, or at more cost through r4.
two_backups() {
    iosxr isis 1 2 3 4 && iosxr isis 2 1 3 4 && iosxr isis 3 1 2 && iosxr isis 4 1 2
    append r1 "router isis 1 interface Gi0/0/0/4 $IPV4 metric 15" "$TO_R2 $IPV4 fast-reroute per-prefix"{," ti-lfa"}
}

@test "SRLGs by value, name and group steer a repair, if the tie-breaker asks" {
    two_backups
    append r1 "srlg" " interface GigabitEthernet0/0/0/2" "  name DUCT" "  8 value 5" " !" \
        " interface GigabitEthernet0/0/0/3" "  group" "   1 WEST" "  !" " !" " group WEST" "  1 value 77" " !" " name DUCT value 77"
    findings_are ""
    same "$(table topology srlg --router r1)" "5,77; 77; -"
    contains "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r3"
    append r1 "router isis 1 $IPV4 fast-reroute per-prefix tiebreaker srlg-disjoint index 10"
    contains "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r4"
    append r1 "$TO_R2 $IPV4 fast-reroute per-prefix tiebreaker default"
    contains "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r3"
}

@test "an SRLG name or group that is not defined gets a warning" {
    iosxr isis 1 2
    append r1 "srlg interface Gi0/0/0/2 name DUCT" "srlg interface Gi0/0/0/2 group 1 WEST"
    same "$(query '"\(.severity) \(.rule)"' | uniq -c | xargs)" "2 warning unread-statement"
}

@test "the node-protecting tie-breaker" {
    iosxr isis 1 2 3 4 && iosxr isis 2 1 3 5 && iosxr isis 3 1 2 && iosxr isis 4 1 5 && iosxr isis 5 2 4
    append r1 "router isis 1 interface Gi0/0/0/4 $IPV4 metric 25" "$TO_R2 $IPV4 fast-reroute per-prefix"{," ti-lfa"}
    contains "$(table protect fec,neighbor --router r1)" "10.0.0.5/32 r3"
    append r1 "$TO_R2 $IPV4 fast-reroute per-prefix tiebreaker node-protecting index 100"
    contains "$(table protect fec,protection,neighbor --router r1)" "10.0.0.5/32 node r4"
}

@test "of two tie-breakers, the lower index wins in IS-IS, and the higher in OSPF" {
    local igp block at_99 at_101
    local -A ti_lfa=([isis]=ti-lfa [ospf]="ti-lfa enable")
    while read -r igp at_99 at_101 block; do
        # To r5, r3 avoids the SRLG but not r2, and r4 avoids r2 but not the SRLG.
        iosxr "$igp" 1 2 3 4 && iosxr "$igp" 2 1 3 5 && iosxr "$igp" 3 1 2 && iosxr "$igp" 4 1 6
        iosxr "$igp" 5 2 6 && iosxr "$igp" 6 4 5
        append r1 "srlg interface Gi0/0/0/"{2,4}" 1 value 7" "$block fast-reroute per-prefix"{," ${ti_lfa[$igp]}"}
        append r1 "$block fast-reroute per-prefix tiebreaker "{"node-protecting index 100","srlg-disjoint index 99"}
        contains "$(table protect fec,neighbor --router r1)" "10.0.0.5/32 $at_99"
        append r1 "$block fast-reroute per-prefix tiebreaker srlg-disjoint index 101"
        contains "$(table protect fec,neighbor --router r1)" "10.0.0.5/32 $at_101"
    done <<END
isis r3 r4 $TO_R2 $IPV4
ospf r4 r3 router ospf 1
END
}

@test "everyday tuning gets no finding" {
    iosxr isis 1
    append r1 "router isis 1 "{"nsf ietf","log adjacency changes","lsp-refresh-interval 65000","max-lsp-lifetime 65535"} \
        "router isis 1 "{"distribute link-state instance-id 32","lsp-gen-interval maximum-wait 5000 initial-wait 50"} \
        "router isis 1 $IPV4 "{"router-id Loopback0","mpls traffic-eng level-2-only","microloop avoidance segment-routing"} \
        "router isis 1 $IPV4 "{"spf prefix-priority high tag 5","maximum-paths 32","segment-routing mpls sr-prefer"} \
        "$TO_R2 "{"bfd fast-detect ipv4","hello-padding sometimes","hello-password keychain K","circuit-type level-2-only"} \
        "router ospf 1 "{"log adjacency changes detail","timers throttle spf 50 200 5000","segment-routing forwarding mpls"} \
        "router ospf 1 "{"segment-routing sr-prefer","max-metric router-lsa on-startup 300","bfd minimum-interval 50"} \
        "router ospf 1 "{"mpls traffic-eng router-id Loopback0","address-family ipv4 unicast","area 0 mpls traffic-eng"} \
        "router ospf 1 "{"authentication message-digest keychain K","nsr"} \
        "router static $IPV4 0.0.0.0/0 MgmtEth0/RP0/CPU0/0 192.0.2.1" "mpls oam" "mpls traffic-eng"
    same "$(query .message)" ""
}

@test "what is known but not simulated gets a note" {
    local line
    for line in "segment-routing srv6" "router isis 1 $IPV4 ucmp" "mpls static" \
        "mpls ldp address-family ipv6" "segment-routing traffic-eng on-demand color 7"; do
        iosxr isis 1
        append r1 "$line"
        same "$(query '"\(.severity) \(.rule)"')" "note not-simulated"
    done
}
