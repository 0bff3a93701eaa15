/* Takes a route through a chain of terms. */
#include "platform/junos/read/policy/policy.h"
#include "read/lower/igp.h"

unsigned policy_level(const struct statement *conditions)
{
    return levels_of_digit(statement_value(conditions, "level", "level"), 0);
}

/* Whether the conditions list that value, or none at all. */
static bool allows(struct junos_router *router, const struct statement *conditions,
                   const char *name, const char *value)
{
    return !statement_find(conditions, name) || junos_find(router, conditions, name, value);
}

static bool allows_level(const struct statement *conditions, unsigned levels)
{
    return !policy_level(conditions) || (policy_level(conditions) & levels);
}

/* Routes of the other tables, such as inet.3, are not simulated. */
static bool allows_main_table(const struct statement *from)
{
    struct word rib = statement_value(from, "rib", "name"),
                family = statement_value(from, "family", "name");
    return (!rib.text || word_is(rib, "inet.0") || word_is(rib, "inet6.0")) &&
           (!family.text || word_is(family, "inet") || word_is(family, "inet6"));
}

bool policy_term_admits(struct junos_router *router, const struct policy_term *term,
                        const struct route_source *source)
{
    bool has_attributes = !source->instance && !text_equal(source->protocol, "direct");
    return allows(router, term->from, "protocol", source->protocol) &&
           allows(router, term->from, "igp-instance", source->instance) &&
           allows(router, term->to, "protocol", source->into) &&
           allows_level(term->from, source->from_levels) &&
           allows_level(term->to, source->to_levels) && allows_main_table(term->from) &&
           (!term->needs_bgp || has_attributes);
}

static bool allows_family(const struct statement *from, enum family family)
{
    struct word name =
        word_or(statement_value(from, "family", "name"), statement_value(from, "rib", "name"));
    return !name.text || text_starts_with(name.text, "inet6") == (family == FAMILY_IPV6);
}

static const struct route_filter *find_filter(const struct policy_term *term, struct prefix prefix)
{
    const struct route_filter *longest = NULL, *filter = term->filters.at;
    for (size_t i = 0; i < term->filters.count; i++, filter++) {
        if (longest && !prefix_equal(filter->prefix, longest->prefix))
            break;
        if (!prefix_contains(filter->prefix, prefix))
            continue;
        longest = filter;
        if (prefix.length >= filter->shortest && prefix.length <= filter->longest)
            return filter;
    }
    return NULL;
}

static void take_changes(const struct statement *actions, struct verdict *verdict)
{
    const struct statement *segment = statement_find(actions, "prefix-segment");
    verdict->tag = word_or(statement_value(actions, "tag", "tag"), verdict->tag);
    verdict->metric = word_or(statement_value(actions, "metric", "metric"), verdict->metric);
    if (segment && verdict->segment_count < VERDICT_MAX_SEGMENTS)
        verdict->segments[verdict->segment_count++] = segment;
}

/* Returns whether the verdict is final. */
static bool take_decision(const struct statement *actions, struct verdict *verdict)
{
    struct word final =
                    word_or(statement_place(actions, "reject"), statement_place(actions, "accept")),
                action = word_or(final, statement_value(actions, "default-action", "action"));
    if (action.text) {
        verdict->kind = word_is(action, "accept") ? VERDICT_ACCEPT : VERDICT_REJECT;
        verdict->at = action;
    }
    return final.text != NULL;
}

struct verdict policy_judge(struct junos_router *router, const struct policy_chain *chain,
                            const struct policy_route *route)
{
    struct verdict verdict = {.tag = route->tag};
    for (size_t i = 0; i < chain->count;) {
        const struct policy_term *term = &chain->at[i++];
        struct word at = statement_start(term->block);
        if (!policy_spend(router, term->steps, at))
            return (struct verdict){VERDICT_UNKNOWN, .at = word_at("term", at)};
        const struct route_filter *filter = find_filter(term, route->prefix);
        if ((term->has_filters && !filter) || !policy_term_admits(router, term, &route->source) ||
            !allows_family(term->from, route->prefix.family) ||
            !allows(router, term->from, "interface", route->interface) ||
            !allows(router, term->from, "tag", verdict.tag.text))
            continue;
        if (term->unknown.text)
            return (struct verdict){VERDICT_UNKNOWN, .at = term->unknown};
        const struct statement *actions = filter && filter->actions ? filter->actions : term->then;
        take_changes(actions, &verdict);
        if (take_decision(actions, &verdict))
            break;
        if (word_is(statement_value(actions, "next", "what"), "policy"))
            i = term->next_policy;
    }
    return verdict;
}
