/* Why a prefix or its SID does not reach a router: the owner, a border, or the paths. */
#include "route/no_route.h"
#include "route/redistribute.h"

/* To be joined to the instance counts most, then to be up, and then to have a SID. */
static unsigned rank_owner(const struct lsdb *lsdb, const struct instance *instance,
                           const struct local_prefix *owned)
{
    return 4U * propagation_joins(&lsdb->claims->propagation, owned->instance, instance) +
           2U * topology_owns(lsdb->topology, owned->router, owned->prefix) +
           (owned->sids.count > 0);
}

/* Of those who advertise the prefix in an IGP, the one from whom the instance should have it. */
static const struct local_prefix *find_owner(const struct lsdb *lsdb,
                                             const struct instance *instance, struct prefix prefix)
{
    local_prefix_array owners = topology_owners_of(lsdb->topology, prefix);
    const struct local_prefix *best = NULL;
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (owned->instance &&
            (!best || rank_owner(lsdb, instance, owned) > rank_owner(lsdb, instance, best)))
            best = owned;
    return best;
}

static const char *explain_stop(struct arena *arena, const struct propagation *propagation,
                                const struct local_prefix *owned, const struct instance *instance)
{
    if (propagation_reaches(propagation, owned, instance))
        return NULL;
    struct stop stop = propagation_find_stop(propagation, owned, instance);
    return stop.barrier ? stop_text(arena, stop, owned->prefix) : NULL;
}

/* Why a SID that starts in the instance's part, at an owner or by redistribution, does not reach
 * it. */
static const char *explain_in_part(struct arena *arena, const struct lsdb *lsdb,
                                   const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    import_array imports = propagation_imports_from(propagation, prefix);
    if (propagation_joins(propagation, owned->instance, instance))
        return explain_stop(arena, propagation, owned, instance);
    for (size_t i = 0; i < imports.count && prefix_equal(imports.at[i]->local.prefix, prefix); i++)
        if (propagation_joins(propagation, imports.at[i]->local.instance, instance) &&
            !propagation_delivers(propagation, prefix, instance))
            return explain_stop(arena, propagation, &imports.at[i]->local, instance);
    return NULL;
}

static const char *explain_refusal(struct arena *arena, const struct lsdb *lsdb,
                                   struct crossing crossing, struct prefix prefix)
{
    struct offers offers = {0};
    const char *text = NULL;
    offers_compute(&offers, lsdb, crossing.into->instance->router);
    for (size_t i = 0; !text && i < offers.list.count; i++) {
        const struct offer *offer = &offers.list.at[i];
        if (offer->crossing.into == crossing.into && barrier_stops_sid(offer->result.barrier) &&
            prefix_equal(lsdb->fecs.at[offer->route->fec_id].prefix, prefix))
            text = stop_text(arena, offer_stop(offer), prefix);
    }
    offers_free(&offers);
    return text;
}

/* Breadth first, from the instance towards the owner, over the routers that redistribute. */
static const char *explain_not_redistributed(struct arena *arena, const struct lsdb *lsdb,
                                             const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    bool *is_queued = xcalloc(propagation->redistributions.count, sizeof *is_queued);
    VEC(const struct instance *) queue = {0};
    const char *text = NULL;
    vec_push(&queue, instance);
    for (size_t i = 0; !text && i < queue.count; i++) {
        text = explain_in_part(arena, lsdb, queue.at[i], prefix);
        for (size_t j = 0; !text && j < propagation->redistributions.count; j++) {
            struct crossing crossing = propagation->redistributions.at[j];
            if (is_queued[j] ||
                !propagation_joins(propagation, crossing.into->instance, queue.at[i]))
                continue;
            is_queued[j] = true;
            vec_push(&queue, crossing.from->instance);
            text = explain_refusal(arena, lsdb, crossing, prefix);
        }
    }
    free(is_queued);
    vec_free(&queue);
    return text;
}

static bool is_fed_by_redistribution(const struct propagation *propagation,
                                     const struct instance *instance)
{
    for (size_t i = 0; i < propagation->redistributions.count; i++)
        if (propagation_joins(propagation, propagation->redistributions.at[i].into->instance,
                              instance))
            return true;
    return false;
}

