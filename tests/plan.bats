# shellcheck disable=SC2154 # bats sets stderr
load helpers
load plan

@test "plan: a clean network needs nothing" {
    expect 0 plan "$ROOT/samples/clean"
    same "$output" ""
    same "$stderr" "srkit: nothing to change"
}

@test "plan: the RFC 8660 winner stays, whichever router has it" {
    network <<<$'router a b\nsid a 198.51.100.9/32 7\nsid b 198.51.100.8/32 7'
    plan_is "a 198.51.100.9/32 7 0"
    contains "$output" "sid-collision: 198.51.100.8/32 on b stays, as it wins by RFC 8660"
    same "$(head -1 <<<"$output")" $'router\tfec\talgorithm\told\tnew\treason'
}

@test "plan: IPv4 beats IPv6, a shorter prefix a longer, a prefix an adjacency, and OSPF IS-IS" {
    network <<'END'
router a b igp=isis+ospf
link a b igp=isis
sid a 2001:db8::9/128 7 igp=isis
sid b 198.51.100.1/32 7 igp=isis
sid a 10.9.9.9/32 8 igp=isis
sid b 203.0.113.0/24 8 igp=isis
adj a eth0 9 absolute=false
sid b 198.51.100.2/32 9 igp=isis
sid a 198.51.100.3/32 10 igp=isis
sid b 198.51.100.4/32 10 igp=ospf
END
    plan_is "a a:eth0 9 23; a 2001:db8::9/128 7 20; a 10.9.9.9/32 8 21; a 198.51.100.3/32 10 22" \
        --pool 20-99
}

@test "plan: the winner moves when that is the smaller change" {
    network <<<$'router a b c\nsid a 198.51.100.1/32 7\nsid b 198.51.100.9/32 7\nsid c 198.51.100.9/32 7'
    plan_is "a 198.51.100.1/32 7 0"
    contains "$output" "as fewer entries change"
}

@test "plan: a range over several SIDs moves whole, to where it fits" {
    network <<<$'router a b c\nrouter d index=6\nmap a 10.9.0.1/32 1 range=4'
    plan_is "a 10.9.0.1/32 1 7" --write
    values_are "1 7" start-sid net/a.json
    findings_are ""
}

@test "plan: with --base the newcomer moves, though it would win and is the larger change" {
    network old <<<$'router a b c\nsid a 198.51.100.9/32 7'
    network <<<$'router a b c\nsid a 198.51.100.9/32 7\nsid b 198.51.100.1/32 7\nsid c 198.51.100.1/32 7'
    plan_is "a 198.51.100.9/32 7 0"
    plan_is "b 198.51.100.1/32 7 0; c 198.51.100.1/32 7 0" --base old
    contains "$output" "as it is deployed"
}

@test "plan: with --base git:REV a changed SID goes back, and a withdrawn index is not reused" {
    network <<<$'router a index=50\nrouter b index=60\nrouter c index=0'
    git init -q && git add . && git -c user.name=t -c user.email=t@example.com commit -qm base
    rm net/c.json
    network <<<$'router a index=60\nrouter b index=60\nsid b 198.51.100.1/32 none'
    plan_is "a 192.0.2.1/32 60 50; b 198.51.100.1/32 - 1" --base git:HEAD
}

@test "plan: in a prefix conflict the majority stays, and else the lowest index" {
    network <<<$'sid a 198.51.100.1/32 7\nsid b 198.51.100.1/32 9\nsid c 198.51.100.1/32 9'
    plan_is "a 198.51.100.1/32 7 9"
    rm net/c.json
    plan_is "b 198.51.100.1/32 9 7"
}

@test "plan: one change mends a conflict and a collision together" {
    network <<<$'router a b c\nsid a 10.9.9.9/32 3\nsid b 10.9.9.9/32 9'
    plan_is "a 10.9.9.9/32 3 9"
}

@test "plan: overlapping mappings are brought into step" {
    network <<<$'map a 10.9.0.1/32 100 range=10\nmap b 10.9.0.6/32 300 range=10'
    plan_is "b 10.9.0.6/32 300 105"
}

