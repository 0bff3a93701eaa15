/* Flexible algorithms (RFC 9350), as one IGP instance configures them. */
#ifndef SRKIT_MODEL_FLEX_ALGO_H
#define SRKIT_MODEL_FLEX_ALGO_H

#include "model/te.h"

struct flex_algo_definition {
    const struct instance *instance; /* that advertises it */
    uint8_t priority;
    struct path_constraints constraints;
    bool prefix_metric;                        /* the M flag */
    uint64_t reference_bandwidth, granularity; /* kbit/s; 0 if not written */
    bool group_mode;
    struct place place;
};

struct flex_algo {
    enum algorithm algorithm;
    bool participates, fast_reroute;
    const struct flex_algo_definition *definition; /* NULL if it advertises none */
    struct place place;
};

struct colour_name {
    const char *name;
    uint32_t bit;
    struct place place;
};

struct flex_algos {
    ARRAY(struct flex_algo) algorithms;     /* in order */
    ARRAY(struct colour_name) colour_names; /* its router's */
};

/* What the instance configures for the algorithm, or NULL. */
const struct flex_algo *instance_flex_algo(const struct instance *instance,
                                           enum algorithm algorithm);

/* Whether it is configured to, or the algorithm is not flexible. `instance` may be NULL. */
bool instance_may_take_part(const struct instance *instance, enum algorithm algorithm);

/* Whether they give the same paths, whatever their priorities. */
bool flex_algo_definitions_equal(const struct flex_algo_definition *a,
                                 const struct flex_algo_definition *b);

#endif
