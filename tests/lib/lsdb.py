"""Prints the IS-IS database of a directory of network.py's JSON files, as a router would.

    lsdb.py eos|frr DIRECTORY

It is a naive model: routers on one subnet are neighbours in the levels that both run there, the
first on a broadcast subnet is its DIS, and borders pass nothing on. LSPs are in the order of their IDs.
"""
import ipaddress
import json
import sys
from collections import defaultdict
from pathlib import Path

LEVELS = {"level-1": {1}, "level-2": {2}, "level-all": {1, 2}}


class Router:
    def __init__(self, path):
        data = json.loads(path.read_text())
        routing = data["ietf-routing:routing"]
        self.name, self.router_id = path.stem, routing["router-id"]
        self.isis = routing["control-plane-protocols"]["control-plane-protocol"][0]["ietf-isis:isis"]
        self.id, self.levels = self.isis["system-id"], LEVELS[self.isis["level-type"]]
        self.is_overloaded = self.isis.get("overload", {}).get("status", False)
        sr = routing.get("ietf-segment-routing:segment-routing", {}).get("ietf-segment-routing-mpls:sr-mpls", {})
        sr = sr if "ietf-isis-sr-mpls:segment-routing" in self.isis else {}
        self.srgb, self.srlb = ([(part["lower-bound"], part["upper-bound"] - part["lower-bound"] + 1)
                                 for part in sr.get(name, {}).get(name, [])] for name in ("srgb", "srlb"))
        self.sids = {sid["prefix"]: sid for sid in sr.get("bindings", {}).get(
            "connected-prefix-sid-map", {}).get("connected-prefix-sid", [])}
        addresses = {entry["name"]: entry["ietf-ip:ipv4"]["address"][0]
                     for entry in data["ietf-interfaces:interfaces"]["interface"]}
        self.ports = [Port(self, entry, addresses[entry["name"]]) for entry in self.isis["interfaces"]["interface"]]


class Port:
    def __init__(self, router, entry, address):
        self.router, self.address = router, address["ip"]
        self.subnet = str(ipaddress.ip_network((address["ip"], address["prefix-length"]), strict=False))
        self.levels = router.levels & LEVELS[entry.get("level-type", "level-all")]
        self.metric = entry.get("metric", {}).get("value", 10)
        self.is_lan = entry.get("interface-type") != "point-to-point"
        self.is_passive, self.is_node = entry.get("passive"), entry.get("node-flag", True)

    def sid(self):
        """Its index, and the N, P and E flags."""
        sid = self.router.sids.get(self.subnet)
        hop = sid and sid.get("last-hop-behavior", "php")
        return sid and (sid["start-sid"], self.is_node, hop != "php", hop == "explicit-null")


def links_of(router, level, wires):
    """Each is its port, the far router or DIS, the pseudonode's number, and the far ports."""
    for port in router.ports:
        wire = wires[level, port.subnet]
        others = [other for other in wire if other is not port]
        if port in wire and others:
            first = wire[0]
            yield ((port, first.router, first.router.ports.index(first), others) if port.is_lan
                   else (port, others[0].router, 0, others))


class Eos:
    def level(self, level):
        yield "IS-IS Instance: core VRF: default"
        yield f"  IS-IS Level {level} Link State Database"

    def heading(self, router, level, pseudonode):
        flags = "DBOverload" * (router.is_overloaded and not pseudonode)
        yield f"    {router.name}.{pseudonode:02x}-00  5  52940  978  216 L{level}  {router.id}.{pseudonode:02x}-00  <{flags}>"

    def identity(self, router):
        yield "      NLPID: 0xCC(IPv4)"
        yield f"      Hostname: {router.name}"
        yield f"      Area addresses: {router.isis['area-address'][0]}"
        yield f"      Router Capabilities: Router Id: {router.router_id} Flags: []"
        yield from (f"          SRLB Base: {base} Range: {size}" for base, size in router.srlb)
        yield from (f"          SRGB Base: {base} Range: {size}" for base, size in router.srgb)

    def link(self, far, pseudonode, metric, port=None):
        yield f"      IS Neighbor          : {far.name}.{pseudonode:02x}  Metric: {metric}"
        if port:
            yield f"        IPv4 Interface Address: {port.address}"

    def adjacency(self, label, neighbor):
        if not neighbor:
            yield f"        Adj-sid: {label} flags: [L V] weight: 0x0"

    def prefix(self, port):
        yield f"      Reachability         : {port.subnet} Metric: {port.metric} Type: 1 Up"
        if port.sid():
            index, *flags = port.sid()
            yield f"        SR Prefix-SID: {index} Flags: [{' '.join(n for n, f in zip('NPE', flags) if f)}] Algorithm: 0"

    def end(self, _count):
        yield ""


