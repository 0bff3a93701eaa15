"""One small network, in each form of link-state dump. `dump_forms.py FORM` prints one.

    r1 --10/20-- r2 --30/40-- r3      the second link is a LAN, and r3 is its DIS or DR

Router n has the SRGB n0000-n0999, and index n on 192.0.2.n/32. r2 asks for no-PHP, and r3 for
explicit null. r2 also has 198.51.100.1/32, which r3 maps: two prefixes from 198.51.100.0/32, from
index 100. r1 and r2 each have an adjacency SID.
"""
import json
import sys
from collections import namedtuple

import packets as p

Link = namedtuple("Link", "far is_lan metric address subnet sid")
LINKS = {1: [Link(2, False, 10, "10.0.12.1", "10.0.12.0", 15012)],
         2: [Link(1, False, 20, "10.0.12.2", "10.0.12.0", None), Link(3, True, 30, "10.0.23.2", "10.0.23.0", 15023)],
         3: [Link(3, True, 40, "10.0.23.3", "10.0.23.0", None)]}
ROUTERS = (1, 2, 3)
DR = "10.0.23.3"
PASSWORD = "hunter2"


def prefixes(n):
    """Address, length, mask and metric. The first has the SID."""
    hosts = [f"192.0.2.{n}"] + ["198.51.100.1"] * (n == 2)
    return ([(host, 32, "255.255.255.255", 0) for host in hosts] +
            [(link.subnet, 24, "255.255.255.0", link.metric) for link in LINKS[n]])


def sid_flags(n):
    return f"R:0 N:1 P:{int(n > 1)} E:{int(n == 3)} V:0 L:0"


def isis_flags(n):
    return (0x40, 0x60, 0x70)[n - 1]


def ospf_flags(n):
    return (0, 0x40, 0x50)[n - 1]


def far_node(link):
    return f"r{link.far}.0{int(link.is_lan)}"


# IS-IS

def ios_isis(is_xr):
    yield "IS-IS core (Level-2) Link State Database" if is_xr else "Tag core:\nIS-IS Level-2 Link State Database:"
    for n in ROUTERS:
        yield f"r{n}.00-00  {'*' * (n == 1)} 0x0000002a 0x1234  900 /1200  0/0/0"
        yield f"  Auth: Algorithm Cleartext, {PASSWORD}\n  Area Address: 49.0001\n  NLPID: 0xcc\n  Hostname: r{n}"
        yield f"  Router {'Cap' if is_xr else 'CAP'}: 192.0.2.{n}, D:0, S:0"
        yield f"    Segment Routing: I:1 V:0, SRGB Base: {n}0000 Range: 1000"
        yield f"    {'SR Local Block:' if is_xr else 'Segment Routing Local Block: SRLB'} Base: 15000 Range: 100"
        yield "    SR Algorithm:\n      Algorithm: 0" if is_xr else "    Segment Routing Algorithms: SPF, Strict-SPF"
        for link in LINKS[n]:
            yield f"  Metric: {link.metric}  IS-Extended {far_node(link)}\n    Interface IP Address: {link.address}"
            flags = "F:0 B:0 V:1 L:1 S:0 P:0"
            if link.sid and is_xr:
                yield (f"    {'LAN-' * link.is_lan}ADJ-SID: {flags} weight:0 Adjacency-sid:{link.sid}" +
                       " System ID:r3" * link.is_lan)
            elif link.sid:
                yield (f"    Lan Adjacency SID:\n      SID Value:{link.sid}, r3, {flags} Weight:0" if link.is_lan else
                       f"    Adjacency SID Value:{link.sid} {flags} Weight:0")
        for position, (address, length, _, metric) in enumerate(prefixes(n)):
            yield f"  Metric: {metric}  {'IP-Extended' if is_xr else 'IP'} {address}/{length}"
            if position == 0:
                yield f"    Prefix-SID Index: {n}, Algorithm:{'0' if is_xr else ' SPF'}, {sid_flags(n)}"
    yield "  SID Binding: 198.51.100.0/32 F:0 M:0 S:0 D:0 A:0 Weight:0 Range:2"
    yield "    SID: Start:100, Algorithm:0, R:0 N:0 P:0 E:0 V:0 L:0"
    yield "r3.01-00" + " \\\n" * (not is_xr) + "  0x00000002 0x1234  900 /1200  0/0/0"
    yield "  Metric: 0  IS-Extended r2.00\n  Metric: 0  IS-Extended r3.00"
    if is_xr:
        yield " Total Level-2 LSP count: 4     Local Level-2 LSP count: 1"


