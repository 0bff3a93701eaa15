/* What a platform supplies for `render --full` and `render --base`. */
#ifndef SRKIT_RENDER_FULL_FULL_DIALECT_H
#define SRKIT_RENDER_FULL_FULL_DIALECT_H

#include "base/interval.h"
#include "render/snippet.h"

/* The platform's names are STEM NUMBER UNIT. */
struct name_series {
    const char *stem;
    unsigned first;
    const char *unit; /* or NULL */
};

struct full_igp_dialect {
    uint16_t most_paths;      /* written for no limit; 0 if there is no command */
    uint32_t least_metric;    /* that a command takes */
    bool loopback_costs_zero; /* where no metric is written */
    bool has_max_metric;
};

/* The lists hold the names of statements in the platform's grammar, and a NULL ends each. */
struct change_syntax {
    /* In a flat syntax: what starts a line that sets, and one that removes. */
    const char *set, *remove;
    /* Whether a config is in a second CLI, which removes by `no`; or NULL. */
    bool (*negates_in)(const char *text);
    /* Blocks that go as a whole. Any other may hold what srkit does not read, and is emptied. */
    const char *const *whole_blocks;
    /* Statements that must be removed before they take another value. */
    const char *const *irreplaceable;
    /* Statements whose removal takes the others of their block with it. */
    const char *const *enabling;
    /* Statements whose order counts, and which `insert` moves. */
    const char *const *ordered;
};

#define STATEMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct full_config;

struct full_dialect {
    struct name_series links;
    /* The loopback that has the router ID, if it has a name of its own; and the others. Without a
     * stem, the first takes the addresses of all. */
    const char *first_loopback;
    struct name_series loopbacks;
    struct full_igp_dialect isis, ospf;
    struct interval mtus;   /* of IP packets, that its commands take; zeroed for any */
    bool shares_interfaces; /* among instances of one protocol */
    struct change_syntax change;
    void (*write)(struct snippet *out, const struct full_config *full);
};

#endif
