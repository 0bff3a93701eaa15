/* The checks of a network that runs LDP beside SR. For label_paths/, which has its routes. */
#ifndef SRKIT_CHECK_RULES_LDP_LDP_H
#define SRKIT_CHECK_RULES_LDP_LDP_H

#include "base/parallel.h"
#include "forward/walk.h"
#include "model/finding.h"

struct ldp_checker {
    struct findings *findings;
    struct progress progress;
    const struct lsdb *lsdb;
    struct tables tables;
    /* The routers at LDP's edge are asked about every FEC, so their shortest paths are kept. */
    struct journal paths_journal;
    struct path_cache paths;
    adjacency_vec *gaps; /* those reported, by subnet */
};

/* It must not move after. */
void ldp_checker_init(struct ldp_checker *checker, const struct lsdb *lsdb,
                      struct progress progress, struct findings *findings);
void ldp_checker_free(struct ldp_checker *checker);

/* Whether the destination must be reached with a label: it has a SID of its own, or its owner runs
 * LDP. A mapping's range may well cover routers that have no use for labels. */
bool destination_wants_label(const struct lsdb *lsdb, const struct destination *destination);
/* The router whose prefix it is. */
const struct router *destination_owner(const struct lsdb *lsdb,
                                       const struct destination *destination);
/* Whether it runs LDP, but not with all its neighbours. Only there can an LDP label end. */
bool router_is_ldp_edge(const struct topology *topology, const struct router *router);

/* label-path-broken, once for a link. */
void report_ldp_gap(struct ldp_checker *checker, const struct router *source, struct next_hop via);
/* adjacency-mismatch, for the links that report_ldp_gap() has not named. */
void check_ldp_links(struct ldp_checker *checker);
void check_ldp_paths(struct ldp_checker *checker);
void check_missing_mappings(struct ldp_checker *checker);

#endif
