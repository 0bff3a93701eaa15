#include "forward/trace.h"
#include "base/text.h"
#include "cli/commands/policies.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "model/sr_policy.h"
#include "report/row_order.h"

#include <inttypes.h>

static const struct option_spec from_option = {"from", 0, "ROUTER",
                                               .help = "where the packet starts"};
static const struct option_spec to_option = {"to", 0, "TARGET",
                                             .help = "a prefix, an address or a router"};
static const struct option_spec stack_option = {
    "stack", 0, "L/L",
    .help = "in place of --to: labels, top first, that the first router looks up"};
static const struct option_spec policy_option = {
    "policy", 0, "NAME",
    .help = "in place of --to: an SR policy; --from is needed only if several routers have it"};
static const struct option_spec algorithm_option = {
    "algorithm", 0, "N", .help = "with --to: 0 (the default), 1 for strict SPF, or 128 to 255"};
static const struct option_spec repair_option = {
    "repair", .help = "with --fail: the path before the IGP converges, over fast-reroute repairs"};

struct trace_request {
    const struct router *from;
    struct flow flow;
};

static enum status read_usage(const struct arguments *arguments, struct trace_request *request)
{
    const char *stack = argument_text(arguments, &stack_option, NULL);
    const char *algorithm = argument_text(arguments, &algorithm_option, "0");
    if (!algorithm_parse(algorithm, &request->flow.algorithm))
        return usage_error(arguments, "--algorithm must be 0, 1, or 128 to 255, not '%s'",
                           algorithm);
    bool has_policy = argument_is_given(arguments, &policy_option);
    if (!argument_is_given(arguments, &from_option) && !has_policy)
        return usage_error(arguments, "--from is needed");
    if (has_policy &&
        (stack || argument_is_given(arguments, &to_option) || request->flow.algorithm))
        return usage_error(arguments, "--policy goes without --to, --stack and --algorithm");
    if (!has_policy && argument_is_given(arguments, &to_option) == (stack != NULL))
        return usage_error(arguments, "give either --to or --stack");
    if (argument_is_given(arguments, &repair_option) && !argument_is_given(arguments, &fail_option))
        return usage_error(arguments, "--repair needs --fail, to say what has failed");
    if (stack && !stack_parse(stack, &request->flow.stack))
        return usage_error(
            arguments, "--stack must be up to %d labels from 0 to %d, as in 16002/15001, not '%s'",
            STACK_MAX_DEPTH, LABEL_MAX, stack);
    return STATUS_DONE;
}

/* With --repair, the tables are those of the intact network. */
static enum status simulate(struct workspace *workspace, struct trace_request *request)
{
    if (!argument_is_given(workspace->arguments, &repair_option))
        return workspace_simulate(workspace);
    snapshot_simulate(&workspace->snapshot, (failure_array){0});
    return workspace_read_failures(workspace, &request->flow.unconverged) ? STATUS_DONE
                                                                          : STATUS_TROUBLE;
}

static enum status find_policy(const struct workspace *workspace, struct trace_request *request)
{
    const char *from = argument_text(workspace->arguments, &from_option, NULL);
    if (from && !(request->from = workspace_find_router(workspace, from)))
        return STATUS_TROUBLE;
    request->flow.policy = workspace_find_policy(
        workspace, argument_text(workspace->arguments, &policy_option, ""), &request->from);
    if (request->flow.policy)
        request->flow.prefix = request->flow.policy->endpoint;
    return request->flow.policy ? STATUS_DONE : STATUS_TROUBLE;
}

static enum status find_ends(const struct workspace *workspace, struct trace_request *request)
{
    const char *to = argument_text(workspace->arguments, &to_option, NULL);
    if (argument_is_given(workspace->arguments, &policy_option))
        return find_policy(workspace, request);
    request->from =
        workspace_find_router(workspace, argument_text(workspace->arguments, &from_option, ""));
    if (!request->from || !to)
        return request->from ? STATUS_DONE : STATUS_TROUBLE;
    if (!network_find_router(&workspace->snapshot.network, to) &&
        prefix_parse(to, &request->flow.prefix)) {
        request->flow.prefix = trace_longest_match(&workspace->snapshot.lsdb, request->flow.prefix);
        return STATUS_DONE;
    }
    const struct router *router = workspace_find_router(workspace, to);
    if (!router)
        return STATUS_TROUBLE;
    if (trace_prefix_of_router(&workspace->snapshot.lsdb, router, request->flow.algorithm,
                               &request->flow.prefix))
        return STATUS_DONE;
    const struct local_prefix *other =
        trace_find_other_owner(&workspace->snapshot.topology, router, request->flow.algorithm);
    if (other)
        complain("%s has no prefix of its own with a SID: %s also has %s; give --to that prefix to "
                 "reach the nearer of them",
                 router->name, other->router->name, prefix_text(other->prefix).text);
    else
        complain("%s has no prefix of its own with a SID", router->name);
    return STATUS_NO;
}

