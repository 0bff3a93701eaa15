/* What the files of the reader share. Each "take" adds the file's parts, or one that refuses it. */
#ifndef SRKIT_READ_READER_STEPS_H
#define SRKIT_READ_READER_STEPS_H

#include "read/lookalike.h"
#include "read/reader.h"

#define WHOLE_FILE ((struct place){.line = 1, .column = 1})

/* Sets the reader's `dump_reader` and `dump_input`. */
bool reader_finds_dump(struct reader *reader, struct dump_input input);
/* The text or tree is that of the platform in `recognition`. */
void reader_take_config(struct reader *reader);
/* For all that is no recognised text. False if a module that it needs cannot be loaded. */
bool reader_take_document(struct reader *reader, struct error *error);

void reader_refuse(struct reader *reader, struct refusal refusal);
void reader_refuse_syntax(struct reader *reader, const struct syntax_error *error);
struct refusal reader_refusal_of_file(struct reader *reader, struct lookalike lookalike);

#endif
