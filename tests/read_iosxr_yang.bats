#!/usr/bin/env bats
# IOS XR's native and unified YANG models. What they must mean is what the same CLI means.
# shellcheck disable=SC2016 # jq's variables

load helpers
load read
load models

# The CLI of both seeds, through a sed script.
as_cli() {
    sed "${1:-}" >r1.cfg <<'END'
hostname r1
interface Loopback0
 ipv4 address 10.0.0.1 255.255.255.255
interface Loopback1
 ipv4 address 10.0.1.1 255.255.255.255
interface GigabitEthernet0/0/0/2
 ipv4 address 10.1.2.1 255.255.255.0
interface GigabitEthernet0/0/0/3
 ipv4 address 10.1.3.1 255.255.255.0
segment-routing
 global-block 16000 23999
 local-block 15000 15999
 mapping-server
  prefix-sid-map
   address-family ipv4
    10.9.0.1/32 900 range 8
router isis 1
 is-type level-2-only
 net 49.0001.0000.0000.0001.00
 set-overload-bit on-startup 60
 affinity-map red bit-position 3
 flex-algo 128
  priority 200
  advertise-definition
  affinity exclude-any red
 address-family ipv4 unicast
  metric-style wide
  maximum-paths 4
  segment-routing mpls
  segment-routing prefix-sid-map advertise-local
 interface Loopback0
  passive
  address-family ipv4 unicast
   prefix-sid index 1
   prefix-sid algorithm 128 absolute 16801 explicit-null
 interface GigabitEthernet0/0/0/2
  point-to-point
  affinity flex-algo red
  address-family ipv4 unicast
   metric 25 level 2
   adjacency-sid index 12 protected
   fast-reroute per-prefix
   fast-reroute per-prefix ti-lfa
   fast-reroute per-prefix tiebreaker node-protecting index 100
router ospf 2
 router-id 10.0.1.1
 segment-routing mpls
 passive enable
 area 1
  stub no-summary
  cost 7
  interface Loopback1
   prefix-sid index 101 n-flag-clear
  interface GigabitEthernet0/0/0/3
   passive disable
   network point-to-point
   fast-reroute per-prefix
   fast-reroute per-prefix ti-lfa enable
END
    understood r1.cfg
}

like_cli() {
    alike "$(understood net/r1.*)" "$(as_cli "${1:-}")"
    same "$(query 'select(.rule == "unread-statement") | .message')" ""
}

