/* The sub-TLVs in an IS-IS dump, and the state that they share with dump_isis.c. */
#ifndef SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H
#define SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H

#include "read/dump/text.h"

struct eos_lsp_text {
    struct lsp_text text;
    bool has_details, is_in_vrf;
    bool has_srgb; /* from an earlier capability of the LSP */
};

/* Each reads the line as part of the open prefix, link or router capability. */
void eos_read_prefix_sid(struct lsp_text *text);
void eos_read_link_line(struct lsp_text *text);
void eos_read_capability_line(struct eos_lsp_text *reader);

#endif
