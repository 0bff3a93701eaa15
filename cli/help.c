/* scripts/generate-docs reads this layout to make the man page and the completions. */
#include "cli/command.h"

#include "base/buffer.h"
#include "cli/terminal.h"

#include <stdio.h>

enum { HELP_COLUMN = 29, PATH_COLUMN = 12 };

static void print_path(const char *example, const char *meaning)
{
    print_wrapped(meaning, printf("  %-*s", PATH_COLUMN - 2, example));
}

static void print_paths(bool takes_dumps)
{
    printf("\nA path can be ('srkit help input' shows each):\n");
    print_path("configs/", "a directory with a file for each router; the default is .");
    print_path("pe1.cfg", "a router's own config, as 'show running-config' prints it");
    print_path("pe1.xml", "YANG data as XML or JSON, such as a NETCONF reply");
    if (takes_dumps)
        print_path("lsdb.txt", "a dump of all routers, as 'show isis database verbose' prints it");
    print_path("-", "standard input");
}

static void print_option(const struct option_spec *spec)
{
    struct buffer help = {0};
    int used = spec->letter ? printf("  -%c, ", spec->letter) : printf("      ");
    used += printf("--%s%s%s", spec->name, spec->value ? " " : "", spec->value ? spec->value : "");
    printf("%*s", MAX(HELP_COLUMN - used, 2), "");
    buffer_add_text(&help, spec->help);
    for (size_t i = 0; spec->choices && spec->choices[i]; i++)
        buffer_printf(&help, "%s%s", i ? ", " : "; one of: ", spec->choices[i]);
    print_wrapped(help.at, HELP_COLUMN);
    buffer_free(&help);
}

void command_print_help(const struct command *command)
{
    option_vec options = command_options(command);
    printf("Usage: srkit %s [OPTION]... %s\n\n", command->name, command->operands);
    print_wrapped(command->description, 0);
    if (command->reads_network)
        print_paths(!command->needs_configs);
    printf("\nOptions:\n");
    for (size_t i = 0; i < options.count; i++)
        print_option(options.at[i]);
    printf("\nExample:\n  ");
    for (const char *at = command->example; *at; at++)
        printf(*at == '\n' ? "%c  " : "%c", *at);
    putchar('\n');
    vec_free(&options);
}

void commands_print_overview(const struct command_group *groups)
{
    printf("Usage: srkit COMMAND [OPTION]... [PATH]...\n\n"
           "Checks, simulates, repairs and translates an SR-MPLS network's configs, offline.\n");
    for (const struct command_group *group = groups; group->task; group++) {
        printf("\nCommands to %s:\n", group->task);
        for (size_t i = 0; group->commands[i]; i++)
            printf("  %-10s%s\n", group->commands[i]->name, group->commands[i]->summary);
    }
    print_paths(true);
    printf("\n'srkit COMMAND --help' shows a command's options, and 'srkit --version' the\n"
           "version. Exit status: 0 done, 1 findings or the answer is no, 2 trouble.\n\n"
           "Example:\n"
           "  srkit check configs/\n"
           "  ssh p1 show isis database verbose | srkit check -\n");
}
