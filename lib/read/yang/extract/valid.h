/* Looks things up in a bound document, and sees only what is valid: written, known and without an
 * error. `parent` may be NULL. `path` is names with slashes between; for a list it gives the first
 * entry. A look-up that meets a faulty node which decides what runs marks the router incomplete.
 * In what a reader has lowered, and that is not bound yet, every node counts as valid. */
#ifndef SRKIT_READ_YANG_EXTRACT_VALID_H
#define SRKIT_READ_YANG_EXTRACT_VALID_H

#include "read/yang/bind/bind.h"

struct node *valid_child(const struct node *parent, const char *path);
struct node *valid_next(const struct node *entry);
size_t valid_count(const struct node *entry);
/* The entries of a list whose key is "index", in its order. The caller frees them. */
node_vec valid_entries_by_index(const struct node *parent, const char *path);
const char *valid_value(const struct node *leaf);
const char *valid_text(const struct node *parent, const char *path, const char *fallback);
uint32_t valid_number(const struct node *parent, const char *path, uint32_t fallback);
bool valid_flag(const struct node *parent, const char *path, bool fallback);
/* The position of the value among the NULL-terminated `words`. */
unsigned valid_choice(const struct node *parent, const char *path, const char *const *words,
                      unsigned fallback);
/* The FAMILY_BITs of a leaf-list of families, or `fallback` if it is empty. */
uint8_t valid_families(const struct node *parent, const char *path, unsigned fallback);
/* 0 if the leaf is not written. */
uint64_t valid_bandwidth(const struct node *parent, const char *path);
/* A prefix, or an address as a host prefix. False if the leaf is not written. */
bool valid_prefix(const struct node *parent, const char *path, struct prefix *prefix);
typedef ARRAY(uint32_t) number_array;
/* The values of a leaf-list. */
number_array valid_numbers(const struct node *parent, const char *path, struct arena *arena);
/* The entry of a list whose key is "name", or NULL. */
const struct node *valid_entry_named(const struct node *parent, const char *path, const char *name);

/* Marks the router as incomplete by a fault in that node. */
void mark_router_incomplete(struct node *node);
/* Whether a child of that name, or one taken for it, has an error in or under it. */
bool has_damaged_child(const struct node *parent, const char *name);

#endif
