/* Lowers BGP prefix SIDs (RFC 8669). Each function does nothing for an absent word. */
#ifndef SRKIT_READ_LOWER_BGP_H
#define SRKIT_READ_LOWER_BGP_H

#include "read/lower/lower.h"

void lower_bgp_sid(struct lowering *lowering, struct word prefix, struct word label_index);
/* For a platform whose BGP needs an SRGB to be written, where none is. */
void lower_bgp_without_srgb(struct lowering *lowering, struct word at);

/* What a route policy may do to one prefix. A condition that is not simulated leaves several ways
 * through the policy. A zeroed struct is ready. */
struct label_index_ways {
    struct word index; /* the first that any way gives */
    bool is_in_doubt;  /* another way gives another, or none */
};

/* Adds a way, which gives that index or, for an absent word, none. */
void label_index_add_way(struct label_index_ways *ways, struct word index);
/* The index, if every way gives it. Else absent, with a note if any way gives one. */
struct word lower_sure_label_index(struct lowering *lowering, struct label_index_ways ways);
/* For an index that a policy sets, but not for a prefix that the file tells. */
void lower_unread_label_index(struct lowering *lowering, struct word at);

#endif
