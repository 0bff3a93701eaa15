/* The YANG modules, compiled by libyang. A set belongs to one thread. */
#ifndef SRKIT_READ_YANG_SCHEMAS_H
#define SRKIT_READ_YANG_SCHEMAS_H

#include "base/error.h"
#include "base/vec.h"

#include <libyang/libyang.h>

/* The text of yang/NAME.yang, which the build compiles in. A NULL name ends the table. */
struct builtin_module {
    const char *name;
    const unsigned char *text;
};

extern const struct builtin_module builtin_modules[];

typedef ARRAY(const struct lysc_node *) schema_array;

enum condition_kind { CONDITION_WHEN, CONDITION_MUST, CONDITION_REFERENCE };

struct condition {
    enum condition_kind kind;
    const char *xpath;
    struct lysc_prefix *prefixes;
    bool from_parent;    /* the context node is the parent */
    const char *wording; /* the module's own words for it, or NULL */
    schema_array reads;  /* the nodes that it looks at */
};

/* What binding needs to know of a schema node, worked out once when the node is first met. */
struct schema_notes {
    bool is_complete;
    schema_array children;  /* data nodes, with choices flattened */
    schema_array demanding; /* direct children, choices too, that can fail by being absent */
    ARRAY(struct condition) conditions;
    const struct lysc_node *target; /* of a reference without predicates */
    size_t target_scope;            /* how many parents up its path starts; 0 for the root */
    bool is_observed;               /* some condition reads it */

    /* The last value that was accepted as it stood, which the next is likely to repeat. */
    char accepted[80];
    const struct lysc_type *accepted_type;
    /* Its instances among the children of `counted_in`. */
    const void *counted_in;
    size_t generation, count;
};

struct schemas {
    struct ly_ctx *context;
    struct arena arena;
    struct schema_notes root;
    ARRAY(const struct lys_module *) modules; /* the implemented ones */
    size_t generation;                        /* changes with each document */
};

/* Sets up libyang and libxml2. Call it before any thread opens a set. */
void schemas_prepare_libraries(void);

/* The built-in modules, replaced by their namesakes in `directories`, and joined by `names`. */
bool schemas_open(struct schemas *schemas, string_array directories, string_array names,
                  struct error *error);
void schemas_close(struct schemas *schemas);

/* `node` is NULL for the root. */
struct schema_notes *schemas_notes(struct schemas *schemas, const struct lysc_node *node);
/* Whether the node's absence can be an error. */
bool schema_is_demanding(const struct lysc_node *node);

/* Whether it is the IETF's, IANA's or srkit's own, and not a vendor's. */
bool module_is_standard(const struct lys_module *module);

/* A leaf's or leaf-list's type, with references followed. */
const struct lysc_type *schema_type(const struct lysc_node *node);
/* NULL if the node is no leaf, or has none. */
const char *schema_default(const struct lysc_node *node);

#endif
