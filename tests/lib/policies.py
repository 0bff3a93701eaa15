"""Adds SR policies and BGP prefix SIDs to the descriptions of network.py.

    list ROUTER NAME SEGMENT...          a label, PREFIX/LENGTH[@ALGORITHM], LOCAL>REMOTE or an address
    policy ROUTER NAME ENDPOINT LEAF=VALUE...
    path ROUTER PREFERENCE WHAT... LEAF=VALUE...     of the router's last policy; WHAT is LIST[*WEIGHT],
                                                     or "dynamic", which takes the leaves, or "controller"
    te ROUTER INTERFACE LEAF=VALUE...    a link's attributes
    bgp ROUTER PREFIX INDEX
    msd ROUTER DEPTH

A policy's colour is its position on its router unless it is given, and a value in brackets is a list.
"""
import json
import sys

import network

MODULE = "srkit-extensions:"


def policies_of(router):
    return router.routing.setdefault(MODULE + "sr-policies", {})


def segment(text):
    if text.isdigit():
        return {"label": int(text)}
    if ">" in text:
        return {name: value for name, value in zip(("local-address", "remote-address"), text.split(">")) if value}
    prefix, _, algorithm = text.partition("@")
    if "/" in prefix:
        return {"prefix": prefix, **({"algorithm": int(algorithm)} if algorithm else {})}
    return {"address": text}


def add_list(router, name, *segments):
    entries = [{"index": 10 * n, **segment(text)} for n, text in enumerate(segments, 1)]
    policies_of(router).setdefault("segment-list", []).append(
        {"name": name, **({"segment": entries} if entries else {})})


def add_policy(router, name, endpoint, **leaves):
    known = policies_of(router).setdefault("policy", [])
    known.append({"name": name, "color": len(known) + 1, "endpoint": endpoint, **leaves})


def add_path(router, preference, *what, **leaves):
    known = policies_of(router)["policy"][-1].setdefault("candidate-path", [])
    path = {"discriminator": len(known) + 1, "preference": int(preference)}
    if what == ("dynamic",):
        path["dynamic"] = leaves
    elif what == ("controller",):
        path.update(controller=True, **leaves)
    else:
        lists = [(text + "*1").split("*")[:2] for text in what]
        path.update({"segment-list": [{"name": name, "weight": int(weight)} for name, weight in lists]}, **leaves)
    known.append(path)


def add_te(router, interface, **leaves):
    next(each for each in router.interfaces if each["name"] == interface)[MODULE + "traffic-engineering"] = leaves


def add_bgp(router, prefix, index):
    router.routing.setdefault(MODULE + "bgp-prefix-sids", {}).setdefault("prefix-sid", []).append(
        {"prefix": prefix, "label-index": int(index)})


def add_msd(router, depth):
    router.routing[MODULE + "node-msd"] = int(depth)


VERBS = {"list": add_list, "policy": add_policy, "path": add_path, "te": add_te, "bgp": add_bgp, "msd": add_msd}


def parse(text):
    lines = [line.split() for line in text.splitlines() if line.strip()]
    built = network.parse("\n".join(" ".join(words) for words in lines if words[0] not in VERBS))
    for verb, name, *words in (words for words in lines if words[0] in VERBS):
        pairs = (word.split("=") for word in words if "=" in word)
        leaves = {key: json.loads(value) if value.startswith("[") else network.parse_value(value)
                  for key, value in pairs}
        VERBS[verb](built.router(name), *(word for word in words if "=" not in word), **leaves)
    return built


if __name__ == "__main__":
    parse(sys.stdin.read()).write(sys.argv[1])
