/* Whether a command other than `check` may go on, given the judged findings. */
#ifndef SRKIT_SNAPSHOT_ADMISSION_H
#define SRKIT_SNAPSHOT_ADMISSION_H

#include "snapshot/snapshot.h"

enum admission {
    ADMITTED,
    REFUSED_UNREADABLE, /* there are errors that hide data */
    REFUSED_INCOMPLETE, /* the project file excuses those, but the data is missing all the same */
    REFUSED_ERRORS,
};

/* With `is_strict`, any error refuses. Adds the findings that do to `reasons`, which does not own
 * them. */
enum admission snapshot_admit(const struct snapshot *snapshot, bool is_strict,
                              struct findings *reasons);
/* Lists the findings about files that may be failed exports: empty, cut short, or of another kind.
 * Returns whether there are any. */
bool snapshot_list_unread(const struct snapshot *snapshot, struct findings *reasons);
/* Whether the finding tells of something that simulated results leave out. */
bool finding_limits_results(const struct finding *finding);

#endif
