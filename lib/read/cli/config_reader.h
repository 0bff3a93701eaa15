/* What a platform supplies so that its configurations can be read. */
#ifndef SRKIT_READ_CLI_CONFIG_READER_H
#define SRKIT_READ_CLI_CONFIG_READER_H

#include "read/cli/braces.h"
#include "read/cli/document/translate.h"
#include "read/cli/document/tree.h"
#include "read/cli/indented.h"
#include "read/lower/lower.h"

enum {
    SIGN_WEAK = 1,   /* other platforms, or other texts, have such lines too */
    SIGN_STRONG = 3, /* enough by itself to make a text a configuration */
    SIGN_SURE = 100, /* the header that the platform writes: it ends the search */
};

/* A line that speaks for a platform. Each sign counts once. */
struct sign {
    const char *glob; /* for line_starts_like() */
    unsigned weight;
};

struct config_reader {
    const struct sign *signs; /* a NULL glob ends them */
    /* A file with a line like this was saved by the router, and so has a line that ends it. */
    const char *header, *last_line;
    const char *second_header; /* for collectors that drop the first; or NULL */
    bool has_daemon_files;     /* a file with such a name is this platform's, on a single sign */
    struct cli_syntax syntax;
    cli_parse_fn *parse;              /* NULL for a platform that is only recognised */
    const struct tree_syntax *tree;   /* if its own XML and JSON are read; else NULL */
    const struct model_syntax *model; /* the same, where they spell another tree than the CLI */
    /* The name of a block at the top that is a router of its own, with the key NAME; or NULL. */
    const char *logical_router;
    /* Adds what statements imply for others, before groups apply; or NULL. False after an error. */
    bool (*expand)(struct cli_parser *parser);
    /* Says in the IETF's terms what the statements mean, with the platform's defaults. */
    void (*lower)(struct lowering *lowering, struct statement *top);
    const struct config_editor *editor; /* where a plan's new statements go; or NULL */
};

#endif
