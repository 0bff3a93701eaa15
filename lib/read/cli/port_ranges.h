/* Spells out the names that a range of ports stands for. */
#ifndef SRKIT_READ_CLI_PORT_RANGES_H
#define SRKIT_READ_CLI_PORT_RANGES_H

#include "base/vec.h"

#include <stdbool.h>

enum { PORT_RANGE_MAX_NAMES = 4096 };

struct port_names {
    struct arena *arena;    /* for the names */
    VEC(const char *) list; /* its owner frees it */
};

/* Each appends names. It returns false if the range is malformed, could mean two things, or takes
 * the list past the limit. */

/* Ethernet1-4, Ethernet1-4/1 or ge-0/[0-1]/[2,4-6]. */
bool port_names_add(struct port_names *names, const char *pattern);
/* From ge-0/0/1 to ge-0/0/4. Only the last numbers may differ, as the hardware decides the rest. */
bool port_names_add_between(struct port_names *names, const char *first, const char *last);
/* Et1-4,7,Po1 or Gi0/1.1-Gi0/1.4,Te0/1, without spaces. */
bool port_names_add_list(struct port_names *names, const char *list);

#endif
