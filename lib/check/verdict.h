/* What is made of the findings once the rules have run. */
#ifndef SRKIT_CHECK_VERDICT_H
#define SRKIT_CHECK_VERDICT_H

#include "model/project.h"

/* The level that the project gives the rule, or else its own. */
enum severity verdict_level(const struct project *project, enum rule rule);

/* Gives each finding its severity and fingerprint, drops those that are off, ignored or repeated,
 * and sorts the rest. An ignore that matched nothing is reported if `is_provable`, by rule, says
 * that all its rule's findings are there. */
void verdict_apply(struct findings *findings, const struct project *project,
                   const bool *is_provable);

#endif
