/* Links' traffic-engineering attributes, and the constraints by which flexible algorithms and the
 * dynamic paths of SR policies choose among links. Bandwidths are in kbit/s, and delays in
 * microseconds. */
#ifndef SRKIT_MODEL_TE_H
#define SRKIT_MODEL_TE_H

#include "model/igp.h"

/* RFC 9350, 5.1 and RFC 9843, 2. Any number from 128 on is user-defined. */
enum metric_type {
    METRIC_TYPE_IGP,
    METRIC_TYPE_MIN_DELAY,
    METRIC_TYPE_TE,
    METRIC_TYPE_BANDWIDTH,
    METRIC_TYPE_FIRST_USER_DEFINED = 128,
};

/* Colours, as the positions of their bits, or SRLGs. Sorted. */
typedef ARRAY(uint32_t) group_set;

struct link_metric {
    enum metric_type type;
    uint32_t value;
};

struct link_attributes {
    ARRAY(struct link_metric) metrics; /* all but the IGP's */
    bool measures_delay; /* without a written one, it has a delay that no file holds */
    uint64_t bandwidth;  /* 0 if it is not written */
    group_set colours;
    struct place place;
};

struct colour_constraints {
    group_set exclude_any, include_any, include_all;
};

struct path_constraints {
    enum metric_type metric_type;
    struct colour_constraints colours, reverse_colours;
    group_set exclude_srlgs;
    uint64_t min_bandwidth;
    uint32_t max_delay;
    bool has_max_delay;
    const char *not_simulated; /* the name of a further constraint, or NULL */
};

/* One direction of a link. */
struct te_link {
    const struct circuit *circuit;
    const struct link_attributes *attributes, *reverse; /* of each end; NULL where there are none */
};

/* In the order of the tests: RFC 9350, 13; RFC 9843, 6; RFC 9917, 11. */
enum link_verdict {
    LINK_KEPT,
    LINK_HAS_EXCLUDED_COLOUR,
    LINK_HAS_EXCLUDED_SRLG,
    LINK_LACKS_ANY_COLOUR,
    LINK_LACKS_A_COLOUR,
    LINK_LACKS_METRIC,
    LINK_HAS_LOW_BANDWIDTH,
    LINK_HAS_HIGH_DELAY,
    LINK_FAILS_IN_REVERSE,
    /* No test is known to prune it, but a test or its metric needs what no file holds. */
    LINK_DELAY_IS_UNKNOWN,
    LINK_BANDWIDTH_IS_UNKNOWN,
};

static inline bool link_verdict_is_unknown(enum link_verdict verdict)
{
    return verdict >= LINK_DELAY_IS_UNKNOWN;
}

/* Whether the constraints prune the link. `metric` comes in as the metric to use if the link writes
 * none of their type, or METRIC_NONE, and goes out as the link's. For METRIC_TYPE_IGP, pass the
 * IGP's. The caller must heed `not_simulated`. */
#define METRIC_NONE UINT32_MAX
enum link_verdict te_link_judge(struct te_link link, const struct path_constraints *constraints,
                                uint32_t *metric);

/* A clause about the link, such as "has an excluded colour". */
const char *link_verdict_text(enum link_verdict verdict);

/* The written bandwidth, else the interface's speed, else 0. */
uint64_t te_link_bandwidth(struct te_link link);
/* A router advertises its port's speed, which its CLI need not show. */
bool te_link_hides_bandwidth(struct te_link link);

/* `attributes` may be NULL. */
bool link_attributes_metric(const struct link_attributes *attributes, enum metric_type type,
                            uint32_t *value);

bool path_constraints_equal(const struct path_constraints *a, const struct path_constraints *b);

struct metric_type_text {
    char text[32];
};
/* "delay", "TE metric", "generic metric 128" and so on. */
struct metric_type_text metric_type_text(enum metric_type type);

#endif
