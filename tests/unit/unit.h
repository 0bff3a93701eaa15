/* The little that the unit tests share. A failed check prints its place and ends the program. */
#ifndef SRKIT_TESTS_UNIT_H
#define SRKIT_TESTS_UNIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CHECK(condition) ((condition) ? (void)0 : unit_fail(__FILE__, __LINE__, #condition))

_Noreturn void unit_fail(const char *file, int line, const char *condition);

/* The same numbers on every run: 0 to `limit` - 1. */
uint64_t unit_random(uint64_t limit);

struct network;
/* Reads routers r1, r2 and so on from the texts. Returns the number of findings. */
size_t unit_load_network(struct network *network, const char *const *texts, size_t count);

#endif
