#ifndef SRKIT_PLATFORM_FRR_DUMP_ISIS_H
#define SRKIT_PLATFORM_FRR_DUMP_ISIS_H

#include "read/dump/dump.h"

extern const struct dump_reader frr_isis_dump_reader;

#endif
