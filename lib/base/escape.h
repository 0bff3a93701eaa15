/* Users' text stays text: each function appends `text` in a form that cannot break out of its
 * place in the output. Bytes that are not UTF-8 are spelt \xNN. */
#ifndef SRKIT_BASE_ESCAPE_H
#define SRKIT_BASE_ESCAPE_H

#include "base/buffer.h"

/* One line of visible text: control and bidirectional characters become \n, \t, \x1b, \u202e. */
void escape_terminal(struct buffer *out, const char *text);
/* A JSON string with its quotes, or null for NULL. */
void escape_json(struct buffer *out, const char *text);
/* A finished JSON text, with the C1 and bidirectional controls in its strings escaped as above. */
void escape_json_document(struct buffer *out, const char *json);
/* XML character data or an attribute's value. */
void escape_xml(struct buffer *out, const char *text);
/* An RFC 4180 field. One that a spreadsheet would run as a formula gets a leading '. */
void escape_csv(struct buffer *out, const char *text);

#endif
