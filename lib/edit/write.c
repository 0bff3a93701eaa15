/* Puts edited files on disk. */
#include "edit/edit.h"
#include "input/origin.h"

#include <sys/stat.h>

struct identity {
    dev_t device;
    ino_t inode;
    const struct router *router;
};

static int by_file(const void *left, const void *right)
{
    const struct identity *a = left, *b = right;
    return a->device != b->device ? ORDER(a->device, b->device) : ORDER(a->inode, b->inode);
}

static bool identify(const struct router *router, struct identity *identity)
{
    struct stat status;
    if (router->origin.bytes || stat(router->origin.path, &status) != 0)
        return false;
    *identity = (struct identity){status.st_dev, status.st_ino, router};
    return true;
}

bool edits_check_sharing(const struct edits *edits, const struct network *network,
                         struct error *error)
{
    VEC(struct identity) all = {0};
    struct identity own;
    bool is_alone = true;
    for (size_t i = 0; i < network->routers.count; i++)
        if (identify(&network->routers.at[i], &own))
            vec_push(&all, own);
    vec_sort(&all, by_file);
    for (size_t i = 0; is_alone && i < edits->files.count; i++) {
        size_t at = identify(edits->files.at[i].router, &own) ? vec_lower_bound(&all, &own, by_file)
                                                              : all.count;
        for (; is_alone && at < all.count && by_file(&all.at[at], &own) == 0; at++)
            if (all.at[at].router != own.router)
                is_alone =
                    error_set(error, "%s and %s are one file, so neither can be edited alone",
                              own.router->origin.path, all.at[at].router->origin.path);
    }
    vec_free(&all);
    return is_alone;
}

static bool stage(const struct file_edit *edit, struct file_batch *batch, struct error *error)
{
    const struct origin *origin = &edit->router->origin;
    if (origin->bytes)
        return error_set(error,
                         "cannot write %s: it came from standard input or a pipe; "
                         "--format diff gives the change as a patch",
                         origin->path);
    return file_batch_stage(batch, origin->path, &edit->after, error);
}

static bool is_unchanged(const struct file_edit *edit, struct error *error)
{
    struct buffer bytes = {0};
    bool is_same = origin_read_again(&edit->router->origin, &bytes, error);
    buffer_free(&bytes);
    return is_same;
}

bool edits_write(const struct edits *edits, struct file_batch *batch, struct error *error)
{
    bool is_well = true;
    for (size_t i = 0; is_well && i < edits->files.count; i++)
        is_well = stage(&edits->files.at[i], batch, error);
    for (size_t i = 0; is_well && i < edits->files.count; i++)
        is_well = is_unchanged(&edits->files.at[i], error);
    return is_well && file_batch_commit(batch, error);
}
