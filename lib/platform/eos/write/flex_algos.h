/* Flexible algorithms in EOS snippets. */
#ifndef SRKIT_PLATFORM_EOS_WRITE_FLEX_ALGOS_H
#define SRKIT_PLATFORM_EOS_WRITE_FLEX_ALGOS_H

#include "render/vendor_config.h"

/* At the top level. It gives the algorithms the names by which all else refers to them. */
void eos_write_definitions(struct snippet *out, const struct igp_process *process);
/* Inside `router isis`, and then inside its `segment-routing mpls`. */
void eos_write_te_switch(struct snippet *out, const struct igp_process *process);
void eos_write_participation(struct snippet *out, const struct igp_process *process);
/* Inside an interface. */
void eos_write_link_attributes(struct snippet *out, const struct flex_link *link);

#endif
