#!/usr/bin/env bats
# What Junos's interfaces, IS-IS, OSPF and SR mean, and its defaults.

load helpers
load read
load junos

TO_R2="protocols isis interface ge-0/0/2.0"
OSPF_TO_R2="protocols ospf area 0 interface ge-0/0/2.0"
SR="protocols isis source-packet-routing"

@test "a chain is clean, and pops at the last hop" {
    for igp in isis ospf; do
        junos_chain $igp
        findings_are ""
        entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
        entry_is r2 10.0.0.3/32 "16003 pop - r3"
    done
}

@test "index-range is a count, and an IGP's SRGB beats the router's" {
    junos_chain isis
    sets r2 "protocols mpls label-range srgb-label-range 20000 24000"
    entry_is r2 10.0.0.3/32 "16003 pop - r3"
    contains "$(table usage block,lower,upper --router r2)" "srgb 16000 23999"
    append r2 "delete $SR srgb"
    same "$(table usage block,lower,upper --router r2)" "srgb 20000 24000"
    entry_is r1 10.0.0.3/32 "16003 swap 20003 r2"
}

@test "without an SRGB the labels are dynamic, and so unknown" {
    junos isis 1
    append r1 "delete $SR srgb"
    same "$(query '"\(.severity) \(.rule)"')" "note srgb-missing"
}

@test "explicit-null and ultimate-hop-popping cover the instance's SIDs" {
    junos_chain isis
    sets r3 "$SR explicit-null"
    sets r1 "$SR ultimate-hop-popping"
    entry_is r2 10.0.0.3/32 "16003 swap 0 r3"
    entry_is r2 10.0.0.1/32 "16001 swap 16001 r1"
}

@test "node-segment lands on the router ID, else on the primary address, else on the lowest" {
    junos isis 1
    sets r1 "interfaces lo0 unit 0 family inet address "{127.0.0.1,9.0.0.1,11.0.0.1}/32
    same "$(r1_sids)" "9.0.0.1/32 0 1"
    sets r1 "interfaces lo0 unit 0 family inet address 11.0.0.1/32 primary"
    same "$(r1_sids)" "11.0.0.1/32 0 1"
    sets r1 "routing-options router-id 10.0.0.1"
    same "$(r1_sids)" "10.0.0.1/32 0 1"
    sets r1 "routing-options router-id 8.0.0.1"
    same "$(r1_sids)" "11.0.0.1/32 0 1"
}

@test "an ipv6-index needs an IPv6 address on lo0" {
    junos isis 1
    sets r1 "$SR node-segment ipv6-index 61"
    findings_are "sid-not-advertised@r1"
    sets r1 "interfaces lo0 unit 0 family inet6 address 2001:db8::1/128"
    findings_are ""
    same "$(r1_sids)" "10.0.0.1/32 0 1; 2001:db8::1/128 0 61"
}

@test "an IS-IS metric is 10, and stops at 63 without wide-metrics-only" {
    junos_chain isis
    same "$(r1_metrics)" 10
    sets r1 "$TO_R2 level 2 metric 64" "$TO_R2 level 1 metric 5"
    same "$(r1_metrics)" 64
    append r1 "delete protocols isis level 2 wide-metrics-only"
    same "$(r1_metrics)" 63
    findings_are ""
}

@test "a reference bandwidth goes by the port's name, its speed, or the unit's bandwidth" {
    for igp in isis ospf; do
        junos_chain $igp
        sets r1 "protocols $igp reference-bandwidth 1000g"
        same "$(r1_metrics)" 1000
        sets r1 "interfaces ge-0/0/2 speed 100m"
        same "$(r1_metrics)" 10000
        sets r1 "interfaces ge-0/0/2 unit 0 bandwidth 2500000000"
        same "$(r1_metrics)" 400
        findings_are ""
    done
}

@test "a bundle is as fast as its members that are up, and an et- port's speed is a guess" {
    junos_chain ospf
    sed -i 's,ge-0/0/2,ae1,' net/r1.cfg
    sets r1 "protocols ospf reference-bandwidth 400g" "interfaces xe-0/0/3 disable" \
        "interfaces xe-0/0/"{1,2,3}" gigether-options 802.3ad ae1"
    same "$(r1_metrics)" 20
    findings_are ""
    sed -i 's,ae1\([ .]\),et-0/0/0\1,' net/r1.cfg
    same "$(r1_metrics)" 4
    findings_are "not-simulated@r1"
}

