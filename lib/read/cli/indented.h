/* Reads the syntax of Cisco and those like it: a statement a line, in modes that a line opens. */
#ifndef SRKIT_READ_CLI_INDENTED_H
#define SRKIT_READ_CLI_INDENTED_H

#include "read/cli/parser.h"

/* The part of a text that one router's configuration takes. */
struct cli_text {
    const char *text; /* the whole of it, which offsets count from */
    size_t start, end;
    /* How the first lines of a saved configuration start, or NULL. */
    const char *header, *second_header;
    bool is_cut_short; /* set by parsing: no line that ends a configuration follows the header */
};

/* Fills the parser's tree. Where another router's configuration follows, it lowers `part->end` to
 * there. False after a syntax error. */
typedef bool cli_parse_fn(struct cli_parser *parser, struct cli_text *part);

cli_parse_fn cli_parse_indented;

#endif
