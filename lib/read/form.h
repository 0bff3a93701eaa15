/* Whether a file is text, such as CLI or a router's output, or a tree in XML or JSON. */
#ifndef SRKIT_READ_FORM_H
#define SRKIT_READ_FORM_H

#include "input/origin.h"
#include "input/source.h"

bool form_starts_like_a_tree(const char *text);
/* Decodes what origin_read() gave. False for a tree, and for what is no text at all: the source is
 * then left for source_decode(), which says what is wrong. */
bool form_decode_text(struct source *source, const struct buffer *bytes,
                      const struct origin *origin);

#endif
