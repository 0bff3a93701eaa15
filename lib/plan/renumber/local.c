/* Resolves local-sid-collision, a router at a time. Here the values are labels, and a group is a
 * local prefix SID or all adjacencies that share a label. Binding SIDs are never moved. */
#include "plan/renumber/renumbering.h"

#include <inttypes.h>

struct local_group {
    const struct configured_sid *sids;
    size_t count;
    unsigned reported;
    const struct sid_option *option; /* NULL if it is not reported, or cannot stay */
};

struct locals {
    struct renumbering *renumbering;
    const struct router *router;
    configured_sid_vec sids;
    VEC(struct local_group) groups;
    sid_option_vec options;
    interval_set used; /* labels */
};

static int by_label(const void *left, const void *right)
{
    const struct claim *a = &((const struct configured_sid *)left)->claim,
                       *b = &((const struct configured_sid *)right)->claim;
    int order = ORDER(a->kind, b->kind);
    order = order ? order : ORDER(a->indexes.first, b->indexes.first);
    return order ? order : place_compare(a->place, b->place);
}

static bool are_one_set(const struct claim *a, const struct claim *b)
{
    return a->adjacency_sid && b->adjacency_sid && a->indexes.first == b->indexes.first;
}

static void form_groups(struct locals *locals)
{
    vec_sort(&locals->sids, by_label);
    for (size_t i = 0; i < locals->sids.count; i++) {
        const struct configured_sid *sid = &locals->sids.at[i];
        if (!sid->is_local)
            continue;
        if (!locals->groups.count ||
            !are_one_set(&vec_last(&locals->groups)->sids->claim, &sid->claim))
            vec_push(&locals->groups, (struct local_group){.sids = sid});
        vec_last(&locals->groups)->count++;
        vec_last(&locals->groups)->reported |=
            history_reported_faults(&locals->renumbering->history, &sid->claim);
    }
}

static interval_set labels_of(const struct configured_sid *sid)
{
    interval_set labels = {0};
    if (sid->is_absolute)
        vec_push(&labels, sid->claim.indexes);
    else if (block_is_valid(&sid->claim.router->srlb))
        block_labels(&sid->claim.router->srlb, sid->claim.indexes, &labels);
    return labels;
}

static int by_first(const void *left, const void *right)
{
    return ORDER(((const struct binding *)left)->span.first,
                 ((const struct binding *)right)->span.first);
}

static void add_option(struct locals *locals, struct local_group *group, const interval_set *labels)
{
    struct sid_option *option = array_add(&locals->options);
    struct claim part = group->sids->claim;
    *option = (struct sid_option){.group = (size_t)(group - locals->groups.at), .claim = part};
    option->claim.indexes = labels->at[0];
    array_init(&option->bindings, &locals->renumbering->arena, labels->count);
    for (size_t i = 0; i < labels->count; i++) {
        part.indexes = labels->at[i];
        *array_add(&option->bindings) = claim_binding(&part);
        prefix_advance(part.prefix, interval_size(part.indexes), &part.prefix);
    }
    vec_sort(&option->bindings, by_first);
    option->hull = (struct interval){option->bindings.at[0].span.first,
                                     vec_last(&option->bindings)->span.last};
    option->score.parts[SCORE_ENTRIES] = group->count;
    for (size_t i = 0; i < group->count; i++)
        option->score.parts[SCORE_DEPLOYED] +=
            history_is_deployed(&locals->renumbering->history, &group->sids[i].claim, true);
    group->option = option;
}

static void list_options(struct locals *locals)
{
    vec_reserve(&locals->options, locals->groups.count); /* so that they never move */
    for (size_t i = 0; i < locals->groups.count; i++) {
        struct local_group *group = &locals->groups.at[i];
        interval_set labels = labels_of(group->sids);
        if (group->reported == FAULT_LOCAL_COLLISION && labels.count &&
            !group->sids->claim.binding_sid)
            add_option(locals, group, &labels);
        for (size_t j = 0; !(group->reported & FAULT_UNUSABLE_LABEL) && j < labels.count; j++)
            vec_push(&locals->used, labels.at[j]);
        vec_free(&labels);
    }
}

/* Returns the first label above the SRGBs. */
static uint64_t add_other_blocks(struct locals *locals)
{
    const struct router *router = locals->router;
    uint64_t above = LABEL_FIRST_UNRESERVED;
    for (size_t i = 0; i < router_srgb_count(router); i++) {
        const struct block *srgb = router_srgb_at(router, i);
        for (size_t j = 0; j < srgb->ranges.count; j++) {
            vec_push(&locals->used, srgb->ranges.at[j].labels);
            above = MAX(above, srgb->ranges.at[j].labels.last + 1);
        }
    }
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        vec_push(&locals->used, router->mpls_blocks.at[i].range.labels);
    interval_set_merge(&locals->used);
    return above;
}

