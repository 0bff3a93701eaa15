"""Writes one IS-IS level as a link-state dump, the way EOS or FRRouting prints it."""
import ipaddress

from wiring import LOOPBACKS, Port, system_id


def far_ends(network: list[list[Port]]) -> list[list[tuple[int, str]]]:
    """For each port, the router and address at the other end. A LAN leads to router 0's pseudonode."""
    owners = {port[0]: number for number, ports in enumerate(network) for port in ports}
    others = [[str(ipaddress.ip_address(int(ipaddress.ip_address(port[0])) ^ 1)) for port in ports] for ports in network]
    return [[(owners[other], other) if port[1] == 31 else (0, "") for port, other in zip(ports, addresses)]
            for ports, addresses in zip(network, others)]


def subnet(port: Port) -> str:
    return str(ipaddress.ip_network(port[:2], strict=False))


def eos_lsp(number: int, ports: list[Port], ends: list[tuple[int, str]], srgb_size: int) -> list[str]:
    name, loopback = f"r{number + 1:06}", LOOPBACKS + number
    lines = [f"    {name}.00-00  5  52940  978  216 L2  {system_id(number)}.00-00  <>", "      NLPID: 0xCC(IPv4)",
             f"      Hostname: {name}", "      Area addresses: 49.0001"]
    for slot, ((address, _, metric), (far, far_address)) in enumerate(zip(ports, ends)):
        lines += [f"      IS Neighbor          : r{far + 1:06}.{0 if far_address else 1:02}  Metric: {metric}",
                  f"        IPv4 Interface Address: {address}"]
        if far_address:
            lines += [f"        IPv4 Neighbor Address: {far_address}",
                      *[f"        Adj-sid: {15000 + slot} flags: [L V] weight: 0x0"] * bool(srgb_size)]
    lines += [f"      Reachability         : {subnet(port)} Metric: {port[2]} Type: 1 Up" for port in ports]
    lines += [f"      Reachability         : {loopback}/32 Metric: 10 Type: 1 Up"]
    return lines + [f"        SR Prefix-SID: {number + 1} Flags: [N] Algorithm: 0",
                    f"      Router Capabilities: Router Id: {loopback} Flags: []", "        SR Local Block:",
                    "          SRLB Base: 15000 Range: 1000", "        SR Capability: Flags: [I]",
                    f"          SRGB Base: 16000 Range: {srgb_size}"] * bool(srgb_size)


def eos_dump(network: list[list[Port]], sizes: list[int]) -> list[str]:
    lines = ["IS-IS Instance: core VRF: default", "  IS-IS Level 2 Link State Database"]
    for number, ends in enumerate(far_ends(network)):
        lines += eos_lsp(number, network[number], ends, sizes[number])
    if network[0][0][1] != 31:
        lines += [f"    r000001.01-00  1  52940  978  216 L2  {system_id(0)}.01-00  <>",
                  *(f"      IS Neighbor          : r{number + 1:06}.00  Metric: 0" for number in range(len(network)))]
    return lines


def frr_lsp(number: int, ports: list[Port], ends: list[tuple[int, str]], srgb_size: int) -> list[str]:
    """Neighbours go by system ID and LSPs by name, and links have no addresses."""
    name, loopback = f"r{number + 1:06}", LOOPBACKS + number
    lines = [f"{name}.00-00    260   0x00000003  0xd1d9    1147    0/0/0", "  Protocols Supported: IPv4",
             "  Area Address: 49.0001", f"  Hostname: {name}", f"  Router Capability: {loopback} , D:0, S:0",
             *[f"    Segment Routing: I:1 V:1, Global Block Base: 16000 Range: {srgb_size}",
               "    SR Local Block Base: 15000 Range: 1000"] * bool(srgb_size)]
    for slot, (port, (far, far_address)) in enumerate(zip(ports, ends)):
        lines += [f"  Extended Reachability: {system_id(far)}.{0 if far_address else 1:02} (Metric: {port[2]})",
                  *[f"    Adjacency-SID: {15000 + slot}, Weight: 0, Flags: F:0 B:0, V:1, L:1, S:0, P:0"]
                  * bool(srgb_size and far_address)]
    lines += [f"  Extended IP Reachability: {subnet(port)} (Metric: {port[2]})" for port in ports]
    return lines + [f"  Extended IP Reachability: {loopback}/32 (Metric: 10)",
                    *["    Subtlvs:", f"      SR Prefix-SID Index: {number + 1}, Algorithm: 0, Flags: NODE PHP"]
                    * bool(srgb_size), ""]


def frr_dump(network: list[list[Port]], sizes: list[int]) -> list[str]:
    lines = ["Area core:", "IS-IS Level-2 link-state database:",
             "LSP ID                  PduLen  SeqNumber   Chksum  Holdtime  ATT/P/OL"]
    for number, ends in enumerate(far_ends(network)):
        lines += frr_lsp(number, network[number], ends, sizes[number])
    has_lan = network[0][0][1] != 31
    if has_lan:
        lines += ["r000001.01-00    260   0x00000001  0xd1d9    1147    0/0/0",
                  *(f"  Extended Reachability: {system_id(number)}.00 (Metric: 0)" for number in range(len(network)))]
    return [*lines, f"    {len(network) + has_lan} LSPs"]


DUMPS = {"eos-dump": eos_dump, "frr-dump": frr_dump}
