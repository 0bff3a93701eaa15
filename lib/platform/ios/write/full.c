#include "platform/ios/write/full.h"

const char *ios_level_type(unsigned levels)
{
    return levels_choice(levels, "level-1", "level-2-only", "level-1-2");
}

const char *ios_level_name(unsigned levels)
{
    return levels_choice(levels, "level-1", "level-2", "level-1-2");
}

void ios_write_ipv6_addresses(struct snippet *out, const struct full_interface *interface)
{
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV6])
        snippet_line(out, "ipv6 address %s", prefix_text(*address).text);
    if (has_family(interface->families, FAMILY_IPV6) && !interface->addresses[FAMILY_IPV6].count)
        snippet_line(out, "ipv6 enable");
}

void ios_write_ospf_link(struct snippet *out, const struct full_circuit *circuit, const char *start)
{
    const char *type =
        full_network_type(circuit, "point-to-point", "non-broadcast", "point-to-multipoint");
    if (type)
        snippet_line(out, "%snetwork %s", start, type);
    FOR_EACH_IN(struct level_metric, cost, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "%scost %u", start, cost->value);
    full_write_hello_settings(out, circuit, start);
    if (circuit->circuit->ignores_mtu && !circuit->is_passive)
        snippet_line(out, "%smtu-ignore", start);
}

void ios_write_isis_link(struct snippet *out, const struct full_circuit *circuit)
{
    if (full_is_point_to_point(circuit))
        snippet_line(out, "isis network point-to-point");
    FOR_EACH_IN(struct level_metric, metric, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "isis metric %s%s", metric_text(out, metric->value),
                     level_word(metric->levels));
    if (circuit->instance->is_multi_topology && has_family(circuit->families, FAMILY_IPV6))
        FOR_EACH_IN(struct level_metric, metric, circuit->metrics[FAMILY_IPV6])
            snippet_line(out, "isis ipv6 metric %s%s", metric_text(out, metric->value),
                         level_word(metric->levels));
}

const char *ios_area_type(struct snippet *out, const struct full_area *area)
{
    return area->type == AREA_NORMAL
               ? NULL
               : snippet_text(out, "%s%s", area->type == AREA_STUB ? "stub" : "nssa",
                              area->no_summaries ? " no-summary" : "");
}

void ios_write_areas(struct snippet *out, const struct full_instance *ospf)
{
    FOR_EACH_IN(struct full_area, area, ospf->areas)
        if (area->type != AREA_NORMAL)
            snippet_line(out, "area %s %s", area->id, ios_area_type(out, area));
}

void ios_enter_ospf(struct snippet *out, const struct full_instance *ospf)
{
    snippet_enter(out, "router ospf %s", ospf->name);
    if (ospf->id)
        snippet_line(out, "router-id %s", ospf->id);
    if (ospf->instance->max_metric)
        snippet_line(out, "max-metric router-lsa");
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    ios_enter_ospf(out, ospf);
    snippet_line(out, "maximum-paths %u", ospf->max_paths);
    ios_write_areas(out, ospf);
    FOR_EACH_IN(struct full_circuit, circuit, ospf->circuits)
        if (circuit->is_passive)
            snippet_line(out, "passive-interface %s", circuit->interface->name);
    snippet_leave(out);
}

void ios_write_router(struct snippet *out, const struct full_config *full,
                      void (*write_interface)(struct snippet *, const struct full_config *,
                                              const struct full_interface *),
                      void (*write_isis)(struct snippet *, const struct full_instance *))
{
    if (has_family(full->families, FAMILY_IPV6))
        snippet_line(out, "ipv6 unicast-routing");
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, full, interface);
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
}
