/* A line that opens several interfaces at once: `interface range Gi0/1 - 4`, `interface Et1-4,7`.
 */
#ifndef SRKIT_READ_CLI_RANGE_LINE_H
#define SRKIT_READ_CLI_RANGE_LINE_H

#include "read/cli/lines.h"
#include "read/cli/port_ranges.h"

/* Whether the words are such a line, with or without a verb in front. */
bool range_line_is(const struct line_words *words, const struct cli_syntax *syntax);
/* Sets the names. False if they cannot be told. */
bool range_line_read(const struct line_words *words, const struct cli_syntax *syntax,
                     struct port_names *names);
/* Makes it the line for one of them. */
void range_line_narrow(struct line_words *words, const struct cli_syntax *syntax, const char *name);

#endif
