#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int file_read_descriptor(int descriptor, size_t limit, struct buffer *bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (S_ISREG(status.st_mode) && (uintmax_t)status.st_size > limit)
        return EFBIG;
    buffer_truncate(bytes, 0);
    buffer_reserve(bytes, S_ISREG(status.st_mode) ? (size_t)status.st_size + 1 : 0);
    while (bytes->length <= limit) {
        char *end = buffer_reserve(bytes, 1);
        size_t room = MIN(bytes->capacity - 1, limit + 1) - bytes->length;
        ssize_t got = read(descriptor, end, room);
        if (got < 0 && errno != EINTR)
            return errno;
        buffer_truncate(bytes, bytes->length + (size_t)MAX(got, 0));
        if (got == 0)
            return 0;
    }
    return EFBIG;
}

int file_read(const char *path, size_t limit, struct buffer *bytes)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int result = file_read_descriptor(descriptor, limit, bytes);
    close(descriptor);
    return result;
}

bool file_is_binary(const char *path)
{
    char start[4096];
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, start, sizeof start);
    if (descriptor >= 0)
        close(descriptor);
    return length > 0 && memmem(start, (size_t)length, "\0\0\0\0", 4);
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* A dot-file, so that one left by a kill is never read as a router. */
static int create_temporary(struct staged_file *staged, mode_t mode)
{
    struct buffer name = {0};
    int descriptor = -1;
    size_t directory = (size_t)(file_base_name(staged->target) - staged->target);
    for (unsigned attempt = 0; descriptor < 0 && (attempt == 0 || errno == EEXIST); attempt++) {
        buffer_truncate(&name, 0);
        buffer_add(&name, staged->target, directory);
        buffer_printf(&name, ".%.128s.srkit-%u", staged->target + directory, attempt);
        descriptor = open(name.at, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
    if (descriptor < 0)
        buffer_free(&name);
    staged->temporary = name.at;
    return descriptor;
}

static bool write_all(int descriptor, const struct buffer *bytes)
{
    for (size_t done = 0; done < bytes->length;) {
        ssize_t written = write(descriptor, bytes->at + done, bytes->length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += (size_t)MAX(written, 0);
    }
    return true;
}

static bool inherit(int descriptor, const struct stat *old)
{
    /* Only root may give a file away; anyone else keeps at most the group. */
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0 && errno != EPERM && errno != EINVAL)
        return false;
    return fchmod(descriptor, old->st_mode & 07777) == 0 && fsync(descriptor) == 0;
}

bool file_stage(struct staged_file *staged, const char *path, const struct buffer *bytes,
                struct error *error)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return error_set(error, "cannot write %s: it is not a regular file", path);
    char *resolved = realpath(path, NULL);
    *staged = (struct staged_file){.target = resolved ? resolved : xstrdup(path)};
    int descriptor = create_temporary(staged, exists ? 0600 : 0666);
    bool written =
        descriptor >= 0 && write_all(descriptor, bytes) && (!exists || inherit(descriptor, &old));
    int cause = written ? 0 : errno;
    if (descriptor >= 0 && close(descriptor) != 0 && written)
        cause = errno;
    if (!cause)
        return true;
    file_discard(staged);
    return error_set(error, "cannot write %s: %s", path, strerror(cause));
}

void file_discard(struct staged_file *staged)
{
    if (staged->temporary)
        unlink(staged->temporary);
    free(staged->temporary);
    free(staged->target);
    *staged = (struct staged_file){0};
}

bool file_commit(struct staged_file *staged, struct error *error)
{
    bool renamed = rename(staged->temporary, staged->target) == 0;
    if (renamed) {
        free(staged->temporary);
        staged->temporary = NULL;
    } else {
        error_set(error, "cannot replace %s: %s", staged->target, strerror(errno));
    }
    file_discard(staged);
    return renamed;
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool file_make_directories(const char *path, struct error *error)
{
    char *part = xstrdup(path);
    bool made = true;
    for (size_t end = 1, length = strlen(path); made && end <= length; end++) {
        if (path[end] && path[end] != '/')
            continue;
        part[end] = '\0';
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            made = error_set(error, "cannot create %s: %s", part, strerror(errno));
        part[end] = path[end];
    }
    free(part);
    return made;
}
