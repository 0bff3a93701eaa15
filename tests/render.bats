#!/usr/bin/env bats
# The render command: vendors, outputs, exit codes, and files that say little.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

@test "the clean sample renders as a mixed network, without a warning" {
    expect 0 render --strict "$ROOT/samples/clean"
    same "$stderr" ""
    same "$(sed -n 's/^. Segment Routing for //p' <<<"$output" | paste -sd ,)" \
        "p1 (Cisco IOS XR),p2 (Cisco IOS XR),p3 (Arista EOS),p4 (Nokia SR Linux),pe1 (FRRouting),pe2 (FRRouting),pe3 (Cisco IOS XR),pe4 (Arista EOS)"
}

@test "--vendor overrides the project's, and --router selects" {
    expect 0 render --vendor junos --router pe1 "$ROOT/samples/clean"
    says "set protocols isis source-packet-routing node-segment ipv4-index 11"
    same "$(grep -c 'Segment Routing for' <<<"$output")" 1
}

@test "a router without a vendor is a usage error, unless it is not selected" {
    network <<<'link r1 r2 r3'
    expect 2 render net
    contains "$stderr" "r1 and 2 other routers have no vendor: give --vendor"
    vendor_is frr r1
    expect 2 render --router 'r[12]' net
    contains "$stderr" "r2 has no vendor"
    same "$output" ""
    expect 0 render --router r1 net
    expect 2 render --vendor cisco net
}

@test "each warning is on stderr and in the snippet, and --strict makes it exit 1" {
    network <<<'sid r1 192.0.2.1/32 9 algorithm=1'
    expect 0 render --vendor frr net
    local text="the strict SPF SID of 192.0.2.1/32 is left out: FRRouting has no strict SPF SIDs"
    same "$stderr" "srkit: warning: net/r1.json:$(grep -n '"start-sid": 9' net/r1.json | cut -d: -f1): $text"
    says "! warning: $text"
    expect 1 render --vendor frr --strict net
    contains "$stderr" "1 warning, and --strict allows none"
}

@test "a note is only in the snippet, and passes --strict" {
    network <<<'sid r1 198.51.100.1/32 16050 absolute'
    expect 0 render --vendor frr --strict net
    same "$stderr" ""
    says "! note: label 16050 of 198.51.100.1/32 is written as index 50"
}

@test "errors in the network stop it, unless it is forced" {
    network <<<$'router r1 r2 index=1\nlink r1 r2'
    expect 1 render --vendor frr net
    same "$output" ""
    contains "$stderr" "[sid-collision]"
    expect 0 render --vendor frr --force net
    says " segment-routing prefix 192.0.2.2/32 index 1"
}

@test "--force does not write what has no label" {
    local fault
    for fault in 'router r1 srgb=5-100' 'router r1 srlb=5-100' 'router r1 index=8000' \
        'sid r1 198.51.100.1/32 24000 absolute' 'map r1 10.0.0.0/32 7999 range=2' \
        'map r1 10.0.0.0/32 5 range=0' $'link r1 r2\nadj r1 eth0 16500'; do
        network <<<"$fault"
        expect 1 render --vendor iosxe --force --router r1 net
        same "$output" ""
        contains "$stderr" "refused: there is no Cisco IOS XE snippet for r1"
    done
}

@test "a refused router has no snippet, and the others have theirs" {
    network <<<$'router r1 srgb=16000-16999,18000-18999\nlink r1 r2'
    expect 1 render --vendor frr net
    contains "$stderr" "FRRouting takes one range for the SRGB, not 16000-16999,18000-18999"
    lacks "$output" "for r1"
    contains "$output" "for r2"
    local given=$output
    vendor_is frr
    expect 1 render --force net
    same "$output" "$given"
}

@test "the limits of the project's vendor do not stop another" {
    network <<<'router r1 srgb=1000-1999'
    vendor_is iosxr
    expect 1 render net
    expect 0 render --vendor frr --strict net
}

@test "the default SRGB of the project's vendor is kept on another, and its SRLB is not" {
    network <<<'router r1 srgb=none srlb=none'
    vendor_is eos
    expect 0 render --vendor iosxr net
    says " global-block 900000 965535"
    warns "there is no SRGB: 900000-965535 is used, the default of Arista EOS"
    lacks "$output" local-block
    expect 1 render --vendor frr net
    contains "$stderr" "FRRouting takes at most 65535 labels"
}

@test "a default SRLB that holds adjacency labels is kept on another vendor" {
    network <<<$'defaults srlb=none\nlink r1 r2\nadj r1 eth0 15001'
    vendor_is iosxr
    expect 0 render --vendor eos --router r1 net
    says "mpls label range srlb 15000 1000"
}

@test "without any SRGB: the platform's default, its own choice, or a refusal" {
    network <<<'router r1 srgb=none'
    expect 0 render --vendor frr net
    warns "16000-23999 is used, the default of FRRouting"
    expect 0 render --vendor junos net
    warns "Junos will choose one"
    lacks "$output" srgb-label-range
    expect 1 render --vendor sros net
}

@test "--output writes a file for each router, and nothing to stdout" {
    network <<<'link r1 r2'
    expect 0 render --vendor frr --output out/new net
    same "$output" ""
    same "$(ls -A out/new)" $'r1.conf\nr2.conf'
    alike "$(cat out/new/r2.conf)" "$(srkit render --vendor frr --router r2 net)"
}

