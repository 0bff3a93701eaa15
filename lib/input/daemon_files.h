/* FRRouting without an integrated frr.conf keeps a file for each daemon: r1/zebra.conf,
 * r1/isisd.conf. Those of one directory are one router, which the directory names
 * unless they agree on a host name. */
#ifndef SRKIT_INPUT_DAEMON_FILES_H
#define SRKIT_INPUT_DAEMON_FILES_H

#include "input/files.h"

/* Whether the path's last part is such a file's, or frr.conf. */
bool daemon_file_is(const char *path);
/* Makes one input of each directory's files, and drops vtysh.conf and its like. They must be sorted
 * by name and then path. */
void daemon_files_join(input_file_vec *files, struct arena *arena);

#endif
