/* Digests libyang's compiled schema for the binder. Notes hang from each node's `priv`. */
#include "base/text.h"
#include "read/yang/schemas.h"

typedef VEC(const struct lysc_node *) schema_vec;
typedef VEC(struct condition) condition_vec;

enum { DATA_NODES = LYS_CONTAINER | LYS_LIST | LYS_LEAF | LYS_LEAFLIST | LYS_ANYDATA };

bool module_is_standard(const struct lys_module *module)
{
    return text_starts_with(module->name, "ietf-") || text_starts_with(module->name, "iana-") ||
           text_starts_with(module->name, "srkit-");
}

const struct lysc_type *schema_type(const struct lysc_node *node)
{
    const struct lysc_type *type = ((const struct lysc_node_leaf *)node)->type;
    return type->basetype == LY_TYPE_LEAFREF ? ((const struct lysc_type_leafref *)type)->realtype
                                             : type;
}

const char *schema_default(const struct lysc_node *node)
{
    const struct lyd_value *value =
        node->nodetype == LYS_LEAF ? ((const struct lysc_node_leaf *)node)->dflt : NULL;
    return value ? lyd_value_get_canonical(node->module->ctx, value) : NULL;
}

static struct schema_notes *bare_notes(struct schemas *schemas, const struct lysc_node *node)
{
    if (!node)
        return &schemas->root;
    if (!node->priv)
        ((struct lysc_node *)node)->priv =
            arena_alloc(&schemas->arena, 1, sizeof(struct schema_notes));
    return node->priv;
}

/* RFC 9130's "must" on this container would fail its own default on every point-to-point
 * interface. It is applied only where the user wrote a priority. */
static bool is_isis_priority(const struct lysc_node *node)
{
    return text_equal(node->name, "priority") && text_equal(node->module->name, "ietf-isis");
}

bool schema_is_demanding(const struct lysc_node *node)
{
    if (!(node->nodetype & (DATA_NODES | LYS_CHOICE | LYS_CASE)) || (node->flags & LYS_CONFIG_R))
        return false;
    if ((node->flags & LYS_MAND_TRUE) || lysc_is_key(node))
        return true;
    if (node->nodetype == LYS_LEAF)
        return ((const struct lysc_node_leaf *)node)->dflt && lysc_node_musts(node);
    if (!(node->nodetype & (LYS_CHOICE | LYS_CASE)) && !lysc_is_np_cont(node))
        return false;
    if (lysc_node_musts(node) && !is_isis_priority(node))
        return true;
    for (const struct lysc_node *child = lysc_node_child(node); child; child = child->next)
        if (schema_is_demanding(child) && child->parent == node)
            return true;
    return false;
}

static void note_children(const struct lysc_node *parent, const struct lysc_module *module,
                          schema_vec *all, schema_vec *demanding)
{
    for (const struct lysc_node *child = NULL; (child = lys_getnext(child, parent, module, 0));)
        if (child->nodetype & DATA_NODES)
            vec_push(all, child);
    for (const struct lysc_node *child = parent ? lysc_node_child(parent) : module->data; child;
         child = child->next)
        if (schema_is_demanding(child))
            vec_push(demanding, child);
}

static void observe(struct schemas *schemas, const struct lysc_node *node)
{
    for (; node; node = node->parent)
        bare_notes(schemas, node)->is_observed = true;
}

static schema_array nodes_read(struct schemas *schemas, const struct lysc_node *context,
                               const struct lys_module *module, const struct lyxp_expr *expression,
                               const struct lysc_prefix *prefixes)
{
    schema_array reads = {0};
    struct ly_set *atoms = NULL;
    if (lys_find_expr_atoms(context, module, expression, prefixes, 0, &atoms) != LY_SUCCESS)
        return reads;
    array_init(&reads, &schemas->arena, atoms->count);
    for (uint32_t i = 0; i < atoms->count; i++)
        *array_add(&reads) = atoms->snodes[i];
    ly_set_free(atoms, NULL);
    return reads;
}

