/* The parts of the Nokia SR OS platform. */
#ifndef SRKIT_PLATFORM_SROS_SROS_H
#define SRKIT_PLATFORM_SROS_SROS_H

#include "render/dialect.h"

extern const struct dialect sros_dialect;

#endif
