/* The sub-TLVs in an IS-IS dump. */
#ifndef SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H
#define SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H

#include "read/dump/lsp_text.h"

/* Each reads the line as part of the open prefix, link or router capability. */
void eos_read_prefix_sid(struct lsp_text *text);
void eos_read_link_line(struct lsp_text *text);
/* `has_srgb` lasts for the LSP: it has one from an earlier capability. */
void eos_read_capability_line(struct lsp_text *text, bool *has_srgb);

#endif
