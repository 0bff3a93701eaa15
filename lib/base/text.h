/* Small questions about strings. Nothing here allocates or depends on the locale. */
#ifndef SRKIT_BASE_TEXT_H
#define SRKIT_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* If `name` is the first step of a path, what follows it: "", or a slash and the rest. Else NULL.
 */
static inline const char *text_after_step(const char *path, const char *name)
{
    for (; *name && *name == *path; name++)
        path++;
    return !*name && (!*path || *path == '/') ? path : NULL;
}

static inline bool text_equal(const char *a, const char *b)
{
    return *a == *b && strcmp(a, b) == 0;
}

static inline bool text_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static inline bool text_is_space(char character)
{
    return character == ' ' || character == '\n' || character == '\t' || character == '\r';
}

static inline const char *text_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Whether `text` is one of the NULL-terminated `words`. */
bool text_is_one_of(const char *text, const char *const *words);

/* Reads a string of decimal digits only, of at most `most`. */
bool text_to_number(const char *text, uint64_t most, uint64_t *number);

/* The length of the well-formed UTF-8 character at `text`, or 0 if there is none. */
size_t text_decode_utf8(const char *text, size_t length, uint32_t *code_point);
/* The number of characters in `length` bytes of UTF-8. */
size_t text_width(const char *text, size_t length);

#define HASH_START UINT64_C(14695981039346656037)
/* 64-bit FNV-1a, continuing from `hash`. Fingerprints depend on it: it must never change. */
uint64_t text_hash(uint64_t hash, const void *bytes, size_t length);

/* A quicker hash, for use within one run. */
uint64_t text_checksum(const char *text, size_t length);

/* Finds the "did you mean" for `typed`: offer it each candidate, then read `best`, which stays
 * NULL if none is close. Start from {.typed = ...}. */
struct suggestion {
    const char *typed, *best;
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
