"""Networks that are more than one IS-IS level: areas, levels, two IGPs, and SR policies beside LDP."""
import random
from typing import Iterator, Sequence

from ietf import EXTENSIONS, SPF, Node, Router, entries
from wiring import LINKS, LOOPBACKS, METRICS, mesh

FEWEST_ROUTERS = 12
ALL_LOOPBACKS = [{"index": 1, "prefix": f"{LOOPBACKS - 1}/12", "min-length": 32}]
RED = 1


class Network:
    def __init__(self, count: int, rng: random.Random) -> None:
        srgb_size = max(8000, 3 * count)
        self.routers, self.rng, self.links = [Router(number, srgb_size) for number in range(count)], rng, 0

    def link(self, *ends: Router) -> list[tuple[Router, str]]:
        self.links += 1
        return [(router, router.add_port(str(LINKS + 2 * self.links + side), 31)) for side, router in enumerate(ends)]

    def mesh(self, routers: Sequence[Router], degree: int = 4) -> Iterator[tuple[Router, str, int]]:
        """Links the routers, and gives each end with its metric."""
        for near, far in mesh(len(routers), degree, self.rng):
            metric = self.rng.choice(METRICS)
            yield from ((router, port, metric) for router, port in self.link(routers[near], routers[far]))


def areas(network: Network) -> None:
    """Two ABRs, and in each OSPF area a chain of five routers from one to the other."""
    first, second, *others = network.routers
    first.run_ospf()
    second.run_ospf()
    chains = [others[at:at + 5] for at in range(0, len(others), 5)]
    backbone: list[Router] = []
    for area, inside in enumerate([backbone] + chains):
        for router in inside:
            router.run_ospf(area)
        for pair in zip([first, *inside], [*inside, second]):
            for router, port in network.link(*pair):
                router.add_ospf_circuit(port, 10, area)


def add_level(network: Network, routers: Sequence[Router], level: str, degree: int) -> None:
    """Only chords are red, so algorithm 128 always has the ring."""
    for number, (near, far) in enumerate(mesh(len(routers), degree, network.rng)):
        metric, attributes = network.rng.choice(METRICS), Node({"min-delay": network.rng.randint(1, 20) * 100})
        if number >= len(routers) and number % 4 == 0:
            attributes["admin-group"] = [RED]
        for router, port in network.link(routers[near], routers[far]):
            router.add_isis_circuit(port, metric).update({"level-type": level, EXTENSIONS + "flex-algo-attributes": attributes})


