/* Moves every router to one SRGB. Indexes stay as they are, so absolute values move with it. */
#include "model/natural_order.h"
#include "plan/plan.h"
#include "sid/configured.h"

#include <inttypes.h>

struct move {
    struct plan *plan;
    struct interval labels;
    const char *text; /* the labels */
};

static bool is_target(const struct move *move, const struct block *srgb)
{
    struct label_range range = {.labels = move->labels};
    return block_compare(srgb, &(struct block){.ranges = {&range, 1}}) == 0;
}

static bool needs_own_srgb(const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (instance_runs_sr(&router->instances.at[i]) &&
            instance_srgb(&router->instances.at[i]) == &router->srgb)
            return true;
    return router_is_sr_only(router) && router_runs_sr(router);
}

static void move_block(struct move *move, const struct router *router, size_t position)
{
    struct plan *plan = move->plan;
    const struct block *srgb = router_srgb_at(router, position);
    if (srgb->ranges.count ? is_target(move, srgb) : position > 0 || !needs_own_srgb(router))
        return;
    const struct instance *instance = position ? &router->instances.at[position - 1] : NULL;
    const char *name = instance           ? plan_text(plan, "the SRGB of %s '%s'",
                                                      protocol_name(instance->protocol), instance->name)
                       : srgb->is_default ? "the default SRGB"
                                          : "the SRGB";
    struct change change = {.kind = CHANGE_SRGB,
                            .router = router,
                            .labels = move->labels,
                            .srgb_position = position,
                            .fec = "srgb"};
    if (srgb->ranges.count) {
        change.place = srgb->ranges.at[0].place;
        change.old_srgb = block_text(srgb, &plan->arena);
        change.reason =
            plan_text(plan, "%s moves from %s to %s", name, change.old_srgb, move->text);
    } else {
        change.reason = plan_text(plan, "there is no SRGB; it becomes %s", move->text);
    }
    vec_push(&plan->changes, change);
}

static void check_clear(struct move *move, const struct router *router, const char *name,
                        const struct label_range *range)
{
    if (interval_overlaps(range->labels, move->labels))
        plan_add_obstacle(move->plan, router, range->place, "%s %s would overlap the SRGB %s", name,
                          interval_text(range->labels).text, move->text);
}

static void check_other_blocks(struct move *move, const struct router *router)
{
    for (size_t i = 0; i < router->srlb.ranges.count; i++)
        check_clear(move, router, router->srlb.is_default ? "the default SRLB" : "the SRLB",
                    &router->srlb.ranges.at[i]);
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        check_clear(move, router,
                    plan_text(move->plan, "the MPLS block '%s'", router->mpls_blocks.at[i].name),
                    &router->mpls_blocks.at[i].range);
}

static void check_local_label(struct move *move, const struct claim *claim)
{
    /* Inside the SRLB, that block is the one obstacle. */
    if (!block_overlaps(&claim->router->srlb, claim->indexes))
        check_clear(move, claim->router,
                    plan_text(move->plan, "for %s, the local label", plan_fec(move->plan, claim)),
                    &(struct label_range){claim->indexes, .place = claim->place});
}

static void check_fit(struct move *move, const struct claim *claim, uint64_t index)
{
    struct interval indexes = {index, index + interval_size(claim->indexes) - 1};
    if (indexes.last >= interval_size(move->labels))
        plan_add_obstacle(move->plan, claim->router, claim->place,
                          "index %s of %s would not fit the SRGB %s, which ends at index %" PRIu64,
                          interval_text(indexes).text, plan_fec(move->plan, claim), move->text,
                          interval_size(move->labels) - 1);
}

/* A label that has no index now has none to keep, and is left as it is. */
static void move_label(struct move *move, const struct claim *claim)
{
    const struct router *router = claim->router;
    uint64_t index;
    size_t left = router_srgb_count(router);
    while (left && !prefix_sid_index(claim->sid, router_srgb_at(router, left - 1), &index))
        left--;
    if (!left || move->labels.first + index == claim->sid->value)
        return;
    uint64_t label = move->labels.first + index;
    struct change *change =
        plan_add_change(move->plan, claim, label,
                        plan_text(move->plan, "keeps its index; label %u becomes %" PRIu64,
                                  claim->sid->value, label));
    change->has_old_index = change->has_new_index = true;
    change->old_index = change->new_index = index;
}

