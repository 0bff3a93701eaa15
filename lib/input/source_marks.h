/* Between the files that implement source.h. */
#ifndef SRKIT_INPUT_SOURCE_MARKS_H
#define SRKIT_INPUT_SOURCE_MARKS_H

#include "input/source.h"

/* Indexes `saved`, once it is set. */
void source_set_marks(struct source *source);

#endif