@test "OSPF costs 1 on a fast port, and 0 on the loopback" {
    junos_chain ospf
    same "$(r1_metrics)" 1
    same "$(circuit r1 lo0.0 .cost)" 0
    sets r1 "$OSPF_TO_R2 metric 70"
    same "$(r1_metrics)" 70
}

@test "a link is down with its port, its unit, its level or its family iso" {
    for line in "set interfaces ge-0/0/2 disable" "set interfaces ge-0/0/2 unit 0 disable" \
        "set $TO_R2 disable" "set $TO_R2 level 2 disable" "set $TO_R2 passive" \
        "set $TO_R2 level 2 passive" "delete interfaces ge-0/0/2 unit 0 family iso" \
        "set protocols isis disable" "set routing-instances red interface ge-0/0/2.0"; do
        junos_chain isis
        append r1 "$line"
        same "$line: $(table topology neighbor,status --router r2 | tr ';' '\n' | grep -c ' up$')" "$line: 1"
    done
}

@test "Ethernet is broadcast unless it is told otherwise" {
    junos_chain isis
    append r1 "delete $TO_R2 point-to-point"
    contains "$(query .rule)" adjacency-mismatch
    append r2 "delete protocols isis interface ge-0/0/1.0 point-to-point"
    findings_are ""
}

@test "an SR link without family mpls is reported" {
    junos_chain isis
    append r1 "delete interfaces ge-0/0/2 unit 0 family mpls"
    findings_are "not-simulated@r1"
    same "$(model r1 | sorted_jq -c '.. | ."ietf-mpls:mpls"?.interfaces.interface[]?')" '{"mpls-enabled":false,"name":"ge-0/0/2.0"}'
}

@test "source-packet-routing with only SRv6 in it is no SR-MPLS" {
    junos_base isis 1
    sets r1 "$SR srv6 locator main end-sid 2001:db8::1"
    findings_are "not-simulated@r1"
    lacks "$(model r1)" segment-routing
    sets r1 "$SR node-segment ipv4-index 1"
    contains "$(query .rule)" srgb-missing
}

@test "the attached bit may be ignored, or not sent" {
    junos isis 1
    sets r1 "protocols isis "{ignore,suppress}-attached-bit
    same "$(lowered r1 ignores-attached-bit) $(lowered r1 attached-bit)" 'true "never"'
}

@test "cRPD's ports need no family but inet, and its loopback is lo.0" {
    junos_chain isis
    sed -i '/ge-.* family \(iso\|mpls\)/d; s,ge-0/0/2,eth1,; s/interface lo0.0/interface lo.0/' net/r1.cfg
    findings_are ""
    entry_is r2 10.0.0.1/32 "16001 pop - r1"
}

@test "interface all takes the units that no block names, and lends those nothing" {
    for igp in isis ospf; do
        junos_triangle $igp
        member="protocols isis interface" settings=(point-to-point "level 2 metric 50") usual=10
        [[ $igp == isis ]] || member="protocols ospf area 0 interface" settings=("interface-type p2p" "metric 50") usual=1
        append r1 "delete $member ge-0/0/2.0" "delete $member lo0.0"
        sets r1 "${settings[@]/#/$member all }" "interfaces fxp0 unit 0 family inet address 192.0.2.1/24"
        sets r2 "interfaces fxp0 unit 0 family inet address 192.0.2.1/24"
        same "$(r1_metrics)" "50; $usual"
        entry_is r3 10.0.0.1/32 "16001 pop - r1"
        findings_are ""
    done
}

