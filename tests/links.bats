#!/usr/bin/env bats
# How links are found, and when they come up. docs/links.md lists the conditions.
# shellcheck disable=SC2154 # bats sets output

load helpers

# port ROUTER INTERFACE FILTER: changes an entry of ietf-interfaces.
port() {
    edit "$1" '(."ietf-interfaces:interfaces".interface[] | select(.name == "'"$2"'")) |= ('"$3"')'
}

# addresses ROUTER INTERFACE ADDRESS/LENGTH...: replaces those of their family.
addresses() {
    local list="" address family=4
    for address in "${@:3}"; do
        list+="${list:+,}{ip: \"${address%/*}\", \"prefix-length\": ${address#*/}}"
        [[ $address == *:* ]] && family=6
    done
    port "$1" "$2" ".\"ietf-ip:ipv$family\".address = [$list]"
}

mtu() {
    port "$1" eth0 ".\"ietf-ip:ipv${3:-4}\".mtu = $2"
}

# link_is "NEIGHBOURS" "RULE@ROUTER ..." ARGUMENT...: a's neighbours, and the findings about links.
link_is() {
    local neighbors=$1 wanted=$2 rows found
    shift 2
    srkit topology -f tsv -r a "$@" net >.links 2>.errors || fail "$(cat .errors)"
    read_rows status,neighbor <.links
    keep_rows_of up
    found=$(printf '%s\n' "${rows[@]}" | sort -u)
    same "${found//$'\n'/ }" "$neighbors"
    found=$(query 'select(.rule | test("adjacency-mismatch|duplicate-address|not-simulated|narrow")) |
        "\(.rule)@\(.router)"' "$@" net)
    same "${found//$'\n'/ }" "$wanted"
}

says() {
    contains "$(query .message "${@:2}" net)" "$1"
}

@test "RFC 2328, 10.5: masks must match, except on a point-to-point link and in IS-IS" {
    local igp type neighbors
    while read -r igp type neighbors; do
        network_of "defaults igp=$igp" "link a b type=$type"
        addresses b eth0 10.0.1.2/30
        link_is "$neighbors" adjacency-mismatch@b
        says "b:eth0 has 10.0.1.2/30, but a:eth0 has 10.0.1.1/24"
    done <<'END'
ospf broadcast
ospf none
ospf point-to-multipoint
ospf point-to-point b
isis point-to-point b
isis broadcast b
END
}

@test "masks may differ if either end is point-to-point" {
    local types
    for types in point-to-point/none none/point-to-point; do
        network_of "defaults igp=ospf" "link a b type=$types"
        addresses b eth0 10.0.1.2/30
        link_is b adjacency-mismatch@b
    done
}

@test "one wrong mask on a LAN leaves only that router out" {
    network_of "defaults igp=ospf" "link a b c"
    addresses c eth0 10.0.1.3/25
    link_is b adjacency-mismatch@c
}

@test "subnets that overlap in one direction make no link, and are reported" {
    network_of "link a b"
    addresses b eth0 10.0.1.6/30
    link_is "" adjacency-mismatch@a
    addresses b eth0 10.0.2.6/30
    link_is "" ""
}

@test "a short mask does not join a point-to-point link that has both its ends" {
    network_of "link a b" "link c d"
    addresses c eth0 10.0.1.3/16
    link_is b adjacency-mismatch@c
}

@test "the same short mask on two point-to-point links does not make them one" {
    network_of "link a b" "link c d"
    addresses a eth0 10.0.1.1/30
    addresses c eth0 10.0.1.9/24
    addresses d eth0 10.0.1.10/30
    link_is b "adjacency-mismatch@b adjacency-mismatch@d"
    entry_is c 192.0.2.4/32 "16004 pop - d"
}

@test "a links file or IPv6 may join ends whose IPv4 subnets differ" {
    echo "a:eth0 b:eth0" >links
    network_of "link a b"
    addresses b eth0 10.9.9.2/24
    link_is b adjacency-mismatch@b --links links
    addresses b eth0 10.9.9.2/32
    link_is b "" --links links
    addresses b eth0 10.9.9.2/24 10.0.1.2/24
    link_is b "" --links links
    network_of "defaults igp=ospf" "link a b type=broadcast"
    addresses b eth0 10.9.9.2/24
    link_is "" adjacency-mismatch@b --links links
    network_of "link a b ipv6=true"
    addresses b eth0 10.9.9.2/24
    link_is b adjacency-mismatch@b
}

@test "IPv4 subnets decide before an IPv6 one that is repeated" {
    network_of "link a b ipv6=true" "link c d ipv6=true" "link b c"
    addresses c eth0 2001:db8:1::1/64
    addresses d eth0 2001:db8:1::4/64
    link_is b duplicate-address@c
    same "$(query 'select(.rule == "duplicate-address").severity')" note
}

@test "a neighbour that sends no hellos" {
    network_of "defaults igp=isis+ospf" "link a b igp=isis+ospf/ospf"
    link_is b adjacency-mismatch@a
    says "a:eth0 runs IS-IS, but b:eth0 does not"
    network_of 'link a b set={}/{"passive":true}'
    link_is "" adjacency-mismatch@a
    says "b:eth0 is passive"
    network_of "router a" "router b igp=ospf" "link a b"
    link_is "" adjacency-mismatch@b
    says "b:eth0 runs OSPFv2, but a:eth0 runs IS-IS"
    network_of "link a b igp=isis/none bare=true"
    echo "a:eth0 b:eth0" >links
    link_is "" adjacency-mismatch@a --links links
}

@test "a silent neighbour is fine if it is shut, has no such IGP, or is one of a LAN" {
    network_of 'link a b set={}/{"enabled":false}'
    link_is "" ""
    network_of "link a b igp=isis/none"
    port b eth0 '.enabled = false'
    link_is "" ""
    network_of "router a igp=isis+ospf" "link a b"
    link_is b ""
    network_of "link a b c igp=isis/none/none"
    link_is "" ""
    network_of 'link a b c set={}/{}/{"passive":true}'
    link_is b ""
}

@test "RFC 2328, 10.6: the end with the smaller MTU rejects the other, unless it has mtu-ignore" {
    local a b ignores neighbors wanted
    while IFS=, read -r a b ignores neighbors wanted; do
        network_of "defaults igp=ospf" "link a b set={\"mtu-ignore\":${ignores%/*}}/{\"mtu-ignore\":${ignores#*/}}"
        mtu a "$a"
        [[ -z $b ]] || mtu b "$b"
        link_is "$neighbors" "$wanted"
    done <<'END'
1499,1500,false/false,,adjacency-mismatch@b
1499,1500,false/true,,adjacency-mismatch@b
1499,1500,true/false,b,
9000,9000,false/false,b,
1500,,false/false,b,
9000,,false/false,b,not-simulated@a
9000,,false/true,b,
END
}

@test "OSPFv3 goes by the IPv6 MTU" {
    network_of "defaults igp=ospf3 sr=false" "link a b ipv6=true"
    mtu a 1400 && mtu b 1500
    link_is b ""
    mtu a 1400 6 && mtu b 1500 6
    link_is "" adjacency-mismatch@b
}

@test "RFC 3719: IS-IS MTUs are noted if hellos are padded, or LSPs do not fit" {
    network_of "link a b"
    mtu a 9000 && mtu b 1500
    link_is b not-simulated@a
    network_of 'link a b set={"hello-padding":{"enabled":false}}'
    mtu a 9000 && mtu b 1492
    link_is b ""
    mtu b 1491
    link_is b not-simulated@b
    says lsp-mtu
}

@test "a LAN is split by settings that differ, though a router leaves them unwritten" {
    network_of "defaults igp=ospf" 'link a b c set={}/{"hello-interval":10}/{"hello-interval":5}'
    link_is b adjacency-mismatch@c
    network_of "defaults igp=ospf" 'link a b c d set={"hello-interval":5}/{"hello-interval":5}/{"hello-interval":9}/{"hello-interval":9}'
    link_is b adjacency-mismatch@c
    says "the LAN is split"
    network_of "defaults igp=ospf" "link a b c d area=0/0/1/1"
    link_is b ""
}

ospf_key() {
    echo "{\"authentication\":{\"ospfv2-key-id\":$1,\"ospfv2-key\":\"s3cret\",\"ospfv2-crypto-algorithm\":\"ietf-key-chain:$2\"}}"
}

@test "RFC 2328, D.5: key IDs and algorithms must match, and no key is shown" {
    local id algorithm neighbors wanted
    while IFS=, read -r id algorithm neighbors wanted; do
        network_of "defaults igp=ospf" "link a b set=$(ospf_key 1 md5)/$(ospf_key "$id" "$algorithm")"
        link_is "$neighbors" "$wanted"
        lacks "$(srkit check net)" s3cret
    done <<'END'
1,md5,b,
2,md5,,adjacency-mismatch@b
1,hmac-sha-256,,adjacency-mismatch@b
END
    network_of "defaults igp=ospf" "link a b set=$(ospf_key 1 cleartext)/$(ospf_key 2 cleartext)"
    link_is b ""
}

# chain ROUTER ALGORITHM ID...: the key chain "k".
chain() {
    local ids=${*:3}
    edit "$1" '."ietf-key-chain:key-chains"."key-chain" = [{name: "k", key: [('"${ids// /,}"') |
        {"key-id": tostring, "crypto-algorithm": "ietf-key-chain:'"$2"'"}]}]'
}

