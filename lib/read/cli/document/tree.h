/* Reads a platform's own XML or JSON with the tables of its CLI, as both spell one tree:
 *
 *   <level><name>2</name><metric>100</metric></level>          level 2 { metric 100; }
 *
 * A list's keys follow its name, and modules' prefixes are dropped. */
#ifndef SRKIT_READ_CLI_DOCUMENT_TREE_H
#define SRKIT_READ_CLI_DOCUMENT_TREE_H

#include "input/document/document.h"
#include "read/cli/parser.h"

struct tree_syntax {
    /* The node whose children are the configuration's top, or NULL if it is not this platform's. */
    const struct node *(*find_top)(const struct node *root);
    /* Whether a leaf is a key of its parent. */
    bool (*is_key)(const struct node *leaf);
    /* The CLI's word for a node, or NULL if it has none. Without this function, that is the node's
     * name, and a key has none. */
    const char *(*keyword_of)(const struct node *node);
    /* The keys that the CLI writes first, in its order, as JSON's members may come in any. The rest
     * follow as in the document. NULL-terminated, or NULL. */
    const char *const *leading_keys;
};

/* Fills the parser's tree. False after a syntax error. */
bool cli_parse_tree(struct cli_parser *parser, const struct tree_syntax *syntax,
                    const struct document *document);

#endif
