#!/usr/bin/env bats
# Paths, labels and repairs in flexible algorithms (RFC 9350).
# shellcheck disable=SC2154,SC2034 # bats sets stderr, and flex_algo.bash reads the settings

load helpers
load flex_algo

repair_of() {
    srkit protect --format tsv --router "$1" net | columns fec,algorithm,protection,neighbor,stack,problem |
        sed -n "s|^$2 128 ||p"
}

three_paths() {
    echo "$(paths a d); $(paths a b); $(paths b c)"
}

@test "each definition gives its paths, in IS-IS and in OSPF" {
    for IGP in isis ospf; do
        diamond '{}'
        same "$(three_paths)" "abd; ab; bc"
        diamond '{"metric-type":"min-delay"}'
        same "$(three_paths)" "acd; ab; bac bdc"
        diamond '{"exclude-any":[1]}'
        same "$(three_paths)" "acd; acb; bc"
        diamond '{"max-delay":20}'
        same "$(three_paths)" "acd; acb; bc"
        diamond '{"include-any":[1]}'
        same "$(three_paths)" "abd; ab; b!"
        diamond '{"include-all":[1,2]}'
        same "$(three_paths)" "a!; a!; b!"
    done
}

@test "a link at the maximum delay is kept, and one above it is pruned" {
    diamond '{"max-delay":50}'
    same "$(paths a d)" abd
    diamond '{"max-delay":49}'
    same "$(paths a d)" acd
}

@test "a router that does not take part is pruned, has no labels, and its SID is ignored" {
    ON=c diamond '{}' "flex b participate=false"
    same "$(three_paths)" "acd; a!; b!"
    same "$(srkit labels --format tsv net | columns router,fec,algorithm | grep 128 | grep -c '^b \|192.0.2.2/')" 0
    expect 1 trace --algorithm 128 --from a --to 192.0.2.2 net
    contains "$output" "b does not take part in algorithm 128"
}

@test "a router without a SID in the algorithm still carries it" {
    ON=c diamond '{}' "flex b sid=false"
    same "$(paths a d)" abd
    entry_is a 192.0.2.4/32 "16004 swap 16004 b; 16104 swap 16104 b"
    entry_is a 192.0.2.2/32 "16002 pop - b"
}

@test "each direction is pruned alone, and reverse constraints go by the far end" {
    AB=$(attributes "$RED" "")
    diamond '{"exclude-any":[1]}'
    same "$(paths a b) $(paths b a)" "acb ba"
    diamond '{"exclude-any-reverse":[1]}'
    same "$(paths a b) $(paths b a)" "ab bca"
}

@test "an excluded SRLG prunes its links" {
    diamond '{"exclude-srlg":[7]}' "srlg a eth0 7" "srlg a eth1 8"
    same "$(paths a d)" acd
}

@test "the highest priority wins, then the highest ID, whether its router takes part or not" {
    for IGP in isis ospf; do
        ON=c diamond '{}' 'flex b define={"priority":129,"exclude-any":[1]}'
        same "$(paths a d)" acd
        ON=c diamond '{}' 'flex b define={"exclude-any":[1]}'
        same "$(paths a d)" abd
        diamond '{}' 'router e' 'link d e' 'flex e participate=false sid=false define={"exclude-any":[1]}'
        same "$(paths a d) $(paths a d --fail e)" "acd abd"
    done
}

@test "router IDs are compared as numbers" {
    flex_network <<END
defaults igp=ospf
router a set={"explicit-router-id":"10.0.0.9"}
router b set={"explicit-router-id":"10.0.0.10"}
link a b
flex a define={"include-any":[1]}
flex b define=true
END
    same "$(paths a b)" ab
}

@test "without a definition, the algorithm has no labels" {
    diamond '{}'
    same "$(paths b c --fail a --fail d)" "b!"
    expect 1 trace --algorithm 128 --from b --to c --fail a --fail d net
    contains "$output" "no router advertises a definition of algorithm 128 in level-2"
}

# triangle DEFINITION A-B A-C-B: the attributes of the direct link, and of the two that go round.
triangle() {
    flex_network <<END
link a b $(attributes "$2")
link a c $(attributes "$3")
link c b $(attributes "$3")
flex a b c define=$1
${4:-}
END
}

@test "TE, generic and bandwidth metrics count, and a link without the metric is pruned" {
    triangle '{"metric-type":"te"}' '"te-metric":21' '"te-metric":10'
    same "$(paths a b)" acb
    triangle '{"metric-type":"te"}' '"min-delay":1' '"te-metric":16777215'
    same "$(paths a b)" acb
    triangle '{"metric-type":130}' '"generic-metric":[{"type":129,"value":1}]' '"generic-metric":[{"type":130,"value":9}]'
    same "$(paths a b)" acb
    triangle '{"metric-type":"bandwidth"}' '"generic-metric":[{"type":3,"value":4}]' '"generic-metric":[{"type":3,"value":2}]'
    same "$(paths a b)" "ab acb"
}

