#include "protect/protection.h"

#include "lfib/ldp.h"
#include "sid/adjacency_labels.h"

/* Enough for all that the repairs of some 2,000 routers ask for. */
enum { SHARED_DISTANCE_BYTES = 64 << 20 };

static void find_contested(struct protection *protection)
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    claims_find_index_clashes(protection->lsdb->claims, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++)
        vec_push(&protection->contested, clashes.at[i].span);
    interval_set_merge(&protection->contested);
    vec_free(&clashes);
    arena_free(&arena);
}

bool protection_is_contested(const struct protection *protection, uint64_t index)
{
    return interval_set_overlaps(&protection->contested, (struct interval){index, index});
}

bool area_instance_runs_mpls(const struct area_instance *area_instance)
{
    return area_instance->runs_sr || router_runs_ldp(area_instance->instance->router);
}

/* A packet may go on through any flooding scope, and its borders read the backbone's summaries. */
static void prepare_transit(struct protection *protection, const struct flooding_scope *scope)
{
    bool is_backbone = area_instance_is_backbone(scope->area_instances.at[0]) &&
                       protection->lsdb->scopes[scope->number].borders.count;
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (scope->area_instances.at[i]->instance->areas.count > 1)
            vec_push(&protection->scopes[scope->number].ospf_borders, scope->area_instances.at[i]);
    for (uint32_t fec_id = 0; is_backbone && fec_id < protection->lsdb->fecs.count; fec_id++)
        lsdb_find_destination(protection->lsdb, scope, fec_id);
}

void protection_init(struct protection *protection, const struct lsdb *lsdb, bool is_everywhere)
{
    const struct topology *topology = lsdb->topology;
    *protection =
        (struct protection){.lsdb = lsdb,
                            .is_everywhere = is_everywhere,
                            .scopes = xcalloc(topology->scopes.count, sizeof *protection->scopes)};
    distance_store_init(&protection->distances, topology, SHARED_DISTANCE_BYTES);
    find_contested(protection);
    FOR_EACH_IN(struct flooding_scope, scope, topology->scopes)
        prepare_transit(protection, scope);
}

/* Of several, one of the traffic's own algorithm, and then the lowest index, which fits the most
 * SRGBs. */
static void offer_node_sid(struct protection *protection, const struct destination *offered,
                           uint32_t vertex, enum algorithm algorithm)
{
    const struct fec *fecs = protection->lsdb->fecs.at, *fec = &fecs[offered->fec_id];
    const struct destination ***sids = &protection->scopes[offered->scope].node_sids[algorithm];
    size_t routers = protection->lsdb->topology->scopes.at[offered->scope].area_instances.count;
    if (!*sids)
        *sids = arena_alloc(&protection->arena, routers * FAMILY_COUNT, sizeof **sids);
    const struct destination **kept = &(*sids)[vertex * FAMILY_COUNT + fec->prefix.family];
    int order = *kept ? ORDER(fec->algorithm, fecs[(*kept)->fec_id].algorithm) : -1;
    if (order < 0 || (order == 0 && offered->sid.index < (*kept)->sid.index))
        *kept = offered;
}

/* Strict SPF takes the same paths, so its SIDs can carry SPF traffic. The reverse is not true:
 * local policy may divert an SPF SID (RFC 8402, 3.1.1). */
static void note_node_sids(struct protection *protection, const struct destination *destination)
{
    enum algorithm algorithm = protection->lsdb->fecs.at[destination->fec_id].algorithm;
    FOR_EACH_IN(struct advert, advert, destination->adverts) {
        if (!advert->is_attached || !advert->is_node || advert->sid.source != SID_ADVERTISED ||
            protection_is_contested(protection, destination->sid.index))
            continue;
        protection->scopes[destination->scope].has_shared_node_sid |=
            destination->adverts.count > 1;
        offer_node_sid(protection, destination, advert->vertex, algorithm);
        if (algorithm == ALGORITHM_STRICT_SPF)
            offer_node_sid(protection, destination, advert->vertex, ALGORITHM_SPF);
    }
}

