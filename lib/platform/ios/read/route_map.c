/* A clause matches a route if each kind of `match` in it does, with any of its values. The first
 * clause that matches decides, and a route that none matches is rejected. A clause becomes one
 * statement for each prefix list that it names. */
#include "platform/ios/read/route_map.h"

#include "platform/ios/read/prefix_list.h"
#include "read/cli/lookup.h"
#include "read/lower/bgp.h"

enum { DEFAULT_SEQUENCE = 10 };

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

static const char *const list_matches[] = {"match ip address prefix-list",
                                           "match ipv6 address prefix-list"};
/* The owner, in lowering->nodes, of the clauses of each route map that has been read. */
static const char maps_read[] = "route maps";

struct route_map_lowering {
    struct lowering *lowering;
    const struct route_maps *maps;
    struct node *policy;
    bool is_for_bgp; /* then only its indexes matter, and it gets no warning */
};

static const statement_array *clauses_of(struct lowering *lowering, const struct route_maps *maps,
                                         struct word name)
{
    void **known = map_slot(&lowering->nodes, maps_read, name.text);
    if (!*known) {
        statement_array clauses = lookup_in_order(
            lowering, maps->top,
            (struct numbering){"route-map", name.text, "SEQUENCE", .usual = DEFAULT_SEQUENCE});
        *known = arena_copy(lowering->document->arena, &clauses, 1, sizeof clauses);
    }
    return *known;
}

static struct word label_index_of(const struct statement *clause)
{
    return word_or(statement_value(clause, "set label-index", "index"),
                   statement_value(clause, "set segment-index", "index"));
}

static struct word name_other(struct lowering *lowering, const struct statement *clause,
                              const char *name)
{
    struct word other = statement_value(clause, name, "OTHER");
    return other.text
               ? word_at(lower_text(lowering, "%s%s%.40s", name, *name ? " " : "", other.text),
                         other)
               : other;
}

/* After a `continue` or the like, a later clause may decide, as if this one had not matched. */
static void lower_unknown_parts(struct lowering *lowering, struct node *statement,
                                const struct statement *clause)
{
    const struct statement *acting = statement_has(clause, "deny") ? NULL : clause;
    struct word match = name_other(lowering, clause, "match"),
                jump = name_other(lowering, acting, ""),
                interface = statement_place(clause, "match interface");
    if (interface.text)
        lower_unknown_part(lowering, statement, UNKNOWN_IF_LEARNT,
                           word_at("match interface", interface));
    lower_unknown_part(lowering, statement,
                       match.text || jump.text ? UNKNOWN_CONDITION : UNKNOWN_ATTRIBUTE,
                       word_or(match, word_or(name_other(lowering, acting, "set"), jump)));
}

static struct node *add_statement(const struct route_map_lowering *map,
                                  const struct statement *clause)
{
    static const struct {
        const char *match, *list;
    } conditions[] = {{"match tag", "tag"},
                      {"match source-protocol", "protocol"},
                      {"match interface", "interface"},
                      {"match route-type", "from-level"},
                      {"match isis level", "from-level"}};
    struct lowering *lowering = map->lowering;
    struct word at = statement_start(clause);
    struct node *statement = lower_policy_statement(lowering, map->policy, at);
    for (size_t i = 0; i < COUNT_OF(conditions); i++)
        FOR_EACH_STATEMENT(match, clause, conditions[i].match)
            FOR_EACH_IN(struct word, word, match->words)
                if (word->is_key)
                    lower_condition(lowering, statement, conditions[i].list,
                                    word_is(*word, "level-1")   ? word_at("1", *word)
                                    : word_is(*word, "level-2") ? word_at("2", *word)
                                                                : *word);
    lower_actions(lowering, statement,
                  (struct policy_actions){
                      statement_value(clause, "set tag", "tag"),
                      statement_value(clause, "set metric", "metric"),
                      map->is_for_bgp ? label_index_of(clause)
                                      : statement_value(clause, "set segment-index", "index"),
                      .result = word_at(statement_has(clause, "deny") ? "reject" : "accept", at)});
    lower_unknown_parts(lowering, statement, clause);
    return statement;
}

