#!/usr/bin/env bats
# The network rules: each fires, and has a near miss that does not.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# gives "RULE@ROUTER ..." LINE...: the network of these lines has exactly those findings.
gives() {
    local wanted=$1
    shift
    network_of "$@"
    findings_are "$wanted" || fail "for:" "$@"
}

message_has() {
    contains "$(query '.message, .hint')" "$1"
}

@test "block-invalid" {
    gives "block-invalid@a" "router a srgb=15-999"
    gives "block-invalid@a" "router a srlb=1048000-1048576"
    gives "block-invalid@a" "router a own_srgb=0-99"
    gives "" "router a srgb=16-999 srlb=1048000-1048575"
}

@test "block-overlap: ranges, the SRLB and ietf-mpls blocks" {
    gives "block-overlap@a" "router a srgb=100-200,200-300"
    gives "block-overlap@a" "router a srlb=15000-16000"
    gives "block-overlap@a" "router a own_srgb=15999-17000"
    gives "" "router a srgb=201-300,100-200 srlb=301-400"
    mpls() {
        jq '."ietf-routing:routing"."ietf-mpls:mpls"."mpls-label-blocks"."mpls-label-block" = [{index: "ldp", "start-label": '"$1"', "end-label": 500}]' net/a.json >a.json
    }
    mpls 400 && findings_are "block-overlap@a" a.json
    mpls 401 && findings_are "" a.json
}

@test "block-overlap: two instances' SRGBs are the same or apart" {
    gives "block-overlap@a" "router a igp=isis+ospf own_srgb=20000-20999+20500-21499"
    gives "block-overlap@a" "router a igp=isis+ospf own_srgb=none+16000-16999"
    gives "" "router a igp=isis+ospf own_srgb=20000-20999+20000-20999"
    gives "" "router a igp=isis+ospf own_srgb=16000-16999+17000-17999"
}

@test "srgb-collision stands at the odd one out, once" {
    gives "srgb-collision@a" "router a srgb=17000-24999" "router b c d"
    message_has "label 17000 is index 0 on a, but index 1000 on b and 2 more"
    gives "srgb-collision@c" "router a b" "router c srgb=17000-24999" "router d srgb=18000-25999"
    gives "srgb-collision@b" "router a srgb=100-199,300-399" "router b srgb=300-399,100-199"
    gives "" "router a" "router b srgb=16000-19999,20000-23999"
}

@test "srgb-mismatch: apart, or in step with another size" {
    gives "srgb-mismatch@c" "router a b" "router c srgb=24000-31999" "router d srgb=40000-47999"
    gives "srgb-mismatch@c" "router a b" "router c srgb=16000-16999"
    gives "" "router a" "router b igp=ospf srgb=17000-24999"
}

@test "srgb-missing, and the vendor's default" {
    gives "srgb-missing@a" "router a srgb=none" "router b index=8000 srgb=16000-29999"
    echo '{"routers": [{"match": "a", "vendor": "iosxr"}]}' >net/.srkit.json
    contains "$(query .rule)" "index-out-of-range"
    message_has "16000-23999, is assumed"
    gives "srgb-missing@a" "router a igp=none srgb=none"
    gives "" "router a srgb=none own_srgb=16000-23999" "router b srgb=none sr=false"
}

@test "srgb-nearly-full is over 90%" {
    gives "srgb-nearly-full@a" "router a srgb=100-199" "map a 198.51.100.0/32 2 range=90"
    gives "" "router a srgb=100-199" "map a 198.51.100.0/32 2 range=89"
}

@test "sid-collision: one finding, at a loser, that names the winner" {
    gives "sid-collision@c" "router a b c index=0"
    message_has "by RFC 8660, 192.0.2.1/32 wins"
    same "$(query '[.prefix, .index, (.related[].router)] | join(" ")')" "192.0.2.3/32 0 a b"
    gives "" "router a index=0" "router b index=1"
}

