"""network.py's descriptions, with these lines after all others:

    flex ROUTER... KEY=VALUE...       the keys are the arguments of add_flex_algo()
    flex-sid ROUTER PREFIX INDEX      a further SID in algorithm 128
    srlg ROUTER INTERFACE NUMBER
    colour ROUTER NAME BIT

Router n has index 100 + n in algorithm 128, 200 + n in 129, and so on. A link's attributes go in its `set`.
"""
import sys

import network

MODULE = "srkit-extensions"


def flex_index(router, algorithm):
    return (algorithm - 127) * 100 + router.number


def add_flex_algo(router, algorithm=128, define=None, participate=True, sid=True, reroute=True, hop=None):
    """`define` is true for a definition with all its defaults, or the definition."""
    entry = {"algorithm": algorithm, "participate": participate, "fast-reroute": reroute}
    if define is not None:
        entry["definition"] = {} if define is True else define
    plain_data = router.data

    def data():
        result = plain_data()
        for protocol in result["ietf-routing:routing"]["control-plane-protocols"]["control-plane-protocol"]:
            protocol.setdefault(f"{MODULE}:flex-algo", []).append(entry)
        return result

    router.data = data
    if sid:
        add_flex_sid(router, algorithm, hop=hop)


def add_flex_sid(router, algorithm, prefix=None, index=None, hop=None):
    entry = network.sid_entry(prefix or f"{router.loopback}/32", index or flex_index(router, algorithm), hop=hop)
    router.bind("connected-prefix-sid-map", "connected-prefix-sid",
                {**entry, "algorithm": f"{MODULE}:flex-algo-{algorithm}"})


def add_srlg(router, name, number):
    interface = next(known for known in router.interfaces if known["name"] == name)
    interface.setdefault(f"{MODULE}:srlgs", {"srlg": []})["srlg"].append(number)


def parse(text):
    verbs = "flex", "flex-sid", "srlg", "colour"
    lines = [line.split() for line in text.splitlines() if line.split()]
    net = network.parse("\n".join(" ".join(words) for words in lines if words[0] not in verbs))
    for verb, *words in lines:
        if verb == "flex":
            settings = {key: network.parse_value(value) for key, _, value in
                        (word.partition("=") for word in words) if value}
            for name in (word for word in words if "=" not in word):
                add_flex_algo(net.routers[name], **settings)
        elif verb == "flex-sid":
            add_flex_sid(net.routers[words[0]], 128, words[1], int(words[2]))
        elif verb == "srlg":
            add_srlg(net.routers[words[0]], words[1], int(words[2]))
        elif verb == "colour":
            net.routers[words[0]].routing.setdefault(f"{MODULE}:admin-group-name", []).append(
                {"name": words[1], "admin-group": int(words[2])})
    return net


if __name__ == "__main__":
    parse(sys.stdin.read()).write(sys.argv[1])
