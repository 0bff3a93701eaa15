"""What the comparisons of mixtures.py share: one network, its model under each failure, and srkit's tables."""
import collections
import csv
import os
import random
import subprocess

from naive.configs import Configs
from naive.forwarding import Forwarding, Ldp
from naive.graph import Graph

# Where srkit is known to depart from the model. STRICT=1 tolerates none of them.
REDISTRIBUTED = "protect finds no repair for a prefix that is redistributed"
LOST_BEYOND_BORDER = "a repair leads to a border from which the label does not arrive"
OTHER_IGP = "a repair leads to a router whose other IGP takes it to the failure"
SILENT_LOOP = "check is silent where two IGPs make a label loop"
SILENT_OWNER = "check is silent where an anycast SID ends at an owner without SR"
TOLERATED = () if os.environ.get("STRICT") else (REDISTRIBUTED, LOST_BEYOND_BORDER, OTHER_IGP, SILENT_LOOP, SILENT_OWNER)
seen = collections.Counter()


def assert_same(found, wanted, what):
    assert found == wanted, f"{what}: only srkit has {sorted(found - wanted)[:6]}, only the model {sorted(wanted - found)[:6]}"


def fail(fault, example):
    assert fault in TOLERATED, f"{fault}: {example}"
    seen[f"tolerated: {fault}"] += 1


def stack_text(stack):
    return "/".join("ldp" if isinstance(label, Ldp) else str(label) for label in stack) or "-"


def names_of(adjacency):
    return adjacency.near.router.name, adjacency.interface, adjacency.far.router.name


class Judge:
    def __init__(self, directory):
        self.directory, self.configs, self.random = directory, Configs(directory), random.Random(0)
        self.routers, self.failures = self.configs.routers, self.configs.failures()
        self.intact = Forwarding(Graph(self.configs))
        self.after = {name: Forwarding(Graph(self.configs, failed, self.intact.graph)) for name, failed in self.failures.items()}
        # A file without links is taken for an excerpt, whose labels are unknown.
        self.linked = [router for router in self.routers.values() if len(router.addresses) > len(router.loopbacks)]
        self.pairs = [(router, fec) for router in self.linked for fec in self.configs.fecs
                      if router.has_sr and fec[0] not in router.loopbacks and self.has_sid(fec)]

    def has_sid(self, fec):
        return any(fec in router.sids or (fec[1] == 0 and fec[0] in router.mappings) for router in self.routers.values())


    def srkit(self, *words):
        done = subprocess.run([os.environ["SRKIT"], *words, self.directory], capture_output=True, text=True, check=False)
        assert done.returncode in (0, 1), (words, done.stderr)
        return done

    def table(self, *words):
        return list(csv.DictReader(self.srkit(*words, "--format=tsv").stdout.splitlines(), delimiter="\t"))
