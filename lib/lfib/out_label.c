#include "lfib/out_label.h"

#include "model/platform.h"

struct out_label out_label_of_index(const struct area_instance *neighbor, uint64_t index)
{
    uint64_t label;
    if (!neighbor->srgb)
        return (struct out_label){.kind = neighbor->runs_sr ? OUT_LABEL_NO_SRGB : OUT_LABEL_NO_SR};
    if (!block_label(neighbor->srgb, index, &label))
        return (struct out_label){.kind = OUT_LABEL_SRGB_TOO_SMALL};
    return (struct out_label){OUT_LABEL_SWAP, (uint32_t)label};
}

/* RFC 8667, 2.1.1.3 and 2.4.4.2; RFC 8665, 5. */
struct out_label out_label_for(const struct lsdb *lsdb, const struct destination *destination,
                               const struct area_instance *neighbor)
{
    const struct advertised_sid *sid = &destination->sid;
    const struct advert *advert = destination_advert_of(destination, neighbor);
    enum family family = lsdb->fecs.at[destination->fec_id].prefix.family;
    if (sid->source == SID_MAPPED && advert && advert->is_attached)
        return (struct out_label){.kind = OUT_LABEL_POP};
    if (advert && advert->sid.source == SID_ADVERTISED) {
        if (advert->sid.last_hop == LAST_HOP_PHP)
            return (struct out_label){.kind = OUT_LABEL_POP};
        if (advert->sid.last_hop == LAST_HOP_EXPLICIT_NULL)
            return (struct out_label){OUT_LABEL_SWAP, family == FAMILY_IPV4
                                                          ? LABEL_IPV4_EXPLICIT_NULL
                                                          : LABEL_IPV6_EXPLICIT_NULL};
    }
    if (!(neighbor->instance->families & FAMILY_BIT(family)))
        return (struct out_label){.kind = OUT_LABEL_NO_FAMILY};
    if (!(neighbor->sr_families & FAMILY_BIT(family)))
        return (struct out_label){.kind = OUT_LABEL_NO_SR};
    if (sid->source == SID_MAPPED && neighbor->runs_sr &&
        !lsdb_area_instance_uses(lsdb, neighbor, destination))
        return (struct out_label){.kind = OUT_LABEL_IGNORES_MAPPINGS};
    if (neighbor->runs_sr && advert_lacks_sid(advert, destination))
        return (struct out_label){.kind = OUT_LABEL_NO_SID};
    return out_label_of_index(neighbor, sid->index);
}

struct out_label out_label_over(const struct lsdb *lsdb, const struct destination *destination,
                                struct adjacency adjacency)
{
    enum family family = lsdb->fecs.at[destination->fec_id].prefix.family;
    if (!(adjacency.from->circuit->families & adjacency.to->circuit->families & FAMILY_BIT(family)))
        return (struct out_label){.kind = OUT_LABEL_NO_FAMILY};
    return out_label_for(lsdb, destination, adjacency.to->area_instance);
}

bool router_configures_local_labels(const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        for (size_t j = 0; j < router->instances.at[i].circuits.count; j++)
            if (router->instances.at[i].circuits.at[j].adjacency_sids.count)
                return true;
    return router->local_sids.count > 0;
}

/* A clause that follows the neighbour's name. */
static const char *out_label_problem(enum out_label_kind kind)
{
    static const char *const problems[] = {
        [OUT_LABEL_NO_SR] = "does not run SR",
        [OUT_LABEL_NO_SRGB] = "has no valid SRGB",
        [OUT_LABEL_SRGB_TOO_SMALL] = "has too small an SRGB",
        [OUT_LABEL_IGNORES_MAPPINGS] = "does not receive mappings",
        [OUT_LABEL_NO_FAMILY] = "lacks that address family on the link",
        [OUT_LABEL_LABEL_TAKEN] = "uses that label for a SID of its own",
        [OUT_LABEL_NO_SID] = "advertises the prefix without its SID",
    };
    return problems[kind];
}

const char *out_label_explain(struct arena *arena, enum out_label_kind kind,
                              const struct area_instance *neighbor)
{
    const struct instance *instance = neighbor->instance;
    const struct router *router = instance->router;
    if (kind == OUT_LABEL_NO_SRGB && vendor_withholds_srgb(router->platform, instance))
        return arena_printf(arena, "%s advertises no SRGB without an IPv4 router ID", router->name);
    if (kind != OUT_LABEL_NO_SR || !router_runs_sr(router))
        return arena_printf(arena, "%s %s", router->name, out_label_problem(kind));
    if (!instance->sr_enabled)
        return arena_printf(arena, "%s has SR off in %s '%s'", router->name,
                            protocol_name(instance->protocol), instance->name);
    if (area_instance_carries_sids(neighbor, FAMILY_IPV4))
        return arena_printf(arena, "%s has SR off for %s", router->name,
                            instance->sr_families & FAMILY_BIT(FAMILY_IPV4) ? "IPv6" : "IPv4");
    return arena_printf(arena, "%s has %s in %s", router->name,
                        neighbor->area ? "SR off" : "only narrow metrics",
                        area_instance_text(neighbor).text);
}