static void add_stack(struct rows *rows, const struct stack *stack)
{
    struct buffer text = {0};
    stack_write(stack, &text);
    rows_add_text(rows, text.at);
    buffer_free(&text);
}

static void add_json_count(struct buffer *members, const char *name, uint64_t count)
{
    buffer_printf(members, ", \"%s\": {\"count\": %" PRIu64 ", \"more_than\": %s}", name,
                  MIN(count, MOST_PATHS_COUNTED), count > MOST_PATHS_COUNTED ? "true" : "false");
}

static void print_count(uint64_t count, const char *singular, const char *plural)
{
    printf("%s%" PRIu64 "%s", count > MOST_PATHS_COUNTED ? "more than " : "",
           MIN(count, MOST_PATHS_COUNTED), count == 1 ? singular : plural);
}

static void print_trace(const struct trace *trace, enum table_format format)
{
    static const char *const columns[] = {
        "hop", "router", "in_stack", "action", "out_stack", "interface", "neighbor", "note", NULL};
    struct table table;
    struct rows rows = {.table = &table};
    struct buffer counts = {0};
    table_begin(&table, stdout, format, columns);
    for (size_t i = 0; i < trace->steps.count; i++) {
        const struct packet *in = &trace->steps.at[i].in;
        const struct step *step = trace->steps.at[i].step;
        rows_add_number(&rows, in->hop);
        rows_add_text(&rows, in->router->name);
        add_stack(&rows, &in->stack);
        rows_add_text(&rows, step_kind_name(step->kind));
        add_stack(&rows, &step->out);
        rows_add_text(&rows, step->interface ? step->interface->name : NULL);
        rows_add_text(&rows, step->neighbor ? step->neighbor->name : NULL);
        rows_add_text(&rows, step->note);
    }
    rows_sort_naturally(&rows, &(struct row_order){.by = {"router"}, .within = {"hop"}});
    rows_sort_naturally(&rows, &(struct row_order){.by = {"interface", "neighbor"},
                                                   .within = {"hop", "router", "in_stack"}});
    table_add(&table, &rows);
    add_json_count(&counts, "paths_arrived", trace->arrived);
    add_json_count(&counts, "paths_failed", trace->failed);
    table_end_with(&table, counts.at);
    buffer_free(&counts);
    rows_free(&rows);
    if (format == TABLE_TEXT) {
        putchar('\n');
        print_count(trace->arrived, " path arrives, and ", " paths arrive, and ");
        print_count(trace->failed, " does not\n", " do not\n");
    }
}

static enum status follow(struct workspace *workspace, struct trace_request *request)
{
    struct meter meter;
    struct tables tables;
    struct trace trace = {0};
    tables_init(&tables, &workspace->snapshot.lsdb, TO_VERTEX);
    trace_run(&trace, &tables, request->from, &request->flow, meter_start(&meter, "tracing"));
    meter_stop(&meter);
    print_trace(&trace, table_format_of(workspace->arguments));
    if (trace.exceeds_msd)
        complain("the stack is deeper than the MSD of %s", trace.exceeds_msd->name);
    enum status status = trace.failed || trace.exceeds_msd ? STATUS_NO : STATUS_DONE;
    trace_free(&trace);
    tables_free(&tables);
    return status;
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    struct trace_request request = {0};
    enum status status = read_usage(arguments, &request);
    status = status ? status : workspace_open(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_MENTIONED);
    status = status ? status : simulate(&workspace, &request);
    status = status ? status : find_ends(&workspace, &request);
    status = status ? status : follow(&workspace, &request);
    workspace_close(&workspace);
    return status;
}

const struct command trace_command = {
    .name = "trace",
    .operands = "[PATH]...",
    .summary = "follow a packet's labels hop by hop",
    .description =
        "Follows a packet through the label tables, on all equal-cost paths, and shows "
        "its stack at each hop. Where paths meet again, the rest is shown once. With "
        "--fail it takes the path after convergence, and with --repair too the path in "
        "the moment before. A stack given with --stack, a policy's, and each repair, is checked "
        "against the MSD. Exits 1 if any path does not arrive, or a stack is too deep.",
    .example = "srkit trace --from pe1 --to pe4 configs/\n"
               "srkit trace --from pe1 --to pe4 --fail p1 --repair configs/\n"
               "srkit trace --policy gold configs/\n"
               "srkit trace --from pe1 --stack 16002/16014 configs/",
    .options =
        (const struct option_spec *const[]){&from_option, &to_option, &stack_option, &policy_option,
                                            &algorithm_option, &fail_option, &repair_option,
                                            &table_format_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
