#include "read/lower/bgp.h"

#define BGP_SIDS EXTENSIONS_MODULE ":bgp-prefix-sids/"

void lower_bgp_sid(struct lowering *lowering, struct word prefix, struct word label_index)
{
    if (!prefix.text || !label_index.text)
        return;
    struct node *entry = lower_entry(lowering, lower_routing(lowering, prefix),
                                     BGP_SIDS "prefix-sid", "prefix", prefix);
    lower_leaf(lowering, entry, "label-index", label_index);
}

void lower_bgp_without_srgb(struct lowering *lowering, struct word at)
{
    if (at.text)
        lower_flag(lowering, lower_routing(lowering, at), BGP_SIDS "uses-srgb", false, at);
}
