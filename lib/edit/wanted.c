/* Where new data belongs: in the RFC 9020 layout, or in the 2018 draft's if the file uses that. */
#include "base/text.h"
#include "edit/editor.h"

#include <inttypes.h>

#define SR_MODULE "ietf-segment-routing"
#define MPLS_MODULE "ietf-segment-routing-mpls"

static bool is_in(const struct node *node, const char *module)
{
    return text_equal(space_module_name(node->space), module);
}

const struct node *editor_find(const struct node *parent, const char *module, const char *name)
{
    const struct node *child = parent ? parent->first : NULL;
    while (child && !(text_equal(child->name, name) && is_in(child, module)))
        child = child->next;
    return child;
}

static bool holds_draft_data(const struct node *parent)
{
    for (const struct node *node = parent ? parent->first : NULL; node; node = node->next)
        if (is_in(node, "ietf-isis-sr") || is_in(node, "ietf-ospf-sr") ||
            (is_in(node, SR_MODULE) && is_in(parent, SR_MODULE)) || holds_draft_data(node))
            return true;
    return false;
}

/* Whether the container that the draft calls `name` is, or should be, in the draft's place. */
static bool follows_draft(const struct editor *editor, const char *name)
{
    const struct node *routing = editor_find(&editor->document.root, "ietf-routing", "routing");
    const struct node *top = editor_find(routing, SR_MODULE, "segment-routing");
    return editor_find(top, SR_MODULE, name) ||
           (!editor_find(top, MPLS_MODULE, "sr-mpls") && holds_draft_data(routing));
}

/* A NULL module is the parent's. */
static struct node *want(struct editor *editor, struct node *parent, const char *module,
                         const char *name)
{
    struct node *node = node_find(parent, name);
    node = node ? node : document_add(&editor->document, parent, name);
    node->space = module ? module : parent->space;
    return node;
}

static struct node *want_top(struct editor *editor, bool is_draft)
{
    struct node *routing = want(editor, &editor->wanted, "ietf-routing", "routing");
    struct node *top = want(editor, routing, SR_MODULE, "segment-routing");
    return is_draft ? top : want(editor, top, MPLS_MODULE, "sr-mpls");
}

static struct node *want_entry(struct editor *editor, struct node *parent, const char *name)
{
    struct node *entry = document_add(&editor->document, parent, name);
    entry->in_array = true;
    return entry;
}

static struct node *want_text(struct editor *editor, struct node *entry, const char *name,
                              const char *text)
{
    struct node *leaf = want(editor, entry, NULL, name);
    leaf->shape = SHAPE_STRING;
    leaf->text = arena_strdup(editor->document.arena, text);
    return leaf;
}

static void want_number(struct editor *editor, struct node *entry, const char *name,
                        uint64_t number)
{
    want_text(editor, entry, name, arena_printf(editor->document.arena, "%" PRIu64, number))
        ->shape = SHAPE_NUMBER;
}

void editor_want_sid(struct editor *editor, struct prefix prefix, uint64_t index)
{

    static const char *const draft_names[] = {"ipv4-prefix-sid", "ipv6-prefix-sid"};
    bool is_draft = follows_draft(editor, "bindings");
    struct node *bindings = want(editor, want_top(editor, is_draft), NULL, "bindings");
    struct node *map = want(editor, bindings, NULL, "connected-prefix-sid-map");
    struct node *entry =
        is_draft ? want_entry(editor, want(editor, map, NULL, family_word(prefix.family)),
                              draft_names[prefix.family])
                 : want_entry(editor, map, "connected-prefix-sid");
    want_text(editor, entry, "prefix", prefix_text(prefix).text);
    want_text(editor, entry, "algorithm", "prefix-sid-algorithm-shortest-path")->text_space =
        IDENTITY_MODULE;
    want_number(editor, entry, "start-sid", index);
}

void editor_want_srgb(struct editor *editor, struct interval labels)
{
    bool is_draft = follows_draft(editor, "global-srgb");
    struct node *block =
        want(editor, want_top(editor, is_draft), NULL, is_draft ? "global-srgb" : "srgb");
    struct node *range = want_entry(editor, block, "srgb");
    want_number(editor, range, "lower-bound", labels.first);
    want_number(editor, range, "upper-bound", labels.last);
}
