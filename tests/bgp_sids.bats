#!/usr/bin/env bats
# BGP prefix SIDs (RFC 8669) as claims on the SRGB.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load policies

@test "an index that is shared or out of range gives no label (4.1)" {
    policy_network <<'END'
router a b igp=none index=none
bgp a 198.51.100.1/32 5
bgp a 198.51.100.2/32 7
bgp b 198.51.100.3/32 7
bgp b 198.51.100.4/32 8000
END
    table_is sids type,index,label "bgp 5 16005; bgp 7 -; bgp 7 -; bgp 8000 -"
    levels_are "error sid-collision; error index-out-of-range"
    contains "$(query .message)" "both get dynamic labels"
    expect 0 plan --write net
    levels_are ""
    table_is sids index "5; 7; 0; 1"
}

@test "the last index of the SRGB fits, and one prefix may have one index on several routers" {
    chain <<<$'bgp a 198.51.100.1/32 7999\nbgp d 198.51.100.1/32 7999'
    levels_are ""
    chain <<<$'bgp a 198.51.100.1/32 7999\nbgp d 198.51.100.1/32 7998'
    levels_are "error prefix-conflict"
}

@test "an index must fit the SRGBs of the speakers, but not of the other routers" {
    chain 'router a' 'router b srgb=16000-16099' <<<'bgp a 198.51.100.1/32 100'
    lacks "$(query .rule)" index-out-of-range
    chain 'router a' 'router b srgb=16000-16099' <<<$'bgp a 198.51.100.1/32 100\nbgp b 198.51.100.2/32 99'
    contains "$(query .rule)" index-out-of-range
}

@test "an IGP's index collides unless it is for the same prefix, and plan moves BGP's" {
    chain <<<'bgp a 192.0.2.3/32 3'
    levels_are ""
    chain <<<'bgp a 10.9.9.9/32 3'
    levels_are "error sid-collision"
    entry_is a 192.0.2.3/32 "16003 swap 16003 b"
    table_is plan router,fec,old,new "a 10.9.9.9/32 3 0"
}

@test "an IGP without a speaker may reuse BGP's indexes" {
    chain <<<$'router x igp=ospf index=50\nrouter y igp=ospf\nlink x y\nbgp a 10.9.9.9/32 50'
    levels_are ""
}

@test "plan keeps a prefix's indexes in BGP and the IGP alike" {
    chain 'router a b c' 'router d index=9000' <<<'bgp d 192.0.2.4/32 9000'
    table_is plan router,old,new "d 9000 0; d 9000 0"
}

@test "free and usage count them, and state and labels do not" {
    chain </dev/null
    srkit labels net >before
    chain <<<'bgp a 10.9.9.9/32 0'
    expect 0 free net
    same "$output" 5
    table_is usage router,used "a 5; a 1; b 4; b 2" --router a --router b
    same "$(srkit labels net)" "$(cat before)"
    lacks "$(srkit state --router a net)" 10.9.9.9
}

@test "BGP without an SRGB is reported" {
    policy_network <<<$'router a igp=none index=none srgb=none srlb=none\nbgp a 10.9.9.9/32 1'
    levels_are "warning srgb-missing"
    chain <<<'bgp a 10.9.9.9/32 9'
    sed -i 's/"srkit-extensions:bgp-prefix-sids": {/&"uses-srgb": false,/' net/a.json
    levels_are "warning srgb-missing"
}

@test "a segment list is not followed beyond a BGP prefix SID" {
    chain <<<$'bgp c 10.9.9.9/32 9\nlist a l 16003 16009\npolicy a gold 10.9.9.9\npath a 100 l'
    levels_are "note not-simulated"
    table_is trace action "push; pop; unknown" --policy gold
}

@test "plan edits an index in a router's own config, but not one that prefixes share" {
    mkdir net
    printf '%s\n' 'frr version 8.4' 'hostname a' 'mpls label global-block 16000 23999' 'router bgp 65000' \
        ' address-family ipv4 unicast' '  network 10.0.0.1/32 label-index 7' '  network 10.0.0.2/32 label-index 7' >net/a.conf
    expect 0 plan --write net
    table_is sids prefix,label "10.0.0.1/32 16007; 10.0.0.2/32 16000"
    printf '%s\n' '!! IOS XR Configuration 7.5.2' 'hostname a' 'route-policy SID' '  set label-index 7' 'end-policy' \
        'router bgp 65000' ' address-family ipv4 unicast' '  network 10.0.0.1/32 route-policy SID' \
        '  network 10.0.0.2/32 route-policy SID' 'segment-routing' ' global-block 16000 23999' 'end' | tee before >net/a.conf
    levels_are "error sid-collision"
    run ! srkit plan --write net
    cmp before net/a.conf
}
