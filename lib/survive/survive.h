/* Tries each link, router and SRLG alone, and tells what is lost once the IGPs have converged.
 *
 * A pair is an SR router and a prefix SID whose label arrives on every path today. */
#ifndef SRKIT_SURVIVE_SURVIVE_H
#define SRKIT_SURVIVE_SURVIVE_H

#include "base/parallel.h"
#include "model/network.h"

enum failure_kind { FAILURE_LINK, FAILURE_ROUTER, FAILURE_SRLG, FAILURE_KIND_COUNT };

enum problem {
    PROBLEM_CUT_OFF,           /* the router has no route to the prefix */
    PROBLEM_LABEL_PATH_BROKEN, /* it has one, but the label does not arrive on every path */
    PROBLEM_POLICY_DOWN,
    PROBLEM_COUNT
};

/* One problem that one failure causes. */
struct impact {
    const char *failure; /* as --fail takes it */
    enum failure_kind kind;
    enum problem problem;
    uint64_t pairs; /* or policies */
    /* One of them: a router, and a prefix with its algorithm or the name of a policy. */
    const struct router *from;
    const char *to;
    enum algorithm algorithm;
};

struct survival_options {
    const bool *is_source; /* by router; NULL for all */
    size_t jobs;
    struct progress progress;
};

struct survival {
    struct arena arena;
    VEC(struct impact) impacts;         /* the one with the most pairs first */
    size_t tried[FAILURE_KIND_COUNT];   /* failures */
    size_t harmful[FAILURE_KIND_COUNT]; /* those of them that are in `impacts` */
    uint64_t pair_count, policy_count;  /* that work today */
    size_t undecided;                   /* failures after which some pair's path is not simulated */
    uint64_t unknown_count;             /* would-be pairs whose path today is not simulated */
};

/* Fills a zeroed survival. */
void survival_compute(struct survival *survival, const struct network *network,
                      const struct survival_options *options);
/* Drops the impacts whose failure causes the same problem in `base`, and returns their number. */
size_t survival_keep_new(struct survival *survival, const struct survival *base);
void survival_free(struct survival *survival);

const char *failure_kind_name(enum failure_kind kind);
const char *problem_name(enum problem problem);

#endif
