#!/usr/bin/env bats
# Flexible algorithms where routes are leaked between levels, or redistributed between instances.

load helpers
load render
load leaking
load flex_algo

M='{"prefix-metric":true,"exclude-any":[1]}'

# two_levels LINE...: a is in level 1, and d and e in level 2. Both borders leak; b is the nearer.
two_levels() {
    flex_network <<END
router a level=1
router b c level=12
router d e
link a b metric=10
link a c metric=20
link b d metric=10 $BD
link c d metric=10 $CD
link d e metric=10
$(printf '%s\n' "$@")
END
    leak b
    leak c
}

# two_igps PROTOCOL LINE...: a and b in IS-IS, the border x, and c and d in the other instance.
two_igps() {
    flex_network <<END
router a b igp=isis:west
router x igp=isis:west+$1:east
router c d igp=$1:east
link a b
link b x igp=isis:west
link x c igp=$1:east
link c d $CD
$(printf '%s\n' "${@:2}")
END
    redistribute x east "{protocol: \"isis\", instance: \"west\", \"metric-type\": \"${TYPE:-external}\"}"
    redistribute x west "{protocol: \"$1\", instance: \"east\"}"
}

@test "with the M flag, a leaked SID goes by the border that has a path in the algorithm" {
    BD=$(attributes "$RED") two_levels "flex b c define=$M" "flex a d e"
    same "$(paths a e)" acde
    same "$(paths e a)" edca
    contains "$(query .message)" "has no path from c to b in level-2"
    BD=$(attributes "$RED") two_levels 'flex b c define={"exclude-any":[1]}' "flex a d e"
    same "$(paths a e)" 'ab!'
}

@test "a drop names the pruned link beyond the borders" {
    BD=$(attributes "$RED") CD=$(attributes "$RED") two_levels "flex b c define=$M" "flex a d e"
    trace_is a e "a drop -" --algorithm 128
    contains "$(last_note)" "b:eth1 has an excluded colour"
    CD=$(attributes "$RED") two_igps ospf "flex a d define=$M" "flex b x c"
    trace_is a d "a drop -" --algorithm 128
    contains "$(last_note)" "c:eth1 has an excluded colour"
}

@test "a definition in level 2 alone leaves level 1 out, and both check and trace say so" {
    two_levels "flex d e define=$M" "flex a b c"
    contains "$(query .message)" "no router advertises a definition of it in level-1"
    trace_is e a "e drop -" --algorithm 128
    contains "$(last_note)" "no router advertises a definition of algorithm 128 in level-1"
}

@test "a SID crosses into IS-IS, and into OSPF as an external route of either type" {
    local each
    for each in isis:internal ospf:internal ospf:external; do
        TYPE=${each#*:} two_igps "${each%:*}" "flex a b c d define=$M" "flex x"
        same "$(paths a d) $(paths d a)" "abxcd dcxba"
        same "$(flex_findings)" ""
    done
}

@test "a router that redistributes without taking part keeps the algorithm's SIDs apart" {
    two_igps ospf "flex a b c d define=$M"
    same "$(paths a d)" 'a!'
    same "$(flex_findings)" "note flex-algo-split@x"
    lacks "$(srkit state --format json --router a net | jq -c '[.. | .sid? | numbers]')" 105
    two_igps ospf "flex a b c d define=$M" "flex x"
    contains "$(srkit state --format json --router a net | jq -c '[.. | .sid? | numbers]')" 105
}

# dear_triangle AB BC [AC]: an OSPF network with these TE metrics.
dear_triangle() {
    flex_network <<END
defaults igp=ospf
link a b $(attributes "\"te-metric\":$1")
link b c $(attributes "\"te-metric\":$2")
${3:+link a c $(attributes "\"te-metric\":$3")}
flex a c define={"metric-type":"te"}
flex b
END
}

@test "a path that costs 2^32 - 1 is unknown, with a note, and a cheaper one is not" {
    dear_triangle 2147483648 2147483647
    same "$(paths a c)" 'a?'
    same "$(flex_findings)" "note not-simulated@a"
    dear_triangle 2147483648 2147483640
    same "$(paths a c)" abc
    same "$(flex_findings)" ""
    dear_triangle 2147483648 2147483647 5
    same "$(paths a c)" ac
    same "$(flex_findings)" ""
}
