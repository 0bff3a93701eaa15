/* The parts of the Huawei VRP platform. */
#ifndef SRKIT_PLATFORM_VRP_VRP_H
#define SRKIT_PLATFORM_VRP_VRP_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect vrp_dialect;
extern const struct policy_dialect vrp_policy_dialect;
extern const struct full_dialect vrp_full_dialect;
extern const struct config_reader vrp_config_reader;
extern const struct dump_reader *const vrp_dump_readers[];
extern const struct config_editor vrp_config_editor;

#endif
