#include "input/daemon_files.h"

#include "base/file.h"
#include "base/text.h"

/* In the order in which they are read. */
static const char *const names[] = {
    "frr.conf",    "zebra.conf",  "mgmtd.conf",   "isisd.conf",  "ospfd.conf", "ospf6d.conf",
    "pathd.conf",  "ldpd.conf",   "staticd.conf", "bgpd.conf",   "bfdd.conf",  "ripd.conf",
    "ripngd.conf", "pimd.conf",   "pim6d.conf",   "pbrd.conf",   "nhrpd.conf", "vrrpd.conf",
    "eigrpd.conf", "babeld.conf", "fabricd.conf", "sharpd.conf", NULL};

/* These lie beside such files, or serve many routers, but configure no routing. */
static const char *const companions[] = {
    "vtysh.conf", "daemons", "daemons.conf", "snmpd.conf", "support_bundle_commands.conf", NULL};

static size_t rank_of(const char *path)
{
    size_t rank = 0;
    while (names[rank] && !text_equal(names[rank], file_base_name(path)))
        rank++;
    return rank;
}

bool daemon_file_is(const char *path)
{
    return names[rank_of(path)] != NULL;
}

static bool are_siblings(const struct input_file *a, const struct input_file *b)
{
    const char *path = a->origin.path, *other = b->origin.path;
    size_t length = (size_t)(file_base_name(path) - path);
    return !a->fault && !b->fault && file_base_name(other) == other + length &&
           strncmp(path, other, length) == 0 && daemon_file_is(path) && daemon_file_is(other);
}

static int by_rank(const void *left, const void *right)
{
    const struct input_file *a = left, *b = right;
    return ORDER(rank_of(a->origin.path), rank_of(b->origin.path));
}

static struct input_file join(struct input_file *files, size_t count, struct arena *arena)
{
    sort_items(files, count, sizeof *files, by_rank);
    struct input_file joined = files[0];
    /* The daemons do not read their own files once there is an integrated one. */
    if (count == 1 || rank_of(joined.origin.path) == 0)
        return joined;
    struct origin *more = arena_alloc(arena, count - 1, sizeof *more);
    for (size_t i = 1; i < count; i++) {
        more[i - 1] = files[i].origin;
        if (files[i].replaced_path)
            joined.replaced_path = files[i].replaced_path;
    }
    joined.origin.more_files.at = more;
    joined.origin.more_files.count = count - 1;
    return joined;
}

/* One that is all that the user named stays, so that it gets a message. */
static void drop_companions(input_file_vec *files)
{
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++)
        if (!text_is_one_of(file_base_name(files->at[i].origin.path), companions) ||
            (files->count == 1 && files->at[i].role == INPUT_NAMED))
            files->at[kept++] = files->at[i];
    files->count = kept;
}

void daemon_files_join(input_file_vec *files, struct arena *arena)
{
    size_t kept = 0;
    drop_companions(files);
    for (size_t first = 0, end; first < files->count; first = end, kept++) {
        for (end = first + 1;
             end < files->count && are_siblings(&files->at[first], &files->at[end]);)
            end++;
        files->at[kept] = join(files->at + first, end - first, arena);
        files->at[kept].origin.number = kept;
    }
    files->count = kept;
}
