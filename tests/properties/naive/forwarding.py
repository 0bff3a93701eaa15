"""Label tables (RFC 8660), LDP beside them (RFC 8661), and the walk of a packet through both."""
import collections
import functools

from .configs import MODULE, at
from .routes import OWN, WITHHELD, Routes, default_hops

EXPLICIT_NULL = 0
# Stands on a stack for whichever label LDP has chosen.
Ldp = collections.namedtuple("Ldp", "prefix")
# `out` replaces the top label, and is None if the next hop cannot take the packet.
Hop = collections.namedtuple("Hop", "adjacency out")
# One without hops is the router's own prefix. `hops` is None if what the router does is not known.
Entry = collections.namedtuple("Entry", "fec label route hops")
# `steps` holds each adjacency with the stack that crosses it, `ends` each fate with the router where it is met, and
# `gaps` the adjacencies that could not take the packet.
Walk = collections.namedtuple("Walk", "steps ends gaps")


class Forwarding:
    def __init__(self, graph):
        self.graph, self.configs = graph, graph.configs
        self.local_labels = {}
        for name in "routes", "entries", "table":
            setattr(self, name, functools.cache(getattr(self, name)))

    def routes(self, fec):
        return Routes(self.graph, *fec, self.routes((fec[0], 0)) if fec[1] >= 128 else None)

    def advertised_index(self, fec, scope):
        return min((each.sid.index for each in self.routes(fec).adverts[scope].values() if each.sid and each.sid != WITHHELD),
                   default=None)

    def index(self, instance, fec, scope):
        """An advertised SID goes before a mapping (RFC 8661, 3.2.3)."""
        if not instance.has_sr:
            return None
        if (index := self.advertised_index(fec, scope)) is not None or fec[1]:
            return index
        servers = self.graph.joined_to(instance) if at(instance.sr, "bindings", "receive", default=True) else [instance]
        return min((each.router.mappings[fec[0]] for each in servers if fec[0] in each.router.mappings), default=None)

    def sr_out(self, fec, adjacency):
        far, scope = adjacency.far, adjacency.scope
        advert, is_mapped = self.routes(fec).adverts[scope].get(far), self.advertised_index(fec, scope) is None
        if advert and ((is_mapped and advert.is_attached) or (advert.sid and advert.sid.last_hop == "php")):
            return ()
        if advert and advert.sid and advert.sid.last_hop == "explicit-null":
            return (EXPLICIT_NULL,)
        index = self.index(far, fec, scope)
        if index is None or far.label(index) is None or (advert and advert.is_attached and not advert.sid):
            return None
        return (far.label(index),)

    def ldp_out(self, prefix, adjacency):
        return () if prefix in adjacency.far.router.loopbacks else (Ldp(prefix),)

    def hop(self, fec, adjacency):
        out = self.sr_out(fec, adjacency)
        if out is None and fec[1] == 0 and adjacency.has_ldp and adjacency.near.router.stitches["sr-to-ldp"]:
            out = self.ldp_out(fec[0], adjacency)
        return Hop(adjacency, out)

    def entry(self, instance, fec):
        routes = self.routes(fec)
        route, source = routes.best[instance], routes.redistributed.get(instance)
        if not route:
            return source and self.entry_at_redistribution(instance, fec, source)
        index = self.index(instance, fec, route.scope)
        lacks_sid = route.rank == OWN and not route.advert.sid and self.advertised_index(fec, route.scope) is not None
        if index is None or instance.label(index) is None or lacks_sid:
            return None
        if fec[0] in instance.router.loopbacks:
            return Entry(fec, instance.label(index), route, [])
        hops = [self.hop(fec, each) for each in route.hops if self.index(instance, fec, each.scope) is not None]
        return Entry(fec, instance.label(index), route, [hop for hop in hops if hop.out is not None] or hops)

    def entry_at_redistribution(self, into, fec, source):
        """The router is sent a label that is not the one it has in the IGP where it learnt the route."""
        routes = self.routes(fec)
        scope = next(scope for scope in into.scopes if into in routes.originated[scope])
        index = self.index(into, fec, scope)
        if index is None or into.label(index) is None or (
                index == self.index(source.instance, fec, source.scope) and into.srgb == source.instance.srgb):
            return None
        return Entry(fec, into.label(index), source, [] if source.rank == OWN else None)

    def entries(self, router, fec):
        """Those of the lowest distance come first."""
        found = (self.entry(instance, fec) for instance in router.instances if router not in self.graph.failed)
        return [entry for entry in found if entry]

    def table(self, router):
        entries = [entry for fec in self.configs.fecs for entry in self.entries(router, fec)]
        entries.sort(key=lambda entry: router.instances.index(entry.route.instance))
        return {entry.label: entry for entry in reversed(entries)}

    def ingress(self, router, fec):
        return next((entry for entry in self.entries(router, fec) if self.table(router)[entry.label] == entry), None)

    def ldp_hops(self, router, prefix, is_ingress):
        """None where LDP has no say."""
        route, entry = self.routes((prefix, 0)).used(router), self.ingress(router, (prefix, 0))
        if not route or route.rank == OWN:
            return None
        by_sr = {hop.adjacency: self.sr_out((prefix, 0), hop.adjacency) for hop in entry and entry.hops or ()}
        has_sr, has_ldp = any(by_sr.get(each) is not None for each in route.hops), any(each.has_ldp for each in route.hops)
        if is_ingress and router.has_sr and (not has_ldp or (has_sr and route.instance.entry.get(MODULE + "prefer-sr"))):
            return None
        hops, may_take_sr = [], is_ingress or router.stitches["ldp-to-sr"]
        for each in route.hops:
            out = self.ldp_out(prefix, each) if each.has_ldp else by_sr.get(each) if may_take_sr else None
            hops.append(Hop(each, () if out is None and prefix in each.far.router.loopbacks else out))
        return hops

    def lacks_label(self, fec, adjacency):
        """Whether a packet can come with a label of SR or of LDP that does not get across."""
        near, entry = adjacency.near.router, self.entry(adjacency.near, fec)
        by_ldp = near.ldp_ports and fec[1] == 0 and self.ldp_hops(near, fec[0], False)
        return bool(entry and self.hop(fec, adjacency).out is None) or Hop(adjacency, None) in (by_ldp or ())

    def look_up(self, router, label):
        """The hops for a label; or else "receive", "drop" or "unknown"."""
        if isinstance(label, Ldp):
            return self.ldp_hops(router, label.prefix, False) or "drop"
        if label == EXPLICIT_NULL:
            return "receive"
        if label in self.table(router):
            return hops_of(self.table(router)[label])
        return self.local_labels.get((router, label), "drop")

    def route(self, router, fec):
        """The same for a packet without a label; or "default" if the router has no route."""
        if fec[1] == 0 and router.ldp_ports and (hops := self.ldp_hops(router, fec[0], True)):
            return hops
        if entry := self.ingress(router, fec):
            return hops_of(entry)
        if fec[0] in router.loopbacks:
            return "receive"
        return "default" if fec[1] < 128 and not self.routes((fec[0], 0)).used(router) else "drop"

    def follow(self, walk, router, stack, hops, passed=()):
        """Adds what becomes of a packet on each of its hops, given the stack under its top label."""
        if hops == "receive" and stack:
            self.follow(walk, router, stack[1:], self.look_up(router, stack[0]), passed)
        elif isinstance(hops, str):
            walk.ends.add((hops, router))
        for adjacency, out in () if isinstance(hops, str) else hops:
            if out is None:
                walk.ends.add(("drop", router))
                walk.gaps.add(adjacency)
                continue
            far, sent = adjacency.far.router, out + stack
            is_new = (adjacency, sent) not in walk.steps
            walk.steps.add((adjacency, sent))
            if (far, sent) in passed:
                walk.ends.add(("loop", far))
            elif is_new:
                self.follow(walk, far, sent[1:], self.look_up(far, sent[0]) if sent else "receive", (*passed, (far, sent)))
        return walk

    def send(self, router, hops, stack=()):
        return self.follow(Walk(set(), set(), set()), router, stack, hops)

    def walk(self, router, fec):
        return self.send(router, self.route(router, fec))

    def default_hops(self, router):
        by_name = sorted(router.instances, key=lambda instance: instance.igp)
        return next(filter(None, (default_hops(self.graph, instance) for instance in by_name)), ())

    def has_route(self, router, prefix):
        """Its own, or that of a router to which default routes lead."""
        reached = [router]
        for near in reached:
            if self.routes((prefix, 0)).used(near):
                return True
            reached += {hop.far.router for hop in self.default_hops(near)} - set(reached)
        return False


def hops_of(entry):
    return "unknown" if entry.hops is None else entry.hops or "receive"


def verdict(walk, prefix):
    """"arrives", "lost" or "unknown"."""
    fates = {"arrives" if fate == "receive" and prefix in router.loopbacks else fate for fate, router in walk.ends}
    return "lost" if fates - {"arrives", "unknown"} else "unknown" if "unknown" in fates else "arrives"
