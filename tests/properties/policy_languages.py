"""Random route policies in each platform's syntax.

IOS XR's are run, line by line, by a naive interpreter that tries both outcomes of each test that is not known. On every
platform, the converted config must give the same labels and SIDs."""
import ipaddress
import os
import re
from pathlib import Path

from policy_configs import PLATFORMS, random_border, write_network
from running import srkit, table

SEEDS = int(os.environ.get("SEEDS", 4))
TEST = re.compile(r"(destination|tag|protocol|med) (?:in|is|eq) (\([^)]*\)|\w+)")


class Unknown(Exception):
    """The route has reached something that srkit does not simulate."""


class Ended(Exception):
    pass


class Run:
    """One route, on one path through a policy. `guesses` answers the tests that are not known."""

    def __init__(self, lines, route, guesses=None):
        self.lines, self.route, self.guesses = lines, route, guesses
        self.passes, self.index, self.level = False, None, None

    def body(self, start, end):
        at = next((i for i, line in enumerate(self.lines) if line.split("(")[0] == start), None)
        return None if at is None else self.lines[at + 1:self.lines.index(end, at)]

    def guess(self):
        if not self.guesses:
            raise Unknown
        return self.guesses.pop(0)

    def covers(self, entry):
        words = entry.split()
        network, bounds = ipaddress.ip_network(words[0]), dict(zip(words[1::2], map(int, words[2::2])))
        return (self.route["destination"].subnet_of(network) and
                bounds.get("le", 32 if bounds else network.prefixlen) >= 32 >= bounds.get("ge", 0))

    def test(self, subject, values):
        members = [values]
        if values.startswith("("):
            members = [each.strip() for each in values[1:-1].split(",") if each]
        elif values[0].isupper():
            members = self.body(("prefix-set " if subject == "destination" else "tag-set ") + values, "end-set")
        if members is None or (members and subject not in self.route):
            return self.guess()
        members = [each.strip(" ,") for each in members]
        return any(map(self.covers, members)) if subject == "destination" else self.route.get(subject) in members

    def holds(self, line):
        return eval(TEST.sub(r'test("\1", "\2")', line.split(" ", 1)[1].removesuffix(" then")), {"test": self.test})

    def act(self, words):
        if words[0] == "apply":
            name, _, argument = words[1].rstrip(")").partition("(")
            self.policy(name, argument)
            return
        self.passes = words[0] != "drop"
        if words[0] in ("drop", "done"):
            raise Ended
        if words[1:2] == ["dampening"] and self.guesses is None:
            raise Unknown
        self.index = words[2] if words[1:2] == ["label-index"] else self.index
        self.level = words[2] if words[1:2] == ["level"] else self.level

    def policy(self, name, argument=""):
        blocks = []  # for each open `if`: whether its lines run now, and whether a branch may still be chosen
        for line in self.body(f"route-policy {name}", "end-policy"):
            line = line.replace("$t", argument)
            word = line.split()[0]
            if word == "if":
                blocks.append([False, all(runs for runs, _ in blocks)])
            if word in ("if", "elseif", "else"):
                runs = blocks[-1][1] and (word == "else" or self.holds(line))
                blocks[-1] = [runs, blocks[-1][1] and not runs]
            elif word == "endif":
                blocks.pop()
            elif all(runs for runs, _ in blocks):
                self.act(line.split())

    def through(self, name):
        try:
            self.policy(name)
        except Ended:
            pass
        return self


def leak_action(lines, name, host):
    route = {"destination": ipaddress.ip_network(f"10.0.2.{host}"), "tag": str(host - 1), "protocol": "isis"}
    try:
        run = Run(lines, route).through(name)
    except Unknown:
        return "unknown"
    return None if not run.passes or run.level == "level-2" else "unknown" if run.index else "swap"


def indexes(lines, name, route, guesses=()):
    """What each path gives. Only the first two that differ are found."""
    try:
        run = Run(lines, route, list(guesses)).through(name)
        return {run.index if run.passes else None}
    except Unknown:
        found = indexes(lines, name, route, (*guesses, True))
        return found if len(found) > 1 else found | indexes(lines, name, route, (*guesses, False))


def policy_of(lines, statement):
    names = [line.split()[-1] for line in lines if line.strip().startswith(statement)]
    return names[0] if names and names[0] != "NONE" else None


def check_rpl(seed):
    """Returns how many answers were compared."""
    lines = [line for line in random_border("iosxr", seed) if "redistribute" not in line]
    write_network(Path("net"), lines)
    leak, announce = policy_of(lines, "propagate level 2"), policy_of(lines, "network 10.0.8.1/32")
    if leak:
        actions = {row["fec"]: row["action"] for row in table("labels", "--router", "a", "net")}
        for host in (1, 2, 3):
            assert actions.get(f"10.0.2.{host}/32") == leak_action(lines, leak, host), (seed, host)
    if announce:
        wanted = indexes(lines, announce, {"destination": ipaddress.ip_network("10.0.8.1")})
        claimed = [row["index"] for row in table("sids", "net") if row["prefix"] == "10.0.8.1/32"]
        assert claimed == (list(wanted - {None}) if len(wanted) == 1 else []), (seed, wanted, claimed)
    return 3 * bool(leak) + bool(announce)


def results(network):
    return table("labels", network), sorted((row["router"], row["prefix"], row["index"]) for row in table("sids", network))


def check_conversion(platform, seed):
    write_network(Path("net"), random_border(platform, seed))
    converted = f"{platform}-{seed}"
    srkit("convert", "--force", "--format", "json", "--output", converted, "net")
    before = results("net")
    assert before[0] and results(converted) == before, (platform, seed)


assert sum(check_rpl(seed) for seed in range(10 * SEEDS)) > 20 * SEEDS
for each in PLATFORMS:
    for number in range(SEEDS):
        check_conversion(each, number)
