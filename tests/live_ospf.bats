#!/usr/bin/env bats
# Settling OSPF, whose links, label blocks and SIDs are in separate LSAs. The layout is FRRouting's.

load helpers
load live

# lsa AREA HEADING TYPE ID ROUTER [SEQUENCE [AGE]]
lsa() {
    printf '                %s (Area 0.0.0.%s)\n\n  LS age: %s\n  LS Type: %s\n' "$2" "$1" "${7:-5}" "$3"
    printf '  Link State ID: %s\n  Advertising Router: 192.0.2.%s\n  LS Seq Number: %s\n  Checksum: 0x1221\n  Length: 44\n' "$4" "$5" "${6:-80000001}"
}

link() {
    printf '    Link connected to: %s\n     (Link ID) %s\n     (Link Data) %s\n       TOS 0 Metric: %s\n' "$@"
}

# router_lsa AREA NUMBER NEIGHBOR...: with an SRGB. Neighbour 0 is the router's loopback.
router_lsa() {
    local area=$1 number=$2 far
    shift 2
    lsa "$area" 'Area-Local Opaque-LSA' 'Area-Local Opaque-LSA' 4.0.0.0 "$number"
    printf '  Opaque-Type 4 (Router Information LSA)\n  Segment Routing Algorithm TLV:\n    Algorithm 0: SPF\n'
    printf '  Segment Routing Global Range TLV:\n    Range Size = 8000\n    SID Label = 16000\n'
    lsa "$area" 'Router Link States' router-LSA "192.0.2.$number" "$number"
    for far; do
        if ((far)); then
            link 'another Router (point-to-point)' "Neighboring Router ID: 192.0.2.$far" "Router Interface address: 0.0.0.$far" 10
        else
            link 'Stub Network' "Net: 192.0.2.$number" 'Network Mask: 255.255.255.255' 0
        fi
    done
}

# sid AREA ROUTER PREFIX INDEX [ROUTE-TYPE [SEQUENCE [AGE]]]
sid() {
    lsa "$1" 'Area-Local Opaque-LSA' 'Area-Local Opaque-LSA' "7.0.0.${3##*.}" "$2" "$6" "$7"
    printf '  Opaque-Type 7 (Extended Prefix Opaque LSA)\n  Extended Prefix TLV: Length 20\n\tRoute Type: %s\n\tFlags: 0x40\n\tAddress: %s/32\n' "${5:-1}" "$3"
    printf '  Prefix SID Sub-TLV: Length 8\n\tAlgorithm: 0\n\tFlags: 0x%s\n\tIndex: %s\n' $((${5:-1} == 3 ? 40 : 0)) "$4"
}

summary() {
    lsa "$1" 'Summary Link States' summary-LSA "$3" "$2"
    printf '  Network Mask: /32\n        TOS: 0  Metric: %s\n' "$4"
}

# 1 has the borders 2 and 3 as neighbours.
backbone() {
    echo '       OSPF Router with ID (192.0.2.1)'
    router_lsa 0 1 0 2 3
    router_lsa 0 2 0 1
    router_lsa 0 3 0 1
    for number in 1 2 3; do sid 0 $number 192.0.2.$number $number; done
}

@test "routers go by their IDs, and unnumbered links by their neighbours" {
    backbone >lsdb
    findings_are "" lsdb
    same "$(table interface,scope topology -r 192.0.2.1 lsdb)" "192.0.2.2 area 0.0.0.0; 192.0.2.3 area 0.0.0.0"
    entry_is 192.0.2.2 192.0.2.3/32 "16003 swap 16003 192.0.2.1" lsdb
}

@test "sequence numbers are signed, and an LSA of the highest age is gone" {
    { backbone; sid 0 3 192.0.2.3 33 1 00000001; sid 0 3 192.0.2.3 44 1 ffffffff; } >lsdb
    entry_is 192.0.2.1 192.0.2.3/32 "16033 pop - 192.0.2.3" lsdb
    sid 0 3 192.0.2.3 33 1 00000001 3600 >>lsdb
    entry_is 192.0.2.1 192.0.2.3/32 "" lsdb
}

@test "a SID from another area takes its summary's cost, and the lack of summaries is told" {
    { backbone; sid 0 2 203.0.113.9 9 3; sid 0 3 203.0.113.9 9 3; } >lsdb
    contains "$(query .message lsdb)" "no summary LSAs"
    { summary 0 2 203.0.113.9 50; summary 0 3 203.0.113.9 20; } >>lsdb
    findings_are "" lsdb
    entry_is 192.0.2.1 203.0.113.9/32 "16009 swap 16009 192.0.2.3" lsdb
    contains "$(table router,index,type sids lsdb)" "192.0.2.2 9 readvertised"
}

@test "a border passes on nothing that the dump does not show" {
    { backbone; router_lsa 1 2 4; router_lsa 1 4 0 2; sid 1 4 192.0.2.4 4; } >lsdb
    entry_is 192.0.2.2 192.0.2.4/32 "16004 pop - 192.0.2.4" lsdb
    entry_is 192.0.2.1 192.0.2.4/32 "" lsdb
}

@test "a router with SIDs but no router LSA is told, and its SIDs can collide" {
    { backbone; sid 0 7 192.0.2.7 1; } >lsdb
    contains "$(query .message lsdb)" "router LSA of 1 router: 192.0.2.7"
    contains "$(query .rule lsdb)" sid-collision
}

@test "a file of a stub area fits its live neighbours, whose area type a dump does not show" {
    { echo '       OSPF Router with ID (192.0.2.1)'; router_lsa 1 1 0 2; router_lsa 1 2 0 1; sid 1 2 192.0.2.2 2; } >lsdb
    network <<<$'defaults igp=ospf ospf_area=1\nlink a b metric=10 bare'
    jq '(.. | objects | select(."area-id"))."area-type" = "ietf-ospf:stub-area"' net/a.json >a.json
    entry_is a 192.0.2.2/32 "16002 pop - 192.0.2.2" --live lsdb a.json
    same "$(cat .errors)" ""
}
