/* Resolves an explicit segment list (RFC 9256, 5.1). Prefixes and addresses must be in the
 * headend's databases. Of the labels, it checks only the first. */
#include "lfib/policies/resolver.h"

/* RFC 9256, 4: without an algorithm, strict SPF if there is such a SID. */
static const struct label_entry *find_prefix(const struct resolver *resolver,
                                             const struct sr_segment *segment)
{
    const struct label_entry *strict =
        segment->has_algorithm
            ? NULL
            : resolver_find_prefix(resolver, segment->prefix, ALGORITHM_STRICT_SPF);
    return strict ? strict : resolver_find_prefix(resolver, segment->prefix, segment->algorithm);
}

static bool matches(struct adjacency adjacency, const struct sr_segment *segment)
{
    const struct interface *near = adjacency.from->circuit->interface,
                           *far = adjacency.to->circuit->interface;
    return link_end_is_up(adjacency.from) && link_end_is_up(adjacency.to) &&
           (!segment->has_local || interface_has_address(near, segment->local)) &&
           (!segment->has_remote || interface_has_address(far, segment->remote));
}

/* In the headend's levels and areas; with `owner`, only among that router's. */
static struct adjacency find_adjacency(const struct resolver *resolver,
                                       const struct sr_segment *segment, const struct router *owner)
{
    area_instance_list areas = resolver_list_areas(resolver);
    adjacency_vec all = {0};
    struct adjacency found = {0};
    for (size_t i = 0; i < areas.count; i++) {
        const struct flooding_scope *scope = areas.at[i]->scope;
        for (size_t j = 0; j < scope->area_instances.count; j++)
            if (!owner || scope->area_instances.at[j]->instance->router == owner)
                area_instance_list_adjacencies(scope->area_instances.at[j], &all);
    }
    for (size_t i = 0; !found.from && i < all.count; i++)
        if (matches(all.at[i], segment))
            found = all.at[i];
    vec_free(&all);
    vec_free(&areas);
    return found;
}

/* A link of the router that the packet is at, if one fits. A lone address may be either end's. */
static struct adjacency choose_adjacency(const struct resolver *resolver,
                                         const struct sr_segment *segment)
{
    bool is_address = segment->type == SR_SEGMENT_ADDRESS;
    struct sr_segment near = {.has_local = true, .local = segment->prefix},
                      far = {.has_remote = true, .remote = segment->prefix};
    struct adjacency found = find_adjacency(resolver, is_address ? &near : segment, resolver->at);
    if (!found.from && is_address)
        found = find_adjacency(resolver, &far, resolver->at);
    return found.from ? found : find_adjacency(resolver, is_address ? &near : segment, NULL);
}

static bool add_described(struct resolver *resolver, const struct sr_segment *segment)
{
    const struct label_entry *entry =
        segment->type == SR_SEGMENT_ADJACENCY ? NULL : find_prefix(resolver, segment);
    if (entry)
        return resolver_add_prefix(resolver, entry);
    if (segment->type == SR_SEGMENT_PREFIX)
        return resolver_fail(resolver, PATH_INVALID, "the headend knows no SID for %s%s",
                             prefix_text(segment->prefix).text,
                             algorithm_suffix(segment->algorithm).text);
    struct adjacency adjacency = choose_adjacency(resolver, segment);
    if (adjacency.from)
        return resolver_add_adjacency(resolver, adjacency);
    if (segment->type == SR_SEGMENT_ADDRESS)
        return resolver_fail(resolver, PATH_INVALID,
                             "the headend knows no prefix SID or adjacency for %s",
                             prefix_address_text(segment->prefix).text);
    return resolver_fail(resolver, PATH_INVALID, "the headend knows no adjacency%s%s%s%s",
                         segment->has_local ? " from " : "",
                         segment->has_local ? prefix_address_text(segment->local).text : "",
                         segment->has_remote ? " to " : "",
                         segment->has_remote ? prefix_address_text(segment->remote).text : "");
}

