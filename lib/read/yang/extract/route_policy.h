/* Reads route policies into the model: of a bound document, or for a reader that must ask one
 * while it lowers a config. A policy or a prefix set is read only if something names it. */
#ifndef SRKIT_READ_YANG_EXTRACT_ROUTE_POLICY_H
#define SRKIT_READ_YANG_EXTRACT_ROUTE_POLICY_H

#include "base/map.h"
#include "model/route_policy.h"

#define POLICY_MODULE "ietf-routing-policy"

extern const char *const unknown_part_names[];

/* Set `arena`, and zero the rest. */
struct policy_library {
    struct arena *arena;
    struct binder *binder;           /* NULL while a config is being lowered */
    const struct instance *instance; /* each gets its own copy of a policy */
    struct map names;
    VEC(const struct route_policy *) read; /* so far */
    size_t depth;
};

/* Files an entry of policy-definition or prefix-set under its name. */
void policy_library_add(struct policy_library *library, struct node *entry);
/* `kind` is "policy", or the mode of a prefix set. NULL if there is none. */
struct node *policy_library_find(const struct policy_library *library, const char *kind,
                                 const char *name);
/* The node's own terms, and then a call of each policy that it names. */
const struct route_policy *extract_policy_chain(struct policy_library *library, struct node *chain);
void policy_library_free(struct policy_library *library);

#endif
