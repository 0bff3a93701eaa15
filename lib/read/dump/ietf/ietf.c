/* Finds the databases, and reads what both protocols' modules write alike. */
#include "read/dump/ietf/ietf.h"

#include "base/text.h"
#include "read/dump/text.h"

#define PROTOCOLS "routing/control-plane-protocols/control-plane-protocol"

static uint32_t flag_of(const char *identity, const char *names)
{
    size_t length = strcspn(identity, "-");
    for (uint32_t bit = 0x80; *names;) {
        size_t name_length = strcspn(names, " ,");
        if (name_length == length && strncmp(names, identity, length) == 0)
            return bit;
        names += name_length;
        bit >>= *names == ',';
        names += *names != '\0';
    }
    return 0;
}

uint32_t ietf_flags(const struct node *container, const char *names)
{
    uint32_t flags = 0;
    for (const struct node *flag = container ? container->first : NULL; flag; flag = flag->next)
        flags |= *dump_node_identity(flag) ? flag_of(dump_node_identity(flag), names) : 0;
    return flags;
}

uint32_t ietf_algorithm(const struct node *node)
{
    const char *identity = dump_node_identity(node);
    struct dump_word digits = {identity, strlen(identity)};
    uint32_t number;
    if (dump_word_next_number(&digits, &number))
        return number;
    return strstr(identity, "strict-spf") ? ALGORITHM_STRICT_SPF : ALGORITHM_SPF;
}

bool ietf_read_sid(const struct node *entry, uint32_t flags, uint32_t v_and_l,
                   struct sid_fields *sid)
{
    const struct node *label = dump_node(entry, "label-value"),
                      *value = label ? label : dump_node(entry, "index-value");
    value = value ? value : dump_node(entry, "sid");
    if (!dump_node_number(value).is_known)
        return false;
    *sid = (struct sid_fields){flags | (label ? v_and_l : 0),
                               dump_node_number(value).value,
                               ietf_algorithm(dump_node(entry, "algorithm")),
                               dump_node_value(entry, "weight"),
                               .mt_id = dump_node_value(entry, "mt-id"),
                               .offset = value->start};
    return true;
}

void ietf_read_ranges(struct dump_lsp *lsp, enum block_kind kind, const struct node *first)
{
    for (const struct node *range = first; range; range = dump_node_next(range)) {
        const struct node *holder = dump_node(range, "sid-sub-tlv");
        struct sid_fields label;
        if (ietf_read_sid(holder ? holder : range, 0, 0, &label))
            dump_add_range(lsp, kind,
                           (struct dump_range){label.value, dump_node_value(range, "range-size"),
                                               (uint32_t)label.offset});
    }
}

void ietf_read_algorithms(struct dump_lsp *lsp, const struct node *first)
{
    for (const struct node *algorithm = first; algorithm; algorithm = dump_node_next(algorithm))
        vec_push(&lsp->algorithms, (uint8_t)ietf_algorithm(algorithm));
}

void ietf_read_msd(struct dump_number *msd, const struct node *first)
{
    for (const struct node *entry = first; entry; entry = dump_node_next(entry))
        if (dump_node_value(entry, "msd-type") == MSD_LABEL_IMPOSITION ||
            text_starts_with(dump_node_identity(dump_node(entry, "msd-type")), "base-mpls"))
            *msd = dump_node_number(dump_node(entry, "msd-value"));
}

static bool has_database(const struct node *protocol)
{
    FOR_EACH_NODE(level, protocol, "isis/database/levels") {
        if (dump_node(level, "lsp"))
            return true;
    }
    FOR_EACH_NODE(area, protocol, "ospf/areas/area") {
        if (dump_node(area, "database/area-scope-lsa-type/area-scope-lsas"))
            return true;
    }
    return false;
}

static bool recognises(const struct document *document)
{
    FOR_EACH_NODE(protocol, &document->root, PROTOCOLS) {
        if (has_database(protocol))
            return true;
    }
    return false;
}

/* State data has the keys of lists and a router's IDs, but none of these. */
static bool has_settings(const struct node *parent)
{
    static const char *const settings[] = {
        "enabled", "srgb",   "srlb",           "bindings",   "ipv4",          "ipv6", "passive",
        "cost",    "metric", "interface-type", "level-type", "protocol-srgb", NULL};
    static const char *const state[] = {"database",  "local-rib",   "ribs",         "sid-db",
                                        "neighbors", "adjacencies", "fast-reroute", NULL};
    for (const struct node *node = parent->first; node; node = node->next)
        if (text_is_one_of(node->name, settings) ||
            (!text_is_one_of(node->name, state) && has_settings(node)))
            return true;
    return false;
}

bool ietf_is_only_a_dump(const struct document *document)
{
    return recognises(document) && !has_settings(&document->root);
}

static bool read_databases(struct dump *dump, const struct document *document,
                           struct syntax_error *error)
{
    (void)error;
    FOR_EACH_NODE(protocol, &document->root, PROTOCOLS) {
        const char *instance = dump_node_text(dump, dump_node(protocol, "name"));
        if (has_database(protocol) && dump_node_has(dump_node(protocol, "type"), "ospfv3"))
            dump_add_gap(dump, protocol->start, NULL, "the OSPFv3 database is not read");
        ietf_read_isis(dump, dump_node(protocol, "isis"), instance);
        ietf_read_ospf(dump, dump_node(protocol, "ospf"), instance);
    }
    dump_add_unread_definitions(dump);
    return true;
}

const struct dump_reader ietf_dump_reader = {
    .recognises_document = recognises,
    .read_document = read_databases,
    .command = "a get of /routing/control-plane-protocols, with the SR modules",
};
