/* "when" and "must", by libyang's XPath. It runs on a twin of the document that holds only the
 * nodes that some condition reads: a small part of a real configuration. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

#include <ctype.h>

enum { MAX_KEYS = 8 };

static bool is_observed(const struct lysc_node *schema)
{
    return schema && schema->priv && ((const struct schema_notes *)schema->priv)->is_observed;
}

static struct lyd_node *new_entry(struct lyd_node *parent, const struct node *node)
{
    const char *keys[MAX_KEYS] = {0};
    size_t count = 0;
    struct lyd_node *twin = NULL;
    for (const struct lysc_node *key = lysc_node_child(node->schema); lysc_is_key(key);
         key = key->next) {
        const struct node *written = node_find_bound(node, key);
        if (!written || !written->value || count == MAX_KEYS)
            return NULL;
        keys[count++] = written->value;
    }
    lyd_new_list(parent, node->schema->module, node->schema->name, 0, &twin, keys[0], keys[1],
                 keys[2], keys[3], keys[4], keys[5], keys[6], keys[7]);
    return twin;
}

static struct lyd_node *new_twin(struct lyd_node *parent, const struct node *node)
{
    const struct lysc_node *schema = node->schema;
    struct lyd_node *twin = NULL;
    if (lysc_is_key(schema))
        lyd_find_sibling_val(lyd_child(parent), schema, NULL, 0, &twin);
    else if (schema->nodetype == LYS_CONTAINER)
        lyd_new_inner(parent, schema->module, schema->name, 0, &twin);
    else if (schema->nodetype == LYS_LIST)
        twin = new_entry(parent, node);
    else if (node->value)
        lyd_new_term(parent, schema->module, schema->name, node->value, 0, &twin);
    return twin;
}

static void add_defaults(struct binder *binder, struct lyd_node *twin)
{
    const schema_array *children = &schemas_notes(binder->schemas, twin->schema)->children;
    for (size_t i = 0; i < children->count; i++) {
        const struct lysc_node *child = children->at[i];
        const char *value = is_observed(child) ? schema_default(child) : NULL;
        struct lyd_node *added = NULL;
        if (!is_observed(child) || child->parent != twin->schema || lysc_node_when(child) ||
            !(value || lysc_is_np_cont(child)) ||
            lyd_find_sibling_val(lyd_child(twin), child, NULL, 0, NULL) == LY_SUCCESS)
            continue;
        if (value)
            lyd_new_term(twin, child->module, child->name, value, 0, NULL);
        else if (lyd_new_inner(twin, child->module, child->name, 0, &added) == LY_SUCCESS)
            add_defaults(binder, added);
    }
}

static void build_twins(struct binder *binder, const struct node *parent, struct lyd_node **tree)
{
    for (struct node *node = parent->first; node; node = node->next) {
        if (!is_observed(node->schema) || node->is_faulty || node->is_foreign)
            continue;
        node->twin = new_twin(parent->twin, node);
        if (node->twin && !parent->twin)
            lyd_insert_sibling(*tree, node->twin, tree);
        if (node->twin && !(node->schema->nodetype & LYD_NODE_TERM)) {
            build_twins(binder, node, tree);
            add_defaults(binder, node->twin);
        }
    }
}

/* Then the condition would only repeat an error that is already reported. */
static bool reads_a_fault(const struct condition *condition, const struct node *node)
{
    for (; node; node = node->parent)
        for (const struct faulty_schema *fault = node->faults; fault; fault = fault->next)
            for (size_t i = 0; i < condition->reads.count; i++)
                if (condition->reads.at[i] == fault->schema)
                    return true;
    return false;
}

enum condition_result { CONDITION_HOLDS, CONDITION_FAILS, CONDITION_UNKNOWN };

static enum condition_result evaluate(struct binder *binder, const struct condition *condition,
                                      const struct node *node)
{
    struct lyd_node *context = condition->from_parent ? node->parent->twin : node->twin;
    struct lyd_node *dummy = NULL;
    if (reads_a_fault(condition, node))
        return CONDITION_UNKNOWN;
    if (!context && node->is_absent && node->parent->twin &&
        lyd_new_opaq(node->parent->twin, binder->schemas->context, node->name, "", NULL,
                     node->schema->module->name, &dummy) == LY_SUCCESS)
        context = dummy;
    ly_bool holds = 0;
    bool evaluated = context && lyd_eval_xpath3(context, node->schema->module, condition->xpath,
                                                LY_VALUE_SCHEMA_RESOLVED, condition->prefixes, NULL,
                                                &holds) == LY_SUCCESS;
    lyd_free_tree(dummy);
    return !evaluated ? CONDITION_UNKNOWN : holds ? CONDITION_HOLDS : CONDITION_FAILS;
}

static void report(struct binder *binder, const struct condition *condition, struct node *node)
{
    /* The built-in modules describe a "when" in a clause that can follow the word. */
    bool has_clause = condition->wording && islower((unsigned char)condition->wording[0]);
    const char *value = node->value ? bind_quote_value(binder, node) : NULL;
    if (condition->kind == CONDITION_WHEN)
        bind_error(binder, node, "'%s' is only allowed when %s", node->name,
                   has_clause ? condition->wording : condition->xpath);
    else if (condition->kind == CONDITION_REFERENCE)
        bind_value_error(binder, node, "%s is %s, which the file does not define", node->name,
                         value);
    else
        bind_value_error(binder, node, "%s %s%s: %s%s", node->name, value ? "is " : "is not valid",
                         value ? value : "", condition->wording ? "" : "it needs ",
                         condition->wording ? condition->wording : condition->xpath);
}

static bool is_excluded(const struct node *node)
{
    while (node && !node->is_faulty && !node->is_foreign)
        node = node->parent;
    return node != NULL;
}

static void check_node(struct binder *binder, struct node *node)
{
    const struct schema_notes *notes = schemas_notes(binder->schemas, node->schema);
    bool is_missing = node->is_absent && !node->value && node->schema->nodetype != LYS_CONTAINER;
    if (node->is_absent && !is_missing && !schema_is_demanding(node->schema))
        return;
    for (size_t i = 0; i < notes->conditions.count; i++) {
        const struct condition *condition = &notes->conditions.at[i];
        if (is_missing && condition->kind != CONDITION_WHEN)
            break;
        enum condition_result result = evaluate(binder, condition, node);
        if (result != CONDITION_HOLDS && node->is_absent && condition->kind == CONDITION_WHEN) {
            node->is_foreign = true;
            return;
        }
        if (result == CONDITION_FAILS) {
            report(binder, condition, node);
            return;
        }
    }
    if (is_missing)
        bind_report_absent(binder, node);
}

void bind_check_conditions(struct binder *binder)
{
    struct lyd_node *tree = NULL;
    for (size_t i = 0; i < binder->conditioned.count; i++)
        schemas_notes(binder->schemas, binder->conditioned.at[i]->schema);
    build_twins(binder, &binder->document->root, &tree);
    /* Parents come before their children, which an excluded parent takes with it. A plain
     * absence is an error even inside a node that has one. */
    for (size_t i = 0; i < binder->conditioned.count; i++) {
        struct node *node = binder->conditioned.at[i];
        bool is_plain = node->is_absent && !node->parent->is_absent &&
                        !schemas_notes(binder->schemas, node->schema)->conditions.count;
        /* RFC 8342, 5.3: what the router learnt need only be well-formed. */
        if (node_is_learnt(node) && !lysc_is_key(node->schema))
            continue;
        if (is_plain || !is_excluded(node))
            check_node(binder, node);
    }
    lyd_free_all(tree);
}
