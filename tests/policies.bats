#!/usr/bin/env bats
# SR policies (RFC 9256): validity, labels, binding SIDs and dynamic paths.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load policies

@test "the valid path of the highest preference is active, with all its valid lists (2.13)" {
    chain <<'END'
list a one 16002 16004
list a two 16003 16004
list a lost 16099
policy a gold 192.0.2.4 binding-sid=15100
path a 100 one
path a 200 one*3 two*5 lost
path a 300 lost
END
    table_is policies preference,list,weight,status,stack \
        "300 lost 1 invalid -; 200 one 3 active 16002/16004; 200 two 5 active 16003/16004; 200 lost 1 invalid -; 100 one 1 standby 16002/16004"
    entry_is a gold "15100 swap 16004 b; 15100 swap 16003/16004 b"
    levels_are "warning policy-path-invalid; warning policy-path-invalid"
}

@test "a sound policy has no finding, and is in the tables of policies, labels and sids" {
    chain <<<$'list a l 16003 16004\npolicy a gold 192.0.2.4 color=7 binding-sid=15100\npath a 100 l'
    levels_are ""
    expect 0 policies --format tsv net
    same "${output//$'\t'/ }" "router name color endpoint binding_sid preference list weight status stack problem
a gold 7 192.0.2.4 15100 100 l 1 active 16003/16004 -"
    table_is sids prefix,label,type "gold 15100 binding; 192.0.2.1/32 16001 prefix" --router a
    contains "$(srkit labels --format tsv net | columns in_label,type,fec)" "15100 binding gold"
}

@test "a list is invalid if undefined, empty, of weight 0, or unresolved (5.1)" {
    local list
    for list in undefined empty 'good*0' first prefix link foreign; do
        chain <<END
list a good 16004
list a empty
list a first 16099 16004
list a prefix 16002 192.0.2.99/32
list a link 16002 10.0.2.1>10.0.2.9
list a foreign 10.0.2.1>10.0.2.2 16004
policy a gold 192.0.2.4 binding-sid=15100
path a 100 $list
END
        table_is policies status,stack "invalid -"
        levels_are "warning policy-down"
        entry_is a gold ""
    done
}

@test "a lone implicit null is valid" {
    chain <<<$'list a l 3\npolicy a gold 192.0.2.2\npath a 100 l'
    table_is policies status,stack "active -"
    levels_are ""
}

@test "drop-upon-invalid keeps an entry that drops; a policy that is shut down has no finding (8.2)" {
    chain <<<$'policy a gold 192.0.2.4 binding-sid=15100 drop-upon-invalid=true\npath a 100 undefined'
    entry_is a gold "15100 drop - -"
    levels_are "error policy-down"
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4 binding-sid=15100 enabled=false\npath a 100 l'
    table_is policies status,problem "invalid the policy is shut down"
    entry_is a gold ""
    levels_are ""
}

@test "each prefix takes the SRGB of the router where the segment before it ends" {
    chain 'router a' 'router b srgb=30000-37999' 'router c srgb=40000-47999' <<'END'
adj b eth1 15500
list a prefixes 192.0.2.3/32 192.0.2.4/32
list a mixed 16002 15500 192.0.2.4
list a link 10.0.1.2 10.0.2.1>10.0.2.2 192.0.2.4/32
policy a gold 192.0.2.4
path a 100 prefixes mixed link
END
    table_is policies stack,problem "16003/40004 -; 16002/15500/40004 -; 15000/15500/40004 -"
    same "$(srkit trace --policy gold --format tsv net | columns hop,action,out_stack | grep ^0)" \
        $'0 push 30003/40004\n0 push 15500/40004\n0 push 15500/40004'
}

@test "a prefix without an algorithm takes strict SPF where there is such a SID (4)" {
    chain <<'END'
sid d 192.0.2.4/32 44 algorithm=1
list a any 192.0.2.4/32
list a spf 192.0.2.4/32@0
policy a gold 192.0.2.4
path a 100 any spf
END
    table_is policies stack "16044; 16004"
}

@test "later labels are not checked by the headend, but are walked" {
    chain <<<$'list a l 16003 16099\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status,problem "active c has no entry for label 16099"
    levels_are "error policy-path-broken"
    expect 1 trace --policy gold net
    chain <<<$'list a l 16003 16099\nlist a m 16004\npolicy a gold 192.0.2.4\npath a 100 l\npath a 200 m'
    levels_are "warning policy-path-broken"
    expect 0 trace --policy gold net
}

