"""Holds the dynamic paths of SR policies to a model that lists every simple path."""
import json
import os
import random
import subprocess

import policies

RED = 1
NETWORKS = 25


def srkit(*arguments):
    result = subprocess.run([os.environ["SRKIT"], *arguments, "--format", "json"], capture_output=True, text=True,
                            check=False)
    assert result.returncode == 0, (arguments, result.stdout, result.stderr)
    return json.loads(result.stdout)["rows"]


def best_paths(edges, metric, source, target):
    """Each is a tuple of edges, and an edge is (router, interface, neighbour)."""
    found = []

    def walk(path, seen):
        if seen[-1] == target:
            found.append(path)
            return
        for edge in edges:
            if edge[0] == seen[-1] and edge[2] not in seen:
                walk(path + (edge,), seen + [edge[2]])

    walk((), [source])
    cost = {path: sum(metric[edge] for edge in path) for path in found}
    least = min(cost.values(), default=0)
    return [path for path in found if cost[path] == least]


def fewest_segments(names, igp, allowed, source, target):
    reached, count = {source}, 0
    while target not in reached:
        count += 1
        reached |= {edge[2] for edge in allowed if edge[0] in reached} | {
            to for start in reached for to in names
            if all(edge in allowed for path in best_paths(igp, igp, start, to) for edge in path)}
    return count


def make_network(rng):
    names = [f"r{n}" for n in range(1, rng.randint(5, 7) + 1)]
    pairs = [(name, rng.choice(names[:n])) for n, name in enumerate(names) if n]
    pairs += [tuple(rng.sample(names, 2)) for _ in range(rng.randint(2, 5))]
    lines = [f"router {name} srgb={rng.choice(['16000-23999', '30000-37999'])}" for name in names]
    igp, te, red = {}, {}, set()
    for pair in pairs:
        ends = [(near, f"eth{sum(edge[0] == near for edge in igp)}", far) for near, far in (pair, pair[::-1])]
        for edge in ends:
            igp[edge], own = rng.randint(1, 3), rng.choice([None, 1, 2, 5])
            te[edge] = own or igp[edge]
            red |= {edge} if rng.random() < 0.15 else set()
            lines.append(f"te {edge[0]} {edge[1]} admin-group=[{RED if edge in red else 9}]" +
                         (f" te-metric={own}" if own else ""))
        lines.append(f"link {pair[0]} {pair[1]} metric={igp[ends[0]]}/{igp[ends[1]]}")
    for number, name in enumerate(names[1:], 2):
        lines += [f"policy r1 {name} 192.0.2.{number}", f"path r1 100 dynamic metric-type=te exclude-any=[{RED}]"]
    policies.parse("\n".join(lines)).write("net")
    return names, igp, {edge: te[edge] for edge in te if edge not in red}


def main():
    depths = set()
    for seed in range(NETWORKS):
        subprocess.run(["rm", "-rf", "net"], check=True)
        names, igp, te = make_network(random.Random(seed))
        for row in srkit("policies", "net"):
            allowed = {edge for path in best_paths(te, te, "r1", row["name"]) for edge in path}
            assert row["status"] == ("active" if allowed else "invalid"), (seed, row)
            depths.add(len(str(row["stack"]).split("/")) if allowed else 0)
            if not allowed:
                continue
            assert len(row["stack"].split("/")) == fewest_segments(names, igp, allowed, "r1", row["name"]), (seed, row)
            steps = srkit("trace", "--policy", row["name"], "net")
            assert {(s["router"], s["interface"], s["neighbor"]) for s in steps if s["neighbor"]} <= allowed, (seed, row)
    assert depths >= {0, 1, 2, 3}, depths


main()
