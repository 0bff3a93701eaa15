/* What the program says beside its results. */
#ifndef SRKIT_CLI_TERMINAL_H
#define SRKIT_CLI_TERMINAL_H

#include "base/error.h"
#include "base/parallel.h"
#include "cli/command.h"

#include <stdio.h>
#include <time.h>

/* One line on stderr after "srkit: ", with control characters spelt out. */
void complain(const char *format, ...) PRINTF_LIKE(1, 2);
/* Prints the error, and returns STATUS_TROUBLE. */
enum status trouble(const struct error *error);

extern const struct option_spec color_option;

bool wants_color(const struct arguments *arguments, FILE *stream);

/* Prints text on stdout within 80 columns, from `indent`, where the cursor is. */
void print_wrapped(const char *text, int indent);

/* A counter on stderr. It shows only on a terminal, and only once the run has proved long. */
struct meter {
    const char *what, *unit; /* the unit starts as "routers" */
    long due_at;             /* milliseconds into the run */
};

struct progress meter_start(struct meter *meter, const char *what);
void meter_stop(struct meter *meter);
/* Call it before writing to stdout while a meter runs. complain() sees to its own lines. */
void meter_yield_to_stdout(void);

#endif
