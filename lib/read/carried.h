/* A config's reader has findings that no node of the lowered document shows, such as a statement
 * that is not simulated. `convert` keeps them in srkit-extensions, so that the result never looks
 * more valid than its source. */
#ifndef SRKIT_READ_CARRIED_H
#define SRKIT_READ_CARRIED_H

#include "read/cli/config.h"

/* Adds the part's remarks to its lowered tree, before that is bound. */
void carry_findings(struct document *document, const struct file_part *part);
/* Makes the part's remarks of those that the bound document carries. */
void restore_findings(struct document *document, struct file_part *part);

#endif
