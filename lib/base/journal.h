/* Undoes changes to memory, so that a "what if" costs only what it changes:
 *
 *     journal_begin(&journal);
 *     JOURNAL_SET(&journal, edge->metric, METRIC_UNUSABLE);
 *     JOURNAL_SET(&journal, router->route, compute_route(journal_arena(&journal)));
 *     journal_rollback(&journal);     the metric and the old route are back, and the new is freed
 *
 * These may nest. Outside them, changes are for good. A zeroed struct is ready. */
#ifndef SRKIT_BASE_JOURNAL_H
#define SRKIT_BASE_JOURNAL_H

#include "base/vec.h"

#include <stdint.h>
#include <string.h>

enum { JOURNAL_MAX_DEPTH = 3 };

struct saved_word {
    void *address;
    uint64_t value;
    size_t size;
};

struct journal {
    size_t depth;
    struct arena arenas[JOURNAL_MAX_DEPTH + 1];
    size_t first_saved[JOURNAL_MAX_DEPTH + 1];
    VEC(struct saved_word) saved;
};

void journal_begin(struct journal *journal);
void journal_rollback(struct journal *journal);
void journal_free(struct journal *journal);

/* Its memory lasts until the next rollback. */
static inline struct arena *journal_arena(struct journal *journal)
{
    return &journal->arenas[journal->depth];
}

/* Call it before the memory changes. */
static inline void journal_save(struct journal *journal, void *address, size_t size)
{
    for (size_t done = 0; journal->depth && done < size; done += sizeof(uint64_t)) {
        struct saved_word word = {(char *)address + done, 0, MIN(size - done, sizeof word.value)};
        memcpy(&word.value, word.address, word.size);
        vec_push(&journal->saved, word);
    }
}

/* NOLINTBEGIN(bugprone-sizeof-expression): what is set may be a pointer */
#define JOURNAL_SET(journal, lvalue, ...)                                                          \
    (journal_save(journal, &(lvalue), sizeof(lvalue)), (void)((lvalue) = (__VA_ARGS__)))
#define JOURNAL_PUSH(journal, vec, ...)                                                            \
    (journal_save(journal, &(vec)->count, sizeof(vec)->count), vec_push(vec, __VA_ARGS__))
/* Points a pointer that is still NULL at zeroed items. */
#define JOURNAL_PROVIDE(journal, pointer, count)                                                   \
    ((pointer) ? (void)0                                                                           \
               : JOURNAL_SET(journal, pointer,                                                     \
                             arena_alloc(journal_arena(journal), count, sizeof *(pointer))))
/* NOLINTEND(bugprone-sizeof-expression) */

#endif
