#include "edit/insert/layout.h"

#include "base/text.h"

#define IETF_NAMESPACE "urn:ietf:params:xml:ns:yang:"

static size_t line_start(const char *text, size_t offset)
{
    return (size_t)(start_of_line(text, text + offset) - text);
}

static const char *indentation(const struct editor *editor, size_t offset)
{
    const char *line = editor->text + line_start(editor->text, offset);
    return arena_strndup(editor->document.arena, line, strspn(line, " \t"));
}

static bool spans_lines(const struct editor *editor, size_t start, size_t end)
{
    return line_start(editor->text, end) > start;
}

/* The line end before `offset`, which is not on the first line. */
static const char *line_end_before(const struct editor *editor, size_t offset)
{
    size_t start = line_start(editor->text, offset);
    if (editor->text[start - 1] == '\r')
        return "\r";
    return start > 1 && editor->text[start - 2] == '\r' ? "\r\n" : "\n";
}

/* How much deeper than its parent's line the node's is, or failing that an ancestor's. An item of
 * a JSON array is two levels deeper, and so says nothing. */
static const char *find_step(const struct editor *editor, const struct node *node)
{
    for (; node->parent; node = node->parent) {
        const char *own = indentation(editor, node->start),
                   *outer = indentation(editor, node->parent->start);
        if (!node->in_array && spans_lines(editor, node->parent->start, node->start) &&
            text_starts_with(own, outer))
            return own + strlen(outer);
    }
    return "  ";
}

const char *element_name(const struct editor *editor, const struct node *element)
{
    const char *name = editor->text + element->start + 1;
    return arena_strndup(editor->document.arena, name, strcspn(name, " \t\r\n/>"));
}

static const char *prefix_of(const struct editor *editor, const struct node *element)
{
    const char *name = element_name(editor, element), *colon = strchr(name, ':');
    return colon ? arena_strndup(editor->document.arena, name, (size_t)(colon - name) + 1) : "";
}

/* A prefix that the element or an ancestor declares for the identities' module. */
static const char *find_identity_prefix(const struct editor *editor, const struct node *element)
{
    static const char declares[] = "xmlns:", space[] = IETF_NAMESPACE IDENTITY_MODULE;
    for (; element->parent; element = element->parent) {
        const char *at = editor->text + element->start,
                   *end = editor->text + element->content_start;
        while ((at = memmem(at, (size_t)(end - at), declares, strlen(declares)))) {
            at += strlen(declares);
            size_t length = strcspn(at, "= \t\r\n");
            const char *value = at + length + strspn(at + length, "= \t\r\n\"'");
            if (text_starts_with(value, space) && strchr("\"'", value[strlen(space)]))
                return arena_printf(editor->document.arena, "%.*s:", (int)length, at);
        }
    }
    return "";
}

/* An empty container opens into lines if it has a line to itself. */
static bool wants_lines(const struct editor *editor, const struct node *container,
                        const struct node *sibling)
{
    return sibling ? spans_lines(editor, container->start, sibling->end)
                   : spans_lines(editor, editor_skip_back(editor, container->start),
                                 container->start + 1) ||
                         spans_lines(editor, container->start, container->end);
}

struct layout layout_within(const struct editor *editor, const struct node *container,
                            const struct node *sibling)
{
    struct layout layout = {.step = find_step(editor, sibling ? sibling : container),
                            .closing = ""};
    if (wants_lines(editor, container, sibling)) {
        const char *line_end = line_end_before(editor, container->end - 1);
        const char *outer = indentation(editor, container->start);
        layout.closing = arena_printf(editor->document.arena, "%s%s", line_end, outer);
        layout.line = arena_printf(editor->document.arena, "%s%s%s", line_end,
                                   sibling ? indentation(editor, sibling->start) : outer,
                                   sibling ? "" : layout.step);
    }
    layout.has_flat_entries = sibling && sibling->first && sibling->first != sibling->last &&
                              !spans_lines(editor, sibling->start, sibling->end);
    if (editor->document.encoding == ENCODING_JSON) {
        const char *colon = strstr(editor->text + container->start, "\":");
        layout.is_spaced = !colon || colon[2] == ' ';
        return layout;
    }
    layout.element_prefix = prefix_of(editor, container);
    layout.identity_prefix = find_identity_prefix(editor, container);
    return layout;
}