const char *explain_unknown_route(struct arena *arena, const struct lsdb *lsdb,
                                  const struct instance *instance, struct prefix prefix)
{
    struct routes routes = {0};
    uint32_t fec_id;
    if (!instance || !lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &fec_id))
        return NULL;
    routes_compute(&routes, lsdb, instance, ROUTES_ALL);
    const struct route *route = routes_find(&routes, fec_id);
    const char *text = !route || !route->is_unknown ? NULL
                       : route->unknown_term        ? unknown_term_text(arena, route->unknown_term)
                                                    : UNSTITCHED_TEXT;
    routes_free(&routes);
    return text;
}

const char *explain_hidden_sid(struct arena *arena, const struct lsdb *lsdb,
                               const struct instance *instance, struct prefix prefix)
{
    const struct propagation *propagation = &lsdb->claims->propagation;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    if (owned && !propagation_joins(propagation, owned->instance, instance))
        return explain_not_redistributed(arena, lsdb, instance, prefix);
    return owned ? explain_stop(arena, propagation, owned, instance) : NULL;
}

/* Why the router reaches none of those that advertise the FEC in one of its scopes; or NULL. */
static const char *explain_in_scope(struct arena *arena, const struct lsdb *lsdb,
                                    const struct area_instance *from, uint32_t fec_id)
{
    const struct destination *destination = lsdb_find_destination(lsdb, from, fec_id);
    if (!destination)
        return NULL;
    return no_route_between(arena, lsdb->topology, from,
                            from->scope->area_instances.at[destination->adverts.at[0].vertex],
                            lsdb->fecs.at[fec_id].prefix.family)
        .text;
}

/* In its own scopes or, failing that, in those from which their borders would have the route. */
static const char *explain_no_path(struct arena *arena, const struct lsdb *lsdb,
                                   const struct instance *instance, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    bool *is_searched = xcalloc(lsdb->topology->scopes.count, sizeof *is_searched);
    VEC(const struct area_instance *) queue = {0};
    const char *text = NULL;
    for (size_t i = 0; i < view->area_instances.count; i++)
        vec_push(&queue, &view->area_instances.at[i]);
    for (size_t i = 0; !text && i < queue.count; i++) {
        size_t scope = queue.at[i]->scope->number;
        const crossing_vec *in = &lsdb->claims->propagation.scopes[scope].in;
        text = explain_in_scope(arena, lsdb, queue.at[i], fec_id);
        for (size_t j = 0; !is_searched[scope] && j < in->count; j++)
            vec_push(&queue, in->at[j].from);
        is_searched[scope] = true;
    }
    free(is_searched);
    vec_free(&queue);
    return text;
}

const char *explain_no_route(struct arena *arena, const struct lsdb *lsdb,
                             const struct instance *instance, struct prefix prefix)
{
    const struct topology *topology = lsdb->topology;
    const struct local_prefix *owned = find_owner(lsdb, instance, prefix);
    const char *name = instance->router->name, *text = NULL;
    uint32_t fec_id;
    if (!owned)
        return "no router advertises it in an IGP";
    if (!topology_owns(topology, owned->router, prefix))
        return arena_printf(arena,
                            topology_has_failed(topology, owned->router, NULL)
                                ? "its owner %s has failed"
                                : "its interface on %s has failed",
                            owned->router->name);
    bool is_apart = !propagation_joins(&lsdb->claims->propagation, owned->instance, instance);
    if (is_apart && !is_fed_by_redistribution(&lsdb->claims->propagation, instance))
        return arena_printf(arena, "no %s links join %s to its owner %s",
                            protocol_name(instance->protocol), name, owned->router->name);
    if (!(instance->families & FAMILY_BIT(prefix.family)))
        return arena_printf(arena, "%s does not route that address family", name);
    if (topology_separates(topology, instance->router, owned->router))
        return arena_printf(arena, "the failure cuts %s off from its owner %s", name,
                            owned->router->name);
    if ((text = explain_hidden_sid(arena, lsdb, instance, prefix)))
        return text;
    if (lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &fec_id) &&
        (text = explain_no_path(arena, lsdb, instance, fec_id)))
        return arena_printf(arena, "no path leads to it, as %s", text);
    return is_apart ? "no router redistributes its route" : "no border passes its route on";
}
