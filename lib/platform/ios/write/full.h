/* What IOS XR, IOS XE, EOS and FRRouting spell alike in a whole config. */
#ifndef SRKIT_PLATFORM_IOS_WRITE_FULL_H
#define SRKIT_PLATFORM_IOS_WRITE_FULL_H

#include "render/full/full_config.h"

/* "level-1", "level-2-only" or "level-1-2". */
const char *ios_level_type(unsigned levels);
/* The same with "level-2", for EOS and VRP. */
const char *ios_level_name(unsigned levels);
void ios_write_ipv6_addresses(struct snippet *out, const struct full_interface *interface);
/* Each command starts with `start`, such as "ip ospf ". */
void ios_write_ospf_link(struct snippet *out, const struct full_circuit *circuit,
                         const char *start);
/* The network type and the metrics, for IOS XE and EOS. */
void ios_write_isis_link(struct snippet *out, const struct full_circuit *circuit);
/* Such as "stub no-summary"; NULL for a normal area. */
const char *ios_area_type(struct snippet *out, const struct full_area *area);
/* Enters the process, and writes what IOS XR, IOS XE and EOS spell alike. */
void ios_enter_ospf(struct snippet *out, const struct full_instance *ospf);
void ios_write_areas(struct snippet *out, const struct full_instance *ospf);
/* What follows the host name on IOS XE and EOS: the interfaces, and then the processes. */
void ios_write_router(struct snippet *out, const struct full_config *full,
                      void (*write_interface)(struct snippet *, const struct full_config *,
                                              const struct full_interface *),
                      void (*write_isis)(struct snippet *, const struct full_instance *));

#endif
