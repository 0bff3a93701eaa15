#!/usr/bin/env bats
# Leaking between IS-IS levels, route policies, summaries and default routes.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render
load leaking

LINE=$'router a level=1\nrouter b level=12\nrouter c area=49.0002\nlink a b level=1\nlink b c level=2'
# a in level 1, its borders b and d, and c in level 2.
SQUARE=$LINE$'\nrouter d level=12\nlink a d level=1\nlink d c level=2'

@test "a level-1 router has a label only if its border leaks, and the border pops" {
    network <<'.'
router a level=1
router b level=12 srgb=17000-17999
router c area=49.0002 srgb=18000-18999
link a b level=1
link b c level=2
.
    entry_is a 192.0.2.3/32 ""
    leak b
    trace_is a c "a push 17003; b pop -; c receive -"
    lacks "$(query .rule)" sid-hidden
}

@test "a leaked prefix has the up/down bit, the border's distance, and a SID with R and P" {
    network <<<"${LINE/level=2/level=2 metric=7}"$'\nsid c 198.51.100.1/32 50 hop=explicit-null metric=1'
    leak b
    same "$(advert a 198.51.100.1 '[.["up-down"], .metric, (.. | strings | select(endswith("-flag")) | .[-6:])]')" \
        '[true,8,"r-flag","n-flag","p-flag"]'
}

@test "a leaked route ranks last, and never goes up again" {
    network <<<"${SQUARE/link d c level=2/link d c level=2 metric=500}"
    leak b
    entry_is d 192.0.2.3/32 "16003 pop - c"
    network <<<"$LINE"$'\nrouter d level=12\nrouter e area=49.0003\nlink a d level=1\nlink d e level=2'
    leak b
    entry_is d 192.0.2.3/32 "16003 swap 16003 a"
    entry_is e 192.0.2.3/32 ""
}

@test "a leaked index must fit the SRGBs of level 1" {
    network <<<"${LINE/a level=1/a level=1 srgb=16000-16099}"$'\nsid c 198.51.100.1/32 100'
    leak b "$(only 192.0.2.3/32)"
    lacks "$(query .rule)" index-out-of-range
    leak b
    contains "$(query .rule)" index-out-of-range
}

@test "the first entry of a prefix list that covers a route decides, within its lengths" {
    network <<<"$LINE"$'\nsid c 198.51.100.0/31 50\nsid c 198.51.100.4/30 51\nsid c 198.51.100.8/29 52\nsid c 198.51.100.16/32 53\nsid c 198.51.100.18/31 54'
    leak b '{"default-action": "reject", term: [{action: "accept", "prefix-range": [
        {prefix: "198.51.100.18/31", deny: true}, {prefix: "198.51.100.0/24", "min-length": 30, "max-length": 31}]}]}'
    same "$(srkit labels --format tsv --router a net | columns fec | grep ^198 | xargs)" "198.51.100.0/31 198.51.100.4/30"
    findings_are sid-hidden@b
    contains "$(query .message)" "the route policy of b from level-2 into level-1 rejects it"
}

@test "a tag that one border sets decides at another" {
    network <<<"$LINE"$'\nrouter d level=12 area=49.0003\nrouter e level=1 area=49.0003\nlink c d level=2\nlink d e level=1'
    leak d '{"default-action": "reject", term: [{tag: [7], action: "accept"}]}'
    entry_is e 192.0.2.1/32 ""
    leak b '{"from-level": 1, "to-level": 2, term: [{"set-tag": 7}]}'
    entry_is e 192.0.2.1/32 "16001 swap 16001 d"
    entry_is e 192.0.2.3/32 ""
    edit c '(.. | objects | select(.name == "lo" and .passive))["srkit-extensions:tag"] = 7'
    entry_is e 192.0.2.3/32 "16003 swap 16003 d"
}

@test "a policy from level 1 into level 2 replaces the default, for its family alone" {
    network <<<"$LINE"
    leak b '{"from-level": 1, "to-level": 2, "address-family": "ipv6", "default-action": "reject"}'
    entry_is c 192.0.2.1/32 "16001 swap 16001 b"
    leak b '{"from-level": 1, "to-level": 2, "default-action": "reject"}'
    entry_is c 192.0.2.1/32 ""
}

@test "a term that is not simulated makes unknown the routes that reach it, and no others" {
    network <<<"$LINE"$'\nsid c 198.51.100.1/32 50'
    leak b '{term: [{"prefix-range": [{prefix: "192.0.2.3/32"}], action: "accept"}, {"not-simulated": "community"}]}'
    entry_is a 192.0.2.3/32 "16003 swap 16003 b"
    entry_is a 198.51.100.1/32 "16050 unknown - -"
    findings_are not-simulated@b
    trace_is a 198.51.100.1 "a unknown -"
    same "$(last_note)" "a route policy on b has 'community', which is not simulated"
    network <<<"$LINE"
    leak b '{term: [{"prefix-range": [{prefix: "192.0.2.3/32"}], action: "accept"}, {"prefix-range": [{prefix: "203.0.113.0/24"}], "not-simulated": "community"}]}'
    findings_are ""
}

