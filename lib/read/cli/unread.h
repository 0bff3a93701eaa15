/* Tells of the statements that srkit did not read, or does not simulate. */
#ifndef SRKIT_READ_CLI_UNREAD_H
#define SRKIT_READ_CLI_UNREAD_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* Adds a remark for each such statement in force under `block`, outside groups. */
void unread_report(struct lowering *lowering, const struct statement *block);

#endif
