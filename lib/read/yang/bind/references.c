/* References, such as an IGP's to an interface. They are sorted by what they may point at, so that
 * each set of targets is gathered once. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

struct reference {
    struct node *node;
    const struct node *scope;
    const struct lysc_node *target;
};

typedef VEC(const char *) name_vec;

static int by_targets(const void *left, const void *right)
{
    const struct reference *a = left, *b = right;
    return a->target != b->target ? ORDER((uintptr_t)a->target, (uintptr_t)b->target)
                                  : ORDER((uintptr_t)a->scope, (uintptr_t)b->scope);
}

static int by_text(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static bool leads_to(const struct lysc_node *schema, const struct lysc_node *target)
{
    while (target && target != schema)
        target = target->parent;
    return target != NULL;
}

static void gather(const struct node *parent, const struct lysc_node *target, name_vec *names)
{
    for (const struct node *child = parent->first; child; child = child->next) {
        if (child->schema == target && !child->is_absent)
            vec_push(names, child->value ? child->value : child->text);
        else if (child->first && child->schema && leads_to(child->schema, target))
            gather(child, target, names);
    }
}

static void report(struct binder *binder, const struct reference *reference, const name_vec *names)
{
    enum { MOST_COMPARED = 200 };
    struct node *node = reference->node;
    const struct lysc_node *list = lysc_data_parent(reference->target);
    if (!names->count && text_equal(reference->target->module->name, "ietf-interfaces")) {
        bind_lenient(binder, node, LENIENT_NO_INTERFACES);
        return;
    }
    /* Of a long list, only the neighbours in its order are tried. */
    struct suggestion suggestion = {.typed = node->value};
    size_t middle = vec_lower_bound(names, &node->value, by_text);
    for (size_t i = middle - MIN(middle, MOST_COMPARED / 2);
         i < MIN(names->count, middle + MOST_COMPARED / 2); i++)
        suggestion_offer(&suggestion, names->at[i]);
    struct finding *finding =
        bind_value_error(binder, node, "%s is %s, but the file defines no such %s", node->name,
                         bind_quote_value(binder, node), list ? list->name : "value");
    if (suggestion.best)
        finding->hint = findings_text(binder->findings, "did you mean '%s'?", suggestion.best);
}

static struct reference describe(struct binder *binder, struct node *node)
{
    const struct schema_notes *notes = schemas_notes(binder->schemas, node->schema);
    const struct node *scope = notes->target_scope ? node : &binder->document->root;
    for (size_t i = 0; i < notes->target_scope && scope->parent; i++)
        scope = scope->parent;
    return (struct reference){node, scope, notes->target};
}

void bind_check_references(struct binder *binder)
{
    ARRAY(struct reference) references;
    name_vec names = {0};
    array_init(&references, binder->document->arena, binder->references.count);
    for (size_t i = 0; i < binder->references.count; i++)
        *array_add(&references) = describe(binder, binder->references.at[i]);
    vec_sort(&references, by_targets);
    for (size_t i = 0; i < references.count; i++) {
        const struct reference *reference = &references.at[i];
        if (i == 0 || by_targets(reference - 1, reference) != 0) {
            names.count = 0;
            gather(reference->scope, reference->target, &names);
            vec_sort(&names, by_text);
        }
        size_t found = vec_lower_bound(&names, &reference->node->value, by_text);
        if (found >= names.count || !text_equal(names.at[found], reference->node->value))
            report(binder, reference, &names);
    }
    vec_free(&names);
}
