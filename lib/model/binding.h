/* A run of indexes or labels, and the FECs that they stand for.
 *
 * The FECs advance in step with the values, so two bindings agree on all the values that they
 * share, or on none. They agree if they have the same `fec_key`, which for prefixes is the one that
 * value 0 would stand for. */
#ifndef SRKIT_MODEL_BINDING_H
#define SRKIT_MODEL_BINDING_H

#include "base/interval.h"

struct binding {
    struct interval span;
    uint64_t fec_key[3];
    const void *owner;
};
typedef VEC(struct binding) binding_vec;

#endif
