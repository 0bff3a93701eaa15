#include "check/audit/audit.h"
#include "base/text.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "report/row_order.h"
#include "snapshot/selection.h"

static const struct option_spec dump_option = {
    "live", 0, "DUMP", .help = "a link-state dump of the running network; repeatable"};

static bool is_selected(const struct workspace *workspace, const struct drift *drift)
{
    return selection_has(workspace->globs, drift->router) ||
           (drift->neighbor && selection_has(workspace->globs, drift->neighbor));
}

/* Returns the number of rows. */
static size_t print_drifts(const struct workspace *workspace, const struct audit *audit)
{
    static const char *const columns[] = {"router", "kind", "subject", "intended", "live", NULL};
    enum table_format format = table_format_of(workspace->arguments);
    struct table table;
    struct rows rows = {.table = &table};
    size_t count = 0;
    for (size_t i = 0; i < audit->drifts.count; i++)
        count += is_selected(workspace, &audit->drifts.at[i]);
    if (!count && format == TABLE_TEXT)
        return 0;
    table_begin(&table, stdout, format, columns);
    for (const struct drift *drift = audit->drifts.at; drift < vec_end(&audit->drifts); drift++) {
        if (!is_selected(workspace, drift))
            continue;
        rows_add_text(&rows, drift->router);
        rows_add_text(&rows, drift_kind_name(drift->kind));
        rows_add_text(&rows, drift->subject);
        rows_add_text(&rows, drift->intended);
        rows_add_text(&rows, drift->live);
    }
    rows_sort_naturally(&rows, &(struct row_order){.by = {"router"}});
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
    return count;
}

static enum status compare(const struct workspace *configs, const struct workspace *live)
{
    struct audit audit = {&configs->snapshot.topology, &live->snapshot.topology,
                          .is_partial = snapshot_is_partial(&configs->snapshot)};
    size_t routers = configs->snapshot.network.routers.count;
    struct meter meter;
    audit_run(&audit, meter_start(&meter, "comparing"));
    meter_stop(&meter);
    size_t count = print_drifts(configs, &audit), compared = audit.compared;
    audit_free(&audit);
    fflush(stdout);
    if (!compared && !count) {
        complain("none of the routers is in the dump, by ID or by name, so nothing was compared");
        return STATUS_TROUBLE;
    }
    if (table_format_of(configs->arguments) == TABLE_TEXT)
        printf("%s%zu of %zu router%s compared: %zu difference%s\n", count ? "\n" : "", compared,
               routers, text_plural(routers), count, text_plural(count));
    return count ? STATUS_NO : STATUS_DONE;
}

static enum status run(const struct arguments *arguments)
{
    if (!argument_is_given(arguments, &dump_option))
        return usage_error(arguments, "audit needs --live DUMP, to compare the configs with");
    struct workspace configs = {.arguments = arguments},
                     live = {.arguments = arguments, .needs_dumps = true};
    string_array here = {(const char *[]){"."}, 1};
    enum status status =
        workspace_open_paths(&configs, arguments->operands.count ? arguments->operands : here);
    status = status
                 ? status
                 : workspace_open_paths(&live, argument_list(arguments, &dump_option, &live.arena));
    status = status ? status : workspace_check_selection(&configs, &live);
    status = status ? status : workspace_admit(&configs, ERRORS_ARE_MENTIONED);
    if (status == STATUS_DONE)
        workspace_mention_dump_gaps(&live);
    status = status ? status : compare(&configs, &live);
    workspace_close(&live);
    workspace_close(&configs);
    return status;
}

const struct command audit_command = {
    .name = "audit",
    .operands = "--live DUMP [PATH]...",
    .summary = "show where the running network differs from its configs",
    .description =
        "Compares the configs with a link-state dump, and prints a row for each router, SRGB, "
        "SRLB, SID, last hop, link, metric and overload bit that differs. What a dump cannot show, "
        "such as another level-1 area or a dynamic label, is no difference. Exits 1 if there is a "
        "row.",
    .example = "srkit audit --live lsdb.txt configs/",
    .options = (const struct option_spec *const[]){&dump_option, &table_format_option,
                                                   &router_option, NULL},
    .reads_network = true,
    .needs_configs = true,
    .run = run,
};
