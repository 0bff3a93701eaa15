#!/usr/bin/env bats
# Static routes, from each platform's forms and from IETF data.

load helpers
load read

TUNNEL="(it leads into a tunnel)"
BFD="(it depends on BFD)"
OTHER_TABLE="(it leads into another table)"
UNREAD="(its next hop was not read)"

# PREFIX DISTANCE [INTERFACE] [ADDRESS] [discards] [recursive] [(why it is not simulated)]
routes_of() {
    "$(dirname "$SRKIT")/tests/unit/static_routes" "$1"
}

# routes_are LINE...: r1 has these, and no finding. So has what it is converted to.
routes_are() {
    local wanted format
    wanted=$(printf '%s\n' "$@")
    same "$(routes_of net/r1.*)" "$wanted"
    findings_are ""
    for format in json xml; do
        expect 0 convert --format "$format" net/r1.*
        echo "$output" >"converted.$format"
        same "$(routes_of "converted.$format")" "$wanted"
        findings_are "" "converted.$format"
    done
    yanglint -p "$ROOT/yang" -t config "$ROOT"/yang/*.yang converted.json
}

# document EXTENSION: stdin is r1's file.
document() {
    mkdir -p net
    cat >"net/r1.$1"
}

@test "IOS XR" {
    config r1 <<'END'
interface GigabitEthernet0/0/0/0
 ipv4 address 10.1.2.1 255.255.255.0
!
router static
 address-family ipv4 unicast
  0.0.0.0/0 10.1.2.2
  0.0.0.0/0 Gi0/0/0/0 10.1.2.3 200 tag 7 description spare
  10.1.0.0/16 Null0
  10.2.0.0/16 10.1.2.2 bfd fast-detect minimum-interval 50 multiplier 3 9
  10.3.0.0/16 tunnel-te1
  10.4.0.0/16 sr-policy red 130
  10.5.0.0/16 vrf blue 10.9.9.9
  10.6.0.0/16 10.1.2.2 track far
 !
 address-family ipv6 unicast
  ::/0 GigabitEthernet0/0/0/0 FE80::2
 !
 vrf blue
  address-family ipv4 unicast
   10.7.0.0/16 Null0
END
    routes_are "0.0.0.0/0 1 10.1.2.2 recursive" "0.0.0.0/0 200 GigabitEthernet0/0/0/0 10.1.2.3" \
        "10.1.0.0/16 1 discards" "10.2.0.0/16 9 10.1.2.2 recursive $BFD" "10.3.0.0/16 1 $TUNNEL" \
        "10.4.0.0/16 130 $TUNNEL" "10.5.0.0/16 1 10.9.9.9 recursive $OTHER_TABLE" \
        "10.6.0.0/16 1 10.1.2.2 recursive (it is tracked)" "::/0 1 GigabitEthernet0/0/0/0 fe80::2"
}

@test "convert writes RFC 8349's short form for a lone next hop, and its list for several" {
    printf '%s\n' "frr defaults traditional" "ip route 10.1.0.0/16 blackhole" "ip route 10.2.0.0/16 10.0.0.2" \
        "ip route 10.2.0.0/16 10.0.0.3 200" | config r1
    same "$(lowered r1 route '.[] | ."next-hop"')" '{"special-next-hop":"blackhole"}
{"next-hop-list":{"next-hop":[{"index":"1","next-hop-address":"10.0.0.2"},{"index":"2","next-hop-address":"10.0.0.3","srkit-extensions:preference":200}]}}'
}

@test "IOS XR's native model" {
    document json <<'END'
{"Cisco-IOS-XR-ifmgr-cfg:interface-configurations": {"interface-configuration": [
   {"active": "act", "interface-name": "GigabitEthernet0/0/0/0"}]},
 "Cisco-IOS-XR-ip-static-cfg:router-static": {"default-vrf": {"address-family": {"vrfipv4": {"vrf-unicast":
  {"vrf-prefixes": {"vrf-prefix": [
   {"prefix": "10.1.0.0", "prefix-length": 16, "vrf-route": {"vrf-next-hop-table": {
     "vrf-next-hop-next-hop-address": [{"next-hop-address": "10.1.2.2", "metric": 200, "load-metric": 3}],
     "vrf-next-hop-interface-name": [{"interface-name": "Null0", "metric": 250}],
     "vrf-next-hop-interface-name-next-hop-address": [
       {"interface-name": "GigabitEthernet0/0/0/0", "next-hop-address": "10.1.2.3", "bfd-fast-detect": true}]}}},
   {"prefix": "10.2.0.0", "prefix-length": 16}]}}}}}}}
END
    routes_are "10.1.0.0/16 1 GigabitEthernet0/0/0/0 10.1.2.3 $BFD" "10.1.0.0/16 200 10.1.2.2 recursive" \
        "10.1.0.0/16 250 discards" "10.2.0.0/16 1 $UNREAD"
}

@test "IOS XR's unified model" {
    document json <<'END'
{"Cisco-IOS-XR-um-interface-cfg:interfaces": {"interface": [{"interface-name": "GigabitEthernet0/0/0/0"}]},
 "Cisco-IOS-XR-um-router-static-cfg:router": {"static": {"address-family": {"ipv6": {"unicast": {"prefixes": {"prefix": [
   {"prefix-address": "2001:db8::", "prefix-length": 32,
    "nexthop-addresses": {"nexthop-address": [{"address": "2001:db8::2", "distance-metric": 9, "track": "far"}]},
    "nexthop-interfaces": {"nexthop-interface": [{"interface-name": "GigabitEthernet0/0/0/0"}]},
    "vrfs": {"vrf": [{"vrf-name": "blue"}]}}]}}}}}}}
END
    routes_are "2001:db8::/32 1 GigabitEthernet0/0/0/0" "2001:db8::/32 1 $OTHER_TABLE" \
        "2001:db8::/32 9 2001:db8::2 recursive (it is tracked)"
}

@test "IOS XE: a later line replaces its next hop's, and distance 255 is never used" {
    config r1 <<'END'
Current configuration : 100 bytes
interface GigabitEthernet2
 ip address 10.1.2.1 255.255.255.0
interface GigabitEthernet3
 vrf forwarding blue
ip route 10.1.0.0 255.255.0.0 10.1.2.2 name 5
ip route 10.1.0.0 255.255.0.0 10.1.2.2 254
ip route 10.2.0.0 255.255.0.0 10.1.2.2 255
ip route 10.3.0.0 255.255.0.0 gi 2
ip route 10.3.0.0 255.255.0.0 10.1.2.9
no ip route 10.3.0.0 255.255.0.0 10.1.2.9
ip route 10.4.0.0 255.255.0.0 10.1.2.2
no ip route 10.4.0.0 255.255.0.0
ip route 10.5.0.0 255.255.0.0 GigabitEthernet3
ip route 10.6.0.0 255.255.0.0 10.1.2.2 novelty 7
ip route 10.7.0.0 255.255.0.0 10.1.2.2 multicast
ip route vrf blue 10.8.0.0 255.255.0.0 Null0
ipv6 route 2001:DB8::/32 Null0 9
end
END
    routes_are "10.1.0.0/16 254 10.1.2.2 recursive" "10.3.0.0/16 1 GigabitEthernet2" \
        "10.5.0.0/16 1 (its interface is not one of the global table's)" \
        "10.6.0.0/16 1 10.1.2.2 recursive (it has an option that was not read)" "2001:db8::/32 9 discards"
}

@test "EOS" {
    config r1 <<'END'
! device: r1 (vEOS, EOS-4.30.1F)
interface Ethernet1
   no switchport
   ip address 10.1.2.1/24
!
ip routing
ip route 10.1.0.0/16 Ethernet1 10.1.2.2 track bfd 200
ip route 10.2.0.0/16 10.1.2.2 metric 5
ip route 10.2.0.0/16 10.1.2.3 metric 6
ip route 10.3.0.0/16 10.1.2.2 label 100
ip route 10.4.0.0/16 nexthop-group east
end
END
    routes_are "10.1.0.0/16 200 Ethernet1 10.1.2.2 (it is tracked)" "10.2.0.0/16 1 10.1.2.2 recursive" \
        "10.2.0.0/16 1 10.1.2.3 recursive (its metric is above another next hop's)" \
        "10.3.0.0/16 1 10.1.2.2 recursive (it pushes labels)" "10.4.0.0/16 1 $TUNNEL"
}

@test "FRRouting" {
    config r1 <<'END'
frr defaults traditional
interface eth0
 ip address 10.1.2.1/24
exit
ip route 10.1.0.9/16 10.1.2.2 eth0 onlink 20
ip route 10.2.0.0 255.255.0.0 reject
ip route 10.2.0.0/16 10.1.2.2 vrf blue
ip route 10.3.0.0/16 10.1.2.2 table 7
ip route 10.4.0.0/16 10.1.2.2 nexthop-vrf blue
ip route 10.5.0.0/16 fe80::2 eth0
vrf blue
 ip route 10.6.0.0/16 blackhole
exit-vrf
END
    routes_are "10.1.0.0/16 20 eth0 10.1.2.2" "10.2.0.0/16 1 discards" \
        "10.4.0.0/16 1 10.1.2.2 recursive $OTHER_TABLE" "10.5.0.0/16 1 eth0 fe80::2"
}

@test "VRP" {
    config r1 <<'END'
sysname r1
interface LoopBack0
interface GigabitEthernet1/0/0
 ip address 10.1.2.1 255.255.255.0
#
ip route-static 10.1.0.0 16 10.1.2.2 description to 2 sites
ip route-static 10.2.0.0 255.255.0.0 GigabitEthernet1/0/0 10.1.2.2 preference 255 tag 4
ip route-static 10.3.0.0 16 10.1.2.2 track bfd-session far
ip route-static vpn-instance blue 10.4.0.0 16 NULL0
ipv6 route-static default-preference 70
ipv6 route-static 2001:db8:: 32 NULL 0
END
    routes_are "10.1.0.0/16 60 10.1.2.2 recursive" "10.2.0.0/16 255 GigabitEthernet1/0/0 10.1.2.2" \
        "10.3.0.0/16 60 10.1.2.2 recursive (it is tracked)" "2001:db8::/32 70 discards"
}

@test "Junos, in braces" {
    config r1 <<'END'
interfaces { ge-0/0/0 { unit 0 { family inet { address 10.1.2.1/24; } } } }
routing-options {
    rib inet6.0 { static { defaults { preference 9; } route default reject; } }
    rib inet.0 { static { route 10.0.0.0/16 next-hop ge-0/0/0.0; } }
    rib inet.3 { static { route 10.9.0.0/16 discard; } }
    static {
        route 10.1/16 {
            next-hop [ 10.1.2.2 10.1.2.3 ];
            qualified-next-hop 10.1.2.4 { preference 200; interface ge-0/0/0.0; }
        }
        route 10.2.0.0/16 { next-hop 10.9.9.9; resolve; preference 1000; }
        route 10.3.0.0/16 next-table blue.inet.0;
        route 10.4.0.0/16 { next-hop 10.1.2.2; bfd-liveness-detection { minimum-interval 300; } }
        route 10.5.0.0/16 { lsp-next-hop east; }
        inactive: route 10.6.0.0/16 discard;
    }
    aggregate { route 10.7.0.0/16; }
}
END
    routes_are "10.0.0.0/16 5 ge-0/0/0.0" "10.1.0.0/16 5 10.1.2.2" "10.1.0.0/16 5 10.1.2.3" \
        "10.1.0.0/16 200 ge-0/0/0.0 10.1.2.4" "10.2.0.0/16 255 10.9.9.9 recursive" "10.3.0.0/16 5 $OTHER_TABLE" \
        "10.4.0.0/16 5 10.1.2.2 $BFD" "10.5.0.0/16 5 $TUNNEL" "::/0 9 discards"
}

@test "Junos, as commands: a line that nearly fits gives no finding" {
    printf '%s routing-options static route 10.1.0.0/16 %s\n' set "next-hop 10.1.2.2 preference 7" set "next-hop 10.1.2.3" \
        delete "next-hop 10.1.2.3" set "preferense 8" set "metric" set "next-hop" set "no-resolve discart" | config r1
    routes_are "10.1.0.0/16 7 10.1.2.2"
}

@test "Junos, as XML" {
    document xml <<'END'
<configuration><version>23.2R1</version><routing-options><static>
<route><name>10.1.0.0/16</name><next-hop>10.1.2.2</next-hop><resolve/>
  <preference><metric-value>7</metric-value></preference>
  <qualified-next-hop><name>10.1.2.3</name><preference>9</preference></qualified-next-hop></route>
</static></routing-options></configuration>
END
    routes_are "10.1.0.0/16 7 10.1.2.2 recursive" "10.1.0.0/16 9 10.1.2.3 recursive"
}

@test "SR OS, in MD-CLI: a next hop is off until it is enabled" {
    config r1 <<'END'
# TiMOS-B-24.3.R1
configure {
    router "Base" {
        interface "east" {
        }
        static-routes {
            route 10.1.0.0/16 route-type unicast {
                next-hop "10.1.2.2" {
                    admin-state enable
                    bfd-liveness false
                }
                next-hop "10.1.2.3" {
                }
                indirect 10.9.9.9 {
                    admin-state enable
                    preference 20
                    tunnel-next-hop {
                        resolution any
                    }
                }
                blackhole {
                    admin-state enable
                    preference 200
                }
            }
            route 10.2.0.0/16 route-type multicast {
                blackhole {
                    admin-state enable
                }
            }
            route 10.3.0.0/16 route-type unicast {
                interface "east" {
                    admin-state enable
                }
            }
        }
    }
}
END
    routes_are "10.1.0.0/16 5 10.1.2.2" "10.1.0.0/16 20 10.9.9.9 recursive $TUNNEL" "10.1.0.0/16 200 discards" \
        "10.3.0.0/16 5 east"
}

@test "SR OS, in the classic CLI, with indents and without" {
    config r1 <<'END'
# TiMOS-B-16.0.R1
configure
    router Base
        static-route-entry 10.1.0.0/16
            next-hop 10.1.2.2
                cpe-check 10.1.2.9
                    interval 2
                exit
                no shutdown
            exit
            black-hole
                shutdown
            exit
        exit
        static-route-entry ::/0
            next-hop fe80::2-east
                preference 9
                no shutdown
            exit
        exit
        static-route 10.2.0.0/16 indirect 10.9.9.9 preference 7
        static-route 10.3.0.0/16 black-hole disable
        interface "east"
            no shutdown
        exit
    exit
exit all
END
    local routes=("10.1.0.0/16 5 10.1.2.2 (it is tracked)" "10.2.0.0/16 7 10.9.9.9 recursive" "::/0 9 east fe80::2")
    routes_are "${routes[@]}"
    sed -i 's/^ *//' net/r1.cfg
    routes_are "${routes[@]}"
}

