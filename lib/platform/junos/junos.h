/* The parts of the Junos platform. */
#ifndef SRKIT_PLATFORM_JUNOS_JUNOS_H
#define SRKIT_PLATFORM_JUNOS_JUNOS_H

#include "render/dialect.h"

extern const struct dialect junos_dialect;

#endif
