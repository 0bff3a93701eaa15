/* What is made of the findings once the rules have run. */
#ifndef SRKIT_CHECK_VERDICT_H
#define SRKIT_CHECK_VERDICT_H

#include "model/project.h"
#include "topology/topology.h"

/* The level that the project gives the rule, or else its own. */
enum severity verdict_level(const struct project *project, enum rule rule);

/* Gives each finding its severity and fingerprint, drops those that are off, ignored or repeated,
 * and sorts the rest. An ignore that matched nothing is reported if `is_provable`, by rule, says
 * that all its rule's findings are there. */
void verdict_apply(struct findings *findings, const struct project *project,
                   const bool *is_provable);

/* Where routers come from a link-state dump (dumps.c). */

/* Drops, or softens, those that rest on something that a dump cannot show. */
void findings_allow_for_dumps(struct findings *findings, const struct network *network);
/* Keeps those that a file is a party to, and where it can, moves them there. They must have their
 * verdict. */
void findings_keep_configured(struct findings *findings, const struct topology *topology);

/* Against an earlier state of the network (baseline.c). */

/* Keeps only the findings that have a party which `base` does not have in the same fault. Where it
 * can, such a finding is moved to a file that has changed. Both lists must have their verdict.
 * Returns how many were dropped. */
size_t baseline_keep_new(struct findings *findings, const struct findings *base,
                         const struct network *base_network);
/* For a finding with a `role`: it stands at that party, and its former place becomes one. */
void finding_move_to_party(struct finding *finding, struct related *party);

#endif
