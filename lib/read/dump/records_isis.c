/* The meaning of IS-IS's fields and flags. */
#include "base/text.h"
#include "read/dump/records.h"

/* ISO 10589, 9.8. */
void lsp_set_flags(struct dump_lsp *lsp, uint32_t flags)
{
    enum { ATTACHED = 0x78, OVERLOAD = 0x04 };
    lsp->is_attached = flags & ATTACHED;
    lsp->is_overloaded = flags & OVERLOAD;
}

void lsp_add_nlpid(struct dump_lsp *lsp, uint32_t nlpid)
{
    if (nlpid == NLPID_IPV4)
        lsp->families |= FAMILY_BIT(FAMILY_IPV4);
    else if (nlpid == NLPID_IPV6)
        lsp->families |= FAMILY_BIT(FAMILY_IPV6);
}

/* RFC 5120, 7.1. */
void lsp_add_topology(struct dump_lsp *lsp, uint32_t entry)
{
    enum { OVERLOAD = 0x8000, ID = 0x0fff };
    if ((entry & ID) != MT_ID_IPV6)
        return;
    lsp->has_ipv6_topology = true;
    lsp->is_ipv6_overloaded = entry & OVERLOAD;
}

/* RFC 7981, 3. Only the ID shows that a TLV was passed up from level 1. */
bool lsp_begin_capability(struct dump_lsp *lsp, const char *router_id, uint32_t flags)
{
    if (flags & ISIS_CAPABILITY_D)
        return false;
    if (flags & ISIS_CAPABILITY_S)
        return !lsp->router_id || text_equal(lsp->router_id, router_id);
    if (!lsp->router_id)
        lsp->router_id = router_id;
    return true;
}

/* RFC 8667, 3.1. */
void lsp_set_sr_flags(struct dump_lsp *lsp, uint32_t flags)
{
    enum { I = 0x80, V = 0x40 };
    lsp->sr_families = (uint8_t)((flags & I ? FAMILY_BIT(FAMILY_IPV4) : 0) |
                                 (flags & V ? FAMILY_BIT(FAMILY_IPV6) : 0));
}

struct dump_prefix *lsp_add_binding(struct dump_lsp *lsp, struct prefix prefix, uint32_t flags,
                                    uint32_t range, size_t offset)
{
    if (flags & ISIS_BINDING_M)
        return NULL;
    struct dump_prefix *binding = dump_add_prefix(lsp, offset);
    binding->prefix = prefix;
    binding->kind = DUMP_MAPPING;
    binding->range = range;
    return binding;
}

/* RFC 7794, 2.1. */
void lsp_set_prefix_flags(struct dump_prefix *prefix, uint32_t flags)
{
    enum { X = 0x80, R = 0x40, N = 0x20 };
    prefix->has_flags = true;
    prefix->is_readvertised = flags & R;
    prefix->is_node = flags & N;
    if (flags & X && prefix->kind == DUMP_REACHABLE)
        prefix->kind = DUMP_EXTERNAL;
}

/* RFC 8667, 2.1. */
void lsp_add_prefix_sid(struct dump_prefix *prefix, struct sid_fields sid)
{
    enum { R = 0x80, N = 0x40, P = 0x20, E = 0x10 };
    vec_push(&prefix->sids,
             (struct dump_prefix_sid){sid.value, (uint8_t)sid.algorithm,
                                      .is_label = sid.flags & ISIS_SID_V,
                                      .is_readvertised = sid.flags & R, .is_node = sid.flags & N,
                                      .no_php = sid.flags & P, .explicit_null = sid.flags & E,
                                      .offset = (uint32_t)sid.offset});
}

/* RFC 8667, 2.2.1. */
void lsp_add_adjacency_sid(struct dump_link *link, struct sid_fields sid)
{
    enum { B = 0x40 };
    vec_push(&link->sids, (struct dump_adjacency_sid){
                              sid.value, .is_index = !(sid.flags & ISIS_ADJACENCY_V),
                              .is_protected = sid.flags & B, .weight = (uint8_t)sid.weight,
                              .neighbor = sid.neighbor, .offset = (uint32_t)sid.offset});
}