/* The headend's entry for the prefix that a label stands for where the packet is, or NULL. */
static const struct label_entry *prefix_behind(const struct resolver *resolver, uint32_t label)
{
    uint64_t index;
    if (resolver->at == resolver->headend) {
        const struct label_entry *own = resolver_find_label(resolver, label);
        return own && entry_is_global_prefix(own) ? own : NULL;
    }
    return resolver->srgb && block_index(resolver->srgb, label, &index)
               ? tables_find_index(resolver->tables, resolver->headend, index)
               : NULL;
}

/* After a label that leads to no known router, the SRGB is taken to be the same. */
static void follow_local_label(struct resolver *resolver, uint32_t label)
{
    const struct adjacency_labels *labels =
        resolver->at ? tables_adjacency_labels(resolver->tables, resolver->at) : NULL;
    resolver->at = NULL;
    for (size_t i = 0; labels && i < labels->list.count; i++) {
        const struct adjacency_label *known = &labels->list.at[i];
        if (known->label == label && known->configured && known->adjacency.to) {
            resolver->at = adjacency_neighbor(known->adjacency);
            resolver->srgb = known->adjacency.to->area_instance->srgb;
        }
    }
}

static bool check_first_label(struct resolver *resolver, uint32_t label)
{
    const struct router *headend = resolver->headend;
    number_range naming = policies_naming(resolver->tables, headend, label);
    enum written_label kind =
        written_label_judge(resolver->tables, headend, label, resolver_find_label(resolver, label));
    if (kind == WRITTEN_LABEL_KNOWN)
        return true;
    FOR_EACH_IN(uint64_t, position, naming)
        if (policy_at(headend, *position) != resolver->policy)
            return resolver_fail(resolver, PATH_UNKNOWN,
                                 "a list that starts with its headend's own binding SID is not "
                                 "simulated");
    resolver->path->starts_with_dynamic_label = kind == WRITTEN_LABEL_DYNAMIC;
    return resolver_fail(
        resolver, kind == WRITTEN_LABEL_UNUSED ? PATH_INVALID : PATH_UNKNOWN, "%s",
        written_label_explain(tables_arena(resolver->tables), kind, headend, label));
}

static bool add_label(struct resolver *resolver, uint32_t label, bool is_first)
{
    if (label > LABEL_MAX)
        return resolver_fail(resolver, PATH_INVALID, "%u is above the highest label", label);
    if (is_first && !check_first_label(resolver, label))
        return false;
    const struct label_entry *entry = prefix_behind(resolver, label);
    if (entry)
        return resolver_add_prefix(resolver, entry);
    if (label >= LABEL_FIRST_UNRESERVED)
        follow_local_label(resolver, label);
    return resolver_add_label(resolver, label);
}

static bool add_segment(struct resolver *resolver, const struct sr_segment *segment)
{
    struct stack *stack = &resolver->path->stack;
    const struct label_entry *top =
        stack->depth == 1 ? resolver_find_label(resolver, stack->labels[0]) : NULL;
    /* The headend's own SID leads nowhere, so the next segment is the first. */
    if (top && top->hops->action == ACTION_RECEIVE) {
        stack->depth = 0;
        resolver->at = resolver->headend;
    }
    if (segment->type == SR_SEGMENT_NOT_SIMULATED)
        return resolver_fail(resolver, PATH_UNKNOWN, "the segment '%s' is not simulated",
                             segment->not_simulated);
    return segment->type == SR_SEGMENT_LABEL ? add_label(resolver, segment->label, !stack->depth)
                                             : add_described(resolver, segment);
}

void resolve_explicit_path(struct resolver *resolver, const struct segment_list *list)
{
    if (list->segments.count == 1 && segment_list_names_label(list, LABEL_IMPLICIT_NULL))
        return;
    for (size_t i = 0; i < list->segments.count; i++)
        if (!add_segment(resolver, &list->segments.at[i]))
            return;
}
