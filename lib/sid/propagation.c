#include "sid/propagation.h"

bool instance_hears_mappings(const struct topology *topology, const struct instance *listener,
                             const struct router *server)
{
    return server == listener->router ||
           (listener->receives_mappings && !topology_separates(topology, server, listener->router));
}

/* Its borders decide what enters a level or area. If their files are missing, its own setting is
 * the best guess. */
static bool is_open(const struct propagation *propagation, const struct area_instance *member)
{
    const crossing_vec *in = &propagation->scopes[member->scope->number].in;
    for (size_t i = 0; member->area && i < in->count; i++)
        if (area_instance_takes_summaries(in->at[i].into))
            return true;
    return (!member->area || !in->count) && area_instance_takes_summaries(member);
}

static bool are_joined(const struct propagation *propagation, const struct instance *a,
                       const struct instance *b)
{
    return propagation->parts[a->number] == propagation->parts[b->number];
}

/* For instances that no links join. One that has none at all could be anywhere. */
static bool may_hear(const struct propagation *propagation, const struct instance *owner,
                     const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    if (!view->is_linked || !topology_view(propagation->topology, owner)->is_linked)
        return true;
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].ends.count &&
            is_open(propagation, &view->area_instances.at[i]))
            return true;
    return false;
}

/* The origin from which the SID floods the scope, or NULL. Its own scope goes first. */
static const struct area_instance *origin_for(const struct propagation *propagation,
                                              const struct local_prefix *owned,
                                              const struct flooding_scope *scope)
{
    const struct instance_view *view = topology_view(propagation->topology, owned->instance);
    const struct area_instance *found = NULL;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *origin = &view->area_instances.at[i];
        if (!origin->runs_sr || !local_prefix_starts_in(propagation->topology, owned, origin))
            continue;
        if (origin->scope == scope)
            return origin;
        const struct spread *spread = propagation_spread(propagation, origin->scope, owned->prefix);
        if (spread && spread_holds(spread, scope))
            found = origin;
    }
    return found;
}

bool propagation_reaches(const struct propagation *propagation, const struct local_prefix *owned,
                         const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    if (owned->instance == listener)
        return true;
    if (!are_joined(propagation, owned->instance, listener))
        return may_hear(propagation, owned->instance, listener);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        const struct area_instance *origin =
            member->runs_sr ? origin_for(propagation, owned, member->scope) : NULL;
        if (origin && (origin->scope == member->scope ||
                       area_instance_reads_summaries(member, instance_is_border(view))))
            return true;
    }
    return false;
}

bool propagation_floods(const struct propagation *propagation, const struct circuit *circuit,
                        const struct instance *listener)
{
    const struct instance_view *own = topology_view(propagation->topology, circuit->instance),
                               *view = topology_view(propagation->topology, listener);
    if (!are_joined(propagation, circuit->instance, listener))
        return may_hear(propagation, circuit->instance, listener);
    for (size_t i = 0; i < own->area_instances.count; i++)
        for (size_t j = 0; j < view->area_instances.count; j++)
            if (own->area_instances.at[i].scope == view->area_instances.at[j].scope &&
                area_instance_has_circuit(&own->area_instances.at[i], circuit))
                return true;
    return false;
}

const struct spread *propagation_only_spread(const struct propagation *propagation,
                                             const struct local_prefix *owned)
{
    const struct instance_view *view = topology_view(propagation->topology, owned->instance);
    return view->area_instances.count == 1
               ? propagation_spread(propagation, view->area_instances.at[0].scope, owned->prefix)
               : NULL;
}

/* BARRIER_NONE if the SID does not come as far as the crossing. */
static enum barrier barrier_at(const struct propagation *propagation,
                               const struct local_prefix *owned, struct crossing crossing)
{
    const struct area_instance *origin = origin_for(propagation, owned, crossing.from->scope);
    if (!origin)
        return BARRIER_NONE;
    enum route_type type =
        origin == crossing.from ? ROUTE_OWN : route_type_in(crossing.from, origin->scope);
    return border_barrier(propagation->topology, crossing, owned->prefix, type);
}

/* The SID floods one of the listener's scopes, where the listener has no use for it. */
static struct stop find_own_stop(const struct propagation *propagation,
                                 const struct local_prefix *owned, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        if (origin_for(propagation, owned, member->scope))
            return (struct stop){member->runs_sr ? BARRIER_NO_BACKBONE : BARRIER_NO_SR,
                                 {member, member}};
    }
    return (struct stop){0};
}

/* Breadth first, from the listener's scopes towards the SID. */
static struct stop find_nearest_stop(const struct propagation *propagation,
                                     const struct local_prefix *owned,
                                     const struct instance_view *view)
{
    bool *is_queued = xcalloc(propagation->topology->scopes.count, sizeof *is_queued);
    VEC(size_t) queue = {0};
    struct stop stop = {0};
    for (size_t i = 0; i < view->area_instances.count; i++) {
        vec_push(&queue, view->area_instances.at[i].scope->number);
        is_queued[*vec_last(&queue)] = true;
    }
    for (size_t i = 0; i < queue.count && !stop.barrier; i++) {
        const crossing_vec *in = &propagation->scopes[queue.at[i]].in;
        for (size_t j = 0; j < in->count; j++) {
            size_t from = in->at[j].from->scope->number;
            enum barrier barrier = barrier_at(propagation, owned, in->at[j]);
            /* A border that could pass it on says more than a router that is no border. */
            if (barrier && (!stop.barrier || stop.barrier == BARRIER_NO_BACKBONE))
                stop = (struct stop){barrier, in->at[j]};
            if (!is_queued[from])
                vec_push(&queue, from);
            is_queued[from] = true;
        }
    }
    free(is_queued);
    vec_free(&queue);
    return stop;
}

struct stop propagation_find_stop(const struct propagation *propagation,
                                  const struct local_prefix *owned, const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    struct stop stop = find_own_stop(propagation, owned, view);
    if (stop.barrier)
        return stop;
    stop = find_nearest_stop(propagation, owned, view);
    /* The listener is in level 2 itself, so level 2 is in pieces. */
    for (size_t i = 0; stop.barrier == BARRIER_LEVEL && i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        if (area_instance_is_backbone(member) && member->ends.count)
            stop = (struct stop){BARRIER_NO_BACKBONE, {member, member}};
    }
    return stop;
}
