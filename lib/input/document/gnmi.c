/* Makes one tree of gNMI notifications, as gnmic, pygnmi and protobuf's JSON print them:
 *
 *   [{"updates": [{"Path": "a/b[k=v]", "values": {"a/b": {"c": 1}}}]}]       a { b { k v; c 1; } }
 *
 * Values keep their places, and a key is placed in its path. */
#include "base/map.h"
#include "base/text.h"
#include "input/document/document.h"

struct grafting {
    struct document *document;
    struct map nodes;                   /* by parent, and the path's element */
    const struct node *source, *target; /* the first that names the router */
    struct syntax_error *error;

    /* The path at hand. */
    struct node *tip;
    const char *origin;
    size_t depth;
};

/* Python prints pygnmi's replies with single quotes. */
static bool has_string(const char *text, const char *word)
{
    for (const char *at = text; (at = strstr(at + 1, word));)
        if ((at[-1] == '"' || at[-1] == '\'') && at[strlen(word)] == at[-1])
            return true;
    return false;
}

static bool starts_with_member_of_message(const char *text)
{
    static const char *const members[] = {"source",  "target", "time",         "timestamp",
                                          "prefix",  "alias",  "notification", "update",
                                          "updates", "atomic", "replaces",     "subscription-name",
                                          "delete",  "deletes"};
    if (*text != '"' && *text != '\'')
        return false;
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (text_starts_with(text + 1, members[i]) && text[strlen(members[i]) + 1] == *text)
            return true;
    return false;
}

bool text_is_gnmi(const char *text)
{
    text = json_skip_filler(text);
    while (*text == '[')
        text = json_skip_filler(text + 1);
    return *text == '{' && starts_with_member_of_message(json_skip_filler(text + 1)) &&
           (has_string(text, "Path") || has_string(text, "path")) &&
           (has_string(text, "update") || has_string(text, "updates") ||
            has_string(text, "replaces")) &&
           !strstr(text, "ietf-routing:");
}

static struct node *add_node(struct grafting *grafting, struct node *parent, const char *name,
                             uint32_t offset)
{
    struct node *node = document_add(grafting->document, parent, name);
    node->start = node->end = node->content_start = node->content_end = offset;
    return node;
}

/* Goes to the child that `identity` names. Sets *is_new if it had to be added. */
static bool descend(struct grafting *grafting, const char *name, const char *identity,
                    uint32_t offset, bool *is_new)
{
    struct node *parent = grafting->tip;
    void **known = map_slot(&grafting->nodes, parent, identity);
    const char *colon = strrchr(name, ':');
    if ((*is_new = !*known)) {
        struct node *node = *known = add_node(grafting, parent, colon ? colon + 1 : name, offset);
        if (colon)
            node->space = arena_strndup(grafting->document->arena, name, (size_t)(colon - name));
        else if (!parent->parent && grafting->origin)
            node->space = grafting->origin;
    }
    grafting->tip = *known;
    return document_check_limits(grafting->document, ++grafting->depth, offset, grafting->error);
}

/* The end of the [KEY=VALUE] groups at `at`; NULL if one is not whole. */
static const char *skip_keys(const char *at)
{
    while (*at == '[') {
        at += strcspn(at, "=]");
        if (*at != '=' || !(at = strchr(at, ']')))
            return NULL;
        at++;
    }
    return at;
}

static void add_keys(struct grafting *grafting, const struct node *path, const char *at)
{
    struct arena *arena = grafting->document->arena;
    for (const char *end; *at == '['; at = end + 1) {
        const char *value = strchr(at, '=') + 1;
        end = strchr(value, ']');
        add_node(grafting, grafting->tip, arena_strndup(arena, at + 1, (size_t)(value - at - 2)),
                 path->content_start + (uint32_t)(value - path->text))
            ->text = arena_strndup(arena, value, (size_t)(end - value));
    }
}

static bool follow_text(struct grafting *grafting, const struct node *path)
{
    struct arena *arena = grafting->document->arena;
    for (const char *at = path->text, *end; *(at += strspn(at, "/")); at = end) {
        size_t length = strcspn(at, "/[");
        bool is_new;
        end = skip_keys(at + length);
        if (!end || !length)
            return syntax_error_set(grafting->error, path->start, NULL,
                                    "a gNMI path is not like a/b[key=value]/c");
        if (at[length - 1] == ':') {
            grafting->origin = arena_strndup(arena, at, length - 1);
            continue;
        }
        const char *name = arena_strndup(arena, at, length), *own = space_module_name(name);
        if (!descend(grafting, name,
                     arena_printf(arena, "%s%.*s", own, (int)(end - (at + length)), at + length),
                     path->content_start + (uint32_t)(at - path->text), &is_new))
            return false;
        if (is_new)
            add_keys(grafting, path, at + length);
    }
    return true;
}

