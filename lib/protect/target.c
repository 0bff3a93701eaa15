#include "protect/target.h"

struct repair_target target_of_prefix(const struct flooding_scope *scope,
                                      const struct destination *destination)
{
    return (struct repair_target){scope, destination, .end = NO_VERTEX};
}

bool target_of_node(const struct protected_resource *resource,
                    const struct area_instance *area_instance, struct repair_target *target)
{
    const struct destination *sid = protection_node_sid(resource->protection, area_instance,
                                                        resource->family, resource->algorithm);
    *target = (struct repair_target){area_instance->scope, sid, .end = area_instance->vertex};
    return sid != NULL;
}

struct repair_target target_of_adjacency(const struct area_instance *owner, uint64_t index)
{
    return (struct repair_target){.scope = owner->scope,
                                  .owner = {.vertex = owner->vertex,
                                            .mt_id = MT_STANDARD,
                                            .is_attached = true,
                                            .sid.index = index},
                                  .end = owner->vertex};
}

struct out_label target_out_label(const struct repair_target *target,
                                  const struct protected_resource *resource,
                                  const struct area_instance *area_instance)
{
    const bool *is_plain = target_plain_routers(target, resource);
    bool advertises = target_advert_of(target, area_instance->vertex) != NULL;
    bool is_plain_transit = !advertises && is_plain && is_plain[area_instance->vertex];
    bool owns_adjacency = advertises && !target->destination;
    if (is_plain_transit || owns_adjacency)
        return out_label_of_index(area_instance, target_index(target));
    struct out_label out_label =
        target->destination
            ? out_label_for(resource->protection->lsdb, target->destination, area_instance)
            : out_label_of_index(area_instance, target->owner.sid.index);
    if (out_label.kind == OUT_LABEL_SWAP &&
        protection_takes_srgb_labels(resource->protection, area_instance) &&
        interval_set_overlaps(&protection_labels_of(resource->protection, area_instance)->used,
                              (struct interval){out_label.label, out_label.label}))
        out_label.kind = OUT_LABEL_LABEL_TAKEN;
    return out_label;
}

static bool has_same_label(const struct repair_target *target, const struct lsdb *lsdb,
                           const struct area_instance *rival, uint32_t label)
{
    const struct destination *known =
        lsdb_find_destination(lsdb, rival->scope, target->destination->fec_id);
    if (!known || known->sid.source < SID_MAPPED)
        return false;
    struct out_label theirs = out_label_of_index(rival, known->sid.index);
    return theirs.kind == OUT_LABEL_SWAP && theirs.label == label;
}

static bool wins_label(const struct instance *instance, const struct instance *against)
{
    struct contender a = {
        .has_distance = true, .distance = instance->distance, .instance = instance->number};
    struct contender b = {
        .has_distance = true, .distance = against->distance, .instance = against->number};
    return tie_break(&a, &b) < 0;
}

bool target_is_diverted(const struct repair_target *target,
                        const struct protected_resource *resource,
                        const struct area_instance *area_instance)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    const struct instance *own = area_instance->instance;
    if (own->router->instances.count == 1 || !target->destination)
        return false;
    uint32_t label = target_out_label(target, resource, area_instance).label;
    for (size_t i = 0; i < own->router->instances.count; i++) {
        const struct instance *other = &own->router->instances.at[i];
        const struct instance_view *view = topology_view(lsdb->topology, other);
        bool wins = wins_label(other, own);
        for (size_t j = 0; wins && j < view->area_instances.count; j++)
            if (has_same_label(target, lsdb, &view->area_instances.at[j], label))
                return true;
    }
    return false;
}

const bool *target_plain_routers(const struct repair_target *target,
                                 const struct protected_resource *resource)
{
    const struct scope_facts *facts = &resource->protection->scopes[target->scope->number];
    bool is_mapped = target->destination && target->destination->sid.source != SID_ADVERTISED;
    return !is_mapped && target_index(target) < facts->plain_indexes[resource->family]
               ? facts->is_plain[resource->family]
               : NULL;
}

bool target_is_carried_everywhere(const struct repair_target *target,
                                  const struct protected_resource *resource)
{
    const struct destination *destination = target->destination;
    const struct scope_facts *facts = &resource->protection->scopes[target->scope->number];
    if (!destination || destination->sid.source != SID_ADVERTISED)
        return false;
    /* A border may take it to another owner, in another area. */
    if (facts->ospf_borders.count &&
        resource->protection->lsdb->fecs.at[destination->fec_id].is_anycast)
        return false;
    for (size_t i = 0; i < destination->adverts.count; i++)
        if (destination->adverts.at[i].is_propagated)
            return false;
    return destination->sid.index < facts->sound_indexes[resource->family];
}
