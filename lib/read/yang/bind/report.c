/* Places, paths and findings for the binder. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

enum { LONGEST_QUOTE = 80 };

static void add_shortened(struct buffer *out, const char *text, size_t most)
{
    size_t length = strnlen(text, most);
    while ((text[length] & 0xc0) == 0x80)
        length--;
    buffer_add(out, text, length);
    if (text[length])
        buffer_add_text(out, "...");
}

static void add_predicate(struct buffer *path, const char *name, const char *value)
{
    char quote = strchr(value, '\'') ? '"' : '\'';
    buffer_add_char(path, '[');
    buffer_add_text(path, name);
    buffer_add_char(path, '=');
    buffer_add_char(path, quote);
    add_shortened(path, value, 255);
    buffer_add_char(path, quote);
    buffer_add_char(path, ']');
}

static void add_step(struct buffer *path, const struct node *node)
{
    const struct lysc_node *schema = node->schema, *above = node->parent->schema;
    buffer_add_char(path, '/');
    if (schema && (!above || above->module != schema->module)) {
        buffer_add_text(path, schema->module->name);
        buffer_add_char(path, ':');
    }
    add_shortened(path, schema ? schema->name : node->name, 255);
    if (!schema || schema->nodetype != LYS_LIST)
        return;
    for (const struct lysc_node *key = lysc_node_child(schema); lysc_is_key(key); key = key->next) {
        const struct node *written = node_find_bound(node, key);
        if (written && written->value)
            add_predicate(path, key->name, written->value);
    }
}

/* A path is built before the node's keys are bound only when a key itself has an error. */
static const char *path_of(struct binder *binder, struct node *node)
{
    if (!node->parent)
        return "";
    if (!node->path) {
        const char *above = path_of(binder, node->parent);
        buffer_truncate(&binder->scratch, 0);
        buffer_add_text(&binder->scratch, above);
        add_step(&binder->scratch, node);
        node->path =
            arena_strndup(binder->document->arena, binder->scratch.at, binder->scratch.length);
    }
    return node->path;
}

static struct place place_at(struct binder *binder, struct node *node, size_t offset)
{
    struct place place = source_place(binder->document->source, offset);
    const char *path = path_of(binder, node);
    place.path = intern(binder->strings, path, strlen(path));
    return place;
}

struct place binder_place(struct binder *binder, struct node *node)
{
    return node ? place_at(binder, node, node_value_offset(binder->document, node))
                : (struct place){0};
}

/* Conditions that read a faulty node would only repeat its error; see conditions.c. */
static void record_fault(struct binder *binder, const struct node *node, struct node *scope)
{
    while (scope->parent && scope->schema->nodetype != LYS_LIST)
        scope = scope->parent;
    for (const struct faulty_schema *known = scope->faults; known; known = known->next)
        if (known->schema == node->schema)
            return;
    struct faulty_schema fault = {node->schema, scope->faults};
    scope->faults = arena_copy(binder->document->arena, &fault, 1, sizeof fault);
}

/* The built-in modules of unicast routing are stated only in part, and route policies come in the
 * layouts of many drafts. So these cannot tell what is wrong in a file. Returns the one that the
 * node is in, or NULL. */
static const struct lys_module *partial_module_of(const struct binder *binder,
                                                  const struct node *node)
{
    for (; node->parent; node = node->parent) {
        const struct lys_module *module =
            node->schema ? node->schema->module : bind_module_of(binder, node);
        if (module && !module->filepath &&
            (strstr(module->name, "-unicast-routing") ||
             (text_equal(module->name, "ietf-routing-policy") && !binder->document->is_lowered)))
            return module;
    }
    return NULL;
}

static bool is_state(const struct node *node)
{
    const struct lysc_node *schema = node->schema ? node->schema : node->parent->schema;
    return schema && (schema->flags & LYS_CONFIG_R);
}

bool bind_judges(const struct binder *binder, const struct node *node)
{
    return !is_state(node) && !partial_module_of(binder, node);
}

static struct finding *report(struct binder *binder, struct node *node, size_t offset,
                              const char *message)
{
    if (!bind_judges(binder, node)) {
        if (!is_state(node))
            bind_pass_over(binder, node, partial_module_of(binder, node)->name);
        node->is_foreign = true;
        return arena_alloc(binder->document->arena, 1, sizeof(struct finding));
    }
    node->is_faulty = true;
    if (node->schema && node->schema->nodetype != LYS_LIST)
        record_fault(binder, node, node->parent);
    for (struct node *above = node; above; above = above->parent)
        above->is_damaged = true;
    return findings_add(binder->findings, RULE_SCHEMA, binder->router,
                        place_at(binder, node, offset), "%s", message);
}

struct finding *bind_error(struct binder *binder, struct node *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(binder->document->arena, format, arguments);
    va_end(arguments);
    return report(binder, node, node->start, message);
}

struct finding *bind_value_error(struct binder *binder, struct node *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(binder->document->arena, format, arguments);
    va_end(arguments);
    return report(binder, node, node_value_offset(binder->document, node), message);
}

const char *bind_quote_value(struct binder *binder, const struct node *node)
{
    if (node_is_secret(node))
        return "a value that is not shown";
    struct buffer text = {0};
    buffer_add_char(&text, '\'');
    add_shortened(&text, node->text, LONGEST_QUOTE);
    buffer_add_char(&text, '\'');
    return buffer_finish(&text, binder->document->arena);
}

void bind_pass_over(struct binder *binder, struct node *node, const char *space)
{
    node->is_foreign = node->is_passed_over = true;
    vec_push(&binder->passed_over, (struct passed_over){space_module_name(space), node});
}

static int by_module(const void *left, const void *right)
{
    const struct passed_over *a = left, *b = right;
    int order = strcmp(a->module, b->module);
    return order ? order : ORDER(a->node->start, b->node->start);
}

void bind_report_passed_over(struct binder *binder)
{
    static const char hint[] =
        "to have it validated, name a directory with its module in --yang-dir";
    const char *noted = NULL;
    vec_sort(&binder->passed_over, by_module);
    for (size_t i = 0; i < binder->passed_over.count; i++) {
        const struct passed_over *passed = &binder->passed_over.at[i];
        if (!passed->node->is_passed_over && passed->node->value)
            findings_add(binder->findings, RULE_UNKNOWN_MODULE, binder->router,
                         binder_place(binder, passed->node),
                         "type %s is of a module that is not loaded, and was read as %s",
                         bind_quote_value(binder, passed->node), passed->node->value)
                ->hint = hint;
        else if (!noted || !text_equal(passed->module, noted))
            findings_add(binder->findings, RULE_UNKNOWN_MODULE, binder->router,
                         place_at(binder, passed->node, passed->node->start),
                         "data of module '%.100s' was passed over", passed->module)
                ->hint = hint;
        noted = passed->node->is_passed_over ? passed->module : noted;
    }
}
