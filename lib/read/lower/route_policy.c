#include "read/lower/route_policy.h"

#include "base/text.h"
#include "read/yang/extract/valid.h"

#define ACTION "actions/" EXTENSIONS_MODULE ":"

/* A parent outside the document. */
static struct node *add_holder(struct lowering *lowering)
{
    struct node *holder = arena_alloc(lowering->document->arena, 1, sizeof *holder);
    holder->space = POLICY_MODULE;
    return holder;
}

static const char *unused_name(struct lowering *lowering, const char *kind, const char *other_kind,
                               const char *name)
{
    while (policy_library_find(&lowering->policies, kind, name) ||
           policy_library_find(&lowering->policies, other_kind, name))
        name = lower_text(lowering, "%s#%zu", name, ++lowering->renamed_policies);
    return name;
}

struct node *lower_route_policy(struct lowering *lowering, const void *definition,
                                const char *variant, struct word *name)
{
    const char *key = lower_text(lowering, "policy %s", variant),
               *known = map_find(&lowering->nodes, definition, key);
    name->text = known ? known : unused_name(lowering, "policy", "policy", name->text);
    if (known)
        return NULL;
    *map_slot(&lowering->nodes, definition, key) = (void *)name->text;
    struct node *policy =
        lower_container(lowering, add_holder(lowering), "policy-definition", *name);
    lower_leaf(lowering, policy, "name", *name);
    policy_library_add(&lowering->policies, policy);
    return policy;
}

struct node *lower_policy_statement(struct lowering *lowering, struct node *policy, struct word at)
{
    return lower_next_entry(lowering, policy, "statements/statement", "name", at);
}

void lower_condition(struct lowering *lowering, struct node *statement, const char *list,
                     struct word value)
{
    if (value.text)
        lower_entry(lowering, lower_container(lowering, statement, "conditions", value), list, NULL,
                    value)
            ->space = EXTENSIONS_MODULE;
}

static void lower_ordered_range(struct lowering *lowering, struct node *parent,
                                struct prefix_range range, struct word at)
{
    struct node *entry =
        lower_next_entry(lowering, parent, EXTENSIONS_MODULE ":prefix-range", "index", at);
    lower_leaf(lowering, entry, "prefix",
               lower_prefix_word(lowering, prefix_network(range.prefix), at));
    lower_leaf(lowering, entry, "min-length", lower_number(lowering, range.min_length, at));
    lower_leaf(lowering, entry, "max-length", lower_number(lowering, range.max_length, at));
    if (range.denies)
        lower_flag(lowering, entry, "deny", true, at);
}

void lower_prefix_ranges(struct lowering *lowering, struct node *statement,
                         prefix_range_array ranges, struct word at)
{
    struct node *conditions = lower_container(lowering, statement, "conditions", at);
    FOR_EACH_IN(struct prefix_range, range, ranges)
        lower_ordered_range(lowering, conditions, *range, at);
}

static void lower_unordered_range(struct lowering *lowering, struct node *set,
                                  struct prefix_range range, struct word at)
{
    struct word prefix = lower_prefix_word(lowering, prefix_network(range.prefix), at),
                least = lower_number(lowering, range.min_length, at),
                most = lower_number(lowering, range.max_length, at);
    struct node *entry = lower_compound_entry(
        lowering, set, "prefixes/prefix-list",
        word_at(lower_text(lowering, "%s %s %s", prefix.text, least.text, most.text), at));
    lower_leaf(lowering, entry, "ip-prefix", prefix);
    lower_leaf(lowering, entry, "mask-length-lower", least);
    lower_leaf(lowering, entry, "mask-length-upper", most);
}

/* The set's entry for one family, which is added if it is new. */
static struct node *lower_set_entry(struct lowering *lowering, struct word name, enum family family)
{
    struct node *set = policy_library_find(&lowering->policies, family_word(family), name.text);
    if (!set) {
        set = lower_container(lowering, add_holder(lowering), "prefix-set", name);
        lower_leaf(lowering, set, "name", name);
        lower_leaf(lowering, set, "mode", word_at(family_word(family), name));
        policy_library_add(&lowering->policies, set);
    }
    return set;
}

/* RFC 9067's list has no order, and no room for a default route alone or for odd lengths. */
static void lower_set(struct lowering *lowering, struct word name, const prefix_range_vec *ranges)
{
    size_t ordered = ranges->count;
    while (ordered && !ranges->at[ordered - 1].denies)
        ordered--;
    lower_set_entry(lowering, name, ranges->count ? ranges->at[0].prefix.family : FAMILY_IPV4);
    for (size_t i = 0; i < ranges->count; i++) {
        struct prefix_range range = ranges->at[i];
        struct node *set = lower_set_entry(lowering, name, range.prefix.family);
        if (i < ordered || !range.max_length || range.max_length < range.min_length ||
            range.min_length < range.prefix.length ||
            range.max_length > prefix_host(range.prefix).length)
            lower_ordered_range(lowering, set, range, name);
        else
            lower_unordered_range(lowering, set, range, name);
    }
}

