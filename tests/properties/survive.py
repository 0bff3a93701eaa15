"""Holds `srkit survive` to a loop over traces, on random networks: survive.py FIRST_SEED COUNT [SHAPE|FEATURE]...

The loop is tests/unit/trace_failures.c. The failures to try are listed here, from the network as it
was built. Each network has a few of the features below, so that no feature hides another's faults.
A feature that is named is in all of them.
"""
import collections
import json
import os
import random
import re
import subprocess
import sys
import tempfile

import ldp_network
import policies
from flex_network import MODULE, add_flex_algo, add_srlg
from route_policies import numbered, protocol_settings, random_policy

SRKIT = os.environ["SRKIT"]
LOOP = os.path.join(os.path.dirname(SRKIT), "tests/unit/trace_failures")
SHAPES = ("isis", "isis", "ospf", "both-levels", "levels", "areas", "redistribution", "two-igps")
FEATURES = ("no-sr", "lans", "anycast", "overload", "ipv6", "mappings", "ldp", "small-srgbs", "flex", "policies",
            "srlgs", "collisions", "odd-metrics", "link-sids", "defaults")
BORDER_PAIRS = ([0], [0, 1], [0, 1], [0, 2], [0, 2], [1], [1], [2], [2])


class Case:
    """A part is the number of an area or an IGP; 0 is the backbone or level 2."""

    def __init__(self, seed, shapes=SHAPES, features=frozenset()):
        self.random = random.Random(seed)
        self.shape = shapes[seed % len(shapes)]
        self.features = set(self.random.sample(FEATURES, self.random.randint(1, 5))) | features
        self.network = ldp_network.network.Network()
        self.parts, self.links, self.srlgs, self.vendors = {}, [], set(), {}
        self.multi_topology = self.has("ipv6", 0.5) and self.shape in ("isis", "both-levels", "levels")
        self.ldp_share = self.random.choice((0.5, 0.9, 1))
        homes = {"levels": [[0], [0, 1], [0, 1], [0, 2], [1], [1], [2]], "redistribution": [[0], [0], [0, 1], [1], [1]],
                 "areas": [[0], [0, 1], [0, 1], [0, 2], [1], [2], [1, 2], [0, 1, 2]],
                 "two-igps": [[0, 1], [0, 1], [0], [1]]}.get(self.shape, [[0]])
        layout = [self.random.choice(homes) for _ in range(self.random.randint(4, 9))]
        if self.shape in ("levels", "areas") and self.maybe(0.6):
            layout = self.random.sample(BORDER_PAIRS, len(BORDER_PAIRS))
        for name, parts in zip("abcdefghi", layout):
            self.add_router(name, parts)
        for part in range(3):
            self.add_links(part)
        for name in self.parts:
            self.add_routing(name)
            self.add_sids(name)
        for name in self.sr_names() if "policies" in self.features else ():
            self.add_policy(name)

    def maybe(self, chance):
        return self.random.random() < chance

    def has(self, feature, chance=1):
        return feature in self.features and self.maybe(chance)

    def sr_names(self):
        return [name for name, router in self.network.routers.items() if router.sr]

    def igps(self, parts):
        if self.shape in ("redistribution", "two-igps"):
            return "+".join(("isis:igp0", "ospf:igp1")[part] for part in parts)
        return "ospf" if self.shape in ("ospf", "areas") else "isis"

    def add_router(self, name, parts):
        number, choose, igp = len(self.parts) + 1, self.random.choice, self.igps(parts)
        has_sr = number == 1 or not any(self.has(feature, 0.25) for feature in ("no-sr", "mappings", "ldp"))
        settings = {
            "igp": igp, "sr": has_sr, "ospf_area": choose(parts) if self.shape == "areas" else 0,
            "hop": choose((None, None, "no-php", "explicit-null")), "mt": self.multi_topology and self.maybe(0.95),
            "srgb": "16000-16005" if self.has("small-srgbs", 0.3) else choose(("16000-16999", "16000-16999", "20000-20999")),
            "index6": 50 + number if self.has("ipv6", 0.8) else None, "prefer_sr": choose((None, True, False)),
            "index": self.random.randint(1, number) if self.has("collisions", 0.2) else None,
            "sr_to_ldp": not self.has("ldp", 0.1), "ldp_to_sr": not self.has("ldp", 0.1),
            "receive": not (has_sr and self.has("mappings", 0.15))}
        if self.shape == "levels":
            settings.update(area=f"49.000{parts[-1]}", level=12 if len(parts) == 2 else 1 if parts[0] else 2)
        if self.shape == "both-levels":
            settings["level"] = choose((12, 12, 12, 12, 1))
        if "+" in igp and self.maybe(0.3):
            settings["own_srgb"] = "none+" + choose(("30000-30999", "16002-16999"))
        if igp == "isis" and self.has("overload", 0.25):
            settings["set"] = {"overload": {"status": True}}
        if self.has("ldp", 0.4):
            self.vendors[name] = "junos"  # ordered control
        self.network.router(name, **settings)
        self.parts[name] = parts

    def add_links(self, part):
        names = [name for name in self.parts if part in self.parts[name]]
        for at, name in enumerate(names[1:], 1):
            self.add_link(part, [name, self.random.choice(names[max(0, at - 2):at])])
        for _ in range(self.random.randint(1, len(names)) if len(names) > 1 else 0):
            self.add_link(part, self.random.sample(names, min(len(names), 4) if self.has("lans", 0.2) else
                                                   min(len(names), 3) if self.has("lans", 0.4) else 2))

    def add_link(self, part, names):
        choose, names, igp = self.random.choice, sorted(names), self.igps([part])
        is_only_isis = igp.startswith("isis") and self.shape != "two-igps"
        usual, odd = choose((1, 1, 1, 2, 3, 9)), (1, 2, 5, 5, 0, 16777215 if is_only_isis else 65535)
        where = {"levels": {"level": 1 if part else 2}, "areas": {"area": part}}.get(self.shape, {})
        if self.shape == "two-igps" and all(len(self.parts[name]) == 2 for name in names) and self.maybe(0.5):
            igp = None
        colour = {f"{MODULE}:flex-algo-attributes": {"admin-group": [choose((0, 1, 2, 2))], "te-metric": choose((1, 2, 7)),
                                                     "bandwidth": choose(("100", "200"))}}
        interfaces = self.network.link(
            *names, igp=igp, ipv6=self.has("ipv6", 0.85), set=colour if "flex" in self.features else None, **where,
            metric=tuple(choose(odd) if self.has("odd-metrics", 0.2) else usual for _ in names),
            ldp=tuple(self.has("ldp", self.ldp_share) for _ in names))
        self.links.append([f"{name}:{interface}" for name, interface in zip(names, interfaces)])
        router = self.network.routers[names[0]]
        if self.has("srlgs", 0.5):
            self.srlgs.add(group := self.random.randint(1, 3))
            add_srlg(router, interfaces[0], group)
        if router.sr and self.has("link-sids", 0.3):
            router.sid(f"10.0.{len(self.links)}.0/24", 300 + len(self.links), owned=False)
        if router.sr and len(names) == 2 and self.has("collisions", 0.1):
            is_label = self.maybe(0.5)
            router.adj(interfaces[0], 16000 * is_label + self.random.randint(1, 6), absolute=is_label)

    def add_routing(self, name):
        router, parts = self.network.routers[name], self.parts[name]
        if self.shape == "redistribution" and len(parts) == 2:
            for into, protocol in (0, "ospf"), (1, "isis"):
                source = {"protocol": protocol, "instance": f"igp{1 - into}", "keeps-sids": self.maybe(0.9),
                          "metric-type": self.random.choice(("internal", "external")), **random_policy(self.random)}
                protocol_settings(router, f"igp{into}", redistribute=numbered([source]))
        elif self.shape in ("levels", "both-levels") and router.instances["isis"]["level-type"] == "level-all":
            if self.maybe(0.7):
                source = {"protocol": "isis", "instance": "core", "from-level": 2, "to-level": 1}
                if self.maybe(0.3):
                    source["term"] = numbered([{"action": "accept", self.random.choice(("set-metric", "set-tag")): 2}])
                protocol_settings(router, "core", redistribute=numbered([{**source, **random_policy(self.random)}]))
            if self.maybe(0.15):
                router.instances["isis"][f"{MODULE}:summary"] = [{"prefix": "192.0.2.2/31", "level": 2}]
        for area in router.instances["ospf"]["areas"]["area"] if self.shape == "areas" else ():
            if area["area-id"] == "0.0.0.2" and "defaults" in self.features:
                area.update({"area-type": "ietf-ospf:stub-area", "summary": self.maybe(0.6)})
            elif self.maybe(0.1):
                area["ranges"] = {"range": [{"prefix": f"192.0.2.{self.random.choice((2, 4))}/31"}]}
        if self.has("defaults", 0.2):
            protocol_settings(router, "igp0" if ":" in self.igps(parts) else "core", **{"default-route": ["ipv4"]})

    def add_sids(self, name):
        router, choose = self.network.routers[name], self.random.choice
        if self.has("anycast", 0.4):
            router.sid("198.51.100.1/32", choose((40, 40, 40, 40, 41, "none")) if router.sr else "none",
                       metric=choose((None, None, 4)), hop=choose((None, "no-php")))
        if router.sr and (self.has("mappings", 0.4) or self.has("ldp", 0.4)):
            router.map("192.0.2.1/32", choose((1, 1, 21)), range=9)
            if self.maybe(0.3):
                router.map("198.51.100.1/32", 40)
        if router.sr and self.has("flex", 0.9):
            definition = choose(({}, {"exclude-any": [0]}, {"metric-type": "te", "exclude-any": [1]}, {"prefix-metric": True},
                                 {"metric-type": "bandwidth", "reference-bandwidth": "800", "group-mode": True}))
            add_flex_algo(router, define=definition if self.maybe(0.3) else None)

    def add_policy(self, name):
        router, others = self.network.routers[name], [each for each in self.network.routers.values() if each.name != name]
        if self.maybe(0.5):
            return
        end = self.random.choice(others)
        policies.add_policy(router, f"to-{end.name}", end.loopback)
        for preference in range(self.random.randint(1, 2)):
            if self.maybe(0.3):
                policies.add_path(router, 100 + preference, "dynamic")
                continue
            via = self.random.choice(others)
            policies.add_list(router, f"list{preference}", *(f"{each.loopback}/32" for each in dict.fromkeys((via, end))))
            policies.add_path(router, 100 + preference, f"list{preference}")

    def failures(self):
        links = [name for ports in self.links for name in (ports[:1] if len(ports) == 2 else [*ports, f"lan:{ports[0]}"])]
        return [*links, *self.parts, *(f"srlg:{group}" for group in self.srlgs)]

    def write(self, directory):
        self.network.write(directory)
        with open(f"{directory}/.srkit.json", "w") as file:
            json.dump({"format_version": 1,
                       "routers": [{"match": name, "vendor": vendor} for name, vendor in self.vendors.items()]}, file)


