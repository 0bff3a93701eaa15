"""Changes that make a generated network faulty or large."""
import ipaddress
from pathlib import Path

from harness import Config
from ietf import EXTENSIONS, SPF


def sr_mpls(config: Config) -> Config:
    found: Config = config["ietf-routing:routing"]["ietf-segment-routing:segment-routing"][
        "ietf-segment-routing-mpls:sr-mpls"]
    return found


def isis(config: Config) -> Config:
    found: Config = config["ietf-routing:routing"]["control-plane-protocols"][
        "control-plane-protocol"][0]["ietf-isis:isis"]
    return found


def share_one_sid(config: Config, _: int) -> None:
    sr_mpls(config)["bindings"]["connected-prefix-sid-map"]["connected-prefix-sid"][0]["start-sid"] = 1


def misspell(config: Config, _: int) -> None:
    isis(config)["level-typ"] = isis(config).pop("level-type")


def shift_srgb(config: Config, number: int) -> None:
    block = sr_mpls(config)["srgb"]["srgb"][0]
    block["lower-bound"] += number
    block["upper-bound"] += number


def add_interfaces(config: Config, count: int) -> None:
    for number in range(count):
        address = str(ipaddress.ip_address("100.64.0.0") + 2 * number)
        config["ietf-interfaces:interfaces"]["interface"].append({
            "name": f"vlan{number}", "type": "iana-if-type:l3ipvlan",
            "ietf-ip:ipv4": {"address": [{"ip": address, "prefix-length": 31}]}})
        isis(config)["interfaces"]["interface"].append({"name": f"vlan{number}", "metric": {"value": 5}})


def add_mappings(config: Config, count: int) -> None:
    entries = [{"prefix": f"{ipaddress.ip_address('100.64.0.0') + 3 * number}/32", "algorithm": SPF,
                "start-sid": 2000 + 2 * number, "range": 2} for number in range(count)]
    sr_mpls(config)["srgb"]["srgb"][0]["upper-bound"] = 1000000
    sr_mpls(config)["bindings"]["mapping-server"] = {
        "policy": [{"name": "all", "entries": {"mapping-entry": entries}}]}
    isis(config)["ietf-isis-sr-mpls:segment-routing"]["bindings"] = {"advertise": {"policies": ["all"]}}


def add_policies(config: Config, count: int) -> None:
    """Each leads to the second router, by a segment list of its own."""
    config["ietf-routing:routing"][EXTENSIONS + "sr-policies"] = {
        "segment-list": [{"name": f"list{number}", "segment": [{"index": 1, "label": 16002}]} for number in range(count)],
        "policy": [{"name": f"policy{number}", "color": number + 1, "endpoint": "172.16.0.2",
                    "candidate-path": [{"discriminator": 1, "segment-list": [{"name": f"list{number}"}]}]}
                   for number in range(count)]}


def add_iosxr_policies(configs: list[Path], count: int, out: Path) -> None:
    """The same, on the first of some routers in IOS XR CLI."""
    added = ["segment-routing", " traffic-eng"]
    for number in range(count):
        added += [f"  segment-list list{number}", "   index 1 mpls label 16002", "  !", f"  policy policy{number}",
                  f"   color {number + 1} end-point ipv4 172.16.0.2", "   candidate-paths", "    preference 100",
                  f"     explicit segment-list list{number}", "     !", "    !", "   !", "  !"]
    write_extended(configs[0], [*added, " !", "!"], out)
    for config in configs[1:]:
        write_extended(config, [], out)


def write_extended(config: Path, added: list[str], out: Path) -> None:
    (out / config.name).write_text(config.read_text().replace("\nend\n", "\n".join(["", *added, "end", ""])))


def add_acls_and_vrfs(config: Path, lines: int, out: Path) -> None:
    added = []
    for number in range(lines // 100):
        added += [f"vrf customer{number}", " address-family ipv4 unicast", "  import route-target",
                  f"   65000:{number}", "  !", " !", "!", f"ipv4 access-list filter{number}",
                  *(f" {entry + 1} permit tcp 10.{entry}.0.0/16 any eq {number + 1}" for entry in range(91)), "!"]
    write_extended(config, added, out)
