/* Reads a YANG model that spells another tree than the grammar does, by tables that say which line
 * each node stands for:
 *
 *   LINE("metrics/metric", "metric $metric [?level=level2 level 2]")
 *
 *   <metrics><metric><level>level2</level><metric>5</metric></metric></metrics>   metric 5 level 2
 *
 * A path is names with slashes between, from the node that the table reads. A name may be a|b, may
 * end with *, and may start with the end of its module's name and a colon; . and .. are as in file
 * names. Spaces or commas part several paths. A line is made of:
 *
 *   word          itself
 *   $path         the leaf's value, placed at it. $a+b makes a prefix of an address and a length
 *   ?path         nothing, but the node must be there, and not be false
 *   ?path=a|b     nothing, but the leaf must have such a value; * stands for any
 *   !path[=a|b]   the opposite of those two
 *   [ ... ]       left out if anything in it is missing. Outside of these, the whole line is
 *
 * A node that no line has used, and no PASS names, becomes an unread statement. */
#ifndef SRKIT_READ_CLI_DOCUMENT_TRANSLATE_H
#define SRKIT_READ_CLI_DOCUMENT_TRANSLATE_H

#include "input/document/document.h"
#include "read/cli/parser.h"

struct translation {
    enum {
        TRANSLATE_END,
        TRANSLATE_LINE,
        TRANSLATE_WHOLE,
        TRANSLATE_ENTER,
        TRANSLATE_SHARE,
        TRANSLATE_PASS,
        TRANSLATE_LEAVE,
    } use;
    const char *paths, *line;
    const struct translation *table;
};

/* clang-format off */
#define LINE(paths, line) {TRANSLATE_LINE, paths, line, NULL}
/* The line stands for all that the node holds, and later entries do not see the node. */
#define WHOLE(paths, line) {TRANSLATE_WHOLE, paths, line, NULL}
/* The table reads the node into the block that the line opens or, without words, into this one. */
#define ENTER(paths, line, table) {TRANSLATE_ENTER, paths, line, table}
#define SHARE(table) {TRANSLATE_SHARE, NULL, NULL, table}
/* Harmless, unless an earlier entry has looked at it. */
#define PASS(paths) {TRANSLATE_PASS, paths, NULL, NULL}
/* Unread, whatever PASS follows. */
#define LEAVE(paths) {TRANSLATE_LEAVE, paths, NULL, NULL}
/* clang-format on */

struct model_syntax {
    bool (*recognises)(const struct node *root);
    const struct translation *top;
    /* Rearranges the tree before it is read; or NULL. What it makes inactive is not seen, and what
     * it gives ORIGIN_ROUTER is never reported as unread. */
    void (*prepare)(struct node *root);
    /* Whether two leaves of the prepared tree hold one value, and so change together; or NULL. */
    bool (*is_copy)(const struct node *leaf, const struct node *other);
};

/* Fills the parser's tree. False after a syntax error. */
bool cli_translate(struct cli_parser *parser, const struct model_syntax *syntax,
                   struct document *document);

/* Whether a model may read the document: IETF data at its top takes precedence. */
bool model_may_apply(const struct node *root);
/* Whether a child that holds something is named so, as a step of a path is. */
bool model_has(const struct node *parent, const char *step);

#endif
