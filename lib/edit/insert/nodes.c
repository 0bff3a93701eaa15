/* Writes new statements into a platform's own XML or JSON, which spells the same tree as its CLI:
 * a block without a key is a container, and a keyword with a number is a leaf. */
#include "edit/addition.h"

/* The innermost node with children, or room for them, that the offset lies in. */
static const struct node *find_container(const struct node *parent, size_t offset, bool is_key)
{
    for (const struct node *node = parent->first; node; node = node->next)
        if (node->start <= offset && offset < node->end && (node->first || !is_key))
            return find_container(node, offset, is_key);
    return parent;
}

static bool want_statements(struct editor *editor, struct node *parent,
                            const struct new_statement *statement)
{
    struct arena *arena = editor->document.arena;
    for (; statement; statement = statement->next) {
        size_t length = strcspn(statement->text, " ");
        const char *rest = statement->text + length + (statement->text[length] == ' ');
        struct node *node =
            document_add(&editor->document, parent, arena_strndup(arena, statement->text, length));
        node->text = rest;
        node->shape = statement->first ? SHAPE_ELEMENT : SHAPE_NUMBER;
        if (statement->first ? *rest || !want_statements(editor, node, statement->first)
                             : !text_to_number(rest, UINT32_MAX, &(uint64_t){0}))
            return false;
    }
    return true;
}

const char *insert_as_nodes(struct editor *editor, const struct insertion *insertion)
{
    const char *refusal = "srkit cannot add such a statement to this platform's XML or JSON";
    if (!insertion->block->parent)
        return refusal;
    const struct word *word = vec_last(&insertion->block->words);
    const struct node *container =
        find_container(&editor->document.root, word->offset, word->is_key);
    struct node wanted = {.space = space_module_name(container->space)};
    if (!container->parent ||
        (container->shape != SHAPE_ELEMENT && container->shape != SHAPE_OBJECT) ||
        !want_statements(editor, &wanted, insertion->root.first))
        return refusal;
    editor_merge(editor, container, &wanted);
    return NULL;
}
