#include "read/cli/document/node_paths.h"

#include "base/text.h"

struct span span_of(const char *text)
{
    return (struct span){text, text + strlen(text)};
}

struct span span_take(struct span *rest, const char *separators)
{
    size_t length = MIN(strcspn(rest->at, separators), (size_t)(rest->end - rest->at));
    struct span taken = {rest->at, rest->at + length};
    rest->at = taken.end + (taken.end < rest->end);
    return taken;
}

bool span_lists(struct span choices, const char *text)
{
    while (choices.at < choices.end) {
        struct span choice = span_take(&choices, "|");
        bool is_open = choice.end[-1] == '*';
        size_t length = (size_t)(choice.end - choice.at) - is_open;
        if (strncmp(text, choice.at, length) == 0 && (is_open || !text[length]))
            return true;
    }
    return false;
}

bool node_fits_step(const struct node *node, struct span step)
{
    const char *colon = memchr(step.at, ':', (size_t)(step.end - step.at));
    if (!colon)
        return span_lists(step, node->name);
    size_t wanted = (size_t)(colon - step.at), length = strlen(node->space);
    return length >= wanted && memcmp(node->space + length - wanted, step.at, wanted) == 0 &&
           span_lists((struct span){colon + 1, step.end}, node->name);
}

static void follow(const struct node *node, struct span path, node_list *found, node_list *passed)
{
    if (path.at == path.end) {
        vec_push(found, node);
        return;
    }
    struct span step = span_take(&path, "/");
    if (*step.at == '.') {
        follow(step.end - step.at == 1 ? node : node->parent, path, found, passed);
        return;
    }
    for (const struct node *child = node->first; child; child = child->next) {
        if (child->is_inactive || child->shape == SHAPE_EMPTY_ARRAY || !node_fits_step(child, step))
            continue;
        if (path.at < path.end)
            vec_push(passed, child);
        follow(child, path, found, passed);
    }
}

void nodes_at(const struct node *from, struct span paths, node_list *found, node_list *passed)
{
    while (paths.at < paths.end)
        follow(from, span_take(&paths, " ,"), found, passed);
}

struct word node_word(const struct document *document, const struct node *leaf)
{
    const char *text = leaf->text + strspn(leaf->text, " \t\r\n");
    size_t length = strlen(text);
    while (length && text_is_space(text[length - 1]))
        length--;
    if (!length || leaf->first || leaf->shape == SHAPE_NULL)
        return (struct word){0};
    size_t offset = node_value_offset(document, leaf) + (leaf->shape == SHAPE_STRING);
    return (struct word){text[length] ? arena_strndup(document->arena, text, length) : text,
                         .offset = (uint32_t)offset};
}
