"""Whether an SR policy's active path arrives (RFC 9256)."""
import math

from .configs import MODULE, at
from .forwarding import verdict
from .graph import shortest


def entry_for(model, headend, segment):
    """Without an algorithm, strict SPF is preferred (RFC 9256, 4)."""
    algorithms = [segment["algorithm"]] if "algorithm" in segment else [1, 0]
    fecs = [(segment["prefix"], algorithm) for algorithm in algorithms]
    return next(filter(None, (model.ingress(headend, fec) for fec in fecs if fec in model.configs.fecs)), None)


def explicit(model, headend, segments, endpoint):
    """A prefix's label is from the SRGB of the router where the segment before it ends."""
    stack, reader = [], headend
    for segment in segments:
        if "label" in segment:
            stack.append(segment["label"])
            entry = reader and model.table(reader).get(segment["label"])
            if reader is headend and not entry:
                return "invalid"
        elif not (entry := entry_for(model, headend, segment)):
            return "invalid"
        elif not reader or not (srgb := srgb_for(reader, entry)):
            return "unknown"
        else:
            index = entry.route.instance.srgb.index(entry.label)
            stack.append(srgb[index] if index < len(srgb) else None)
        reader = entry and model.configs.owners[entry.fec[0]][0]
    if None in stack:
        return "invalid"
    while (hops := model.look_up(headend, stack[0])) == "receive" and stack[1:]:
        stack.pop(0)
    if hops == "drop" or (not isinstance(hops, str) and all(hop.out is None for hop in hops)):
        return "invalid"
    return verdict(model.send(headend, hops, tuple(stack[1:])), endpoint)


def srgb_for(reader, entry):
    return next((each for each in reader.instances if each.igp == entry.route.instance.igp), reader.instances[0]).srgb


def te_metric(adjacency, constraints):
    attributes = at(adjacency.near.router.interfaces[adjacency.interface], MODULE + "traffic-engineering", default={})
    if not adjacency.far.has_sr or set(attributes.get("admin-group", ())) & set(constraints.get("exclude-any", ())):
        return math.inf
    return attributes.get("te-metric", adjacency.igp_metric) if constraints.get("metric-type") == "te" else adjacency.igp_metric


def node_sids_arrive(instances, scope):
    """One may not fit an SRGB, or follow the route of another IGP, level or area to a router without SR."""
    members = [each for each in instances if scope in each.scopes]
    return all(each.has_room and len(each.router.instances) == 1 for each in members) and (
        all(len(each.scopes) == 1 for each in members) or all(each.has_sr and each.has_room for each in instances))


def dynamic(model, headend, constraints, endpoint):
    """Adjacency SIDs can spell out any path, so in one level or area a path that exists arrives. But a headend may
    choose node SIDs, and where those can fail, the answer is "either"."""
    owner = model.configs.owners[endpoint][0]
    shared = [(instance, scope) for instance in headend.instances for scope in instance.scopes
              if any(scope in other.scopes for other in owner.instances)]
    if "algorithm" in constraints or not shared:
        segment = {"prefix": endpoint, "algorithm": constraints.get("algorithm", 0)}
        if entry_for(model, headend, segment) and (constraints.get("metric-type") == "te" or "exclude-any" in constraints):
            return "unknown"
        return explicit(model, headend, [segment], endpoint)
    for instance, scope in shared:
        edges = {near: [(each, te_metric(each, constraints)) for each, _ in leaving]
                 for near, leaving in model.graph.edges(scope, 0).items()}
        if any(far.router is owner for far in shortest(instance, edges)):
            return "arrives" if node_sids_arrive(model.configs.instances, scope) else "either"
    return "invalid"


def policy_verdict(model, headend, policy):
    """That of the valid path with the highest preference."""
    endpoint = policy["endpoint"] + "/32"
    for path in sorted(policy["candidate-path"], key=lambda path: -path.get("preference", 100)):
        if "dynamic" in path:
            found = dynamic(model, headend, path["dynamic"], endpoint)
        else:
            found = explicit(model, headend, headend.segment_lists[path["segment-list"][0]["name"]], endpoint)
        if found != "invalid":
            return found
    return "lost"
