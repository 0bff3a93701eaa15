#!/usr/bin/env bats
# Where features meet. flex_algo_borders.bats has flexible algorithms at borders.

load helpers
load render
load read
load junos
load leaking
load ldp
load protect
load policies

# square_and_tail [LAST [C]]: SR on the square a-b-c-d, and LDP on the tail c-e-f.
square_and_tail() {
    {
        printf '%s\n' "router a b" "router c ${2:-}" "router d" "router e f sr=false"
        links tilfa=true a-b:10 b-c:10 a-d:10 d-c:15
        printf '%s\n' "link c e ldp=true" "link e f ${1:-ldp=true}" "link f g ldp=true"
        printf '%s\n' "map a 192.0.2.5/32 5 range=2"
    } | ldp_network
}

@test "RFC 8661, 4: TI-LFA protects a prefix that lies beyond the border with LDP" {
    square_and_tail
    repair_is a 192.0.2.6/32 "link d 16006"
    repair_is b 192.0.2.6/32 "link a 16004/16006"
    path_is 0 "b repair 16004/16006; a pop 16006; d swap 16006; c swap ldp; e pop; f receive" \
        --from b --to f --fail b:eth1 --repair
    square_and_tail ldp=false
    repair_is a 192.0.2.6/32 "none needs-ldp"
    square_and_tail ldp=true sr_to_ldp=false
    repair_is a 192.0.2.6/32 "none needs-ldp"
}

# bats test_tags=slow
@test "on random mixes of SR and LDP, every repair delivers" {
    python "$ROOT/tests/properties/ldp_repairs.py"
}

@test "narrow metrics cost a multi-topology router its IPv4 labels, and not its IPv6 ones" {
    network <<'END'
defaults mt=true set={"metric-type":{"value":"old-only"}}
router a index6=11
router b index6=12
router c index6=13
link a b ipv6=true
link b c ipv6=true
END
    entry_is a 2001:db8::3/128 "16013 swap 16013 b"
    entry_is a 192.0.2.3/32 ""
    findings_are "narrow-metrics@a narrow-metrics@b narrow-metrics@c"
    expect 1 trace --from a --to 192.0.2.3/32 net
    # shellcheck disable=SC2154 # bats sets output
    contains "$output" "only narrow metrics"
    same "$(srkit state --format json --router a net 2>/dev/null | jq -r '[.. | .target? // empty] | map(select(contains("::3") or contains(".3/"))) | join(" ")')" \
        2001:db8::3/128
}

@test "one narrow router breaks the IPv4 paths through it, and carries IPv6" {
    network <<'END'
defaults mt=true
router a index6=11
router b index6=12 set={"metric-type":{"value":"old-only"}}
router c index6=13
link a b ipv6=true
link b c ipv6=true
END
    entry_is a 2001:db8::3/128 "16013 swap 16013 b"
    expect 1 trace --from a --to 192.0.2.3/32 net
    contains "$(query .message)" "b has only narrow metrics"
}

@test "a node SID that its router redistributes is its node SID in the other instance too" {
    local line=$'router a igp=isis:west\nrouter x igp=isis:west+ospf:east\nrouter c igp=ospf:east
link a x igp=isis:west\nlink x c igp=ospf:east'
    network <<<"$line"
    edit x '(.. | objects | select(.name == "east") | .. | objects | select(has("interface")).interface) |=
        map(select(.name | startswith("eth")))'
    findings_are sid-missing@x
    redistribute x east '{protocol: "isis"}'
    entry_is c 192.0.2.2/32 "16002 pop - x"
    findings_are ""
}

@test "a policy that is down is only a note while a neighbour of its headend has no file" {
    chain "router a b c d" "link a e" "link e d metric=100" <<<$'list a l 16002 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    levels_are ""
    rm net/b.json
    contains "$(query 'select(.rule == "policy-down") | .severity')" note
    chain <<<$'list a l 16099 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    levels_are "warning policy-down"
}

@test "a dynamic path does not cross a router without SR, and says so" {
    chain "router c sr=false" <<<$'policy a gold 192.0.2.4\npath a 100 dynamic metric-type=igp'
    table_is policies problem "no path to the endpoint has SR on every router"
}

@test "Junos: a policy and node-segment that give the same index need no note" {
    junos_chain isis
    local term="policy-options policy-statement SID term 1"
    sets r1 "protocols isis export SID" "$term from route-filter 10.0.0.1/32 exact" \
        "$term then prefix-segment node-segment" "$term then accept" "$term then prefix-segment index 1"
    findings_are ""
    sed -i 's/prefix-segment index 1$/prefix-segment index 9/' net/r1.*
    findings_are not-simulated@r1
}