@test "sid-collision across families, algorithms, labels and adjacencies" {
    gives "sid-collision@a" "router a index6=2" "router b"
    gives "sid-collision@a" "sid a 192.0.2.1/32 1 algorithm=1"
    gives "sid-collision@a srgb-mismatch@b" "router a" "router b srgb=100-199,500-599 index=none" "sid a 198.51.100.1/32 105" "sid b 192.0.2.2/32 505 absolute"
    gives "sid-collision@a" "link a b" "adj a eth0 2 absolute=false"
    gives "sid-collision@b" "link a b" "adj a eth0 9 absolute=false" "adj b eth0 9 absolute=false"
    gives "" "link a b" "link a b" "adj a eth0 9 absolute=false" "adj a eth1 9 absolute=false" "sid a 192.0.2.1/32 101 algorithm=1"
}

@test "sid-collision: a range over many SIDs is one finding, at the range" {
    gives "sid-collision@a" "router a b c d" "map a 10.9.0.0/32 2 range=5000"
    same "$(query '.related | length')" 3
    gives "sid-collision@b" "map a 10.9.0.0/32 100 range=50" "map b 10.10.0.0/32 149 range=50"
    gives "" "map a 10.9.0.0/32 100 range=50" "map b 10.10.0.0/32 150 range=50" "map b 10.9.0.10/32 110 range=20"
}

@test "sid-collision: anycast and agreeing mappings are none" {
    gives "sid-missing@c" "sid a 198.51.100.1/32 100" "sid b 198.51.100.1/32 100" "sid c 198.51.100.1/32 none" "map a 192.0.2.1/32 1 range=20"
}

@test "sid-collision only where protocols share flooding or labels" {
    gives "" "router a index=5" "router b igp=ospf index=5"
    gives "" "router a index=5" "router b igp=ospf index=5 srgb=30000-37999" "router c igp=isis+ospf own_srgb=none+30000-37999"
    gives "sid-collision@a" "router a index=5" "router b igp=ospf index=5" "router c igp=isis+ospf"
    message_has "192.0.2.2/32 wins"
    gives "sid-collision@b" "router a index=5" "router b igp=none index=5"
    gives "" "defaults igp=isis+ospf" "link a b"
}

@test "sid-collision: separate rings of one protocol may reuse an index" {
    local rings=("router x y igp=isis:core+isis:ring" "router a b igp=isis:ring index=50" "link x y igp=isis:core" "link x a igp=isis:ring")
    gives "" "${rings[@]}" "link y b igp=isis:ring"
    gives "sid-collision@b" "${rings[@]}" "link x b igp=isis:ring"
}

@test "prefix-conflict" {
    gives "prefix-conflict@b" "sid a 198.51.100.1/32 100" "sid b 198.51.100.1/32 101"
    gives "prefix-conflict@b" "map a 10.9.0.0/24 100 range=50" "map b 10.9.49.0/24 200 range=50"
    gives "prefix-conflict@a" "sid a 192.0.2.0/32 50 range=2 owned=false"
    gives "" "map a 10.9.0.0/24 100 range=50" "map b 10.9.50.0/24 200 range=50" "map b 10.9.0.0/25 300" "map b 10.9.0.0/24 400 algorithm=1"
}

@test "mapping-shadowed: the ignored part of a mapping collides with nothing" {
    gives "mapping-shadowed@a" "router a b c" "router d index=102" "map a 192.0.2.2/32 102 range=2"
    same "$(query '[.related[].router] | join(" ")')" "b c"
    gives "" "router a b c" "map a 192.0.2.2/32 2 range=2"
}

@test "index-out-of-range: at the edge, and at the end of a range" {
    gives "index-out-of-range@b" "router a" "router b index=8000"
    gives "index-out-of-range@a" "map a 10.9.0.0/32 7990 range=11"
    gives "srgb-missing@a index-out-of-range@a" "router a index=4294967295 srgb=none igp=none"
    gives "" "router a index=7999" "map a 10.9.0.0/32 7900 range=99"
    gives "index-out-of-range@a" "router a index=16001"
    message_has "16001 looks like a label: write index 1"
}

