#!/usr/bin/env bats
# The platforms' traps, one at a time. Expected lines are worked out from the vendors' syntax.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

r1_on() {
    expect 0 render --router r1 --vendor "$1" net
}

@test "touching ranges are merged, and written as end labels or as sizes" {
    network <<<'router r1 srgb=none own_srgb=20000-20999,21000-27999'
    r1_on iosxr
    says " segment-routing global-block 20000 27999"
    r1_on junos
    says "set protocols isis source-packet-routing srgb index-range 8000"
    r1_on eos
    says "mpls label range isis-sr 20000 8000"
    r1_on iosxe
    says " global-block 20000 27999"
}

@test "label pools make room only when they are in the way" {
    network <<<'router r1 srgb=18431-19999 srlb=none'
    r1_on sros
    contains "$output" "static-label-range 18399"
    network <<<'router r1 srgb=18432-19999 srlb=none'
    r1_on sros
    lacks "$output" static-label-range
    network <<<'router r1 srgb=900000-965535 srlb=none'
    r1_on eos
    same "$(grep 'label range' <<<"$output")" "mpls label range isis-sr 900000 65536"
    network <<<'router r1 srgb=900000-907999 srlb=910000-910999'
    r1_on eos
    says "mpls label range ospf-sr 900000 8000" "mpls label range bgp-sr 900000 8000"
}

@test "SR Linux gets a dynamic block clear of the others, or is refused" {
    network <<<'router r1 srgb=16000-23999 srlb=24500-24999'
    r1_on srlinux
    contains "$output" "dynamic sr-dynamic start-label 25000"
    network <<<'router r1 srgb=1040000-1048575 srlb=16-99'
    r1_on srlinux
    contains "$output" "dynamic sr-dynamic start-label 100"
    network <<<'router r1 srgb=100-1048575 srlb=none'
    expect 1 render --vendor srlinux net
    contains "$stderr" "leave no room"
}

# tie_breakers IGP NODE SRLG
tie_breakers() {
    network <<<"defaults igp=$1
link r1 r2 tilfa=node+srlg"
    edit r1 "(.. | .\"node-protection\"? // empty).priority = $2 | (.. | .\"srlg-disjoint\"? // empty).priority = $3"
}

numbers() {
    commands | sed -nE 's/.*tiebreaker .* ([0-9]+)$/\1/p' | paste -sd ' '
}

@test "tie-breakers keep their order, in 1-255 and distinct, whichever way the platform counts" {
    tie_breakers isis 128 128
    r1_on iosxr
    same "$(numbers)" "128 129"
    r1_on vrp
    same "$(numbers)" "128 127"
    tie_breakers isis 1 0
    r1_on iosxr
    same "$(numbers)" "2 1"
    tie_breakers isis 255 255
    r1_on iosxr
    same "$(numbers)" "254 255"
    tie_breakers ospf 255 254
    r1_on iosxr
    same "$(numbers)" "1 2"
    r1_on vrp
    same "$(numbers)" "41 42"
}

@test "TI-LFA for one level" {
    network <<'EOF'
defaults level=12
link r1 r2 set={"fast-reroute":{"lfa":{"enabled":true,"level-2":{"SR:ti-lfa":{"enabled":true}}}}}
EOF
    r1_on frr
    says " isis fast-reroute ti-lfa level-2" " isis fast-reroute lfa level-1"
    r1_on iosxr
    says "   fast-reroute per-prefix" "   fast-reroute per-prefix ti-lfa level 2"
    r1_on sros
    warns "eth0 gets TI-LFA, where the file has LFA"
    edit r1 'del((.. | .lfa? // empty).enabled)'
    r1_on srlinux
    contains "$output" "level 1 loopfree-alternate-exclude true"
}

@test "LFA would switch TI-LFA off on FRRouting, and remote LFA fails Junos's commit beside it" {
    network <<'EOF'
link r1 r2 tilfa=true set={"fast-reroute":{"lfa":{"enabled":true}}}
link r1 r2 set={"fast-reroute":{"lfa":{"enabled":true,"remote-lfa":{"enabled":true}}}}
EOF
    r1_on frr
    contains "$output" $'interface eth0\n isis fast-reroute ti-lfa level-2\nexit'
    r1_on junos
    lacks "$output" remote-backup-calculation
    warns "remote LFA on eth1 is left out: Junos cannot have it beside TI-LFA"
}

