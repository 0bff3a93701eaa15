/* srkit numbers a router's dynamic SIDs itself, so its table cannot tell what a label outside the
 * configured ones means to the real router. */
#include "lfib/policies/policies.h"
#include "sid/bgp_sids.h"

static bool may_be_dynamic(const struct router *router, uint32_t label, bool is_in_table)
{
    if (label < LABEL_FIRST_UNRESERVED ||
        router_srgb_holding(router, (struct interval){label, label}))
        return false;
    /* Of a router without a platform, all that is known is that its SRLB is for such labels. */
    if (!router->platform)
        return is_in_table || !block_is_valid(&router->srlb);
    return block_overlaps(&router->srlb, (struct interval){label, label}) ==
           router->platform->srlb_holds_dynamic_labels;
}

static bool is_binding_sid(const struct router *router, uint32_t label)
{
    binding_sid_array sids = router_binding_sids(router);
    for (size_t i = 0; i < sids.count; i++)
        if (sids.at[i].label == label)
            return true;
    return false;
}

enum written_label lfib_judge_written_label(const struct lfib *lfib, uint32_t label)
{
    const struct label_entry *entry = lfib_find_label(lfib, label);
    if (entry && !(entry->flags & FLAG_DYNAMIC))
        return WRITTEN_LABEL_KNOWN;
    if (claims_has_bgp_label(lfib->lsdb->claims, lfib->router, label))
        return WRITTEN_LABEL_BGP;
    /* A configured label has no entry while its link or its policy is down. */
    for (size_t i = 0; i < lfib->adjacency_labels.list.count; i++)
        if (lfib->adjacency_labels.list.at[i].label == label &&
            lfib->adjacency_labels.list.at[i].configured)
            return WRITTEN_LABEL_UNUSED;
    return !is_binding_sid(lfib->router, label) && may_be_dynamic(lfib->router, label, entry)
               ? WRITTEN_LABEL_DYNAMIC
               : WRITTEN_LABEL_UNUSED;
}

const char *written_label_explain(struct arena *arena, const struct lfib *lfib, uint32_t label)
{
    const char *name = lfib->router->name;
    switch (lfib_judge_written_label(lfib, label)) {
    case WRITTEN_LABEL_DYNAMIC:
        return arena_printf(arena, "label %u is not configured on %s, and at best is dynamic",
                            label, name);
    case WRITTEN_LABEL_BGP:
        return arena_printf(arena, "label %u is a BGP prefix SID on %s, and BGP is not simulated",
                            label, name);
    default:
        return arena_printf(arena, "%s has no entry for label %u", name, label);
    }
}
