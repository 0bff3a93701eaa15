/* Says what a file is, when it is not what srkit reads. */
#ifndef SRKIT_READ_LOOKALIKE_H
#define SRKIT_READ_LOOKALIKE_H

#include "input/document/document.h"

struct lookalike {
    const char *what; /* a clause; it lives as long as the document */
    const char *hint; /* static */
    bool holds_data;  /* there is IETF data, out of reach */
};

/* For a text that starts as neither XML nor JSON: whether it is one of them with something in
 * front, such as a comment or a prompt. */
bool lookalike_is_broken_document(const char *text, struct syntax_error *error);
struct lookalike lookalike_of_text(const char *text);
struct lookalike lookalike_of_document(const struct document *document);

/* Whether nothing in a document that holds no IETF data suggests a router. */
bool lookalike_is_unrelated(const struct document *document);
/* Whether data that binding passed over configures an IGP or SR. */
bool lookalike_routes_elsewhere(const struct document *document);

#endif
