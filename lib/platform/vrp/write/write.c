/* Writes snippets for Huawei VRP 8. */
#include "platform/vrp/vrp.h"
#include "render/vendor_config.h"

static void write_adjacencies(struct snippet *out, const struct igp_interface *link)
{
    for (size_t i = 0; i < link->adjacencies.count; i++) {
        const struct static_adjacency *sid = &link->adjacencies.at[i];
        snippet_line(out, "ipv4 adjacency local-ip-addr %s remote-ip-addr %s sid %u", sid->near_end,
                     sid->far_end, sid->value.number);
        snippet_caution(
            out, sid->entry->place,
            "static adjacency labels must come from a fixed pool of the device, not the SRLB");
    }
}

static void write_last_hop(struct snippet *out, const struct igp_process *process)
{
    if (process->last_hop == LAST_HOP_PHP)
        return;
    const char *label = process->last_hop == LAST_HOP_NO_PHP ? "non-null" : "explicit-null";
    snippet_line(out, "label advertise %s", label);
    snippet_caution(out, process->instance->sr_place,
                    "label advertise %s also applies to LDP and RSVP: it is set for all of MPLS",
                    label);
}

static void write_global(struct snippet *out, const struct vendor_config *config)
{
    const char *router_id = config->platform.router->router_id;
    struct prefix address;
    if (router_id && prefix_parse(router_id, &address))
        snippet_line(out, "mpls lsr-id %s", prefix_address_text(address).text);
    else
        snippet_remark(out, "the file has no router ID: set mpls lsr-id first");
    snippet_enter(out, "mpls");
    snippet_insist(out);
    write_last_hop(out, &config->processes.at[0]);
    snippet_leave(out);
    snippet_enter(out, "segment-routing");
    snippet_insist(out);
    if (config->writes_srlb) {
        snippet_line(out, "local-block %s", bounds_text(config->srlb.labels).text);
        snippet_remark(out, "the SRLB holds binding SIDs here, and no adjacency SIDs");
    }
    for (size_t i = 0; i < config->mappings.count; i++) {
        const struct mapping *mapping = &config->mappings.at[i];
        snippet_line(out, "mapping-server prefix-sid-mapping %s 32 %u%s",
                     prefix_address_text(mapping->prefix).text, mapping->value.number,
                     mapping->range > 1 ? snippet_text(out, " range %u", mapping->range) : "");
    }
    for (size_t i = 0; i < config->processes.count; i++)
        for (size_t j = 0; j < config->processes.at[i].igp_interfaces.count; j++)
            write_adjacencies(out, &config->processes.at[i].igp_interfaces.at[j]);
    snippet_leave(out);
}

/* The higher preference wins, and the built-in ones go up to 40. */
static void write_tie_breaker(struct snippet *out, const char *name, unsigned priority,
                              unsigned other)
{
    enum { LOWEST = 41 };
    if (priority)
        snippet_line(out, "tiebreaker %s preference %u", name,
                     MAX(256 - priority, LOWEST + (priority < other ? 1U : 0U)));
}

static void write_protection(struct snippet *out, const struct igp_process *process)
{
    const struct fast_reroute *fast_reroute = &process->fast_reroute;
    unsigned any = fast_reroute_levels(fast_reroute, FRR_LFA, FRR_TI_LFA),
             remote = fast_reroute_levels_of(fast_reroute, FRR_REMOTE_LFA),
             ti_lfa = fast_reroute_levels_of(fast_reroute, FRR_TI_LFA);
    snippet_enter(out, "frr");
    if (any)
        snippet_line(out, "loop-free-alternate%s", level_word(any));
    if (remote)
        snippet_line(out, "remote-lfa tunnel ldp%s", level_word(remote));
    if (ti_lfa)
        snippet_line(out, "ti-lfa%s", process->is_isis ? level_word(ti_lfa) : " enable");
    write_tie_breaker(out, "node-protecting", fast_reroute->node, fast_reroute->srlg);
    write_tie_breaker(out, "srlg-disjoint", fast_reroute->srlg, fast_reroute->node);
    if (ti_lfa && !fast_reroute->node)
        snippet_caution(out, process->instance->place,
                        "%s prefers node protection: Huawei VRP does so by default",
                        process->title);
    snippet_leave(out);
}