@test "plan: an index must fit the smallest SRGB that learns it" {
    network <<<$'router a index=500\nrouter b srgb=16000-16099\nlink a b'
    plan_is "a 192.0.2.1/32 500 0"
    contains "$output" "the SRGB of b ends at index 99"
    network <<<$'router a index=500\nrouter b level=1 srgb=16000-16099\nrouter c level=12\nlink a c\nlink b c'
    plan_is ""
}

@test "plan: says when a small SRGB may be the real fault" {
    network <<<$'router a index=500\nrouter b index=501\nrouter c srgb=16000-16099'
    plan_is "a 192.0.2.1/32 500 0; b 192.0.2.2/32 501 1"
    contains "$stderr" "such as that of c; enlarging it may be the smaller change"
}

@test "plan: an SRGB that is too small for two protocols has all their SIDs as parties" {
    network <<'END'
router a igp=isis+ospf srgb=16000-16099
router b index=501
router c index=502
router d index=503 igp=ospf
router e index=504 igp=ospf
END
    same "$(query 'select(.rule == "index-out-of-range") | [.related[].router] | sort | join(" ")')" "b c d e"
    plan_is "b 192.0.2.2/32 501 0; c 192.0.2.3/32 502 2; d 192.0.2.4/32 503 3; e 192.0.2.5/32 504 4"
}

@test "plan: a label written as an index, and an index written as a label, get what was meant" {
    network <<<$'router a index=16077\nsid a 198.51.100.1/32 88 absolute'
    plan_is "a 192.0.2.1/32 16077 77; a 198.51.100.1/32 - 88" --write
    values_are "77 16088" start-sid net/a.json
}

@test "plan: says when an adjacency's index looks like a local label" {
    network <<<$'link a b\nadj a eth0 15001 absolute=false'
    plan_is "a a:eth0 15001 0"
    contains "$output" "set value-type to absolute instead"
}

@test "plan: an absolute range stays absolute, on consecutive labels" {
    network <<<$'defaults srgb=16000-16005,20000-20099\nrouter a b c\nmap a 10.9.0.1/32 16001 range=3 absolute'
    plan_is "a 10.9.0.1/32 1 6" --write
    values_are "1 20000" start-sid net/a.json
    values_are "absolute" value-type net/a.json
}

@test "plan: loopbacks get SIDs from their family's pool, unless --no-assign" {
    network <<<$'router a index=none index6=none\nrouter b\nrouter c sr=false\nlink a b\nsid b 127.0.0.1/8 none'
    project '"pools": {"ipv4": "2-99", "ipv6": "1001-1099"}'
    plan_is "" --no-assign
    plan_is "a 192.0.2.1/32 - 3; a 2001:db8::1/128 - 1001" --write
    entry_is b 192.0.2.1/32 "16003 pop - a"
}

@test "plan: a new SID follows the other owners of its prefix, or its mapping" {
    network <<'END'
router a b c
sid a 198.51.100.1/32 70
sid b 198.51.100.1/32 none
sid b 198.51.100.2/32 none
sid c 198.51.100.2/32 none
map a 203.0.113.1/32 200 range=9
sid c 203.0.113.5/32 none
END
    plan_is "b 198.51.100.1/32 - 70; b 198.51.100.2/32 - 0; c 198.51.100.2/32 - 0; c 203.0.113.5/32 - 204" --write
    findings_are ""
}

@test "plan: protocols that share no label keep equal indexes" {
    network <<<$'router a index=5\nrouter b index=5 igp=ospf'
    plan_is ""
}

@test "plan: local SIDs move within the SRLB, and an adjacency set moves together" {
    network <<'END'
link a b
link a b
adj a eth0 16500
adj a eth1 16500
local b 203.0.113.1/32 0
local b 203.0.113.2/32 15000 absolute
local b 203.0.113.3/32 5000
END
    plan_is "a a:eth0 - 0; a a:eth1 - 0; b 203.0.113.2/32 0 2; b 203.0.113.3/32 5000 1" --write
    values_are "15000 15000" value net/a.json
    values_are "2 0 15002 1" start-sid net/b.json
    findings_are ""
}

