/* Why a router's table has no label for a destination. */
#ifndef SRKIT_TRACE_NO_LABEL_H
#define SRKIT_TRACE_NO_LABEL_H

#include "lfib/lfib.h"

struct no_label {
    const char *cause; /* a clause, such as "b sends no summaries into area 0.0.0.1" */
    bool lacks_route;  /* it is a destination of SR, and only a default route could lead to it */
};

struct no_label no_label_explain(struct arena *arena, const struct lfib *table,
                                 struct prefix prefix, enum algorithm algorithm);

#endif
