/* Takes the link layer, IP and GRE off a packet. */
#include "read/dump/capture/capture.h"

#include <pcap/dlt.h>

enum {
    LONGEST_FRAME = 1500, /* up to here, an EtherType is a length, and LLC follows */
    TYPE_GRE_OSI = 0x00fe,
    TYPE_IPV4 = 0x0800,
    TYPE_BRIDGED = 0x6558,
    TYPE_VLAN = 0x8100,
    TYPE_IPV6 = 0x86dd,
    TYPE_JUMBO_LLC = 0x8870,
    TYPE_OUTER_VLAN = 0x88a8,
    TYPE_OLD_OUTER_VLAN = 0x9100,
    TYPE_HDLC_OSI = 0xfefe,
};

enum { MOST_TUNNELS = 4 };

static void take_payload(struct capture *capture, uint32_t type, struct cursor payload,
                         unsigned tunnels);

static uint32_t peek(struct cursor cursor, size_t size)
{
    return cursor_number(&cursor, size);
}

/* RFC 2784 and RFC 2890. */
static void take_gre(struct capture *capture, struct cursor packet, unsigned tunnels)
{
    enum { HAS_CHECKSUM = 0x8000, HAS_KEY = 0x2000, HAS_SEQUENCE = 0x1000 };
    uint32_t flags = cursor_number(&packet, 2), type = cursor_number(&packet, 2);
    cursor_take(&packet,
                4 * (size_t)__builtin_popcount(flags & (HAS_CHECKSUM | HAS_KEY | HAS_SEQUENCE)));
    if (type == TYPE_BRIDGED) {
        cursor_take(&packet, 12);
        type = cursor_number(&packet, 2);
    }
    if (tunnels < MOST_TUNNELS)
        take_payload(capture, type, packet, tunnels + 1);
}

static void take_ip_payload(struct capture *capture, uint32_t protocol, struct cursor payload,
                            unsigned tunnels)
{
    if (protocol == PROTOCOL_NUMBER_OSPF)
        capture_take_ospf(capture, payload);
    else
        take_gre(capture, payload, tunnels);
}

static void take_ipv4(struct capture *capture, struct cursor packet, unsigned tunnels)
{
    enum { SHORTEST_HEADER = 20, MORE_FRAGMENTS = 0x2000, FRAGMENT_OFFSET = 0x1fff };
    uint32_t first = cursor_number(&packet, 2) >> 8, length = cursor_number(&packet, 2);
    size_t header_size = 4 * (size_t)(first & 0x0f);
    struct ip_fragment part = {.id = cursor_number(&packet, 2)};
    uint32_t place = cursor_number(&packet, 2);
    part.protocol = cursor_number(&packet, 2) & 0xff;
    cursor_take(&packet, 2); /* the checksum, which a sender's hardware may fill in later */
    part.source = cursor_number(&packet, 4);
    part.destination = cursor_number(&packet, 4);
    if (first >> 4 != 4 || header_size < SHORTEST_HEADER || length < header_size ||
        (part.protocol != PROTOCOL_NUMBER_OSPF && part.protocol != PROTOCOL_NUMBER_GRE))
        return;
    cursor_take(&packet, header_size - SHORTEST_HEADER);
    part.bytes = cursor_take(&packet, MIN(length - header_size, packet.left));
    part.start = 8 * (size_t)(place & FRAGMENT_OFFSET);
    part.is_last = !(place & MORE_FRAGMENTS);
    if (!part.start && part.is_last) {
        take_ip_payload(capture, part.protocol, part.bytes, tunnels);
    } else if (part.bytes.left == length - header_size) {
        size_t size;
        uint8_t *whole = capture_reassemble(capture, &part, &size);
        if (whole)
            take_ip_payload(capture, part.protocol, (struct cursor){.at = whole, .left = size},
                            tunnels);
        free(whole);
    } else if (part.protocol == PROTOCOL_NUMBER_OSPF) {
        capture_lose_short(capture);
    }
}

