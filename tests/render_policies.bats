#!/usr/bin/env bats
# `render` of explicit SR policies.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load render
load policies

gold() {
    chain <<'END'
list a near 16003 16004
list a far 16004
policy a gold 192.0.2.4 color=7 binding-sid=15100
path a 200 near
path a 100 far
END
}

# read_back VENDOR COLUMNS: the policies of a's snippet.
read_back() {
    expect 0 render --vendor "$1" --router a net
    commands >a.cfg
    srkit policies --input-vendor "$1" --format tsv a.cfg | columns "$2"
}

@test "each platform's reader gets the same policy back" {
    local vendor
    gold
    for vendor in frr iosxr iosxe junos eos vrp; do
        same "$vendor $(read_back "$vendor" name,color,endpoint,binding_sid,preference)" \
            "$vendor "$'gold 7 192.0.2.4 15100 200\ngold 7 192.0.2.4 15100 100'
    done
}

@test "each platform has its own words for the labels" {
    gold
    expect 0 render --vendor iosxr --router a net
    says '  segment-list near' '   index 20 mpls label 16004' '   color 7 end-point ipv4 192.0.2.4'
    expect 0 render --vendor iosxe --router a net
    says ' segment-list name near' '  index 20 mpls label 16004' '  color 7 end-point 192.0.2.4'
    expect 0 render --vendor frr --router a net
    says '   index 20 mpls label 16004' '   candidate-path preference 200 name near explicit segment-list near'
    expect 0 render --vendor eos --router a net
    says '            segment-list label-stack 16003 16004'
    expect 0 render --vendor vrp --router a net
    says '  index 20 sid label 16004' ' sr-te policy gold endpoint 192.0.2.4 color 7'
    expect 0 render --vendor junos --router a net
    says 'set protocols source-packet-routing segment-list near hop-2 label 16004'
    warns "the binding SID 15100 must be in the static label range, which is 1000000-1048575"
}

@test "Nokia's platforms warn that the policy is left out, as all do of BGP prefix SIDs" {
    local vendor
    gold
    for vendor in sros srlinux; do
        expect 0 render --vendor "$vendor" --router a net
        warns "the policy 'gold' is left out"
        lacks "$(commands)" 16004
    done
    chain <<<'bgp a 10.9.9.9/32 9'
    expect 0 render --vendor iosxr --router a net
    warns "BGP prefix SIDs are left out"
}

@test "weights are kept, and a path that cannot be written whole is left out" {
    local vendor
    chain <<'END'
list a one 16004
list a two 16003 16004
list a address 16003 192.0.2.4/32@128
policy a gold 192.0.2.4
path a 400 dynamic
path a 300 one address
path a 200 one*2 two*3
path a 100 one
END
    for vendor in iosxr iosxe junos eos vrp; do
        same "$vendor $(read_back "$vendor" preference,weight)" "$vendor "$'200 2\n200 3\n100 1'
    done
    same "$(read_back frr preference)" 100
    expect 0 render --vendor frr --router a net
    warns "the path of preference 400 of policy 'gold' is left out"
    warns "several lists in one path"
}

@test "addresses are written where the platform takes them" {
    chain <<<$'list a l 10.0.1.1>10.0.1.2 16004\nlist a m 16003 192.0.2.4/32\npolicy a gold 192.0.2.4\npath a 200 l\npath a 100 m'
    expect 0 render --vendor iosxr --router a net
    says '   index 10 mpls adjacency 10.0.1.2'
    warns "the path of preference 100 of policy 'gold' is left out"
    expect 0 render --vendor frr --router a net
    says '   index 10 nai adjacency 10.0.1.1 10.0.1.2' '   index 20 nai prefix 192.0.2.4/32 algorithm 0'
    expect 0 render --vendor junos --router a net
    says 'set protocols source-packet-routing segment-list l hop-1 ip-address 10.0.1.2'
}

@test "a policy that is shut down is never written as one that is up" {
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4 enabled=false\npath a 100 l'
    same "$(read_back iosxr problem)" "the policy is shut down"
    expect 0 render --vendor frr --router a net
    lacks "$(commands)" policy
}

@test "a path of the same preference is Junos's secondary, and no tie there" {
    chain <<<$'list a l 16004\nlist a m 16003 16004\npolicy a gold 192.0.2.4\npath a 100 l\npath a 100 m'
    same "$(read_back junos list)" $'m\nl'
    contains "$(cat a.cfg)" 'source-routing-path gold secondary l'
    lacks "$(srkit check --input-vendor junos a.cfg)" policy-ambiguous
    same "$(read_back iosxr list)" m
}

@test "a name that is no single word does not reach a command" {
    local vendor
    gold
    sed -i 's/"gold"/"x\\nreload"/; s/"near"/"y; reload"/; s/"far"/"list-1"/' net/a.json
    for vendor in frr iosxr iosxe junos eos vrp; do
        expect 0 render --vendor "$vendor" --router a net
        lacks "$(commands)" reload
    done
    says ' segment-list list-2' ' segment-list list-1'
}

@test "VRP takes a list of 10 segments, and no more" {
    local labels
    labels=$(printf '16003 16004 %.0s' {1..5})
    chain <<<"list a l $labels"$'\n'"list a m 16002 $labels"$'\npolicy a gold 192.0.2.4\npath a 100 l\npath a 200 m'
    same "$(read_back vrp preference)" 100
}
