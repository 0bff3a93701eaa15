"""The routes of all routers to one prefix in one algorithm.

Owners advertise the prefix. Borders pass it into the backbone, and then out of it. Routers that run several IGPs
redistribute it, all at once, and the borders start again; this repeats until nothing is new.
"""
import collections
import functools
import ipaddress
import math

from .configs import MODULE, Sid, at

# Ranks, best first: RFC 5302, 3.2 and RFC 2328, 11.
OWN, NEAR, FAR, LEAKED = range(4)
# A route whose SID a border has left behind.
WITHHELD = Sid(None, None)

# `igps_crossed` has the instances of the IGPs that a route was redistributed from.
# A cost is OSPF's external type, its type-2 metric, and the distance (RFC 2328, 16.4).
Advert = collections.namedtuple("Advert", "instance cost sid tag is_attached is_passed_on is_external igps_crossed",
                                defaults=(False, False, frozenset()))
Route = collections.namedtuple("Route", "instance rank cost scope advert hops")


@functools.cache
def covers(outer, prefix):
    return ipaddress.ip_network(prefix).subnet_of(ipaddress.ip_network(outer))


def apply_policy(policy, prefix, tag):
    """The term that accepts the route, which is empty for the default action; or None."""
    for term in policy.get("term", []):
        if tag in term.get("tag", [tag]) and all(covers(each["prefix"], prefix) for each in term.get("prefix-range", [])):
            return term if term["action"] == "accept" else None
    return {} if policy.get("default-action", "accept") == "accept" else None


def best_sid(*sids):
    return max(sids, key=lambda sid: 0 if not sid else 1 if sid == WITHHELD else 2)


def is_inter_area(route):
    return route.rank == LEAKED or (not route.instance.is_isis and route.advert.is_passed_on)


