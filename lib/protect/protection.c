#include "protect/protection.h"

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

static int by_group(const void *left, const void *right)
{
    return ORDER(((const struct risk *)left)->group, ((const struct risk *)right)->group);
}

static void list_risks(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->subnets.count; i++) {
        const struct subnet *subnet = &topology->subnets.at[i];
        for (size_t j = 0; j < subnet->srlgs.count; j++)
            vec_push(&protection->risks, (struct risk){subnet->srlgs.at[j], subnet});
    }
    vec_sort(&protection->risks, by_group);
}

size_t protection_first_risk(const struct protection *protection, uint32_t group)
{
    return vec_lower_bound(&protection->risks, &(struct risk){.group = group}, by_group);
}

static void list_ospf_borders(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->scopes.count; i++) {
        const struct flooding_scope *scope = &topology->scopes.at[i];
        for (size_t j = 0; j < scope->area_instances.count; j++)
            if (scope->area_instances.at[j]->instance->areas.count > 1)
                vec_push(&protection->scopes[i].ospf_borders, scope->area_instances.at[j]);
    }
}

void protection_init(struct protection *protection, struct lsdb *lsdb, bool is_everywhere)
{
    const struct topology *topology = lsdb->topology;
    const struct network *network = topology->network;
    *protection =
        (struct protection){.lsdb = lsdb,
                            .is_everywhere = is_everywhere,
                            .labels = xcalloc(network->routers.count, sizeof *protection->labels),
                            .scopes = xcalloc(topology->scopes.count, sizeof *protection->scopes)};
    distance_store_init(&protection->distances, topology, SHARED_DISTANCE_BYTES);
    find_contested(protection);
    list_risks(protection);
    list_ospf_borders(protection);
    for (size_t i = 0; i < network->routers.count; i++)
        adjacency_labels_compute(&protection->labels[i], topology, &network->routers.at[i]);
}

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
                    !protection_labels_of(protection, area_instance)->takes_srgb_labels;
    return is_sound ? block_size(area_instance->srgb) : 0;
}

static uint64_t fewest_sound_indexes(const struct protection *protection,
                                     const struct flooding_scope *scope, enum family family)
{
    uint64_t fewest = UINT64_MAX;
    for (size_t i = 0; fewest && i < scope->area_instances.count; i++) {
        uint64_t count = sound_indexes(protection, scope->area_instances.at[i], family);
        fewest = MIN(fewest, count);
    }
    return fewest;
}

static void prepare_scope(struct protection *protection, const struct flooding_scope *scope)
{
    const struct scope_database *database = &protection->lsdb->scopes[scope->number];
    struct scope_facts *facts = &protection->scopes[scope->number];
    facts->node_sids = arena_alloc(&protection->arena, ALGORITHM_COUNT, sizeof *facts->node_sids);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        facts->sound_indexes[family] = fewest_sound_indexes(protection, scope, family);
    for (size_t i = 0; i < database->destinations.count; i++) {
        const struct destination *destination = &database->destinations.at[i];
        for (size_t j = 0; j < destination->adverts.count; j++) {
            const struct advert *advert = &destination->adverts.at[j];
            if (advert->is_attached && advert->is_node)
                note_advert(protection, scope, destination, advert);
        }
    }
    /* A router on a repair path may forward by another of its IGPs. */
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (scope->area_instances.at[i]->instance->router->instances.count > 1)
            lsdb_prepare(protection->lsdb, scope->area_instances.at[i]->instance->router);
}

void protection_prepare(struct protection *protection, const struct router *router)
{
    lsdb_prepare(protection->lsdb, router);
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(protection->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            if (!protection->scopes[view->area_instances.at[j].scope->number].node_sids)
                prepare_scope(protection, view->area_instances.at[j].scope);
    }
}

void protection_free(struct protection *protection)
{
    const struct topology *topology = protection->lsdb->topology;
    for (size_t i = 0; i < topology->network->routers.count; i++)
        adjacency_labels_free(&protection->labels[i]);
    for (size_t i = 0; i < topology->scopes.count; i++)
        vec_free(&protection->scopes[i].ospf_borders);

    arena_free(&protection->arena);
    free(protection->labels);
    free(protection->scopes);
    vec_free(&protection->risks);
    vec_free(&protection->contested);
    distance_store_free(&protection->distances);
}
