/* How one router's label table differs between two states of a network. */
#ifndef SRKIT_LFIB_DIFF_H
#define SRKIT_LFIB_DIFF_H

#include "lfib/lfib.h"

/* An entry in a form that can be compared across networks. */
struct entry_summary {
    const struct label_entry *entry;
    const char *forwarding; /* such as "swap 16002 eth0 p1; pop eth1 p2", then any flags */
};

/* `before.entry` is NULL for an added entry, and `after.entry` for a removed one. */
struct entry_change {
    struct entry_summary before, after;
};

/* A zeroed struct is ready, and can be computed many times before table_diff_free(). */
struct table_diff {
    struct arena text;
    VEC(struct entry_change) changes; /* by type and FEC; they point into the two tables */
};

/* Entries are matched by what they are for, not by label. Either table may be NULL. */
void table_diff_compute(struct table_diff *diff, const struct lfib *before,
                        const struct lfib *after);
void table_diff_free(struct table_diff *diff);

struct block_move {
    const char *name; /* "SRGB", "SRLB", or an instance's SRGB */
    const struct block *before, *after;
};

typedef VEC(struct block_move) block_move_vec;

/* Appends the blocks that give some index another label than before. Growing at the end is no
 * move. The names go into `arena`. */
void router_find_block_moves(const struct router *before, const struct router *after,
                             struct arena *arena, block_move_vec *moves);

/* Appends the router's adjacencies where it has stopped LDP, though an end has no SR. No table
 * shows all of that, as LDP's own labels are in none. */
void router_find_ldp_losses(const struct router *before, const struct router *after,
                            const struct topology *topology_after, adjacency_vec *losses);

#endif
