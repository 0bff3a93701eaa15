/* Finds a document's nodes by the paths that translate.h describes. */
#ifndef SRKIT_READ_CLI_DOCUMENT_NODE_PATHS_H
#define SRKIT_READ_CLI_DOCUMENT_NODE_PATHS_H

#include "input/document/document.h"
#include "read/word.h"

/* A part of a text. */
struct span {
    const char *at, *end;
};
typedef VEC(const struct node *) node_list;

struct span span_of(const char *text);
/* Takes what stands before the first of those characters, or all, off `rest`. */
struct span span_take(struct span *rest, const char *separators);
/* Whether the text is one of a|b, each of which may end with a star. */
bool span_lists(struct span choices, const char *text);

bool node_fits_step(const struct node *node, struct span step);
/* Appends the nodes that the paths lead to, and to `passed` those on the way. */
void nodes_at(const struct node *from, struct span paths, node_list *found, node_list *passed);
/* A leaf's value, without the space around it. Absent if it has none. */
struct word node_word(const struct document *document, const struct node *leaf);

#endif
