#include "protect/target.h"

bool target_of_node(const struct protected_resource *resource,
                    const struct area_instance *area_instance, struct repair_target *target)
{
    const struct destination **sids =
        resource->protection->scopes[area_instance->scope->number].node_sids[resource->algorithm];
    *target = (struct repair_target){
        area_instance->scope,
        sids ? sids[area_instance->vertex * FAMILY_COUNT + resource->family] : NULL,
        .end = area_instance->vertex};
    return target->destination != NULL;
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
                                  struct protected_resource *resource,
                                  const struct area_instance *area_instance)
{
    struct out_label out_label =
        target->destination
            ? out_label_for(resource->protection->lsdb, target->destination, area_instance)
            : out_label_of_index(area_instance, target->owner.sid.index);
    bool owns_adjacency = !target->destination && area_instance->vertex == target->owner.vertex;
    if (out_label.kind == OUT_LABEL_SWAP && !owns_adjacency &&
        tables_label_is_taken(&resource->tables, area_instance->instance->router, out_label.label))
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

bool target_is_diverted(const struct repair_target *target, struct protected_resource *resource,
                        const struct area_instance *area_instance)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    const struct instance *own = area_instance->instance;
    if (own->router->instances.count == 1 || !target->destination)
        return false;
    uint32_t label = target_out_label(target, resource, area_instance).label;
    FOR_EACH_AREA_INSTANCE(other, lsdb->topology, own->router)
        if (instance_is_preferred(other->instance, own) &&
            has_same_label(target, lsdb, other, label))
            return true;
    return false;
}
