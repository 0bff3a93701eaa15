/* The one list of the platforms. Each NAME has a folder here, which defines NAME_platform. */
#ifndef SRKIT_PLATFORM_PLATFORMS_H
#define SRKIT_PLATFORM_PLATFORMS_H

#include "model/vendor.h"

#define PLATFORMS(X) X(frr) X(iosxr) X(iosxe) X(junos) X(eos) X(sros) X(srlinux) X(vrp)

#define DECLARE_PLATFORM(name) extern const struct vendor name##_platform;
PLATFORMS(DECLARE_PLATFORM)

/* Both are NULL-terminated. */
extern const struct vendor *const platforms[];
extern const char *const platform_names[];

#endif