static void warn_undefined(struct lowering *lowering, const char *kind, struct word name,
                           bool passes_all)
{
    lower_unread_warning(lowering, name,
                         "the %s '%.60s' is not defined, so it is taken to permit %s", kind,
                         name.text, passes_all ? "every route" : "no route");
}

static void add_list_statement(const struct route_map_lowering *map, const struct statement *clause,
                               enum family family, struct word name)
{
    struct lowering *lowering = map->lowering;
    const struct statement *list = ios_find_prefix_list(lowering, map->maps->top, family, name);
    struct word source = statement_place(list, "source");
    if (!list && !map->is_for_bgp)
        warn_undefined(lowering, "prefix list", name, map->maps->undefined_list_matches);
    if (!list && !map->maps->undefined_list_matches)
        return;
    struct node *statement = add_statement(map, clause);
    if (map->is_for_bgp)
        lower_condition(lowering, statement, "address-family", word_at(family_word(family), name));
    if (source.text)
        lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                           word_at("a prefix list in another file", source));
    else if (list && !lower_prefix_set(lowering, statement, name, list, ios_read_prefix_list))
        lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                           word_at(POLICY_PAST_LIMIT, name));
}

static void lower_clause(const struct route_map_lowering *map, const struct statement *clause)
{
    if (!statement_find(clause, list_matches[FAMILY_IPV4]) &&
        !statement_find(clause, list_matches[FAMILY_IPV6]))
        add_statement(map, clause);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        FOR_EACH_STATEMENT(match, clause, list_matches[family])
            FOR_EACH_IN(struct word, word, match->words)
                if (word->is_key)
                    add_list_statement(map, clause, family, *word);
}

static struct node *lower_route_map(struct route_map_lowering map, const statement_array *clauses,
                                    struct word name)
{
    if (map.is_for_bgp)
        name.text = lower_text(map.lowering, "%s for BGP", name.text);
    map.policy = lower_route_policy(map.lowering, clauses, name.text, &name);
    for (size_t i = 0; map.policy && i < clauses->count; i++)
        lower_clause(&map, clauses->at[i]);
    return lower_chain_add(map.lowering, NULL, name);
}

void ios_lower_redistribution(struct lowering *lowering, const struct route_maps *maps,
                              const struct lowered_instance *instance,
                              struct redistribution_settings settings, struct word route_map)
{
    const statement_array *clauses = route_map.text ? clauses_of(lowering, maps, route_map) : NULL;
    if (clauses && clauses->count)
        settings.chain = lower_route_map((struct route_map_lowering){lowering, .maps = maps},
                                         clauses, route_map);
    else if (clauses)
        warn_undefined(lowering, "route map", route_map, maps->undefined_map_accepts);
    if (clauses && (clauses->count || !maps->undefined_map_accepts))
        settings.rejects_by_default = route_map;
    lower_redistribution(lowering, instance, &settings);
}

struct word ios_route_map_label_index(struct lowering *lowering, const struct route_maps *maps,
                                      struct word route_map, struct word prefix)
{
    struct prefix route;
    if (!route_map.text || !prefix.text || !prefix_parse(prefix.text, &route))
        return (struct word){0};
    const statement_array *clauses = clauses_of(lowering, maps, route_map);
    struct route_map_lowering map = {lowering, maps, .is_for_bgp = true};
    for (size_t i = 0; i < clauses->count; i++)
        if (label_index_of(clauses->at[i]).text)
            return lower_announced_index(lowering, lower_route_map(map, clauses, route_map),
                                         prefix_network(route));
    return (struct word){0};
}

/* Each clause has its map's name once, so a further mention is a use. */
void ios_note_other_label_indexes(struct lowering *lowering, const struct route_maps *maps)
{
    FOR_EACH_STATEMENT(clause, statement_find(maps->top, "router bgp") ? maps->top : NULL,
                       "route-map") {
        struct word name = statement_word(clause, "NAME"), index = label_index_of(clause);
        struct numbering clauses = {"route-map", name.text, .role = "SEQUENCE"};
        if (index.text && !map_find(&lowering->nodes, maps_read, name.text) &&
            lookup_count_mentions(lowering, name.text) >
                lookup_in_order(lowering, maps->top, clauses).count)
            lower_unread_label_index(lowering, index);
    }
}