@test "remote LFA over SR is not turned into remote LFA over LDP" {
    network <<<'link r1 r2 set={"fast-reroute":{"lfa":{"enabled":true,"remote-lfa":{"enabled":true,"SR:use-segment-routing-path":true}}}}'
    r1_on iosxr
    lacks "$output" mpls-ldp
    warns "has it only over LDP"
    r1_on sros
    contains "$output" "loopfree-alternate remote-lfa"
    lacks "$stderr" remote
}

@test "a SID is not attached to a loopback that would give it to another prefix" {
    network <<<$'sid r1 198.51.100.1/32 50 owned=false\nlink r1 r2\nsid r1 10.0.1.0/24 60 owned=false'
    edit r1 '."ietf-interfaces:interfaces".interface[0]."ietf-ip:ipv4".address += [{ip: "198.51.100.1", "prefix-length": 32}]'
    r1_on iosxr
    same "$(commands | grep prefix-sid)" "   prefix-sid index 1"
    warns "198.51.100.1/32 is left out: Cisco IOS XR puts a SID only on the first address"
    warns "10.0.1.0/24 is left out"
    r1_on eos
    says "      prefix-segment 10.0.1.0/24 index 60"
    warns "198.51.100.1/32 is not a node SID"
}

@test "Junos's node-segment is used only for the router ID" {
    network <<<'router r1'
    edit r1 '."ietf-routing:routing"."router-id" = "10.9.9.9"'
    r1_on junos
    lacks "$output" ipv4-index
    contains "$output" "from route-filter 192.0.2.1/32 exact"
}

@test "a prefix of two routers is anycast, with no node-flag written" {
    network <<<$'link r1 r2\nsid r1 203.0.113.1/32 100\nsid r2 203.0.113.1/32 100'
    r1_on frr
    says " segment-routing prefix 203.0.113.1/32 index 100 n-flag-clear"
}

@test "SR Linux has four slots for anycast" {
    for i in {1..5}; do echo "sid r1 203.0.113.$i/32 10$i node=false"; done | network
    r1_on srlinux
    contains "$output" "local-prefix-sid 4 ipv4-label-index 104"
    lacks "$output" "local-prefix-sid 5"
    warns "the SID of 203.0.113.5/32 becomes a node SID"
}

@test "an instance that would advertise another's mappings is warned of" {
    network <<<$'router r1 igp=isis+ospf\nmap r1 10.1.0.1/32 100 policy=a\nmap r1 10.2.0.1/32 200 policy=b'
    edit r1 '(.. | ."ietf-ospf:ospf"? // empty)."ietf-ospf-sr-mpls:segment-routing".bindings.advertise.policies = ["a"]'
    r1_on iosxr
    warns "OSPFv2 core also advertises the mappings of other instances"
    lacks "$stderr" "IS-IS core also"
    r1_on sros
    same "$(commands | grep -c ip-prefix)" 3
}

@test "an area without SR is warned of" {
    network <<<$'defaults igp=ospf\nlink r1 r2 area=1'
    edit r1 'del((.. | select(."area-id"? == "0.0.0.1"))."ietf-ospf-sr-mpls:segment-routing")'
    expect 0 render --force --router r1 --vendor frr net
    warns "SR is also turned on in area 0.0.0.1"
}

@test "IPv6 is not turned on in an instance that has no use for it" {
    network <<<'link r1 r2 tilfa=true'
    r1_on iosxr
    lacks "$output" ipv6
}

@test "wide metrics do not replace 'both'" {
    network <<<'router r1 set={"metric-type":{"value":"both"}}'
    r1_on iosxr
    lacks "$output" metric-style
}

@test "group 0 gets another number, and SR OS takes 32 links in a group" {
    for _ in {1..33}; do echo "link r1 r2 group=0"; done | network
    r1_on sros
    same "$(commands | grep -c 'interface .* adjacency-set 1$')" 32
    warns "adjacency group 0 on eth32 is left out"
}

