#include "sid/usage.h"
#include "cli/streaming.h"

#include <unistd.h>

struct meters {
    struct usage *by_worker;
    bool has_bar;
};

static void add_bar(struct rows *rows, uint64_t used, uint64_t size)
{
    enum { CELLS = 20 };
    char bar[64];
    int filled = (int)((used * CELLS + size - 1) / size); /* anything at all shows */
    snprintf(bar, sizeof bar, "[%.*s%.*s] %3u%%", filled, "####################", CELLS - filled,
             "....................", (unsigned)(used * 100 / size));
    rows_add_text(rows, bar);
}

static void add_rows(void *context, size_t worker, const struct router *router, struct rows *rows)
{
    const struct meters *meters = context;
    struct usage *usage = &meters->by_worker[worker];
    usage_compute(usage, router);
    for (size_t i = 0; i < usage->ranges.count; i++) {
        const struct range_usage *range = &usage->ranges.at[i];
        uint64_t size = interval_size(range->labels);
        rows_add_text(rows, router->name);
        rows_add_text(rows, range->is_local ? "srlb" : "srgb");
        rows_add_text(rows, range->instance ? range->instance->name : NULL);
        rows_add_number(rows, range->labels.first);
        rows_add_number(rows, range->labels.last);
        rows_add_number(rows, size);
        rows_add_number(rows, range->used);
        rows_add_number(rows, size - range->used);
        if (meters->has_bar)
            add_bar(rows, range->used, size);
    }
}

static void print_usage(const struct workspace *workspace)
{
    struct meters meters = {xcalloc(workspace->jobs, sizeof(struct usage)),
                            table_format_of(workspace->arguments) == TABLE_TEXT &&
                                isatty(STDOUT_FILENO)};
    const char *columns[] = {"router", "block", "instance",
                             "lower",  "upper", "size",
                             "used",   "free",  meters.has_bar ? "full" : NULL,
                             NULL};
    for (size_t i = 0; i < workspace->jobs; i++)
        meters.by_worker[i].claims = &workspace->snapshot.claims;
    stream_table(workspace, columns, add_rows, &meters);
    for (size_t i = 0; i < workspace->jobs; i++)
        usage_free(&meters.by_worker[i]);
    free(meters.by_worker);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_MENTIONED);
    if (status == STATUS_DONE)
        print_usage(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command usage_command = {
    .name = "usage",
    .operands = "[PATH]...",
    .summary = "show how full each label block is",
    .description = "Prints the size, and the used and free labels, of each range of each router's "
                   "SRGB and SRLB. "
                   "Every advertised index counts as used, and a mapping range counts whole.",
    .example = "srkit usage configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &live_option, NULL},
    .reads_network = true,
    .run = run,
};
