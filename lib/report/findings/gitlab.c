/* GitLab Code Quality. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/findings/json_values.h"

static json_t *gitlab_issue(const struct finding *finding)
{
    static const char *const severities[] = {
        [SEVERITY_NOTE] = "info", [SEVERITY_WARNING] = "minor", [SEVERITY_ERROR] = "critical"};
    struct buffer message = {0};
    escape_terminal(&message, finding->message);
    return json_pack("{ss ss so so ss s{so s{sI}}}", "type", "issue", "check_name",
                     rule_name(finding->rule), "description", json_take_text(&message),
                     "fingerprint", json_fingerprint(finding), "severity",
                     severities[finding->severity], "location", "path", json_text(finding->file),
                     "lines", "begin", (json_int_t)MAX(finding->place.line, 1));
}

void findings_write_gitlab(const struct findings_report *report)
{
    json_write(report, json_of_findings(report, gitlab_issue));
}