def junos_isis():
    def header(name):
        return (f"{name} Sequence: 0x2a, Checksum: 0x1234, Lifetime: 900 secs\n   IS neighbor: r9.00  Metric: 1\n"
                "    Checksum: 0x1234, Sequence: 0x2a, Attributes: 0x3 <L1 L2>\n  TLVs:")

    yield "IS-IS level 1 link-state database:\n\nIS-IS level 2 link-state database:"
    for n in ROUTERS:
        yield header(f"r{n}.00-00")
        yield f"    Area address: 49.0001 (3)\n    Speaks: IP\n    Hostname: r{n}\n    Authentication data: {PASSWORD}"
        for link in LINKS[n]:
            yield f"    IS neighbor: {far_node(link)}, Internal, Metric: default 63"
            yield f"    IS extended neighbor: {far_node(link)}, Metric: default {link.metric}\n      IP address: {link.address}"
            if link.sid:
                yield (f"      {'LAN' if link.is_lan else 'P2P'} IPv4 Adj-SID: {link.sid}, Weight: 0, " +
                       "Neighbor: r3, " * link.is_lan + "Flags: --VL--")
        for position, (address, length, _, metric) in enumerate(prefixes(n)):
            yield f"    IP extended prefix: {address}/{length} metric {metric} up"
            if position == 0:
                yield f"      Node SID, Flags: {isis_flags(n):#x}({sid_flags(n).replace(' ', ',')}), Algo: SPF(0), Value: {n}"
        yield f"    Router Capability:  Router ID 192.0.2.{n}, Flags: 0x00"
        yield f"      SPRING Capability - Flags: 0x80(I:1,V:0), Range: 1000, SID-Label: {n}0000"
    yield "    Label binding: 198.51.100.0/32, Flags: 0x00(F:0,M:0,S:0,D:0,A:0), Range 2"
    yield "      Node SID, Flags: 0x00(R:0,N:0,P:0,E:0,V:0,L:0), Algo: SPF(0), Value: 100"
    yield header("r3.01-00")
    yield "    IS extended neighbor: r2.00, Metric: default 0\n    IS extended neighbor: r3.00, Metric: default 0"


def vrp_isis():
    yield "<r1>display isis lsdb verbose\n  Database information for ISIS(1)\n  Level-2 Link State Database"
    for n in ROUTERS:
        yield f"0000.0000.000{n}.00-00{'*' * (n == 1)} 0x0000002a 0x1234 900 200 0/0/0"
        yield f" HOST NAME r{n}\n Auth: {PASSWORD} Len: 7 Type: Plain Text\n NLPID IPV4\n AREA ADDR 49.0001"
        for link in LINKS[n]:
            yield f"+NBR  ID 0000.0000.000{link.far}.0{int(link.is_lan)}  COST: {link.metric}"
            if link.sid:
                yield (f"  {'Lan-' * link.is_lan}Adj-Sid {link.sid} {'0000.0000.0003' * link.is_lan}"
                       " F:0 B:0 V:1 L:1 S:0 Weight: 0")
        for position, (address, _, mask, metric) in enumerate(prefixes(n)):
            yield f"+IP-Extended {address} {mask} COST: {metric}"
            if position == 0:
                yield f"   Prefix-Sid {n} Algorithm: 0 Flag: {sid_flags(n)}"
        yield f" Router Cap 192.0.2.{n} D: 0  S: 0\n   Segment Routing Cap I: 1 V: 0 SRGB Base: {n}0000 Range: 1000"
    yield " SID Binding 198.51.100.0/32 F:0 M:0 S:0 D:0 A:0 Weight:0 Range:2"
    yield "   Prefix-Sid 100 Algorithm: 0 Flag: R:0 N:0 P:0 E:0 V:0 L:0"
    yield "0000.0000.0003.01-00 0x00000002 0x1234 900 55 0/0/0"
    yield "+NBR  ID 0000.0000.0002.00  COST: 0\n+NBR  ID 0000.0000.0003.00  COST: 0"


