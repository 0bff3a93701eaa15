/* Joins the dumps of several files into one, and their texts into the one that its offsets are in.
 */
#ifndef SRKIT_READ_LIVE_JOIN_H
#define SRKIT_READ_LIVE_JOIN_H

#include "base/map.h"
#include "read/dump/dump.h"

/* Set dump.arena, and zero the rest. */
struct joined_dumps {
    struct dump dump;
    struct buffer text;
    size_t start;         /* of the last file's text */
    struct map instances; /* the name of each LSP's instance, by what the LSP says */
    size_t marked;        /* how many LSPs are in that */
};

/* Starts a file, unless it is the only one and has a text. A capture has none: its packets become
 * empty lines, and so keep their numbers. */
void joined_add_file(struct joined_dumps *joined, const char *text);
/* Moves a dump of that file in, and frees it. */
void joined_add_dump(struct joined_dumps *joined, struct dump *dump);
void joined_free(struct joined_dumps *joined);

#endif
