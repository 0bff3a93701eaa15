/* Findings are data: the loader and the rules add them, and a report prints them. */
#ifndef SRKIT_MODEL_FINDING_H
#define SRKIT_MODEL_FINDING_H

#include "model/router.h"
#include "sid/clash.h"

/* check/rules.c names and explains each. */
enum rule {
    RULE_SYNTAX,
    RULE_SCHEMA,
    RULE_NO_ROUTING_DATA,
    RULE_LENIENT_INPUT,
    RULE_UNKNOWN_MODULE,
    RULE_LEGACY_MODEL,
    RULE_BLOCK_INVALID,
    RULE_BLOCK_OVERLAP,
    RULE_SRGB_COLLISION,
    RULE_SRGB_MISMATCH,
    RULE_SRGB_MISSING,
    RULE_SRGB_NEARLY_FULL,
    RULE_SID_COLLISION,
    RULE_PREFIX_CONFLICT,
    RULE_MAPPING_SHADOWED,
    RULE_INDEX_OUT_OF_RANGE,
    RULE_ABSOLUTE_OUTSIDE_SRGB,
    RULE_RANGE_INVALID,
    RULE_LOCAL_SID_COLLISION,
    RULE_ADJ_SID_OUTSIDE_SRLB,
    RULE_ADJ_SID_NEIGHBOR,
    RULE_ANYCAST_SRGB_MISMATCH,
    RULE_ANYCAST_NODE_FLAG,
    RULE_SID_NOT_ADVERTISED,
    RULE_NARROW_METRICS,
    RULE_DUPLICATE_ID,
    RULE_ADJACENCY_MISMATCH,
    RULE_LABEL_PATH_BROKEN,
    RULE_NOT_SIMULATED,
    RULE_UNPROTECTED,
    RULE_MSD_EXCEEDED,
    RULE_PLATFORM_LIMIT,
    RULE_UNUSED_IGNORE,
    RULE_COUNT
};

enum severity { SEVERITY_OFF, SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR, SEVERITY_COUNT };

struct related {
    const struct router *router;
    struct place place;
    const char *message;
    /* A party helps to cause the finding: when a new one joins, the finding counts as new. */
    bool is_party;
    const char *prefix;  /* a party's own, for when the finding moves to it */
    const char *subject; /* a party's own, if the finding's would change with the other parties */
};

struct finding {
    enum rule rule;
    enum severity severity;      /* set when the project's levels are applied */
    const struct router *router; /* NULL for a finding in the project file */
    const char *file;
    struct place place;
    const char *message;
    const char *hint;   /* or NULL */
    const char *prefix; /* or NULL */
    bool has_index;
    uint64_t index;
    /* What is wrong, in words that stay the same while the fault does: no line numbers, and no
     * counts of other routers. With the rule, router and path it identifies the finding. */
    const char *subject;
    /* Set if the finding could as well stand at any party: what to say of this one then. */
    const char *role;
    /* Its own router is the cause, and the parties only suffer from it. */
    bool rests_on_itself;
    /* For a clash: what each entry says, so that it can be judged without some of them. The owners
     * are `struct related`. */
    ARRAY(struct binding) bindings;
    uint64_t fingerprint; /* set with the severity; unique within a run */
    ARRAY(struct related) related;
};

/* A zeroed struct is empty. It owns the findings and their text, which never move. */
struct findings {
    struct arena arena;
    VEC(struct finding *) list;
};

/* The subject starts as the message. */
struct finding *findings_add(struct findings *findings, enum rule rule, const struct router *router,
                             struct place place, const char *format, ...) PRINTF_LIKE(5, 6);
/* Text that lives as long as the findings, for a hint, a subject or a related message. */
#define findings_text(findings, ...) arena_printf(&(findings)->arena, __VA_ARGS__)

/* The result is valid until the next party or context is added. */
struct related *findings_add_party(struct findings *findings, struct finding *finding,
                                   const struct router *router, struct place place,
                                   const char *message);
/* A related place that only explains. */
void findings_add_context(struct findings *findings, struct finding *finding,
                          const struct router *router, struct place place, const char *message);
void findings_set_sid(struct findings *findings, struct finding *finding, struct prefix prefix,
                      uint64_t index);

/* Moves all of `other` into `findings`. */
void findings_adopt(struct findings *findings, struct findings *other);
/* By file, place, rule and message. */
void findings_sort(struct findings *findings);
size_t findings_count(const struct findings *findings, enum severity severity);
void findings_free(struct findings *findings);

/* "off", "note", "warning" or "error". */
const char *severity_name(enum severity severity);
bool severity_from_name(const char *name, enum severity *severity);

#endif
