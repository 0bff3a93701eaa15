/* Follows a packet through the label tables, on all equal-cost paths.
 *
 * Paths can be exponentially many, so the result is a graph: each pair of a router and a stack
 * appears once, with a step for each way on. */
#ifndef SRKIT_TRACE_TRACE_H
#define SRKIT_TRACE_TRACE_H

#include "base/parallel.h"
#include "lfib/stack.h"
#include "lfib/tables.h"

enum step_kind {
    STEP_PUSH,
    STEP_SWAP,
    STEP_POP,
    STEP_FORWARD,
    STEP_REPAIR,
    STEP_RECEIVE,
    STEP_DROP,
    STEP_UNKNOWN
};

struct step {
    size_t hop; /* links crossed before it, on the shortest way there */
    const struct router *router;
    enum step_kind kind;
    struct stack in, out;
    const struct interface *interface; /* NULL if the packet stays */
    const struct router *neighbor;
    const char *note; /* or NULL */
    bool takes_default_route;
    bool is_misdelivered, closes_loop;
    size_t labels_over_msd; /* how many it imposes, if those are too many; else 0 */
};

/* The step as the last of a path that does not arrive. */
static inline struct step step_ended(struct step step, enum step_kind kind, const char *why)
{
    step.kind = kind;
    step.out.depth = 0;
    step.note = why;
    return step;
}

struct trace_request {
    const struct router *from;
    /* Either a stack, which `from` looks up in its own table, or a destination. */
    struct stack stack;
    struct prefix prefix;
    enum algorithm algorithm;
    /* Or one of its SR policies, with the endpoint as `prefix`: all active lists, or that one. */
    const struct sr_policy *policy;
    const struct policy_path *only_path;
    /* Failures that the tables do not know of yet: the routers next to them use their repairs. */
    failure_array unconverged;
    struct progress progress; /* in routers, of those reached so far */
};

/* A count of paths is exact up to this. One above it stands for any more. */
#define MOST_PATHS_COUNTED UINT64_C(1000000000000000000)

struct trace {
    struct arena arena;
    VEC(struct step) steps;           /* by hop */
    uint64_t arrived, failed;         /* paths */
    const struct router *exceeds_msd; /* one that cannot impose its stack, or NULL */
};

/* Fills a zeroed trace. */
void trace_run(struct trace *trace, struct tables *tables, const struct trace_request *request);
void trace_free(struct trace *trace);

const char *step_kind_name(enum step_kind kind);

/* The prefix by which a router is reached: its node SID's, IPv4 and its router ID first. */
bool trace_prefix_of_router(const struct lsdb *lsdb, const struct router *router,
                            enum algorithm algorithm, struct prefix *prefix);
/* Where there is none: another owner of one of its prefixes with a SID, or NULL. */
const struct local_prefix *trace_find_other_owner(const struct topology *topology,
                                                  const struct router *router,
                                                  enum algorithm algorithm);
/* The longest advertised prefix that holds `wanted`; else `wanted` itself. */
struct prefix trace_longest_match(const struct lsdb *lsdb, struct prefix wanted);

#endif
