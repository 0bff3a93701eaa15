/* What an IOS XR `router ospf` means. */
#include "model/interface_names.h"
#include "platform/iosxr/read/read.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"

enum { DEFAULT_REFERENCE_MEGABITS = 100, GUESSED_PORT_KILOBITS = 10000000 };

/* The nearest such statement: of the interface, its area or the process. */
static const struct statement *find_inherited(const struct statement *block, const char *name)
{
    const struct statement *found = NULL;
    for (; !found && block->parent; block = block->parent)
        found = statement_find(block, name);
    return found;
}

/* Where a setting is switched on, if it is. */
static struct word switched_on(const struct statement *block, const char *name)
{
    const struct statement *nearest = find_inherited(block, name);
    return statement_has(nearest, "disable") || statement_has(nearest, "null")
               ? (struct word){0}
               : statement_start(nearest);
}

/* In OSPF the higher index wins. */
static struct word tie_breaker_priority(struct lowering *lowering, const struct statement *block,
                                        const char *kind)
{
    const struct statement *found = NULL;
    for (; !found && block->parent; block = block->parent)
        found = statement_find_with(block, "fast-reroute per-prefix tiebreaker", "KIND", kind);
    struct word index = statement_word(found, "index");
    return index.text ? lower_number(lowering, 256 - word_number(index, 1), index) : index;
}

static struct fast_reroute_settings read_fast_reroute(struct lowering *lowering,
                                                      const struct statement *interface)
{
    struct word at = switched_on(interface, "fast-reroute");
    unsigned lfa = at.text ? ALL_LEVELS : 0;
    return (struct fast_reroute_settings){
        .at = at,
        .lfa = lfa,
        .remote_lfa = switched_on(interface, "fast-reroute per-prefix remote-lfa").text ? lfa : 0,
        .ti_lfa = switched_on(interface, "fast-reroute per-prefix ti-lfa").text ? lfa : 0,
        .node_protection = tie_breaker_priority(lowering, interface, "node-protecting"),
        .srlg_disjoint = tie_breaker_priority(lowering, interface, "srlg-disjoint")};
}

static struct word read_cost(struct lowering *lowering, const struct statement *interface,
                             bool is_link)
{
    const struct statement *auto_cost = statement_find(interface->parent->parent, "auto-cost");
    struct word name = statement_word(interface, "NAME"),
                cost = statement_word(find_inherited(interface, "cost"), "cost");
    if (cost.text || !is_link || statement_has(auto_cost, "disable"))
        return word_or(cost, word_at("1", name));
    uint64_t reference =
        word_number(statement_word(auto_cost, "megabits"), DEFAULT_REFERENCE_MEGABITS) *
        UINT64_C(1000);
    return lower_auto_cost(lowering, name, reference, GUESSED_PORT_KILOBITS, OSPF_MAX_COST);
}

static void read_timers(struct lowering *lowering, const struct statement *interface,
                        struct ospf_circuit_settings *settings)
{
    const struct statement *dead = find_inherited(interface, "dead-interval");
    if (!statement_has(dead, "minimal"))
        lower_ospf_timers(lowering, settings,
                          statement_word(find_inherited(interface, "hello-interval"), "seconds"),
                          statement_word(dead, "seconds"), ospf_type_is_slow(settings->type));
}

