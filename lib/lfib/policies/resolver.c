/* Builds a path's stack. Each label is read by the router at which the segment before it ends, so
 * a prefix SID takes that router's SRGB (RFC 8660, 2.10.1). */
#include "lfib/policies/resolver.h"

#include <inttypes.h>

bool resolver_fail(struct resolver *resolver, enum path_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    resolver->path->problem = arena_vprintf(tables_arena(resolver->tables), format, arguments);
    va_end(arguments);
    resolver->path->status = status;
    resolver->path->stack.depth = 0;
    return false;
}

bool resolver_add_label(struct resolver *resolver, uint32_t label)
{
    struct stack *stack = &resolver->path->stack;
    if (stack->depth == STACK_MAX_DEPTH)
        return resolver_fail(resolver, PATH_UNKNOWN, "paths of over %d segments are not simulated",
                             STACK_MAX_DEPTH);
    stack->labels[stack->depth++] = label;
    return true;
}

static bool add_index(struct resolver *resolver, uint64_t index, const char *meaning)
{
    uint64_t label;
    const char *reader = resolver->at ? resolver->at->name : "the router before it";
    if (!resolver->srgb || !block_is_valid(resolver->srgb))
        return resolver_fail(resolver, PATH_UNKNOWN, "the SRGB in which %s reads %s is not known",
                             reader, meaning);
    if (!block_label(resolver->srgb, index, &label))
        return resolver_fail(resolver, PATH_INVALID,
                             "index %" PRIu64 " of %s does not fit the SRGB of %s", index, meaning,
                             reader);
    return resolver_add_label(resolver, (uint32_t)label);
}

/* Any owner of an anycast prefix will do for the SRGB, as they must share it (RFC 8402, 3.3.1). */
static void move_to_owner(struct resolver *resolver, struct prefix prefix)
{
    const struct topology *topology = resolver->tables->lsdb->topology;
    size_t owners = topology_owner_count(topology, prefix);
    const struct local_prefix *owner =
        owners ? &topology->local_prefixes.at[topology_first_local_prefix(topology, prefix)] : NULL;
    resolver->at = owners == 1 ? owner->router : NULL;
    resolver->srgb = !owner            ? NULL
                     : owner->instance ? instance_srgb(owner->instance)
                                       : &owner->router->srgb;
}

bool resolver_add_prefix(struct resolver *resolver, const struct label_entry *entry)
{
    bool is_added = resolver->at == resolver->headend
                        ? resolver_add_label(resolver, entry->label)
                        : add_index(resolver, entry->index, entry->fec);
    move_to_owner(resolver, entry->prefix);
    return is_added;
}

/* A configured SID if there is one. That of a set may lead over another link. */
static struct adjacency_label find_label(struct tables *tables, struct adjacency adjacency)
{
    const struct adjacency_labels *labels =
        tables_adjacency_labels(tables, adjacency.from->circuit->instance->router);
    struct adjacency_label best = {0};
    FOR_EACH_IN(struct adjacency_label, label, labels->list)
        if (adjacency_label_is_for(label, adjacency) &&
            (!best.circuit || label->is_set < best.is_set ||
             (label->is_set == best.is_set && label->configured && !best.configured)))
            best = *label;
    return best;
}

bool resolver_add_adjacency(struct resolver *resolver, struct adjacency adjacency)
{
    struct arena *arena = tables_arena(resolver->tables);
    const struct router *owner = adjacency.from->circuit->instance->router;
    const char *name = adjacency_fec(arena, adjacency.from->circuit);
    struct adjacency_label label = find_label(resolver->tables, adjacency);
    if (!label.circuit)
        return resolver_fail(resolver, PATH_INVALID, "%s has no adjacency SID", name);
    bool is_global = label.configured && !label.configured->absolute;
    bool is_astray = !is_global && resolver->at && resolver->at != owner;
    if (is_astray && resolver->at == resolver->headend)
        return resolver_fail(resolver, PATH_INVALID,
                             "the first segment is %s, which is not the headend's link", name);
    if (is_astray && !resolver->path->problem)
        resolver->path->problem =
            arena_printf(arena, "the adjacency SID of %s is local, but %s gets to read it", name,
                         resolver->at->name);
    bool is_added = is_global && resolver->at != owner
                        ? add_index(resolver, label.configured->value, name)
                        : resolver_add_label(resolver, label.label);
    resolver->at = adjacency_neighbor(adjacency);
    resolver->srgb = adjacency.to->area_instance->srgb;
    return is_added;
}

const struct label_entry *resolver_find_prefix(const struct resolver *resolver,
                                               struct prefix prefix, enum algorithm algorithm)
{
    return tables_find_prefix(resolver->tables, resolver->headend, prefix, algorithm);
}

static int by_route_preference(const void *left, const void *right)
{
    const struct area_instance *a = *(const struct area_instance *const *)left,
                               *b = *(const struct area_instance *const *)right;
    int order = ORDER(a->instance->distance, b->instance->distance);
    order = order ? order : ORDER(a->instance->number, b->instance->number);
    order = order ? order : ORDER(area_instance_is_backbone(a), area_instance_is_backbone(b));
    return order ? order : ORDER(a, b);
}

area_instance_list resolver_list_areas(const struct resolver *resolver)
{
    const struct router *router = resolver->headend;
    area_instance_list areas = {0};
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(resolver->tables->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            if (view->area_instances.at[j].runs_sr)
                vec_push(&areas, &view->area_instances.at[j]);
    }
    vec_sort(&areas, by_route_preference);
    return areas;
}
