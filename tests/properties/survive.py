"""Holds `srkit survive` to a loop over traces, on random networks: survive.py FIRST_SEED COUNT [SHAPE|FEATURE]...

The loop is tests/unit/trace_failures.c.
"""
import collections
import os
import re
import subprocess
import sys
import tempfile

from random_network import RandomNetwork, shapes_and_features

SRKIT = os.environ["SRKIT"]
LOOP = os.path.join(os.path.dirname(SRKIT), "tests/unit/trace_failures")


def check(seed, shapes, features, directory):
    """Returns the kinds and problems of the rows."""
    case = RandomNetwork(seed, shapes, features, sizes=(5, 10))
    case.write(directory)
    done = subprocess.run([SRKIT, "survive", "--jobs", str(1 + seed % 3), directory], capture_output=True, text=True)
    assert done.returncode in (0, 1), (seed, done.stderr)
    table, summary = done.stdout.split("\n\n")
    rows = [line.split() for line in table.splitlines()[1:]]
    working, *lines = subprocess.run([LOOP, directory, *case.failures()], capture_output=True, text=True,
                                     check=True).stdout.splitlines()
    harmed = collections.defaultdict(list)
    for failure, problem, *pair in map(str.split, lines):
        harmed[failure, problem].append(pair)
    wanted = {key: len(pairs) for key, pairs in harmed.items()}
    found = {(failure, problem): int(count) for failure, _, problem, count, *_ in rows}
    assert found == wanted, (seed, case.shape, case.features, found.items() - wanted.items(), wanted.items() - found.items())
    assert all(row[4:] in harmed[row[0], row[2]] for row in rows), seed
    assert list(found.values()) == sorted(found.values(), reverse=True), seed
    assert sum(map(int, re.findall(r"(\d+) p", summary))) == int(working), (seed, summary, working)
    assert done.returncode == bool(rows), seed
    return {(row[1], row[2]) for row in rows}


def main(first, count, words):
    shapes, features = shapes_and_features(words)
    seen = set()
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as directory:
            seen |= check(seed, shapes, features, directory)
    assert len(seen) == 9, f"not every kind of failure caused every problem: {seen}"


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:])
