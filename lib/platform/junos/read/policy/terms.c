/* Translates the terms of policies. Of a term's route filters and prefix lists, only those with the
 * longest prefix that holds the route count:
 *
 *   route-filter 10.0.0.0/8 orlonger;          10.1.1.1/32 matches
 *   route-filter 10.0.0.0/24 exact;            10.0.0.1/32 does not */
#include "platform/junos/read/policy/policy.h"

struct route_filter {
    struct prefix_range range;
    uint32_t offset;
    const struct statement *actions; /* in place of the term's; or NULL */
};

struct term_reading {
    struct junos_router *router;
    struct junos_term term;
    VEC(struct route_filter) filters;
    bool has_filters; /* an empty prefix list matches nothing */
    bool has_filter_actions, has_ranges;
    struct word unknown; /* a condition that is not simulated */
    bool needs_bgp;      /* it asks for a community or the like */
};

/* "/24", at the start of the text. */
static bool read_length(const char *text, uint32_t most, uint32_t *length)
{
    char *end;
    unsigned long number = text && *text == '/' ? strtoul(text + 1, &end, 10) : most + 1UL;
    *length = (uint32_t)number;
    return number <= most;
}

/* Without a match type, as in a plain prefix list, it is exact. */
static bool read_range(struct word prefix, const struct statement *match,
                       struct prefix_range *range)
{
    struct word type = statement_word(match, "TYPE");
    const char *bound = statement_word(match, "BOUND").text;
    if (!prefix_parse(prefix.text, &range->prefix))
        return false;
    uint32_t most = prefix_host(range->prefix).length;
    range->prefix = prefix_network(range->prefix);
    range->min_length = range->prefix.length + word_is(type, "longer");
    range->max_length = !type.text || word_is(type, "exact") ? range->min_length : most;
    if (word_is(type, "upto"))
        return read_length(bound, most, &range->max_length);
    if (word_is(type, "prefix-length-range"))
        return read_length(bound, most, &range->min_length) &&
               read_length(strrchr(bound, '/'), most, &range->max_length);
    return !bound;
}

static bool read_prefix_list(struct lowering *lowering, const void *list, prefix_range_vec *ranges)
{
    (void)lowering;
    FOR_EACH_STATEMENT(entry, list, "") {
        vec_push(ranges, (struct prefix_range){0});
        if (!read_range(statement_word(entry, "PREFIX"), NULL, vec_last(ranges)))
            return false;
    }
    return true;
}

static void add_filter(struct term_reading *reading, struct word prefix,
                       const struct statement *match)
{
    struct route_filter filter = {.offset = prefix.offset,
                                  .actions = match && match->first ? match : NULL};
    reading->has_filter_actions |= filter.actions != NULL;
    if (++reading->router->filter_count > POLICY_MAX_STEPS)
        reading->unknown = word_at(POLICY_PAST_LIMIT, prefix);
    else if (!read_range(prefix, match, &filter.range))
        reading->unknown = word_at("route-filter", prefix);
    else
        vec_push(&reading->filters, filter);
    reading->has_ranges |= filter.range.max_length != filter.range.prefix.length;
}

/* `kind` is prefix-list or route-filter-list. */
static void add_list(struct term_reading *reading, const char *kind, const struct statement *use)
{
    struct junos_router *router = reading->router;
    struct word name = statement_word(use, "NAME");
    const struct statement *list = junos_find_defined(router, router->policies, kind, name);
    bool is_plain = text_equal(kind, "prefix-list");
    if (!list || router->filter_count > POLICY_MAX_STEPS) {
        reading->unknown = word_at(list ? POLICY_PAST_LIMIT : kind, name);
        return;
    }
    if (is_plain && statement_find(list, "apply-path"))
        reading->unknown = word_at("apply-path", name);
    FOR_EACH_STATEMENT(entry, list, "")
        add_filter(reading, statement_word(entry, "PREFIX"), is_plain ? use : entry);
}

