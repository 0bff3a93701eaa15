#include "base/file.h"

#include <dirent.h>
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

const char *file_join(struct arena *arena, const char *directory, const char *name)
{
    bool needs_slash = *directory && *name && *file_base_name(directory);
    return arena_printf(arena, "%s%s%s", directory, needs_slash ? "/" : "", name);
}

const char *file_parent(struct arena *arena, const char *path)
{
    size_t length = (size_t)(file_base_name(path) - path);
    return length ? arena_strndup(arena, path, MAX(length - 1, 1)) : ".";
}

const char *file_real_path(struct arena *arena, const char *path)
{
    char *resolved = realpath(path, NULL);
    const char *copy = arena_strdup(arena, resolved ? resolved : path);
    free(resolved);
    return copy;
}

const char *file_path_within(const char *path, const char *directory)
{
    size_t length = *file_base_name(directory) ? strlen(directory) : 0;
    if (strncmp(path, directory, length) != 0 || (path[length] && path[length] != '/'))
        return NULL;
    return path + length + (path[length] == '/');
}

bool file_is_empty_directory(const char *path)
{
    DIR *directory = opendir(path);
    const struct dirent *entry;
    if (!directory)
        return false;
    do
        entry = readdir(directory);
    while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0));
    closedir(directory);
    return !entry;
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
