/* What a plan's changes mean for the model, whatever the text of the files. */
#ifndef SRKIT_PLAN_APPLY_H
#define SRKIT_PLAN_APPLY_H

#include "plan/plan.h"

/* In the plan's order. */
typedef ARRAY(const struct change *) change_array;

/* The loopback by which the instance would advertise a new SID, or NULL. */
const struct circuit *change_find_loopback(const struct change *change,
                                           const struct instance *instance);

/* These take the changes of one router. */

/* Makes them in another reading of the same file, before anything is computed from it. */
void changes_apply(change_array changes, struct router *router, struct arena *arena);
/* Whether `after` has the blocks and SIDs of `before` with the changes, and no others. */
bool changes_lead_to(change_array changes, const struct router *before, const struct router *after);

#endif
