/* What a file has besides its contents, and a rename does not keep. */
#ifndef SRKIT_BASE_FILE_METADATA_H
#define SRKIT_BASE_FILE_METADATA_H

#include "base/buffer.h"

#include <stdbool.h>

/* Gives the open file `new` the owner, group, mode, ACL, extended attributes and flags of `old`,
 * and describes in `lost` what it cannot. Fails, with errno set, if the mode or the ACL is among
 * that, as others might gain access. */
bool file_copy_metadata(int old, int new, struct buffer *lost);

#endif
