/* Binds a document to the schemas, and reports every error in it in one pass.
 *
 * libyang judges values and evaluates "when" and "must"; the walk, and so the wording and the
 * position of each error, is ours. A misspelt node is reported, and then bound as the node it was
 * meant to be, so that it hides no error inside it and causes none elsewhere.
 *
 * What binding leaves on the nodes:
 *
 *   routing                       is_damaged: something below is faulty
 *     isis                        is_damaged
 *       enabled = "yes"           is_faulty: it has a finding, and extraction does not see it
 *       (area-address)            is_absent: added, as it is required; faulty too once reported
 *       mpls {}                   is_absent: an empty container says nothing
 *       database                  is_foreign: state that the built-in modules do not spell out
 *     acme-bgp:bgp                is_foreign and is_passed_over: it gets an unknown-module note
 *
 * Only a node with a schema and none of is_faulty, is_absent and is_foreign reaches the model.
 * Extraction then sets is_incomplete on the root, as `enabled` decides whether IS-IS runs: rules
 * that reason from what is missing hold off for that router. A faulty metric would not set it. */
#ifndef SRKIT_READ_YANG_BIND_BIND_H
#define SRKIT_READ_YANG_BIND_BIND_H

#include "base/intern.h"
#include "input/document/document.h"
#include "model/finding.h"
#include "read/yang/schemas.h"

typedef VEC(struct node *) node_vec;

/* Schema nodes that have a faulty instance. */
struct faulty_schema {
    const struct lysc_node *schema;
    struct faulty_schema *next;
};

enum leniency {
    LENIENT_QUOTED_NUMBER,
    LENIENT_QUOTED_BOOLEAN,
    LENIENT_BARE_LONG_NUMBER,
    LENIENT_BARE_STRING,
    LENIENT_DECIMAL_POINT,
    LENIENT_BARE_ENTRY,
    LENIENT_BARE_IDENTITY,
    LENIENT_NO_INTERFACES,
    LENIENT_LATE_KEY,
    LENIENCY_COUNT
};

struct passed_over {
    const char *module;
    struct node *node;
};

/* The state of binding one document. Set the first six members, and zero the rest. */
struct binder {
    struct document *document;
    struct schemas *schemas;
    const struct router *router;
    struct findings *findings;
    struct intern_table *strings; /* for text that outlives the document */
    bool is_draft;                /* it was written for lists with other keys */

    node_vec conditioned, references;
    VEC(struct passed_over) passed_over;
    struct {
        struct node *first;
        size_t count;
    } leniencies[LENIENCY_COUNT];
    struct buffer scratch;
};

/* Adds the findings. Returns false if the document holds nothing of the modules. */
bool bind_document(struct binder *binder);
void binder_free(struct binder *binder);

/* Where a node's value stands, or the node itself if it has none. `node` may be NULL. */
struct place binder_place(struct binder *binder, struct node *node);

/* The rest is shared by the files of this folder. */

/* Report a schema error at the node's name or at its value, and mark the node faulty. In data
 * that srkit does not judge, they pass the node over. The result is never NULL. */
struct finding *bind_error(struct binder *binder, struct node *node, const char *format, ...)
    PRINTF_LIKE(3, 4);
struct finding *bind_value_error(struct binder *binder, struct node *node, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* The node's text in quotes, cut short; or words that hide it, if it is a secret. */
const char *bind_quote_value(struct binder *binder, const struct node *node);
void bind_pass_over(struct binder *binder, struct node *node, const char *space);
/* Adds a note for each module that bind_pass_over() was told of. */
void bind_report_passed_over(struct binder *binder);
/* False for state data, and for that of a module which is built in only in part. */
bool bind_judges(const struct binder *binder, const struct node *node);

void bind_lenient(struct binder *binder, struct node *node, enum leniency leniency);
/* Adds a lenient-input finding for each kind: of those, and of what the parser has let pass. */
void bind_report_leniencies(struct binder *binder);

const struct lys_module *bind_find_module(const struct binder *binder, const char *space);
/* That of the node's space, or NULL if it is not loaded. */
const struct lys_module *bind_module_of(const struct binder *binder, const struct node *node);
/* Whether an unknown module name or namespace is a misspelling of `module`'s. */
bool bind_space_resembles(const char *space, const struct lys_module *module);
/* Reports a node that the schema does not have, or passes it over. May set its schema to a guess.
 */
void bind_unknown(struct binder *binder, struct node *node);

void bind_value(struct binder *binder, struct node *node);
/* How JSON writes a value of the type. */
enum shape bind_json_shape(const struct lysc_type *type);
/* The identity that `text` names, as "module:name"; NULL after an error, or if it is foreign. */
const char *bind_identity(struct binder *binder, struct node *node, const struct lysc_type *type,
                          const char *text);
/* What a leaf accepts, such as "a whole number from 0 to 32". */
const char *bind_describe_type(struct binder *binder, const struct lysc_node *leaf);

/* Counts a child under its parent, for bind_count_of(). */
void bind_count(struct binder *binder, const struct node *child);
size_t bind_count_of(struct binder *binder, const struct node *parent,
                     const struct lysc_node *schema);
void bind_check_repeats(struct binder *binder, struct node *parent);
void bind_check_absences(struct binder *binder, struct node *parent);
void bind_report_absent(struct binder *binder, struct node *node);

void bind_check_references(struct binder *binder);
void bind_check_conditions(struct binder *binder);

/* The first child that is bound to `schema`. */
struct node *node_find_bound(const struct node *parent, const struct lysc_node *schema);

#endif