@test "SR OS, as JSON" {
    document json <<'END'
{"nokia-conf:configure": {"router": [{"router-name": "Base", "static-routes": {"route": [
  {"route-type": "unicast", "ip-prefix": "10.1.0.0/16",
   "next-hop": [{"admin-state": "enable", "ip-address": "10.1.2.2"}],
   "indirect": [{"ip-address": "10.9.9.9", "admin-state": "enable", "preference": 9}]}]}}]}}
END
    routes_are "10.1.0.0/16 5 10.1.2.2" "10.1.0.0/16 9 10.9.9.9 recursive"
}

@test "SR OS: a prefix that is none is an error in a flat line too" {
    printf '%s\n' "# TiMOS-B-24.3.R1" \
        '/configure router "Base" static-routes route 10.1.0.300/16 route-type unicast blackhole admin-state enable' |
        config r1
    findings_are "schema@r1"
}

@test "SR Linux, as commands" {
    printf 'set / network-instance default %s\n' "next-hop-groups group two nexthop 1 ip-address 10.1.2.2" \
        "next-hop-groups group two nexthop 2 ip-address 10.1.2.3 resolve false" \
        "next-hop-groups group two nexthop 3 ip-address 10.1.2.4 admin-state disable" \
        "next-hop-groups group drop blackhole generate-icmp true" \
        "next-hop-groups group off admin-state disable blackhole" \
        "static-routes route 10.1.0.0/16 metric 3 next-hop-group two" \
        "static-routes route 10.2.0.0/16 preference 200 next-hop-group drop" \
        "static-routes route 10.3.0.0/16 next-hop-group off" \
        "static-routes route 10.4.0.0/16 next-hop-group two admin-state disable" \
        "static-routes route 10.5.0.0/16 next-hop-group missing" | config r1
    routes_are "10.1.0.0/16 5 10.1.2.2 recursive" "10.1.0.0/16 5 10.1.2.3" "10.2.0.0/16 200 discards" \
        "10.5.0.0/16 5 $UNREAD"
}

