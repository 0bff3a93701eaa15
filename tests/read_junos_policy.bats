#!/usr/bin/env bats
# Junos's policies, and what runs beside SR.

load helpers
load read
load junos

SR="protocols isis source-packet-routing"
TE="protocols source-packet-routing"
TO_R2="protocols isis interface ge-0/0/2.0"

# term POLICY TERM LINE...: a term of r1.
term() {
    local path="policy-options policy-statement $1 term $2"
    shift 2
    sets r1 "${@/#/$path }"
}

# A chain in which r1 has a second loopback address, and exports by the policy p.
exporting() {
    junos_chain isis
    sets r1 "interfaces lo0 unit 0 family inet address 10.9.9.9/32" "protocols isis export p"
}

# has_sid CONDITION...: whether 10.9.9.9/32 gets its SID from a term with those conditions.
has_sid() {
    exporting
    append r1 "delete $SR node-segment" "delete interfaces lo0 unit 0 family inet address 10.0.0.1/32"
    term p a "${@/#/from }" "then prefix-segment index 99" "then accept"
    sets r1 "policy-options prefix-list nine 10.9.9.0/24" "policy-options route-filter-list hosts 10.9.0.0/16 upto /32" \
        "policy-options prefix-list exactly 10.9.9.9/32"
    if [[ $(table sids prefix,index) == *"10.9.9.9/32 99"* ]]; then echo yes; else echo no; fi
}

@test "a policy gives SIDs by prefix and algorithm, and the finding points at the index" {
    exporting
    term p a "from route-filter 10.9.9.9/32 exact" "then prefix-segment index 99" \
        "then prefix-segment algorithm 128 index 599 node-segment" "then accept"
    same "$(r1_sids)" "10.0.0.1/32 0 1; 10.9.9.9/32 0 99; 10.9.9.9/32 128 599"
    entry_is r3 10.9.9.9/32 "16099 swap 16099 r2"
    term p a "then prefix-segment index 8000"
    same "$(query 'select(.rule == "index-out-of-range") | "\(.line):\(.column)"')" "$(place_of r1 "index 8000" 8000)"
}

@test "OSPF takes its SIDs from prefix-segment, and not from export" {
    junos_chain ospf
    sets r1 "interfaces lo0 unit 0 family inet address 10.9.9.9/32" "protocols ospf source-packet-routing prefix-segment p"
    term p a "from route-filter 10.9.9.9/32 exact" "then prefix-segment index 99" "then accept"
    entry_is r3 10.9.9.9/32 "16099 swap 16099 r2"
}

@test "each match type takes its own lengths" {
    same "$(has_sid "route-filter 10.9.9.0/24 exact")" no
    same "$(has_sid "route-filter 10.9.9.0/24 longer")" yes
    same "$(has_sid "route-filter 10.9.9.9/32 longer")" no
    same "$(has_sid "route-filter 10.9.9.9/32 orlonger")" yes
    same "$(has_sid "route-filter 10.9.9.0/24 upto /31")" no
    same "$(has_sid "route-filter 10.9.9.0/24 prefix-length-range /32-/32")" yes
    same "$(has_sid "prefix-list nine")" no
    same "$(has_sid "prefix-list exactly")" yes
    same "$(has_sid "prefix-list-filter nine orlonger")" yes
    same "$(has_sid "route-filter-list hosts")" yes
}

@test "only the filters with the longest prefix count, and all conditions must hold" {
    same "$(has_sid "route-filter 10.9.0.0/16 orlonger" "route-filter 10.9.8.0/24 exact")" yes
    same "$(has_sid "route-filter 10.9.0.0/16 orlonger" "route-filter 10.9.9.0/24 exact")" no
    same "$(has_sid "interface lo0.0" "protocol [ static direct ]" "family inet")" yes
    for other in "protocol static" "family inet6" "tag 5" "level 2" "community blue" "rib inet.3"; do
        same "$other: $(has_sid "interface lo0.0" "$other")" "$other: no"
    done
}

