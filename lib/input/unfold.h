/* Besides source_unfold(), another way to a text that is not the saved one. */
#ifndef SRKIT_INPUT_UNFOLD_H
#define SRKIT_INPUT_UNFOLD_H

#include "input/source.h"

/* Makes the text that of the JSON string whose content starts at `start`, and decodes to `decoded`.
 * Places stay those of the file. The source must have no folds. */
void source_unquote(struct source *source, size_t start, const char *decoded);

#endif
