#include "init/copies.h"

#include "base/text.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <strings.h>

static bool has_word(const char *path, const char *word)
{
    for (const char *at = path; (at = strcasestr(at, word)); at++) {
        const char *end = at + strlen(word);
        end += *end == 's';
        if ((at == path || !isalpha((unsigned char)at[-1])) && !isalpha((unsigned char)*end))
            return true;
    }
    return false;
}

static bool is_named_as_copy(const char *path)
{
    static const char *const words[] = {
        "archive", "archived", "attic",    "backup",   "bak",  "bck",   "before", "bkp",
        "copy",    "draft",    "history",  "new",      "old",  "orig",  "pre",    "original",
        "prev",    "previous", "rollback", "snapshot", "save", "saved", "temp",   "tmp"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (has_word(path, words[i]))
            return true;
    return fnmatch("*([0-9])*", path, 0) == 0;
}

/* The path's first date, such as 2031-05-17 or 20310517, as the latter number; or 0. */
static unsigned long date_in(const char *path)
{
    for (const char *at = path; (at = strstr(at, "20")); at++) {
        char year[5], month[3], day[3], joined[9];
        if (sscanf(at, "%4[0-9]%2[0-9]%2[0-9]", year, month, day) != 3 &&
            sscanf(at, "%4[0-9]%*1[-_./]%2[0-9]%*1[-_./]%2[0-9]", year, month, day) != 3)
            continue;
        if (snprintf(joined, sizeof joined, "%s%s%s", year, month, day) == sizeof joined - 1)
            return strtoul(joined, NULL, 10);
    }
    return 0;
}

bool path_suggests_copy(const char *path)
{
    return is_named_as_copy(path) || date_in(path);
}

static int64_t depth_of(const char *path)
{
    int64_t depth = 0;
    for (; *path; path++)
        depth += *path == '/';
    return depth;
}

enum { CRITERIA = 9 };

/* In order of weight; the lower wins. A backup does not stand in even for a failed export, which
 * `check` must report. */
struct rank {
    int64_t by[CRITERIA];
};

static struct rank rank_of(const struct surveyed_file *file)
{
    int64_t date = (int64_t)date_in(file->relative);
    bool has_own_name =
        file->routers.count && text_equal(file->routers.at[0]->name, file->input.name);
    return (struct rank){{
        is_named_as_copy(file->relative),
        date ? INT32_MAX - date : 0, /* no date, and then the latest */
        file->kind,
        !file->is_valid,
        -(int64_t)file->routers.count,
        has_word(file->relative, "startup"),
        !has_own_name,
        depth_of(file->relative),
        -file->modified,
    }};
}

int surveyed_file_compare(const void *left, const void *right)
{
    const struct surveyed_file *a = left, *b = right;
    struct rank first = rank_of(a), second = rank_of(b);
    for (size_t i = 0; i < CRITERIA; i++)
        if (first.by[i] != second.by[i])
            return ORDER(first.by[i], second.by[i]);
    return strcmp(a->relative, b->relative);
}

typedef VEC(struct prefix) prefix_vec;

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(*(const struct prefix *)left, *(const struct prefix *)right);
}

static prefix_vec list_addresses(const struct router *router)
{
    prefix_vec addresses = {0};
    FOR_EACH_IN(struct interface, interface, router->interfaces)
        FOR_EACH_IN(struct prefix, address, interface->addresses)
            if (!prefix_is_link_local(*address))
                vec_push(&addresses, *address);
    vec_sort(&addresses, by_prefix);
    return addresses;
}

bool routers_look_alike(const struct router *a, const struct router *b)
{
    prefix_vec own = list_addresses(a), others = list_addresses(b);
    size_t shared = 0, fewest = MIN(own.count, others.count);
    FOR_EACH_IN(struct prefix, address, own) {
        size_t position = vec_lower_bound(&others, address, by_prefix);
        shared += position < others.count && prefix_equal(others.at[position], *address);
    }
    vec_free(&own);
    vec_free(&others);
    return 2 * shared > fewest;
}
