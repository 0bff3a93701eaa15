"""Turns a network of tests/lib/network.py into a lab, and reads FRRouting's label tables.

    lab.py wiring DIRECTORY PREFIX   arguments for `ip`, which join the namespaces PREFIX + ROUTER
    lab.py base FILE                 the router's IGP, without any SR
    lab.py isis|ospf ROUTER          rows of "router fec in_label out_label interface", from stdin
"""
import glob
import ipaddress
import json
import os
import re
import sys

IMPLICIT_NULL = 3


def read(path):
    with open(path) as file:
        return json.load(file)


def addresses(interface):
    return [f"{address['ip']}/{address['prefix-length']}" for family in ("ipv4", "ipv6")
            for address in interface.get(f"ietf-ip:{family}", {}).get("address", [])]


def device(name):
    """Linux has one loopback, which takes the addresses of all."""
    return "lo" if name.startswith("lo") else name


def wiring(directory, prefix):
    """Each subnet is a bridge in the namespace PREFIX + "lan"."""
    lan, bridges, ports = prefix + "lan", {}, 0
    for path in sorted(glob.glob(f"{directory}/*.json")):
        space = prefix + os.path.basename(path).removesuffix(".json")
        for interface in read(path)["ietf-interfaces:interfaces"]["interface"]:
            name = device(interface["name"])
            if name != "lo":
                subnet = ipaddress.ip_interface(addresses(interface)[0]).network
                if subnet not in bridges:
                    bridges[subnet] = f"br{len(bridges)}"
                    print(f"-n {lan} link add {bridges[subnet]} up type bridge mcast_snooping 0")
                ports += 1
                print(f"-n {lan} link add port{ports} type veth peer name {name} netns {space}")
                print(f"-n {lan} link set port{ports} master {bridges[subnet]} up")
            print(f"-n {space} link set {name} up")
            for address in addresses(interface):
                print(f"-n {space} address add {address} dev {name}")


def isis_base(name, isis):
    for circuit in isis["interfaces"]["interface"]:
        print(f"interface {device(circuit['name'])}\n ip router isis {name}\n ipv6 router isis {name}")
        print(" isis passive" if circuit.get("passive") else " isis hello-interval 1")
        if circuit.get("interface-type") == "point-to-point":
            print(" isis network point-to-point")
        print(f" isis metric {circuit.get('metric', {}).get('value', 10)}\nexit")
    print(f"router isis {name}\n lsp-gen-interval 1\n spf-interval 1\n is-type level-2-only")
    print(f" net {isis['area-address'][0]}.{isis['system-id']}.00\nexit")


def ospf_base(router_id, ospf):
    # First, as FRRouting puts off a new router ID once it has a neighbour.
    print(f"router ospf\n ospf router-id {router_id}\nexit")
    for area in ospf["areas"]["area"]:
        for circuit in area["interfaces"]["interface"]:
            print(f"interface {device(circuit['name'])}\n ip ospf area {area['area-id']}")
            if not circuit.get("passive"):
                print(f" ip ospf hello-interval 1\n ip ospf dead-interval 4\n ip ospf cost {circuit.get('cost', 10)}")
            if circuit.get("interface-type") == "point-to-point":
                print(" ip ospf network point-to-point")
            print("exit")


def base(path):
    routing = read(path)["ietf-routing:routing"]
    for protocol in routing["control-plane-protocols"]["control-plane-protocol"]:
        if "ietf-isis:isis" in protocol:
            isis_base(protocol["name"], protocol["ietf-isis:isis"])
        else:
            ospf_base(routing["router-id"], protocol["ietf-ospf:ospf"])


def isis_rows(router):
    """From `show isis route prefix-sid`, which names a prefix only on its first line."""
    prefix = None
    for line in sys.stdin:
        words = line.split()
        if words and "/" in words[0]:
            prefix, words = words[0], words[2:]
        operation = re.search(r"(Swap|Pop)\((\d+)(?:, (\S+))?\)", line)
        if operation:
            null = "2" if ":" in prefix else "0"
            out = {None: "pop", "null": null}.get(operation[3], operation[3])
            print(router, prefix, operation[2], out, words[0])


def ospf_rows(router):
    """From `show ip ospf database segment-routing json`."""
    database = json.load(sys.stdin)
    for node in database.get("srNodes", []):
        for entry in node.get("extendedPrefix", []) if node["routerID"] != database["srdbID"] else []:
            for hop in entry.get("prefixRoute", []):
                out = "pop" if hop["outputLabel"] == IMPLICIT_NULL else hop["outputLabel"]
                print(router, entry["prefix"], entry["inputLabel"], out, hop["interface"])


if __name__ == "__main__":
    {"wiring": wiring, "base": base, "isis": isis_rows, "ospf": ospf_rows}[sys.argv[1]](*sys.argv[2:])
