#!/usr/bin/env bats
# Label tables, against FRRouting's and against the RFCs' examples and rules.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

@test "the ten networks recorded from FRRouting match exactly" {
    local case count=0
    for case in "$ROOT"/tests/cases/frr-*; do
        srkit labels --format tsv "$case/configs" 2>/dev/null |
            columns type,router,in_label,fec,action,out_label,interface,neighbor |
            sed -nE 's/^prefix (.* (swap|pop) .*)/\1/p' | sort >ours
        tail -n +2 "$case/labels.tsv" | tr '\t' ' ' | sort | diff - ours
        count=$((count + 1))
    done
    same $count 10
}

@test "of those networks only the partial one has errors" {
    local case
    for case in "$ROOT"/tests/cases/frr-*; do
        expect "$([[ $case == *partial ]] && echo 1 || echo 0)" check "$case/configs"
    done
}

@test "RFC 8667, 3.1: indexes run through the ranges in their order" {
    network_of "router a srgb=100-199,1000-1099,500-599 index=none" "sid a 192.0.2.1/32 1005 absolute" "link a b" "link b c" \
        "sid c 10.9.0.1/32 0" "sid c 10.9.0.2/32 100" "sid c 10.9.0.3/32 299" "sid c 10.9.0.4/32 300"
    entry_is a 10.9.0.1/32 "100 swap 16000 b"
    entry_is a 10.9.0.2/32 "1000 swap 16100 b"
    entry_is a 10.9.0.3/32 "599 swap 16299 b"
    entry_is a 10.9.0.4/32 ""
    entry_is c 192.0.2.1/32 "16105 swap 16105 b"
}

@test "RFC 9020, A.1 and A.2: a router without links holds every prefix of a range" {
    network_of "router a igp=none srgb=45000-55000" "map a 198.51.100.0/24 200 range=100" "map a 2001:db8:aaaa:bbbb::/64 300 range=100"
    entry_is a 198.51.101.0/24 "45201 unknown - -"
    entry_is a 198.51.199.0/24 "45299 unknown - -"
    entry_is a 198.51.200.0/24 ""
    entry_is a 2001:db8:aaaa:bc1e::/64 "45399 unknown - -"
    entry_is a 192.0.2.1/32 "45001 receive - -"
}

# wins LABEL "FEC NEIGHBOR" LINE...: on router r, whose SRGB is 1000-1999 like its neighbours'.
wins() {
    local label=$1 wanted=$2
    shift 2
    network_of "defaults srgb=1000-1999 index=none igp=isis" "router r igp=isis+ospf" "router i j" "router o igp=ospf" \
        "link r i igp=isis" "link r j igp=isis" "link r o igp=ospf" "$@"
    same "$(srkit labels -f tsv -r r net 2>/dev/null | columns in_label,fec,neighbor,flags | grep "^$label ")" "$label $wanted contested"
}

@test "RFC 8660, A.2.1 to A.2.5: distance, explicit assignments and FEC type" {
    wins 1005 "198.51.100.5/32 o" "sid o 198.51.100.5/32 5" "sid i 10.0.0.105/32 5"
    wins 1006 "198.51.100.6/32 o" "sid o 198.51.100.6/32 6" "adj i eth0 6 absolute=false"
    wins 1007 "r:eth0 i" "sid o 198.51.100.7/32 7" "adj r eth0 7 absolute=false"
    wins 1010 "203.0.113.110/32 j" "sid j 203.0.113.110/32 10" "adj i eth0 10 absolute=false"
}

@test "RFC 8660, A.2.6 to A.2.8: family, length and value" {
    wins 1011 "203.0.113.111/32 j" "sid j 203.0.113.111/32 11" "sid i 2001:db8:1000::11/128 11"
    wins 1012 "203.0.113.128/30 j" "sid i 203.0.113.112/32 12" "sid j 203.0.113.128/30 12"
    wins 1013 "203.0.113.113/32 j" "sid j 203.0.113.113/32 13" "sid i 203.0.113.213/32 13"
}

