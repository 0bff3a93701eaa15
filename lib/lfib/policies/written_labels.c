/* srkit numbers a router's dynamic SIDs itself, so its table cannot tell what a label outside the
 * configured ones means to the real router. */
#include "lfib/policies/resolver.h"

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

enum written_label written_label_judge(struct tables *tables, const struct router *router,
                                       uint32_t label, const struct label_entry *entry)
{
    if (entry && !(entry->flags & FLAG_DYNAMIC))
        return WRITTEN_LABEL_KNOWN;
    if (claims_has_bgp_label(tables->lsdb->claims, router, label))
        return WRITTEN_LABEL_BGP;
    /* A configured label has no entry while its link or its policy is down. */
    FOR_EACH_IN(struct adjacency_label, own, tables_adjacency_labels(tables, router)->list)
        if (own->label == label && own->configured)
            return WRITTEN_LABEL_UNUSED;
    return !policies_naming(tables, router, label).count && may_be_dynamic(router, label, entry)
               ? WRITTEN_LABEL_DYNAMIC
               : WRITTEN_LABEL_UNUSED;
}

const char *written_label_explain(struct arena *arena, enum written_label kind,
                                  const struct router *router, uint32_t label)
{
    const char *name = router->name;
    switch (kind) {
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