@test "key chains need a key in common; one of over 64 keys is not compared" {
    network_of "defaults igp=ospf" 'link a b set={"authentication":{"ospfv2-key-chain":"k"}}'
    chain a md5 1 2 && chain b md5 2 3
    link_is b ""
    chain b md5 {3..66}
    link_is "" adjacency-mismatch@b
    chain b md5 {3..67}
    link_is b ""
}

@test "IS-IS keys: HMAC-MD5 has no ID, and a level may have keys of its own" {
    network_of 'link a b set={"hello-authentication":{"key-chain":"k"}}'
    chain a md5 1 && chain b md5 2
    link_is b ""
    chain a hmac-sha-256 1 && chain b hmac-sha-256 2
    link_is "" adjacency-mismatch@b
    network_of "defaults level=12" 'link a b type=broadcast set={"hello-authentication":{"level-1":{"key-chain":"k"}}}'
    chain a md5 1 && chain b hmac-sha-256 1
    link_is b adjacency-mismatch@b
    same "$(srkit topology -f tsv -r a net | columns scope)" level-2
}

@test "IS-IS: LSP keys or narrow metrics at one end are noted" {
    network_of 'router a set={"authentication":{"key":"k"}}' "link a b"
    link_is b not-simulated@b
    network_of 'defaults set={"authentication":{"key":"k"}}' "link a b"
    link_is b ""
    network_of 'router a sr=false set={"metric-type":{"value":"old-only"}}' "link a b"
    link_is b not-simulated@a
    network_of 'router a sr=false set={"metric-type":{"value":"both"}}' "link a b"
    link_is b ""
}