def lsps():
    def neighbor(link):
        sid = link.sid and p.tlv(31 + link.is_lan, b"\x30\0", p.be(3, 6) * link.is_lan, p.be(link.sid, 3))
        return p.neighbor(link.far, link.metric, p.tlv(6, p.ip(link.address)), sid or b"", pseudonode=link.is_lan)

    binding = p.tlv(149, b"\0\0\0\x02\x20", p.ip("198.51.100.0"), p.prefix_sid(100, 0))
    return [p.lsp(n, p.tlv(10, b"\x01" + PASSWORD.encode()), p.tlv(1, b"\x03\x49\x00\x01"), p.tlv(137, f"r{n}".encode()),
                  p.capability(n, p.block(2, (10000 * n, 1000))), *map(neighbor, LINKS[n]), binding * (n == 3),
                  *(p.prefix(f"{address}/{length}", *[p.prefix_sid(n, isis_flags(n))] * (position == 0), metric=metric)
                    for position, (address, length, _, metric) in enumerate(prefixes(n))), sequence=42)
            for n in ROUTERS] + [p.lsp(3, p.neighbor(2, 0), p.neighbor(3, 0), pseudonode=1)]


def sros_database():
    return [{"lsp-id": f"0000.0000.000{one[17]}.0{one[18]}-00", "lifetime-remain": 900, "value": "0x" + one.hex()}
            for one in lsps()]


def sros_xml():
    yield '<state xmlns="urn:nokia.com:sros:ns:yang:sr:state"><router><isis><isis-instance>0</isis-instance>'
    for entry in sros_database():
        yield "<database>" + "".join(f"<{name}>\n{value}\n</{name}>" for name, value in entry.items()) + "</database>"
    yield "</isis></router></state>"


# OSPFv2

def router_links(n):
    """Type, ID, data and metric."""
    return ([(2, DR, link.address, link.metric) if link.is_lan else (1, f"192.0.2.{link.far}", link.address, link.metric)
             for link in LINKS[n]] +
            [(3, address, mask, metric) for address, _, mask, metric in prefixes(n) if address != "10.0.23.0"])


def links_with_sids():
    return [(n, link, *router_links(n)[position][:3])
            for n in ROUTERS for position, link in enumerate(LINKS[n]) if link.sid]


LINK_TYPES = ["", "another Router (point-to-point)", "a Transit Network", "a Stub Network"]
# An SRGB, a prefix, a range, a link, and the SID of a link and of a LAN.
IOS_OPAQUE = {
    "iosxr": ("Segment Routing Range TLV: Length: 12\n Range Size: 1000\n SID sub-TLV: Length 3\n Label: {n}0000",
              "Extended Prefix TLV: Length: 20\n Route-type: 1\n Flags : 0x40\n Prefix : 192.0.2.{n}/32\n"
              " SID sub-TLV: Length: 8\n Flags : {flags:#x}\n MTID : 0\n Algo : 0\n SID Index : {n}",
              "Extended Prefix Range TLV: Length: 24\n Prefix : 198.51.100.0/32\n Range Size: 2\n Flags : 0x0\n"
              " SID sub-TLV: Length: 8\n Flags : 0x60\n SID Index : 100",
              "Extended Link TLV: Length: 24\n Link-type : {kind}\n Link ID : {far}\n Link Data : {data}",
              " Adj sub-TLV: Length: 7\n Flags : 0x60\n Label : {sid}",
              " LAN Adj sub-TLV: Length: 11\n Flags : 0x60\n Neighbor ID: 192.0.2.3\n Label : {sid}"),
    "iosxe": ("TLV Type: Segment Routing Range\n Range Size: 1000\n Sub-TLV Type: SID/Label\n Label: {n}0000",
              "TLV Type: Extended Prefix\n Prefix : 192.0.2.{n}/32\n Route-type: Intra\n Flags : N-bit\n"
              " Sub-TLV Type: Prefix SID\n Flags : {names}\n MTID : 0\n Algo : SPF\n SID : {n}",
              "TLV Type: Extended Prefix Range\n Prefix : 198.51.100.0/32\n Range Size: 2\n"
              " Sub-TLV Type: Prefix SID\n Flags : NP-bit, M-bit\n SID : 100",
              "TLV Type: Extended Link\n Link connected to : {name}\n (Link ID) Far end: {far}\n (Link Data) Address: {data}",
              " Sub-TLV Type: Adj SID\n Flags : L-Bit, V-bit\n Label : {sid}",
              " Sub-TLV Type: LAN Adj SID\n Flags : L-Bit, V-bit\n Neighbor ID : 192.0.2.3\n Label : {sid}"),
    "frr": ("Segment Routing Global Range TLV:\n Range Size = 1000\n SID Label = {n}0000",
            "Extended Prefix TLV: Length 20\n Route Type: 1\n Flags: 0x40\n Address: 192.0.2.{n}/32\n"
            " Prefix SID Sub-TLV: Length 8\n Algorithm: 0\n Flags: {flags:#x}\n MT-ID:0x0\n Index: {n}",
            None,
            "Extended Link TLV: Length 24\n Link Type: {kind:#x}\n Link ID: {far}\n Link data: {data}",
            " Adj-SID Sub-TLV: Length 7\n Flags: 0x60\n Label: {sid}",
            " LAN-Adj-SID Sub-TLV: Length 11\n Flags: 0x60\n Neighbor ID: 192.0.2.3\n Label: {sid}")}


