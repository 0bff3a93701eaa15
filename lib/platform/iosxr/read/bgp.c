/* IOS XR's BGP prefix SIDs, which a route policy sets. */
#include "read/lower/bgp.h"
#include "platform/iosxr/read/read.h"
#include "platform/iosxr/read/rpl/rpl.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"

static const struct form family[] = {
    READ("network <PREFIX:prefix> [route-policy <policy> ...]"),
    READ("redistribute connected [metric <metric> | route-policy <policy> ...]*"),
    HARMLESS("network | redistribute"),
    OTHERS_HARMLESS,
};

const struct form iosxr_bgp[] = {
    BLOCK("address-family <FAMILY:ipv4|ipv6> unicast", family),
    SKIPPED("address-family | neighbor | neighbor-group | af-group | session-group | vrf"),
    OTHERS_HARMLESS,
};

/* Returns whether the policy is sure to give the prefix an index. */
static bool lower_index(struct lowering *lowering, struct node *chain, struct prefix prefix,
                        struct word at)
{
    struct word index = lower_announced_index(lowering, chain, prefix);
    lower_bgp_sid(lowering, lower_prefix_word(lowering, prefix, at), index);
    return index.text;
}

static bool lower_connected(struct lowering *lowering, const struct statement *block)
{
    struct word policy = statement_value(block, "redistribute connected", "policy");
    struct node *chain = rpl_lower_call(lowering, statement_top(block), policy);
    enum family wanted =
        word_is(statement_word(block, "FAMILY"), "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6;
    bool has_sid = false;
    for (size_t i = 0; chain && i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        for (size_t j = 0; interface->is_loopback && j < interface->addresses.count; j++)
            if (interface->addresses.at[j].family == wanted)
                has_sid |= lower_index(lowering, chain, prefix_network(interface->addresses.at[j]),
                                       policy);
    }
    return has_sid;
}

static bool lower_networks(struct lowering *lowering, const struct statement *block)
{
    bool has_sid = false;
    FOR_EACH_STATEMENT(network, block, "network") {
        struct word policy = statement_word(network, "policy"),
                    written = statement_word(network, "PREFIX");
        struct prefix prefix;
        if (policy.text && prefix_parse(written.text, &prefix))
            has_sid |= lower_index(lowering, rpl_lower_call(lowering, statement_top(block), policy),
                                   prefix_network(prefix), written);
    }
    return has_sid;
}

/* It must follow the IGPs, whose policies may set indexes too. */
void iosxr_lower_bgp(struct lowering *lowering, const struct statement *top)
{
    struct word at = statement_place(top, "router bgp");
    bool has_sid = false, has_srgb = statement_find(top, "segment-routing/global-block"),
         sets_index = at.text && lookup_count_mentions(lowering, "label-index");
    if (!has_srgb && !sets_index)
        return;
    FOR_EACH_STATEMENT(instance, top, "router bgp")
        FOR_EACH_STATEMENT(block, instance, "address-family") {
            has_sid |= lower_connected(lowering, block);
            has_sid |= lower_networks(lowering, block);
        }
    if (sets_index)
        lower_unread_label_index(lowering, rpl_uncalled_label_index(lowering, top));
    if (has_sid && !has_srgb)
        lower_bgp_without_srgb(lowering, at);
}
