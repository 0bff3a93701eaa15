#include "read/cli/other_platforms.h"

#include "read/cli/config_reader.h"

/* clang-format off */
#define PLATFORM(name, ...) \
    {.title = (name), \
     .config_reader = &(const struct config_reader){.signs = (const struct sign[]){__VA_ARGS__, {0}}}}
/* Such a line ends the search, so none of the platforms that are read may have one. */
#define SURE(glob) {glob, SIGN_SURE}
/* clang-format on */

const struct vendor other_platforms[] = {
    PLATFORM("Cisco NX-OS", SURE("!Command: show running-config"),
             SURE("!RANCID-CONTENT-TYPE: cisco-nx"), SURE("feature isis"), SURE("feature ospf"),
             SURE("feature bgp"), SURE("feature mpls"), SURE("feature-set "),
             SURE("install feature-set "), SURE("vdc * id "), {"vrf context ", SIGN_STRONG}),
    PLATFORM("Cisco ASA", SURE("ASA Version "), SURE("NGFW Version "), SURE("nameif "),
             SURE("Cryptochecksum:")),
    PLATFORM("IP Infusion OcNOS", SURE("! Software version: *OcNOS"), SURE("enable-ldp ipv"),
             SURE("interface lo.management"), SURE("isis segment-routing global block "),
             SURE("ospf segment-routing global block "), SURE("hardware-profile filter "),
             SURE("capability cspf")),
    PLATFORM("MikroTik RouterOS", SURE("# * by RouterOS "), SURE("#RANCID-CONTENT-TYPE: mikrotik"),
             SURE("/ip address"), SURE("/interface bridge"), SURE("/routing ospf "),
             SURE("/system identity")),
    PLATFORM("VyOS", SURE("// vyos-config-version"), SURE("/* === vyatta-config-version"),
             SURE("set interfaces ethernet eth"), SURE("set interfaces loopback lo"),
             SURE("set interfaces dummy dum"), SURE("ethernet eth* {"), SURE("loopback lo {")),
    PLATFORM("H3C Comware", SURE("version 7.1.*, Release "), SURE("version 7.1.*, ESS "),
             SURE("version 5.*, Release "), SURE("irf mac-address persistent "),
             SURE("mdc Admin id "), SURE("scheduler logfile size "), SURE("line class vty"),
             SURE("role name level-0")),
    PLATFORM("ZTE ZXROS", SURE("!<mim>"), SURE("!<if-intf>"), SURE("interface gei-"),
             SURE("interface gei_"), SURE("interface xgei"), SURE("interface cgei")),
    PLATFORM("Ericsson IPOS", SURE("!RANCID-CONTENT-TYPE: redback"),
             SURE("service multiple-contexts"), SURE("no service multiple-contexts"),
             SURE("bind interface * local")),
    PLATFORM("Extreme EXOS", SURE("# Module devmgr configuration"),
             SURE("#RANCID-CONTENT-TYPE: extreme"), SURE("configure vlan * ipaddress "),
             SURE("configure snmp sysName ")),
    PLATFORM("Extreme SLX-OS or NetIron", SURE("!RANCID-CONTENT-TYPE: foundry"),
             SURE("switch-attributes host-name "), SURE("interface ve "), SURE("interface Ve ")),
    PLATFORM("Dell OS10", SURE("!RANCID-CONTENT-TYPE: dnos10"), SURE("interface breakout * map "),
             SURE("interface mgmt1/1/1"), SURE("system-user linuxadmin ")),
    PLATFORM("Dell OS9", SURE("!RANCID-CONTENT-TYPE: force10"), SURE("stack-unit * provision "),
             SURE("interface fortyGigE ")),
    PLATFORM("Aruba AOS-CX", SURE("!Version ArubaOS-CX "), SURE("!Version AOS-CX "),
             SURE("!export-password: "), SURE("https-server vrf ")),
    PLATFORM("Ciena SAOS", SURE("! Chassis MAC: "), SURE("system set host-name "),
             SURE("oc-if:interfaces interface "), SURE("fds fd * mode ")),
    PLATFORM("Fortinet FortiOS", SURE("#config-version="), SURE("config system global"),
             SURE("config system interface")),
    PLATFORM("Palo Alto PAN-OS", SURE("set deviceconfig system "), SURE("deviceconfig {")),
    PLATFORM("NVIDIA Cumulus NVUE", SURE("nv set interface "), SURE("nv set system ")),
    PLATFORM("BIRD", SURE("protocol device"), SURE("protocol kernel*{")),
    {0},
};
