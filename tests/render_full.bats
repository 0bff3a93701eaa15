#!/usr/bin/env bats
# `render --full`: whole configs, which srkit's own readers take back.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render
load translate

# bats test_tags=slow
@test "random networks keep their labels through --full and --base, on every platform" {
    python "$ROOT/tests/properties/translations.py"
}

@test "an IOS XR network moves to each platform without a line that is not read" {
    local vendor
    for vendor in frr iosxr iosxe junos eos vrp; do
        srkit render --full --vendor $vendor --output $vendor "$ROOT/samples/iosxr" 2>/dev/null
        alike "$(prefix_labels $vendor)" "$(prefix_labels "$ROOT/samples/iosxr")"
        findings_are "" $vendor
    done
}

@test "interfaces are named in order, by number, and the names are shown" {
    network <<<"$(printf 'link a b\n%.0s' {0..10})"
    expect 0 render --full --vendor junos --router a net
    says "# note: interface lo is written as lo0.0" "# note: interface eth2 is written as ge-0/0/2.0" \
        "set interfaces ge-0/0/10 unit 0 family inet address 10.0.11.1/24"
}

@test "the project's map goes first, and the others take what it leaves" {
    network <<<$'link a b\nlink a b'
    echo '{"format_version": 1, "routers": [{"match": "a", "interfaces": {"eth1": "Ethernet1", "eth9": "x"}},
        {"match": "*", "interfaces": {"eth1": "Ethernet7", "lo": "Loopback5"}}]}' >net/.srkit.json
    expect 0 render --full --vendor eos --router a net
    says "! note: interface eth0 is written as Ethernet2" "! note: interface eth1 is written as Ethernet1" \
        "interface Loopback5"
    warns "the project file renames eth9, but a has no such interface"
}

@test "a map that is unsafe, gives one name twice or is no object is refused" {
    network <<<$'link a b\nlink a b'
    printf %s '{"routers": [{"match": "a", "interfaces": {"eth0": "x\nreload"}}]}' >net/.srkit.json
    expect 1 render --full --vendor eos --router a net
    contains "$stderr" "cannot stand in a command"
    echo '{"routers": [{"match": "a", "interfaces": {"eth0": "Ethernet1", "eth1": "Ethernet1"}}]}' >net/.srkit.json
    expect 1 render --full --vendor eos --router a net
    contains "$stderr" "both eth0 and eth1 would be called Ethernet1"
    echo '{"routers": [{"match": "a", "interfaces": ["eth0"]}]}' >net/.srkit.json
    expect 2 render --full --vendor eos net
    contains "$stderr" '"interfaces" must be an object'
}

@test "a config keeps its names on its own platform" {
    expect 0 render --full --router pe1 "$ROOT/samples/iosxr"
    says "interface TenGigE0/0/0/1" " mtu 9114" "   metric 100"
}

@test "defaults of the old platform are written out: level, cost, one path and no PHP" {
    network <<<$'defaults igp=ospf\nlink a b'
    srkit render --full --vendor sros --output sros net 2>/dev/null
    sed -i '/ ecmp /d; / metric /d; s/mtu 1514/speed 1000/' sros/*.conf
    expect 0 render --full --vendor frr --router a sros
    says " ip ospf cost 100" " maximum-paths 1" " segment-routing prefix 192.0.2.1/32 index 1 no-php-flag"
    network isis <<<"link a b"
    expect 0 render --full --vendor iosxe --router a isis
    says " is-type level-2-only" " isis metric 10" " maximum-paths 32"
}

@test "a router without SR, stub areas and unnumbered links are written too" {
    network <<<$'defaults igp=ospf\nrouter c sr=false\nlink a b bare=true\nlink b c area=1'
    edit b '(.. | objects | select(."area-id" == "0.0.0.1"))."area-type" = "ietf-ospf:stub-area"'
    edit c '(.. | objects | select(."area-id" == "0.0.0.1"))."area-type" = "ietf-ospf:stub-area"'
    expect 0 render --force --full --vendor iosxe net
    says "hostname c" " area 0.0.0.1 stub" " ip unnumbered Loopback0" " ip ospf 1 area 0.0.0.1"
}

@test "OSPF's timers and priority are kept on every platform" {
    local vendor
    network <<<$'defaults igp=ospf\nlink a b type=broadcast set={"hello-interval":3,"dead-interval":13}'
    edit a '(.. | objects | select(."hello-interval")).priority = 0'
    for vendor in "${VENDORS[@]}"; do
        srkit render --full --vendor "$vendor" --router a net >a.conf 2>/dev/null
        same "$(srkit convert --format json a.conf 2>/dev/null |
            jq -c '.. | objects | select(."hello-interval" == 3) | [."dead-interval", .priority]')" "[13,0]"
    done
}

@test "an MTU is kept up to the platform's limit" {
    network <<<"link a b"
    edit a '."ietf-interfaces:interfaces".interface[1]."ietf-ip:ipv4".mtu = 9486'
    edit b '."ietf-interfaces:interfaces".interface[1]."ietf-ip:ipv4".mtu = 9487'
    expect 0 render --force --full --vendor srlinux net
    same "$(grep -c 'ip-mtu 9486$' <<<"$output")" 2
    same "$(grep -o 'gets the MTU.*:' <<<"$stderr")" "gets the MTU 9486, not 9487:"
}

@test "what is not written is a warning, and --strict then fails" {
    cp -r "$ROOT/samples/iosxr" net
    expect 0 render --full --strict --router pe1 net
    printf '%s\n' "mpls ldp" " interface TenGigE0/0/0/0" "router isis CORE" " interface TenGigE0/0/0/0" \
        "  hello-password hmac-md5 clear s3cret" " address-family ipv4 unicast" "  redistribute connected" >>net/pe1.cfg
    expect 1 render --force --full --strict --router pe1 net
    warns "not written for pe1: LDP"
    warns "not written for TenGigE0/0/0/0: authentication"
    warns "not written for IS-IS CORE: redistribution"
    lacks "$output$stderr" s3cret
}

@test "two IS-IS instances on one interface are refused where the second would replace the first" {
    network <<<$'defaults igp=isis:one+isis:two\nlink a b'
    expect 1 render --force --full --vendor iosxe --router a net
    contains "$stderr" "eth0 is in two instances of IS-IS"
    expect 0 render --force --full --vendor iosxr --router a net
}
