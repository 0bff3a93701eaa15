/* The sub-TLVs in an IS-IS dump, and the state that they share with dump_isis.c. */
#ifndef SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H
#define SRKIT_PLATFORM_EOS_DUMP_ISIS_SUBS_H

#include "read/dump/scan.h"

struct eos_lsp_parser {
    struct dump *dump;
    struct dump_line line;
    const char *instance;
    enum level level;
    bool has_details, is_in_vrf;
    /* What the line belongs to. */
    struct dump_lsp *lsp;
    bool has_srgb; /* from an earlier capability */
    struct dump_link *link;
    struct dump_link_attributes *attributes;
    size_t attributes_indent; /* of the heading of an application's */
    struct dump_prefix *prefix;
    struct dump_flex_algo *definition;
};

/* Each reads the line as part of the open prefix, link or router capability. */
void eos_dump_prefix_sid(struct eos_lsp_parser *parser);
void eos_dump_link_detail(struct eos_lsp_parser *parser);
void eos_dump_capability(struct eos_lsp_parser *parser);

#endif