@test "RFC 8660, A.2.9: the lower instance" {
    network_of "defaults srgb=1000-1999 index=none" "router r igp=isis:2000+isis:1000" "router i igp=isis:2000" "router j igp=isis:1000" \
        "link r i igp=isis:2000" "link r j igp=isis:1000" "sid i 203.0.113.114/32 14" "sid j 203.0.113.114/32 14"
    entry_is r 203.0.113.114/32 "1014 pop - j"
}

@test "RFC 8660, A.2.11 and A.2.12: the lower algorithm, and a mapping can win" {
    wins 1016 "203.0.113.116/32 i" "sid i 203.0.113.116/32 16 algorithm=1" "sid i 203.0.113.116/32 16"
    same "$(srkit labels -f tsv -r r net 2>/dev/null | columns in_label,algorithm | grep ^1016)" "1016 0"
    wins 1017 "203.0.113.17/32 j" "sid i 203.0.113.117/32 17" "sid j 203.0.113.17/32 none" "map i 203.0.113.1/32 1 range=100"
}

@test "RFC 8660, A.3.1: the loser has no label, even on its owner" {
    wins 1022 "203.0.113.122/32 i" "sid i 203.0.113.122/32 22" "sid j 203.0.113.222/32 22"
    entry_is r 203.0.113.222/32 ""
    entry_is j 203.0.113.222/32 ""
    expect 1 trace --from r --to 203.0.113.222/32 net
}

@test "a written preference decides between protocols" {
    network_of "router r igp=isis+ospf" "router i index=5" "router o igp=ospf index=5" "link r i igp=isis" "link r o igp=ospf"
    entry_is r 192.0.2.3/32 "16005 pop - o"
    sed -i 's/"level-type": "level-2",/& "preference": {"default": 18},/' net/r.json
    entry_is r 192.0.2.2/32 "16005 pop - i"
}

@test "RFC 8660, A.1: equal-cost links, PHP and anycast" {
    network_of "defaults srgb=1000-5000" "router r1 r2 r3 r4 r5" "router r8 index=8" "link r0 r1" "link r1 r2" "link r2 r3" "link r2 r3" \
        "link r2 r4" "link r4 r3" "link r2 r5" "link r5 r3" "link r3 r8" "sid r4 198.51.100.9/32 1009" "sid r5 198.51.100.9/32 1009"
    findings_are ""
    same "$(srkit trace -f tsv --from r1 --to r8 net | columns router,action,out_stack,neighbor)" \
        $'r1 push 1008 r2\nr2 swap 1008 r3\nr2 swap 1008 r3\nr3 pop - r8\nr8 receive - -'
    entry_is r1 198.51.100.9/32 "2009 swap 2009 r2"
    entry_is r2 198.51.100.9/32 "2009 pop - r4; 2009 pop - r5"
}

@test "RFC 8661, 2: a chain" {
    network_of "defaults srgb=100-300" "router pe4 index=104" "link pe2 a" "link a b" "link b c" "link c pe4"
    same "$(srkit trace -f tsv --from pe2 --to pe4 net | columns action,out_stack | paste -sd ,)" "push 204,swap 204,swap 204,pop -,receive -"
}

@test "RFC 8661, 3.2: a mapped prefix, as far as SR goes" {
    network_of "defaults srgb=100-200" "router p7 p8 pe3 sr=false" "link pe1 p5" "link p5 p6" "link p6 p7" "link p7 p8" "link p8 pe3" "map p5 192.0.2.3/32 3"
    entry_is pe1 192.0.2.3/32 "103 swap 103 p5"
    entry_is p5 192.0.2.3/32 "103 swap 103 p6"
    entry_is p6 192.0.2.3/32 "103 drop - p7"
}

