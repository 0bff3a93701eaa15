/* The parts of the Nokia SR OS platform. */
#ifndef SRKIT_PLATFORM_SROS_SROS_H
#define SRKIT_PLATFORM_SROS_SROS_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect sros_dialect;
extern const struct full_dialect sros_full_dialect;
extern const struct config_reader sros_config_reader;
extern const struct dump_reader *const sros_dump_readers[];
extern const struct config_editor sros_config_editor;

#endif
