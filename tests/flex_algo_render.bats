#!/usr/bin/env bats
# Flexible algorithms in snippets. tests/golden/flex-algo has whole ones.
# shellcheck disable=SC2154 # bats sets output

load helpers
load flex_algo
load render

# pair DEFINITION ATTRIBUTES [LINE...]
pair() {
    printf '%s\n' "link r1 r2 $(attributes "$2")" "flex r1 define=$1" "${@:3}" | flex_network
}

# The algorithms that the platform's reader finds in the last snippet.
read_back() {
    commands >snippet.cfg
    srkit convert --format json --input-vendor "$1" snippet.cfg |
        jq -cS '[.. | ."srkit-extensions:flex-algo"? // empty | .[] | [.algorithm, .definition]]'
}

@test "each platform's reader finds the definition that was written" {
    local colours='"exclude-any":[1],"include-all":[2,3],"include-any":[31]' vendor definition
    for vendor in frr iosxr iosxe junos eos sros vrp; do
        case $vendor in
        frr) definition="{$colours,\"priority\":7}" ;;
        vrp) definition='{"metric-type":"te","priority":7}' ;;
        eos) definition="{$colours,\"metric-type\":\"min-delay\",\"priority\":7}" ;;
        *) definition="{$colours,\"metric-type\":\"te\",\"prefix-metric\":true,\"priority\":7}" ;;
        esac
        pair "$definition" ""
        expect 0 render --vendor $vendor --router r1 net
        same "$(read_back $vendor)" "[[128,$definition]]"
    done
}

@test "a definition is left out whole, and the router still takes part" {
    pair '{"exclude-any":[1],"exclude-srlg":[7]}' ""
    expect 0 render --vendor iosxr --router r1 net
    warns "the definition of algorithm 128 is left out"
    same "$(read_back iosxr)" "[[128,null]]"
    says "   prefix-sid algorithm 128 index 101"
}

@test "a platform's highest colour is written, and the next is not" {
    pair '{"exclude-any":[31]}' '"admin-group":[31]'
    expect 0 render --vendor junos --router r1 net
    says "set protocols mpls admin-groups bit-31 31"
    pair '{"exclude-any":[32]}' '"admin-group":[32]'
    expect 0 render --vendor junos --router r1 net
    warns "the definition of algorithm 128 is left out"
    warns "the set of colours of eth0 is left out"
    lacks "$(commands)" admin-group
}

@test "a colour keeps its name, unless that is unsafe or another bit's" {
    pair '{"exclude-any":[1,2,3]}' "" "colour r1 red 1" "colour r1 x;reload 2" "colour r1 bit-2 3"
    expect 0 render --vendor iosxr --router r1 net
    says "  affinity exclude-any red bit-2 bit-3"
}

@test "a SID is left out where the router does not take part" {
    printf '%s\n' "link r1 r2" "flex r1 participate=false" | flex_network
    expect 0 render --vendor iosxr --router r1 net
    warns "the algorithm 128 SID of 192.0.2.1/32 is left out"
    lacks "$(commands)" 128
}

@test "a Junos config gets no second attribute group beside its own" {
    mkdir net
    printf 'set %s\n' "system host-name r1" "interfaces lo0 unit 0 family inet address 192.0.2.1/32" \
        "interfaces ge-0/0/0 unit 0 family inet address 10.0.0.1/30" "interfaces ge-0/0/0 unit 0 family iso" \
        "interfaces lo0 unit 0 family iso address 49.0001.0000.0000.0001.00" "protocols isis interface lo0.0 passive" \
        "protocols isis source-packet-routing "{"node-segment ipv4-index 1","flex-algorithm 128"} \
        "protocols isis interface ge-0/0/0.0 level 2 application-specific attribute-group mine "{"te-metric 5","application flex-algorithm"} \
        >net/r1.cfg
    expect 0 render --vendor junos net
    says "set protocols isis source-packet-routing flex-algorithm 128"
    lacks "$(commands)" attribute-group
    expect 0 render --vendor iosxr net
    says "   te-metric flex-algo 5"
}
