#include "base/file_batch.h"

#include "base/file.h"
#include "base/file_metadata.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct staged_file {
    const char *path, *target, *temporary;
    bool replaces;
    enum { STAGED, EXCHANGED, RENAMED } state;
};

/* A dot-file, so that one left by SIGKILL is never read as a router. */
static int create_temporary(struct staged_file *file, struct arena *arena)
{
    const char *name = file_base_name(file->target);
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0 && (attempt == 0 || errno == EEXIST); attempt++) {
        file->temporary = arena_printf(arena, "%.*s.%.128s.srkit-%u", (int)(name - file->target),
                                       file->target, name, attempt);
        descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          file->replaces ? 0600 : 0666);
    }
    return descriptor;
}

struct output {
    const struct file_batch *batch;
    int descriptor;
    int fault; /* an errno value */
};

static bool write_all(void *context, const struct buffer *bytes)
{
    struct output *output = context;
    for (size_t done = 0; !output->fault && done < bytes->length;) {
        ssize_t written = write(output->descriptor, bytes->at + done, bytes->length - done);
        if (written < 0 && errno != EINTR)
            output->fault = errno;
        done += (size_t)MAX(written, 0);
    }
    return !output->fault && !interrupts_are_pending(&output->batch->interrupts);
}

/* Unlike realpath(), this needs no right to search the directories above. The links do not loop. */
static const char *follow_links(struct arena *arena, const char *path)
{
    char text[PATH_MAX];
    ssize_t length = readlink(path, text, sizeof text);
    if (length <= 0)
        return path;
    const char *target = arena_strndup(arena, text, (size_t)length);
    return follow_links(arena, *target == '/' ? target
                                              : file_join(arena, file_parent(arena, path), target));
}

/* `old` is the file that is replaced, or -1. Returns 0 or an errno value. */
static int stage(struct file_batch *batch, const char *path, int old, struct producer producer)
{
    struct staged_file file = {path, follow_links(&batch->arena, path), .replaces = old >= 0};
    struct buffer lost = {0};
    int new = create_temporary(&file, &batch->arena);
    if (new < 0)
        return errno;
    vec_push(&batch->files, file);
    struct output output = {batch, new, 0};
    producer.produce(producer.context, (struct sink){write_all, &output});
    int fault = output.fault;
    if (!fault && old >= 0 && !(file_copy_metadata(old, new, &lost) && fsync(new) == 0))
        fault = errno;
    if (close(new) != 0 && !fault)
        fault = errno;
    if (lost.length)
        vec_push(&batch->losses, arena_printf(&batch->arena, "%s: %s", path, lost.at));
    buffer_free(&lost);
    return fault;
}

static bool check_not_interrupted(const struct file_batch *batch, struct error *error)
{
    return !interrupts_are_pending(&batch->interrupts) ||
           error_set(error, "interrupted; no file was written");
}

/* A rename asks only for the right to change the directory. Even root is held to a mode that lets
 * nobody write. */
bool file_may_be_replaced(const char *path, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return errno == ENOENT || error_set(error, "cannot write %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return error_set(error, "cannot write %s: it is not a regular file", path);
    if (!(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        return error_set(error, "cannot write %s: %s: it is read-only", path, strerror(EACCES));
    return access(path, W_OK) == 0 ||
           error_set(error, "cannot write %s: %s", path, strerror(errno));
}

bool file_batch_stage(struct file_batch *batch, const char *path, const struct buffer *bytes,
                      struct error *error)
{
    return file_batch_produce(batch, path, (struct producer){produce_buffer, bytes}, error);
}

bool file_batch_produce(struct file_batch *batch, const char *path, struct producer producer,
                        struct error *error)
{
    if (!file_may_be_replaced(path, error))
        return false;
    interrupts_hold(&batch->interrupts);
    int old = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (old < 0 && errno == EACCES)
        old = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    int fault = old < 0 && errno != ENOENT
                    ? errno
                    : stage(batch, arena_strdup(&batch->arena, path), old, producer);
    if (old >= 0)
        close(old);
    return fault ? error_set(error, "cannot write %s: %s", path, strerror(fault))
                 : check_not_interrupted(batch, error);
}

static bool exchange(const struct staged_file *file)
{
    return renameat2(AT_FDCWD, file->temporary, AT_FDCWD, file->target, RENAME_EXCHANGE) == 0;
}

/* An exchange can be undone, but not every file system has it. */
static bool put_in_place(struct staged_file *file)
{
    if (file->replaces && exchange(file))
        file->state = EXCHANGED;
    else if (rename(file->temporary, file->target) == 0)
        file->state = RENAMED;
    return file->state != STAGED;
}

static bool undo(const struct staged_file *file)
{
    return file->state == EXCHANGED ? exchange(file) : !file->replaces && unlink(file->target) == 0;
}

bool file_batch_commit(struct file_batch *batch, struct error *error)
{
    size_t done = 0, left = 0;
    if (!check_not_interrupted(batch, error))
        return false;
    while (done < batch->files.count && put_in_place(&batch->files.at[done]))
        done++;
    if (done == batch->files.count)
        return true;
    const char *cause = strerror(errno);
    for (size_t i = 0; i < done; i++)
        left += !undo(&batch->files.at[i]);
    return error_set(error, "cannot replace %s: %s; %s", batch->files.at[done].path, cause,
                     left ? arena_printf(&batch->arena, "%zu of %zu files were written before it",
                                         left, batch->files.count)
                          : "no file was written");
}

void file_batch_close(struct file_batch *batch)
{
    for (size_t i = 0; i < batch->files.count; i++)
        if (batch->files.at[i].state != RENAMED)
            unlink(batch->files.at[i].temporary);
    vec_free(&batch->files);
    vec_free(&batch->losses);
    arena_free(&batch->arena);
    interrupts_release(&batch->interrupts);
}
