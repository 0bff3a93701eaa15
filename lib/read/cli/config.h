/* Takes a platform's text to a lowered document for each router in it. */
#ifndef SRKIT_READ_CLI_CONFIG_H
#define SRKIT_READ_CLI_CONFIG_H

#include "read/cli/recognise.h"

/* One router's share of a file. */
struct file_part {
    const char *name;  /* NULL if the file does not give one */
    struct node *root; /* NULL if the file is refused */
    ARRAY(struct remark) remarks;
    const struct statement *top; /* of the tree that it was lowered from; NULL for IETF data */
};
typedef VEC(struct file_part) file_part_vec;

/* A zeroed struct is ready. It belongs to one thread. */
struct config_state {
    struct cli_parser parser;
    struct lowering lowering;
};

/* Appends the parts, which live in the document's arena. If the document has been parsed, it is the
 * platform's own XML or JSON; else its source is CLI. */
bool config_read(struct config_state *state, const struct vendor *vendor, struct document *document,
                 file_part_vec *parts, struct syntax_error *error);
void config_state_free(struct config_state *state);

#endif
