"""Random networks with random faults of reach. Whatever keeps a trace between two SR routers from
arriving on labels must have a finding and name its cause, and a network without such a trace must
have no finding of reach. Each router's sid-db must list what its label table holds and, where no
path is blocked, no more."""
import collections
import itertools
import json
import os
import random

from network import Network
from route_policies import numbered, protocol_settings, random_policy
from running import srkit, table

OF_REACH = {"isolated-router", "sid-hidden", "sid-missing", "platform-limit"}
EXPLAINING = OF_REACH | {"label-path-broken", "index-out-of-range"}
SEEDS = int(os.environ.get("SEEDS", 40))


class Faulty:
    """A scope is an area's number; 0 is the backbone or level 2."""

    def __init__(self, rng, is_isis):
        self.rng, self.is_isis, self.network = rng, is_isis, Network(igp="isis" if is_isis else "ospf")
        self.scopes, self.with_sid, self.on_frr, self.blocks_paths = {}, [], [], False
        shapes = [[0]] if rng.random() < 0.3 else [[0], [0], [0, 1], [0, 1], [0, 2], [1], [2]]
        if not is_isis and len(shapes) > 1:
            shapes.append([1, 2])
        for number in range(rng.randint(4, 6)):
            self.add_router(f"r{number}", rng.choice(shapes))
        for scope in range(3):
            names = [name for name in self.scopes if scope in self.scopes[name]]
            pairs = [(name, rng.choice(names[:at])) for at, name in enumerate(names) if at]
            for pair in pairs + [rng.sample(names, 2) for _ in range(len(names) // 3)]:
                self.add_link(scope, pair)
        # A file that names no link is taken for an excerpt, so each has one, if only to a host.
        for number, router in enumerate(self.network.routers.values()):
            if not router.link_count:
                router.add_link_end([f"10.9.{number}.1/24"])
        if not is_isis:
            self.close_areas()
        elif rng.random() < 0.7:
            self.add_route_policies()

    def seldom(self):
        return self.rng.random() < 0.07

    def add_router(self, name, scopes):
        settings = {"ospf_area": scopes[0], "area": f"49.000{scopes[-1]}", "sr": not self.seldom(),
                    "level": 12 if len(scopes) == 2 else 1 if scopes[0] else 2}
        if self.is_isis and self.seldom():
            settings["set"] = {"overload": {"status": True}}
            self.blocks_paths = True
        self.network.router(name, **settings)
        self.scopes[name] = scopes
        if settings["sr"]:
            self.with_sid.append(name)
        if self.seldom():
            self.on_frr.append(name)

    def add_link(self, scope, pair):
        where = {"level": 1 if scope else 2} if self.is_isis else {"area": scope}
        if self.is_isis and self.seldom():
            where["metric"] = (16777215, 10)
            self.blocks_paths = True
        if self.seldom():
            where["set"] = ({}, {"passive": True})
        self.network.link(*pair, **where)

    def close_areas(self):
        stub = self.rng.choice((None, None, "0.0.0.2"))
        for router in self.network.routers.values():
            for area in router.instances["ospf"]["areas"]["area"]:
                if area["area-id"] == stub:
                    area.update({"area-type": "ietf-ospf:stub-area", "summary": self.rng.random() < 0.4})
                elif self.rng.random() < 0.15:
                    area["ranges"] = {"range": [{"prefix": f"192.0.2.{self.rng.choice((0, 2, 4))}/31"}]}

    def add_route_policies(self):
        rng = self.rng
        for name, router in self.network.routers.items():
            for circuit, _ in router.circuits("lo"):
                circuit["srkit-extensions:tag"] = rng.randint(0, 2)
            if len(self.scopes[name]) == 1:
                continue
            sources = [{"protocol": "isis", "instance": "core", "from-level": level, "to-level": 3 - level,
                        **random_policy(rng)} for level, chance in ((2, 0.8), (1, 0.2)) if rng.random() < chance]
            if sources:
                protocol_settings(router, "core", redistribute=numbered(sources))
            if rng.random() < 0.15:
                router.instances["isis"]["srkit-extensions:summary"] = [
                    {"prefix": f"192.0.2.{rng.choice((0, 2, 4))}/31", "level": rng.randint(1, 2)}]

    def write(self, directory):
        self.network.write(directory)
        with open(f"{directory}/.srkit.json", "w") as file:
            json.dump({"format_version": 1, "routers": [{"match": name, "vendor": "frr"} for name in self.on_frr]}, file)


def heard_by(directory, router):
    def targets(node):
        if isinstance(node, dict):
            return {node["target"]} if "target" in node else set().union(*map(targets, node.values()))
        return set().union(*map(targets, node)) if isinstance(node, list) else set()
    return targets(json.loads(srkit("state", "--format", "json", "--router", router, directory)))


def is_joined(links, names):
    reached = {names[0]}
    for _ in names:
        reached |= {row["neighbor"] for row in links if row["router"] in reached} - {"", "-"}
    return reached == set(names)


seen = collections.Counter()
for seed in range(SEEDS):
    model, directory = Faulty(random.Random(seed), is_isis=seed % 2 == 0), f"net{seed}"
    model.write(directory)
    rules = {finding["rule"] for finding in json.loads(srkit("check", "--format", "json", directory))["findings"]}
    assert "schema" not in rules, seed
    labels = collections.defaultdict(dict)
    for row in table("labels", directory):
        if row["type"] == "prefix":
            labels[row["router"]][row["fec"]] = row["action"]
    prefixes = {name: f"{model.network.routers[name].loopback}/32" for name in model.with_sid}
    # A trace fails where its first router has no label, or a router on the way has none to send.
    broken = [(source, target) for source, target in itertools.permutations(model.with_sid, 2)
              if labels[source].get(prefixes[target], "drop") == "drop"]
    for source, target in broken[:3]:
        first = table("trace", "--from", source, "--to", target, directory)[0]
        assert first["action"] in ("drop", "forward") and first["note"] != "-", (seed, source, target)
        assert "no border passes" not in first["note"], (seed, source, target, first["note"])
    is_unknown = any("unknown" in actions.values() for actions in labels.values())
    assert rules & EXPLAINING or not broken, (seed, broken)
    assert broken or is_unknown or not rules & OF_REACH, (seed, rules)
    seen.update(rules if broken else ["sound"])

    is_exact = not model.blocks_paths and is_joined(table("topology", directory), list(model.scopes))
    for name in model.with_sid[:3]:
        heard = heard_by(directory, name)
        assert heard == set(labels[name]) if is_exact else heard >= set(labels[name]), (seed, name, heard)
assert all(seen[kind] for kind in ("sound", "isolated-router", "sid-hidden", "platform-limit")), seen
