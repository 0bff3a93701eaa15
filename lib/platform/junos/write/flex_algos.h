/* Flexible algorithms in Junos snippets. */
#ifndef SRKIT_PLATFORM_JUNOS_WRITE_FLEX_ALGOS_H
#define SRKIT_PLATFORM_JUNOS_WRITE_FLEX_ALGOS_H

#include "render/vendor_config.h"

/* At the top level: the colours' names, and the definitions. */
void junos_write_definitions(struct snippet *out, const struct igp_process *process);
/* Inside one level of an interface. */
void junos_write_attribute_group(struct snippet *out, const struct igp_process *process,
                                 const struct flex_link *link);

#endif
