#!/usr/bin/env bats
# Link-state dumps as text and as state data.

load helpers
load dumps

# after PATTERN LINE...: adds lines to the dump, after the first line that matches.
after() {
    printf '%s\n' "${@:2}" >.added
    sed -i "$(grep -n -m1 -- "$1" dump | cut -d: -f1)r .added" dump
}

@test "every form of an IS-IS database gives the same network" {
    for name in iosxr-isis iosxe-isis junos-isis vrp-isis sros-isis-json sros-isis-xml; do
        echo "$name"
        form $name
        holds_the_network
    done
}

@test "every form of an OSPF database gives the same network" {
    for name in iosxr-ospf iosxe-ospf junos-ospf frr-ospf-json ietf-ospf ietf-ospf-draft; do
        echo "$name"
        form $name
        holds_the_network
    done
    form frr-ospf
    holds_the_network '0101 '
}

@test "a terminal's prompts, pager marks, line ends and lost indents change nothing" {
    for name in iosxr-isis junos-isis vrp-isis iosxe-ospf junos-ospf; do
        echo "$name"
        form $name
        sed -i -e '1i r1#show it' -e 's/^ *//' -e '9s/^/ --More-- \x08\x08/' -e 's/$/  \r/' dump
        holds_the_network
    done
}

@test "no-break spaces are spaces" {
    form junos-isis
    sed -i '/^ /s/ /\xc2\xa0/g' dump
    holds_the_network
}

@test "no password is shown, even beside a finding" {
    for name in iosxr-isis junos-isis vrp-isis sros-isis-json isis-capture ospf-capture; do
        form $name
        for format in text json sarif; do
            run srkit check --format $format dump
            contains "$output" srgb-mismatch
            lacks "$output" hunter2
            lacks "$output" 68756e74657232
        done
    done
}

@test "a finding points at the line of the SID" {
    form iosxr-isis
    sed -i 's/Index: 3,/Index: 2,/' dump
    same "$(query 'select(.rule == "sid-collision") | .line' dump)" "$(grep -n 'Index: 2,' dump | tail -1 | cut -d: -f1)"
}

@test "the overload bit is read from each layout" {
    while read -r name edit; do
        form "$name"
        sed -i "$edit" dump
        same "$name $(table labels in_label,out_label --router r1 | grep '^1000[23]' | xargs)" "$name 10002 20002"
    done <<'EOF'
iosxr-isis /^r2.00-00/s,0/0/0,0/0/1,
vrp-isis /^0000.0000.0002.00-00/s,0/0/0,0/0/1,
junos-isis /^r2.00-00/,/TLVs/s/Attributes: 0x3/Attributes: 0x7/
EOF
}

@test "a purge is read from each layout" {
    while read -r name edit; do
        form "$name"
        sed -i "$edit" dump
        same "$name $(table sids prefix,type | grep prefix | xargs)" "$name 192.0.2.2/32 prefix 192.0.2.3/32 prefix"
    done <<'EOF'
iosxr-isis /^r1.00-00/s,900 /1200,(1100),
iosxe-isis /^r1.00-00/s,900 /1200,0 (1100),
vrp-isis /^0000.0000.0001.00-00/s,900,0 (1100),
junos-isis /^r1.00-00/s/900 secs/0 secs/
sros-isis-json 0,/: 900/s//: 0/
junos-ospf /\*7.0.0.1/s/ 100 / 3600 /
EOF
    form iosxe-ospf
    sed -i "$(($(grep -n -m1 'ID: 7.0.0.1' dump | cut -d: -f1) - 2))s/100/MAXAGE(3601)/" dump
    lacks "$(table sids prefix)" 192.0.2.1/32
}