class Frr:
    def level(self, level):
        yield "Area core:"
        yield f"IS-IS Level-{level} link-state database:"
        yield "LSP ID                  PduLen  SeqNumber   Chksum  Holdtime  ATT/P/OL"

    def heading(self, router, _level, pseudonode):
        overload = int(router.is_overloaded and not pseudonode)
        yield f"{router.name[:14]}.{pseudonode:02x}-00    260   0x00000003  0xd1d9    1147    0/0/{overload}"

    def identity(self, router):
        yield "  Protocols Supported: IPv4"
        yield f"  Area Address: {router.isis['area-address'][0]}"
        yield f"  Hostname: {router.name}"
        yield f"  Router Capability: {router.router_id} , D:0, S:0"
        yield from (f"    Segment Routing: I:1 V:1, Global Block Base: {base} Range: {size}" for base, size in router.srgb)
        yield from (f"    SR Local Block Base: {base} Range: {size}" for base, size in router.srlb)

    def link(self, far, pseudonode, metric, _port=None):
        yield f"  Extended Reachability: {far.id}.{pseudonode:02x} (Metric: {metric})"

    def adjacency(self, label, neighbor):
        yield f"    {'Lan-' * bool(neighbor)}Adjacency-SID: {label}, Weight: 0, Flags: F:0 B:0, V:1, L:1, S:0, P:0"
        if neighbor:
            yield f"    Neighbor-ID: {neighbor.id}"

    def prefix(self, port):
        yield f"  Extended IP Reachability: {port.subnet} (Metric: {port.metric})"
        if port.sid():
            index, is_node, no_php, null = port.sid()
            yield "    Subtlvs:"
            yield (f"      SR Prefix-SID Index: {index}, Algorithm: 0, Flags:{' NODE' * is_node} "
                   f"{'NO-' * no_php}PHP{' EXPLICIT-NULL' * null}")

    def end(self, count):
        yield f"    {count} LSPs"


def lsps_of(style, router, level, wires):
    links = list(links_of(router, level, wires))
    lines, label = [*style.heading(router, level, 0), *style.identity(router)], 15000
    for port, far, pseudonode, others in links:
        lines += style.link(far, pseudonode, port.metric, port)
        for other in others if router.srgb else ():
            lines += style.adjacency(label, pseudonode and other.router)
            label += 1
    yield lines + [line for port in router.ports if level in port.levels for line in style.prefix(port)]
    for port, far, pseudonode, others in links:
        if pseudonode and far is router:
            yield [*style.heading(router, level, pseudonode),
                   *(line for member in (port, *others) for line in style.link(member.router, 0, 0))]


def database(style, directory):
    routers = sorted(map(Router, Path(directory).glob("*.json")), key=lambda router: router.id)
    wires = defaultdict(list)
    for port in (port for router in routers for port in router.ports if not port.is_passive):
        for level in port.levels:
            wires[level, port.subnet].append(port)
    for level in 1, 2:
        lsps = [lsp for router in routers if level in router.levels for lsp in lsps_of(style, router, level, wires)]
        if lsps:
            yield from (*style.level(level), *(line for lsp in lsps for line in lsp), *style.end(len(lsps)))


if __name__ == "__main__":
    print("\n".join(database({"eos": Eos, "frr": Frr}[sys.argv[1]](), sys.argv[2])))
