/* The rules that need the model: all but those of the loader. */
#ifndef SRKIT_CHECK_CHECK_H
#define SRKIT_CHECK_CHECK_H

#include "base/parallel.h"
#include "model/finding.h"
#include "sid/claims.h"

struct check_request {
    bool wants[RULE_COUNT];
    size_t workers;
    struct progress progress;
};

/* Adds the findings, family by family and without a severity (see verdict.h). Only the families
 * that have a wanted rule are run, side by side. The topology must have no failures. */
void check_network(const struct claims *claims, const struct check_request *request,
                   struct findings *findings);

/* The families, a file or a folder each. check.c lists their rules. */
void check_blocks(const struct router *router, struct findings *findings);
void check_sid_values(const struct router *router, struct findings *findings);
void check_local_sids(const struct router *router, struct findings *findings);
void check_advertising(const struct claims *claims, struct findings *findings);
void check_srgbs(const struct claims *claims, struct findings *findings);
void check_collisions(const struct claims *claims, struct findings *findings);
void check_shadowed_mappings(const struct claims *claims, struct findings *findings);
void check_index_ranges(const struct claims *claims, struct findings *findings);
void check_anycast(const struct topology *topology, struct findings *findings);
void check_identities(const struct topology *topology, struct findings *findings);
void check_addresses(const struct topology *topology, struct findings *findings);
void check_adjacencies(const struct topology *topology, struct findings *findings);
void check_adjacency_neighbors(const struct topology *topology, struct findings *findings);
void check_unsimulated(const struct topology *topology, struct findings *findings);
void check_missing_sids(const struct claims *claims, struct findings *findings);
void check_hidden_sids(const struct claims *claims, struct findings *findings);
void check_leaking(const struct claims *claims, struct findings *findings);
void check_redistribution(const struct claims *claims, struct findings *findings);
void check_isolation(const struct topology *topology, struct findings *findings);
void check_transit(const struct claims *claims, struct findings *findings);
void check_flex_algos(const struct claims *claims, struct findings *findings);
void check_platforms(const struct claims *claims, struct findings *findings);
void check_label_paths(const struct claims *claims, const struct check_request *request,
                       struct findings *findings);
void check_policies(const struct claims *claims, const struct check_request *request,
                    struct findings *findings);

/* The rules that need every router's repairs. They are too costly for check_network(). */
void check_protection(const struct claims *claims, size_t workers, struct progress progress,
                      struct findings *findings);

/* Adds isolated-router for the routers that the base had joined, and that are now apart. It comes
 * before the verdict. */
void check_splits(const struct topology *topology, const struct topology *base,
                  struct findings *findings);

/* Likewise label-path-broken, for the routers that have lost LDP and have no SR. */
void check_ldp_removals(const struct topology *topology, const struct network *base,
                        struct findings *findings);

#endif
