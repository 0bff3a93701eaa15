#include "input/globs.h"

#include "base/buffer.h"
#include "base/text.h"

#include <fnmatch.h>

bool glob_covers(const char *glob, const char *path)
{
    if (strchr(glob, '/'))
        return fnmatch(glob + (*glob == '/'), path, FNM_LEADING_DIR) == 0;
    while (fnmatch(glob, path, FNM_LEADING_DIR) != 0) {
        if (!(path = strchr(path, '/')))
            return false;
        path++;
    }
    return true;
}

const char *glob_quote(const char *path, struct arena *arena)
{
    struct buffer glob = {0};
    for (size_t left = strlen(path), size; left; path += size, left -= size) {
        uint32_t code_point;
        size = text_decode_utf8(path, left, &code_point);
        if (strchr("*?[\\", *path))
            buffer_add_char(&glob, '\\');
        buffer_add(&glob, size ? path : "?", MAX(size, 1));
        size = MAX(size, 1);
    }
    return buffer_finish(&glob, arena);
}
