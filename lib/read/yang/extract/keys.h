/* Which keys an IGP signs its packets with, by ID and algorithm. */
#ifndef SRKIT_READ_YANG_EXTRACT_KEYS_H
#define SRKIT_READ_YANG_EXTRACT_KEYS_H

#include "read/yang/extract/extract.h"

/* Whether an authentication container holds a key, or names one. */
bool holds_key(const struct node *authentication);

/* Each is empty if the container does not tell. */
key_name_array extract_ospf_keys(struct extractor *extractor, const struct node *authentication);
key_name_array extract_isis_keys(struct extractor *extractor, const struct node *authentication,
                                 enum level level);

/* The part of an IS-IS authentication container that holds for the level, or NULL. */
const struct node *isis_credentials(const struct node *authentication, enum level level);

#endif
