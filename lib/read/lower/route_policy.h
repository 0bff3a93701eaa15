/* Lowers route policies and prefix sets (RFC 9067). A reader translates a policy once, statement
 * by statement, and adds its name to a chain. It may then ask the evaluator about the chain, as for
 * a BGP label index. Only what a redistribution names becomes part of the document.
 *
 * As in igp.h, an absent word is a setting that is not made. */
#ifndef SRKIT_READ_LOWER_ROUTE_POLICY_H
#define SRKIT_READ_LOWER_ROUTE_POLICY_H

#include "read/lower/lower.h"

/* Leaves of a statement. */
#define SKIP_IF_MATCHED EXTENSIONS_MODULE ":skip-if-matched"
#define SKIP_OTHERWISE EXTENSIONS_MODULE ":skip-otherwise"

typedef VEC(struct prefix_range) prefix_range_vec;

struct policy_actions {
    struct word tag, metric, index;
    struct word result, default_result; /* "accept", or any other word to reject */
    struct word level;                  /* an identity of route-level */
    struct word call;                   /* a name from lower_route_policy() */
    struct word next_policy;
};

/* The policy that `definition` becomes, for the reader to fill; or NULL if it has been lowered.
 * Each `variant` of it is a policy of its own, so `name` may get a suffix. */
struct node *lower_route_policy(struct lowering *lowering, const void *definition,
                                const char *variant, struct word *name);
struct node *lower_policy_statement(struct lowering *lowering, struct node *policy, struct word at);
/* Adds a value to one of the lists that srkit-extensions has for conditions, such as "tag". */
void lower_condition(struct lowering *lowering, struct node *statement, const char *list,
                     struct word value);
/* Makes the ranges a condition, unless there are none. */
void lower_prefix_ranges(struct lowering *lowering, struct node *statement,
                         prefix_range_array ranges, struct word at);
/* False if the ranges cannot be read. */
typedef bool prefix_set_reader(struct lowering *lowering, const void *definition,
                               prefix_range_vec *ranges);
/* Makes a named set a condition, or one more that may match. It is read at its first use. False,
 * with nothing lowered, if `read` is or if the set passes the limit of steps. */
bool lower_prefix_set(struct lowering *lowering, struct node *statement, struct word name,
                      const void *definition, prefix_set_reader *read);
void lower_actions(struct lowering *lowering, struct node *statement,
                   struct policy_actions actions);
/* `what` names a condition or an action that is not simulated. */
void lower_unknown_part(struct lowering *lowering, struct node *statement, enum unknown_part part,
                        struct word what);

/* Returns the chain with the policy at its end. A NULL chain is empty. */
struct node *lower_chain_add(struct lowering *lowering, struct node *chain, struct word name);
/* Makes `user` name the chain's policies, and adds them and all that they name to the document. */
void lower_chain_use(struct lowering *lowering, struct node *user, const struct node *chain);

/* For the evaluator. The chain must be complete. */
const struct route_policy *lowered_chain(struct lowering *lowering, struct node *chain);
/* The terms of the chain's own policies that such a route may match, if none before decides. */
policy_term_vec lowered_possible_terms(struct lowering *lowering, struct node *chain,
                                       struct policy_route route);
/* The word of a leaf of the term or, with a NULL path, its start. Absent for a NULL term. */
struct word lowered_term_word(const struct route_policy_term *term, const char *path);
struct word lowered_unknown_word(const struct route_policy_term *term);

#endif
