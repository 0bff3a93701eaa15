#!/usr/bin/env bats
# The one model of route policies: its evaluator and its limits, from IOS XR's language and from IETF data.
# shellcheck disable=SC2016 # RPL's parameters, and jq's variables

load helpers
load read
load leaking

ALL="1 swap; 2 swap; 3 swap"
NONE_KNOWN="1 unknown; 2 unknown; 3 unknown"

# What r1 does with the labels of 10.3.0.1 to 10.3.0.3, by their last digit.
leaked() {
    table labels fec,action --router r1 | tr ';' '\n' | sed -n 's|^ *10.3.0.\(.\)/32|\1|p' | join_rows
}

# border LINE...: r2 leaks into level 1 by the policy P, which has these lines. r3 has 10.3.0.N with the tag N.
border() {
    local n
    iosxr_chain isis
    sed -i 's/level-2-only/level-1/' net/r1.cfg
    sed -i '/is-type/d; s/^  metric-style wide/&\n  propagate level 2 into level 1 route-policy P/' net/r2.cfg
    for n in 1 2 3; do
        append r3 "interface Loopback$n ipv4 address 10.3.0.$n/32" \
            "router isis 1 interface Loopback$n address-family ipv4 unicast "{"prefix-sid index 3$n","tag $n"}
    done
    append r2 "route-policy P" "$@" "end-policy" "prefix-set LOW" "  # loopbacks" "  10.3.0.1/32," "  10.3.0.2/31 le 31," \
        "  10.3.0.2/32" "end-set" 'route-policy ONLY($tag)' 'if tag is $tag then' pass endif end-policy
}

leak_by() {
    border "$@"
    leaked
}

# calls COUNT LINE...: r2 gets the policies P1 to PCOUNT, with these lines. NEXT in them names the one after.
calls() {
    local i lines=("${@:2}")
    for ((i = 1; i <= $1; i++)); do
        append r2 "route-policy P$i" "${lines[@]/NEXT/P$((i + 1))}" end-policy
    done
}

# The network as IETF data, made once for each test.
as_data() {
    if [[ ! -d data ]]; then
        border pass
        srkit convert --format json --output data net 2>/dev/null
    fi
    rm -r net
    cp -r data net
}

# named POLICY-STATEMENTS [SETS]: in IETF data, r2 leaks by the policy P.
named() {
    as_data
    edit r2 '."ietf-routing-policy:routing-policy" = {"defined-sets": {"prefix-sets": {"prefix-set": ('"${2:-[]}"')}},
        "policy-definitions": {"policy-definition": [{name: "P", statements: {statement:
            ('"$1"' | to_entries | map({name: "s\(.key)"} + .value))}}]}}'
}

ACCEPT='actions: {"policy-result": "accept-route"}'
IN_SET='conditions: {"match-prefix-set": {"prefix-set": "S"}}'
SET='[{name: "S", mode: "ipv4", prefixes: {"prefix-list": [
    {"ip-prefix": "10.3.0.2/31", "mask-length-lower": 32, "mask-length-upper": 32}]}}]'

@test "a route policy drops what it does not pass, and a set passes" {
    same "$(leak_by "if destination in LOW then" pass endif)" "1 swap; 2 swap"
    same "$(leak_by "if tag is 1 then" "set tag 6" "elseif tag in (3, 4) then" "done" endif)" "1 swap; 3 swap"
    same "$(leak_by "if protocol in (static, bgp) then" "done" else "apply ONLY(2)" endif)" "2 swap"
    same "$(leak_by pass "if destination in (10.3.0.2/31 ge 32) then" drop endif)" "1 swap"
    same "$(leak_by "set tag 2" "if tag is 2 then" drop endif)" "1 swap; 3 swap"
    same "$(leak_by "apply ONLY(1)" "apply ONLY(3)")" "1 swap; 3 swap"
}

@test "set level keeps a route out of the other level, and means nothing to OSPF" {
    same "$(leak_by "set level level-1")" "$ALL"
    same "$(leak_by "set level level-2")" ""
    same "$(leak_by "set level level-2" "set level level-1-2")" "$ALL"
    iosxr_chain ospf
    append r2 "interface Loopback1 ipv4 address 10.3.0.1/32" "router ospf 1 redistribute connected route-policy P" \
        "route-policy P" "set level level-1" "set label-index 31" end-policy
    same "$(leaked)" "1 pop"
}

