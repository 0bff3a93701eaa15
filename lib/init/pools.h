/* Guesses the pools that a network's indexes were taken from. */
#ifndef SRKIT_INIT_POOLS_H
#define SRKIT_INIT_POOLS_H

#include "model/project.h"
#include "topology/topology.h"

/* By family and algorithm. Each lies inside every SRGB. */
pool_array pools_infer(const struct topology *topology, struct arena *arena);

#endif