static bool takes_srgb_labels(const struct topology *topology, const struct router *router)
{
    struct adjacency_labels labels = {0};
    if (router_configures_local_labels(router))
        adjacency_labels_compute(&labels, topology, router);
    bool takes = labels.takes_srgb_labels;
    adjacency_labels_free(&labels);
    return takes;
}

/* How many indexes the area instance is sure to forward along its IGP's paths. */
static uint64_t count_carried_indexes(const struct topology *topology,
                                      const struct area_instance *area_instance, enum family family)
{
    const struct instance *instance = area_instance->instance;
    unsigned families = instance->families & area_instance->sr_families;
    for (size_t i = 0; i < area_instance->ends.count; i++)
        if (area_instance->ends.at[i]->in_mt[area_instance_mt_id(area_instance, family)])
            families &= area_instance->ends.at[i]->circuit->families;
    FOR_EACH_IN(struct instance, other, instance->router->instances)
        if (instance_is_preferred(other, instance))
            return 0;
    bool carries = area_instance->srgb && (families & FAMILY_BIT(family)) &&
                   !takes_srgb_labels(topology, instance->router);
    return carries ? block_size(area_instance->srgb) : 0;
}

static struct plain_routers find_plain_routers(struct protection *protection,
                                               const struct flooding_scope *scope,
                                               enum family family)
{
    struct plain_routers plain = {
        arena_alloc(&protection->arena, scope->area_instances.count, sizeof *plain.has), UINT64_MAX,
        .is_carried_by_all = true};
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *area_instance = scope->area_instances.at[i];
        uint64_t count = count_carried_indexes(protection->lsdb->topology, area_instance, family);
        plain.is_carried_by_all &= count && area_instance->instance->router->instances.count == 1;
        plain.indexes = count ? MIN(plain.indexes, count) : plain.indexes;
        plain.has[i] = count && area_instance_relays(area_instance) &&
                       area_instance->instance->areas.count < 2;
    }
    /* LDP comes into play only for a next hop that cannot take SR's label. */
    for (uint32_t i = 0; !plain.is_carried_by_all && i < scope->area_instances.count; i++)
        plain.has[i] &= !router_runs_ldp(scope_router_at(scope, i));
    return plain;
}

static void prepare_scope(struct protection *protection, const struct flooding_scope *scope)
{
    const struct lsdb *lsdb = protection->lsdb;
    struct scope_facts *facts = &protection->scopes[scope->number];
    facts->node_sids = arena_alloc(&protection->arena, ALGORITHM_COUNT, sizeof *facts->node_sids);
    for (uint32_t fec_id = 0; fec_id < lsdb->fecs.count; fec_id++) {
        const struct destination *destination = lsdb_find_destination(lsdb, scope, fec_id);
        if (destination)
            note_node_sids(protection, destination);
    }
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        facts->plain[family] = find_plain_routers(protection, scope, family);
    for (uint32_t i = 0; i < scope->area_instances.count; i++) {
        facts->has_router_without_mpls |= !area_instance_runs_mpls(scope->area_instances.at[i]);
        if (scope_router_at(scope, i)->instances.count > 1) /* see target_is_diverted() */
            lsdb_prepare(lsdb, scope_router_at(scope, i));
    }
    facts->has_ldp_island = scope_has_ldp_island(scope);
}

void protection_prepare(struct protection *protection, const struct router *router)
{
    lsdb_prepare(protection->lsdb, router);
    FOR_EACH_AREA_INSTANCE(own, protection->lsdb->topology, router)
        if (!protection->scopes[own->scope->number].node_sids)
            prepare_scope(protection, own->scope);
}

void protection_free(struct protection *protection)
{
    for (size_t i = 0; i < protection->lsdb->topology->scopes.count; i++)
        vec_free(&protection->scopes[i].ospf_borders);
    arena_free(&protection->arena);
    free(protection->scopes);
    vec_free(&protection->contested);
    distance_store_free(&protection->distances);
}