@test "and, or, not and brackets" {
    same "$(leak_by "if destination in LOW and not tag is 1 then" pass endif)" "2 swap"
    same "$(leak_by "if tag is 3 or tag is 2 and protocol is ospf then" pass endif)" "3 swap"
    same "$(leak_by "if not (tag is 1 or tag is 2) and protocol is isis then" pass endif)" "3 swap"
    same "$(leak_by "if tag in () or not destination in () and tag is 1 then" pass endif)" "1 swap"
}

@test "what a policy cannot decide is unknown, for those routes only, with a note at the word" {
    same "$(leak_by "if tag is 1 and community matches-any (1:1) then" drop endif pass)" "1 unknown; 2 swap; 3 swap"
    same "$(query '"\(.rule) \(.line):\(.column)"')" "not-simulated $(place_of r2 community community)"
    same "$(leak_by "if destination in MISSING then" pass endif)" "$NONE_KNOWN"
    same "$(leak_by "if tag is 2 then" "apply MISSING" endif)" "2 unknown"
    contains "$(query .message)" "a policy that is not defined"
}

@test "a loop of calls is unknown for the routes that enter it" {
    same "$(leak_by "apply P" "apply P")" "$NONE_KNOWN"
    border "if tag is 1 then" "done" endif "apply P1"
    calls 1 "if tag is 2 then" drop endif "apply P"
    same "$(leaked)" "1 swap; 3 unknown"
    contains "$(query .message)" "more than the limit of steps or nesting"
}

@test "a policy may nest 31 tests, and call 31 policies in a row" {
    local lines
    mapfile -t lines < <(yes "if tag is 1 then" | head -31 && echo pass && yes endif | head -31)
    same "$(leak_by "${lines[@]}")" "1 swap"
    same "$(leak_by "if tag is 1 then" "${lines[@]}" endif)" "1 unknown"
    for count in 30 31 3000; do
        border "apply P1"
        calls $count "apply NEXT"
        append r2 "route-policy P$((count + 1))" pass end-policy
        printf '%s\n' "$(leaked)" >>answers
    done
    same "$(cat answers)" "$ALL"$'\n'"$NONE_KNOWN"$'\n'"$NONE_KNOWN"
}

@test "a policy may take 250000 steps, with those that it calls" {
    # Each call is a step. So 3 * 2^N - 2 are taken by N policies that call the next twice, and one that passes.
    local lines
    mapfile -t lines < <(yes pass | head -4243)
    for more in "" pass; do
        border "apply P1" "apply P3" "${lines[@]:1}" $more
        calls 16 "apply NEXT" "apply NEXT"
        append r2 "route-policy P17" pass end-policy
        printf '%s\n' "$(leaked)" >>answers
    done
    same "$(cat answers)" "$ALL"$'\n'"$NONE_KNOWN"
    same "$(query '"\(.line):\(.column)"')" "$(place_of r2 propagate P)"
}

@test "calls that double at each of 30 levels end at once, also with ever new arguments" {
    border "apply P1"
    calls 30 "if med eq 1 then" "apply NEXT" endif "apply NEXT"
    append r2 "route-policy P31" "set label-index 7" end-policy "segment-routing global-block 16000 23999" \
        "router bgp 1 address-family ipv4 unicast network 10.9.0.1/32 route-policy P"
    same "$(leaked)" "$NONE_KNOWN"
    contains "$(query .message)" "a BGP label index is not checked"
    border 'apply Q(1, 2, 3, 4, 5)'
    append r2 'route-policy Q($a, $b, $c, $d, $e)' 'apply Q($b, $a, $c, $d, $e)' 'apply Q($b, $c, $d, $e, $a)' end-policy
    same "$(leaked)" "$NONE_KNOWN"
}

# bats test_tags=slow
@test "a prefix set may have as many ranges as the limit leaves room for" {
    # The test and the pass are two steps.
    for count in 249997 249998 250001; do
        border "if destination in BIG then" pass endif
        awk -v count=$count 'BEGIN { print "prefix-set BIG"
            for (i = 0; i < count; i++) printf " 11.%d.%d.%d/32,\n", i / 65536, i / 256 % 256, i % 256
            print " 10.3.0.2/32\nend-set" }' >>net/r2.cfg
        printf '%s\n' "$(leaked)" >>answers
    done
    same "$(cat answers)" "2 swap"$'\n'"$NONE_KNOWN"$'\n'"$NONE_KNOWN"
}

