/* Settings as SR OS and SR Linux spell them. Each of these pairs means the same:
 *
 *   passive        passive true             shutdown        admin-state disable
 *   no passive     passive false            no shutdown     admin-state enable
 *
 * The questions take NULL for an absent block, and answer with a place or an absent word. */
#ifndef SRKIT_PLATFORM_NOKIA_READ_SETTINGS_H
#define SRKIT_PLATFORM_NOKIA_READ_SETTINGS_H

#include "read/cli/lookup.h"
#include "read/lower/sr.h"

#define FLAG(name) READ(name " [<on:true|false>]")
#define ADMIN_STATE READ("admin-state <state:enable|disable>")
/* Unlike HARMLESS, it leaves the rest of the line to be read. */
#define HARMLESS_LEAVES(names) FORM(USE_HARMLESS, "(" names ") [<value>]")

typedef ARRAY(struct word) word_array;

/* Where a flag is written as on, and as off. */
struct word nokia_on(const struct statement *block, const char *flag);
struct word nokia_off(const struct statement *block, const char *flag);
/* The same for the block's own state. */
struct word nokia_enabled(const struct statement *block);
struct word nokia_disabled(const struct statement *block);
/* For what is off until it is enabled: where it is disabled, or else where it starts. */
struct word nokia_not_enabled(const struct statement *block);

/* The values of all children of that name, in order. */
word_array nokia_values(struct lowering *lowering, const struct statement *block, const char *name);
/* The first word of the first child that was not read. */
struct word nokia_first_unread(const struct statement *block);

/* Like lookup_named(), with a warning if a name is given that nothing has. */
struct statement *nokia_require(struct lowering *lowering, const struct statement *block,
                                const char *kind, struct word name);

/* A speed that ends in a unit, such as 100G or c4-10g, in kbit/s; else 0. */
uint64_t nokia_speed(struct word speed);

/* An interface's SID in one instance. */
void nokia_lower_sid(struct lowering *lowering, const struct lowered_instance *instance,
                     const char *interface, enum family family, struct sid_settings sid);
/* One for all instances that have none of their own. It must follow those. */
void nokia_lower_shared_sid(struct lowering *lowering, const char *interface, enum family family,
                            struct sid_settings sid);

/* A list of a YANG model, and one of its keys. */
struct list_key {
    const char *list, *key;
};

/* A NULL list ends the keys. */
bool nokia_is_key(const struct list_key *keys, const struct node *leaf);
/* For `struct tree_syntax`: an entry of a prefix list has a second key, after its prefix. */
extern const char *const nokia_leading_keys[];

#endif
