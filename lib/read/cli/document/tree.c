#include "read/cli/document/tree.h"

#include "base/text.h"
#include "read/cli/document/node_paths.h"
#include "read/cli/levels.h"
#include "read/cli/lines.h"

struct reading {
    struct levels levels;
    const struct tree_syntax *syntax;
    const struct document *document;
};

/* Such as srl_nokia-common:default. No address or port has such a word before its colon. */
static const char *without_module(const char *text)
{
    size_t length = strcspn(text, ":/ ");
    return text[length] == ':' && memchr(text, '_', length) && memchr(text, '-', length)
               ? text + length + 1
               : text;
}

static void add_value(struct reading *reading, const struct node *leaf)
{
    struct word word = node_word(reading->document, leaf);
    if (!word.text || !*without_module(word.text))
        return;
    word_mark_pattern(&word, arena_strdup(reading->levels.parser->arena, without_module(word.text)),
                      '"', reading->levels.parser->syntax);
    levels_add_word(&reading->levels, word);
}

static bool is_key(const struct reading *reading, const struct node *node)
{
    return !node->first && reading->syntax->is_key(node);
}

static void add_keyword(struct reading *reading, const struct node *node, const char *usual)
{
    const char *keyword = reading->syntax->keyword_of ? reading->syntax->keyword_of(node) : usual;
    if (keyword)
        levels_add_word(&reading->levels, (struct word){keyword, .offset = node->start});
}

static void add_key(struct reading *reading, const struct node *node)
{
    if (!node || !is_key(reading, node))
        return;
    add_keyword(reading, node, NULL);
    add_value(reading, node);
}

static void add_keys(struct reading *reading, const struct node *entry)
{
    const char *const *leading = reading->syntax->leading_keys;
    for (size_t i = 0; leading && leading[i]; i++)
        add_key(reading, node_find(entry, leading[i]));
    for (const struct node *child = entry->first; child; child = child->next)
        if (!leading || !text_is_one_of(child->name, leading))
            add_key(reading, child);
}

static bool read_children(struct reading *reading, const struct node *parent, bool has_keys);

static bool read_node(struct reading *reading, const struct node *node)
{
    struct levels *levels = &reading->levels;
    add_keyword(reading, node, node->name);
    if (!node->first) {
        add_value(reading, node);
        bool is_valid = levels_apply(levels, VERB_SET);
        levels_drop_words(levels);
        return is_valid;
    }
    add_keys(reading, node);
    if (!levels_enter(levels, true, node->start) || !read_children(reading, node, true))
        return false;
    levels_leave(levels);
    return true;
}

static bool read_children(struct reading *reading, const struct node *parent, bool has_keys)
{
    for (const struct node *node = levels_are_skipping(&reading->levels) ? NULL : parent->first;
         node; node = node->next) {
        bool says_nothing = node->is_inactive || node->shape == SHAPE_EMPTY_ARRAY ||
                            (has_keys && is_key(reading, node));
        if (!says_nothing && !read_node(reading, node))
            return false;
    }
    return true;
}

bool cli_parse_tree(struct cli_parser *parser, const struct tree_syntax *syntax,
                    const struct document *document)
{
    struct reading *reading = xcalloc(1, sizeof *reading);
    reading->levels.parser = parser;
    reading->syntax = syntax;
    reading->document = document;
    levels_begin(&reading->levels);
    bool is_valid = read_children(reading, syntax->find_top(&document->root), false);
    free(reading);
    return is_valid;
}
