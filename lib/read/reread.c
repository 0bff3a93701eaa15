#include "read/reread.h"

#include "input/origin.h"

bool reread(struct reader *reader, const struct origin **held, const struct origin *origin,
            struct error *error)
{
    if (*held && (*held)->number == origin->number)
        return true;
    *held = NULL;
    if (!reader_parse(reader, origin, error))
        return false;
    if (text_checksum(reader->file.at, reader->file.length) != origin->checksum)
        return origin_has_changed(origin, error);
    *held = origin;
    return true;
}
