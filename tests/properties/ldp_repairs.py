"""Random mixes of SR and LDP: every repair that `protect` gives delivers the packet when its link
fails, on every branch, whatever LDP's islands and stitching do to the label on the way."""
import csv
import io
import itertools
import os
import random
import subprocess

import ldp_network

SEEDS = int(os.environ.get("SEEDS", 12))


def table(*arguments):
    done = subprocess.run([os.environ["SRKIT"], *arguments, "--format", "tsv"], capture_output=True, text=True,
                          check=False)
    assert done.returncode in (0, 1), done.stderr
    return list(csv.DictReader(io.StringIO(done.stdout), delimiter="\t"))


def write_network(draw, directory):
    names = [f"r{i + 1}" for i in range(draw.randint(5, 8))]
    with_sr = {name for name in names if draw.random() < 0.6} | {"r1"}
    pairs = {(draw.choice(names[:i]), name) for i, name in enumerate(names) if i}
    pairs |= set(draw.sample(list(itertools.combinations(names, 2)), 3))
    network = ldp_network.network.Network(igp=draw.choice(["isis", "ospf"]))
    for name in names:
        network.router(name, sr=name in with_sr, prefer_sr=True, ldp_to_sr=draw.random() < 0.8,
                       sr_to_ldp=draw.random() < 0.8)
    for a, b in sorted(pairs):
        has_ldp = draw.random() < (0.4 if {a, b} <= with_sr else 0.85)
        network.link(a, b, metric=draw.randint(1, 3), ldp=has_ldp, tilfa=True)
    for name in sorted(set(names) - with_sr):
        network.router("r1").map(f"192.0.2.{name[1:]}/32", int(name[1:]))
    network.write(directory)


through_ldp = 0
for seed in range(SEEDS):
    directory = f"mixed{seed}"
    write_network(random.Random(seed), directory)
    repairs = table("protect", directory)
    for row in repairs:
        rivals = [each for each in repairs if (each["router"], each["fec"]) == (row["router"], row["fec"])]
        if row["protection"] != "link" or not row["fec"].endswith("/32") or len(rivals) > 1:
            continue
        steps = table("trace", "--from", row["router"], "--stack", row["in_label"], "--repair",
                      "--fail", f"{row['router']}:{row['primary']}", directory)
        ends = {(step["action"], step["router"]) for step in steps if step["action"] in ("receive", "drop", "unknown")}
        assert ends == {("receive", "r" + row["fec"][len("192.0.2."):-3])}, (seed, row, steps)
        through_ldp += any("ldp" in step["out_stack"] for step in steps)
assert through_ldp
