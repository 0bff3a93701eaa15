/* Interfaces and static routes, as IOS XE and EOS spell them. */
#ifndef SRKIT_PLATFORM_IOS_READ_INTERFACES_H
#define SRKIT_PLATFORM_IOS_READ_INTERFACES_H

#include "read/cli/statement.h"
#include "read/lower/interfaces.h"

/* To INCLUDE: in an interface, in an IGP, and at the top. */
extern const struct form ios_addressing[], ios_passive_interfaces[], ios_static_routes[];

/* NULL for one that is set aside: it is in a VRF, or stands for several. Else the result's `own` is
 * the block. */
struct lowered_interface *ios_lower_interface(struct lowering *lowering, struct statement *block);
/* Settles speeds and MTUs, once every port has its own speed. `bundle` starts a bundle's name, and
 * `default_mtu` is absent for 1500. */
void ios_finish_interfaces(struct lowering *lowering, const char *bundle, struct word default_mtu);
void ios_lower_static_routes(struct lowering *lowering, const struct statement *top);

/* Where the process makes the interface passive; or absent. */
struct word ios_passive(struct lowering *lowering, const struct statement *process,
                        const struct lowered_interface *interface);

#endif
