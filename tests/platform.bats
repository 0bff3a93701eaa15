#!/usr/bin/env bats
# platform-limit: each limit fires, and the value beside it does not.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

limits() {
    query 'select(.rule == "platform-limit" and .severity == "error") | .message'
}

# fits VENDOR NETWORK
fits() {
    rm -rf net
    network <<<"$2"
    vendor_is "$1" r1
    same "$(limits)" ""
}

# exceeds VENDOR NETWORK MESSAGE: in one finding, which is left in $found.
exceeds() {
    rm -rf net
    network <<<"$2"
    vendor_is "$1" r1
    found=$(limits)
    lacks "$found" $'\n'
    contains "$found" "$3"
}

# is_refused VENDOR NETWORK MESSAGE: by `check`, and in the same words by `render`.
is_refused() {
    exceeds "$@"
    expect 1 render --force --router r1 net
    contains "$stderr" "$found"
    same "$output" ""
}

@test "it applies only to a router with a vendor, and is an error" {
    network <<<'router r1 r2 srgb=1000-1999'
    findings_are ""
    vendor_is iosxr r2
    findings_are "platform-limit@r2"
    same "$(query .line)" "$(grep -n '"lower-bound": 1000' net/r2.json | cut -d: -f1)"
    expect 1 check net
}

@test "a block is one range" {
    is_refused junos 'router r1 srgb=16000-16999,17001-17999' "one range for the SRGB"
    is_refused junos 'router r1 srgb=17000-17999,16000-16999' "one range for the SRGB"
    is_refused eos 'router r1 srlb=100-199,300-399' "one range for the SRLB"
    fits junos 'router r1 srgb=16000-16999,17000-17999'
}

@test "the lowest label" {
    is_refused iosxr 'router r1 srgb=15999-20000 srlb=30000-30999' "starts below 16000"
    is_refused iosxr 'router r1 srlb=14999-15999' "starts below 15000"
    fits iosxr 'router r1'
    is_refused sros 'router r1 srgb=31-999' "starts below 32"
    fits sros 'router r1 srgb=32-999'
}

@test "the size of a block" {
    is_refused frr 'router r1 srgb=16000-81535' "at most 65535 labels"
    fits frr 'router r1 srgb=16000-81534'
    fits frr 'router r1 igp=ospf srgb=16000-81535'
    is_refused frr 'router r1 igp=ospf srlb=100-115' "at least 17 labels"
    fits frr 'router r1 igp=ospf srlb=100-116'
    fits frr 'router r1 srlb=100-101'
}

@test "a default block that overlaps a written one" {
    is_refused frr 'router r1 srgb=15999-20000 srlb=none' "overlaps 15000-15999, the default SRLB of FRRouting"
    fits frr 'router r1 srgb=16000-20000 srlb=none'
    is_refused iosxr 'router r1 srgb=none srlb=23999-24999' "overlaps 16000-23999, the default SRGB"
    fits iosxr 'router r1 srgb=none srlb=24000-24999'
}

@test "what another rule reports is not reported again" {
    fits iosxr 'router r1 srgb=5-100'
    fits frr 'router r1 srlb=15000-16500'
}

@test "a platform that has no default needs an SRGB" {
    is_refused srlinux 'router r1 srgb=none' "no default SRGB"
    fits junos 'router r1 srgb=none'
    fits srlinux 'router r1 srgb=none sr=false'
}

@test "the SRGBs of several instances" {
    local two='own_srgb=20000-20999+30000-30999'
    is_refused iosxe "router r1 igp=isis+ospf $two" "one SRGB for the router"
    fits iosxe 'router r1 igp=isis+ospf own_srgb=20000-20999+20000-20999'
    is_refused eos "router r1 igp=isis:a+isis:b $two" "one SRGB for each protocol"
    fits eos "router r1 igp=isis+ospf $two"
    is_refused sros "router r1 igp=isis+ospf $two srlb=25000-25999" "from one pool, 20000-30999"
    fits sros "router r1 igp=isis+ospf $two"
    is_refused frr 'router r1 igp=isis+ospf' "to one instance only"
    fits frr "router r1 igp=isis+ospf $two"
}

@test "the highest index" {
    is_refused vrp 'router r1 srgb=16000-99999 index=65535' "above 65534"
    fits vrp 'router r1 srgb=16000-99999 index=65534'
    is_refused vrp $'router r1 srgb=16000-99999\nmap r1 10.0.0.0/32 65530 range=6' "index 65535"
    is_refused junos $'router r1 srgb=16000-299999\nmap r1 10.0.0.0/32 216000 absolute' "above 199999"
    fits junos 'router r1 srgb=16000-299999 index=200000'
    is_refused junos 'router r1 igp=ospf srgb=16000-299999 index=200000' "above 199999"
}

@test "the number of mappings" {
    entries() {
        for ((i = 0; i < $1; i++)); do echo "map r1 10.$((i / 256)).$((i % 256)).1/32 $((100 + i))"; done
    }
    is_refused junos "$(entries 257)" "at most 256 single mappings"
    fits junos "$(entries 256)"
}

@test "adjacency labels outside the SRLB" {
    is_refused iosxr $'link r1 r2\nadj r1 eth0 14999' "label 14999 on eth0 is outside the SRLB"
    is_refused srlinux $'router r1 srlb=none\nlink r1 r2\nadj r1 eth0 15000' "outside the SRLB"
    fits iosxr $'router r1 srlb=none\nlink r1 r2\nadj r1 eth0 15000'
    fits vrp $'link r1 r2\nadj r1 eth0 284700'
}

@test "SIDs that the platform is known to lack, where render warns" {
    exceeds iosxe 'router r1 index6=101' "has no IPv6 prefix SIDs"
    exceeds srlinux 'router r1 igp=ospf' "has no SR in OSPF"
    exceeds sros 'sid r1 192.0.2.1/32 9 algorithm=1' "has no strict SPF SIDs"
    exceeds vrp 'map r1 10.0.0.0/24 100' "shorter than /32"
    exceeds frr $'map r1 10.0.0.1/32 100\nmap r1 10.0.0.2/32 102' "has no mapping-server entries"
    expect 0 render net
    warns "has no mapping-server entries"
    fits frr 'map r1 10.0.0.1/32 100 advertise=false'
}

@test "what is only unconfirmed does not stop the gate" {
    fits eos 'map r1 10.0.0.1/32 100'
    fits vrp 'router r1 index6=101'
    fits iosxr 'router r1 igp=ospf3 index=none index6=1'
}
