#include "read/lower/lower.h"

#include "base/text.h"
#include "read/lower/sr.h"
#include "read/lower/static_routes.h"

static void forget_router(struct lowering *lowering)
{
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        vec_free(&lowering->interfaces.at[i]->addresses);
    lowering->interfaces.count = lowering->instances.count = lowering->sids.count = 0;
    lowering->static_routes.count = 0;
    policy_library_free(&lowering->policies);
}

void lowering_begin(struct lowering *lowering)
{
    map_clear(&lowering->nodes);
    map_clear(&lowering->interfaces_by_name);
    lowering->remarks.count = 0;
    lowering->root = arena_alloc(lowering->document->arena, 1, sizeof *lowering->root);
    lowering->host_name = (struct word){0};
    lowering->srlb = (struct interval){0};
    lowering->has_srgb = false;
    lowering->renamed_policies = 0;
    lowering->policies = (struct policy_library){.arena = lowering->document->arena};
}

void lowering_finish(struct lowering *lowering)
{
    lower_pending_sids(lowering);
    lower_default_blocks(lowering);
    /* A router with nothing that srkit reads is a router all the same. */
    lower_leaf(lowering, lower_routing(lowering, lowering->host_name),
               EXTENSIONS_MODULE ":platform", word_at(lowering->vendor->name, lowering->host_name));
    lower_pending_static_routes(lowering);
    forget_router(lowering);
}

void lowering_free(struct lowering *lowering)
{
    map_free(&lowering->nodes);
    map_free(&lowering->interfaces_by_name);
    vec_free(&lowering->remarks);
    vec_free(&lowering->interfaces);
    vec_free(&lowering->instances);
    vec_free(&lowering->sids);
    vec_free(&lowering->static_routes);
}

static struct remark *add_remark(struct lowering *lowering, struct remark remark,
                                 const char *format, va_list arguments) PRINTF_LIKE(3, 0);

static struct remark *add_remark(struct lowering *lowering, struct remark remark,
                                 const char *format, va_list arguments)
{
    remark.message = arena_vprintf(lowering->document->arena, format, arguments);
    vec_push(&lowering->remarks, remark);
    return vec_last(&lowering->remarks);
}

struct remark *lower_remark(struct lowering *lowering, enum rule rule, struct word at,
                            const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct remark *remark =
        add_remark(lowering, (struct remark){rule, .offset = at.offset}, format, arguments);
    va_end(arguments);
    return remark;
}

struct remark *lower_unread_warning(struct lowering *lowering, struct word at, const char *format,
                                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct remark *remark = add_remark(
        lowering, (struct remark){RULE_UNREAD_STATEMENT, SEVERITY_WARNING, .offset = at.offset},
        format, arguments);
    va_end(arguments);
    return remark;
}

void lower_not_simulated(struct lowering *lowering, struct word at, const char *what)
{
    if (at.text)
        lower_remark(lowering, RULE_NOT_SIMULATED, at, "%s", what);
}

/* printf is several times slower, and a dump has a million numbers. */
struct word lower_number(struct lowering *lowering, uint64_t number, struct word at)
{
    char digits[sizeof "18446744073709551615"], *end = digits + sizeof digits, *first = end;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    return word_at(arena_strndup(lowering->document->arena, first, (size_t)(end - first)), at);
}

struct word lower_prefix_word(struct lowering *lowering, struct prefix prefix, struct word at)
{
    return word_at(arena_strdup(lowering->document->arena, prefix_text(prefix).text), at);
}

static void place(struct node *node, struct word at)
{
    node->start = node->end = node->content_start = node->content_end = at.offset;
    node->is_from_group = at.is_from_group;
}

/* A step of a path is [MODULE:]NAME, and ends with a slash or with the text. */
static const char *name_of(const char *step, size_t *length)
{
    const char *name = step, *end = step;
    for (; *end && *end != '/'; end++)
        name = *end == ':' ? end + 1 : name;
    *length = (size_t)(end - name);
    return name;
}

