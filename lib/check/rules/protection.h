/* The rules that need every router's repairs. They are too costly for check_network(). */
#ifndef SRKIT_CHECK_RULES_PROTECTION_H
#define SRKIT_CHECK_RULES_PROTECTION_H

#include "base/parallel.h"
#include "check/check.h"

/* Adds findings as check_network() does, working on up to `workers` threads. */
void check_protection(const struct claims *claims, size_t workers, struct progress progress,
                      struct findings *findings);

#endif
