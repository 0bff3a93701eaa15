#include "input/origin.h"

#include "base/file.h"
#include "base/text.h"
#include "input/source.h"

#include <errno.h>

int origin_read(const struct origin *origin, struct buffer *bytes)
{
    buffer_truncate(bytes, 0);
    if (!origin->bytes)
        return file_read(origin->path, SOURCE_MAX_BYTES, bytes);
    if (origin->size > SOURCE_MAX_BYTES)
        return EFBIG;
    buffer_add(bytes, origin->bytes, origin->size);
    return 0;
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