class Routes:
    def __init__(self, graph, prefix, algorithm, igp_routes=None):
        """A flexible algorithm follows `igp_routes`, those of algorithm 0, across borders."""
        self.graph, self.prefix, self.algorithm, self.igp_routes = graph, prefix, algorithm, igp_routes
        self.originated = collections.defaultdict(dict)
        self.redistributed = {}  # by the instance that it went into, the route that a router keeps to
        for instance in graph.instances:
            self.originate(instance)
        self.cross_borders()
        while offers := [offer for instance in graph.instances for offer in self.offers(instance)]:
            for scope, advert, route in offers:
                self.originated[scope][advert.instance] = advert
                self.redistributed[advert.instance] = route
            self.cross_borders()

    def originate(self, instance):
        router = instance.router
        for scope, circuits in instance.circuits.items():
            circuit = circuits.get(router.loopbacks.get(self.prefix))
            if circuit and self.graph.takes_part(instance, scope, self.algorithm):
                sid = router.sids.get((self.prefix, self.algorithm)) if instance.has_sr else None
                self.originated[scope][instance] = Advert(
                    instance, (0, 0, instance.metric(circuit)), sid, circuit.get(MODULE + "tag", 0), is_attached=True)

    def cross_borders(self):
        self.adverts = collections.defaultdict(dict, {scope: dict(adverts) for scope, adverts in self.originated.items()})
        borders = [instance for instance in self.graph.instances if self.graph.is_border(instance)]
        self.offered = {}
        for is_backbone in True, False:
            passed = []
            for border in borders:
                route = self.offered[border, is_backbone] = self.choose(border, is_first_hand=is_backbone)
                passed += [(scope, self.pass_on(border, scope, route)) for scope in border.scopes if scope.is_backbone == is_backbone]
            for scope, advert in passed:
                if advert:
                    known = self.adverts[scope].get(advert.instance, advert)
                    self.adverts[scope][advert.instance] = known._replace(sid=best_sid(known.sid, advert.sid))
        self.best = {instance: self.choose(instance) for instance in self.graph.instances}

    def rank(self, instance, scope, advert):
        if advert.igps_crossed and instance in self.redistributed:
            return None
        if advert.instance is instance:
            return None if advert.is_passed_on else OWN
        if instance.is_isis:
            return FAR if scope.level == 2 else LEAKED if advert.is_passed_on else NEAR
        if not advert.is_passed_on:
            return FAR if advert.is_external else NEAR
        return FAR if scope.is_backbone or not self.graph.is_border(instance) else None

    def choose(self, instance, is_first_hand=False):
        found = []
        for scope in instance.scopes:
            paths = self.graph.paths(instance, scope, self.algorithm)
            for advert in self.adverts[scope].values() if self.graph.takes_part(instance, scope, self.algorithm) else ():
                rank = self.rank(instance, scope, advert)
                if rank is None or advert.instance not in paths or (
                        is_first_hand and (advert.is_passed_on or (scope.level == 2 and rank != OWN))):
                    continue
                distance, hops = paths[advert.instance]
                found.append(Route(instance, rank, (*advert.cost[:2], advert.cost[2] + distance), scope, advert, hops))
        if not found:
            return None
        best = min(found, key=lambda route: (route.rank, route.cost, instance.scopes.index(route.scope), route.advert.instance.router.name))
        # RFC 9350, 13.1: an algorithm that is split in one area is not healed through another.
        igp_route = self.igp_routes and self.igp_routes.best[instance]
        if igp_route and best.advert.is_passed_on and best.rank > max(igp_route.rank, NEAR):
            return None
        return best._replace(hops=frozenset().union(*(each.hops for each in found if each[1:3] == best[1:3])))

    def sid_of(self, route):
        """The SID on the best path or, failing that, another advertiser's (RFC 8665, 7.2)."""
        others = [each.sid for each in self.adverts[route.scope].values()
                  if route.rank != OWN and each.is_passed_on == route.advert.is_passed_on]
        return best_sid(route.advert.sid, *others)

    def sid_beyond(self, route, is_kept):
        sid = self.sid_of(route)
        if not sid or sid == WITHHELD or not is_kept:
            return sid and WITHHELD
        return sid if route.rank == OWN else sid._replace(last_hop="no-php")

    def is_summarised(self, instance, scope):
        return any(each["level"] == scope.level and covers(each["prefix"], self.prefix)
                   for each in instance.body.get(MODULE + "summary", []))

    def term_between_levels(self, route, into):
        border = route.instance
        policy = next((each for each in border.redistributions if each.get("to-level") == into.level), None)
        if is_inter_area(route) or self.is_summarised(border, into) or (border.is_overloaded and route.rank != OWN):
            return None
        if policy:
            return apply_policy(policy, self.prefix, route.advert.tag)
        return {} if into.level == 2 else None

    def term_between_areas(self, route, into):
        border = route.instance
        if is_inter_area(route) and not route.scope.is_backbone:
            return None
        if route.advert.is_external:
            return {} if border.area_type(into) == "normal-area" else None
        ranges = [] if is_inter_area(route) else at(border.areas[route.scope], "ranges", "range")
        is_hidden = not border.areas[into].get("summary", True) or any(covers(each["prefix"], self.prefix) for each in ranges)
        return None if is_hidden else {}

    def as_advertised(self, border, into, own):
        """The IGP's route with the algorithm's SID; and with the algorithm's cost, given the M flag (RFC 9350, 13.1)."""
        igp = self.igp_routes.offered[border, into.is_backbone]
        if not igp or not self.graph.takes_part(border, into, self.algorithm):
            return None
        adverts = self.adverts[igp.scope]
        advert = adverts.get(igp.advert.instance) or (igp.rank != OWN and next(iter(adverts.values()), None))
        has_m_flag = self.graph.definition(into).get("prefix-metric")
        if not advert or (has_m_flag and not own):
            return None
        return igp._replace(advert=advert, cost=own.cost if has_m_flag else igp.cost)

    def pass_on(self, border, into, route):
        route = self.as_advertised(border, into, route) if self.igp_routes else route
        if not route or route.scope == into:
            return None
        term = (self.term_between_levels if border.is_isis else self.term_between_areas)(route, into)
        if term is None:
            return None
        return route.advert._replace(
            instance=border, cost=(0, 0, term["set-metric"]) if "set-metric" in term else route.cost,
            sid=self.sid_beyond(route, border.has_sr), tag=term.get("set-tag", route.advert.tag),
            is_attached=route.rank == OWN, is_passed_on=True)

    def used(self, router):
        """The router's route: its own prefix, or else that of the lowest distance."""
        routes = [route for route in map(self.best.get, router.instances) if route]
        return min(routes, key=lambda route: route.rank != OWN, default=None)

    def offers(self, into):
        used = self.used(into.router)
        for policy in into.redistributions if used and into not in self.redistributed else ():
            route = next((self.best[each] for each in into.router.instances
                          if each is not into and each.igp == (policy["protocol"], policy["instance"])), None)
            is_known = self.best[into] and self.best[into].rank == OWN
            if not route or (route != used and route.rank != OWN) or is_known or into in route.advert.igps_crossed:
                continue
            if (term := apply_policy(policy, self.prefix, route.advert.tag)) is not None:
                advert = self.redistribute(route, into, policy, term)
                yield from ((scope, advert, route) for scope in into.scopes if self.may_enter(into, scope))

    def may_enter(self, instance, scope):
        return (instance.area_type(scope) != "stub-area" and not self.is_summarised(instance, scope)
                and self.graph.takes_part(instance, scope, self.algorithm))

    def redistribute(self, route, into, policy, term):
        own_cost = route.cost[1] if route.cost[0] == 2 else route.cost[2]
        metric = term.get("set-metric", policy.get("metric", own_cost if into.is_isis else 20))
        is_type_2 = policy.get("metric-type", "external") == "external"
        cost = (0, 0, metric) if into.is_isis else (2, metric, 0) if is_type_2 else (1, 0, metric)
        keeps_sid = policy.get("keeps-sids", True) and into.has_sr and into.srgb == route.instance.srgb
        return Advert(into, cost, self.sid_beyond(route, keeps_sid), term.get("set-tag", policy.get("tag", route.advert.tag)),
                      is_attached=route.rank == OWN, is_external=True,
                      igps_crossed=route.advert.igps_crossed.union(self.graph.intact.joined_to(route.instance)))


def default_hops(graph, instance):
    """Towards the nearest border of a stub area, or else the nearest that sets the attached bit."""
    def offers(other, scope):
        if not instance.is_isis:
            return graph.is_border(other) and (other.area_type(scope) == "stub-area" or not other.areas[scope].get("summary", True))
        level_2 = other.scopes[-1]
        return level_2 != scope and not other.is_overloaded and any(
            far.body["area-address"] != other.body["area-address"] for far in graph.paths(other, level_2))

    scopes = [scope for scope in instance.scopes if not scope.is_backbone and (instance.is_isis or not graph.is_border(instance))]
    found = [path for scope in scopes for other, path in graph.paths(instance, scope).items() if offers(other, scope)]
    least = min((distance for distance, _ in found), default=math.inf)
    return {hop for distance, hops in found if distance == least for hop in hops}
