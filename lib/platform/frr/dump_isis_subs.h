/* The sub-TLVs in an IS-IS dump, and the state that they share with dump_isis.c. */
#ifndef SRKIT_PLATFORM_FRR_DUMP_ISIS_SUBS_H
#define SRKIT_PLATFORM_FRR_DUMP_ISIS_SUBS_H

#include "read/dump/lsp_text.h"

struct frr_lsp_body {
    struct lsp_text *text;
    bool is_legacy;     /* the L flag of the application-specific attributes */
    dump_bits *colours; /* those of the line before */
};

/* Each reads the line as part of the open prefix, link or router capability. */
void frr_read_prefix_sid(struct lsp_text *text);
void frr_read_link_line(struct frr_lsp_body *body);
void frr_read_capability_line(struct frr_lsp_body *body);

#endif