@test "SR Linux, as JSON" {
    document json <<'END'
{"srl_nokia-network-instance:network-instance": [{"name": "default",
  "srl_nokia-next-hop-groups:next-hop-groups": {"group": [{"name": "east", "nexthop": [
    {"index": 1, "ip-address": "10.1.2.2", "failure-detection": {"enable-bfd": {"local-address": "10.1.2.1"}}}]}]},
  "srl_nokia-static-routes:static-routes": {"route": [{"prefix": "10.1.0.0/16", "next-hop-group": "east"}]}}]}
END
    routes_are "10.1.0.0/16 5 10.1.2.2 recursive $BFD"
}

@test "OpenConfig" {
    document json <<'END'
{"openconfig-interfaces:interfaces": {"interface": [{"name": "Ethernet1", "subinterfaces": {"subinterface": [{"index": 7}]}}]},
 "openconfig-network-instance:network-instances": {"network-instance": [{"name": "default",
  "config": {"type": "DEFAULT_INSTANCE"}, "protocols": {"protocol": [{"identifier": "STATIC", "name": "static",
   "static-routes": {"static": [
    {"prefix": "10.1.0.0/16", "next-hops": {"next-hop": [
      {"index": "1", "config": {"next-hop": "10.1.2.2"}},
      {"index": "2", "config": {"next-hop": "10.9.9.9", "recurse": true, "preference": 9}},
      {"index": "3", "config": {"next-hop": "openconfig-local-routing:DROP", "preference": 200}},
      {"index": "4", "config": {"next-hop": "LOCAL_LINK", "preference": 20}, "enable-bfd": {"config": {"enabled": true}},
       "interface-ref": {"config": {"interface": "Ethernet1", "subinterface": 7}}}]}},
    {"prefix": "::/0", "next-hop-group": {"config": {"name": "east"}}}]}}]}}]}}
END
    routes_are "10.1.0.0/16 1 10.1.2.2" "10.1.0.0/16 9 10.9.9.9 recursive" "10.1.0.0/16 20 Ethernet1.7 $BFD" \
        "10.1.0.0/16 200 discards" "::/0 1 $UNREAD"
}

