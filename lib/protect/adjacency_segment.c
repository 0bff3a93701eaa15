#include "protect/adjacency_segment.h"

/* `other` may be of another level than `hop`. */
static bool costs_the_same(const struct protected_resource *resource, struct adjacency other,
                           struct adjacency hop)
{
    const struct area_instance *owner = hop.from->area_instance;
    if (!algorithm_is_flexible(resource->algorithm))
        return other.from->circuit->metric[resource->family][owner->level] ==
               hop.from->circuit->metric[resource->family][owner->level];
    for (size_t i = 0; i < owner->ends.count; i++)
        if (owner->ends.at[i]->circuit == other.from->circuit)
            return resource_edges(resource, owner->scope)[owner->ends.at[i]->edge]
                       .metric[resource->mt_id] == resource_metric(resource, hop);
    return false;
}

/* A label on several adjacencies will do if they all lead where the hop does, at its cost. */
static bool stays_on_path(const struct protected_resource *resource,
                          const struct adjacency_labels *labels, uint32_t label,
                          struct adjacency hop)
{
    enum family family = resource->family;
    for (size_t i = 0; i < labels->list.count; i++) {
        struct adjacency other = labels->list.at[i].adjacency;
        if (labels->list.at[i].label != label || !other.to || !link_end_is_up(other.from) ||
            !link_end_is_up(other.to))
            continue;
        if (adjacency_neighbor(other) != adjacency_neighbor(hop) ||
            resource_takes_end(resource, other.from) || !adjacency_carries(other, family) ||
            !costs_the_same(resource, other, hop))
            return false;
    }
    return true;
}

/* A local prefix SID would win the label (RFC 8660, 2.5.1). */
static bool is_local_prefix_label(const struct router *router, uint32_t label)
{
    interval_set labels = {0};
    for (size_t i = 0; i < router->local_sids.count; i++)
        if (prefix_sid_range_is_valid(&router->local_sids.at[i]))
            prefix_sid_local_labels(&router->local_sids.at[i], &router->srlb, &labels);
    interval_set_merge(&labels);
    bool is_taken = interval_set_overlaps(&labels, (struct interval){label, label});
    vec_free(&labels);
    return is_taken;
}

bool adjacency_label_steers(const struct protected_resource *resource,
                            const struct adjacency_label *label, struct adjacency hop)
{
    const struct area_instance *owner = hop.from->area_instance;
    return adjacency_label_is_for(label, hop) &&
           (!label->is_set ||
            stays_on_path(resource, protection_labels_of(resource->protection, owner), label->label,
                          hop)) &&
           !is_local_prefix_label(owner->instance->router, label->label);
}

/* The lower is the better. An unprotected SID cannot be sent round a second failure and into a loop
 * (RFC 9855, 9), and a configured one is the label that the router will really have. */
static unsigned rank_of(const struct adjacency_label *label)
{
    return 4U * label->is_set + 2U * label->is_protected + !label->configured;
}

bool adjacency_label_is_better(const struct adjacency_label *label,
                               const struct adjacency_label *than)
{
    return rank_of(label) < rank_of(than);
}
