/* A value, and where in the file it comes from. */
#ifndef SRKIT_READ_WORD_H
#define SRKIT_READ_WORD_H

#include <stdbool.h>
#include <stdint.h>

struct word {
    const char *text; /* without quotes, and spelt out in full; NULL if there is no such word */
    const char *role; /* its name in the statement's pattern; NULL for a plain keyword */
    uint32_t offset;  /* in the source's text */
    bool is_keyword, is_key;
    bool is_pattern;    /* in a group: it stands for every name that it matches */
    bool is_from_group; /* so it may serve other statements too */
};

/* A value that the file implies at that word, but does not spell. */
static inline struct word word_at(const char *text, struct word at)
{
    at.text = text;
    return at;
}

static inline struct word word_or(struct word word, struct word fallback)
{
    return word.text ? word : fallback;
}

#endif
