/* Values that several platforms print alike. */
#include "read/dump/text.h"

#include "base/text.h"
#include "read/cli/lines.h"

#include <ctype.h>

bool dump_text_has(const char *text, const char *part, const char *glob)
{
    for (const char *at = text; (at = strstr(at, part));) {
        while (at > text && at[-1] != '\n' && at[-1] != '\r')
            at--;
        struct line line = line_read(at);
        if (!line.has_prompt && line_starts_like(&line, glob))
            return true;
        at = line.next;
    }
    return false;
}

struct dump_line dump_line_part(const struct dump_line *line, struct dump_word part)
{
    struct dump_line within = *line;
    within.start = part.at;
    within.end = part.at + part.length;
    return within;
}

bool dump_line_has(const struct dump_line *line, const char *text)
{
    return memmem(line->start, (size_t)(line->end - line->start), text, strlen(text)) != NULL;
}

uint32_t dump_line_flags(const struct dump_line *line, const char *letters)
{
    uint32_t flags = 0;
    for (const char *at = line->start; at + 2 < line->end; at++) {
        const char *letter = at[1] == ':' ? strchr(letters, *at) : NULL;
        if (letter && (at == line->start || !isalnum((unsigned char)at[-1])) &&
            at[at[2] == ' ' ? 3 : 2] == '1')
            flags |= 0x80U >> (letter - letters);
    }
    return flags;
}

uint32_t dump_word_flags(struct dump_word words, const char *const *names)
{
    uint32_t flags = 0;
    for (size_t i = 0; names[i]; i++)
        flags |= dump_word_has(words, names[i]) ? 0x80U >> i : 0;
    return flags;
}

bool dump_scan_id(const struct dump_line *line, uint32_t *id)
{
    struct prefix address;
    if (!dump_scan(line, "%u.", id))
        return dump_scan(line, "%u", id);
    if (!dump_scan(line, "%p", &address))
        return false;
    *id = dump_ipv4_bits(address);
    return true;
}

bool dump_scan_algorithm(const struct dump_line *line, uint32_t *algorithm)
{
    struct dump_word name;
    if (dump_scan(line, "SPF") || dump_scan(line, "Strict")) {
        *algorithm = dump_scan(line, "SPF") ? ALGORITHM_SPF : ALGORITHM_STRICT_SPF;
        return true;
    }
    return (dump_scan(line, "%u", algorithm) || dump_scan(line, "%w(%u)", &name, algorithm) ||
            dump_scan(line, "%w %u", &name, algorithm)) &&
           *algorithm <= UINT8_MAX;
}

void dump_scan_colours(const struct dump_line *line, dump_bits *colours, size_t *position)
{
    const char *at = line->start;
    while ((at = memmem(at, (size_t)(line->end - at), "0x", 2))) {
        at += 2;
        while (at < line->end && *at == ' ') /* as IOS XE pads it */
            at++;
        char digits[9] = "";
        for (size_t i = 0; i < 8 && at < line->end && isxdigit((unsigned char)*at); i++)
            digits[i] = *at++;
        dump_add_colours(colours, (*position)++, (uint32_t)strtoul(digits, NULL, 16));
    }
}
