/* A file's bytes as UTF-8 text, and the way back from an offset to a line and column. */
#ifndef SRKIT_INPUT_SOURCE_H
#define SRKIT_INPUT_SOURCE_H

#include "base/buffer.h"
#include "base/vec.h"
#include "model/place.h"

#include <stdbool.h>

enum { SOURCE_MAX_BYTES = 256 * 1024 * 1024 };
#define NO_BREAK_SPACE "\u00a0"

/* Why a text cannot be read. */
struct syntax_error {
    size_t offset;
    char message[400];
    const char *hint; /* static, or NULL */
};

/* Returns false. */
bool syntax_error_set(struct syntax_error *error, size_t offset, const char *hint,
                      const char *format, ...) PRINTF_LIKE(4, 5);

struct source_mark {
    uint32_t line, column;
};

/* From `offset` of the unfolded text on, the saved text is `removed` bytes ahead. */
struct source_fold {
    size_t offset, removed;
};

/* A zeroed struct is empty. One may be decoded into many times before source_free(). */
struct source {
    const char *saved; /* the text as saved, without a BOM; it ends with a NUL */
    size_t saved_length;
    const char *text; /* what parsers read: `saved`, or its unfolded form; it ends with a NUL */
    size_t length;

    char charset[40];        /* iconv's name for the file's encoding; "" for UTF-8 */
    bool is_charset_guessed; /* the file is not UTF-8, and does not say what it is */
    char bom[4];
    size_t bom_length;

    struct buffer recoded, unfolded;
    VEC(struct source_fold) folds;
    VEC(struct source_mark) marks;
    VEC(uint32_t) file_breaks; /* the lines that stand between one router's files */
};

/* A NUL must follow `bytes`, which must outlive the source. Even after a failure, source_place()
 * can say where the error is. */
bool source_decode(struct source *source, const char *bytes, size_t size,
                   struct syntax_error *error);
/* The reverse: `text`, such as an edited `saved`, with the file's own BOM and encoding. */
bool source_encode(const struct source *source, const struct buffer *text, struct buffer *bytes);

/* What origin_read() puts between a router's files: a comment to its reader. */
#define SOURCE_FILE_BREAK "\n!\x1c\n"
/* For a text that was joined so: from now on, places count lines in their own file. */
void source_find_files(struct source *source);
/* The reverse: the line of `saved` that a place is on. */
uint32_t source_joined_line(const struct source *source, struct place place);

/* Each makes a text that is not the saved one, of a source that has just been decoded. Places stay
 * those of the file. */

/* Undoes RFC 8792 line folding, and drops its header. */
void source_unfold(struct source *source);
/* A terminal's output has no-break spaces once it has been on a web page. */
void source_use_plain_spaces(struct source *source);
/* The JSON string whose content starts at `start`, and decodes to `decoded`. */
void source_unquote(struct source *source, size_t start, const char *decoded);

/* Where the byte at an offset of `text` stands in `saved`. */
size_t source_saved_offset(const struct source *source, size_t offset);
struct place source_place(const struct source *source, size_t offset);
/* Where a line of `saved` starts, or NULL past the last. */
const char *source_line(const struct source *source, uint32_t line);

/* Whether a name, a line or a whole file may hold a key or a password, which is never printed. */
bool text_mentions_secret(const char *text, size_t length);
/* The same for a line of CLI. A lone word may be the rest of the line before it. */
bool source_line_may_hold_secret(const struct source *source, uint32_t line);
void source_free(struct source *source);

#endif
