"""Holds flexible algorithms to a naive model, on random networks: flex_algos.py FIRST_SEED COUNT.

The model elects a definition, lists the directed links that are left, and runs plain shortest paths
over them. `srkit labels` must give exactly its next hops and labels, in one area or in two. Each
repair of `srkit protect` is walked through those tables on every equal-cost branch: it must keep to
the algorithm's SIDs and links, and avoid the failure. In one area, it must also cost what the path
after convergence costs, and there is one exactly if such a path exists.
"""
import collections
import csv
import math
import os
import random
import subprocess
import sys
import tempfile

from flex_network import MODULE, add_flex_algo, add_srlg, flex_index
from network import Network

ALGORITHMS = 128, 129
End = collections.namedtuple("End", "router interface link area metric attributes srlgs")
Hop = collections.namedtuple("Hop", "near far metric")


def distances(hops, source):
    found = collections.defaultdict(lambda: math.inf, {source: 0})
    for _ in hops:
        better = {hop.far.router: found[hop.near.router] + hop.metric for hop in hops
                  if found[hop.near.router] + hop.metric < found[hop.far.router]}
        if not better:
            break
        found.update(better)
    return found


def fails_colours(definition, colours, suffix):
    exclude, any_of, all_of = (set(definition.get(key + suffix, [])) for key in ("exclude-any", "include-any", "include-all"))
    return bool(exclude & colours) or bool(any_of and not any_of & colours) or not all_of <= colours


