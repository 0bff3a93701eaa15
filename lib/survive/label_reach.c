#include "survive/label_reach.h"

static bool takes_label(const struct incremental_paths *paths, const struct area_instance *member)
{
    const struct lsdb *lsdb = paths->request.lsdb;
    struct out_label label = out_label_for(lsdb, paths->destination, member);
    for (size_t i = 0; i < member->ends.count; i++)
        if (member->ends.at[i]->in_mt[paths->dag.mt_id] &&
            !(member->ends.at[i]->circuit->families & FAMILY_BIT(paths->fec->prefix.family)))
            return false;
    return out_label_is_usable(label) &&
           (label.kind == OUT_LABEL_POP ||
            paths->outcomes[member->instance->router->number].of_label == FATE_ARRIVES);
}

bool all_take_label(const struct incremental_paths *paths)
{
    const struct dag *dag = &paths->dag;
    for (size_t i = 0; i < dag->by_distance.count; i++) {
        uint32_t vertex = dag->by_distance.at[i];
        if (vertex < dag->scope->area_instances.count &&
            !takes_label(paths, dag->scope->area_instances.at[vertex]))
            return false;
    }
    return true;
}

void ldp_reach_add(struct ldp_reach *reach, const struct incremental_paths *paths)
{
    const struct flooding_scope *scope = paths->dag.scope;
    for (uint32_t i = 0; ldp_serves(paths->fec) && i < scope->area_instances.count; i++) {
        const struct area_instance *member = scope->area_instances.at[i];
        const struct router *router = member->instance->router;
        bool runs_ldp = router_runs_ldp(router);
        reach->is_anywhere |= runs_ldp;
        reach->is_unstitched_somewhere |= runs_ldp && !router->ldp->stitches_ldp_to_sr;
        reach->is_missing_somewhere |= !runs_ldp;
        for (size_t j = 0; !reach->is_missing_somewhere && j < member->ends.count; j++)
            reach->is_missing_somewhere = !circuit_runs_ldp(member->ends.at[j]->circuit);
    }
}
