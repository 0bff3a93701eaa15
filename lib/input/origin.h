/* The bytes of a router's file, wherever they are kept. */
#ifndef SRKIT_INPUT_ORIGIN_H
#define SRKIT_INPUT_ORIGIN_H

#include "base/buffer.h"
#include "base/error.h"
#include "model/router.h"

typedef VEC(struct origin) origin_vec;
typedef VEC(const char *) warning_vec;

/* Reads a project or links file once, into `arena`. A pipe will do only if the user has named it:
 * any other might have no writer, and keep srkit waiting. */
bool origin_open(struct origin *origin, const char *path, bool is_named, struct arena *arena,
                 struct error *error);

/* Replaces the contents of `bytes`. Returns 0 or an errno value: EFBIG past SOURCE_MAX_BYTES. */
int origin_read(const struct origin *origin, struct buffer *bytes);
/* The same for a file that has been loaded. Fails if it has changed since. */
bool origin_read_again(const struct origin *origin, struct buffer *bytes, struct error *error);
/* Says so. Returns false. */
bool origin_has_changed(const struct origin *origin, struct error *error);

#endif
