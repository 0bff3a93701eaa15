/* What the findings mean for a command that is not `check`. */
#include "workspace.h"

#include "base/text.h"
#include "check/verdict.h"
#include "report/findings/findings.h"
#include "terminal.h"

const struct option_spec force_option = {"force", .help = "go on even if the network has errors"};

static bool could_match(const void *context, const struct ignore *ignore)
{
    const struct workspace *workspace = context;
    bool needs_protection = ignore->rule == RULE_UNPROTECTED || ignore->rule == RULE_MSD_EXCEEDED;
    return !workspace_is_partial(workspace) && (!needs_protection || workspace->checks_protection);
}

void workspace_judge(struct workspace *workspace)
{
    verdict_apply(&workspace->findings, workspace->project, could_match, workspace);
}

static bool is_unreadable(const struct finding *finding)
{
    return finding->rule == RULE_SYNTAX || finding->rule == RULE_SCHEMA;
}

static size_t show_stoppers(const struct workspace *workspace, bool all_errors)
{
    struct findings stoppers = {0};
    for (size_t i = 0; i < workspace->findings.list.count; i++) {
        struct finding *finding = workspace->findings.list.at[i];
        if (finding->severity == SEVERITY_ERROR && (all_errors || is_unreadable(finding)))
            vec_push(&stoppers.list, finding);
    }
    findings_write_list(
        &(struct findings_report){.out = stderr,
                                  .findings = &stoppers,
                                  .use_color = wants_color(workspace->arguments, stderr)});
    size_t count = stoppers.list.count;
    findings_free(&stoppers);
    return count;
}

/* What makes a result incomplete is said in full. */
static void mention_gaps(const struct workspace *workspace)
{
    for (size_t i = 0; i < workspace->findings.list.count; i++) {
        const struct finding *finding = workspace->findings.list.at[i];
        if (finding->rule == RULE_NOT_SIMULATED || finding->rule == RULE_NO_ROUTING_DATA ||
            (finding->rule == RULE_SRGB_MISSING && !finding->router->srgb.is_default))
            complain("%s: %s:%u: %s", severity_name(finding->severity), finding->file,
                     finding->place.line, finding->message);
    }
}

/* The project file can excuse such errors, but their data is missing all the same. */
static size_t mention_excused(const struct workspace *workspace)
{
    size_t count = 0;
    for (size_t i = 0; i < workspace->network.routers.count; i++) {
        const struct router *router = &workspace->network.routers.at[i];
        if (router->damaged && ++count <= MOST_RELATED_SHOWN)
            complain("warning: %s could not be read in full, and its faulty parts are left out",
                     router->origin.path);
    }
    if (count > MOST_RELATED_SHOWN)
        complain("warning: the same goes for %zu more", count - MOST_RELATED_SHOWN);
    return count;
}

enum status workspace_admit(struct workspace *workspace, enum tolerance tolerance)
{
    workspace_judge(workspace);
    const char *which = workspace->current ? "the earlier network" : "the network";
    size_t errors = findings_count(&workspace->findings, SEVERITY_ERROR),
           stoppers = show_stoppers(workspace, false);
    if (stoppers) {
        complain("stopped: %s has %zu syntax or schema error%s", which, stoppers,
                 text_plural(stoppers));
        return STATUS_NO;
    }
    bool is_strict =
        tolerance == ERRORS_NEED_FORCE && !argument_is_given(workspace->arguments, &force_option);
    size_t incomplete = tolerance == ERRORS_ARE_EXPECTED ? 0 : mention_excused(workspace);
    if (is_strict && incomplete && !errors) {
        complain("stopped: the result would be incomplete; --force goes on regardless");
        return STATUS_NO;
    }
    if (is_strict && errors) {
        show_stoppers(workspace, true);
        complain("stopped: %s has %zu error%s; --force goes on regardless", which, errors,
                 text_plural(errors));
        return STATUS_NO;
    }
    if (tolerance == ERRORS_ARE_MENTIONED)
        mention_gaps(workspace);
    if (tolerance != ERRORS_ARE_EXPECTED && errors)
        complain("warning: %s has %zu error%s, which 'srkit check' shows", which, errors,
                 text_plural(errors));
    return STATUS_DONE;
}
