/* Decides who keeps their values.
 *
 * Entries that must move together are a group. A stance is one way for a group to keep values that
 * some of its entries have now. A group takes at most one, and two stances exclude each other if
 * their stakes clash. Changing the fewest entries is then a maximum-weight independent set. */
#ifndef SRKIT_PLAN_RENUMBER_OPTION_H
#define SRKIT_PLAN_RENUMBER_OPTION_H

#include "sid/claims.h"

/* What a stance is worth. An earlier part outweighs any amount of a later one. */
enum merit_part { MERIT_DEPLOYED, MERIT_ENTRIES, MERIT_LOWEST_INDEX, MERIT_RANK, MERIT_PARTS };

struct merit {
    uint64_t parts[MERIT_PARTS];
};

struct stance {
    size_t group;
    struct claim claim; /* one of those that it keeps; with `distance`, what RFC 8660 ranks */
    unsigned distance;
    struct interval hull;       /* from its lowest value to its highest */
    ARRAY(struct stake) stakes; /* in order, and not overlapping */
    struct merit merit;         /* the caller sets all parts but the rank */
    bool is_fixed;              /* it is taken whatever it clashes with */

    bool is_taken;
    const struct stance *rival; /* if it is not taken: a taken one that it clashes with, or NULL */
};

typedef VEC(struct stance) stance_vec;

/* Each label space gets a stretch of the stakes' axis to itself. */
static inline struct interval stance_span_in(size_t space, struct interval values)
{
    uint64_t shift = (uint64_t)space << 40;
    return (struct interval){shift + values.first, shift + values.last};
}

/* Sets `is_taken` and `rival`. The stances of a group must be neighbours in the vector. */
void stances_choose(stance_vec *stances);
/* Why the rival has the better right, such as "it is deployed". */
const char *stance_why_lost(const struct stance *stance);

/* The rest is shared by the stance*.c files. */

typedef VEC(struct stance *) stance_list;

/* Up to this many stances that depend on each other, the choice is the best possible. */
enum { MOST_STANCES_SEARCHED = 32 };

struct merit merit_add(struct merit a, struct merit b);
int merit_compare(struct merit a, struct merit b);
/* Chooses among stances that clash with no others. Reorders them. */
void stances_search(struct stance **stances, size_t count);

#endif