@test "the first accept ends the chain, and a SID that it shadows is reported" {
    exporting
    sets r1 "protocols isis export q"
    term p all "from protocol direct" "then next policy"
    term p never "then reject"
    term q a "from route-filter 10.9.9.9/32 exact" "then prefix-segment index 99" "then accept"
    same "$(r1_sids)" "10.0.0.1/32 0 1; 10.9.9.9/32 0 99"
    term p all "then accept"
    same "$(r1_sids)" "10.0.0.1/32 0 1"
    findings_are "sid-not-advertised@r1"
}

@test "a filter's own action takes the place of the term's" {
    exporting
    term p a "from route-filter 10.9.9.9/32 exact "{"prefix-segment index 99",accept} "then reject"
    same "$(r1_sids)" "10.0.0.1/32 0 1; 10.9.9.9/32 0 99"
}

@test "a policy's index beats node-segment, with a note" {
    exporting
    term p a "from route-filter 10.0.0.1/32 exact" "then prefix-segment index 91" "then accept"
    same "$(r1_sids)" "10.0.0.1/32 0 91"
    findings_are "not-simulated@r1"
}

@test "without node-segment a SID is anycast" {
    exporting
    append r1 "delete $SR node-segment"
    term p a "from route-filter 10.9.9.9/32 exact" "then prefix-segment index 99" "then accept"
    sed 's/r1/r3/; s/0001.00$/0003.00/' net/r1.cfg | grep -e policy -e export -e 10.9.9.9 -e delete >>net/r3.cfg
    findings_are "sid-missing@r1 sid-missing@r3"
    term p a "then prefix-segment node-segment"
    same "$(query 'select(.rule == "anycast-node-flag").router')" r1
}

@test "an anycast SID leaves the node SID on its loopback a node's" {
    exporting
    term p a "from route-filter 10.9.9.9/32 exact" "then prefix-segment index 99" "then accept"
    same "$(circuit r1 lo0.0 '."node-flag"')" null
}

@test "a reject keeps an interface's own prefixes out of IS-IS" {
    exporting
    term p links "from interface ge-0/0/2.0" "then reject"
    same "$(circuit r1 ge-0/0/2.0 '."srkit-extensions:suppressed-address-family"[]')" ipv4
    findings_are ""
    term p rest "then reject"
    contains "$(query .rule)" sid-not-advertised
}

@test "a policy that is not defined, or not simulated, is reported" {
    exporting
    same "$(query .message)" "the policy-statement 'p' is not defined, so it is left out"
    term p a "from condition up" "then prefix-segment index 99" "then accept"
    contains "$(query .message)" "a loopback may lack its SID"
}

@test "policies past the limit of steps are reported" {
    # A term is a step, and so is each of the list's 499 prefixes.
    for count in 500 501; do
        exporting
        awk -v count=$count 'BEGIN {
            for (i = 0; i < 499; i++) printf "set policy-options prefix-list big 172.%d.%d.0/24\n", 16 + i / 256, i % 256
            for (i = 0; i < count; i++) print "set policy-options policy-statement p term t" i " from prefix-list big" }' >>net/r1.cfg
        messages[count]=$(query .message)
    done
    same "${messages[500]}" ""
    contains "${messages[501]}" "pass the limit of 250000 steps"
}

@test "leaking names the policy in each direction that a term fits" {
    exporting
    append r1 "delete protocols isis level 1"
    term p down "from level 2" "from route-filter 10.0.0.0/24 exact" "from route-filter 10.0.0.0/8 upto /32" \
        "to level 1" "then tag 7" "then accept"
    same "$(lowered r1 redistribute '.[] | [."from-level", ."to-level", ."default-action", .policy]')" '[2,1,"reject",["p"]]'
    same "$(statements r1)" "10.0.0.0/24:24-24 !10.0.0.0/24:24-32 10.0.0.0/8:8-32 from-level=2 accept set-tag=7 to-level=1"
    term p up "from level 1" "from tag 7" "then reject"
    same "$(lowered r1 redistribute '.[0] | [."from-level", ."default-action", .policy]')" '[1,null,["p"]]'
}

