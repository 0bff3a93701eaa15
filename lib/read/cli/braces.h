/* Reads the syntax of Junos, MD-CLI and SR Linux. One file may mix its two forms:
 *
 *   protocols { isis { export [ A B ]; } }       set protocols isis export A
 *                                                set protocols isis export B
 *
 * A list stands for one statement a value, so its form has the value as a key. */
#ifndef SRKIT_READ_CLI_BRACES_H
#define SRKIT_READ_CLI_BRACES_H

#include "read/cli/indented.h"

cli_parse_fn cli_parse_braces;

#endif