@test "a leaked prefix is not the border's own" {
    form iosxr-isis
    after 'Index: 1,' '  Metric: 5  IP-Extended-Interarea 203.0.113.9/32' '    Prefix-SID Index: 9, Algorithm:0, R:0 N:0'
    contains "$(table sids router,prefix,type)" "r1 203.0.113.9/32 readvertised"
    form junos-isis
    after 'Value: 1$' '    IP extended prefix: 203.0.113.9/32 metric 5 down' '      Node SID, Flags: 0x00(R:0), Algo: SPF(0), Value: 9'
    contains "$(table sids router,prefix,type)" "r1 203.0.113.9/32 readvertised"
    form vrp-isis
    after 'Prefix-Sid 1 ' '+IP-Extended* 203.0.113.9 255.255.255.255 COST: 5' '   Prefix-Sid 9 Algorithm: 0 Flag: R:0'
    contains "$(table sids router,prefix,type)" "r1 203.0.113.9/32 readvertised"
}

@test "a capability that a border has leaked is not its own" {
    form iosxr-isis
    after 'Hostname: r1' '  Router Cap: 192.0.2.9 D:1 S:1' '    Segment Routing: I:1 V:0, SRGB Base: 90000 Range: 1000'
    holds_the_network
}

@test "SRv6 lines and other topologies are passed over" {
    form iosxr-isis
    after 'Index: 1,' '  SRv6 Locator: MT (IPv6 Unicast) fc00:1::/48 D:0 Metric: 1 Algorithm: 0' \
        '    Prefix Attribute Flags: X:0 R:1 N:0' '    END SID: fc00:1:: uN (PSP/USD)' \
        '  Metric: 1  MT (IPv4 Multicast) IS-Extended r3.00'
    holds_the_network
    contains "$(table sids router,prefix,type)" "r1 192.0.2.1/32 prefix"
}

@test "IOS XR and IOS XE: a flexible algorithm avoids a link with an excluded colour" {
    flexible() {
        form "$1"
        sed -i -e 's/^      Algorithm: 0/&\n      Algorithm: 128/' -e 's/Strict-SPF$/&, Flex-algo 128/' \
            -e "s/^    Prefix-SID Index: \(.\),.*/&\n    Prefix-SID Index: 20\1, Algorithm:$2, R:0 N:1/" dump
        after 'SRGB Base' "$3" '      Flex-Algo Exclude-Any Ext Admin Group:' '        0x00000000' '        0x00000004'
        after 'Address: 10.0.23.2' "${@:4}"
        table labels in_label,action --router r1 | grep '^1020[23] [sp]' | xargs
    }
    xr=(iosxr-isis 128 '      Algorithm: 128 Metric-Type: 0 Alg-type: 0 Priority: 128'
        '    Application Specific Link Attributes:')
    colours=('      Ext Admin Group:' '        0x00000000 0x00000004')
    same "$(flexible "${xr[@]}" '      L flag: 0' '      Standard Applications: 0x10 FLEX-ALGO' "${colours[@]}")" "10202 pop"
    same "$(flexible "${xr[@]}" '      L flag: 0' '      Standard Applications: 0x20 LFA' "${colours[@]}")" "10202 pop 10203 swap"
    same "$(flexible "${xr[@]}" '      L flag: 1' '      Standard Applications: 0x10 FLEX-ALGO' \
        '    Ext Admin Group: Length: 8' "${colours[1]}")" "10202 pop"
    same "$(flexible iosxe-isis ' Flex-algo 128' '    Flex algorithm: 128 Metric-Type: IGP Alg-type: SPF Priority: 128' \
        '    ASLA: L flag: 0, SA-Length 1, UDA-Length 0' '    Standard Applications: FLEX-ALGO' \
        '    Appl spec Ext Admin Group:' "${colours[1]}")" "10202 pop"
}

@test "where definitions are not read, a flexible algorithm is not simulated, and is no fault" {
    form junos-isis
    sed -i -e 's/^      SPRING Capability.*/&\n      SPRING Algorithm - Algo: 128/' \
        -e 's/^\(      Node SID, Flags: 0x[467].*Algo: \)SPF(0), Value: \(.\)/&\n\1Flex(128), Value: 20\2/' dump
    contains "$(table sids prefix,algorithm,index)" "192.0.2.3/32 128 203"
    expect 0 check dump
    contains "$output" not-simulated
}

