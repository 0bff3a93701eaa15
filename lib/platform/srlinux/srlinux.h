/* The parts of the Nokia SR Linux platform. */
#ifndef SRKIT_PLATFORM_SRLINUX_SRLINUX_H
#define SRKIT_PLATFORM_SRLINUX_SRLINUX_H

#include "render/dialect.h"

extern const struct dialect srlinux_dialect;

#endif
