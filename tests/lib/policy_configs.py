"""Writes a network whose border x has random route policies, in the syntax of one platform.

    a (level 1) -- x -- c (level 2)
                   |
                   o (OSPF)

The others run IOS XR, and have the loopbacks 10.0.N.1 to 10.0.N.3, with the tags 0 to 2. x also has addresses outside
its IGPs, a static default route and BGP. Usage: policy_configs.py DIRECTORY PLATFORM SEED
"""
import ipaddress
import random
import sys
from pathlib import Path

PEERS = {"a": 1, "c": 2, "o": 3}
OUTSIDE = ["10.0.9.1", "10.0.9.2"]
PREFIXES = ["10.0.0.0/16", "10.0.0.0/22", "10.0.2.0/23", "10.0.1.0/24", "10.0.2.0/24", "10.0.2.2/31", "10.0.3.0/24",
            "10.0.9.0/24", "10.0.1.1/32", "10.0.2.1/32", "10.0.3.2/32", "10.0.9.1/32", "10.0.0.9/32", "0.0.0.0/0"]
NET = "49.0001.0000.0000.0009.00"


def peer(name, n):
    lines = [f"hostname {name}", "interface GigabitEthernet0/0/0/0", f" ipv4 address 10.1.{n}.2/24"]
    for i in (1, 2, 3):
        lines += [f"interface Loopback{i}", f" ipv4 address 10.0.{n}.{i}/32"]
    if name == "o":
        lines += ["router ospf 1", " segment-routing mpls", " area 0", "  interface GigabitEthernet0/0/0/0",
                  "   network point-to-point"]
        for i in (1, 2, 3):
            lines += [f"  interface Loopback{i}", f"   prefix-sid index {n}{i}"]
        return lines
    lines += ["router isis 1", f" is-type {'level-1' if name == 'a' else 'level-2-only'}",
              f" net 49.000{n}.0000.0000.000{n}.00", " address-family ipv4 unicast", "  metric-style wide",
              "  segment-routing mpls", " interface GigabitEthernet0/0/0/0", "  point-to-point",
              "  address-family ipv4 unicast"]
    for i in (1, 2, 3):
        lines += [f" interface Loopback{i}", "  passive", "  address-family ipv4 unicast", f"   prefix-sid index {n}{i}"]
        lines += [f"   tag {i - 1}"] * (i > 1)
    return lines