@test "RFC 3719, 3.2: maximum-area-addresses must match, and 0 means 3" {
    network_of 'router a set={"maximum-area-addresses":4}' "link a b"
    link_is "" adjacency-mismatch@b
    network_of 'router a set={"maximum-area-addresses":0}' "link a b"
    link_is b ""
}

@test "RFC 5340, 4.2.2: instance IDs must match" {
    network_of "defaults igp=ospf3 sr=false" 'link a b ipv6=true set={"instance-id":1}/{}'
    link_is "" adjacency-mismatch@b
    says "instance ID 0"
    network_of "defaults igp=ospf3 sr=false" 'link a b ipv6=true set={"instance-id":1}'
    link_is b ""
}

IPV6_ONLY='"address-families":{"address-family-list":[{"address-family":"ipv6","enabled":true}]}'

@test "RFC 5120: IPv6 needs the same topology at both ends" {
    network_of "router a mt=true index6=11" "router b index6=12" "link a b ipv6=true"
    link_is b adjacency-mismatch@b
    says "IPv6 cannot use the link"
    network_of "defaults set={$IPV6_ONLY}" "router a mt=true" "link a b ipv6=true"
    link_is "" adjacency-mismatch@b
    network_of "router a mt=true index6=11" "link a b"
    link_is b ""
}

@test "a family that both ends have an address of, and only one routes" {
    local ipv6='{"address-families":{"address-family-list":[{"address-family":"ipv6"}]}}'
    network_of "link a b ipv6=true set=$ipv6/{}"
    link_is b adjacency-mismatch@b
    says "IPv4 cannot use the link"
    network_of "link a b ipv6=true set=$ipv6"
    link_is b ""
}

@test "RFC 9130: old-only metrics do not touch IPv6" {
    local narrow='"metric-type":{"value":"old-only"}'
    network_of "defaults mt=true index=none set={$IPV6_ONLY,$narrow}" "router a index6=11" "router b index6=12" \
        "link a b ipv6=true metric=1000"
    link_is b ""
    entry_is a 2001:db8::2/128 "16012 pop - b"
    same "$(srkit topology -f tsv -r a net | columns metric)" 1000
    network_of "defaults mt=true set={$narrow}" "link a b ipv6=true"
    link_is b "narrow-metrics@a narrow-metrics@b"
}

