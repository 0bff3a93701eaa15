"""Holds `srkit protect` to a naive model, on random networks: protect.py SHAPE FIRST_SEED COUNT.

Each repair is walked label by label, on every equal-cost branch, through the tables that `srkit
labels` gives for the intact network. It must arrive, and avoid what it claims to protect against.

    tilfa   one level or area. A repair also costs what the post-convergence path costs, and a
            search through all labels of all routers finds no shorter stack and no better protection.
    rings   the same, on paths so long that srkit crosses them by its short cuts.
    lfa     one level or area. There is a repair exactly if some neighbour's own table is safe.
    areas   several levels or areas, with any kind of fast reroute. A prefix is cut off exactly if
            `srkit labels --fail` has no route to it.
"""
import collections
import csv
import functools
import math
import os
import random
import subprocess
import sys
import tempfile

from network import Network

# `port` is a router's interface to a LAN that goes on working.
Failure = collections.namedtuple("Failure", "links node port", defaults=[None])
ANYCAST = "198.51.100.1/32"
SIZES = {"rings": (24, 28)}
INTACT = Failure(frozenset(), None)
SCOPES = {True: ["link"], "node": ["node", "link"], "srlg": ["srlg", "link"],
          "node+srlg": ["node+srlg", "node", "srlg", "link"],
          "srlg+node": ["node+srlg", "srlg", "node", "link"]}


