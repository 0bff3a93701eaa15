"""Reads the IETF JSON that random_network.py and the benchmark's generator write."""
import collections
import ipaddress
import json
import pathlib

MODULE = "srkit-extensions:"
ALGORITHMS = {"prefix-sid-algorithm-shortest-path": 0, "prefix-sid-algorithm-strict-spf": 1, "flex-algo-128": 128}
LEVELS = {"level-1": [1], "level-2": [2], "level-all": [1, 2]}

Sid = collections.namedtuple("Sid", "index last_hop")
Port = collections.namedtuple("Port", "router name")


class Scope(collections.namedtuple("Scope", "igp level area")):
    """An IS-IS level, with the area if it is level 1; or an OSPF area, whose level is 0."""

    @property
    def is_backbone(self):
        return self.level == 2 or self.area == "0.0.0.0"


def at(node, *path, default=()):
    for name in path:
        node = node.get(name, {})
    return default if node == {} else node


def labels_of(ranges):
    return [label for each in ranges for label in range(each["lower-bound"], each["upper-bound"] + 1)]


class Instance:
    def __init__(self, router, entry, srgb):
        self.router, self.entry = router, entry
        self.protocol = "isis" if "isis" in entry["type"] else "ospf"
        self.igp, self.is_isis = (self.protocol, entry["name"]), self.protocol == "isis"
        self.body = body = entry[f"ietf-{self.protocol}:{self.protocol}"]
        self.sr = at(body, f"ietf-{self.protocol}-sr-mpls:segment-routing", default={})
        self.has_sr = self.sr.get("enabled", False)
        self.srgb = labels_of(at(body, f"ietf-{self.protocol}-sr-mpls:protocol-srgb", "srgb") or srgb)
        self.distance = next(iter(body.get("preference", {}).values()), 115 if self.is_isis else 110)
        self.is_overloaded = "overload" in body
        self.flex = next(iter(entry.get(MODULE + "flex-algo", [])), None)
        self.redistributions = entry.get(MODULE + "redistribute", [])
        self.areas = {Scope(self.igp, 0, area["area-id"]): area for area in at(body, "areas", "area")}
        self.circuits = {scope: {circuit["name"]: circuit for circuit in at(area, "interfaces", "interface")}
                         for scope, area in self.areas.items()}
        for level in LEVELS[body["level-type"]] if self.is_isis else ():
            self.circuits[Scope(self.igp, level, body["area-address"][0] if level == 1 else "")] = {
                circuit["name"]: circuit for circuit in at(body, "interfaces", "interface")
                if level in LEVELS[circuit.get("level-type", "level-all")]}
        self.scopes = list(self.circuits)

    def __repr__(self):
        return f"{self.router.name}/{self.igp[1]}"

    @property
    def has_room(self):
        """Whether its SRGB holds every index that the generators give."""
        return len(self.srgb) > 500

    def metric(self, circuit):
        return at(circuit, "metric", "value", default=10) if self.is_isis else circuit.get("cost", 0)

    def label(self, index):
        return self.srgb[index] if self.has_sr and index < len(self.srgb) else None

    def area_type(self, scope):
        return self.areas.get(scope, {}).get("area-type", ":normal-area").split(":")[1]


class Router:
    def __init__(self, name, document):
        self.name, routing = name, document["ietf-routing:routing"]
        self.id = ipaddress.ip_address(routing["router-id"])
        self.interfaces = {each["name"]: each for each in document["ietf-interfaces:interfaces"]["interface"]}
        self.addresses = {port: ipaddress.ip_interface("{ip}/{prefix-length}".format_map(each["ietf-ip:ipv4"]["address"][0]))
                          for port, each in self.interfaces.items()}
        self.loopbacks = {str(address): port for port, address in self.addresses.items() if port.startswith("lo")}
        sr_mpls = at(routing, "ietf-segment-routing:segment-routing", "ietf-segment-routing-mpls:sr-mpls", default={})
        protocols = routing["control-plane-protocols"]["control-plane-protocol"]
        instances = [Instance(self, entry, at(sr_mpls, "srgb", "srgb")) for entry in protocols if "ldp" not in entry["type"]]
        self.instances = sorted(instances, key=lambda instance: (instance.distance, instance.igp))
        self.has_sr = any(instance.has_sr for instance in instances)
        self.ldp_ports = {each["name"] for entry in protocols
                          for each in at(entry, "ietf-mpls-ldp:mpls-ldp", "discovery", "interfaces", "interface")}
        self.stitches = {"sr-to-ldp": True, "ldp-to-sr": True, **routing.get(MODULE + "ldp-interworking", {})}
        self.sids = {(each["prefix"], ALGORITHMS[each["algorithm"].split(":")[1]]):
                     Sid(each["start-sid"], each.get("last-hop-behavior", "php"))
                     for each in at(sr_mpls, "bindings", "connected-prefix-sid-map", "connected-prefix-sid")}
        self.mappings = {f"{ipaddress.ip_network(each['prefix'])[0] + step}/32": each["start-sid"] + step
                         for policy in at(sr_mpls, "bindings", "mapping-server", "policy")
                         for each in policy["entries"]["mapping-entry"] for step in range(each.get("range", 1))}
        self.policies = at(routing, MODULE + "sr-policies", "policy")
        self.segment_lists = {each["name"]: each["segment"] for each in at(routing, MODULE + "sr-policies", "segment-list")}

    def __repr__(self):
        return self.name


class Configs:
    def __init__(self, directory):
        self.routers = {path.stem: Router(path.stem, json.loads(path.read_text()))
                        for path in sorted(pathlib.Path(directory).glob("[!.]*.json"))}
        self.instances = [instance for router in self.routers.values() for instance in router.instances]
        subnets, self.owners = collections.defaultdict(list), collections.defaultdict(list)
        for router in self.routers.values():
            for name, address in router.addresses.items():
                if name.startswith("lo"):
                    self.owners[str(address)].append(router)
                else:
                    subnets[address.network].append(Port(router, name))
        self.links = list(subnets.values())
        self.fecs = sorted({(prefix, 0) for prefix in self.owners} |
                           {fec for router in self.routers.values() for fec in router.sids})

    def failures(self):
        """Each single failure by its name, with the routers and ports that it takes."""
        found = {name: {router} for name, router in self.routers.items()}
        for ports in self.links:
            names = [f"{port.router}:{port.name}" for port in ports]
            found.update({name: {port} for name, port in zip(names, ports if len(ports) > 2 else ports[:1])})
            if len(ports) > 2:
                found[f"lan:{names[0]}"] = set(ports)
            for group in self.srlgs(ports):
                found.setdefault(f"srlg:{group}", set()).update(ports)
        return found

    @staticmethod
    def srlgs(ports):
        return {group for port in ports for group in at(port.router.interfaces[port.name], MODULE + "srlgs", "srlg")}