static struct node *add_node(struct lowering *lowering, struct node *parent, const char *step,
                             struct word at)
{
    struct arena *arena = lowering->document->arena;
    size_t length;
    const char *name = name_of(step, &length);
    struct node *node = document_add(lowering->document, parent,
                                     name[length] ? arena_strndup(arena, name, length) : name);
    if (name != step)
        node->space = arena_strndup(arena, step, (size_t)(name - step - 1));
    place(node, at);
    return node;
}

/* List entries are not found this way, so there are few children to search. */
static struct node *find_or_add(struct lowering *lowering, struct node *parent, const char *step,
                                struct word at)
{
    size_t length;
    const char *name = name_of(step, &length);
    for (struct node *child = parent->first; child; child = child->next)
        if (child->name[0] == name[0] && strncmp(child->name, name, length) == 0 &&
            !child->name[length])
            return child;
    return add_node(lowering, parent, step, at);
}

/* Leaves *path at its last step, and returns the parent of that. */
static struct node *descend(struct lowering *lowering, struct node *parent, const char **path,
                            struct word at)
{
    for (const char *slash; (slash = strchr(*path, '/')); *path = slash + 1)
        parent = find_or_add(lowering, parent, *path, at);
    return parent;
}

struct node *lower_container(struct lowering *lowering, struct node *parent, const char *path,
                             struct word at)
{
    parent = descend(lowering, parent, &path, at);
    return find_or_add(lowering, parent, path, at);
}

struct node *lower_leaf(struct lowering *lowering, struct node *parent, const char *path,
                        struct word value)
{
    if (!value.text)
        return NULL;
    struct node *leaf = lower_container(lowering, parent, path, value);
    leaf->text = value.text;
    place(leaf, value);
    return leaf;
}

struct node *lower_flag(struct lowering *lowering, struct node *parent, const char *path,
                        bool value, struct word at)
{
    return lower_leaf(lowering, parent, path, word_at(value ? "true" : "false", at));
}

struct node *lower_compound_entry(struct lowering *lowering, struct node *parent, const char *path,
                                  struct word identity)
{
    char key[512];
    parent = descend(lowering, parent, &path, identity);
    size_t length = strlen(path), rest = MIN(strlen(identity.text), sizeof key - length - 1);
    memcpy(key, path, length);
    memcpy(key + length, identity.text, rest);
    key[length + rest] = '\0';
    void **known = map_slot(&lowering->nodes, parent, key);
    if (!*known)
        *known = add_node(lowering, parent, path, identity);
    return *known;
}

struct node *lower_entry(struct lowering *lowering, struct node *parent, const char *path,
                         const char *key, struct word identity)
{
    struct node *entry = lower_compound_entry(lowering, parent, path, identity);
    if (!key)
        entry->text = identity.text;
    else if (!entry->first)
        lower_leaf(lowering, entry, key, identity);
    return entry;
}

struct node *lower_next_entry(struct lowering *lowering, struct node *parent, const char *path,
                              const char *key, struct word at)
{
    const char *step = path;
    struct node *list = descend(lowering, parent, &step, at);
    void **last = map_slot(&lowering->nodes, list, step);
    uint64_t number = *last ? strtoull(((struct node *)*last)->first->text, NULL, 10) : 0;
    struct node *entry = *last = add_node(lowering, list, step, at);
    lower_leaf(lowering, entry, key, lower_number(lowering, number + 1, at));
    return entry;
}

void lower_switch(struct lowering *lowering, struct node *parent, const char *path, bool value,
                  struct word at)
{
    if (at.text)
        lower_flag(lowering, parent, path, value, at);
}

struct node *lower_routing(struct lowering *lowering, struct word at)
{
    return lower_container(lowering, lowering->root, "ietf-routing:routing", at);
}
