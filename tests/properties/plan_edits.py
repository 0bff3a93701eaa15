"""However a file is written, `srkit plan` must edit it into what its writer would have written for
the new data, and `--format diff` must give the same bytes through `git apply`.

Usage: plan_edits.py SEED
"""
import copy
import json
import os
import random
import re
import subprocess
import sys

from network import Network, block, sid_entry, to_xml

TOP, MPLS = "ietf-segment-routing:segment-routing", "ietf-segment-routing-mpls:sr-mpls"
PATH = [TOP, MPLS, "bindings", "connected-prefix-sid-map", "connected-prefix-sid"]
DRAFT_PATH = [TOP, "bindings", "connected-prefix-sid-map", "ipv4", "ipv4-prefix-sid"]


def plain_xml(data):
    return re.sub(r' xmlns:x="([^"]*-common)">x:', r' xmlns:sr-cmn="\1">sr-cmn:', to_xml(data))


def self_closing(data):
    return re.sub(r"<([\w-]+)([^<>]*)>\n *</\1>", r"<\1\2/>", plain_xml(data))


def one_line_empties(data):
    return re.sub(r"(<([\w-]+)[^<>]*>)\n *(</\2>)", r"\1\3", plain_xml(data))


def prefixed(data):
    """The SR elements have a prefix, where the file has their container."""
    return re.sub(r"(?s)<sr-mpls xmlns=.*</sr-mpls>",
                  lambda part: re.sub(r"<(/?)", r"<\1m:", part.group()).replace("xmlns=", "xmlns:m="),
                  plain_xml(data))


def enveloped(data):
    body = "".join("\t" + line.replace("  ", "\t") for line in plain_xml(data).splitlines(True))
    return ('<?xml version="1.0"?>\n<!-- caf\u00e9 \u4e0a -->\n'
            f'<data xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">\n{body}</data>\n]]>]]>')


WRITERS = {
    "xml": plain_xml,
    "self-closing": self_closing,
    "empties": one_line_empties,
    "prefixed": prefixed,
    "enveloped": enveloped,
    "minified-xml": lambda data: re.sub(r">\s+<", "><", self_closing(data)),
    "json": lambda data: json.dumps(data, indent=2) + "\n",
    "tabs": lambda data: json.dumps({"ietf-restconf:data": data}, indent="\t"),
    "flush": lambda data: json.dumps(data, indent=0),
    "spaced": json.dumps,
    "minified": lambda data: json.dumps(data, separators=(",", ":")),
}
CODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-be"]


def reach(data, path):
    """Makes the containers and the list of the path, and returns the last."""
    node = data["ietf-routing:routing"]
    for name in path:
        node = node.setdefault(name, [] if name.endswith("-sid") else {})
    return node


def make_router(network, name, depth, is_draft):
    """Its file has the first `depth` steps to the list of SIDs; with one more, the list has one."""
    router = network.router(name, index="none", srgb="none", srlb="none")
    router.sid(f"198.51.100.{router.number}/32", "none")
    data = router.data()
    if is_draft:
        data = json.loads(json.dumps(data).replace("ietf-isis-sr-mpls", "ietf-isis-sr"))
    path = DRAFT_PATH if is_draft else PATH
    reach(data, path[:depth])
    if depth > len(path):
        reach(data, path).append(sid_entry(f"{router.loopback}/32", 500 + router.number))
    return data


def run(*command, **settings):
    result = subprocess.run(command, capture_output=True, **settings)
    assert result.returncode == 0, result.stderr.decode()
    return result.stdout


class Case:
    def __init__(self, rng, network, style, depth, is_draft):
        self.name = f"{style} {depth}{'-drafté' * is_draft}"
        self.is_draft, self.writer = is_draft, WRITERS[style]
        self.line_end, self.coding = rng.choice(["\n", "\r\n"]), rng.choice(CODINGS)
        self.data = make_router(network, self.name, depth, is_draft)
        self.path = f"net/{self.name}.{'xml' if '<' in self.writer(self.data) else 'json'}"

    def contents(self):
        return self.writer(self.data).replace("\n", self.line_end).encode(self.coding)

    def save(self):
        with open(self.path, "wb") as file:
            file.write(self.contents())

    def verify(self):
        with open(self.path, "rb") as file:
            found = file.read()
        assert found == self.contents(), f"{self.path}:\n{found.decode(self.coding)}"


def check(cases, options, change):
    """`change` does to a case's data what a row of the plan says."""
    srkit = [os.environ["SRKIT"], "plan", *options, "net"]
    before = {name: copy.copy(case) for name, case in cases.items()}
    for case in before.values():
        case.data = copy.deepcopy(case.data)
    patch = run(*srkit, "--format", "diff")
    rows = json.loads(run(*srkit, "--format", "json", "--write"))["rows"]
    assert {row["router"] for row in rows} == set(cases)
    for row in rows:
        change(cases[row["router"]], row)
    for name, case in cases.items():
        case.verify()
        before[name].save()
    run("git", "apply", input=patch)
    for case in cases.values():
        case.verify()


def add_sid(case, row):
    reach(case.data, DRAFT_PATH if case.is_draft else PATH).append(sid_entry(row["fec"], row["new"]))


def set_srgb(case, labels):
    reach(case.data, [TOP, "global-srgb"] if case.is_draft else [TOP, MPLS, "srgb"])["srgb"] = block(labels)


def main(seed):
    rng, network, cases = random.Random(seed), Network(), {}
    os.makedirs("net")
    run("git", "init", "-q")
    for style in WRITERS:
        # A new module is declared as the default namespace, which `prefixed` would not do.
        for depth in range(2 if style == "prefixed" else 0, len(PATH) + 2):
            for is_draft in False, True:
                case = Case(rng, network, style, depth, is_draft)
                cases[case.name] = case
                case.save()
    check(cases, [], add_sid)
    check(cases, ["--srgb", "16000-23999"], lambda case, _: set_srgb(case, "16000-23999"))
    for case in cases.values():
        set_srgb(case, "900-999,5000-5999,7000-7999")
        case.save()
    check(cases, ["--srgb", "100000-107999"], lambda case, _: set_srgb(case, "100000-107999"))


if __name__ == "__main__":
    main(int(sys.argv[1]))
