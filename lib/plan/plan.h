/* A plan: changes to routers' files, each with its reason. Making one touches no file.
 *
 * A zeroed struct is an empty plan. It points into the network, and owns its text. */
#ifndef SRKIT_PLAN_PLAN_H
#define SRKIT_PLAN_PLAN_H

#include "model/project.h"
#include "sid/claims.h"

enum change_kind {
    CHANGE_SRGB,    /* the block at `place`, or a new one, becomes `labels` */
    CHANGE_VALUE,   /* the number at `place` becomes `value` */
    CHANGE_NEW_SID, /* `prefix` gets a connected SID with the index `value` */
};

struct change {
    enum change_kind kind;
    const struct router *router;
    struct place place;
    uint64_t old_value, value;
    struct interval labels;
    size_t srgb_position;        /* for router_srgb_at() */
    struct place loopback_place; /* of a new SID: the interface in the IGP */

    const char *fec;
    bool has_prefix, has_old_index, has_new_index;
    struct prefix prefix;
    enum algorithm algorithm;
    uint64_t old_index, new_index;
    const char *old_srgb; /* its ranges; NULL if there is none */
    const char *reason;
};

/* Something that the plan cannot do, and why. */
struct obstacle {
    const struct router *router;
    struct place place;
    const char *message;
};

typedef VEC(struct obstacle) obstacle_vec;

struct plan {
    struct arena arena;
    VEC(struct change) changes; /* by router, then as in its file */
    obstacle_vec obstacles;
    VEC(const char *) advice;
};

struct renumber_request {
    const struct claims *claims;
    const struct findings *findings; /* judged: a fault that they leave out is excused */
    const struct claims *base;       /* the network as it is deployed, or NULL */
    /* The base's, if the faults and the missing SIDs that it has too are to stay; or NULL. */
    const struct findings *old_findings;
    pool_array pools;
    struct interval default_pool; /* for adjacency SIDs, and for what has no pool */
    bool assigns;                 /* loopbacks without a SID get one */
};

/* Resolves the findings about SID values by changing the fewest entries. */
void plan_renumber(struct plan *plan, const struct renumber_request *request);
/* Gives every router one SRGB, and keeps all indexes. With obstacles, it has no changes. */
void plan_move_srgb(struct plan *plan, const struct network *network, struct interval labels,
                    vendor_list vendors);
void plan_free(struct plan *plan);

/* The rest is for the planners. */

#define plan_text(plan, ...) arena_printf(&(plan)->arena, __VA_ARGS__)

/* Adds a change to the entry behind a claim, or a new entry if the claim has no place. The result
 * is valid until the next change is added. */
struct change *plan_add_change(struct plan *plan, const struct claim *claim, uint64_t value,
                               const char *reason);
void plan_add_obstacle(struct plan *plan, const struct router *router, struct place place,
                       const char *format, ...) PRINTF_LIKE(4, 5);
/* The claim's first prefix, or its adjacency as ROUTER:INTERFACE. */
const char *plan_fec(struct plan *plan, const struct claim *claim);
/* Rewrites the SRGB labels that segment lists name, for a move of every SRGB to `labels`. */
void plan_move_segment_lists(struct plan *plan, const struct network *network,
                             struct interval labels);
/* Tells of the segment lists that name a label whose SID the plan renumbers. */
void plan_advise_on_segment_lists(struct plan *plan, const struct network *network);
void plan_sort(struct plan *plan);

#endif
