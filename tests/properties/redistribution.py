"""Random IGPs, joined by routers that redistribute through random route policies, some in rings.

Where the IGPs form a tree, a naive model says who has which label, and each label must arrive. In
any shape, a trace that fails has a finding and names its cause, and sid-db lists what the label
table holds."""
import collections
import json
import os
import random

from network import Network
from route_policies import accepts, numbered, protocol_settings, random_policy
from running import srkit, table

SEEDS = int(os.environ.get("SEEDS", 16))
EXPLAINING = {"sid-hidden", "redistribution-loop", "not-simulated"}


def targets(node):
    if isinstance(node, dict):
        return {node["target"]} if "target" in node else set().union(*map(targets, node.values()))
    return set().union(*map(targets, node)) if isinstance(node, list) else set()


class Joined:
    """IGP n is two routers, and the borders that hang off them."""

    def __init__(self, rng, is_tree):
        self.rng, self.network = rng, Network()
        self.igps = [f"{rng.choice(('isis', 'ospf'))}:igp{number}" for number in range(rng.randint(2, 4))]
        self.igps_of, self.crossings = {}, []
        for number, igp in enumerate(self.igps):
            for name in f"a{number}", f"b{number}":
                self.network.router(name, igp=igp)
                self.igps_of[name] = [number]
            self.network.link(f"a{number}", f"b{number}")
        pairs = [(number, rng.randrange(number)) for number in range(1, len(self.igps))]
        pairs += [] if is_tree else [rng.sample(range(len(self.igps)), 2) for _ in range(2)]
        for number, pair in enumerate(pairs):
            self.add_border(f"x{number}", pair)

    def add_border(self, name, pair):
        rng, is_unequal = self.rng, self.rng.random() < 0.1
        router = self.network.router(name, igp="+".join(self.igps[side] for side in pair),
                                     own_srgb="none+30000-37999" if is_unequal else None)
        self.igps_of[name] = pair
        for into, source in pair, pair[::-1]:
            self.network.link(name, f"{rng.choice('ab')}{into}", igp=self.igps[into], metric=rng.randint(1, 30))
            policy = {"protocol": self.igps[source][:4], "instance": f"igp{source}", **random_policy(rng),
                      "metric-type": rng.choice(("internal", "external")), "keeps-sids": rng.random() < 0.93}
            if rng.random() < 0.4:
                policy["tag"] = rng.randint(1, 2)
            protocol_settings(router, f"igp{into}", redistribute=numbered([policy]))
            if policy["keeps-sids"] and not is_unequal:
                self.crossings.append((name, source, into, policy))

    def prefix(self, name):
        return f"{self.network.routers[name].loopback}/32"

    def listeners(self, owner):
        tags = {igp: 0 for igp in self.igps_of[owner]}
        for _ in self.igps:
            for border, source, into, policy in self.crossings:
                if source in tags and into not in tags and accepts(policy, self.prefix(owner), tags[source]):
                    tags[into] = policy.get("tag", tags[source])
        return {name for name, igps in self.igps_of.items() if set(igps) & set(tags)}


seen = collections.Counter()
for seed in range(SEEDS):
    rng, is_tree, directory = random.Random(seed), seed % 2 == 0, f"joined{seed}"
    model = Joined(rng, is_tree)
    model.network.write(directory)
    rules = {finding["rule"] for finding in json.loads(srkit("check", "--format", "json", directory))["findings"]}
    assert not rules & {"schema", "sid-collision", "prefix-conflict"}, (seed, rules)
    assert not (is_tree and "redistribution-loop" in rules), seed
    held = collections.defaultdict(set)
    for row in table("labels", directory):
        if row["type"] == "prefix":
            held[row["router"]].add(row["fec"])
    names = list(model.igps_of)
    for owner in names if is_tree else ():
        assert {name for name in names if model.prefix(owner) in held[name]} == model.listeners(owner), (seed, owner)
    is_whole = all(len(held[name]) == len(names) for name in names)
    assert is_whole or rules & EXPLAINING, (seed, rules)
    assert not (is_tree and is_whole and "sid-hidden" in rules), seed
    for source, target in (rng.sample(names, 2) for _ in range(6)):
        failed = [step for step in table("trace", "--from", source, "--to", target, directory)
                  if step["action"] in ("drop", "unknown") or "loop" in step["note"]]
        assert not is_tree or bool(failed) == (source not in model.listeners(target)), (seed, source, target)
        assert not failed or rules & EXPLAINING, (seed, source, target)
        for step in failed if is_tree else ():
            assert "route policy" in step["note"] or "SID" in step["note"], (seed, source, target, step["note"])
        seen["failed" if failed else "arrived"] += 1
    for name in names[:2]:
        heard = targets(json.loads(srkit("state", "--format", "json", "--router", name, directory)))
        assert heard == held[name], (seed, name, heard, held[name])
    seen.update(rules)
assert all(seen[kind] for kind in ("failed", "arrived", "sid-hidden", "redistribution-loop")), seen