@test "plan: with --base a deployed local label stays" {
    network old <<<$'link a b\nadj a eth0 15005'
    network <<<$'link a b\nadj a eth0 15005\nlocal a 203.0.113.1/32 5'
    plan_is "a a:eth0 5 0"
    plan_is "a 203.0.113.1/32 5 0" --base old
}

@test "plan: without an SRLB a label goes above the SRGB, and an index cannot be fixed" {
    network <<<$'router a srlb=none\nlink a b\nadj a eth0 3\nlocal a 203.0.113.1/32 5'
    plan_exits 1 "a a:eth0 - -"
    contains "$output" "the label is reserved; label 3 becomes 24000"
    contains "$stderr" "cannot fix: 203.0.113.1/32 needs a local label, and the router has no valid SRLB"
}

@test "plan: what the project ignores or switches off stays" {
    network <<<$'router a b index=5\nrouter c d index=6\nrouter e index=9000\nsid a 10.9.9.9/32 20\nsid b 10.9.9.9/32 21'
    project '"rules": {"prefix-conflict": "off", "index-out-of-range": "off"},
        "ignore": [{"rule": "sid-collision", "router": "b", "reason": "lab"}]'
    plan_is "d 192.0.2.4/32 6 0"
}

@test "plan: an index that it sets free is used again only as a last resort" {
    network <<<$'router a b\nrouter c index=none\nsid a 10.9.9.9/32 3\nsid b 10.9.9.9/32 4'
    plan_is "b 10.9.9.9/32 4 3; c 192.0.2.3/32 - 5" --pool 1-5
    plan_is "b 10.9.9.9/32 4 3; c 192.0.2.3/32 - 4" --pool 1-4
}

@test "plan: a range with nowhere to go stays, and the winner makes way" {
    network <<<$'defaults srgb=16000-16099\nrouter a index=50\nmap a 203.0.113.1/32 10 range=80'
    plan_is "a 192.0.2.1/32 50 0"
}

@test "plan: a full pool is exit 1, with what could be done and what could not" {
    network <<<'router a b c index=1'
    plan_exits 1 "b 192.0.2.2/32 1 2" --pool 1-2 --write
    contains "$stderr" "cannot fix: 192.0.2.3/32 needs an index, and there is no room in the pool 1-2"
    findings_are "sid-collision@c"
}

@test "plan: errors of other kinds are listed, and make it exit 1" {
    network <<<$'router a b index=1 id=0000.0000.0001'
    plan_exits 1 "b 192.0.2.2/32 1 0"
    contains "$stderr" "[duplicate-id]"
    lacks "$stderr" "[sid-collision]"
}

@test "plan: one label cannot serve two SRGBs" {
    network <<<$'router a igp=isis+ospf own_srgb=none+30000-30999\nsid a 198.51.100.1/32 16050 absolute'
    plan_exits 1 ""
    contains "$stderr" "so it needs an index, not a label"
}

@test "plan: in a large tangle the winner stays, and a range gives way to many" {
    network <<<"router $(echo r{10..69}) index=7"
    expect 0 plan --format tsv net
    same "$(columns router <<<"$output" | paste -sd ' ')" "$(echo r{11..69})"
    network <<<"router $(echo r{10..69})"$'\nmap r10 10.9.0.1/32 0 range=100'
    plan_is "r10 10.9.0.1/32 0 100"
}

@test "plan: the same bytes for any order of paths and any --jobs; --router narrows them" {
    network <<<'router a b c d index=1'
    alike "$(srkit plan -j1 net/{d,b,a,c}.json)" "$(srkit plan -j4 net)"
    plan_is "c 192.0.2.3/32 1 2" --router c
}

@test "plan: schema errors stop it" {
    network <<<'router a b index=1'
    sed -i 's/passive/pasive/' net/a.json
    expect 1 plan --write net
    contains "$stderr" "[schema]"
    values_are 1 start-sid net/b.json
}

