#include "cli/commands/policies.h"

#include "base/text.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "model/sr_policy.h"
#include "report/policies.h"

const struct sr_policy *workspace_find_policy(const struct workspace *workspace, const char *name,
                                              const struct router **headend)
{
    const struct network *network = &workspace->snapshot.network;
    const struct router *wanted = *headend;
    const struct sr_policy *found = NULL;
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        for (size_t j = 0; (!wanted || router == wanted) && j < router_policy_count(router); j++) {
            const struct sr_policy *policy = &router->sr_policies->policies.at[j];
            suggestion_offer(&suggestion, policy->name);
            if (!text_equal(policy->name, name))
                continue;
            if (found) {
                complain("both %s and %s have a policy '%s'; name the headend with --from",
                         (*headend)->name, router->name, name);
                return NULL;
            }
            found = policy;
            *headend = router;
        }
    }
    if (!found && suggestion.best)
        complain("there is no policy '%s'; did you mean '%s'?", name, suggestion.best);
    else if (!found)
        complain("there is no policy '%s'%s%s; 'srkit policies' lists them", name,
                 wanted ? " on " : "", wanted ? wanted->name : "");
    return found;
}

static void print_policies(struct workspace *workspace)
{
    struct tables tables;
    struct table table;
    struct rows rows = {.table = &table};
    const struct router **routers = table_routers(workspace);
    struct meter meter;
    struct progress progress = meter_start(&meter, "computing");
    bool is_open = true;
    tables_init(&tables, &workspace->snapshot.lsdb, TO_VERTEX);
    table_begin(&table, stdout, table_format_of(workspace->arguments), policy_columns);
    for (size_t i = 0; is_open && i < workspace->selected.count; i++) {
        policies_add_rows(&tables, routers[i], &rows);
        is_open = stream_rows(&table, &rows);
        progress_report(progress, i + 1, workspace->selected.count);
    }
    meter_stop(&meter);
    table_end(&table);
    rows_free(&rows);
    free(routers);
    tables_free(&tables);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open_simulation(&workspace);
    if (status == STATUS_DONE)
        print_policies(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command policies_command = {
    .name = "policies",
    .operands = "[PATH]...",
    .summary = "list the SR policies, with their status and labels",
    .description =
        "Prints a row for each segment list of each SR policy and SR-TE tunnel: whether its "
        "headend finds it active, standby or invalid, and its labels. Dynamic paths are computed; "
        "those of a controller are unknown. A headend checks only the first label of a list, so "
        "each valid one is also walked through the label tables, and a problem is shown if it "
        "does not reach the endpoint.",
    .example = "srkit policies configs/\nsrkit policies --router pe1 --fail p1:eth0 configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &fail_option, NULL},
    .reads_network = true,
    .run = run,
};
