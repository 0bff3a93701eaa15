/* The rules that need the model: all but those of the loader. */
#ifndef SRKIT_CHECK_CHECK_H
#define SRKIT_CHECK_CHECK_H

#include "model/finding.h"
#include "sid/claims.h"

/* Adds the findings, in no order and without a severity (see verdict.h). The topology must have no
 * failures. */
void check_network(const struct claims *claims, struct findings *findings);

/* The families, a file each. */
void check_blocks(const struct router *router, struct findings *findings);
void check_sid_values(const struct router *router, struct findings *findings);
void check_local_sids(const struct router *router, struct findings *findings);
void check_bgp_srgb(const struct router *router, struct findings *findings);
void check_policies(const struct claims *claims, struct findings *findings);
void check_advertising(const struct claims *claims, struct findings *findings);
void check_srgbs(const struct claims *claims, struct findings *findings);
void check_collisions(const struct claims *claims, struct findings *findings);
void check_index_ranges(const struct claims *claims, struct findings *findings);
void check_anycast(const struct topology *topology, struct findings *findings);
void check_identities(const struct topology *topology, struct findings *findings);
void check_links(const struct topology *topology, struct findings *findings);
void check_unsimulated(const struct topology *topology, struct findings *findings);
void check_label_paths(const struct claims *claims, struct findings *findings);
void check_missing_sids(const struct claims *claims, struct findings *findings);
void check_hidden_sids(const struct claims *claims, struct findings *findings);
void check_leaking(const struct claims *claims, struct findings *findings);
void check_redistribution(const struct claims *claims, struct findings *findings);
void check_isolation(const struct claims *claims, struct findings *findings);
void check_transit(const struct claims *claims, struct findings *findings);
void check_flex_algos(const struct claims *claims, struct findings *findings);
void check_platforms(const struct claims *claims, struct findings *findings);

/* Adds isolated-router for the routers that the base had joined, and that are now apart. It comes
 * before the verdict. */
void check_splits(const struct claims *claims, const struct claims *base,
                  struct findings *findings);

/* Likewise label-path-broken, for the routers that have lost LDP and have no SR. */
void check_ldp_removals(const struct topology *topology, const struct network *base,
                        struct findings *findings);

/* Where to point for an SRGB user's SRGB, which may be its vendor's default. */
struct place srgb_user_place(const struct srgb_user *srgb_user, bool upper_bound);
/* What one of a claim's indexes stands for, such as "192.0.2.1/32 (strict SPF)". */
const char *claim_meaning(struct findings *findings, const struct claim *claim, uint64_t index);

#endif
