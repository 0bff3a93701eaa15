/* A checkout may differ from the blobs: by a filter such as git-crypt or LFS, in its line ends, in
 * its encoding, or by $Id$. The revision's own attributes decide, and git reads those only from an
 * index. So one is made in a private directory, and git checks out there what it would convert. */
#include "input/git/repository.h"

#include "base/file.h"
#include "base/interrupts.h"
#include "base/text.h"
#include "input/source.h"

#include <errno.h>
#include <ftw.h>
#include <sys/stat.h>

#define CONVERTING_ATTRIBUTES "filter", "ident", "working-tree-encoding", "text", "eol", "crlf"

struct conversion {
    struct repository *repository;
    struct arena *arena;
    struct git_context git;
    const char *files; /* the directory that is checked out to */
    git_entry_list converted;
    struct buffer input, attributes, output;
    struct error cause;
};

static void add_names(struct buffer *input, const git_entry_list *entries, bool with_ids)
{
    for (size_t i = 0; i < entries->count; i++) {
        if (with_ids)
            buffer_printf(input, "100644 %s\t", entries->at[i]->id);
        buffer_add_text(input, git_entry_name_from_top(entries->at[i]));
        buffer_add_char(input, '\0');
    }
}

static bool run(struct conversion *conversion, const char *const *arguments, struct buffer *output)
{
    return git_run(&conversion->git, arguments, &conversion->input, output, &conversion->cause);
}

static bool make_index(struct conversion *conversion)
{
    add_names(&conversion->input, &conversion->repository->attribute_files, true);
    add_names(&conversion->input, &conversion->repository->wanted, true);
    return run(
        conversion,
        GIT_ARGUMENTS("-c", "core.hooksPath=/dev/null", "update-index", "-z", "--index-info"),
        &conversion->output);
}

static const char *take_string(const char **rest, const char *end)
{
    const char *string = *rest < end ? *rest : NULL;
    *rest += string ? strlen(string) + 1 : 0;
    return string;
}

/* Takes git's answer for one file: for each attribute, the path, the name and the value. */
static bool take_has_attribute(const char **rest, const char *end)
{
    static const char *const names[] = {CONVERTING_ATTRIBUTES};
    bool has_any = false;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        take_string(rest, end);
        take_string(rest, end);
        const char *value = take_string(rest, end);
        has_any |= value && !text_equal(value, "unspecified") && !text_equal(value, "unset");
    }
    return has_any;
}

static bool list_converted(struct conversion *conversion)
{
    const struct repository *repository = conversion->repository;
    buffer_truncate(&conversion->input, 0);
    add_names(&conversion->input, &repository->wanted, false);
    if (!run(conversion,
             GIT_ARGUMENTS("check-attr", "--cached", "--stdin", "-z", CONVERTING_ATTRIBUTES),
             &conversion->attributes))
        return false;
    const char *at = buffer_text(&conversion->attributes),
               *end = at + conversion->attributes.length;
    for (size_t i = 0; i < repository->wanted.count; i++)
        if (take_has_attribute(&at, end) || repository->converts_line_ends)
            vec_push(&conversion->converted, repository->wanted.at[i]);
    return true;
}

/* A filter may be a script in the work tree, so git stays there unless other attributes would
 * apply. */
static bool check_out(struct conversion *conversion)
{
    const struct buffer *own = &conversion->attributes, *present = &conversion->output;
    if (!run(conversion, GIT_ARGUMENTS("check-attr", "--stdin", "-z", CONVERTING_ATTRIBUTES),
             &conversion->output))
        return false;
    if (own->length != present->length || memcmp(own->at, present->at, own->length) != 0)
        conversion->git.work_tree = conversion->files;
    buffer_truncate(&conversion->input, 0);
    add_names(&conversion->input, &conversion->converted, false);
    const char *prefix = arena_printf(conversion->arena, "--prefix=%s/", conversion->files);
    return file_make_directories(conversion->files, &conversion->cause) &&
           run(conversion, GIT_ARGUMENTS("checkout-index", prefix, "-z", "--stdin"),
               &conversion->output);
}

static bool read_converted(struct conversion *conversion)
{
    struct buffer *bytes = &conversion->output;
    for (size_t i = 0; i < conversion->converted.count; i++) {
        struct git_entry *entry = conversion->converted.at[i];
        const char *name = git_entry_name_from_top(entry);
        int fault = file_read(file_join(conversion->arena, conversion->files, name),
                              SOURCE_MAX_BYTES, bytes);
        if (fault && fault != EFBIG)
            return error_set(&conversion->cause, "%s: %s", name, strerror(fault));
        entry->size = fault ? (size_t)SOURCE_MAX_BYTES + 1 : bytes->length;
        entry->bytes = fault ? "" : arena_strndup(conversion->arena, bytes->at, bytes->length);
    }
    return true;
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *position)
{
    (void)status, (void)type, (void)position;
    remove(path);
    return 0;
}

static bool convert_in(struct conversion *conversion, const char *directory)
{
    enum { MOST_DESCRIPTORS = 16 };
    conversion->git.index_file = file_join(conversion->arena, directory, "index");
    conversion->files = file_join(conversion->arena, directory, "files");
    bool is_done =
        make_index(conversion) && list_converted(conversion) &&
        (!conversion->converted.count || (check_out(conversion) && read_converted(conversion)));
    nftw(directory, remove_one, MOST_DESCRIPTORS, FTW_DEPTH | FTW_PHYS);
    return is_done;
}

bool repository_convert_wanted(struct checkout *checkout, struct repository *repository,
                               struct error *error)
{
    struct conversion conversion = {repository, checkout->arena, .git = repository->git};
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? file_real_path(checkout->arena, parent) : P_tmpdir;
    char *directory = arena_printf(checkout->arena, "%s/srkit-XXXXXX", parent);
    struct interrupts interrupts = {0};
    interrupts_hold(&interrupts);
    bool is_done = mkdtemp(directory) ? convert_in(&conversion, directory)
                                      : error_set(&conversion.cause, "cannot write in %s: %s",
                                                  parent, strerror(errno));
    interrupts_release(&interrupts);
    vec_free(&conversion.converted);
    buffer_free(&conversion.input);
    buffer_free(&conversion.attributes);
    buffer_free(&conversion.output);
    return is_done || error_set(error, "cannot read the files of '%s' as a checkout would: %s",
                                checkout->revision, conversion.cause.message);
}