static int by_longest_prefix(const void *left, const void *right)
{
    const struct route_filter *a = left, *b = right;
    int order = prefix_compare(b->range.prefix, a->range.prefix);
    return order ? order : ORDER(a->offset, b->offset);
}

static void read_filters(struct term_reading *reading)
{
    static const char *const lists[][2] = {{"prefix-list", "prefix-list"},
                                           {"prefix-list-filter", "prefix-list"},
                                           {"route-filter-list", "route-filter-list"}};
    FOR_EACH_STATEMENT(filter, reading->term.from, "route-filter") {
        reading->has_filters = true;
        add_filter(reading, statement_word(filter, "PREFIX"), filter);
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH_STATEMENT(use, reading->term.from, lists[i][0]) {
            reading->has_filters = true;
            add_list(reading, lists[i][1], use);
        }
    vec_sort(&reading->filters, by_longest_prefix);
}

static void read_other_conditions(struct term_reading *reading)
{
    static const char *const of_bgp[] = {
        "community", "as-path", "as-path-group", "local-preference", "validation-database", NULL};
    static const char *const of_the_target[] = {"level", "protocol", NULL};
    const struct statement *target = statement_find(reading->term.block, "to");
    FOR_EACH_STATEMENT(other, reading->term.from, "") {
        reading->unknown = statement_word(other, "CONDITION");
        reading->needs_bgp |= text_is_one_of(reading->unknown.text, of_bgp);
    }
    for (const struct statement *to = target ? target->first : NULL; to; to = to->next)
        if (statement_is_in_force(to) && !text_is_one_of(to->name, of_the_target))
            reading->unknown = statement_start(to);
}

/* No route is learnt through the loopback, or through an interface that is set aside. */
static bool allows_learnt_routes(struct lowering *lowering, const struct statement *from)
{
    FOR_EACH_STATEMENT(use, from, "interface") {
        const struct lowered_interface *interface =
            lower_find_interface(lowering, statement_word(use, "NAME").text);
        if (interface && !interface->is_loopback)
            return true;
    }
    return !statement_find(from, "interface");
}

static bool allows_protocol(const struct term_reading *reading, const char *name)
{
    const struct statement *from = reading->term.from;
    bool is_direct = text_equal(name, "direct"),
         is_igp = text_equal(name, "isis") || text_equal(name, "ospf");
    return (!statement_find(from, "protocol") ||
            junos_find(reading->router, from, "protocol", name)) &&
           (is_igp || !statement_find(from, "igp-instance")) &&
           (!reading->needs_bgp || (!is_direct && !is_igp)) &&
           (is_direct || allows_learnt_routes(reading->router->lowering, from));
}

static bool is_for_main_table(struct word name)
{
    static const char *const names[] = {"inet", "inet6", "inet.0", "inet6.0", NULL};
    return !name.text || text_is_one_of(name.text, names);
}

/* Routes of other protocols or tables, such as inet.3, are not simulated, and count as `other`. */
static void lower_protocols(const struct term_reading *reading, struct node *statement,
                            bool has_routes)
{
    static const char *const protocols[] = {"direct", "static", "aggregate", "bgp", "isis", "ospf"};
    struct lowering *lowering = reading->router->lowering;
    struct word at = statement_start(reading->term.block),
                rib = statement_value(reading->term.from, "rib", "name"),
                family = word_or(statement_value(reading->term.from, "family", "name"), rib);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(protocols); i++)
        count += allows_protocol(reading, protocols[i]);
    if (!has_routes || !count || !is_for_main_table(rib) || !is_for_main_table(family)) {
        lower_condition(lowering, statement, "protocol", word_at("other", at));
        return;
    }
    for (size_t i = 0; count < COUNT_OF(protocols) && i < COUNT_OF(protocols); i++)
        if (allows_protocol(reading, protocols[i]))
            lower_condition(lowering, statement, "protocol",
                            word_at(i ? protocols[i] : "connected", at));
    if (family.text)
        lower_condition(lowering, statement, "address-family",
                        word_at(strchr(family.text, '6') ? "ipv6" : "ipv4", family));
}