@test "both models mean what the CLI means, in JSON and XML" {
    for name in iosxr-native iosxr-unified; do
        seed $name
        like_cli
        as_xml
        like_cli
        rm net/*
    done
    contains "$(as_cli)" '"start-sid": 16801'
}

@test "a reply with both models, and OpenConfig too, is one router" {
    mkdir net
    jq -s add "$SEED_CONFIGS"/{iosxr-native,iosxr-unified,openconfig}.json >net/r1.json
    alike "$(understood net/r1.json | jq 'del(.[]["srkit-extensions:carried-finding"])')" "$(as_cli)"
    same "$(query .message)" "'network-instances' was not read"
}

@test "the unified IS-IS model of releases up to 24.1" {
    seed iosxr-unified '
        at("isis").processes.process[0] |= (
            .["flex-algos"] = {"flex-algo": [{"algorithm-number": 128, priority: 200, "advertise-definition": {},
                affinity: {"exclude-anies": {"exclude-any": ["red"]}}}]} | del(.["flex-algoes"])
            | .["affinity-maps"]["affinity-map"] = [{"affinity-map-name": "red", "bit-position": 3}]
            | at("segment-routing") = {mpls: {}, "prefix-sid-map": {"advertise-local": {}}}
            | .interfaces.interface[0] |= (del(.state) | .passive = {} | at("prefix-sid") = {
                sid: {index: {"sid-index": 1}},
                algorithms: {algorithm: [{"algorithm-number": 128, absolute: {"sid-value": 16801}, "explicit-null": {}}]}})
            | .interfaces.interface[1] |= (.["point-to-point"] = {} | .affinity = {"flex-algos": {"flex-algo": ["red"]}} | at("address-family")[0] = {
                "af-name": "ipv4", "saf-name": "unicast", metric: {levels: {level: [{"level-id": 2, "default-metric": 25}]}},
                "adjacency-sid": {indexes: {index: [{"sid-index": 12, protected: {}}]}},
                "fast-reroute": {"per-prefix": {"per-prefix-computation": {}, "per-prefix": {"ti-lfa": {}},
                    tiebreaker: {"node-protecting": {index: {"preference-order": 100}}}}}}))'
    like_cli
}

@test "native: either preference turns SR on, and without one it is off" {
    seed iosxr-native 'at("af-data")["segment-routing"].mpls = "segment-routing"'
    like_cli 's/^  segment-routing mpls/& sr-prefer/'
    seed iosxr-native 'del(at("af-data")["segment-routing"].mpls)'
    like_cli '/^  segment-routing mpls/d'
}

@test "native: unwritten values are IOS XR's, and flags are read by their values" {
    seed iosxr-native 'del(at("metric-styles"), at("global-block"), at("is-type"), at("hippity-period"))
        | at("interface-af-data")["prefix-sid"] |= (values | .php = "disable" | .["nflag-clear"] = "enable")
        | at("overload-bit-mode") = "permanently-set" | at("stub") = true'
    like_cli '/metric-style\|global-block\|is-type/d; s/sid index 1$/& php-disable n-flag-clear/
        s/ on-startup 60//; s/ no-summary//'
}

@test "native: a boolean that is false is off" {
    local ipv6='at("afs").af += [{"af-name": "ipv6", "saf-name": "unicast", "af-data": {"single-topology": VALUE}}]'
    seed iosxr-native "${ipv6/VALUE/true}"
    like_cli 's/^ interface Loopback0/ address-family ipv6 unicast\n  single-topology\n&/'
    seed iosxr-native "${ipv6/VALUE/false}"
    like_cli 's/^ interface Loopback0/ address-family ipv6 unicast\n&/'
}

@test "an interface that is shut down, in a VRF or only preconfigured" {
    seed iosxr-native 'at("interface-configuration") |= (.[1].active = "pre" | .[2].shutdown = [null]
        | .[3]["Cisco-IOS-XR-infra-rsi-cfg:vrf"] = "A")'
    like_cli '/^interface Loopback1/,+1d; s/^ ipv4 address 10.1.2.*/&\n shutdown/; s/^ ipv4 address 10.1.3.*/&\n vrf A/'
}

@test "labels cross from a router in YANG to routers in CLI" {
    iosxr isis 2 1 4
    iosxr isis 4 2
    seed iosxr-unified
    entry_is r1 10.0.0.4/32 "16004 swap 16004 r2"
    entry_is r2 10.0.0.1/32 "16001 pop - r1"
}

@test "a finding points at the value, and plan --write changes only its digits" {
    iosxr isis 0 2
    iosxr isis 2 0 1
    sed -i 's/sid index 0/sid index 1/' net/r0.cfg
    for form in true as_xml; do
        rm -f net/r1.*
        seed iosxr-native 'at("interface-af-data")["prefix-sid"]? |= (values | .value = 9000)'
        $form
        same "$(pointed_at index-out-of-range)" 9000
        seed_text=$(cat net/r1.*)
        sed -i 's/9000/1/' net/r1.*
        srkit plan --write net >/dev/null
        same "$(diff <(echo "$seed_text") net/r1.* | grep -c '^>')" 1
        same "$(query 'select(.severity == "error") | .rule')" ""
    done
}

@test "plan --write refuses to add a node, and leaves the file alone" {
    seed iosxr-native 'del(at("interface-af-data")["prefix-sid"])'
    cp net/r1.json before
    run "$SRKIT" plan --write net
    contains "$output" "srkit changes values but adds no nodes"
    cmp before net/r1.json
}

