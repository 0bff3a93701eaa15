#include "lfib/out_label.h"

struct handover handover_of_index(const struct member *neighbor, uint64_t index)
{
    uint64_t label;
    if (!neighbor->srgb)
        return (struct handover){.kind = neighbor->runs_sr ? HANDOVER_NO_SRGB : HANDOVER_NO_SR};
    if (!block_label(neighbor->srgb, index, &label))
        return (struct handover){.kind = HANDOVER_SRGB_TOO_SMALL};
    return (struct handover){HANDOVER_SWAP, (uint32_t)label};
}

/* RFC 8667, 2.1.1.3 and 2.4.4.2; RFC 8665, 5. */
struct handover handover_for(const struct lsdb *lsdb, const struct destination *destination,
                             enum algorithm algorithm, const struct member *neighbor)
{
    const struct advertised_sid *sid = &destination->sids[algorithm];
    const struct advert *advert = destination_advert_of(destination, neighbor);
    enum family family = lsdb->targets.at[destination->target].prefix.family;
    if (sid->source == SID_MAPPED && advert && advert->is_attached)
        return (struct handover){.kind = HANDOVER_POP};
    if (advert && advert->sids[algorithm].source == SID_ADVERTISED) {
        if (advert->sids[algorithm].last_hop == LAST_HOP_PHP)
            return (struct handover){.kind = HANDOVER_POP};
        if (advert->sids[algorithm].last_hop == LAST_HOP_EXPLICIT_NULL)
            return (struct handover){HANDOVER_SWAP, family == FAMILY_IPV4
                                                        ? LABEL_IPV4_EXPLICIT_NULL
                                                        : LABEL_IPV6_EXPLICIT_NULL};
    }
    if (!(neighbor->instance->families & FAMILY_BIT(family)))
        return (struct handover){.kind = HANDOVER_NO_FAMILY};
    if (sid->source == SID_MAPPED && neighbor->runs_sr &&
        !lsdb_member_uses(lsdb, neighbor, destination, algorithm))
        return (struct handover){.kind = HANDOVER_IGNORES_MAPPINGS};
    return handover_of_index(neighbor, sid->index);
}

struct handover handover_over(const struct lsdb *lsdb, const struct destination *destination,
                              enum algorithm algorithm, struct adjacency adjacency)
{
    enum family family = lsdb->targets.at[destination->target].prefix.family;
    if (!(adjacency.from->circuit->families & adjacency.to->circuit->families & FAMILY_BIT(family)))
        return (struct handover){.kind = HANDOVER_NO_FAMILY};
    return handover_for(lsdb, destination, algorithm, adjacency.to->member);
}

const char *handover_problem(enum handover_kind kind)
{
    static const char *const problems[] = {
        [HANDOVER_NO_SR] = "does not run SR",
        [HANDOVER_NO_SRGB] = "has no valid SRGB",
        [HANDOVER_SRGB_TOO_SMALL] = "has too small an SRGB",
        [HANDOVER_IGNORES_MAPPINGS] = "does not receive mappings",
        [HANDOVER_NO_FAMILY] = "lacks that address family on the link",
        [HANDOVER_LABEL_TAKEN] = "uses that label for a SID of its own",
    };
    return problems[kind];
}
