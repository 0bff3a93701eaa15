/* A router's labels and repairs as compact JSON, which assets/labels.js unpacks.
 *
 * Most entries of a table differ only in their FEC, once the FEC's index is taken off the labels:
 *
 *   16002  192.0.2.2/32  index 2  swap 20002  eth0  p1       pattern 0: 16000, swap 20000 eth0 p1
 *   16003  192.0.2.3/32  index 3  swap 20003  eth0  p1       pattern 0
 *
 * And all routers have much the same FECs, in the same order. So an entry is just the number of
 * its pattern, and stands for the FEC after the last one, unless a number -N-1 first names FEC N.
 *
 *   table    {"words": [text...], "hops": [...], "patterns": [...], "entries": [number...]}
 *   pattern  [label, flags, the number of a hop...]
 *   hop      [action, stack, interface, neighbor] and, if it needs a repair,
 *            [..., protection, problem] and, if it has one, [..., interface, neighbor, stack]
 *   FEC      [type, name, algorithm, index]
 *
 * Text is the number of a word, but in a FEC. The index is taken off a stack's last label. */
#ifndef SRKIT_REPORT_HTML_PACKED_TABLE_H
#define SRKIT_REPORT_HTML_PACKED_TABLE_H

#include "base/map.h"
#include "protect/repairs.h"

/* Numbers JSON values as they come. A zeroed struct is empty. */
struct dictionary {
    struct arena arena;
    struct map numbers;
    struct buffer json; /* the values, with commas between */
    size_t count;
};

void dictionary_free(struct dictionary *dictionary);

/* A zeroed struct is ready, and can be packed many times before packed_table_free(). */
struct packed_table {
    struct dictionary words, hops, patterns;
    VEC(struct packed_entry) entries;
    struct buffer pattern, flags;
};

/* Packs as many entries as fit in about that many bytes, those with a fault first. */
void packed_table_fill(struct packed_table *table, const struct repairs *repairs,
                       size_t most_bytes);
/* Appends the JSON, while the repairs are still as they were. `fecs` serves all routers. */
void packed_table_write(const struct packed_table *table, struct dictionary *fecs,
                        struct buffer *out);
void packed_table_free(struct packed_table *table);

#endif