def metric_of(definition, near, reverse_colours):
    """None if the link is pruned."""
    has, kind = near.attributes, definition["metric-type"]
    generic = {entry["type"]: entry["value"] for entry in has["generic-metric"]}
    if (fails_colours(definition, set(has["admin-group"]), "") or fails_colours(definition, reverse_colours, "-reverse")
            or near.srlgs & set(definition.get("exclude-srlg", []))
            or int(has.get("bandwidth", 10 ** 9)) < int(definition.get("min-bandwidth", 0))
            or has.get("min-delay", 0) > definition.get("max-delay", math.inf)):
        return None
    if kind == "bandwidth" and 3 not in generic and "bandwidth" in has:
        return max(1, int(definition["reference-bandwidth"]) // int(has["bandwidth"]))
    return {"igp": near.metric, "min-delay": has.get("min-delay"), "te": has.get("te-metric"),
            "bandwidth": generic.get(3), 200: generic.get(200)}[kind]


class Case:
    def __init__(self, seed):
        self.random, self.has_areas = random.Random(seed), seed % 3 == 2
        self.igp = "ospf" if self.has_areas else self.random.choice(["isis", "ospf"])
        self.network, self.links = Network(igp=self.igp), []
        self.names = [f"r{number}" for number in range(self.random.randint(5, 9))]
        self.base, self.hop, self.has_sid, self.takes_part = {}, {}, set(), set()
        self.definitions = collections.defaultdict(dict)
        self.protection = self.random.choice([True, "node"])
        # With areas, r0 and r1 are the borders, and the other odd ones are inside area 1.
        self.home = {name: number % 2 if self.has_areas and number > 1 else 0 for number, name in enumerate(self.names)}
        self.members = {area: [name for name in self.names if self.home[name] == area or name in ("r0", "r1")]
                        for area in set(self.home.values())}
        for name in self.names:
            self.add_router(name)
        for area, members in self.members.items():
            for position, name in enumerate(members):
                self.add_link([name, members[position - 1]], area)
            for _ in range(self.random.randint(0, len(members))):
                self.add_link(self.random.sample(members, self.random.choice([2, 2, 2, 3])), area)

    def maybe(self, chance):
        return self.random.random() < chance

    def random_definition(self):
        choose = self.random.choice
        definition = {"priority": choose([100, 128]), "prefix-metric": self.maybe(0.5),
                      "metric-type": choose(["igp", "igp", "min-delay", "te", "bandwidth", 200])}
        if definition["metric-type"] == "bandwidth":
            definition["reference-bandwidth"] = "400"
        extras = {"exclude-any": [0], "include-any": [1, 300], "include-all": [1, 300], "exclude-any-reverse": [0],
                  "include-any-reverse": [1], "include-all-reverse": [300], "exclude-srlg": [7],
                  "min-bandwidth": "200", "max-delay": 3}
        return {**definition, **{key: value for key, value in extras.items() if self.maybe(0.1)}}

    def add_router(self, name):
        self.base[name] = self.random.choice([16000, 16000, 20000])
        router = self.network.router(name, srgb=f"{self.base[name]}-{self.base[name] + 999}", ospf_area=self.home[name])
        for algorithm in ALGORITHMS:
            key = name, algorithm
            self.hop[key] = self.random.choice(["php", "no-php", "explicit-null"])
            for chosen in self.takes_part, self.has_sid:
                if self.maybe(0.9):
                    chosen.add(key)
            if self.maybe(0.4):
                self.definitions[algorithm][name] = self.random_definition()
            add_flex_algo(router, algorithm, self.definitions[algorithm].get(name), key in self.takes_part,
                          key in self.has_sid, hop=self.hop[key])

    def random_attributes(self):
        choose = self.random.choice
        values = {"min-delay": choose([1, 2, 3, 4]), "te-metric": choose([1, 2, 9]), "bandwidth": choose(["100", "200", "800"])}
        return {"admin-group": [bit for bit, chance in ((0, 0.15), (1, 0.9), (300, 0.9)) if self.maybe(chance)],
                "generic-metric": [{"type": kind, "value": choose([1, 2, 5])} for kind, chance in ((3, 0.3), (200, 0.9)) if self.maybe(chance)],
                **{key: value for key, value in values.items() if self.maybe(0.9)}}

    def add_link(self, names, area):
        usual = self.random.choice([1, 1, 2, 5]), self.random_attributes()
        settings = [usual if self.maybe(0.8) else (self.random.choice([1, 3]), self.random_attributes()) for _ in names]
        interfaces = self.network.link(
            *names, area=area, tilfa=self.protection, metric=tuple(metric for metric, _ in settings),
            set=tuple({f"{MODULE}:flex-algo-attributes": {key: value for key, value in has.items() if value}} for _, has in settings))
        ends = [End(name, interface, len(self.links), area, *own, {7} if self.maybe(0.15) else set())
                for name, interface, own in zip(names, interfaces, settings)]
        for end in ends:
            for group in end.srlgs:
                add_srlg(self.network.routers[end.router], end.interface, group)
        self.links.append(ends)

    def winner(self, algorithm, area):
        offers = [(definition["priority"], name, definition) for name, definition in self.definitions[algorithm].items()
                  if name in self.members[area]]
        return max(offers)[2] if offers else None

    def is_in(self, name, algorithm, area):
        return name in self.members[area] and (name, algorithm) in self.takes_part and self.winner(algorithm, area)

    def hops(self, algorithm, area):
        """Algorithm 0 has them all."""
        found = []
        for ends in self.links:
            for near, far in ((near, far) for near in ends for far in ends if near is not far and near.area == area):
                if not algorithm:
                    found.append(Hop(near, far, near.metric))
                elif self.is_in(near.router, algorithm, area) and self.is_in(far.router, algorithm, area):
                    reverse = set(far.attributes["admin-group"] if len(ends) == 2 else [])
                    found.append(Hop(near, far, metric_of(self.winner(algorithm, area), near, reverse)))
        return [hop for hop in found if hop.metric]

    def exits(self, source, owner, algorithm):
        """The area in which `source` routes to `owner`, and what each advertiser there adds."""
        home = self.home[owner]
        if source in self.members[home]:
            return home, {owner: 0}
        area = self.home[source]
        by = algorithm if (self.winner(algorithm, area) or {}).get("prefix-metric") else 0
        return area, {border: distances(self.hops(by, home), border)[owner] for border in ("r0", "r1")}

    def expected_rows(self, source, owner, algorithm):
        area, exits = self.exits(source, owner, algorithm)
        if not (self.is_in(source, algorithm, area) and self.is_in(owner, algorithm, self.home[owner])
                and (owner, algorithm) in self.has_sid):
            return set()
        if source == owner:
            return {("receive", "-", "-", "-")}
        hops, index = self.hops(algorithm, area), flex_index(self.network.routers[owner], algorithm)
        best = min(distances(hops, source)[name] + more for name, more in exits.items())
        rows = set()
        for hop in (hop for hop in hops if hop.near.router == source and best < math.inf):
            neighbor, onwards = hop.far.router, distances(hops, hop.far.router)
            if any(hop.metric + onwards[name] + more == best for name, more in exits.items()):
                last_hop = self.hop[owner, algorithm] if neighbor == owner else "no-php"
                label = {"php": "-", "explicit-null": "0", "no-php": str(self.base[neighbor] + index)}[last_hop]
                rows.add(("pop" if label == "-" else "swap", label, hop.near.interface, neighbor))
        return rows

    def rows(self, command):
        result = subprocess.run([os.environ["SRKIT"], command, "--format=tsv", self.directory], capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return list(csv.DictReader(result.stdout.splitlines(), delimiter="\t"))

    def check_labels(self, counts):
        self.owners = {f"{router.loopback}/32": name for name, router in self.network.routers.items()}
        self.tables, found = collections.defaultdict(list), collections.defaultdict(set)
        for row in self.rows("labels"):
            self.tables[row["router"], row["in_label"]].append(row)
            if row["algorithm"] not in ("-", "0"):
                found[row["router"], self.owners[row["fec"]], int(row["algorithm"])].add(
                    (row["action"], row["out_label"], row["interface"], row["neighbor"]))
        for key in ((source, owner, algorithm) for source in self.names for owner in self.names for algorithm in ALGORITHMS):
            assert found[key] == self.expected_rows(*key), (key, found[key], self.expected_rows(*key))
            counts["labels"] += len(found[key])
            counts["between areas"] += bool(found[key]) and key[0] not in self.members[self.home[key[1]]]

    def walk(self, hops, algorithm, router, stack):
        """Where each branch ends, and its cost; (None, 0) for one that leaves the algorithm or `hops`."""
        if not stack or stack == ["0"]:
            return {(router, 0)}
        if stack[0] == "0":
            return self.walk(hops, algorithm, router, stack[1:])
        ends = set()
        for row in self.tables[router, stack[0]] or [None]:
            if not row or row["algorithm"] not in ("-", str(algorithm)):
                ends.add((None, 0))
            elif row["action"] == "receive":
                ends |= self.walk(hops, algorithm, router, stack[1:])
            else:
                rest = ([] if row["out_label"] == "-" else [row["out_label"]]) + stack[1:]
                ends |= self.leave(hops, algorithm, (router, row["interface"], row["neighbor"]), rest)
        return ends

    def leave(self, hops, algorithm, way, stack):
        for hop in hops:
            if (hop.near.router, hop.near.interface, hop.far.router) == way:
                return {(end, cost + hop.metric) for end, cost in self.walk(hops, algorithm, hop.far.router, stack)}
        return {(None, 0)}

    def survivors(self, repair):
        """The links that are left by each failure that the router tries, in its order."""
        port = repair["router"], repair["primary"]
        ends = next(ends for ends in self.links if port in [end[:2] for end in ends])
        for scope in ["node", "link"] if self.protection == "node" else ["link"]:
            node = repair["primary_neighbor"] if scope == "node" else None
            hops = [hop for area in self.members for hop in self.hops(int(repair["algorithm"]), area)
                    if node not in (hop.near.router, hop.far.router)]
            yield scope, [hop for hop in hops if hop.near.link != ends[0].link]
            if len(ends) > 2:
                yield scope, [hop for hop in hops if port not in (hop.near[:2], hop.far[:2])]

    def take(self, hops, repair):
        stack = [] if repair["stack"] == "-" else repair["stack"].split("/")
        return self.leave(hops, int(repair["algorithm"]), (repair["router"], repair["interface"], repair["neighbor"]), stack)

    def check_repair_in_areas(self, repair, counts):
        if repair["protection"] in ("link", "node"):
            assert any({end for end, _ in self.take(hops, repair)} == {self.owners[repair["fec"]]}
                       for scope, hops in self.survivors(repair) if scope == repair["protection"]), repair
            counts["repairs in areas"] += 1

    def check_repair(self, repair, counts):
        router, owner = repair["router"], self.owners[repair["fec"]]
        for scope, hops in self.survivors(repair):
            cost = distances(hops, router)[owner]
            if cost < math.inf:
                assert repair["protection"] in (scope, "ecmp"), (repair, scope)
                ends = self.take(hops, repair)
                assert repair["protection"] == "ecmp" or ends == {(owner, cost)}, (repair, ends, cost)
                assert repair["protection"] != "ecmp" or cost == distances(self.hops(int(repair["algorithm"]), 0), router)[owner], repair
                counts["deep repairs" if "/" in repair["stack"] else "repairs"] += 1
                return
        assert (repair["protection"], repair["problem"]) == ("none", "cut-off"), repair
        counts["cut off"] += 1

    def check(self, directory, counts):
        self.directory = directory
        self.network.write(directory)
        self.check_labels(counts)
        for repair in self.rows("protect"):
            if repair["algorithm"] not in ("-", "0"):
                (self.check_repair_in_areas if self.has_areas else self.check_repair)(repair, counts)


def main(first_seed, count):
    counts = collections.Counter()
    for seed in range(first_seed, first_seed + count):
        with tempfile.TemporaryDirectory(dir=".") as directory:
            try:
                Case(seed).check(directory, counts)
            except AssertionError:
                print("seed", seed, file=sys.stderr)
                raise
    print(dict(counts))
    assert all(counts[kind] > count for kind in ("labels", "between areas", "repairs", "deep repairs", "repairs in areas", "cut off")), counts


main(*map(int, sys.argv[1:]))
