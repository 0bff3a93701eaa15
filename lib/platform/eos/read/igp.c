/* What an EOS `router isis` or `router ospf` means. */
#include "platform/eos/read/read.h"
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/isis.h"
#include "platform/ios/read/ospf.h"
#include "platform/ios/read/redistribute.h"
#include "read/cli/lookup.h"

static const struct statement *find_family(const struct statement *process, enum family family)
{
    return lookup_family(process, "address-family", family);
}

static bool is_in_use(const struct lowering *lowering, enum family family)
{
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        if (lowering->interfaces.at[i]->families & FAMILY_BIT(family))
            return true;
    return false;
}

/* A saved file says `no ip routing` where that is so, and a fragment may say neither. */
static bool is_routed(const struct eos_router *router, enum family family, struct word at)
{
    bool is_ipv4 = family == FAMILY_IPV4;
    if (is_ipv4 ? !statement_negates(router->top, "ip routing")
                : statement_find(router->top, "ipv6 unicast-routing") != NULL)
        return true;
    if (!is_in_use(router->lowering, family))
        return false;
    lower_remark(router->lowering, RULE_INSTANCE_DOWN, at,
                 "the IGP does not run for %s, as the router does not route it",
                 is_ipv4 ? "IPv4" : "IPv6")
        ->hint = is_ipv4 ? "add ip routing" : "add ipv6 unicast-routing";
    return false;
}

/* Where TI-LFA may be set: a block, and the words that its statements start with there. */
struct ti_lfa_scope {
    const struct statement *block;
    const char *mode, *srlg;
};
#define TI_LFA_IN(block, start)                                                                    \
    {                                                                                              \
        block, start "fast-reroute ti-lfa mode", start "fast-reroute ti-lfa srlg"                  \
    }

/* The first scope that has a setting decides it. */
static struct fast_reroute_settings read_ti_lfa(struct lowering *lowering,
                                                const struct ti_lfa_scope *scopes, size_t count)
{
    struct fast_reroute_settings settings = {0};
    const struct statement *srlg = NULL;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *mode = NULL;
        for (size_t i = 0; !mode && i < count; i++)
            mode = ios_find_at_level(scopes[i].block, scopes[i].mode, level);
        if (!mode || statement_has(mode, "disabled"))
            continue;
        settings.at = statement_start(mode);
        settings.ti_lfa |= LEVEL_BIT(level);
        if (statement_has(mode, "node-protection"))
            settings.node_protection = word_at("1", settings.at);
    }
    for (size_t i = 0; !srlg && i < count; i++)
        srlg = statement_find(scopes[i].block, scopes[i].srlg);
    if (srlg && !statement_has(srlg, "disabled"))
        settings.srlg_disjoint = word_at("2", statement_start(srlg));
    lower_not_simulated(lowering, statement_keyword(srlg, "strict"),
                        "strict SRLG protection is simulated as a preference");
    return settings;
}

static void read_circuit_family(struct lowering *lowering, const struct statement *own,
                                const struct statement *inherited, enum family family,
                                struct isis_circuit_settings *settings)
{
    const struct ti_lfa_scope by_family[] = {TI_LFA_IN(own, "ipv4 "), TI_LFA_IN(own, "ipv6 ")};
    const struct ti_lfa_scope scopes[] = {by_family[family], TI_LFA_IN(own, ""),
                                          TI_LFA_IN(inherited, "")};
    settings->fast_reroute[family] = read_ti_lfa(lowering, scopes, COUNT_OF(scopes));
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        struct word metric = word_or(ios_isis_metric(own, "metric", level),
                                     ios_isis_metric(inherited, "metric", level));
        settings->metric[family][level] =
            family == FAMILY_IPV6 ? word_or(ios_isis_metric(own, "ipv6 metric", level), metric)
                                  : metric;
    }
}

/* Whether a second line adds to the first or replaces it is unconfirmed. Its writer means both. */
static unsigned read_interface_families(struct lowering *lowering, const struct statement *isis)
{
    const struct statement *first = statement_find(isis, "multi-topology address-family"),
                           *second = first ? statement_next(first) : NULL;
    if (second)
        lower_not_simulated(
            lowering, statement_start(second),
            "an interface with isis multi-topology for each family is assumed to run both");
    if (!first || second)
        return FAMILY_BIT(FAMILY_IPV4) | FAMILY_BIT(FAMILY_IPV6);
    return FAMILY_BIT(word_is(statement_word(first, "FAMILY"), "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6);
}

static void lower_isis_interface(const struct eos_router *router, const struct statement *process,
                                 const struct isis_settings *instance,
                                 struct lowered_instance *isis,
                                 const struct lowered_interface *interface)
{
    struct lowering *lowering = router->lowering;
    const struct statement *own = statement_find(interface->own, "isis");
    if (!word_is(statement_value(own, "enable", "name"), isis->name.text) &&
        !statement_find_with(own, "instance", "NAME", isis->name.text))
        return;
    unsigned families = read_interface_families(lowering, own);
    struct isis_circuit_settings settings = ios_isis_circuit_settings(
        process, instance, interface->own,
        word_or(statement_place(own, "passive"), ios_passive(lowering, process, interface)));
    /* A loopback counts as passive. */
    if (interface->is_loopback)
        settings.hidden_families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!(instance->families & FAMILY_BIT(family)))
            continue;
        settings.families |= families & FAMILY_BIT(family);
        read_circuit_family(lowering, own, find_family(process, family), family, &settings);
    }
    if (isis->is_multi_topology &&
        (settings.families & interface->families & FAMILY_BIT(FAMILY_IPV6)) &&
        !statement_find(own, "ipv6 metric"))
        lower_not_simulated(lowering, statement_place(own, "metric"),
                            "without isis ipv6 metric, IPv6 is assumed to take isis metric");
    struct node *circuit = lower_isis_circuit(lowering, isis, &settings);
    lower_circuit_tag(lowering, circuit, statement_value(own, "route-tag", "tag"));
    eos_lower_adjacency_segments(lowering, process, isis, circuit, interface->own);
    if (statement_find(process, "segment-routing mpls/flex-algo"))
        eos_lower_flex_algo_link(lowering, circuit, interface->own);
}

