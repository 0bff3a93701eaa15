/* Runs the steps of a renumbering, and puts its outcome into words. */
#include "plan/renumber/renumbering.h"

#include <inttypes.h>

static const char *explain_new(struct plan *plan, const struct sid_entry *entry)
{
    const struct sid_option *option = entry->group->option;
    const char *name = entry->claim.circuit->interface->name;
    if (!option)
        return plan_text(plan, "%s has no SID", name);
    return plan_text(plan, "%s has no SID; %s %s this index", name, option->claim.router->name,
                     option->claim.kind == CLAIM_MAPPING ? "maps it to" : "gives it");
}

static const char *explain_misfit(struct plan *plan, struct index_limit limit)
{
    return limit.router
               ? plan_text(plan, "index-out-of-range: the SRGB of %s ends at index %" PRIu64,
                           limit.router->name, limit.size - 1)
               : "index-out-of-range: no SRGB is so large";
}

static const char *explain(struct plan *plan, const struct sid_entry *entry)
{
    const struct sid_option *own = entry->option, *taken = entry->group->option;
    if (!entry->claim.place.line)
        return explain_new(plan, entry);
    if (!entry->has_index)
        return plan_text(plan, "absolute-outside-srgb: the SRGB is %s",
                         block_text(claim_srgb(&entry->claim), &plan->arena));
    if (taken)
        return plan_text(plan, "prefix-conflict: agrees with %s on %s",
                         plan_fec(plan, &taken->claim), taken->claim.router->name);
    if (own && own->rival)
        return plan_text(plan, "sid-collision: %s on %s stays, as %s",
                         plan_fec(plan, &own->rival->claim), own->rival->claim.router->name,
                         option_why_lost(own));
    if (entry->faults & FAULT_OUT_OF_RANGE)
        return explain_misfit(plan, entry->limit);
    return entry->reported & FAULT_CONFLICT
               ? "prefix-conflict: none of the present indexes suits all entries of the prefix"
               : "moves with the entries that share its prefixes";
}

static void add_change(struct plan *plan, const struct sid_entry *entry)
{
    uint64_t index = entry->group->start + entry->offset, value = index;
    const char *reason = explain(plan, entry);
    if (entry_is_absolute(entry)) {
        block_label(claim_srgb(&entry->claim), index, &value);
        reason = plan_text(plan, "%s; label %u becomes %" PRIu64, reason, entry->claim.sid->value,
                           value);
    }
    if (!entry->claim.sid && (entry->faults & FAULT_OUT_OF_RANGE) &&
        block_overlaps(&entry->claim.router->srlb, entry->claim.indexes))
        reason = plan_text(
            plan, "%s; if an SRLB label was meant, set value-type to absolute instead", reason);
    if (interval_size(entry->claim.indexes) > 1)
        reason = plan_text(plan, "%s; a range of %u", reason, entry->claim.sid->range);
    struct change *change = plan_add_change(plan, &entry->claim, value, reason);
    change->has_old_index = entry->has_index;
    change->old_index = entry->claim.indexes.first;
    change->has_new_index = true;
    change->new_index = index;
}

static void change_or_omit(struct renumbering *renumbering, const struct sid_entry *entry)
{
    if (entry_is_taken_from(entry, entry->group->start))
        add_change(renumbering->plan, entry);
    else
        renumbering_omit(renumbering, &entry->claim,
                         plan_text(renumbering->plan,
                                   "the index that the prefix has elsewhere is above %" PRIu64
                                   ", the highest that %s takes",
                                   entry->ceiling.size - 1, entry->claim.router->vendor->title));
}