@test "index-out-of-range: a small SRGB that refuses many is one finding, there" {
    gives "srgb-mismatch@d index-out-of-range@d" "router a index=500" "router b index=600" "router c" "router d srgb=16000-16099"
    message_has "at least 601 labels"
    gives "index-out-of-range@a srgb-mismatch@d" "router a index=500" "router b c" "router d srgb=16000-16099"
}

@test "index-out-of-range spares a level-1 router that never hears of the index" {
    local areas=("router a level=1 srgb=16000-16099" "router b level=12" "link a b" "link b c")
    gives "srgb-mismatch@a sid-hidden@b" "${areas[@]}" "sid c 198.51.100.1/32 500"
    gives "srgb-mismatch@a sid-hidden@b index-out-of-range@b" "${areas[@]}" "sid b 198.51.100.1/32 500"
}

@test "absolute-outside-srgb" {
    gives "absolute-outside-srgb@a" "sid a 198.51.100.1/32 24000 absolute"
    gives "absolute-outside-srgb@a" "map a 10.9.0.0/32 23999 absolute range=2"
    gives "absolute-outside-srgb@a" "router a own_srgb=30000-30999" "sid a 198.51.100.1/32 16005 absolute"
    gives "" "sid a 198.51.100.1/32 23999 absolute"
}

@test "the highest label is 1048575 (RFC 3032, 2.1)" {
    local top="router a srgb=1048000-1048575"
    gives "" "$top" "sid a 198.51.100.1/32 1048575 absolute" "map a 10.9.0.0/32 1048573 absolute range=2"
    gives "block-invalid@a" "router a srgb=1048000-1048576"
    message_has "passes the highest label"
    gives "absolute-outside-srgb@a" "$top" "sid a 198.51.100.1/32 1048576 absolute"
    gives "" "$top" "map a 10.9.0.0/32 1048574 absolute range=2"
    gives "absolute-outside-srgb@a" "$top" "map a 10.9.0.0/32 1048575 absolute range=2"
    for sid in "adj a eth0" "local a 10.9.0.0/24"; do
        gives "" "router a srlb=1048000-1048575" "link a b" "$sid 1048575 absolute"
        gives "local-sid-collision@a" "router a srlb=1048000-1048575" "link a b" "$sid 1048576 absolute"
        message_has "is above the highest label"
    done
}

@test "range-invalid" {
    local big="router a srgb=100000-299999"
    gives "range-invalid@a" "map a 10.9.0.0/32 100 range=0"
    gives "range-invalid@a" "$big" "map a 10.9.0.0/32 100 range=65536"
    gives "range-invalid@a" "map a 10.9.0.0/32 100 range=4294967295"
    gives "range-invalid@a" "map a 255.255.255.0/24 100 range=2"
    gives "range-invalid@a" "router a igp=ospf" "map a 223.255.255.0/24 100 range=2"
    gives "" "$big" "map a 10.9.0.0/32 100 range=65535" "map a 255.255.254.0/24 10 range=2" "map a 223.255.255.0/24 20 range=2"
}

@test "local-sid-collision" {
    gives "local-sid-collision@a" "link a b" "adj a eth0 16100"
    gives "local-sid-collision@a" "link a b" "adj a eth0 15"
    gives "local-sid-collision@a" "link a b" "adj a eth0 1048576"
    gives "local-sid-collision@a" "link a b" "adj a eth0 15005" "local a 10.9.0.0/24 4 range=2"
    gives "local-sid-collision@a" "local a 10.9.0.0/24 4" "local a 10.10.0.0/24 15004 absolute"
    gives "local-sid-collision@a" "local a 10.9.0.0/24 999 range=2"
    gives "" "link a b" "link a b" "adj a eth0 15005" "adj a eth1 15005" "adj b eth0 15005" "local a 10.9.0.0/24 998 range=2"
}

@test "adj-sid-outside-srlb" {
    gives "adj-sid-outside-srlb@a" "link a b" "adj a eth0 14999"
    gives "" "router b srlb=none" "link a b" "adj a eth0 15000" "adj b eth0 14999"
}

