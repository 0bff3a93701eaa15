#!/usr/bin/env bats
# Ranges of interfaces on EOS, IOS XE and Junos.

load helpers
load read
load read_ios
load junos

# hub PLATFORM: r1 has a link to each of r2 to r5, on the port with that number.
hub() {
    local n build=(ios_router "$1")
    [[ $1 != junos ]] || build=(junos)
    "${build[@]}" isis 1 2 3 4 5
    for n in 2 3 4 5; do
        "${build[@]}" isis $n 1
    done
}

# members LINE: the interfaces that the line opens on EOS.
members() {
    printf '%s\n' "hostname r1" "no aaa root" "$1" "   no switchport" "   ipv6 enable" | config r1
    model r1 | sorted_jq -r '[."ietf-interfaces:interfaces".interface[]?.name] | join(" ")'
}

@test "each way to write a range gives its members, and no others" {
    local line
    for line in "eos:interface Ethernet2-3,5" "eos:int et 2 - 3, et5" "eos:interface range Et2,3,5" \
        "iosxe:interface range GigabitEthernet2 - 3 , GigabitEthernet5" "iosxe:int ra gi2-gi3,gi5"; do
        hub "${line%%:*}"
        under r1 "${line#*:}" "isis metric 7"
        same "$(r1_metrics)" "7; 7; 10; 7"
        findings_are ""
    done
}

@test "a range may run over slots, lanes, subinterfaces and several types" {
    same "$(members "interface Ethernet3/1-2")" "Ethernet3/1 Ethernet3/2"
    same "$(members "interface Ethernet1-2/1")" "Ethernet1/1 Ethernet2/1"
    same "$(members "interface Et1.5-6")" "Ethernet1.5 Ethernet1.6"
    same "$(members "interface Ethernet1,49/1,Port-Channel1-2")" "Ethernet1 Ethernet49/1 Port-Channel1 Port-Channel2"
    same "$(members "interface Port-Channel1")" "Port-Channel1"
    same "$(members "interface profile edge1-2")" ""
}

@test "the later line wins, in a range or out of it" {
    hub eos
    under r1 "interface Ethernet2" "isis metric 2"
    under r1 "interface Ethernet2-4" "isis metric 7"
    under r1 "interface Ethernet4-5" "isis metric 8"
    under r1 "interface Ethernet3" "isis metric 3"
    same "$(r1_metrics)" "7; 3; 8; 8"
    append r1 "interface Ethernet2-3" "no isis metric"
    same "$(r1_metrics)" "10; 10; 8; 8"
    append r1 "exit" "default interface Ethernet2-3"
    same "$(table topology neighbor --router r1)" "r4; r5"
}

@test "a range that could mean two things, or is not spelt out, is a warning" {
    local line
    for line in "eos:interface Ethernet1/1-4/1" "eos:interface Ethernet3/1,5" "eos:interface Ethernet5-2" \
        "iosxe:interface range macro core"; do
        ios_router "${line%%:*}" isis 1
        under r1 "${line#*:}" "isis metric 7"
        same "$(query '"\(.severity) \(.rule)"')" "warning unread-statement"
    done
}

@test "a range has at most 4,096 members" {
    ios_router eos isis 1
    under r1 "interface Ethernet1-4096" "shutdown"
    findings_are ""
    under r1 "interface Ethernet1-4097" "shutdown"
    findings_are "unread-statement@r1"
}

@test "the lines under a range count towards the file's steps once for each member" {
    ios_router eos isis 1
    under r1 "interface Ethernet1-4096" "description $(printf '%06000d' 0)"
    refused "passes the limit"
}

@test "plan does not edit a line that serves a whole range" {
    chain eos isis
    under r3 "interface Loopback0,0" "node-segment ipv4 index 1"
    cp net/r3.cfg before
    run srkit plan --write net
    contains "$output" "may serve others"
    cmp before net/r3.cfg
}

@test "Junos: an interface-range reaches its members, but their own statements win" {
    local members
    for members in "member-range ge-0/0/2 to ge-0/0/4" 'member "ge-0/0/[2,3-4]"' "member ge-0/[0-1]/[2-4]"; do
        hub junos
        sets r1 "interfaces interface-range core "{"$members",disable}
        same "$(table topology neighbor --router r1)" r5
    done
    junos ospf 1 2 3
    sets r1 "interfaces interface-range core "{"member ge-0/0/"{2,3},"mtu 9014"} "interfaces ge-0/0/3 mtu 4014" \
        "groups all interfaces <ge-*> mtu 2014" "apply-groups all"
    same "$(model r1 | sorted_jq -c '[.. | ."ietf-ip:ipv4"?.mtu // empty]')" "[9000,4000]"
}

@test "Junos: a range gives families to ports, and a wildcard covers those that the file names" {
    hub junos
    sed -i '/ge-.*family iso/d' net/r1.cfg
    sets r1 "interfaces interface-range core "{"member ge-0/0/*","unit 0 family iso"}
    same "$(table topology status --router r1)" "up; up; up; up"
    findings_are "not-simulated@r1"
    append r1 "deactivate interfaces interface-range core"
    [[ $(table topology status --router r1) != *up* ]]
}
