"""On random broken networks, `srkit plan --write` must leave what a naive model calls clean, by
changing no more entries than a search through every subset of them does. Networks that mix
protocols, levels and SRGBs are beyond that model: there, `srkit check` must fall silent.

Usage: plan_repairs.py FIRST_SEED COUNT
"""
import itertools
import json
import os
import random
import shutil
import subprocess
import sys
from dataclasses import dataclass

from network import Network

SRGB_SIZE, SRGB_START = 48, 16000
SRLB_SIZE, SRLB_START = 24, 15000
FIXABLE = {"sid-collision", "prefix-conflict", "index-out-of-range", "absolute-outside-srgb",
           "local-sid-collision"}


@dataclass
class Entry:
    kind: str  # "sid", "map" and "adj" are global; "local" and "label" are not
    router: str
    host: int  # of the first prefix, or the interface's number
    size: int
    algorithm: int
    absolute: bool
    index: int  # in the SRGB or SRLB; below 0 for a label before it
    follows_mapping: bool = False  # an owner that gets its first index must not shadow a mapping

    def is_local(self):
        return self.kind in ("local", "label")

    def fec(self):
        if self.kind in ("adj", "label"):
            return f"{self.router}:eth{self.host}"
        return f"{'203.0.113' if self.kind == 'local' else '198.51.100'}.{self.host}/32"

    def value(self):
        return self.index + self.absolute * (SRLB_START if self.is_local() else SRGB_START)


def is_clean(entries, indexes, limit):
    """Expands every range. An entry whose index is None has yet to get one."""
    owned = {(entry.host + step, entry.algorithm)
             for entry in entries if entry.kind == "sid" and not entry.follows_mapping
             for step in range(entry.size)}
    meanings, sids = {}, {}
    for entry, index in zip(entries, indexes):
        if index is None:
            continue
        if index < 0 or index + entry.size > (SRLB_SIZE if entry.is_local() else limit):
            return False
        for step in range(entry.size):
            fec = (entry.host + step, entry.algorithm)
            if entry.kind == "map" and fec in owned:
                continue
            meaning = entry.router if entry.kind in ("adj", "label") else fec
            space = entry.router if entry.is_local() else None
            if meanings.setdefault((space, index + step), meaning) != meaning:
                return False
            if entry.kind in ("sid", "map") and sids.setdefault(fec, index + step) != index + step:
                return False
    return True


def can_complete(entries, indexes, limit):
    if not is_clean(entries, indexes, limit):
        return False
    if None not in indexes:
        return True
    choices = [[filled for index in range(limit)
                if is_clean(entries, filled := indexes[:at] + [index] + indexes[at + 1:], limit)]
               for at, known in enumerate(indexes) if known is None]
    return any(can_complete(entries, filled, limit) for filled in min(choices, key=len))


def fewest_changes(entries, limit):
    for count in range(len(entries) + 1):
        for moved in itertools.combinations(range(len(entries)), count):
            indexes = [None if at in moved else entry.index for at, entry in enumerate(entries)]
            if can_complete(entries, indexes, limit):
                return count
    raise AssertionError("the model has no solution")


def draw_entries(rng, routers, count, spread, limit):
    entries = {}
    while len(entries) < count:
        kind = rng.choice(["sid"] * 5 + ["map"] * 3 + ["adj", "local", "label"])
        is_link = kind in ("adj", "label")
        entry = Entry(kind, rng.choice(routers), rng.randrange(2 if is_link else spread),
                      1 if is_link else rng.choice([1, 1, 1, 2, 3]), int(rng.random() < 0.1),
                      kind == "label" or (kind != "adj" and rng.random() < 0.25),
                      rng.randrange(4 if kind in ("local", "label") else spread))
        if not entry.is_local() and rng.random() < 0.15:
            entry.index = rng.choice([limit - 1, limit + 1, 500, -5 if entry.absolute else 16007])
        entry.algorithm *= not is_link
        entries.setdefault((entry.router, entry.fec(), entry.algorithm), entry)
    return list(entries.values())


