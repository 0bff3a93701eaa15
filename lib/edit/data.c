/* Applies changes to IETF data. */
#include "base/text.h"
#include "edit/editor.h"
#include "read/yang/wrappers.h"

#include <inttypes.h>

struct located {
    struct place place;
    const struct node *node;
};

typedef VEC(struct located) located_vec;

static int by_place(const void *left, const void *right)
{
    return place_compare(((const struct located *)left)->place,
                         ((const struct located *)right)->place);
}

static void locate_values(const struct document *document, const struct node *parent,
                          located_vec *values)
{
    static const char *const names[] = {"start-sid", "set-index",   "value", "lower-bound",
                                        "label",     "label-index", NULL};
    for (const struct node *node = parent->first; node; node = node->next) {
        if (!node->first && text_is_one_of(node->name, names))
            vec_push(values,
                     (struct located){
                         source_place(document->source, node_value_offset(document, node)), node});
        locate_values(document, node, values);
    }
}

/* Past white space, and in XML past comments and the start of a CDATA section. */
static const char *skip_to_value(const char *at)
{
    static const char cdata[] = "<![CDATA[";
    at += strspn(at, " \t\r\n");
    if (text_starts_with(at, cdata))
        return skip_to_value(at + strlen(cdata));
    while (text_starts_with(at, "<!--") && strstr(at, "-->")) {
        at = strstr(at, "-->") + strlen("-->");
        at += strspn(at, " \t\r\n");
    }
    return at;
}

static void set_number(struct editor *editor, const struct node *leaf, uint64_t number)
{
    const char *old = leaf->text + strspn(leaf->text, " \t\r\n");
    const char *digits = arena_printf(editor->document.arena, "%" PRIu64, number);
    size_t length = strcspn(old, " \t\r\n");
    size_t start = (size_t)(skip_to_value(editor->text + leaf->content_start) - editor->text);
    if (strlen(digits) == length && strncmp(old, digits, length) == 0)
        return;
    if (strncmp(editor->text + start, old, length) == 0)
        editor_splice(editor, start, start + length, digits);
    else /* it is spelt with escapes */
        editor_splice(editor, leaf->content_start, leaf->content_end, digits);
}

/* The block's first range takes the labels, and the others go. */
static void set_block(struct editor *editor, const struct node *lower, struct interval labels)
{
    const struct node *first = lower->parent;
    set_number(editor, lower, labels.first);
    for (const struct node *leaf = first->first; leaf; leaf = leaf->next)
        if (text_equal(leaf->name, "upper-bound") && text_equal(leaf->space, lower->space))
            set_number(editor, leaf, labels.last);
    for (const struct node *previous = first, *range = first->next; range;
         previous = range, range = range->next)
        if (text_equal(range->name, first->name) && text_equal(range->space, first->space))
            editor_splice(editor,
                          range->in_array ? previous->end : editor_skip_back(editor, range->start),
                          range->end, "");
}

static const struct node *find_value(const located_vec *values, struct place place)
{
    struct located key = {.place = place};
    size_t at = vec_lower_bound(values, &key, by_place);
    return at < values->count && by_place(&values->at[at], &key) == 0 ? values->at[at].node : NULL;
}

static bool apply(struct editor *editor, const located_vec *values, const struct change *change)
{
    if (change->kind == CHANGE_NEW_SID) {
        editor_want_sid(editor, change->prefix, change->value);
        return true;
    }
    if (!change->place.line) {
        editor_want_srgb(editor, change->labels);
        return true;
    }
    const struct node *leaf = find_value(values, change->place);
    if (!leaf)
        return false;
    if (change->kind == CHANGE_SRGB)
        set_block(editor, leaf, change->labels);
    else
        set_number(editor, leaf, change->value);
    return true;
}

static bool change_router(struct editor *editor, change_array changes)
{
    located_vec values = {0};
    bool is_done = true;
    editor->wanted = (struct node){0};
    locate_values(&editor->document, &editor->document.root, &values);
    vec_sort(&values, by_place);
    for (size_t i = 0; is_done && i < changes.count; i++)
        is_done = apply(editor, &values, changes.at[i]);
    if (is_done)
        editor_insert_wanted(editor);
    vec_free(&values);
    return is_done;
}

bool editor_change_data(struct editor *editor, struct source *source, const struct buffer *bytes,
                        change_array changes)
{
    device_vec devices = {0};
    bool is_done = editor_parse(editor, source, bytes);
    document_list_devices(&editor->document, &devices);
    for (size_t first = 0, end; is_done && first < changes.count; first = end) {
        const struct router *router = changes.at[first]->router;
        for (end = first; end < changes.count && changes.at[end]->router == router;)
            end++;
        struct node *config = devices_find_config(&devices, router->name);
        if (config)
            document_select(&editor->document, config);
        is_done = change_router(editor, (change_array){changes.at + first, end - first});
    }
    vec_free(&devices);
    return is_done;
}
