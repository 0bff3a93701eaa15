/* The parts of the Cisco IOS XR platform. */
#ifndef SRKIT_PLATFORM_IOSXR_IOSXR_H
#define SRKIT_PLATFORM_IOSXR_IOSXR_H

#include "render/dialect.h"

extern const struct dialect iosxr_dialect;

#endif
