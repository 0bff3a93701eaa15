/* Keeps the newest copy of each LSP and LSA, and the newest that the routers say there is. */
#include "base/text.h"
#include "read/dump/capture/capture.h"

#include <stdio.h>

/* How long a router holds a purge, and so refuses older copies. After that, the originator may
 * start again from its first sequence number. ISO 10589, 7.3.16.4; RFC 2328, 14 and B. */
enum { ZERO_AGE_LIFETIME = 60, MIN_LS_ARRIVAL = 1 };
enum { MOST_MISSING_NAMED = 10 };

struct copy {
    struct sighting newest; /* of any sighting; its bytes are not kept */
    size_t newest_packet;
    double seconds;
    uint8_t *bytes; /* of the newest that was flooded, or NULL */
    size_t size, packet;
    uint32_t sequence;
};

static int order_sequences(enum protocol protocol, uint32_t a, uint32_t b)
{
    uint32_t sign = protocol == PROTOCOL_ISIS ? 0 : UINT32_C(1) << 31;
    return ORDER(a ^ sign, b ^ sign);
}

static struct copy *find_copy(struct capture *capture, const struct sighting *sighting)
{
    char key[sizeof sighting->name + 12];
    snprintf(key, sizeof key, "%u %s", sighting->instance_id, sighting->name);
    void **slot = map_slot(&capture->copies_by_name, NULL, key);
    if (!*slot) {
        *slot = arena_alloc(&capture->scratch, 1, sizeof(struct copy));
        vec_push(&capture->copies, *slot);
    }
    return *slot;
}

static bool starts_again(const struct capture *capture, const struct copy *copy,
                         const struct sighting *sighting)
{
    double held = sighting->protocol == PROTOCOL_ISIS ? ZERO_AGE_LIFETIME : MIN_LS_ARRIVAL;
    return copy->newest.is_purge && !sighting->is_purge && sighting->bytes.left &&
           capture->seconds - copy->seconds >= held;
}

/* ISO 10589, 7.3.16.3; RFC 2328, 13.1. A purge wins a tie. */
void capture_see(struct capture *capture, const struct sighting *sighting)
{
    struct copy *copy = find_copy(capture, sighting);
    if (sighting->has_wrong_checksum) {
        vec_push(&capture->damaged_copies,
                 ((struct damaged_copy){copy, sighting->sequence, capture->packet}));
        return;
    }
    bool is_afresh = !copy->newest_packet || starts_again(capture, copy, sighting);
    int order = order_sequences(sighting->protocol, sighting->sequence, copy->newest.sequence);
    if (is_afresh || order > 0 || (order == 0 && sighting->is_purge && !copy->newest.is_purge)) {
        copy->newest = *sighting;
        copy->newest_packet = capture->packet;
        copy->seconds = capture->seconds;
    }
    order = order_sequences(sighting->protocol, sighting->sequence, copy->sequence);
    if (!sighting->bytes.left ||
        !(is_afresh || !copy->bytes || order > 0 || (order == 0 && sighting->is_purge)))
        return;
    copy->size = sighting->bytes.left;
    copy->bytes = memcpy(xrealloc(copy->bytes, copy->size, 1), sighting->bytes.at, copy->size);
    copy->sequence = sighting->sequence;
    copy->packet = capture->packet;
}

/* A router discards such a copy too, and is sent it again or a newer one. ISO 10589, 7.3.14.2;
 * RFC 2328, 13 (1). */
void capture_drop_damaged_copies(struct capture *capture)
{
    for (size_t i = 0; i < capture->damaged_copies.count; i++) {
        const struct damaged_copy *damaged = &capture->damaged_copies.at[i];
        const struct copy *valid = damaged->copy;
        if (!valid->bytes ||
            order_sequences(valid->newest.protocol, valid->sequence, damaged->sequence) < 0)
            capture_lose(capture, LOSS_CHECKSUM, damaged->packet);
    }
    vec_free(&capture->damaged_copies);
}

static void decode_copy(struct dump *dump, const struct copy *copy)
{
    const struct sighting *newest = &copy->newest;
    struct cursor bytes = {.at = copy->bytes, .left = copy->size};
    const char *instance =
        newest->instance_id ? arena_printf(dump->arena, "%u", newest->instance_id) : NULL;
    size_t count = dump->lsps.count;
    if (newest->protocol == PROTOCOL_ISIS) {
        wire_decode_lsp(dump, bytes, instance, copy->packet);
    } else {
        struct lsa_header header = {instance, .area = newest->area};
        wire_lsa_header(&bytes, &header);
        wire_decode_lsa(dump, &header, bytes, copy->packet);
    }
    if (dump->lsps.count > count) /* the purge may only have been listed */
        vec_last(&dump->lsps)->is_purged |= newest->is_purge;
}

static int by_packet(const void *left, const void *right)
{
    const struct copy *a = *(struct copy *const *)left, *b = *(struct copy *const *)right;
    return a->packet != b->packet ? ORDER(a->packet, b->packet)
                                  : strcmp(a->newest.name, b->newest.name);
}

void capture_decode_copies(struct capture *capture)
{
    const char *hint = "capture on a link while its adjacency comes up, until the network is quiet";
    size_t missing = 0, unnamed_packet = 0;
    vec_sort(&capture->copies, by_packet);
    for (size_t i = 0; i < capture->copies.count; i++) {
        struct copy *copy = capture->copies.at[i];
        if (!copy->newest_packet) /* seen only with a wrong checksum */
            continue;
        bool is_current = copy->bytes && copy->sequence == copy->newest.sequence;
        if (copy->bytes)
            decode_copy(capture->dump, copy);
        if (!is_current && !copy->newest.is_purge && ++missing <= MOST_MISSING_NAMED)
            dump_add_gap(capture->dump, copy->newest_packet, hint,
                         copy->bytes ? "the capture has only an outdated copy of the %s"
                                     : "the capture lacks the %s, which a router lists",
                         copy->newest.name);
        if (missing > MOST_MISSING_NAMED && !unnamed_packet)
            unnamed_packet = copy->newest_packet;
        free(copy->bytes);
    }
    if (unnamed_packet)
        dump_add_gap(capture->dump, unnamed_packet, hint,
                     "the capture lacks the current copy of %zu more that the routers list",
                     missing - MOST_MISSING_NAMED);
    vec_free(&capture->copies);
    map_free(&capture->copies_by_name);
}
