"""Encodes LSPs, LSAs, frames and capture files, from the RFCs' diagrams."""
import ipaddress
import struct
import sys

MACS = bytes.fromhex("0180c2000015020000000001")
LLC = b"\xfe\xfe\x03"


def be(value, size):
    return value.to_bytes(size, "big")


def ip(text):
    return ipaddress.ip_address(text).packed


def fletcher(data, at):
    """ISO 8473: `data`, with the two bytes at `at` set so that both sums are zero."""
    c0 = sum(data) % 255
    c1 = sum(byte * (len(data) - i) for i, byte in enumerate(data)) % 255
    x = ((len(data) - at - 1) * c0 - c1) % 255 or 255
    return data[:at] + bytes([x, (-c0 - x) % 255 or 255]) + data[at + 2:]


# IS-IS. Router n has the system ID 0000.0000.000n.

def tlv(kind, *parts):
    value = b"".join(parts)
    return bytes([kind, len(value)]) + value


def node(router, pseudonode=0):
    return be(router, 6) + bytes([pseudonode])


def pdu(kind, header_size, body):
    return bytes([0x83, header_size, 1, 0, kind, 1, 0, 0]) + be(len(body) + 10, 2) + body


def lsp(router, *tlvs, pseudonode=0, fragment=0, sequence=1, lifetime=1200, level=2, flags=3):
    rest = node(router, pseudonode) + bytes([fragment]) + be(sequence, 4) + bytes([0, 0, flags]) + b"".join(tlvs)
    return pdu(16 + 2 * level, 27, be(lifetime, 2) + (fletcher(rest, 12) if lifetime else rest))


def csnp(*lsps):
    entries = [tlv(9, one[10:26]) for one in lsps]
    return pdu(25, 33, node(1) + bytes(8) + b"\xff" * 8 + b"".join(entries))


def block(kind, *ranges, flags=0xc0):
    return tlv(kind, bytes([flags]), *(be(size, 3) + tlv(1, be(first, 3)) for first, size in ranges))


def capability(router, *subs, flags=0):
    return tlv(242, ip(f"192.0.2.{router}"), bytes([flags]), *subs)


def neighbor(router, metric, *subs, pseudonode=0, mt=0):
    entry = node(router, pseudonode) + be(metric, 3) + tlv(0, *subs)[1:]
    return tlv(222, be(mt, 2), entry) if mt else tlv(22, entry)