/* What bounds the group's indexes: a router's SRGB or platform, the pool, or both. */
static const char *describe_room(const struct renumbering *renumbering,
                                 const struct sid_group *group)
{
    struct plan *plan = renumbering->plan;
    struct interval pool = group_pool(renumbering, group);
    const char *in_pool = plan_text(plan, "the pool %s", interval_text(pool).text);
    bool is_platform = group->ceiling.router && group->ceiling.size < group->limit.size;
    struct index_limit limit = is_platform ? group->ceiling : group->limit;
    if (!limit.router || limit.size > pool.last)
        return in_pool;
    const char *on_router = is_platform ? plan_text(plan, "the indexes that %s takes on %s",
                                                    limit.router->vendor->title, limit.router->name)
                                        : plan_text(plan, "the SRGB of %s", limit.router->name);
    return pool.last < INDEX_COUNT - 1 ? plan_text(plan, "%s within %s", on_router, in_pool)
                                       : on_router;
}

static void report_stuck(const struct renumbering *renumbering, const struct sid_group *group)
{
    struct plan *plan = renumbering->plan;
    const struct claim *claim = &group->first;
    const char *need = group->size == 1
                           ? "an index"
                           : plan_text(plan, "%" PRIu64 " consecutive indexes", group->size);
    plan_add_obstacle(plan, claim->router, claim->place.line ? claim->place : claim->circuit->place,
                      "%s needs %s, and there is no room in %s", plan_fec(plan, claim), need,
                      describe_room(renumbering, group));
}

/* SIDs that their own routers can hold may be innocent: the small SRGB may be the mistake. */
static void advise_on_small_srgb(const struct renumbering *renumbering)
{
    struct index_limit smallest = {.size = UINT64_MAX};
    size_t count = 0;
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        const struct sid_entry *entry = &renumbering->entries.at[i];
        if (!(entry->faults & entry->reported & FAULT_OUT_OF_RANGE) ||
            entry->claim.indexes.last >= block_size(claim_srgb(&entry->claim)))
            continue;
        count++;
        smallest = entry->limit.size < smallest.size ? entry->limit : smallest;
    }
    if (count > 1 && smallest.router)
        vec_push(&renumbering->plan->advice,
                 plan_text(renumbering->plan,
                           "%zu SIDs fit their own SRGB but not a smaller one, such as that of %s; "
                           "enlarging it may be the smaller change",
                           count, smallest.router->name));
}

static void free_renumbering(struct renumbering *renumbering)
{
    for (size_t i = 0; i < claims_domain_count(renumbering->request->claims); i++)
        domain_claims_free(&renumbering->domains[i]);
    for (size_t i = 0; i < renumbering->groups.count; i++)
        vec_free(&renumbering->groups.at[i].footprint);
    vec_free(&renumbering->entries);
    vec_free(&renumbering->options);
    vec_free(&renumbering->omissions);
    history_free(&renumbering->history);
    arena_free(&renumbering->arena);
}

void plan_renumber(struct plan *plan, const struct renumber_request *request)
{
    struct renumbering renumbering = {
        .plan = plan, .request = request, .topology = request->claims->topology};
    history_build(&renumbering.history, request->findings, request->base);
    if (request->old_findings)
        history_excuse_old(&renumbering.history, renumbering.topology->network,
                           request->old_findings, request->base->topology->network);
    renumbering_list_entries(&renumbering);
    renumbering_form_groups(&renumbering);
    renumbering_list_options(&renumbering);
    renumbering_place_groups(&renumbering);
    for (size_t i = 0; i < renumbering.entries.count; i++)
        if (renumbering.entries.at[i].group && !entry_stays(&renumbering.entries.at[i]))
            change_or_omit(&renumbering, &renumbering.entries.at[i]);
    for (size_t i = 0; i < renumbering.groups.count; i++)
        if (renumbering.groups.at[i].is_stuck)
            report_stuck(&renumbering, &renumbering.groups.at[i]);
    advise_on_small_srgb(&renumbering);
    renumbering_advise_on_omissions(&renumbering);
    renumbering_move_local_sids(&renumbering);
    plan_sort(plan);
    plan_advise_on_segment_lists(plan, renumbering.topology->network);
    free_renumbering(&renumbering);
}
