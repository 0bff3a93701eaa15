#include "report/findings/findings.h"

#include "base/escape.h"

const char *const findings_format_names[] = {"text",   "json",   "sarif", "junit",
                                             "github", "gitlab", NULL};

void findings_write(const struct findings_report *report, size_t format)
{
    static void (*const writers[])(const struct findings_report *) = {
        findings_write_text,  findings_write_json,   findings_write_sarif,
        findings_write_junit, findings_write_github, findings_write_gitlab};
    writers[format](report);
}

void place_describe(const char *file, struct place place, struct buffer *text)
{
    escape_terminal(text, file);
    buffer_printf(text, ":%u:%u", MAX(place.line, 1), MAX(place.column, 1));
}

void finding_describe(const struct finding *finding, struct buffer *text)
{
    escape_terminal(text, finding->message);
    for (size_t i = 0; i < MIN(finding->related.count, MOST_RELATED_SHOWN); i++) {
        const struct related *related = &finding->related.at[i];
        buffer_add_text(text, "\nnote: ");
        place_describe(router_file(related->router, related->place), related->place, text);
        buffer_add_text(text, ": ");
        escape_terminal(text, related->message);
    }
    if (finding->related.count > MOST_RELATED_SHOWN)
        buffer_printf(text, "\nnote: and %zu more; --format json lists all",
                      finding->related.count - MOST_RELATED_SHOWN);
    if (finding->hint) {
        buffer_add_text(text, "\nhint: ");
        escape_terminal(text, finding->hint);
    }
}
