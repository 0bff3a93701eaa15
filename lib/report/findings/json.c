/* srkit's own JSON. */
#include "model/rule.h"
#include "report/findings/json_values.h"

static json_t *own_finding(const struct finding *finding)
{
    json_t *others = json_array();
    for (size_t i = 0; i < finding->related.count; i++) {
        const struct related *related = &finding->related.at[i];
        json_append(others,
                    json_pack("{so so sI sI so}", "router", json_text(related->router->name),
                              "file", json_text(router_file(related->router, related->place)),
                              "line", (json_int_t)related->place.line, "column",
                              (json_int_t)related->place.column, "message",
                              json_text(related->message)));
    }
    return json_pack("{ss ss so so so so sI sI so ss? so so so}", "rule", rule_name(finding->rule),
                     "severity", severity_name(finding->severity), "message",
                     json_text(finding->message), "hint", json_text(finding->hint), "router",
                     json_text(finding->router ? finding->router->name : NULL), "file",
                     json_text(finding->file), "line", (json_int_t)finding->place.line, "column",
                     (json_int_t)finding->place.column, "path", json_text(finding->place.path),
                     "prefix", finding->prefix, "index",
                     finding->has_index ? json_integer((json_int_t)finding->index) : json_null(),
                     "fingerprint", json_fingerprint(finding), "related", others);
}

void findings_write_json(const struct findings_report *report)
{
    const struct findings *findings = report->findings;
    json_write(report, json_pack("{si s{sI sI sI sI} so}", "format_version", 1, "summary",
                                 "routers", (json_int_t)report->network->routers.count, "errors",
                                 (json_int_t)findings_count(findings, SEVERITY_ERROR), "warnings",
                                 (json_int_t)findings_count(findings, SEVERITY_WARNING), "notes",
                                 (json_int_t)findings_count(findings, SEVERITY_NOTE), "findings",
                                 json_of_findings(report, own_finding)));
}
