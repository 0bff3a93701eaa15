/* What IOS XR, IOS XE, EOS and FRRouting spell alike in a whole config. */
#ifndef SRKIT_PLATFORM_IOS_WRITE_FULL_H
#define SRKIT_PLATFORM_IOS_WRITE_FULL_H

#include "render/full/full_config.h"

/* "level-1", "level-2-only" or "level-1-2". */
const char *ios_level_type(unsigned levels);
void ios_write_ipv6_addresses(struct snippet *out, const struct full_interface *interface);
/* Each command starts with `start`, such as "ip ospf ". */
void ios_write_ospf_link(struct snippet *out, const struct full_circuit *circuit,
                         const char *start);
/* The network type and the metrics, for IOS XE and EOS. */
void ios_write_isis_link(struct snippet *out, const struct full_circuit *circuit);
/* Such as "stub no-summary"; NULL for a normal area. */
const char *ios_area_type(struct snippet *out, const struct full_area *area);
void ios_write_areas(struct snippet *out, const struct full_instance *ospf);
/* The process, for IOS XE and EOS. */
void ios_write_ospf(struct snippet *out, const struct full_instance *ospf);

#endif
