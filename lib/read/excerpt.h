/* The lines of a router's file that a report shows under its findings. Files are read again on
 * demand, and the last one is kept. A zeroed struct is ready; call excerpts_free() when done. */
#ifndef SRKIT_READ_EXCERPT_H
#define SRKIT_READ_EXCERPT_H

#include "input/source.h"
#include "model/router.h"

struct source_excerpts {
    struct origin origin;
    bool is_usable;
    struct buffer file;
    struct source source;
    interval_set hidden_lines;
    struct arena nodes;
};

/* Part of a line; not NUL-terminated. It lasts until the next call. */
struct excerpt {
    const char *text;
    size_t length;
    size_t point; /* the offset in `text` of the place */
    bool is_cut_before, is_cut_after;
};

/* False if there is nothing to show: the file has changed, or the line may hold a secret. */
bool excerpts_get(struct source_excerpts *excerpts, const struct router *router, struct place place,
                  struct excerpt *excerpt);
void excerpts_free(struct source_excerpts *excerpts);

#endif
