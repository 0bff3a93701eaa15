#include "platform/nokia/read/export.h"

#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"

struct node *nokia_lower_entry(struct lowering *lowering, struct node *policy,
                               const struct statement *entry, word_array families)
{
    static const char *const names[] = {"ipv4", "ipv4-unicast", "ipv6", "ipv6-unicast", NULL};
    struct word at = statement_start(entry);
    struct node *statement = families.count ? NULL : lower_policy_statement(lowering, policy, at);
    FOR_EACH_IN(struct word, name, families) {
        if (!text_is_one_of(name->text, names))
            continue;
        statement = statement ? statement : lower_policy_statement(lowering, policy, at);
        lower_condition(lowering, statement, "address-family",
                        word_at(strchr(name->text, '4') ? "ipv4" : "ipv6", *name));
    }
    return statement;
}

static struct word source_protocol(struct word name)
{
    static const char *const connected[] = {"direct", "direct-interface", "local", "host", NULL};
    return text_is_one_of(name.text, connected) ? word_at("connected", name)
           : word_is(name, "bgp-label")         ? word_at("bgp", name)
           : word_is(name, "ospfv2")            ? word_at("ospf", name)
                                                : lower_source_protocol(name);
}

void nokia_lower_conditions(struct lowering *lowering, struct node *statement, const char *list,
                            word_array values)
{
    FOR_EACH_IN(struct word, value, values)
        lower_condition(lowering, statement, list,
                        strstr(list, "protocol") ? source_protocol(*value) : *value);
}

void nokia_lower_prefix_lists(struct lowering *lowering, struct node *statement,
                              const struct statement *policies, const char *kind, word_array names,
                              prefix_set_reader *read)
{
    struct prefix_range all[] = {{{.family = FAMILY_IPV4}, .max_length = 32},
                                 {{.family = FAMILY_IPV6}, .max_length = 128}};
    FOR_EACH_IN(struct word, name, names) {
        const struct statement *list = lookup_named(lowering, policies, kind, *name);
        if (!list || !lower_prefix_set(lowering, statement, *name, list, read)) {
            lower_prefix_ranges(lowering, statement, (prefix_range_array){all, COUNT_OF(all)},
                                *name);
            lower_unknown_part(lowering, statement, UNKNOWN_CONDITION, word_at(kind, *name));
            return;
        }
    }
}

struct static_route_settings nokia_read_static_route(struct lowering *lowering,
                                                     const struct statement *statement,
                                                     struct word *static_default)
{
    struct word prefix = statement_word(statement, "PREFIX");
    struct static_route_settings route = {.distance = 5, .metric = 1};
    lower_static_prefix(lowering, prefix, (struct word){0}, &route);
    route_words_read(lowering, statement, &route);
    struct prefix parsed;
    if (prefix_parse(prefix.text, &parsed) && !parsed.length)
        static_default[parsed.family] = prefix;
    return route;
}

/* Only if some entry may overturn what happens by default. Levels are 0 but for leaking. */
static void lower_source(struct lowering *lowering, const struct lowered_instance *into,
                         const struct nokia_export *export, const char *protocol,
                         const struct lowered_instance *from, unsigned from_levels)
{
    bool is_taken_by_default = from_levels == LEVEL_BIT(LEVEL_1), changes = false,
         keeps_sids = !from || (from->protocol == PROTOCOL_ISIS && into->protocol == PROTOCOL_ISIS);
    struct redistribution_settings settings = {
        word_at(protocol, export->at),
        word_at(from ? from->name.text : NULL, export->at),
        .from_levels = from_levels,
        .to_levels = from_levels ? ALL_LEVELS & ~from_levels : 0,
        .drops_sids = keeps_sids ? (struct word){0} : export->at,
        .rejects_by_default = is_taken_by_default ? (struct word){0} : export->at,
        .chain = export->chain};
    policy_term_vec terms =
        lowered_possible_terms(lowering, export->chain, lower_offered_route(into, &settings));
    for (size_t i = 0; i < terms.count; i++)
        changes |=
            is_taken_by_default || (terms.at[i]->is_final ? terms.at[i]->result.value
                                                          : terms.at[i]->not_simulated != NULL);
    if (changes)
        lower_redistribution(lowering, into, &settings);
    vec_free(&terms);
}

/* Where the chain is sure to accept the static default route, whose tag is not read. */
static void lower_static_default(struct lowering *lowering, const struct lowered_instance *instance,
                                 const struct nokia_export *export, enum family family)
{
    struct prefix prefix = {.family = (uint8_t)family};
    for (enum level level = 0; export->static_default[family].text && level < LEVEL_COUNT;
         level++) {
        struct redistribution_settings source = {.protocol.text = "static",
                                                 .to_levels = LEVEL_BIT(level)};
        struct policy_query query = {.route = lower_offered_route(instance, &source)};
        query.route.prefix = &prefix;
        if ((!export->levels || (export->levels & LEVEL_BIT(level))) &&
            policy_evaluate(lowered_chain(lowering, export->chain), &query).accepts == POLICY_YES)
            lower_default_route(lowering, instance, family, export->static_default[family]);
    }
}

void nokia_lower_export(struct lowering *lowering, const struct lowered_instance *instance,
                        const struct nokia_export *export)
{
    static const char *const outside_igps[] = {"connected", "static", "bgp", "other"};
    for (size_t i = 0; i < COUNT_OF(outside_igps); i++)
        lower_source(lowering, instance, export, outside_igps[i], NULL, 0);
    for (size_t i = 0; i < lowering->instances.count; i++) {
        const struct lowered_instance *other = lowering->instances.at[i];
        if (other != instance)
            lower_source(lowering, instance, export,
                         other->protocol == PROTOCOL_ISIS ? "isis" : "ospf", other, 0);
    }
    if (export->levels == ALL_LEVELS)
        lower_source(lowering, instance, export, "isis", instance, LEVEL_BIT(LEVEL_2));
    if (export->levels == ALL_LEVELS && export->filters_level_1)
        lower_source(lowering, instance, export, "isis", instance, LEVEL_BIT(LEVEL_1));
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        lower_static_default(lowering, instance, export, family);
}
