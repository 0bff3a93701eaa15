#include "input/project_members.h"

#include "base/text.h"

#include <ctype.h>

bool member_refuse(struct project_parser *parser, const struct node *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(parser->document.arena, format, arguments);
    va_end(arguments);
    struct place place = source_place(parser->document.source, node->start);
    return error_set(parser->error, "%s:%u:%u: %s", parser->project->path, place.line, place.column,
                     message);
}

bool member_refuse_word(struct project_parser *parser, const struct node *node, const char *kind,
                        const char *word, const char *const *words)
{
    struct suggestion suggestion = {.typed = word};
    struct buffer all = {0};
    for (size_t i = 0; words[i]; i++) {
        suggestion_offer(&suggestion, words[i]);
        buffer_printf(&all, "%s%s", i ? ", " : "", words[i]);
    }
    const char *choices = buffer_finish(&all, parser->document.arena);
    if (suggestion.best)
        return member_refuse(parser, node, "unknown %s '%.80s'; did you mean '%s'?", kind, word,
                             suggestion.best);
    return member_refuse(parser, node, "unknown %s '%.80s'; it must be one of: %s", kind, word,
                         choices);
}

bool member_has_shape(struct project_parser *parser, const struct node *node, enum shape shape,
                      bool in_array)
{
    static const char *const singular[] = {
        [SHAPE_OBJECT] = "an object", [SHAPE_STRING] = "a string"};
    static const char *const plural[] = {
        [SHAPE_OBJECT] = "an array of objects", [SHAPE_STRING] = "an array of strings"};
    return (node->shape == shape && node->in_array == in_array) ||
           member_refuse(parser, node, "\"%s\" must be %s", node->name,
                         (in_array ? plural : singular)[shape]);
}

const char *member_name(struct project_parser *parser, const struct node *member)
{
    return *member->space
               ? arena_printf(parser->document.arena, "%s:%s", member->space, member->name)
               : member->name;
}

bool object_has_only(struct project_parser *parser, const struct node *object,
                     const char *const *names)
{
    for (const struct node *member = object->first; member; member = member->next)
        if (!text_is_one_of(member_name(parser, member), names))
            return member_refuse_word(parser, member, "member", member_name(parser, member), names);
    return true;
}

bool member_read_string(struct project_parser *parser, const struct node *object, const char *name,
                        bool required, const char **text)
{
    const struct node *member = node_find(object, name);
    if (!member)
        return !required || member_refuse(parser, object, "this entry of \"%s\" needs a \"%s\"",
                                          object->name, name);
    *text = arena_strdup(&parser->project->arena, member->text);
    return member_has_shape(parser, member, SHAPE_STRING, false) &&
           (member->text[strspn(member->text, " \t")] ||
            member_refuse(parser, member, "\"%s\" is empty", name));
}

bool member_read_number(struct project_parser *parser, const struct node *member, uint32_t least,
                        uint32_t most, uint32_t *number)
{
    uint64_t value = 0;
    if (member &&
        (member->in_array || !text_to_number(member->text, most, &value) || value < least))
        return member_refuse(parser, member, "\"%s\" must be a whole number from %u to %u",
                             member->name, least, most);
    *number = (uint32_t)value;
    return true;
}

const char *keyword_in_lower_case(struct project_parser *parser, const char *text)
{
    char *lower = arena_strdup(parser->document.arena, text + strspn(text, " "));
    for (size_t end = strlen(lower); end && lower[end - 1] == ' ';)
        lower[--end] = '\0';
    for (char *at = lower; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return lower;
}
