"""srkit walks the schema itself, to find every error. yanglint is the judge of whether there is one:
on random mutations of a rich file, the two must agree."""
import copy
import json
import os
import pathlib
import random
import subprocess
import sys

from network import merge, parse

ROOT = pathlib.Path(os.environ["ROOT"])
ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 150


def rich_file():
    router = parse("""defaults igp=isis+ospf mt=false
        router a index6=9 own_srgb=none+30000-30999
        link a b ipv6=true tilfa=node+srlg group=1 protection=dual
        link a b c metric=5 area=1
        adj a eth0 15000 weight=2
        map a 10.9.0.0/24 100 range=5
        local a 10.8.0.0/24 5""").routers["a"]
    isis, ospf = router.instances["isis"], router.instances["ospf"]
    merge(isis, {"auto-cost": {"enabled": True, "reference-bandwidth": 100}, "preference": {"default": 5},
                 "authentication": {"key-chain": "ring"}, "topologies": {"topology": [{"name": "v6"}]}})
    merge(isis["interfaces"]["interface"][2], {
        "priority": {"value": 5}, "mesh-group-enabled": "mesh-set", "mesh-group": 1,
        "ietf-isis-sr-mpls:segment-routing": {"adjacency-sid": {"adj-sids": [{"value": 1, "neighbor-system-id": "0000.0000.0002"}]}}})
    backbone, other = ospf["areas"]["area"]
    merge(backbone, {"area-type": "ietf-ospf:normal-area", "virtual-links": {
        "virtual-link": [{"transit-area-id": "0.0.0.1", "router-id": "192.0.2.9"}]}})
    merge(other["interfaces"]["interface"][0], {"hello-interval": 5, "dead-interval": 100, "authentication": {"ospfv2-key-id": 1}})
    ospf["areas"]["area"].append({"area-id": "0.0.0.2", "area-type": "ietf-ospf:stub-area", "summary": False})
    return merge(router.data(), {
        "ietf-key-chain:key-chains": {"key-chain": [{"name": "ring", "key": [{"key-id": "1", "crypto-algorithm": "ietf-key-chain:md5"}]}]},
        "ietf-routing:routing": {
            "ribs": {"rib": [{"name": "v6", "address-family": "ietf-routing:ipv6"}]},
            "ietf-mpls:mpls": {"mpls-label-blocks": {"mpls-label-block": [{"index": "ldp", "start-label": 100, "end-label": 15000}]}}}})


def slots(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, (dict, list)):
            yield from slots(value)


def mutate(data, rng):
    everything = list(slots(data))
    parent, key = rng.choice(everything)
    value, kind = parent[key], rng.random()
    if kind < 0.3:
        del parent[key]
    elif isinstance(parent, list) and kind < 0.6:
        parent.append(copy.deepcopy(value))
    elif isinstance(value, dict):
        other, name = rng.choice([slot for slot in everything if isinstance(slot[0], dict)])
        value.setdefault(name, copy.deepcopy(other[name]))
    elif isinstance(value, bool):
        parent[key] = not value
    elif not isinstance(value, list):
        alike = [other[name] for other, name in everything if type(other[name]) is type(value) and (kind < 0.6 or name == key)]
        parent[key] = rng.choice(alike)


def has_empty_list(data):
    """libyang 2.1 cannot read one."""
    return any(parent[key] == [] for parent, key in slots(data))


os.mkdir("mutants")
rng, original = random.Random(7950), rich_file()
for number in range(ROUNDS):
    data = copy.deepcopy(original)
    while number and (data == original or has_empty_list(data)):
        data = copy.deepcopy(original)
        mutate(data, rng)
    pathlib.Path(f"mutants/{number}.json").write_text(json.dumps(data, indent=1))

done = subprocess.run([os.environ["SRKIT"], "check", "--format", "json", "mutants"], capture_output=True)
assert done.returncode == 1, (done.returncode, done.stderr)
report = json.loads(done.stdout)
refused = {finding["router"]: finding["message"] for finding in report["findings"]
           if finding["rule"] in ("syntax", "schema", "lenient-input")}
for number in range(ROUNDS):
    judge = subprocess.run(["yanglint", "-t", "config", "-p", ROOT / "yang", *sorted(ROOT.glob("yang/*.yang")), f"mutants/{number}.json"],
                           capture_output=True, text=True)
    assert (judge.returncode != 0) == (str(number) in refused), (number, judge.stderr, refused.get(str(number)))
assert "0" not in refused and ROUNDS / 4 < len(refused) < ROUNDS * 3 / 4, len(refused)
