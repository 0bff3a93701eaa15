#include "render/change/commands.h"

void commands_free(struct command_tree *tree)
{
    map_free(&tree->children);
    arena_free(&tree->arena);
}

const struct command_node *commands_find(const struct command_tree *tree,
                                         const struct command_node *block, const char *identity)
{
    return block ? map_find(&tree->children, block, identity) : NULL;
}

struct command_node *commands_add(struct command_tree *tree, struct command_node *block,
                                  const struct command_node *like)
{
    void **known = map_slot(&tree->children, block, like->identity);
    if (*known)
        return *known;
    struct command_node *node = *known = arena_copy(&tree->arena, like, 1, sizeof *like);
    node->parent = block;
    node->previous = block->last;
    *(block->last ? &block->last->next : &block->first) = node;
    return block->last = node;
}

/* In XML and JSON every word has marks around it, so only a space asks for quotes there. */
static bool needs_quotes(const struct word *word, const char *source)
{
    return strpbrk(word->text, " \t") ||
           (!word->is_keyword && *source != '{' && word->offset && source[word->offset - 1] == '"');
}

struct command_node command_of_words(struct arena *arena, const char *name,
                                     const struct word *words, size_t count, const char *source)
{
    struct command_node node = {.name = arena_strdup(arena, name)};
    struct buffer text = {0};
    size_t subject = 0;
    for (size_t i = 0; i < count; i++) {
        const char *quote = needs_quotes(&words[i], source) ? "\"" : "";
        buffer_printf(&text, "%s%s%s%s", i ? " " : "", quote, words[i].text, quote);
        if (i == 0 || words[i].is_key || text.length <= strlen(name))
            subject = text.length;
        if (!node.value && !words[i].is_key && !words[i].is_keyword)
            node.value = arena_strdup(arena, words[i].text);
    }
    node.subject = arena_strndup(arena, buffer_text(&text), subject);
    node.text = buffer_finish(&text, arena);
    return node;
}
