/* Joins IPv4 fragments (RFC 791, 3.2), which an LSA that is larger than the MTU comes in. */
#include "read/dump/capture/capture.h"

enum { LONGEST_PAYLOAD = 65535, UNIT = 8, MOST_DATAGRAMS = 64 };

struct datagram {
    struct ip_fragment first_seen;
    size_t packet;
    size_t size; /* 0 until the last fragment is seen */
    bool has_unit[LONGEST_PAYLOAD / UNIT + 1];
    uint8_t bytes[LONGEST_PAYLOAD];
};

static bool is_same_datagram(const struct ip_fragment *a, const struct ip_fragment *b)
{
    return a->id == b->id && a->source == b->source && a->destination == b->destination &&
           a->protocol == b->protocol;
}

static void remove_datagram(struct capture *capture, size_t position)
{
    struct datagram **at = &capture->datagrams.at[position];
    free(*at);
    memmove(at, at + 1, (--capture->datagrams.count - position) * sizeof *at);
}

static void drop_oldest(struct capture *capture)
{
    const struct datagram *oldest = capture->datagrams.at[0];
    if (oldest->first_seen.protocol == PROTOCOL_NUMBER_OSPF)
        capture_lose(capture, LOSS_FRAGMENT, oldest->packet);
    remove_datagram(capture, 0);
}

static size_t find_datagram(struct capture *capture, const struct ip_fragment *fragment)
{
    for (size_t i = 0; i < capture->datagrams.count; i++)
        if (is_same_datagram(&capture->datagrams.at[i]->first_seen, fragment))
            return i;
    if (capture->datagrams.count == MOST_DATAGRAMS)
        drop_oldest(capture);
    struct datagram *added = xcalloc(1, sizeof *added);
    added->first_seen = *fragment;
    added->packet = capture->packet;
    vec_push(&capture->datagrams, added);
    return capture->datagrams.count - 1;
}

uint8_t *capture_reassemble(struct capture *capture, const struct ip_fragment *fragment,
                            size_t *size)
{
    size_t end = fragment->start + fragment->bytes.left;
    if (!fragment->bytes.left || end > LONGEST_PAYLOAD || (!fragment->is_last && end % UNIT)) {
        capture_lose(capture, LOSS_MALFORMED, capture->packet);
        return NULL;
    }
    size_t position = find_datagram(capture, fragment);
    struct datagram *datagram = capture->datagrams.at[position];
    memcpy(datagram->bytes + fragment->start, fragment->bytes.at, fragment->bytes.left);
    memset(datagram->has_unit + fragment->start / UNIT, true,
           (fragment->bytes.left + UNIT - 1) / UNIT);
    if (fragment->is_last)
        datagram->size = end;
    if (!datagram->size || memchr(datagram->has_unit, false, (datagram->size + UNIT - 1) / UNIT))
        return NULL;
    *size = datagram->size;
    uint8_t *whole = memcpy(xcalloc(*size, 1), datagram->bytes, *size);
    remove_datagram(capture, position);
    return whole;
}

void capture_drop_fragments(struct capture *capture)
{
    while (capture->datagrams.count)
        drop_oldest(capture);
    vec_free(&capture->datagrams);
}
