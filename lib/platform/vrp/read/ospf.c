/* What a VRP `ospf` process means, with the `ospf` lines of its interfaces. */
#include "platform/ios/read/ospf_network.h"
#include "platform/vrp/read/read.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

enum { DEFAULT_REFERENCE_MEGABITS = 100 };

/* An interface runs one process: the one that it names, or else the first whose network it is in.
 */
static struct word area_of(struct lowering *lowering, const struct statement *first_process,
                           const struct statement *process,
                           const struct lowered_interface *interface)
{
    const struct statement *enable = statement_find(interface->own, "ospf/enable"), *network = NULL;
    if (enable)
        return word_number(statement_word(enable, "id"), 1) ==
                       word_number(statement_word(process, "ID"), 1)
                   ? statement_word(enable, "area")
                   : (struct word){0};
    if (!(interface->families & FAMILY_BIT(FAMILY_IPV4)))
        return (struct word){0};
    /* An unnumbered link goes by the address that it borrows. */
    const struct lowered_interface *lender = lower_find_interface(
        lowering,
        statement_value(interface->own, "ip address unnumbered interface", "lender").text);
    for (const struct statement *each = first_process; each; each = statement_next(each)) {
        FOR_EACH_STATEMENT(area, each->is_set_aside ? NULL : each, "area")
            network =
                ios_ospf_network(area, lender ? lender : interface, NETWORK_COVERS_SUBNET, network);
        if (network || each == process)
            break;
    }
    return network && network->parent->parent == process ? statement_word(network->parent, "ID")
                                                         : (struct word){0};
}

/* A loopback advertises its subnet as a broadcast or NBMA network, which others do as
 * point-to-point. */
static struct word read_type(const struct lowered_interface *interface,
                             const struct statement *lines)
{
    struct word type = statement_value(lines, "network-type", "type");
    if (interface->is_loopback)
        return word_at(
            word_is(type, "broadcast") || word_is(type, "nbma") ? "point-to-point" : NULL, type);
    if (word_is(type, "p2p") || (!type.text && vrp_is_point_to_point(interface)))
        return word_at("point-to-point", word_or(type, interface->name));
    if (word_is(type, "p2mp"))
        return word_at("point-to-multipoint", type);
    return word_is(type, "nbma") ? word_at("non-broadcast", type) : type;
}

static struct word read_cost(struct lowering *lowering, const struct statement *process,
                             const struct lowered_interface *interface)
{
    const struct statement *bandwidth = statement_find(interface->own, "bandwidth");
    struct word cost = statement_value(interface->own, "ospf/cost", "cost"),
                written = statement_word(bandwidth, "bandwidth");
    uint64_t reference = word_number(statement_value(process, "bandwidth-reference", "megabits"),
                                     DEFAULT_REFERENCE_MEGABITS);
    uint64_t kilobits =
        word_number(written, 0) * (statement_has(bandwidth, "kbps") ? 1 : UINT64_C(1000));
    if (cost.text || interface->is_loopback)
        return word_or(cost, word_at("0", interface->name));
    if (kilobits && statement_find(process, "bandwidth-config enable"))
        return lower_number(lowering, MIN(MAX(reference * 1000 / kilobits, 1), OSPF_MAX_COST),
                            written);
    return vrp_auto_cost(lowering, interface, reference, OSPF_MAX_COST);
}

static struct word read_silent(const struct statement *process, const char *name)
{
    struct word own =
        statement_start(statement_find_with(process, "silent-interface", "NAME", name));
    return statement_find_negated(process, "silent-interface", "NAME", name)
               ? own
               : word_or(own, statement_place(process, "silent-interface all"));
}

/* The interface's own statement beats its area's or process's, and may switch the setting off. */
static struct word read_override(const struct statement *lines, const struct statement *outer,
                                 const char *name, const char *off)
{
    const struct statement *own = statement_find(lines, name);
    return statement_has(own, off) ? (struct word){0}
                                   : word_or(statement_start(own), statement_place(outer, name));
}

static struct node *lower_area(struct lowering *lowering, struct lowered_instance *ospf,
                               const struct statement *block, struct word id)
{
    const struct statement *stub = statement_find(block, "stub"),
                           *nssa = statement_find(block, "nssa");
    return lower_ospf_area(
        lowering, ospf,
        &(struct ospf_area_settings){id, statement_start(stub), statement_start(nssa),
                                     statement_keyword(stub ? stub : nssa, "no-summary"),
                                     .runs_sr = true});
}

