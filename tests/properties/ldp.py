"""Random mixes of SR and LDP, held to a naive model: a path has a label if each hop of each
equal-cost branch has SR at both ends and a SID, or LDP at both ends, or is the last."""
import itertools
import json
import os
import random
import re
import subprocess

import ldp_network

SEEDS = int(os.environ.get("SEEDS", 40))


def srkit(*arguments):
    done = subprocess.run([os.environ["SRKIT"], *arguments], capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return done


class Model:
    def __init__(self, seed):
        draw = random.Random(seed)
        self.directory = f"net{seed}"
        self.names = [f"r{i + 1}" for i in range(draw.randint(4, 7))]
        self.sr = {name for name in self.names if draw.random() < 0.55} | {"r1"}
        pairs = {(draw.choice(self.names[:i]), name) for i, name in enumerate(self.names) if i}
        pairs |= set(draw.sample(list(itertools.combinations(self.names, 2)), 2))
        self.metric, self.ldp_ends = {}, set()
        self.mapped = {name for name in self.names if name not in self.sr and draw.random() < 0.85}
        network = ldp_network.network.Network(igp=draw.choice(["isis", "ospf"]))
        for name in self.names:
            network.router(name, sr=name in self.sr, prefer_sr=draw.random() < 0.5)
        for a, b in sorted(pairs):
            is_wanted = not {a, b} <= self.sr or draw.random() < 0.4
            ends = tuple(is_wanted and draw.random() < 0.93 for _ in "ab")
            self.metric[a, b] = self.metric[b, a] = draw.randint(1, 2)
            self.ldp_ends |= set(itertools.compress([(a, b), (b, a)], ends))
            network.link(a, b, metric=self.metric[a, b], ldp=ends)
        for name in sorted(self.mapped):
            network.router("r1").map(f"192.0.2.{name[1:]}/32", int(name[1:]))
        network.write(self.directory)
        self.ldp = {a for a, _ in self.ldp_ends}
        self.distance = {(a, b): 0 if a == b else self.metric.get((a, b), 99)
                         for a in self.names for b in self.names}
        for via, a, b in itertools.product(self.names, repeat=3):
            self.distance[a, b] = min(self.distance[a, b], self.distance[a, via] + self.distance[via, b])

    def gaps(self, at, to):
        """The hops without a label on the shortest paths."""
        found = set()
        for hop in self.names:
            if hop == to or self.metric.get((at, hop), 99) + self.distance[hop, to] != self.distance[at, to]:
                continue
            by_sr = {at, hop} <= self.sr and to in self.sr | self.mapped
            by_ldp = {(at, hop), (hop, at)} <= self.ldp_ends
            found |= self.gaps(hop, to) if by_sr or by_ldp else {(at, hop)}
        return found


def check(model):
    """Returns whether every path has a label."""
    pairs = list(itertools.permutations(sorted(model.sr | model.ldp), 2))
    gaps = {gap for pair in pairs for gap in model.gaps(*pair)}
    findings = json.loads(srkit("check", "--format", "json", model.directory).stdout)["findings"]
    broken = [finding for finding in findings if finding["rule"] == "label-path-broken"]
    unmapped = {finding["router"] for finding in findings if finding["rule"] == "mapping-missing"}
    assert unmapped <= model.ldp - model.sr - model.mapped, (model.directory, unmapped)
    for finding in broken:
        link = re.match(r"no label crosses the link from (\w+) \w+ to (\w+)", finding["message"])
        assert (link.groups() in gaps if link else finding["router"] in {b for _, b in gaps}), (
            model.directory, finding["message"])
    for source, to in pairs:
        for a, b in model.gaps(source, to):
            assert {a, b} & {finding["router"] for finding in broken} or to in unmapped, (
                model.directory, source, to, a, b)
    for source, to in random.Random(0).sample(pairs, min(len(pairs), 3)):
        if to in model.sr | model.mapped and not model.gaps(source, to):
            done = srkit("trace", "--from", source, "--to", to, model.directory)
            assert done.returncode == 0, (model.directory, done.stdout)
    return not gaps


verdicts = [check(Model(seed)) for seed in range(SEEDS)]
assert SEEDS // 5 <= sum(verdicts) <= SEEDS - SEEDS // 5, verdicts
