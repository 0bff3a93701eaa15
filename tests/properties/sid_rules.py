"""Random SIDs and ranges, crowded into a few prefixes and indexes. The entries that srkit names
under each rule must be those that a prefix-by-prefix expansion finds."""
import collections
import ipaddress
import json
import os
import random
import subprocess

from network import Network

RULES = ("sid-collision", "prefix-conflict", "mapping-shadowed", "index-out-of-range")
FIRST_PREFIXES = ("10.0.0.0/32", "10.0.0.0/30", "2001:db8:0:ffff:ffff:ffff:ffff:fff8/128")
Entry = collections.namedtuple("Entry", "router mapped prefixes algorithm index")


def step(prefix, count):
    network = ipaddress.ip_network(prefix)
    return f"{network.network_address + count * network.num_addresses}/{network.prefixlen}"


def make(rng, directory, xml):
    """Each entry has a router to itself, so that a router's name tells which entry is meant."""
    network, entries = Network(igp="none", index="none", xml=xml), []
    for number in range(rng.randint(2, 7)):
        router = network.router(f"r{number}", srgb="500-519,100-119")
        first, size = step(rng.choice(FIRST_PREFIXES), rng.randrange(14)), rng.choice((1, 1, 3, 9))
        entry = Entry(router.name, rng.random() < 0.5, [step(first, i) for i in range(size)],
                      int(rng.random() < 0.15), rng.randrange(38))
        settings = {"range": size, "algorithm": entry.algorithm}
        value = entry.index
        if value + size <= 20 and rng.random() < 0.3:
            value, settings["absolute"] = 500 + value, True
        if entry.mapped:
            router.map(first, value, **settings)
        else:
            router.sid(first, value, owned=False, **settings)
        entries.append(entry)
    network.write(directory)
    return entries


def disagreeing(pairs):
    """The routers behind each key that has several values."""
    seen = collections.defaultdict(list)
    for key, value, router in pairs:
        seen[key].append((value, router))
    return {router for uses in seen.values() if len({value for value, _ in uses}) > 1
            for _, router in uses}


def model(entries):
    bindings = [(entry, (prefix, entry.algorithm), entry.index + offset)
                for entry in entries for offset, prefix in enumerate(entry.prefixes)]
    owned = collections.defaultdict(set)
    for entry, fec, index in bindings:
        if not entry.mapped:
            owned[fec].add(index)
    live = [(entry.router, fec, index) for entry, fec, index in bindings
            if not (entry.mapped and fec in owned)]
    expected = {
        "sid-collision": disagreeing((index, fec, router) for router, fec, index in live),
        "prefix-conflict": disagreeing((fec, index, router) for router, fec, index in live),
        "mapping-shadowed": {entry.router for entry, fec, index in bindings
                             if entry.mapped and fec in owned and index not in owned[fec]},
        "index-out-of-range": {entry.router for entry, _, index in bindings if index >= 40}}
    if any(len(indexes) > 1 for indexes in owned.values()):
        del expected["mapping-shadowed"]  # there is no one owner's index to disagree with
    return expected


def check(directory):
    done = subprocess.run([os.environ["SRKIT"], "check", "--format", "json", directory], capture_output=True)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)["findings"]


def without_places(findings):
    return sorted((finding["rule"], finding["router"], finding["message"], finding["path"],
                   finding["fingerprint"], [other["message"] for other in finding["related"]])
                  for finding in findings)


fired = collections.Counter()
for seed in range(120):
    entries = make(random.Random(seed), f"json{seed}", xml=False)
    findings = check(f"json{seed}")
    for rule, expected in model(entries).items():
        named = {party["router"] for finding in findings if finding["rule"] == rule
                 for party in [finding] + (finding["related"] if rule in RULES[:2] else [])}
        assert named == expected, (seed, rule, named, expected)
        fired[rule] += bool(expected)
    if seed % 4 == 0:
        make(random.Random(seed), f"xml{seed}", xml=True)
        assert without_places(check(f"xml{seed}")) == without_places(findings), seed
assert all(fired[rule] >= 10 for rule in RULES), fired
