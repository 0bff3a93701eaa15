/* The link-state dumps of IOS XR and IOS XE, whose layouts differ only in their words. FRRouting
 * prints OSPF's in the same way. */
#ifndef SRKIT_PLATFORM_IOS_DUMP_H
#define SRKIT_PLATFORM_IOS_DUMP_H

#include "read/dump/lsp_text.h"

#define IOS_ISIS_DUMP_COMMAND "show isis database verbose"

bool ios_read_isis_dump(struct dump *dump, const char *text, struct syntax_error *error);
bool ios_read_ospf_dump(struct dump *dump, const char *text, struct syntax_error *error);

enum ios_ospf_dialect { IOS_OSPF_NONE, IOS_OSPF_XR, IOS_OSPF_XE, IOS_OSPF_FRR };
enum ios_ospf_dialect ios_recognise_ospf_dump(const char *text);

/* Between the files of the IS-IS reader. */

struct ios_lsp_body {
    struct lsp_text *text;
    /* A list that goes on in the next lines. */
    dump_bits *colours;
    size_t colour_position;
    /* The indent of the heading of application-specific attributes, while they last. */
    struct dump_number application_indent;
    bool is_for_flex_algo, is_legacy;
    bool is_skipping; /* an entry of a topology that is not simulated */
};

/* Each is false for a line that is not one of its own. */
bool ios_read_link_line(struct ios_lsp_body *body);
bool ios_read_capability_line(struct ios_lsp_body *body);
void ios_begin_colours(struct ios_lsp_body *body, dump_bits *colours);

#endif
