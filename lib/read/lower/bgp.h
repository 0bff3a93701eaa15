/* Lowers BGP prefix SIDs (RFC 8669). Each function does nothing for an absent word. */
#ifndef SRKIT_READ_LOWER_BGP_H
#define SRKIT_READ_LOWER_BGP_H

#include "read/lower/lower.h"

void lower_bgp_sid(struct lowering *lowering, struct word prefix, struct word label_index);
/* For a platform whose BGP needs an SRGB to be written, where none is. */
void lower_bgp_without_srgb(struct lowering *lowering, struct word at);

#endif
