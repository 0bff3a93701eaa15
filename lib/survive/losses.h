/* The pairs or policies that a failure loses. */
#ifndef SRKIT_SURVIVE_LOSSES_H
#define SRKIT_SURVIVE_LOSSES_H

#include "survive/survive.h"

/* The example is the least, so that it does not depend on which thread came first. */
struct loss_count {
    uint64_t count;
    uint32_t subject, router; /* a FEC, or a policy's position; and a router's number */
};

struct failure_losses {
    struct loss_count problems[PROBLEM_COUNT];
    bool is_undecided;
};

static inline void loss_count_add(struct loss_count *sum, struct loss_count more)
{
    bool is_less =
        more.subject != sum->subject ? more.subject < sum->subject : more.router < sum->router;
    if (more.count && (!sum->count || is_less))
        *sum = (struct loss_count){sum->count, more.subject, more.router};
    sum->count += more.count;
}

#endif
