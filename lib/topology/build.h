/* The steps of topology_build(), in order. */
#ifndef SRKIT_TOPOLOGY_BUILD_H
#define SRKIT_TOPOLOGY_BUILD_H

#include "topology/topology.h"

void topology_find_segments(struct topology *topology);
void topology_form_links(struct topology *topology);
void topology_assess_failures(struct topology *topology);
void topology_form_floods(struct topology *topology);
void topology_form_realms(struct topology *topology);
void topology_list_ownerships(struct topology *topology);

#endif