static void lower_ospf_interface(struct lowering *lowering, struct lowered_instance *ospf,
                                 struct node *area, const struct statement *interface)
{
    struct word name = statement_word(interface, "NAME");
    bool is_loopback = interface_is_named_like_a_loopback(name.text);
    struct ospf_circuit_settings settings = {
        .name = name,
        .passive = switched_on(interface, "passive"),
        .hides_prefixes = switched_on(interface, "prefix-suppression"),
        .authentication = switched_on(interface, "authentication"),
        .ignores_mtu = switched_on(interface, "mtu-ignore"),
        .type = statement_word(find_inherited(interface, "network"), "type"),
        .priority = statement_word(find_inherited(interface, "priority"), "priority"),
        .fast_reroute = read_fast_reroute(lowering, interface)};
    /* Only its own setting makes a loopback advertise its subnet. */
    if (is_loopback && switched_on(interface, "loopback stub-network").text)
        settings.type = word_at("point-to-point", name);
    else if (is_loopback)
        settings.type = statement_value(interface, "network", "type");
    settings.cost = read_cost(lowering, interface, !is_loopback && !settings.passive.text);
    read_timers(lowering, interface, &settings);
    lower_not_simulated(lowering,
                        statement_keyword(statement_find(interface, "segment-routing"), "disable"),
                        OSPF_LINKS_WITHOUT_SR_ARE_NOT_SIMULATED);
    struct node *circuit = lower_ospf_circuit(lowering, ospf, area, &settings);
    iosxr_lower_sids(lowering, ospf, circuit, interface, FAMILY_IPV4, false);
    iosxr_lower_flex_algo_link(lowering, circuit, interface, interface);
    if (!settings.passive.text && find_inherited(interface, "mpls ldp auto-config"))
        iosxr_lower_auto_ldp(lowering, interface);
}

static void lower_area(struct lowering *lowering, struct lowered_instance *ospf,
                       const struct statement *block)
{
    const struct statement *stub = statement_find(block, "stub"),
                           *nssa = statement_find(block, "nssa");
    struct node *area =
        lower_ospf_area(lowering, ospf,
                        &(struct ospf_area_settings){
                            .id = statement_word(block, "ID"),
                            .stub = statement_start(stub),
                            .nssa = statement_start(nssa),
                            .no_summaries = statement_keyword(stub ? stub : nssa, "no-summary"),
                            .runs_sr = switched_on(block, "segment-routing").text});
    FOR_EACH_STATEMENT(range, block, "range")
        lower_ospf_range(
            lowering, area,
            lower_prefix(lowering, statement_word(range, "ADDRESS"), statement_word(range, "MASK")),
            !statement_has(range, "not-advertise"));
    FOR_EACH_STATEMENT(interface, block, "interface")
        lower_ospf_interface(lowering, ospf, area, interface);
}

/* Without a statement, the address of the loopback with the lowest number. */
static struct word default_router_id(struct lowering *lowering)
{
    const struct lowered_interface *lowest = NULL;
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *each = lowering->interfaces.at[i];
        if (each->is_loopback && each->primary[FAMILY_IPV4].text &&
            (!lowest || strverscmp(each->name.text, lowest->name.text) < 0))
            lowest = each;
    }
    return lowest ? lower_without_length(lowering, lowest->primary[FAMILY_IPV4]) : (struct word){0};
}

void iosxr_lower_ospf(struct lowering *lowering, const struct statement *process)
{
    const struct statement *srgb = statement_find(process, "segment-routing global-block");
    struct ospf_settings settings = {
        .instance = {.name = statement_word(process, "NAME"),
                     .shutdown = statement_place(process, "protocol shutdown"),
                     .distance = statement_value(process, "distance", "distance"),
                     .max_paths = statement_value(process, "maximum paths", "paths"),
                     .max_metric = statement_place(process, "max-metric router-lsa"),
                     .sr = switched_on(process, "segment-routing"),
                     .srgb_first = statement_word(srgb, "first"),
                     .srgb_last = statement_word(srgb, "last"),
                     .advertises_mappings =
                         statement_place(process, "segment-routing prefix-sid-map advertise-local"),
                     .ignores_mappings = statement_keyword(
                         statement_find(process, "segment-routing prefix-sid-map receive"),
                         "disable")},
        .router_id =
            word_or(statement_value(process, "router-id", "id"), default_router_id(lowering))};
    if (!statement_find(process, "area")) /* it serves only VRFs */
        return;
    FOR_EACH_STATEMENT(area, process, "area")
        settings.instance.sr = word_or(settings.instance.sr, switched_on(area, "segment-routing"));
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    iosxr_lower_flex_algos(lowering, ospf, process);
    iosxr_lower_redistribution(lowering, ospf, process, FAMILY_IPV4);
    lower_prefer_sr(lowering, ospf, statement_place(process, "segment-routing sr-prefer"));
    FOR_EACH_STATEMENT(area, process, "area")
        lower_area(lowering, ospf, area);
}
