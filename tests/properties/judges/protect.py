"""Holds protect to the model: each repair is walked through the model's tables from before the failure."""
from naive.forwarding import Hop, Ldp, verdict

from . import LOST_BEYOND_BORDER, OTHER_IGP, REDISTRIBUTED
from . import assert_same, fail, names_of, seen


def adjacency_named(judge, *names):
    return next(each for adjacencies in judge.intact.graph.adjacencies.values() for each in adjacencies if names_of(each) == names)


def learn_adjacency_labels(judge):
    """Routers choose these labels themselves."""
    for row in judge.table("labels"):
        if row["type"] == "adjacency":
            adjacency = adjacency_named(judge, row["router"], row["interface"], row["neighbor"])
            judge.intact.local_labels[adjacency.near.router, int(row["in_label"])] = [Hop(adjacency, ())]


def check_repair(judge, row, entry, primary):
    router, prefix = primary.near.router, row["fec"]
    stack = tuple(Ldp(prefix) if label == "ldp" else int(label) for label in row["stack"].split("/") if label != "-")
    walk = judge.intact.send(router, [Hop(adjacency_named(judge, row["router"], row["interface"], row["neighbor"]), stack)])
    if verdict(judge.intact.send(router, entry.hops), prefix) != "arrives":
        return
    ports = {port for adjacency, _ in walk.steps for port in adjacency.ports}
    visited = [adjacency.far.router for adjacency, _ in walk.steps]
    has_two_igps = any(len(each.instances) > 1 for each in visited if each is not router)
    if primary.ports[0] in ports or ("node" in row["protection"] and primary.far.router in visited):
        fail(OTHER_IGP if has_two_igps else "a repair meets the failure", row)
    elif verdict(walk, prefix) != "arrives":
        has_border = has_two_igps or any(len(each.instances[0].scopes) > 1 for each in visited)
        fail(LOST_BEYOND_BORDER if has_border else "a repair is lost", row)
    seen["protect: several labels" if len(stack) > 1 else f"protect: {row['protection']}"] += 1


def can_be_spelt_out(instance):
    """Whether adjacency SIDs can take a repair through it, and out of any of its interfaces."""
    return (instance.has_sr and instance.has_room and not instance.is_overloaded and "stub-router" not in instance.body
            and all(circuit.get("fast-reroute", {}).get("lfa", {}).get("candidate-enabled", True) and instance.metric(circuit) < 65535
                    for circuits in instance.circuits.values() for circuit in circuits.values()))


def leads_on(routes, route, borders_left=2):
    """A flexible algorithm's route to a border that has none itself is no path."""
    if route and routes.igp_routes and route.advert.is_passed_on and borders_left:
        return leads_on(routes, routes.best.get(route.advert.instance), borders_left - 1)
    return bool(route)


def check_lack_of_repair(judge, row, entry, primary):
    after = judge.after.get("{router}:{primary}".format_map(row)) or judge.after[f"{primary.far.router}:{primary.far_interface}"]
    routes, is_redistributed = after.routes(entry.fec), judge.intact.routes(entry.fec).redistributed
    remains = any(leads_on(routes, routes.best.get(instance)) for instance in primary.near.router.instances)
    assert remains == (row["problem"] != "cut-off"), f"{'a' if remains else 'no'} route remains: {row}"
    paths = after.graph.paths(primary.near, primary.scope, entry.fec[1])
    has_owner = any(advert.is_attached and owner in paths for owner, advert in routes.originated[primary.scope].items())
    if has_owner and all(map(can_be_spelt_out, judge.configs.instances)):
        fail(REDISTRIBUTED if is_redistributed else "a repair exists", row)
    seen[f"protect: {row['problem']}"] += 1


def check_protect(judge):
    learn_adjacency_labels(judge)
    rows = [row for row in judge.table("protect", "--all") if row["fec"] in judge.configs.owners]
    primaries = {(str(label), *names_of(hop.adjacency)): (entry, hop.adjacency) for router in judge.linked
                 for label, entry in judge.intact.table(router).items() for hop in entry.hops or () if hop.out is not None}
    keys = [(row["in_label"], row["router"], row["primary"], row["primary_neighbor"]) for row in rows]
    assert_same(set(keys), set(primaries), "protect")
    for row, key in zip(rows, keys):
        (check_lack_of_repair if row["protection"] == "none" else check_repair)(judge, row, *primaries[key])