@test "convert names what a redistribution uses, once, and nothing else" {
    border "if destination in LOW then" "apply ONLY(1)" "apply ONLY(2)" endif
    append r2 "route-policy UNUSED" "if destination in MISSING then" "apply UNUSED" endif end-policy \
        "route-policy SID" "set label-index 7" end-policy "segment-routing global-block 16000 23999" \
        "router bgp 1 address-family ipv4 unicast network 10.9.0.1/32 route-policy SID" \
        "router isis 1 address-family ipv4 unicast propagate level 1 into level 2 route-policy P"
    same "$(lowered r2 policy-definition '[.[].name]')" '["P","ONLY","ONLY#1"]'
    same "$(lowered r2 prefix-set 'arrays | [.[].name]') $(lowered r2 policy | xargs)" '["LOW"] [P] [P]'
    lacks "$(query .rule)" not-simulated
    srkit convert --format json net/r2.cfg >r2.json
    yanglint -p "$ROOT/yang" -t config "$ROOT"/yang/*.yang r2.json
}

@test "IETF data: a named policy matches a named set, and the first result decides" {
    named "[{$IN_SET, $ACCEPT}]" "$SET"
    same "$(leaked)" "2 swap; 3 swap"
    named '[{conditions: {"srkit-extensions:tag": [3]}, actions: {"policy-result": "reject-route"}}, {'"$ACCEPT}]"
    same "$(leaked)" "1 swap; 2 swap"
    named "[{$IN_SET, $ACCEPT}]" "$SET"' | .[0]."srkit-extensions:prefix-range" = [{index: 1, prefix: "10.3.0.3/32", deny: true}]'
    same "$(leaked)" "2 swap"
    named '[{'"$IN_SET"', "srkit-extensions:skip-if-matched": 9}, {'"$ACCEPT}]" "$SET"
    same "$(leaked)" "1 swap"
}

@test "IETF data: what srkit does not follow, or cannot read, is unknown" {
    local part
    for part in '.conditions."source-protocol" = "ietf-isis:isis"' '.conditions."call-policy" = "P"' \
        '.actions."ietf-bgp-policy:bgp-actions" = {"set-med": 1}' '.actions."set-tag" = "0a"' \
        '.actions."set-metric" = {"metric-modification": "add-metric", metric: 1}' '.actions."set-metric".metric = -1'; do
        named "[{$IN_SET, $ACCEPT} | $part]" "$SET"
        same "$part: $(leaked)" "$part: 2 unknown; 3 unknown"
    done
    for part in '.conditions."match-prefix-set"."match-set-options" = "invert"' '.conditions."match-prefix-set"."prefix-set" = "T"' \
        '.conditions."ietf-bgp-policy:bgp-conditions" = {"med-eq": 1}' '., .name = "s0"'; do
        named "[{$IN_SET, $ACCEPT} | $part]" "$SET"
        same "$part: $(leaked)" "$part: $NONE_KNOWN"
    done
    named "[{$IN_SET, $ACCEPT}]" "${SET/10.3.0.2/10.3.0.256}"
    same "$(leaked)" "$NONE_KNOWN"
}

@test "IETF data: a policy that is not defined is an error, and a faulty one that nothing names is not" {
    named "[{$ACCEPT}]"
    findings_are ""
    edit r2 '."ietf-routing-policy:routing-policy"."policy-definitions"."policy-definition" += [{name: "Q", "policy-statements": {}}]'
    findings_are unknown-module@r2
    same "$(leaked)" "$ALL"
    edit r2 '(.. | .policy? | arrays) = ["R"]'
    contains "$(query .message)" "the file defines no such policy-definition"
}

@test "the terms of the first release are a policy without a name" {
    as_data
    cp "$ROOT/tests/formats/1/route-policy.json" net/r2.json
    same "$(leaked)" "1 swap; 3 unknown"
    same "$(query '"\(.rule) \(.fingerprint)"' | join_rows)" "sid-hidden 0e0c9ba98f5bd3b8; not-simulated 2916487d71698ab1"
    alike "$(srkit convert --format json net/r2.json)" "$(cat net/r2.json)"
}
