/* What an instance advertises besides its own interfaces: routes of its other level, of other
 * instances and of connected interfaces, each through a route policy; summaries; a default route.
 */
#ifndef SRKIT_MODEL_REDISTRIBUTION_H
#define SRKIT_MODEL_REDISTRIBUTION_H

#include "model/route_policy.h"

enum source_protocol { FROM_CONNECTED, FROM_STATIC, FROM_BGP, FROM_ISIS, FROM_OSPF, FROM_OTHER };
/* By source_protocol, and then NULL. */
extern const char *const source_protocol_names[];
enum attached_bit { ATTACHED_BIT_ALWAYS, ATTACHED_BIT_NEVER, ATTACHED_BIT_IF_ATTACHED };

struct redistribution_source {
    enum source_protocol protocol;
    const char *instance; /* NULL for every other instance of the protocol */
    uint8_t families, from_levels, to_levels;
    struct route_setting tag, metric;
    enum external_type type;
    bool keeps_sids, accepts_by_default;
    const struct route_policy *policy; /* it may have no terms */
    struct place place;
};

/* What travels with a route, besides its metric and SID. */
struct route_attributes {
    uint32_t tag; /* 0 for none */
    enum external_type external;
    const struct route_policy_term *unknown; /* it exists only if this term lets it; or NULL */
};

/* A prefix that an instance advertises without running on its interface. The circuit is not among
 * the instance's. */
struct redistributed_prefix {
    struct prefix prefix;
    struct route_attributes attributes;
    const struct instance *from; /* NULL if it is connected */
    bool keeps_sids;
    struct circuit circuit;
};

struct isis_summary {
    struct prefix prefix;
    enum level level; /* in which it hides routes */
    struct place place;
};

struct redistribution {
    ARRAY(struct redistribution_source) sources;
    ARRAY(const struct route_policy *) policies; /* theirs, and all that those call */
    ARRAY(struct redistributed_prefix) connected;
    ARRAY(struct isis_summary) summaries;
    uint8_t default_families; /* FAMILY_BITs of the default routes that it originates */
    enum attached_bit attached_bit;
    bool ignores_attached_bit;
};

/* A route that an instance might advertise. Levels count only in IS-IS. */
struct offered_route {
    struct prefix prefix;
    uint32_t tag;
    const struct instance *from; /* NULL if it is connected */
    enum level from_level, to_level;
    const struct interface *interface; /* of a connected one */
};

struct policy_result {
    const struct redistribution_source *source; /* NULL if none is for such a route */
    bool accepts;                               /* or may, if `unknown` is set */
    uint32_t tag;
    struct route_setting metric;
    const struct route_policy_term *unknown, *sets_index; /* or NULL */
};

/* The first of the instance's sources that takes the route or, if none does, that is for it. */
struct policy_result redistribution_decide(const struct instance *into, struct offered_route route);

/* Whether some source names `from`, which may be the instance itself. */
bool instance_redistributes(const struct instance *into, const struct instance *from);
/* Whether some source passes level-2 routes into level 1. */
bool instance_leaks(const struct instance *instance);
/* The summary that hides the prefix in that level, or NULL. */
const struct isis_summary *instance_summary_over(const struct instance *instance, enum level level,
                                                 struct prefix prefix);
/* Of a route that the policy has accepted, and that had `cost` where it came from. */
uint32_t redistributed_metric(const struct instance *into, struct policy_result result,
                              uint64_t cost);

/* Those of its prefixes. A NULL circuit has none. */
struct route_attributes circuit_route_attributes(const struct circuit *circuit);

#endif