/* In the SRLB. On a router without one, a label goes above the SRGB. */
static bool find_room(const struct locals *locals, const struct configured_sid *sid, uint64_t above,
                      uint64_t *label)
{
    const struct block *srlb = &locals->router->srlb;
    uint64_t size = interval_size(sid->claim.indexes);
    struct interval run;
    if (!block_is_valid(srlb))
        return sid->is_absolute && !srlb->ranges.count &&
               interval_set_find_gap(&locals->used, (struct interval){above, LABEL_MAX}, size,
                                     label);
    for (size_t position = 0; block_next_run(srlb, &position, &run);)
        if (interval_set_find_gap(&locals->used, run, size, label))
            return true;
    return false;
}

static const char *explain(struct plan *plan, const struct local_group *group)
{
    const struct configured_sid *sid = group->sids;
    if (group->option && group->option->rival)
        return plan_text(plan, "%s stays, as %s", plan_fec(plan, &group->option->rival->claim),
                         option_why_lost(group->option));
    if (group->option)
        return "the label has another meaning";
    if (!sid->is_absolute)
        return "the index has no usable label in the SRLB";
    if (sid->claim.indexes.first < LABEL_FIRST_UNRESERVED)
        return "the label is reserved";
    return sid->claim.indexes.last > LABEL_MAX ? "the label is too high"
                                               : "the label is in the SRGB";
}

static void move(struct locals *locals, const struct local_group *group, uint64_t label)
{
    struct plan *plan = locals->renumbering->plan;
    const struct block *srlb = &locals->router->srlb;
    const struct claim *claim = &group->sids->claim;
    bool is_absolute = group->sids->is_absolute;
    const char *reason = plan_text(plan, "local-sid-collision: %s", explain(plan, group));
    if (is_absolute)
        reason = plan_text(plan, "%s; label %" PRIu64 " becomes %" PRIu64, reason,
                           claim->indexes.first, label);
    interval_set_add(&locals->used,
                     (struct interval){label, label + interval_size(claim->indexes) - 1});
    for (size_t i = 0; i < group->count; i++) {
        struct change *change = plan_add_change(plan, &group->sids[i].claim, label, reason);
        change->old_index = claim->indexes.first;
        change->has_old_index =
            !is_absolute || block_index(srlb, claim->indexes.first, &change->old_index);
        change->has_new_index = block_index(srlb, label, &change->new_index);
        change->value = is_absolute ? label : change->new_index;
    }
}

static void report_stuck(const struct locals *locals, const struct claim *claim)
{
    struct plan *plan = locals->renumbering->plan;
    const struct block *srlb = &locals->router->srlb;
    plan_add_obstacle(plan, claim->router, claim->place, "%s needs a local label, and %s",
                      plan_fec(plan, claim),
                      block_is_valid(srlb) ? plan_text(plan, "there is no room in the SRLB %s",
                                                       block_text(srlb, &plan->arena))
                                           : "the router has no valid SRLB");
}

static void renumber_router(struct renumbering *renumbering, const struct router *router)
{
    struct locals locals = {.renumbering = renumbering, .router = router};
    configured_sids_list(router, &locals.sids);
    form_groups(&locals);
    list_options(&locals);
    if (locals.options.count)
        options_choose(&locals.options);
    uint64_t above = add_other_blocks(&locals), label;
    for (size_t i = 0; i < locals.groups.count; i++) {
        const struct local_group *group = &locals.groups.at[i];
        if (!group->reported || (group->option && group->option->is_taken))
            continue;
        if (group->sids->claim.binding_sid)
            plan_add_obstacle(renumbering->plan, router, group->sids->claim.place,
                              "%s needs a binding SID of its own; choose one, as controllers and "
                              "other routers may name it",
                              plan_fec(renumbering->plan, &group->sids->claim));
        else if (find_room(&locals, group->sids, above, &label))
            move(&locals, group, label);
        else
            report_stuck(&locals, &group->sids->claim);
    }
    vec_free(&locals.sids);
    vec_free(&locals.groups);
    vec_free(&locals.options);
    vec_free(&locals.used);
}

void renumbering_move_local_sids(struct renumbering *renumbering)
{
    const struct network *network = renumbering->topology->network;
    for (size_t i = 0; i < network->routers.count; i++)
        renumber_router(renumbering, &network->routers.at[i]);
}
