/* Decides who keeps their values.
 *
 * Entries that must move together are a group. An option is one way for a group to keep values that
 * some of its entries have now. A group takes at most one, and two options exclude each other if
 * their bindings clash. Changing the fewest entries is then a maximum-weight independent set. */
#ifndef SRKIT_PLAN_RENUMBER_OPTION_H
#define SRKIT_PLAN_RENUMBER_OPTION_H

#include "sid/claims.h"

/* What an option is worth. An earlier part outweighs any amount of a later one. */
enum score_part { SCORE_DEPLOYED, SCORE_ENTRIES, SCORE_LOWEST_INDEX, SCORE_RANK, SCORE_PARTS };

struct score {
    uint64_t parts[SCORE_PARTS];
};

struct sid_option {
    size_t group;
    struct claim claim; /* one of those that it keeps; with `distance`, what RFC 8660 ranks */
    unsigned distance;
    struct interval hull;           /* from its lowest value to its highest */
    ARRAY(struct binding) bindings; /* in order, and not overlapping */
    struct score score;             /* the caller sets all parts but the rank */
    bool is_fixed;                  /* it is taken whatever it clashes with */

    bool is_taken;
    const struct sid_option
        *rival; /* if it is not taken: a taken one that it clashes with, or NULL */
};

typedef VEC(struct sid_option) sid_option_vec;

/* Each label space gets a stretch of the bindings' axis to itself. */
static inline struct interval option_span_in(size_t space, struct interval values)
{
    uint64_t shift = (uint64_t)space << 40;
    return (struct interval){shift + values.first, shift + values.last};
}

/* Sets `is_taken` and `rival`. The options of a group must be neighbours in the vector. */
void options_choose(sid_option_vec *options);
/* Why the rival has the better right, such as "it is deployed". */
const char *option_why_lost(const struct sid_option *option);

/* The rest is shared with option_search.c. */

typedef VEC(struct sid_option *) sid_option_list;

/* Up to this many options that depend on each other, the choice is the best possible. */
enum { MOST_OPTIONS_SEARCHED = 32 };

struct score score_add(struct score a, struct score b);
int score_compare(struct score a, struct score b);
/* Chooses among options that clash with no others. Reorders them. */
void options_search(struct sid_option **options, size_t count);

#endif
