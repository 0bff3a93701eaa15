/* Keeps a renumbering within what the routers' platforms are known to hold. */
#include "base/text.h"
#include "check/rules/limits.h"
#include "plan/renumber/renumbering.h"

/* All instances that advertise the prefix would carry its SID. So one must be able to run SR, and
 * none that does may lack that kind of SID. */
const char *renumbering_find_gap(struct renumbering *renumbering,
                                 const struct local_prefix *local_prefix)
{
    const struct topology *topology = renumbering->topology;
    struct platform platform = {local_prefix->router->vendor, local_prefix->router, NULL};
    struct prefix_sid sid = {.prefix = local_prefix->prefix, .range = 1};
    const char *lacks_sr = NULL, *lacks_sid = NULL;
    bool has_sr = false;
    for (size_t i = topology_first_local_prefix(topology, sid.prefix);
         platform.vendor && i < topology->local_prefixes.count &&
         prefix_equal(topology->local_prefixes.at[i].prefix, sid.prefix);
         i++) {
        const struct local_prefix *each = &topology->local_prefixes.at[i];
        if (each->router != platform.router || !each->circuit || !circuit_runs_sr(each->circuit))
            continue;
        struct platform_gap of_sr = platform_instance_gap(&platform, each->instance),
                            of_sid = platform_sid_gap(&platform, each->instance, &sid, false);
        lacks_sr = of_sr.is_certain ? of_sr.what : lacks_sr;
        lacks_sid = !of_sr.what && of_sid.is_certain ? of_sid.what : lacks_sid;
        has_sr |= !of_sr.is_certain;
    }
    const char *what = has_sr ? lacks_sid : lacks_sr;
    return what ? arena_printf(&renumbering->arena, "%s has no %s", platform.vendor->title, what)
                : NULL;
}

void renumbering_note_ceiling(struct renumbering *renumbering, const struct claim *claim)
{
    struct platform platform = {claim->router->vendor, claim->router, NULL};
    struct index_limit *ceiling = &renumbering->entries.at[claim->entry].ceiling;
    if (!platform.vendor || claim->kind == CLAIM_BGP ||
        platform_instance_gap(&platform, claim->instance).what)
        return;
    uint64_t highest =
        platform_highest_index(&platform, claim->instance, claim->kind == CLAIM_MAPPING);
    if (highest && highest < ceiling->size)
        *ceiling = (struct index_limit){highest + 1, claim->router};
}

bool entry_is_taken_from(const struct sid_entry *entry, uint64_t start)
{
    return !entry->ceiling.router ||
           start + entry->offset + interval_size(entry->claim.indexes) <= entry->ceiling.size;
}

void renumbering_omit(struct renumbering *renumbering, const struct claim *claim,
                      const char *reason)
{
    for (size_t i = 0; i < renumbering->omissions.count; i++) {
        if (text_equal(renumbering->omissions.at[i].reason, reason)) {
            renumbering->omissions.at[i].count++;
            return;
        }
    }
    const char *first = arena_printf(&renumbering->arena, "%s on %s",
                                     prefix_text(claim->prefix).text, claim->router->name);
    vec_push(&renumbering->omissions, (struct omission){reason, first, 1});
}

void renumbering_advise_on_omissions(struct renumbering *renumbering)
{
    struct plan *plan = renumbering->plan;
    for (size_t i = 0; i < renumbering->omissions.count; i++) {
        const struct omission *omission = &renumbering->omissions.at[i];
        const char *verb =
            omission->count > 1 ? plan_text(plan, "and %zu more get", omission->count - 1) : "gets";
        vec_push(&plan->advice,
                 plan_text(plan, "%s %s no SID: %s", omission->first, verb, omission->reason));
    }
}
