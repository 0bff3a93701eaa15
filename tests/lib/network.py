"""Builds test networks: from Python, or from a short description on stdin.

    defaults KEY=VALUE...             settings of the routers that follow
    router NAME... KEY=VALUE...       (a router that is only named in a link takes the defaults)
    link A B [C...] KEY=VALUE...      a value "x/y" gives each end its own
    sid|local ROUTER PREFIX VALUE KEY=VALUE...
    map ROUTER PREFIX VALUE KEY=VALUE...
    adj ROUTER INTERFACE VALUE KEY=VALUE...

Router n, counting from 1, has loopback 192.0.2.n/32 with index n, system ID 0000.0000.000n, the
SRGB 16000-23999 and the SRLB 15000-15999. Its interfaces are eth0, eth1 and so on, in the order of
its links. The keys are the arguments of the methods below; after a value or another key, KEY alone is true. `set` takes JSON
that is merged into the IGP instance or interface.
"""
import itertools
import json
import os
import sys

IETF = "urn:ietf:params:xml:ns:yang:"
ALGORITHMS = ["ietf-segment-routing-common:prefix-sid-algorithm-shortest-path",
              "ietf-segment-routing-common:prefix-sid-algorithm-strict-spf"]
LEVELS = {1: "level-1", 2: "level-2", 12: "level-all"}


def merge(into, extra):
    for key, value in extra.items():
        if isinstance(value, dict) and isinstance(into.get(key), dict):
            merge(into[key], value)
        else:
            into[key] = value
    return into


def block(text):
    """'100-199,500-599' as list entries."""
    return [dict(zip(("lower-bound", "upper-bound"), map(int, part.split("-"))))
            for part in text.split(",")]


def sid_entry(prefix, value, algorithm=0, absolute=False, range=None, hop=None):
    entry = {"prefix": prefix, "algorithm": ALGORITHMS[algorithm], "start-sid": value}
    if absolute:
        entry["value-type"] = "absolute"
    if range is not None:
        entry["range"] = range
    if hop:
        entry["last-hop-behavior"] = hop
    return entry