static void write_interface(struct snippet *out, const struct igp_process *process,
                            const struct igp_interface *igp_interface)
{
    snippet_enter(out, "interface %s", igp_interface->name);
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        enum algorithm algorithm = sid->entry->algorithm;
        if (sid->loopback == igp_interface)
            snippet_line(out, "%s prefix-sid %s%s%s", process_word(process),
                         value_text(sid->value, "absolute").text,
                         sid->is_anycast ? " node-disable" : "",
                         algorithm ? snippet_text(out, " flex-algo %u", algorithm) : "");
    }
    if (igp_interface->excluded_levels)
        snippet_line(out, "%s ti-lfa disable%s", process_word(process),
                     level_word(igp_interface->excluded_levels));
    snippet_leave(out);
}

static bool has_static_adjacencies(const struct igp_process *process)
{
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].adjacencies.count)
            return true;
    return false;
}

static void write_definitions(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo_definition *definition = process->flex_algos.at[i].definition;
        if (!definition)
            continue;
        snippet_enter(out, "flex-algo identifier %u", process->flex_algos.at[i].algorithm);
        snippet_line(out, "priority %u", definition->priority);
        if (definition->constraints.metric_type != METRIC_TYPE_IGP)
            snippet_line(out, "metric-type %s", metric_type_word(definition));
        snippet_leave(out);
    }
}

static void write_process(struct snippet *out, const struct igp_process *process)
{
    write_definitions(out, process);
    snippet_enter(out, "%s %s", process_word(process), process->name);
    if (process->needs_wide_metrics)
        snippet_line(out, "cost-style wide");
    if (!process->is_isis)
        snippet_line(out, "opaque-capability enable");
    snippet_line(out, "segment-routing mpls");
    snippet_line(out, "segment-routing global-block %s", bounds_text(process->srgb.labels).text);
    if (process->is_isis && has_static_adjacencies(process))
        snippet_line(out, "segment-routing mpls static adj-sid advertise");
    if (process->mappings.count)
        snippet_line(out, "segment-routing mapping-server send");
    if (process->ignores_mappings)
        snippet_line(out, "undo segment-routing mapping-server receive");
    for (size_t i = 0; i < process->flex_algos.count; i++)
        snippet_line(out, "flex-algo %u%s", process->flex_algos.at[i].algorithm,
                     level_word(process->levels));
    write_protection(out, process);
    snippet_leave(out);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        write_interface(out, process, &process->igp_interfaces.at[i]);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    write_global(out, config);
    for (size_t i = 0; i < config->processes.count; i++)
        write_process(out, &config->processes.at[i]);
}

#define IGP_DIALECT                                                                                \
    {                                                                                              \
        .sids = SID_BY_LOOPBACK | SID_ABSOLUTE | SID_ANYCAST | SID_NO_PHP | SID_EXPLICIT_NULL |    \
                SID_LAST_HOP_BY_ROUTER,                                                            \
        .mappings = MAPPING_SHARED | MAPPING_RECEIVE_SWITCH,                                       \
        .adjacencies =                                                                             \
            ADJACENCY_LABEL | ADJACENCY_ON_LAN | ADJACENCY_BY_ADDRESSES | ADJACENCY_REPEATED,      \
        .frr = FRR_HAS_LFA | FRR_HAS_REMOTE_LDP | FRR_HAS_TI_LFA | FRR_BY_INSTANCE |               \
               FRR_EXCLUDES_TI_LFA | FRR_SRLG | FRR_ORDERED,                                       \
        .flex_algos = FLEX_ALGOS | FLEX_BY_ROUTER | FLEX_METRIC_TYPE, .most_adjacency_sids = 6,    \
        .numbers = {1, UINT32_MAX},                                                                \
    }

const struct dialect vrp_dialect = {
    .syntax = {.comment = "#", .leave = "quit", .indent = 1},
    .isis = IGP_DIALECT,
    .ospf = IGP_DIALECT,
    .loopback = {.stem = "LoopBack"},
    .links = {"^(([0-9]+ge|x?ge|x?gi[a-z]*|eth[a-z]*|flexe|pos|serial|virtual-ethernet|mp-group)"
              "[0-9]+(/"
              "[0-9]+){1,3}(:[0-9]+)?|(eth-trunk|global-ve|ip-trunk|loopback|tunnel|vbdif|vlanif)["
              "0-9]+)([.][0-9]+)?$",
              "GigabitEthernet0/1/0"},
    .policies = &vrp_policy_dialect,
    .write = write_router,
    .full = &vrp_full_dialect,
};