static void add_condition(struct schemas *schemas, const struct lysc_node *node,
                          const struct lyxp_expr *expression, struct condition condition,
                          condition_vec *conditions)
{
    if (!condition.xpath)
        condition.xpath = lyxp_get_expr(expression);
    condition.reads = nodes_read(schemas, condition.from_parent ? lysc_data_parent(node) : node,
                                 node->module, expression, condition.prefixes);
    observe(schemas, node);
    for (size_t i = 0; i < condition.reads.count; i++)
        observe(schemas, condition.reads.at[i]);
    vec_push(conditions, condition);
}

static void note_whens(struct schemas *schemas, const struct lysc_node *node,
                       condition_vec *conditions)
{
    const struct lysc_node *holder = node;
    do {
        struct lysc_when **whens = lysc_node_when(holder);
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(whens); i++)
            add_condition(schemas, node, whens[i]->cond,
                          (struct condition){.kind = CONDITION_WHEN,
                                             .prefixes = whens[i]->prefixes,
                                             .from_parent = whens[i]->context != node,
                                             .wording = whens[i]->dsc},
                          conditions);
        holder = holder->parent;
    } while (holder && (holder->nodetype & (LYS_CHOICE | LYS_CASE)));
}

static void note_musts(struct schemas *schemas, const struct lysc_node *node,
                       condition_vec *conditions)
{
    const struct lysc_must *musts = lysc_node_musts(node);
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(musts); i++)
        add_condition(schemas, node, musts[i].cond,
                      (struct condition){.kind = CONDITION_MUST,
                                         .prefixes = musts[i].prefixes,
                                         .wording = musts[i].emsg},
                      conditions);
}

/* A plain path is looked up in the document; one with predicates needs XPath. */
static void note_reference(struct schemas *schemas, const struct lysc_node *node,
                           struct schema_notes *notes, condition_vec *conditions)
{
    const struct lysc_type_leafref *type =
        (const struct lysc_type_leafref *)((const struct lysc_node_leaf *)node)->type;
    if (type->basetype != LY_TYPE_LEAFREF || !type->require_instance)
        return;
    const char *path = lyxp_get_expr(type->path);
    if (strchr(path, '[')) {
        struct condition condition = {.kind = CONDITION_REFERENCE, .prefixes = type->prefixes};
        condition.xpath = arena_printf(&schemas->arena, "%s[. = current()]", path);
        add_condition(schemas, node, type->path, condition, conditions);
        return;
    }
    schema_array reads = nodes_read(schemas, node, node->module, type->path, type->prefixes);
    for (size_t i = 0; i < reads.count; i++)
        if (reads.at[i] != node && (reads.at[i]->nodetype & LYD_NODE_TERM))
            notes->target = reads.at[i];
    for (; text_starts_with(path, "../"); path += strlen("../"))
        notes->target_scope++;
}

static void complete(struct schemas *schemas, const struct lysc_node *node,
                     struct schema_notes *notes)
{
    schema_vec all = {0}, demanding = {0};
    condition_vec conditions = {0};
    for (size_t i = 0; !node && i < schemas->modules.count; i++)
        note_children(NULL, schemas->modules.at[i]->compiled, &all, &demanding);
    if (node && (node->nodetype & (LYS_CONTAINER | LYS_LIST)))
        note_children(node, NULL, &all, &demanding);
    if (node && !(node->flags & LYS_CONFIG_R)) {
        note_whens(schemas, node, &conditions);
        note_musts(schemas, node, &conditions);
        if (node->nodetype & LYD_NODE_TERM)
            note_reference(schemas, node, notes, &conditions);
    }
    array_copy(&notes->children, &schemas->arena, &all);
    array_copy(&notes->demanding, &schemas->arena, &demanding);
    array_copy(&notes->conditions, &schemas->arena, &conditions);
    notes->is_complete = true;
    vec_free(&all);
    vec_free(&demanding);
    vec_free(&conditions);
}

struct schema_notes *schemas_notes(struct schemas *schemas, const struct lysc_node *node)
{
    struct schema_notes *notes = bare_notes(schemas, node);
    if (!notes->is_complete)
        complete(schemas, node, notes);
    return notes;
}
