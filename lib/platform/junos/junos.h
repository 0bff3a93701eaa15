/* The parts of the Junos platform. */
#ifndef SRKIT_PLATFORM_JUNOS_JUNOS_H
#define SRKIT_PLATFORM_JUNOS_JUNOS_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect junos_dialect;
extern const struct policy_dialect junos_policy_dialect;
extern const struct full_dialect junos_full_dialect;
extern const struct config_reader junos_config_reader;
extern const struct dump_reader *const junos_dump_readers[];
extern const struct config_editor junos_config_editor;

#endif
