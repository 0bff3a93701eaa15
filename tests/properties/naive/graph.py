"""The adjacencies that are left after a failure, and the shortest paths over them."""
import collections
import functools
import itertools
import math

from .configs import MODULE, Port, at

ISIS_MAX_METRIC, OSPF_MAX_METRIC = 16777215, 65535


class Adjacency(collections.namedtuple("Adjacency", "scope near interface far far_interface")):
    """Its ends are instances."""

    @property
    def circuit(self):
        return self.near.circuits[self.scope][self.interface]

    @property
    def ports(self):
        return Port(self.near.router, self.interface), Port(self.far.router, self.far_interface)

    @property
    def has_ldp(self):
        return self.interface in self.near.router.ldp_ports and self.far_interface in self.far.router.ldp_ports

    @property
    def igp_metric(self):
        metric = OSPF_MAX_METRIC if "stub-router" in self.near.body else self.near.metric(self.circuit)
        return math.inf if metric == ISIS_MAX_METRIC else max(metric, 1)


def shortest(source, edges):
    """`edges` maps an instance to its adjacencies with their metrics. Gives each instance's distance and first hops."""
    found, waiting = {source: (0, frozenset())}, [source]
    for near in waiting:
        for adjacency, metric in edges.get(near, ()) if near is source or not near.is_overloaded else ():
            distance, hops = found[near][0] + metric, found[near][1] or frozenset([adjacency])
            known_distance, known_hops = found.get(adjacency.far, (math.inf, frozenset()))
            if distance < known_distance or (distance == known_distance < math.inf and not hops <= known_hops):
                found[adjacency.far] = distance, hops if distance < known_distance else hops | known_hops
                waiting.append(adjacency.far)
    return found


class Graph:
    """`failed` holds routers and ports."""

    def __init__(self, configs, failed=frozenset(), intact=None):
        self.configs, self.failed, self.intact = configs, failed, intact or self
        self.instances = [instance for instance in configs.instances if instance.router not in failed]
        self.adjacencies = collections.defaultdict(list)
        self.down = set()
        for ports in configs.links:
            working = [port for port in ports if port not in failed and port.router not in failed]
            self.down |= set(ports) - set(working if len(ports) > 2 or len(working) == 2 else ())
            for near, far in itertools.permutations(working, 2):
                for one, other in itertools.product(near.router.instances, far.router.instances):
                    for scope in one.scopes:
                        if near.name in one.circuits[scope] and far.name in other.circuits.get(scope, ()):
                            self.adjacencies[scope].append(Adjacency(scope, one, near.name, other, far.name))
        for name in "definition", "edges", "paths", "is_border", "joined_to":
            setattr(self, name, functools.cache(getattr(self, name)))

    def definition(self, scope):
        """Of algorithm 128. All have one priority, so the highest ID wins (RFC 9350, 5.3)."""
        offers = [each for each in self.instances if scope in each.circuits and each.flex and "definition" in each.flex]
        return max(offers, key=lambda each: each.router.id).flex["definition"] if offers else None

    def takes_part(self, instance, scope, algorithm):
        return algorithm < 128 or bool(instance.has_sr and instance.flex and self.definition(scope) is not None)

    def parallel_to(self, adjacency):
        """With itself. A LAN is parallel to nothing."""
        group = [each for each in self.adjacencies[adjacency.scope] if (each.near, each.far) == (adjacency.near, adjacency.far)
                 and any(set(ports) == set(each.ports) for ports in self.configs.links)]
        return group if adjacency in group else [adjacency]

    def flex_metric(self, adjacency):
        def attributes(of):
            return at(of.circuit, MODULE + "flex-algo-attributes", default={})

        definition = self.definition(adjacency.scope)
        kind = definition.get("metric-type", "igp")
        if set(attributes(adjacency).get("admin-group", ())) & set(definition.get("exclude-any", ())):
            return math.inf
        if kind == "bandwidth":
            total = sum(int(attributes(each)["bandwidth"]) for each in self.parallel_to(adjacency))
            return max(1, int(definition["reference-bandwidth"]) // total)
        return adjacency.igp_metric if kind == "igp" else attributes(adjacency)["te-metric" if kind == "te" else kind]

    def edges(self, scope, algorithm):
        found = collections.defaultdict(list)
        for each in self.adjacencies[scope]:
            if self.takes_part(each.near, scope, algorithm) and self.takes_part(each.far, scope, algorithm):
                found[each.near].append((each, each.igp_metric if algorithm < 128 else self.flex_metric(each)))
        return found

    def paths(self, source, scope, algorithm=0):
        return shortest(source, self.edges(scope, algorithm))

    def is_border(self, instance):
        """An ABR needs an interface that is up in the backbone (RFC 3509, 2.1)."""
        return len(instance.scopes) > 1 and any(
            Port(instance.router, name) not in self.down for scope in instance.scopes if scope.is_backbone
            for name in instance.circuits[scope])

    def joined_to(self, instance):
        """The instances that it floods to, across levels and areas."""
        found = [instance]
        for near in found:
            found += {each.far for scope in near.scopes for each, _ in self.edges(scope, 0).get(near, ())} - set(found)
        return found