static void take_ipv6(struct capture *capture, struct cursor packet)
{
    enum { OSPFV3_UPDATE = 0x0304 };
    cursor_take(&packet, 6);
    uint32_t next_header = cursor_number(&packet, 1);
    cursor_take(&packet, 33);
    if (next_header == PROTOCOL_NUMBER_OSPF && peek(packet, 2) == OSPFV3_UPDATE)
        capture_lose(capture, LOSS_OSPFV3, capture->packet);
}

static void take_payload(struct capture *capture, uint32_t type, struct cursor payload,
                         unsigned tunnels)
{
    enum { OSI_LLC = 0xfefe03 };
    while (type == TYPE_VLAN || type == TYPE_OUTER_VLAN || type == TYPE_OLD_OUTER_VLAN)
        type = cursor_number(&payload, 4) & 0xffff;
    if (type == TYPE_IPV4) {
        take_ipv4(capture, payload, tunnels);
    } else if (type == TYPE_IPV6) {
        take_ipv6(capture, payload);
    } else if ((type <= LONGEST_FRAME || type == TYPE_JUMBO_LLC) && peek(payload, 3) == OSI_LLC) {
        cursor_take(&payload, 3);
        capture_take_isis(capture, payload);
    } else if (type == TYPE_GRE_OSI || type == TYPE_HDLC_OSI) {
        /* HDLC may pad with any byte, and no PDU's header is 0x83 bytes long. */
        if (type == TYPE_HDLC_OSI && (peek(payload, 2) & 0xff) == NLPID_ISIS)
            cursor_take(&payload, 1);
        capture_take_isis(capture, payload);
    }
}

/* Each takes a link's header, and gives the EtherType of what follows. */

static uint32_t take_ethernet(struct cursor *frame)
{
    cursor_take(frame, 12);
    return cursor_number(frame, 2);
}

static uint32_t take_cisco_hdlc(struct cursor *frame)
{
    return cursor_number(frame, 4) & 0xffff;
}

/* RFC 1661, 2 and RFC 1662, 3.1: the address and control may be left out, and a protocol halved. */
static uint32_t take_ppp(struct cursor *frame)
{
    enum { HDLC_UNICAST = 0x0f00, HDLC_MULTICAST = 0x8f00, ADDRESS_AND_CONTROL = 0xff03 };
    enum { IPV4 = 0x21, OSI = 0x23, IPV6 = 0x57 };
    if (peek(*frame, 2) == HDLC_UNICAST || peek(*frame, 2) == HDLC_MULTICAST)
        return take_cisco_hdlc(frame);
    if (peek(*frame, 2) == ADDRESS_AND_CONTROL)
        cursor_take(frame, 2);
    uint32_t protocol = cursor_number(frame, peek(*frame, 1) % 2 ? 1 : 2);
    return protocol == IPV4   ? TYPE_IPV4
           : protocol == IPV6 ? TYPE_IPV6
           : protocol == OSI  ? TYPE_GRE_OSI
                              : UINT32_MAX;
}

static uint32_t take_linux_cooked(struct cursor *frame)
{
    cursor_take(frame, 14);
    return cursor_number(frame, 2);
}

static uint32_t take_linux_cooked_2(struct cursor *frame)
{
    uint32_t type = cursor_number(frame, 2);
    cursor_take(frame, 18);
    return type;
}

static uint32_t take_raw_ip(struct cursor *frame)
{
    return peek(*frame, 1) >> 4 == 6 ? TYPE_IPV6 : TYPE_IPV4;
}

typedef uint32_t take_header_fn(struct cursor *frame);

static take_header_fn *header_of(int link_type)
{
    switch (link_type) {
    case DLT_EN10MB:
        return take_ethernet;
    case DLT_C_HDLC:
        return take_cisco_hdlc;
    case DLT_PPP:
    case DLT_PPP_SERIAL:
        return take_ppp;
    case DLT_LINUX_SLL:
        return take_linux_cooked;
    case DLT_LINUX_SLL2:
        return take_linux_cooked_2;
    case DLT_RAW:
    case DLT_IPV4:
        return take_raw_ip;
    default:
        return NULL;
    }
}

bool capture_reads_link_type(int link_type)
{
    return header_of(link_type) != NULL;
}

void capture_take_frame(struct capture *capture, int link_type, struct cursor frame)
{
    uint32_t type = header_of(link_type)(&frame);
    take_payload(capture, type, frame, 0);
}
