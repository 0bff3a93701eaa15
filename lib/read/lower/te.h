/* Lowers links' TE attributes, and the flexible algorithms and constraints that go by them.
 * As in igp.h, an absent word is a setting that is not made. Bandwidths are in kbit/s, and delays
 * in microseconds. */
#ifndef SRKIT_READ_LOWER_TE_H
#define SRKIT_READ_LOWER_TE_H

#include "read/lower/lower.h"

struct link_settings {
    struct word te_metric, min_delay, bandwidth;
    struct word measures_delay;
};

struct constraint_settings {
    struct word metric_type; /* igp, min-delay, te, bandwidth, or 128 to 255 */
    struct word min_bandwidth, max_delay;
    struct word not_simulated; /* the name of a further constraint */
};

struct flex_algo_settings {
    struct word algorithm;
    bool participates;
    struct word no_fast_reroute;
    struct word advertises_definition; /* without it, the rest has no effect */
    struct word priority, prefix_metric, reference_bandwidth, granularity, group_mode;
    struct constraint_settings constraints;
};

/* A metric type as the settings take it, from the usual words for it, such as delay or te-metric.
 */
struct word lower_metric_type(struct word type);

/* Names must come before their uses. */
void lower_admin_group_name(struct lowering *lowering, struct word name, struct word bit);
/* Adds a colour, by name or bit, to a leaf-list: "admin-group" of a link's attributes, or such as
 * "exclude-any" or "include-all-reverse" of constraints. `parent` may be NULL. */
void lower_admin_group(struct lowering *lowering, struct node *parent, const char *list,
                       struct word colour);
/* The same for each bit of a hexadecimal mask. */
void lower_admin_group_mask(struct lowering *lowering, struct node *parent, const char *list,
                            struct word mask);

/* Each of these three returns the node that takes the colours, or NULL. */

/* What SR policies go by. */
struct node *lower_te_link(struct lowering *lowering, struct word interface,
                           const struct link_settings *attributes);
/* What flexible algorithms go by. Where a platform uses TE's attributes for them, give both. */
struct node *lower_flex_algo_link(struct lowering *lowering, struct node *circuit, struct word at,
                                  const struct link_settings *attributes);
struct node *lower_flex_algo(struct lowering *lowering, const struct lowered_instance *instance,
                             const struct flex_algo_settings *settings);

/* `link` and `constraints` may be NULL. */
void lower_generic_metric(struct lowering *lowering, struct node *link, struct word type,
                          struct word value);
void lower_excluded_srlg(struct lowering *lowering, struct node *constraints, struct word srlg);
void lower_constraints(struct lowering *lowering, struct node *parent,
                       const struct constraint_settings *constraints);

#endif