static void lower_conditions(struct lowering *lowering, struct node *statement,
                             struct junos_term term)
{
    const struct statement *to = statement_find(term.block, "to");
    FOR_EACH_STATEMENT(each, term.from, "igp-instance")
        lower_condition(lowering, statement, "instance", statement_word(each, "NAME"));
    FOR_EACH_STATEMENT(each, term.from, "interface")
        lower_condition(lowering, statement, "interface", statement_word(each, "NAME"));
    FOR_EACH_STATEMENT(each, term.from, "tag")
        lower_condition(lowering, statement, "tag", statement_word(each, "TAG"));
    FOR_EACH_STATEMENT(each, to, "protocol")
        lower_condition(lowering, statement, "to-protocol",
                        lower_source_protocol(statement_word(each, "NAME")));
    lower_switch(lowering, statement, "conditions/" EXTENSIONS_MODULE ":match-modified-tag", true,
                 statement_place(term.from, "tag"));
    lower_condition(lowering, statement, "from-level",
                    statement_value(term.from, "level", "level"));
    lower_condition(lowering, statement, "to-level", statement_value(to, "level", "level"));
}

/* A metric or a tag that is not a plain number matters only for routes that are passed on. */
static struct node *add_statement(struct junos_router *router, struct node *policy,
                                  struct junos_term term, struct word at)
{
    struct lowering *lowering = router->lowering;
    const struct statement *then = term.actions;
    struct node *statement = lower_policy_statement(lowering, policy, at);
    struct word next = statement_value(then, "next", "what");
    struct policy_actions actions = {
        statement_value(then, "tag", "tag"),
        statement_value(then, "metric", "metric"),
        statement_value(then, "prefix-segment/index", "index"),
        word_or(statement_place(then, "reject"), statement_place(then, "accept")),
        statement_value(then, "default-action", "action"),
        .next_policy = word_is(next, "policy") ? next : (struct word){0}};
    *map_slot(&router->index, statement, "term") =
        arena_copy(lowering->document->arena, &term, 1, sizeof term);
    lower_conditions(lowering, statement, term);
    lower_actions(lowering, statement, actions);
    lower_unknown_part(lowering, statement, UNKNOWN_IF_LEARNT,
                       word_or(statement_place(actions.metric.text ? NULL : then, "metric"),
                               word_or(statement_place(actions.tag.text ? NULL : then, "tag"),
                                       statement_place(term.from, "interface"))));
    return statement;
}

/* A route that fails the filters of its longest prefix must not go on to a shorter one. Returns
 * whether any route can match. */
static bool lower_filters(const struct term_reading *reading, struct node *statement,
                          struct word at)
{
    prefix_range_vec ranges = {0};
    bool has_routes = false;
    FOR_EACH_IN(struct route_filter, filter, reading->filters) {
        struct prefix prefix = filter->range.prefix;
        has_routes |= filter->range.min_length <= filter->range.max_length;
        vec_push(&ranges, filter->range);
        if (reading->has_ranges && filter != vec_last(&reading->filters) &&
            !prefix_is_host(prefix) && !prefix_equal(prefix, filter[1].range.prefix))
            vec_push(&ranges, (struct prefix_range){prefix, prefix.length,
                                                    prefix_host(prefix).length, true});
    }
    lower_prefix_ranges(reading->router->lowering, statement,
                        (prefix_range_array){ranges.at, ranges.count}, at);
    vec_free(&ranges);
    return has_routes;
}

