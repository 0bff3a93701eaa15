/* The BGP label indexes that route maps set, on EOS and FRRouting. */
#ifndef SRKIT_PLATFORM_IOS_READ_LABEL_INDEX_H
#define SRKIT_PLATFORM_IOS_READ_LABEL_INDEX_H

#include "platform/ios/read/route_map.h"

/* The index that the route map is sure to give a prefix that the router announces; or absent, with
 * a note if it may give one. */
struct word ios_route_map_label_index(struct lowering *lowering, const struct route_maps *maps,
                                      struct word route_map, struct word prefix);
/* Notes an index in a route map that is used, but was not read. It must follow BGP and the IGPs. */
void ios_note_other_label_indexes(struct lowering *lowering, const struct route_maps *maps);

#endif
