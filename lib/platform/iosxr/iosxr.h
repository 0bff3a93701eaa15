/* The parts of the Cisco IOS XR platform. */
#ifndef SRKIT_PLATFORM_IOSXR_IOSXR_H
#define SRKIT_PLATFORM_IOSXR_IOSXR_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect iosxr_dialect;
extern const struct policy_dialect iosxr_policy_dialect;
extern const struct full_dialect iosxr_full_dialect;
extern const struct config_reader iosxr_config_reader;
extern const struct dump_reader *const iosxr_dump_readers[];
extern const struct config_editor iosxr_config_editor;
extern const struct model_syntax iosxr_model;

#endif
