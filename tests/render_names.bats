#!/usr/bin/env bats
# Names in snippets: they pass through, get the platform's form, or are refused.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

HOSTILE=($'x\nINJECTED' $'x\rINJECTED' 'x" INJECTED "' "x' INJECTED" 'x;INJECTED' 'x?INJECTED'
    'x!INJECTED' 'x#INJECTED' 'x|INJECTED' 'x\INJECTED' 'x}INJECTED' $'x\tINJECTED' $'x\xe2\x80\xaeINJECTED')

# rename ROUTER OLD NEW: wherever it is a value.
rename() {
    # shellcheck disable=SC2016 # jq's variables
    edit "$1" 'walk(if . == $old then $new else . end)' --arg old "$2" --arg new "$3"
}

# One router for each hostile name, in place of OLD.
hostile_network() {
    python -S - "$1" "${HOSTILE[@]}" <<'EOF'
import json, sys
from network import Network

network = Network()
for i, name in enumerate(sys.argv[2:]):
    network.link(f"r{i}", "peer", tilfa=True)
    router = network.router(f"r{i}")
    router.adj("eth0", 15001)
    router.map(f"172.16.{i}.1/32", 100 + i)
    text = json.dumps(router.data()).replace(json.dumps(sys.argv[1]), json.dumps(name))
    router.data = lambda text=text: json.loads(text)
network.write("net")
EOF
}

# No command has the word, and no comment has a character that a CLI acts on.
is_inert() {
    lacks "$(commands)" INJECTED
    same "$(LC_ALL=C grep -E $'^[!#].*([?;|"\'\\{}!#]|[^ -~])' <<<"$output")" ""
}

@test "a hostile interface name refuses its router" {
    hostile_network eth0
    for vendor in "${VENDORS[@]}"; do
        expect 1 render --vendor "$vendor" --router 'r*' net
        same "$output" ""
        same "$(grep -c 'the interface name .* cannot stand in a command' <<<"$stderr")" "${#HOSTILE[@]}"
    done
}

@test "a hostile instance, loopback or policy name is replaced" {
    for old in core lo mappings; do
        hostile_network "$old"
        for vendor in "${VENDORS[@]}"; do
            expect 0 render --vendor "$vendor" --router 'r*' net
            same "$(grep -c 'Segment Routing for' <<<"$output")" "${#HOSTILE[@]}"
            is_inert
        done
        contains "$output" "x%0AINJECTED"
    done
}

@test "a hostile router name stays in its comment" {
    network <<<'router r1'
    for name in "${HOSTILE[@]}"; do
        expect 0 render --vendor junos --stdin-name "$name" - <net/r1.json
        contains "$output" INJECTED
        is_inert
    done
}

@test "interface names pass through; a space only where names are quoted; never Junos's 'all'" {
    network <<<'link r1 r2 tilfa=true'
    rename r1 eth0 ge-0/0/1:2.30
    expect 0 render --vendor junos --router r1 net
    says "set interfaces ge-0/0/1:2 unit 30 family mpls" "set protocols mpls interface ge-0/0/1:2.30"
    rename r1 ge-0/0/1:2.30 all
    expect 1 render --vendor junos --router r1 net
    rename r1 all "to r2"
    expect 1 render --vendor frr --router r1 net
    expect 0 render --vendor sros --router r1 net
}

@test "a loopback keeps a name that the platform can have" {
    network <<<'router r1'
    rename r1 lo Loopback12
    expect 0 render --vendor iosxr --strict net
    says " interface Loopback12"
    expect 0 render --vendor vrp net
    lacks "$stderr" loopback
    expect 0 render --vendor srlinux net
    warns "Loopback12 is written as lo12.0"
}

@test "two loopbacks never get one name" {
    network <<<$'sid r1 198.51.100.1/32 50\nsid r1 198.51.100.2/32 51'
    rename r1 lo1 loopback0
    rename r1 lo2 system
    expect 0 render --vendor eos net
    same "$(commands | grep -A1 ^interface | grep -v '^--' | paste -sd ' ' | tr -s ' ')" \
        "interface Loopback1 node-segment ipv4 index 1 interface loopback0 node-segment ipv4 index 50 interface Loopback2 node-segment ipv4 index 51"
}

@test "an instance gets a number that no other has, where one is required" {
    network <<<'router r1 igp=ospf:1+ospf:core+ospf:65535+ospf:65536'
    expect 0 render --vendor iosxe net
    same "$(commands | grep ^router | paste -sd ,)" "router ospf 1,router ospf 65535,router ospf 2,router ospf 3"
    warns "OSPFv2 65536 is written as instance 2: Cisco IOS XE needs a number, 1-65535"
    lacks "$stderr" "OSPFv2 65535"
}

@test "Junos names further IS-IS instances, and has no second OSPF" {
    network <<<'router r1 igp=isis:a+isis:b+ospf:1+ospf:2'
    expect 0 render --vendor junos net
    says "set protocols isis source-packet-routing" "set protocols isis-instance b source-packet-routing"
    warns "OSPFv2 2 is left out"
}
