/* Links' attributes and the definitions of flexible algorithms. Beside ietf-isis, they are in the
 * drafts ietf-isis-link-attr and ietf-isis-flex-algo. */
#include "model/te.h"
#include "read/dump/ietf/ietf.h"
#include "read/dump/scan.h"

#include <ctype.h>

/* How a module writes a mask of administrative groups. */
enum mask_type { MASK_NUMBER, MASK_HEX_STRING };

/* Unknown if it has more than 32 bits. */
static struct dump_number mask_of(const struct node *node, enum mask_type type)
{
    if (!node || type == MASK_NUMBER || node->shape == SHAPE_NUMBER)
        return dump_node_number(node);
    char digits[sizeof "ffffffff"] = "";
    size_t count = 0;
    for (const char *at = node->text; *at; at++) {
        if (!isxdigit((unsigned char)*at))
            continue;
        if (count + 1 == sizeof digits)
            return (struct dump_number){0};
        digits[count++] = *at;
    }
    return dump_known((uint32_t)strtoul(digits, NULL, 16));
}

static void read_attributes(struct dump_link_attributes *attributes, const struct node *entry,
                            enum mask_type type)
{
    const struct node *bandwidth = dump_node(entry, "max-bandwidth");
    attributes->te_metric = dump_node_number(dump_node(entry, "te-metric"));
    attributes->min_delay =
        dump_node_number(dump_node(entry, "min-max-unidirectional-link-delay/min-value"));
    if (bandwidth) /* a float in hex, in bytes a second */
        attributes->kilobits = dump_word_kilobits(
            (struct dump_word){bandwidth->text, strlen(bandwidth->text)}, 8.0 / 1000);
    dump_add_colours(&attributes->admin_groups, 0,
                     mask_of(dump_node(entry, "admin-group"), type).value);
    attributes->is_present = attributes->te_metric.is_known || attributes->min_delay.is_known ||
                             attributes->kilobits || attributes->admin_groups.count;
}

/* RFC 9479, 4.2: attributes that name no application are for any that has none of its own. */
static const struct node *find_for_flex_algo(const struct node *link)
{
    const struct node *for_all = NULL;
    FOR_EACH_NODE(entry, link, "asla-sub-tlvs/asla-sub-tlv") {
        const struct node *standard = dump_node(entry, "sabm/sabm-bit"),
                          *users = dump_node(entry, "udabm");
        if (dump_node_has(standard, "flex-algo-app"))
            return entry;
        if (!for_all && !standard && !(users && users->first))
            for_all = entry;
    }
    return for_all;
}

void ietf_read_link_attributes(struct dump_link *link, const struct node *entry)
{
    const struct node *own = find_for_flex_algo(entry);
    read_attributes(&link->te, entry, MASK_NUMBER);
    read_attributes(&link->flex_algo, own, MASK_HEX_STRING);
    link->flex_algo_uses_te = dump_node_has(dump_node(own, "l-flag"), "true");
}

static uint8_t metric_type_of(const struct node *node)
{
    static const char *const identities[] = {"igp-metric", "min-unidirectional-link-delay",
                                             "te-default-metric", "bandwidth-metric"};
    for (size_t type = 0; type < COUNT_OF(identities); type++)
        if (dump_node_has(node, identities[type]))
            return (uint8_t)type;
    return METRIC_TYPE_FIRST_USER_DEFINED - 1; /* unassigned */
}

/* False beyond the first 32 colours: the draft does not say in which order their words come. */
static bool read_colours(dump_bits *colours, const struct node *sub_tlv, enum mask_type type)
{
    const struct node *first = dump_node(sub_tlv, "extended-admin-group");
    struct dump_number mask = mask_of(first, type);
    dump_add_colours(colours, 0, mask.value);
    return !first || (mask.is_known && !dump_node_next(first));
}

static void read_definition(struct dump_flex_algo *definition, const struct node *entry)
{
    definition->metric_type = metric_type_of(dump_node(entry, "metric-type"));
    definition->calculation_type = (uint8_t)ietf_algorithm(dump_node(entry, "calc-type"));
    definition->priority = (uint8_t)dump_node_value(entry, "priority");
    definition->prefix_metric =
        dump_node_has(dump_node(entry, "fad-flags-sub-tlv/fad-flags"), "m-flag");
    FOR_EACH_NODE(srlg, entry, "fa-ex-srlg-sub-tlv/srlgs") {
        vec_push(&definition->exclude_srlgs, dump_node_number(srlg).value);
    }
    definition->has_other_constraints =
        dump_node(entry, "unknown-tlvs/unknown-tlv") ||
        !read_colours(&definition->exclude_any, dump_node(entry, "fa-ex-ag-sub-tlv"),
                      MASK_HEX_STRING) ||
        !read_colours(&definition->include_any, dump_node(entry, "fa-in-any-ag-sub-tlv"),
                      MASK_NUMBER) ||
        !read_colours(&definition->include_all, dump_node(entry, "fa-in-all-ag-sub-tlv"),
                      MASK_NUMBER);
}

void ietf_read_definitions(struct dump_lsp *lsp, const struct node *capability)
{
    FOR_EACH_NODE(entry, capability, "fad-tlvs/fad-tlv") {
        read_definition(
            dump_add_definition(lsp, dump_node_value(entry, "algo-number"), entry->start), entry);
    }
}