# leaks LINE...: what r1, in level 1, does with the label of r3, if r2 leaks by the policies p and q with these lines.
leaks() {
    junos_chain isis
    sed -i 's/level 1 disable/level 2 disable/; s/level 2 wide/level 1 wide/' net/r1.cfg
    sed -i 's/level 1 disable/level 1 wide-metrics-only/' net/r2.cfg
    sets r2 "protocols isis export [ p q ]" "policy-options policy-statement "{p,q}" term z from tag 99" \
        "${@/#/policy-options policy-statement }"
    table labels fec,action --router r1 | grep -o '10.0.0.3/32 [a-z]*' | cut -d ' ' -f 2
}

@test "a leaked route follows next policy, default-action, a filter's own action, and a tag that was set" {
    same "$(leaks "p term a then next policy" "p term b then reject" "q term a then accept")" swap
    same "$(leaks "p term a then next term" "p term b then reject" "q term a then accept")" ""
    same "$(leaks "p term a then default-action accept")" swap
    same "$(leaks "p term a then default-action accept" "q term a then default-action reject")" ""
    same "$(leaks "p term a from route-filter "{"10.0.0.0/8 orlonger","10.0.0.3/32 exact accept"} "p term a then reject")" swap
    same "$(leaks "p term a from route-filter "{"10.0.0.0/8 orlonger accept","10.0.0.3/32 exact"} "p term a then reject")" ""
    same "$(leaks "p term a then tag 5" "p term b from tag 5" "p term b then accept")" swap
    same "$(leaks "p term a then tag 6" "p term b from tag 5" "p term b then accept")" ""
    same "$(leaks "p term a then metric add 5" "p term a then accept")" unknown
}

@test "another instance's SIDs come along only with prefix-segment redistribute" {
    exporting
    sets r1 "protocols isis-instance edge net 49.0002.0000.0000.0011.00"
    term p a "from igp-instance edge" "from protocol isis" "then accept"
    same "$(lowered r1 redistribute '.[] | [.protocol, .instance, ."keeps-sids"]')" '["isis","edge",false]'
    term p a "then prefix-segment redistribute"
    same "$(lowered r1 redistribute '.[] | ."keeps-sids"')" null
}

@test "direct and default routes are exported where a term accepts them" {
    exporting
    sets r1 "interfaces ge-0/0/"{"8 unit 0 family inet address 192.0.2.1/24","9 unit 0 family inet address 198.51.100.1/24"} \
        "routing-options static route 0.0.0.0/0 discard tag 5"
    term p a "from interface ge-0/0/8.0" "from protocol direct" "then accept"
    same "$(lowered r1 redistribute '.[].protocol')" '"connected"'
    expect 1 trace --from r2 --to 192.0.2.1 net
    contains "$output" "advertised without a SID"
    lacks "$(srkit trace --from r2 --to 198.51.100.1 net 2>&1)" "advertised without a SID"
    same "$(lowered r1 default-route)" ""
    term p b "from protocol static" "from tag 5" "then accept"
    same "$(lowered r1 default-route)" '["ipv4"]'
}

@test "an aggregate is a summary once the routes in it are rejected" {
    exporting
    append r1 "delete protocols isis level 1"
    sets r1 "routing-options aggregate route 10.8.0.0/16"
    term p a "from protocol aggregate" "to level 2" "then accept"
    same "$(lowered r1 summary)" ""
    term p b "from route-filter 10.8.0.0/16 longer" "to level 2" "then reject"
    same "$(lowered r1 summary)" '[{"level":2,"prefix":"10.8.0.0/16"}]'
}

