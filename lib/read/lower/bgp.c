#include "read/lower/bgp.h"

#include "read/lower/interfaces.h"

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

struct policy_route lower_announced_route(const struct prefix *prefix,
                                          const struct lowered_interface *interface)
{
    return (struct policy_route){
        prefix, .properties = {[PROPERTY_PROTOCOL] = interface ? "connected" : NULL,
                               [PROPERTY_INTERFACE] = interface ? interface->name.text : NULL,
                               [PROPERTY_FROM_LEVEL] = interface ? "" : NULL,
                               [PROPERTY_TO_PROTOCOL] = "bgp",
                               [PROPERTY_TO_LEVEL] = ""}};
}

struct word lower_announced_index(struct lowering *lowering, struct node *chain,
                                  struct prefix prefix)
{
    struct policy_query query = {
        lower_announced_route(&prefix, lower_connected_interface(lowering, prefix)),
        .follows_all_branches = true};
    struct policy_decision decision = policy_evaluate(lowered_chain(lowering, chain), &query);
    struct word index = lowered_term_word(decision.index.term, "actions/set-index");
    if (!decision.index.is_in_doubt)
        return index;
    lower_not_simulated(lowering, word_or(index, lowered_unknown_word(decision.unknown)),
                        "a BGP label index is not checked, as it depends on a part of its policy "
                        "that is not simulated");
    return (struct word){0};
}

bool lower_may_get_index(struct lowering *lowering, struct node *chain, struct prefix prefix,
                         struct word index)
{
    policy_term_vec matched = {0};
    struct policy_query query = {
        .route.prefix = &prefix, .follows_all_branches = true, .matched = &matched};
    bool may = policy_evaluate(lowered_chain(lowering, chain), &query).unknown != NULL;
    for (size_t i = 0; i < matched.count; i++)
        may |= lowered_term_word(matched.at[i], "actions/set-index").offset == index.offset;
    vec_free(&matched);
    return may;
}

void lower_unread_label_index(struct lowering *lowering, struct word at)
{
    lower_not_simulated(
        lowering, at,
        "a BGP label index is not checked, as srkit cannot tell which prefix gets it");
}
