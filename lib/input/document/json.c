/* Finds the structure of a JSON text with the position of every member. jansson keeps no
 * positions, so it only decodes the strings that have escapes. */
#include "base/text.h"
#include "input/document/document.h"

#include <jansson.h>

struct member {
    const char *name; /* as written, with its module */
    size_t offset;
    struct node *node;
};

struct parser {
    struct document *document;
    const char *text, *at;
    VEC(struct member) members; /* of all open objects */
    struct syntax_error *error;
};

static uint32_t offset(const struct parser *parser)
{
    return (uint32_t)(parser->at - parser->text);
}

static char peek(struct parser *parser)
{
    while (text_is_space(*parser->at))
        parser->at++;
    return *parser->at;
}

static bool take(struct parser *parser, char wanted)
{
    bool found = peek(parser) == wanted;
    parser->at += found;
    return found;
}

/* Never quotes the text, which may be a password. */
static bool expected(struct parser *parser, const char *what)
{
    char found = peek(parser);
    const char *cause = NULL;
    if (!found)
        cause = "the file ends too early";
    else if (text_starts_with(parser->at, "/*"))
        cause = "this comment is not closed";
    else if (found == '\'' || text_starts_with(parser->at, "\u201c"))
        cause = "JSON strings take plain double quotes";
    else if (text_starts_with(parser->at, "<<<<<<<"))
        cause = "this is a merge conflict marker";
    return syntax_error_set(parser->error, offset(parser), NULL, "expected %s%s%s", what,
                            cause ? ": " : "", cause ? cause : "");
}

static bool unescape(struct parser *parser, const char *open, const char **text)
{
    json_t *string = json_loadb(open, (size_t)(parser->at - open), JSON_DECODE_ANY, NULL);
    if (!string)
        return syntax_error_set(parser->error, (size_t)(open - parser->text),
                                "write a backslash as \\\\", "a string has an invalid escape");
    *text = arena_strdup(parser->document->arena, json_string_value(string));
    json_decref(string);
    return true;
}

static bool parse_string(struct parser *parser, const char **text)
{
    const char *open = parser->at, *at = open + 1;
    bool has_escape = false;
    for (; *at != '"' && (unsigned char)*at >= ' '; at++) {
        if (*at == '\\' && at[1]) {
            has_escape = true;
            at++;
        }
    }
    if (*at != '"')
        return syntax_error_set(parser->error, offset(parser), NULL,
                                !*at || *at == '\n' || *at == '\r'
                                    ? "a string has no closing quote on its line"
                                    : "a string holds a tab or another control character");
    parser->at = at + 1;
    if (has_escape)
        return unescape(parser, open, text);
    *text = arena_strndup(parser->document->arena, open + 1, (size_t)(at - open - 1));
    return true;
}

static bool skip_digits(const char **at)
{
    const char *start = *at;
    while (**at >= '0' && **at <= '9')
        (*at)++;
    return *at > start;
}

/* The length of the number at `start`, or 0. */
static size_t number_length(const char *start)
{
    const char *digits = start + (*start == '-'), *at = digits;
    bool valid = skip_digits(&at) && (*digits != '0' || at == digits + 1);
    if (valid && *at == '.') {
        at++;
        valid = skip_digits(&at);
    }
    if (valid && (*at == 'e' || *at == 'E')) {
        at += 1 + (at[1] == '+' || at[1] == '-');
        valid = skip_digits(&at);
    }
    return valid ? (size_t)(at - start) : 0;
}

static bool parse_word(struct parser *parser, struct node *node)
{
    size_t length = number_length(parser->at);
    node->shape = length ? SHAPE_NUMBER : *parser->at == 'n' ? SHAPE_NULL : SHAPE_BOOLEAN;
    if (text_starts_with(parser->at, "true") || text_starts_with(parser->at, "null"))
        length = 4;
    else if (text_starts_with(parser->at, "false"))
        length = 5;
    if (!length)
        return expected(parser, *parser->at == '0' ? "a number without leading zeros" : "a value");
    /* Python and spreadsheets write whole numbers so. 16.000 may mean sixteen thousand. */
    node->has_point = length > 2 && text_starts_with(parser->at + length - 2, ".0");
    node->text =
        arena_strndup(parser->document->arena, parser->at, length - (node->has_point ? 2 : 0));
    parser->at += length;
    return true;
}

/* After an item: whether another follows. Sets *valid to false on an error. */
static bool more_items(struct parser *parser, char close, bool *valid)
{
    if (!*valid || take(parser, close))
        return false;
    if (!take(parser, ','))
        *valid = expected(parser, close == '}' ? "',' or '}'" : "',' or ']'");
    return *valid;
}

static bool parse_value(struct parser *parser, struct node *node, size_t depth);

/* The first item takes `node`, and the others become its siblings. */
static bool parse_array(struct parser *parser, struct node *node, size_t depth)
{
    if (!document_check_limits(parser->document, depth, offset(parser) - 1, parser->error))
        return false;
    if (take(parser, ']')) {
        node->shape = SHAPE_EMPTY_ARRAY;
        node->end = offset(parser);
        return true;
    }
    for (struct node *item = node;;
         item = document_add(parser->document, node->parent, node->name)) {
        item->space = node->space;
        item->in_array = true;
        peek(parser);
        item->start = offset(parser);
        bool valid = parse_value(parser, item, depth + 1);
        if (!more_items(parser, ']', &valid))
            return valid;
    }
}

