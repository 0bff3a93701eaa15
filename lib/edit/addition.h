/* The statements that are to be added to one file. */
#ifndef SRKIT_EDIT_ADDITION_H
#define SRKIT_EDIT_ADDITION_H

#include "edit/config_editor.h"
#include "edit/editor.h"

struct new_statement {
    const char *text, *closer;
    struct new_statement *first, *next;
};

/* A block of the file, and under `root` what it gains. */
struct insertion {
    const struct statement *block;
    struct new_statement root;
    const struct change *change; /* the first that it serves */
};

struct addition {
    struct arena *arena;
    VEC(struct insertion *) insertions;
    const struct change *change; /* that is being made */
    const char *refusal;         /* why it cannot be, or NULL */
    /* The position: in a block of the file and then, unless `inner` is NULL, in a new one. */
    const struct statement *block;
    struct new_statement *inner;
};

/* Whether the file itself has the statement at that point of the tree. */
bool statement_is_written(const struct statement *statement);

/* Each puts an insertion into the text, and returns NULL or why it cannot. */
const char *insert_as_lines(struct editor *editor, const struct insertion *insertion,
                            const struct config_editor *platform);
/* For a platform's own XML or JSON. */
const char *insert_as_nodes(struct editor *editor, const struct insertion *insertion);

#endif
