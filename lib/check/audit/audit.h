/* Where the live network, as dumps show it, has drifted from its configs. What a dump cannot show
 * is no difference, and a difference that follows from another has no row of its own. */
#ifndef SRKIT_CHECK_AUDIT_AUDIT_H
#define SRKIT_CHECK_AUDIT_AUDIT_H

#include "base/parallel.h"
#include "topology/topology.h"

enum drift_kind {
    DRIFT_ROUTER,
    DRIFT_SRGB,
    DRIFT_SRLB,
    DRIFT_SID,
    DRIFT_LAST_HOP,
    DRIFT_LINK,
    DRIFT_METRIC,
    DRIFT_OVERLOAD,
};

struct drift {
    const char *router; /* the config's name for it, if it has one */
    enum drift_kind kind;
    const char *subject;
    const char *intended, *live; /* NULL where there is nothing */
    const char *neighbor;        /* of a link, which has one row; else NULL */
};

/* Set the first three, and zero the rest. */
struct audit {
    const struct topology *intended, *live;
    bool is_partial; /* only some routers' files were given, so the others need none */
    struct arena arena;
    VEC(struct drift) drifts; /* by router, kind and subject */
    size_t compared;          /* routers that both have */

    /* By instance number: the same instance in the other network, or NULL. */
    const struct instance **live_of, **intended_of;
};

void audit_run(struct audit *audit, struct progress progress);
void audit_free(struct audit *audit);
const char *drift_kind_name(enum drift_kind kind);

/* The rest is shared by the files of this folder. */

#define audit_text(audit, ...) arena_printf(&(audit)->arena, __VA_ARGS__)

/* Does nothing if the two are the same. */
void audit_add(struct audit *audit, struct drift drift);
/* The same level or area of the other network's instance, or NULL. `other` may be NULL. */
const struct area_instance *audit_counterpart(const struct topology *topology,
                                              const struct instance *other,
                                              const struct area_instance *area_instance);
/* `live` is the instance's counterpart. */
void audit_sids(struct audit *audit, const struct instance *intended, const struct instance *live);
void audit_links(struct audit *audit, const struct area_instance *intended,
                 const struct area_instance *live);
/* `routers` has the live router of each intended one, or NULL. */
void audit_presence(struct audit *audit, const struct router *const *routers);

#endif
