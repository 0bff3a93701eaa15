#!/usr/bin/env bats
# Configuration groups, tried on IOS XR.

load helpers
load read

setup() {
    begin_test
    iosxr_triangle isis
}

# metric_group NAME PATTERN METRIC [LINE...]: a group of r1's, for IS-IS interfaces.
metric_group() {
    append r1 "group $1" " router isis '.*'" "  interface '$2'" "   address-family ipv4 unicast" "    metric $3" \
        "${@:4}" "end-group"
}

# metrics_are "TO_R2; TO_R3"
metrics_are() {
    findings_are ""
    same "$(table topology metric --router r1)" "$1"
}

@test "a group does nothing until it is applied, and after it is taken off" {
    metric_group G 'Gig.*' 5 "   no-such-statement"
    metrics_are "10; 10"
    iosxr_triangle isis
    metric_group G 'Gig.*' 5
    append r1 "apply-group G"
    metrics_are "5; 5"
    append r1 "no apply-group"
    metrics_are "10; 10"
}

@test "a group serves only the block that applies it" {
    metric_group G 'Gig.*' 5
    append r1 "router isis 1" " interface Gi0/0/0/3" "  apply-group G"
    metrics_are "10; 5"
}

@test "a pattern covers the whole name" {
    local case
    for case in 'Gig:10; 10' '0/0/0/2:10; 10' '.*/2:5; 10' 'Gig.*/[3-9]:10; 5' '(Ten|Gig).*:5; 5' 'Lo|.*3:10; 5'; do
        iosxr isis 1 2 3
        metric_group G "${case%:*}" 5
        append r1 "apply-group G"
        metrics_are "${case#*:}"
    done
}

@test "a pattern fills in the blocks that exist, and makes none" {
    config r1 <<'END'
hostname r1
group CORE
 router isis '.*'
  is-type level-2-only
  address-family ipv4 unicast
   metric-style wide
   segment-routing mpls
  !
  interface 'Gig.*'
   point-to-point
   address-family ipv4 unicast
   !
  !
 !
end-group
interface Loopback0
 ipv4 address 10.0.0.1/32
interface GigabitEthernet0/0/0/2
 ipv4 address 10.1.2.1/24
interface GigabitEthernet0/0/0/9
 ipv4 address 10.1.9.1/24
router isis 1
 apply-group CORE
 net 49.0001.0000.0000.0001.00
 interface Loopback0
  address-family ipv4 unicast
   prefix-sid index 1
 interface GigabitEthernet0/0/0/2
END
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    same "$(circuit r1 GigabitEthernet0/0/0/2 '."interface-type"')" point-to-point
    same "$(circuit r1 GigabitEthernet0/0/0/9 .name)" ""
}

@test "what is written beats a group" {
    metric_group G 'Gig.*' 5
    append r1 "apply-group G" "router isis 1 interface Gi0/0/0/2 address-family ipv4 unicast metric 20"
    metrics_are "20; 5"
}

@test "a line that was taken back leaves the group's" {
    metric_group G 'Gig.*' 5
    append r1 "apply-group G" "router isis 1 interface Gi0/0/0/2 address-family ipv4 unicast metric 20" \
        "no router isis 1 interface Gi0/0/0/2 address-family ipv4 unicast metric"
    metrics_are "5; 5"
}

@test "the first group listed beats later ones, and an inner one beats an outer" {
    metric_group A '.*2' 5
    metric_group B 'Gig.*' 6
    metric_group C '.*3' 7
    append r1 "apply-group A B"
    metrics_are "5; 6"
    append r1 "apply-group B A"
    metrics_are "6; 6"
    append r1 "router isis 1" " apply-group C"
    metrics_are "6; 7"
}

@test "exclude-group opts a block out of that group alone" {
    metric_group A 'Gig.*' 5
    metric_group B 'Gig.*' 6
    append r1 "apply-group A B" "router isis 1" " interface Gi0/0/0/2" "  exclude-group A"
    metrics_are "6; 5"
    append r1 "router isis 1" " exclude-group A B"
    metrics_are "10; 10"
}

@test "groups in formal lines" {
    append r1 "group G router isis '.*' interface 'Gig.*2' address-family ipv4 unicast metric 5" \
        "group G end-group" "router isis 1 apply-group G"
    metrics_are "5; 10"
}