@test "a label that a missing file may hold is no error" {
    chain <<<$'list a l 16003 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    rm net/d.json
    contains "$(query '"\(.severity) \(.rule)"')" "note policy-path-broken"
    expect 0 check net/a.json
    same "$(srkit policies --format tsv net/a.json | columns status)" unknown
    chain <<<$'list a l 16002 16004 16003\npolicy a gold 192.0.2.3\npath a 100 l'
    rm net/d.json
    contains "$(query '"\(.severity) \(.rule)"')" "warning policy-path-broken"
}

@test "a list that ends elsewhere is reported, unless the endpoint is null (2.1)" {
    chain <<<$'list a l 16003\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status,problem "active it ends at c, which does not have the endpoint"
    levels_are "warning policy-path-broken"
    chain <<<$'list a l 16003\npolicy a gold 0.0.0.0\npath a 100 l'
    levels_are ""
    chain <<<$'list a l 16003 16001\npolicy a round 192.0.2.1\npath a 100 l'
    levels_are ""
}

@test "an adjacency that the packet is not at breaks the list" {
    chain <<<$'list a l 16002 10.0.3.1>10.0.3.2\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status,problem "active the adjacency SID of c:eth1 is local, but b gets to read it"
    levels_are "error policy-path-broken"
}

@test "a binding SID is replaced by the list, over the labels beneath (8.3)" {
    chain <<<$'list a l 16002 16003\npolicy a gold 192.0.2.3 binding-sid=15100\npath a 100 l'
    table_is trace router,in_stack,action,out_stack \
        "a 15100/16004 swap 16003/16004; b 16003/16004 pop 16004; c 16004 pop -; d - receive -" \
        --from a --stack 15100/16004
}

@test "binding SIDs that lead to each other loop, with or without a growing stack" {
    local rest
    for rest in '' 16004; do
        chain <<END
list a l 16003 15100 $rest
policy a there 192.0.2.4 binding-sid=15100
path a 100 l
list c l 16001 15100
policy c back 192.0.2.4 binding-sid=15100
path c 100 l
END
        levels_are "error policy-path-broken; error policy-path-broken"
        contains "$(query .message)" "a loop"
    done
}

@test "the labels imposed must fit the MSD, and a nested binding SID counts at its own headend" {
    local policy=$'list a l 16002 16003 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    chain <<<$'msd a 2\n'"$policy"
    levels_are ""
    chain <<<$'msd a 1\n'"$policy"
    levels_are "error msd-exceeded"
    expect 1 trace --policy gold net
    chain <<'END'
msd a 1
list a l 16002 15100
policy a gold 192.0.2.4
path a 100 l
list b l 16004 16003 16004
policy b rest 192.0.2.4 binding-sid=15100
path b 100 l
END
    levels_are ""
}

@test "a dynamic adjacency label is reported and not followed; a configured one is" {
    local policy=$'list a l 16003 15001\npolicy a gold 192.0.2.4\npath a 100 l'
    chain <<<"$policy"
    levels_are "warning policy-dynamic-label"
    table_is trace action "push; pop; unknown" --policy gold
    chain <<<$'adj c eth1 15001\n'"$policy"
    levels_are ""
    chain <<<$'list a l 15000 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status unknown
    levels_are "warning policy-dynamic-label"
}

@test "of equal preferences the higher discriminator wins, with a warning (2.9)" {
    local lists=$'list a l 16004\nlist a m 16003 16004\npolicy a gold 192.0.2.4\n'
    chain <<<"$lists"$'path a 100 l\npath a 100 m'
    table_is policies list,status "m active; l standby"
    levels_are "warning policy-ambiguous"
    chain <<<"$lists"$'path a 100 l\npath a 100 m secondary=true'
    table_is policies list,status "l active; m standby"
    levels_are ""
    chain <<<"$lists"$'path a 100 l\npolicy a silver 192.0.2.4 color=1\npath a 100 m'
    levels_are "warning policy-ambiguous"
}