@test "a reference of 1000G and a granularity of 20G give 100G to 119G the metric 10" {
    local definition='{"metric-type":"bandwidth","reference-bandwidth":"1000000000","granularity":"20000000"}'
    local five='"generic-metric":[{"type":3,"value":5}]' gigabits
    for gigabits in 99:acb "100:ab acb" "119:ab acb" 120:ab; do
        triangle "$definition" "\"bandwidth\":\"${gigabits%:*}000000\"" "$five"
        same "$(paths a b)" "${gigabits#*:}"
    done
}

@test "group mode adds up parallel links" {
    local definition='"metric-type":"bandwidth","reference-bandwidth":"1200"' slow='"bandwidth":"100"'
    triangle "{$definition}" "$slow" '"bandwidth":"300"' "link a b $(attributes "$slow")"
    same "$(paths a b)" acb
    triangle "{$definition,\"group-mode\":true}" "$slow" '"bandwidth":"300"' "link a b $(attributes "$slow")"
    same "$(paths a b)" ab
}

@test "a minimum bandwidth prunes only a link that is known to have less" {
    triangle '{"min-bandwidth":"100"}' '"bandwidth":"99"' ''
    same "$(paths a b)" acb
    triangle '{"min-bandwidth":"100"}' '"bandwidth":"100"' ''
    same "$(paths a b)" ab
}

@test "a measured delay makes the paths unknown, unless it is written or cannot count" {
    triangle '{"metric-type":"min-delay"}' '"measures-delay":true' '"min-delay":5'
    entry_is a 192.0.2.2/32 "16002 pop - b; 16102 unknown - -"
    entry_is a 192.0.2.1/32 "16001 receive - -; 16101 receive - -"
    same "$(flex_findings)" "note not-simulated@a"
    expect 1 trace --algorithm 128 --from a --to b net
    contains "$output" "algorithm 128 is not simulated: it goes by measured delays"
    triangle '{"max-delay":9}' '"measures-delay":true' '"min-delay":5'
    same "$(paths a b)" "a?"
    triangle '{"metric-type":"min-delay"}' '"measures-delay":true,"min-delay":11' '"min-delay":5'
    same "$(paths a b)" acb
    triangle '{"metric-type":"min-delay","exclude-any":[1]}' "\"measures-delay\":true,$RED" '"min-delay":5'
    same "$(paths a b)" acb
    triangle '{}' '"measures-delay":true' ''
    same "$(paths a b)" ab
}

@test "a constraint that is not simulated, or a sum that stops at 2^32 - 1, is unknown" {
    triangle '{"not-simulated":"maximum-loss"}' '' ''
    same "$(paths a b)" "a?"
    contains "$(query .message)" "its definition has the constraint 'maximum-loss'"
    triangle '{"metric-type":"te"}' '' '"te-metric":2147483643'
    same "$(paths a c) $(paths a b)" "ac a?"
    triangle '{"metric-type":"te"}' '' '"te-metric":2147483642'
    same "$(paths a b)" acb
}

# Area 1 has a, and its borders b and c. In the backbone, d is near b by the IGP and near c by delay.
two_areas() {
    flex_network <<END
defaults igp=ospf
router a ospf_area=1
router b c d
link a b area=1 metric=10 $(attributes '"min-delay":10')
link a c area=1 metric=10 $(attributes '"min-delay":10')
link b d metric=10 $(attributes "$2")
link c d metric=20 $(attributes '"min-delay":10')
flex a b c d define={"metric-type":"min-delay","prefix-metric":$1}
END
}

@test "with the M flag, borders advertise their cost in the algorithm, and only what they reach" {
    two_areas true '"min-delay":50'
    same "$(paths a d)" acd
    two_areas true ''
    same "$(paths a d)" acd
    same "$(paths a d --fail c)" "a!"
}

@test "without the M flag, the IGP's cost chooses the border, which may drop the packet" {
    two_areas false '"min-delay":50'
    same "$(paths a d)" abd
    two_areas false ''
    same "$(paths a d)" "ab!"
}

@test "an unknown cost crosses the border only with the M flag" {
    two_areas true '"measures-delay":true'
    same "$(paths a d)" "a?"
    two_areas false '"measures-delay":true'
    same "$(paths a d)" "ab?"
}

