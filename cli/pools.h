/* What `free` and `plan` share: where new indexes come from, and the deployed network. */
#ifndef SRKIT_CLI_POOLS_H
#define SRKIT_CLI_POOLS_H

#include "cli/workspace.h"

extern const struct option_spec pool_option;

/* Leaves *pool alone if --pool is not given. Complains and returns false on a bad value. */
bool pool_from_arguments(const struct arguments *arguments, struct interval *pool);

/* Opens and admits the network and, if --base is given, the base. The caller starts both from
 * zeroed structs, and closes both whatever happens. */
enum status open_with_base(const struct arguments *arguments, struct workspace *workspace,
                           struct workspace *base);

#endif
