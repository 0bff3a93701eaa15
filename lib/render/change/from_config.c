/* Takes the commands from a router's own config, as its reader has parsed it, with groups applied.
 */
#include "render/change/commands.h"

struct copying {
    struct command_tree *tree;
    const struct source *source;
    const char *logical_router; /* the name of such blocks, or NULL */
};

/* Where the grammar ends a form with "...", the words of the statement stop short of its line. */
static const char *rest_of_line(const struct copying *copying, const struct statement *statement)
{
    const char *at = copying->source->text + vec_last(&statement->words)->offset;
    bool is_document = strchr("<{", *copying->source->text) && strchr("\">", at[-1]);
    if (is_document || statement->mode || !strstr(statement->form->pattern, "..."))
        return "";
    at += strcspn(at, " \t\r\n;{}");
    size_t length = strcspn(at, "\r\n;{}#![]");
    while (length && text_is_space(at[length - 1]))
        length--;
    return arena_strndup(&copying->tree->arena, at, length);
}

/* A text, such as a route policy, differs if any of its lines does. */
static uint64_t checksum_of_text(const struct copying *copying, const struct statement *statement)
{
    const char *start = copying->source->text + statement_start(statement).offset;
    const char *end = strstr(start, statement->form->text);
    return text_checksum(start, end ? (size_t)(end - start) : 0);
}

static bool lacks_value(const struct statement *statement)
{
    const char *pattern = statement->form->pattern;
    for (size_t i = 0; i < statement->words.count; i++)
        if (!statement->words.at[i].is_keyword)
            return false;
    return pattern[strcspn(pattern, "<[")] == '<';
}

/* A name in XML or JSON can hold what would end a command, or ask for help. */
static bool has_unsafe_word(const struct statement *statement)
{
    for (size_t i = 0; i < statement->words.count; i++)
        for (const char *at = statement->words.at[i].text; *at; at++)
            if ((unsigned char)*at < ' ' || strchr("\"\\?;|", *at))
                return true;
    return false;
}

static struct command_node command_of(const struct copying *copying,
                                      const struct statement *statement)
{
    struct arena *arena = &copying->tree->arena;
    const struct source *source = copying->source;
    struct command_node node = command_of_words(arena, statement->name, statement->words.at,
                                                statement->words.count, source->text);
    const struct form *form = statement->form;
    node.place = source_place(source, statement_start(statement).offset);
    node.is_block = statement->mode != NULL;
    node.is_prefix =
        statement->first &&
        source_place(source, statement_start(statement->first).offset).line == node.place.line;
    node.is_negated = statement->is_negated;
    node.lacks_value = statement->is_negated && form && lacks_value(statement);
    node.is_inactive = statement->is_inactive;
    node.is_inherited = statement_start(statement).is_from_group;
    node.is_opaque = !form || form->use != USE_READ || has_unsafe_word(statement) ||
                     (!node.is_block && source_line_may_hold_secret(source, node.place.line));
    if (form && form->use == USE_TEXT)
        node.text = arena_printf(arena, "%llx", (long long)checksum_of_text(copying, statement));
    else if (form)
        node.text = arena_printf(arena, "%s%s", node.text, rest_of_line(copying, statement));
    /* The items of a list without keys are told apart by all their words. */
    bool is_item = form && form->use == USE_READ && form->text;
    node.identity = !form || is_item ? node.text : arena_strdup(arena, statement->identity);
    return node;
}

static bool is_command(const struct copying *copying, const struct statement *statement)
{
    enum form_use use = statement->form ? statement->form->use : USE_READ;
    return !statement->is_removed && statement->words.count &&
           (use == USE_READ || use == USE_NOT_SIMULATED || use == USE_TEXT) &&
           !(copying->logical_router && text_equal(statement->name, copying->logical_router));
}

static void copy(const struct copying *copying, const struct statement *statement,
                 struct command_node *into);

static void copy_children(const struct copying *copying, const struct statement *block,
                          struct command_node *into)
{
    for (const struct statement *child = block->first; child; child = child->next)
        if (is_command(copying, child))
            copy(copying, child, into);
}

static void copy(const struct copying *copying, const struct statement *statement,
                 struct command_node *into)
{
    struct command_node like = command_of(copying, statement);
    struct command_node *node = commands_add(copying->tree, into, &like);
    if (!statement->is_negated)
        copy_children(copying, statement, node);
}

void commands_from_config(struct command_tree *tree, const struct reader *reader,
                          const struct router *router)
{
    const struct statement *top = reader->parts.at[router->part].content.top;
    struct copying copying = {tree, &reader->source,
                              router->platform->config_reader->logical_router};
    const struct statement *own =
        copying.logical_router
            ? statement_find_with(top, copying.logical_router, "NAME", router->name)
            : NULL;
    if (own)
        copy(&copying, own, &tree->top);
    else
        copy_children(&copying, top, &tree->top);
}