static void lower_ospf_interface(struct lowering *lowering, struct lowered_instance *ospf,
                                 const struct statement *process,
                                 const struct lowered_interface *interface, struct word area_id)
{
    const struct statement *lines = statement_find(interface->own, "ospf"),
                           *area = statement_find_with(process, "area", "ID", area_id.text);
    struct word name = interface->name;
    struct ospf_circuit_settings settings = {
        .name = name,
        .passive = read_silent(process, name.text),
        .hides_prefixes = read_override(lines, process, "suppress-reachability", "disable"),
        .authentication = read_override(lines, area, "authentication-mode", "null"),
        .ignores_mtu = statement_find(lines, "mtu-enable") ? (struct word){0} : name,
        .type = read_type(interface, lines),
        .cost = read_cost(lowering, process, interface),
        .priority = statement_value(lines, "dr-priority", "priority"),
        .fast_reroute = vrp_read_fast_reroute(lowering, statement_find(process, "frr"), lines)};
    settings.fast_reroute.no_candidate = statement_place(lines, "frr block");
    lower_ospf_timers(lowering, &settings, statement_value(lines, "timer hello", "seconds"),
                      statement_value(lines, "timer dead", "seconds"),
                      ospf_type_is_slow(settings.type));
    struct node *circuit =
        lower_ospf_circuit(lowering, ospf, lower_area(lowering, ospf, area, area_id), &settings);
    if (interface->addresses.count && !prefix_is_host(interface->addresses.at[0]) &&
        !settings.type.text)
        lower_not_simulated(lowering, statement_place(lines, "prefix-sid"),
                            "VRP may ignore the SID of a loopback whose mask is not 32 bits long, "
                            "but it is simulated for the host route");
    vrp_lower_prefix_sids(lowering, ospf, interface, lines, FAMILY_IPV4);
    vrp_lower_circuit(lowering, ospf, process, interface, circuit);
}

static void lower_routes(struct lowering *lowering, struct lowered_instance *ospf,
                         const struct statement *process)
{
    const struct statement *usual = statement_find(process, "default");
    FOR_EACH_STATEMENT(area, process, "area")
        FOR_EACH_STATEMENT(range, area, "abr-summary") {
            lower_ospf_range(lowering, lower_area(lowering, ospf, area, statement_word(area, "ID")),
                             lower_prefix(lowering, statement_word(range, "ADDRESS"),
                                          statement_word(range, "MASK")),
                             !statement_has(range, "not-advertise"));
            lower_not_simulated(lowering, statement_keyword(range, "cost"),
                                RANGE_OPTIONS_ARE_NOT_SIMULATED);
        }
    FOR_EACH_STATEMENT(import, process, "import-route") {
        struct word type = word_or(statement_word(import, "type"), statement_word(usual, "type"));
        vrp_lower_import(lowering, ospf, import,
                         (struct redistribution_settings){
                             .metric = word_or(statement_word(usual, "cost"),
                                               word_at("1", statement_start(import))),
                             .tag = statement_word(usual, "tag"),
                             .metric_type = word_at(word_is(type, "1") ? "internal" : NULL, type)});
    }
    lower_default_route(lowering, ospf, FAMILY_IPV4,
                        statement_place(process, "default-route-advertise"));
}

static struct word preference_of(const struct statement *process, const char *kind)
{
    return statement_word(statement_find_with(process, "preference", "KIND", kind), "preference");
}

static struct word read_router_id(struct lowering *lowering, const struct statement *process)
{
    return word_or(word_or(statement_word(process, "router_id"),
                           statement_value(process, "router-id", "router_id")),
                   word_or(statement_value(process->parent, "router id", "id"),
                           lower_highest_address(lowering)));
}

void vrp_lower_ospf(struct lowering *lowering, const struct statement *process)
{
    struct ospf_settings settings = {.instance = vrp_read_instance(lowering, process),
                                     .router_id = read_router_id(lowering, process)};
    settings.instance.max_metric = statement_place(process, "stub-router");
    settings.instance.distance =
        word_or(word_or(preference_of(process, "intra"), preference_of(process, NULL)),
                word_at("10", settings.instance.name));
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    const struct statement *first_process = statement_find(process->parent, "ospf");
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct word area = area_of(lowering, first_process, process, lowering->interfaces.at[i]);
        if (area.text)
            lower_ospf_interface(lowering, ospf, process, lowering->interfaces.at[i], area);
    }
    lower_routes(lowering, ospf, process);
    vrp_lower_process(lowering, ospf, process);
}
