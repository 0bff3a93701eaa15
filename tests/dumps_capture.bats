#!/usr/bin/env bats
# Packet captures, and the decoder of LSPs and LSAs.

load helpers
load dumps

indexes() {
    table sids type,router,index | awk '$1 == "prefix" { print $2 "=" $3 }' | xargs
}

@test "captures of IS-IS and of OSPF give the network" {
    for name in isis-capture ospf-capture; do
        form $name
        holds_the_network
    done
}

@test "pcap and pcapng are read in either byte order" {
    for file in 'pcap(f, order=">")' 'pcap(f, magic=0xa1b23c4d)' 'pcapng(f)' 'pcapng(f, ">")'; do
        packets 'f = [ethernet(one) for one in lsps()]' "$file"
        same "$(indexes)" "r1=1 r2=2 r3=3"
    done
}

@test "IS-IS is found in each link type and tunnel" {
    while read -r type frame; do
        packets "pcap([$frame for x in lsps()], $type)"
        same "$frame $(indexes)" "$frame r1=1 r2=2 r3=3"
    done <<'EOF'
1 ethernet(x, b"\x88\xa8\0\1\x81\0\0\2") + bytes(9)
1 MACS + b"\x88\x70" + LLC + x
1 ethernet(ipv4(b"\x20\0\0\xfe" + bytes(4) + x, 47))
1 ethernet(ipv4(b"\0\0\x65\x58" + ethernet(x), 47))
104 b"\x0f\0\xfe\xfe" + x
104 b"\x8f\0\xfe\xfe\x83" + x
9 b"\xff\3\0\x23" + x
9 b"\x23" + x
50 b"\xff\3\0\x23" + x
113 bytes(14) + b"\0\4" + LLC + x
276 b"\0\4" + bytes(18) + LLC + x
EOF
}

@test "OSPF is found in each link type" {
    while read -r type header; do
        packets "pcap([$header + ipv4(update(*lsas()))], $type)"
        same "$type $(indexes)" "$type r1=1 r2=2 r3=3"
    done <<'EOF'
104 b"\x0f\0\x08\0"
9 b"\0\x21"
113 bytes(14) + b"\x08\0"
276 b"\x08\0" + bytes(18)
101 b""
EOF
}

@test "other link types, other traffic and broken files are refused" {
    packets 'pcap([], 105)'
    refused "link type is 802.11"
    packets 'capture(ipv4(b"text", 17))'
    refused "no IS-IS LSP or OSPFv2 LSA was found in 1 packet" "adjacency comes up"
    packets 'pcap([MACS + b"\x86\xdd\x60" + bytes(5) + b"\x59" + bytes(33) + b"\3\4"])'
    refused OSPFv3
    packets 'pcap([])[:20]'
    refused "the capture cannot be read"
}

@test "IP fragments are joined in any order, and a missing one is reported" {
    parts=('u = update(*lsas())' 'f = [ipv4(u[i:i + 200], start=i, more=i + 200 < len(u)) for i in range(0, len(u), 200)]')
    packets "${parts[@]}" 'capture(f[1], ipv4(bytes(8), 47, more=True), *reversed(f))'
    holds_the_network
    packets "${parts[@]}" 'capture(u, *f[:1], *f[2:])'
    same "$(gaps)" "the capture has 1 update of which IP fragments are missing"
}

@test "a finding points at the packet" {
    packets 'capture(csnp(), router_lsp(1, neighbor(2, 1)), csnp(), router_lsp(2, neighbor(1, 1), prefix("203.0.113.9/32", prefix_sid(1))))'
    same "$(query 'select(.rule == "sid-collision") | .line' dump)" 4
}

