/* What must be written. Whether an absent node is required can depend on a "when", so a stand-in
 * for it joins the tree, and conditions.c decides. */
#include "read/yang/bind/bind.h"

static bool is_written(struct binder *binder, const struct node *parent,
                       const struct lysc_node *schema)
{
    if (!(schema->nodetype & (LYS_CHOICE | LYS_CASE)))
        return bind_count_of(binder, parent, schema) > 0;
    for (const struct lysc_node *child = lysc_node_child(schema); child && child->parent == schema;
         child = child->next)
        if (is_written(binder, parent, child))
            return true;
    return false;
}

static struct node *add_stand_in(struct binder *binder, struct node *parent,
                                 const struct lysc_node *schema)
{
    struct node *node = document_add(binder->document, parent, schema->name);
    node->schema = schema;
    node->is_absent = true;
    vec_push(&binder->conditioned, node);
    return node;
}

static uint32_t least_entries(const struct lysc_node *schema)
{
    if (schema->nodetype == LYS_LIST)
        return ((const struct lysc_node_list *)schema)->min;
    return schema->nodetype == LYS_LEAFLIST ? ((const struct lysc_node_leaflist *)schema)->min : 1;
}

static void check_child(struct binder *binder, struct node *parent, const struct lysc_node *schema);

static void check_choice(struct binder *binder, struct node *parent, const struct lysc_node *choice)
{
    const struct lysc_node *chosen = lysc_node_child(choice);
    while (chosen && !is_written(binder, parent, chosen))
        chosen = chosen->next;
    if (!chosen && (choice->flags & LYS_MAND_TRUE))
        add_stand_in(binder, parent, choice);
    for (const struct lysc_node *child = lysc_node_child(chosen); child && child->parent == chosen;
         child = child->next)
        if (schema_is_demanding(child))
            check_child(binder, parent, child);
}

static void check_child(struct binder *binder, struct node *parent, const struct lysc_node *schema)
{
    if (schema->nodetype == LYS_CHOICE) {
        check_choice(binder, parent, schema);
    } else if (bind_count_of(binder, parent, schema) < least_entries(schema)) {
        struct node *stand_in = add_stand_in(binder, parent, schema);
        stand_in->value = schema_default(schema);
        stand_in->text = stand_in->value ? stand_in->value : "";
        if (schema->nodetype == LYS_CONTAINER)
            bind_check_absences(binder, stand_in);
    }
}

void bind_check_absences(struct binder *binder, struct node *parent)
{
    const schema_array *demanding = &schemas_notes(binder->schemas, parent->schema)->demanding;
    for (size_t i = 0; i < demanding->count; i++)
        check_child(binder, parent, demanding->at[i]);
}

static const char *list_cases(struct binder *binder, const struct lysc_node *choice)
{
    struct buffer text = {0};
    for (const struct lysc_node *child = NULL; (child = lys_getnext(child, choice, NULL, 0));)
        buffer_printf(&text, "%s'%s'", text.length ? " or " : "", child->name);
    return buffer_finish(&text, binder->document->arena);
}

void bind_report_absent(struct binder *binder, struct node *node)
{
    const struct lysc_node *schema = node->schema;
    const char *parent = node->parent->schema ? node->parent->schema->name : "the file";
    if (schema->nodetype == LYS_CHOICE)
        bind_error(binder, node, "'%s' needs %s", parent, list_cases(binder, schema));
    else if (schema->nodetype & (LYS_LIST | LYS_LEAFLIST))
        bind_error(binder, node, "'%s' needs at least %u of '%s'", parent, least_entries(schema),
                   schema->name);
    else
        bind_error(binder, node, "'%s' has no '%s', which is required", parent, schema->name)
            ->hint =
            schema->nodetype == LYS_LEAF
                ? findings_text(binder->findings, "add it: %s", bind_describe_type(binder, schema))
                : NULL;
}