def check(seed, shapes, features, directory):
    """Returns the kinds and problems of the rows."""
    case = Case(seed, shapes, features)
    case.write(directory)
    done = subprocess.run([SRKIT, "survive", "--jobs", str(1 + seed % 3), directory], capture_output=True, text=True)
    assert done.returncode in (0, 1), (seed, done.stderr)
    table, summary = done.stdout.split("\n\n")
    rows = [line.split() for line in table.splitlines()[1:]]
    working, *lines = subprocess.run([LOOP, directory, *case.failures()], capture_output=True, text=True,
                                     check=True).stdout.splitlines()
    harmed = collections.defaultdict(list)
    for failure, problem, *pair in map(str.split, lines):
        harmed[failure, problem].append(pair)
    wanted = {key: len(pairs) for key, pairs in harmed.items()}
    found = {(failure, problem): int(count) for failure, _, problem, count, *_ in rows}
    assert found == wanted, (seed, case.shape, case.features, found.items() - wanted.items(), wanted.items() - found.items())
    assert all(row[4:] in harmed[row[0], row[2]] for row in rows), seed
    assert list(found.values()) == sorted(found.values(), reverse=True), seed
    assert sum(map(int, re.findall(r"(\d+) p", summary))) == int(working), (seed, summary, working)
    assert done.returncode == bool(rows), seed
    return {(row[1], row[2]) for row in rows}


def main(first, count, words):
    shapes, features = [word for word in words if word not in FEATURES] or SHAPES, set(words) & set(FEATURES)
    seen = set()
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as directory:
            seen |= check(seed, shapes, features, directory)
    assert len(seen) == 9, f"not every kind of failure caused every problem: {seen}"


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:])