static bool parse_member(struct parser *parser, struct node *object, size_t depth)
{
    if (peek(parser) != '"')
        return expected(parser, "a member's name in double quotes");
    struct member member = {.name = "", .offset = offset(parser)};
    if (!parse_string(parser, &member.name))
        return false;
    if (!take(parser, ':'))
        return expected(parser, "':' after the member's name");
    const char *colon = member.name[0] == '@' ? NULL : strchr(member.name, ':');
    member.node = document_add(parser->document, object, colon ? colon + 1 : member.name);
    member.node->start = (uint32_t)member.offset;
    if (colon)
        member.node->space =
            arena_strndup(parser->document->arena, member.name, (size_t)(colon - member.name));
    vec_push(&parser->members, member);
    return take(parser, '[') ? parse_array(parser, member.node, depth + 1)
                             : parse_value(parser, member.node, depth + 1);
}

static int by_name(const void *left, const void *right)
{
    return strcmp(((const struct member *)left)->name, ((const struct member *)right)->name);
}

/* RFC 7952: "@" annotates its object, and "@NAME" the member NAME. */
static bool apply_annotation(struct parser *parser, const struct node *annotation,
                             const struct member *members, size_t count)
{
    const struct node *operation = node_find(annotation, "operation");
    const struct node *tag = node_find(annotation, "default");
    struct member key = {.name = annotation->name + 1};
    const struct member *target = bsearch(&key, members, count, sizeof key, by_name);
    if (tag && target && text_equal(tag->text, "true"))
        target->node->is_default = true;
    const struct node *inactive = node_find(annotation, "inactive");
    const struct node *origin = node_find(annotation, "origin");
    struct node *annotated = target                ? target->node
                             : annotation->name[1] ? NULL
                                                   : annotation->parent;
    if (annotated && inactive && !text_equal(inactive->text, "false"))
        annotated->is_inactive = true;
    if (annotated && origin && text_equal(origin->space, "ietf-origin"))
        node_set_origin(annotated, origin->text);
    parser->document->has_metadata = true;
    return !operation ||
           document_refuse_operation(operation->text, operation->start, parser->error);
}

static bool close_object(struct parser *parser, struct node *object, size_t first_member)
{
    struct member *members = parser->members.at + first_member;
    size_t count = parser->members.count - first_member;
    parser->members.count = first_member;
    sort_items(members, count, sizeof *members, by_name);
    for (size_t i = 1; i < count; i++)
        if (text_equal(members[i - 1].name, members[i].name))
            return syntax_error_set(parser->error, MAX(members[i - 1].offset, members[i].offset),
                                    "merge the two: programs differ on which of them counts",
                                    "the member '%.80s' appears twice in one object",
                                    members[i].name);
    for (struct node *child = node_take_children(object), *next; child; child = next) {
        next = child->next;
        if (child->name[0] != '@')
            node_append(object, child);
        else if (!apply_annotation(parser, child, members, count))
            return false;
    }
    return true;
}

static bool parse_object(struct parser *parser, struct node *node, size_t depth)
{
    size_t first_member = parser->members.count;
    bool valid = true;
    node->shape = SHAPE_OBJECT;
    if (take(parser, '}'))
        return true;
    do
        valid = parse_member(parser, node, depth);
    while (more_items(parser, '}', &valid));
    return valid && close_object(parser, node, first_member);
}

static bool parse_value(struct parser *parser, struct node *node, size_t depth)
{
    char first = peek(parser);
    uint32_t start = offset(parser);
    bool nests = first == '{' || first == '[';
    bool valid = document_check_limits(parser->document, nests ? depth : 0, start, parser->error);
    if (valid && take(parser, '{')) {
        valid = parse_object(parser, node, depth);
    } else if (valid && take(parser, '[')) {
        node->shape = SHAPE_NESTED_ARRAY;
        valid = parse_array(parser, document_add(parser->document, node, ""), depth);
    } else if (valid && first == '"') {
        node->shape = SHAPE_STRING;
        valid = parse_string(parser, &node->text);
    } else if (valid) {
        valid = parse_word(parser, node);
    }
    uint32_t delimiter = nests || first == '"';
    node->end = offset(parser);
    node->content_start = start + delimiter;
    node->content_end = node->end - delimiter;
    return valid;
}

static bool parse_one(struct parser *parser)
{
    return parse_value(parser, &parser->document->root, 1) &&
           (!peek(parser) ||
            syntax_error_set(parser->error, offset(parser), "one file holds one JSON object",
                             "there is more text after the end of the JSON document"));
}

static bool parse_sequence(struct parser *parser, struct node *parent)
{
    bool valid = true;
    node_take_children(parent);
    while (valid && peek(parser)) {
        struct node *node = document_add(parser->document, parent, "");
        valid = take(parser, '[') ? parse_array(parser, node, 1) : parse_value(parser, node, 1);
    }
    return valid;
}

/* A sequence goes under `parent`. Only a text that fails is searched for habits, so they cost
 * strict JSON no time. */
static bool parse(struct document *document, struct node *parent, struct syntax_error *error)
{
    const char *text = document->source->text;
    struct parser parser = {.document = document, .text = text, .at = text, .error = error};
    document->encoding = ENCODING_JSON;
    bool valid = parent ? parse_sequence(&parser, parent) : parse_one(&parser);
    vec_free(&parser.members);
    return valid || (!document->habits.written && document_tidy_json(document) &&
                     parse(document, parent, error));
}

bool document_parse_json(struct document *document, struct syntax_error *error)
{
    return parse(document, NULL, error);
}

bool document_parse_json_sequence(struct document *document, struct node *parent,
                                  struct syntax_error *error)
{
    return parse(document, parent, error);
}
