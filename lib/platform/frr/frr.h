/* The parts of the FRRouting platform. */
#ifndef SRKIT_PLATFORM_FRR_FRR_H
#define SRKIT_PLATFORM_FRR_FRR_H

#include "render/dialect.h"

extern const struct dialect frr_dialect;

#endif
