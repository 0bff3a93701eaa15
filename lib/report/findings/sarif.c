/* SARIF 2.1.0, within the limits of GitHub code scanning. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/findings/json_values.h"

#include <ctype.h>
#include <string.h>

static json_t *uri(const char *path)
{
    struct buffer text = {0};
    buffer_add_text(&text, *path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        buffer_printf(&text, isalnum(*at) || strchr("/-._~", *at) ? "%c" : "%%%02X", *at);
    return json_take_text(&text);
}

/* In a SARIF message, brackets can make a link and braces a placeholder. */
static json_t *sarif_message(const char *message, const char *hint)
{
    struct buffer plain = {0}, text = {0};
    escape_terminal(&plain, message);
    buffer_add_text(&plain, hint ? ". Hint: " : "");
    escape_terminal(&plain, hint ? hint : "");
    for (const char *at = buffer_text(&plain); *at; at++) {
        if (strchr("[]{}", *at))
            buffer_add(&text, strchr("[]", *at) ? "\\" : at, 1);
        buffer_add_char(&text, *at);
    }
    buffer_free(&plain);
    return json_pack("{so}", "text", json_take_text(&text));
}

static json_t *sarif_location(const char *file, struct place place)
{
    return json_pack("{s{so} s{sI sI}}", "artifactLocation", "uri", uri(file), "region",
                     "startLine", (json_int_t)MAX(place.line, 1), "startColumn",
                     (json_int_t)MAX(place.column, 1));
}

static json_t *sarif_result(const struct finding *finding)
{
    enum { MOST_RELATED = 100 }; /* viewers refuse a result with very many */
    json_t *others = json_array();
    for (size_t i = 0; i < MIN(finding->related.count, MOST_RELATED); i++) {
        const struct related *related = &finding->related.at[i];
        json_append(others, json_pack("{sI so so}", "id", (json_int_t)i + 1, "physicalLocation",
                                      sarif_location(router_file(related->router, related->place),
                                                     related->place),
                                      "message", sarif_message(related->message, NULL)));
    }
    return json_pack("{ss si ss so s[{so}] so s{so}}", "ruleId", rule_name(finding->rule),
                     "ruleIndex", (int)finding->rule, "level", severity_name(finding->severity),
                     "message", sarif_message(finding->message, finding->hint), "locations",
                     "physicalLocation", sarif_location(finding->file, finding->place),
                     "relatedLocations", others, "partialFingerprints", "srkit/v1",
                     json_fingerprint(finding));
}

/* GitHub refuses a run with more. */
enum { MOST_SARIF_RESULTS = 25000 };

/* Errors get their room first, then warnings. The order stays. */
static json_t *sarif_results(const struct findings *findings)
{
    size_t room[SEVERITY_COUNT] = {0}, left = MOST_SARIF_RESULTS;
    for (enum severity severity = SEVERITY_ERROR; severity > SEVERITY_OFF; severity--) {
        size_t count = findings_count(findings, severity);
        room[severity] = MIN(count, left);
        left -= room[severity];
    }
    json_t *results = json_array();
    for (size_t i = 0; i < findings->list.count; i++) {
        const struct finding *finding = findings->list.at[i];
        if (room[finding->severity]) {
            room[finding->severity]--;
            json_append(results, sarif_result(finding));
        }
    }
    return results;
}

/* Says how many results are left out; NULL if none is. */
static json_t *sarif_invocations(size_t count)
{
    if (count <= MOST_SARIF_RESULTS)
        return NULL;
    return json_pack(
        "[{sb s[{ss s{so}}]}]", "executionSuccessful", true, "toolExecutionNotifications", "level",
        "warning", "message", "text",
        json_sprintf("Only the %d most severe of %zu findings are listed; --format json lists all.",
                     MOST_SARIF_RESULTS, count));
}

void findings_write_sarif(const struct findings_report *report)
{
    json_t *rules = json_array();
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        json_append(rules,
                    json_pack("{ss s{ss} s{ss} s{ss} s{ss}}", "id", info->name, "shortDescription",
                              "text", info->summary, "fullDescription", "text", info->meaning,
                              "help", "text", info->remedy, "defaultConfiguration", "level",
                              severity_name(info->severity)));
    }
    json_write(report,
               json_pack("{ss ss s[{s{s{ss ss so}} ss so* so}]}", "$schema",
                         "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                         "sarif-schema-2.1.0.json",
                         "version", "2.1.0", "runs", "tool", "driver", "name", "srkit", "version",
                         SRKIT_VERSION, "rules", rules, "columnKind", "unicodeCodePoints",
                         "invocations", sarif_invocations(report->findings->list.count), "results",
                         sarif_results(report->findings)));
}
