/* Between the files of the SR Linux reader. */
#ifndef SRKIT_PLATFORM_SRLINUX_READ_READ_H
#define SRKIT_PLATFORM_SRLINUX_READ_READ_H

#include "platform/nokia/read/export.h"
#include "platform/nokia/read/igp.h"
#include "read/cli/config_reader.h"

/* In kbit/s, for a port whose speed the file does not give. */
enum { SRLINUX_USUAL_SPEED = 100000000 };

struct srlinux_router {
    struct lowering *lowering;
    const struct statement *top;
    const struct statement *instance; /* the default network instance */
    struct word static_default[FAMILY_COUNT];
};

extern const struct form srlinux_top[], srlinux_anywhere[], srlinux_reference[], srlinux_isis[],
    srlinux_ospf[], srlinux_routing_policy[], srlinux_traffic_engineering[], srlinux_te_policies[];

void srlinux_lower_interfaces(const struct srlinux_router *router);
/* The subinterface that an `interface` block means: by its interface-ref, or else by its name. */
struct word srlinux_subinterface(const struct srlinux_router *router,
                                 const struct statement *block);
/* A static range of `system mpls label-ranges`; NULL, with a warning, if there is no such range. */
const struct statement *srlinux_label_range(const struct srlinux_router *router, struct word name);

void srlinux_lower_isis(const struct srlinux_router *router, const struct statement *process);
void srlinux_lower_ospf(const struct srlinux_router *router, const struct statement *process);
void srlinux_lower_export(const struct srlinux_router *router,
                          const struct lowered_instance *instance, const struct statement *process);
void srlinux_lower_te(const struct srlinux_router *router);

#endif
