/* SR policies (RFC 9256) as a headend's file configures them. An SR-TE tunnel is a policy without
 * a colour. */
#ifndef SRKIT_MODEL_SR_POLICY_H
#define SRKIT_MODEL_SR_POLICY_H

#include "model/router.h"
#include "model/te.h"

/* RFC 9256, 4. */
enum sr_segment_type {
    SR_SEGMENT_LABEL,     /* type A */
    SR_SEGMENT_PREFIX,    /* C and D */
    SR_SEGMENT_ADJACENCY, /* F and H */
    SR_SEGMENT_ADDRESS,   /* a loopback's, or either end's of a link */
    SR_SEGMENT_NOT_SIMULATED,
};

struct sr_segment {
    enum sr_segment_type type;
    uint32_t index; /* by which the list is ordered */
    uint32_t label;
    struct prefix prefix;        /* or the address */
    struct prefix local, remote; /* an adjacency has one or both */
    bool has_local, has_remote, has_algorithm;
    enum algorithm algorithm;
    const char *not_simulated; /* names its kind */
    struct place place;
};

struct segment_list {
    const char *name;
    ARRAY(struct sr_segment) segments;
    struct place place;
};

struct weighted_list {
    const char *name;
    const struct segment_list *list; /* NULL if none has the name */
    uint32_t weight;
    struct place place;
};

struct binding_sid {
    uint32_t label;
    const struct sr_policy *policy;
    struct place place;
};

enum candidate_type { CANDIDATE_EXPLICIT, CANDIDATE_DYNAMIC, CANDIDATE_CONTROLLER };

struct dynamic_path {
    struct path_constraints constraints;
    bool has_algorithm;
    enum algorithm algorithm;
    uint32_t max_segments; /* 0 for no limit */
};

struct candidate_path {
    enum candidate_type type;
    uint32_t preference, discriminator;
    bool is_secondary;                     /* it yields to the others of its preference */
    const struct binding_sid *binding_sid; /* its own, else its policy's; or NULL */
    ARRAY(struct weighted_list) lists;     /* of an explicit one */
    struct dynamic_path dynamic;
    struct place place;
};

struct sr_policy {
    const char *name;
    bool has_color, has_endpoint;
    uint32_t color;
    struct prefix endpoint;
    bool enabled, drops_upon_invalid;
    bool binding_sid_falls_back;             /* to a dynamic one, if it is taken */
    const struct binding_sid *binding_sid;   /* or NULL */
    ARRAY(struct candidate_path) candidates; /* the most preferred first (RFC 9256, 2.9) */
    struct place place;
};

typedef ARRAY(struct binding_sid) binding_sid_array;

/* All as written. */
struct sr_policies {
    ARRAY(struct segment_list) lists;
    ARRAY(struct sr_policy) policies;
    binding_sid_array binding_sids; /* of the policies and their candidate paths */
    bool damaged;                   /* a schema error may have taken a part away */
};

static inline size_t router_policy_count(const struct router *router)
{
    return router->sr_policies ? router->sr_policies->policies.count : 0;
}

static inline size_t router_segment_list_count(const struct router *router)
{
    return router->sr_policies ? router->sr_policies->lists.count : 0;
}

static inline binding_sid_array router_binding_sids(const struct router *router)
{
    return router->sr_policies ? router->sr_policies->binding_sids : (binding_sid_array){0};
}

/* With a null endpoint, or none, the last segment is the destination (RFC 9256, 2.1). */
bool sr_policy_names_endpoint(const struct sr_policy *policy);
/* Whether the router has the address of the endpoint. */
bool sr_policy_ends_at(const struct sr_policy *policy, const struct router *router);

/* Whether one of the list's segments is that label, as written. `list` may be NULL. */
bool segment_list_names_label(const struct segment_list *list, uint32_t label);

#endif
