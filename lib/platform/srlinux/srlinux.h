/* The parts of the Nokia SR Linux platform. */
#ifndef SRKIT_PLATFORM_SRLINUX_SRLINUX_H
#define SRKIT_PLATFORM_SRLINUX_SRLINUX_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect srlinux_dialect;
extern const struct full_dialect srlinux_full_dialect;
extern const struct config_reader srlinux_config_reader;
extern const struct config_editor srlinux_config_editor;

#endif