/* The term's own statement only matches. One for each filter follows, which skips the others. */
static void lower_filter_actions(const struct term_reading *reading, struct node *policy,
                                 struct node *statement, const struct statement *then,
                                 struct word at)
{
    struct lowering *lowering = reading->router->lowering;
    size_t left = reading->filters.count;
    lower_leaf(lowering, statement, SKIP_OTHERWISE, lower_number(lowering, left, at));
    FOR_EACH_IN(struct route_filter, filter, reading->filters) {
        struct prefix_range range = filter->range;
        statement = add_statement(
            reading->router, policy,
            (struct junos_term){.actions = filter->actions ? filter->actions : then}, at);
        lower_prefix_ranges(lowering, statement, (prefix_range_array){&range, 1}, at);
        lower_leaf(lowering, statement, SKIP_IF_MATCHED, lower_number(lowering, --left, at));
    }
}

/* A prefix list that is all of a term's filters stays a named set, which terms can share. */
static const struct statement *find_sole_list(struct junos_router *router,
                                              const struct statement *from)
{
    const struct statement *use = statement_find(from, "prefix-list"),
                           *list = junos_find(router, router->policies, "prefix-list",
                                              statement_word(use, "NAME").text);
    if (!list || statement_next(use) || statement_find(list, "apply-path"))
        return NULL;
    bool has_others = statement_find(from, "route-filter") ||
                      statement_find(from, "prefix-list-filter") ||
                      statement_find(from, "route-filter-list");
    return has_others ? NULL : list;
}

static void lower_term(struct junos_router *router, struct node *policy,
                       const struct statement *block)
{
    const struct statement *from = statement_find(block, "from"),
                           *then = statement_find(block, "then"),
                           *list = find_sole_list(router, from);
    struct term_reading reading = {router, .term = {block, from, then}};
    struct word at = statement_start(block), name = statement_value(from, "prefix-list", "NAME");
    if (!list)
        read_filters(&reading);
    /* A filter that could not be read may hold any route. */
    bool has_filters = reading.has_filters && !reading.unknown.text;
    read_other_conditions(&reading);
    /* Whether a term matches need not be known if all that it does is harmless. */
    if ((then && then->first) || reading.has_filter_actions || (from && !reading.unknown.text)) {
        reading.term.actions = has_filters && reading.has_filter_actions ? NULL : then;
        struct node *statement = add_statement(router, policy, reading.term, at);
        if (list && !lower_prefix_set(router->lowering, statement, name, list, read_prefix_list))
            reading.unknown = word_at("prefix-list", name);
        lower_protocols(&reading, statement,
                        !has_filters || lower_filters(&reading, statement, at));
        lower_unknown_part(router->lowering, statement, UNKNOWN_CONDITION, reading.unknown);
        if (has_filters && reading.has_filter_actions)
            lower_filter_actions(&reading, policy, statement, then, at);
    }
    vec_free(&reading.filters);
}

/* A policy's own `from` and `then` are a last term without a name. */
struct node *junos_chain_add(struct junos_router *router, struct node *chain,
                             const struct statement *policy, struct word name)
{
    struct node *lowered = lower_route_policy(router->lowering, policy, "", &name);
    if (lowered) {
        FOR_EACH_STATEMENT(term, policy, "term")
            lower_term(router, lowered, term);
        lower_term(router, lowered, policy);
    }
    return lower_chain_add(router->lowering, chain, name);
}

struct node *junos_lower_chain(struct junos_router *router, const struct statement *block,
                               const char *name)
{
    struct node *chain = NULL;
    FOR_EACH_STATEMENT(use, block, name) {
        struct word called = statement_word(use, "POLICY");
        struct statement *policy =
            junos_find_defined(router, router->policies, "policy-statement", called);
        if (!policy)
            continue;
        policy->is_set_aside = false;
        chain = junos_chain_add(router, chain, policy, called);
    }
    return chain;
}

struct junos_term junos_term_of(const struct junos_router *router,
                                const struct route_policy_term *term)
{
    const struct junos_term *known = map_find(&router->index, term->node, "term");
    return known ? *known : (struct junos_term){0};
}
