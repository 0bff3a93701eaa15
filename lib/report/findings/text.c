/* Findings in the style of a compiler. */
#include "base/text.h"
#include "base/escape.h"
#include "model/rule.h"
#include "read/excerpt.h"
#include "report/findings/findings.h"

struct writer {
    const struct findings_report *report;
    struct buffer text, scratch;
    struct source_excerpts excerpts;
};

static void paint(struct writer *writer, const char *code)
{
    if (writer->report->use_color)
        buffer_printf(&writer->text, "\033[%sm", code);
}

static const char *color_of(enum severity severity)
{
    return severity == SEVERITY_ERROR ? "1;31" : severity == SEVERITY_WARNING ? "1;35" : "1;36";
}

static void add_source(struct writer *writer, const char *text, size_t length)
{
    buffer_truncate(&writer->scratch, 0);
    buffer_add(&writer->scratch, text, length);
    for (char *tab = writer->scratch.at; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    escape_terminal(&writer->text, writer->scratch.at);
}

static void add_excerpt(struct writer *writer, const struct finding *finding)
{
    struct excerpt excerpt;
    struct buffer *text = &writer->text;
    if (finding->rule == RULE_NO_ROUTING_DATA ||
        !excerpts_get(&writer->excerpts, finding->router, finding->place, &excerpt))
        return;
    size_t indent = MIN(strspn(excerpt.text, " \t"), excerpt.point), line_start = text->length;
    buffer_printf(text, "%6u | ", finding->place.line);
    size_t margin = text->length - line_start;
    buffer_add_text(text, excerpt.is_cut_before ? "..." : "");
    add_source(writer, excerpt.text + indent, excerpt.point - indent);
    size_t point = text_width(text->at + line_start, text->length - line_start);
    add_source(writer, excerpt.text + excerpt.point, excerpt.length - excerpt.point);
    buffer_printf(text, "%s\n%*s%*s", excerpt.is_cut_after ? "..." : "", (int)margin, "| ",
                  (int)(point - margin), "");
    paint(writer, color_of(finding->severity));
    buffer_add_char(text, '^');
    paint(writer, "0");
    buffer_add_char(text, '\n');
}

static void add_finding(struct writer *writer, const struct finding *finding)
{
    struct buffer *text = &writer->text, description = {0};
    finding_describe(finding, &description);
    char *lines = description.at;
    paint(writer, "1");
    place_describe(finding->file, finding->place, text);
    buffer_add_text(text, ": ");
    paint(writer, color_of(finding->severity));
    buffer_printf(text, "%s:", severity_name(finding->severity));
    paint(writer, "0");
    buffer_printf(text, " %s [%s]\n", strsep(&lines, "\n"), rule_name(finding->rule));
    add_excerpt(writer, finding);
    while (lines)
        buffer_printf(text, "  %s\n", strsep(&lines, "\n"));
    buffer_free(&description);
}

/* r2.cfg before r10.cfg; within a file, as in the list. */
static int by_file(const void *left, const void *right)
{
    struct finding *const *a = *(struct finding *const *const *)left;
    struct finding *const *b = *(struct finding *const *const *)right;
    int order = strverscmp((*a)->file, (*b)->file);
    return order ? order : ORDER(a, b);
}

void findings_write_list(const struct findings_report *report)
{
    struct writer writer = {.report = report};
    VEC(struct finding *const *) slots = {0};
    for (size_t i = 0; i < report->findings->list.count; i++)
        vec_push(&slots, &report->findings->list.at[i]);
    vec_sort(&slots, by_file);
    for (size_t i = 0; i < slots.count && !ferror(report->out); i++) {
        buffer_truncate(&writer.text, 0);
        add_finding(&writer, *slots.at[i]);
        fputs(writer.text.at, report->out);
    }
    vec_free(&slots);
    buffer_free(&writer.text);
    buffer_free(&writer.scratch);
    excerpts_free(&writer.excerpts);
}

static void write_totals(const struct findings_report *report)
{
    size_t routers = report->network->routers.count;
    fprintf(report->out, "%zu router%s checked", routers, text_plural(routers));
    for (enum severity severity = SEVERITY_ERROR; severity > SEVERITY_OFF; severity--) {
        size_t count = findings_count(report->findings, severity);
        fprintf(report->out, "%s %zu %s%s", severity == SEVERITY_ERROR ? ":" : ",", count,
                severity_name(severity), text_plural(count));
    }
    if (report->old_findings)
        fprintf(report->out, " (and %zu that the base has too)", report->old_findings);
    fputc('\n', report->out);
}

void findings_write_text(const struct findings_report *report)
{
    findings_write_list(report);
    write_totals(report);
}