@test "adj-sid-neighbor" {
    gives "adj-sid-neighbor@a" "link a b c" "adj a eth0 15000 neighbor=0000.0000.0009"
    gives "adj-sid-neighbor@a" "link a b group=1/null" "link a c group=1/null"
    gives "" "link a b c" "adj a eth0 15000 neighbor=0000.0000.0003" "link a b group=1" "link a b group=1"
    gives "" "defaults igp=ospf" "link a b c" "adj a eth0 15000 neighbor=192.0.2.2" "adj a eth0 15001 neighbor=10.0.1.3"
}

@test "anycast-srgb-mismatch" {
    gives "srgb-mismatch@b anycast-srgb-mismatch@b" "router a" "router b srgb=30000-37999" "sid a 198.51.100.1/32 100" "sid b 198.51.100.1/32 100"
    gives "srgb-mismatch@c" "router a b" "router c srgb=30000-37999" "sid a 198.51.100.1/32 100" "sid b 198.51.100.1/32 100"
}

@test "anycast-node-flag" {
    gives "anycast-node-flag@a" "sid a 198.51.100.1/32 100 node" "sid b 198.51.100.1/32 100 node"
    gives "" "sid a 198.51.100.1/32 100 node=false" "sid b 198.51.100.1/32 100" "sid b 198.51.100.2/32 101 node"
}

@test "sid-not-advertised" {
    gives "sid-not-advertised@a" "sid a 198.51.100.1/32 100 owned=false"
    gives "sid-not-advertised@a" "map a 10.9.0.0/32 100 advertise=false"
    gives "sid-not-advertised@a" "router a igp=ospf" "sid a 198.51.100.0/24 100"
    message_has "OSPF advertises a loopback as a host route"
    gives "sid-not-advertised@a" "router a sr=false" "sid a 192.0.2.1/32 1" "sid a 198.51.100.1/32 100"
    gives "" "router a igp=none" "sid a 198.51.100.1/32 100 owned=false" "map a 10.9.0.0/32 200" "sid b 198.51.100.0/24 101"
}

@test "narrow-metrics" {
    gives "narrow-metrics@a" 'router a set={"metric-type":{"value":"old-only"}}'
    local narrow='level=12 set={"metric-type":{"level-1":{"value":"old-only"}}}'
    gives "narrow-metrics@a" "router a $narrow" "router b level=12" "link a b"
    gives "" "router a $narrow" "link a b"
    gives "" 'router a set={"metric-type":{"value":"both","level-1":{"value":"old-only"}}}' 'router b sr=false set={"metric-type":{"value":"old-only"}}'
}

@test "duplicate-id" {
    gives "duplicate-id@b" "router a id=0000.0000.00AA" "router b id=0000.0000.00aa"
    gives "duplicate-id@b" "defaults igp=ospf" "router a" 'router b set={"explicit-router-id":"192.0.2.1"}'
    gives "" "router a igp=isis:x+isis:y+ospf" "router b"
}

@test "adjacency-mismatch" {
    gives "adjacency-mismatch@b" "router a level=1" "link a b"
    gives "adjacency-mismatch@b" "router a level=1" "router b level=1 area=49.0002" "link a b"
    gives "adjacency-mismatch@b" "link a b type=point-to-point/none"
    gives "adjacency-mismatch@b" "defaults igp=ospf" "link a b area=0/1"
    gives "adjacency-mismatch@c" "link a b c type=point-to-point"
    gives "" "router a level=12" "router b level=12 area=49.0002" "link a b"
    gives "" "defaults igp=ospf" "link a b type=point-to-point/none"
}

@test "label-path-broken: a transit router without SR, or with a bad SRGB" {
    gives "label-path-broken@x" "router x sr=false" "link a x" "link x b" "link x c"
    gives "block-invalid@x label-path-broken@x" "router x srgb=0-7999" "link a x" "link x b"
    gives "index-out-of-range@b srgb-mismatch@x label-path-broken@x" "router x srgb=16000-16099" "router b index=500" "link a x" "link x b"
    gives "label-path-broken@x sid-hidden@x sid-hidden@x" "router x sr=false level=12" "router a level=1" "link a x" "link x b"
    gives "label-path-broken@y" "sid b 2001:db8::b/128 70" "link a x ipv6=true" "link x y" "link y b ipv6=true"
    message_has "lacks that address family"
}

