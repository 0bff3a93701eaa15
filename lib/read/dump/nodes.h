/* Picks values out of XML or JSON that no schema has checked. Every node may be NULL. */
#ifndef SRKIT_READ_DUMP_NODES_H
#define SRKIT_READ_DUMP_NODES_H

#include "read/dump/records.h"

/* The first node at a path such as "a/b/c", whatever the modules. */
const struct node *dump_node(const struct node *parent, const char *path);
/* Its next sibling of the same name. */
const struct node *dump_node_next(const struct node *node);

/* NOLINTBEGIN(bugprone-macro-parentheses): `entry` is declared */
#define FOR_EACH_NODE(entry, parent, path)                                                         \
    for (const struct node *entry = dump_node(parent, path); entry; entry = dump_node_next(entry))
/* NOLINTEND(bugprone-macro-parentheses) */

/* In the dump's arena, without the blanks around it. NULL if there is none. */
const char *dump_node_text(struct dump *dump, const struct node *node);
/* An identity or enum, without its prefix. It may be followed by blanks. "" if there is none. */
const char *dump_node_identity(const struct node *node);
/* Whether it or a later sibling of the same name has that identity, or is that word. */
bool dump_node_has(const struct node *node, const char *identity);
/* Decimal, hexadecimal after 0x, or a dotted quad. */
struct dump_number dump_node_number(const struct node *node);
/* The same at a path; 0 if there is none. */
uint32_t dump_node_value(const struct node *parent, const char *path);
/* It has no length if the node is no address or prefix. */
struct prefix dump_node_prefix(const struct node *node);

#endif
