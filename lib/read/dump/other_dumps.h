/* Dumps that srkit does not read. They are recognised so that they are refused by name, with what
 * to save instead. */
#ifndef SRKIT_READ_DUMP_OTHER_DUMPS_H
#define SRKIT_READ_DUMP_OTHER_DUMPS_H

#include "read/dump/dump.h"

extern const struct dump_reader other_dumps_reader;

#endif
