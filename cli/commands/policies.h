/* Finds the SR policy that a command line names. */
#ifndef SRKIT_CLI_COMMANDS_POLICIES_H
#define SRKIT_CLI_COMMANDS_POLICIES_H

#include "cli/workspace.h"

/* On `headend` or, if that is NULL, on the one router that has such a policy, which `headend` then
 * becomes. Complains if there is none. */
const struct sr_policy *workspace_find_policy(const struct workspace *workspace, const char *name,
                                              const struct router **headend);

#endif