@test "RFC 8660, 2.5.2: no index passes between IGPs, unless the border gives it one" {
    local chain=("router a srgb=16000-17000 index=none" "router b igp=isis+ospf own_srgb=16000-17000+20000-21000 index=none"
        "router c igp=ospf srgb=20000-21000 index=none" "link a b igp=isis" "link b c igp=ospf" "sid c 198.51.100.1/32 20001 absolute")
    network_of "${chain[@]}"
    entry_is a 198.51.100.1/32 ""
    entry_is b 198.51.100.1/32 "20001 pop - c"
    network_of "${chain[@]}" "sid b 198.51.100.1/32 1 igp=isis"
    entry_is a 198.51.100.1/32 "16001 pop - b"
}

@test "RFC 8402, 3.3.1: anycast owners with different SRGBs" {
    network_of "router r1 srgb=7000-8000" "router a1 srgb=1000-2000" "router a2 srgb=2000-3000" "router z index=30" "link r1 a1" "link r1 a2" \
        "link a1 z" "link a2 z" "sid a1 198.51.100.1/32 100" "sid a2 198.51.100.1/32 100"
    entry_is r1 198.51.100.1/32 "7100 pop - a1; 7100 pop - a2"
    expect 1 trace --from r1 --stack 7100/1030 net
    contains "$output" "1 path arrives, and 1 does not"
}

@test "RFC 8402, 3.4.1: one adjacency SID on two links, with weights" {
    network_of "router a srlb=1000-1099" "link a b" "link a b" "adj a eth0 1000 weight=1" "adj a eth1 1000 weight=2"
    findings_are ""
    same "$(srkit labels -f tsv -r a net | columns in_label,type,action,interface | grep ^1000)" $'1000 adjacency-set pop eth0\n1000 adjacency-set pop eth1'
    same "$(srkit state -r a net | jq -c '[.. | .weight? // empty]')" "[1,2]"
}

@test "RFC 9020, 5.1.1: four links in two groups give one more SID for each group" {
    network_of "link a b group=10" "link a b group=10" "link a b group=20" "link a b group=20"
    same "$(srkit labels -f tsv -r a net | columns in_label,type,interface | grep adj | paste -sd ,)" \
        "15000 adjacency eth0,15001 adjacency eth1,15002 adjacency eth2,15003 adjacency eth3,15004 adjacency-set eth0,15004 adjacency-set eth1,15005 adjacency-set eth2,15005 adjacency-set eth3"
}

@test "dynamic adjacency SIDs: single and dual, around configured labels, and past a full SRLB" {
    network_of "router a srlb=100-103" "link a b tilfa=true protection=dual" "link a c tilfa=true protection=single" "link a d protection=dual" \
        "link a e tilfa=true protection=dual" "adj a eth3 101 protected"
    same "$(srkit labels -f tsv -r a net | columns in_label,neighbor,flags,type | sed -n 's/ adjacency//p' | paste -sd ';')" \
        "100 b protected,dynamic;101 e protected;102 b dynamic;103 c protected,dynamic;24000 d dynamic;24001 e dynamic"
}

@test "a LAN has a SID for each neighbour, and a link in both levels has one" {
    network_of "defaults level=12" "link a b c" "adj a eth0 15009 neighbor=0000.0000.0003"
    entry_is a a:eth0 "15000 pop - b; 15009 pop - c"
}

@test "a global adjacency SID is carried to its owner" {
    network_of "router b srgb=20000-27999" "link a b" "link b c" "adj b eth1 70 absolute=false"
    entry_is a b:eth1 "16070 swap 20070 b"
    entry_is b b:eth1 "20070 pop - c"
    entry_is a b:eth1 "" --fail c net
}

@test "a local prefix SID counts from the SRLB, and is not advertised" {
    network_of "link a b" "local a 10.9.0.0/24 0 range=2"
    entry_is a 10.9.1.0/24 "15001 receive - -"
    entry_is a a:eth0 "15002 pop - b"
    entry_is b 10.9.1.0/24 ""
}

