/* The rules of flexible algorithms. Each fault is one finding for each algorithm: the first place
 * that has it gets the finding, and the others are its parties. */
#ifndef SRKIT_CHECK_RULES_FLEX_ALGO_FLEX_ALGO_H
#define SRKIT_CHECK_RULES_FLEX_ALGO_FLEX_ALGO_H

#include "base/map.h"
#include "check/check.h"
#include "route/shortest_paths.h"
#include "topology/flex_topology.h"

struct flex_fault {
    enum rule rule;
    enum severity severity; /* its rule's if left off */
    const char *kind, *hint;
};

struct flex_checker {
    const struct claims *claims;
    const struct topology *topology;
    struct findings *findings;
    struct arena scratch; /* for one algorithm in one flooding scope */
    struct map reported;  /* findings by fault and subject, and by finding what each has said */
    uint64_t cost_bounds[ALGORITHM_COUNT]; /* no path over the scopes so far costs more */
    /* What is being checked. */
    enum algorithm algorithm;
    const struct flooding_scope *scope;
    const struct flex_topology *flex;
    bool misses_files; /* the flooding scope may have routers that no file shows */
};

/* Returns the finding if it is new. A message that it has already is passed over. */
struct finding *flex_report(struct flex_checker *checker, const struct flex_fault *fault,
                            const struct router *router, struct place place, const char *format,
                            ...) PRINTF_LIKE(5, 6);

/* Whether the instance advertises a SID of the algorithm for one of those FAMILY_BITs. */
bool instance_has_flex_sid(const struct instance *instance, enum algorithm algorithm,
                           unsigned families);

/* The place where an area instance that is configured for the algorithm says so. */
static inline struct place flex_place(const struct flex_checker *checker,
                                      const struct area_instance *area_instance)
{
    return instance_flex_algo(area_instance->instance, checker->algorithm)->place;
}

/* For one algorithm in one flooding scope. All but the first need a definition. */
void flex_check_missing_definition(struct flex_checker *checker);
void flex_check_definitions(struct flex_checker *checker);
void flex_check_links(struct flex_checker *checker);
void flex_check_splits(struct flex_checker *checker);
void flex_check_borders(struct flex_checker *checker);
void flex_check_redistribution(struct flex_checker *checker);
void flex_bound_costs(struct flex_checker *checker);
/* For the whole network, after those. */
void flex_check_costs(struct flex_checker *checker);
void flex_check_colour_names(struct flex_checker *checker);

#endif
