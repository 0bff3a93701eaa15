/* Where the report is written. */
#ifndef SRKIT_REPORT_HTML_OUTPUT_H
#define SRKIT_REPORT_HTML_OUTPUT_H

#include "snapshot/snapshot.h"

/* Fails if `path` leads to a file that the snapshot was read from, by any name or link. */
bool output_spares_inputs(const char *path, const struct snapshot *snapshot, struct error *error);

#endif
