/* Merges the wanted nodes into the document: what is missing goes last in its container. */
#include "base/text.h"
#include "edit/insert/layout.h"

static void insert(struct editor *editor, size_t start, size_t end, struct layout *layout)
{
    editor_splice(editor, start, end, buffer_finish(&layout->text, editor->document.arena));
}

/* A comment in JSON stays on its line, and a final comma before it serves what is new. Returns
 * where to insert. */
static size_t pass_comment(struct editor *editor, size_t start, size_t end, struct buffer *text)
{
    const char *written = editor->document.habits.written;
    size_t gap = written ? strspn(written + start, ", \t") : 0;
    if (!written || !strchr("/#", written[start + gap]))
        return start;
    size_t line_end = start + strcspn(written + start, "\r\n");
    FOR_EACH_IN(struct interval, comment, editor->document.habits.comments)
        if (interval_contains(*comment, line_end))
            return start;
    if (line_end > end || memchr(written + line_end, ',', end - line_end))
        return start;
    if (*text->at == ',') {
        if (!memchr(written + start, ',', gap))
            editor_splice(editor, start, start, ",");
        memmove(text->at, text->at + 1, text->length--);
    }
    return line_end;
}

/* Inserts before the white space that ends at `end`. If that is all the container has, and has no
 * line end, it gives way to one. */
static void insert_last(struct editor *editor, size_t end, bool was_empty, struct layout *layout)
{
    const char *written = editor->document.habits.written;
    size_t start = editor_skip_back(editor, end);
    bool closes = was_empty && layout->line &&
                  strspn((written ? written : editor->text) + start, " \t") >= end - start;
    if (closes)
        buffer_add_text(&layout->text, layout->closing);
    else if (layout->line)
        start =
            pass_comment(editor, start, end + strspn(editor->text + end, " \t\r\n"), &layout->text);
    insert(editor, start, closes ? end : start, layout);
}

static void add_elements(struct editor *editor, const struct node *container,
                         const struct node *wanted)
{
    struct layout layout = layout_within(editor, container, container->last);
    bool is_self_closing = container->content_end == container->end;
    if (is_self_closing)
        buffer_add_char(&layout.text, '>');
    for (const struct node *node = wanted->first; node; node = node->next) {
        layout_break(&layout, 0);
        layout_element(&layout, node, wanted->space, 0);
    }
    if (is_self_closing) {
        buffer_printf(&layout.text, "%s</%s>", layout.closing, element_name(editor, container));
        insert(editor, editor_skip_back(editor, container->end - strlen("/>")), container->end,
               &layout);
    } else {
        insert_last(editor, container->content_end, !container->first, &layout);
    }
}

static void add_members(struct editor *editor, const struct node *container,
                        const struct node *wanted)
{
    const struct node *sibling = container->first;
    while (sibling && sibling->in_array) /* an item's line says nothing about a member's */
        sibling = sibling->next;
    struct layout layout = layout_within(editor, container, sibling);
    bool is_empty = editor_skip_back(editor, container->content_end) == container->content_start;
    for (const struct node *node = wanted->first; node;) {
        if (!is_empty || node != wanted->first)
            layout_comma(&layout);
        layout_break(&layout, 0);
        node = layout_member(&layout, node, wanted->space, 0);
    }
    insert_last(editor, container->content_end, is_empty, &layout);
}

/* `item` is the array's first, or stands for an empty one, or is a lone entry without [ ]. */
static void add_items(struct editor *editor, const struct node *item, const struct node *entries)
{
    bool is_empty = item->shape == SHAPE_EMPTY_ARRAY;
    while (item->next && item->next->name == item->name)
        item = item->next;
    struct layout layout =
        is_empty ? layout_within(editor, item, NULL) : layout_within(editor, item->parent, item);
    if (!is_empty)
        layout_comma(&layout);
    layout_items(&layout, entries, 0);
    if (!is_empty && !item->in_array) {
        editor_splice(editor, item->content_start - 1, item->content_start - 1, "[");
        buffer_add_char(&layout.text, ']');
        insert(editor, item->end, item->end, &layout);
        return;
    }
    insert_last(editor, item->end - is_empty, is_empty, &layout);
}

/* Leaves in `wanted` only the children that the container lacks, and inserts them. */
void editor_merge(struct editor *editor, const struct node *container, struct node *wanted)
{
    bool is_xml = editor->document.encoding == ENCODING_XML;
    for (struct node *node = node_take_children(wanted), *next; node; node = next) {
        const struct node *present = editor_find(container, node->space, node->name);
        next = node->next;
        if (!present || (node->in_array && is_xml)) {
            node_append(wanted, node);
        } else if (node->in_array) {
            add_items(editor, present, node);
            return;
        } else {
            editor_merge(editor, present, node);
        }
    }
    if (wanted->first)
        (is_xml ? add_elements : add_members)(editor, container, wanted);
}

/* A router that needs a SID or an SRGB runs SR, so its file has the routing container. */
void editor_insert_wanted(struct editor *editor)
{
    struct node *routing = editor->wanted.first;
    if (routing)
        editor_merge(editor, editor_find(&editor->document.root, routing->space, routing->name),
                     routing);
}
