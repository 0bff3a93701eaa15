"""Builds a router as RFC 7951 JSON, with TI-LFA on every link if it runs SR."""
import json
from typing import Any

from wiring import LOOPBACKS, Port, system_id

SPF = "ietf-segment-routing-common:prefix-sid-algorithm-shortest-path"
EXTENSIONS = "srkit-extensions:"
Node = dict[str, Any]


def entries(parent: Node, container: str, name: str) -> list[Node]:
    found: list[Node] = parent.setdefault(container, {}).setdefault(name, [])
    return found


class Router:
    """An SRGB size of 0 is a router without SR. Its protocols are keyed by "isis", "ospf" and "ldp"."""

    def __init__(self, number: int, srgb_size: int) -> None:
        self.number, self.srgb_size, self.has_sr = number, srgb_size, srgb_size > 0
        self.loopback = str(LOOPBACKS + number)
        self.interfaces: list[Node] = []
        self.protocols: dict[str, Node] = {}
        self.bindings: Node = {}
        self.routing: Node = {}
        self.add_interface("lo", "softwareLoopback", self.loopback, 32)
        self.add_sid(SPF, number + 1)

    def add_interface(self, name: str, kind: str, address: str, length: int) -> None:
        self.interfaces.append({"name": name, "type": f"iana-if-type:{kind}",
                                "ietf-ip:ipv4": {"address": [{"ip": address, "prefix-length": length}]}})

    def add_sid(self, algorithm: str, index: int) -> None:
        entries(self.bindings, "connected-prefix-sid-map", "connected-prefix-sid").append(
            {"prefix": f"{self.loopback}/32", "algorithm": algorithm, "start-sid": index})

    def run_isis(self, level: str = "level-2", area: int = 1) -> None:
        self.protocols["isis"] = {"type": "ietf-isis:isis", "name": "core", "ietf-isis:isis": {
            "level-type": level, "area-address": [f"49.{area:04}"], "system-id": system_id(self.number),
            "interfaces": {"interface": [{"name": "lo", "passive": True}]},
            "ietf-isis-sr-mpls:segment-routing": {"enabled": self.has_sr}}}

    def run_ospf(self, area: int = 0) -> None:
        self.protocols["ospf"] = {"type": "ietf-ospf:ospfv2", "name": "core", "ietf-ospf:ospf": {
            "ietf-ospf-sr-mpls:segment-routing": {"enabled": self.has_sr}}}
        self.ospf_circuits(area).append({"name": "lo", "passive": True})

    def igp(self, protocol: str) -> Node:
        body: Node = self.protocols[protocol][f"ietf-{protocol}:{protocol}"]
        return body

    def ospf_circuits(self, number: int) -> list[Node]:
        areas, area_id = entries(self.igp("ospf"), "areas", "area"), f"0.0.{number >> 8}.{number & 255}"
        area = next((each for each in areas if each["area-id"] == area_id), None)
        if not area:
            area = {"area-id": area_id, "ietf-ospf-sr-mpls:segment-routing": {}}
            areas.append(area)
        return entries(area, "interfaces", "interface")

    def add_port(self, address: str, length: int) -> str:
        name = f"eth{len(self.interfaces) - 1}"
        self.add_interface(name, "ethernetCsmacd", address, length)
        return name

    def add_isis_circuit(self, name: str, metric: int, kind: str = "point-to-point") -> Node:
        circuit = {"name": name, "interface-type": kind, "metric": {"value": metric},
                   "fast-reroute": {"lfa": {"ietf-isis-sr-mpls:ti-lfa": {"enabled": self.has_sr}}}}
        entries(self.igp("isis"), "interfaces", "interface").append(circuit)
        return circuit

    def add_ospf_circuit(self, name: str, metric: int, area: int = 0) -> None:
        self.ospf_circuits(area).append({"name": name, "interface-type": "point-to-point", "cost": metric,
                                         "fast-reroute": {"lfa": {"ietf-ospf-sr-mpls:ti-lfa": {"enabled": self.has_sr}}}})

    def add_ldp_interface(self, name: str) -> None:
        ldp = self.protocols.setdefault("ldp", {"type": "ietf-mpls-ldp:mpls-ldp", "name": "ldp",
                                                "ietf-mpls-ldp:mpls-ldp": {"discovery": {}}})
        entries(ldp["ietf-mpls-ldp:mpls-ldp"]["discovery"], "interfaces", "interface").append(
            {"name": name, "address-families": {"ipv4": {}}})

    def text(self) -> str:
        routing = {"router-id": self.loopback,
                   "control-plane-protocols": {"control-plane-protocol": list(self.protocols.values())}, **self.routing}
        if self.has_sr:
            routing["ietf-segment-routing:segment-routing"] = {"ietf-segment-routing-mpls:sr-mpls": {
                "bindings": self.bindings,
                "srgb": {"srgb": [{"lower-bound": 16000, "upper-bound": 16000 + self.srgb_size - 1}]},
                "srlb": {"srlb": [{"lower-bound": 15000, "upper-bound": 15999}]}}}
        return json.dumps({"ietf-interfaces:interfaces": {"interface": self.interfaces},
                           "ietf-routing:routing": routing}, indent=2)


def ietf(number: int, ports: list[Port], srgb_size: int) -> str:
    """A router of one IS-IS level."""
    router = Router(number, srgb_size)
    router.run_isis()
    for address, length, metric in ports:
        router.add_isis_circuit(router.add_port(address, length), metric, "point-to-point" if length == 31 else "broadcast")
    return router.text()
