/* A prefix that a router is known to pass on from another level, area or protocol. Link-state dumps
 * show these; for a configuration, srkit derives them. */
#ifndef SRKIT_MODEL_READVERTISED_H
#define SRKIT_MODEL_READVERTISED_H

#include "model/igp.h"

struct readvertised_prefix {
    struct prefix prefix;
    const struct instance *instance; /* that advertises it */
    enum level level;                /* LEVEL_2 for OSPF */
    bool has_area;                   /* without one, it goes into all of an OSPF instance's */
    uint32_t area;
    enum external_type external;
    uint32_t metric;
    bool is_node;
    prefix_sid_array sids;
};

#endif
