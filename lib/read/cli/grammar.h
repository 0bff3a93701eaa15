/* How a platform describes its CLI: a table of forms for each mode.
 *
 *   static const struct form isis[] = {
 *       READ("net <NET>"),
 *       READ("metric <metric:1-63> [level <LEVEL:1-2>]"),
 *       BLOCK("interface <NAME:interface>", isis_interface),
 *       HARMLESS("nsr | lsp-mtu | log adjacency"),
 *       NOT_SIMULATED("summary-prefix", "IS-IS summaries are not simulated"),
 *       OTHERS_UNREAD,
 *   };
 *
 * A pattern is made of:
 *
 *   word           a keyword. Those before anything else are the statement's name: "metric"
 *   <role>         any word. A role in capitals is a key: it tells statements of one name apart.
 *                  A later statement replaces one with the same name and keys
 *   <role:TYPE>    LO-HI, number, ipv4, ipv6, address, prefix, area, interface, or keywords: a|b
 *   [a | b c]      optional; (a | b c) is required; a * after either repeats it
 *   ...            the rest of the line
 *
 * Matching never goes back. Of several forms that match, the one with the most keywords counts. One
 * line may pass through several modes, so the same tables read nested and flat files. */
#ifndef SRKIT_READ_CLI_GRAMMAR_H
#define SRKIT_READ_CLI_GRAMMAR_H

#include "base/text.h"
#include "read/cli/not_simulated.h"

enum form_use {
    USE_READ,
    USE_HARMLESS, /* one line */
    USE_SKIPPED,  /* with all that stands under it */
    USE_NOT_SIMULATED,
    USE_TEXT,   /* free text follows, up to a line that starts with `text` */
    USE_BANNER, /* free text follows, between two delimiters, or else as for USE_TEXT */
    USE_HOSTNAME,
    USE_GROUP,       /* a template of the top mode, with the key NAME */
    USE_APPLY_GROUP, /* its values, like those of the next, name groups */
    USE_EXCLUDE_GROUP,
    USE_EXIT,
    USE_TOP,
    USE_END, /* like USE_TOP, and the configuration is whole */
    USE_INCLUDE,
    /* One of these ends each table. */
    USE_OTHERS_UNREAD,
    USE_OTHERS_HARMLESS,
};

struct form {
    const char *pattern;
    enum form_use use;
    const struct form *mode; /* that it opens, or includes */
    const char *text;
    bool is_lenient; /* a line that nearly fits it is not reported for that */
};

/* clang-format off */
#define FORM(use, pattern) {pattern, use, .mode = NULL}
#define READ(pattern) FORM(USE_READ, pattern)
/* An item of a list without keys: a line that is like an earlier one adds to it. */
#define READ_EACH(pattern) {pattern, USE_READ, .text = ""}
#define BLOCK(pattern, table) {pattern, USE_READ, .mode = (table)}
#define LENIENT(pattern) {pattern, USE_READ, .is_lenient = true}
#define LENIENT_BLOCK(pattern, table) {pattern, USE_READ, table, .is_lenient = true}
/* These three take the ways in which a line may start, with | between. */
#define HARMLESS(starts) FORM(USE_HARMLESS, "(" starts ") ...")
#define SKIPPED(starts) FORM(USE_SKIPPED, "(" starts ") ...")
#define NOT_SIMULATED(starts, what) {"(" starts ") ...", USE_NOT_SIMULATED, .text = (what)}
#define TEXT(pattern, last_line) {pattern, USE_TEXT, .text = (last_line)}
#define BANNER(pattern, last_line) {pattern, USE_BANNER, .text = (last_line)}
#define INCLUDE(table) {NULL, USE_INCLUDE, .mode = (table)}
#define OTHERS_UNREAD FORM(USE_OTHERS_UNREAD, NULL)
#define OTHERS_HARMLESS FORM(USE_OTHERS_HARMLESS, NULL)
/* clang-format on */

enum group_patterns {
    PATTERNS_NONE,
    PATTERNS_QUOTED_REGEX, /* 'Gig.*' */
    PATTERNS_ANGLED_GLOB,  /* <ge-*> */
    PATTERNS_ANGLED_REGEX, /* "<to-.*>" */
};

/* A kind of interface. A name may be typed as any start of it, or else as two initials: the first
 * that fits is meant. */
struct interface_type {
    const char *name;
    uint32_t megabits; /* its speed; 0 if the name does not tell */
};

struct cli_syntax {
    const struct form *top;
    const struct form *anywhere; /* valid in every mode, such as `exit` */
    const char *comment_starts;  /* characters */
    const char *negation;        /* such as "no", or NULL */
    const char *reset;           /* such as "default": it takes a statement away; or NULL */
    const char *root;    /* with braces: a word that may start every path, such as "configure" */
    bool paths_navigate; /* with braces: a typed path that ends at a block goes into it */
    bool abbreviates;    /* keywords may be cut short, and have any case */
    bool has_several_leaves;   /* one line may hold several statements */
    bool has_interface_ranges; /* see range_line.h */
    enum group_patterns group_patterns;
    const struct interface_type *interface_types; /* a NULL name ends it; or NULL */
};

#endif
