#include "cli/command.h"

#include "base/text.h"
#include "cli/terminal.h"

#include <errno.h>
#include <malloc.h>
#include <signal.h>

extern const struct command init_command, check_command, audit_command, rules_command;

static const struct command *const finding_faults[] = {
    &init_command, &check_command, &audit_command, &rules_command, NULL,
};

extern const struct command sids_command, usage_command, topology_command, labels_command,
    trace_command, policies_command, state_command, report_command;

static const struct command *const looking[] = {
    &sids_command,   &usage_command,  &topology_command,
    &labels_command, &trace_command,  &policies_command,
    &state_command,  &report_command, NULL,
};

extern const struct command protect_command, survive_command, diff_command;

static const struct command *const trying[] = {&protect_command, &survive_command, &diff_command,
                                               NULL};

extern const struct command free_command, plan_command, render_command, convert_command;

static const struct command *const changing[] = {&free_command, &plan_command, &render_command,
                                                 &convert_command, NULL};

static const struct command_group groups[] = {
    {"find faults", finding_faults},
    {"look at the network", looking},
    {"try a failure or a change", trying},
    {"mend and write configs", changing},
    {NULL, NULL},
};

static const struct command *find_command(const char *name)
{
    struct suggestion suggestion = {.typed = name};
    for (const struct command_group *group = groups; group->task; group++) {
        for (size_t i = 0; group->commands[i]; i++) {
            if (text_equal(group->commands[i]->name, name))
                return group->commands[i];
            suggestion_offer(&suggestion, group->commands[i]->name);
        }
    }
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");
    if (suggestion.best)
        complain("unknown command '%s'; did you mean '%s'?", name, suggestion.best);
    else
        complain("unknown command '%s'; a command comes first, as in 'srkit check'. 'srkit --help' "
                 "lists them",
                 name);
    return NULL;
}

static enum status run_command(const struct command *command, int argc, char **argv)
{
    struct arguments arguments;
    enum status status =
        arguments_parse(&arguments, command, argc, argv) ? STATUS_DONE : STATUS_TROUBLE;
    if (status == STATUS_DONE && argument_is_given(&arguments, &help_option))
        command_print_help(command);
    else if (status == STATUS_DONE)
        status = command->run(&arguments);
    arguments_free(&arguments);
    return status;
}

/* `topic` is NULL for the overview. */
static enum status help(const char *topic)
{
    static const char *const input_words[] = {"input", "inputs", "path", "paths", NULL};
    if (!topic) {
        commands_print_overview(groups);
        return STATUS_DONE;
    }
    if (text_is_one_of(topic, input_words)) {
        input_print_help();
        return STATUS_DONE;
    }
    const struct command *command = find_command(topic);
    if (command)
        command_print_help(command);
    return command ? STATUS_DONE : STATUS_TROUBLE;
}

static enum status run(int argc, char **argv)
{
    static const char *const help_words[] = {"--help", "-h", "help", NULL};
    if (argc < 2) {
        complain("a command is needed, as in 'srkit check configs/'. 'srkit --help' lists them");
        return STATUS_TROUBLE;
    }
    if (text_equal(argv[1], "--version") || text_equal(argv[1], "-V")) {
        puts("srkit " SRKIT_VERSION);
        return STATUS_DONE;
    }
    if (text_is_one_of(argv[1], help_words))
        return help(argv[2]);
    const struct command *command = find_command(argv[1]);
    return command ? run_command(command, argc - 1, argv + 1) : STATUS_TROUBLE;
}

/* Writes are checked once, here. A reader that has gone away needs no message. */
static enum status close_output(enum status status)
{
    bool had_failed = ferror(stdout);
    errno = 0;
    if (fclose(stdout) == 0 && !had_failed)
        return status;
    struct sigaction on_broken_pipe;
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    if (errno != EPIPE && (errno || on_broken_pipe.sa_handler != SIG_IGN))
        fprintf(stderr, "srkit: cannot write the output: %s\n",
                errno ? strerror(errno) : "the disk may be full");
    return STATUS_TROUBLE;
}

/* Else glibc gives each router's tables back to the kernel, only to ask for them again. */
static void keep_freed_memory(void)
{
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

int main(int argc, char **argv)
{
    keep_freed_memory();
    signal(SIGXFSZ, SIG_IGN); /* so that a write past a size limit fails like any other */
    return (int)close_output(run(argc, argv));
}
