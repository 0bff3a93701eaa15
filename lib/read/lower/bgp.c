#include "read/lower/bgp.h"

#include "base/text.h"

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

void label_index_add_way(struct label_index_ways *ways, struct word index)
{
    ways->index = word_or(ways->index, index);
    ways->is_in_doubt |= !index.text || !text_equal(index.text, ways->index.text);
}

struct word lower_sure_label_index(struct lowering *lowering, struct label_index_ways ways)
{
    if (!ways.is_in_doubt)
        return ways.index;
    lower_not_simulated(lowering, ways.index,
                        "a BGP label index is not checked, as it depends on a part of its policy "
                        "that is not simulated");
    return (struct word){0};
}

void lower_unread_label_index(struct lowering *lowering, struct word at)
{
    lower_not_simulated(
        lowering, at,
        "a BGP label index is not checked, as srkit cannot tell which prefix gets it");
}
