/* Brings the computed part of an lsdb up to date after a failure. It forgets what may have changed,
 * has that computed as ever, and compares. */
#include "route/lsdb_build.h"

static bool sources_are_alike(const struct advert_source *a, const struct advert_source *b)
{
    for (; a && b; a = a->before, b = b->before)
        if (a->from->scope != b->from->scope)
            return false;
    return a == b;
}

static bool sids_are_alike(struct advertised_sid a, struct advertised_sid b)
{
    return a.source == b.source && a.index == b.index;
}

bool adverts_are_alike(const struct advert *a, const struct advert *b)
{
    return sids_are_alike(a->sid, b->sid) && a->mt_id == b->mt_id &&
           a->has_unknown_metric == b->has_unknown_metric &&
           a->attributes.tag == b->attributes.tag &&
           a->attributes.external == b->attributes.external &&
           a->attributes.unknown == b->attributes.unknown &&
           sources_are_alike(a->source, b->source);
}

static bool adverts_are_equal(const struct advert *a, const struct advert *b)
{
    return a->vertex == b->vertex && a->metric == b->metric &&
           a->is_propagated == b->is_propagated && a->is_attached == b->is_attached &&
           a->sid.last_hop == b->sid.last_hop && adverts_are_alike(a, b);
}

static bool destinations_are_equal(const struct destination *a, const struct destination *b)
{
    size_t count = a ? a->adverts.count : 0;
    if (count != (b ? b->adverts.count : 0) || (count && !sids_are_alike(a->sid, b->sid)))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!adverts_are_equal(&a->adverts.at[i], &b->adverts.at[i]))
            return false;
    return true;
}

static void add_members(const struct flooding_scope *scope, struct router_set *changed)
{
    for (uint32_t i = 0; i < scope->area_instances.count; i++)
        router_set_add(changed, scope_router_at(scope, i));
}

bool lsdb_router_passes_routes(const struct lsdb *lsdb, const struct router *router)
{
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (topology_view(lsdb->topology, instance)->area_instances.count > 1)
            return true;
    return lsdb->redistributors.has[router->number];
}

void lsdb_list_known(const struct lsdb *lsdb, uint32_t fec_id, destination_list *known)
{
    const struct fec_database *database = lsdb->cache->fecs[fec_id];
    FOR_EACH_IN(struct destination, destination, database->originated) {
        size_t slot = lsdb->scopes[destination->scope].slot;
        if (slot == NO_SLOT || !database->flooded || !database->flooded[slot])
            vec_push(known, destination);
    }
    for (size_t slot = 0; database->flooded && slot < lsdb->scope_slot_count; slot++)
        if (database->flooded[slot] && database->flooded[slot]->adverts.count)
            vec_push(known, database->flooded[slot]);
}

static bool loses_origin(const struct fec *fec, const struct failure *failure, bool only_servers)
{
    FOR_EACH_IN(struct prefix_origin, origin, fec->origins) {
        const struct circuit *circuit = origin->owned ? origin->owned->circuit : NULL;
        if ((!only_servers || (!origin->owned && !origin->copy)) &&
            failure_takes(failure, origin->router, circuit ? circuit->interface : NULL))
            return true;
    }
    return false;
}

bool lsdb_loses_origin(const struct lsdb *lsdb, const struct failure *failure)
{
    FOR_EACH_IN(uint32_t, fec_id, lsdb->cache->prefixes)
        if (loses_origin(&lsdb->fecs.at[*fec_id], failure, false))
            return true;
    return false;
}

/* What the FEC's database had for the flooding scope. False if nobody had asked. */
static bool find_old(const struct lsdb *lsdb, const struct fec_database *old, size_t scope,
                     const struct destination **destination)
{
    size_t slot = lsdb->scopes[scope].slot;
    *destination = slot != NO_SLOT && old->flooded ? old->flooded[slot] : NULL;
    if (*destination)
        return true;
    FOR_EACH_IN(struct destination, originated, old->originated)
        *destination = originated->scope == scope ? originated : *destination;
    return false;
}

/* Who receives a mapping server's entries shows in no advert. */
static void compare_scopes(const struct lsdb *lsdb, const struct fec_database *old, uint32_t fec_id,
                           bool loses_server, struct router_set *changed)
{
    FOR_EACH_IN(struct flooding_scope, scope, lsdb->topology->scopes) {
        const struct destination *before;
        const struct destination *after = find_old(lsdb, old, scope->number, &before)
                                              ? lsdb_find_destination(lsdb, scope, fec_id)
                                              : lsdb_find_originated(lsdb, scope, fec_id);
        if (!destinations_are_equal(before, after) || (after && loses_server))
            add_members(scope, changed);
    }
}

