/* IOS XR's BGP prefix SIDs, which a route policy sets. */
#include "read/lower/bgp.h"
#include "platform/iosxr/iosxr.h"
#include "platform/iosxr/read/rpl.h"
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

static bool covers(const struct rpl_step *test, struct prefix prefix)
{
    for (size_t i = 0; i < test->ranges.count; i++) {
        const struct rpl_range *range = &test->ranges.at[i];
        if (prefix_contains(range->prefix, prefix) && prefix.length >= range->min_length &&
            prefix.length <= range->max_length)
            return true;
    }
    return false;
}

/* Returns whether the policy gives the router's own prefix an index. */
static bool lower_index(struct lowering *lowering, const struct rpl_step *step,
                        struct prefix prefix, struct word at)
{
    struct word index = {0};
    while (step && step->kind < RPL_DONE) {
        bool fails = step->kind == RPL_IF_TAG ||
                     (step->kind == RPL_IF_DESTINATION && !covers(step, prefix)) ||
                     (step->kind == RPL_IF_PROTOCOL && !word_is(step->word, "connected"));
        index = step->kind == RPL_SET_LABEL_INDEX ? step->word : index;
        step = fails ? step->otherwise : step->next;
    }
    if (!index.text || (step && step->kind == RPL_DROP))
        return false;
    lower_bgp_sid(lowering, word_at(lower_text(lowering, "%s", prefix_text(prefix).text), at),
                  index);
    return true;
}

static bool lower_connected(struct lowering *lowering, const struct statement *block)
{
    struct word policy = statement_value(block, "redistribute connected", "policy");
    const struct rpl_step *steps =
        policy.text ? rpl_compile(lowering, statement_top(block), policy) : NULL;
    enum family wanted =
        word_is(statement_word(block, "FAMILY"), "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6;
    bool has_sid = false;
    for (size_t i = 0; steps && i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        for (size_t j = 0; interface->is_loopback && j < interface->addresses.count; j++)
            if (interface->addresses.at[j].family == wanted)
                has_sid |= lower_index(lowering, steps, prefix_network(interface->addresses.at[j]),
                                       policy);
    }
    return has_sid;
}

void iosxr_lower_bgp(struct lowering *lowering, const struct statement *top)
{
    bool has_sid = false;
    FOR_EACH_STATEMENT(block, top, "router bgp/address-family") {
        has_sid |= lower_connected(lowering, block);
        FOR_EACH_STATEMENT(network, block, "network") {
            struct word policy = statement_word(network, "policy"),
                        written = statement_word(network, "PREFIX");
            struct prefix prefix;
            if (policy.text && prefix_parse(written.text, &prefix))
                has_sid |= lower_index(lowering, rpl_compile(lowering, top, policy),
                                       prefix_network(prefix), written);
        }
    }
    if (has_sid && !statement_find(top, "segment-routing/global-block"))
        lower_bgp_without_srgb(lowering, statement_place(top, "router bgp"));
}
