#include "read/cli/groups.h"

#include "read/cli/key_patterns.h"

/* The part of a group that speaks of the block at hand. One group may have several. */
struct group_part {
    const struct statement *group, *block;
};
typedef VEC(struct group_part) part_vec;

struct expander {
    struct cli_parser *parser;
    struct map groups; /* by name */
    struct key_patterns patterns;
    VEC(struct statement) undefined; /* an apply-group for each name that no group has */
    bool has_failed;
};

static bool has_use(const struct statement *statement, enum form_use use)
{
    return statement->form && statement->form->use == use && statement_is_in_force(statement);
}

static bool has_pattern(const struct statement *statement)
{
    return strchr(statement->identity, '\t') != NULL;
}

static const struct word *next_key(const struct statement *statement, size_t *position)
{
    while (*position < statement->words.count)
        if (statement->words.at[(*position)++].is_key)
            return &statement->words.at[*position - 1];
    return NULL;
}

static bool pattern_covers(struct expander *expander, const struct statement *pattern,
                           const struct statement *block)
{
    size_t in_pattern = 0, in_block = 0;
    if (pattern->mode != block->mode || !text_equal(pattern->name, block->name))
        return false;
    for (;;) {
        const struct word *wanted = next_key(pattern, &in_pattern),
                          *key = next_key(block, &in_block);
        if (!wanted || !key)
            return wanted == key;
        bool matches = text_equal(wanted->text, key->text);
        if (wanted->is_pattern &&
            !key_pattern_match(&expander->patterns, expander->parser, wanted, key->text, &matches))
            expander->has_failed = true;
        if (!matches || expander->has_failed)
            return false;
    }
}

static void spend(struct expander *expander, const struct statement *at)
{
    expander->has_failed =
        expander->has_failed || !parser_spend(expander->parser, 1, statement_start(at).offset);
}

/* Appends what the part says of one of its block's children: by name first, then by pattern. */
static void descend(struct expander *expander, struct group_part outer,
                    const struct statement *block, part_vec *inner)
{
    const struct statement *named =
        parser_find_child(expander->parser, outer.block, block->identity);
    if (named && statement_is_in_force(named))
        vec_push(inner, (struct group_part){outer.group, named});
    for (const struct statement *child = outer.block->first; child && !expander->has_failed;
         child = child->next) {
        spend(expander, child);
        if (has_pattern(child) && statement_is_in_force(child) &&
            pattern_covers(expander, child, block))
            vec_push(inner, (struct group_part){outer.group, child});
    }
}

/* Appends the group's parts for a block anywhere in the tree. */
static void find_parts(struct expander *expander, const struct statement *group,
                       const struct statement *block, part_vec *parts)
{
    if (!block->parent) {
        vec_push(parts, (struct group_part){group, group});
        return;
    }
    part_vec outer = {0};
    find_parts(expander, group, block->parent, &outer);
    for (size_t i = 0; i < outer.count; i++)
        descend(expander, outer.at[i], block, parts);
    vec_free(&outer);
}

/* The groups at one block, in order of priority. */
struct applied {
    const struct statement *block;
    const struct statement *groups[GROUPS_MAX_APPLIED]; /* those applied or excluded here */
    size_t count;
    part_vec parts;
};

static bool is_settled(const struct applied *applied, const struct statement *group)
{
    for (size_t i = 0; i < applied->count; i++)
        if (applied->groups[i] == group)
            return true;
    return false;
}

static void note_undefined(struct expander *expander, const struct statement *naming,
                           const struct word *name)
{
    void **noted = map_slot(&expander->groups, &expander->undefined, name->text);
    if (*noted)
        return;
    *noted = expander;
    vec_push(&expander->undefined, *naming);
    expander->undefined.at[expander->undefined.count - 1].slip = name;
}

