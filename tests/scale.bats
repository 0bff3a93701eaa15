#!/usr/bin/env bats
# What keeps large networks quick and small: shortcuts, streams, rules that are skipped, and progress.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# bats test_tags=slow
@test "parts of tables, batches of distances and first faults agree with whole tables and Dijkstra" {
    python "$ROOT/tests/properties/shortcuts.py" 0 24
}

# Routers n0 to n18, each joined to the next by ten links: 10^18 paths.
chain_of_tens() {
    local hop
    for hop in {0..17}; do
        for _ in {1..10}; do echo "link n$hop n$((hop + 1))"; done
    done
}

@test "a count of paths is exact up to 10^18, and then says 'more than'" {
    { chain_of_tens && printf '%s\n' "link n18 z" "link n18 z" "router p sr=false" "link n18 p" "link n18 p" "link p y"; } | network
    same "$(srkit trace --from n0 --to n18 net 2>/dev/null | tail -1)" "1000000000000000000 paths arrive, and 0 do not"
    same "$(srkit trace --from n0 --to z net 2>/dev/null | tail -1)" "more than 1000000000000000000 paths arrive, and 0 do not"
    same "$(srkit trace --from n0 --to y net 2>/dev/null | tail -1)" "0 paths arrive, and more than 1000000000000000000 do not"
    same "$(srkit trace --from n0 --to z --format json net 2>/dev/null | tail -1)" \
        '], "paths_arrived": {"count": 1000000000000000000, "more_than": true}, "paths_failed": {"count": 0, "more_than": false}}'
    same "$(srkit trace --from n16 --to z --format json net 2>/dev/null | sorted_jq -c '[.format_version, .paths_arrived]')" \
        '[1,{"count":200,"more_than":false}]'
}

@test "a trace follows the winner of a collision, though it asks for no other entry" {
    network <<<$'router a\nrouter b c index=7\nlink a b\nlink a c'
    expect 0 trace --from a --stack 16007 net
    contains "$output" "the label is contested, and 192.0.2.2/32 has it"
    expect 1 trace --from a --to c net
    contains "$output" "it lost label 16007 to 192.0.2.2/32 in a collision"
}

@test "a state that is written in pieces is whole, in a file as on stdout" {
    network <<<"link $(echo r{1..24}) type=broadcast"
    srkit state --lsdb --router r1 net >state.json
    (($(wc -c <state.json) > 4 * 65536))
    same "$(sorted_jq '[.. | objects | ."adj-sid-sub-tlv" // empty | .[]] | length' state.json)" $((24 * 23))
    srkit state --lsdb --router r1 --output out net
    cmp state.json out/r1.json
}

# Past 4 MB, a table no longer waits for its widest cell.
# bats test_tags=slow
@test "a LAN's topology is streamed with its columns aligned from the first row" {
    network <<<"link $(echo r{1..230}) type=broadcast"$'\nlink z-has-the-longest-name-by-far z'
    srkit topology net >rows
    (($(wc -c <rows) > 5 << 20))
    same "$(wc -l <rows)" $((1 + 230 * 229 + 2))
    same "$(awk '{ print length($0) - length($NF) }' rows | sort -u | wc -l)" 1
}

# The phases that show a counter, when no run is too short for one.
phases() {
    SRKIT_PROGRESS_DELAY=0 on_terminal "$@" | tr '\r' '\n' |
        sed -nE 's/^([a-z ]+): [0-9]+ of [0-9]+ [a-z]+\x1b\[K$/\1/p' | uniq | xargs
}

# The search for broken paths shows "checking", so its absence tells that none was made.
@test "a rule that is off, or that the command has no use for, is not computed" {
    network <<<$'router b sr=false\nlink a b\nlink b c'
    same "$(phases check net)" "reading checking"
    same "$(phases free net)" "reading"
    same "$(phases convert --router a net)" "reading writing"
    # These mention errors, but no warnings.
    same "$(phases sids net)" "reading checking computing"
    echo '{"rules": {"label-path-broken": "warning"}}' >.srkit.json
    same "$(phases sids net)" "reading computing"
    same "$(phases topology --format dot net)" "reading checking"
    echo '{"rules": {"label-path-broken": "off", "unprotected": "off", "msd-exceeded": "off", "not-simulated": "off"}}' >.srkit.json
    same "$(phases check --protection net)" "reading"
}

@test "a rule is computed wherever its findings would change what is said" {
    network <<<$'router a\nrouter b srgb=17000-24999\nlink a b'
    expect 0 sids net
    same "$stderr" ""
    echo '{"rules": {"srgb-collision": "error"}}' >.srkit.json
    expect 0 sids net
    contains "$stderr" "the network has 1 error"
    # Neither ignore is unused, though nothing else calls for the rule.
    local ignore='"ignore": [{"rule": "srgb-collision", "reason": "r"}]'
    echo '{"rules": {"unused-ignore": "error"}, '"$ignore}" >.srkit.json
    expect 0 sids net
    same "$stderr" ""
    echo '{"rules": {"srgb-collision": "off", "srgb-mismatch": "off", "srgb-nearly-full": "off"}, '"$ignore}" >.srkit.json
    findings_are ""
}

@test "every long phase shows a counter on a terminal" {
    local clean=$ROOT/samples/clean
    network <<<$'router a b index=1\nlink a b tilfa'
    same "$(phases check --protection --base net net)" "reading repairing"
    same "$(phases labels net)" "reading routing computing"
    same "$(phases protect net)" "reading routing computing"
    same "$(phases diff net net)" "reading routing computing"
    same "$(phases topology net)" "reading computing"
    same "$(phases policies net)" "reading computing"
    same "$(phases trace --from a --to b net)" "reading tracing"
    same "$(phases plan net)" "reading verifying"
    same "$(phases state --lsdb --router a net)" "reading routing writing"
    same "$(phases render --output snippets "$clean")" "reading writing"
    same "$(phases audit --live "$ROOT/samples/live/lsdb.txt" "$clean")" "reading comparing"
}

@test "the counter is erased before any other text, and waits for its delay" {
    network <<<$'router a b index=1\nlink a b'
    SRKIT_PROGRESS_DELAY=0 on_terminal labels --format tsv net >screen
    contains "$(cat screen)" $'routers\e[K\r\e[Ksrkit: warning'
    # Only another counter, or an erasure, may follow one.
    same "$(grep -acP 'routers\e\[K(?!\r(\e\[K|[a-z]+: \d))' screen)" 0
    lacks "$(SRKIT_PROGRESS_DELAY=86400000 on_terminal labels net)" " of 2 routers"
    lacks "$(SRKIT_PROGRESS_DELAY=0 srkit labels net 2>&1)" " of 2 routers"
}
