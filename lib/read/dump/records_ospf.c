/* The meaning of OSPFv2's fields and flags. */
#include "read/dump/records.h"

enum { DO_NOT_AGE = 0x8000, LS_INFINITY = 0xffffff };

bool lsa_type_is_read(uint32_t type)
{
    return type == LSA_ROUTER || type == LSA_NETWORK || type == LSA_SUMMARY ||
           type == LSA_EXTERNAL || type == LSA_NSSA || type == LSA_AREA_OPAQUE ||
           type == LSA_AS_OPAQUE;
}

bool lsa_type_has_area(uint32_t type)
{
    return type != LSA_EXTERNAL && type != LSA_AS_OPAQUE;
}

bool lsa_is_flushed(const struct lsa_header *header)
{
    return (header->age & ~(uint32_t)DO_NOT_AGE) >= LSA_MAX_AGE;
}

struct dump_lsp *lsa_begin(struct dump *dump, const struct lsa_header *header, size_t offset)
{
    if (!lsa_type_is_read(header->type))
        return NULL;
    struct dump_lsp *lsa = dump_add_lsp(dump, PROTOCOL_OSPFV2, offset);
    lsa->instance = header->instance;
    if (lsa_type_has_area(header->type))
        lsa->area = dump_known(header->area);
    lsa->id = lsa->router_id = dump_ipv4_text(dump, header->router);
    lsa->fragment = (uint64_t)header->type << 32 | header->id;
    lsa->sequence = header->sequence;
    lsa->is_purged = lsa_is_flushed(header);
    if (header->type == LSA_NETWORK) {
        lsa->pseudonode = 1;
        lsa->network = dump_ipv4(header->id, 32);
    }
    return lsa;
}

static struct dump_link *add_link(struct dump *dump, struct dump_lsp *lsa, struct lsa_link from)
{
    if (from.type != LINK_POINT_TO_POINT && from.type != LINK_TRANSIT)
        return NULL;
    struct dump_link *link = dump_add_link(lsa, from.offset);
    link->neighbor = dump_ipv4_text(dump, from.id);
    link->pseudonode = from.type == LINK_TRANSIT;
    link->local_address[FAMILY_IPV4] = dump_ipv4(from.data, 32);
    link->metric = from.metric;
    return link;
}

/* RFC 2328, A.4.2. */
void lsa_add_router_link(struct dump *dump, struct dump_lsp *lsa, struct lsa_link link)
{
    if (link.type == LINK_STUB) {
        struct dump_prefix *prefix = dump_add_prefix(lsa, link.offset);
        prefix->prefix = dump_ipv4(link.id, dump_mask_length(link.data));
        prefix->metric = link.metric;
    } else if (link.type == LINK_VIRTUAL && !lsa->is_purged) {
        dump_add_gap(dump, link.offset, NULL, "the virtual link from %s to %s is not simulated",
                     lsa->id, dump_ipv4_text(dump, link.id));
    } else {
        add_link(dump, lsa, link);
    }
}

void lsa_add_attached_router(struct dump *dump, struct dump_lsp *lsa, uint32_t id, size_t offset)
{
    dump_add_link(lsa, offset)->neighbor = dump_ipv4_text(dump, id);
}

void lsa_add_route(struct dump_lsp *lsa, unsigned length, uint32_t metric, bool is_type_2,
                   size_t offset)
{
    if (metric >= LS_INFINITY || length > 32)
        return;
    struct dump_prefix *prefix = dump_add_prefix(lsa, offset);
    prefix->prefix = dump_ipv4((uint32_t)lsa->fragment, length);
    prefix->metric = metric;
    prefix->kind = lsa->fragment >> 32 == LSA_SUMMARY ? DUMP_LEAKED
                   : is_type_2                        ? DUMP_EXTERNAL
                                                      : DUMP_EXTERNAL_1;
}

/* RFC 7684, 2.1. Its route types are numbered as the LSAs that carry such routes. */
struct dump_prefix *lsa_add_extended_prefix(struct dump_lsp *lsa, struct prefix prefix,
                                            uint32_t route_type, uint32_t flags, size_t offset)
{
    enum { N = 0x40 };
    struct dump_prefix *added = dump_add_prefix(lsa, offset);
    added->prefix = prefix;
    added->kind = route_type >= LSA_EXTERNAL  ? DUMP_EXTERNAL
                  : route_type == LSA_SUMMARY ? DUMP_LEAKED
                                              : DUMP_REACHABLE;
    added->is_only_sids = added->has_flags = true;
    added->is_node = flags & N;
    return added;
}

/* RFC 8665, 4. */
struct dump_prefix *lsa_add_prefix_range(struct dump_lsp *lsa, struct prefix prefix, uint32_t range,
                                         size_t offset)
{
    return lsp_add_binding(lsa, prefix, 0, range, offset);
}

/* RFC 8665, 5. */
void lsa_add_prefix_sid(struct dump_prefix *prefix, struct sid_fields sid)
{
    enum { NP = 0x40, M = 0x20, E = 0x10 };
    uint32_t flags = sid.flags & M ? sid.flags & ~(uint32_t)(NP | E) : sid.flags;
    if (sid.mt_id)
        return;
    vec_push(&prefix->sids, (struct dump_prefix_sid){
                                sid.value, (uint8_t)sid.algorithm, .is_label = flags & OSPF_SID_V,
                                .is_node = prefix->is_node, .no_php = flags & NP,
                                .explicit_null = flags & E, .offset = (uint32_t)sid.offset});
}

struct dump_link *lsa_add_link_details(struct dump *dump, struct dump_lsp *lsa,
                                       struct lsa_link link)
{
    struct dump_link *added = add_link(dump, lsa, link);
    if (added)
        added->is_only_sids = true;
    return added;
}

/* RFC 8665, 6.1. */
void lsa_add_adjacency_sid(struct dump_link *link, struct sid_fields sid)
{
    enum { B = 0x80 };
    if (sid.mt_id)
        return;
    vec_push(&link->sids, (struct dump_adjacency_sid){
                              sid.value, .is_index = !(sid.flags & OSPF_ADJACENCY_V),
                              .is_protected = sid.flags & B, .weight = (uint8_t)sid.weight,
                              .neighbor = sid.neighbor, .offset = (uint32_t)sid.offset});
}
