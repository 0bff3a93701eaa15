/* A small network to try srkit on: IOS XR routers in a ring, with IS-IS and TI-LFA. */
#ifndef SRKIT_INIT_STARTER_H
#define SRKIT_INIT_STARTER_H

#include "base/buffer.h"

enum { STARTER_ROUTERS = 4 };

/* Appends the config of router rN, with N from 1 on. */
void starter_write_config(struct buffer *config, unsigned number);

#endif
