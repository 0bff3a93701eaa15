#!/usr/bin/env bats
# The forms in which Junos's configuration comes: saved files, groups, logical systems, XML and JSON.

load helpers
load read
load junos

# in_group GROUP METRIC [PATTERN]
in_group() {
    sets r1 "groups $1 protocols isis interface ${3:-<ge-*>} level 2 metric $2"
}

@test "the seeds have only what is read" {
    for seed in junos junos-set; do
        config r1 <"$SEED_CONFIGS/$seed.cfg"
        same "$(query 'select(.rule != "not-simulated" and .severity != "note" or .rule == "unread-statement") | .message')" ""
        contains "$(table sids type)" prefix
    done
}

@test "a terminal log, RANCID and Oxidized give the same router" {
    config r1 <"$SEED_CONFIGS/junos.cfg"
    plain=$(model r1)
    sed 1d "$SEED_CONFIGS/junos.cfg" >body
    {
        printf '\xef\xbb\xbf%s\n' "--- JUNOS 23.4R1.9 Kernel 64-bit"
        printf '%s\n' "{master}" "ops@seed> show configuration"
        sed '20s/^/---(more 12%)---\r                \r/' body
        printf '%s\n' "" "{master:0}[edit]" "ops@seed# exit"
    } | sed 's/$/\r/' | config r1
    alike "$(model r1)" "$plain"
    { printf '%s\n' "#RANCID-CONTENT-TYPE: juniper" "#" '# Chassis "MX204 {' && cat body; } | config r1
    alike "$(model r1)" "$plain"
    { echo "# Model: mx204" && sed 's/^ *//' body; } | config r1
    alike "$(model r1)" "$plain"
}

@test "VyOS, prose and scripts are not taken for Junos" {
    junos isis 1
    printf '%s\n' "set system host-name vyos" "set interfaces ethernet eth0 address 10.0.0.1/24" \
        "set protocols isis interface eth0" >net/vyos
    echo "Remember to set protocols isis source-packet-routing on r2." >net/notes
    { echo '#!/bin/sh' && cat net/r1.cfg; } >net/deploy
    contains "$(query .message)" "a configuration of VyOS"
    rm net/vyos
    contains "$(srkit check net)" "1 router checked"
}

@test "a pattern fills in the blocks that it matches, and makes none" {
    junos_triangle isis
    in_group far 70 '"<ge-0/0/[3-9].*>"'
    same "$(r1_metrics)" "10; 10"
    sets r1 "apply-groups far"
    same "$(r1_metrics)" "10; 70"
    findings_are ""
}

@test "what is written beats a group, an inner group an outer, and the first the second" {
    junos_triangle isis
    in_group a 11 && in_group b 12 && in_group c 13
    sets r1 "apply-groups [ b a ]"
    same "$(r1_metrics)" "12; 12"
    sets r1 "protocols isis apply-groups c" "protocols isis interface ge-0/0/3.0 level 2 metric 5"
    same "$(r1_metrics)" "13; 5"
    sets r1 "protocols isis interface ge-0/0/2.0 apply-groups-except [ b c ]"
    append r1 "deactivate protocols isis interface ge-0/0/3.0 level 2 metric"
    same "$(r1_metrics)" "11; 13"
}

@test "enable overrules a group's disable, and an earlier one" {
    junos_chain isis
    sets r1 "groups shut interfaces <ge-*> disable" "interfaces ge-0/0/2 enable" "apply-groups shut" \
        "protocols isis level 2 "{disable,enable}
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    sets r1 "interfaces ge-0/0/2 disable"
    lacks "$(table labels fec --router r1)" 10.0.0.3
}

@test "a group may name the host, and one that is missing is a warning" {
    junos isis 1
    sed -i 's/set system host-name r1/set groups re0 system host-name core-re0/' net/r1.cfg
    sets r1 "groups re1 system host-name core-re1" "apply-groups [ re0 re1 gone ]"
    findings_are "unread-statement@core-re0"
    append r1 "delete apply-groups"
    sets r1 "groups node0 system host-name cluster" "apply-groups [ \"\${node}\" gone ]"
    findings_are "unread-statement@cluster"
}

