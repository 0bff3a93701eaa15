/* What may be written only once: a node, a list's key, a "unique" set, one case of a choice. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

struct entry {
    struct node *node;
    const char *key;
};

typedef VEC(struct entry) list_entry_vec;

void bind_count(struct binder *binder, const struct node *child)
{
    struct schema_notes *notes = schemas_notes(binder->schemas, child->schema);
    notes->count = bind_count_of(binder, child->parent, child->schema) + 1;
    notes->counted_in = child->parent;
    notes->generation = binder->schemas->generation;
}

size_t bind_count_of(struct binder *binder, const struct node *parent,
                     const struct lysc_node *schema)
{
    const struct schema_notes *notes = schema->priv;
    return notes && notes->counted_in == parent && notes->generation == binder->schemas->generation
               ? notes->count
               : 0;
}

static const struct node *find_descendant(const struct node *entry, const struct lysc_node *schema)
{
    const struct lysc_node *above = lysc_data_parent(schema);
    const struct node *parent = above == entry->schema ? entry : find_descendant(entry, above);
    return parent ? node_find_bound(parent, schema) : NULL;
}

static bool add_value(struct buffer *key, const struct node *leaf)
{
    if (leaf && leaf->value)
        buffer_printf(key, "%s%s '%s'", key->length ? " and " : "", leaf->schema->name,
                      leaf->value);
    return leaf && leaf->value;
}

/* What tells an instance from its siblings, or NULL if part of it is missing or faulty. */
static const char *key_of(struct binder *binder, const struct node *node,
                          struct lysc_node_leaf **unique)
{
    struct buffer *key = &binder->scratch;
    bool whole = !node->is_foreign && !node->is_faulty;
    buffer_truncate(key, 0);
    if (unique)
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(unique); i++)
            whole &= add_value(key, find_descendant(node, &unique[i]->node));
    else if (node->schema->nodetype == LYS_LIST)
        for (const struct lysc_node *leaf = lysc_node_child(node->schema); lysc_is_key(leaf);
             leaf = leaf->next)
            whole &= add_value(key, node_find_bound(node, leaf));
    else if (node->schema->nodetype == LYS_LEAFLIST)
        whole &= add_value(key, node);
    return whole ? arena_strdup(binder->document->arena, buffer_text(key)) : NULL;
}

static int by_key(const void *left, const void *right)
{
    const struct entry *a = left, *b = right;
    int order = strcmp(a->key, b->key);
    return order ? order : ORDER(a->node->start, b->node->start);
}

static void report_repeat(struct binder *binder, struct entry repeat, struct node *first)
{
    const char *name = repeat.node->schema->name;
    struct finding *finding =
        !*repeat.key || node_is_secret(repeat.node)
            ? bind_error(binder, repeat.node, "'%s' appears twice", name)
        : repeat.node->schema->nodetype == LYS_LEAFLIST
            ? bind_error(binder, repeat.node, "%.300s appears twice", repeat.key)
            : bind_error(binder, repeat.node, "a second '%s' has %.300s", name, repeat.key);
    finding->hint = "merge the two, or remove one";
    findings_add_context(binder->findings, finding, binder->router, binder_place(binder, first),
                         "the first is here");
}

/* `first` is the first instance of its schema node among its siblings. */
static void check_distinct(struct binder *binder, struct node *first,
                           struct lysc_node_leaf **unique)
{
    list_entry_vec entries = {0};
    for (struct node *node = first; node; node = node->next) {
        const char *key = node->schema == first->schema ? key_of(binder, node, unique) : NULL;
        if (key)
            vec_push(&entries, (struct entry){node, key});
    }
    vec_sort(&entries, by_key);
    for (size_t i = 1, original = 0; i < entries.count; i++) {
        if (text_equal(entries.at[i].key, entries.at[original].key))
            report_repeat(binder, entries.at[i], entries.at[original].node);
        else
            original = i;
    }
    vec_free(&entries);
}

static void check_instances(struct binder *binder, struct node *first, size_t count)
{
    uint32_t most = UINT32_MAX;
    check_distinct(binder, first, NULL);
    if (first->schema->nodetype == LYS_LEAFLIST)
        most = ((const struct lysc_node_leaflist *)first->schema)->max;
    if (first->schema->nodetype == LYS_LIST) {
        const struct lysc_node_list *list = (const struct lysc_node_list *)first->schema;
        most = list->max;
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(list->uniques); i++)
            check_distinct(binder, first, list->uniques[i]);
    }
    if (most && count > most)
        bind_error(binder, first, "'%s' has %zu entries, but may have at most %u", first->name,
                   count, most);
}

static bool are_alternatives(const struct lysc_node *a, const struct lysc_node *b)
{
    for (a = a->parent; a && a->nodetype == LYS_CASE; a = a->parent->parent)
        for (const struct lysc_node *other = b->parent; other && other->nodetype == LYS_CASE;
             other = other->parent->parent)
            if (a->parent == other->parent && a != other)
                return true;
    return false;
}

static void check_choice(struct binder *binder, struct node *node)
{
    for (const struct node *other = node->parent->first; other != node; other = other->next) {
        if (other->schema && !other->is_faulty && are_alternatives(node->schema, other->schema)) {
            bind_error(binder, node, "'%s' and '%s' exclude each other", other->name, node->name)
                ->hint = "remove one of them";
            return;
        }
    }
}

void bind_check_repeats(struct binder *binder, struct node *parent)
{
    const schema_array *children = &schemas_notes(binder->schemas, parent->schema)->children;
    for (size_t i = 0; i < children->count; i++) {
        const struct lysc_node *schema = children->at[i];
        size_t count = bind_count_of(binder, parent, schema);
        if (!count || (schema->flags & LYS_CONFIG_R))
            continue;
        if (count > 1)
            check_instances(binder, node_find_bound(parent, schema), count);
        if (schema->parent && schema->parent->nodetype == LYS_CASE)
            check_choice(binder, node_find_bound(parent, schema));
    }
}
