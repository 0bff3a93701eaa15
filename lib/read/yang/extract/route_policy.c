#include "read/yang/extract/route_policy.h"

#include "base/text.h"
#include "read/yang/extract/valid.h"

const char *const unknown_part_names[] = {[UNKNOWN_ANYTHING] = "anything",
                                          [UNKNOWN_CONDITION] = "condition",
                                          [UNKNOWN_ATTRIBUTE] = "attribute",
                                          [UNKNOWN_IF_LEARNT] = "learnt-routes",
                                          NULL};

static const char damage[] = "an error";

static const void *owner_of(const char *kind)
{
    static const char *const kinds[] = {"ipv4", "ipv6", "policy"};
    return &kinds[text_equal(kind, "ipv4") ? 0 : text_equal(kind, "ipv6") ? 1 : 2];
}

void policy_library_add(struct policy_library *library, struct node *entry)
{
    const char *kind = text_equal(entry->name, "prefix-set") ? valid_text(entry, "mode", "") : "";
    *map_slot(&library->names, owner_of(kind), valid_text(entry, "name", "")) = entry;
}

struct node *policy_library_find(const struct policy_library *library, const char *kind,
                                 const char *name)
{
    return name ? map_find(&library->names, owner_of(kind), name) : NULL;
}

void policy_library_free(struct policy_library *library)
{
    map_free(&library->names);
    vec_free(&library->read);
}

static struct place place_of(const struct policy_library *library, struct node *node)
{
    return library->binder ? binder_place(library->binder, node) : (struct place){0};
}

static void give_up(const struct policy_library *library, struct route_policy_term *term,
                    const char *what, struct node *at)
{
    term->not_simulated = arena_strdup(library->arena, what);
    term->unknown_part = UNKNOWN_ANYTHING;
    term->place = place_of(library, at);
}

/* A node that is faulty and was passed over, or that is of a vendor's module. */
static struct node *find_foreign(const struct node *parent)
{
    struct node *found = NULL;
    for (struct node *child = parent->first; child && !found; child = child->next)
        if (child->is_foreign ||
            (child->schema && !child->is_absent && !module_is_standard(child->schema->module)))
            found = child;
        else
            found = find_foreign(child);
    return found;
}

static void add_range(prefix_range_array *set, const struct node *entry, const char *prefix_leaf,
                      const char *min_leaf, const char *max_leaf)
{
    struct prefix prefix;
    if (!valid_prefix(entry, prefix_leaf, &prefix))
        return;
    uint32_t least = valid_number(entry, min_leaf, prefix.length);
    *array_add(set) = (struct prefix_range){
        prefix_network(prefix), least, valid_number(entry, max_leaf, least),
        text_equal(entry->name, "prefix-range") && valid_flag(entry, "deny", false)};
}

/* `node` is a named set, or a term's conditions. */
static prefix_range_array read_prefix_set(struct policy_library *library, const struct node *node)
{
    prefix_range_array set;
    node_vec ordered = valid_entries_by_index(node, "prefix-range");
    const struct node *entry =
        text_equal(node->name, "prefix-set") ? valid_child(node, "prefixes/prefix-list") : NULL;
    array_init(&set, library->arena, ordered.count + valid_count(entry));
    for (size_t i = 0; i < ordered.count; i++)
        add_range(&set, ordered.at[i], "prefix", "min-length", "max-length");
    for (; entry; entry = valid_next(entry))
        add_range(&set, entry, "ip-prefix", "mask-length-lower", "mask-length-upper");
    vec_free(&ordered);
    return set;
}