@test "a metric of 10 that may be a spelt-out default is noted" {
    local spelt='set={"lsp-pacing-interval":33,"hello-padding":{"enabled":true}}'
    network_of 'router a set={"default-metric":{"value":100}}' "link a b metric=10 $spelt"
    link_is b not-simulated@a
    network_of 'router a set={"default-metric":{"value":100}}' "link a b metric=10" "link a b metric=11 $spelt"
    link_is b ""
}

@test "RFC 2328, 12.4.1.4 and RFC 6845: point-to-multipoint and hybrid interfaces have host routes" {
    for case in "point-to-multipoint:16050 pop - a" "hybrid:16050 pop - a" "broadcast:"; do
        network_of "defaults igp=ospf" "link a b type=${case%:*}" "sid a 10.0.1.1/32 50"
        entry_is b 10.0.1.1/32 "${case#*:}"
    done
}

@test "duplicate-address: both ends of a link, which is then down" {
    for igp in ospf isis; do
        network_of "defaults igp=$igp" "link a b"
        addresses b eth0 10.0.1.1/24
        link_is "" duplicate-address@b
        expect 1 check net
        contains "$output" "error: a:eth0 and b:eth0 both have the address 10.0.1.1"
    done
}

@test "duplicate-address: on a LAN, on two links, or on a link and a loopback" {
    network_of "link a b c"
    addresses c eth0 10.0.1.2/24
    link_is "b c" duplicate-address@c
    network_of "link a b" "link c d"
    addresses c eth0 10.0.1.1/24
    addresses d eth0 10.0.1.4/24
    printf '%s\n' "a:eth0 b:eth0" "c:eth0 d:eth0" >links
    link_is b duplicate-address@c --links links
    network_of "link a b" "link b c" "sid c 10.0.1.1/32 none"
    link_is b duplicate-address@c
}

@test "duplicate-address: a link-local address counts on its own link only" {
    network_of "defaults igp=ospf3 sr=false" "link a b ipv6=true" "link b c ipv6=true"
    addresses a eth0 2001:db8:1::1/64 fe80::1/64
    addresses c eth0 2001:db8:2::2/64 fe80::1/64
    link_is b ""
    addresses b eth0 2001:db8:1::2/64 fe80::1/64
    link_is "" duplicate-address@b
}

@test "duplicate-address: not for anycast, a virtual address, or a port that is shut, passive or outside the IGP" {
    network_of "link a b" "sid a 198.51.100.1/32 100" "sid b 198.51.100.1/32 100"
    link_is b ""
    addresses a eth0 10.0.1.254/24 10.0.1.1/24
    addresses b eth0 10.0.1.254/24 10.0.1.2/24
    link_is b ""
    addresses b eth0 10.0.1.254/24
    link_is b ""
    for settings in igp=none 'set={"passive":true}' 'set={"enabled":false}'; do
        network_of "link a b" "link a b $settings"
        addresses b eth1 10.0.2.1/24
        link_is b ""
    done
    network_of "link a b" "link a b"
    addresses b eth1 10.0.2.1/24
    port b eth1 '.enabled = false'
    link_is b ""
}

@test "a link with only link-local addresses is noted, until a links file names it" {
    echo "a:eth0 b:eth0" >links
    for ipv6 in '{}' '{address: [{ip: "fe80::1", "prefix-length": 64}]}'; do
        network_of "link a b bare=true"
        port a eth0 ".\"ietf-ip:ipv6\" = $ipv6"
        port b eth0 '."ietf-ip:ipv6" = {}'
        link_is "" not-simulated@a
        says "links file"
        link_is b "" --links links
    done
}

@test "rows are unknown only while a neighbour's file may be missing" {
    network_of "link a b" "link b c"
    port a eth0 '.enabled = false'
    entry_is a 192.0.2.3/32 ""
    entry_is a 192.0.2.1/32 "16001 receive - -"
    network_of "link a b" "link b c"
    port b eth0 '.enabled = false'
    entry_is a 192.0.2.3/32 ""
    rm net/b.json
    entry_is a 192.0.2.3/32 "16003 unknown - -"
}

@test "the graph draws a link in both levels once" {
    network_of "defaults level=12" "link a b" 'link b c set={"metric":{"level-2":{"value":7}}}' "link a c level=2" "link a b c"
    expect 0 topology --format dot net
    same "$(grep -c -- ' -- ' <<<"$output")" 6
    contains "$output" '"a" -- "b" [tooltip="eth0 - eth0", label=" 10\n level-1, level-2"]'
    contains "$output" 'label=" 10\n level-1\n 7\n level-2"'
    contains "$output" '"a" -- "c" [tooltip="eth1 - eth1", label=" 10\n level-2"]'
}