@test "a table of host names gives the system IDs" {
    form iosxr-isis
    sed -i -e 's/IS-Extended r2.00/IS-Extended 0000.0000.0002.00/' \
        -e '1i Level  System ID      Dynamic Hostname\n 2   * 0000.0000.0001 r1\n 2     0000.0000.0002 r2' dump
    holds_the_network
}

@test "one log may hold the databases of both IGPs" {
    form iosxr-ospf
    mv dump ospf
    form iosxr-isis
    cat ospf >>dump
    same "$(table topology protocol | sort | uniq -c | xargs)" "4 IS-IS 4 OSPFv2"
}

@test "a SID that cannot be read is reported" {
    while read -r name edit; do
        form "$name"
        sed -i "$edit" dump
        contains "$name $(gaps)" "here cannot be read"
    done <<'EOF'
iosxr-isis s/Index: 2,/Index: two,/
iosxe-isis s/Algorithm: SPF, R:0 N:1 P:0/Algorithm: New, R:0/
junos-isis s/Value: 2$/Value: two/
vrp-isis s/Prefix-Sid 2 /Prefix-Sid two /
iosxr-ospf s/SID Index : 2/SID Index : two/
junos-ospf s/^      20000/      many/
EOF
}

@test "a dump that is cut short says so" {
    form iosxr-isis
    sed -i '$d' dump
    same "$(gaps)" "the level-2 database is cut short after 4 LSPs"
    form iosxr-isis
    sed -i 's/LSP count: 4/LSP count: 5/' dump
    contains "$(gaps)" "cut short"
    form junos-isis
    sed -i '/^r3.01-00/q' dump
    contains "$(gaps)" "this LSP ends before its TLVs"
    form frr-ospf-json
    sed -i '$d' dump
    refused "dump:$(($(wc -l <dump) + 1)): " "ends too early"
}

@test "a dump without SIDs is refused, with the command to run" {
    form iosxe-isis
    sed -i '/SID\|Interface IP/d' dump
    refused "leaves out the SIDs" "show isis database verbose"
    form junos-isis
    sed -i '/^    /d; /TLVs/d' dump
    refused "show isis database extensive"
    form iosxr-ospf
    sed -i '/Opaque Area Link/,$d' dump
    refused "show ospf database router, network and opaque-area"
}

@test "dumps that are not read are refused by name" {
    while IFS='|' read -r text name hint; do
        printf '%b\n' "$text" >dump
        refused "$name" "$hint"
    done <<'EOF'
Rtr Base ISIS Instance 0 Database (detail)|SR OS's IS-IS database as text|info json
{"vrfs": {"default": {"isisInstances": {"1": {"level": {"2": {"lsps": {}}}}}}}}|EOS's IS-IS database as JSON|show isis database detail
OSPF Router with ID(192.0.2.1) (Instance ID 1) (VRF default)|EOS's OSPF database|capture
{"isis-database-information": [{}]}|Junos's IS-IS database as XML or JSON|show isis database extensive
<rpc-reply><ospf-database-information></ospf-database-information></rpc-reply>|Junos's OSPF database|show ospf database extensive
{"areas": [{"levels": [{"att-p-ol": "0/0/0"}]}]}|FRRouting's IS-IS database as JSON|without json
OSPF Process 1 with Router ID 192.0.2.1\n Link State Database|VRP's OSPF database|capture
+ Level Number + Lsp Id + Sequence +|SR Linux's IS-IS database|tcpdump
{"level-database": [{"level-number": 2, "lsp-id": "0000.0000.0001.00-00"}]}|SR Linux's IS-IS database|tcpdump
Net-Inst default OSPFv2 Instance core Link State Database (type: All)|SR Linux's OSPF database|ip proto ospf
{"openconfig-network-instance:link-state-database": {"lsp": [{"lsp-id": "r1.00-00"}]}}|an IS-IS database in OpenConfig|show isis database
{"lsdb": {"lsa-types": {"lsa-type": [{"lsas": {"lsa": [{"link-state-id": "192.0.2.1"}]}}]}}}|an OSPF database in OpenConfig|show ospf database
OSPFv3 Router with ID (192.0.2.1)\n Router Link States (Area 0)|an OSPFv3 database|configurations
EOF
}

