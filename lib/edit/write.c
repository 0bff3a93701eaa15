/* Puts edited files on disk. */
#include "edit/edit.h"
#include "input/origin.h"

#include <sys/stat.h>

struct identity {
    dev_t device;
    ino_t inode;
    const struct origin *origin, *file;
};

typedef VEC(struct identity) identity_vec;

static int by_file(const void *left, const void *right)
{
    const struct identity *a = left, *b = right;
    return a->device != b->device ? ORDER(a->device, b->device) : ORDER(a->inode, b->inode);
}

static bool identify(const struct origin *origin, const struct origin *file,
                     struct identity *identity)
{
    struct stat status;
    if (file->bytes || stat(file->path, &status) != 0)
        return false;
    *identity = (struct identity){status.st_dev, status.st_ino, origin, file};
    return true;
}

static identity_vec list_files(const struct network *network)
{
    identity_vec all = {0};
    struct identity identity;
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct origin *origin = &network->routers.at[i].origin;
        for (uint32_t j = 0; j <= origin->more_files.count; j++)
            if (identify(origin, origin_of_place(origin, (struct place){.file = j}), &identity))
                vec_push(&all, identity);
    }
    vec_sort(&all, by_file);
    return all;
}

bool edits_check_sharing(const struct edits *edits, const struct network *network,
                         struct error *error)
{
    identity_vec all = list_files(network);
    struct identity own;
    bool is_alone = true;
    for (size_t i = 0; is_alone && i < edits->files.count; i++) {
        const struct file_edit *edit = &edits->files.at[i];
        size_t at = identify(edit->origin, edit->file, &own) ? vec_lower_bound(&all, &own, by_file)
                                                             : all.count;
        for (; is_alone && at < all.count && by_file(&all.at[at], &own) == 0; at++)
            if (all.at[at].origin->number != own.origin->number)
                is_alone =
                    error_set(error, "%s and %s are one file, so neither can be edited alone",
                              own.file->path, all.at[at].file->path);
    }
    vec_free(&all);
    return is_alone;
}

bool edits_check_writable(const struct edits *edits, struct error *error)
{
    for (size_t i = 0; i < edits->files.count; i++) {
        const struct origin *file = edits->files.at[i].file;
        if (file->bytes)
            return error_set(error,
                             "cannot write %s: it came from standard input or a pipe; "
                             "--format diff gives the change as a patch",
                             file->path);
        if (!file_may_be_replaced(file->path, error))
            return false;
    }
    return true;
}

static bool is_unchanged(const struct file_edit *edit, struct error *error)
{
    struct buffer bytes = {0};
    bool is_same = origin_read_again(edit->origin, &bytes, error);
    buffer_free(&bytes);
    return is_same;
}

bool edits_write(const struct edits *edits, struct file_batch *batch, struct error *error)
{
    const struct file_edit *files = edits->files.at;
    bool is_well = edits_check_writable(edits, error);
    for (size_t i = 0; is_well && i < edits->files.count; i++)
        is_well = file_batch_stage(batch, files[i].file->path, &files[i].after, error);
    for (size_t i = 0; is_well && i < edits->files.count; i++)
        is_well = is_unchanged(&files[i], error);
    return is_well && file_batch_commit(batch, error);
}
