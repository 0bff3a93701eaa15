/* Commands and their options. A command's file defines its `struct command`, and main.c lists it.
 * Help, the man page and the completions all come from these tables. */
#ifndef SRKIT_CLI_COMMAND_H
#define SRKIT_CLI_COMMAND_H

#include "base/vec.h"

#include <stdbool.h>
#include <stdint.h>

enum status {
    STATUS_DONE,
    STATUS_NO,     /* there are findings, or the answer is no */
    STATUS_TROUBLE /* the job could not be done */
};

struct option_spec {
    const char *name;
    char letter;                /* or 0 */
    const char *value;          /* what its value is called; NULL if it takes none */
    const char *const *choices; /* NULL-terminated; NULL if the value is free */
    const char *help;
};

struct given_option {
    const struct option_spec *spec;
    const char *value;
};

struct arguments {
    const struct command *command;
    VEC(struct given_option) options;
    string_array operands;
};

struct command {
    const char *name, *operands;
    const char *summary;                      /* one line */
    const char *description;                  /* one paragraph */
    const char *example;                      /* command lines */
    const struct option_spec *const *options; /* NULL-terminated */
    bool reads_network;                       /* it takes `network_options` too */
    bool needs_configs;                       /* its paths cannot be link-state dumps */
    enum status (*run)(const struct arguments *arguments);
};

struct command_group {
    const char *task;                      /* completes "Commands to ..." */
    const struct command *const *commands; /* NULL-terminated */
};

/* NULL-terminated. */
extern const struct option_spec *const network_options[];
extern const struct option_spec help_option;

/* `argv` starts at the command's name. Complains and returns false on bad usage. */
bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv);
void arguments_free(struct arguments *arguments);

bool argument_is_given(const struct arguments *arguments, const struct option_spec *spec);
/* The last value given, or `fallback`. */
const char *argument_text(const struct arguments *arguments, const struct option_spec *spec,
                          const char *fallback);
/* The position of the value among the choices, or `fallback`. */
size_t argument_choice(const struct arguments *arguments, const struct option_spec *spec,
                       size_t fallback);
/* All values of a repeatable option, in `arena`. */
string_array argument_list(const struct arguments *arguments, const struct option_spec *spec,
                           struct arena *arena);
/* Leaves *number alone if the option is not given. Complains and returns false on a bad value. */
bool argument_number(const struct arguments *arguments, const struct option_spec *spec,
                     uint64_t least, uint64_t most, uint64_t *number);

/* Complains, and points at the command's help. Returns STATUS_TROUBLE. */
enum status usage_error(const struct arguments *arguments, const char *format, ...)
    PRINTF_LIKE(2, 3);

typedef VEC(const struct option_spec *) option_vec;

/* All the options that the command takes; the caller frees the vector. */
option_vec command_options(const struct command *command);
void command_print_help(const struct command *command);
/* `srkit help input` */
void input_print_help(void);
/* The last group has no task. */
void commands_print_overview(const struct command_group *groups);

#endif
