/* One tree for XML and JSON, whose nodes remember where they were written.
 *
 * libyang's own parsers stop at the first error and keep no positions. So files are parsed into
 * this tree, which is then bound to libyang's compiled schema (bind.h). */
#ifndef SRKIT_INPUT_DOCUMENT_DOCUMENT_H
#define SRKIT_INPUT_DOCUMENT_DOCUMENT_H

#include "input/source.h"
#include "model/router.h"

enum { DOCUMENT_MAX_DEPTH = 256, DOCUMENT_MAX_NODES = 5000000 };

enum shape {
    SHAPE_ELEMENT, /* XML, or made by srkit: it suits any schema node */
    SHAPE_OBJECT,
    SHAPE_STRING,
    SHAPE_NUMBER,
    SHAPE_BOOLEAN,
    SHAPE_NULL,
    SHAPE_EMPTY_ARRAY,
    SHAPE_NESTED_ARRAY,
};

/* RFC 8342, 5.3.4: where operational data came from. A node without one has its parent's. */
enum data_origin { ORIGIN_UNSAID, ORIGIN_INTENDED, ORIGIN_ROUTER };

/* The items of a JSON array are siblings, like XML's list entries. */
struct node {
    struct node *parent, *first, *last, *next;
    const char *name;
    const char *space;      /* the XML namespace or JSON module name, maybe inherited; or "" */
    const char *text;       /* what it holds, besides nodes; never NULL */
    const char *text_space; /* XML: the namespace of the prefix in `text`; NULL if undeclared */
    /* Offsets in the source's text: the whole node, and its content. A string's content lies
     * between its quotes, and an object's between its braces. An array's item starts at itself. */
    uint32_t start, end, content_start, content_end;
    enum shape shape;
    enum data_origin origin;
    bool in_array;
    bool has_point;     /* a number that is written as 100.0: `text` is 100 */
    bool is_implied;    /* lowered from a platform's default */
    bool is_from_group; /* lowered from a word that may serve other nodes too */
    bool is_inactive;   /* tagged so, as Junos does */
    bool is_default;    /* tagged as a default (RFC 6243): the user did not write it */

    /* Set by binding; read/yang/bind/bind.h shows the flags on an example. */
    bool is_faulty;                 /* it has an error, and stays out of the model */
    bool is_damaged;                /* it or a descendant is faulty */
    bool is_foreign;                /* it is, or names, data that srkit passes over */
    bool is_passed_over;            /* foreign because its module is not loaded */
    bool is_absent;                 /* not written: it stands in for a node that may be required */
    bool is_incomplete;             /* of the root: a faulty node decides what the router runs */
    const struct lysc_node *schema; /* NULL if unknown */
    const struct lysc_type *type;   /* the type that took the value */
    const char *value;              /* canonical; NULL unless it is a leaf with a valid value */
    const char *base_value;       /* for a vendor's identity, the standard one it is derived from */
    const char *path;             /* cached */
    struct lyd_node *twin;        /* its copy in the tree that conditions are evaluated on */
    struct faulty_schema *faults; /* of a list entry or the root: what is faulty inside it */
};

/* What people type in JSON, and has one meaning, though JSON forbids it. */
enum json_habit {
    HABIT_COMMENT,
    HABIT_FINAL_COMMA,
    HABIT_QUOTES,  /* single or typographic ones */
    HABIT_LITERAL, /* True, or Python's None */
    HABIT_SPACE,   /* a no-break space */
    HABIT_COUNT
};

struct json_habits {
    const char *written; /* the text that has them; NULL if there are none */
    struct {
        uint32_t first, count; /* an offset, and how many */
    } uses[HABIT_COUNT];
    ARRAY(struct interval) comments;
};

struct document {
    struct arena *arena; /* the nodes and their strings */
    const struct source *source;
    enum encoding encoding;
    struct node root; /* its children are the top-level nodes */
    size_t node_count;
    bool is_lowered;   /* built from another form: it has no text of its own */
    bool has_metadata; /* attributes or annotations, which the tree does not keep */
    struct json_habits habits;
};

/* Each fills a document whose `arena` and `source` are set, and which is otherwise zeroed. JSON
 * with habits gets another `source`, whose text is strict JSON with the same offsets. */
bool document_parse_xml(struct document *document, struct syntax_error *error);
bool document_parse_json(struct document *document, struct syntax_error *error);
/* Whether an object follows any comments. Junos's prompt {master} is none. */
bool text_starts_like_json(const char *text);

/* gNMI notifications in JSON, one or several: the document is the data that they carry. */
bool text_is_gnmi(const char *text);
bool document_parse_gnmi(struct document *document, struct syntax_error *error);
/* JSON texts that follow one another. Each, or each item of an array, is a child of `parent`. */
bool document_parse_json_sequence(struct document *document, struct node *parent,
                                  struct syntax_error *error);

/* Parses gNMI, XML or JSON, whichever the text starts like. */
bool document_parse(struct document *document, struct syntax_error *error);

/* Takes NETCONF and RESTCONF envelopes off. */
bool document_unwrap(struct document *document, struct syntax_error *error);
/* Whether `space` is an envelope's or none, and so names no module. */
bool space_names_no_module(const char *space);
/* What the module behind a namespace is probably called: its last part. */
const char *space_module_name(const char *space);

/* Adds a last child that inherits its parent's space and position. */
struct node *document_add(struct document *document, struct node *parent, const char *name);

/* For the parsers. */

/* Skips white space and comments. */
const char *json_skip_filler(const char *at);
/* Empties the document, and gives it a source without habits. False if it had none. */
bool document_tidy_json(struct document *document);
bool document_check_limits(const struct document *document, size_t depth, size_t offset,
                           struct syntax_error *error);
bool document_refuse_operation(const char *operation, size_t offset, struct syntax_error *error);

void node_append(struct node *parent, struct node *child);
/* Detaches all children and returns the first. Read `next` before appending one again. */
struct node *node_take_children(struct node *parent);
/* The first child of that name, whatever its state. `parent` may be NULL. */
struct node *node_find(const struct node *parent, const char *name);
/* The offset of the first character of its value, or of the node itself if it has no value. */
size_t node_value_offset(const struct document *document, const struct node *node);

/* Takes the value of an "origin" annotation, with or without its prefix. */
void node_set_origin(struct node *node, const char *identity);
/* Whether the router learnt or made the node, so that no one configured it. */
bool node_is_learnt(const struct node *node);

/* Whether it may hold a key or a password, which must never be printed. */
bool node_is_secret(const struct node *node);
#endif
