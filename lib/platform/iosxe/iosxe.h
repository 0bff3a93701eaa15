/* The parts of the Cisco IOS XE platform. */
#ifndef SRKIT_PLATFORM_IOSXE_IOSXE_H
#define SRKIT_PLATFORM_IOSXE_IOSXE_H

#include "render/dialect.h"

extern const struct dialect iosxe_dialect;
extern const struct policy_dialect iosxe_policy_dialect;
extern const struct full_dialect iosxe_full_dialect;
extern const struct config_reader iosxe_config_reader;
extern const struct dump_reader *const iosxe_dump_readers[];
extern const struct config_editor iosxe_config_editor;

#endif
