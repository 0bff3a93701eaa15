#include "sid/inventory.h"

#include "model/sr_policy.h"

void inventory_init(struct inventory *inventory, const struct claims *claims)
{
    *inventory = (struct inventory){.carried = claims_list_carried(claims),
                                    .bgp_conflicts = claims_list_bgp_conflicts(claims)};
}

static const struct block *block_of(const struct configured_sid *sid)
{
    const struct claim *claim = &sid->claim;
    if (sid->is_local)
        return &claim->router->srlb;
    if (claim->kind == CLAIM_BGP)
        return router_main_srgb(claim->router);
    if (claim->circuit)
        return instance_srgb(claim->circuit->instance);
    FOR_EACH_IN(struct instance, instance, claim->router->instances)
        if (instance_runs_sr(instance) && instance_may_carry(instance, claim->sid))
            return instance_srgb(instance);
    return &claim->router->srgb;
}

static bool is_advertised(const struct inventory *inventory, const struct configured_sid *sid,
                          bool has_index)
{
    if (sid->claim.binding_sid)
        return sid->claim.binding_sid->policy->enabled;
    if (sid->claim.kind == CLAIM_BGP)
        return true;
    if (sid->is_readvertised)
        return instance_runs_sr(sid->claim.sid->only_in);
    if (sid->claim.circuit)
        return circuit_runs_sr(sid->claim.circuit);
    return has_index && number_set_contains(&inventory->carried, (uintptr_t)sid->claim.sid);
}

static const char *type_name(const struct configured_sid *sid)
{
    switch (sid->claim.kind) {
    case CLAIM_ADJACENCY:
        return "adjacency";
    case CLAIM_BINDING:
        return "binding";
    case CLAIM_BGP:
        return "bgp";
    case CLAIM_MAPPING:
        return "mapping";
    default:
        return sid->is_readvertised ? "readvertised" : sid->is_local ? "local" : "prefix";
    }
}

static struct inventory_row describe(const struct inventory *inventory,
                                     const struct configured_sid *sid)
{
    const struct block *block = block_of(sid);
    uint64_t value = sid->claim.indexes.first;
    struct inventory_row row = {sid,
                                type_name(sid),
                                .has_index = !sid->is_absolute,
                                .has_label = sid->is_absolute,
                                .index = value,
                                .label = value};
    if (block_is_valid(block) && sid->is_absolute)
        row.has_index = block_index(block, value, &row.index);
    else if (block_is_valid(block))
        row.has_label = block_label(block, value, &row.label);
    if (sid->claim.kind == CLAIM_BGP)
        row.has_label &= !sid->claim.router->bgp_lacks_srgb &&
                         !interval_set_overlaps(&inventory->bgp_conflicts, sid->claim.indexes);
    row.is_advertised = is_advertised(inventory, sid, row.has_index);
    return row;
}

static int by_place(const void *left, const void *right)
{
    const struct inventory_row *a = left, *b = right;
    int order = place_compare(a->sid->claim.place, b->sid->claim.place);
    return order ? order : ORDER(a->sid, b->sid);
}

void inventory_list(struct inventory *inventory, const struct router *router)
{
    configured_sids_list(router, &inventory->sids);
    inventory->rows.count = 0;
    for (size_t i = 0; i < inventory->sids.count; i++)
        vec_push(&inventory->rows, describe(inventory, &inventory->sids.at[i]));
    vec_sort(&inventory->rows, by_place);
}

void inventory_free(struct inventory *inventory)
{
    vec_free(&inventory->carried);
    vec_free(&inventory->bgp_conflicts);
    vec_free(&inventory->sids);
    vec_free(&inventory->rows);
}