static void read_families(const struct eos_router *router, const struct statement *process,
                          struct isis_settings *settings)
{
    struct instance_settings *instance = &settings->instance;
    if (!statement_find(process, "address-family") && !instance->shutdown.text)
        lower_remark(router->lowering, RULE_INSTANCE_DOWN, instance->name,
                     "IS-IS '%.60s' has no address family, so it forms no adjacency",
                     instance->name.text)
            ->hint = "add address-family ipv4 unicast";
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct statement *block = find_family(process, family);
        if (!block || !is_routed(router, family, statement_start(block)))
            continue;
        settings->families |= FAMILY_BIT(family);
        instance->max_paths =
            word_or(instance->max_paths, statement_value(block, "maximum-paths", "paths"));
        instance->distance =
            word_or(instance->distance, statement_value(block, "distance", "distance"));
    }
    settings->multi_topology = statement_place(find_family(process, FAMILY_IPV6), "multi-topology");
}

void eos_lower_isis(const struct eos_router *router, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct isis_settings settings = ios_isis_settings(process, ALL_LEVELS);
    settings.instance.shutdown = statement_place(process, "shutdown");
    settings.instance.max_metric = statement_place(process, "advertise high-metrics");
    read_families(router, process, &settings);
    eos_read_sr(router, process, &settings.instance);
    if (word_number(statement_word(process, "instance"), 0))
        lower_not_simulated(lowering, statement_word(process, "instance"),
                            INSTANCE_IDS_ARE_NOT_SIMULATED);
    struct lowered_instance *isis = ios_lower_isis(lowering, process, &settings);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_isis_interface(router, process, &settings, isis, lowering->interfaces.at[i]);
    eos_lower_instance_sr(router, process, isis);
    eos_lower_flex_algos(router, process, isis);
    ios_lower_redistribute(lowering, &router->maps, isis, process,
                           &(struct redistribute_defaults){0});
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        ios_lower_redistribute(lowering, &router->maps, isis, find_family(process, family),
                               &(struct redistribute_defaults){.families = FAMILY_BIT(family)});
}

static void lower_ospf_interface(const struct eos_router *router, const struct statement *process,
                                 struct lowered_instance *ospf,
                                 const struct lowered_interface *interface)
{
    struct lowering *lowering = router->lowering;
    const struct statement *own = statement_find(interface->own, "ip ospf");
    struct word area = statement_value(own, "area", "area");
    /* `ip ospf area` names no process, and serves the first. */
    if (area.text && process != statement_find(router->top, "router ospf"))
        return;
    if (!area.text)
        area = ios_ospf_network_area(
            lowering, process, interface,
            statement_value(interface->own, "ip address unnumbered", "lender"));
    if (!area.text)
        return;
    struct ospf_circuit_settings settings =
        ios_ospf_circuit_settings(lowering, process, interface, area);
    const struct ti_lfa_scope scopes[] = {TI_LFA_IN(own, ""), TI_LFA_IN(process, "")};
    settings.shutdown = word_or(settings.shutdown, statement_place(own, "disabled"));
    settings.fast_reroute = read_ti_lfa(lowering, scopes, COUNT_OF(scopes));
    /* The dead interval does not follow the hello interval. */
    if (!statement_find(own, "dead-interval"))
        settings.dead_interval = word_at("40", settings.name);
    if (!settings.cost.text)
        settings.cost = interface->is_loopback || !statement_find(process, "auto-cost")
                            ? word_at("10", settings.name)
                            : ios_ospf_auto_cost(lowering, process, &settings);
    struct node *circuit = lower_ospf_circuit(
        lowering, ospf, ios_lower_ospf_area(lowering, ospf, process, area, true), &settings);
    eos_lower_adjacency_segments(lowering, process, ospf, circuit, interface->own);
}

void eos_lower_ospf(const struct eos_router *router, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct ospf_settings settings = ios_ospf_settings(lowering, process);
    if (!is_routed(router, FAMILY_IPV4, settings.instance.name))
        settings.instance.shutdown = settings.instance.name;
    eos_read_sr(router, process, &settings.instance);
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_ospf_interface(router, process, ospf, lowering->interfaces.at[i]);
    eos_lower_instance_sr(router, process, ospf);
    eos_lower_flex_algos(router, process, ospf);
    ios_lower_redistribute(lowering, &router->maps, ospf, process,
                           &(struct redistribute_defaults){0});
}
