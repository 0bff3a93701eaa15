/* Standard input may stand in for a router of a directory, so that a new config can be checked
 * before it is saved. */
#ifndef SRKIT_READ_STANDARD_INPUT_H
#define SRKIT_READ_STANDARD_INPUT_H

#include "read/load.h"

/* Drops the routers of directories that standard input has a namesake of, and says so. */
void standard_input_replace(router_list *routers, const input_file_vec *files,
                            const struct load_options *options);

#endif
