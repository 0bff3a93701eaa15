/* `redistribute` and `default-information originate`, as IOS XE and EOS spell them. */
#ifndef SRKIT_PLATFORM_IOS_READ_REDISTRIBUTE_H
#define SRKIT_PLATFORM_IOS_READ_REDISTRIBUTE_H

#include "platform/ios/read/route_map.h"

/* To INCLUDE in an IGP, or in one of its address families. */
extern const struct form ios_redistribute[];

/* What a statement means where it does not say. */
struct redistribute_defaults {
    unsigned families;        /* FAMILY_BITs; 0 for both */
    unsigned isis_levels;     /* that routes are taken from or put into; 0 for both */
    const char *unnamed_isis; /* the instance that a bare `isis` means; NULL for every other */
    struct word metric, bgp_metric;
};

/* All such statements of `block`, which may be NULL. */
void ios_lower_redistribute(struct lowering *lowering, const struct route_maps *maps,
                            const struct lowered_instance *instance, const struct statement *block,
                            const struct redistribute_defaults *defaults);

#endif
