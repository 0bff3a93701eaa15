#!/usr/bin/env bats
# Rules whose verdict turns on one setting, with that setting each way.

load helpers

# RFC 2328, 10.5 and RFC 3101, 2.1: a hello whose E or N bit differs from the area's is dropped.
@test "adjacency-mismatch: OSPF area types that differ keep the link down" {
    local a b state wanted
    network plain <<<$'defaults igp=ospf ospf_area=1\nlink a b'
    mkdir net
    with_type() {
        jq --arg type "ietf-ospf:$2-area" '(.. | objects | select(."area-id"))."area-type" = $type' "plain/$1.json" >"net/$1.json"
    }
    while read -r a b state wanted; do
        with_type a "$a"
        with_type b "$b"
        findings_are "$wanted"
        entry_is a a:eth0 "$([[ $state == down ]] || echo "15000 pop - b")"
    done <<'END'
stub normal down adjacency-mismatch@b
normal nssa down adjacency-mismatch@b
stub nssa down adjacency-mismatch@b
stub stub up
nssa nssa up
END
}

# RFC 8402, 3.1.2 binds a router that learns the SID, and RFC 9020's `receive` says whether it does.
@test "index-out-of-range: a mapping need not fit a router that does not receive mappings" {
    network <<<$'router small srgb=16000-16099\nlink small server\nmap server 10.9.0.1/32 100'
    contains "$(query .rule)" index-out-of-range
    sed -i 's/"enabled": true/&, "bindings": {"receive": false}/' net/small.json
    findings_are "srgb-mismatch@small"
}
