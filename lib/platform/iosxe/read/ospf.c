/* What an IOS XE `router ospf` means. */
#include "platform/ios/read/ospf.h"
#include "platform/ios/read/redistribute.h"
#include "platform/iosxe/read/read.h"

/* The statement for that area, or else the one for all. */
static const struct statement *find_in_area(const struct statement *process, const char *name,
                                            struct word area)
{
    const struct statement *own = statement_find_with(process, name, "AREA", area.text);
    return own ? own : statement_find_with(process, name, "AREA", NULL);
}

static bool is_on(const struct statement *statement)
{
    return statement && !statement_has(statement, "disable");
}

static const struct statement *find_tie_breaker(const struct statement *process, const char *kind)
{
    return statement_find_with(process, "fast-reroute per-prefix tie-break", "KIND", kind);
}

static struct fast_reroute_settings read_fast_reroute(const struct statement *process,
                                                      const struct statement *own, struct word area)
{
    struct word at = statement_start(find_in_area(process, "fast-reroute per-prefix enable", area));
    bool is_excluded =
        statement_has(statement_find(own, "fast-reroute per-prefix protection"), "disable");
    unsigned lfa = at.text && !is_excluded ? ALL_LEVELS : 0;
    return (struct fast_reroute_settings){
        .at = at,
        .lfa = lfa,
        .remote_lfa = find_in_area(process, "fast-reroute per-prefix remote-lfa", area) ? lfa : 0,
        .ti_lfa = is_on(find_in_area(process, "fast-reroute per-prefix ti-lfa", area)) ? lfa : 0,
        .node_protection = statement_word(find_tie_breaker(process, "node-protecting"), "index"),
        .srlg_disjoint = statement_word(find_tie_breaker(process, "srlg"), "index"),
        .no_candidate =
            statement_keyword(statement_find(own, "fast-reroute per-prefix candidate"), "disable")};
}

/* An interface is in one process: the one that it names, or else the first with a network for it.
 */
static struct word area_of(struct lowering *lowering, const struct statement *process,
                           const struct lowered_interface *interface)
{
    const struct statement *own = statement_find(interface->own, "ip ospf/");
    if (own)
        return word_is(statement_word(own, "process"), statement_word(process, "NAME").text)
                   ? statement_word(own, "area")
                   : (struct word){0};
    if (map_find(&lowering->nodes, interface, "ospf"))
        return (struct word){0};
    return ios_ospf_network_area(lowering, process, interface,
                                 statement_value(interface->own, "ip unnumbered", "lender"));
}

static bool area_runs_sr(const struct statement *process, struct word area)
{
    const struct statement *own =
        statement_find_with(process, "segment-routing area", "AREA", area.text);
    return is_on(own ? own : statement_find(process, "segment-routing mpls"));
}

static void lower_ospf_interface(const struct iosxe_router *router, const struct statement *process,
                                 struct lowered_instance *ospf,
                                 const struct lowered_interface *interface)
{
    struct lowering *lowering = router->lowering;
    struct word id = area_of(lowering, process, interface);
    if (!id.text)
        return;
    *map_slot(&lowering->nodes, interface, "ospf") = ospf;
    const struct statement *own = statement_find(interface->own, "ip ospf"),
                           *hides = statement_find(own, "prefix-suppression");
    struct ospf_circuit_settings settings =
        ios_ospf_circuit_settings(lowering, process, interface, id);
    if (!hides || is_on(hides))
        settings.hides_prefixes =
            word_or(statement_start(hides), statement_place(process, "prefix-suppression"));
    if (!settings.cost.text)
        settings.cost = interface->is_loopback ? word_at("1", settings.name)
                                               : ios_ospf_auto_cost(lowering, process, &settings);
    settings.fast_reroute = read_fast_reroute(process, own, id);
    struct node *area = ios_lower_ospf_area(lowering, ospf, process, id, area_runs_sr(process, id));
    iosxe_lower_circuit_sr(lowering, ospf, lower_ospf_circuit(lowering, ospf, area, &settings),
                           interface, own);
    if (!settings.passive.text && find_in_area(process, "mpls ldp autoconfig", id))
        iosxe_lower_ldp_autoconfig(router, interface);
}

static void lower_process(const struct iosxe_router *router, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct ospf_settings settings = ios_ospf_settings(lowering, process);
    struct word sr = statement_place(process, "segment-routing mpls"),
                metric = statement_value(process, "default-metric", "metric");
    FOR_EACH_STATEMENT(area, process, "segment-routing area")
        sr = word_or(sr, statement_keyword(area, "mpls"));
    iosxe_read_instance(router, process, sr, &settings.instance);
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_ospf_interface(router, process, ospf, lowering->interfaces.at[i]);
    FOR_EACH_STATEMENT(tie_breaker, process, "fast-reroute per-prefix tie-break")
        lower_not_simulated(lowering, statement_keyword(tie_breaker, "required"),
                            "a required tie-breaker is simulated as a preference");
    iosxe_lower_preference(router, ospf);
    ios_lower_redistribute(
        lowering, &router->maps, ospf, process,
        &(struct redistribute_defaults){.isis_levels = LEVEL_BIT(LEVEL_2),
                                        .unnamed_isis = IOSXE_NULL_TAG,
                                        .metric = word_or(metric, word_at("20", ospf->name)),
                                        .bgp_metric = word_or(metric, word_at("1", ospf->name))});
}

void iosxe_lower_ospf(const struct iosxe_router *router)
{
    FOR_EACH_STATEMENT(process, router->top, "router ospf")
        lower_process(router, process);
}
