/* Tells new findings from those that an earlier state of the network has too. */
#ifndef SRKIT_CHECK_BASELINE_H
#define SRKIT_CHECK_BASELINE_H

#include "model/finding.h"
#include "model/network.h"

/* Keeps only the findings that have a party which `base` does not have in the same fault. Where it
 * can, such a finding is moved to a file that has changed. Both lists must have their verdict.
 * Returns how many were dropped. */
size_t baseline_keep_new(struct findings *findings, const struct findings *base,
                         const struct network *base_network);
/* For a finding with a `role`: it stands at that party, and its former place becomes one. */
void finding_move_to_party(struct finding *finding, struct related *party);

#endif