@test "LDP stitches only when told to, and wins unless its preference is raised" {
    junos isis 1 2 3
    sets r1 "protocols ldp interface "{all,"ge-0/0/3.0 disable"}
    same "$(model r1 | sorted_jq -c '[.. | .discovery?.interfaces.interface[]?.name]')" '["ge-0/0/2.0"]'
    same "$(lowered r1 ldp-interworking)$(lowered r1 prefer-sr)" '{"ldp-to-sr":false,"sr-to-ldp":false}'
    sets r1 "$SR ldp-stitching" "protocols ldp preference 15"
    same "$(lowered r1 ldp-interworking)$(lowered r1 prefer-sr)" '{"ldp-to-sr":false,"sr-to-ldp":true}true'
    sets r1 "protocols ldp sr-mapping-client"
    same "$(lowered r1 ldp-interworking)" ""
}

@test "a flexible algorithm goes by an attribute group, or else by TE's attributes" {
    junos isis 1 2
    sets r1 "protocols mpls admin-groups "{"red 1","blue 2"} "protocols mpls interface ge-0/0/2.0 admin-group red" \
        "routing-options flex-algorithm 128 definition "{"metric-type delay-metric","admin-group exclude red","priority 200"} \
        "$SR flex-algorithm [ 128 129 ]" "$TO_R2 delay-metric 300"
    same "$(lowered r1 flex-algo)" \
        '[{"algorithm":128,"definition":{"exclude-any":[1],"metric-type":"min-delay","priority":200}},{"algorithm":129}]'
    same "$(lowered r1 flex-algo-attributes)" '{"admin-group":[1],"min-delay":300}'
    sets r1 "$SR strict-asla-based-flex-algorithm"
    same "$(lowered r1 flex-algo-attributes)" ""
    sets r1 "$TO_R2 level 2 application-specific attribute-group g "{"admin-group blue","te-metric 5","application flex-algorithm"}
    same "$(lowered r1 flex-algo-attributes)" '{"admin-group":[2],"te-metric":5}'
}

@test "source-routing paths of one colour and endpoint are one policy" {
    junos isis 1 2
    sets r1 "$TE segment-list a "{"z ip-address 10.1.2.2","z label 16002","y label 16003"} \
        "$TE source-routing-path "{gold,spare}" "{"to 10.0.0.3","color 10"} \
        "$TE source-routing-path gold "{"primary a weight 2","secondary b","sr-preference 200"} \
        "$TE source-routing-path spare primary c compute fast" "$TE compute-profile fast metric-type delay minimum"
    same "$(lowered r1 sr-policies '."segment-list"[0].segment')" '[{"address":"10.1.2.2","index":1},{"index":2,"label":16003}]'
    same "$(lowered r1 sr-policies '.policy[] | [.name, (."candidate-path"[] | [.preference, ."segment-list"[0].name, .dynamic."metric-type"])]')" \
        '["gold",[200,"b",null],[200,"a",null],[null,null,"min-delay"]]'
}

@test "a BGP export policy gives BGP prefix SIDs" {
    junos isis 1
    term lu a "from interface lo0.0" "then prefix-segment index 1" "then accept"
    same "$(lowered r1 bgp-prefix-sids)" ""
    sets r1 "protocols bgp group peers neighbor 10.0.0.9 export lu" "protocols mpls label-range srgb-label-range 16000 23999"
    same "$(lowered r1 bgp-prefix-sids)" '{"prefix-sid":[{"label-index":1,"prefix":"10.0.0.1/32"}]}'
}

@test "a prefix may leave out its last zeros, wherever it stands" {
    same "$(has_sid "route-filter 10.9.9/24 orlonger")" yes
    same "$(has_sid "route-filter 10.8/16 orlonger")" no
    exporting
    term p a "from prefix-list-filter ten orlonger" "then prefix-segment index 99" "then accept"
    term p b "from route-filter 0/0 exact" "then accept"
    sets r1 "policy-options prefix-list ten 10.9/16" "routing-options static route 0/0 discard"
    contains "$(table sids prefix,index)" "10.9.9.9/32 99"
    same "$(lowered r1 default-route)" '["ipv4"]'
    sed -i 's|route 0/0|route default|' net/r1.cfg
    same "$(lowered r1 default-route)" '["ipv4"]'
}
