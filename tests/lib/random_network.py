"""Seeded random networks that mix srkit's features: random_network.py DIRECTORY FIRST_SEED COUNT [SHAPE|FEATURE]...

Each seed's network goes to DIRECTORY/SEED. It has some of the features, so that no feature hides another's faults,
and a feature that is named is in all of them.
"""
import collections
import json
import math
import random
import string
import sys

import ldp_network
import policies
from flex_network import MODULE, add_flex_algo, add_srlg
from network import LEVELS
from route_policies import numbered, protocol_settings, random_policy

# A scope is an area's number; 0 is the backbone or level 2. These are the scopes that a router may be in.
LAYOUTS = {"flat": [[0]], "both-levels": [[0]], "levels": [[0, 1], [0, 1], [1], [0, 2], [2], [0], [1], [0, 2], [2], [0]],
           "areas": [[0, 1], [0, 1], [1], [0, 2], [2], [0], [1], [0, 2], [2], [0, 1, 2]], "many-areas": [[0]], "grid": [[0]]}
ONE_IGP = {"isis": ("isis", "flat"), "ospf": ("ospf", "flat"), "both-levels": ("isis", "both-levels"),
           "levels": ("isis", "levels"), "areas": ("ospf", "areas"), "many-areas": ("ospf", "many-areas"),
           "grid": ("isis", "grid")}
SHAPES = (*ONE_IGP, "two-igps", "redistribution", "mixed-beside", "mixed-joined")
FEATURES = ("no-sr", "lans", "anycast", "overload", "ipv6", "mappings", "ldp", "small-srgbs", "flex", "policies",
            "srlgs", "collisions", "odd-metrics", "link-sids", "defaults", "last-hops", "unequal-srgbs", "distances",
            "max-paths", "summaries", "stub-areas", "odd-borders", "route-policies", "set-index", "lfa", "adjacency-sids",
            "strict-spf", "vendors", "ordered-ldp", "binding-sids", "msd")
ANYCAST = "198.51.100.1/32"
NAMES = [*string.ascii_lowercase, *(first + second for first in "xyz" for second in string.ascii_lowercase)]
DEFINITIONS = ({}, {"exclude-any": [0]}, {"metric-type": "te", "exclude-any": [1]}, {"prefix-metric": True},
               {"metric-type": "te", "prefix-metric": True},
               {"metric-type": "bandwidth", "reference-bandwidth": "800", "group-mode": True})


class Igp(collections.namedtuple("Igp", "protocol layout name")):
    @property
    def spec(self):
        return f"{self.protocol}:{self.name}"


class Router(ldp_network.Router):
    def area(self, body, number):
        """The number is a dictionary here, with an area for each instance."""
        return super().area(body, next(number[spec] for spec, known in self.instances.items() if known is body))


