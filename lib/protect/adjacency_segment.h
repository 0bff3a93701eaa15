/* Which of a router's adjacency SIDs a repair list may hold. */
#ifndef SRKIT_PROTECT_ADJACENCY_SEGMENT_H
#define SRKIT_PROTECT_ADJACENCY_SEGMENT_H

#include "protect/resource.h"

/* Whether the label, one of the near router's, takes a packet over that hop or an equal one. */
bool adjacency_label_steers(const struct protected_resource *resource,
                            const struct adjacency_label *label, struct adjacency hop);
bool adjacency_label_is_better(const struct adjacency_label *label,
                               const struct adjacency_label *than);

#endif