def prefix(text, *subs, metric=0, down=False, mt=0):
    network = ipaddress.ip_network(text)
    length, is_v4 = network.prefixlen, network.version == 4
    flags = 0x80 * down | (0x40 if is_v4 else 0x20) * bool(subs)
    entry = (be(metric, 4) + bytes([flags | length] if is_v4 else [flags, length]) +
             network.network_address.packed[:(length + 7) // 8] + (tlv(0, *subs)[1:] if subs else b""))
    kind = 135 if is_v4 else 236
    return tlv(235 if is_v4 else 237, be(mt, 2), entry) if mt else tlv(kind, entry)


def prefix_sid(value, flags=0x40, algorithm=0):
    return tlv(3, bytes([flags, algorithm]), be(value, 3 if flags & 0x08 else 4))


def router_lsp(router, *tlvs, subs=(), algorithms=(0,), **header):
    """Router n has the SRGB n0000-n0999, and index n on 192.0.2.n/32; n + 100 in algorithm 128."""
    sids = [prefix_sid(router + 100 * bool(algorithm), algorithm=algorithm) for algorithm in algorithms]
    return lsp(router, tlv(1, b"\x03\x49\x00\x01"), tlv(137, f"r{router}".encode()),
               capability(router, block(2, (10000 * router, 1000)), tlv(19, bytes(algorithms)), *subs),
               prefix(f"192.0.2.{router}/32", *sids), *tlvs, **header)


# OSPFv2. Router n has the ID 192.0.2.n.

def otlv(kind, *parts):
    value = b"".join(parts)
    return be(kind, 2) + be(len(value), 2) + value + bytes(-len(value) % 4)


def lsa(kind, ls_id, router, *parts, sequence=0x80000001, age=1):
    body = b"".join(parts)
    rest = bytes([2, kind]) + ip(ls_id) + ip(f"192.0.2.{router}") + be(sequence, 4) + bytes(2) + be(len(body) + 20, 2)
    return be(age, 2) + fletcher(rest + body, 14)


def router_lsa(router, *links, flags=0, **header):
    """A link is its type, ID, data and metric."""
    return lsa(1, f"192.0.2.{router}", router, bytes([flags, 0]), be(len(links), 2),
               *(ip(far) + ip(data) + bytes([kind, 0]) + be(metric, 2) for kind, far, data, metric in links), **header)


def information_lsa(router, first, size, *tlvs, algorithms=(0,)):
    return lsa(10, "4.0.0.0", router, otlv(8, bytes(algorithms)), otlv(9, be(size << 8, 4), otlv(1, be(first, 3))), *tlvs)


def ospf_sid(index, flags=0, algorithm=0):
    return otlv(2, bytes([flags, 0, 0, algorithm]), be(index, 4))


def prefix_lsa(router, address, *sids, route_type=1, number=1, **header):
    return lsa(10, f"7.0.0.{number}", router, otlv(1, bytes([route_type, 32, 0, 0x40]), ip(address), *sids), **header)


def link_lsa(router, kind, far, data, *subs, number=1):
    return lsa(10, f"8.0.0.{number}", router, otlv(1, be(kind << 24, 4), ip(far), ip(data), *subs))


def ospf(kind, body, area=0, password=b""):
    return (bytes([2, kind]) + be(len(body) + 24, 2) + ip("192.0.2.1") + be(area, 4) + bytes(2) +
            be(bool(password), 2) + password.ljust(8, b"\0") + body)


def update(*lsas, **header):
    return ospf(4, be(len(lsas), 4) + b"".join(lsas), **header)


def description(*lsas):
    return ospf(2, bytes(8) + b"".join(one[:20] for one in lsas))


# Frames and files.

def ipv4(payload, protocol=89, start=0, more=False, number=1):
    return (b"\x45\0" + be(len(payload) + 20, 2) + be(number, 2) + be(0x2000 * more | start // 8, 2) +
            bytes([1, protocol, 0, 0]) + ip("10.0.12.1") + ip("224.0.0.5") + payload)


def ethernet(packet, tags=b""):
    """`packet` is a PDU of IS-IS, or of OSPF with or without its IP header."""
    if packet[0] == 0x83:
        return MACS + tags + be(len(packet) + 3, 2) + LLC + packet
    return MACS + tags + b"\x08\0" + (packet if packet[0] == 0x45 else ipv4(packet))


def pcap(frames, link_type=1, order="<", snap=65535, magic=0xa1b2c3d4, seconds_apart=0):
    records = (struct.pack(order + "4I", number * seconds_apart, 0, len(frame[:snap]), len(frame)) + frame[:snap]
               for number, frame in enumerate(frames))
    return struct.pack(order + "I2H4I", magic, 2, 4, 0, 0, snap, link_type) + b"".join(records)


def pcapng(frames, order="<"):
    def section(kind, body):
        body += bytes(-len(body) % 4)
        size = struct.pack(order + "I", len(body) + 12)
        return struct.pack(order + "I", kind) + size + body + size

    return (section(0x0a0d0d0a, struct.pack(order + "I2Hq", 0x1a2b3c4d, 1, 0, -1)) +
            section(1, struct.pack(order + "2HI", 1, 0, 65535)) +
            b"".join(section(6, struct.pack(order + "5I", 0, 0, 0, len(frame), len(frame)) + frame) for frame in frames))


def capture(*packets, **file):
    return pcap([ethernet(packet) for packet in packets], **file)


def write(data):
    sys.stdout.buffer.write(data)
