#ifndef SRKIT_PLATFORM_JUNOS_DUMP_H
#define SRKIT_PLATFORM_JUNOS_DUMP_H

#include "platform/junos/junos.h"
#include "read/dump/dump.h"

extern const struct dump_reader junos_ospf_dump_reader;

#endif
