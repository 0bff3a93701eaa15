/* What is worked out once for a flooding scope, and read for every failure in it. */
#include "protect/protection.h"

#include "lfib/ldp.h"

/* Of several, one of the traffic's own algorithm, and then the lowest index, which fits the most
 * SRGBs. */
static void offer_node_sid(const struct lsdb *lsdb, const struct destination **kept,
                           const struct destination *offered)
{
    int order = *kept ? ORDER(lsdb->fecs.at[offered->fec_id].algorithm,
                              lsdb->fecs.at[(*kept)->fec_id].algorithm)
                      : -1;
    if (order < 0 || (order == 0 && offered->sid.index < (*kept)->sid.index))
        *kept = offered;
}

static const struct destination **node_sids_for(struct protection *protection,
                                                const struct flooding_scope *scope,
                                                enum algorithm algorithm)
{
    const struct destination ***sids = &protection->scopes[scope->number].node_sids[algorithm];
    if (!*sids)
        *sids = arena_alloc(&protection->arena, scope->area_instances.count * FAMILY_COUNT,
                            sizeof **sids);
    return *sids;
}

/* Strict SPF takes the same paths, so its SIDs can carry SPF traffic. The reverse is not true:
 * local policy may divert an SPF SID (RFC 8402, 3.1.1). */
static void note_advert(struct protection *protection, const struct flooding_scope *scope,
                        const struct destination *destination, const struct advert *advert)
{
    const struct fec *fec = &protection->lsdb->fecs.at[destination->fec_id];
    size_t position = (size_t)advert->vertex * FAMILY_COUNT + fec->prefix.family;
    if (advert->sid.source != SID_ADVERTISED ||
        protection_is_contested(protection, destination->sid.index))
        return;
    offer_node_sid(protection->lsdb, &node_sids_for(protection, scope, fec->algorithm)[position],
                   destination);
    if (fec->algorithm == ALGORITHM_STRICT_SPF)
        offer_node_sid(protection->lsdb, &node_sids_for(protection, scope, ALGORITHM_SPF)[position],
                       destination);
}

static void find_node_sids(struct protection *protection, const struct flooding_scope *scope)
{
    for (uint32_t fec_id = 0; fec_id < protection->lsdb->fecs.count; fec_id++) {
        const struct destination *destination =
            lsdb_find_destination(protection->lsdb, scope, fec_id);
        for (size_t j = 0; destination && j < destination->adverts.count; j++) {
            const struct advert *advert = &destination->adverts.at[j];
            if (advert->is_attached && advert->is_node)
                note_advert(protection, scope, destination, advert);
        }
    }
}

/* How many indexes the area instance is sure to forward along its IGP's paths. */
static uint64_t sound_indexes(const struct protection *protection,
                              const struct area_instance *area_instance, enum family family)
{
    const struct instance *instance = area_instance->instance;
    unsigned families = instance->families & area_instance->sr_families;
    for (size_t i = 0; i < area_instance->ends.count; i++)
        if (area_instance->ends.at[i]->in_mt[area_instance_mt_id(area_instance, family)])
            families &= area_instance->ends.at[i]->circuit->families;
    bool is_sound = area_instance->srgb && (families & FAMILY_BIT(family)) &&
                    instance->router->instances.count == 1 &&
                    !protection_takes_srgb_labels(protection, area_instance);
    return is_sound ? block_size(area_instance->srgb) : 0;
}

static void find_plain_routers(struct protection *protection, const struct flooding_scope *scope,
                               enum family family)
{
    struct scope_facts *facts = &protection->scopes[scope->number];
    bool *is_plain = arena_alloc(&protection->arena, scope->area_instances.count, sizeof *is_plain);
    bool are_all_sound = true;
    uint64_t fewest = UINT64_MAX;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *area_instance = scope->area_instances.at[i];
        uint64_t count = sound_indexes(protection, area_instance, family);
        are_all_sound &= count > 0;
        fewest = count ? MIN(fewest, count) : fewest;
        is_plain[i] = count && area_instance_relays(area_instance) &&
                      area_instance->instance->areas.count < 2;
    }
    /* LDP comes into play only for a next hop that cannot take SR's label. */
    for (size_t i = 0; !are_all_sound && i < scope->area_instances.count; i++)
        is_plain[i] &= !router_runs_ldp(scope->area_instances.at[i]->instance->router);
    facts->is_plain[family] = is_plain;
    facts->plain_indexes[family] = fewest;
    facts->sound_indexes[family] = are_all_sound ? fewest : 0;
}

static uint8_t *list_edge_families(struct arena *arena, const struct flooding_scope *scope)
{
    uint32_t count = scope->first_edge[scope->vertex_count];
    uint8_t *families = arena_alloc(arena, count, sizeof *families);
    for (uint32_t i = 0; i < count; i++) {
        const struct link_end *end = scope->edges[i].end, *ends = end->link->ends.at;
        families[i] = end->link->pseudonode == NO_VERTEX
                          ? ends[0].circuit->families & ends[1].circuit->families
                          : end->circuit->families;
    }
    return families;
}

static bool has_global_adjacency_sids(const struct flooding_scope *scope)
{
    for (uint32_t i = 0; i < scope->first_edge[scope->area_instances.count]; i++) {
        const struct circuit *circuit = scope->edges[i].end->circuit;
        for (size_t j = 0; j < circuit->adjacency_sids.count; j++)
            if (!circuit->adjacency_sids.at[j].absolute)
                return true;
    }
    return false;
}

void protection_find_scope_facts(struct protection *protection, const struct flooding_scope *scope)
{
    struct scope_facts *facts = &protection->scopes[scope->number];
    facts->node_sids = arena_alloc(&protection->arena, ALGORITHM_COUNT, sizeof *facts->node_sids);
    find_node_sids(protection, scope);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        find_plain_routers(protection, scope, family);
    facts->edge_families = list_edge_families(&protection->arena, scope);
    facts->has_global_adjacency_sids = has_global_adjacency_sids(scope);
    facts->has_ldp_island = scope_has_ldp_island(scope);
}
