/* What IOS XR, IOS XE and FRRouting spell alike in flexible algorithms. */
#ifndef SRKIT_PLATFORM_IOS_WRITE_FLEX_ALGOS_H
#define SRKIT_PLATFORM_IOS_WRITE_FLEX_ALGOS_H

#include "render/vendor_config.h"

void ios_write_affinity_maps(struct snippet *out, const struct igp_process *process);
/* Writes a definition's colours, inside its `flex-algo`. */
typedef void affinity_writer(struct snippet *out, const struct igp_process *process,
                             const struct path_constraints *constraints);
/* A line for each rule, with all its names. */
affinity_writer ios_write_affinities;
/* The lines inside `flex-algo`. */
void ios_write_flex_algo(struct snippet *out, const struct igp_process *process,
                         const struct flex_algo *flex_algo, affinity_writer *write_affinities);
/* The names and all `flex-algo` blocks, inside the process, as Cisco has them. */
void ios_write_flex_algos(struct snippet *out, const struct igp_process *process,
                          affinity_writer *write_affinities);
/* `performance-measurement`, for the links of all processes. */
void ios_write_delays(struct snippet *out, const struct vendor_config *config);
/* " algorithm 128", or "" if it is not flexible. */
const char *ios_algorithm_words(struct snippet *out, enum algorithm algorithm);

#endif