/* LDP pops towards an owner, whatever that advertises. */
static void add_neighbors_of_former_owners(const struct lsdb *lsdb, const struct fec *fec,
                                           const struct failure *failure,
                                           struct router_set *changed)
{
    FOR_EACH_IN(struct prefix_origin, origin, fec->origins) {
        if (!origin->owned || !origin->owned->circuit ||
            failure_takes(failure, origin->router, NULL) ||
            !failure_takes(failure, origin->router, origin->owned->circuit->interface))
            continue;
        FOR_EACH_AREA_INSTANCE(own, lsdb->topology, origin->router)
            add_members(own->scope, changed);
    }
}

static void originate_again(const struct lsdb *lsdb, uint32_t igp_fec_id,
                            const struct failure *failure, struct router_set *changed)
{
    const struct fec_database *old[ALGORITHM_COUNT];
    bool loses_server = loses_origin(&lsdb->fecs.at[igp_fec_id], failure, true);
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id)
        old[fec_id - igp_fec_id] = lsdb->cache->fecs[fec_id];
    lsdb_load_prefix(lsdb, igp_fec_id);
    add_neighbors_of_former_owners(lsdb, &lsdb->fecs.at[igp_fec_id], failure, changed);
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id)
        compare_scopes(lsdb, old[fec_id - igp_fec_id], fec_id, loses_server, changed);
}

struct forgotten {
    const struct flooding_scope *scope;
    uint32_t fec_id;
    const struct destination *destination;
};

typedef VEC(struct forgotten) forgotten_vec;

/* What the router passes into its backbones, or into its other levels and areas. */
static void forget_summaries(const struct lsdb *lsdb, const struct router *router, uint32_t fec_id,
                             bool of_backbones, forgotten_vec *forgotten)
{
    struct journal *journal = lsdb->cache->paths->journal;
    struct fec_database *database = lsdb->cache->fecs[fec_id];
    FOR_EACH_IN(struct instance, instance, router->instances) {
        const struct instance_view *view = topology_view(lsdb->topology, instance);
        size_t own_slot = lsdb->border_slots[instance->number];
        if (!of_backbones && own_slot != NO_SLOT && database->border_routes)
            JOURNAL_SET(journal, database->border_routes[own_slot], NULL);
        FOR_EACH_IN(struct area_instance, into, view->area_instances) {
            size_t slot = lsdb->scopes[into->scope->number].slot;
            if (view->area_instances.count == 1 ||
                area_instance_is_backbone(into) != of_backbones || slot == NO_SLOT ||
                !database->flooded[slot])
                continue;
            vec_push(forgotten, (struct forgotten){into->scope, fec_id, database->flooded[slot]});
            JOURNAL_SET(journal, database->flooded[slot], NULL);
        }
    }
}

static void summarise_again(const struct lsdb *lsdb, uint32_t igp_fec_id, bool into_backbones,
                            struct router_set *changed)
{
    forgotten_vec forgotten = {0};
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id)
        for (size_t i = 0; lsdb->cache->fecs[fec_id]->flooded && i < changed->list.count; i++)
            forget_summaries(lsdb, changed->list.at[i], fec_id, into_backbones, &forgotten);
    FOR_EACH_IN(struct forgotten, old, forgotten)
        if (!destinations_are_equal(old->destination,
                                    lsdb_find_destination(lsdb, old->scope, old->fec_id)))
            add_members(old->scope, changed);
    vec_free(&forgotten);
}

/* Redistribution goes in rounds, each of which rests on all that borders passed on before. */
static bool may_change_redistribution(const struct lsdb *lsdb, const struct router_set *changed)
{
    for (size_t i = 0; lsdb->redistributors.list.count && i < changed->list.count; i++)
        if (lsdb_router_passes_routes(lsdb, changed->list.at[i]))
            return true;
    return false;
}

void lsdb_reconverge(const struct lsdb *lsdb, const struct failure *failure,
                     struct router_set *changed)
{
    bool starts_afresh = failure->flex_scopes.count || may_change_redistribution(lsdb, changed);
    FOR_EACH_IN(uint32_t, igp_fec_id, lsdb->cache->prefixes) {
        if (starts_afresh || loses_origin(&lsdb->fecs.at[*igp_fec_id], failure, false)) {
            originate_again(lsdb, *igp_fec_id, failure, changed);
        } else {
            summarise_again(lsdb, *igp_fec_id, true, changed);
            summarise_again(lsdb, *igp_fec_id, false, changed);
        }
    }
}
