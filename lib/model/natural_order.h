/* The order of routers for people: r2 before r10. A network keeps the order of bytes, on which
 * tie-breaks and the formats for scripts rest. */
#ifndef SRKIT_MODEL_NATURAL_ORDER_H
#define SRKIT_MODEL_NATURAL_ORDER_H

#include "model/router.h"

void routers_sort_naturally(const struct router **routers, size_t count);

#endif
