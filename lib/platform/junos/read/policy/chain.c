/* Reads policies into a chain of terms. */
#include "platform/junos/read/policy/policy.h"

typedef VEC(struct route_filter) filter_vec;

struct reading {
    struct junos_router *router;
    struct policy_term term;
    filter_vec filters;
    bool has_filter_actions;
};

bool policy_spend(struct junos_router *router, size_t steps, struct word at)
{
    bool was_within = router->policy_steps <= POLICY_MAX_STEPS;
    router->policy_steps += steps;
    if (was_within && router->policy_steps > POLICY_MAX_STEPS)
        lower_unread_warning(
            router->lowering, at,
            "the policies pass the limit of %d steps, so SIDs and routes may be missing",
            POLICY_MAX_STEPS);
    return router->policy_steps <= POLICY_MAX_STEPS;
}

/* "/24", at the start of the text. */
static bool read_length(const char *text, unsigned most, unsigned *length)
{
    char *end;
    unsigned long number = text && *text == '/' ? strtoul(text + 1, &end, 10) : most + 1UL;
    *length = (unsigned)number;
    return number <= most;
}

/* Without a match type, as in a plain prefix list, it is exact. */
static bool read_lengths(const struct statement *match, struct route_filter *filter)
{
    struct word type = statement_word(match, "TYPE");
    const char *bound = statement_word(match, "BOUND").text;
    unsigned most = prefix_host(filter->prefix).length;
    filter->shortest = filter->prefix.length + word_is(type, "longer");
    filter->longest = !type.text || word_is(type, "exact") ? filter->shortest : most;
    if (word_is(type, "upto"))
        return read_length(bound, most, &filter->longest);
    if (word_is(type, "prefix-length-range"))
        return read_length(bound, most, &filter->shortest) &&
               read_length(strrchr(bound, '/'), most, &filter->longest);
    return !bound;
}

static void add_filter(struct reading *reading, struct word prefix, const struct statement *match)
{
    struct route_filter filter = {prefix, .actions = match && match->first ? match : NULL};
    reading->has_filter_actions |= filter.actions != NULL;
    if (!policy_spend(reading->router, POLICY_STEPS_PER_FILTER, prefix) ||
        !prefix_parse(prefix.text, &filter.prefix) || !read_lengths(match, &filter)) {
        reading->term.unknown = word_at("route-filter", prefix);
        return;
    }
    filter.prefix = prefix_network(filter.prefix);
    vec_push(&reading->filters, filter);
}

/* `kind` is prefix-list or route-filter-list. */
static void add_list(struct reading *reading, const char *kind, const struct statement *use)
{
    struct junos_router *router = reading->router;
    struct word name = statement_word(use, "NAME");
    const struct statement *list = junos_find_defined(router, router->policies, kind, name);
    bool is_plain = text_equal(kind, "prefix-list");
    if (!list || router->policy_steps > POLICY_MAX_STEPS) {
        reading->term.unknown = word_at(kind, name);
        return;
    }
    if (is_plain && statement_find(list, "apply-path"))
        reading->term.unknown = word_at("apply-path", name);
    FOR_EACH_STATEMENT(entry, list, "")
        add_filter(reading, statement_word(entry, "PREFIX"), is_plain ? use : entry);
}

static int by_longest_prefix(const void *left, const void *right)
{
    const struct route_filter *a = left, *b = right;
    int order = prefix_compare(b->prefix, a->prefix);
    return order ? order : ORDER(a->word.offset, b->word.offset);
}

static void read_filters(struct reading *reading)
{
    static const char *const lists[][2] = {{"prefix-list", "prefix-list"},
                                           {"prefix-list-filter", "prefix-list"},
                                           {"route-filter-list", "route-filter-list"}};
    struct policy_term *term = &reading->term;
    FOR_EACH_STATEMENT(filter, term->from, "route-filter") {
        term->has_filters = true;
        add_filter(reading, statement_word(filter, "PREFIX"), filter);
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH_STATEMENT(use, term->from, lists[i][0]) {
            term->has_filters = true;
            add_list(reading, lists[i][1], use);
        }
    /* A filter that could not be read may hold any route. */
    if (term->unknown.text) {
        term->has_filters = false;
        return;
    }
    vec_sort(&reading->filters, by_longest_prefix);
    array_copy(&term->filters, reading->router->lowering->document->arena, &reading->filters);
}

static void read_other_conditions(struct policy_term *term)
{
    static const char *const of_bgp[] = {
        "community", "as-path", "as-path-group", "local-preference", "validation-database", NULL};
    static const char *const of_the_target[] = {"level", "protocol", NULL};
    FOR_EACH_STATEMENT(other, term->from, "") {
        term->unknown = statement_word(other, "CONDITION");
        term->needs_bgp |= text_is_one_of(term->unknown.text, of_bgp);
    }
    for (const struct statement *to = term->to ? term->to->first : NULL; to; to = to->next)
        if (statement_is_in_force(to) && !text_is_one_of(to->name, of_the_target))
            term->unknown = statement_start(to);
}

static size_t size_of(const struct statement *block)
{
    size_t count = 0;
    for (const struct statement *child = block ? block->first : NULL; child; child = child->next)
        count++;
    return count;
}

static void add_term(struct junos_router *router, const struct statement *block,
                     struct policy_chain *chain)
{
    struct reading reading = {router, .term = {block, statement_find(block, "from"),
                                               statement_find(block, "to"),
                                               .then = statement_find(block, "then")}};
    if (!reading.term.from && !reading.term.then)
        return;
    read_filters(&reading);
    read_other_conditions(&reading.term);
    reading.term.steps = 1 + reading.term.filters.count + size_of(reading.term.from) +
                         size_of(reading.term.to) + size_of(reading.term.then);
    /* Whether a term matches need not be known if all that it does is harmless. */
    if (!reading.term.unknown.text || size_of(reading.term.then) || reading.has_filter_actions)
        vec_push(chain, reading.term);
    vec_free(&reading.filters);
}

/* A policy's own `from` and `then` are a last term without a name. */
void policy_chain_add(struct junos_router *router, const struct statement *policy,
                      struct policy_chain *chain)
{
    size_t first = chain->count;
    FOR_EACH_STATEMENT(term, policy, "term")
        add_term(router, term, chain);
    add_term(router, policy, chain);
    for (size_t i = first; i < chain->count; i++)
        chain->at[i].next_policy = chain->count;
}

void policy_chain_read(struct junos_router *router, const struct statement *block, const char *name,
                       struct policy_chain *chain)
{
    FOR_EACH_STATEMENT(use, block, name) {
        struct statement *policy = junos_find_defined(router, router->policies, "policy-statement",
                                                      statement_word(use, "POLICY"));
        if (!policy)
            continue;
        policy->is_set_aside = false;
        policy_chain_add(router, policy, chain);
    }
}
