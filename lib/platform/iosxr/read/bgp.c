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

struct way {
    const struct rpl_step *step;
    struct word index; /* that has been set so far */
};

/* A prefix that BGP announces, on its ways through a policy. */
struct announcement {
    struct prefix prefix;
    bool is_connected; /* else the file does not tell where the route comes from */
    VEC(struct way) open;
    struct map forks; /* those that have been taken, by step and index */
    struct label_index_ways ends;
};

static bool is_undecided(const struct announcement *route, const struct rpl_step *step)
{
    return step->kind == RPL_UNKNOWN_TEST || step->kind == RPL_IF_TAG ||
           (step->kind == RPL_IF_PROTOCOL && !route->is_connected);
}

static void fork_way(struct announcement *route, struct way way)
{
    void **taken = map_slot(&route->forks, way.step, way.index.text ? way.index.text : "");
    if (*taken)
        return;
    *taken = route;
    vec_push(&route->open, (struct way){way.step->otherwise, way.index});
    vec_push(&route->open, (struct way){way.step->next, way.index});
}

/* Up to the end of the policy, or to a fork. Returns how many steps that took. */
static size_t follow(struct announcement *route, struct way way)
{
    size_t count = 1;
    for (; way.step && way.step->kind != RPL_DONE; count++) {
        const struct rpl_step *step = way.step;
        if (is_undecided(route, step)) {
            fork_way(route, way);
            return count;
        }
        if (step->kind == RPL_UNKNOWN)
            label_index_add_way(&route->ends, word_or(way.index, step->word));
        if (step->kind == RPL_UNKNOWN || step->kind == RPL_DROP) {
            way.index = (struct word){0};
            break;
        }
        if (step->kind == RPL_SET_LABEL_INDEX)
            way.index = step->word;
        bool fails = (step->kind == RPL_IF_DESTINATION && !covers(step, route->prefix)) ||
                     (step->kind == RPL_IF_PROTOCOL && !word_is(step->word, "connected"));
        way.step = fails ? step->otherwise : step->next;
    }
    label_index_add_way(&route->ends, way.index);
    return count;
}

/* Returns whether the policy is sure to give the prefix an index. */
static bool lower_index(struct lowering *lowering, const struct rpl_step *first,
                        struct prefix prefix, struct word at)
{
    struct announcement route = {prefix, .is_connected = lower_is_connected(lowering, prefix)};
    vec_push(&route.open, (struct way){.step = first});
    for (size_t count = 0; route.open.count && count <= RPL_MAX_STEPS;)
        count += follow(&route, route.open.at[--route.open.count]);
    if (route.open.count) {
        label_index_add_way(&route.ends, at);
        route.ends.is_in_doubt = true;
    }
    vec_free(&route.open);
    map_free(&route.forks);
    struct word index = lower_sure_label_index(lowering, route.ends);
    lower_bgp_sid(lowering, lower_prefix_word(lowering, route.prefix, at), index);
    return index.text;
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

static bool lower_networks(struct lowering *lowering, const struct statement *block)
{
    bool has_sid = false;
    FOR_EACH_STATEMENT(network, block, "network") {
        struct word policy = statement_word(network, "policy"),
                    written = statement_word(network, "PREFIX");
        struct prefix prefix;
        if (policy.text && prefix_parse(written.text, &prefix))
            has_sid |= lower_index(lowering, rpl_compile(lowering, statement_top(block), policy),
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