def ios_ospf(platform):
    def header(kind, ls_id, n):
        return (f"LS age: 100\nLS Type: {kind}\nLink State ID: {ls_id}\nAdvertising Router: 192.0.2.{n}\n"
                "LS Seq Number: 8000002a\nLength: 60")

    srgb, prefix, mapping, extended_link, *sids = IOS_OPAQUE[platform]
    yield "OSPF Router with ID (192.0.2.1)" + " (Process ID 1)" * (platform != "frr") + "\nRouter Link States (Area 0)"
    for n in ROUTERS:
        yield header("Router Links", f"192.0.2.{n}", n)
        for kind, far, data, metric in router_links(n):
            yield (f" Link connected to: {LINK_TYPES[kind]}\n (Link ID) Far end: {far}\n (Link Data) Address: {data}\n"
                   f" TOS 0 Metrics: {metric}")
    yield header("Network Links", f"{DR} (address of Designated Router)", 3)
    yield "Network Mask: /24\n Attached Router: 192.0.2.2\n Attached Router: 192.0.2.3"
    for n in ROUTERS:
        yield header("Opaque Area Link", "4.0.0.0", n) + "\n" + srgb.format(n=n)
        yield header("Opaque Area Link", "7.0.0.1", n)
        yield prefix.format(n=n, flags=ospf_flags(n), names=("None", "NP-bit", "NP-bit, E-bit")[n - 1])
    if mapping:
        yield header("Opaque Area Link", "7.0.0.2", 3) + "\n" + mapping
    for n, link, kind, far, data in links_with_sids():
        yield header("Opaque Area Link", "8.0.0.1", n)
        yield extended_link.format(kind=kind, name=LINK_TYPES[kind], far=far, data=data)
        yield sids[link.is_lan].format(sid=link.sid)


