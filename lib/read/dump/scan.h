/* Steps through the lines of a text dump, and picks values out of them.
 *
 *     for (struct dump_line line = {text}; dump_line_next(&line);)
 *         if (dump_scan(&line, "SRGB Base: %u Range: %u", &first, &size))
 *
 * In a format, a blank stands for any number of blanks, none included, and:
 *
 *     %u  uint32_t *          a decimal number, or a hexadecimal one after 0x
 *     %p  struct prefix *     an address, with or without a length
 *     %w  struct dump_word *  up to the next blank, or to the character that follows in the format
 *     %r  struct dump_word *  the rest of the line, which may be empty
 *     *                       any text, up to the first place where the next word stands
 *
 * The line may go on after the format ends. Values may be set even if the line does not match. */
#ifndef SRKIT_READ_DUMP_SCAN_H
#define SRKIT_READ_DUMP_SCAN_H

#include "read/dump/dump.h"

/* Part of a line; not NUL-terminated. */
struct dump_word {
    const char *at;
    size_t length;
};

/* Start from {.text = ...}. */
struct dump_line {
    const char *text;
    const char *start, *end; /* without indent, pager marks or trailing blanks */
    const char *next;
    size_t indent, offset;
    bool has_prompt; /* `start` is the command that was typed */
};

/* Passes over blank lines. False at the end of the text. */
bool dump_line_next(struct dump_line *line);

/* dump_scan(line, format, values...). Each line is tried against many formats, and most of them
 * fail within two letters: that much is compared in place. */
#define dump_scan(line, ...)                                                                       \
    (dump_line_may_fit(line, DUMP_FORMAT_OF(__VA_ARGS__, 0)) && dump_line_fits(line, __VA_ARGS__))
#define DUMP_FORMAT_OF(format, ...) format

static inline bool dump_line_may_fit(const struct dump_line *line, const char *format)
{
    return format[0] < 'A' ||
           (format[0] == line->start[0] && (format[1] < 'A' || format[1] == line->start[1]));
}

bool dump_line_fits(const struct dump_line *line, const char *format, ...);

const char *dump_word_text(struct dump *dump, struct dump_word word);
/* Whether one of its words, which anything but letters, digits and hyphens divides, is `wanted`. */
bool dump_word_has(struct dump_word words, const char *wanted);
/* Takes the next run of digits off the front. */
bool dump_word_next_number(struct dump_word *words, uint32_t *number);
/* Appends each of them. */
void dump_word_add_numbers(struct dump_word words, dump_bits *numbers);
/* A bandwidth such as 1.25e+09, in units of so many kbit/s; 0 if it is none. */
uint64_t dump_word_kilobits(struct dump_word word, double unit);

/* Adds a gap for a line that matters. `what` is such as "a link". */
void dump_note_unread(struct dump *dump, const struct dump_line *line, const char *what);
/* Whether the text's last line is a pager's prompt. */
bool dump_ends_at_a_pager(const char *text);

bool dump_is_system_id(const char *text);
/* Starts an IS-IS LSP from its ID, NAME.PP-FF. NULL if the word is no such ID. */
struct dump_lsp *dump_begin_lsp(struct dump *dump, struct dump_word id, size_t offset);
/* Adds a link to NAME.PP. NULL if the word is no such name. */
struct dump_link *dump_begin_link(struct dump *dump, struct dump_lsp *lsp,
                                  struct dump_word neighbor, size_t offset);

#endif
