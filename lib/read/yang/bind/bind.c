/* The walk: gives each node its schema, and checks that its shape suits it. */
#include "read/yang/bind/bind.h"

#include "base/text.h"

static const char *space_of(const struct binder *binder, const struct lys_module *module)
{
    return binder->document->encoding == ENCODING_XML ? module->ns : module->name;
}

const struct lys_module *bind_find_module(const struct binder *binder, const char *space)
{
    for (size_t i = 0; i < binder->schemas->modules.count; i++)
        if (text_equal(space_of(binder, binder->schemas->modules.at[i]), space))
            return binder->schemas->modules.at[i];
    return NULL;
}

struct node *node_find_bound(const struct node *parent, const struct lysc_node *schema)
{
    struct node *child = parent->first;
    while (child && child->schema != schema)
        child = child->next;
    return child;
}

const struct lys_module *bind_module_of(const struct binder *binder, const struct node *node)
{
    const struct node *parent = node->parent;
    /* What inherits its space follows its parent, even if the parent's was misspelt. */
    bool inherits = parent->schema && node->space == parent->space;
    return inherits ? parent->schema->module : bind_find_module(binder, node->space);
}

static const struct lysc_node *find_schema(struct binder *binder, const struct node *node)
{
    const struct lys_module *module = bind_module_of(binder, node);
    const schema_array *children = &schemas_notes(binder->schemas, node->parent->schema)->children;
    for (size_t i = 0; i < children->count; i++) {
        const struct lysc_node *child = children->at[i];
        if (child->name[0] == node->name[0] && child->module == module &&
            text_equal(child->name, node->name))
            return child;
    }
    return NULL;
}

/* The shape errors leave nothing more to check in the node. */
static bool check_shape(struct binder *binder, struct node *node)
{
    const struct lysc_node *schema = node->schema;
    bool repeats = schema->nodetype & (LYS_LIST | LYS_LEAFLIST);
    bool is_inner = schema->nodetype & (LYS_LIST | LYS_CONTAINER);
    bool is_empty_leaf = schema->nodetype == LYS_LEAF && node->shape == SHAPE_NULL;
    bool is_array = node->in_array || node->shape == SHAPE_EMPTY_ARRAY;
    if (node->shape == SHAPE_NESTED_ARRAY)
        bind_error(binder, node, "'%s' holds an array inside its array", schema->name);
    else if (!repeats && is_array && !is_empty_leaf)
        bind_error(binder, node, "'%s' is not a list: write it without [ ]", schema->name);
    else if (is_inner && node->shape == SHAPE_NULL)
        bind_error(binder, node, "'%s' is null: write {} or leave it out", schema->name);
    else if (is_inner && (node->text[strspn(node->text, " \t\r\n")] || node->shape == SHAPE_STRING))
        bind_value_error(binder, node, "'%s' holds other nodes, not a value, but has %s",
                         schema->name, bind_quote_value(binder, node));
    else if (!is_inner && (node->first || node->shape == SHAPE_OBJECT))
        bind_error(binder, node, "'%s' takes a value, not other nodes", schema->name);
    else
        return true;
    return is_inner && node->first && node->shape != SHAPE_NESTED_ARRAY;
}

static void bind_children(struct binder *binder, struct node *parent);

static bool has_written_child(const struct node *parent)
{
    const struct node *child = parent->first;
    while (child && child->is_absent)
        child = child->next;
    return child != NULL;
}

static void bind_node(struct binder *binder, struct node *node)
{
    const struct schema_notes *notes = schemas_notes(binder->schemas, node->schema);
    bool is_unchecked_state = (node->schema->flags & LYS_CONFIG_R) && !notes->children.count &&
                              !(node->schema->nodetype & LYD_NODE_TERM);
    if (is_unchecked_state || (node->schema->nodetype & LYS_ANYDATA)) {
        node->is_foreign = true;
        return;
    }
    if (!check_shape(binder, node))
        return;
    if ((node->schema->nodetype & (LYS_LIST | LYS_LEAFLIST)) && !node->in_array &&
        node->shape != SHAPE_ELEMENT)
        bind_lenient(binder, node, LENIENT_BARE_ENTRY);
    if (notes->conditions.count)
        vec_push(&binder->conditioned, node);
    if (node->schema->nodetype & LYD_NODE_TERM)
        bind_value(binder, node);
    else
        bind_children(binder, node);
    if (notes->target && node->value && !node_is_learnt(node))
        vec_push(&binder->references, node);
    /* RFC 7950, 7.5.1: an empty container without presence means nothing. */
    if (lysc_is_np_cont(node->schema) && !node->is_faulty && !has_written_child(node))
        node->is_absent = true;
}