@test "a binding SID that is taken leaves the second policy down, unless it falls back (6.2)" {
    local first=$'list a l 16004\npolicy a gold 192.0.2.4 binding-sid=15100\npath a 100 l\npath a 50 l binding-sid=15100\n'
    chain <<<"$first"
    levels_are ""
    chain <<<"$first"$'policy a tin 192.0.2.4 binding-sid=15100\npath a 100 l'
    table_is policies name,status "gold active; gold standby; tin invalid"
    levels_are "warning policy-down; error local-sid-collision"
    contains "$(srkit labels --format tsv net | columns in_label,fec,flags)" "15100 gold contested"
    chain <<<"$first"$'policy a tin 192.0.2.4 binding-sid=15100 binding-sid-fallback=true\npath a 100 l'
    table_is policies name,status "gold active; gold standby; tin active"
}

@test "a binding SID ranks below other SIDs, and dynamic labels avoid it" {
    local label
    for label in 16002 15500 3; do
        chain <<<$'adj a eth0 15500\nlist a l 16004\n'"policy a gold 192.0.2.4 binding-sid=$label"$'\npath a 100 l'
        levels_are "warning policy-down; error local-sid-collision"
        entry_is a gold ""
        expect 1 plan net
        contains "$stderr" "the policy gold needs a binding SID of its own"
    done
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4 binding-sid=15000\npath a 100 l'
    levels_are ""
    entry_is a a:eth0 "15001 pop - b"
    table_is usage block,used "srgb 4; srlb 2" --router a
}

@test "a controller's path is unknown, and those below it stand by" {
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4 binding-sid=15100\npath a 200 controller\npath a 100 l'
    table_is policies status "unknown; standby"
    entry_is a gold "15100 unknown - -"
    levels_are "note not-simulated"
    table_is trace action unknown --policy gold
}

@test "under a failure the next path takes over, and before convergence the first segment's repair" {
    policy_network <<'END'
router a b c d
link a b tilfa=true
link b d
link a c
link c d metric=15
adj a eth0 15500
list a link 15500 16004
list a node 16003 16004
policy a gold 192.0.2.4
path a 200 link
path a 100 node
list a plain 16004
policy a tin 192.0.2.4
path a 100 plain
END
    table_is policies list,status "link invalid; node active; plain active" --fail a:eth0
    table_is trace router,action "a repair; c pop; d receive" --policy tin --fail a:eth0 --repair
}

@test "diff shows a binding SID whose list has changed" {
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4 binding-sid=15100\npath a 100 l'
    mv net old
    chain <<<$'list a l 16003 16004\npolicy a gold 192.0.2.4 binding-sid=15100\npath a 100 l'
    expect 1 diff old net
    contains "$output" "swap 16003/16004"
}

@test "trace --policy finds the headend, and says when it cannot" {
    chain <<<$'list a l 16004\npolicy a gold 192.0.2.4\npath a 100 l\nlist b l 16004\npolicy b gold 192.0.2.4\npath b 100 l'
    expect 2 trace --policy gold net
    contains "$stderr" "both a and b have a policy 'gold'"
    table_is trace router,action "b push; c pop; d receive" --policy gold --from b
    expect 2 trace --policy gild net
    contains "$stderr" "did you mean 'gold'?"
    expect 2 trace --policy gold --from c net
    expect 2 trace --policy gold --to d net
    expect 1 trace --policy gold --from a --fail a net
}

# A-B and B-D are red, with metric 10 and delay 50; A-C and C-D are blue, with 20 and 10.
diamond() {
    local end
    {
        printf '%s\n' 'link a b' 'link a c metric=20' 'link b d' 'link c d metric=20' "link b c metric=$1"
        printf '%s\n' 'adj a eth1 15013' 'adj c eth1 15034' 'policy a gold 192.0.2.4' "path a 100 dynamic $2"
        for end in 'a eth0' 'b eth0' 'b eth1' 'd eth0'; do echo "te $end min-delay=50 admin-group=[1]"; done
        for end in 'a eth1' 'c eth0' 'c eth1' 'd eth1'; do echo "te $end min-delay=10 admin-group=[2]"; done
        printf '%s\n' "${@:3}"
    } | policy_network
}

@test "the lowest delay takes node SIDs, or adjacencies where those would branch" {
    diamond 15 metric-type=min-delay
    table_is policies status,stack,problem "active 16003/16004 -"
    diamond 10 metric-type=min-delay
    table_is policies status,stack,problem "active 15013/15034 -"
    table_is trace router "a; c; d" --policy gold
}

