/* Builds the IETF document for a router whose file is in other terms. Each node is placed at the
 * word that it comes from, so that findings and edits point into the file as it is.
 *
 * A platform's reader works out what its statements mean, defaults included, and hands that to the
 * functions here. They know where the modules keep it, and what only srkit-extensions can hold. */
#ifndef SRKIT_READ_LOWER_LOWER_H
#define SRKIT_READ_LOWER_LOWER_H

#include "base/map.h"
#include "input/document/document.h"
#include "model/rule.h"
#include "read/word.h"
#include "read/yang/extract/route_policy.h"

#define EXTENSIONS_MODULE "srkit-extensions"

/* Something to tell the user about the file. */
struct remark {
    enum rule rule;
    enum severity severity; /* SEVERITY_OFF for the rule's own */
    uint32_t offset;
    const char *message, *hint; /* the hint is static, or NULL */
};
typedef VEC(struct remark) remark_vec;

struct lowered_interface {
    struct word name;
    struct node *node;
    bool is_loopback;
    unsigned families;                 /* FAMILY_BITs that are on */
    struct word primary[FAMILY_COUNT]; /* its first address, as ADDRESS/LENGTH */
    VEC(struct prefix) addresses;
    uint64_t kilobits; /* its speed, for the reader to set; 0 if unknown */
    void *own;         /* for the reader too */
};

struct lowered_instance {
    enum protocol protocol;
    struct word name;
    struct node *entry, *node; /* its control-plane-protocol, and the isis or ospf in that */
    bool runs_sr;
    bool is_multi_topology;
    struct word sr_at; /* where SR is switched on */
};

/* Set `document` and `vendor`, and zero the rest. It can lower many routers before lowering_free().
 */
struct lowering {
    struct document *document;
    const struct vendor *vendor;

    struct node *root;
    struct word host_name; /* for the reader to set */
    remark_vec remarks;
    /* List entries by parent and key. Readers file their own things here too, under owners of
     * their own, as it is emptied for each router. */
    struct map nodes;
    struct map interfaces_by_name;              /* with an instance as the owner, its circuits */
    VEC(struct lowered_interface *) interfaces; /* as they were added */
    VEC(struct lowered_instance *) instances;
    VEC(struct pending_sid) sids;
    VEC(struct static_route_settings) static_routes;
    struct policy_library policies;
    size_t renamed_policies;
    struct interval srlb; /* as lowered; zeroed if there is none */
    bool has_srgb;
};

void lowering_begin(struct lowering *lowering);
/* Adds what could be decided only once all was known: prefix SIDs, default blocks, static routes.
 */
void lowering_finish(struct lowering *lowering);
void lowering_free(struct lowering *lowering);

/* The result is valid until the next remark. */
struct remark *lower_remark(struct lowering *lowering, enum rule rule, struct word at,
                            const char *format, ...) PRINTF_LIKE(4, 5);
/* An unread-statement remark that is a warning: what was left out is likely to matter. */
struct remark *lower_unread_warning(struct lowering *lowering, struct word at, const char *format,
                                    ...) PRINTF_LIKE(3, 4);
/* `what` is a clause, such as "virtual links are not simulated". An absent word says nothing. */
void lower_not_simulated(struct lowering *lowering, struct word at, const char *what);

/* Text that lives as long as the document. */
#define lower_text(lowering, ...) arena_printf((lowering)->document->arena, __VA_ARGS__)
struct word lower_number(struct lowering *lowering, uint64_t number, struct word at);
struct word lower_prefix_word(struct lowering *lowering, struct prefix prefix, struct word at);

/* A path is names with slashes between; a name starts with its module where that changes. Missing
 * containers on the way are added. */

struct node *lower_container(struct lowering *lowering, struct node *parent, const char *path,
                             struct word at);
/* Sets a leaf, or does nothing for an absent word. */
struct node *lower_leaf(struct lowering *lowering, struct node *parent, const char *path,
                        struct word value);
struct node *lower_flag(struct lowering *lowering, struct node *parent, const char *path,
                        bool value, struct word at);
/* The entry of a list that `identity` names, which is added with its key if it is new. With a NULL
 * `key`, the entry of a leaf-list. */
struct node *lower_entry(struct lowering *lowering, struct node *parent, const char *path,
                         const char *key, struct word identity);
/* The same where several leaves make the key, which the caller adds. */
struct node *lower_compound_entry(struct lowering *lowering, struct node *parent, const char *path,
                                  struct word identity);
/* The next entry of a list whose key counts up from 1. */
struct node *lower_next_entry(struct lowering *lowering, struct node *parent, const char *path,
                              const char *key, struct word at);
/* Sets a flag if the word is present. */
void lower_switch(struct lowering *lowering, struct node *parent, const char *path, bool value,
                  struct word at);
struct node *lower_routing(struct lowering *lowering, struct word at);

#endif
