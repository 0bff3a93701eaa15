/* GitHub Actions workflow commands, which become annotations. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/findings/findings.h"

#include <string.h>

/* `special` holds the characters to encode. The runner also takes "##[" anywhere for a command. */
static void add_encoded(struct buffer *out, const char *text, const char *special)
{
    for (const char *at = text; *at; at++) {
        if (strchr(special, *at))
            buffer_printf(out, "%%%02X", (unsigned)*at);
        else if (*at == '[' && at - text >= 2 && at[-1] == '#' && at[-2] == '#')
            buffer_add_text(out, " [");
        else
            buffer_add_char(out, *at);
    }
}

void findings_write_github(const struct findings_report *report)
{
    struct buffer line = {0}, text = {0};
    for (size_t i = 0; i < report->findings->list.count; i++) {
        const struct finding *finding = report->findings->list.at[i];
        buffer_truncate(&line, 0);
        buffer_truncate(&text, 0);
        buffer_printf(&line, "::%s file=",
                      finding->severity == SEVERITY_NOTE ? "notice"
                                                         : severity_name(finding->severity));
        escape_terminal(&text, finding->file);
        add_encoded(&line, text.at, "%:,");
        buffer_printf(&line, ",line=%u,col=%u,title=%s::", MAX(finding->place.line, 1),
                      MAX(finding->place.column, 1), rule_name(finding->rule));
        buffer_truncate(&text, 0);
        finding_describe(finding, &text);
        add_encoded(&line, text.at, "%\n");
        fprintf(report->out, "%s\n", line.at);
    }
    buffer_free(&line);
    buffer_free(&text);
}