@test "the highest sequence number wins, and a purge wins a tie" {
    copy='c = lambda index, **header: lsp(2, capability(2, block(2, (16000, 100))), prefix("192.0.2.2/32", prefix_sid(index)), **header)'
    packets "$copy" 'capture(router_lsp(1), c(7, sequence=1), c(8, sequence=0x80000000), c(9, sequence=2))'
    contains "$(indexes)" "=8"
    packets "$copy" 'capture(router_lsp(1), c(7), lsp(2, lifetime=0), c(7))'
    same "$(indexes)" "r1=1"
    packets "$copy" 'capture(router_lsp(1), c(7, sequence=2), lsp(2, lifetime=0))'
    contains "$(indexes)" "=7"
    packets 'c = lambda index, sequence: update(prefix_lsa(1, "192.0.2.1", ospf_sid(index), sequence=sequence))' \
        'capture(update(*lsas()), c(7, 5), c(8, 0xfffffff0))'
    same "$(indexes)" "r1=7 r2=2 r3=3"
}

@test "a router starts its sequence numbers again once a purge has run out" {
    again='f = [router_lsp(1), lsp(2, lifetime=0, sequence=9), router_lsp(2)]'
    packets "$again" 'capture(*f, seconds_apart=59)'
    same "$(indexes)" "r1=1"
    packets "$again" 'capture(*f, seconds_apart=60)'
    same "$(indexes)" "r1=1 r2=2"
    packets 'flush = prefix_lsa(1, "192.0.2.1", sequence=0x80000009, age=3600)' \
        'capture(update(flush), update(*lsas()), seconds_apart=1)'
    same "$(indexes)" "r1=1 r2=2 r3=3"
}

@test "a copy with a wrong checksum is left out" {
    packets 'capture(*lsps(), router_lsp(1, sequence=99)[:-1] + b"\7")'
    same "$(indexes) $(gaps)" "r1=1 r2=2 r3=3 the capture has 1 update with a wrong checksum"
    packets 'capture(update(prefix_lsa(1, "192.0.2.1", ospf_sid(1), sequence=9)[:-1] + b"\7", *lsas()))'
    same "$(indexes) $(gaps)" "r1=1 r2=2 r3=3 the capture has 1 update with a wrong checksum"
}

@test "a copy with a wrong checksum is no loss beside a sound one that is as new" {
    packets 'capture(lsps()[0][:-1] + b"\7", *lsps(), router_lsp(1, sequence=41)[:-1] + b"\7")'
    same "$(indexes) $(gaps)" "r1=1 r2=2 r3=3 "
    packets 'capture(update(*(lsa[:-1] + b"\7" for lsa in lsas())), update(*lsas()))'
    same "$(indexes) $(gaps)" "r1=1 r2=2 r3=3 "
    packets 'capture(router_lsp(4)[:-1] + b"\7", *lsps())'
    same "$(gaps)" "the capture has 1 update with a wrong checksum"
}

@test "snapped packets and a cut file are reported" {
    packets 'capture(*lsps(), snap=40)'
    refused "snapshot length" "tcpdump -s 0"
    packets 'capture(*lsps(), router_lsp(4, tlv(8, bytes(250))), snap=300)'
    same "$(gaps)" "the capture has 1 update cut short by the capture's snapshot length"
    packets 'capture(*lsps(), pdu(17, 20, bytes(1400)), snap=300)'
    same "$(gaps)" ""
    packets 'capture(*lsps(), csnp())[:-5]'
    contains "$(gaps)" "the capture cannot be read from packet 5 on"
}

@test "CSNPs and database descriptions say what is missing" {
    packets 'capture(*lsps(), csnp(lsp(2, fragment=1), lsp(1, sequence=43), lsp(3, sequence=41), lsp(4, lifetime=0)))'
    same "$(gaps | sort)" "the capture has only an outdated copy of the level-2 LSP 0000.0000.0001.00-00
the capture lacks the level-2 LSP 0000.0000.0002.00-01, which a router lists"
    packets 'capture(description(*lsas(), lsa(10, "7.0.0.9", 2), lsa(9, "3.0.0.0", 2)), update(*lsas()))'
    same "$(gaps)" "the capture lacks the type 10 LSA 7.0.0.9 of 192.0.2.2 in area 0.0.0.0, which a router lists"
    packets 'capture(*lsps(), csnp(*(lsp(2, fragment=n) for n in range(1, 13))))'
    same "$(gaps | wc -l) $(gaps | grep -c ' 2 more')" "11 1"
}

