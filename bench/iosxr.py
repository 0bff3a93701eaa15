"""Writes a router of one IS-IS level as a saved IOS XR configuration."""
import ipaddress

from wiring import LOOPBACKS, Port, system_id


def iosxr(number: int, ports: list[Port], srgb_size: int) -> str:
    """An SRGB size of 0 is a router without SR."""
    lines = ["!! IOS XR Configuration 7.11.2", f"hostname r{number + 1:06}",
             "interface Loopback0", f" ipv4 address {LOOPBACKS + number} 255.255.255.255", "!"]
    isis = ["router isis core", " is-type level-2-only", f" net 49.0001.{system_id(number)}.00",
            " address-family ipv4 unicast", "  metric-style wide",
            *["  segment-routing mpls"] * bool(srgb_size), " !",
            " interface Loopback0", "  passive", "  address-family ipv4 unicast",
            *[f"   prefix-sid index {number + 1}"] * bool(srgb_size), "  !", " !"]
    for slot, (address, length, metric) in enumerate(ports):
        mask = ipaddress.ip_network((0, length)).netmask
        lines += [f"interface TenGigE0/0/0/{slot}", f" ipv4 address {address} {mask}", "!"]
        isis += [f" interface TenGigE0/0/0/{slot}", *["  point-to-point"] * (length == 31),
                 "  address-family ipv4 unicast",
                 *["   fast-reroute per-prefix", "   fast-reroute per-prefix ti-lfa"] * bool(srgb_size),
                 f"   metric {metric}", "  !", " !"]
    blocks = ["segment-routing", f" global-block 16000 {16000 + srgb_size - 1}", " local-block 15000 15999", "!"]
    return "\n".join([*lines, *isis, "!", *blocks * bool(srgb_size), "end"])
