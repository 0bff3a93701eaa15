/* What the formats that are JSON share. Jansson's references are passed on, not borrowed. */
#ifndef SRKIT_REPORT_FINDINGS_JSON_VALUES_H
#define SRKIT_REPORT_FINDINGS_JSON_VALUES_H

#include "report/findings/findings.h"

#include <jansson.h>

/* NULL gives "". Bytes that are not UTF-8, as in a file's name, are spelt out. */
json_t *json_text(const char *text);
/* The same, and frees the buffer. */
json_t *json_take_text(struct buffer *text);
json_t *json_fingerprint(const struct finding *finding);
void json_append(json_t *array, json_t *item);
/* An array with an item for each finding. */
json_t *json_of_findings(const struct findings_report *report,
                         json_t *(*convert)(const struct finding *));
void json_write(const struct findings_report *report, json_t *document);

#endif
