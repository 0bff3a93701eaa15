/* TI-LFA (RFC 9855): the fewest labels that keep a packet on a post-convergence path. */
#ifndef SRKIT_PROTECT_TI_LFA_H
#define SRKIT_PROTECT_TI_LFA_H

#include "protect/q_space.h"

/* A zeroed struct is ready, and can be started many times before ti_lfa_free(). */
struct ti_lfa {
    struct protected_resource *resource;
    struct tree tree;              /* after convergence */
    VEC(struct repair_list) lists; /* by the vertex at which each ends */
    bool has_long_paths;           /* it pays to solve a router before walking back from it */
    VEC(struct tree_place) wanted;
    struct q_space of_target, of_segment;
};

/* The failure must stay as it is while repairs are asked for. */
void ti_lfa_start(struct ti_lfa *search, struct protected_resource *resource);
/* A repair that ends with the target's label, unless the last hop may go without. */
bool ti_lfa_to_target(struct ti_lfa *search, const struct repair_target *target,
                      struct backup *backup);
/* A repair that ends at a router, with none of its labels left (RFC 9855, 6.2). */
bool ti_lfa_to_router(struct ti_lfa *search, const struct area_instance *area_instance,
                      struct backup *backup);
void ti_lfa_free(struct ti_lfa *search);

#endif
