/* The parts of the Arista EOS platform. */
#ifndef SRKIT_PLATFORM_EOS_EOS_H
#define SRKIT_PLATFORM_EOS_EOS_H

#include "render/dialect.h"

extern const struct dialect eos_dialect;
extern const struct policy_dialect eos_policy_dialect;
extern const struct full_dialect eos_full_dialect;
extern const struct config_reader eos_config_reader;
extern const struct config_editor eos_config_editor;
extern const struct dump_reader *const eos_dump_readers[];

#endif
