/* An IS-IS instance (RFC 9130). */
#include "base/text.h"
#include "read/yang/extract/keys.h"

enum { DEFAULT_METRIC = 10, DEFAULT_DISTANCE = 115, NARROW_MAX_METRIC = 63 };
enum { DEFAULT_LSP_MTU = 1492, DEFAULT_MAX_AREA_ADDRESSES = 3 };

static const char *const level_values[] = {"level-1/value", "level-2/value"};

static uint8_t read_levels(const struct node *parent)
{
    static const char *const types[] = {"", "level-1", "level-2", NULL};
    return (uint8_t)valid_choice(parent, "level-type", types, ALL_LEVELS);
}

/* A list that switches some family on leaves the others off. */
static uint8_t read_families(const struct node *parent)
{
    static const char *const names[] = {"ipv4", "ipv6", NULL};
    unsigned on = 0, off = 0;
    for (const struct node *entry = valid_child(parent, "address-families/address-family-list");
         entry; entry = valid_next(entry)) {
        unsigned bit = FAMILY_BIT(valid_choice(entry, "address-family", names, FAMILY_COUNT));
        *(valid_flag(entry, "enabled", true) ? &on : &off) |= bit & ALL_FAMILIES;
    }
    return (uint8_t)(on ? on : ALL_FAMILIES & ~off);
}

/* A topology is named after a RIB, whose family usually comes from a module that is not loaded. */
static void find_topologies(struct extractor *extractor, const struct node *isis,
                            const struct node *topologies[FAMILY_COUNT])
{
    for (struct node *entry = valid_child(isis, "topologies/topology"); entry;
         entry = valid_next(entry)) {
        const struct node *rib =
            valid_entry_named(extractor->routing, "ribs/rib", valid_text(entry, "name", ""));
        const struct node *family = node_find(rib, "address-family");
        if (!family || !valid_flag(entry, "enabled", true) || strstr(family->text, "multicast"))
            continue;
        const struct node **slot =
            &topologies[strstr(family->text, "ipv6") ? FAMILY_IPV6 : FAMILY_IPV4];
        if (*slot || !strstr(family->text, "ipv"))
            extract_unsimulated(
                extractor, entry,
                "IS-IS topologies other than IPv4 and IPv6 unicast are not simulated");
        else
            *slot = entry;
    }
}

static uint32_t read_metric(const struct node *metric, enum level level, uint32_t inherited)
{
    return valid_number(metric, level_values[level], valid_number(metric, "value", inherited));
}

/* A reply with all defaults (RFC 6243, 3.1) gives each interface a metric of 10, set or not. */
static uint32_t read_own_metric(struct extractor *extractor, const struct node *entry,
                                const struct node *metric, enum level level, uint32_t inherited)
{
    uint32_t own = read_metric(metric, level, inherited);
    if (own == DEFAULT_METRIC && inherited != own && !valid_child(metric, level_values[level]) &&
        valid_child(entry, "lsp-pacing-interval") && valid_child(entry, "hello-padding/enabled"))
        extract_unsimulated(extractor, valid_child(metric, "value"),
                            "the file spells out defaults, so a metric of 10 may not be meant to "
                            "override a more general one: it is simulated as doing so");
    return own;
}

static void read_metrics(struct extractor *extractor, const struct node *isis, struct node *entry,
                         const struct node *const topologies[FAMILY_COUNT], struct circuit *circuit)
{
    const struct node *own = valid_child(entry, "metric");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct node *topology = topologies[circuit->instance->multi_topology ? family : 0];
        const struct node *in_topology =
            topology
                ? valid_entry_named(entry, "topologies/topology", valid_text(topology, "name", ""))
                : NULL;
        /* An interface that lists topologies is in no others, but for the standard one. */
        if (family == FAMILY_IPV6 && circuit->instance->multi_topology && !in_topology &&
            valid_child(entry, "topologies/topology") && !circuit->interface->is_loopback)
            circuit->families &= (uint8_t)~FAMILY_BIT(FAMILY_IPV6);
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            uint32_t metric =
                read_metric(valid_child(isis, "default-metric"), level, DEFAULT_METRIC);
            metric = read_own_metric(extractor, entry, valid_child(topology, "default-metric"),
                                     level, metric);
            if (!own)
                metric = extract_auto_cost(extractor, isis, circuit, metric);
            metric = read_own_metric(extractor, entry, own, level, metric);
            metric = read_own_metric(extractor, entry, valid_child(in_topology, "metric"), level,
                                     metric);
            /* TLV 222, which the IPv6 topology uses, has no narrow form. */
            if (circuit->instance->metric_style[level] == METRIC_OLD_ONLY &&
                !(family == FAMILY_IPV6 && circuit->instance->multi_topology))
                metric = MIN(metric, NARROW_MAX_METRIC);
            circuit->metric[family][level] =
                extract_usable_metric(extractor, entry, circuit, metric);
        }
    }
}

