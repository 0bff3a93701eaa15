#include "init/init.h"
#include "base/escape.h"
#include "base/text.h"
#include "cli/terminal.h"
#include "cli/workspace.h"
#include "input/project_file.h"

PRINTF_LIKE(1, 2) static void say(const char *format, ...)
{
    struct buffer line = {0}, shown = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    escape_terminal(&shown, buffer_text(&line));
    puts(buffer_text(&shown));
    buffer_free(&line);
    buffer_free(&shown);
}

static void tell_what_was_written(struct new_project *project)
{
    size_t count = project->router_count;
    if (project->starter_configs.count)
        say("Wrote a ring of %zu IOS XR routers: %s to %s", count, project->starter_configs.at[0],
            *vec_last(&project->starter_configs));
    say("Wrote %s, for %zu router%s:", project->path, count, text_plural(count));
    FOR_EACH_IN(struct pool, pool, project->pools)
        say("  pool %s: %s", pool_name(pool, &project->arena), interval_text(pool->indexes).text);
    FOR_EACH_IN(struct exclude, exclude, project->exclusion.excludes)
        say("  exclude %s: %s", exclude->glob, exclude->reason);
}

/* The directory as the last word of a shell command, with its space. */
static const char *as_operand(const char *directory, struct arena *arena)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._/+-";
    const char *quote = directory[strspn(directory, plain)] ? "'" : "";
    struct buffer word = {0};
    if (text_equal(directory, "."))
        return "";
    buffer_printf(&word, " %s%s", quote, *directory == '-' ? "./" : "");
    for (; *directory; directory++)
        buffer_printf(&word, *directory == '\'' ? "'\\%c'" : "%c", *directory);
    buffer_add_text(&word, quote);
    return buffer_finish(&word, arena);
}

static void tell_what_is_next(struct new_project *project)
{
    const char *operand = as_operand(project->directory, &project->arena);
    puts("\nNext:");
    say("  srkit check%s   # find faults", operand);
    say("  srkit sids%s    # list the SIDs in use", operand);
    say("  srkit free%s    # get an index for a new router", operand);
    if (!project->is_of_dumps)
        say("  srkit plan%s    # see what would mend SID faults", operand);
    if (project->starter_configs.count)
        puts("To see a fault, give r2 the prefix-sid index of r1, and check again.");
    else
        puts("The pools are a guess from the indexes in use: edit them to match your numbering.");
}

static enum status run(const struct arguments *arguments)
{
    const string_array *operands = &arguments->operands;
    if (operands->count > 1)
        return usage_error(arguments, "name one directory, or none");
    struct new_project project = {0};
    struct meter meter;
    struct error error;
    struct load_options options = {reader_options_of(arguments, &project.arena),
                                   .jobs = parallel_cores(),
                                   .progress = meter_start(&meter, "reading")};
    bool is_planned =
        new_project_plan(&project, operands->count ? operands->at[0] : ".", options, &error);
    meter_stop(&meter);
    enum status status =
        is_planned && new_project_write(&project, &error) ? STATUS_DONE : trouble(&error);
    if (status == STATUS_DONE) {
        for (size_t i = 0; i < project.exclusion.warnings.count; i++)
            complain("warning: %s", project.exclusion.warnings.at[i]);
        tell_what_was_written(&project);
        tell_what_is_next(&project);
    }
    new_project_free(&project);
    return status;
}

const struct command init_command = {
    .name = "init",
    .operands = "[DIR]",
    .summary = "write a .srkit.json for configs, or a small network to try",
    .description =
        "Beside existing configs, writes a .srkit.json with pools that fit the indexes in use. It "
        "excludes backups, second files for one router, and files that hold no router, and lists "
        "each. In an empty or new directory, writes a small network that checks clean. DIR is the "
        "current directory by default. It overwrites nothing, and exits 2 if there is a project "
        "file already.",
    .example = "srkit init configs/\nsrkit init playground",
    .options = (const struct option_spec *const[]){&input_vendor_option, &yang_dir_option, NULL},
    .run = run,
};
