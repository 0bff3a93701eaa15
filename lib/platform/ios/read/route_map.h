/* Route maps, as IOS XE, EOS and FRRouting spell them. One that nothing here is asked about gets no
 * finding. */
#ifndef SRKIT_PLATFORM_IOS_READ_ROUTE_MAP_H
#define SRKIT_PLATFORM_IOS_READ_ROUTE_MAP_H

#include "read/cli/statement.h"
#include "read/lower/redistribution.h"

/* For the top mode to INCLUDE. It has the prefix lists too. */
extern const struct form ios_route_maps[];

/* A router's route maps, and what its platform makes of a name that is not defined. */
struct route_maps {
    const struct statement *top;
    bool undefined_map_accepts;
    bool undefined_list_matches;
};

/* lower_redistribution(), with the terms and the default action of a route map. With an absent
 * `route_map` it has none. */
struct node *ios_lower_redistribution(struct lowering *lowering, const struct route_maps *maps,
                                      const struct lowered_instance *instance,
                                      struct redistribution_settings settings,
                                      struct word route_map);

/* For label_index.c. The caller frees each vector. */
typedef VEC(const struct statement *) clause_vec;
/* In order. The map counts as read from then on. */
clause_vec ios_route_map_clauses(struct lowering *lowering, const struct route_maps *maps,
                                 struct word name);
bool ios_route_map_is_read(const struct lowering *lowering, const char *name);
/* The values of all the clause's statements of that name. */
word_vec ios_clause_values(const struct statement *clause, const char *name);
/* By family: the name of the statement that matches prefix lists. */
extern const char *const ios_list_matches[];
bool ios_clause_names_lists(const struct statement *clause);

#endif