@test "a router's OpenConfig data is that router, even with a database in it" {
    jq '(.. | objects | select(has("isis")) | .isis)."link-state-database".lsp = [{"lsp-id": "r1.00-00"}]' \
        "$ROOT/tests/fuzz/seeds/openconfig.json" >dump
    contains "$(cat dump)" lsp-id
    alike "$(table sids prefix,index)" \
        "$(srkit sids --format tsv "$ROOT/tests/fuzz/seeds/openconfig.json" | columns prefix,index)"
}

@test "a link's MSD overrules the node's" {
    depths() {
        form junos-isis
        after 'SPRING Capability' "        Base MPLS Imposition MSD:Type:  1, Value: $1"
        after 'IP address: 10.0.12.1' "        Base MPLS Imposition MSD:Type: 1, Value: $2"
        srkit trace --from r1 --stack 10002/20003 dump | grep -o 'msd-exceeded.*' || echo fits
    }
    contains "$(depths 5 1)" "the MSD here is 1"
    contains "$(depths 1 1)" "the MSD here is 1"
    same "$(depths 1 2)" fits
}

@test "an empty file is reported if it is named like the configs beside it" {
    mkdir -p rancid/other
    cp "$ROOT/tests/fuzz/seeds/iosxr.cfg" rancid/r1
    touch rancid/r2 rancid/192.0.2.3 rancid/notes.txt rancid/other/lock
    same "$(query 'select(.rule == "no-routing-data") | "\(.severity) \(.file)"' rancid)" \
        $'warning rancid/192.0.2.3\nwarning rancid/r2'
}

# bats test_tags=slow
@test "a large dump gives the same on one thread and on several" {
    for format in eos-dump frr-dump; do
        python -S "$ROOT/bench/gen-network" --format $format 300 $format
        sed -i '0~500s/Metric: /Metric: x/' $format/lsdb.txt
        one=$(srkit check --jobs 1 $format || true)
        contains "$one" "cannot be read"
        same "$(srkit check --jobs 3 $format || true)" "$one"
    done
}

@test "OSPF: summaries and external routes are read, and a virtual link is reported" {
    form iosxr-ospf
    lsa() {
        printf '%s\n' "LS age: 1" "LS Type: $1" "Link State ID: $2" "Advertising Router: 192.0.2.3" "Length: 28" "${@:3}"
    }
    {
        lsa "Summary Links (Network)" 203.0.113.8 "Network Mask: /32" "TOS: 0  Metric: 5"
        lsa "Summary Links (AS Boundary Router)" 203.0.113.7 "Network Mask: /32" "TOS: 0  Metric: 5"
        for n in 7 8 9; do
            lsa "Opaque Area Link" "7.0.0.$n" "Extended Prefix TLV: Length: 20" "Route-type: $((n == 9 ? 5 : 3))" \
                "Prefix : 203.0.113.$n/32" "SID sub-TLV: Length: 8" "Flags : 0x40" "SID Index : $n"
        done
        echo "Type-5 AS External Link States"
        lsa "AS External Link" 203.0.113.9 "Network Mask: /32" "Metric Type: 2 (Larger)" "TOS: 0" "Metric: 20"
    } >>dump
    same "$(table labels in_label,out_label --router 192.0.2.2 | grep '^2000[89]' | xargs)" "20008 30008 20009 30009"
    after 'TOS 0' ' Link connected to: a Virtual Link' ' (Link ID) Far end: 192.0.2.3' ' TOS 0 Metrics: 5'
    same "$(gaps)" "the virtual link from 192.0.2.1 to 192.0.2.3 is not simulated"
}

state_network() {
    network <<'EOF'
defaults mt=true
router a index6=101 hop=explicit-null
router b index6=102 srgb=20000-20099,30000-30999 hop=no-php
router c index6=103
router d index6=104
router e sr=false
link a b ipv6=true metric=5/7
link a b ipv6=true metric=5/7
link b c d ipv6=true
link a d ipv6=true metric=30
link d e
map c 192.0.2.5/32 205
adj a eth0 15005
EOF
}