static void add_named_set(struct policy_library *library, struct route_policy_term *term,
                          struct node *name)
{
    for (enum family family = 0; name && family < FAMILY_COUNT; family++) {
        struct node *set = policy_library_find(library, family_word(family), valid_value(name));
        prefix_range_array *ranges = set ? map_find(&library->names, set, "") : NULL;
        if (set && !ranges && !set->is_damaged && !find_foreign(set)) {
            ranges = *map_slot(&library->names, set, "") =
                arena_alloc(library->arena, 1, sizeof *ranges);
            *ranges = read_prefix_set(library, set);
        }
        if (ranges)
            *array_add(&term->prefix_sets) = *ranges;
        else if (set)
            give_up(library, term, damage, name);
    }
}

static string_array read_values(struct policy_library *library, const struct node *entry)
{
    string_array values;
    array_init(&values, library->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        *array_add(&values) = arena_strdup(library->arena, valid_value(entry));
    return values;
}

static struct route_setting read_setting(const struct route_policy_term *term,
                                         const struct node *parent, const char *path)
{
    return (struct route_setting){valid_child(parent, path) != NULL,
                                  .value = valid_number(parent, path, 0), .term = term};
}

static struct route_setting read_result(const struct route_policy_term *term, const char *action)
{
    return (struct route_setting){
        action != NULL, .value = action && text_starts_with(action, "accept"), .term = term};
}

/* What a term of a redistribution and a statement of a named policy spell alike. */
static void read_common(struct policy_library *library, struct route_policy_term *term,
                        struct node *node, const struct node *conditions,
                        const struct node *actions)
{
    struct node *unknown = valid_child(node, "not-simulated");
    term->place = place_of(library, node);
    if (unknown || node->is_damaged)
        give_up(library, term, unknown ? valid_value(unknown) : damage, unknown ? unknown : node);
    number_array tags = valid_numbers(conditions, "tag", library->arena);
    term->tags.at = tags.at;
    term->tags.count = tags.count;
    if (valid_child(conditions, "prefix-range"))
        *array_add(&term->prefix_sets) = read_prefix_set(library, conditions);
    term->values[PROPERTY_PROTOCOL] = read_values(library, valid_child(conditions, "protocol"));
    term->values[PROPERTY_FROM_LEVEL] = read_values(library, valid_child(conditions, "from-level"));
    term->values[PROPERTY_TO_LEVEL] = read_values(library, valid_child(conditions, "to-level"));
    term->tag = read_setting(term, actions, "set-tag");
    term->index = read_setting(term, actions, "set-index");
    term->index_place = place_of(library, valid_child(actions, "set-index"));
}

static void read_unnamed_term(struct policy_library *library, struct route_policy_term *term,
                              struct node *node)
{
    array_init(&term->prefix_sets, library->arena, 1);
    read_common(library, term, node, node, node);
    if (library->instance && library->instance->protocol != PROTOCOL_ISIS)
        term->values[PROPERTY_TO_LEVEL].count = 0;
    term->metric = read_setting(term, node, "set-metric");
    term->result = read_result(term, valid_text(node, "action", NULL));
    term->is_final = term->result.is_set;
}

static void read_conditions(struct policy_library *library, struct route_policy_term *term,
                            const struct node *conditions)
{
    static const char *const lists[PROPERTY_COUNT] = {[PROPERTY_FAMILY] = "address-family",
                                                      [PROPERTY_INSTANCE] = "instance",
                                                      [PROPERTY_INTERFACE] = "interface",
                                                      [PROPERTY_TO_PROTOCOL] = "to-protocol",
                                                      [PROPERTY_TO_INSTANCE] = "to-instance"};
    for (enum route_property property = 0; property < PROPERTY_COUNT; property++)
        if (lists[property])
            term->values[property] = read_values(library, valid_child(conditions, lists[property]));
    term->matches_modified_tag = valid_flag(conditions, "match-modified-tag", false);
    add_named_set(library, term, valid_child(conditions, "match-prefix-set/prefix-set"));
    for (struct node *name = valid_child(conditions, "further-prefix-set"); name;
         name = valid_next(name))
        add_named_set(library, term, name);
}

/* One of RFC 9067's conditions and actions, or another module's, that srkit does not follow. */
static struct node *find_unfollowed(const struct node *statement)
{
    static const struct {
        const char *path, *followed_value;
    } parts[] = {{"conditions/call-policy", NULL},
                 {"conditions/source-protocol", NULL},
                 {"conditions/match-interface", NULL},
                 {"conditions/match-neighbor-set", NULL},
                 {"conditions/match-tag-set", NULL},
                 {"conditions/match-route-type", NULL},
                 {"conditions/match-prefix-set/match-set-options", "any"},
                 {"actions/set-metric/metric-modification", "set-metric"},
                 {"actions/set-metric-type", NULL}};
    struct node *tag = valid_child(statement, "actions/set-tag");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct node *part = valid_child(statement, parts[i].path);
        if (part && (!parts[i].followed_value || !text_equal(part->value, parts[i].followed_value)))
            return part;
    }
    return tag && tag->type && tag->type->basetype == LY_TYPE_STRING ? tag
                                                                     : find_foreign(statement);
}

