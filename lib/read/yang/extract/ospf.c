/* An OSPFv2 or OSPFv3 instance (RFC 9129). */
#include "base/text.h"
#include "read/yang/extract/keys.h"

enum { DEFAULT_DISTANCE = 110 };

static void read_circuit(struct extractor *extractor, const struct node *ospf, struct node *entry,
                         const struct area *area, struct instance *instance)
{
    struct circuit *circuit = extract_circuit(extractor, entry, instance);
    if (!circuit)
        return;
    circuit->area = area;
    circuit->is_authenticated |= holds_key(valid_child(entry, "authentication"));
    circuit->hello_keys[LEVEL_2] =
        extract_ospf_keys(extractor, valid_child(entry, "authentication"));
    circuit->ignores_mtu = valid_flag(entry, "mtu-ignore", false);
    circuit->declines_election = valid_number(entry, "priority", 1) == 0;
    circuit->hello_interval = (uint16_t)valid_number(entry, "hello-interval", 0);
    circuit->dead_interval = (uint16_t)valid_number(entry, "dead-interval", 0);
    circuit->ospf_instance_id = (uint8_t)valid_number(entry, "instance-id", 0);
    circuit->hides_prefixes = valid_flag(entry, "prefix-suppression", false);
    uint32_t cost = circuit->interface->is_loopback ? 0 : extractor->ospf_default_cost;
    cost = valid_child(entry, "cost") ? valid_number(entry, "cost", 0)
                                      : extract_auto_cost(extractor, ospf, circuit, cost);
    cost = extract_usable_metric(extractor, entry, circuit, cost);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        circuit->metric[family][LEVEL_1] = circuit->metric[family][LEVEL_2] = cost;
    extract_unsimulated(extractor, valid_child(entry, "multi-areas"),
                        "OSPF multi-area adjacencies are not simulated");
    extract_unsimulated(extractor, valid_child(entry, "static-neighbors"),
                        "OSPF static neighbours and their costs are not simulated: all routers on "
                        "the subnet are taken to be neighbours");
}

static void read_area(struct extractor *extractor, const struct node *entry, struct prefix id,
                      struct area *area)
{
    static const char *const types[] = {"ietf-ospf:normal-area", "ietf-ospf:stub-area",
                                        "ietf-ospf:nssa-area", NULL};
    *area = (struct area){.id = (uint32_t)(id.high >> 32),
                          .type = valid_choice(entry, "area-type", types, AREA_NORMAL),
                          .sr_enabled = valid_child(entry, "segment-routing") != NULL,
                          .no_summaries = !valid_flag(entry, "summary", true),
                          .place = extract_place(extractor, valid_child(entry, "area-id"))};
    const struct node *range = valid_child(entry, "ranges/range");
    array_init(&area->ranges, extractor->arena, valid_count(range));
    for (; range; range = valid_next(range))
        area->ranges.count += valid_prefix(range, "prefix", &area->ranges.at[area->ranges.count]);
    extract_unsimulated(extractor, valid_child(entry, "virtual-links"),
                        "OSPF virtual links are not simulated");
    extract_unsimulated(extractor, valid_child(entry, "sham-links"),
                        "OSPF sham links are not simulated");
}

static void read_areas(struct extractor *extractor, const struct node *ospf,
                       struct instance *instance)
{
    const struct node *first = valid_child(ospf, "areas/area");
    size_t circuit_count = 0;
    for (const struct node *entry = first; entry; entry = valid_next(entry))
        circuit_count += valid_count(valid_child(entry, "interfaces/interface"));
    array_init(&instance->areas, extractor->arena, valid_count(first));
    array_init(&instance->circuits, extractor->arena, circuit_count);
    for (const struct node *entry = first; entry; entry = valid_next(entry)) {
        struct prefix id;
        if (!valid_prefix(entry, "area-id", &id))
            continue;
        struct area *area = array_add(&instance->areas);
        read_area(extractor, entry, id, area);
        for (struct node *interface = valid_child(entry, "interfaces/interface"); interface;
             interface = valid_next(interface))
            read_circuit(extractor, ospf, interface, area, instance);
    }
}

void extract_ospf(struct extractor *extractor, struct node *ospf, struct instance *instance)
{
    const struct node *preference = valid_child(ospf, "preference");
    struct node *id = valid_child(ospf, "explicit-router-id");
    bool is_ipv6 = instance->protocol == PROTOCOL_OSPFV3 &&
                   !text_equal(valid_text(ospf, "address-family", ""), "ipv4");
    uint32_t distance = valid_number(preference, "all", DEFAULT_DISTANCE);
    distance = valid_number(preference, "internal", distance);
    instance->distance = (uint8_t)valid_number(preference, "intra-area", distance);
    instance->id = id ? extract_text(extractor, id->value) : extractor->router->router_id;
    instance->id_place = id ? extract_place(extractor, id) : extractor->router->router_id_place;
    instance->levels = ALL_LEVELS;
    instance->families = (uint8_t)FAMILY_BIT(is_ipv6 ? FAMILY_IPV6 : FAMILY_IPV4);
    instance->max_metric = valid_child(ospf, "stub-router/always") != NULL;
    extract_unsimulated(extractor, valid_child(ospf, "topologies"),
                        "OSPF multi-topology routing is not simulated");
    extract_unsimulated(extractor, valid_child(preference, "inter-area"),
                        "OSPF's intra-area preference is used for inter-area routes too");
    read_areas(extractor, ospf, instance);
}
