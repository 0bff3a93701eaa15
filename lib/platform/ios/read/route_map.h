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
/* The BGP label index that the route map gives to a prefix of the router's own; or absent. */
struct word ios_route_map_label_index(struct lowering *lowering, const struct route_maps *maps,
                                      struct word route_map, struct word prefix);
/* `keyword` as lower/redistribution.h spells a protocol. */
struct word ios_source_protocol(struct word keyword);

#endif
