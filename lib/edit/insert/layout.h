/* Writes new nodes the way that a document writes its own: indentation, line ends, spacing and
 * namespace prefixes. */
#ifndef SRKIT_EDIT_INSERT_LAYOUT_H
#define SRKIT_EDIT_INSERT_LAYOUT_H

#include "edit/editor.h"

struct layout {
    struct buffer text;
    const char *line;      /* a line end and the new nodes' indentation; NULL for one line */
    const char *closing;   /* what goes before the end of a container that was empty */
    const char *step;      /* one more level of indentation */
    bool is_spaced;        /* JSON has a space after a colon or comma */
    bool has_flat_entries; /* a list entry takes one line */
    const char *element_prefix, *identity_prefix; /* XML: those in scope, with the colon, or "" */
};

/* For new children of `container`, in the company of `sibling` if there is one. */
struct layout layout_within(const struct editor *editor, const struct node *container,
                            const struct node *sibling);

/* Starts a line that is `depth` levels deeper than `line`, if the layout has lines. */
void layout_break(struct layout *layout, size_t depth);
void layout_comma(struct layout *layout);

/* Each writes a wanted node at a depth, where `module` is in force. */
void layout_element(struct layout *layout, const struct node *node, const char *module,
                    size_t depth);
/* A list is written whole from its first entry on. Returns the node after it. */
const struct node *layout_member(struct layout *layout, const struct node *node, const char *module,
                                 size_t depth);
/* A list's entries from this one on, without the brackets; each is at `depth`. */
void layout_items(struct layout *layout, const struct node *entry, size_t depth);

/* An XML element's name as written, with its prefix. */
const char *element_name(const struct editor *editor, const struct node *element);

#endif
