#include "read/cli/range_line.h"

#include <ctype.h>
#include <strings.h>

static bool abbreviates(const struct word *word, const char *keyword)
{
    return word->text[0] && word->text[1] &&
           strncasecmp(word->text, keyword, strlen(word->text)) == 0;
}

/* The position of the word that follows `interface`, or 0. */
static size_t find_names(const struct line_words *words, const struct cli_syntax *syntax)
{
    size_t at = strcasecmp(words->at[0].text, syntax->negation) == 0 ||
                strcasecmp(words->at[0].text, syntax->reset) == 0;
    return at + 1 < words->count && abbreviates(&words->at[at], "interface") ? at + 1 : 0;
}

bool range_line_is(const struct line_words *words, const struct cli_syntax *syntax)
{
    size_t first = syntax->has_interface_ranges ? find_names(words, syntax) : 0;
    if (!first)
        return false;
    if (abbreviates(&words->at[first], "range"))
        return true;
    /* Such as `interface profile edge1-2`, but not `interface Ethernet 1-2`. */
    if (!strpbrk(words->at[first].text, "0123456789") && first + 1 < words->count &&
        !isdigit((unsigned char)words->at[first + 1].text[0]))
        return false;
    /* A dash also stands in Port-Channel1 and point-to-point, but before any digit. */
    for (size_t i = first; i < words->count; i++) {
        const char *text = words->at[i].text;
        if (*text == '-' || strpbrk(text + strcspn(text, ",0123456789"), ",-"))
            return true;
    }
    return false;
}

bool range_line_read(const struct line_words *words, const struct cli_syntax *syntax,
                     struct port_names *names)
{
    struct buffer list = {0};
    size_t first = find_names(words, syntax);
    first += abbreviates(&words->at[first], "range");
    for (size_t i = first; i < words->count; i++)
        buffer_add_text(&list, words->at[i].text);
    names->list.count = 0;
    bool is_read = list.length && strcasecmp(words->at[first].text, "macro") != 0 &&
                   port_names_add_list(names, list.at);
    buffer_free(&list);
    return is_read;
}

void range_line_narrow(struct line_words *words, const struct cli_syntax *syntax, const char *name)
{
    size_t first = find_names(words, syntax);
    words->at[first].text = name;
    words->count = first + 1;
}
