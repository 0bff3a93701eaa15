"""Random IS-IS networks of two levels and OSPF networks of several areas, with LANs, asymmetric
metrics, unequal SRGBs, anycast and overload. A Floyd-Warshall model says which routers have a label
for each prefix and over which links; then every label is walked to an owner."""
import collections
import csv
import io
import itertools
import math
import os
import random
import subprocess

from network import Network

ANYCAST = "198.51.100.1/32"


class Model:
    """A scope is an area's number; 0 is the backbone or level 2."""

    def __init__(self, rng, is_isis):
        self.is_isis, self.network = is_isis, Network(igp="isis" if is_isis else "ospf")
        self.scopes, self.overloaded = {}, set()
        self.edges, self.owners = collections.defaultdict(list), collections.defaultdict(list)
        for number in range(rng.randint(6, 13)):
            self.add_router(rng, f"r{number}", rng.choice(([0], [0], [0, 1], [0, 2], [1], [2])))
        for scope in range(3):
            names = [name for name in self.scopes if scope in self.scopes[name]]
            rng.shuffle(names)
            groups = [(name, rng.choice(names[:at])) for at, name in enumerate(names) if at]
            groups += [rng.sample(names, rng.choice((2, 2, 3))) for _ in range(len(names) // 3)]
            for group in groups:
                self.add_link(rng, scope, group)
        # Within one scope, so that a route always leads towards the nearest owner.
        for name in [name for name in self.scopes if self.scopes[name] == [1]][:2]:
            self.network.routers[name].sid(ANYCAST, 99, metric=10)
            self.owners[ANYCAST].append((name, 1))
        self.distances = [self.all_pairs(scope) for scope in range(3)]

    def add_router(self, rng, name, scopes):
        base = rng.randrange(20, 60) * 1000
        settings = {"srgb": f"{base + 500}-{base + 504},{base}-{base + 199}", "ospf_area": scopes[0],
                    "hop": rng.choice((None, "no-php", "explicit-null")), "area": f"49.000{scopes[-1]}",
                    "level": 12 if len(scopes) == 2 else 1 if scopes[0] else 2}
        if self.is_isis and len(scopes) == 1 and rng.random() < 0.1:
            settings["set"] = {"overload": {"status": True}}
            self.overloaded.add(name)
        router = self.network.router(name, **settings)
        self.scopes[name] = scopes
        self.owners[f"{router.loopback}/32"] = [(name, scope) for scope in (scopes if self.is_isis else scopes[:1])]

    def add_link(self, rng, scope, names):
        metrics = tuple(rng.choice((10, 10, 20, 30)) for _ in names)
        where = {"level": 1 if scope else 2} if self.is_isis else {"area": scope}
        interfaces = self.network.link(*names, metric=metrics, **where)
        for near, far in itertools.permutations(range(len(names)), 2):
            self.edges[names[near], scope].append((interfaces[near], names[far], metrics[near]))

    def all_pairs(self, scope):
        distance = collections.defaultdict(lambda: math.inf)
        for name in self.scopes:
            distance[name, name] = 0
            for _, neighbor, metric in self.edges[name, scope]:
                distance[name, neighbor] = min(distance[name, neighbor], metric)
        for via, start, end in itertools.product(self.scopes, repeat=3):
            if via not in self.overloaded:
                distance[start, end] = min(distance[start, end], distance[start, via] + distance[via, end])
        return distance

    def best(self, name, adverts):
        """The cost to the nearest of (advertiser, scope, metric), and the first hops there."""
        paths = [(metric + self.distances[scope][neighbor, advertiser] + more, (interface, neighbor))
                 for advertiser, scope, more in adverts if advertiser != name
                 for interface, neighbor, metric in self.edges[name, scope]
                 if neighbor == advertiser or neighbor not in self.overloaded]
        cost = min((cost for cost, _ in paths), default=math.inf)
        return cost, {hop for other, hop in paths if other == cost < math.inf}

    def is_border(self, name):
        return len(self.scopes[name]) == 2 and (self.is_isis or bool(self.edges[name, self.scopes[name][1]]))

    def routes(self, prefix):
        """Each router's (cost, hops): near routes first, then the backbone's, then summaries."""
        own = [(name, scope, 0) for name, scope in self.owners[prefix]]
        routes = {name: (0, set()) for name, _, _ in own}
        borders = [name for name in self.scopes if self.is_border(name)]

        def learn(adverts):
            for name in self.scopes:
                cost, hops = self.best(name, adverts)
                if hops and name not in routes:
                    routes[name] = cost, hops

        learn([advert for advert in own if advert[1] or not self.is_isis])
        learn([(name, 0, routes[name][0]) for name in borders if name in routes
               and (self.is_isis or own[0][1] == self.scopes[name][1])] + [advert for advert in own if not advert[1]])
        if not self.is_isis:
            summaries = [(name, self.scopes[name][1], routes[name][0]) for name in borders if name in routes]
            for name in self.scopes:
                if name not in routes and name not in borders and self.best(name, summaries)[1]:
                    routes[name] = self.best(name, summaries)
        return routes


def walk(tables, owners, router, label, passed):
    assert router not in passed, ("a loop", passed)
    for row in tables[router, label] or [None]:
        assert row, ("no entry", router, label)
        if row["action"] == "receive":
            assert router in owners
        elif row["action"] == "pop" or row["out_label"] == "0":
            assert row["neighbor"] in owners, row
        else:
            assert row["action"] == "swap", row
            walk(tables, owners, row["neighbor"], row["out_label"], passed + [router])


rows_walked = 0
for seed in range(80):
    model = Model(random.Random(seed), is_isis=seed % 2 == 0)
    model.network.write(f"net{seed}")
    text = subprocess.run([os.environ["SRKIT"], "labels", "--format", "tsv", f"net{seed}"],
                          capture_output=True, text=True, check=True).stdout
    rows = [row for row in csv.DictReader(io.StringIO(text), delimiter="\t") if row["type"] == "prefix"]
    unknown = {row["router"] for row in rows if row["action"] == "unknown"}
    assert unknown == {name for name in model.scopes if not any(model.edges[name, scope] for scope in range(3))}
    rows = [row for row in rows if row["action"] != "unknown"]
    tables, hops = collections.defaultdict(list), collections.defaultdict(dict)
    for row in rows:
        tables[row["router"], row["in_label"]].append(row)
        leaving = set() if row["action"] == "receive" else {(row["interface"], row["neighbor"])}
        hops[row["fec"]].setdefault(row["router"], set()).update(leaving)
    for prefix in list(model.owners):
        expected = {name: route[1] for name, route in model.routes(prefix).items()}
        assert hops[prefix] == expected, (seed, prefix, hops[prefix], expected)
    for row in rows:
        walk(tables, [name for name, _ in model.owners[row["fec"]]], row["router"], row["in_label"], [])
    rows_walked += len(rows)
assert rows_walked > 4000, rows_walked
