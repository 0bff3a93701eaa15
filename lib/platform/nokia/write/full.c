#include "platform/nokia/write/full.h"

void nokia_write_isis_metrics(struct snippet *out, const struct full_circuit *circuit)
{
    bool has_ipv6_metric =
        circuit->instance->is_multi_topology && has_family(circuit->families, FAMILY_IPV6);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct level_metric *metric = full_metric(circuit, FAMILY_IPV4, level),
                                  *for_ipv6 = full_metric(circuit, FAMILY_IPV6, level);
        if (metric)
            snippet_line(out, "level %d metric %u", level + 1, metric->value);
        if (for_ipv6 && has_ipv6_metric)
            snippet_line(out, "level %d ipv6-unicast-metric %u", level + 1, for_ipv6->value);
    }
}

static void write_ospf_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const char *type = full_network_type(circuit, "point-to-point", "non-broadcast", "p2mp-nbma");
    if (circuit->is_passive)
        snippet_line(out, "passive true");
    if (!circuit->interface->is_loopback)
        snippet_line(out, "interface-type %s", type ? type : "broadcast");
    FOR_EACH_IN(struct level_metric, cost, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "metric %u", cost->value);
    full_write_hello_settings(out, circuit, "");
}

void nokia_write_areas(struct snippet *out, const struct full_instance *ospf, const char *quote)
{
    FOR_EACH_IN(struct full_area, area, ospf->areas)
        if (area->type != AREA_NORMAL)
            snippet_line(out, "area %s %s summaries %s", area->id,
                         area->type == AREA_STUB ? "stub" : "nssa",
                         area->no_summaries ? "false" : "true");
    FOR_EACH_IN(struct full_circuit, circuit, ospf->circuits) {
        snippet_enter(out, "area %s interface %s%s%s", circuit->area, quote,
                      circuit->interface->name, quote);
        write_ospf_circuit(out, circuit);
        snippet_leave(out);
    }
}