class Router:
    """`igp` names its instances, as "isis", "ospf", "ospf3", "isis:NAME", "isis+ospf" or "none"."""

    def __init__(self, name, number, igp="isis", index=None, index6=None, hop=None,
                 srgb="16000-23999", srlb="15000-15999", sr=True, level=2, area="49.0001",
                 ospf_area=0, id=None, mt=False, xml=False, set=None, own_srgb=None):
        self.name, self.number, self.xml = name, number, xml
        self.loopback = f"192.0.{2 + number // 256}.{number % 256}"
        self.interfaces, self.instances, self.sr_mpls = [], {}, {}
        self.sr, self.ospf_area, self.mt, self.link_count = sr, ospf_area, mt, 0
        self.routing = {"router-id": self.loopback}
        for position, spec in enumerate([] if igp == "none" else igp.split("+")):
            self.add_instance(spec, level, area, id, own_srgb and own_srgb.split("+")[position])
            merge(self.instances[spec], set or {})
        for key, text in ("srgb", srgb), ("srlb", srlb):
            if text != "none":
                self.sr_mpls[key] = {key: block(text)}
        addresses = [f"{self.loopback}/32"]
        if index6 is not None:
            addresses.append(f"2001:db8::{number}/128")
        self.add_interface("lo", addresses, {"passive": True})
        for prefix, value in zip(addresses, (number if index is None else index, index6)):
            if value != "none" and sr:
                self.bind("connected-prefix-sid-map", "connected-prefix-sid",
                          sid_entry(prefix, value, hop=hop))

    def add_instance(self, spec, level, area, id, own_srgb):
        body = self.instances[spec] = {}
        module = "ietf-isis-sr-mpls" if spec.startswith("isis") else "ietf-ospf-sr-mpls"
        if spec.startswith("isis"):
            body.update({"level-type": LEVELS[level], "area-address": area.split(","),
                         "system-id": id or f"0000.0000.{self.number:04}"})
        if self.mt:
            body["topologies"] = {"topology": [{"name": "v6"}]}
            self.routing["ribs"] = {"rib": [{"name": "v6", "address-family": "ietf-routing:ipv6"}]}
        if self.sr:
            body[f"{module}:segment-routing"] = {"enabled": True}
        if own_srgb and own_srgb != "none":
            body[f"{module}:protocol-srgb"] = {"srgb": block(own_srgb)}

    def area(self, body, number):
        areas = body.setdefault("areas", {}).setdefault("area", [])
        for area in areas:
            if area["area-id"] == f"0.0.0.{number}":
                return area
        areas.append({"area-id": f"0.0.0.{number}"})
        if self.sr:
            areas[-1]["ietf-ospf-sr-mpls:segment-routing"] = {}
        return areas[-1]

    def add_interface(self, name, addresses, settings, igp=None, area=None, metric=None):
        kind = "softwareLoopback" if name.startswith("lo") else "ethernetCsmacd"
        self.interfaces.append({"name": name, "type": f"iana-if-type:{kind}"})
        for address in addresses:
            ip, length = address.split("/")
            family = self.interfaces[-1].setdefault(f"ietf-ip:ipv{6 if ':' in ip else 4}", {})
            family.setdefault("address", []).append({"ip": ip, "prefix-length": int(length)})
        for spec, body in self.instances.items():
            if igp and spec not in igp.split("+"):
                continue
            is_isis = spec.startswith("isis")
            circuit = {"name": name}
            if metric is not None:
                circuit.update({"metric": {"value": metric}} if is_isis else {"cost": metric})
            module = "ietf-isis-sr-mpls" if is_isis else "ietf-ospf-sr-mpls"
            merge(circuit, json.loads(json.dumps(settings).replace("SR:", f"{module}:")))
            parent = body if is_isis else self.area(body, self.ospf_area if area is None else area)
            parent.setdefault("interfaces", {}).setdefault("interface", []).append(circuit)

    def circuits(self, name):
        """Each instance's entry for an interface, with its SR module."""
        for spec, body in self.instances.items():
            for parent in [body] + body.get("areas", {}).get("area", []):
                for circuit in parent.get("interfaces", {}).get("interface", []):
                    if circuit["name"] == name:
                        yield circuit, f"ietf-{spec[:4]}-sr-mpls"

    def bind(self, container, name, entry):
        bindings = self.sr_mpls.setdefault("bindings", {})
        bindings.setdefault(container, {}).setdefault(name, []).append(entry)

    def sid(self, prefix, value, owned=True, node=None, igp=None, area=None, metric=None, **more):
        """A connected SID, on a new loopback unless the router has the prefix or `owned` is false."""
        if owned and f'"{prefix.split("/")[0]}"' not in json.dumps(self.interfaces):
            settings = {"passive": True, **({} if node is None else {"node-flag": node})}
            self.add_interface(f"lo{len(self.interfaces)}", [prefix], settings, igp, area, metric)
        if value != "none":
            self.bind("connected-prefix-sid-map", "connected-prefix-sid",
                      sid_entry(prefix, value, **more))

    def local(self, prefix, value, **more):
        self.bind("local-prefix-sid", "local-prefix-sid", sid_entry(prefix, value, **more))

    def map(self, prefix, value, policy="mappings", advertise=True, **more):
        server = self.sr_mpls.setdefault("bindings", {}).setdefault("mapping-server", {})
        policies = server.setdefault("policy", [])
        if policy not in [known["name"] for known in policies]:
            policies.append({"name": policy, "entries": {"mapping-entry": []}})
            for spec, body in self.instances.items() if advertise else ():
                bindings = body[f"ietf-{spec[:4]}-sr-mpls:segment-routing"].setdefault("bindings", {})
                bindings.setdefault("advertise", {}).setdefault("policies", []).append(policy)
        entries = next(known for known in policies if known["name"] == policy)["entries"]
        entries["mapping-entry"].append(sid_entry(prefix, value, **more))

    def adj(self, interface, value, absolute=True, protected=False, weight=None, neighbor=None):
        for circuit, module in self.circuits(interface):
            entry = {"value": value, "value-type": "absolute" if absolute else "index"}
            if protected:
                entry["protected"] = True
            if weight is not None:
                entry["weight"] = weight
            if neighbor:
                entry["neighbor-system-id" if "isis" in module else "neighbor-id"] = neighbor
            settings = circuit.setdefault(f"{module}:segment-routing", {})
            settings.setdefault("adjacency-sid", {}).setdefault("adj-sids", []).append(entry)

    def add_link_end(self, addresses, metric=None, type="point-to-point", level=None, area=None,
                     igp=None, tilfa=False, group=None, protection=None, set=None, bare=False):
        """`tilfa` is true, or its tie-breakers in order of preference, as "node+srlg"."""
        settings = {} if type == "none" else {"interface-type": type}
        if level:
            settings["level-type"] = LEVELS[level]
        if tilfa:
            names = {"node": "node-protection", "srlg": "srlg-disjoint"}
            breakers = {} if tilfa is True else {
                names[word]: {"priority": 10 + rank} for rank, word in enumerate(tilfa.split("+"))}
            settings["fast-reroute"] = {"lfa": {"SR:ti-lfa": {
                "enabled": True, **({"selection-tie-breakers": breakers} if breakers else {})}}}
        adjacency = {}
        if group is not None:
            adjacency["advertise-adj-group-sid"] = [{"group-id": group}]
        if protection:
            adjacency["advertise-protection"] = protection
        if adjacency:
            settings["SR:segment-routing"] = {"adjacency-sid": adjacency}
        name = f"eth{self.link_count}"
        self.link_count += 1
        self.add_interface(name, [] if bare else addresses, merge(settings, set or {}), igp, area, metric)
        return name

    def data(self):
        routing = dict(self.routing)
        types = {"isis": "ietf-isis:isis", "ospf": "ietf-ospf:ospfv2", "ospf3": "ietf-ospf:ospfv3"}
        protocols = [{"type": types[spec.split(":")[0]], "name": (spec + ":core").split(":")[1],
                      f"ietf-{spec[:4]}:{spec[:4]}": body} for spec, body in self.instances.items()]
        if protocols:
            routing["control-plane-protocols"] = {"control-plane-protocol": protocols}
        if self.sr_mpls:
            routing["ietf-segment-routing:segment-routing"] = {
                "ietf-segment-routing-mpls:sr-mpls": self.sr_mpls}
        return {"ietf-interfaces:interfaces": {"interface": self.interfaces},
                "ietf-routing:routing": routing}


