#ifndef SRKIT_CHECK_RULES_HIDDEN_SIDS_H
#define SRKIT_CHECK_RULES_HIDDEN_SIDS_H

#include "model/finding.h"
#include "sid/borders.h"

/* `receiver` names who lacks the label. The filtering must drop the SID. */
struct finding *report_hidden_sid(struct findings *findings, struct filtering filtering,
                                  const char *receiver, struct prefix prefix,
                                  const struct router *owner);
/* Each SID behind a filter is a party, so that one more is a new finding. */
void add_hidden_sid(struct findings *findings, struct finding *finding,
                    const struct local_prefix *owned);

#endif