void layout_break(struct layout *layout, size_t depth)
{
    if (!layout->line)
        return;
    buffer_add_text(&layout->text, layout->line);
    while (depth--)
        buffer_add_text(&layout->text, layout->step);
}

void layout_comma(struct layout *layout)
{
    buffer_add_text(&layout->text, layout->is_spaced && !layout->line ? ", " : ",");
}

void layout_element(struct layout *layout, const struct node *node, const char *module,
                    size_t depth)
{
    const char *outer_prefix = layout->element_prefix, *line = layout->line;
    bool changes_module = !text_equal(node->space, module);
    const char *prefix = layout->element_prefix = changes_module ? "" : outer_prefix;
    buffer_printf(&layout->text, "<%s%s", prefix, node->name);
    if (changes_module)
        buffer_printf(&layout->text, " xmlns=\"" IETF_NAMESPACE "%s\"", node->space);
    if (node->text_space && !*layout->identity_prefix)
        buffer_printf(&layout->text,
                      " xmlns:sr-cmn=\"" IETF_NAMESPACE "%s\">sr-cmn:", node->text_space);
    else
        buffer_printf(&layout->text, ">%s", node->text_space ? layout->identity_prefix : "");
    buffer_add_text(&layout->text, node->text);
    layout->line = node->in_array && layout->has_flat_entries ? NULL : line;
    for (const struct node *child = node->first; child; child = child->next) {
        layout_break(layout, depth + 1);
        layout_element(layout, child, node->space, depth + 1);
    }
    if (node->first)
        layout_break(layout, depth);
    buffer_printf(&layout->text, "</%s%s>", prefix, node->name);
    layout->element_prefix = outer_prefix;
    layout->line = line;
}

static void write_object(struct layout *layout, const struct node *node, size_t depth)
{
    const char *line = layout->line;
    layout->line = node->in_array && layout->has_flat_entries ? NULL : line;
    buffer_add_char(&layout->text, '{');
    for (const struct node *child = node->first; child;) {
        layout_break(layout, depth + 1);
        child = layout_member(layout, child, node->space, depth + 1);
        if (child)
            layout_comma(layout);
    }
    layout_break(layout, depth);
    buffer_add_char(&layout->text, '}');
    layout->line = line;
}

/* A wanted container holds one list and nothing else. */
void layout_items(struct layout *layout, const struct node *entry, size_t depth)
{
    for (; entry; entry = entry->next) {
        layout_break(layout, depth);
        write_object(layout, entry, depth);
        if (entry->next)
            layout_comma(layout);
    }
}

static void write_array(struct layout *layout, const struct node *entry, size_t depth)
{
    buffer_add_char(&layout->text, '[');
    layout_items(layout, entry, depth + 1);
    layout_break(layout, depth);
    buffer_add_char(&layout->text, ']');
}

const struct node *layout_member(struct layout *layout, const struct node *node, const char *module,
                                 size_t depth)
{
    bool changes_module = !text_equal(node->space, module);
    buffer_printf(&layout->text, "\"%s%s%s\":%s", changes_module ? node->space : "",
                  changes_module ? ":" : "", node->name, layout->is_spaced ? " " : "");
    if (node->in_array)
        write_array(layout, node, depth);
    else if (node->first)
        write_object(layout, node, depth);
    else if (node->text_space)
        buffer_printf(&layout->text, "\"%s:%s\"", node->text_space, node->text);
    else
        buffer_printf(&layout->text, node->shape == SHAPE_STRING ? "\"%s\"" : "%s", node->text);
    return node->in_array ? NULL : node->next;
}
