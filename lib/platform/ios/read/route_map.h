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

/* lower_redistribution(), through the route map unless that is absent. */
void ios_lower_redistribution(struct lowering *lowering, const struct route_maps *maps,
                              const struct lowered_instance *instance,
                              struct redistribution_settings settings, struct word route_map);
/* The index that the route map is sure to give a prefix that the router announces; or absent, with
 * a note if it may give one. */
struct word ios_route_map_label_index(struct lowering *lowering, const struct route_maps *maps,
                                      struct word route_map, struct word prefix);
/* Notes an index in a route map that is used, but was not read. It must follow BGP and the IGPs. */
void ios_note_other_label_indexes(struct lowering *lowering, const struct route_maps *maps);

#endif