@test "label-path-broken: an SRGB that is one label short, and one that just fits" {
    local others=("router c index=10" "link a b" "link b c")
    gives "srgb-mismatch@b label-path-broken@b index-out-of-range@c" "router a" "router b srgb=16000-16009" "${others[@]}"
    gives "srgb-mismatch@b" "router a" "router b srgb=16000-16010" "${others[@]}"
}

@test "label-path-broken spares a router off the path, at the edge, or before a mapped prefix" {
    gives "" "router x sr=false" "link a x" "link x b" "link a b metric=19"
    gives "" "router x y sr=false" "link a b" "link b x" "link x y" "map a 192.0.2.1/32 50 range=2"
}

@test "not-simulated, once for each feature" {
    gives "not-simulated@a" 'defaults igp=ospf set={"auto-cost":{"enabled":true}}' "link a b"
    expect 0 labels net
    contains "$stderr" "cost"
    gives "" 'defaults igp=ospf set={"auto-cost":{"enabled":true}}' "link a b metric=5"
}

@test "every rule is explained, and has a test" {
    local rules rule
    rules=$(srkit rules --format tsv | columns rule)
    same "$(wc -l <<<"$rules")" "$(grep -c '^RULE(' "$ROOT/lib/model/rules.def")"
    for rule in $rules; do
        expect 0 rules "$rule"
        contains "$output" "Remedy:"
        grep -qE "^@test .*$rule|$rule@|levels_are \".*$rule" "$ROOT"/tests/*.bats || fail "no test for $rule"
    done
    expect 2 rules sid-colision
    contains "$stderr" "did you mean 'sid-collision'"
}

@test "duplicate-id spares OSPF instances that face customers" {
    local own='set={"explicit-router-id":"10.0.0.1"}'
    gives "" "defaults igp=ospf sr=false $own" "router a b"
    gives "duplicate-id@b" "defaults igp=ospf sr=false $own" "link a b"
    gives "" "defaults igp=isis+ospf" "link a b"
    for file in net/*.json; do
        jq 'del(.. | ."ietf-ospf-sr-mpls:segment-routing"?) | (.. | ."ietf-ospf:ospf"? // empty) += {"explicit-router-id": "10.0.0.1", preference: {all: 200}}' "$file" >edited
        mv edited "$file"
    done
    findings_are ""
}

@test "adjacency-mismatch: OSPF timers that are both written" {
    gives "adjacency-mismatch@b" "defaults igp=ospf" 'link a b set={"hello-interval":10}/{"hello-interval":1}'
    gives "not-simulated@a" "defaults igp=ospf" 'link a b set={"hello-interval":1}/{}'
    gives "" "defaults igp=ospf" 'link a b set={"hello-interval":10}/{}'
}

@test "not-simulated: what may keep a link down, and a preferred IGP without SR" {
    gives "not-simulated@b" 'link a b set={"hello-authentication":{"key":"k"}}/{}'
    gives "" 'link a b set={"hello-authentication":{"key":"k"}}'
    gives "not-simulated@a" "defaults igp=ospf" 'link a b type=broadcast set={"priority":0}'
    gives "" "defaults igp=ospf" 'link a b type=broadcast set={"priority":0}/{}'
    jq '."ietf-routing:routing"."ietf-mpls:mpls".interfaces.interface = [{name: "eth0", "mpls-enabled": false}]' net/a.json >a.json
    findings_are "not-simulated@a" a.json net/b.json
    gives "" "defaults igp=isis+ospf" "link a b"
    for igp in ospf isis; do
        jq 'del(.. | ."ietf-'$igp'-sr-mpls:segment-routing"?)' net/a.json >a.json
        findings_are "$([[ $igp == isis ]] || echo not-simulated@a)" a.json net/b.json
    done
}