static bool has_srgb_after(const struct router *router)
{
    for (size_t i = 0; i < router_srgb_count(router); i++)
        if (router_srgb_at(router, i)->ranges.count)
            return true;
    return needs_own_srgb(router);
}

static void check_sid(struct move *move, const struct configured_sid *sid)
{
    interval_set indexes = {0};
    if (sid->is_local && sid->is_absolute)
        check_local_label(move, &sid->claim);
    if (!sid->is_local)
        configured_sid_add_indexes(sid, &indexes);
    if (indexes.count)
        check_fit(move, &sid->claim, indexes.at[0].first);
    vec_free(&indexes);
}

static void move_router(struct move *move, const struct router *router, configured_sid_vec *sids)
{
    if (!has_srgb_after(router))
        return;
    if (router->damaged)
        plan_add_obstacle(move->plan, router, router->sr_place,
                          "schema errors may hide SIDs or blocks that would have to move");
    for (size_t i = 0; i < router_srgb_count(router); i++)
        move_block(move, router, i);
    check_other_blocks(move, router);
    configured_sids_list(router, sids);
    for (size_t i = 0; i < sids->count; i++) {
        check_sid(move, &sids->at[i]);
        if (sids->at[i].is_absolute && !sids->at[i].is_local)
            move_label(move, &sids->at[i].claim);
    }
}

/* The routers of that vendor, or of none, whose SRGB changes: "pe1, pe2, pe3 and 5 more". */
static const char *name_moved(struct plan *plan, const struct vendor *vendor)
{
    enum { MOST_NAMED = 3 };
    struct buffer names = {0};
    VEC(const struct router *) moved = {0};
    for (size_t i = 0; i < plan->changes.count; i++) {
        const struct change *change = &plan->changes.at[i];
        if (change->kind == CHANGE_SRGB && change->router->vendor == vendor &&
            !(moved.count && *vec_last(&moved) == change->router))
            vec_push(&moved, change->router);
    }
    routers_sort_naturally(moved.at, moved.count);
    for (size_t i = 0; i < MIN(moved.count, MOST_NAMED); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", moved.at[i]->name);
    if (moved.count > MOST_NAMED)
        buffer_printf(&names, " and %zu more", moved.count - MOST_NAMED);
    vec_free(&moved);
    return names.length ? buffer_finish(&names, &plan->arena) : NULL;
}

static void advise_on_reloads(struct plan *plan, vendor_list vendors)
{
    const char *unknown = name_moved(plan, NULL);
    if (unknown)
        vec_push(&plan->advice,
                 plan_text(plan, "the project file names no vendor for %s", unknown));
    for (; *vendors; vendors++) {
        const struct vendor *vendor = *vendors;
        const char *names = vendor->srgb_change_needs ? name_moved(plan, vendor) : NULL;
        if (names || (unknown && vendor->srgb_change_needs))
            vec_push(&plan->advice,
                     plan_text(plan, "on %s, a new SRGB needs %s%s%s", vendor->title,
                               vendor->srgb_change_needs, names ? ": " : "", names ? names : ""));
    }
}

void plan_move_srgb(struct plan *plan, const struct network *network, struct interval labels,
                    vendor_list vendors)
{
    struct move move = {plan, labels, plan_text(plan, "%s", interval_text(labels).text)};
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < network->routers.count; i++)
        if (!network->routers.at[i].origin.is_dump)
            move_router(&move, &network->routers.at[i], &sids);
    vec_free(&sids);
    plan_move_segment_lists(plan, network, labels);
    if (plan->obstacles.count)
        plan->changes.count = 0;
    plan_sort(plan);
    advise_on_reloads(plan, vendors);
}
