/* Tells the findings that a plan causes from those that it only leaves. */
#ifndef SRKIT_PLAN_EFFECTS_H
#define SRKIT_PLAN_EFFECTS_H

#include "plan/plan.h"

/* Keeps in `after`, the findings of the edited network, only those with a party that `before` does
 * not have in the same fault. An old fault stays old where the plan changes only the numbers that
 * describe it. Both lists must have their verdict. */
void plan_keep_caused(const struct plan *plan, struct findings *after,
                      const struct findings *before, const struct network *network_before);

#endif
