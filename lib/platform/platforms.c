#include "platform/platforms.h"

#define ADDRESS_OF(name) &name##_platform,
#define NAME_OF(name) #name,

const struct vendor *const platforms[] = {PLATFORMS(ADDRESS_OF) NULL};
const char *const platform_names[] = {PLATFORMS(NAME_OF) NULL};