class Writer:
    def __init__(self, rng):
        self.rng = rng
        self.index = 100

    def some(self, *choices):
        """Each choice is a chance and a line, or lines."""
        chosen = [lines for chance, lines in choices if self.rng.random() < chance]
        return [line for lines in chosen for line in ([lines] if isinstance(lines, str) else lines)]

    def pick(self, *choices):
        return self.rng.choice(choices)

    def count(self, most):
        return range(1, self.rng.randint(1, most) + 1)

    def new_index(self):
        self.index += 1
        return self.index

    def range(self):
        network = ipaddress.ip_network(self.pick(*PREFIXES))
        length = network.prefixlen
        return network, *self.pick((length, length), (length, 32), (length, 32), (32, 32), (length, max(length, 24)))

    def list_name(self):
        return self.pick("L1", "L2", "L3") if self.rng.random() < 0.95 else "NONE"

    def policy_name(self):
        return self.pick("P1", "P2", "P3") if self.rng.random() < 0.97 else "NONE"

    def cisco_range(self):
        network, least, most = self.range()
        return f"{network}" + f" ge {least}" * (least > network.prefixlen) + f" le {most}" * (most > least)

    def rpl_condition(self, depth=0):
        kind = self.rng.random()
        if depth < 2 and kind < 0.3:
            return f"({self.rpl_condition(depth + 1)} {self.pick('and', 'or')} {self.rpl_condition(depth + 1)})"
        if depth < 2 and kind < 0.4:
            return f"not {self.rpl_condition(depth + 1)}"
        return self.pick(*[f"destination in {self.list_name()}", f"destination in ({self.cisco_range()})"] * 4,
                         "tag is 1", "tag in (1, 2)", "tag in T", "protocol is isis", "protocol in (connected, ospf)",
                         self.pick("med eq 1", "tag in ()", "tag is 2"))

    def rpl_block(self, number, depth=0):
        lines = []
        for _ in self.count(3):
            if depth < 2 and self.rng.random() < 0.6 - 0.35 * depth:
                lines += [f"if {self.rpl_condition()} then", *self.rpl_block(number, depth + 1)]
                lines += self.some((0.2, [f"elseif {self.rpl_condition()} then", *self.rpl_block(number, depth + 1)]),
                                   (0.3, ["else", *self.rpl_block(number, depth + 1)])) + ["endif"]
            else:
                lines.append(self.pick("pass", "pass", "done", "drop" if depth else "pass", "set tag 7", "set weight 1",
                                       "set isis-metric 50", f"apply P{number + 1}" if number < 3 else "pass",
                                       f"apply Q({self.pick(1, 2)})", f"set label-index {self.new_index()}",
                                       self.pick("set level level-1", "set level level-2", "set dampening 1", "pass")))
        return lines

    def iosxr(self):
        lines = ["hostname x", "interface Loopback0", " ipv4 address 10.0.0.9/32", "segment-routing",
                 " global-block 16000 23999", "tag-set T", " 2,", " 7", "end-set",
                 "route-policy Q($t)", "if tag is $t then", "done", "endif", "end-policy"]
        for n, address in enumerate(OUTSIDE, 1):
            lines += [f"interface Loopback{n}", f" ipv4 address {address}/32"]
        for n in (1, 2, 3):
            lines += [f"interface GigabitEthernet0/0/0/{n}", f" ipv4 address 10.1.{n}.1/24"]
            lines += [f"prefix-set L{n}", *[f" {self.cisco_range()}," for _ in self.count(3)], "end-set"]
            lines += [f"route-policy P{n}", *self.rpl_block(n), "end-policy"]
        lines += ["router isis 1", f" net {NET}", " address-family ipv4 unicast", "  metric-style wide",
                  "  segment-routing mpls"]
        lines += [f"  {line} route-policy {self.policy_name()}" for line in self.some(
            (0.9, "propagate level 2 into level 1"), (0.4, "propagate level 1 into level 2"), (0.2, "redistribute static"),
            (0.6, "redistribute ospf 1 level-1-2"), (0.6, "redistribute connected level-1-2"))]
        for n in (1, 2):
            lines += [f" interface GigabitEthernet0/0/0/{n}", "  point-to-point", "  address-family ipv4 unicast"]
        lines += [" interface Loopback0", "  address-family ipv4 unicast", "   prefix-sid index 9", "router ospf 1",
                  " segment-routing mpls", *self.some((0.6, f" redistribute isis 1 route-policy {self.policy_name()}")),
                  " area 0", "  interface GigabitEthernet0/0/0/3", "   network point-to-point"]
        return lines + ["router bgp 1", " address-family ipv4 unicast"] + self.some(
            *[(0.3, f"  {what} route-policy {self.policy_name()}")
              for what in ("network 10.0.9.1/32", "network 10.0.8.1/32", "redistribute connected")])

    def route_maps(self, set_index, interfaces):
        lines = []
        for n in (1, 2, 3):
            lines += [f"ip prefix-list L{n} seq {seq} {self.pick('permit', 'permit', 'deny')} {self.cisco_range()}"
                      for seq in self.rng.sample(range(1, 50), self.rng.randint(1, 4))]
            for seq in self.rng.sample(range(1, 50), self.rng.randint(1, 4)):
                lists = f" match ip address prefix-list {self.list_name()}" + f" {self.list_name()}" * (seq % 5 == 0)
                lines += [f"route-map P{n} {self.pick('permit', 'permit', 'deny')} {seq}"] + self.some(
                    (0.75, self.pick(*[lists] * 6, f" match interface {self.pick(*interfaces)}")), (0.2, " match tag 1 7"),
                    (0.15, f" match source-protocol {self.pick('isis', 'ospf', 'connected')}"),
                    (0.1, f" match route-type level-{self.pick(1, 2)}"), (0.06, " match community C"), (0.2, " set tag 7"),
                    (0.2, " set metric 50"), (0.04, " set level level-1"), (0.04, " continue"),
                    (0.25 if set_index else 0, f" set {set_index} {self.new_index()}"))
        return lines

    def ios_redistribution(self, *statements):
        return [f" redistribute {line} route-map {self.policy_name()}" for line in self.some(*statements)]

    def networks(self):
        return ["router bgp 1", " address-family ipv4 unicast"] + self.some(
            *[(0.4, f"  network {prefix} route-map {self.policy_name()}") for prefix in ("10.0.9.1/32", "10.0.8.1/32")])

    def eos(self):
        lines = ["hostname x", "ip routing", "mpls ip", "mpls label range isis-sr 16000 8000",
                 "mpls label range ospf-sr 16000 8000", "mpls label range bgp-sr 16000 8000", "interface Loopback0",
                 " ip address 10.0.0.9/32", " node-segment ipv4 index 9", " isis enable 1"]
        for n, address in enumerate(OUTSIDE, 1):
            lines += [f"interface Loopback{n}", f" ip address {address}/32"]
        for n in (1, 2, 3):
            lines += [f"interface Ethernet{n}", " no switchport", f" ip address 10.1.{n}.1/24"]
            lines += [" ip ospf network point-to-point"] if n == 3 else [" isis enable 1", " isis network point-to-point"]
        return [*lines, *self.route_maps("segment-index", ("Loopback1", "Ethernet2")), "router isis 1", f" net {NET}",
                *self.ios_redistribution((0.9, "isis level-2 into level-1"), (0.6, "ospf"), (0.6, "connected"), (0.2, "static")),
                " address-family ipv4 unicast", " segment-routing mpls", "  no shutdown", "router ospf 1",
                " network 10.1.3.0/24 area 0.0.0.0", *self.ios_redistribution((0.6, "isis")), " segment-routing mpls",
                "  no shutdown", *self.networks()]

    def iosxe(self):
        lines = ["hostname x", "segment-routing mpls", " connected-prefix-sid-map", "  address-family ipv4",
                 "   10.0.0.9/32 index 9 range 1", "   10.0.9.1/32 index 91 range 1", "  exit-address-family",
                 "interface Loopback0", " ip address 10.0.0.9 255.255.255.255", " ip router isis 1"]
        for n, address in enumerate(OUTSIDE, 1):
            lines += [f"interface Loopback{n}", f" ip address {address} 255.255.255.255"]
        for n in (1, 2, 3):
            lines += [f"interface GigabitEthernet{n}", f" ip address 10.1.{n}.1 255.255.255.0"]
            lines += [" ip ospf network point-to-point"] if n == 3 else [" ip router isis 1", " isis network point-to-point"]
        return [*lines, *self.route_maps(None, ("Loopback1", "Gi2")), "router isis 1", f" net {NET}", " metric-style wide",
                " segment-routing mpls",
                *self.ios_redistribution((0.9, "isis ip level-2 into level-1"), (0.4, "isis ip level-1 into level-2"),
                                         (0.6, "ospf 1"), (0.6, "connected")),
                "router ospf 1", " segment-routing mpls", " network 10.1.3.0 0.0.0.255 area 0",
                *self.ios_redistribution((0.6, "isis 1"))]

    def frr(self):
        lines = ["frr version 8.4.4", "hostname x", "mpls label global-block 16000 23999", "interface lo",
                 " ip address 10.0.0.9/32", " ip router isis 1"]
        for n, address in enumerate(OUTSIDE, 1):
            lines += [f"interface lo{n}", f" ip address {address}/32"]
        for n in (1, 2, 3):
            lines += [f"interface eth{n}", f" ip address 10.1.{n}.1/24"]
            lines += ([" ip ospf area 0", " ip ospf network point-to-point"] if n == 3
                      else [" ip router isis 1", " isis network point-to-point"])
        return [*lines, *self.route_maps("label-index", ("lo1", "eth2")), "router isis 1", f" net {NET}",
                " segment-routing on", " segment-routing prefix 10.0.0.9/32 index 9",
                " segment-routing prefix 10.0.9.1/32 index 91",
                *self.ios_redistribution((0.6, "ipv4 ospf level-2"), (0.8, "ipv4 connected level-2")), "router ospf",
                " segment-routing on", *self.ios_redistribution((0.6, "isis")), *self.networks()]

    def vrp(self):
        lines = ["sysname x", "#", "segment-routing", "#", "isis 1", " cost-style wide", f" network-entity {NET}",
                 " segment-routing mpls", " segment-routing global-block 16000 23999"]
        lines += self.some((0.9, " import-route isis level-2 into level-1 filter-policy " +
                            self.pick(f"route-policy {self.policy_name()}", f"ip-prefix {self.list_name()}", "2000")),
                           *[(0.6, f" import-route {what} route-policy {self.policy_name()}") for what in ("ospf 1", "direct")])
        lines += ["#", "ospf 1", " opaque-capability enable", " segment-routing mpls", " segment-routing global-block 16000 23999",
                  *self.some((0.6, f" import-route isis 1 route-policy {self.policy_name()}")), "#", "interface LoopBack0",
                  " ip address 10.0.0.9 255.255.255.255", " isis enable 1", " isis prefix-sid index 9", "#"]
        for n, address in enumerate(OUTSIDE, 1):
            lines += [f"interface LoopBack{n}", f" ip address {address} 255.255.255.255", "#"]
        for n in (1, 2, 3):
            lines += [f"interface GE0/0/{n}", " undo shutdown", f" ip address 10.1.{n}.1 255.255.255.0"]
            lines += ([" ospf enable 1 area 0.0.0.0", " ospf network-type p2p", "#"] if n == 3
                      else [" isis enable 1", " isis circuit-type p2p", "#"])
            for index in self.rng.sample(range(1, 50), self.rng.randint(1, 4)):
                network, least, most = self.range()
                lines.append(f"ip ip-prefix L{n} index {index} {self.pick('permit', 'permit', 'deny')} {network.network_address} "
                             f"{network.prefixlen}" + f" greater-equal {least}" * (least > network.prefixlen) +
                             f" less-equal {most}" * (most > least))
            for node in self.rng.sample(range(1, 50), self.rng.randint(1, 4)):
                lines += [f"route-policy P{n} {self.pick('permit', 'permit', 'deny')} node {node}"] + self.some(
                    (0.75, f" if-match ip-prefix {self.list_name()}"), (0.2, " if-match tag 1"),
                    (0.15, " if-match protocol direct isis"), (0.1, f" if-match route-type is-is-level-{self.pick(1, 2)}"),
                    (0.06, " if-match community-filter 1"), (0.2, " apply tag 7"), (0.2, " apply cost 50"),
                    (0.04, " apply preference 5")) + ["#"]
        return lines

    def junos_filter(self):
        network, least, most = self.range()
        match = ("exact" if most == network.prefixlen else f"prefix-length-range /{least}-/{most}" if least > network.prefixlen
                 else "orlonger" if most == 32 else f"upto /{most}")
        return f"from route-filter {network} {match}"

    def junos_term(self):
        return self.some(
            (0.5, self.junos_filter()), (0.3, self.junos_filter()), (0.2, f"from prefix-list {self.list_name()}"),
            (0.1, f"from prefix-list-filter {self.list_name()} orlonger"),
            (0.04, f"{self.junos_filter()} {self.pick('accept', 'reject')}"),
            (0.3, f"from protocol {self.pick('direct', 'isis', 'ospf', 'static', 'aggregate', '[ direct isis ]')}"),
            (0.1, f"from level {self.pick(1, 2)}"), (0.1, f"to level {self.pick(1, 2)}"), (0.1, f"from tag {self.pick(1, 2)}"),
            (0.08, f"from interface {self.pick('lo0.0', 'ge-0/0/2.0', 'ge-0/0/8.0')}"), (0.04, "from community C"),
            (0.04, "from preference 5"), (0.05, f"from family {self.pick('inet', 'inet6', 'inet-vpn')}"),
            (0.03, "from igp-instance master"), (0.15, "then tag 7"), (0.1, f"then metric {self.pick(50, 50, 'add 5')}"),
            (0.2, f"then prefix-segment index {self.new_index()}"), (0.1, "then prefix-segment redistribute"),
            (0.03, f"then default-action {self.pick('accept', 'reject')}"),
            (0.85, "then " + self.pick(*["accept"] * 12, *["reject"] * 5, "next policy", "next term")))

    def junos(self):
        lines = ["system host-name x", "interfaces lo0 unit 0 family inet address 10.0.0.9/32",
                 f"interfaces lo0 unit 0 family iso address {NET}", "protocols isis interface lo0.0 passive",
                 "protocols mpls label-range srgb-label-range 16000 23999", "protocols isis level 1 wide-metrics-only",
                 "protocols isis level 2 wide-metrics-only", "protocols isis source-packet-routing node-segment ipv4-index 9",
                 "protocols ospf source-packet-routing", "routing-options static route 0.0.0.0/0 discard",
                 f"protocols isis export [ {self.policy_name()} {self.policy_name()} ]"]
        lines += [f"interfaces ge-0/0/8 unit 0 family inet address {address}/32" for address in OUTSIDE]
        lines += self.some((0.6, f"protocols ospf export {self.policy_name()}"), (0.3, f"protocols bgp export {self.policy_name()}"),
                           (0.3, "routing-options aggregate route 10.0.1.0/24"),
                           (0.3, "interfaces ge-0/0/2 unit 0 family inet6 address 2001:db8::1/64"))
        for n in (1, 2, 3):
            lines += [f"interfaces ge-0/0/{n} unit 0 family {family}" for family in ("iso", "mpls", f"inet address 10.1.{n}.1/24")]
            lines.append(f"protocols ospf area 0.0.0.0 interface ge-0/0/{n}.0 interface-type p2p" if n == 3
                         else f"protocols isis interface ge-0/0/{n}.0 point-to-point")
            lines += [f"policy-options prefix-list L{n} {self.pick(*PREFIXES)}" for _ in self.count(3)]
            lines += [f"policy-options policy-statement P{n} term t{term} {line}" for term in self.count(3) for line in self.junos_term()]
        return [f"set {line}" for line in lines]

    def sros_entry(self):
        return self.some(
            (0.6, f'from prefix-list ["{self.list_name()}"' + self.pick("]", "]", f' "{self.list_name()}"]')),
            (0.4, f"from protocol name [{self.pick('direct', 'isis', 'ospf', 'static', 'direct isis', 'bgp')}]"),
            (0.05, f"from protocol instance {self.pick(1, 'all')}"), (0.1, f"to protocol name [{self.pick('isis', 'ospf')}]"),
            (0.1, f"from level {self.pick(1, 2)}"), (0.1, f"to level {self.pick(1, 2)}"), (0.15, "from tag 1"),
            (0.06, 'from community name "c"'), (0.08, f"from family [{self.pick('ipv4', 'ipv6', 'vpn-ipv4')}]"),
            (0.15, "action tag 7"), (0.15, f"action metric {self.pick('set', 'set', 'add')} 50"),
            (0.15, f"action sr-label-index value {self.new_index()}"),
            (0.95, "action action-type " + self.pick(*["accept"] * 10, *["reject"] * 4, "next-entry", "next-policy")))

    def sros(self):
        base = ['interface "system" ipv4 primary address 10.0.0.9 prefix-length 32', "mpls-labels sr-labels start 16000 end 23999",
                "isis 0 area-address [49.0001]", "isis 0 level 1 wide-metrics-only true", "isis 0 level 2 wide-metrics-only true",
                'isis 0 interface "system" ipv4-node-sid index 9', f'isis 0 export-policy ["{self.policy_name()}" "P3"]',
                "static-routes route 0.0.0.0/0 route-type unicast blackhole admin-state enable", "bgp segment-routing admin-state enable"]
        base += self.some((0.6, f'ospf 0 export-policy ["{self.policy_name()}"]'), (0.4, 'bgp export policy ["P1"]'))
        base += [f"{igp} 0 {line}" for igp in ("isis", "ospf") for line in (
            "admin-state enable", "advertise-router-capability area", "segment-routing prefix-sid-range global",
            "segment-routing admin-state enable")]
        base += [f'interface "lo{n}" {line}' for n, address in enumerate(OUTSIDE)
                 for line in ("loopback", f"ipv4 primary address {address} prefix-length 32")]
        lines = ['system name "x"']
        for n in (1, 2, 3):
            lines += [f"port 1/1/{n} admin-state enable", f"port 1/1/{n} ethernet speed 10000"]
            base += [f'interface "to{n}" port 1/1/{n}', f'interface "to{n}" ipv4 primary address 10.1.{n}.1 prefix-length 24',
                     f'{"ospf 0 area 0.0.0.0" if n == 3 else "isis 0"} interface "to{n}" interface-type point-to-point']
            for network, least, most in [self.range() for _ in self.count(2)]:
                lines.append(f'policy-options prefix-list "L{n}" prefix {network} type ' +
                             ("exact" if most == network.prefixlen else f"range start-length {least} end-length {most}"))
            policy = [f"entry {entry} {line}" for entry in self.rng.sample(range(1, 50), self.rng.randint(1, 3)) for line in self.sros_entry()]
            policy += self.some((0.2, f"default-action action-type {self.pick('accept', 'reject')}"))
            lines += [f'policy-options policy-statement "P{n}" {line}' for line in policy]
        return [f"/configure {line}" for line in lines + [f'router "Base" {line}' for line in base]]

    def srlinux(self):
        lines = ["system name host-name x", "interface system0 subinterface 0 ipv4 admin-state enable address 10.0.0.9/32",
                 f"interface lo0 subinterface 0 ipv4 admin-state enable address {OUTSIDE[0]}/32",
                 "system mpls label-ranges static global start-label 16000 end-label 23999",
                 "system mpls label-ranges dynamic links start-label 40000 end-label 40999", "routing-policy tag-set T tag-value [ 1 7 ]"]
        isis = ["admin-state enable", f"net [ {NET} ]", "level-capability L1L2", "interface system0.0 passive true",
                "segment-routing mpls", "interface system0.0 segment-routing mpls ipv4-node-sid index 9",
                f"export-policy {self.policy_name()}"]
        ospf = ["admin-state enable", "version ospf-v2", "router-id 10.0.0.9", f"export-policy {self.policy_name()}",
                "area 0.0.0.0 interface ethernet-1/3.0 interface-type point-to-point"]
        default = ["interface system0.0", "interface lo0.0", "segment-routing mpls global-block label-range global",
                   "protocols isis dynamic-label-block links", "static-routes route 0.0.0.0/0 next-hop-group g",
                   "next-hop-groups group g blackhole"]
        for n in (1, 2, 3):
            lines.append(f"interface ethernet-1/{n} subinterface 0 ipv4 admin-state enable address 10.1.{n}.1/24")
            default.append(f"interface ethernet-1/{n}.0")
            isis += [f"interface ethernet-1/{n}.0 circuit-type point-to-point"] * (n < 3)
            lines += [f"routing-policy prefix-set L{n} prefix {network} mask-length-range {least}..{most}"
                      for network, least, most in [self.range() for _ in self.count(3)]]
            lines += [f"routing-policy policy P{n} statement s{i} {line}" for i in self.count(3) for line in self.some(
                (0.6, f"match prefix-set {self.list_name()}"), (0.15, "match internal-tags tag-set [ T ]"),
                (0.4, f"match protocol {self.pick('local', 'isis', 'ospfv2', 'static')}"), (0.1, f"match isis level {self.pick(1, 2)}"),
                (0.05, "match bgp community-set c"), (0.1, f"action isis level {self.pick(1, 2)}"),
                (0.15, "action isis metric set-value 50"), (0.1, "action internal-tags set-tag-set [ T ]"),
                (0.95, "action policy-result " + self.pick(*["accept"] * 5, "reject", "next-statement", "next-policy")))]
            lines += self.some((0.2, f"routing-policy policy P{n} default-action policy-result accept"))
        default += [f"protocols isis instance 1 {line}" for line in isis] + [f"protocols ospf instance 1 {line}" for line in ospf]
        return [f"set / {line}" for line in lines + [f"network-instance default {line}" for line in default]]


PLATFORMS = "iosxr eos iosxe frr vrp junos sros srlinux".split()


def write_network(directory, border):
    directory.mkdir(parents=True, exist_ok=True)
    for name, lines in [("x", border), *((name, peer(name, n)) for name, n in PEERS.items())]:
        (directory / f"{name}.cfg").write_text("\n".join(lines) + "\n")


def random_border(platform, seed):
    return getattr(Writer(random.Random(seed)), platform)()


if __name__ == "__main__":
    write_network(Path(sys.argv[1]), random_border(sys.argv[2], int(sys.argv[3])))
