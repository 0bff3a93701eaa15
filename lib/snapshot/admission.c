#include "snapshot/admission.h"

static bool list_errors(const struct findings *findings, bool only_hiding, struct findings *errors)
{
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        if (finding->severity == SEVERITY_ERROR &&
            (!only_hiding || rule_has(finding->rule, RULE_HIDES_DATA)))
            vec_push(&errors->list, finding);
    }
    return errors->list.count > 0;
}

enum admission snapshot_admit(const struct snapshot *snapshot, bool is_strict,
                              struct findings *reasons)
{
    if (list_errors(&snapshot->findings, true, reasons))
        return REFUSED_UNREADABLE;
    if (is_strict && list_errors(&snapshot->findings, false, reasons))
        return REFUSED_ERRORS;
    for (size_t i = 0; is_strict && i < snapshot->network.routers.count; i++)
        if (snapshot->network.routers.at[i].damaged)
            return REFUSED_INCOMPLETE;
    return ADMITTED;
}

bool snapshot_list_unread(const struct snapshot *snapshot, struct findings *reasons)
{
    for (size_t i = 0; i < snapshot->findings.list.count; i++) {
        struct finding *finding = snapshot->findings.list.at[i];
        if (finding->rule == RULE_CUT_SHORT ||
            (finding->rule == RULE_NO_ROUTING_DATA && finding->severity == SEVERITY_ERROR &&
             !finding->router->origin.is_other_data))
            vec_push(&reasons->list, finding);
    }
    return reasons->list.count > 0;
}

bool finding_limits_results(const struct finding *finding)
{
    return rule_has(finding->rule, RULE_LIMITS_RESULTS) &&
           !(finding->rule == RULE_SRGB_MISSING && finding->router->srgb.is_default);
}
