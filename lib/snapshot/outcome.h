/* What a plan would leave: the network is loaded and checked again, with the edits in memory. */
#ifndef SRKIT_SNAPSHOT_OUTCOME_H
#define SRKIT_SNAPSHOT_OUTCOME_H

#include "edit/edit.h"
#include "snapshot/snapshot.h"

/* Fills and judges `outcome`, which the caller closes whatever happens. A router's own config that
 * does not read back as planned is refused. The changes to refused files are made in the model, so
 * the outcome is always that of the whole plan. */
bool outcome_open(struct snapshot *outcome, const struct snapshot *current, struct edits *edits,
                  struct progress progress, struct error *error);

/* These add findings to a list that does not own them. `outcome` may be `current`. */

/* The errors that the plan causes, or adds a party to. With any, it must be refused. */
void outcome_list_damage(const struct snapshot *outcome, const struct snapshot *current,
                         const struct plan *plan, struct findings *damage);
/* The errors that are left, and the warnings that are new. */
void outcome_list_remains(const struct snapshot *outcome, const struct snapshot *current,
                          const struct plan *plan, struct findings *remains);

#endif