@test "a dynamic path keeps to colours, and is invalid without a solution (5.2)" {
    diamond 15 'include-any=[1]'
    table_is policies stack 16004
    diamond 15 'exclude-any=[1]'
    table_is policies stack 16003/16004
    table_is policies status invalid --fail a:eth1
    diamond 15 'include-all=[1,2]'
    levels_are "warning policy-down"
}

@test "a link without a TE metric takes its IGP metric" {
    diamond 15 metric-type=te 'te b eth1 te-metric=29'
    table_is policies stack 16004
    diamond 15 metric-type=te 'te b eth1 te-metric=31'
    table_is policies stack 16003/16004
}

@test "a measured delay makes a path unknown only if the link could be on it" {
    diamond 15 metric-type=min-delay 'te a eth0 measures-delay=true'
    table_is policies status,stack "active 16003/16004"
    diamond 15 metric-type=min-delay 'te c eth1 measures-delay=true'
    table_is policies status unknown
    levels_are "note not-simulated"
}

@test "a dynamic path that is too deep is a warning, as the headend may find another" {
    diamond 15 'exclude-any=[1]' 'msd a 0'
    levels_are "warning msd-exceeded"
}

@test "a limit on segments is kept" {
    diamond 15 'exclude-any=[1] max-segments=2'
    table_is policies status active
    diamond 15 'exclude-any=[1] max-segments=1'
    table_is policies status invalid
    diamond 15 'metric-type=min-delay max-segments=1'
    table_is policies status unknown
}

@test "beyond its areas, a headend can only follow the IGP" {
    policy_network <<'END'
defaults igp=ospf
router a b
router c ospf_area=1
link a b
link b c area=1
policy a plain 192.0.2.3
path a 100 dynamic
policy a computed 192.0.2.3
path a 100 dynamic metric-type=te
policy a nowhere 192.0.2.99
path a 100 dynamic
END
    table_is policies status,stack "active 16003; unknown -; invalid -"
}

@test "a move of the SRGB takes the labels of segment lists along" {
    chain <<<$'adj c eth1 15500\nlist a l 16003 15500\npolicy a gold 192.0.2.4\npath a 100 l'
    expect 0 plan --srgb 30000-37999 --write net
    table_is policies status,stack,problem "active 30003/15500 -"
    chain 'router a' 'router b srgb=16001-23999' <<<$'list a l 16004\npolicy a gold 192.0.2.4\npath a 100 l'
    expect 1 plan --srgb 30000-37999 net
    contains "$stderr" "label 16004 of the segment list l is index 4 to a, but something else to b"
}

@test "a renumbering tells of the lists that name a label which it takes away" {
    chain 'router a b c' 'router d index=3' <<<$'list a l 16003\npolicy a gold 192.0.2.3\npath a 100 l'
    expect 0 plan net
    contains "$stderr" "the segment list l on a names label 16003"
}

# bats test_tags=slow
@test "on random networks, dynamic paths have the lowest metric on every branch, in the fewest segments" {
    python "$ROOT/tests/properties/dynamic_paths.py"
}

@test "a list of 32 segments is followed, and a longer one is unknown" {
    local labels
    labels=$(printf '16002 16003 %.0s' {1..15})
    chain <<<"list a l $labels 16002 16004"$'\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status,problem "active -"
    chain <<<"list a l $labels 16002 16003 16004"$'\npolicy a gold 192.0.2.4\npath a 100 l'
    table_is policies status unknown
    levels_are "note not-simulated"
}

@test "a first segment takes the IGP with the best distance, as plain traffic does, whatever its label" {
    policy_network <<'END'
router a b igp=isis:one+ospf:two
router c igp=isis:one
link a b igp=ospf:two
link a c igp=isis:one
link c b igp=isis:one
list a loose 192.0.2.2/32
policy a gold 192.0.2.2
path a 100 loose
END
    edit a '(."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"[]."ietf-ospf:ospf" // empty)
        ."ietf-ospf-sr-mpls:protocol-srgb" = {srgb: [{"lower-bound": 30000, "upper-bound": 30999}]}'
    table_is policies stack,problem "30002 -"
    path_is 0 "a forward; b receive" --policy gold
}
