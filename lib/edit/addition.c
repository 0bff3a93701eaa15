#include "edit/addition.h"

bool statement_is_written(const struct statement *statement)
{
    return statement->form && statement->words.count && statement_is_in_force(statement) &&
           !statement->words.at[0].is_from_group;
}

void addition_refuse(struct addition *addition, const char *reason)
{
    if (!addition->refusal)
        addition->refusal = reason;
}

void addition_start(struct addition *addition, const struct statement *block)
{
    addition->block = block;
    addition->inner = NULL;
    if (!block)
        addition_refuse(addition, "the file lacks the block that it belongs in");
    else if (block->parent && !statement_is_written(block))
        addition_refuse(addition, "the block that it belongs in comes from a group");
}

static struct new_statement *find_root(struct addition *addition)
{
    for (size_t i = 0; i < addition->insertions.count; i++)
        if (addition->insertions.at[i]->block == addition->block)
            return &addition->insertions.at[i]->root;
    struct insertion insertion = {addition->block, .change = addition->change};
    vec_push(&addition->insertions, arena_copy(addition->arena, &insertion, 1, sizeof insertion));
    return &(*vec_last(&addition->insertions))->root;
}

static struct new_statement *find_or_add(struct addition *addition, const char *text)
{
    struct new_statement **link = &(addition->inner ? addition->inner : find_root(addition))->first;
    while (*link && !text_equal((*link)->text, text))
        link = &(*link)->next;
    if (!*link)
        *link =
            arena_copy(addition->arena, &(struct new_statement){.text = text}, 1, sizeof **link);
    return *link;
}

static bool spells_start_of(const struct statement *statement, const char *text)
{
    for (size_t i = 0; i < statement->words.count; i++) {
        const char *word = statement->words.at[i].text;
        size_t length = strcspn(text, " ");
        if (strncmp(word, text, length) != 0 || word[length])
            return false;
        text += length + (text[length] == ' ');
    }
    return true;
}

void addition_enter(struct addition *addition, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(addition->arena, format, arguments);
    va_end(arguments);
    if (addition->refusal)
        return;
    const struct statement *child = addition->inner ? NULL : addition->block->first;
    while (child && !(child->mode && statement_is_written(child) && spells_start_of(child, text)))
        child = child->next;
    if (child)
        addition->block = child;
    else
        addition->inner = find_or_add(addition, text);
}

void addition_close_with(struct addition *addition, const char *closer)
{
    if (addition->inner)
        addition->inner->closer = closer;
}

void addition_put(struct addition *addition, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(addition->arena, format, arguments);
    va_end(arguments);
    if (!addition->refusal)
        find_or_add(addition, text);
}