@test "a group may apply another, even in a cycle" {
    metric_group A '.*2' 5 " apply-group B"
    metric_group B 'Gig.*' 6 " apply-group A"
    append r1 "apply-group A"
    metrics_are "5; 6"
}

@test "a group may shut ports, and serve OSPF's areas" {
    iosxr_triangle ospf
    append r1 "group G" " interface 'Gig.*3'" "  shutdown" " router ospf '.*'" "  area '.*'" "   interface 'Gig.*'" \
        "    cost 7" "end-group" "apply-group G"
    same "$(circuit r1 GigabitEthernet0/0/0/2 .cost)" 7
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
}

@test "a finding points into the group that the value came from" {
    sed -i '/prefix-sid/d' net/r3.cfg
    append r3 "group G" " router isis '.*'" "  interface 'Loop.*'" "   address-family ipv4 unicast" \
        "    prefix-sid index 2" "end-group" "apply-group G"
    same "$(query '"\(.rule) \(.file):\(.line):\(.column)"')" "sid-collision net/r3.cfg:$(place_of r3 prefix-sid 2)"
}

@test "every group that is applied but not defined gets a warning" {
    append r1 "group G" " apply-group INNER" "end-group" "apply-group LOST G MISSING"
    same "$(query '"\(.severity) \(.message)"' | cut -d' ' -f1,4 | tr -d "'" | xargs)" \
        "warning INNER warning LOST warning MISSING"
}

@test "an unread line of a group is reported once it applies" {
    metric_group G 'Gig.*' 5 "    frobnicate"
    append r1 "apply-group G"
    findings_are "unread-statement@r1"
}

# with_pattern PATTERN: r1 alone, with that pattern in use.
with_pattern() {
    rm -r net
    iosxr isis 1 2
    metric_group G "$1" 5
    append r1 "apply-group G"
}

@test "a pattern that is not valid is refused at its place" {
    with_pattern 'Gig[0-'
    refused "not a regular expression"
    same "$(query '"\(.line):\(.column)"')" "$(place_of r1 'Gig[' 'Gig[')"
}

@test "a pattern's limits: 256 characters, 8 repeats, 64 copies, no back-reference" {
    local long pair
    long=$(printf 'x%.0s' {1..256})
    for pair in "$long ${long}x" 'a*b*c*d*e?f?g?h? a*b*c*d*e?f?g?h?i*' 'a{64} a{65}' '(a{8}){8} (a{8}){1,9}' \
        'a+b+c+d+e+f+ a+b+c+d+e+f+g+' '(a)\.1 (a)\1'; do
        with_pattern "${pair% *}"
        findings_are ""
        with_pattern "${pair#* }"
        refused "past a limit"
    done
}

@test "1000 different patterns in a file, and no more" {
    with_pattern 'Gig.*' # and '.*', for the instance
    append r1 "$(printf "group G interface 'x%d'\n" {1..998})"
    findings_are ""
    append r1 "group G interface 'x999'"
    refused "more than 1000 different patterns"
}

@test "64 groups at one place, and no more" {
    rm net/r[23].cfg
    append r1 "$(printf 'group G%d\nend-group\n' {1..65})" "apply-group $(echo G{1..64})"
    findings_are ""
    append r1 "apply-group $(echo G{1..65})"
    refused "more than 64 groups"
}

@test "groups that cost more than 20 million steps are refused" {
    rm net/r[23].cfg
    # Each pattern costs about 1000 steps for each of these long names.
    append r1 "$(printf "group G interface 'x%d'\n" {1..500})" "apply-group G" "$(printf 'interface BVI%0980d\n' {1..38})"
    findings_are ""
    append r1 "$(printf 'interface BVI%0980d\n' {39..41})"
    refused "limit of 20000000 steps"
}

@test "64 levels of nesting, and no more" {
    local levels
    for levels in 64 65; do
        iosxr isis 1
        rm -f net/r[23].cfg
        append r1 "$(seq "$levels" | awk '{ printf "%*sgroup G\n", NR - 1, "" }')"
        if ((levels == 64)); then findings_are ""; else refused "limit of 64 levels"; fi
    done
}
