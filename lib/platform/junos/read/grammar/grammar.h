/* The tables of Junos's statements that its grammar files share. */
#ifndef SRKIT_PLATFORM_JUNOS_READ_GRAMMAR_GRAMMAR_H
#define SRKIT_PLATFORM_JUNOS_READ_GRAMMAR_GRAMMAR_H

#include "read/cli/document/tree.h"

extern const struct form junos_top[], junos_anywhere[];
extern const struct form junos_isis[], junos_ospf[];
extern const struct form junos_mpls[], junos_ldp[], junos_sr_te[], junos_admin_groups[];
extern const struct form junos_policy_options[];
extern const struct tree_syntax junos_tree;

bool junos_expand_ranges(struct cli_parser *parser);

#endif