def to_xml(data, indent=""):
    """RFC 7951 data as XML. A value that starts with a module's name is taken for an identity."""
    lines = []
    for member, values in data.items():
        module, _, name = member.rpartition(":")
        for value in values if isinstance(values, list) else [values]:
            tag = name + (f' xmlns="{IETF}{module}"' if module else "")
            if isinstance(value, dict):
                lines.append(f"{indent}<{tag}>\n{to_xml(value, indent + '  ')}{indent}</{name}>\n")
                continue
            text = json.dumps(value) if isinstance(value, bool) else str(value)
            if text.startswith(("ietf-", "iana-")) and ":" in text:
                tag += f' xmlns:x="{IETF}{text.split(":")[0]}"'
                text = "x:" + text.split(":")[1]
            text = text.replace("&", "&amp;").replace("<", "&lt;")
            lines.append(f"{indent}<{tag}>{text}</{name}>\n")
    return "".join(lines)


class Network:
    def __init__(self, **defaults):
        self.routers, self.defaults, self.link_count = {}, defaults, 0

    def router(self, name, **settings):
        if name not in self.routers:
            self.routers[name] = Router(name, len(self.routers) + 1, **{**self.defaults, **settings})
        return self.routers[name]

    def link(self, *names, ipv6=False, **settings):
        """A setting that is a tuple has a value for each end. Returns the interfaces' names."""
        self.link_count += 1
        if len(names) > 2:
            settings.setdefault("type", "broadcast")
        interfaces = []
        for end, name in enumerate(names):
            addresses = [f"10.{self.link_count // 256}.{self.link_count % 256}.{end + 1}/24"]
            if ipv6:
                addresses.append(f"2001:db8:{self.link_count}::{end + 1}/64")
            own = {key: value[end] if isinstance(value, tuple) else value
                   for key, value in settings.items()}
            interfaces.append(self.router(name).add_link_end(addresses, **own))
        return interfaces

    def write(self, directory):
        os.makedirs(directory, exist_ok=True)
        for name, router in self.routers.items():
            with open(f"{directory}/{name}.{'xml' if router.xml else 'json'}", "w") as file:
                data = router.data()
                file.write(to_xml(data) if router.xml else json.dumps(data, indent=2) + "\n")


def parse_value(text):
    if text.isdigit() or text in ("true", "false", "null") or text.startswith("{"):
        return json.loads(text)
    return text


def parse(text):
    network = Network()
    for line in text.splitlines():
        verb, *words = line.split() or [None]
        count = {"sid": 3, "local": 3, "map": 3, "adj": 3, "defaults": 0}.get(
            verb, len(list(itertools.takewhile(lambda word: "=" not in word, words))))
        settings = {}
        for key, _, value in (word.partition("=") for word in words[count:]):
            per_end = verb == "link" and "/" in value
            settings[key] = tuple(map(parse_value, value.split("/"))) if per_end else parse_value(value or "true")
        if verb == "defaults":
            network.defaults = settings
        elif verb == "router":
            for name in words[:count]:
                network.router(name, **settings)
        elif verb == "link":
            network.link(*words[:count], **settings)
        elif verb:
            getattr(network.router(words[0]), verb)(words[1], parse_value(words[2]), **settings)
    return network


if __name__ == "__main__":
    parse(sys.stdin.read()).write(sys.argv[1])