@test "commands that reorder, and an open-ended interface-range that matters, are noted" {
    junos isis 1
    sets r1 "interfaces interface-range access unit 0 family ethernet-switching"
    findings_are ""
    sets r1 "interfaces interface-range core "{"mtu 9000","member ge-0/0/*"}
    append r1 "insert protocols isis export a before b"
    findings_are "not-simulated@r1 not-simulated@r1"
}

@test "each logical system is a router, on the host's ports" {
    junos_chain isis
    expected=$(srkit labels net)
    for n in 1 2; do
        sed "/host-name/d; s/^set/set logical-systems r$n/" "net/r$n.cfg"
    done | config host
    rm net/r[12].cfg
    sets host "system host-name host" "interfaces fxp0 unit 0 family inet address 192.0.2.1/24"
    alike "$(srkit labels net)" "$expected"
    contains "$(srkit check net)" "3 routers checked"
    sets host "logical-systems r2 protocols isis new-knob"
    findings_are "unread-statement@r2"
    sets host "interfaces ge-0/0/3 disable" "protocols ospf area 0 interface all"
    contains "$(srkit check net)" "4 routers checked"
    lacks "$(table labels fec --router r1)" 10.0.0.3
}

# What the XML and JSON below hold.
as_commands() {
    config r1 </dev/null
    sets r1 "system host-name r1" "interfaces lo0 unit 0 family "{"inet address 10.0.0.1/32","iso address 49.0001.0000.0000.0001.00"} \
        "interfaces xe-0/0/0 gigether-options 802.3ad ae0" "interfaces ae0 unit 0 family "{"inet address 10.1.2.1/24",iso,mpls} \
        "policy-options prefix-list own 10.0.0.1/32" \
        "policy-options policy-statement p term a "{"from prefix-list-filter own exact","from route-filter 10.8.0.0/16 upto /24"} \
        "policy-options policy-statement p term a then "{"tag 5","prefix-segment index 1",accept} \
        "protocols isis "{"export p","reference-bandwidth 400g","interface lo0.0 passive",source-packet-routing,"interface ae0.0 point-to-point"} \
        "protocols isis interface ae0.0 level 2 ipv4-adjacency-segment protected index 7" \
        "protocols mpls "{"label-range srgb-label-range 16000 23999","admin-groups red 1"} \
        "protocols source-packet-routing segment-list s h label 16002"
    model r1
}

@test "XML is the same tree, under its own element names" {
    expected=$(as_commands)
    rm net/r1.cfg
    cat >net/r1.xml <<'END'
<rpc-reply xmlns:junos="http://xml.juniper.net/junos/23.4R1/junos">
  <configuration junos:commit-user="ops">
    <groups><name>g</name><protocols><isis><interface><name>&lt;ae*&gt;</name><point-to-point/></interface></isis></protocols></groups>
    <apply-groups>g</apply-groups>
    <system><host-name>r1</host-name></system>
    <interfaces>
      <junos:comment>/* Ports. */</junos:comment>
      <interface><name>lo0</name>
        <unit><name>0</name><family><inet><address><name>10.0.0.1/32</name></address></inet>
          <iso><address><name>49.0001.0000.0000.0001.00</name></address></iso></family></unit>
        <unit><name>1</name><family><inet><address><name>10.7.7.7/32</name></address></inet></family></unit>
      </interface>
      <interface><name>xe-0/0/0</name><gigether-options><ieee-802.3ad><bundle>ae0</bundle></ieee-802.3ad></gigether-options></interface>
      <interface><name>ae0</name><unit><name>0</name>
        <family><inet><address><name>10.1.2.1/24</name></address></inet><iso>
        </iso><mpls/></family></unit></interface>
    </interfaces>
    <policy-options>
      <prefix-list><name>own</name><prefix-list-item><name>10.0.0.1/32</name></prefix-list-item></prefix-list>
      <policy-statement><name>p</name><term><name>a</name>
        <from><prefix-list-filter><list_name>own</list_name><exact/></prefix-list-filter>
          <route-filter><address>10.8.0.0/16</address><upto>/24</upto></route-filter></from>
        <then><tag><tag>5</tag></tag><prefix-segment><index>1</index></prefix-segment><accept/></then>
      </term></policy-statement>
    </policy-options>
    <routing-instances><instance><name>red</name><interface><name>lo0.1</name></interface></instance></routing-instances>
    <protocols>
      <isis>
        <export>p</export><reference-bandwidth>400g</reference-bandwidth><source-packet-routing/>
        <overload inactive="inactive"/>
        <interface><name>lo0.0</name><passive/></interface>
        <interface><name>ae0.0</name><level><name>2</name>
          <ipv4-adjacency-segment><protected><index><index-number>7</index-number></index></protected></ipv4-adjacency-segment>
        </level></interface>
      </isis>
      <mpls><label-range><srgb-label-range><name>16000</name><range-end>23999</range-end></srgb-label-range></label-range>
        <admin-groups><name>red</name><group-value>1</group-value></admin-groups></mpls>
      <source-packet-routing><segment-list><name>s</name><hop-list><name>h</name><label>16002</label></hop-list></segment-list></source-packet-routing>
    </protocols>
  </configuration>
  <cli><banner/></cli>
</rpc-reply>
END
    alike "$(srkit convert --format json net/r1.xml | jq -S .)" "$expected"
    lacks "$(query .rule) " unread-statement
}

