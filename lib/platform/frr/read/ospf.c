/* What FRRouting's `router ospf` means, with the `ip ospf` lines of its interfaces. */
#include "platform/ios/read/ospf.h"
#include "platform/frr/read/read.h"
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/ospf_network.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

/* ospfd takes the second where Linux gives it no speed. */
enum { DEFAULT_REFERENCE_MEGABITS = 100000, GUESSED_PORT_KILOBITS = 10000000 };

static struct word area_by_network(const struct statement *process, struct word address)
{
    const struct lowered_interface only = {.primary[FAMILY_IPV4] = address};
    return statement_word(ios_ospf_network(process, &only, NETWORK_COVERS_ADDRESS, NULL), "area");
}

/* `network` lines take each address by itself, where the IETF's model has one area for them all. */
static struct word area_by_networks(struct lowering *lowering, const struct statement *process,
                                    const struct lowered_interface *interface)
{
    struct word area = area_by_network(process, interface->primary[FAMILY_IPV4]), odd = {0};
    FOR_EACH_STATEMENT(address, interface->own, "ip address")
        area = word_or(area, area_by_network(process, word_or(statement_word(address, "peer"),
                                                              statement_word(address, "ADDRESS"))));
    FOR_EACH_STATEMENT(statement, area.text ? interface->own : NULL, "ip address") {
        struct word address = statement_word(statement, "ADDRESS"),
                    own = area_by_network(process,
                                          word_or(statement_word(statement, "peer"), address));
        if (!own.text &&
            statement_find_with(process, "segment-routing prefix", "PREFIX", address.text))
            lower_remark(lowering, RULE_SID_NOT_ADVERTISED, address,
                         "no network line takes %s into OSPF, so its SID gets no label, though one "
                         "is simulated",
                         address.text)
                ->hint = "add a network line for it";
        else if (!word_is(own, area.text))
            odd = address;
    }
    lower_not_simulated(lowering, odd,
                        "all addresses of an interface are simulated as in one OSPF area, though "
                        "the network lines take only some");
    return area;
}

static struct word area_of(struct lowering *lowering, const struct statement *process,
                           const struct lowered_interface *interface)
{
    struct word instance = statement_word(process, "NAME");
    const struct statement *lines = statement_find(interface->own, "ip ospf"),
                           *own = instance.text
                                      ? statement_find_with(lines, "", "instance", instance.text)
                                      : statement_find(lines, "area");
    return own ? statement_word(own, "area") : area_by_networks(lowering, process, interface);
}

/* It is rounded to the nearest. A port without neighbours is on no path, so a guess needs no note.
 */
static struct word default_cost(struct lowering *lowering, const struct statement *process,
                                const struct lowered_interface *interface, bool is_link)
{
    uint64_t speed = interface->kilobits ? interface->kilobits : GUESSED_PORT_KILOBITS;
    uint64_t reference =
        word_number(statement_value(process, "auto-cost reference-bandwidth", "megabits"),
                    DEFAULT_REFERENCE_MEGABITS) *
            UINT64_C(1000) +
        speed / 2;
    if (text_equal(interface->name.text, "lo"))
        return word_at("0", interface->name);
    return is_link ? lower_auto_cost(lowering, interface->name, reference, speed, OSPF_MAX_COST)
                   : lower_number(lowering, MIN(MAX(reference / speed, 1), OSPF_MAX_COST),
                                  interface->name);
}

static void read_timers(struct lowering *lowering, const struct statement *lines,
                        struct ospf_circuit_settings *settings)
{
    const struct statement *dead = statement_find(lines, "dead-interval");
    if (!statement_has(dead, "minimal"))
        lower_ospf_timers(lowering, settings, statement_value(lines, "hello-interval", "seconds"),
                          statement_word(dead, "seconds"), false);
}

/* ospfd protects only point-to-point links. */
static struct fast_reroute_settings read_fast_reroute(const struct statement *process,
                                                      struct word type)
{
    const struct statement *ti_lfa = statement_find(process, "fast-reroute ti-lfa");
    struct word node = statement_keyword(ti_lfa, "node-protection");
    return (struct fast_reroute_settings){
        .at = statement_start(ti_lfa),
        .ti_lfa = ti_lfa && word_is(type, "point-to-point") ? ALL_LEVELS : 0,
        .node_protection = word_at(node.text ? "1" : NULL, node)};
}

