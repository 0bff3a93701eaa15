/* Route policies (RFC 9067), and the one evaluator that takes a route through them.
 *
 * A policy is a list of terms. Each says which term comes next if the route matches, and which if
 * it does not, so a platform's `if`, `or` and `not` need nothing of their own:
 *
 *   if destination in A and not tag is 5 then      0: in A?   1, otherwise the end
 *     set metric 7                                 1: tag 5?  the end, otherwise 2
 *   endif                                          2: set the metric, and accept by default
 *
 * A further condition is one more route_property, and a further action one more route_setting. */
#ifndef SRKIT_MODEL_ROUTE_POLICY_H
#define SRKIT_MODEL_ROUTE_POLICY_H

#include "model/igp.h"

/* A step is a term, a value or a prefix range, also of a policy that is called. Steps are counted
 * as a policy is read: a call that would pass a limit, or close a loop, is not simulated. */
enum { POLICY_MAX_STEPS = 250000, POLICY_MAX_DEPTH = 32 };
#define POLICY_PAST_LIMIT "more than the limit of steps or nesting"

enum policy_answer { POLICY_NO, POLICY_YES, POLICY_UNKNOWN };

enum route_property {
    PROPERTY_FAMILY,
    PROPERTY_PROTOCOL,
    PROPERTY_INSTANCE,
    PROPERTY_INTERFACE,
    PROPERTY_FROM_LEVEL,
    PROPERTY_TO_PROTOCOL,
    PROPERTY_TO_INSTANCE,
    PROPERTY_TO_LEVEL,
    PROPERTY_COUNT
};

/* What a term's `not_simulated` stands for; see not-simulated-part in srkit-extensions. */
enum unknown_part { UNKNOWN_ANYTHING, UNKNOWN_CONDITION, UNKNOWN_ATTRIBUTE, UNKNOWN_IF_LEARNT };

struct prefix_range {
    struct prefix prefix;
    uint32_t min_length, max_length;
    bool denies;
};
/* The first range that covers a route decides. */
typedef ARRAY(struct prefix_range) prefix_range_array;

struct route_setting {
    bool is_set;
    bool is_in_doubt; /* it depends on what is not known */
    uint32_t value;
    const struct route_policy_term *term; /* that sets it; or NULL */
};

struct route_policy_term {
    /* Each condition matches if it is empty, or if any of its members does. */
    ARRAY(prefix_range_array) prefix_sets;
    ARRAY(uint32_t) tags;
    string_array values[PROPERTY_COUNT];
    bool matches_modified_tag; /* else the one that the route came with */

    struct route_setting tag, metric, index;
    struct route_setting levels; /* the LEVEL_BITs that the route may enter */
    struct route_setting result; /* 1 to accept */
    bool is_final;               /* else a later term may change the result */
    const struct route_policy *call;
    size_t next, otherwise; /* later positions; the count of terms for the end */

    const char *not_simulated; /* names a further condition or action; or NULL */
    enum unknown_part unknown_part;
    const struct instance *instance;
    struct place place, index_place;
    const struct node *node; /* in place of those, while a config is being lowered */
};
typedef VEC(const struct route_policy_term *) policy_term_vec;

struct route_policy {
    ARRAY(struct route_policy_term) terms;
    size_t steps, depth;
    bool may_accept; /* some term accepts, or is not simulated */
};

/* A zeroed member is not known. A property that the route does not have is "". */
struct policy_route {
    const struct prefix *prefix;
    struct route_setting tag;
    const char *properties[PROPERTY_COUNT];
};

struct policy_query {
    struct policy_route route;
    bool accepts_by_default;
    /* To go on past what is unknown, along each branch. Else the first such term ends it. */
    bool follows_all_branches;
    policy_term_vec *matched; /* if not NULL, it gets the terms that the route may match */
};

/* What the branches agree on. A setting that is in doubt is that of the first that has one. */
struct policy_decision {
    enum policy_answer accepts;
    struct route_setting tag, metric, index, levels, result;
    const struct route_policy_term *unknown; /* the first that could not be followed; or NULL */
};

struct policy_decision policy_evaluate(const struct route_policy *policy,
                                       const struct policy_query *query);
enum policy_answer policy_term_matches(const struct route_policy_term *term,
                                       const struct policy_route *route);
/* For a level's property. Unknown for both levels. */
const char *policy_level_property(enum protocol protocol, unsigned levels);

#endif
