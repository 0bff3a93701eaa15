#!/usr/bin/env bats
# OpenConfig, and the gNMI envelopes that it comes in.
# shellcheck disable=SC2016 # jq's variables

load helpers
load read
load models

LINK='at("isis").interfaces.interface[1]'
INSTANCE='at("network-instance")[0]'

# The seed is r1 in r1 - r2 - r3, whose other routers are IOS XR's.
chain() {
    iosxr isis 2 1 3
    iosxr isis 3 2
    seed openconfig "${1:-.}"
}

like_the_seed() {
    alike "$(understood net/r1.*)" "$(understood "$SEED_CONFIGS/openconfig.json")"
    same "$(query 'select(.router == "r1") | .message')" ""
}

@test "sid-id is a label: its index is taken from the router's own SRGB" {
    chain 'at("reserved-label-block")[0].config += {"lower-bound": 20000, "upper-bound": 27999} | at("sid-id") = 20001'
    entry_is r3 10.0.0.1/32 "16001 swap 16001 r2"
    entry_is r1 10.0.0.3/32 "20003 swap 16003 r2"
    same "$(table sids index,label --router r1)" "1 20001"
}

@test "the router has no platform, and its SID says nothing of the N flag" {
    chain
    findings_are ""
    same "$(said '.["srkit-extensions:platform"], .["node-flag"]')" ""
    same "$(said '.metric.value')" 25
}

