"""Holds labels, trace, survive, protect and check's label paths to the model in naive/.

    mixtures.py FIRST_SEED COUNT [SHAPE|FEATURE]...     on random networks
    mixtures.py DIRECTORY...                            on networks of IETF JSON, such as the benchmark's
"""
import os
import sys
import tempfile

from judges import Judge, seen
from judges.check import check_label_paths
from judges.forwarding import check_labels, check_survive, check_traces
from judges.protect import check_protect
from random_network import FEATURES, RandomNetwork, shapes_and_features

NOT_MODELLED = {"ipv6", "collisions", "link-sids", "defaults", "set-index", "adjacency-sids", "vendors", "ordered-ldp",
                "binding-sids", "msd"}


def check_network(directory, name):
    judge = Judge(directory)
    checks = [check_labels, check_protect, check_traces, check_survive, check_label_paths]
    try:
        for check in checks:
            check(judge)
    except AssertionError as error:
        sys.exit(f"{name}: {error}")


def random_network(seed, words):
    return RandomNetwork(seed, *shapes_and_features(words), [each for each in FEATURES if each not in NOT_MODELLED], sizes=(5, 10))


def check_random(first, count, *words):
    for seed in range(int(first), int(first) + int(count)):
        case = random_network(seed, words)
        with tempfile.TemporaryDirectory() as scratch:
            case.write(directory := os.environ.get("KEEP", scratch))
            check_network(directory, f"seed {seed}, {case.shape} with {sorted(case.features)} (KEEP=DIR keeps the network)")


if __name__ == "__main__":
    if sys.argv[1].isdigit():
        check_random(*sys.argv[1:])
    else:
        for path in sys.argv[1:]:
            check_network(path, path)
    print(*(f"{count} {kind}" for kind, count in sorted(seen.items()) if count), sep="\n")