@test "leaking-mismatch: one of two borders leaks a SID" {
    network <<<"$SQUARE"
    leak b
    findings_are leaking-mismatch@d
    leak d "$(only 192.0.2.33/32)"
    contains "$(query .message)" "b leaks 192.0.2.3/32 of c into level-1, but the route policy of d"
    leak d "$(only 192.0.2.3/32)"
    findings_are ""
    entry_is a 192.0.2.3/32 "16003 swap 16003 b; 16003 swap 16003 d"
}

@test "a policy's metric chooses the border, and the other is the repair" {
    network <<<"${SQUARE//link a ? level=1/& tilfa}"
    leak b '{term: [{"set-metric": 100}]}'
    leak d
    trace_is a c "a push 16003; d pop -; c receive -"
    trace_is a c "a repair 16003; b pop -; c receive -" --repair --fail a:eth1
    trace_is a c "a push 16003; b pop -; c receive -" --fail d
}

@test "a summary hides the SIDs inside it, in its own level" {
    network <<<"$LINE"
    leak b
    in_instance b core '{"ietf-isis:isis": {"srkit-extensions:summary": [{prefix: "192.0.2.0/31", level: 1}]}}'
    findings_are ""
    in_instance b core '{"ietf-isis:isis": {"srkit-extensions:summary": [{prefix: "192.0.2.0/31", level: 2}]}}'
    findings_are sid-hidden@b
    trace_is c a "c drop -"
    contains "$(last_note)" "the summary 192.0.2.0/31 on b hides it in level-2"
}

@test "the attached bit follows its settings, in trace and in state" {
    attached() { srkit state --lsdb --format json --router a net | grep -c lsp-attached-default-metric-flag || true; }
    network <<<"$LINE"
    trace_is a c "a forward -; b forward -; c receive -"
    same "$(attached)" 1
    in_instance b core '{"ietf-isis:isis": {"srkit-extensions:attached-bit": "never"}}'
    trace_is a c "a drop -"
    same "$(attached)" 0
    network <<<"${LINE/ area=49.0002/}"
    trace_is a c "a drop -"
    in_instance b core '{"ietf-isis:isis": {"srkit-extensions:attached-bit": "always"}}'
    trace_is a c "a forward -; b forward -; c receive -"
    in_instance a core '{"ietf-isis:isis": {"srkit-extensions:ignores-attached-bit": true}}'
    trace_is a c "a drop -"
}

@test "an originated default route beats the attached bit, in its own family" {
    network <<<"${SQUARE/link a d level=1/link a d level=1 metric=50}"
    in_instance d core '{"srkit-extensions:default-route": ["ipv6"]}'
    trace_is a c "a forward -; b forward -; c receive -"
    in_instance d core '{"srkit-extensions:default-route": ["ipv4"]}'
    trace_is a c "a forward -; d forward -; c receive -"
}

@test "an OSPF default route floods other areas" {
    network <<'.'
defaults igp=ospf
router a ospf_area=1
router b
router x igp=ospf+isis:far
router y igp=isis:far
link a b area=1
link b x igp=ospf
link x y igp=isis:far
.
    trace_is a y "a drop -"
    in_instance x core '{"srkit-extensions:default-route": ["ipv4"]}'
    trace_is a y "a forward -; b forward -; x forward -; y receive -"
}

@test "another border gives no node protection if its path leads through the failed one" {
    protection() {
        network <<.
router a level=1
router b d level=12
router c level=12 area=49.0002
router e level=1 area=49.0002
link a b level=1 tilfa=node
link a d level=1 metric=15 tilfa=node
link b d level=2
link b c level=2
link d c level=2 metric=$1
link c e level=1
.
        leak b '{metric: 1}'
        leak d '{metric: 1}'
        srkit protect --format tsv --router a net | columns fec,protection | grep 192.0.2.5/32
    }
    same "$(protection 20)" "192.0.2.5/32 link"
    same "$(protection 19)" "192.0.2.5/32 node"
}

@test "--base reports a new loopback that the prefix list lacks" {
    network base <<<"$LINE"$'\nsid c 198.51.100.1/32 50'
    network <<<"$LINE"$'\nsid c 198.51.100.1/32 50'
    leak b "$(only 192.0.2.3/32)"
    cp net/b.json base
    findings_are "" --base base net
    network <<<"$LINE"$'\nsid c 198.51.100.1/32 50\nsid c 198.51.100.2/32 51'
    cp base/b.json net
    findings_are sid-hidden@b --base base net
}
