/* What the program says beside its results. */
#ifndef SRKIT_CLI_TERMINAL_H
#define SRKIT_CLI_TERMINAL_H

#include "base/error.h"
#include "base/parallel.h"
#include "command.h"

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

/* A counter on stderr. It shows only on a terminal, and only once a job has proved long. */
struct meter {
    const char *what;
    struct timespec start;
    long shown_at; /* milliseconds after the start; 0 if it is not on the screen */
};

struct progress meter_start(struct meter *meter, const char *what);
void meter_stop(struct meter *meter);

#endif
