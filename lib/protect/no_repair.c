/* Why a next hop has no repair: that depends on what is left once the IGP has converged. */
#include "protect/batch.h"

#include "protect/inter_area.h"
#include "protect/reachability.h"

static bool survives_within(struct repairs *repairs, const struct repair *repair,
                            const uint64_t *after)
{
    struct repair_target target;
    if (is_own_adjacency(repairs, repair->entry))
        return after[repair->primary.to->area_instance->vertex] != UNREACHABLE;
    advert_array adverts = repair_find_target(repairs, repair, repair->hop, &target)
                               ? target_adverts(&target)
                               : (advert_array){0};
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].mt_id == repairs->resource.mt_id &&
            after[adverts.at[i].vertex] != UNREACHABLE &&
            !target_fails_beyond(&target, &repairs->resource, &adverts.at[i]))
            return true;
    return false;
}

static bool survives_outside(struct reachability *reachability, const struct repairs *repairs,
                             const struct repair *repair)
{
    const struct label_entry *entry = repair->entry;
    struct repair_target target;
    if (repairs->lfib.lsdb->topology->scopes.count == 1)
        return false;
    if (entry_is_for_prefix(entry))
        return reachability_has_route(reachability, repair->hop->via.destination->fec_id);
    if (!is_own_adjacency(repairs, entry))
        return reachability_reaches_adjacency(reachability, entry->owner, entry->index);
    return reachability_reaches_router(reachability, adjacency_neighbor(repair->primary)) ||
           (repair_find_target(repairs, repair, repair->hop, &target) &&
            reachability_has_route(reachability, target.destination->fec_id));
}

static bool may_need_ldp(const struct protected_resource *resource, const struct repair *repair)
{
    return hop_is_stitched(repair->hop) ||
           (resource->protection->scopes[resource->root->scope->number].has_ldp_island &&
            resource->family == FAMILY_IPV4 && resource->algorithm == ALGORITHM_SPF);
}

void batch_explain(struct repairs *repairs, repair_batch batch, enum repair_kind cause)
{
    struct protected_resource *resource = &repairs->resource;
    if (!batch.count)
        return;
    resource_set(resource, PROTECT_LINK, OWN_INTERFACE);
    const uint64_t *after = convergence_run(&repairs->convergence, resource, resource_spares);
    struct reachability reachability = {.resource = resource};
    for (size_t i = 0; i < batch.count; i++) {
        struct repair *repair = batch.at[i].repair;
        if (survives_within(repairs, repair, after))
            repair->kind = cause == REPAIR_NO_SAFE_PATH && may_need_ldp(resource, repair)
                               ? REPAIR_NEEDS_LDP
                               : cause;
        else if (survives_outside(&reachability, repairs, repair))
            repair->kind = cause == REPAIR_DISABLED ? cause : REPAIR_OUTSIDE_AREA;
        else
            repair->kind = REPAIR_CUT_OFF;
    }
    reachability_free(&reachability);
}
