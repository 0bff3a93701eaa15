#include "read/dump/scan.h"

#include "base/text.h"
#include "read/cli/lines.h"

#include <ctype.h>

bool dump_line_next(struct dump_line *line)
{
    for (const char *at = line->next ? line->next : line->text; at && *at; at = line->next) {
        struct line found = line_read(at);
        *line =
            (struct dump_line){line->text,      found.start,  found.end,
                               found.next,      found.indent, (size_t)(found.start - line->text),
                               found.has_prompt};
        if (found.start < found.end || found.has_prompt)
            return true;
    }
    return false;
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

/* UINT8_MAX for what is no hexadecimal digit. */
static unsigned digit_value(char character)
{
    unsigned digit = (unsigned)character - '0', letter = ((unsigned)character | 0x20) - 'a';
    return digit < 10 ? digit : letter < 6 ? letter + 10 : UINT8_MAX;
}

static bool is_in_a_prefix(char character)
{
    return digit_value(character) < 16 || character == '.' || character == ':' || character == '/';
}

/* Each of these returns where the value ends, or NULL. */

static const char *take_number(const char *at, const char *end, uint32_t *number)
{
    unsigned base = end - at > 2 && at[0] == '0' && at[1] == 'x' ? 16 : 10;
    const char *first = at += base == 16 ? 2 : 0;
    uint64_t value = 0;
    for (; at < end && digit_value(*at) < base && value <= UINT32_MAX; at++)
        value = value * base + digit_value(*at);
    *number = (uint32_t)value;
    return at > first && value <= UINT32_MAX ? at : NULL;
}

static const char *take_prefix(const char *at, const char *end, struct prefix *prefix)
{
    struct prefix_text copy;
    size_t length = 0;
    for (; at + length < end && is_in_a_prefix(at[length]); length++) {
        if (length + 1 == sizeof copy.text)
            return NULL;
        copy.text[length] = at[length];
    }
    copy.text[length] = '\0';
    return prefix_parse(copy.text, prefix) ? at + length : NULL;
}

static const char *take_word(const char *at, const char *end, char stop, struct dump_word *word)
{
    const char *first = at;
    while (at < end && !is_blank(*at) && *at != stop)
        at++;
    *word = (struct dump_word){first, (size_t)(at - first)};
    return at > first ? at : NULL;
}

static const char *take_value(const char *at, const char *end, const char *conversion, void *value)
{
    switch (*conversion) {
    case 'u':
        return take_number(at, end, value);
    case 'p':
        return take_prefix(at, end, value);
    case 'w':
        return take_word(at, end, conversion[1], value);
    default:
        *(struct dump_word *)value = (struct dump_word){at, (size_t)(end - at)};
        return end;
    }
}

static bool is_literal(char in_format)
{
    return in_format > '*' || (in_format > ' ' && in_format != '%' && in_format != '*');
}

/* Takes the word at the front of *format. */
static const char *take_literal(const char *at, const char *end, const char **format)
{
    const char *word = *format;
    for (; at < end && *at == *word && is_literal(*word); at++)
        word++;
    if (is_literal(*word))
        return NULL;
    *format = word;
    return at;
}

/* The same, at the first place where it stands. */
static const char *find_literal(const char *at, const char *end, const char **format)
{
    if (!is_literal(**format))
        return at;
    for (const char *after; (at = memchr(at, **format, (size_t)(end - at))); at++)
        if ((after = take_literal(at, end, format)))
            return after;
    return NULL;
}

bool dump_line_fits(const struct dump_line *line, const char *format, ...)
{
    const char *at = line->start, *end = line->end;
    va_list values;
    va_start(values, format);
    while (at && *format) {
        if (*format == ' ') {
            format++;
            while (at < end && is_blank(*at))
                at++;
        } else if (*format == '*') {
            format++;
            at = find_literal(at, end, &format);
        } else if (*format == '%') {
            at = take_value(at, end, format + 1, va_arg(values, void *));
            format += 2;
        } else {
            at = take_literal(at, end, &format);
        }
    }
    va_end(values);
    return at != NULL;
}

const char *dump_word_text(struct dump *dump, struct dump_word word)
{
    return arena_strndup(dump->arena, word.at, word.length);
}

static bool is_in_a_word(char character)
{
    return isalnum((unsigned char)character) || character == '-';
}

bool dump_word_has(struct dump_word words, const char *wanted)
{
    size_t length = strlen(wanted);
    for (size_t first = 0, end = length; end <= words.length; first++, end++)
        if (words.at[first] == *wanted && memcmp(words.at + first, wanted, length) == 0 &&
            (first == 0 || !is_in_a_word(words.at[first - 1])) &&
            (end == words.length || !is_in_a_word(words.at[end])))
            return true;
    return false;
}

bool dump_word_next_number(struct dump_word *words, uint32_t *number)
{
    const char *at = words->at, *end = at + words->length;
    while (at < end && !isdigit((unsigned char)*at))
        at++;
    if (!(at = take_number(at, end, number)))
        return false;
    *words = (struct dump_word){at, (size_t)(end - at)};
    return true;
}

void dump_word_add_numbers(struct dump_word words, dump_bits *numbers)
{
    for (uint32_t number; dump_word_next_number(&words, &number);)
        vec_push(numbers, number);
}

uint64_t dump_word_kilobits(struct dump_word word, double unit)
{
    double kilobits = strtod(word.at, NULL) * unit;
    return kilobits > 0 && kilobits < 1e15 ? (uint64_t)(kilobits + 0.5) : 0;
}

void dump_note_unread(struct dump *dump, const struct dump_line *line, const char *what)
{
    dump_add_gap(dump, line->offset, NULL, "%s here cannot be read, and is left out", what);
}

bool dump_ends_at_a_pager(const char *text)
{
    const char *at = text + strlen(text);
    while (at > text && text_is_space(at[-1]))
        at--;
    while (at > text && at[-1] != '\n')
        at--;
    struct line last = line_read(at);
    return last.start == last.end && !last.has_prompt && strstr(at, "ore");
}

bool dump_is_system_id(const char *text)
{
    static const char shape[] = "0000.0000.0000";
    for (size_t i = 0; i < strlen(shape); i++)
        if (shape[i] == '.' ? text[i] != '.' : digit_value(text[i]) > 15)
            return false;
    return !text[strlen(shape)];
}

/* Takes a mark and two hex digits off the end. */
static bool take_last_byte(struct dump_word *word, char mark, uint8_t *byte)
{
    if (word->length < 4)
        return false;
    const char *tail = word->at + word->length - 3;
    if (tail[0] != mark || digit_value(tail[1]) > 15 || digit_value(tail[2]) > 15)
        return false;
    *byte = (uint8_t)(digit_value(tail[1]) << 4 | digit_value(tail[2]));
    word->length -= 3;
    return true;
}

struct dump_lsp *dump_begin_lsp(struct dump *dump, struct dump_word id, size_t offset)
{
    uint8_t fragment, pseudonode;
    if (!take_last_byte(&id, '-', &fragment) || !take_last_byte(&id, '.', &pseudonode))
        return NULL;
    struct dump_lsp *lsp = dump_add_lsp(dump, PROTOCOL_ISIS, offset);
    const char *name = dump_word_text(dump, id);
    *(dump_is_system_id(name) ? &lsp->id : &lsp->name) = name;
    lsp->pseudonode = pseudonode;
    lsp->fragment = fragment;
    return lsp;
}

struct dump_link *dump_begin_link(struct dump *dump, struct dump_lsp *lsp,
                                  struct dump_word neighbor, size_t offset)
{
    uint8_t pseudonode;
    if (!take_last_byte(&neighbor, '.', &pseudonode))
        return NULL;
    struct dump_link *link = dump_add_link(lsp, offset);
    link->neighbor = dump_word_text(dump, neighbor);
    link->pseudonode = pseudonode;
    return link;
}
