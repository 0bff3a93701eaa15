/* The steps of topology_build(), in order. */
#ifndef SRKIT_TOPOLOGY_BUILD_H
#define SRKIT_TOPOLOGY_BUILD_H

#include "topology/topology.h"

void topology_find_subnets(struct topology *topology);
void topology_form_links(struct topology *topology);
void topology_find_far_ends(struct topology *topology);
void topology_find_borders_and_islands(struct topology *topology);
void topology_form_flooding_scopes(struct topology *topology);
void topology_form_flex_topologies(struct topology *topology);
void topology_form_igp_domains(struct topology *topology);
/* It needs none of the others, and so runs beside the first. */
void topology_list_local_prefixes(struct topology *topology, struct arena *arena);

#endif
