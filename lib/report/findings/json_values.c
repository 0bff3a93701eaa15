#include "report/findings/json_values.h"

#include "base/escape.h"

#include <inttypes.h>

json_t *json_text(const char *text)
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

json_t *json_take_text(struct buffer *text)
{
    json_t *value = json_text(buffer_text(text));
    buffer_free(text);
    return value;
}

void json_append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0)
        out_of_memory();
}

json_t *json_of_findings(const struct findings_report *report,
                         json_t *(*convert)(const struct finding *))
{
    json_t *array = json_array();
    for (size_t i = 0; i < report->findings->list.count; i++)
        json_append(array, convert(report->findings->list.at[i]));
    return array;
}

void json_write(const struct findings_report *report, json_t *document)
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

json_t *json_fingerprint(const struct finding *finding)
{
    return json_sprintf("%016" PRIx64, finding->fingerprint);
}