class RandomNetwork:
    def __init__(self, seed, shapes=SHAPES, wanted=(), features=FEATURES, sizes=None):
        self.random = random.Random(seed)
        self.shape = shapes[seed % len(shapes)]
        share = self.random.choice((0.03, 0.1, 0.15, 0.2, 0.3, 0.5))
        self.features = {feature for feature in features if self.maybe(share)} | set(wanted)
        # One that overlaps the router's other SRGB makes labels collide.
        self.second_srgbs = "30000-30999", "16002-16999" if "collisions" in features else "40000-40999"
        self.network = ldp_network.network.Network()
        self.routers, self.links, self.srlgs, self.vendors = self.network.routers, [], set(), {}
        self.multi_topology, self.ldp_share = self.has("ipv6", 0.5), self.random.choice((0.5, 0.9, 1))
        self.igps = self.choose_igps()
        count = self.random.randint(*(sizes or self.random.choice(((5, 9), (7, 14), (12, 25)))))
        self.scopes = {name: {} for name in NAMES[:count]}
        for igp, members in zip(self.igps, self.choose_members()):
            self.lay_out(igp, members)
        for name in self.scopes:
            self.add_router(name)
        for igp in self.igps:
            self.add_links(igp)
        for router in self.routers.values():
            self.add_routing(router)
            self.add_sids(router)
        for router in self.routers.values():
            if router.sr and (self.has("policies", 0.5) or self.has("binding-sids", 0.3)):
                self.add_policies(router)

    def maybe(self, chance):
        return self.random.random() < chance

    def has(self, feature, chance=1):
        return feature in self.features and self.maybe(chance)

    def choose_igps(self):
        if self.shape in ONE_IGP:
            protocol, layout = ONE_IGP[self.shape]
            has_ospfv3 = protocol == "ospf" and self.has("ipv6")
            return [Igp(protocol, layout, "core")] + [Igp("ospf3", layout, "v6")] * has_ospfv3
        kinds = self.random.sample([ONE_IGP["isis"], ONE_IGP["ospf"]], 2)
        if self.shape.startswith("mixed"):
            kinds = self.random.choices([ONE_IGP[shape] for shape in ("isis", "ospf", "levels", "areas", "both-levels")],
                                        k=self.random.choice((2, 2, 3)))
        return [Igp(*kind, f"igp{number}") for number, kind in enumerate(kinds)]

    def choose_members(self):
        """IGPs lie side by side on most routers, or in a row or a ring with one or two borders between them."""
        names, count = list(self.scopes), len(self.igps)
        if self.shape in ("redistribution", "mixed-joined"):
            own = [names[at::count] for at in range(count)]
            is_ring = count > 2 and self.maybe(0.4)
            return [own[at] + (own[at - 1][:self.random.choice((1, 2, 2))] if at or is_ring else []) for at in range(count)]
        share = 0 if self.shape in ONE_IGP else self.random.choice((0, 0.3, 0.5))
        only = {name: self.random.choice(self.igps) for name in names[2:] if self.maybe(share)}
        return [[name for name in names if only.get(name, igp) == igp] for igp in self.igps]

    def lay_out(self, igp, members):
        choices = LAYOUTS[igp.layout] + [[1, 2]] * (igp.layout == "areas" and "odd-borders" in self.features)
        homes = [self.random.choice(choices) for _ in members]
        if self.maybe(0.7):
            homes[:len(choices)] = choices[:len(homes)]
        if igp.layout == "many-areas":
            size = self.random.randint(1, 3)
            homes = [[1 + at // size] for at in range(len(members) - 2)]
            homes += [list(range(homes[-1][0] + 1))] * 2
        for name, scopes in zip(self.random.sample(members, len(members)), homes):
            self.scopes[name][igp] = scopes

    def add_router(self, name):
        number, choose, igps = len(self.routers) + 1, self.random.choice, self.scopes[name]
        has_sr = number == 1 or not any(self.has(feature, 0.25) for feature in ("no-sr", "mappings", "ldp"))
        if self.shape == "grid" and number % 3 == 0:
            has_sr = False
        srgb = choose(("20000-20999", "16500-16504,16000-16499")) if self.has("unequal-srgbs", 0.4) else "16000-16999"
        own_srgbs = [choose(self.second_srgbs) if len(igps) > 1 and self.has("unequal-srgbs", 0.2) else "none" for _ in igps]
        router = self.routers[name] = Router(
            name, number, igp="+".join(igp.spec for igp in igps), sr=has_sr, own_srgb="+".join(own_srgbs),
            ospf_area={igp.spec: choose(scopes) for igp, scopes in igps.items()}, hop=self.last_hop(),
            srgb=choose(("16000-16005", "16000-16005", "none")) if self.has("small-srgbs", 0.25) else srgb,
            mt=self.multi_topology and all(igp.protocol == "isis" for igp in igps) and self.maybe(0.95),
            index=self.random.randint(1, number) if self.has("collisions", 0.2) else None,
            index6=500 + number if self.has("ipv6", 0.8) else None, prefer_sr=choose((None, True, False)),
            sr_to_ldp=not self.has("ldp", 0.1), ldp_to_sr=not self.has("ldp", 0.1),
            receive=not (has_sr and self.has("mappings", 0.15)))
        for igp, scopes in igps.items():
            self.set_up_instance(router.instances[igp.spec], igp, scopes)
        if self.has("ordered-ldp", 0.4):
            self.vendors[name] = "junos"
        elif self.has("vendors", 0.3):
            self.vendors[name] = choose(("frr", "frr", "sros", "iosxr", "eos", "vrp"))
        if self.has("msd", 0.5):
            policies.add_msd(router, self.random.randint(1, 3))

    def last_hop(self):
        return self.random.choice(("no-php", "explicit-null")) if self.has("last-hops", 0.5) else None

    def set_up_instance(self, body, igp, scopes):
        is_isis = igp.protocol == "isis"
        if igp.layout == "levels":
            body.update({"area-address": [f"49.000{scopes[-1]}"],
                         "level-type": LEVELS[12 if len(scopes) == 2 else 1 if scopes[0] else 2]})
        if igp.layout == "both-levels":
            body["level-type"] = LEVELS[self.random.choice((12, 12, 12, 12, 1))]
        if self.has("overload", 0.2):
            body.update({"overload": {"status": True}} if is_isis else {"stub-router": {"always": {}}})
        if self.has("distances", 0.4):
            body["preference"] = {"default" if is_isis else "all": self.random.choice((100, 110, 115, 120))}
        if self.has("max-paths", 0.5):
            body["spf-control"] = {"paths": self.random.randint(1, 2)}

    def members(self, igp, scope):
        return [name for name, igps in self.scopes.items() if scope in igps.get(igp, ())]

    def add_links(self, igp):
        for scope in sorted({scope for igps in self.scopes.values() for scope in igps.get(igp, ())}):
            for names in self.choose_links(igp, self.members(igp, scope)):
                self.add_link(igp, scope, sorted(names))

    def choose_links(self, igp, names):
        if igp.layout == "grid":
            width = math.isqrt(len(names))
            return [*zip(names, names[width:]), *(names[at - 1:at + 1] for at in range(len(names)) if at % width)]
        if igp.layout == "many-areas":
            first, second, *inside = sorted(names, key=lambda name: -len(self.scopes[name][igp]))
            return list(zip([first, *inside], [*inside, second]))
        links = [[name, self.random.choice(names[max(0, at - 2):at])] for at, name in enumerate(names[1:], 1)]
        for _ in range(self.random.randint(1, len(names)) // len(self.igps) + 1 if links else 0):
            size = self.random.randint(3, 4) if self.has("lans", 0.5) else 2
            links.append(self.random.sample(names, min(len(names), size)))
        return links

    def add_link(self, igp, scope, names):
        """It may also be in other IGPs that have all its routers in one scope."""
        choose, scopes = self.random.choice, {igp: scope}
        for other in self.igps:
            common = set.intersection(*(set(self.scopes[name].get(other, ())) for name in names))
            if other != igp and common and self.maybe(0.6):
                scopes[other] = min(common)
        usual = 1 if self.shape == "grid" else choose((1, 1, 1, 2, 3, 9))
        odd = 1, 2, 5, 5, 0, 16777215 if all(each.protocol == "isis" for each in scopes) else 65535
        attributes = {"admin-group": [choose((0, 1, 2, 2))], "te-metric": choose((1, 2, 7)), "bandwidth": choose(("100", "200"))}
        interfaces = self.network.link(
            *names, igp="+".join(each.spec for each in scopes), area={each.spec: at for each, at in scopes.items()},
            ipv6=self.has("ipv6", 0.85), metric=tuple(choose(odd) if self.has("odd-metrics", 0.2) else usual for _ in names),
            ldp=tuple(self.has("ldp", self.ldp_share) for _ in names),
            set={f"{MODULE}:flex-algo-attributes": attributes} if "flex" in self.features else None)
        self.links.append([f"{name}:{interface}" for name, interface in zip(names, interfaces)])
        for name, interface in zip(names, interfaces):
            self.set_up_port(self.routers[name], interface, scopes, attributes)
        self.add_link_extras(self.routers[names[0]], interfaces[0], len(names) == 2)

    def set_up_port(self, router, interface, scopes, attributes):
        igps = [igp for igp in self.scopes[router.name] if igp in scopes]
        for igp, (circuit, module) in zip(igps, router.circuits(interface)):
            if igp.layout == "levels":
                circuit["level-type"] = LEVELS[1 if scopes[igp] else 2]
            circuit["fast-reroute"] = {"lfa": self.choose_fast_reroute(module) if router.sr else {}}
            if router.sr and self.has("adjacency-sids", 0.4):
                circuit[f"{module}:segment-routing"] = {"adjacency-sid": self.random.choice((
                    {"advertise-protection": "single"}, {"advertise-protection": "dual"},
                    {"advertise-adj-group-sid": [{"group-id": 1}]}))}
        if "policies" in self.features:
            policies.add_te(router, interface, **attributes)

    def choose_fast_reroute(self, module):
        ti_lfa = f"{module}:ti-lfa"
        if not self.has("lfa", 0.8):
            return {ti_lfa: {"enabled": True}}
        breakers = self.random.sample(("node-protection", "srlg-disjoint"), self.random.randint(1, 2))
        ranked = {ti_lfa: {"enabled": True, "selection-tie-breakers": {
            name: {"priority": 10 + rank} for rank, name in enumerate(breakers)}}}
        remote = {"enabled": True, "remote-lfa": {"enabled": True, f"{module}:use-segment-routing-path": True}}
        return self.random.choice(({}, {"enabled": True}, remote, ranked, ranked, {**ranked, "candidate-enabled": False}))

    def add_link_extras(self, router, interface, is_point_to_point):
        if self.has("srlgs", 0.5):
            self.srlgs.add(group := self.random.randint(1, 3))
            add_srlg(router, interface, group)
        if router.sr and self.has("link-sids", 0.3):
            router.sid(f"10.0.{len(self.links)}.0/24", 700 + len(self.links), owned=False)
        if router.sr and is_point_to_point and self.has("collisions", 0.1):
            is_label = self.maybe(0.5)
            router.adj(interface, 16000 * is_label + self.random.randint(1, 6), absolute=is_label)
        elif router.sr and is_point_to_point and self.has("adjacency-sids", 0.2):
            router.adj(interface, 15500 + len(self.links), protected=self.maybe(0.5))

    def route_policy(self):
        policy = random_policy(self.random) if "route-policies" in self.features else {}
        settings = {"set-metric": 2} if self.has("route-policies", 0.2) else {}
        if self.has("route-policies", 0.2):
            settings["set-tag"] = self.random.randint(1, 2)
        if self.has("set-index", 0.5):
            settings.update({"set-index": 600 + self.random.randint(1, 3), "prefix-range": numbered(
                [{"prefix": f"{self.random.choice(list(self.routers.values())).loopback}/32"}])})
        if settings:
            terms = policy.setdefault("term", [])
            terms.append({"index": len(terms) + 1, "action": "accept", **settings})
        return policy

    def redistributions(self, router, into):
        chance = {"redistribution": 0.9, "mixed-joined": 0.9, "mixed-beside": 0.15}.get(self.shape, 0)
        for source in self.scopes[router.name]:
            if source != into and self.maybe(chance):
                yield {"protocol": source.protocol, "instance": source.name, "keeps-sids": not self.has("route-policies", 0.1),
                       "metric-type": self.random.choice(("internal", "external")), **self.route_policy(),
                       **({"tag": self.random.randint(1, 2)} if self.has("route-policies", 0.5) else {}),
                       **({"metric": self.random.randint(1, 9)} if self.maybe(0.3) else {})}
        if router.instances[into.spec].get("level-type") == "level-all":
            for level, is_wanted in (2, self.maybe(0.8)), (1, self.has("route-policies", 0.2)):
                if is_wanted:
                    yield {"protocol": "isis", "instance": into.name, "from-level": level, "to-level": 3 - level,
                           **self.route_policy()}

    def add_routing(self, router):
        for circuit, _ in router.circuits("lo"):
            if self.has("route-policies", 0.3):
                circuit[f"{MODULE}:tag"] = self.random.randint(1, 2)
        for igp in self.scopes[router.name]:
            body = router.instances[igp.spec]
            if sources := list(self.redistributions(router, igp)):
                protocol_settings(router, igp.name, redistribute=numbered(sources))
            if self.has("defaults", 0.2):
                protocol_settings(router, igp.name, **{"default-route": ["ipv4"]})
            if body.get("level-type") == "level-all" and self.has("summaries", 0.4):
                body[f"{MODULE}:summary"] = [{"prefix": self.summary(), "level": self.random.choice((1, 2, 2))}]
            if body.get("level-type") == "level-all" and self.has("defaults", 0.3):
                body[f"{MODULE}:attached-bit"] = self.random.choice(("always", "never"))
            for area in body.get("areas", {}).get("area", []):
                self.set_up_area(area)

    def summary(self):
        return f"192.0.2.{self.random.choice((2, 4, 6))}/31"

    def set_up_area(self, area):
        kind = {"0.0.0.1": "nssa", "0.0.0.2": "stub"}.get(area["area-id"])
        if kind and "stub-areas" in self.features:
            area.update({"area-type": f"ietf-ospf:{kind}-area", "summary": self.maybe(0.7)})
        if self.has("summaries", 0.3):
            area["ranges"] = {"range": [{"prefix": self.summary()}]}

    def add_sids(self, router):
        choose = self.random.choice
        if self.has("anycast", 0.35):
            index = choose((41, "none")) if self.has("collisions", 0.4) else 90
            router.sid(ANYCAST, index if router.sr else "none", metric=choose((None, None, 4)), hop=self.last_hop())
        if not router.sr:
            return
        if self.has("mappings", 0.3) or self.has("ldp", 0.3):
            router.map("192.0.2.1/32", 31 if self.has("collisions", 0.3) else 1, range=len(self.routers))
            if self.maybe(0.3):
                router.map(ANYCAST, 90)
        if self.has("strict-spf", 0.7):
            router.sid(f"{router.loopback}/32", 400 + router.number, algorithm=1)
        if self.has("flex", 0.9):
            add_flex_algo(router, define=choose(DEFINITIONS) if self.maybe(0.4) else None, hop=self.last_hop())

    def choose_segments(self, headend, others, end):
        via = self.random.choice(others)
        first = self.random.choice((f"{via.loopback}/32", f"{via.loopback}/32", str(16000 + via.number)))
        last = self.random.choice((f"{end.loopback}/32", f"{end.loopback}/32", str(16000 + end.number)))
        if self.has("binding-sids", 0.4):
            return [first, "15901"]
        if self.has("adjacency-sids", 0.4) and headend.link_count:
            port = next(each for each in headend.interfaces if each["name"] == "eth0")
            first = port["ietf-ip:ipv4"]["address"][0]["ip"] + ">"
        return [last] if via is end else [first, last]

    def add_policies(self, router):
        others = [each for each in self.routers.values() if each is not router]
        for number, end in enumerate(self.random.sample(others, self.random.randint(1, 2)), 1):
            leaves = {"binding-sid": 15900 + number, "drop-upon-invalid": self.maybe(0.3)} if self.has("binding-sids") else {}
            policies.add_policy(router, f"to-{end.name}", end.loopback, **leaves)
            for preference in range(100, 100 + self.random.randint(1, 2)):
                if self.maybe(0.35):
                    constraints = DEFINITIONS[:3] + ({"algorithm": 128},) * ("flex" in self.features)
                    policies.add_path(router, preference, "dynamic", **self.random.choice(constraints))
                else:
                    policies.add_list(router, f"list{number}-{preference}", *self.choose_segments(router, others, end))
                    policies.add_path(router, preference, f"list{number}-{preference}")

    def failures(self):
        """Every single failure, named as `survive` names it."""
        links = [name for ports in self.links for name in (ports[:1] if len(ports) == 2 else [*ports, f"lan:{ports[0]}"])]
        return [*links, *self.routers, *(f"srlg:{group}" for group in sorted(self.srlgs))]

    def write(self, directory):
        self.network.write(directory)
        with open(f"{directory}/.srkit.json", "w") as file:
            json.dump({"format_version": 1,
                       "routers": [{"match": name, "vendor": vendor} for name, vendor in self.vendors.items()]}, file)


def shapes_and_features(words):
    unknown = set(words) - {*SHAPES, *FEATURES}
    assert not unknown, f"neither shapes nor features: {unknown}"
    return [word for word in words if word in SHAPES] or SHAPES, set(words) & set(FEATURES)


def main(directory, first, count, *words):
    for seed in range(int(first), int(first) + int(count)):
        case = RandomNetwork(seed, *shapes_and_features(words))
        case.write(f"{directory}/{seed}")
        print(seed, case.shape, len(case.routers), *sorted(case.features))


if __name__ == "__main__":
    main(*sys.argv[1:])
