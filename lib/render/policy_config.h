/* A router's explicit SR policies, adapted to what a platform's CLI can say. A platform's
 * write/policies.c spells the result. */
#ifndef SRKIT_RENDER_POLICY_CONFIG_H
#define SRKIT_RENDER_POLICY_CONFIG_H

#include "model/sr_policy.h"
#include "render/vendor_config.h"

struct written_list {
    const char *name;
    ARRAY(struct sr_segment) segments;
    struct place place;
};

struct written_share {
    const struct written_list *list;
    uint32_t weight;
};

struct written_candidate {
    uint32_t preference;
    bool is_secondary; /* to the one before it, whose preference it shares */
    ARRAY(struct written_share) shares;
};

struct written_policy {
    const struct sr_policy *policy;
    const char *name;                           /* NULL if it is to go without */
    const struct binding_sid *binding_sid;      /* or NULL */
    ARRAY(struct written_candidate) candidates; /* at least one; the most preferred first */
};

struct policy_config {
    const struct vendor_config *router;
    ARRAY(const struct written_list *) lists; /* those that the policies use */
    ARRAY(struct written_policy) policies;    /* at least one */
};

enum policy_feature {
    POLICY_WEIGHTS = 1 << 0, /* and so several lists in a candidate path */
    POLICY_SHUTDOWN = 1 << 1,
    POLICY_DROP = 1 << 2, /* upon invalid */
    POLICY_IPV6 = 1 << 3,
    POLICY_NAME_IS_OPTIONAL = 1 << 4,
    POLICY_LISTS_ARE_INLINE = 1 << 5,
    POLICY_TUNNELS = 1 << 6, /* it needs no colour, and a path can have a secondary */
};

struct policy_dialect {
    unsigned features;
    size_t longest_name;
    size_t most_segments; /* 0 for no limit */
    struct interval preferences;
    /* Whether a segment other than a label can stand there; NULL if none can. */
    bool (*takes_segment)(const struct segment_list *list, size_t position);
    void (*write)(struct snippet *out, const struct policy_config *config);
};

/* Writes what the router's platform can take, and warns of the rest. */
void write_policies(struct vendor_config *config);

/* For the writers. */

/* The address by which a platform that takes only one names the segment. */
struct prefix sr_segment_address(const struct sr_segment *segment);
/* " weight 3", or "" for the default. */
const char *weight_suffix(struct snippet *out, uint32_t weight);
/* Cautions if the policy's binding SID is not among `labels`, which are called `name`. */
void caution_of_binding_sid(struct snippet *out, const struct written_policy *policy,
                            struct interval labels, const char *name);

#endif