# bats test_tags=slow
@test "plan: random networks come out clean, with the fewest changes that brute force finds" {
    python "$ROOT/tests/properties/plan_repairs.py" 1 40
}

@test "a SID that the platform lacks is not assigned, and the repairs are still made" {
    printf 'router a index=1 index6=none\nrouter b index=1\nlink a b\n' | network
    project '"routers": [{"match": "*", "vendor": "iosxr"}]'
    plan_is "a 2001:db8::1/128 - 2; b 192.0.2.2/32 1 0"
    project '"routers": [{"match": "*", "vendor": "iosxe"}]'
    plan_is "b 192.0.2.2/32 1 0" --write
    contains "$stderr" "note: 2001:db8::1/128 on a gets no SID: Cisco IOS XE has no IPv6 prefix SIDs"
    findings_are ""
}

@test "no SID is assigned in an IGP for which the platform has no SR" {
    printf 'router a b igp=ospf index=none\nlink a b\n' | network
    project '"routers": [{"match": "*", "vendor": "srlinux"}]'
    plan_exits 1 ""
    contains "$stderr" "192.0.2.1/32 on a and 1 more get no SID: Nokia SR Linux has no SR in OSPF"
}

@test "no index is picked above the platform's highest" {
    printf 'defaults srgb=16000-99999\nrouter a b index=none\nlink a b\n' | network
    project '"routers": [{"match": "*", "vendor": "vrp"}]'
    plan_exits 1 "a 192.0.2.1/32 - 65534" --pool 65534-70000
    contains "$stderr" "no room in the indexes that Huawei VRP takes on b"
}

@test "an anycast owner follows no index that its platform cannot take" {
    anycast() {
        printf 'defaults srgb=16000-99999\nlink a b\nlink b c\n' >.text
        printf 'sid %s 198.51.100.1/32 %s node=false\n' a 70000 b 70000 c "$1" >>.text
        network <.text
        project '"routers": [{"match": "c", "vendor": "vrp"}]'
    }
    anycast none
    plan_is ""
    contains "$stderr" "198.51.100.1/32 on c gets no SID"
    anycast 9
    plan_is "a 198.51.100.1/32 70000 9; b 198.51.100.1/32 70000 9"
}

@test "plan: a range gets the indexes that were meant only if all of them are in the pool" {
    network <<<$'router a\nmap a 10.9.0.1/32 16097 range=3'
    project '"pools": {"ipv4": "10-99"}'
    plan_is "a 10.9.0.1/32 16097 97"
    project '"pools": {"ipv4": "10-98"}'
    plan_is "a 10.9.0.1/32 16097 10"
    project '"pools": {"ipv4": "98-199"}'
    plan_is "a 10.9.0.1/32 16097 98"
}

@test "plan --only-new: old faults and old gaps stay, and do not count" {
    network old <<<$'router a b\nrouter c d index=3\nsid a 198.51.100.1/32 none\nsid b 198.51.100.9/32 9000'
    network <<<$'router a\nrouter b index=1\nrouter c d e index=3\nsid a 198.51.100.1/32 none\nsid b 198.51.100.9/32 9000\nsid b 198.51.100.2/32 none'
    expect 2 plan --only-new net
    expect 0 plan --base old --only-new --pool 1-99 --format tsv --write net
    same "$(columns router,fec,old,new <<<"$output")" $'b 192.0.2.2/32 1 2\nb 198.51.100.2/32 - 5\ne 192.0.2.5/32 3 4'
    contains "$stderr" "left alone: 2 errors that the base has too"
    expect 0 check --base old net
    expect 0 plan --base old --only-new net
    same "$output" ""
}

@test "plan --only-new: a deployed SID moves if the change is what breaks it" {
    network old <<<$'router a\nrouter b index=500'
    network <<<$'router a srgb=16000-16099\nrouter b index=500'
    plan_is "b 192.0.2.2/32 500 0" --base old --only-new
}
