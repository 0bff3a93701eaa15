#include "read/dump/nodes.h"

#include "base/text.h"
#include "read/dump/text.h"

const struct node *dump_node(const struct node *parent, const char *path)
{
    while (parent && *path) {
        size_t length = strcspn(path, "/");
        for (parent = parent->first;
             parent && (strncmp(parent->name, path, length) != 0 || parent->name[length] ||
                        parent->shape == SHAPE_EMPTY_ARRAY);)
            parent = parent->next;
        path += length + (path[length] == '/');
    }
    return parent;
}

const struct node *dump_node_next(const struct node *node)
{
    const struct node *next = node->next;
    while (next && !text_equal(next->name, node->name))
        next = next->next;
    return next;
}

static struct dump_line trimmed(const struct node *node)
{
    const char *text = node ? node->text : "";
    struct dump_line line = {.start = text + strspn(text, " \t\r\n"), .end = text + strlen(text)};
    while (line.end > line.start && text_is_space(line.end[-1]))
        line.end--;
    return line;
}

const char *dump_node_text(struct dump *dump, const struct node *node)
{
    struct dump_line line = trimmed(node);
    return line.start == line.end
               ? NULL
               : arena_strndup(dump->arena, line.start, (size_t)(line.end - line.start));
}

const char *dump_node_identity(const struct node *node)
{
    const char *text = trimmed(node).start, *colon = strchr(text, ':');
    return colon ? colon + 1 : text;
}

bool dump_node_has(const struct node *node, const char *identity)
{
    for (; node; node = dump_node_next(node)) {
        const char *text = dump_node_identity(node);
        if (text_starts_with(text, identity) && strcspn(text, " \t\r\n") == strlen(identity))
            return true;
    }
    return false;
}

struct dump_number dump_node_number(const struct node *node)
{
    struct dump_line line = trimmed(node);
    uint32_t number;
    return dump_scan_id(&line, &number) ? dump_known(number) : (struct dump_number){0};
}

uint32_t dump_node_value(const struct node *parent, const char *path)
{
    return dump_node_number(dump_node(parent, path)).value;
}

struct prefix dump_node_prefix(const struct node *node)
{
    struct dump_line line = trimmed(node);
    struct prefix prefix;
    return dump_scan(&line, "%p", &prefix) ? prefix : (struct prefix){0};
}