@test "JSON is the same tree too" {
    expected=$(as_commands)
    rm net/r1.cfg
    cat >net/r1.json <<'END'
{"configuration": {
  "@": {"junos:commit-user": "ops"},
  "system": {"host-name": "r1"},
  "interfaces": {"interface": [
    {"name": "lo0", "unit": [{"name": 0, "family": {"inet": {"address": [{"name": "10.0.0.1/32"}]},
                                                    "iso": {"address": [{"name": "49.0001.0000.0000.0001.00"}]}}}]},
    {"name": "xe-0/0/0", "gigether-options": {"ieee-802.3ad": {"bundle": "ae0"}}},
    {"@": {"inactive": true}, "name": "xe-0/0/1", "gigether-options": {"ieee-802.3ad": {"bundle": "ae0"}}},
    {"name": "ae0", "unit": [{"name": 0, "family": {"inet": {"address": [{"name": "10.1.2.1/24"}]}, "iso": [null], "mpls": [null]}}]}]},
  "policy-options": {
    "prefix-list": [{"name": "own", "prefix-list-item": [{"name": "10.0.0.1/32"}]}],
    "policy-statement": [{"name": "p", "term": [{"name": "a",
      "from": {"prefix-list-filter": [{"list_name": "own", "exact": [null]}],
               "route-filter": [{"address": "10.8.0.0/16", "choice-ident": "upto", "choice-value": "/24"}]},
      "then": {"tag": {"tag": 5}, "prefix-segment": {"index": 1}, "accept": [null]}}]}]},
  "protocols": {
    "isis": {"export": ["p"], "reference-bandwidth": "400g", "source-packet-routing": [null],
      "interface": [{"name": "lo0.0", "passive": [null]},
                    {"name": "ae0.0", "point-to-point": [null],
                     "level": [{"name": 2, "ipv4-adjacency-segment": {"protected": {"index": {"index-number": 7}}}}]}]},
    "mpls": {"label-range": {"srgb-label-range": [{"name": 16000, "range-end": 23999}]},
             "admin-groups": [{"name": "red", "group-value": 1}]},
    "source-packet-routing": {"segment-list": [{"name": "s", "hop-list": [{"name": "h", "label": 16002}]}]}}}}
END
    alike "$(srkit convert --format json net/r1.json | jq -S .)" "$expected"
    # Tools sort the members, which puts a colour's value before its name.
    jq -S . net/r1.json >r1.json
    lacks "$(srkit check r1.json)" "not a whole number"
    lacks "$(query .rule) " unread-statement
    junos isis 2
    contains "$(table sids router,index)" "r1 1"
}