@test "EOS takes several indexes on a link" {
    network <<<$'link r1 r2\nadj r1 eth0 500 absolute=false\nadj r1 eth0 501 absolute=false'
    r1_on eos
    says "   adjacency-segment ipv4 p2p multiple index "{500,501}" global"
}

# RFC 8660, 2.4: an index runs from 0 to one less than the size of the SRGB.
@test "an adjacency index may be the last of its block, but not one past it" {
    network <<<$'router r1 srgb=20000-20999\nlink r1 r2\nadj r1 eth0 999 absolute=false'
    r1_on eos
    says "   adjacency-segment ipv4 p2p index 999 global"
    r1_on junos
    says "set protocols isis interface eth0 level 2 ipv4-adjacency-segment unprotected index 999"
    network <<<$'router r1 srgb=20000-20999\nlink r1 r2\nadj r1 eth0 1000 absolute=false'
    for vendor in eos junos; do
        expect 1 render --force --router r1 --vendor $vendor net
        contains "$stderr" "adjacency index 1000 on eth0 is out of range"
        same "$output" ""
    done
}

@test "an adjacency label may be 1048575, but not 1048576" {
    network <<<$'router r1 srlb=1048000-1048575\nlink r1 r2\nadj r1 eth0 1048575'
    r1_on iosxr
    says "   adjacency-sid absolute 1048575"
    r1_on iosxe
    says " isis adjacency-sid absolute 1048575"
    network <<<$'router r1 srlb=1048000-1048575\nlink r1 r2\nadj r1 eth0 1048576'
    expect 1 render --force --router r1 --vendor iosxr net
    contains "$stderr" "label 1048576 on eth0 is outside the SRLB"
    expect 1 render --force --router r1 --vendor iosxe net
    contains "$stderr" "adjacency label 1048576 on eth0 is out of range"
    same "$output" ""
}

@test "VRP's adjacency SID needs the far end's address" {
    network <<<$'link r1 r2\nadj r1 eth0 15001'
    expect 0 render --vendor vrp net/r1.json
    lacks "$(commands)" adjacency
    warns "needs the IPv4 addresses of both ends"
}

@test "no snippet names an interface on which the IGP is off" {
    local igp vendor
    for igp in isis ospf; do
        network <<EOF
defaults igp=$igp
link a b tilfa=true
link a c tilfa=true set={"enabled":false}
link a d set={"enabled":false}
adj a eth1 15001
EOF
        for vendor in "${VENDORS[@]}"; do
            [[ $igp$vendor != ospfsrlinux ]] || continue
            expect 0 render --vendor "$vendor" --router a net
            lacks "$(commands)" eth1
            lacks "$output" eth2
            warns "the settings of eth1 are left out: it is off in"
        done
    done
}

@test "a SID is not presumed to be on a loopback on which the IGP is off" {
    echo 'router a' | network
    edit a 'del(.. | ."ietf-ip:ipv4"?) | (.. | objects | select(.passive)) += {enabled: false}'
    edit a '(.. | objects | select(.name == "lo")).name = "Loopback7"'
    expect 0 render --vendor iosxr net
    lacks "$(commands)" Loopback7
}

@test "IOS XR gets an address family only on the links that show it" {
    printf 'router a index6=101\nlink a b tilfa=true\n' | network
    link_families() {
        expect 0 render --vendor iosxr --router a net
        same "$(sed -n '/interface eth0/,/^ exit/s/.*address-family \(....\).*/\1/p' <<<"$output" | paste -sd ' ')" "$1"
    }
    link_families ipv4
    warns "fast reroute for IPv6 on eth0 is left out"
    edit a '."ietf-interfaces:interfaces".interface[1]."ietf-ip:ipv6" = {}'
    link_families "ipv4 ipv6"
    lacks "$stderr" "left out"
    edit a 'del(."ietf-interfaces:interfaces".interface[1]."ietf-ip:ipv4")'
    link_families ipv6
}

@test "a mapping does not switch its family on in IOS XR's IS-IS" {
    printf 'link a b\nmap a 2001:db8::9/128 99\n' | network
    expect 0 render --vendor iosxr --router a net
    lacks "$(commands)" "ipv6 unicast"
    warns "will not advertise its IPv6 mappings"
}