@test "a malformed TLV is left out, and the rest is kept" {
    while read -r bad; do
        packets "capture(router_lsp(1, $bad))"
        same "$bad $(indexes) $(gaps)" "$bad r1=1 LSP 0000.0000.0001.00-00 has a malformed TLV, which was left out"
    done <<'EOF'
b"\x16\xff\0"
tlv(22, node(2), bytes(3), b"\x09")
tlv(135, bytes(4), b"\x21", bytes(5))
tlv(236, bytes(5), b"\x81", bytes(17))
prefix("10.9.9.9/32", tlv(3, b"\x40\0\0\1"))
prefix("10.9.9.9/32", prefix_sid(16009, 0x48))
capability(1, tlv(22, b"\0\0\0\x10\1\2\0\0"))
tlv(149, bytes(4), b"\x20\x0a")
EOF
    packets 'capture(update(*lsas(), lsa(10, "7.0.0.9", 1, b"\0\1\0\x40", bytes(8))))'
    same "$(gaps)" "the type 10 LSA 7.0.0.9 of 192.0.2.1 has a malformed part, which was left out"
}

@test "IS-IS: SRGB ranges join in order, and only the first capability of its own counts" {
    packets 'other = block(2, (90000, 1000))' \
        'own = capability(1, block(2, (50000, 2), (40000, 100)), other, block(22, (15000, 10), flags=0))' \
        'capture(lsp(1, tlv(137, b"r1"), capability(9, other, flags=3), own, prefix("192.0.2.1/32", prefix_sid(3))))'
    same "$(table sids label)" 40001
    same "$(table usage block,lower,upper | sort | xargs)" "srgb 40000 40099 srgb 50000 50001 srlb 15000 15009"
}

@test "IS-IS: the IPv6 topology has metrics of its own" {
    packets 'def r(n, *far): return router_lsp(n, tlv(129, b"\xcc\x8e"), tlv(229, b"\0\0\0\2"),
        prefix(f"2001:db8::{n}/128", prefix_sid(60 + n), mt=2), *(neighbor(f, 10) for f in far),
        *(neighbor(f, 50 if n + f == 4 else 10, mt=2) for f in far))' 'capture(r(1, 2, 3), r(2, 1, 3), r(3, 1, 2))'
    entry_is r1 192.0.2.3/32 "10003 pop - r3" dump
    entry_is r1 2001:db8::3/128 "10063 swap 20063 r2" dump
}

@test "IS-IS: narrow metrics count only where no wide ones repeat them" {
    packets 'narrow = lambda far, metric: tlv(2, bytes([0, metric, 128, 128, 128]), node(far))' \
        'host = tlv(128, b"\x3f\x80\x80\x80", ip("203.0.113.1"), ip("255.255.255.255"))' \
        'wide = lambda metric: prefix("203.0.113.1/32", prefix_sid(9, 0), metric=metric)' \
        'capture(router_lsp(1, narrow(2, 7), narrow(3, 5), neighbor(3, 7)),
            router_lsp(2, narrow(1, 7), host, wide(200)), router_lsp(3, neighbor(1, 7), wide(100)))'
    same "$(table topology router,neighbor,metric | grep ^r1 | xargs)" "r1 r2 7 r1 r3 7"
    entry_is r1 203.0.113.1/32 "10009 pop - r3" dump
}

@test "IS-IS: instances and levels are kept apart" {
    packets 'iid = tlv(7, b"\0\5\0\0")' 'capture(*(router_lsp(n, *first, neighbor(3 - n, metric), level=level)
        for n in (1, 2) for first, level, metric in (((), 1, 11), ((), 2, 12), ((iid,), 2, 52))))'
    same "$(table topology router,instance,metric | grep ^r1 | sort | xargs)" "r1 5 52 r1 default 11 r1 default 12"
}

# triangle DEFINITION NEAR FAR: r1's next hop to r3 in algorithm 128. The link between them has the
# sub-TLVs NEAR, and the two by way of r2 have FAR.
triangle() {
    packets 'asla = lambda *subs, mask=b"\x10", legacy=0: tlv(16, bytes([legacy << 7 | len(mask), 0]), mask, *subs)' \
        'delay = lambda us: tlv(34, be(us, 4), be(us, 4))' \
        "r = lambda n, *far: router_lsp(n, *(neighbor(f, 10, *([$2] if n + f == 4 else [$3])) for f in far), ${4:-b''},
            algorithms=(0, 128), subs=[tlv(26, $1)])" 'capture(r(1, 2, 3), r(2, 1, 3), r(3, 1, 2))'
    table labels in_label,neighbor --router r1 | sed -n 's/^10103 //p'
}

