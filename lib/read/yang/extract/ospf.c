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
    circuit->is_authenticated |= holds_key(sound_child(entry, "authentication"));
    circuit->hello_keys[LEVEL_2] =
        extract_ospf_keys(extractor, sound_child(entry, "authentication"));
    circuit->ignores_mtu = sound_flag(entry, "mtu-ignore", false);
    circuit->declines_election = sound_number(entry, "priority", 1) == 0;
    circuit->hello_interval = (uint16_t)sound_number(entry, "hello-interval", 0);
    circuit->dead_interval = (uint16_t)sound_number(entry, "dead-interval", 0);
    circuit->ospf_instance_id = (uint8_t)sound_number(entry, "instance-id", 0);
    circuit->hides_prefixes = sound_flag(entry, "prefix-suppression", false);
    uint32_t cost = circuit->interface->is_loopback ? 0 : extractor->ospf_default_cost;
    cost = sound_child(entry, "cost") ? sound_number(entry, "cost", 0)
                                      : extract_auto_cost(extractor, ospf, circuit, cost);
    cost = extract_usable_metric(extractor, entry, circuit, cost);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        circuit->metric[family][LEVEL_1] = circuit->metric[family][LEVEL_2] = cost;
    extract_unsimulated(extractor, sound_child(entry, "multi-areas"),
                        "OSPF multi-area adjacencies are not simulated");
    extract_unsimulated(extractor, sound_child(entry, "static-neighbors"),
                        "OSPF static neighbours and their costs are not simulated: all routers on "
                        "the subnet are taken to be neighbours");
}

static void read_area(struct extractor *extractor, const struct node *entry, struct prefix id,
                      struct area *area)
{
    static const char *const types[] = {"ietf-ospf:normal-area", "ietf-ospf:stub-area",
                                        "ietf-ospf:nssa-area", NULL};
    *area = (struct area){.id = (uint32_t)(id.high >> 32),
                          .type = sound_choice(entry, "area-type", types, AREA_NORMAL),
                          .sr_enabled = sound_child(entry, "segment-routing") != NULL,
                          .no_summaries = !sound_flag(entry, "summary", true),
                          .place = extract_place(extractor, sound_child(entry, "area-id"))};
    const struct node *range = sound_child(entry, "ranges/range");
    array_init(&area->ranges, extractor->arena, sound_count(range));
    for (; range; range = sound_next(range))
        area->ranges.count += sound_prefix(range, "prefix", &area->ranges.at[area->ranges.count]);
    extract_unsimulated(extractor, sound_child(entry, "virtual-links"),
                        "OSPF virtual links are not simulated");
    extract_unsimulated(extractor, sound_child(entry, "sham-links"),
                        "OSPF sham links are not simulated");
}

static void read_areas(struct extractor *extractor, const struct node *ospf,
                       struct instance *instance)
{
    const struct node *first = sound_child(ospf, "areas/area");
    size_t circuit_count = 0;
    for (const struct node *entry = first; entry; entry = sound_next(entry))
        circuit_count += sound_count(sound_child(entry, "interfaces/interface"));
    array_init(&instance->areas, extractor->arena, sound_count(first));
    array_init(&instance->circuits, extractor->arena, circuit_count);
    for (const struct node *entry = first; entry; entry = sound_next(entry)) {
        struct prefix id;
        if (!sound_prefix(entry, "area-id", &id))
            continue;
        struct area *area = array_add(&instance->areas);
        read_area(extractor, entry, id, area);
        for (struct node *interface = sound_child(entry, "interfaces/interface"); interface;
             interface = sound_next(interface))
            read_circuit(extractor, ospf, interface, area, instance);
    }
}

void extract_ospf(struct extractor *extractor, struct node *ospf, struct instance *instance)
{
    const struct node *preference = sound_child(ospf, "preference");
    struct node *id = sound_child(ospf, "explicit-router-id");
    bool is_ipv6 = instance->protocol == PROTOCOL_OSPFV3 &&
                   !text_equal(sound_text(ospf, "address-family", ""), "ipv4");
    uint32_t distance = sound_number(preference, "all", DEFAULT_DISTANCE);
    distance = sound_number(preference, "internal", distance);
    instance->distance = (uint8_t)sound_number(preference, "intra-area", distance);
    instance->id = id ? extract_text(extractor, id->value) : extractor->router->router_id;
    instance->id_place = id ? extract_place(extractor, id) : extractor->router->router_id_place;
    instance->levels = ALL_LEVELS;
    instance->families = (uint8_t)FAMILY_BIT(is_ipv6 ? FAMILY_IPV6 : FAMILY_IPV4);
    instance->max_metric = sound_child(ospf, "stub-router/always") != NULL;
    extract_unsimulated(extractor, sound_child(ospf, "topologies"),
                        "OSPF multi-topology routing is not simulated");
    extract_unsimulated(extractor, sound_child(preference, "inter-area"),
                        "OSPF's intra-area preference is used for inter-area routes too");
    read_areas(extractor, ospf, instance);
}
