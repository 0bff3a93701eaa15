/* What SR OS and SR Linux spell alike in a whole config. */
#ifndef SRKIT_PLATFORM_NOKIA_WRITE_FULL_H
#define SRKIT_PLATFORM_NOKIA_WRITE_FULL_H

#include "render/full/full_config.h"

/* In the context of the circuit. */
void nokia_write_isis_metrics(struct snippet *out, const struct full_circuit *circuit);
/* In the context of the instance. `quote` stands around interfaces' names. */
void nokia_write_areas(struct snippet *out, const struct full_instance *ospf, const char *quote);

#endif
