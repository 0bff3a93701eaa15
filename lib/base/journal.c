#include "base/journal.h"

#include <assert.h>

void journal_begin(struct journal *journal)
{
    assert(journal->depth < JOURNAL_MAX_DEPTH);
    journal->first_saved[++journal->depth] = journal->saved.count;
}

void journal_rollback(struct journal *journal)
{
    while (journal->saved.count > journal->first_saved[journal->depth]) {
        const struct saved_word *word = &journal->saved.at[--journal->saved.count];
        /* A copy of a known size is one instruction. */
        if (word->size == sizeof word->value)
            memcpy(word->address, &word->value, sizeof word->value);
        else
            memcpy(word->address, &word->value, word->size);
    }
    arena_reset(&journal->arenas[journal->depth--]);
}

void journal_free(struct journal *journal)
{
    for (size_t i = 0; i < COUNT_OF(journal->arenas); i++)
        arena_free(&journal->arenas[i]);
    vec_free(&journal->saved);
    journal->depth = 0;
}
