/* Flexible algorithms in SR OS snippets. */
#ifndef SRKIT_PLATFORM_SROS_WRITE_FLEX_ALGOS_H
#define SRKIT_PLATFORM_SROS_WRITE_FLEX_ALGOS_H

#include "render/vendor_config.h"

/* At the top level: the colours' names, and the definitions. */
void sros_write_definitions(struct snippet *out, const struct igp_process *process);
/* Inside the router. */
void sros_write_link_attributes(struct snippet *out, const struct igp_process *process);
/* Inside the IGP instance. */
void sros_write_participation(struct snippet *out, const struct igp_process *process);

#endif
