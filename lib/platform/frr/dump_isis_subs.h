/* The sub-TLVs in an IS-IS dump, and the state that they share with dump_isis.c. */
#ifndef SRKIT_PLATFORM_FRR_DUMP_ISIS_SUBS_H
#define SRKIT_PLATFORM_FRR_DUMP_ISIS_SUBS_H

#include "read/dump/scan.h"

struct frr_lsp_parser {
    struct dump *dump;
    struct dump_line line;
    const char *instance;
    enum level level;
    size_t listed; /* LSPs since the level's heading */
    bool is_in_listing, has_details;
    /* What the line belongs to. */
    struct dump_lsp *lsp;
    struct dump_link *link;
    struct dump_link_attributes *attributes;
    size_t attributes_indent; /* of the heading of an application's */
    bool uses_legacy;
    dump_bits *colours; /* those of the line before */
    struct dump_prefix *prefix;
    struct dump_flex_algo *definition;
};

/* Each reads the line as part of the open prefix, link or router capability. */
void frr_dump_prefix_sid(struct frr_lsp_parser *parser);
void frr_dump_link_detail(struct frr_lsp_parser *parser);
void frr_dump_capability(struct frr_lsp_parser *parser);

#endif
