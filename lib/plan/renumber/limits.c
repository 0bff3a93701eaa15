/* Keeps a repair within what the routers' platforms are known to hold. */
#include "check/rules/limits.h"
#include "base/text.h"
#include "plan/renumber/renumbering.h"

/* All instances that advertise the prefix would carry its SID. So one must be able to run SR, and
 * none that does may lack that kind of SID. */
const char *repair_find_gap(struct repair *repair, const struct ownership *ownership)
{
    const struct topology *topology = repair->topology;
    struct platform platform = {ownership->router->vendor, ownership->router, NULL};
    struct prefix_sid sid = {.prefix = ownership->prefix, .range = 1};
    const char *lacks_sr = NULL, *lacks_sid = NULL;
    bool has_sr = false;
    for (size_t i = topology_first_ownership(topology, sid.prefix);
         platform.vendor && i < topology->ownerships.count &&
         prefix_equal(topology->ownerships.at[i].prefix, sid.prefix);
         i++) {
        const struct ownership *each = &topology->ownerships.at[i];
        if (each->router != platform.router || !each->circuit || !circuit_runs_sr(each->circuit))
            continue;
        struct platform_gap of_sr = platform_instance_gap(&platform, each->instance),
                            of_sid = platform_sid_gap(&platform, each->instance, &sid, false);
        lacks_sr = of_sr.is_certain ? of_sr.what : lacks_sr;
        lacks_sid = !of_sr.what && of_sid.is_certain ? of_sid.what : lacks_sid;
        has_sr |= !of_sr.is_certain;
    }
    const char *what = has_sr ? lacks_sid : lacks_sr;
    return what ? arena_printf(&repair->arena, "%s has no %s", platform.vendor->title, what) : NULL;
}

void repair_note_ceiling(struct repair *repair, const struct claim *claim)
{
    struct platform platform = {claim->router->vendor, claim->router, NULL};
    struct limit *ceiling = &repair->entries.at[claim->entry].ceiling;
    if (!platform.vendor || platform_instance_gap(&platform, claim->instance).what)
        return;
    uint64_t highest =
        platform_highest_index(&platform, claim->instance, claim->kind == CLAIM_MAPPING);
    if (highest && highest < ceiling->size)
        *ceiling = (struct limit){highest + 1, claim->router};
}

bool entry_is_taken_from(const struct entry *entry, uint64_t start)
{
    return !entry->ceiling.router ||
           start + entry->offset + interval_size(entry->claim.indexes) <= entry->ceiling.size;
}

void repair_omit(struct repair *repair, const struct claim *claim, const char *reason)
{
    for (size_t i = 0; i < repair->omissions.count; i++) {
        if (text_equal(repair->omissions.at[i].reason, reason)) {
            repair->omissions.at[i].count++;
            return;
        }
    }
    const char *first = arena_printf(&repair->arena, "%s on %s", prefix_text(claim->prefix).text,
                                     claim->router->name);
    vec_push(&repair->omissions, (struct omission){reason, first, 1});
}

void repair_advise_on_omissions(struct repair *repair)
{
    struct plan *plan = repair->plan;
    for (size_t i = 0; i < repair->omissions.count; i++) {
        const struct omission *omission = &repair->omissions.at[i];
        const char *verb =
            omission->count > 1 ? plan_text(plan, "and %zu more get", omission->count - 1) : "gets";
        vec_push(&plan->advice,
                 plan_text(plan, "%s %s no SID: %s", omission->first, verb, omission->reason));
    }
}
