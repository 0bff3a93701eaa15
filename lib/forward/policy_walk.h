/* Walks the valid paths of SR policies through the label tables. A headend checks only a list's
 * first label (RFC 9256, 5.1), so a policy that is up may still lose every packet. */
#ifndef SRKIT_FORWARD_POLICY_WALK_H
#define SRKIT_FORWARD_POLICY_WALK_H

#include "forward/trace.h"

/* In order of gravity. The gravest of the equal-cost branches counts. */
enum list_result {
    LIST_ARRIVES,
    LIST_IS_UNKNOWN,
    LIST_NAMES_DYNAMIC_LABEL,
    LIST_EXCEEDS_MSD,
    LIST_ENDS_ELSEWHERE,
    LIST_DROPS, /* or loops */
};

struct policy_walk {
    enum list_result result;
    const char *problem; /* NULL if it arrives */
    /* It is dropped for lack of a label that another protocol, or a missing file, could supply. */
    bool lacks_entry;
};

/* `path` is one of the headend's valid ones. The text goes into `arena`. */
struct policy_walk policy_walk(struct tables *tables, const struct router *headend,
                               const struct sr_policy *policy, const struct policy_path *path,
                               struct arena *arena);

/* Under the failures of the tables' topology: whether the policy has no valid path, or one of its
 * active lists does not reach the endpoint. What is not known does not count. */
bool policy_is_down(struct tables *tables, const struct router *headend,
                    const struct sr_policy *policy);

#endif
