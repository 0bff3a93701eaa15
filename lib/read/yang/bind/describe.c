/* Says in an operator's words what a type allows. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

#include <inttypes.h>

enum { MOST_LISTED = 8 };

/* A compiled type has lost its name, and its patterns would tell an operator nothing. So it is
 * known by the first of these that it accepts. */
static const struct {
    const char *example, *also, *words;
} known_forms[] = {
    {"192.0.2.0/24", "2001:db8::/32", "a prefix such as 192.0.2.1/32 or 2001:db8::1/128"},
    {"192.0.2.1", "2001:db8::1", "an IP address such as 192.0.2.1 or 2001:db8::1"},
    {"192.0.2.1", NULL, "four numbers from 0 to 255 with dots between, such as 192.0.2.1"},
    {"2001:db8::1", NULL, "an IPv6 address without a length, such as 2001:db8::1"},
    {"0000.0000.0001", NULL, "a system ID such as 0000.0000.0001"},
    {"49.0001", NULL, "an area address such as 49.0001"},
    {"2026-01-31T12:00:00Z", NULL, "a date and time such as 2026-01-31T12:00:00Z"},
    {"00:00:5e:00:53:01", NULL, "pairs of hex digits with colons between, such as 00:5e:53"},
};

static bool accepts(const struct lysc_node *leaf, const char *text)
{
    LY_ERR result = lyd_value_validate(NULL, leaf, text, strlen(text), NULL, NULL, NULL);
    return result == LY_SUCCESS || result == LY_EINCOMPLETE;
}

static const char *known_form(const struct lysc_node *leaf)
{
    if (accepts(leaf, "any text!"))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(known_forms); i++)
        if (accepts(leaf, known_forms[i].example) &&
            (!known_forms[i].also || accepts(leaf, known_forms[i].also)))
            return known_forms[i].words;
    return NULL;
}

static void add_ranges(struct buffer *out, const struct lysc_range *range, bool is_signed)
{
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(range->parts); i++) {
        const struct lysc_range_part *part = &range->parts[i];
        buffer_add_text(out, i ? " or from " : " from ");
        if (is_signed)
            buffer_printf(out, "%" PRId64 " to %" PRId64, part->min_64, part->max_64);
        else
            buffer_printf(out, "%" PRIu64 " to %" PRIu64, part->min_u64, part->max_u64);
    }
}

static void add_integer(struct buffer *out, const struct lysc_type *type)
{
    const struct lysc_range *range = ((const struct lysc_type_num *)type)->range;
    bool is_signed = type->basetype >= LY_TYPE_INT8;
    unsigned bits = 8U << (type->basetype - (is_signed ? LY_TYPE_INT8 : LY_TYPE_UINT8));
    uint64_t most = UINT64_MAX >> (64 - bits + is_signed);
    buffer_add_text(out, "a whole number");
    if (range)
        add_ranges(out, range, is_signed);
    else
        buffer_printf(out, " from %s%" PRIu64 " to %" PRIu64, is_signed ? "-" : "",
                      is_signed ? most + 1 : 0, most);
}

static void add_choice(struct buffer *out, size_t position, size_t count, const char *name)
{
    if (position < MOST_LISTED)
        buffer_printf(out, "%s%s",
                      position == 0           ? ""
                      : position + 1 == count ? " or "
                                              : ", ",
                      name);
    else if (position == MOST_LISTED)
        buffer_printf(out, " or one of %zu more", count - MOST_LISTED);
}

static void add_identities(struct buffer *out, const struct lysc_ident *base)
{
    /* A base with one child is a heading: the choice is further down. */
    while (LY_ARRAY_COUNT(base->derived) == 1 && base->derived[0]->derived)
        base = base->derived[0];
    size_t count = LY_ARRAY_COUNT(base->derived);
    if (text_equal(base->name, "iana-interface-type")) {
        buffer_add_text(out,
                        "an iana-if-type identity, such as ethernetCsmacd or softwareLoopback");
        return;
    }
    for (size_t i = 0; i < count; i++)
        add_choice(out, i, count, base->derived[i]->name);
    if (!count)
        buffer_printf(out, "an identity derived from %s", base->name);
}

static void add_string(struct buffer *out, const struct lysc_type_str *type)
{
    buffer_add_text(out, "text");
    if (type->length) {
        buffer_add_text(out, " of a length");
        add_ranges(out, type->length, false);
    }
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(type->patterns); i++)
        buffer_printf(out, " %s %s %s", i ? "and" : "that",
                      type->patterns[i]->inverted ? "does not match" : "matches",
                      type->patterns[i]->expr);
    if (!type->length && !type->patterns)
        buffer_add_text(out, " without control characters");
}

static void add_type(struct buffer *out, const struct lysc_type *type)
{
    LY_DATA_TYPE kind = type->basetype;
    if ((kind >= LY_TYPE_UINT8 && kind <= LY_TYPE_UINT64) || kind >= LY_TYPE_INT8) {
        add_integer(out, type);
    } else if (kind == LY_TYPE_ENUM) {
        const struct lysc_type_bitenum_item *items = ((const struct lysc_type_enum *)type)->enums;
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(items); i++)
            add_choice(out, i, LY_ARRAY_COUNT(items), items[i].name);
    } else if (kind == LY_TYPE_UNION) {
        struct lysc_type **members = ((const struct lysc_type_union *)type)->types;
        for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(members); i++) {
            buffer_add_text(out, i ? ", or " : "");
            add_type(out, members[i]);
        }
    } else if (kind == LY_TYPE_IDENT) {
        add_identities(out, ((const struct lysc_type_identityref *)type)->bases[0]);
    } else if (kind == LY_TYPE_STRING) {
        add_string(out, (const struct lysc_type_str *)type);
    } else {
        buffer_add_text(out, kind == LY_TYPE_BOOL    ? "true or false"
                             : kind == LY_TYPE_EMPTY ? "empty ([null] in JSON)"
                             : kind == LY_TYPE_DEC64 ? "a decimal number in its range"
                             : kind == LY_TYPE_BITS  ? "a list of its flags"
                                                     : "a value of its type");
    }
}

const char *bind_describe_type(struct binder *binder, const struct lysc_node *leaf)
{
    const struct lysc_type *type = schema_type(leaf);
    bool is_text = type->basetype == LY_TYPE_STRING || type->basetype == LY_TYPE_UNION;
    const char *form = is_text ? known_form(leaf) : NULL;
    if (form)
        return form;
    struct buffer text = {0};
    add_type(&text, type);
    return buffer_finish(&text, binder->document->arena);
}
