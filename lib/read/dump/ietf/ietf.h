/* The databases in the state data of ietf-isis (RFC 9130) and ietf-ospf (RFC 9129), with their SR
 * modules, published or draft. Nodes go by their names alone: the drafts differ in little else. */
#ifndef SRKIT_READ_DUMP_IETF_IETF_H
#define SRKIT_READ_DUMP_IETF_IETF_H

#include "read/dump/nodes.h"

extern const struct dump_reader ietf_dump_reader;

/* Whether it has a database, and nothing of what would make it a router's configuration. */
bool ietf_is_only_a_dump(const struct document *document);

/* The rest is shared by the files of the reader. */

void ietf_read_isis(struct dump *dump, const struct node *isis, const char *instance);
void ietf_read_ospf(struct dump *dump, const struct node *ospf, const char *instance);

/* The flags in a container, as the byte that is sent. `names` has those of each bit from 0x80 down,
 * with commas between the bits: "r,n,v vi". An identity is a name and "-flag" or "-bit". */
uint32_t ietf_flags(const struct node *container, const char *names);
/* A number, or an identity. */
uint32_t ietf_algorithm(const struct node *node);
/* All but the neighbour. `v_and_l` are set for a label. False if it has no value. */
bool ietf_read_sid(const struct node *entry, uint32_t flags, uint32_t v_and_l,
                   struct sid_fields *sid);
/* The entries of a list, from its first. */
void ietf_read_ranges(struct dump_lsp *lsp, enum block_kind kind, const struct node *first);
void ietf_read_algorithms(struct dump_lsp *lsp, const struct node *first);
void ietf_read_msd(struct dump_number *msd, const struct node *first);

/* Of an IS-IS link, and of a router capability. */
void ietf_read_link_attributes(struct dump_link *link, const struct node *entry);
void ietf_read_definitions(struct dump_lsp *lsp, const struct node *capability);

#endif
