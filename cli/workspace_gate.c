/* What the findings mean for a command that is not `check`. */
#include "cli/workspace.h"

#include "base/text.h"
#include "cli/terminal.h"
#include "report/findings/findings.h"
#include "snapshot/admission.h"

const struct option_spec force_option = {"force", .help = "go on even if the network has errors"};

static void judge(struct workspace *workspace, enum interest interest, const struct snapshot *base)
{
    struct meter checking, repairing;
    snapshot_judge(&workspace->snapshot,
                   &(struct judging){interest, base, meter_start(&checking, "checking"),
                                     meter_start(&repairing, "repairing")});
    meter_stop(&checking);
    meter_stop(&repairing);
}

void workspace_judge(struct workspace *workspace, const struct workspace *base)
{
    judge(workspace, INTEREST_ALL, base ? &base->snapshot : NULL);
}

void workspace_show(const struct workspace *workspace, const struct findings *findings)
{
    findings_write_list(
        &(struct findings_report){.out = stderr,
                                  .findings = findings,
                                  .use_color = wants_color(workspace->arguments, stderr)});
}

void workspace_mention_dump_gaps(const struct workspace *workspace)
{
    for (size_t i = 0; i < workspace->snapshot.findings.list.count; i++) {
        const struct finding *finding = workspace->snapshot.findings.list.at[i];
        if (finding->rule == RULE_DUMP_INCOMPLETE && !finding->router)
            complain("warning: %s:%u: %s", finding->file, finding->place.line, finding->message);
    }
}

/* What makes a result incomplete is said in full. */
static void mention_gaps(const struct workspace *workspace)
{
    for (size_t i = 0; i < workspace->snapshot.findings.list.count; i++) {
        const struct finding *finding = workspace->snapshot.findings.list.at[i];
        if (finding_limits_results(finding))
            complain("%s: %s:%u: %s", severity_name(finding->severity), finding->file,
                     finding->place.line, finding->message);
    }
}

/* The project file can excuse such errors, but their data is missing all the same. */
static void mention_excused(const struct workspace *workspace)
{
    size_t count = 0;
    for (size_t i = 0; i < workspace->snapshot.network.routers.count; i++) {
        const struct router *router = &workspace->snapshot.network.routers.at[i];
        if (router->damaged && ++count <= MOST_RELATED_SHOWN)
            complain("warning: %s could not be read in full, and its faulty parts are left out",
                     router->origin.path);
    }
    if (count > MOST_RELATED_SHOWN)
        complain("warning: the same goes for %zu more", count - MOST_RELATED_SHOWN);
}

enum status workspace_admit(struct workspace *workspace, enum tolerance tolerance)
{
    static const enum interest interests[] = {[ERRORS_ARE_EXPECTED] = INTEREST_READING,
                                              [ERRORS_ARE_MENTIONED] = INTEREST_ERRORS_AND_GAPS,
                                              [ERRORS_NEED_FORCE] = INTEREST_ERRORS};
    struct findings reasons = {0};
    bool is_strict =
        tolerance == ERRORS_NEED_FORCE && !argument_is_given(workspace->arguments, &force_option);
    judge(workspace, workspace->needs_findings ? INTEREST_ALL : interests[tolerance], NULL);
    enum admission admission = snapshot_admit(&workspace->snapshot, is_strict, &reasons);
    const char *which = workspace->snapshot.current ? "the earlier network" : "the network";
    size_t errors = findings_count(&workspace->snapshot.findings, SEVERITY_ERROR),
           count = reasons.list.count;
    if (admission != REFUSED_UNREADABLE && tolerance != ERRORS_ARE_EXPECTED)
        mention_excused(workspace);
    workspace_show(workspace, &reasons);
    findings_free(&reasons);
    if (admission == REFUSED_UNREADABLE)
        complain("stopped: %s has %zu syntax or schema error%s", which, count, text_plural(count));
    if (admission == REFUSED_INCOMPLETE)
        complain("stopped: the result would be incomplete; --force goes on regardless");
    if (admission == REFUSED_ERRORS)
        complain("stopped: %s has %zu error%s; --force goes on regardless", which, errors,
                 text_plural(errors));
    if (admission != ADMITTED)
        return STATUS_NO;
    if (tolerance == ERRORS_ARE_MENTIONED)
        mention_gaps(workspace);
    if (tolerance != ERRORS_ARE_EXPECTED && errors)
        complain("warning: %s has %zu error%s, which 'srkit check' shows", which, errors,
                 text_plural(errors));
    return STATUS_DONE;
}
