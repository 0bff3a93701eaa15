/* The groupings link-attributes and path-constraints of srkit-extensions. */
#ifndef SRKIT_READ_YANG_EXTRACT_TE_H
#define SRKIT_READ_YANG_EXTRACT_TE_H

#include "model/te.h"
#include "read/yang/extract/extract.h"

/* NULL if `container` is. */
const struct link_attributes *extract_link_attributes(struct extractor *extractor,
                                                      struct node *container);
struct path_constraints extract_path_constraints(struct extractor *extractor,
                                                 const struct node *parent);
/* `protocol` is the instance's control-plane-protocol entry. NULL if it has none. */
const struct flex_algos *extract_instance_flex_algos(struct extractor *extractor,
                                                     const struct node *protocol,
                                                     const struct instance *instance);

#endif
