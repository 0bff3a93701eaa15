/* What a headend makes of its SR policies (RFC 9256): which paths are valid, which is active, and
 * the labels of each. It goes by its own label table and link-state databases alone, so a valid
 * path may still lose its packets further on; forward/policy_walk.h finds that out. */
#ifndef SRKIT_LFIB_POLICIES_POLICIES_H
#define SRKIT_LFIB_POLICIES_POLICIES_H

#include "lfib/tables.h"
#include "model/sr_policy.h"

enum path_status { PATH_ACTIVE, PATH_STANDBY, PATH_INVALID, PATH_UNKNOWN };

/* A segment list of an explicit candidate path, or the whole of any other. */
struct policy_path {
    const struct candidate_path *candidate; /* NULL if the policy has none */
    const struct weighted_list *list;       /* NULL unless it is explicit, and names one */
    enum path_status status;
    /* If it is valid: a label for each segment. The headend looks the first up in its own table,
     * so what it sends may differ in that one. Empty for a lone implicit null. */
    struct stack stack;
    /* Why it is invalid or unknown. In a valid one, why its segments do not join up; or NULL. */
    const char *problem;
    bool is_unresolved;             /* invalid for what the network lacks, not its own file */
    bool starts_with_dynamic_label; /* which is why it is unknown */
};

struct policy_state {
    const struct sr_policy *policy;
    enum path_status status;               /* never standby */
    const struct binding_sid *binding_sid; /* the one that has an entry in the table, or NULL */
    ARRAY(uint32_t) lost_labels;           /* the binding SIDs that it wanted, and could not have */
    ARRAY(struct policy_path) paths;       /* at least one; the most preferred first */
};

/* NULL if the headend has failed. */
const struct policy_state *tables_policy_state(struct tables *tables, const struct router *headend,
                                               const struct sr_policy *policy);
/* The policy whose binding SID has that label, or NULL. */
const struct policy_state *tables_policy_behind(struct tables *tables, const struct router *headend,
                                                uint32_t label);
/* For tables_find_label(): the label's entry, given the one that it has without policies. */
const struct label_entry *binding_sid_entry(struct tables *tables, const struct router *headend,
                                            uint32_t label, const struct label_entry *igp_entry);

static inline bool path_is_valid(const struct policy_path *path)
{
    return path->status <= PATH_STANDBY;
}

/* The path that explains the policy's status: the first that has the same. */
const struct policy_path *policy_deciding_path(const struct policy_state *state);
const char *path_status_name(enum path_status status);

/* What a label that someone has written into a list is to the router that reads it. */
enum written_label {
    WRITTEN_LABEL_KNOWN,   /* the table has it, and the router's own will too */
    WRITTEN_LABEL_UNUSED,  /* the router has no entry for it */
    WRITTEN_LABEL_DYNAMIC, /* no file gives it a meaning, but the router may have chosen it */
    WRITTEN_LABEL_BGP,     /* a BGP prefix SID's, whose path is not simulated */
};

/* `entry` is the router's for the label, or NULL. */
enum written_label written_label_judge(struct tables *tables, const struct router *router,
                                       uint32_t label, const struct label_entry *entry);
/* A clause for any but the first kind. */
const char *written_label_explain(struct arena *arena, enum written_label kind,
                                  const struct router *router, uint32_t label);

#endif