static void read_metric_styles(struct extractor *extractor, const struct node *isis,
                               struct instance *instance)
{
    static const char *const styles[] = {"wide-only", "old-only", "both", NULL};
    /* RFC 9130: metric-type "only affects IPv4 metrics". */
    const struct node *type =
        instance->families & FAMILY_BIT(FAMILY_IPV4) ? valid_child(isis, "metric-type") : NULL;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const char *path = valid_child(type, level_values[level]) ? level_values[level] : "value";
        instance->metric_style[level] = valid_choice(type, path, styles, METRIC_WIDE_ONLY);
        if (instance->metric_style[level] == METRIC_OLD_ONLY &&
            (instance->levels & LEVEL_BIT(level)))
            instance->metric_style_place = extract_place(extractor, valid_child(type, path));
    }
}

static void read_identity(struct extractor *extractor, const struct node *isis,
                          struct instance *instance)
{
    const struct node *address = valid_child(isis, "area-address");
    instance->id = extract_lower_case(extractor, valid_text(isis, "system-id", NULL));
    instance->id_place = extract_place(extractor, valid_child(isis, "system-id"));
    array_init(&instance->area_addresses, extractor->arena, valid_count(address));
    for (; address; address = valid_next(address))
        *array_add(&instance->area_addresses) = extract_lower_case(extractor, address->value);
}

static void read_pdu_settings(const struct node *isis, struct instance *instance)
{
    uint32_t most = valid_number(isis, "maximum-area-addresses", 0); /* RFC 3719, 3.2: 0 is 3 */
    instance->max_area_addresses = (uint8_t)(most ? most : DEFAULT_MAX_AREA_ADDRESSES);
    instance->lsp_mtu = (uint16_t)valid_number(isis, "lsp-mtu", DEFAULT_LSP_MTU);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        instance->authenticates_lsps[level] =
            isis_credentials(valid_child(isis, "authentication"), level) != NULL;
}

static void read_hellos(struct extractor *extractor, const struct node *entry,
                        struct circuit *circuit)
{
    const struct node *authentication = valid_child(entry, "hello-authentication");
    circuit->is_authenticated |= holds_key(authentication);
    circuit->pads_hellos = valid_flag(entry, "hello-padding/enabled", true);
    for (enum level level = 0; authentication && level < LEVEL_COUNT; level++)
        circuit->hello_keys[level] = extract_isis_keys(extractor, authentication, level);
}

void extract_isis(struct extractor *extractor, struct node *isis, struct instance *instance)
{
    const struct node *topologies[FAMILY_COUNT] = {0};
    struct node *timeout = valid_child(isis, "overload-max-metric/timeout");
    find_topologies(extractor, isis, topologies);
    instance->multi_topology = topologies[FAMILY_IPV6] != NULL;
    instance->levels = read_levels(isis);
    instance->families = read_families(isis);
    instance->distance = (uint8_t)valid_number(
        isis, "preference/default", valid_number(isis, "preference/internal", DEFAULT_DISTANCE));
    instance->overloaded = valid_flag(isis, "overload/status", false);
    instance->max_metric = timeout && text_equal(timeout->value, "infinity");
    if (timeout && !instance->max_metric && !text_equal(timeout->value, "not-set"))
        extract_unsimulated(extractor, timeout,
                            "overload-max-metric is simulated as it is after its timeout");
    read_identity(extractor, isis, instance);
    read_pdu_settings(isis, instance);
    read_metric_styles(extractor, isis, instance);

    struct node *entry = valid_child(isis, "interfaces/interface");
    array_init(&instance->circuits, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        struct circuit *circuit = extract_circuit(extractor, entry, instance);
        if (!circuit)
            continue;
        if (circuit->type == CIRCUIT_UNSPECIFIED)
            circuit->type = CIRCUIT_BROADCAST;
        read_hellos(extractor, entry, circuit);
        circuit->levels &= read_levels(entry);
        circuit->families &= read_families(entry);
        read_metrics(extractor, isis, entry, topologies, circuit);
    }
}