@test "an interface may be typed without its unit, a unit with its port, and in OSPF as an address" {
    junos_chain isis
    sets r1 "protocols isis interface ge-0/0/2 level 2 metric 7" "interfaces lo0.0 family inet address 9.0.0.1"
    same "$(r1_metrics) $(r1_sids)" "7 9.0.0.1/32 0 1"
    junos_chain ospf
    sed -i 's,interface ge-0/0/2.0,interface 10.1.2.1,' net/r1.cfg
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "overload with a timeout holds only at the start" {
    junos isis 1
    isis='.. | ."ietf-isis:isis"? | values | [.overload.status, ."overload-max-metric".timeout] | tojson'
    sets r1 "protocols isis overload"
    same "$(model r1 | sorted_jq -r "$isis")" "[true,null]"
    sets r1 "protocols isis overload advertise-high-metrics"
    same "$(model r1 | sorted_jq -r "$isis")" '[null,"infinity"]'
    sets r1 "protocols isis overload timeout 300"
    same "$(model r1 | sorted_jq -r "$isis")" "[null,null]"
    junos ospf 1
    sets r1 "protocols ospf overload"
    contains "$(model r1)" stub-router
    sets r1 "protocols ospf overload timeout 300"
    lacks "$(model r1)" stub-router
}

@test "the NET is on any interface, or in the instance" {
    junos isis 1
    append r1 "delete interfaces lo0 unit 0 family iso"
    contains "$(query .rule)" instance-down
    sets r1 "protocols isis net 49.0001.0000.0000.0009.00"
    findings_are ""
    contains "$(model r1)" '"system-id": "0000.0000.0009"'
}

@test "the IPv6 topology has its own metric" {
    junos isis 1 2
    sets r1 "protocols isis topologies ipv6-unicast" "interfaces ge-0/0/2 unit 0 family inet6" \
        "$TO_R2 level 2 metric 30"
    contains "$(query .message)" "without an ipv6-unicast-metric"
    sets r1 "$TO_R2 level 2 ipv6-unicast-metric 40"
    same "$(circuit r1 ge-0/0/2.0 '"\(.metric.value) \(.topologies.topology[0].metric.value)"')" "30 40"
}

@test "a level's key signs hellos too, and no key is shown" {
    junos_chain isis
    sets r1 'protocols isis level 2 authentication-key "hunter2"' 'protocols isis authentication-kye hunter2'
    contains "$(query .message)" "only one end of a link has authentication"
    lacks "$(srkit check net; srkit convert --force net/r1.cfg 2>&1)" hunter2
    sets r1 "protocols isis level 2 no-hello-authentication"
    findings_are "unread-statement@r1"
}

@test "OSPF's dead interval is four hellos, and the MTU leaves room for the header and tags" {
    junos_chain ospf
    sets r1 "$OSPF_TO_R2 hello-interval 5" "interfaces ge-0/0/2 mtu 9192" "interfaces ge-0/0/2 vlan-tagging"
    sets r2 "protocols ospf area 0 interface ge-0/0/1.0 "{"hello-interval 5","dead-interval 20"} \
        "interfaces ge-0/0/1 unit 0 family inet mtu 9174"
    findings_are ""
    sets r1 "interfaces ge-0/0/2 flexible-vlan-tagging"
    contains "$(query .message)" 9170
}

@test "OSPF areas may be stubs, and have ranges" {
    junos ospf 1
    sets r1 "protocols ospf area 1 stub default-metric 10 no-summaries" "protocols ospf area 2 nssa" \
        "protocols ospf area 1 area-range 10.1.0.0/16 restrict"
    same "$(model r1 | sorted_jq -c '[.. | .areas?.area[1:]?[]? | [."area-type", .summary, .ranges.range[0].advertise]]')" \
        '[["ietf-ospf:stub-area",false,false],["ietf-ospf:nssa-area",null,null]]'
}

@test "TI-LFA needs both the instance's option and the interface's" {
    for igp in isis ospf; do
        junos_triangle $igp
        link="$TO_R2 level 2"
        [[ $igp == isis ]] || link=$OSPF_TO_R2
        sets r1 "$link post-convergence-lfa node-protection cost 100"
        same "$(circuit r1 ge-0/0/2.0 '."fast-reroute"')" null
        sets r1 "protocols $igp backup-spf-options use-post-convergence-lfa maximum-labels 5"
        contains "$(circuit r1 ge-0/0/2.0 '."fast-reroute"')" node-protection
        contains "$(table protect fec,neighbor --router r1)" "10.0.0.2/32 r3"
        findings_are ""
    done
}

@test "link-protection is LFA, and remote with remote-backup-calculation" {
    junos_triangle isis
    sets r1 "$TO_R2 link-protection"
    same "$(circuit r1 ge-0/0/2.0 '."fast-reroute".lfa | tojson')" '{"enabled":true}'
    sets r1 "protocols isis backup-spf-options remote-backup-calculation"
    same "$(circuit r1 ge-0/0/2.0 '."fast-reroute".lfa."remote-lfa".enabled')" true
}

@test "an adjacency's index is in the SRGB, and its label in the static range" {
    junos_chain isis
    sets r1 "protocols mpls label-range static-label-range 5000 5999" \
        "$TO_R2 level 2 ipv4-adjacency-segment "{"protected label 5001","unprotected index 100"}
    findings_are ""
    same "$(table sids type,label --router r1)" "prefix 16001; adjacency 5001; adjacency 16100"
    sets r1 "$TO_R2 level 2 ipv4-adjacency-segment protected label 6000"
    findings_are "adj-sid-outside-srlb@r1"
}

@test "an interface-group gives its members one adjacency SID" {
    junos_triangle isis
    sets r1 "protocols isis interface-group both "{"interface ge-0/0/2.0 weight 3","interface ge-0/0/3.0"} \
        "protocols isis interface-group both level 2 ipv4-adjacency-segment unprotected label 1000001"
    findings_are ""
    same "$(table sids type,label --router r1)" "prefix 16001; adjacency 1000001; adjacency 1000001"
}

@test "mappings count once an IGP names their entry" {
    junos_chain isis
    append r3 "delete $SR node-segment"
    sets r1 "routing-options source-packet-routing mapping-server-entry ldp prefix-segment-range all "{"start-prefix 10.0.0.3/32","start-index 303","size 10"}
    lacks "$(table labels fec --router r2)" 10.0.0.3/32
    sets r1 "$SR mapping-server ldp"
    entry_is r1 10.0.0.3/32 "16303 swap 16303 r2"
    sets r1 "$SR mapping-server lpd"
    contains "$(query .message)" "the mapping-server-entry 'lpd' is not defined"
}

@test "SRLGs are named under routing-options" {
    junos isis 1 2
    sets r1 "routing-options srlg duct srlg-value 7" "protocols mpls interface ge-0/0/2.0 srlg [ duct bridge ]"
    same "$(lowered r1 srlgs .srlg)" "[7]"
    same "$(query .message)" "the srlg 'bridge' is not defined, so it is left out"
}

@test "each isis-instance has its own links and SIDs" {
    junos_chain isis
    sed -i 's,isis \(interface ge-0/0/3\),isis-instance edge \1,' net/r2.cfg
    sets r2 "protocols isis-instance edge "{"level 1 disable","interface lo0.0","net 49.0002.0000.0000.0012.00"} \
        "protocols isis-instance edge source-packet-routing "{"srgb start-label 16000 index-range 8000","node-segment ipv4-index 2"}
    entry_is r3 10.0.0.2/32 "16002 pop - r2"
    lacks "$(table labels fec --router r1)" 10.0.0.3/32
}

@test "what is unknown in an IGP is noted, a slip is a warning, and the rest is quiet" {
    junos isis 1
    sets r1 "interfaces ge-0/0/5 unit 0 family vpls" "snmp community public" "protocols lldp interface all" "protocols isis lsp-lifetime 65535" \
        "protocols ospf3 area 0 interface all" "policy-options policy-statement bgp then prefix-segment odd"
    findings_are ""
    sets r1 "protocols isis new-knob 5" "$SR node-segment ipv4-indx 9" "$SR srv6 locator a"
    same "$(query '"\(.severity) \(.rule)"' | sort | xargs)" \
        "note not-simulated note unread-statement warning unread-statement"
}

@test "what render writes gives the same labels and repairs" {
    for igp in isis ospf; do
        junos_triangle $igp
        link="$TO_R2 level 2" attach="isis export"
        [[ $igp == isis ]] || link=$OSPF_TO_R2 attach="ospf source-packet-routing prefix-segment"
        second="interfaces lo0 unit 0 family inet address 10.9.9.9/32"
        sets r1 "$second" "protocols $attach more" "protocols $igp backup-spf-options use-post-convergence-lfa" \
            "policy-options policy-statement more "{"from route-filter 10.9.9.9/32 exact","then prefix-segment index 99","then accept"} \
            "$link "{"post-convergence-lfa node-protection","ipv4-adjacency-segment protected label 1000001"} \
            "protocols $igp source-packet-routing "{explicit-null,"mapping-server m"} \
            "routing-options source-packet-routing mapping-server-entry m prefix-segment 10.2.3.0/24 index 23"
        tables() { srkit labels net && srkit protect net && srkit sids --format tsv net | cut -f1-9 | sort; }
        before=$(tables)
        srkit render --router r1 net | sed 1d >snippet
        junos_base $igp 1 2 3
        sets r1 "$second"
        cat snippet >>net/r1.cfg
        alike "$(tables)" "$before"
        findings_are ""
    done
}
