/* Reads a links file: a segment a line, "r1:eth0 r2:eth1 [r3:eth0 ...] [srlg=7,9]". */
#ifndef SRKIT_INPUT_LINKS_FILE_H
#define SRKIT_INPUT_LINKS_FILE_H

#include "base/error.h"
#include "model/network.h"

/* Sets the declared links of a loaded network. The first fault is the error, with its line and
 * column. With `is_partial`, the network is only part of what the file describes, and ports that
 * it lacks are left out. */
bool links_file_parse(struct network *network, const struct origin *file, bool is_partial,
                      struct error *error);

#endif
