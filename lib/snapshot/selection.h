/* The routers that a user asks to see, by name or glob. No globs select all. */
#ifndef SRKIT_SNAPSHOT_SELECTION_H
#define SRKIT_SNAPSHOT_SELECTION_H

#include "model/network.h"

bool selection_has(string_array globs, const char *router_name);
bool glob_selects_any(const char *glob, const struct network *network);
/* Keeps the findings that a selected router is a party to. */
void selection_narrow(string_array globs, struct findings *findings);

#endif