@test "last hop: no-php, and explicit null of each family" {
    network_of "router b hop=explicit-null index6=12" "router c hop=no-php srgb=30000-37999" "link a b" "link a c"
    entry_is a 192.0.2.1/32 "16001 swap 0 b"
    entry_is a 2001:db8::1/128 "16012 swap 2 b"
    entry_is a 192.0.2.2/32 "16002 swap 30002 c"
    entry_is c 192.0.2.2/32 "30002 receive - -"
}

@test "equal-cost paths that mix the owner with a transit neighbour" {
    network_of "link a d metric=20" "link a b" "link b d"
    entry_is a 192.0.2.2/32 "16002 pop - d; 16002 swap 16002 b"
}

@test "of two links to one neighbour, only the cheaper is used" {
    network_of "link a b metric=20/5" "link a b metric=10"
    same "$(srkit labels -f tsv net | columns type,action,router,interface | grep 'prefix pop')" $'prefix pop a eth1\nprefix pop b eth0'
}

@test "a next hop that cannot take the label is passed over, or else the packet is dropped" {
    network_of "router d" "router x sr=false" "link a x" "link x d" "link a b" "link b d"
    entry_is a 192.0.2.1/32 "16001 swap 16001 b"
    entry_is a 192.0.2.1/32 "16001 drop - x" --fail b net
}

@test "an invalid SRGB is ignored whole, but its router's SID stands" {
    network_of "router x srgb=16000-23999,0-9" "link a x" "link x b"
    entry_is x 192.0.2.2/32 ""
    entry_is a 192.0.2.1/32 "16001 pop - x"
    entry_is a 192.0.2.3/32 "16003 drop - x"
}

@test "a neighbour's explicit label is not sent for a prefix" {
    network_of "link a b" "link b c" "adj b eth0 16003"
    entry_is a 192.0.2.3/32 "16003 drop - b"
}

@test "strict SPF has a label of its own on the same path" {
    network_of "link a b" "link b c" "sid c 192.0.2.3/32 103 algorithm=1"
    entry_is a 192.0.2.3/32 "16003 swap 16003 b; 16103 swap 16103 b"
    contains "$(srkit trace --from a --to c --algorithm 1 net)" 16103
}

@test "mappings: the owner's SID first, a pop towards the owner, receive, and a failed server" {
    network_of "router x sr=false" "router b" 'router n set={"ietf-isis-sr-mpls:segment-routing":{}}' "link a b" "link b x" "link n a" "link m n" "link s a" "map s 192.0.2.1/32 51 range=2"
    entry_is a 192.0.2.1/32 "16051 swap 16051 b"
    entry_is b 192.0.2.1/32 "16051 pop - x"
    entry_is a 192.0.2.2/32 "16002 pop - b"
    entry_is a 192.0.2.1/32 "" --fail s net
    sed -i 's/"enabled": true/&, "bindings": {"receive": false}/' net/n.json
    entry_is n 192.0.2.1/32 ""
    entry_is m 192.0.2.1/32 "16051 drop - n"
}

@test "IS-IS levels: SIDs go up, nothing comes down, and nobody pops towards the border" {
    network_of "router a level=1 hop=explicit-null" "router b level=12" "router c area=49.0002" "link a b" "link b c"
    entry_is c 192.0.2.1/32 "16001 swap 16001 b"
    entry_is b 192.0.2.1/32 "16001 swap 0 a"
    entry_is c 192.0.2.2/32 "16002 pop - b"
    entry_is a 192.0.2.3/32 ""
}

@test "IS-IS levels: a level-1 route beats a cheaper level-2 one, and metrics add up" {
    network_of "router a level=1" "router b c level=12" "link a b metric=100" "link a c metric=5" "link b c level=2 metric=1" "link z b metric=1" "link z c metric=50"
    entry_is b 192.0.2.1/32 "16001 pop - a"
    entry_is z 192.0.2.1/32 "16001 swap 16001 b"
    entry_is z 192.0.2.1/32 "16001 swap 16001 c" --fail b:eth1 net
}