def write_network(rng, routers, entries, limit, size, bare):
    """The routers form a ring. Those in `bare` have a loopback without a SID."""
    network = Network(srlb=f"{SRLB_START}-{SRLB_START + SRLB_SIZE - 1}")
    for number, name in enumerate(routers):
        last = SRGB_START + (size if number else limit) - 1
        router = network.router(name, index="none", xml=rng.random() < 0.5, srgb=f"{SRGB_START}-{last}")
        if name not in bare:
            router.interfaces.clear()
            router.instances["isis"].pop("interfaces")
    for pair in zip(routers, routers[1:] + routers[:1]):
        network.link(*pair)
    add_entries(network, entries)


def add_entries(network, entries):
    for entry in entries:
        router = network.router(entry.router)
        if entry.kind in ("adj", "label"):
            router.adj(f"eth{entry.host}", entry.value(), absolute=entry.absolute)
        else:
            getattr(router, entry.kind)(entry.fec(), entry.value(), range=entry.size,
                                        algorithm=entry.algorithm, absolute=entry.absolute)
    shutil.rmtree("net", ignore_errors=True)
    network.write("net")


def srkit(*arguments, statuses=(0,)):
    result = subprocess.run([os.environ["SRKIT"], *arguments, "--format", "json", "net"],
                            capture_output=True, text=True)
    assert result.returncode in statuses and result.stdout, result.stdout + result.stderr
    return json.loads(result.stdout)


def check_case(seed):
    rng = random.Random(seed)
    is_small = seed % 5 != 0
    routers = [f"r{number}" for number in range(3 if is_small else 12)]
    size = SRGB_SIZE if is_small else 400
    limit = size - rng.choice([0, 0, 4])
    entries = draw_entries(rng, routers, rng.randint(4, 9) if is_small else 90,
                           rng.choice([4, 8]) if is_small else 40, limit)
    for entry in entries:
        has_index = 0 <= entry.index < (limit if entry.router == routers[0] else size)
        entry.follows_mapping = entry.absolute and entry.size == 1 and not has_index
    bare = [name for name in routers if rng.random() < 0.2]
    write_network(rng, routers, entries, limit, size, bare)

    rows = srkit("plan", "--write")["rows"]
    new = {(row["router"], row["fec"], row["algorithm"] or 0): row["new"] for row in rows}
    indexes = [new.pop((entry.router, entry.fec(), entry.algorithm), entry.index) for entry in entries]
    assert is_clean(entries, indexes, limit), rows
    assert sorted(router for router, _, _ in new) == sorted(bare), rows
    assert not FIXABLE & {finding["rule"] for finding in srkit("check")["findings"]}
    assert srkit("plan")["rows"] == []
    if is_small:
        assert len(rows) - len(bare) == fewest_changes(entries, limit), (entries, rows)
    return len(rows)


def check_mixed_case(seed):
    rng, network = random.Random(seed), Network()
    routers = [f"r{number}" for number in range(6)]
    for name in routers:
        igp = rng.choice(["isis", "isis", "ospf", "isis+ospf", "none"])
        network.router(name, igp=igp, index=rng.choice(["none", 1, 2, 3]), level=rng.choice([1, 2, 12]),
                       srgb=rng.choice(["16000-16199", "16000-16009,30000-30299", "15500-15999,16000-16999"]),
                       srlb="15000-15099", xml=rng.random() < 0.5)
    for pair in zip(routers, routers[1:] + routers[:1]):
        network.link(*pair)
    add_entries(network, draw_entries(rng, routers, rng.choice([8, 50]), 16, 200))
    rows = srkit("plan", "--write", statuses=(0, 1))["rows"]
    findings = srkit("check", statuses=(0, 1))["findings"]
    assert not FIXABLE & {finding["rule"] for finding in findings}, findings
    assert srkit("plan", statuses=(0, 1))["rows"] == []
    return len(rows)


def main(first, count):
    changes = 0
    for seed in range(first, first + count):
        print("seed", seed)
        changes += check_mixed_case(seed) if seed % 4 == 0 else check_case(seed)
    assert changes > count, "the networks were hardly broken"


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
