/* A clause matches a route if each kind of `match` in it does, with any of its values. The first
 * clause that matches decides, and a route that none matches is rejected. A clause becomes one term
 * for each prefix list that it names. */
#include "platform/ios/read/route_map.h"

#include "platform/ios/read/prefix_list.h"
#include "read/lower/interfaces.h"

enum { DEFAULT_SEQUENCE = 10, MOST_TERMS_AND_PREFIXES = 100000 };

static const struct form clause_forms[] = {
    READ("match ip address prefix-list (<LIST>)*"),
    READ("match ipv6 address prefix-list (<LIST>)*"),
    READ("match tag (<TAG:number>)*"),
    READ("match interface (<NAME:interface>)*"),
    READ("match source-protocol (<PROTOCOL:connected|static|bgp|isis|ospf>)*"),
    READ("match route-type (<LEVEL:level-1|level-2>)*"),
    READ("match isis level <LEVEL:level-1|level-2>"),
    READ("match <OTHER> ..."),
    READ("set tag <tag:number>"),
    READ("set metric <metric:number>"),
    READ("set label-index <index:number>"),
    READ("set segment-index <index:number>"),
    READ("set <OTHER> ..."),
    READ("<OTHER:continue|on-match|call|sub-route-map> ..."),
    HARMLESS("description | set (community | extcommunity | large-community | comm-list | "
             "large-comm-list | extcomm-list | local-preference | as-path | origin | weight | "
             "aggregator | atomic-aggregate | originator-id | dampening | aigp-metric | mpls-label "
             "| src)"),
    OTHERS_HARMLESS,
};

const struct form ios_route_maps[] = {
    BLOCK("route-map <NAME> [<action:permit|deny>] [<SEQUENCE:number>]", clause_forms),
    INCLUDE(ios_prefix_lists),
    OTHERS_HARMLESS,
};

const char *const ios_list_matches[] = {"match ip address prefix-list",
                                        "match ipv6 address prefix-list"};

struct flattening {
    struct lowering *lowering;
    const struct route_maps *maps;
    struct node *redistribution;
    bool is_of_connected;
    size_t size; /* terms and prefixes so far */
};

static int by_sequence(const void *left, const void *right)
{
    const struct statement *const *a = left, *const *b = right;
    return ORDER(word_number(statement_word(*a, "SEQUENCE"), DEFAULT_SEQUENCE),
                 word_number(statement_word(*b, "SEQUENCE"), DEFAULT_SEQUENCE));
}

/* The owner, in lowering->nodes, of the names of the route maps that have been read. */
static const char maps_read[] = "route maps";

clause_vec ios_route_map_clauses(struct lowering *lowering, const struct route_maps *maps,
                                 struct word name)
{
    clause_vec clauses = {0};
    if (!name.text)
        return clauses;
    *map_slot(&lowering->nodes, maps_read, name.text) = lowering;
    FOR_EACH_STATEMENT(clause, maps->top, "route-map")
        if (word_is(statement_word(clause, "NAME"), name.text))
            vec_push(&clauses, clause);
    vec_sort(&clauses, by_sequence);
    return clauses;
}

word_vec ios_clause_values(const struct statement *clause, const char *name)
{
    word_vec values = {0};
    FOR_EACH_STATEMENT(match, clause, name)
        for (size_t i = 0; i < match->words.count; i++)
            if (match->words.at[i].is_key)
                vec_push(&values, match->words.at[i]);
    return values;
}

bool ios_route_map_is_read(const struct lowering *lowering, const char *name)
{
    return map_find(&lowering->nodes, maps_read, name);
}

static unsigned levels_of(const struct statement *clause, const char *name)
{
    unsigned levels = 0;
    FOR_EACH_STATEMENT(match, clause, name)
        levels |= (statement_has(match, "level-1") ? LEVEL_BIT(LEVEL_1) : 0) |
                  (statement_has(match, "level-2") ? LEVEL_BIT(LEVEL_2) : 0);
    return levels;
}

bool ios_clause_names_lists(const struct statement *clause)
{
    return statement_find(clause, ios_list_matches[FAMILY_IPV4]) ||
           statement_find(clause, ios_list_matches[FAMILY_IPV6]);
}

/* Only of a connected route is the interface known beforehand. */
static struct word first_not_simulated(const struct flattening *flattening,
                                       const struct statement *clause)
{
    static const char *const names[] = {"match", "set", ""};
    bool denies = statement_has(clause, "deny");
    for (size_t i = 0; i < (denies ? 1 : COUNT_OF(names)); i++) {
        struct word other = statement_value(clause, names[i], "OTHER");
        if (other.text)
            return word_at(lower_text(flattening->lowering, "%s%s%.40s", names[i],
                                      *names[i] ? " " : "", other.text),
                           other);
    }
    struct word at = statement_place(clause, "match interface");
    return at.text && (!flattening->is_of_connected || ios_clause_names_lists(clause))
               ? word_at("match interface", at)
               : (struct word){0};
}