def junos_ospf():
    def header(kind, ls_id, n):
        return f"{kind:8}{'*' if n == 1 else ' '}{ls_id} 192.0.2.{n} 0x8000002a 100 0x22 0x1234 60"

    def opaque(ls_id, n, *items):
        """An item is a TLV's name, or a field's name and value."""
        return "\n".join([header("OpaqArea", ls_id, n)] + [
            f"  {item}, length 4:" if isinstance(item, str) else f"    {item[0]} (1), length 4:\n      {item[1]}"
            for item in items])

    yield "    OSPF database, Area 0.0.0.0"
    for n in ROUTERS:
        yield header("Router", f"192.0.2.{n}", n) + "\n  bits 0x0, link count 3"
        for kind, far, data, metric in router_links(n):
            yield f"  id {far}, data {data}, Type Some ({kind})\n    Topology count: 0, Default metric: {metric}"
        yield opaque("4.0.0.0", n, "SID/Label Range (9)", ("Range Size", 1000), "SID/Label (1)", ("Label", 10000 * n))
        yield opaque("7.0.0.1", n, "Extended Prefix (1)", ("Route Type", 1), ("Prefix Length", 32), ("Flags", "0x40"),
                     ("Prefix", f"192.0.2.{n}"), "Prefix Sid (2)", ("Flags", hex(ospf_flags(n))), ("SID", n))
    yield header("Network", DR, 3) + "\n  mask 255.255.255.0\n  attached router 192.0.2.2\n  attached router 192.0.2.3"
    yield opaque("7.0.0.2", 3, "Extended Prefix Range (2)", ("Prefix Length", 32), ("Range Size", 2),
                 ("Prefix", "198.51.100.0"), "Prefix Sid (2)", ("Flags", "0x60"), ("SID", 100))
    for n, link, kind, far, data in links_with_sids():
        yield opaque("8.0.0.1", n, "Extended Link (1)", ("Link Type", kind), ("Link Id", far), ("Link Data", data),
                     "Lan Adjacency Sid (3)" if link.is_lan else "Adjacency Sid (2)", ("Flags", "0x60"),
                     *[("Neighbor Id", "192.0.2.3")] * link.is_lan, ("Label", link.sid), "Invalid (32768)", ("Label", 99))


def opaque_lsas():
    return ([p.information_lsa(n, 10000 * n, 1000) for n in ROUTERS] +
            [p.prefix_lsa(n, f"192.0.2.{n}", p.ospf_sid(n, ospf_flags(n))) for n in ROUTERS] +
            [p.lsa(10, "7.0.0.2", 3, p.otlv(2, b"\x20\0\0\x02\0\0\0\0", p.ip("198.51.100.0"), p.ospf_sid(100, 0x60)))] +
            [p.link_lsa(n, kind, far, data,
                        p.otlv(2 + link.is_lan, b"\x60\0\0\0", p.ip("192.0.2.3") * link.is_lan, p.be(link.sid, 3)))
             for n, link, kind, far, data in links_with_sids()])


def lsas():
    return ([p.router_lsa(n, *router_links(n)) for n in ROUTERS] +
            [p.lsa(2, DR, 3, *map(p.ip, ("255.255.255.0", "192.0.2.2", "192.0.2.3")))] + opaque_lsas())


def frr_ospf_json():
    def document(section, entries):
        return json.dumps({"routerId": "192.0.2.1", section: {"areas": {"0.0.0.0": entries}}}, indent=1)

    def header(ls_id, n):
        return {"lsaAge": 100, "linkStateId": ls_id, "advertisingRouter": f"192.0.2.{n}", "lsaSeqNumber": "8000002a"}

    def link(kind, far, data, metric):
        return {("neighborRouterId", "designatedRouterAddress", "networkAddress")[kind - 1]: far,
                "networkMask" if kind == 3 else "routerInterfaceAddress": data, "tos0Metric": metric}

    yield document("routerLinkStates", [
        {**header(f"192.0.2.{n}", n), "routerLinks": {f"link{i}": link(*one) for i, one in enumerate(router_links(n))}}
        for n in ROUTERS])
    yield document("networkLinkStates", [{**header(DR, 3), "networkMask": 24, "attchedRouters": {
        f"192.0.2.{n}": {"attachedRouterId": f"192.0.2.{n}"} for n in (2, 3)}}])
    yield document("areaLocalOpaqueLsa", [{**header(".".join(map(str, one[4:8])), one[11]), "opaqueData": one[20:].hex()}
                                          for one in opaque_lsas()])