/* Empty lists and tagged defaults say nothing. */
static bool says_nothing(const struct node *node)
{
    return node->is_default || (node->shape == SHAPE_EMPTY_ARRAY && node->schema &&
                                (node->schema->nodetype & (LYS_LIST | LYS_LEAFLIST)));
}

static void find_schemas(struct binder *binder, struct node *parent)
{
    for (struct node *child = node_take_children(parent), *next; child; child = next) {
        next = child->next;
        child->parent = parent;
        child->schema = find_schema(binder, child);
        if (says_nothing(child))
            continue;
        node_append(parent, child);
        if (child->schema)
            bind_count(binder, child);
    }
}

/* RFC 8344 has leaves of its own that tell a learnt address or neighbour from a configured one. */
static void infer_origin(struct node *entry)
{
    if (entry->origin != ORIGIN_UNSAID || !text_equal(entry->schema->module->name, "ietf-ip"))
        return;
    const struct node *origin = node_find(entry, "origin");
    if (origin ? !strstr(origin->text, "static") : node_find(entry, "state") != NULL)
        entry->origin = ORIGIN_ROUTER;
}

/* RFC 7950, 7.8.5. */
static void check_key_order(struct binder *binder, const struct node *entry)
{
    const struct node *next = entry->first;
    if (binder->document->encoding != ENCODING_XML || binder->is_draft)
        return;
    for (const struct lysc_node *key = lysc_node_child(entry->schema); lysc_is_key(key);
         key = key->next) {
        struct node *written = node_find_bound(entry, key);
        if (written && written != next)
            bind_lenient(binder, written, LENIENT_LATE_KEY);
        if (written != next || !written)
            return;
        next = next->next;
    }
}

static void bind_children(struct binder *binder, struct node *parent)
{
    find_schemas(binder, parent);
    if (parent->schema && parent->schema->nodetype == LYS_LIST) {
        infer_origin(parent);
        check_key_order(binder, parent);
    }
    /* Keys go first: the path of every other child holds them. */
    for (struct node *child = parent->first; child; child = child->next) {
        if (lysc_is_key(child->schema))
            bind_node(binder, child);
        parent->is_foreign |= child->is_foreign;
    }
    if (parent->is_foreign)
        return;
    for (struct node *child = parent->first; child; child = child->next) {
        if (lysc_is_key(child->schema))
            continue;
        if (!child->schema)
            bind_unknown(binder, child);
        if (child->schema)
            bind_node(binder, child);
    }
    if (!parent->schema || !(parent->schema->flags & LYS_CONFIG_R)) {
        bind_check_repeats(binder, parent);
        bind_check_absences(binder, parent);
    }
}

static bool holds_configuration(const struct node *root)
{
    for (const struct node *node = root->first; node; node = node->next)
        if (node->schema && !node->is_absent && !node->is_foreign)
            return true;
    return false;
}

bool bind_document(struct binder *binder)
{
    struct node *root = &binder->document->root;
    size_t findings_before = binder->findings->list.count;
    binder->schemas->generation++;
    bind_children(binder, root);
    if (!binder->document->is_lowered && !holds_configuration(root)) {
        binder->findings->list.count = findings_before;
        return false;
    }
    bind_check_references(binder);
    bind_check_conditions(binder);
    bind_report_leniencies(binder);
    bind_report_passed_over(binder);
    ly_err_clean(binder->schemas->context, NULL);
    return true;
}

void binder_free(struct binder *binder)
{
    vec_free(&binder->conditioned);
    vec_free(&binder->references);
    vec_free(&binder->passed_over);
    buffer_free(&binder->scratch);
}