@test "XML, state alone, and names without modules mean the same" {
    seed openconfig
    as_xml
    like_the_seed
    rm net/*
    seed openconfig 'walk(if type == "object" and .config then .state = .config + {counters: {errors: 0}} | del(.config) else . end)'
    like_the_seed
    seed openconfig 'walk(if type == "object" then with_entries(.key |= sub(".*:"; "")) else . end)'
    like_the_seed
}

@test "config wins over state" {
    seed openconfig 'at("prefix-sid")[0].state = {prefix: "10.0.0.1/32", "sid-id": 16009}
        | at("srgbs").srgb[0].state = {"mpls-label-blocks": ["local"]}'
    like_the_seed
}

@test "an SRGB of several blocks keeps their order" {
    chain 'at("reserved-label-block") += [{"local-id": "first", config: {"local-id": "first", "lower-bound": 30000, "upper-bound": 30002}}]
        | at("mpls-label-blocks") = ["first", "global"] | at("sid-id") = 30001'
    entry_is r1 10.0.0.3/32 "16000 swap 16003 r2"
}

@test "blocks count only where IS-IS runs SR, and one that is not defined is a warning" {
    seed openconfig 'at("isis").global["segment-routing"].config.enabled = false | del(at("prefix-sids"))'
    same "$(said '.["lower-bound"]')" ""
    seed openconfig 'at("mpls-label-block") = "nowhere"'
    same "$(query '"\(.severity): \(.message)"')" "warning: the label-block 'nowhere' is not defined, so it is left out"
}

@test "label-options" {
    chain 'at("prefix-sid")[0].config["label-options"] = "NO_PHP"'
    entry_is r2 10.0.0.1/32 "16001 swap 16001 r1"
    chain 'at("prefix-sid")[0].config["label-options"] = "EXPLICIT_NULL"'
    entry_is r2 10.0.0.1/32 "16001 swap 0 r1"
}

@test "a SID that differs between the levels is a warning" {
    seed openconfig 'at("isis").interfaces.interface[0].levels.level[1] |= (at("sid-id") = 16007)'
    same "$(pointed_at unread-statement)" 16007
}

@test "an IS-IS interface is off until it is enabled, and runs the levels that are" {
    chain
    same "$(said 'select(.name == "Ethernet2") | .["level-type"], .enabled')" level-2
    chain "del($LINK.config.enabled)"
    same "$(said 'select(.name == "Ethernet2") | .enabled')" false
    chain "del($LINK.levels)"
    same "$(said 'select(.name == "Ethernet2") | .["level-type"], .enabled, .metric')" ""
}

@test "the instance's settings" {
    seed openconfig 'at("isis") |= (.global.config += {"level-capability": "LEVEL_2", "max-ecmp-paths": 4}
        | .global["lsp-bit"]["overload-bit"].config["set-bit"] = true
        | .global["afi-safi"].af[0].config.metric = 40
        | .levels.level = [{"level-number": 2, config: {"level-number": 2, "metric-style": "NARROW_METRIC"}}])'
    same "$(said '.["ietf-isis:isis"] | values | .["level-type"], .["spf-control"].paths, .overload.status,
        .["metric-type"]["level-2"].value, .interfaces.interface[].metric.value')" "level-2 4 true old-only 40 25"
}

@test "adjacency SIDs: a static one is a label, and a dynamic one is no claim" {
    seed openconfig "$LINK"'.levels.level[0]["afi-safi"].af[0]["segment-routing"]["adjacency-sids"]["adjacency-sid"] =
        [15012, "DYNAMIC" | {neighbor: "10.1.2.2", "sid-id": .} | .config = . + {"protection-eligible": true}]'
    same "$(table sids type,label)" "prefix 16001; adjacency 15012"
    findings_are ""
}

@test "subinterfaces, references to them, and VRFs" {
    chain '.["openconfig-interfaces:interfaces"].interface[1] |= (at("index") = 7)
        | '"$LINK"'["interface-ref"].config = {interface: "Ethernet2", subinterface: 7}'
    entry_is r1 10.0.0.2/32 "16002 pop - r2"
    chain 'at("network-instance") += [{name: "A", config: {name: "A", type: "openconfig-network-instance-types:L3VRF"},
        interfaces: {interface: [{id: "e", config: {id: "e", interface: "Ethernet2", subinterface: 0}}]}}]'
    contains "$(query .message)" "'Ethernet2' is no interface of the default instance"
}

@test "OSPF has its areas and costs, and no SR" {
    seed openconfig 'at("protocol") += [{identifier: "openconfig-policy-types:OSPF", name: "o",
        config: {identifier: "openconfig-policy-types:OSPF", name: "o"},
        ospfv2: {global: {config: {"router-id": "10.0.0.1"}}, areas: {area: [{identifier: 1, config: {identifier: 1},
            interfaces: {interface: [{id: "Ethernet2", config: {id: "Ethernet2", metric: 7,
                "network-type": "openconfig-ospf-types:POINT_TO_POINT_NETWORK"}}]}}]}}}]'
    same "$(said '.["ietf-ospf:ospf"] | values | .["explicit-router-id"], (.areas.area[] | .["area-id"],
        (.interfaces.interface[] | .cost, .["interface-type"]))')" "10.0.0.1 0.0.0.1 7 point-to-point"
    contains "$(query .message)" "OSPF is simulated without SR"
}

@test "redistribution that accepts all is simulated, and one with a policy is a note" {
    local connection='{"src-protocol": "openconfig-policy-types:DIRECTLY_CONNECTED",
        "dst-protocol": "openconfig-policy-types:ISIS", "address-family": "openconfig-types:IPV4"}'
    local tables='["DIRECTLY_CONNECTED", "ISIS"
        | {protocol: "openconfig-policy-types:\(.)", "address-family": "openconfig-types:IPV4"} | .config = .]'
    local direct='{identifier: "openconfig-policy-types:DIRECTLY_CONNECTED", name: "c"} | .config = .'
    connect() {
        seed openconfig "at(\"protocol\") += [$direct] | $INSTANCE += {tables: {table: $tables},
            \"table-connections\": {\"table-connection\": [$connection | .config = . + $1]}}"
    }
    connect '{"default-import-policy": "ACCEPT_ROUTE"}'
    same "$(said .protocol)" connected
    connect '{}'
    like_the_seed
    connect '{"import-policy": ["P"]}'
    contains "$(query .message)" "routing policies are not read"
}

@test "nothing in the IGP is passed over in silence, and other protocols need no word" {
    seed openconfig 'at("isis").global.config += {"acme:knob": 1, "poi-tlv": true}
        | at("protocol") += [{identifier: "openconfig-policy-types:BGP", name: "b", bgp: {global: {config: {as: 1}}}}]
        | .["openconfig-acl:acl"] = {x: 1}'
    same "$(query .message)" "'knob' under 'isis' was not read"
    seed openconfig 'at("circuit-type") = "P2P"'
    same "$(pointed_at unread-statement)" P2P
    seed openconfig 'at("sid-id") = 15'
    contains "$(query .message)" "'15' must be"
}

@test "without interfaces, the SIDs are still checked" {
    seed openconfig 'del(.["openconfig-interfaces:interfaces"])'
    same "$(table sids prefix,index,advertised)" "10.0.0.1/32 1 yes"
    contains "$(query .message)" "links are not known"
}

@test "plan --write changes a SID in each level and in its state, and nothing else" {
    local mirror='at("prefix-sid")[0] |= (.state = .config)'
    iosxr isis 0 2
    iosxr isis 2 0 1
    sed -i 's/sid index 0/sid index 1/' net/r0.cfg
    seed openconfig "$mirror"
    cp net/r1.json before
    srkit plan --write net >/dev/null
    same "$(diff before net/r1.json | grep '^>' | uniq -c -f1 | wc -l) $(diff before net/r1.json | grep -c '^>.*sid-id')" "1 4"
    findings_are ""
}

@test "gnmic: several documents, with keys only in the paths" {
    seed openconfig '(to_entries[:2][] | [{source: "r1", updates: [{Path: .key, values: {x: .value}}]}]),
        [{source: "r1", updates: [{Path: "network-instances/network-instance[name=default]",
            values: {"network-instances/network-instance": (at("network-instance")[0] | del(.name, .config))}}]}]'
    like_the_seed
}

@test "gNMI: an update for each leaf, of which the last counts" {
    seed openconfig '
        def elems($at): [range($at | length) as $i | select($at[$i] | strings) | {name: $at[$i]}
            + (getpath($at[:$i + 2])? | select($at[$i + 1] | numbers) | objects
                | {key: (with_entries(select(.value | scalars) | .value |= tostring))}) // {name: $at[$i]}];
        . as $all | {notification: [{update: [(paths(scalars) | select(index("config"))) as $at | $all
            | {path: {elem: elems($at)}, val: {stringVal: getpath($at)}}
            | (select(.val.stringVal == 25) | .val.stringVal = 99), .]}]}'
    like_the_seed
}

@test "gNMI: a reply as Python prints it, after a comment" {
    seed openconfig '{notification: [{prefix: null, atomic: false, update: [{path: null, val: .}]}]}'
    python -c 'import json; print("# saved by hand", json.load(open("net/r1.json")), sep="\n")' >printed
    mv printed net/r1.json
    alike "$(understood net/r1.json)" "$(understood "$SEED_CONFIGS/openconfig.json")"
    same "$(query .rule | uniq)" lenient-input
}

@test "gNMI: a key may hold slashes, and the router is named by its host name" {
    mkdir net
    cp "$SEED_CONFIGS/gnmic.json" net/r1.json
    same "$(said 'select(.type) | .name, .["ietf-ip:ipv4"].address[].ip')" "Ethernet1/1 10.1.2.1"
}

@test "gNMI: what cannot be read is refused with its cause" {
    mkdir net
    while IFS='|' read -r text cause; do
        echo "$text" >net/r1.json
        refused "$cause"
    done <<'END'
[{"source": "a", "updates": [{"Path": "x"}]}, {"source": "b"}]|a second router
[{"updates": [{"Path": "x"}], "deletes": ["y"]}]|this is a change
[{"updates": [{"Path": "x[k", "values": {"x": {}}}]}]|a gNMI path is not like
{"notification": [{"update": [{"path": "x", "val": {"jsonIetfVal": "e30="}}]}]}|base64
[{"updates": [{"Path": "x"}]}] [{"updates"|ends too early
END
}

@test "beside IETF routers it is one more, and inside an IETF file it is passed over" {
    network <<'END'
link a b
END
    seed openconfig 'at("sid-id") = 16009'
    same "$(table sids router,index)" "a 1; b 2; r1 9"
    jq -s add net/a.json net/r1.json >both && mv both net/a.json && rm net/r1.json
    same "$(query .rule | sort -u)" unknown-module
    same "$(table sids index)" "1; 2"
}

@test "a flexible algorithm has its SID, and a note that its constraints are not known" {
    chain 'at("isis") |= (.global["segment-routing"]["flex-algorithm-bindings"]["flex-algorithm-binding"] =
            [{"flex-algo-id": 128, config: {"flex-algo-id": 128, participate: true, advertised: true}}]
        | .interfaces.interface[0].levels.level[0]["afi-safi"].af[0]["segment-routing"]["flex-algo-prefix-sids"] =
            {"flex-algo-prefix-sid": [{prefix: "10.0.0.1/32", "flex-algo-id": 128} | .config = . + {"sid-id": 16801}]})'
    same "$(table sids algorithm,index --router r1)" "0 1; 128 801"
    contains "$(query 'select(.rule == "not-simulated") | .message')" "unknown to OpenConfig"
}

@test "LDP's interfaces, and a link's SRLGs, colours and TE metric" {
    seed openconfig 'def link: {"interface-id": "Ethernet2"} | .config = .; '"$INSTANCE"'.mpls += {
        "signaling-protocols": {ldp: {"interface-attributes": {interfaces: {interface: [link]}}}},
        "te-global-attributes": {srlgs: {srlg: [{name: "duct", config: {name: "duct", value: 9}}]},
            "mpls-admin-groups": {"admin-group": [{"admin-group-name": "red"} | .config = . + {"bit-position": 3}]}},
        "te-interface-attributes": {interface: [link | .config += {"te-metric": 5, "srlg-membership": ["duct"], "admin-group": ["red"]}]}}'
    same "$(said '.srlg[]?, (select(.["te-metric"]) | .["te-metric"], .["admin-group"][]), .discovery.interfaces.interface[]?.name')" \
        "9 5 3 Ethernet2"
}

@test "an interface is a loopback by its type or else by its name, as in IETF data" {
    local case name type wanted
    mkdir net
    for case in "london-1 ethernetCsmacd 0" "london-1 other 0" "systems other 0" "lo0 ethernetCsmacd 0" \
        "lo0 other 1" "Loopback7 other 1" "system0 other 1" "london-1 softwareLoopback 1"; do
        read -r name type wanted <<<"$case"
        echo '{"openconfig-interfaces:interfaces": {"interface": [{"name": "'"$name"'",
                 "config": {"type": "iana-if-type:'"$type"'"}}]},
               "openconfig-network-instance:network-instances": {"network-instance": [{"name": "default"}]}}' >net/r1.json
        expect 0 convert --format json net/r1.json
        same "$case: $(grep -c softwareLoopback <<<"$output")" "$case: $wanted"
    done
}

@test "a port whose name starts with lo keeps its link" {
    mkdir net
    sed s/Ethernet2/london-1/g "$SEED_CONFIGS/openconfig.json" >net/r1.json
    iosxr isis 2 1
    contains "$(table topology router,interface,neighbor)" "r1 london-1 r2"
}
