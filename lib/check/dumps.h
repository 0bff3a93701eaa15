/* What the rules' findings are worth where routers come from a link-state dump. */
#ifndef SRKIT_CHECK_DUMPS_H
#define SRKIT_CHECK_DUMPS_H

#include "topology/topology.h"

/* Drops, or softens, those that rest on something that a dump cannot show. */
void findings_allow_for_dumps(struct findings *findings, const struct network *network);
/* Keeps those that a file is a party to, and where it can, moves them there. They must have their
 * verdict. */
void findings_keep_configured(struct findings *findings, const struct topology *topology);

#endif
