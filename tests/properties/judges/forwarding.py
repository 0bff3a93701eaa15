"""Holds labels, trace and survive to the model."""
import collections
import re

from naive.forwarding import verdict
from naive.steering import policy_verdict

from . import assert_same, names_of, seen, stack_text


def rows_of(entry):
    if not entry.hops:
        return [("unknown" if entry.hops is None else "receive", "-", "-", "-")]
    return [("drop" if out is None else "swap" if out else "pop", stack_text(out or ()).replace("ldp", "-"),
             *names_of(adjacency)[1:]) for adjacency, out in entry.hops]


def check_labels(judge):
    columns = "router", "in_label", "fec", "algorithm", "action", "out_label", "interface", "neighbor"
    for failure in None, *judge.random.sample(sorted(judge.failures), 2):
        found = {tuple(map(row.get, columns)) for row in judge.table("labels", *[f"--fail={failure}"] * bool(failure))
                 if row["type"] in ("prefix", "mapping") and judge.routers[row["router"]] in judge.linked}
        wanted = {(router.name, str(label), entry.fec[0], str(entry.fec[1]), *row) for router in judge.linked
                  for label, entry in judge.after.get(failure, judge.intact).table(router).items() for row in rows_of(entry)}
        assert_same(found, wanted, f"labels --fail {failure}")
        seen["labels"] += len(found)


def check_trace(judge, router, fec, failure=None):
    walk = judge.after.get(failure, judge.intact).walk(router, fec)
    words = "trace", f"--from={router}", f"--to={fec[0]}", f"--algorithm={fec[1]}", *[f"--fail={failure}"] * bool(failure)
    rows = judge.table(*words)
    if ("default", router) in walk.ends:
        assert rows[0]["action"] == "drop" or "default route" in rows[0]["note"], words
        return
    assert_same({(row["router"], row["interface"], row["neighbor"], row["out_stack"]) for row in rows
                 if row["neighbor"] != "-" and row["action"] != "drop"},
                {(*names_of(adjacency), stack_text(stack)) for adjacency, stack in walk.steps}, words)
    assert_same({(row["action"], row["router"]) for row in rows if row["action"] in ("receive", "drop", "unknown")},
                {("drop" if fate == "receive" and fec[0] not in end.loopbacks else fate, end.name)
                 for fate, end in walk.ends if fate != "loop"}, words)
    seen[f"trace: {verdict(walk, fec[0])}"] += 1
    seen["trace: over LDP"] += any("ldp" in row["out_stack"] for row in rows)


def check_traces(judge):
    """The longest paths cross the most borders. Each is traced again with one of its links down."""
    pairs = judge.random.sample(judge.pairs, min(len(judge.pairs), 12))
    for router, fec in sorted(pairs, key=lambda pair: -len(judge.intact.walk(*pair).steps))[:2]:
        check_trace(judge, router, fec)
        ports = {port for adjacency, _ in judge.intact.walk(router, fec).steps for port in adjacency.ports}
        if names := sorted(name for name, failed in judge.failures.items() if failed & ports):
            check_trace(judge, router, fec, judge.random.choice(names))


def lost_pairs(model, pairs):
    failed = model.graph.failed
    for router, fec in pairs:
        has_both_ends = router not in failed and set(model.configs.owners[fec[0]]) - failed
        if has_both_ends and verdict(model.walk(router, fec), fec[0]) == "lost":
            yield "label-path-broken" if model.has_route(router, fec[0]) else "cut-off", [router.name, fec[0], str(fec[1])]


def check_lost_pairs(judge, rows, working_count):
    working = [(router, fec) for router, fec in judge.pairs if verdict(judge.intact.walk(router, fec), fec[0]) == "arrives"]
    assert working_count == len(working), f"survive: {working_count} pairs work, not {len(working)}"
    lost = collections.defaultdict(list)
    for failure, model in judge.after.items():
        for problem, pair in lost_pairs(model, working):
            lost[failure, problem].append(pair)
    assert_same({(failure, problem, int(count)) for failure, _, problem, count, *_ in rows},
                {(*key, len(pairs)) for key, pairs in lost.items()}, "survive")
    assert all(row[4:] in lost[row[0], row[2]] for row in rows), "survive names a pair that is not lost"


def check_lost_policies(judge, rows, working_count):
    """Where the model says "either", it gives only bounds."""
    today = [(router, policy, policy_verdict(judge.intact, router, policy)) for router in judge.linked for policy in router.policies]
    today = [each for each in today if each[2] in ("arrives", "either")]
    assert sum(each[2] == "arrives" for each in today) <= working_count <= len(today), f"survive: {working_count} policies work"
    found = {failure: (int(count), (headend, name)) for failure, _, _, count, headend, name, _ in rows}
    for failure, model in judge.after.items():
        changes = {(router.name, policy["name"]): (before, policy_verdict(model, router, policy))
                   for router, policy, before in today if router not in model.graph.failed}
        sure = [policy for policy, change in changes.items() if change == ("arrives", "lost")]
        possible = [policy for policy, (_, after) in changes.items() if after in ("lost", "either")]
        count, example = found.get(failure, (0, None))
        assert len(sure) <= count <= len(possible) and example in [None, *possible], ("survive", failure, count, changes)
        seen["survive: policies surely down"] += len(sure)


def check_survive(judge):
    done = judge.srkit("survive")
    table, summary = done.stdout.split("\n\n")
    rows = [line.split() for line in table.splitlines()[1:]]
    pairs, policies, *_ = *map(int, re.findall(r"(\d+) p", summary)), 0
    check_lost_pairs(judge, [row for row in rows if row[2] != "policy-down"], pairs)
    check_lost_policies(judge, [row for row in rows if row[2] == "policy-down"], policies)
    assert done.returncode == bool(rows)
    seen.update(f"survive: {row[2]}" for row in rows)
