/* The values that IS-IS and OSPF encode alike. */
#include "read/dump/wire/decode.h"

#include <ctype.h>

bool wire_parse_hex(struct arena *arena, const char *text, struct cursor *bytes)
{
    text += strncmp(text, "0x", 2) == 0 ? 2 : 0;
    size_t length = strlen(text);
    uint8_t *at = arena_alloc(arena, length / 2 + 1, 1);
    for (size_t i = 0; i < length; i++) {
        if (!isxdigit((unsigned char)text[i]))
            return false;
        int digit = text[i] <= '9' ? text[i] - '0' : (text[i] | 0x20) - 'a' + 10;
        at[i / 2] = (uint8_t)(at[i / 2] << 4 | digit);
    }
    *bytes = (struct cursor){.at = at, .left = length / 2};
    return length % 2 == 0;
}

/* RFC 8667, 2.1.1.1 and RFC 8665, 5: a SID with only one of the flags is invalid. */
bool wire_sid_value(struct cursor *value, uint32_t v_and_l, struct sid_fields *sid)
{
    uint32_t flags = sid->flags & v_and_l;
    if (flags && flags != v_and_l)
        cursor_fail(value);
    sid->value = flags ? cursor_number(value, 3) & LABEL_MAX : cursor_number(value, 4);
    return !value->has_failed;
}

void wire_algorithms(struct dump_lsp *lsp, struct cursor value)
{
    if (lsp->algorithms.count) /* the first list counts */
        return;
    while (value.left)
        vec_push(&lsp->algorithms, (uint8_t)cursor_number(&value, 1));
}

void wire_msd(struct dump_number *msd, struct cursor value)
{
    while (value.left >= 2) {
        uint32_t type = cursor_number(&value, 1), depth = cursor_number(&value, 1);
        if (type == MSD_LABEL_IMPOSITION && !msd->is_known)
            *msd = dump_known(depth);
    }
}

static void take_colours(dump_bits *colours, struct cursor value)
{
    for (size_t position = 0; value.left; position++)
        dump_add_colours(colours, position, cursor_number(&value, 4));
}

void wire_srlgs(dump_bits *srlgs, struct cursor value)
{
    while (value.left) {
        uint32_t srlg = cursor_number(&value, 4);
        if (!value.has_failed)
            vec_push(srlgs, srlg);
    }
}

static void take_definition_flags(struct dump_flex_algo *definition, struct cursor value)
{
    enum { M = 0x80 };
    uint32_t first = value.left ? cursor_number(&value, 1) : 0;
    definition->prefix_metric = first & M;
    definition->has_other_constraints |= (first & ~(uint32_t)M) != 0;
    while (value.left)
        definition->has_other_constraints |= cursor_number(&value, 1) != 0;
}

/* RFC 9350, 5 to 7. */
void wire_flex_algo(const struct decoder *decoder, enum tlv_layout layout, struct cursor value)
{
    enum { EXCLUDE_ANY = 1, INCLUDE_ANY, INCLUDE_ALL, FLAGS, EXCLUDE_SRLG };
    struct dump_flex_algo definition = {.offset = (uint32_t)decoder->offset};
    definition.algorithm = (uint8_t)cursor_number(&value, 1);
    definition.metric_type = (uint8_t)cursor_number(&value, 1);
    definition.calculation_type = (uint8_t)cursor_number(&value, 1);
    definition.priority = (uint8_t)cursor_number(&value, 1);
    if (value.has_failed)
        return;
    for (struct tlv sub; cursor_next_tlv(&value, layout, &sub);) {
        if (sub.type == EXCLUDE_ANY)
            take_colours(&definition.exclude_any, sub.value);
        else if (sub.type == INCLUDE_ANY)
            take_colours(&definition.include_any, sub.value);
        else if (sub.type == INCLUDE_ALL)
            take_colours(&definition.include_all, sub.value);
        else if (sub.type == FLAGS)
            take_definition_flags(&definition, sub.value);
        else if (sub.type == EXCLUDE_SRLG)
            wire_srlgs(&definition.exclude_srlgs, sub.value);
        else
            definition.has_other_constraints = true;
    }
    definition.has_other_constraints |= value.has_failed;
    vec_push(&decoder->lsp->flex_algos, definition);
}

/* It is sent as an IEEE float, in bytes a second. */
static uint64_t take_kilobits(struct cursor *value)
{
    uint32_t bits = cursor_number(value, 4);
    float bytes;
    memcpy(&bytes, &bits, sizeof bytes);
    return bytes > 0 && bytes < 1e18F ? (uint64_t)((double)bytes / 125 + 0.5) : 0;
}

static void take_metric(struct dump_number *metric, struct cursor *value, size_t size)
{
    uint32_t number = cursor_number(value, size);
    if (!value->has_failed)
        *metric = dump_known(number);
}

void wire_link_attribute(struct dump_link_attributes *attributes,
                         const struct attribute_types *types, struct tlv tlv)
{
    if (tlv.type == types->admin_group || tlv.type == types->extended_admin_group) {
        take_colours(&attributes->admin_groups, tlv.value);
    } else if (tlv.type == types->bandwidth) {
        attributes->kilobits = take_kilobits(&tlv.value);
    } else if (tlv.type == types->te_metric) {
        take_metric(&attributes->te_metric, &tlv.value, tlv.value.left == 3 ? 3 : 4);
    } else if (tlv.type == types->min_max_delay) {
        cursor_take(&tlv.value, 1); /* the anomalous bit */
        take_metric(&attributes->min_delay, &tlv.value, 3);
    } else {
        return;
    }
    attributes->is_present = true;
}

enum application_match wire_applications(struct cursor *value, size_t standard_size,
                                         size_t user_size)
{
    struct cursor standard = cursor_take(value, standard_size);
    cursor_take(value, user_size);
    if (value->has_failed)
        return FOR_OTHERS;
    if (!standard_size)
        return user_size ? FOR_OTHERS : FOR_ALL;
    return cursor_number(&standard, 1) & APPLICATION_FLEX_ALGO ? FOR_FLEX_ALGO : FOR_OTHERS;
}

bool wire_choose_application(struct dump_link *link, enum application_match match,
                             enum application_match *best)
{
    if (match == FOR_OTHERS || match < *best)
        return false;
    if (match > *best) {
        vec_free(&link->flex_algo.admin_groups);
        link->flex_algo = (struct dump_link_attributes){0};
        link->flex_algo_uses_te = false;
    }
    *best = match;
    return true;
}
