/* Words and places that several families of rules use. The text lives as long as the findings. */
#ifndef SRKIT_CHECK_RULES_WORDING_H
#define SRKIT_CHECK_RULES_WORDING_H

#include "model/finding.h"
#include "sid/claims.h"

/* Where to point for an SRGB user's SRGB, which may be its vendor's default. */
struct place srgb_user_place(const struct srgb_user *srgb_user, bool upper_bound);
/* What one of a claim's indexes stands for, such as "192.0.2.1/32 (strict SPF)". */
const char *claim_meaning(struct findings *findings, const struct claim *claim, uint64_t index);
/* That, and who gives it the index: "192.0.2.1/32: r1 gives it index 5". */
const char *claim_describe(struct findings *findings, const struct claim *claim, uint64_t index);
/* The value as it is written, with a range's size: "100+10". */
const char *claim_value_text(struct findings *findings, const struct claim *claim);
/* Such as "; 6 prefixes conflict, 203.0.113.5/32 to 203.0.113.10/32"; nothing for a single one. */
const char *claim_extent_text(struct findings *findings, const struct claim *claim, uint64_t index,
                              uint64_t count, const char *verb);

/* In hidden_sids.c. */

/* `receiver` names who lacks the label. The filtering must drop the SID. */
struct finding *report_hidden_sid(struct findings *findings, struct filtering filtering,
                                  const char *receiver, struct prefix prefix,
                                  const struct router *owner);
/* Each SID behind a filter is a party, so that one more is a new finding. */
void add_hidden_sid(struct findings *findings, struct finding *finding,
                    const struct local_prefix *owned);

#endif
