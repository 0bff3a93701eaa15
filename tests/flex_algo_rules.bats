#!/usr/bin/env bats
# The rules of flexible algorithms: each fires, and has a near miss that does not.

load helpers
load flex_algo

# chain LINE...: a - b - c, where $AB sets the first link.
chain() {
    printf '%s\n' "router a b c" "link a b ${AB:-}" "link b c ${BC:-}" "$@" | flex_network
}

@test "a sound algorithm has no finding, in one level or in both" {
    diamond '{"exclude-any":[1]}'
    same "$(flex_findings)" ""
    chain "flex a c define=true" "flex b"
    same "$(flex_findings)" ""
    printf '%s\n' "defaults level=12" "link a b" "link b c" "flex a c define=true" "flex b" | flex_network
    same "$(flex_findings)" ""
}

@test "flex-algo-definition: nobody advertises one, which is a note if a file may be missing" {
    chain "flex a b c"
    same "$(flex_findings)" "warning flex-algo-definition@a"
    same "$(query '[.related[].router] | join(" ")')" "b c"
    rm net/c.json
    same "$(flex_findings | grep -o '[a-z]* flex[^;]*')" "note flex-algo-definition@a"
}

@test "flex-algo-definition: only one router advertises it" {
    chain "flex a define=true" "flex b c"
    same "$(flex_findings)" "note flex-algo-definition@a"
}

@test "flex-algo-definition: definitions differ in more than their priority" {
    chain 'flex a define={"exclude-any":[1]}' "flex b" "flex c define=true"
    same "$(flex_findings)" "warning flex-algo-definition@a"
    contains "$(query .message)" "a defines algorithm 128 otherwise than c, which has the higher ID"
    chain 'flex a define={"exclude-any":[1],"priority":200}' "flex b" "flex c define=true"
    same "$(flex_findings)" "note flex-algo-definition@c"
    chain 'flex a define={"exclude-any":[1,2],"priority":200}' "flex b" 'flex c define={"exclude-any":[2,1]}'
    same "$(flex_findings)" ""
}

@test "flex-algo-definition: FRRouting leaves an algorithm that has more than colours" {
    chain 'flex a b define={"exclude-srlg":[1]}' "flex c"
    jq '."ietf-routing:routing"."srkit-extensions:platform" = "frr"' net/c.json >c.json && mv c.json net/
    same "$(flex_findings)" "warning flex-algo-definition@c"
    same "$(paths a c)" "a!"
    sed -i s/exclude-srlg/exclude-any/ net/?.json
    same "$(flex_findings)" ""
    same "$(paths a c)" abc
}

areas() {
    printf '%s\n' "defaults igp=ospf" "router a ospf_area=1" "link a b area=1" "link b c" "$@" | flex_network
}

@test "flex-algo-definition: several areas without the M flag, or with different definitions" {
    areas "flex a b c define=true"
    same "$(flex_findings)" "note flex-algo-definition@b"
    contains "$(query .message)" "without the M flag"
    areas 'flex a b c define={"prefix-metric":true}'
    same "$(flex_findings)" ""
    areas 'flex a define={"prefix-metric":true}' "flex b" 'flex c define={"prefix-metric":true,"exclude-any":[1]}'
    contains "$(query .message)" "one definition in area 0.0.0.1, and another, that of c, in area 0.0.0.0"
}

@test "an algorithm may run in only one area" {
    areas "flex b" "flex c define=true"
    same "$(flex_findings)" ""
}

@test "flex-algo-participation: a SID without it, and the reverse" {
    chain "flex a b define=true" "flex-sid c 192.0.2.3/32 103"
    same "$(flex_findings)" "warning flex-algo-participation@c"
    chain "flex a b define=true" "flex c participate=false"
    same "$(flex_findings)" "warning flex-algo-participation@c"
    chain "flex a b define=true" "flex c sid=false"
    same "$(flex_findings)" "note flex-algo-participation@c"
    chain "flex a b define=true" "flex c sid=false participate=false define=true"
    same "$(flex_findings)" ""
}

@test "sid-missing: an owner of an anycast prefix takes part without its SID" {
    local anycast=("sid a 198.51.100.1/32 9 node=false" "sid c 198.51.100.1/32 9 node=false" "flex-sid a 198.51.100.1/32 109")
    chain "${anycast[@]}" "flex a b c define=true"
    same "$(flex_findings)" "warning sid-missing@c"
    chain "${anycast[@]}" "flex a b define=true"
    same "$(flex_findings)" ""
}

@test "flex-algo-split: a router in between does not take part, or a link is pruned" {
    chain "flex a c define=true"
    same "$(query '"\(.severity) \(.rule): \(.message)"')" \
        "warning flex-algo-split: algorithm 128 has no path from a to c, as b does not take part in algorithm 128"
    AB=$(attributes "$RED") chain 'flex a b c define={"exclude-any":[1]}'
    same "$(query '"\(.router): \(.message)"')" "a: algorithm 128 has no path from b to a, as b:eth0 has an excluded colour"
    AB=$(attributes "$BLUE") chain 'flex a b c define={"exclude-any":[1]}'
    same "$(flex_findings)" ""
}

@test "flex-algo-split: a path in one direction only" {
    AB=$(attributes "$RED" "") chain 'flex a b c define={"exclude-any":[1]}'
    contains "$(query .message)" "algorithm 128 has no path from a to b, as a:eth0 has an excluded colour"
}

@test "flex-algo-split: no border takes part" {
    areas "flex a c define=true"
    same "$(flex_findings)" "warning flex-algo-split@b"
}

@test "flex-algo-link: a metric is missing at one end, or at both" {
    AB=$(attributes '"min-delay":5' '') diamond '{"metric-type":"min-delay"}'
    same "$(query '"\(.severity) \(.message)"')" "warning b:eth0 has no delay, so algorithm 128 sends nothing over it
note b:eth2 has no delay, so algorithm 128 sends nothing over it"
    AB=$(attributes '"min-delay":5' '') diamond '{}'
    same "$(flex_findings)" ""
}

@test "flex-algo-link: a colour or SRLG that counts is at one end only" {
    AB=$(attributes "$RED" "")
    diamond '{"exclude-any":[1]}'
    same "$(query .message)" "a:eth0 has an excluded colour, unlike b:eth0, so algorithm 128 uses the link one way only"
    diamond '{"exclude-any":[3]}'
    same "$(flex_findings)" ""
    diamond '{"exclude-srlg":[7]}' "srlg b eth0 7"
    same "$(flex_findings)" "warning flex-algo-link@b"
    diamond '{"exclude-srlg":[7]}' "srlg b eth0 7" "srlg a eth0 7"
    same "$(flex_findings)" ""
}

@test "flex-algo-link: one name stands for different bits" {
    diamond '{}' "colour a red 1" "colour b red 1" "colour c red 2"
    same "$(query .message)" "the colour 'red' is bit 2 on c, but bit 1 on a"
    diamond '{}' "colour a red 1" "colour b rouge 1" "colour c blue 2"
    same "$(flex_findings)" ""
}

@test "--base shows a router that newly joins a known fault" {
    chain "flex a define=true" "flex b participate=false" "flex c sid=false participate=false"
    mv net old
    chain "flex a define=true" "flex b c participate=false"
    same "$(flex_findings --base old net)" "warning flex-algo-participation@b"
    same "$(flex_findings --base net net)" ""
}