@test "the database of state --lsdb reads back with the same labels" {
    state_network
    for format in json xml; do
        srkit state --lsdb --format $format --router a net >dump
        alike "$(prefix_labels dump)" "$(prefix_labels net)"
        contains "$(table labels router,in_label,neighbor)" "a 15005 b"
    done
}

@test "IETF state: a flexible algorithm avoids a link with an excluded colour" {
    network <<'EOF'
router a
router b
router c
link a b
link b c
link a c metric=100
EOF
    srkit state --lsdb --format json --router a net >state.json
    # via EXCLUDED ATTRIBUTES: a's next hop to c in algorithm 128, if the cheap links have the attributes.
    via() {
        jq --arg excluded "$1" --argjson attributes "$2" '
            walk(if type != "object" then . else with_entries(
                if .key == "router-capability" then .value[0] += {
                    "ietf-isis-flex-algo:fad-tlvs": {"fad-tlv": [{"algo-number": 128, "priority": 1,
                        "metric-type": "iana-igp-metric-types:igp-metric", "calc-type": "iana-igp-algo-types:algo-spf",
                        "fa-ex-ag-sub-tlv": {"extended-admin-group": [$excluded]}}]}}
                elif .key == "sr-algorithm" then .value += [128]
                elif .key == "prefix-sid-sub-tlv" then .value += [.value[0] | .algorithm = 128 | ."index-value" += 200]
                elif .key == "instance" and .value[0].metric == 10 then
                    .value[0] += {"admin-group": 16, "ietf-isis-link-attr:asla-sub-tlvs": {"asla-sub-tlv": [$attributes]}}
                else . end) end)' state.json >dump
        table labels algorithm,fec,neighbor --router a | sed -n 's|^128 192.0.2.3/32 ||p'
    }
    flex='"sabm": {"sabm-bit": ["iana-igp-link-attr-apps:flex-algo-app"]}'
    same "$(via 00:00:00:10 "{$flex, \"admin-group\": \"10\"}")" c
    same "$(via 00:00:00:10 "{$flex, \"admin-group\": \"0a\"}")" b
    same "$(via 00:00:00:10 "{$flex, \"l-flag\": true}")" c
    same "$(via 00:00:00:10 '{"admin-group": "00:10"}')" c
    same "$(via 00:00:00:10 "{${flex/flex-algo-app/lfa-app}, \"admin-group\": \"10\"}")" b
    same "$(via 00:00:00:00:00:00:00:10 "{$flex}")" -
    contains "$(query .rule dump)" not-simulated
}

@test "a router's configuration with its state is that router, unless it is given as the live network" {
    state_network
    mkdir one
    srkit state --lsdb --format json --router a net |
        jq --slurpfile config net/a.json '."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"[0]."ietf-isis:isis".database as $database
            | $config[0] | ."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"[0]."ietf-isis:isis".database = $database' >one/a.json
    for path in one one/a.json; do
        same "$(srkit sids --format tsv $path | columns router | sort -u)" a
    done
    contains "$(srkit labels --format tsv --live one/a.json net/b.json | columns router,fec)" "c 192.0.2.4/32"
}

@test "in a directory, a log with a dump and a config is the config, unless the dump fills its first MiB" {
    local size
    for size in 1000000 1100000; do
        mkdir "$size"
        { cat "$ROOT/samples/dump/lsdb.txt" && yes '' | head -c "$size" && cat "$ROOT/samples/iosxr/p1.cfg"; } >"$size/p1.log"
    done
    contains "$(srkit check 1000000)" "1 router checked"
    contains "$(srkit check 1100000)" "5 routers checked"
}

@test "a config that starts after the first MiB is read, if no dump starts before" {
    mkdir net
    { yes '' | head -c 1100000 && cat "$ROOT/samples/iosxr/p1.cfg" "$ROOT/samples/dump/lsdb.txt"; } >net/p1.log
    contains "$(srkit check net)" "1 router checked"
}
