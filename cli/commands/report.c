#include "base/file.h"
#include "base/text.h"
#include "cli/documents.h"
#include "cli/terminal.h"
#include "report/html/output.h"
#include "report/html/page.h"

static const struct option_spec page_option = {
    "output", 'o', "FILE", .help = "the HTML file to write, or - for standard output; required"};
static const struct option_spec gate_option = {
    "fail-on", 0, "LEVEL", fail_on_levels,
    "the lowest level that makes the exit status 1 (default never)"};
static const struct option_spec protection_rules_option = {
    "protection", .help = "also list the findings of the rules unprotected and msd-exceeded"};

static enum status check_output(const char *path, const struct review *review)
{
    struct error error;
    bool is_safe =
        text_equal(path, "-") ||
        (file_may_be_replaced(path, &error) && output_spares_inputs(path, review->now, &error) &&
         (!review->base || output_spares_inputs(path, review->base, &error)));
    return is_safe ? STATUS_DONE : trouble(&error);
}

static void compute(struct review *review)
{
    struct meter meter;
    review_judge(review, meter_start(&meter, "checking"));
    meter_stop(&meter);
    review_compute_tables(review, meter_start(&meter, "computing"));
    meter_stop(&meter);
    review_try_failures(review, meter_start(&meter, "trying failures"));
    meter_stop(&meter);
}

static enum status save(const char *path, const struct buffer *page, struct arena *arena)
{
    struct documents documents = {0};
    struct error error;
    bool is_staged = file_make_directories(file_parent(arena, path), &error) &&
                     file_batch_stage(&documents.batch, path, page, &error);
    return documents_commit(&documents, is_staged ? STATUS_DONE : trouble(&error));
}

static enum status write_page(const char *path, struct review *review)
{
    struct buffer page = {0};
    enum status status = STATUS_DONE;
    if (page_write(review, &page) == LAYOUT_GRAPHVIZ_FAILED)
        complain("note: Graphviz failed or took too long, so the built-in layout is used");
    if (text_equal(path, "-"))
        fputs(page.at, stdout);
    else
        status = save(path, &page, &review->arena);
    if (status == STATUS_DONE)
        complain("wrote %s: %s", text_equal(path, "-") ? "the report" : path,
                 review_verdict(review, &review->arena).headline);
    buffer_free(&page);
    return status;
}

static enum status report(const struct arguments *arguments, const char *path,
                          struct review *review)
{
    enum severity level = fail_on_level_of(arguments, &gate_option, SEVERITY_COUNT);
    compute(review);
    enum status status = write_page(path, review);
    if (status == STATUS_DONE && review_fails_on(review, level))
        status = STATUS_NO;
    review_free(review);
    return status;
}

static enum status run(const struct arguments *arguments)
{
    const char *path = argument_text(arguments, &page_option, "");
    const char *where = argument_text(arguments, &base_option, NULL);
    if (!*path)
        return usage_error(arguments, "report needs --output FILE");
    struct workspace now = {.arguments = arguments}, base = {0};
    enum status status = workspace_open(&now);
    now.snapshot.options.checks_protection = argument_is_given(arguments, &protection_rules_option);
    if (status == STATUS_DONE && where)
        status = workspace_open_base(&base, &now, where);
    struct review review = {&now.snapshot, where ? &base.snapshot : NULL, where,
                            .globs = now.globs};
    status = status ? status : check_output(path, &review);
    status = status ? status : report(arguments, path, &review);
    workspace_close(&base);
    workspace_close(&now);
    return status;
}

const struct command report_command = {
    .name = "report",
    .operands = "[PATH]...",
    .summary = "write one HTML page with the findings, topology and failures",
    .description =
        "Writes a page that needs no network, to attach to a change review or keep from a CI job. "
        "It has the findings with their source lines, the topology with each router's SIDs, labels "
        "and coverage, the worst single failures, and a map of the SRGB. With --base, it starts "
        "with what changes. Graphviz lays out the topology if it is installed. Exits 0 once the "
        "page is written, whatever it says, unless --fail-on is given.",
    .example = "srkit report --output report.html configs/\n"
               "srkit report --base git:origin/main --output change.html configs/",
    .options = (const struct option_spec *const[]){&page_option, &base_option, &gate_option,
                                                   &protection_rules_option, &router_option,
                                                   &live_option, NULL},
    .reads_network = true,
    .run = run,
};
