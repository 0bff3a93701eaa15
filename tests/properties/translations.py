"""Takes seeded random networks through `render --full` and `render --base`, on every platform.

The written configs are read back, and must give the labels of the data that they were written from,
unless a warning has announced a difference. A change is appended to the base's configs, and must
then give the labels of the new state. Usage: translations.py [ROUNDS [FIRST-SEED [VENDOR...]]]
"""
import copy
import csv
import os
import random
import re
import shutil
import subprocess
import sys

from network import Network

VENDORS = ["frr", "iosxr", "iosxe", "junos", "eos", "sros", "srlinux", "vrp"]
# Warnings that give no label leave to change.
HARMLESS = re.compile("written as instance|no SRLB|SRLB is left out|ASR 920|applies to LDP|"
                      "prefers node protection|new SRGB needs|does not read|ultimate-hop-popping|LFA")
COLUMNS = "router in_label type fec action out_label neighbor".split()


def srkit(*arguments):
    done = subprocess.run([os.environ["SRKIT"], *arguments], capture_output=True, text=True)
    assert done.returncode == 0, f"srkit {' '.join(arguments)}: {done.returncode}\n{done.stderr}"
    return done


def labels(directory):
    """Interfaces have other names, and a router picks its dynamic labels itself."""
    rows = list(csv.DictReader(srkit("labels", "-f", "csv", directory).stdout.splitlines()))
    for row in rows:
        if row["type"] == "adjacency":
            row.update(fec="-", in_label="-" if "dynamic" in row["flags"] else row["in_label"])
    return sorted(" ".join(row[column] for column in COLUMNS) for row in rows)


def announces(done):
    return any("warning:" in line and not HARMLESS.search(line) for line in done.stderr.splitlines())


def random_link(rng, design, ends):
    link = {"ends": ends, "metric": tuple(rng.choice([5, 10, 10, 20, 700]) for _ in ends),
            "type": "broadcast" if len(ends) > 2 else rng.choice(["point-to-point", "broadcast"]),
            "ipv6": design["ipv6"], "tilfa": rng.random() < 0.3}
    if design["igp"] == "isis" and design["level"] == 12:
        link["level"] = rng.choice([None, 2])
    return {**link, "tilfa": link["tilfa"] and link["type"] == "point-to-point"}


def random_design(rng, vendor):
    """Only what the platform can hold, so that few rounds end at a warning."""
    igp = "isis" if vendor == "srlinux" else rng.choice(["isis", "isis", "ospf"])
    ipv6 = igp == "isis" and vendor not in ("iosxe", "vrp") and rng.random() < 0.5
    hops = {"sros": ["no-php"], "srlinux": ["no-php"], "eos": [None, "no-php"]}
    names = [f"r{number}" for number in range(1, rng.randint(4, 6) + 1)]
    design = {"igp": igp, "ipv6": ipv6, "mt": ipv6 and rng.random() < 0.5, "level": rng.choice([1, 2, 12]),
              "routers": {name: {"hop": rng.choice(hops.get(vendor, [None, None, "explicit-null"])),
                                 "srgb": rng.choice(["16000-23999", "20000-27999"]), "index": number,
                                 "index6": 100 + number if ipv6 else None}
                          for number, name in enumerate(names, 1)},
              "extra": {rng.choice(names): 50}, "overloaded": rng.choice([None, *names])}
    design["links"] = [random_link(rng, design, (names[i - 1], names[i])) for i in range(len(names))]
    design["links"] += [random_link(rng, design, tuple(rng.sample(names, size))) for size in (2, 3)]
    return design


def changed(rng, design):
    new = copy.deepcopy(design)
    names = list(new["routers"])
    first, second, third = (new["routers"][name] for name in rng.sample(names, 3))
    first["index"], second["index"] = 60, first["index"]
    third["srgb"] = "24000-31999"
    new["links"][0] = random_link(rng, new, new["links"][0]["ends"])
    new["links"][-1] = random_link(rng, new, tuple(rng.sample(names, 2)))
    new["extra"] = {rng.choice(names): 51}
    new["overloaded"] = rng.choice([None, *names])
    return new


def write(design, directory):
    network = Network(igp=design["igp"], level=design["level"], mt=design["mt"])
    for name, settings in design["routers"].items():
        is_overloaded = design["igp"] == "isis" and name == design["overloaded"]
        network.router(name, **settings, set={"overload": {"status": True}} if is_overloaded else None)
    for link in design["links"]:
        settings = dict(link)
        network.link(*settings.pop("ends"), **settings)
    for name, index in design["extra"].items():
        network.router(name).sid(f"198.51.100.{index}/32", index, hop=design["routers"][name]["hop"])
    network.write(directory)


def append(configs, changes, into):
    shutil.copytree(configs, into)
    for name in os.listdir(changes):
        with open(f"{into}/{name}", "a") as config, open(f"{changes}/{name}") as change:
            config.write(change.read())


def agree(directory, wanted, what):
    found = labels(directory)
    assert wanted and found == wanted, "\n".join(
        [f"{what}: {directory}", *(f"missing {row}" for row in wanted if row not in found),
         *(f"extra {row}" for row in found if row not in wanted)][:12])


def one_round(vendor, seed):
    """Returns whether the labels were compared."""
    rng, home = random.Random(f"{vendor} {seed}"), f"{vendor}-{seed}"
    design = random_design(rng, vendor)
    is_announced = False
    for state, each in ("old", design), ("new", changed(rng, design)):
        write(each, f"{home}/{state}")
        is_announced |= announces(
            srkit("render", "--full", "--vendor", vendor, "-o", f"{home}/{state}-cli", f"{home}/{state}"))
    wanted = labels(f"{home}/new-cli")
    if not is_announced:
        agree(f"{home}/old-cli", labels(f"{home}/old"), "render --full")
        agree(f"{home}/new", wanted, "render --full")
    for form in "", "-cli":
        srkit("render", "--vendor", vendor, "--base", f"{home}/old{form}", "-o", f"{home}/change{form}",
              f"{home}/new{form}")
        append(f"{home}/old-cli", f"{home}/change{form}", f"{home}/changed{form}")
        agree(f"{home}/changed{form}", wanted, "render --base")
    return not is_announced


def main(rounds=3, first=0, *vendors):
    for vendor in vendors or VENDORS:
        compared = sum(one_round(vendor, seed) for seed in range(int(first), int(first) + int(rounds)))
        assert compared * 3 >= int(rounds), f"{vendor}: warnings excused all but {compared} rounds"
        print(vendor, compared, "of", rounds, "rounds without a warning")


if __name__ == "__main__":
    main(*sys.argv[1:])