static const struct route_policy *read_policy(struct policy_library *library,
                                              const struct node *definition);

/* A policy has no depth until it is read to its end, so a call of such a one closes a loop. */
static void read_call(struct policy_library *library, struct route_policy *caller,
                      struct route_policy_term *term, struct node *name)
{
    const struct node *definition = policy_library_find(library, "policy", valid_value(name));
    bool is_too_deep = library->depth >= POLICY_MAX_DEPTH;
    const struct route_policy *called =
        definition && !is_too_deep ? read_policy(library, definition) : NULL;
    bool ends = called && called->depth && called->depth <= POLICY_MAX_DEPTH;
    caller->steps += ends ? MIN(called->steps, POLICY_MAX_STEPS + 1) : 0;
    if (ends && caller->steps <= POLICY_MAX_STEPS)
        term->call = called;
    else
        give_up(library, term, called || is_too_deep ? POLICY_PAST_LIMIT : damage, name);
}

static void read_actions(struct route_policy_term *term, const struct node *actions)
{
    const char *final = valid_text(actions, "policy-result", NULL),
               *level = valid_text(actions, "set-route-level/route-level", NULL);
    term->metric = read_setting(term, actions, "set-metric/metric");
    term->result = read_result(term, final ? final : valid_text(actions, "default-action", NULL));
    term->is_final = final != NULL;
    if (level)
        term->levels = (struct route_setting){
            true, .value = text_equal(level, POLICY_MODULE ":isis-level-1")   ? LEVEL_BIT(LEVEL_1)
                           : text_equal(level, POLICY_MODULE ":isis-level-2") ? LEVEL_BIT(LEVEL_2)
                                                                              : ALL_LEVELS};
}

/* NULL if a part that is not followed could widen the others, so that any route may match. */
static const struct node *trusted_conditions(const struct node *statement)
{
    const struct node *conditions = valid_child(statement, "conditions");
    const char *option = valid_text(conditions, "match-prefix-set/match-set-options", "any");
    return conditions && text_equal(option, "any") && !conditions->is_damaged &&
                   !find_foreign(conditions)
               ? conditions
               : NULL;
}

static void read_statement(struct policy_library *library, struct route_policy *policy,
                           struct route_policy_term *term, struct node *node)
{
    const struct node *conditions = trusted_conditions(node),
                      *actions = valid_child(node, "actions");
    struct node *unfollowed = find_unfollowed(node), *call = valid_child(actions, "apply-policy");
    size_t named_sets = 1 + valid_count(valid_child(conditions, "further-prefix-set"));
    array_init(&term->prefix_sets, library->arena, named_sets * FAMILY_COUNT + 1);
    read_common(library, term, node, conditions, actions);
    if (term->not_simulated && !node->is_damaged)
        term->unknown_part =
            valid_choice(node, "not-simulated-part", unknown_part_names, UNKNOWN_ANYTHING);
    read_conditions(library, term, conditions);
    read_actions(term, actions);
    if (!term->not_simulated && term->values[PROPERTY_INTERFACE].count) {
        term->not_simulated = "interface";
        term->unknown_part = UNKNOWN_IF_LEARNT;
    }
    if (unfollowed)
        give_up(library, term, unfollowed->name, unfollowed);
    if (call)
        read_call(library, policy, term, call);
}