static bool follow_element(struct grafting *grafting, const struct node *element)
{
    const struct node *name = node_find(element, "name");
    struct node *keys = node_find(element, "key");
    struct buffer identity = {0};
    bool is_new;
    if (!name)
        return syntax_error_set(grafting->error, element->start, NULL,
                                "an element of a gNMI path has no name");
    buffer_add_text(&identity, space_module_name(name->text));
    for (const struct node *key = keys ? keys->first : NULL; key; key = key->next)
        buffer_printf(&identity, "[%s=%s]", key->name, key->text);
    if (!descend(grafting, name->text, buffer_finish(&identity, grafting->document->arena),
                 element->start, &is_new))
        return false;
    for (const struct node *key = is_new && keys ? keys->first : NULL; key; key = key->next)
        add_node(grafting, grafting->tip, key->name, key->content_start)->text = key->text;
    return true;
}

/* A path is a string, or a message with elements. */
static bool follow(struct grafting *grafting, const struct node *path)
{
    const struct node *origin = node_find(path, "origin");
    if (path && path->shape == SHAPE_STRING)
        return follow_text(grafting, path);
    grafting->origin = origin ? origin->text : grafting->origin;
    for (const struct node *node = path ? path->first : NULL; node; node = node->next)
        if (text_equal(node->name, "elem") && node->first && !follow_element(grafting, node))
            return false;
    return true;
}

static void inherit_space(struct node *node, const char *space)
{
    if (*node->space)
        return;
    node->space = space;
    for (struct node *child = node->first; child; child = child->next)
        inherit_space(child, space);
}

/* A later value of a leaf replaces the earlier. Each item of an array is a node of its own. */
static void graft(struct grafting *grafting, struct node *value, bool is_first)
{
    struct node *tip = grafting->tip;
    if (!is_first && tip->parent) {
        tip = add_node(grafting, tip->parent, tip->name, value->start);
        tip->space = grafting->tip->space;
    }
    if (value->shape != SHAPE_OBJECT && tip->parent) {
        tip->text = value->text;
        tip->shape = value->shape;
        tip->content_start = value->content_start;
        tip->content_end = value->content_end;
    }
    for (struct node *child = node_take_children(value), *next; child; child = next) {
        next = child->next;
        node_append(tip, child);
        inherit_space(child, tip->space ? tip->space : "");
    }
}

static bool is_typed_value(const struct node *node)
{
    return node && !node->next && (strstr(node->name, "Val") || strstr(node->name, "_val"));
}

static bool read_update(struct grafting *grafting, const struct node *prefix, struct node *update)
{
    struct node *path = node_find(update, "Path"), *values = node_find(update, "values");
    struct node *value = values ? values->first : node_find(update, "val");
    value = value ? value : node_find(update, "value");
    grafting->tip = &grafting->document->root;
    grafting->origin = NULL;
    grafting->depth = 0;
    if (!value)
        return true;
    if (!follow(grafting, prefix) || !follow(grafting, path ? path : node_find(update, "path")))
        return false;
    if (!values && is_typed_value(value->first)) {
        value = value->first;
        if (text_starts_with(value->name, "leaflist")) {
            size_t count = 0;
            for (struct node *element = value->first; element; element = element->next)
                if (element->first)
                    graft(grafting, element->first, !count++);
            return true;
        }
        if (value->shape == SHAPE_STRING && text_starts_with(value->name, "json"))
            return syntax_error_set(grafting->error, value->start,
                                    "save the reply decoded, as 'gnmic get --format json' does",
                                    "the gNMI value is in base64");
    }
    for (struct node *item = value; item && text_equal(item->name, value->name); item = item->next)
        graft(grafting, item, item == value);
    return true;
}

/* Two routers' values would merge without a trace. */
static bool check_router(struct grafting *grafting, const struct node **first,
                         const struct node *name)
{
    *first = *first ? *first : name;
    return !name || text_equal((*first)->text, name->text) ||
           syntax_error_set(grafting->error, name->start, "save each router in a file of its own",
                            "this is a reply of a second router, after '%.60s'", (*first)->text);
}

static bool read_message(struct grafting *grafting, const struct node *message)
{
    static const char *const lists[] = {"notification", "update", "updates", "replaces", NULL};
    const struct node *prefix = node_find(message, "prefix"),
                      *target = node_find(message, "target");
    if (!check_router(grafting, &grafting->source, node_find(message, "source")) ||
        !check_router(grafting, &grafting->target, target ? target : node_find(prefix, "target")))
        return false;
    for (struct node *node = message->first; node; node = node->next) {
        if (text_starts_with(node->name, "delete") && node->in_array)
            return document_refuse_operation("delete", node->start, grafting->error);
        bool is_update =
            node_find(node, "Path") || node_find(node, "path") || node_find(node, "val");
        if (text_is_one_of(node->name, lists) &&
            !(is_update ? read_update(grafting, prefix, node) : read_message(grafting, node)))
            return false;
    }
    return true;
}

bool document_parse_gnmi(struct document *document, struct syntax_error *error)
{
    struct grafting grafting = {.document = document, .error = error};
    struct node *messages = arena_alloc(document->arena, 1, sizeof *messages);
    bool is_valid = document_parse_json_sequence(document, messages, error);
    for (const struct node *message = messages->first; is_valid && message; message = message->next)
        is_valid = read_message(&grafting, message);
    map_free(&grafting.nodes);
    return is_valid;
}
