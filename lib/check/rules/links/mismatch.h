/* What the checks for adjacency-mismatch share. */
#ifndef SRKIT_CHECK_RULES_LINKS_MISMATCH_H
#define SRKIT_CHECK_RULES_LINKS_MISMATCH_H

#include "check/rules/links/link_settings.h"
#include "topology/topology.h"

/* Whether it looks for neighbours, and its router's file could be read in full. */
bool circuit_is_judged(const struct circuit *circuit);

/* One side of a mismatch. */
struct mismatch_side {
    struct port port;
    struct place place;
    const char *state; /* such as "has level-1" */
};

struct mismatch_side side_of(const struct circuit *circuit, const char *state);
/* A side that "has" the setting. */
struct mismatch_side side_with(struct findings *findings, const struct circuit *circuit,
                               const char *setting);

/* The finding stands at `odd`. `outcome` follows "so". */
struct finding *report_mismatch(struct findings *findings, struct mismatch_side odd,
                                struct mismatch_side other, const char *outcome);
struct finding *report_mismatched_setting(struct findings *findings, const struct circuit *odd,
                                          const struct circuit *other, enum disagreement kind,
                                          const char *outcome);

/* For the circuits that have no link. Returns a bit for each protocol that has a finding. */
unsigned check_lone_ends(const struct subnet *subnet, struct findings *findings);

#endif