@test "IS-IS metrics: by level, from default-metric, and at the maximum" {
    network_of 'router a set={"default-metric":{"value":50}}' 'link a b set={"metric":{"value":1,"level-2":{"value":99}}}' "link a c" "link c b"
    entry_is a 192.0.2.2/32 "16002 swap 16002 c"
    network_of "link a b metric=16777215/10"
    entry_is a 192.0.2.2/32 ""
    entry_is b 192.0.2.1/32 "16001 pop - a"
}

@test "IS-IS: overload is never transit, and overload-max-metric is a last resort" {
    network_of 'router x set={"overload":{"status":true}}' "link a x" "link x b"
    entry_is a 192.0.2.3/32 ""
    entry_is a 192.0.2.1/32 "16001 pop - x"
    entry_is x 192.0.2.3/32 "16003 pop - b"
    network_of 'router x set={"overload-max-metric":{"timeout":"infinity"}}' "link a x" "link x b" "link a b metric=9000"
    entry_is a 192.0.2.3/32 "16003 pop - b"
    entry_is a 192.0.2.3/32 "16003 swap 16003 x" --fail a:eth1 net
}

@test "passive and disabled interfaces make no link" {
    network_of 'link a b set={"passive":true}/{}' 'link a b set={}/{"enabled":false}' "link a b metric=99"
    same "$(srkit labels -f tsv net | columns action,interface | grep pop | sort -u)" "pop eth2"
}

@test "multi-topology: IPv6 has its own links and metrics" {
    network_of "defaults mt=true" "router d index6=9" "link a d" "link a b ipv6=true" "link b d ipv6=true" "link a c ipv6=true" \
        'link c d ipv6=true set={"topologies":{"topology":[{"name":"v6","metric":{"value":5}}]}}'
    entry_is a 192.0.2.1/32 "16001 pop - d"
    entry_is a 2001:db8::1/128 "16009 swap 16009 c"
    findings_are ""
}

@test "OSPF areas: through the backbone, with no pop towards an ABR" {
    network_of "defaults igp=ospf" "router a ospf_area=1" "router x y" "router b ospf_area=2" "link a x area=1" "link x y" "link y b area=2"
    entry_is a 192.0.2.4/32 "16004 swap 16004 x"
    entry_is x 192.0.2.4/32 "16004 swap 16004 y"
    entry_is y 192.0.2.4/32 "16004 pop - b"
    entry_is a 192.0.2.2/32 "16002 pop - x"
}

@test "OSPF: an intra-area route beats a cheaper inter-area one, and only the backbone is transit" {
    network_of "defaults igp=ospf" "router a b ospf_area=1" "router x y" "link a b area=1 metric=500" "link a x area=1" "link b y area=1" "link x y"
    entry_is a 192.0.2.2/32 "16002 pop - b"
    network_of "defaults igp=ospf" "router a ospf_area=1" "router x ospf_area=1" "router b ospf_area=2" "link a x area=1" "link x b area=2"
    entry_is a 192.0.2.3/32 ""
}

