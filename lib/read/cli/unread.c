#include "read/cli/unread.h"

#include <ctype.h>

enum { MOST_WORDS_SHOWN = 3, LONGEST_WORD_SHOWN = 40 };

static bool looks_like_a_keyword(const char *word)
{
    size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz-46");
    return islower((unsigned char)*word) && !word[length] && length <= LONGEST_WORD_SHOWN;
}

/* The kind of statement: its first keywords. */
static const char *kind_of(struct arena *arena, const struct statement *statement,
                           size_t most_words)
{
    struct buffer kind = {0};
    for (size_t i = 0; i < MIN(statement->words.count, most_words); i++) {
        const char *word = statement->words.at[i].text;
        if (!looks_like_a_keyword(word))
            break;
        buffer_printf(&kind, "%s%s", i ? " " : "", word);
    }
    return buffer_finish(&kind, arena);
}

static void report_slip(struct lowering *lowering, const struct statement *statement)
{
    struct word slip = *statement->slip;
    if (statement->leeway == LEEWAY_ONE_MISSPELLING) {
        lower_unread_warning(
            lowering, slip,
            "'%s' is not a keyword here, so the line was not read; did you mean '%s'?", slip.text,
            statement->expected);
    } else if (isdigit((unsigned char)*slip.text)) {
        lower_remark(lowering, RULE_SCHEMA, slip, "'%.60s' must be %s", slip.text,
                     statement->expected)
            ->hint = "the router would refuse the line: correct the value";
    } else {
        lower_unread_warning(lowering, slip, "'%.60s' is not %s, so the line was not read",
                             slip.text, statement->expected);
    }
}

static void report_unread(struct lowering *lowering, const struct statement *statement)
{
    const struct source *source = lowering->document->source;
    struct word start = statement_start(statement);
    bool is_secret = source_line_may_hold_secret(source, source_place(source, start.offset).line);
    if (statement->slip && !is_secret) {
        report_slip(lowering, statement);
        return;
    }
    /* On a line with a secret, any word but the first may be it; and so may a lone word. */
    const char *kind = kind_of(lowering->document->arena, statement,
                               is_secret ? statement->words.count > 1 : MOST_WORDS_SHOWN);
    const char *block = *statement->parent->name ? statement->parent->name : NULL;
    lower_remark(lowering, RULE_UNREAD_STATEMENT, start, "%s%s%s%s%s%s was not read",
                 *kind ? "'" : "a line", kind, *kind ? "'" : "", block ? " under '" : "",
                 block ? block : "", block ? "'" : "");
}

void unread_report(struct lowering *lowering, const struct statement *block)
{
    for (const struct statement *child = block->first; child; child = child->next) {
        if (!statement_is_in_force(child) || child->is_set_aside)
            continue;
        if (!child->form)
            report_unread(lowering, child);
        else if (child->form->use == USE_NOT_SIMULATED)
            lower_not_simulated(lowering, statement_start(child), child->form->text);
        else if (child->form->use == USE_APPLY_GROUP && child->slip)
            lower_unread_warning(lowering, *child->slip,
                                 "the group '%.60s' is applied, but the file does not define it",
                                 child->slip->text);
        else if (child->form->use == USE_READ)
            unread_report(lowering, child);
    }
}