@test "a level that is split in the algorithm is not healed through the other" {
    flex_network <<END
defaults level=12
router a level=1
router b c
link a b level=1 $(attributes "$RED")
link a c level=1
link b c level=2
flex a b c define={"exclude-any":[1],"prefix-metric":true}
END
    same "$(paths c a) $(paths b a)" "ca b!"
}

@test "a prefix that is in both levels is reached in either" {
    flex_network <<END
defaults level=12
link a b level=1 $(attributes "$RED")
link a b level=2
flex a b define={"exclude-any":[1]}
END
    same "$(paths a b)" ab
}

@test "no repair leads through a border whose own area is split" {
    flex_network <<END
defaults igp=ospf
router a b c
router d ospf_area=1
link a b tilfa=true metric=1
link a c metric=5
link c b metric=1
link b d area=1
link c d area=1 $(attributes "$RED")
flex a b c d define={"exclude-any":[1],"prefix-metric":true}
END
    same "$(paths a d) $(paths c d)" "abd c!"
    same "$(repair_of a 192.0.2.4/32)" "link c 16102/16104 -"
}

@test "without the M flag, no repair leads to a border that advertises a SID and has no route to it" {
    for case in "$RED|c!|none - - cut-off" "$BLUE|cd|link c 16104 -"; do
        IFS='|' read -r colour path repair <<<"$case"
        flex_network <<END
defaults igp=ospf
router a ospf_area=2
router b c
router d ospf_area=1
link a b area=2 tilfa=true metric=1
link a c area=2 metric=5
link c b metric=1
link b d area=1
link c d area=1 $(attributes "$colour")
flex a b c d define={"exclude-any":[1]}
END
        same "$(paths c d)" "$path"
        same "$(repair_of a 192.0.2.4/32)" "$repair"
    done
}

@test "a level-1 router does not fall back on its default route" {
    flex_network <<END
router a level=1
router b level=12
router c area=49.0002
link a b
link b c
flex a b c define={"prefix-metric":true}
END
    same "$(paths a c) $(paths c a)" "a! cba"
    expect 0 trace --from a --to c net
}

@test "a repair keeps to the algorithm, with its SIDs, or there is none" {
    MORE=tilfa=true
    diamond '{"metric-type":"min-delay"}'
    same "$(repair_of a 192.0.2.4/32)" "link b 16104 -"
    same "$(paths a d --fail a:eth1 --repair)" abd
    diamond '{"exclude-any":[1]}'
    same "$(repair_of a 192.0.2.4/32)" "none - - cut-off"
}

@test "an algorithm can opt out of fast reroute" {
    MORE=tilfa=true ON=b diamond '{}' "flex c reroute=false"
    same "$(repair_of c 192.0.2.2/32)" "none - - disabled"
    same "$(repair_of b 192.0.2.3/32 | cut -d' ' -f1)" link
}

@test "--algorithm takes 0, 1 and 128 to 255" {
    diamond '{}' "flex a d algorithm=255 define=true sid=false" "flex b c algorithm=255 sid=false"
    for algorithm in 2 127 256 x; do
        expect 2 trace --algorithm $algorithm --from a --to d net
        contains "$stderr" "--algorithm must be 0, 1, or 128 to 255"
    done
    expect 1 trace --algorithm 255 --from a --to 192.0.2.4 net
    contains "$output" "without a SID (algorithm 255)"
}

@test "all algorithms share one index space, in check, free and plan" {
    ON=c diamond '{}' "flex b sid=false" "flex-sid b 192.0.2.2/32 5"
    same "$(srkit free --pool 5-9 net)" 6
    ON=c diamond '{}' "flex b sid=false" "flex-sid b 192.0.2.2/32 1"
    contains "$(flex_findings)" "error sid-collision"
    same "$(srkit plan --format tsv net | columns router,algorithm,old)" "b 128 1"
    srkit plan --write net
    same "$(flex_findings)" ""
    same "$(paths a b)" ab
}

@test "diff shows what a new definition changes, and state the algorithms that run" {
    diamond '{}'
    mv net old
    diamond '{"exclude-any":[1]}'
    same "$(srkit diff --format tsv --router a old net | columns fec,algorithm | paste -sd ';')" \
        "192.0.2.2/32 128;192.0.2.4/32 128"
    same "$(srkit state --lsdb --router a net | jq -c '[.. | ."sr-algorithm"? // empty | .[2]] | unique')" \
        '["srkit-extensions:flex-algo-128"]'
}

# bats test_tags=slow
@test "labels and repairs agree with a model that prunes the graph" {
    python "$ROOT/tests/properties/flex_algos.py" 0 60
}