static void lower_values(struct lowering *lowering, struct node *term, const char *list,
                         word_vec values)
{
    for (size_t i = 0; i < values.count; i++)
        lower_term_value(lowering, term, list, values.at[i]);
    vec_free(&values);
}

static struct node *add_term(struct flattening *flattening, const struct statement *clause,
                             struct word not_simulated)
{
    struct lowering *lowering = flattening->lowering;
    struct word at = statement_start(clause);
    struct node *term = lower_term(
        lowering, flattening->redistribution,
        &(struct term_settings){
            .at = at,
            .from_levels =
                levels_of(clause, "match route-type") | levels_of(clause, "match isis level"),
            .not_simulated = word_or(not_simulated, first_not_simulated(flattening, clause)),
            .set_tag = statement_value(clause, "set tag", "tag"),
            .set_metric = statement_value(clause, "set metric", "metric"),
            .set_index = statement_value(clause, "set segment-index", "index"),
            .action = word_at(statement_has(clause, "deny") ? "reject" : "accept", at)});
    lower_values(lowering, term, "tag", ios_clause_values(clause, "match tag"));
    lower_values(lowering, term, "protocol", ios_clause_values(clause, "match source-protocol"));
    flattening->size++;
    return term;
}

static void warn_undefined(struct lowering *lowering, const char *kind, struct word name,
                           bool passes_all)
{
    lower_unread_warning(lowering, name,
                         "the %s '%.60s' is not defined, so it is taken to permit %s", kind,
                         name.text, passes_all ? "every route" : "no route");
}

static void add_list_term(struct flattening *flattening, const struct statement *clause,
                          enum family family, struct word name)
{
    struct lowering *lowering = flattening->lowering;
    const struct route_maps *maps = flattening->maps;
    const struct prefix_list *list = ios_find_prefix_list(lowering, maps->top, family, name.text);
    if (!list) {
        warn_undefined(lowering, "prefix list", name, maps->undefined_list_matches);
        if (maps->undefined_list_matches)
            add_term(flattening, clause, (struct word){0});
    } else if (list->source.text) {
        add_term(flattening, clause, word_at("a prefix list in another file", list->source));
    } else if ((flattening->size += list->entries.count) > MOST_TERMS_AND_PREFIXES) {
        add_term(flattening, clause, word_at("more than 100000 prefixes", name));
    } else {
        ios_lower_prefix_list(lowering, add_term(flattening, clause, (struct word){0}), list);
    }
}

static void add_interface_term(struct flattening *flattening, const struct statement *clause,
                               struct word name)
{
    struct lowering *lowering = flattening->lowering;
    const struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    if (!interface || !interface->addresses.count)
        return;
    struct node *term = add_term(flattening, clause, (struct word){0});
    for (size_t i = 0; i < interface->addresses.count; i++)
        lower_term_prefix(lowering, term,
                          lower_prefix_word(lowering, interface->addresses.at[i], name),
                          (struct word){0}, (struct word){0}, false);
}

static void flatten_clause(struct flattening *flattening, const struct statement *clause)
{
    if (ios_clause_names_lists(clause)) {
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            word_vec names = ios_clause_values(clause, ios_list_matches[family]);
            for (size_t i = 0; i < names.count; i++)
                add_list_term(flattening, clause, family, names.at[i]);
            vec_free(&names);
        }
    } else if (flattening->is_of_connected && statement_find(clause, "match interface")) {
        word_vec names = ios_clause_values(clause, "match interface");
        for (size_t i = 0; i < names.count; i++)
            add_interface_term(flattening, clause, names.at[i]);
        vec_free(&names);
    } else {
        add_term(flattening, clause, (struct word){0});
    }
}

struct node *ios_lower_redistribution(struct lowering *lowering, const struct route_maps *maps,
                                      const struct lowered_instance *instance,
                                      struct redistribution_settings settings,
                                      struct word route_map)
{
    clause_vec clauses = ios_route_map_clauses(lowering, maps, route_map);
    if (route_map.text && !clauses.count)
        warn_undefined(lowering, "route map", route_map, maps->undefined_map_accepts);
    if (route_map.text && (clauses.count || !maps->undefined_map_accepts))
        settings.rejects_by_default = route_map;
    struct flattening flattening = {lowering, maps,
                                    lower_redistribution(lowering, instance, &settings),
                                    .is_of_connected = word_is(settings.protocol, "connected")};
    for (size_t i = 0; i < clauses.count; i++)
        flatten_clause(&flattening, clauses.at[i]);
    vec_free(&clauses);
    return flattening.redistribution;
}
