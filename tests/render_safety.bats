#!/usr/bin/env bats
# What a snippet must not undo or hide, and warnings that a router's own config makes needless.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render

# xr_config SR-COMMAND
xr_config() {
    printf '%s\n' '!! IOS XR Configuration 7.5.2' 'hostname r9' 'interface Loopback0' ' ipv4 address 192.0.2.9 255.255.255.255' \
        ' ipv6 address 2001:db8::9/128' 'router isis 1' ' net 49.0001.0000.0000.0009.00' ' address-family ipv4 unicast' \
        '  metric-style wide' "  $1" ' address-family ipv6 unicast' '  metric-style wide' ' interface Loopback0' \
        '  address-family ipv4 unicast' '   prefix-sid index 9' '  address-family ipv6 unicast' end >r9.cfg
}

protocols='."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"'

@test "IOS XR: a config's sr-prefer is written again, and none is added" {
    xr_config "segment-routing mpls sr-prefer"
    expect 0 render --strict r9.cfg
    says "  segment-routing mpls sr-prefer"
    expect 0 render --vendor eos r9.cfg
    warns "the preference of IS-IS 1 for SR over LDP is left out"
    xr_config "segment-routing mpls"
    expect 0 render --strict r9.cfg
    lacks "$output" sr-prefer
}

@test "IOS XR: SR stays off in a family that has it off" {
    xr_config "segment-routing mpls"
    expect 0 render r9.cfg
    lacks "$output" ipv6
}

@test "IOS XR: where sr-prefer is unknown there is a note, or beside LDP a warning" {
    local doubt="if IS-IS core has sr-prefer, add it"
    network <<<'router a'
    expect 0 render --vendor iosxr net
    contains "$output" "note: $doubt"
    edit a "$protocols"' += [{type: "ietf-mpls-ldp:mpls-ldp", name: "ldp", "ietf-mpls-ldp:mpls-ldp": {global: {"lsr-id": "192.0.2.1"}}}]'
    expect 0 render --vendor iosxr net
    warns "$doubt"
    edit a "$protocols"'[0]."srkit-extensions:prefer-sr" = false'
    expect 0 render --vendor iosxr net
    lacks "$output" sr-prefer
}

@test "IOS XR: OSPF has a command of its own for sr-prefer" {
    network <<<'router a igp=ospf'
    edit a "$protocols"'[0]."srkit-extensions:prefer-sr" = true'
    expect 0 render --vendor iosxr net
    says " segment-routing mpls" " segment-routing sr-prefer"
}

@test "a default SRGB is a warning only on another platform" {
    xr_config "segment-routing mpls"
    expect 0 render r9.cfg
    same "$stderr" ""
    expect 0 render --vendor frr r9.cfg
    warns "there is no SRGB: 16000-23999 is used"
}

@test "VRP: IS-IS advertises static adjacency SIDs, if there are any" {
    network <<<$'link a b\nadj a eth0 15001'
    expect 0 render --vendor vrp --router a net
    says " segment-routing mpls static adj-sid advertise"
    expect 0 render --vendor vrp --router b net
    lacks "$output" adj-sid
}

@test "an interface name that the platform cannot have is a warning" {
    local vendor foreign names name
    while read -r vendor foreign names; do
        for name in "$foreign" $names; do
            # VRP names a link only to exclude it.
            network <<<"link a b tilfa=$([[ $vendor == vrp ]] && echo false || echo true)"$'\nlink a c tilfa=true\nadj a eth0 15001'
            sed -i "s|\"eth0\"|\"$name\"|; s|\"eth1\"|\"${names##* }9\"|" net/a.json
            expect 0 render --vendor "$vendor" --router a net
            if [[ $name == "$foreign" ]]; then
                warns "$name is not an interface name of"
            else
                lacks "$output" "not an interface name"
            fi
        done
    done <<'END'
frr Gi0/0/0/0 enp1s0.10
iosxr GigabitEthernet1 TenGigE0/0/0/1/2.7 Bundle-Ether10
iosxe ge-0/0/0.0 Gi1/0/1 Port-channel1.20
junos Ethernet1/1 et-0/0/1:2.0 ae0.0
eos eth0 Ethernet49/1 Port-Channel5
srlinux ethernet-1/1 ethernet-1/1.0 lag1.0
vrp Bundle-Ether1 100GE1/0/1 Eth-Trunk1.5
END
}

@test "an interface that stands in no command may have any name" {
    network <<<'link a b'
    expect 0 render --vendor iosxr net
    lacks "$output" eth0
}

@test "FRRouting: a border warns, unless its neighbours are in both levels" {
    network <<<$'router a level=1\nrouter b level=12\nlink a b\nlink b c'
    expect 1 render --vendor frr --strict --router b net
    warns "IS-IS core joins two levels, but FRRouting passes no routes or SIDs between them"
    expect 0 render --vendor frr --strict --router a net
    network <<<$'defaults level=12\nlink a b\nlink b c'
    expect 0 render --vendor frr --strict net
}

@test "FRRouting: OSPF keeps the first SID of a loopback" {
    network <<<$'router a igp=ospf\nsid a 203.0.113.1/32 50'
    edit a '."ietf-interfaces:interfaces".interface |= [.[0] | ."ietf-ip:ipv4".address += [{ip: "203.0.113.1", "prefix-length": 32}]] |
        del(.. | select(type == "object" and (.name? // "" | test("^lo.+"))))'
    expect 0 render --vendor frr net
    warns "the SID of 203.0.113.1/32 is left out: FRRouting keeps one SID for a loopback"
    same "$(commands | grep prefix)" " segment-routing prefix 192.0.2.1/32 index 1"
}

@test "FRRouting: IS-IS needs an IPv4 address or a router ID" {
    network <<<'router a index6=101'
    edit a 'del(.. | ."ietf-ip:ipv4"?)'
    expect 0 render --vendor frr net
    lacks "$output" "no SRGB"
    edit a 'del(.. | ."router-id"?)'
    expect 0 render --vendor frr net
    warns "IS-IS core will advertise no SRGB"
}

@test "Junos: a config's instances keep their names, whichever sorts first" {
    cat >j.conf <<'END'
set system host-name j
set interfaces lo0 unit 0 family inet address 192.0.2.9/32
set interfaces lo0 unit 0 family iso address 49.0001.0000.0000.0009.00
set protocols isis interface lo0.0
set protocols isis-instance blue interface lo0.0
set protocols isis source-packet-routing srgb start-label 16000 index-range 1000
set protocols isis-instance blue source-packet-routing srgb start-label 17000 index-range 1000
END
    expect 0 render --strict j.conf
    says "set protocols isis source-packet-routing srgb start-label 16000" \
        "set protocols isis-instance blue source-packet-routing srgb start-label 17000"
}
