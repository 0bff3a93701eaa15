/* Runs the rules on an open snapshot, and applies the project's levels and ignores. */
#ifndef SRKIT_SNAPSHOT_JUDGING_H
#define SRKIT_SNAPSHOT_JUDGING_H

#include "snapshot/snapshot.h"

/* The findings that the caller will look at. Others may be missing. */
enum interest {
    INTEREST_ALL,
    INTEREST_ERRORS_AND_GAPS, /* gaps are what finding_limits_results() picks */
    INTEREST_ERRORS,
    INTEREST_READING, /* only what the loader has found */
};

struct judging {
    enum interest interest;
    const struct snapshot *base; /* if set, what the change has broken is looked for too */
    struct progress checking, repairing;
};

/* Switches a rule off, whatever the project file says. It must come before snapshot_judge(). */
void snapshot_waive(struct snapshot *snapshot, enum rule rule);
/* Once for a snapshot, and before snapshot_simulate(). */
void snapshot_judge(struct snapshot *snapshot, const struct judging *judging);

#endif