@test "OSPF: ranges and totally stubby areas hide SIDs, and SR is by area" {
    network_of "defaults igp=ospf" "router a ospf_area=1" "router x c" "link a x area=1" "link x c"
    cp -r net clean
    edit() {
        cp clean/* net/
        for file in "${@:2}"; do
            jq "(.. | objects | select(.\"area-id\" == \"0.0.0.1\")) |= ($1)" "clean/$file.json" >"net/$file.json"
        done
    }
    edit '.ranges.range = [{prefix: "192.0.2.0/24"}]' x
    entry_is c 192.0.2.1/32 ""
    entry_is a 192.0.2.3/32 "16003 swap 16003 x"
    edit '."area-type" = "ietf-ospf:stub-area" | .summary = false' a x
    entry_is a 192.0.2.3/32 ""
    entry_is c 192.0.2.1/32 "16001 swap 16001 x"
    edit 'del(."ietf-ospf-sr-mpls:segment-routing")' x
    entry_is c 192.0.2.1/32 ""
    entry_is a 192.0.2.3/32 ""
}

@test "OSPF: a stub router is a last resort, and a link without a cost takes the project's" {
    network_of "defaults igp=ospf" 'router x set={"stub-router":{"always":{}}}' "link a x" "link x b" "link a b metric=900"
    entry_is a 192.0.2.3/32 "16003 pop - b"
    entry_is a 192.0.2.3/32 "16003 swap 16003 x" --fail b:eth1 net
    network_of "defaults igp=ospf" "link a b metric=19" "link a c" "link c b"
    entry_is a 192.0.2.2/32 "16002 pop - b"
    echo '{"ospf_default_cost": 1}' >net/.srkit.json
    entry_is a 192.0.2.2/32 "16002 swap 16002 c"
}

@test "OSPFv3 routes IPv6 with the same engine" {
    network_of "defaults igp=ospf3 index=none" "router c index6=9" "link a b ipv6=true" "link b c ipv6=true"
    findings_are "sid-missing@a sid-missing@b"
    entry_is a 2001:db8::1/128 "16009 swap 16009 b"
}

@test "two IGPs on a router: one entry for a shared SRGB, and two for separate ones" {
    network_of "defaults igp=isis+ospf" "link a b igp=isis" "link a b igp=ospf"
    same "$(srkit labels -f tsv -r a net | columns fec,interface,flags | grep 2.2/)" "192.0.2.2/32 eth1 -"
    network_of "defaults igp=isis+ospf own_srgb=none+30000-37999" "link a b"
    entry_is a 192.0.2.2/32 "16002 pop - b; 30002 pop - b"
}

@test "routers without addresses are joined by a links file" {
    network_of "link a b" "link b c"
    for file in net/*.json; do
        jq 'del(.. | ."ietf-ip:ipv4"?)' "$file" >bare && mv bare "$file"
    done
    entry_is a 192.0.2.3/32 "16003 unknown - -"
    printf 'a:eth0 b:eth0\nb:eth1 c:eth0\n' >links
    entry_is a 192.0.2.3/32 "16003 swap 16003 b" --links links net
    expect 0 trace --from a --to c --links links net
}

@test "--fail keeps adjacency labels, and takes one router off a LAN" {
    network_of "link a b" "link a c d"
    entry_is a a:eth1 "15001 pop - c" --fail b --fail d:eth0 net
    entry_is b 192.0.2.1/32 "" --fail b net
    expect 2 labels --fail a:eth9 net
    contains "$stderr" "a has no interface 'eth9'; did you mean"
    expect 2 labels --fail zz:eth0 net
    contains "$stderr" "there is no router 'zz'"
}

@test "--fail: an ABR without its last backbone link reads its area's summaries" {
    network_of "defaults igp=ospf" "router a ospf_area=1" "router b c" "link a b area=1" "link a c" "link b c"
    entry_is a 192.0.2.3/32 "16003 swap 16003 b" --fail a:eth1 net
    entry_is a 192.0.2.3/32 "16003 swap 16003 b" --fail c:eth0 net
}

@test "--fail: mappings last only while some server can be heard" {
    network_of "router c index=none" "link a b" "link b c" "link b m" "link b n" "map m 192.0.2.1/32 33" "map n 192.0.2.1/32 33"
    entry_is a 192.0.2.1/32 "16033 swap 16033 b" --fail m:eth0 net
    entry_is a 192.0.2.1/32 "" --fail m:eth0 --fail b:eth3 net
}

@test "--fail: a global LAN SID goes with its neighbour" {
    network_of "link a b" "link b c d" "adj b eth1 500 absolute=false neighbor=0000.0000.0003"
    entry_is a b:eth1 "16500 swap 16500 b" --fail d net
    entry_is a b:eth1 "" --fail c net
}

@test "a router with two area addresses joins them on a level-1 LAN, whatever the names" {
    for areas in "49.0001 49.0001,49.0002 49.0002" "49.0001,49.0002 49.0001 49.0002"; do
        read -r first second third <<<"$areas"
        network_of "defaults level=1" "router a area=$first" "router b area=$second" "router c area=$third" "link a b c"
        same "$(srkit topology -f tsv net | columns status | uniq -c | xargs)" "6 up"
    done
}

# RFC 1195: a narrow metric has six bits.
@test "IS-IS: a narrow metric ends at 63, and a wide one does not" {
    local style wanted
    while read -r style wanted; do
        network_of "defaults level=12" "router a set={\"metric-type\":$style}" "link a b metric=62" "link a b metric=63" "link a b metric=64"
        same "$(srkit topology -f tsv -r a net | columns scope,metric | sort | cut -d' ' -f2 | xargs)" "$wanted"
    done <<'END'
{"value":"old-only"} 62 63 63 62 63 63
{"value":"wide-only"} 62 63 64 62 63 64
{"level-1":{"value":"old-only"}} 62 63 63 62 63 64
{"value":"old-only","level-1":{"value":"wide-only"}} 62 63 64 62 63 63
END
}

@test "IS-IS: routes use the capped metric, and a path may cost more than 63" {
    # The path through x, which has no labels, costs 1 + 63.
    for case in "64:pop - d" "65:drop - x"; do
        network_of "router d" 'router x sr=false set={"metric-type":{"value":"old-only"}}' "link a x metric=1" "link x d metric=1000" "link a d metric=${case%:*}"
        entry_is a 192.0.2.1/32 "16001 ${case#*:}"
    done
}

@test "RFC 3787, 4: an overloaded border passes only its own prefixes up" {
    for case in "false:16001 swap 16001 b" "true:"; do
        network_of "router a level=1" "router b level=12 set={\"overload\":{\"status\":${case%:*}}}" "router c area=49.0002" "link a b" "link b c"
        # Level 2 hears of b's loopback only because b passes it up.
        sed -i 's/"passive": true/&, "level-type": "level-1"/' net/b.json
        entry_is c 192.0.2.1/32 "${case#*:}"
        entry_is c 192.0.2.2/32 "16002 pop - b"
        entry_is b 192.0.2.1/32 "16001 pop - a"
    done
}

# RFC 3032, 2.1: a label has 20 bits, so the highest is 1048575.
@test "a block may end at label 1048575, and is ignored whole if it ends at 1048576" {
    network_of "router a index=575" "router b srgb=1048000-1048575" "link a b" "link b c"
    entry_is b 192.0.2.1/32 "1048575 pop - a"
    entry_is c 192.0.2.1/32 "16575 swap 1048575 b"
    network_of "router a index=575" "router b srgb=1048000-1048576" "link a b" "link b c"
    entry_is b 192.0.2.1/32 ""
    entry_is c 192.0.2.1/32 "16575 drop - b"
    network_of "router a srlb=1048000-1048575" "local a 10.9.0.0/24 575"
    entry_is a 10.9.0.0/24 "1048575 receive - -"
    network_of "router a srlb=1048000-1048576" "local a 10.9.0.0/24 575"
    entry_is a 10.9.0.0/24 ""
}

@test "an absolute SID may be label 1048575, but not 1048576" {
    network_of "defaults srgb=1048000-1048575" "link a b" "sid b 10.9.0.1/32 1048575 absolute" "sid b 10.9.0.2/32 1048576 absolute"
    entry_is a 10.9.0.1/32 "1048575 pop - b"
    entry_is a 10.9.0.2/32 ""
    network_of "router a srlb=none" "local a 10.9.0.0/24 1048575 absolute range=2"
    entry_is a 10.9.0.0/24 "1048575 receive - -"
    entry_is a 10.9.1.0/24 ""
}

@test "an adjacency label may be 1048575, but not 1048576, whether configured or dynamic" {
    network_of "link a b" "adj a eth0 1048575"
    entry_is a a:eth0 "1048575 pop - b"
    network_of "link a b" "adj a eth0 1048576"
    lacks "$(srkit labels -f tsv -r a net | columns in_label)" 1048576
    network_of "router a srgb=1048000-1048574 srlb=none" "link a b" "link a c"
    entry_is a a:eth0 "1048575 pop - b"
    entry_is a a:eth1 "16 pop - c"
}

# RFC 3032, 2.1: labels 0 to 15 are reserved.
@test "a configured adjacency label may be 16, but not 15" {
    network_of "link a b" "adj a eth0 16"
    entry_is a a:eth0 "16 pop - b"
    network_of "link a b" "adj a eth0 15"
    lacks " $(srkit labels -f tsv -r a net | columns in_label | xargs) " " 15 "
}

@test "a local prefix label may be 16, but not 15" {
    network_of "local a 10.9.0.0/24 15 absolute range=2"
    entry_is a 10.9.0.0/24 ""
    entry_is a 10.9.1.0/24 "16 receive - -"
}

@test "RFC 5305, 3: a link one below the maximum metric is still used" {
    network_of "link a b metric=16777214"
    entry_is a 192.0.2.2/32 "16002 pop - b"
}

# LSInfinity, 16777215, is 256 * 65535 + 255.
@test "RFC 2328, 12.4.3: an ABR passes on no route that costs LSInfinity" {
    local chain=() number
    for number in {1..256}; do
        chain+=("link r$((number - 1)) r$number area=1 metric=65535")
    done
    for case in "254:16001 swap 16001 abr" "255:"; do
        network_of "defaults igp=ospf ospf_area=1" "${chain[@]}" "link r256 abr metric=${case%:*}" "router z ospf_area=0" "link abr z area=0"
        entry_is z 192.0.2.1/32 "${case#*:}"
    done
}

@test "RFC 8667, 2.4.4.2: a mapped label is popped towards its owner, but not towards a border" {
    network_of "router a level=1 index=none" "router b level=12" "router c area=49.0002" "link a b" "link b c" "map b 192.0.2.1/32 51"
    entry_is c 192.0.2.1/32 "16051 swap 16051 b"
    entry_is b 192.0.2.1/32 "16051 pop - a"
}

@test "RFC 8402, 3.4.1: a global SID on two links uses both, and elsewhere is named after the first" {
    network_of "link a b" "link b c" "link b d" "adj b eth1 70 absolute=false" "adj b eth2 70 absolute=false"
    same "$(srkit labels -f tsv -r b net | columns in_label,neighbor | grep ^16070)" $'16070 c\n16070 d'
    same "$(srkit labels -f tsv -r a net | columns in_label,fec,flags | grep ^16070)" "16070 b:eth1 -"
}

@test "multi-topology: with its topology disabled, IPv6 follows the standard one" {
    network_of "defaults mt=true" "router d index6=9" "link a d ipv6=true" "link a c ipv6=true" "link c d ipv6=true"
    jq '(.. | objects | select(.name == "eth0" and ."interface-type")).topologies.topology = [{name: "v6", metric: {value: 99}}]' net/a.json >a.json
    mv a.json net/
    entry_is a 2001:db8::1/128 "16009 swap 16009 c"
    for file in net/*.json; do
        jq '(.. | ."ietf-isis:isis"? // empty).topologies.topology[0].enabled = false' "$file" >edited && mv edited "$file"
    done
    entry_is a 2001:db8::1/128 "16009 pop - d"
}

@test "sids shows the last hop that the platform advertises" {
    echo "link a b" | network
    echo '{"routers": [{"match": "b", "vendor": "sros"}]}' >.srkit.json
    same "$(srkit sids --format tsv net | columns router,last_hop | xargs)" "a php b no-php"
}
