#include "input/origin.h"

#include "base/file.h"
#include "base/text.h"
#include "input/source.h"

#include <errno.h>
#include <sys/stat.h>

bool origin_open(struct origin *origin, const char *path, bool is_named, struct arena *arena,
                 struct error *error)
{
    struct stat status;
    struct buffer bytes = {0};
    bool exists = stat(path, &status) == 0;
    if (!exists && errno == ENOENT && lstat(path, &status) == 0)
        return error_set(error, "cannot read %s: it is a symbolic link that leads nowhere", path);
    if (exists && !is_named && !S_ISREG(status.st_mode))
        return error_set(error, "cannot read %s: it is not a regular file", path);
    int fault = file_read(path, SOURCE_MAX_BYTES, &bytes);
    *origin = (struct origin){.path = path, .size = fault ? 0 : bytes.length};
    buffer_truncate(&bytes, origin->size);
    origin->bytes = buffer_finish(&bytes, arena);
    return !fault || error_set(error, "cannot read %s: %s", path, strerror(fault));
}

static int read_one(const struct origin *origin, struct buffer *bytes)
{
    buffer_truncate(bytes, 0);
    if (!origin->bytes)
        return file_read(origin->path, SOURCE_MAX_BYTES, bytes);
    if (origin->size > SOURCE_MAX_BYTES)
        return EFBIG;
    buffer_add(bytes, origin->bytes, origin->size);
    return 0;
}

/* A file must not be able to pose as two, and a BOM belongs only at the start. */
static void blank_marks(struct buffer *file, bool is_first)
{
    for (char *at = file->at; at && (at = strchr(at, '\x1c'));)
        *at = ' ';
    if (!is_first && file->at && text_starts_with(file->at, "\ufeff"))
        memset(file->at, ' ', strlen("\ufeff"));
}

int origin_read(const struct origin *origin, struct buffer *bytes)
{
    struct buffer more = {0};
    int fault = read_one(origin, bytes);
    if (origin->more_files.count)
        blank_marks(bytes, true);
    for (size_t i = 0; !fault && i < origin->more_files.count; i++) {
        fault = read_one(&origin->more_files.at[i], &more);
        blank_marks(&more, false);
        buffer_add_text(bytes, SOURCE_FILE_BREAK);
        buffer_add(bytes, more.at, more.length);
        fault = bytes->length > SOURCE_MAX_BYTES ? EFBIG : fault;
    }
    buffer_free(&more);
    return fault;
}

bool origin_read_again(const struct origin *origin, struct buffer *bytes, struct error *error)
{
    int fault = origin_read(origin, bytes);
    if (fault)
        return error_set(error, "cannot read %s again: %s", origin->path, strerror(fault));
    return text_checksum(bytes->at, bytes->length) == origin->checksum ||
           origin_has_changed(origin, error);
}

bool origin_has_changed(const struct origin *origin, struct error *error)
{
    return error_set(error, "%s has changed since it was read; no file was written", origin->path);
}
