/* One packet's walk, with each step explained, in the order in which it is printed. */
#ifndef SRKIT_FORWARD_TRACE_H
#define SRKIT_FORWARD_TRACE_H

#include "base/parallel.h"
#include "forward/walk.h"

struct trace_step {
    struct packet in; /* its hop counts the links on the shortest way there */
    const struct step *step;
};

struct trace {
    struct journal journal;
    VEC(struct trace_step) steps;     /* by hop */
    uint64_t arrived, failed;         /* paths */
    const struct router *exceeds_msd; /* one that cannot impose its stack, or NULL */
};

/* Fills a zeroed trace, which is valid as long as the tables' entries are. */
void trace_run(struct trace *trace, struct tables *tables, const struct router *from,
               const struct flow *flow, struct progress progress);
void trace_free(struct trace *trace);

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