# ietf_routes FAMILY ROUTES [INTERFACE-MEMBERS]
ietf_routes() {
    document json <<END
{"ietf-interfaces:interfaces": {"interface": [{"name": "eth0", "type": "iana-if-type:ethernetCsmacd"${3:+, $3}}]},
 "ietf-routing:routing": {"control-plane-protocols": {"control-plane-protocol": [
  {"type": "ietf-routing:static", "name": "main", "static-routes": {"ietf-$1-unicast-routing:$1": {"route": [$2]}}}]}}}
END
}

@test "IETF data" {
    ietf_routes ipv6 '{"destination-prefix": "2001:db8:2::/48", "next-hop": {"special-next-hop": "receive"}},
        {"destination-prefix": "2001:db8:1::/48", "next-hop": {"special-next-hop": "prohibit"}},
        {"destination-prefix": "::/0", "next-hop": {"next-hop-list": {"next-hop": [
          {"index": "a", "next-hop-address": "2001:db8::2", "srkit-extensions:preference": 9},
          {"index": "b", "next-hop-address": "fe80::2%eth0"}, {"index": "c", "outgoing-interface": "eth9"}]}}}'
    same "$(routes_of net/r1.json)" "::/0 1 eth0 fe80::2
::/0 1 (its interface is not one of the global table's)
::/0 9 2001:db8::2 recursive
2001:db8:1::/48 1 discards
2001:db8:2::/48 1 (it leads to the router itself)"
    same "$(query .message)" "static routes are not simulated"
}

@test "IETF data: what cannot be read of the unicast modules gives notes, and no known next hop" {
    ietf_routes ipv4 '{"destination-prefix": "10.1.0.0/16", "next-hop": {"next-hop-address": "10.1.2.300"}},
        {"destination-prefix": "10.2.0.0/16", "next-hop": {"next-hop-address": "10.1.2.2", "acme-routes:distance": 9}},
        {"destination-prefix": "10.3.0.0/16"}, {"destination-prefix": "none"}, {"next-hop": 1}' \
        '"ietf-ip:ipv6": {"ietf-ipv6-unicast-routing:ipv6-router-advertisements": {"send-advertisements": true}}'
    same "$(routes_of net/r1.json)" "10.1.0.0/16 1 $UNREAD
10.2.0.0/16 1 10.1.2.2 recursive $UNREAD
10.3.0.0/16 1 $UNREAD"
    same "$(query '"\(.severity) \(.rule)"' | sort -u | join_rows)" "note not-simulated; note unknown-module"
}

@test "a host route has one note, however many next hops it has" {
    printf '%s\n' "frr defaults traditional" "ip route 10.0.0.9/32 10.1.2.2" "ip route 10.0.0.9/32 10.1.2.3" | config r1
    same "$(query .line)" 3
    same "$(lowered r1 carried-finding length)" 1
}
