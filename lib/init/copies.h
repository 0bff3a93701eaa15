/* Tells a copy of a router's file from the file that counts. */
#ifndef SRKIT_INIT_COPIES_H
#define SRKIT_INIT_COPIES_H

#include "init/survey.h"

/* Whether it has a word such as "old" or "backup", a date, or a number in brackets. */
bool path_suggests_copy(const char *path);
/* For vec_sort(): of two surveyed files for one router, the one to keep comes first. */
int surveyed_file_compare(const void *left, const void *right);
/* Whether they share most of their addresses. */
bool routers_look_alike(const struct router *a, const struct router *b);

#endif
