"""Holds check's label paths to the model: each finding names a real gap, and each gap has a finding."""
import json
import re

from naive.forwarding import verdict

from . import SILENT_LOOP, SILENT_OWNER, fail, names_of, seen

EXPLAINING = {"label-path-broken", "index-out-of-range", "srgb-missing", "sid-hidden", "redistribution-loop", "flex-algo-split"}


def hops_towards(model, router, fecs):
    """The adjacencies of the shortest paths, in any IGP."""
    found, reached = set(), [router]
    for near in reached:
        routes = [model.routes(fec).best[instance] for fec in fecs for instance in near.instances]
        found.update(*(route.hops for route in routes if route))
        reached += {each.far.router for each in found} - set(reached)
    return found


def check_finding(judge, finding):
    message, model = finding["message"], judge.intact
    source, prefix = re.search(r"on a shortest path from (\w+) to .*?([\d.]+/32)", message).groups()
    fecs = [fec for fec in judge.configs.fecs if fec[0] == prefix]
    link = re.match(r"no label crosses the link from (\w+) (\w+) to (\w+)", message)
    hops = [each for each in hops_towards(model, judge.routers[source], fecs)
            if (names_of(each) == link.groups() if link else each.far.router.name == finding["router"])]
    assert any(model.lacks_label(fec, each) or not (each.far.has_sr or (each.has_ldp and fec[1] == 0))
               for each in hops for fec in fecs), message
    seen["check: a link without labels" if link else "check: a router without labels"] += 1


def check_pair(judge, router, fec, blamed, rules):
    """A router that has no label at all is left to drops.py."""
    walk = judge.intact.walk(router, fec)
    if any(fec[0] in gap.far.router.loopbacks and not gap.far.has_sr for gap in walk.gaps):
        if not rules & {*EXPLAINING, "sid-missing"}:
            fail(SILENT_OWNER, (router, fec))
        return
    for gap in walk.gaps:
        assert gap.far.has_sr or blamed & {gap.near.router.name, gap.far.router.name}, f"check misses {names_of(gap)} to {fec}"
    if (walk.steps or walk.gaps) and verdict(walk, fec[0]) == "lost" and not rules & EXPLAINING:
        loops = any(fate == "loop" for fate, _ in walk.ends) and any(len(each.instances) > 1 for each in judge.linked)
        fail(SILENT_LOOP if loops else "check is silent", (router, fec, walk.ends))


def check_label_paths(judge):
    findings = json.loads(judge.srkit("check", "--format=json").stdout)["findings"]
    broken = [each for each in findings if each["rule"] == "label-path-broken"]
    for finding in broken:
        check_finding(judge, finding)
    for router, fec in judge.pairs:
        if any(fec in owner.sids for owner in judge.configs.owners[fec[0]]):
            check_pair(judge, router, fec, {each["router"] for each in broken}, {each["rule"] for each in findings})