@test "--output leaves the file of a refused router, and says so" {
    network <<<'router r1 srgb=1000-1999'
    srkit render --vendor frr --output out net
    expect 1 render --vendor iosxr --output out net
    contains "$stderr" "out/r1.conf is from an earlier run"
    contains "$(cat out/r1.conf)" FRRouting
}

@test "--output changes no file if one cannot be written" {
    network <<<"router r1
$(for i in {10..60}; do echo "sid r2 198.51.100.$i/32 $i"; done)"
    mkdir out
    echo old | tee out/r1.conf >out/r2.conf
    # shellcheck disable=SC2016 # for the inner shell
    run bash -c 'ulimit -f 1; exec "$0" render --vendor frr --output out net' "$SRKIT"
    same "$status" 2
    contains "$output" out/r2.conf
    same "$(ls -A out; cat out/*)" $'r1.conf\nr2.conf\nold\nold'
}

@test "an extract gets an IS-IS instance and a loopback, with warnings" {
    network <<<$'router r1 igp=none\nmap r1 10.0.0.1/32 100 range=5'
    edit r1 'del(."ietf-interfaces:interfaces")'
    expect 0 render --vendor iosxr net
    warns "the file has no IGP: IS-IS instance 1 is assumed"
    warns "no interface has 192.0.2.1/32: it is assumed to be on Loopback0"
    says "router isis 1" " interface Loopback0" "   prefix-sid index 1" "    10.0.0.1/32 100 range 5" \
        "  segment-routing prefix-sid-map advertise-local"
    expect 0 render --vendor sros net
    says '/configure router "Base" isis 0 interface "system" ipv4-node-sid index 1'
}

@test "without addresses, SIDs go to the loopbacks in turn, and a range only where it can" {
    network <<'EOF'
router r1 index6=101
sid r1 198.51.100.1/32 50 owned=false
sid r1 198.51.100.8/32 60 range=2 owned=false
EOF
    edit r1 'del(.. | ."ietf-ip:ipv4"?, ."ietf-ip:ipv6"?)'
    expect 0 render --vendor srlinux net
    contains "$output" "interface system0.0 segment-routing mpls ipv6-node-sid index 101"
    contains "$output" "interface lo1.0 segment-routing mpls ipv4-node-sid index 50"
    warns "the SID of 198.51.100.8/32 is left out: Nokia SR Linux needs a loopback for each prefix"
    expect 0 render --vendor frr --strict net
    says " segment-routing prefix 198.51.100.9/32 index 61"
    expect 0 render --vendor iosxe net
    says "   198.51.100.8/32 index 60 range 2"
}

@test "no vendor drops OSPFv3 in silence" {
    network <<<'router r1 igp=ospf3 index=none index6=1'
    local vendor
    for vendor in "${VENDORS[@]}"; do
        expect 1 render --vendor "$vendor" --strict net
        warns "OSPFv3 core is left out"
        same "$(commands)" ""
    done
}

@test "a router without SR has nothing to configure" {
    network <<<'router r1 sr=false srgb=none srlb=none'
    expect 0 render --vendor eos --strict net
    says "! note: there is no SR to configure"
    same "$(commands)" ""
}

@test "what no instance advertises is left out with a warning" {
    network <<'EOF'
sid r1 198.51.100.1/32 50 owned=false
sid r1 198.51.100.8/32 60 range=4
map r1 10.0.0.1/32 100 advertise=false
EOF
    expect 0 render --vendor iosxr net
    warns "the SID of 198.51.100.1/32 is left out: no instance that runs SR advertises it"
    warns "covers 4 prefixes, and is written only for the 1 that the router has"
    warns "policy mappings is left out"
    lacks "$(commands)" 10.0.0.1
}

@test "an MSD from the router's file is missed, and one from the project file is not" {
    expect 0 render --vendor iosxr "$ROOT/samples/draft"
    warns "the node MSD is left out"
    warns "the MSD of eth1 is left out"
    network <<<'router r1'
    echo '{"format_version": 1, "routers": [{"match": "*", "msd": 14}]}' >net/.srkit.json
    expect 0 render --vendor iosxe --strict net
    expect 0 render --vendor sros net
    warns "the node MSD of 14 is left out: Nokia SR OS takes 0-13"
}

@test "a SID of another algorithm is left out with a warning" {
    mkdir modules
    echo 'module flex { yang-version 1.1; namespace "urn:flex"; prefix flex;
        import ietf-segment-routing-common { prefix sr; }
        identity low-delay { base sr:prefix-sid-algorithm; } }' >modules/flex.yang
    network <<<'sid r1 192.0.2.1/32 9 algorithm=1'
    sed -i 's/"[^"]*strict-spf"/"flex:low-delay"/' net/r1.json
    expect 0 render --vendor iosxr --yang-dir modules net
    warns "SIDs of algorithms other than 0, 1 and 128 to 255 are left out"
}

@test "--output does not overwrite an input" {
    network <<<'router r1'
    cp net/r1.json r1.conf
    expect 2 render --vendor frr --output . r1.conf
    cmp net/r1.json r1.conf
}
