# shellcheck disable=SC2154 # bats sets stderr
load helpers
load plan

refused() {
    cp -r net before
    expect 1 plan --srgb "$1" --write net
    same "$output" ""
    contains "$stderr" "$2"
    diff -r before net
    rm -r before
}

@test "plan --srgb: every block moves, and absolute SIDs keep their indexes" {
    network <<'END'
router a srgb=100-199,500-599
router b own_srgb=30000-30999 xml=true
router c srgb=none
router d srgb=20000-27999
router e sr=false srgb=none
link a b
sid a 198.51.100.1/32 505 absolute
map b 203.0.113.1/32 30200 range=5 absolute
adj a eth0 15001
END
    plan_is "a srgb 100-199,500-599 20000-27999; a 198.51.100.1/32 105 105; b srgb 30000-30999 20000-27999; b srgb 16000-23999 20000-27999; b 203.0.113.1/32 200 200; c srgb - 20000-27999" \
        --srgb 20000-27999 --write
    findings_are ""
    entry_is b 198.51.100.1/32 "20105 pop - a"
    values_are "1 20105" start-sid net/a.json
    values_are 15001 value net/a.json
    plan_is "" --srgb 20000-27999
}

@test "plan --srgb: refuses if an index would not fit" {
    network <<<'map a 203.0.113.1/32 90 range=11'
    refused 20000-20099 "index 90-100 of 203.0.113.1/32 would not fit the SRGB 20000-20099"
    expect 0 plan --srgb 20000-20100 net
}

@test "plan --srgb: refuses to overlap an SRLB or a local label" {
    network <<<$'router a\nrouter b srlb=none\nlink a b\nadj b eth0 30000'
    refused 15999-23999 "the SRLB 15000-15999 would overlap the SRGB 15999-23999"
    refused 16000-30000 "for b:eth0, the local label 30000 would overlap"
    expect 0 plan --srgb 16000-29999 net
}

@test "plan --srgb: refuses if protocols that come to share labels would collide" {
    network <<<$'router a igp=isis+ospf own_srgb=none+30000-30999\nrouter b index=5\nrouter c index=5 igp=ospf'
    refused 16000-23999 "[sid-collision]"
}

@test "plan --srgb: refuses a file whose schema errors the project excuses" {
    network <<<'router a'
    sed -i 's/start-sid/start-cid/' net/a.json
    project '"rules": {"schema": "off"}'
    refused 20000-27999 "schema errors may hide"
}

@test "plan --srgb: says which platforms need a reload" {
    network <<<$'router a b c\nrouter d srgb=30000-37999'
    project '"routers": [{"match": "[ad]", "vendor": "iosxr"}, {"match": "*", "vendor": "frr"}]'
    expect 0 plan --srgb 30000-37999 net
    same "$(grep note <<<"$stderr" | sed 's/needs a reload.*:/needs a reload:/')" \
        "srkit: note: on Cisco IOS XR, a new SRGB needs a reload: a"
    rm net/.srkit.json
    expect 0 plan --srgb 30000-37999 net
    contains "$stderr" "names no vendor for a, b, c"
    contains "$stderr" "on Huawei VRP"
}

@test "plan --srgb: bad usage is exit 2" {
    network <<<'router a'
    for labels in 15-100 100-100 200-100 16-1048576 16000; do
        expect 2 plan --srgb "$labels" net
    done
    expect 2 plan --srgb 16000-23999 --base net net
}

@test "a move is refused for a new error, though its rule fires elsewhere" {
    printf 'router a b\nrouter c index6=103\nlink a b\nlink b c\n' | network
    project '"routers": [{"match": "a", "vendor": "iosxr"}, {"match": "c", "vendor": "iosxe"}]'
    findings_are "platform-limit@c"
    cp -r net before
    expect 1 plan --srgb 1000-2000 --write net
    contains "$stderr" "starts below 16000"
    contains "$stderr" "refused"
    lacks "$stderr" IPv6
    diff -r before net
    expect 1 plan --srgb 17000-18000 --write net
    contains "$stderr" "made 3 changes"
}

@test "a move is refused if it makes a collision beside an old one" {
    network <<EOF
router a igp=isis+ospf own_srgb=16000-16999+17000-17999 srgb=none
router b index=5
router c igp=ospf index=5
router d e index=7
link a b igp=isis
link a c igp=ospf
link b d
link d e
EOF
    cp -r net before
    expect 1 plan --srgb 16000-23999 --write net
    contains "$stderr" "index 5 stands for both"
    lacks "$stderr" "index 7"
    diff -r before net
}

@test "an old error does not stop a move that only changes its numbers" {
    printf 'link a b\nsid a 198.51.100.1/32 16002 absolute\n' | network
    expect 1 plan --srgb 20000-29999 --write net
    contains "$stderr" "made 3 changes"
    findings_are "sid-collision@a"
    printf 'router a igp=isis+ospf\n' | network two
    echo '{"format_version": 1, "routers": [{"match": "*", "vendor": "frr"}]}' >two/.srkit.json
    expect 1 plan --srgb 20000-29999 --write two
    contains "$stderr" "both have the SRGB 20000-29999"
    contains "$stderr" "made 1 change"
}
