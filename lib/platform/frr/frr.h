/* The parts of the FRRouting platform. */
#ifndef SRKIT_PLATFORM_FRR_FRR_H
#define SRKIT_PLATFORM_FRR_FRR_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect frr_dialect;
extern const struct policy_dialect frr_policy_dialect;
extern const struct full_dialect frr_full_dialect;
extern const struct config_reader frr_config_reader;
extern const struct dump_reader *const frr_dump_readers[];
extern const struct config_editor frr_config_editor;

#endif
