/* Reads the syntax of Junos, MD-CLI and SR Linux. One file may mix its two forms:
 *
 *   protocols { isis { export [ A B ]; } }       set protocols isis export A
 *                                                set protocols isis export B
 *
 * A list stands for one statement a value, so its form has the value as a key. */
#ifndef SRKIT_READ_CLI_BRACES_H
#define SRKIT_READ_CLI_BRACES_H

#include "read/cli/indented.h"
#include "read/cli/levels.h"

cli_parse_fn cli_parse_braces;

/* Takes the place of levels_add_word(), for a platform that spells out what is typed in short. */
typedef void add_word_fn(struct levels *levels, struct word word);
bool cli_parse_braces_with(struct cli_parser *parser, struct cli_text *part, add_word_fn *add_word);

#endif