bool lower_prefix_set(struct lowering *lowering, struct node *statement, struct word name,
                      const void *definition, prefix_set_reader *read)
{
    const char *known = map_find(&lowering->nodes, definition, "prefix set");
    if (!known) {
        prefix_range_vec ranges = {0};
        bool is_read = read(lowering, definition, &ranges) && ranges.count <= POLICY_MAX_STEPS;
        known = is_read ? unused_name(lowering, "ipv4", "ipv6", name.text) : "";
        if (*known)
            lower_set(lowering, word_at(known, name), &ranges);
        *map_slot(&lowering->nodes, definition, "prefix set") = (void *)known;
        vec_free(&ranges);
    }
    if (*known && valid_child(statement, "conditions/match-prefix-set"))
        lower_condition(lowering, statement, "further-prefix-set", word_at(known, name));
    else if (*known)
        lower_leaf(lowering, statement, "conditions/match-prefix-set/prefix-set",
                   word_at(known, name));
    return *known;
}

void lower_actions(struct lowering *lowering, struct node *statement, struct policy_actions actions)
{
    struct word result = actions.result;
    lower_leaf(lowering, statement, "actions/set-tag", actions.tag);
    lower_leaf(lowering, statement, "actions/set-metric/metric", actions.metric);
    lower_leaf(lowering, statement, ACTION "set-index", actions.index);
    lower_switch(lowering, statement, ACTION "next-policy", true, actions.next_policy);
    lower_leaf(lowering, statement, ACTION "apply-policy", actions.call);
    lower_leaf(lowering, statement, "actions/set-route-level/route-level", actions.level);
    if (result.text)
        lower_leaf(
            lowering, statement, "actions/policy-result",
            word_at(text_equal(result.text, "accept") ? "accept-route" : "reject-route", result));
    else
        lower_leaf(lowering, statement, ACTION "default-action", actions.default_result);
}

void lower_unknown_part(struct lowering *lowering, struct node *statement, enum unknown_part part,
                        struct word what)
{
    if (lower_leaf(lowering, statement, EXTENSIONS_MODULE ":not-simulated", what))
        lower_leaf(lowering, statement, EXTENSIONS_MODULE ":not-simulated-part",
                   word_at(unknown_part_names[part], what));
}

/* A chain has the shape of a redistribution, so that it is extracted like one. */
struct node *lower_chain_add(struct lowering *lowering, struct node *chain, struct word name)
{
    if (!chain)
        chain = lower_container(lowering, add_holder(lowering), "redistribute", name);
    lower_entry(lowering, chain, "policy", NULL, name);
    return chain;
}

/* Moves what the leaf names into the document. Returns it, unless it was there already. */
static struct node *keep(struct lowering *lowering, const char *kind, const struct node *name)
{
    struct node *node = name ? policy_library_find(&lowering->policies, kind, name->text) : NULL;
    if (!node || node->parent->parent)
        return NULL;
    const char *path = text_equal(kind, "policy")
                           ? POLICY_MODULE ":routing-policy/policy-definitions"
                           : POLICY_MODULE ":routing-policy/defined-sets/prefix-sets";
    node_append(
        lower_container(lowering, lowering->root, path, (struct word){.offset = node->start}),
        node);
    return node;
}

static void keep_named_by(struct lowering *lowering, const struct node *statement)
{
    keep(lowering, "policy", valid_child(statement, "actions/apply-policy"));
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        keep(lowering, family_word(family),
             valid_child(statement, "conditions/match-prefix-set/prefix-set"));
        for (const struct node *name = valid_child(statement, "conditions/further-prefix-set");
             name; name = valid_next(name))
            keep(lowering, family_word(family), name);
    }
}

/* The policies that one calls are added after it, so they too get their turn. */
void lower_chain_use(struct lowering *lowering, struct node *user, const struct node *chain)
{
    for (const struct node *name = chain ? chain->first : NULL; name; name = name->next) {
        lower_entry(lowering, user, "policy", NULL,
                    (struct word){name->text, .offset = name->start});
        for (const struct node *policy = keep(lowering, "policy", name); policy;
             policy = policy->next)
            for (const struct node *statement = valid_child(policy, "statements/statement");
                 statement; statement = statement->next)
                keep_named_by(lowering, statement);
    }
}

const struct route_policy *lowered_chain(struct lowering *lowering, struct node *chain)
{
    if (chain && !map_find(&lowering->nodes, chain, ""))
        *map_slot(&lowering->nodes, chain, "") =
            (void *)extract_policy_chain(&lowering->policies, chain);
    return chain ? map_find(&lowering->nodes, chain, "") : NULL;
}

policy_term_vec lowered_possible_terms(struct lowering *lowering, struct node *chain,
                                       struct policy_route route)
{
    const struct route_policy *calls = lowered_chain(lowering, chain);
    policy_term_vec terms = {0};
    for (size_t i = 0; calls && i < calls->terms.count; i++) {
        const struct route_policy_term *use = &calls->terms.at[i];
        if (!use->call)
            vec_push(&terms, use);
        for (size_t j = 0; use->call && j < use->call->terms.count;) {
            const struct route_policy_term *term = &use->call->terms.at[j];
            bool may_match = policy_term_matches(term, &route) != POLICY_NO;
            if (may_match)
                vec_push(&terms, term);
            j = may_match ? j + 1 : term->otherwise;
        }
    }
    return terms;
}

struct word lowered_term_word(const struct route_policy_term *term, const char *path)
{
    const struct node *leaf = !term ? NULL : path ? valid_child(term->node, path) : term->node;
    return leaf ? (struct word){leaf->text, .offset = leaf->start,
                                .is_from_group = leaf->is_from_group}
                : (struct word){0};
}

struct word lowered_unknown_word(const struct route_policy_term *term)
{
    return word_or(lowered_term_word(term, "not-simulated"), lowered_term_word(term, NULL));
}
