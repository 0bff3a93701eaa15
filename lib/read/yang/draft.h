/* Upgrades the layouts that came before the RFCs. Nodes are moved and renamed but keep their
 * positions, so that findings and edits point into the file as it is. */
#ifndef SRKIT_READ_YANG_DRAFT_H
#define SRKIT_READ_YANG_DRAFT_H

#include "input/document/document.h"

/* The module that holds the draft's nodes that RFC 9020 has no place for. */
#define DRAFT_MODULE "srkit-sr-draft"

/* The first upgraded node of each kind, or NULL. */
struct draft_use {
    const struct node *layout;     /* draft-ietf-spring-sr-yang-10 */
    const struct node *igp_module; /* ietf-isis-sr or ietf-ospf-sr */
};

struct draft_use draft_upgrade(struct document *document);

#endif
