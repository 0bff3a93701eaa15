#include "platform/ios/read/label_index.h"

#include "platform/ios/read/prefix_list.h"
#include "read/cli/lookup.h"
#include "read/lower/bgp.h"
#include "read/lower/interfaces.h"

/* In this order, MIN() is "and", and MAX() is "or". */
enum match { MATCH_NO, MATCH_MAYBE, MATCH_YES };

static struct word label_index_of(const struct statement *clause)
{
    return word_or(statement_value(clause, "set label-index", "index"),
                   statement_value(clause, "set segment-index", "index"));
}

static enum match match_list(const struct route_maps *maps, const struct prefix_list *list,
                             struct prefix route)
{
    if (list && list->source.text)
        return MATCH_MAYBE;
    bool permits = list ? ios_prefix_list_permits(list, route) : maps->undefined_list_matches;
    return permits ? MATCH_YES : MATCH_NO;
}

static enum match match_lists(struct lowering *lowering, const struct route_maps *maps,
                              const struct statement *clause, struct prefix route)
{
    word_vec names = ios_clause_values(clause, ios_list_matches[route.family]);
    enum match any = ios_clause_names_lists(clause) ? MATCH_NO : MATCH_YES;
    FOR_EACH_IN(struct word, name, names) {
        enum match match = match_list(
            maps, ios_find_prefix_list(lowering, maps->top, route.family, name->text), route);
        any = MAX(any, match);
    }
    vec_free(&names);
    return any;
}

static bool interfaces_hold(struct lowering *lowering, const struct statement *clause,
                            struct prefix route)
{
    word_vec names = ios_clause_values(clause, "match interface");
    bool holds = false;
    FOR_EACH_IN(struct word, name, names) {
        const struct lowered_interface *interface = lower_find_interface(lowering, name->text);
        holds |= interface && lowered_interface_has_subnet(interface, route);
    }
    vec_free(&names);
    return holds;
}

/* Only of a connected route does the file tell where it comes from. */
static enum match match_origin(struct lowering *lowering, const struct statement *clause,
                               struct prefix route)
{
    const struct statement *protocols = statement_find(clause, "match source-protocol");
    bool names_interfaces = statement_find(clause, "match interface"),
         names_levels = statement_find(clause, "match route-type") ||
                        statement_find(clause, "match isis level"),
         takes_connected = !protocols;
    if (!protocols && !names_interfaces && !names_levels)
        return MATCH_YES;
    if (!lower_is_connected(lowering, route))
        return MATCH_MAYBE;
    for (; protocols; protocols = statement_next(protocols))
        takes_connected |= statement_has(protocols, "connected");
    return takes_connected && !names_levels &&
                   (!names_interfaces || interfaces_hold(lowering, clause, route))
               ? MATCH_YES
               : MATCH_NO;
}

static enum match match_clause(struct lowering *lowering, const struct route_maps *maps,
                               const struct statement *clause, struct prefix route)
{
    enum match lists = match_lists(lowering, maps, clause, route),
               origin = match_origin(lowering, clause, route),
               others = statement_find(clause, "match") || statement_find(clause, "match tag")
                            ? MATCH_MAYBE
                            : MATCH_YES;
    return MIN(MIN(lists, origin), others);
}

struct word ios_route_map_label_index(struct lowering *lowering, const struct route_maps *maps,
                                      struct word route_map, struct word prefix)
{
    struct label_index_ways ways = {0};
    struct prefix route;
    bool is_decided = false;
    if (!prefix.text || !prefix_parse(prefix.text, &route))
        return ways.index;
    clause_vec clauses = ios_route_map_clauses(lowering, maps, route_map);
    for (size_t i = 0; !is_decided && i < clauses.count; i++) {
        const struct statement *clause = clauses.at[i];
        enum match match = match_clause(lowering, maps, clause, prefix_network(route));
        bool denies = statement_has(clause, "deny"),
             jumps = !denies && statement_find(clause, ""); /* by continue, call or the like */
        if (match == MATCH_NO)
            continue;
        label_index_add_way(&ways, denies ? (struct word){0} : label_index_of(clause));
        is_decided = match == MATCH_YES && !jumps;
    }
    ways.is_in_doubt |= !is_decided;
    vec_free(&clauses);
    return lower_sure_label_index(lowering, ways);
}

/* Each clause has its map's name once, so a further mention is a use. */
void ios_note_other_label_indexes(struct lowering *lowering, const struct route_maps *maps)
{
    FOR_EACH_STATEMENT(clause, statement_find(maps->top, "router bgp") ? maps->top : NULL,
                       "route-map") {
        struct word name = statement_word(clause, "NAME"), index = label_index_of(clause);
        if (!index.text || ios_route_map_is_read(lowering, name.text))
            continue;
        clause_vec clauses = ios_route_map_clauses(lowering, maps, name);
        if (lookup_count_mentions(lowering, name.text) > clauses.count)
            lower_unread_label_index(lowering, index);
        vec_free(&clauses);
    }
}
