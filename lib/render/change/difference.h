/* Writes the commands that turn one tree into another.
 *
 * 1. Removals, last line first: a SID goes before its interface, and every address and label that
 *    moves is free before it is taken again.
 * 2. New and changed commands, in the order of the config: a block comes before the SIDs in it.
 *
 * A command that only gets another value is not removed first, so that nothing falls back on its
 * default in between. */
#ifndef SRKIT_RENDER_CHANGE_DIFFERENCE_H
#define SRKIT_RENDER_CHANGE_DIFFERENCE_H

#include "render/change/commands.h"

struct difference {
    const struct vendor *vendor;
    const struct command_tree *old, *new;
    bool negates; /* the router is in a flat CLI that removes by `no` */
    struct snippet *out;
    struct map new_sids; /* zeroed; for its own use */
};

void difference_write(struct difference *difference);

#endif
