/* Findings for people, scripts and CI systems. */
#ifndef SRKIT_REPORT_FINDINGS_FINDINGS_H
#define SRKIT_REPORT_FINDINGS_FINDINGS_H

#include "model/finding.h"
#include "model/network.h"

#include <stdio.h>

struct findings_report {
    FILE *out;
    const struct network *network;
    const struct findings *findings;
    enum severity fail_on; /* SEVERITY_COUNT for never */
    size_t old_findings;   /* left out because the base has them too */
    bool use_color;
};

/* NULL-terminated; findings_write() takes a position among them. */
extern const char *const findings_format_names[];

void findings_write(const struct findings_report *report, size_t format);

/* The formats. */
void findings_write_text(const struct findings_report *report);
void findings_write_json(const struct findings_report *report);
void findings_write_sarif(const struct findings_report *report);
void findings_write_junit(const struct findings_report *report);
void findings_write_github(const struct findings_report *report);
void findings_write_gitlab(const struct findings_report *report);

/* The findings as text, without the line of totals. */
void findings_write_list(const struct findings_report *report);

/* The message, then the first few other places and the hint, a line each. Each line is safe for a
 * terminal; the whole is not yet escaped for any format. */
void finding_describe(const struct finding *finding, struct buffer *text);
/* "FILE:LINE:COLUMN", safe for a terminal. */
void place_describe(const char *file, struct place place, struct buffer *text);

enum { MOST_RELATED_SHOWN = 4 };

#endif
