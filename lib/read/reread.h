/* Parses a file again that the network was loaded from, for what the model does not keep. */
#ifndef SRKIT_READ_REREAD_H
#define SRKIT_READ_REREAD_H

#include "read/reader.h"

/* `*held` is the file that the reader has, or NULL: one of many routers is parsed once, if they
 * follow each other. Fails if the file has changed since it was loaded. */
bool reread(struct reader *reader, const struct origin **held, const struct origin *origin,
            struct error *error);

#endif
