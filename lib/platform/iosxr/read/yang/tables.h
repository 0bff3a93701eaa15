/* IOS XR's YANG models, as lines of its CLI. A router's reply may hold one setting in both the
 * native and the unified model: the two lines then merge, as they would if they were typed. */
#ifndef SRKIT_PLATFORM_IOSXR_READ_YANG_TABLES_H
#define SRKIT_PLATFORM_IOSXR_READ_YANG_TABLES_H

#include "platform/iosxr/iosxr.h"

extern const struct translation iosxr_native_isis[], iosxr_native_ospf[];
extern const struct translation iosxr_unified_isis[], iosxr_unified_ospf[];
/* The SIDs of an interface, in either IGP. */
extern const struct translation iosxr_unified_sids[];

/* A SID of the unified models. Its leaves have other names, and its flags another parent, from one
 * release to the next. */
#define UNIFIED_SID                                                                                \
    " ?index|absolute [index $index/sid-index|index-id]"                                           \
    " [absolute $absolute/sid-value|sid-label|absolute-id|absolute-value]"                         \
    " [?explicit-null,index|absolute/explicit-null explicit-null]"                                 \
    " [?php-disable,index|absolute/php-disable php-disable]"                                       \
    " [?n-flag-clear,index|absolute/n-flag-clear n-flag-clear]"

#endif
