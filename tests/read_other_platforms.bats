#!/usr/bin/env bats
# The configs of platforms that srkit does not read are refused by name, however like a relative's
# they look.

load helpers
load read
load read_ios

# is_refused TITLE LINE...: a file of those lines, beside a router that is read.
is_refused() {
    ios_router iosxe isis 1
    printf '%s\n' "${@:2}" >net/other.txt
    same "$(query '"\(.severity) \(.file): \(.message)"')" \
        "error net/other.txt: the file is a configuration of $1, which srkit does not read"
}

@test "platforms with a CLI like Cisco's" {
    is_refused "Cisco NX-OS" "hostname n" "feature isis" "interface Ethernet1/1" "  no switchport" "  ip address 10.0.0.1/31"
    is_refused "Cisco ASA" "hostname fw" "interface GigabitEthernet0/0" " ip address 10.0.0.1 255.255.255.0" " nameif outside"
    is_refused "IP Infusion OcNOS" "hostname o" "interface lo" " ip address 10.0.0.1/32 secondary" " prefix-sid index 1" \
        "router isis 1" " capability cspf level-2"
    is_refused "ZTE ZXROS" "hostname z" "interface xgei-0/1/0/1" "  ip address 10.0.0.1 255.255.255.0" "$"
    is_refused "Ericsson IPOS" "service multiple-contexts" "context local" " interface a" "  ip address 10.0.0.1/24"
    is_refused "Extreme SLX-OS or NetIron" "hostname x" "interface ve 10" " ip address 10.0.0.1/24"
    is_refused "Dell OS10" "hostname d" "interface mgmt1/1/1" "interface ethernet1/1/1" " no switchport" " ip address 10.0.0.1/24"
    is_refused "Dell OS9" "hostname d" "stack-unit 1 provision S4810"
    is_refused "Aruba AOS-CX" "!Version ArubaOS-CX FL.10.10.1000" "hostname a" "interface 1/1/1" "    ip address 10.0.0.1/24"
}

@test "platforms with a CLI like Huawei's or Juniper's" {
    is_refused "H3C Comware" "#" " version 7.1.064, Release 0427P22" "#" " sysname h" "#" "isis 1" " network-entity 49.0001.0000.0000.0001.00"
    is_refused VyOS "set system host-name v" "set interfaces ethernet eth0 address '10.0.0.1/24'" "set protocols isis interface eth0"
    is_refused VyOS "interfaces {" "    ethernet eth0 {" "        address 10.0.0.1/24" "    }" "}"
    is_refused "Palo Alto PAN-OS" "set deviceconfig system hostname p"
    is_refused BIRD "router id 10.0.0.1;" "protocol device {" "}"
}

@test "platforms that would be passed over" {
    is_refused "MikroTik RouterOS" "# 2024-01-02 03:04:05 by RouterOS 7.13" "/ip address" "add address=10.0.0.1/24 interface=ether1"
    is_refused "Extreme EXOS" "create vlan core" "configure vlan core ipaddress 10.0.0.1 255.255.255.0"
    is_refused "Ciena SAOS" "system set host-name c"
    is_refused "Fortinet FortiOS" "config system global" '    set hostname "f"' end
    is_refused "NVIDIA Cumulus NVUE" "nv set interface lo ip address 10.0.0.1/32"
}

@test "such words inside a line refuse nothing" {
    ios_router iosxe isis 1 2
    under r1 "interface GigabitEthernet2" "description nameif outside, ASA Version 9, config system global"
    findings_are ""
}