@test "an unknown node is a note, a harmless one is not, and a bad value is a warning or an error" {
    seed iosxr-native 'at("instance")[0] += {nsr: [null], "new-knob": 1} | at("af-data") += {ucmp: {enable: {variance: 200}}}
        | .["Cisco-IOS-XR-aaa-lib-cfg:aaa"] = {x: 1} | at("interface-configuration")[0].cdp = {enable: [null]}'
    same "$(query .message | sort)" "'new-knob' under 'router isis' was not read
filters and weights on IGP routes are not simulated"
    seed iosxr-native 'at("state") = "pasive"'
    contains "$(query '"\(.severity): \(.message)"')" "warning: 'pasive' is not a known value of 'state'"
    seed iosxr-native 'at("maximum-paths") = 129'
    same "$(pointed_at schema)" 129
}

@test "a hello password is authentication, and is never shown" {
    seed iosxr-native 'at("instance")[0].interfaces.interface[1] += {"new-knob": 1, "hello-passwords": {"hello-password": [
        {level: "not-set", algorithm: "hmac-md5", "failure-mode": "drop", password: "0A1B2C3D"}]}}'
    same "$(said '.["srkit-extensions:authenticated"]')" true
    jq -c . net/r1.json >line && mv line net/r1.json
    lacks "$(srkit check net)" 0A1B2C3D
}

@test "leaking follows a route policy and its prefix set, in JSON and XML" {
    local set='prefix-set HOSTS\n  10.0.0.0/24 eq 32\nend-set\n'
    local policy='route-policy DOWN\n  if destination in HOSTS then\n    pass\n  endif\nend-policy\n'
    local cli="/is-type/d; s|^  metric-style wide|&\n  propagate level 2 into level 1 route-policy DOWN|; s|^router isis|$set$policy&|"
    seed iosxr-native 'del(at("is-type")) | at("af-data").propagations.propagation = [
            {"source-level": "level2", "destination-level": "level1", "route-policy-name": "DOWN"}]
        | .["Cisco-IOS-XR-policy-repository-cfg:routing-policy"] = {
            "route-policies": {"route-policy": [{"route-policy-name": "DOWN", "rpl-route-policy": "'"$policy"'"}]},
            sets: {"prefix-sets": {"prefix-set": [{"set-name": "HOSTS", "rpl-prefix-set": "'"$set"'"}]}}}'
    like_cli "$cli"
    contains "$(understood net/r1.json)" 10.0.0.0/24
    as_xml
    like_cli "$cli"
}

@test "each device of an NSO export is a router, and a gNMI reply is one" {
    mkdir net
    jq -s '{"tailf-ncs:devices": {device: [{name: "a", config: .[0]}, {name: "b", config: .[1]}]}}' \
        "$SEED_CONFIGS"/iosxr-{native,unified}.json >net/r1.json
    same "$(table sids router,index | tr ';' '\n' | grep -c ' 101$')" 2
    seed iosxr-native '[{source: "r1", updates: [to_entries[] | {Path: .key, values: {(.key | split(":")[1]): .value}}]}]'
    like_cli
}

@test "LDP's interfaces and SRLGs" {
    seed iosxr-native '{"interface-name": "GigabitEthernet0/0/0/2", enable: [null]} as $link
        | .["Cisco-IOS-XR-mpls-ldp-cfg:mpls-ldp"] = {enable: [null], "default-vrf": {interfaces: {interface: [$link]}}}
        | .["Cisco-IOS-XR-infra-rsi-cfg:srlg"].interfaces.interface = [$link + {values: {value: [{"srlg-index": 1, "srlg-value": 77, "srlg-priority": "default"}]}}]'
    like_cli 's|^router isis|mpls ldp\n interface Gi0/0/0/2\nsrlg\n interface Gi0/0/0/2\n  1 value 77\n&|'
}
