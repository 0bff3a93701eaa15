/* A leaf's value: libyang's verdict on it, and whether JSON wrote it in the right form. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

#include <strings.h>

static bool is_free_text(const struct lysc_type *type)
{
    return type->basetype == LY_TYPE_STRING && !((const struct lysc_type_str *)type)->patterns;
}

static const char *trimmed(struct arena *arena, const char *text)
{
    while (text_is_space(*text))
        text++;
    size_t length = strlen(text);
    while (length && text_is_space(text[length - 1]))
        length--;
    return text[length] ? arena_strndup(arena, text, length) : text;
}

/* RFC 7950, 9.4. libyang checks this only in its own parsers. */
static bool has_control_character(const char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text < ' ' && !text_is_space(*text))
            return true;
    return false;
}

static bool take_value(struct binder *binder, struct node *node, const char *text)
{
    struct schema_notes *notes = schemas_notes(binder->schemas, node->schema);
    if (notes->accepted_type && text_equal(notes->accepted, text)) {
        node->type = notes->accepted_type;
        node->value = text;
        return true;
    }
    if (has_control_character(text))
        return false;
    node->type = schema_type(node->schema);
    if (is_free_text(node->type) && !((const struct lysc_type_str *)node->type)->length) {
        node->value = text;
        return true;
    }
    const char *canonical = NULL;
    size_t length = strlen(text);
    LY_ERR result =
        lyd_value_validate(NULL, node->schema, text, length, NULL, &node->type, &canonical);
    if ((result != LY_SUCCESS && result != LY_EINCOMPLETE) || !canonical)
        return false;
    bool unchanged = text_equal(canonical, text);
    node->value = unchanged ? text : arena_strdup(binder->document->arena, canonical);
    lydict_remove(binder->schemas->context, canonical);
    if (unchanged && length < sizeof notes->accepted) {
        memcpy(notes->accepted, text, length + 1);
        notes->accepted_type = node->type;
    }
    return true;
}

/* RFC 7951, 6. */
enum shape bind_json_shape(const struct lysc_type *type)
{
    switch (type->basetype) {
    case LY_TYPE_UINT8:
    case LY_TYPE_UINT16:
    case LY_TYPE_UINT32:
    case LY_TYPE_INT8:
    case LY_TYPE_INT16:
    case LY_TYPE_INT32:
        return SHAPE_NUMBER;
    case LY_TYPE_BOOL:
        return SHAPE_BOOLEAN;
    case LY_TYPE_EMPTY:
        return SHAPE_NULL;
    default:
        return SHAPE_STRING;
    }
}

/* A program may have rewritten a name such as 1.10 or 1e3; a type with a pattern would notice. */
static bool is_plain_number(const struct node *node)
{
    return node->shape == SHAPE_NUMBER && !(is_free_text(node->type) && strpbrk(node->text, ".eE"));
}

static void check_json_shape(struct binder *binder, struct node *node)
{
    enum shape wanted = bind_json_shape(node->type);
    bool is_long = node->type->basetype == LY_TYPE_UINT64 || node->type->basetype == LY_TYPE_INT64;
    if (node->shape == SHAPE_ELEMENT || node->shape == wanted)
        return;
    if (wanted == SHAPE_NUMBER && node->shape == SHAPE_STRING)
        bind_lenient(binder, node, LENIENT_QUOTED_NUMBER);
    else if (wanted == SHAPE_BOOLEAN && node->shape == SHAPE_STRING)
        bind_lenient(binder, node, LENIENT_QUOTED_BOOLEAN);
    else if (is_long && node->shape == SHAPE_NUMBER)
        bind_lenient(binder, node, LENIENT_BARE_LONG_NUMBER);
    else if (wanted == SHAPE_STRING && is_plain_number(node))
        bind_lenient(binder, node, LENIENT_BARE_STRING);
    else
        bind_value_error(binder, node, "%s is %s, which must be written %s", node->schema->name,
                         bind_quote_value(binder, node),
                         wanted == SHAPE_STRING ? "in quotes"
                         : wanted == SHAPE_NULL ? "as [null]"
                                                : "without quotes");
}

/* The type's identityref, or the first among a union's. */
static const struct lysc_type *identity_type(const struct lysc_type *type)
{
    if (type->basetype != LY_TYPE_UNION)
        return type->basetype == LY_TYPE_IDENT ? type : NULL;
    struct lysc_type **members = ((const struct lysc_type_union *)type)->types;
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(members); i++)
        if (members[i]->basetype == LY_TYPE_IDENT)
            return members[i];
    return NULL;
}

static void report_value(struct binder *binder, struct node *node, const struct lysc_type *type)
{
    struct suggestion suggestion = {.typed = node->text};
    if (type->basetype == LY_TYPE_ENUM) {
        const struct lysc_type_bitenum_item *items = ((const struct lysc_type_enum *)type)->enums;
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(items); i++)
            suggestion_offer(&suggestion, items[i].name);
    }
    struct finding *finding =
        bind_value_error(binder, node, "%s is %s, but must be %s", node->schema->name,
                         node->shape == SHAPE_NULL ? "null"
                         : *node->text             ? bind_quote_value(binder, node)
                                                   : "empty",
                         bind_describe_type(binder, node->schema));
    if (suggestion.best)
        finding->hint = findings_text(binder->findings, "did you mean '%s'?", suggestion.best);
    else if (text_width(node->text, strlen(node->text)) < strlen(node->text))
        finding->hint = "it holds a character outside ASCII, which may be invisible";
}

/* The text to validate, where JSON has "True" or 100.0. */
static const char *respell(struct binder *binder, struct node *node, const struct lysc_type *type)
{
    enum shape wanted = bind_json_shape(type);
    const char *text = node->text;
    if (wanted == SHAPE_BOOLEAN && node->shape == SHAPE_STRING)
        return strcasecmp(text, "true") == 0    ? "true"
               : strcasecmp(text, "false") == 0 ? "false"
                                                : text;
    if (!node->has_point)
        return text;
    node->text = arena_printf(binder->document->arena, "%s.0", text);
    if (wanted != SHAPE_NUMBER)
        return node->text;
    bind_lenient(binder, node, LENIENT_DECIMAL_POINT);
    return text;
}

void bind_value(struct binder *binder, struct node *node)
{
    const struct lysc_type *type = schema_type(node->schema), *identity = identity_type(type);
    if (!is_free_text(type))
        node->text = trimmed(binder->document->arena, node->text);
    const char *text = respell(binder, node, type);
    bool is_null = node->shape == SHAPE_NULL;
    if (is_null && node->in_array && type->basetype == LY_TYPE_EMPTY) {
        text = "";
        is_null = false;
    }

    /* In a union, a value is an identity only if no other member takes it. */
    bool accepted = !is_null && type != identity && take_value(binder, node, text) &&
                    node->type->basetype != LY_TYPE_IDENT;
    if (!accepted && identity && !is_null && (type == identity || *text > '9')) {
        node->value = NULL;
        text = bind_identity(binder, node, identity, text);
        if (!text)
            return;
        accepted = take_value(binder, node, text);
    }
    if (accepted)
        check_json_shape(binder, node);
    else if (type->basetype == LY_TYPE_INST)
        node->is_foreign = true;
    else
        report_value(binder, node, type);
}
