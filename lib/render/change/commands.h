/* A configuration as a tree of the commands that would make it, for comparing two of them. The
 * platform's grammar says which words tell one command from another. */
#ifndef SRKIT_RENDER_CHANGE_COMMANDS_H
#define SRKIT_RENDER_CHANGE_COMMANDS_H

#include "read/reader.h"
#include "render/full/full_dialect.h"

struct command_node {
    const char *name;     /* of its statement */
    const char *identity; /* a command replaces the one of its block that has the same */
    const char *text;     /* without the word that negates it */
    const char *subject;  /* the start of `text`, up to its last key */
    const char *value;    /* its first that is no key, or NULL */
    struct command_node *parent, *first, *last, *next, *previous;
    struct place place; /* if it is from a file */
    bool is_block;
    bool is_prefix; /* a block that starts each of its commands' lines, and is no mode */
    bool is_negated, is_inactive;
    bool lacks_value;  /* it is negated, and leaves out what the command needs */
    bool is_inherited; /* from a group */
    bool is_opaque;    /* srkit knows too little of it to write it */
};

/* Start from a zeroed one. It must not move. */
struct command_tree {
    struct arena arena;
    struct command_node top;
    struct map children; /* by parent and identity */
};

/* Each fills an empty tree: from the commands of a snippet, or from the file that a reader holds.
 */
void commands_from_snippet(struct command_tree *tree, const struct vendor *vendor,
                           const struct snippet *snippet);
void commands_from_config(struct command_tree *tree, const struct reader *reader,
                          const struct router *router);
void commands_free(struct command_tree *tree);

/* `block` may be NULL. */
const struct command_node *commands_find(const struct command_tree *tree,
                                         const struct command_node *block, const char *identity);
/* Adds a last child, or returns the one that has that identity. */
struct command_node *commands_add(struct command_tree *tree, struct command_node *block,
                                  const struct command_node *like);
/* A node with the name, text, subject and value of the words. `source` is what their offsets count
 * in. */
struct command_node command_of_words(struct arena *arena, const char *name,
                                     const struct word *words, size_t count, const char *source);

#endif