def ietf_ospf(is_draft):
    """The published ietf-ospf-sr-mpls, or the draft ietf-ospf-sr."""
    module, flag = ("ietf-ospf-sr", "bit") if is_draft else ("ietf-ospf-sr-mpls", "flag")
    types = ["", "point-to-point-link", "transit-network-link", "stub-network-link"]

    def sids(name, flags, leaf, value, **more):
        entry = {f"{name}-flags": {"bits" if is_draft else "flag": [f"{module}:{one}-{flag}" for one in flags]},
                 "sid" if is_draft else leaf: value, **more}
        return {f"{module}:{name}-sub-tlvs": {f"{name}-sub-tlv": [entry]}}

    def entry(ls_id, n, **body):
        return {"lsa-id": ls_id, "adv-router": f"192.0.2.{n}", "ospfv2": {"body": body}}

    def opaque(ls_id, n, kind, content):
        return entry(ls_id, n, opaque={f"{kind}-opaque": content})

    routers = [entry(f"192.0.2.{n}", n, router={"links": {"link": [
        {"type": types[kind], "link-id": far, "link-data": data, "topologies": {"topology": [{"metric": metric}]}}
        for kind, far, data, metric in router_links(n)]}}) for n in ROUTERS]
    network = entry(DR, 3, network={"network-mask": "255.255.255.0",
                                    "attached-routers": {"attached-router": ["192.0.2.2", "192.0.2.3"]}})
    others = [opaque("7.0.0.2", 3, "extended-prefix", {f"{module}:extended-prefix-range-tlvs": {
        "extended-prefix-range-tlv": [{"prefix": "198.51.100.0/32", "range-size": 2,
                                       **sids("prefix-sid", ["m"], "index-value", 100)}]}})]
    for n in ROUTERS:
        first = {"sid-sub-tlv": {"sid": 10000 * n}} if is_draft else {"label-value": 10000 * n}
        others += [opaque("4.0.0.0", n, "ri", {f"{module}:sid-range-tlvs": {"sid-range-tlv": [{"range-size": 1000, **first}]}}),
                   opaque("7.0.0.1", n, "extended-prefix", {"extended-prefix-tlv": [
                       {"route-type": "intra-area", "flags": {"extended-prefix-flags": ["ietf-ospf:node-flag"]},
                        "prefix": f"192.0.2.{n}/32", **sids("prefix-sid", ["np", "e"][:n - 1], "index-value", n)}]})]
    others += [opaque("8.0.0.1", n, "extended-link", {"extended-link-tlv": {
        "type": types[kind], "link-id": far, "link-data": data,
        **sids("lan-" * link.is_lan + "adj-sid", ["vi"], "label-value", link.sid,
               **{"neighbor-router-id": "192.0.2.3"} if link.is_lan else {})}})
               for n, link, kind, far, data in links_with_sids()]
    database = [{"lsa-type": kind, "area-scope-lsas": {"area-scope-lsa": entries}}
                for kind, entries in ((1, routers), (2, [network]), (10, others))]
    yield json.dumps({"ietf-routing:routing": {"control-plane-protocols": {"control-plane-protocol": [
        {"type": "ietf-ospf:ospfv2", "name": "core", "ietf-ospf:ospf": {"areas": {"area": [
            {"area-id": "0.0.0.0", "database": {"area-scope-lsa-type": database}}]}}}]}}}, indent=1)


TEXTS = {"iosxr-isis": lambda: ios_isis(True), "iosxe-isis": lambda: ios_isis(False),
         "junos-isis": junos_isis, "vrp-isis": vrp_isis, "sros-isis-xml": sros_xml,
         "sros-isis-json": lambda: [json.dumps({"nokia-state:isis": [{"database": sros_database()}]}, indent=1)],
         "iosxr-ospf": lambda: ios_ospf("iosxr"), "iosxe-ospf": lambda: ios_ospf("iosxe"),
         "frr-ospf": lambda: ios_ospf("frr"), "junos-ospf": junos_ospf, "frr-ospf-json": frr_ospf_json,
         "ietf-ospf": lambda: ietf_ospf(False), "ietf-ospf-draft": lambda: ietf_ospf(True)}
CAPTURES = {"isis-capture": lambda: p.capture(*lsps(), p.csnp(*lsps())),
            "ospf-capture": lambda: p.capture(p.description(*lsas()), p.update(*lsas(), password=PASSWORD.encode()))}


def text(form):
    return "\n".join(TEXTS[form]()) + "\n"


if __name__ == "__main__":
    p.write(CAPTURES[sys.argv[1]]() if sys.argv[1] in CAPTURES else text(sys.argv[1]).encode())
