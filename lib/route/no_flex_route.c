/* Why a flexible algorithm has no route, or an unknown one (RFC 9350). */
#include "route/no_route.h"

#include "topology/flex_topology.h"

const char *flex_explain_unknown(struct arena *arena, const struct topology *topology,
                                 const struct instance *instance, enum algorithm algorithm)
{
    if (!algorithm_is_flexible(algorithm) || !instance ||
        !topology_knows_neighbors(topology, instance->router))
        return NULL;
    const struct instance_view *view = topology_view(topology, instance);
    const char *what = "its metric to the prefix is unknown, or too high to tell paths apart";
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct flex_topology *flex =
            scope_flex_topology(view->area_instances.at[i].scope, algorithm);
        what = flex && flex->unknown.what ? flex->unknown.what : what;
    }
    return arena_printf(arena, "algorithm %u is not simulated: %s", algorithm, what);
}

/* NULL if it takes part in some level or area. */
static const char *explain_absence(struct arena *arena, const struct topology *topology,
                                   const struct instance *instance, enum algorithm algorithm)
{
    const struct instance_view *view = topology_view(topology, instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_takes_part(&view->area_instances.at[i], algorithm))
            return NULL;
    return view->area_instances.count
               ? participation_text(arena, view->area_instances.at, algorithm)
               : NULL;
}

static const struct destination *
igp_destination(const struct lsdb *lsdb, const struct area_instance *from, struct prefix prefix)
{
    uint32_t fec_id;
    return lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, &fec_id)
               ? lsdb_find_destination(lsdb, from->scope, fec_id)
               : NULL;
}

/* Why the area instance does not reach one of those who advertise the prefix to it. */
static const char *explain_in_scope(struct arena *arena, const struct lsdb *lsdb,
                                    const struct area_instance *from, struct prefix prefix,
                                    enum algorithm algorithm)
{
    const struct destination *destination = igp_destination(lsdb, from, prefix);
    for (size_t i = 0; destination && i < destination->adverts.count; i++) {
        const struct area_instance *to =
            from->scope->area_instances.at[destination->adverts.at[i].vertex];
        const char *text =
            !area_instance_takes_part(from, algorithm) ? participation_text(arena, from, algorithm)
            : !area_instance_takes_part(to, algorithm)
                ? participation_text(arena, to, algorithm)
                : no_route_in_algorithm(arena, lsdb->topology, from, to, prefix.family, algorithm)
                      .text;
        if (text && to != from)
            return arena_printf(arena, "algorithm %u has no path to it, as %s", algorithm, text);
    }
    return NULL;
}

/* NULL if some owner that gives the prefix a SID in the algorithm takes part, or none gives one. */
static const char *explain_owners(struct arena *arena, const struct topology *topology,
                                  struct prefix prefix, enum algorithm algorithm)
{
    local_prefix_array owners = topology_owners_of(topology, prefix);
    const char *text = NULL;
    FOR_EACH_IN(struct local_prefix, owned, owners) {
        if (!owned->instance || !local_prefix_sid(owned, algorithm))
            continue;
        if (!(text = explain_absence(arena, topology, owned->instance, algorithm)))
            return NULL;
    }
    return text ? arena_printf(arena, "algorithm %u has no path to it, as %s", algorithm, text)
                : NULL;
}

/* Instances to ask in turn, each once. */
struct instance_queue {
    VEC(const struct instance *) list;
    bool *is_queued; /* by instance number */
};

static void enqueue(struct instance_queue *queue, const struct instance *instance)
{
    if (!queue->is_queued[instance->number])
        vec_push(&queue->list, instance);
    queue->is_queued[instance->number] = true;
}

/* Those from which the IGP's route enters the area instance's scope. */
static void enqueue_borders(struct instance_queue *queue, const struct lsdb *lsdb,
                            const struct area_instance *from, struct prefix prefix)
{
    const struct destination *destination = igp_destination(lsdb, from, prefix);
    for (size_t i = 0; destination && i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        if (advert->is_propagated)
            enqueue(queue, from->scope->area_instances.at[advert->vertex]->instance);
        else if (advert->source)
            enqueue(queue, advert->source->from->instance);
    }
}

const char *flex_explain_no_route(struct arena *arena, const struct lsdb *lsdb,
                                  const struct instance *instance, struct prefix prefix,
                                  enum algorithm algorithm)
{
    const struct topology *topology = lsdb->topology;
    struct instance_queue queue = {
        .is_queued = xcalloc(topology->network->instance_count, sizeof *queue.is_queued)};
    const char *text = explain_absence(arena, topology, instance, algorithm);
    text = text ? text : explain_owners(arena, topology, prefix, algorithm);
    enqueue(&queue, instance);
    for (size_t i = 0; !text && i < queue.list.count; i++) {
        const struct instance_view *view = topology_view(topology, queue.list.at[i]);
        for (size_t j = 0; !text && j < view->area_instances.count; j++) {
            text = explain_in_scope(arena, lsdb, &view->area_instances.at[j], prefix, algorithm);
            enqueue_borders(&queue, lsdb, &view->area_instances.at[j], prefix);
        }
    }
    vec_free(&queue.list);
    free(queue.is_queued);
    return text;
}
