/* The parts of the Huawei VRP platform. */
#ifndef SRKIT_PLATFORM_VRP_VRP_H
#define SRKIT_PLATFORM_VRP_VRP_H

#include "render/dialect.h"

extern const struct dialect vrp_dialect;

#endif