/* The group that the word names, if it is new at this block. */
static const struct statement *settle(struct expander *expander, struct applied *applied,
                                      const struct statement *naming, const struct word *name)
{
    const struct statement *group = map_find(&expander->groups, NULL, name->text);
    if (!group && has_use(naming, USE_APPLY_GROUP))
        note_undefined(expander, naming, name);
    if (!group || is_settled(applied, group))
        return NULL;
    if (applied->count == GROUPS_MAX_APPLIED) {
        expander->has_failed =
            !syntax_error_set(expander->parser->error, name->offset, NULL,
                              "more than %d groups apply at one place", GROUPS_MAX_APPLIED);
        return NULL;
    }
    return applied->groups[applied->count++] = group;
}

static void take_part(struct expander *expander, struct applied *applied, struct group_part part);

/* Follows the statements of `source` that apply or exclude groups. */
static void take_groups(struct expander *expander, struct applied *applied,
                        const struct statement *source, enum form_use use)
{
    for (const struct statement *child = source->first; child && !expander->has_failed;
         child = child->next) {
        spend(expander, child);
        for (size_t i = 0; has_use(child, use) && i < child->words.count; i++) {
            const struct statement *group =
                child->words.at[i].is_keyword
                    ? NULL
                    : settle(expander, applied, child, &child->words.at[i]);
            part_vec found = {0};
            if (group && use == USE_APPLY_GROUP)
                find_parts(expander, group, applied->block, &found);
            for (size_t j = 0; j < found.count; j++)
                take_part(expander, applied, found.at[j]);
            vec_free(&found);
        }
    }
}

static void take_part(struct expander *expander, struct applied *applied, struct group_part part)
{
    vec_push(&applied->parts, part);
    take_groups(expander, applied, part.block, USE_APPLY_GROUP);
}

static void inherit(struct expander *expander, struct statement *block,
                    const struct statement *source)
{
    struct cli_parser *parser = expander->parser;
    for (const struct statement *child = source->first; child && !expander->has_failed;
         child = child->next) {
        const struct statement *own =
            child->form ? parser_find_child(parser, block, child->identity) : NULL;
        spend(expander, child);
        if (has_pattern(child) || !statement_is_in_force(child) ||
            (child->form && child->form->use >= USE_GROUP) || (own && statement_is_in_force(own)))
            continue;
        struct statement *copy = parser_add_child(parser, block, child);
        for (size_t i = 0; i < copy->words.count; i++)
            copy->words.at[i].is_from_group = true;
    }
}

static void expand(struct expander *expander, struct statement *block, const part_vec *outer)
{
    struct applied applied = {.block = block};
    take_groups(expander, &applied, block, USE_EXCLUDE_GROUP);
    take_groups(expander, &applied, block, USE_APPLY_GROUP);
    const struct applied own = applied;
    for (size_t i = 0; i < outer->count; i++)
        if (!is_settled(&own, outer->at[i].group))
            take_part(expander, &applied, outer->at[i]);
    for (size_t i = 0; i < applied.parts.count; i++)
        inherit(expander, block, applied.parts.at[i].block);

    part_vec inner = {0};
    for (struct statement *child = block->first; child && !expander->has_failed;
         child = child->next) {
        if (!child->mode || !has_use(child, USE_READ))
            continue;
        inner.count = 0;
        for (size_t i = 0; i < applied.parts.count; i++)
            descend(expander, applied.parts.at[i], child, &inner);
        expand(expander, child, &inner);
    }
    vec_free(&inner);
    vec_free(&applied.parts);
}

bool groups_apply(struct cli_parser *parser)
{
    struct expander expander = {.parser = parser};
    if (!parser->applies_groups)
        return true;
    for (struct statement *child = parser->top->first; child; child = child->next)
        if (has_use(child, USE_GROUP))
            *map_slot(&expander.groups, NULL, statement_word(child, "NAME").text) = child;
    expand(&expander, parser->top, &(part_vec){0});
    /* At the top they are reported, even if it was a group that named them. */
    for (size_t i = 0; i < expander.undefined.count; i++)
        parser_add_child(parser, parser->top, &expander.undefined.at[i]);
    vec_free(&expander.undefined);
    map_free(&expander.groups);
    key_patterns_free(&expander.patterns);
    return !expander.has_failed;
}