static struct route_policy *add_policy(struct policy_library *library, size_t room)
{
    struct route_policy *policy = arena_alloc(library->arena, 1, sizeof *policy);
    array_init(&policy->terms, library->arena, room);
    vec_push(&library->read, policy);
    return policy;
}

static struct route_policy_term *add_term(const struct policy_library *library,
                                          struct route_policy *policy, const struct node *node)
{
    struct route_policy_term *term = array_add(&policy->terms);
    term->instance = library->instance;
    term->node = library->binder ? NULL : node;
    term->next = term->otherwise = policy->terms.count;
    return term;
}

static size_t steps_of(const struct route_policy_term *term)
{
    size_t steps = 1 + term->tags.count;
    FOR_EACH_IN(prefix_range_array, set, term->prefix_sets)
        steps += set->count;
    for (enum route_property property = 0; property < PROPERTY_COUNT; property++)
        steps += term->values[property].count;
    return steps;
}

static void finish_policy(struct route_policy *policy)
{
    policy->depth = 1;
    FOR_EACH_IN(struct route_policy_term, term, policy->terms) {
        policy->depth = MAX(policy->depth, term->call ? term->call->depth + 1 : 1);
        policy->may_accept |=
            term->result.value || term->not_simulated || (term->call && term->call->may_accept);
    }
}

/* Without one, the others' order and their skips would mean something else. */
static bool lacks_a_statement(const struct node *definition, size_t valid)
{
    size_t written = 0;
    for (const struct node *child = definition->first; child; child = child->next)
        for (const struct node *statement = child->first; statement; statement = statement->next)
            written += !statement->is_absent;
    return written > valid;
}

/* NULL if it is damaged. */
static const struct route_policy *read_policy(struct policy_library *library,
                                              const struct node *definition)
{
    const char *name = valid_text(definition, "name", "");
    struct route_policy *policy = map_find(&library->names, library->instance, name);
    if (policy)
        return policy;
    struct node *node = valid_child(definition, "statements/statement");
    size_t count = valid_count(node);
    if (lacks_a_statement(definition, count))
        return NULL;
    policy = *map_slot(&library->names, library->instance, name) = add_policy(library, count);
    library->depth++;
    for (; node; node = valid_next(node)) {
        struct route_policy_term *term = add_term(library, policy, node);
        size_t left = count - term->next;
        read_statement(library, policy, term, node);
        term->otherwise += MIN(left, valid_number(node, "skip-otherwise", 0));
        term->next += valid_flag(node, "actions/next-policy", false)
                          ? left
                          : MIN(left, valid_number(node, "skip-if-matched", 0));
        policy->steps += steps_of(term);
    }
    library->depth--;
    finish_policy(policy);
    return policy;
}

const struct route_policy *extract_policy_chain(struct policy_library *library, struct node *chain)
{
    node_vec terms = valid_entries_by_index(chain, "term");
    struct node *name = valid_child(chain, "policy");
    struct route_policy *policy = add_policy(library, terms.count + 1 + valid_count(name));
    for (size_t i = 0; i < terms.count; i++)
        read_unnamed_term(library, add_term(library, policy, terms.at[i]), terms.at[i]);
    if (has_damaged_child(chain, "policy"))
        give_up(library, add_term(library, policy, chain), damage, chain);
    for (; name; name = valid_next(name))
        read_call(library, policy, add_term(library, policy, name), name);
    vec_free(&terms);
    finish_policy(policy);
    return policy;
}