def levels(network: Network) -> None:
    """A fifth is level 2 alone. Level-1 areas of about twenty have two borders each, which leak all loopbacks
    and define algorithm 128: the least delay, without red links."""
    count = len(network.routers)
    core, rest = network.routers[:count // 5], network.routers[count // 5:]
    for router in core:
        router.run_isis(area=0)
    area_count, borders = max(2, len(rest) // 20), []
    for area in range(area_count):
        members = rest[area * len(rest) // area_count:(area + 1) * len(rest) // area_count]
        borders += [members[0], members[len(members) // 2]]
        for router in members:
            router.run_isis("level-all" if router in borders[-2:] else "level-1", area + 1)
        add_level(network, members, "level-1", 3)
    add_level(network, network.rng.sample(core + borders, len(core + borders)), "level-2", 4)
    for router in network.routers:
        router.protocols["isis"][EXTENSIONS + "flex-algo"] = [{"algorithm": 128}]
        router.add_sid(EXTENSIONS + "flex-algo-128", count + router.number + 1)
    for router in borders:
        router.protocols["isis"][EXTENSIONS + "flex-algo"][0]["definition"] = {
            "metric-type": "min-delay", "exclude-any": [RED], "prefix-metric": True}
        router.protocols["isis"][EXTENSIONS + "redistribute"] = [{
            "index": 1, "protocol": "isis", "instance": "core", "from-level": 2, "to-level": 1, "default-action": "reject",
            "term": [{"index": 1, "action": "accept", "prefix-range": ALL_LOOPBACKS}]}]


def two_igps(network: Network) -> None:
    """OSPF beside IS-IS on every link of a mesh, both with SR."""
    for router in network.routers:
        router.run_isis()
        router.run_ospf()
    for router, port, metric in network.mesh(network.routers):
        router.add_isis_circuit(port, metric)
        router.add_ospf_circuit(port, metric)


def redistribution(network: Network) -> None:
    """An IS-IS mesh and an OSPF mesh. Two borders redistribute loopbacks both ways, and tags keep them from coming back."""
    first, second, *others = network.routers
    halves = [half[:len(half) // 2] + [first] + half[len(half) // 2:] + [second]
              for half in (others[:len(others) // 2], others[len(others) // 2:])]
    for router in halves[0]:
        router.run_isis()
    for router in halves[1]:
        router.run_ospf()
    for router, port, metric in network.mesh(halves[0]):
        router.add_isis_circuit(port, metric)
    for router, port, metric in network.mesh(halves[1]):
        router.add_ospf_circuit(port, metric)
    for router in first, second:
        for into, source, tag in ("isis", "ospf", 1), ("ospf", "isis", 2):
            router.protocols[into][EXTENSIONS + "redistribute"] = [{
                "index": 1, "protocol": source, "instance": "core", "tag": tag, "default-action": "reject",
                "term": [{"index": 1, "action": "reject", "tag": [3 - tag]},
                         {"index": 2, "action": "accept", "prefix-range": ALL_LOOPBACKS}]}]


def add_policies(headend: Router, others: Sequence[Router], rng: random.Random) -> None:
    """Two explicit policies, of which one falls back on a dynamic path, and two dynamic ones."""
    lists: list[Node] = []
    policies: list[Node] = []
    for color in range(1, 5):
        via, end = rng.sample(others, 2)
        paths: list[Node] = []
        if color <= 2:
            lists.append({"name": f"list{color}", "segment": [
                {"index": 1, "prefix": f"{via.loopback}/32"}, {"index": 2, "label": 16000 + end.number + 1}]})
            paths.append({"discriminator": 1, "preference": 200, "segment-list": [{"name": f"list{color}"}]})
        if color >= 2:
            paths.append({"discriminator": 2, "dynamic": {"metric-type": "igp" if color == 2 else "te"}})
        policies.append({"name": f"policy{color}", "color": color, "endpoint": end.loopback,
                         "binding-sid": 15900 + color, "candidate-path": paths})
    headend.routing[EXTENSIONS + "sr-policies"] = {"segment-list": lists, "policy": policies}


def add_mapping_server(server: Router, mapped: Sequence[Router]) -> None:
    entries(server.bindings, "mapping-server", "policy").append({"name": "ldp", "entries": {"mapping-entry": [
        {"prefix": f"{mapped[0].loopback}/32", "algorithm": SPF, "start-sid": mapped[0].number + 1, "range": len(mapped)}]}})
    server.igp("isis")["ietf-isis-sr-mpls:segment-routing"]["bindings"] = {"advertise": {"policies": ["ldp"]}}


def policies_ldp(network: Network) -> None:
    """A mesh that prefers SR to LDP, where every tenth router has four policies. A third of the routers have only
    LDP, in chains of five between two routers of the mesh. Two mapping servers give them SIDs."""
    core = network.routers[:2 * len(network.routers) // 3]
    legacy = [Router(number, 0) for number in range(len(core), len(network.routers))]
    network.routers = core + legacy
    for router in network.routers:
        router.run_isis()
    for router, port, metric in network.mesh(core):
        router.add_isis_circuit(port, metric)
        router.add_ldp_interface(port)
        router.interfaces[-1][EXTENSIONS + "traffic-engineering"] = {"te-metric": network.rng.choice(METRICS)}
    for at in range(0, len(legacy), 5):
        start, end = network.rng.sample(core, 2)
        for pair in zip([start, *legacy[at:at + 5]], [*legacy[at:at + 5], end]):
            for router, port in network.link(*pair):
                router.add_isis_circuit(port, 50)
                router.add_ldp_interface(port)
    for router in core:
        router.protocols["isis"][EXTENSIONS + "prefer-sr"] = True
    for router in core[::10]:
        add_policies(router, [other for other in core if other is not router], network.rng)
    for router in core[1], core[len(core) // 2]:
        add_mapping_server(router, legacy)


DESIGNS = {design.__name__.replace("_", "-"): design for design in (areas, levels, two_igps, redistribution, policies_ldp)}
