/* What a plan would leave: the network is loaded and checked again, with the edits in memory. */
#ifndef SRKIT_CLI_PLAN_OUTCOME_H
#define SRKIT_CLI_PLAN_OUTCOME_H

#include "edit/edit.h"
#include "workspace.h"

/* Fills and judges `outcome`, which the caller closes whatever happens. Refuses, with STATUS_NO, a
 * plan that causes an error, or adds a party to one. */
enum status outcome_open(struct workspace *outcome, const struct workspace *current,
                         const struct plan *plan, const struct edits *edits);

/* Shows the errors that are left, and the warnings that are new. `outcome` may be `current`.
 * Returns the number of errors. */
size_t outcome_show_remains(const struct workspace *outcome, const struct workspace *current,
                            const struct plan *plan);

#endif
