/* What the YANG models cannot say: the contents of .srkit.json. A zeroed struct is a project
 * without one. */
#ifndef SRKIT_MODEL_PROJECT_H
#define SRKIT_MODEL_PROJECT_H

#include "model/finding.h"

/* What `render --full` calls an interface on the platform that it writes for. */
struct interface_rename {
    const char *from, *to;
};

struct router_settings {
    const char *match; /* a glob of router names */
    const struct vendor *vendor;
    struct msd msd;
    ARRAY(struct interface_rename) interfaces;
};

struct ignore {
    enum rule rule;
    const char *router; /* a glob, or NULL for all */
    const char *prefix; /* in canonical form, or NULL for all */
    struct place place;
};

/* The indexes that new SIDs of one family and algorithm are taken from. */
struct pool {
    enum family family;
    enum algorithm algorithm;
    struct interval indexes;
};

typedef ARRAY(struct pool) pool_array;

struct project {
    struct arena arena;
    const char *path;      /* NULL if there is no file */
    const char *directory; /* its real path, which `excludes` are relative to */
    string_array excludes, includes;
    const char *links_path; /* or NULL */
    /* For each setting, the first match that has it counts. */
    ARRAY(struct router_settings) routers;
    pool_array pools;
    uint32_t ospf_default_cost; /* 0 if not set */
    struct {
        bool is_set;
        enum severity severity;
    } levels[RULE_COUNT];
    ARRAY(struct ignore) ignores;
};

#endif
