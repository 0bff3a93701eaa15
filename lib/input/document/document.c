#include "input/document/document.h"

#include "base/text.h"

void node_append(struct node *parent, struct node *child)
{
    child->parent = parent;
    child->next = NULL;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
}

struct node *node_take_children(struct node *parent)
{
    struct node *first = parent->first;
    parent->first = parent->last = NULL;
    return first;
}

struct node *document_add(struct document *document, struct node *parent, const char *name)
{
    struct node *node = arena_alloc(document->arena, 1, sizeof *node);
    node->name = name;
    node->space = parent->space ? parent->space : "";
    node->text = "";
    node->start = node->end = node->content_start = node->content_end = parent->start;
    node_append(parent, node);
    document->node_count++;
    return node;
}

bool document_parse(struct document *document, struct syntax_error *error)
{
    const char *text = document->source->text;
    if (text_is_gnmi(text))
        return document_parse_gnmi(document, error);
    return text[strspn(text, " \t\r\n")] == '<' ? document_parse_xml(document, error)
                                                : document_parse_json(document, error);
}

bool document_check_limits(const struct document *document, size_t depth, size_t offset,
                           struct syntax_error *error)
{
    if (depth > DOCUMENT_MAX_DEPTH)
        return syntax_error_set(error, offset, NULL,
                                "nesting is deeper than the limit of %d levels",
                                DOCUMENT_MAX_DEPTH);
    if (document->node_count > DOCUMENT_MAX_NODES)
        return syntax_error_set(error, offset, NULL, "the file passes the limit of %d nodes",
                                DOCUMENT_MAX_NODES);
    return true;
}

bool document_refuse_operation(const char *operation, size_t offset, struct syntax_error *error)
{
    if (!text_equal(operation, "delete") && !text_equal(operation, "remove"))
        return true;
    return syntax_error_set(error, offset, "give srkit the configuration as it is after the change",
                            "a '%s' operation: this is a change, not a configuration", operation);
}

struct node *node_find(const struct node *parent, const char *name)
{
    struct node *child = parent ? parent->first : NULL;
    while (child && !text_equal(child->name, name))
        child = child->next;
    return child;
}

size_t node_value_offset(const struct document *document, const struct node *node)
{
    if (node->first || !*node->text || document->is_lowered)
        return node->start;
    if (document->encoding == ENCODING_JSON)
        return node->content_start - (node->shape == SHAPE_STRING);
    return node->content_start + strspn(document->source->text + node->content_start, " \t\r\n");
}

const char *space_module_name(const char *space)
{
    const char *name = space + strlen(space);
    while (name > space && (!*name || (name[-1] != ':' && name[-1] != '/')))
        name--;
    return name;
}

void node_set_origin(struct node *node, const char *identity)
{
    node->origin =
        text_equal(space_module_name(identity), "intended") ? ORIGIN_INTENDED : ORIGIN_ROUTER;
}

bool node_is_learnt(const struct node *node)
{
    while (node && node->origin == ORIGIN_UNSAID)
        node = node->parent;
    return node && node->origin == ORIGIN_ROUTER;
}

bool node_is_secret(const struct node *node)
{
    for (; node && node->name; node = node->parent)
        if (text_mentions_secret(node->name, strlen(node->name)))
            return true;
    return false;
}
