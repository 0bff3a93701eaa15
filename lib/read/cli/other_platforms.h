/* Platforms that srkit does not read. They are recognised so that their files are refused by name,
 * and neither passed over nor taken for a relative's. */
#ifndef SRKIT_READ_CLI_OTHER_PLATFORMS_H
#define SRKIT_READ_CLI_OTHER_PLATFORMS_H

#include "model/vendor.h"

/* Each has only a title and signs. A NULL title ends them. */
extern const struct vendor other_platforms[];

#endif