static void lower_ospf_interface(struct lowering *lowering, struct lowered_instance *ospf,
                                 const struct statement *process,
                                 struct lowered_interface *interface, struct word area_id)
{
    const struct statement *lines = statement_find(interface->own, "ip ospf"),
                           *area = statement_find_with(process, "area", "ID", area_id.text),
                           *authentication = statement_find(lines, "authentication");
    struct word name = interface->name;
    struct ospf_circuit_settings settings = {
        .name = name,
        .passive = statement_negates(lines, "passive")
                       ? (struct word){0}
                       : word_or(statement_place(lines, "passive"),
                                 ios_passive(lowering, process, interface)),
        .hides_prefixes = statement_place(lines, "prefix-suppression"),
        .ignores_mtu = statement_place(lines, "mtu-ignore"),
        .type = statement_value(lines, "network", "type"),
        .cost = statement_value(lines, "cost", "cost"),
        .priority = statement_value(lines, "priority", "priority")};
    if (!statement_has(authentication, "null"))
        settings.authentication =
            word_or(statement_start(authentication), statement_place(area, "authentication"));
    /* lo always advertises host routes, and a dummy device its subnets. */
    if (interface->is_loopback)
        settings.type = word_at(text_equal(name.text, "lo") ? NULL : "point-to-point", name);
    if (!settings.cost.text)
        settings.cost = default_cost(lowering, process, interface,
                                     !interface->is_loopback && !settings.passive.text);
    settings.fast_reroute = read_fast_reroute(process, settings.type);
    read_timers(lowering, lines, &settings);
    frr_lower_implied_address(lowering, interface, FAMILY_IPV4, area_id);
    lower_ospf_circuit(lowering, ospf, ios_lower_ospf_area(lowering, ospf, process, area_id, true),
                       &settings);
}

/* SR travels in opaque LSAs that are flooded in the area. */
static void check_flooding(struct lowering *lowering, const struct statement *process,
                           struct instance_settings *settings)
{
    const char *cause = statement_negates(process, "capability opaque") ? "no capability opaque"
                        : statement_has(statement_find(process, "router-info"), "as")
                            ? "router-info as"
                            : NULL;
    if (!cause || !settings->sr.text)
        return;
    lower_remark(lowering, RULE_SID_NOT_ADVERTISED, settings->sr,
                 "with '%s', OSPF advertises no SRGB, so SR is taken to be off", cause)
        ->hint = "write capability opaque and router-info area";
    settings->sr = (struct word){0};
}

static struct word read_router_id(struct lowering *lowering, const struct statement *process)
{
    return word_or(word_or(statement_value(process, "ospf router-id", "id"),
                           statement_value(process, "router-id", "id")),
                   word_or(frr_router_id(process->parent), lower_highest_address(lowering)));
}

void frr_lower_ospf(struct lowering *lowering, const struct statement *process)
{
    struct ospf_settings settings = {
        .instance = {.name = word_or(statement_word(process, "NAME"),
                                     word_at("default", statement_start(process))),
                     .shutdown = statement_place(process, "shutdown"),
                     .distance = word_or(statement_value(process, "distance ospf", "distance"),
                                         statement_value(process, "distance", "distance")),
                     .max_paths = statement_value(process, "maximum-paths", "paths"),
                     .max_metric =
                         statement_place(process, "max-metric router-lsa administrative")},
        .router_id = read_router_id(lowering, process)};
    frr_read_sr(lowering, process, &settings.instance);
    check_flooding(lowering, process, &settings.instance);
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct word area = area_of(lowering, process, lowering->interfaces.at[i]);
        if (area.text)
            lower_ospf_interface(lowering, ospf, process, lowering->interfaces.at[i], area);
    }

    frr_lower_sr(lowering, ospf, process);
    FOR_EACH_STATEMENT(redistribute, process, "redistribute")
        frr_lower_redistribution(lowering, ospf, redistribute,
                                 statement_value(process, "default-metric", "metric"));
    lower_default_route(lowering, ospf, FAMILY_IPV4,
                        statement_place(process, "default-information originate"));
    lower_not_simulated(
        lowering,
        statement_keyword(statement_find(process, "fast-reroute ti-lfa"), "node-protection"),
        FRR_FALLBACK_IS_SIMULATED);
}