class Case:
    def __init__(self, shape, seed):
        self.shape, self.random = shape, random.Random(seed)
        self.network = Network(igp=self.random.choice(["isis", "isis", "ospf"]))
        self.is_isis = self.network.defaults["igp"] == "isis"
        self.names = [f"r{number:02}" for number in range(self.random.randint(*SIZES.get(shape, (4, 10))))]
        self.overloaded, self.owners, self.node_sids = set(), {}, set()
        self.ports, self.srlgs, self.area = {}, [], {}
        for name in self.names:
            self.add_router(name)
        self.add_anycast_and_mappings()
        for position, name in enumerate(self.names):
            if shape == "rings" or self.random.random() < 0.95:
                self.add_link([name, self.names[position - 1]])
        for _ in range(self.random.randint(0, 2 if shape == "rings" else len(self.names))):
            self.add_link(self.random.sample(self.names, self.random.choice([2, 2, 2, 3, 4])))

    def add_router(self, name):
        choose, number = self.random.choice, len(self.network.routers) + 1
        self.area[name] = 3 * (number - 1) // len(self.names) if self.shape == "areas" else 0
        is_plain = self.shape == "areas" or self.random.random() < (0.97 if self.shape == "rings" else 0.8)
        oddity = None if is_plain else choose(["no-sr", "small", "no-sid", "overloaded"])
        base = choose([16000, 16000, 20000, 16003])
        settings = {"srgb": f"{base}-{base + (4 if oddity == 'small' else 999)}",
                    "hop": choose([None, "php", "no-php", "explicit-null"]),
                    "sr": oddity != "no-sr", "ospf_area": self.area[name]}
        if oddity in ("no-sid", "small"):
            settings["index"] = "none"
        if oddity == "overloaded" and self.is_isis:
            settings["set"] = {"overload": {"status": True}}
            self.overloaded.add(name)
        if self.shape == "areas":
            settings.update(level=12, area=f"49.000{self.area[name]}")
        prefix = self.network.router(name, **settings).loopback + "/32"
        self.owners[prefix] = {name: 10 if self.is_isis else 0}
        if settings["sr"] and "index" not in settings:
            self.node_sids.add(prefix)

    def add_anycast_and_mappings(self):
        able = [name for name in self.names if self.network.routers[name].sr]
        for index, prefix in enumerate(self.owners, 1):
            if able and prefix not in self.node_sids and self.random.random() < 0.5:
                self.network.routers[able[0]].map(prefix, index)
        owners = self.random.sample(able, min(len(able), 2))
        self.owners[ANYCAST] = {name: 10 if self.is_isis else 0 for name in owners}
        for name in owners:
            self.network.routers[name].sid(ANYCAST, 0, node=False,
                                           hop=self.random.choice(["php", "no-php"]))

    def add_link(self, names):
        choose, link = self.random.choice, len(self.srlgs)
        usual = choose([1, 1, 2, 3, 10])
        ends = [{"link": link, "metric": choose([usual] * 4 + [1, 7]),
                 "tilfa": choose(list(SCOPES)), "is_candidate": self.random.random() < 0.95}
                for _ in names]
        for end in ends:
            end["lfa"] = {"candidate-enabled": end["is_candidate"]}
            if self.shape == "lfa" or (self.shape == "areas" and self.random.random() < 0.3):
                end["tilfa"], end["lfa"]["enabled"] = False, True
            if self.shape == "areas":
                end["lfa"]["remote-lfa"] = {"enabled": True, "SR:use-segment-routing-path": True}
        areas = {self.area[name] for name in names}
        interfaces = self.network.link(
            *names, metric=tuple(end["metric"] for end in ends),
            tilfa=tuple(end["tilfa"] for end in ends),
            protection=tuple(self.network.routers[name].sr and choose([None, "single", "dual"]) for name in names),
            set=tuple({"fast-reroute": {"lfa": end["lfa"]}} for end in ends),
            area=min(areas) if len(areas) == 1 else 0)
        self.ports.update(zip(zip(names, interfaces), ends))
        self.srlgs.append(set(self.random.sample([1, 2, 3, 4], choose([0, 0, 1, 2]))))

    def ports_of(self, link):
        return [port for port, end in self.ports.items() if end["link"] == link]

    def run(self, directory):
        self.network.write(f"{directory}/net")
        with open(f"{directory}/links", "w") as file:
            for link, groups in enumerate(self.srlgs):
                risks = "srlg=" + ",".join(map(str, groups)) if groups else ""
                print(*map(":".join, self.ports_of(link)), risks, file=file)
        self.directory = directory
        self.tables = {name: collections.defaultdict(list) for name in self.names}
        for row in self.rows("labels"):
            self.tables[row["router"]][row["in_label"]].append(row)
        self.repairs = self.rows("protect")

    def rows(self, *command):
        result = subprocess.run([os.environ["SRKIT"], *command, "--format=tsv", "--links=links", "net"],
                                cwd=self.directory, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return list(csv.DictReader(result.stdout.splitlines(), delimiter="\t"))

    @functools.cache
    def routes_without(self, failure):
        ports = [failure.port] if failure.port else self.ports_of(*failure.links)
        failures = ["--fail=" + ":".join(port) for port in ports]
        return {(row["router"], row["fec"]) for row in self.rows("labels", *failures) if row["action"] != "drop"}

    def failures(self, repair, scope):
        """What may have failed, the worst first."""
        port = repair["router"], repair["primary"]
        link = self.ports[port]["link"]
        shared = {other for other, groups in enumerate(self.srlgs)
                  if "srlg" in scope and groups & self.srlgs[link]}
        node = repair["primary_neighbor"] if "node" in scope else None
        whole = Failure(frozenset(shared | {link}), node)
        is_lan = len(self.ports_of(link)) > 2
        return [whole, Failure(frozenset(), node, port)] if is_lan and "srlg" not in scope else [whole]

    def hops(self, router, failure):
        return [(interface, neighbor, end) for (name, interface), end in self.ports.items()
                if name == router and end["link"] not in failure.links and (name, interface) != failure.port
                for neighbor, far in self.ports_of(end["link"])
                if neighbor not in (router, failure.node) and (neighbor, far) != failure.port]

    @functools.cache
    def converged(self, root, failure, by_candidates=True):
        distances, waiting = {root: 0}, [root]
        for router in waiting:
            if router != root and router in self.overloaded:
                continue
            for _, neighbor, end in self.hops(router, failure):
                distance = distances[router] + end["metric"]
                if distance < distances.get(neighbor, math.inf) and (
                        router != root or end["is_candidate"] or not by_candidates):
                    distances[neighbor] = distance
                    waiting.append(neighbor)
        return distances

    @functools.cache
    def is_exposed(self, router, fec, failure, root):
        """Whether a shortest path of the intact IGP meets the failure. The tables do not show those
        through a next hop that cannot take the label, but a router may still use them."""
        def cost(start):
            if start != router and start in self.overloaded:
                return self.owners[fec].get(start, math.inf)
            distances = self.converged(start, INTACT, False)
            return min(distances.get(name, math.inf) + metric for name, metric in self.owners[fec].items())

        return router not in self.owners[fec] and any(
            end["link"] in failure.links or neighbor in (failure.node, root) or self.is_exposed(neighbor, fec, failure, root)
            for _, neighbor, end in self.hops(router, INTACT) if end["metric"] + cost(neighbor) == cost(router))

    def send(self, router, interface, neighbor, stack, failure, root, hops=0):
        end = self.ports[router, interface]
        if (end["link"] in failure.links or (router, interface) == failure.port
                or neighbor in (failure.node, root) or hops > 40):
            return {None}
        return {way and (way[0], way[1] + end["metric"])
                for way in self.walk(neighbor, stack, failure, root, hops + 1)}

    def walk(self, router, stack, failure, root, hops=0):
        """Where each branch runs out of labels, with its cost; None for one that is lost."""
        if not stack:
            return {(router, 0)}
        if stack[0] == "0":
            return self.walk(router, stack[1:], failure, root, hops)
        ways = set()
        for row in self.tables[router].get(stack[0], [{"action": "drop"}]):
            if row["action"] == "receive":
                ways |= self.walk(router, stack[1:], failure, root, hops)
            elif row["action"] == "drop" or router in self.overloaded or (
                    self.shape != "areas" and row["fec"] in self.owners and self.is_exposed(router, row["fec"], failure, root)):
                ways.add(None)
            else:
                top = [row["out_label"]] if row["action"] == "swap" else []
                ways |= self.send(router, row["interface"], row["neighbor"], top + stack[1:],
                                  failure, root, hops)
        return ways

    def ends_of(self, repair):
        return self.owners.get(repair["fec"]) or {repair["primary_neighbor"]: 0}

    def converged_cost(self, repair, failure, by_candidates=True):
        distances = self.converged(repair["router"], failure, by_candidates)
        return min(distances.get(name, math.inf) + metric for name, metric in self.ends_of(repair).items())

    def last_labels(self, router, fec):
        """The stacks with which a router may be handed the destination."""
        labels = [[label] for label, rows in self.tables[router].items() if rows[0]["fec"] == fec]
        if router not in self.owners[fec]:
            return labels
        if fec not in self.node_sids and fec != ANYCAST:
            return [[]]
        sids = self.network.routers[router].sr_mpls["bindings"]["connected-prefix-sid-map"]
        sid = next(sid for sid in sids["connected-prefix-sid"] if sid["prefix"] == fec)
        return {"php": [[]], "no-php": labels, "explicit-null": [["0"]]}[sid.get("last-hop-behavior", "php")]

    @functools.cache
    def list_depths(self, root, failure):
        """The fewest labels that take a packet to each router along a post-convergence path."""
        distances = self.converged(root, failure)
        depths = {neighbor: 0 for _, neighbor, end in self.hops(root, failure)
                  if end["is_candidate"] and end["metric"] == distances[neighbor]}
        waiting = list(depths)
        for router in waiting:
            for label, rows in self.tables[router].items():
                ways = self.walk(router, [label], failure, root)
                if len(ways) > 1 or None in ways or not (
                        rows[0]["type"] == "adjacency" or rows[0]["fec"] in self.node_sids):
                    continue
                end, cost = ways.pop()
                if end not in depths and distances[router] + cost == distances[end]:
                    depths[end] = depths[router] + 1
                    waiting.append(end)
        return depths

    def fewest_labels(self, repair, failure):
        root, ends = repair["router"], self.ends_of(repair)
        distances, cost = self.converged(root, failure), self.converged_cost(repair, failure)
        return min((depth + len(stack) for router, depth in self.list_depths(root, failure).items()
                    for stack in (self.last_labels(router, repair["fec"]) if repair["fec"] in self.owners else [[]])
                    if all(way and way[0] in ends and distances[router] + way[1] + ends[way[0]] == cost
                           for way in self.walk(router, stack, failure, root))), default=None)

    def has_alternate(self, repair, failure, hops):
        root = repair["router"]
        return any(None not in self.send(root, interface, neighbor, stack, failure, root)
                   for interface, neighbor in hops for stack in self.last_labels(neighbor, repair["fec"]))

    def expected(self, repair):
        """The protection, the failure that it is against, and the depth if the model knows it."""
        root, is_prefix = repair["router"], repair["fec"] in self.owners
        end = self.ports[root, repair["primary"]]
        primaries = [(row["interface"], row["neighbor"]) for row in self.tables[root][repair["in_label"]]]
        for scope, failure in [(scope, failure) for scope in SCOPES[end["tilfa"] or "node"]
                               for failure in self.failures(repair, scope)]:
            if "srlg" in scope and not self.srlgs[end["link"]]:
                continue
            if is_prefix and self.has_alternate(repair, failure, primaries):
                return "ecmp", failure, None
            if end["tilfa"] and (depth := self.fewest_labels(repair, failure)) is not None:
                return scope, failure, depth
            candidates = [hop[:2] for hop in self.hops(root, failure) if hop[2]["is_candidate"]]
            if not end["tilfa"] and self.has_alternate(repair, failure, candidates):
                return scope, failure, None
        return "none", failure, None

    def check(self, repair):
        root, ends, depth = repair["router"], self.ends_of(repair), None
        failure = self.failures(repair, repair["protection"])[-1]
        if self.shape in ("tilfa", "rings") or (self.shape == "lfa" and repair["fec"] in self.owners):
            protection, failure, depth = self.expected(repair)
            assert repair["protection"] == protection, f"expected {protection}"
        if repair["protection"] == "none":
            is_cut_off = self.converged_cost(repair, failure, False) == math.inf
            if self.shape == "areas" and repair["fec"] in self.owners:
                is_cut_off = (root, repair["fec"]) not in self.routes_without(failure)
            if self.shape != "areas" or repair["fec"] in self.owners:
                assert is_cut_off == (repair["problem"] == "cut-off"), f"cut off: {is_cut_off}"
            assert self.shape == "areas" or repair["problem"] != "outside-area"
            if self.shape == "areas" and repair["problem"] not in ("cut-off", "outside-area") and repair["fec"] != ANYCAST:
                # Every router runs SR, so adjacency SIDs can spell out any path. But no repair
                # leads from an area's own anycast owner to another area's.
                assert not self.ports[root, repair["primary"]]["tilfa"] or not all(
                    end["is_candidate"] for _, _, end in self.hops(root, failure)), "expected a repair"
            return
        stack = [] if repair["stack"] == "-" else repair["stack"].split("/")
        ways = self.send(root, repair["interface"], repair["neighbor"], stack, failure, root)
        assert all(way and way[0] in ends for way in ways), f"it goes {ways}"
        if depth is not None:
            assert len(stack) == depth, f"expected {depth} labels"
            assert {cost + ends[end] for end, cost in ways} == {self.converged_cost(repair, failure)}

    def check_all(self):
        wanted = [(row["router"], label, row["interface"], row["neighbor"])
                  for table in self.tables.values() for label, rows in table.items() for row in rows
                  if row["action"] in ("swap", "pop") and (row["fec"] in self.owners or "protected" in row["flags"])]
        assert wanted == [(row["router"], row["in_label"], row["primary"], row["primary_neighbor"])
                          for row in self.repairs], "a row for each primary next hop"
        for repair in self.repairs:
            try:
                self.check(repair)
            except AssertionError as error:
                raise AssertionError(f"{' '.join(repair.values())}: {error}") from error


def main(shape, first, count):
    seen = collections.Counter()
    for seed in range(int(first), int(first) + int(count)):
        case = Case(shape, seed)
        with tempfile.TemporaryDirectory() as directory:
            case.run(os.environ.get("KEEP", directory))
            try:
                case.check_all()
            except AssertionError as error:
                sys.exit(f"{shape}, seed {seed} (KEEP=DIR keeps the network): {error}")
        seen.update(repair["protection"] for repair in case.repairs)
        seen.update(f"{repair['stack'].count('/') + 1}-labels" for repair in case.repairs if "/" in repair["stack"])
    print(*(f"{kind}:{number}" for kind, number in sorted(seen.items())))


if __name__ == "__main__":
    main(*sys.argv[1:])
