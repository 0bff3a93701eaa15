/* What the text of several platforms has in common, beyond the scanning of a line. */
#ifndef SRKIT_READ_DUMP_TEXT_H
#define SRKIT_READ_DUMP_TEXT_H

#include "read/dump/records.h"
#include "read/dump/scan.h"

/* Whether a line that holds `part` starts like the glob, in which * is any text. */
bool dump_text_has(const char *text, const char *part, const char *glob);

static inline struct dump_word dump_line_words(const struct dump_line *line)
{
    return (struct dump_word){line->start, (size_t)(line->end - line->start)};
}

/* Part of a line, to be scanned as one. */
struct dump_line dump_line_part(const struct dump_line *line, struct dump_word part);
bool dump_line_has(const struct dump_line *line, const char *text);
/* Reads flags that are written as "R:0 N:1". `letters` names the bits from 0x80 down. */
uint32_t dump_line_flags(const struct dump_line *line, const char *letters);
/* Reads flags that are named when they are set. `names` has the bits from 0x80 down, and a NULL. */
uint32_t dump_word_flags(struct dump_word words, const char *const *names);
/* A number, or a dotted quad. */
bool dump_scan_id(const struct dump_line *line, uint32_t *id);
/* "0", "SPF", "Strict-SPF", "Flex-algo 128" or "NAME(128)". */
bool dump_scan_algorithm(const struct dump_line *line, uint32_t *algorithm);
/* Adds the line's words of 0x..., counting on from *position. */
void dump_scan_colours(const struct dump_line *line, dump_bits *colours, size_t *position);

#endif
