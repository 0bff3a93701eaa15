/* Findings are data: the readers and the rules add them, and a report prints them.
 *
 * A finding stands at one place, and may name others. A *party* helps to cause the fault, and
 * *context* only explains it. Say r1, r2 and r3 all give index 5 to their loopbacks:
 *
 *   r3.cfg:12  index 5 stands for both ...       the finding, at the loser
 *   r1.cfg:12  192.0.2.1/32: r1 gives it index 5   a party
 *   r2.cfg:14  192.0.2.2/32: r2 gives it index 5   a party
 *
 * Each of the three has an identity of its own, so the fault can be followed while it changes:
 *
 * - If r2 is new, --base finds its identity missing from the base, and moves the finding there.
 *   `role` is then what is said of r3, which has become a party.
 * - An ignore for r3 hides nothing, as r1 and r2 clash without it; `bindings` tell that.
 * - --router r1 shows the finding, as r1 is a party. */
#ifndef SRKIT_MODEL_FINDING_H
#define SRKIT_MODEL_FINDING_H

#include "base/number_set.h"
#include "model/binding.h"
#include "model/router.h"
#include "model/rule.h"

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
    enum severity severity;      /* its rule's if left off; then set by the project's levels */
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
    /* Which of its rule's checks it comes from, where one place can fail several; else NULL. */
    const char *kind;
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

enum identity_detail {
    IDENTITY_EXACT,      /* what a fingerprint is: it must never change */
    IDENTITY_ANY_VALUES, /* the same after a plan has changed the entry's numbers */
};
/* What the fault is known by at a party or, with NULL, at the finding's own place: the rule,
 * router, YANG path and subject, none of which moves when lines do. */
uint64_t finding_identity(const struct finding *finding, const struct related *party,
                          enum identity_detail detail);
/* Appends the identities of all its parties, but not its own. */
void finding_list_parties(const struct finding *finding, enum identity_detail detail,
                          number_set *identities);

/* Moves all of `other` into `findings`. */
void findings_adopt(struct findings *findings, struct findings *other);
/* By file, place, rule and message. */
void findings_sort(struct findings *findings);
size_t findings_count(const struct findings *findings, enum severity severity);
void findings_free(struct findings *findings);

#endif
