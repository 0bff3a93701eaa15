/* JUnit XML: a test case for each finding, and a passing one for each router without any. A
 * finding below the level that fails the run passes, with its text as output. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/findings/findings.h"

#include <inttypes.h>

static void open_case(struct buffer *xml, const char *class_name)
{
    buffer_add_text(xml, "    <testcase classname=\"");
    escape_xml(xml, class_name);
    buffer_add_text(xml, "\" time=\"0\" name=\"");
}

static void add_finding(struct buffer *xml, const struct finding *finding, bool fails)
{
    struct buffer text = {0};
    place_describe(finding->file, finding->place, &text);
    buffer_printf(&text, ": %s: ", severity_name(finding->severity));
    finding_describe(finding, &text);
    open_case(xml, finding->router ? finding->router->name : "project");
    buffer_printf(xml, "%s %016" PRIx64 "\">\n      ", rule_name(finding->rule),
                  finding->fingerprint);
    if (fails) {
        buffer_printf(xml, "<failure type=\"%s\" message=\"", rule_name(finding->rule));
        escape_xml(xml, finding->message);
    }
    buffer_add_text(xml, fails ? "\">" : "<system-out>");
    escape_xml(xml, text.at);
    buffer_printf(xml, "</%s>\n    </testcase>\n", fails ? "failure" : "system-out");
    buffer_free(&text);
}

void findings_write_junit(const struct findings_report *report)
{
    const struct network *network = report->network;
    struct buffer cases = {0};
    bool *has_findings = xcalloc(network->routers.count, sizeof *has_findings);
    size_t tests = report->findings->list.count, failures = 0;
    for (size_t i = 0; i < report->findings->list.count; i++) {
        const struct finding *finding = report->findings->list.at[i];
        add_finding(&cases, finding, finding->severity >= report->fail_on);
        failures += finding->severity >= report->fail_on;
        if (finding->router)
            has_findings[finding->router->number] = true;
    }
    for (size_t i = 0; i < network->routers.count; i++) {
        if (has_findings[i])
            continue;
        open_case(&cases, network->routers.at[i].name);
        buffer_add_text(&cases, "check\"/>\n");
        tests++;
    }
    fprintf(report->out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<testsuites name=\"srkit\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n"
            "  <testsuite name=\"srkit check\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" "
            "skipped=\"0\" time=\"0\">\n"
            "%s  </testsuite>\n</testsuites>\n",
            tests, failures, tests, failures, buffer_text(&cases));
    free(has_findings);
    buffer_free(&cases);
}
