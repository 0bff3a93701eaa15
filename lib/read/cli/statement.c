#include "read/cli/statement.h"

#include <assert.h>

/* A slip in a reader would pass for a statement that is never written. */
static void check_name(const struct mode *mode, const char *path)
{
#ifdef SRKIT_SANITIZE
    bool is_known = false;
    for (size_t i = 0; mode && i < mode->forms.count; i++)
        is_known |= text_after_step(path, mode->forms.at[i].pattern.name) != NULL;
    assert(is_known);
#else
    (void)mode, (void)path;
#endif
}

struct statement *statement_find(const struct statement *parent, const char *path)
{
    if (!parent)
        return NULL;
    check_name(parent->mode, path);
    for (struct statement *child = parent->first; child; child = child->next) {
        const char *rest = child->form ? text_after_step(path, child->name) : NULL;
        if (rest && statement_is_in_force(child))
            return *rest ? statement_find(child, rest + 1) : child;
    }
    return NULL;
}

struct statement *statement_next(const struct statement *statement)
{
    struct statement *next = statement ? statement->next : NULL;
    while (next &&
           !(next->form && text_equal(next->name, statement->name) && statement_is_in_force(next)))
        next = next->next;
    return next;
}

struct statement *statement_find_with(const struct statement *parent, const char *path,
                                      const char *role, const char *text)
{
    FOR_EACH_STATEMENT(child, parent, path) {
        struct word word = statement_word(child, role);
        if (text ? word_is(word, text) : !word.text)
            return child;
    }
    return NULL;
}

bool statement_negates(const struct statement *parent, const char *name)
{
    if (parent)
        check_name(parent->mode, name);
    for (const struct statement *child = parent ? parent->first : NULL; child; child = child->next)
        if (child->is_negated && text_equal(child->name, name))
            return true;
    return false;
}

const struct statement *statement_find_negated(const struct statement *parent, const char *name,
                                               const char *role, const char *text)
{
    for (const struct statement *child = parent ? parent->first : NULL; child; child = child->next)
        if (child->is_negated && text_equal(child->name, name) &&
            word_is(statement_word(child, role), text))
            return child;
    return NULL;
}

struct word statement_word(const struct statement *statement, const char *role)
{
    for (size_t i = 0; statement && i < statement->words.count; i++)
        if (statement->words.at[i].role && text_equal(statement->words.at[i].role, role))
            return statement->words.at[i];
    return (struct word){0};
}

struct word statement_start(const struct statement *statement)
{
    return statement && statement->words.count ? statement->words.at[0] : (struct word){0};
}

struct word statement_value(const struct statement *parent, const char *path, const char *role)
{
    return statement_word(statement_find(parent, path), role);
}

struct word statement_keyword(const struct statement *statement, const char *keyword)
{
    for (size_t i = 0; statement && i < statement->words.count; i++)
        if (statement->words.at[i].is_keyword && text_equal(statement->words.at[i].text, keyword))
            return statement->words.at[i];
    return (struct word){0};
}

bool statement_has(const struct statement *statement, const char *keyword)
{
    return statement_keyword(statement, keyword).text != NULL;
}

struct word statement_place(const struct statement *parent, const char *path)
{
    return statement_start(statement_find(parent, path));
}

bool word_is(struct word word, const char *text)
{
    return word.text && text_equal(word.text, text);
}

uint32_t word_number(struct word word, uint32_t fallback)
{
    uint64_t number;
    return word.text && text_to_number(word.text, UINT32_MAX, &number) ? (uint32_t)number
                                                                       : fallback;
}