@test "IS-IS: flexible algorithms go by the attributes that are meant for them" {
    exclude='b"\x80\0\0\x80", tlv(1, be(0, 4), be(2, 4))' red='tlv(14, be(0, 4), be(2, 4))'
    same "$(triangle "$exclude" "asla($red)" "")" r2
    same "$(triangle "$exclude" "asla(tlv(3, be(2, 4)))" "")" r3
    same "$(triangle "$exclude" "$red" "")" r3
    same "$(triangle "$exclude" "$red, asla(legacy=1)" "")" r2
    same "$(triangle "$exclude" "asla($red, mask=b'\x40')" "")" r3
    same "$(triangle "$exclude" "asla($red, mask=b'')" "")" r2
    same "$(triangle "$exclude" "asla($red, mask=b''), asla(delay(1))" "")" r3
    same "$(triangle 'b"\x80\1\0\x80"' "asla(delay(21))" "asla(delay(10))")" r2
    same "$(triangle 'b"\x80\1\0\x80"' "asla(delay(19))" "asla(delay(10))")" r3
    same "$(triangle 'b"\x80\2\0\x80"' "asla(tlv(18, be(21, 3)))" "asla(tlv(18, be(10, 3)))")" r2
    same "$(triangle 'b"\x80\0\0\x80", tlv(2, be(1, 4))' "" "asla(tlv(3, be(1, 4)))")" r2
    same "$(triangle 'b"\x80\0\0\x80", tlv(5, be(7, 4))' "" "" 'tlv(138, node(4 - n), bytes(9), be(7, 4)) * (n != 2)')" r2
}

@test "OSPF: a flexible algorithm avoids a link with an excluded colour" {
    coloured() {
        packets 'def r(n, *far):
            links = [(1, f"192.0.2.{f}", f"10.0.{n + f}.{n}", 10) for f in far]
            yield router_lsa(n, *links, (3, f"192.0.2.{n}", "255.255.255.255", 0))
            yield information_lsa(n, 10000 * n, 1000, otlv(16, b"\x80\0\0\x80", otlv(1, be(2, 4))), algorithms=(0, 128))
            yield prefix_lsa(n, f"192.0.2.{n}", ospf_sid(n), ospf_sid(100 + n, algorithm=128))
            if n != 2:
                yield link_lsa(n, *links[far.index(4 - n)][:3], otlv(10, b"\4\0\0\0\x10\0\0\0", otlv(19, be('"$1"', 4))))' \
            'capture(update(*r(1, 2, 3), *r(2, 1, 3), *r(3, 1, 2)))'
        table labels in_label,neighbor --router 192.0.2.1 | sed -n 's/^10103 //p'
    }
    same "$(coloured 2) $(coloured 1)" "r2 r3"
}

@test "OSPF: summaries, external routes, host names and SRLGs are read" {
    packets 'route = lambda kind, n: lsa(kind, f"203.0.113.{n}", 3, ip("255.255.255.255"), be(5, 4), bytes(8 * (kind == 5)))' \
        'sid = lambda kind, n: prefix_lsa(3, f"203.0.113.{n}", ospf_sid(n, 0x40), route_type=kind, number=n)' \
        'te = lsa(10, "1.0.0.1", 1, otlv(2, otlv(1, b"\1"), otlv(2, ip("192.0.2.2")), otlv(3, ip("10.0.12.1")), otlv(16, be(77, 4))))' \
        'capture(update(*lsas(), route(3, 8), sid(3, 8), route(5, 9), sid(5, 9), te, lsa(10, "4.0.0.1", 2, otlv(7, b"core"))))'
    same "$(table labels in_label,out_label --router core | grep '^2000[89]' | xargs)" "20008 30008 20009 30009"
    contains "$(table topology router,neighbor,srlg)" "r1 core 77"
}
