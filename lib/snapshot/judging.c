#include "snapshot/judging.h"

#include "check/check.h"
#include "check/verdict.h"

void snapshot_waive(struct snapshot *snapshot, enum rule rule)
{
    snapshot->own_project.levels[rule].is_set = true;
    snapshot->own_project.levels[rule].severity = SEVERITY_OFF;
}

static bool is_of_interest(const struct project *project, enum rule rule, enum interest interest)
{
    enum severity level = verdict_level(project, rule);
    if (level == SEVERITY_OFF || interest == INTEREST_READING)
        return false;
    return interest == INTEREST_ALL || level == SEVERITY_ERROR ||
           (rule_has(rule, RULE_MAY_BE_ERROR) && !project->levels[rule].is_set) ||
           (rule_has(rule, RULE_LIMITS_RESULTS) && interest == INTEREST_ERRORS_AND_GAPS);
}

static void choose_rules(const struct project *project, enum interest interest, bool *wants)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        wants[rule] = is_of_interest(project, rule, interest);
    /* Only a rule's findings can tell whether an ignore of it is in use. */
    for (size_t i = 0; wants[RULE_UNUSED_IGNORE] && i < project->ignores.count; i++)
        wants[project->ignores.at[i].rule] = true;
}

/* A run over part of the network, or without repairs, proves nothing about an ignore. */
static void list_provable(const struct snapshot *snapshot, const bool *wants, bool *is_provable)
{
    bool is_looked_for = wants[RULE_UNUSED_IGNORE] && snapshot->project->ignores.count &&
                         !snapshot_is_partial(snapshot);
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        is_provable[rule] = is_looked_for && (snapshot->options.checks_protection ||
                                              !rule_has(rule, RULE_NEEDS_REPAIRS));
}

void snapshot_judge(struct snapshot *snapshot, const struct judging *judging)
{
    struct findings *findings = &snapshot->findings;
    struct check_request request = {.workers = snapshot->options.jobs,
                                    .progress = judging->checking};
    const bool *wants = request.wants;
    bool is_provable[RULE_COUNT];
    choose_rules(snapshot->project, judging->interest, request.wants);
    check_network(&snapshot->claims, &request, findings);
    findings_allow_for_dumps(findings, &snapshot->network);
    if (judging->base && wants[RULE_ISOLATED_ROUTER])
        check_splits(&snapshot->topology, &judging->base->topology, findings);
    if (judging->base && wants[RULE_LABEL_PATH_BROKEN])
        check_ldp_removals(&snapshot->topology, &judging->base->network, findings);
    if (snapshot->options.checks_protection &&
        (wants[RULE_UNPROTECTED] || wants[RULE_MSD_EXCEEDED] || wants[RULE_NOT_SIMULATED]))
        check_protection(&snapshot->claims, request.workers, judging->repairing, findings);
    list_provable(snapshot, wants, is_provable);
    verdict_apply(findings, snapshot->project, is_provable);
    if (snapshot->options.live.count)
        findings_keep_configured(findings, &snapshot->topology);
}
