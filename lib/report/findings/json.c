/* The three formats that are JSON: srkit's own, SARIF 2.1.0 and GitLab Code Quality. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/findings/findings.h"

#include <ctype.h>
#include <inttypes.h>
#include <jansson.h>
#include <string.h>

/* A file's name need not be UTF-8. */
static json_t *string(const char *text)
{
    json_t *value = json_string(text ? text : "");
    if (value)
        return value;
    struct buffer escaped = {0};
    escape_terminal(&escaped, text);
    value = json_string(buffer_text(&escaped));
    buffer_free(&escaped);
    return value;
}

static json_t *take_string(struct buffer *text)
{
    json_t *value = string(buffer_text(text));
    buffer_free(text);
    return value;
}

static void append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0)
        out_of_memory();
}

static json_t *each_finding(const struct findings_report *report,
                            json_t *(*convert)(const struct finding *))
{
    json_t *array = json_array();
    for (size_t i = 0; i < report->findings->list.count; i++)
        append(array, convert(report->findings->list.at[i]));
    return array;
}

static void write_document(const struct findings_report *report, json_t *document)
{
    char *text = json_dumps(document, JSON_INDENT(2));
    if (!text)
        out_of_memory();
    struct buffer escaped = {0};
    escape_json_document(&escaped, text);
    fprintf(report->out, "%s\n", escaped.at);
    buffer_free(&escaped);
    free(text);
    json_decref(document);
}

static json_t *fingerprint(const struct finding *finding)
{
    return json_sprintf("%016" PRIx64, finding->fingerprint);
}

static json_t *own_finding(const struct finding *finding)
{
    json_t *others = json_array();
    for (size_t i = 0; i < finding->related.count; i++) {
        const struct related *related = &finding->related.at[i];
        append(others,
               json_pack("{so so sI sI so}", "router", string(related->router->name), "file",
                         string(router_file(related->router, related->place)), "line",
                         (json_int_t)related->place.line, "column",
                         (json_int_t)related->place.column, "message", string(related->message)));
    }
    return json_pack("{ss ss so so so so sI sI so ss? so so so}", "rule", rule_name(finding->rule),
                     "severity", severity_name(finding->severity), "message",
                     string(finding->message), "hint", string(finding->hint), "router",
                     string(finding->router ? finding->router->name : NULL), "file",
                     string(finding->file), "line", (json_int_t)finding->place.line, "column",
                     (json_int_t)finding->place.column, "path", string(finding->place.path),
                     "prefix", finding->prefix, "index",
                     finding->has_index ? json_integer((json_int_t)finding->index) : json_null(),
                     "fingerprint", fingerprint(finding), "related", others);
}

void findings_write_json(const struct findings_report *report)
{
    const struct findings *findings = report->findings;
    write_document(report,
                   json_pack("{si s{sI sI sI sI} so}", "format_version", 1, "summary", "routers",
                             (json_int_t)report->network->routers.count, "errors",
                             (json_int_t)findings_count(findings, SEVERITY_ERROR), "warnings",
                             (json_int_t)findings_count(findings, SEVERITY_WARNING), "notes",
                             (json_int_t)findings_count(findings, SEVERITY_NOTE), "findings",
                             each_finding(report, own_finding)));
}

static json_t *uri(const char *path)
{
    struct buffer text = {0};
    buffer_add_text(&text, *path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        buffer_printf(&text, isalnum(*at) || strchr("/-._~", *at) ? "%c" : "%%%02X", *at);
    return take_string(&text);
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
    return json_pack("{so}", "text", take_string(&text));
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
        append(others, json_pack("{sI so so}", "id", (json_int_t)i + 1, "physicalLocation",
                                 sarif_location(router_file(related->router, related->place),
                                                related->place),
                                 "message", sarif_message(related->message, NULL)));
    }
    return json_pack("{ss si ss so s[{so}] so s{so}}", "ruleId", rule_name(finding->rule),
                     "ruleIndex", (int)finding->rule, "level", severity_name(finding->severity),
                     "message", sarif_message(finding->message, finding->hint), "locations",
                     "physicalLocation", sarif_location(finding->file, finding->place),
                     "relatedLocations", others, "partialFingerprints", "srkit/v1",
                     fingerprint(finding));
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
            append(results, sarif_result(finding));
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
        append(rules, json_pack("{ss s{ss} s{ss} s{ss} s{ss}}", "id", info->name,
                                "shortDescription", "text", info->summary, "fullDescription",
                                "text", info->meaning, "help", "text", info->remedy,
                                "defaultConfiguration", "level", severity_name(info->severity)));
    }
    write_document(
        report, json_pack("{ss ss s[{s{s{ss ss so}} ss so* so}]}", "$schema",
                          "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                          "sarif-schema-2.1.0.json",
                          "version", "2.1.0", "runs", "tool", "driver", "name", "srkit", "version",
                          SRKIT_VERSION, "rules", rules, "columnKind", "unicodeCodePoints",
                          "invocations", sarif_invocations(report->findings->list.count), "results",
                          sarif_results(report->findings)));
}

static json_t *gitlab_issue(const struct finding *finding)
{
    static const char *const severities[] = {
        [SEVERITY_NOTE] = "info", [SEVERITY_WARNING] = "minor", [SEVERITY_ERROR] = "critical"};
    struct buffer message = {0};
    escape_terminal(&message, finding->message);
    return json_pack("{ss ss so so ss s{so s{sI}}}", "type", "issue", "check_name",
                     rule_name(finding->rule), "description", take_string(&message), "fingerprint",
                     fingerprint(finding), "severity", severities[finding->severity], "location",
                     "path", string(finding->file), "lines", "begin",
                     (json_int_t)MAX(finding->place.line, 1));
}

void findings_write_gitlab(const struct findings_report *report)
{
    write_document(report, each_finding(report, gitlab_issue));
}
