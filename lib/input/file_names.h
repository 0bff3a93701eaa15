/* What a file's name says of it. */
#ifndef SRKIT_INPUT_FILE_NAMES_H
#define SRKIT_INPUT_FILE_NAMES_H

#include "base/arena.h"

#include <stdbool.h>

/* .xml or .json, and .cfg or .conf, in any letter case. */
bool name_is_of_data(const char *path);
bool name_is_of_config(const char *path);
/* Prose, code and templates may quote a whole configuration, and the rest is not text. */
bool name_rules_out_router(const char *path);

/* What a router is called if its file does not say: r1 for r1.xml, and for r1/running-config. */
const char *router_name_of_file(const char *path, struct arena *arena);

#endif
