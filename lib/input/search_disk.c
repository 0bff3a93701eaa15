#include "base/file.h"
#include "base/text.h"
#include "input/file_names.h"
#include "input/search.h"
#include "input/source.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static bool walk(struct file_search *search, const char *prefix, const struct ancestor *here);

static bool visit(struct file_search *search, const char *path, bool is_plain_file,
                  const struct ancestor *parent)
{
    struct stat status = {.st_mode = S_IFREG};
    int fault = !is_plain_file && stat(path, &status) != 0 ? errno : 0;
    if (fault && (name_is_of_data(path) || fault == EACCES || fault == ENAMETOOLONG))
        return error_set(search->error, "cannot read %s: %s", path, strerror(fault));
    if (S_ISDIR(status.st_mode)) {
        struct ancestor here = {status.st_dev, status.st_ino, parent};
        return !search_may_enter(search, path, &here) ||
               walk(search, arena_printf(search->arena, "%s/", path), &here);
    }
    if (name_is_of_data(path) && !S_ISREG(status.st_mode))
        return error_set(search->error, "cannot read %s: it is not a regular file", path);
    if (!name_rules_out_router(path))
        search_add_found(search, path)->fault = fault || S_ISREG(status.st_mode) ? fault : ENXIO;
    return true;
}

static int by_entry_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* `prefix` is "" or ends with a slash. */
static bool walk(struct file_search *search, const char *prefix, const struct ancestor *here)
{
    struct dirent **entries;
    int count = scandir(*prefix ? prefix : ".", &entries, NULL, by_entry_name);
    if (count < 0)
        return error_set(search->error, "cannot read %s: %s", *prefix ? prefix : ".",
                         strerror(errno));
    bool walked = true;
    for (int i = 0; i < count; i++) {
        const char *path = arena_printf(search->arena, "%s%s", prefix, entries[i]->d_name);
        if (walked && !search_leaves_out(search, path))
            walked = visit(search, path, entries[i]->d_type == DT_REG, here);
        free(entries[i]);
    }
    free(entries);
    return walked;
}

static bool add_stream(struct file_search *search, const char *path)
{
    bool is_stdin = text_equal(path, "-");
    struct buffer bytes = {0};
    int fault = is_stdin ? file_read_descriptor(STDIN_FILENO, SOURCE_MAX_BYTES, &bytes)
                         : file_read(path, SOURCE_MAX_BYTES, &bytes);
    /* The reader refuses a size past the limit without looking at the bytes. */
    struct origin origin = {.path = is_stdin ? search->options->stdin_name : path,
                            .size = fault ? (size_t)SOURCE_MAX_BYTES + 1 : bytes.length};
    buffer_truncate(&bytes, fault ? 0 : bytes.length);
    origin.bytes = buffer_finish(&bytes, search->arena);
    struct input_file *file = search_add_named(search, origin);
    file->is_standard_input = is_stdin;
    if (is_stdin && !name_is_of_data(origin.path) && !name_is_of_config(origin.path))
        file->name = origin.path;
    return !fault || fault == EFBIG ||
           error_set(search->error, "cannot read %s: %s", is_stdin ? "standard input" : path,
                     strerror(fault));
}

bool search_disk(struct file_search *search, const char *path)
{
    struct stat status;
    if (text_equal(path, "-"))
        return add_stream(search, path);
    if (stat(path, &status) != 0)
        return error_set(search->error, "cannot read %s: %s", path, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return walk(search, search_enter_root(search, path),
                    &(struct ancestor){status.st_dev, status.st_ino, NULL});
    if (!S_ISREG(status.st_mode) || text_starts_with(path, "/dev/"))
        return add_stream(search, path);
    search_add_named(search, (struct origin){.path = path});
    return true;
}
