#include "read/cli/port_ranges.h"

#include "base/buffer.h"
#include "base/text.h"

#include <ctype.h>

#define DIGITS "0123456789"

enum { LONGEST_PATTERN = 128, MOST_DIGITS = 9 };

static bool read_number(const char **at, unsigned long *number)
{
    size_t length = strspn(*at, DIGITS);
    *number = strtoul(*at, NULL, 10);
    *at += length;
    return length && length <= MOST_DIGITS;
}

/* Reads 3 or 3-5. */
static bool read_numbers(const char **at, unsigned long *first, unsigned long *last)
{
    if (!read_number(at, first))
        return false;
    *last = *first;
    if (**at != '-')
        return true;
    ++*at;
    return read_number(at, last) && *first <= *last;
}

/* Adds every way in which the rest of a pattern can complete the name. */
static bool complete(struct port_names *names, struct buffer *name, const char *rest)
{
    const char *at = rest + strcspn(rest, "[" DIGITS);
    buffer_add(name, rest, (size_t)(at - rest));
    if (!*at) {
        vec_push(&names->list, arena_strdup(names->arena, name->at));
        return names->list.count <= PORT_RANGE_MAX_NAMES && !strpbrk(name->at, "$],");
    }
    const char *close = *at == '[' ? strchr(at, ']') : NULL;
    size_t length = name->length;
    at += close != NULL;
    do {
        unsigned long number, last;
        if (!read_numbers(&at, &number, &last))
            return false;
        for (; number <= last; number++) {
            buffer_truncate(name, length);
            buffer_add_number(name, number);
            if (!complete(names, name, close ? close + 1 : at))
                return false;
        }
    } while (close && *at++ == ',');
    return !close || at == close + 1;
}

bool port_names_add(struct port_names *names, const char *pattern)
{
    struct buffer name = {0};
    bool is_added = isalpha((unsigned char)*pattern) && strlen(pattern) <= LONGEST_PATTERN &&
                    complete(names, &name, pattern);
    buffer_free(&name);
    return is_added;
}

static size_t length_before_last_number(const char *name)
{
    size_t length = strlen(name);
    while (length && isdigit((unsigned char)name[length - 1]))
        length--;
    return length;
}

bool port_names_add_between(struct port_names *names, const char *first, const char *last)
{
    size_t length = length_before_last_number(first);
    return length == length_before_last_number(last) && strncmp(first, last, length) == 0 &&
           port_names_add(names, arena_printf(names->arena, "%s-%s", first, last + length));
}

static bool add_item(struct port_names *names, const char *item)
{
    const char *numbers = item + strcspn(item, DIGITS), *dash = strchr(numbers, '-');
    if (dash && isalpha((unsigned char)dash[1]))
        return port_names_add_between(
            names, arena_strndup(names->arena, item, (size_t)(dash - item)), dash + 1);
    /* Ethernet1/1-4/1 is four ports of one card in a chassis, but 1/1 to 4/1 in a fixed switch. */
    if (dash && memchr(numbers, '/', (size_t)(dash - numbers)) && strchr(dash, '/'))
        return false;
    return *numbers && port_names_add(names, item);
}

/* Ethernet3/1,5 goes on to 3/5 in a chassis, but may mean Ethernet5 in a fixed switch. */
static bool is_shortened(const char *item, const char *before)
{
    return (strchr(before, '/') && !strchr(item, '/')) ||
           (strchr(before, '.') && !strchr(item, '.'));
}

bool port_names_add_list(struct port_names *names, const char *list)
{
    for (const char *before = "";; list++) {
        size_t length = strcspn(list, ",");
        const char *item = arena_strndup(names->arena, list, length);
        if (isdigit((unsigned char)*item)) {
            if (is_shortened(item, before))
                return false;
            item = arena_printf(names->arena, "%.*s%s", (int)strcspn(before, DIGITS), before, item);
        }
        if (!add_item(names, item))
            return false;
        before = item;
        list += length;
        if (!*list)
            return true;
    }
}
