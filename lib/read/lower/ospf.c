/* Lowers OSPFv2 to RFC 9129. */
#include "base/text.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"

/* No port that runs an IGP in a core is slower. */
enum { SLOWEST_PORT_KILOBITS = 100000 };

struct lowered_instance *lower_ospf(struct lowering *lowering, const struct ospf_settings *settings)
{
    struct lowered_instance *ospf = lower_instance(lowering, PROTOCOL_OSPFV2, &settings->instance);
    lower_leaf(lowering, ospf->node, "explicit-router-id", settings->router_id);
    if (settings->instance.max_metric.text)
        lower_container(lowering, ospf->node, "stub-router/always", settings->instance.max_metric);
    return ospf;
}

struct node *lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                             const struct ospf_area_settings *settings)
{
    struct node *area = lower_entry(lowering, ospf->node, "areas/area", "area-id", settings->id);
    struct word type = word_or(settings->stub, settings->nssa);
    if (type.text)
        lower_leaf(
            lowering, area, "area-type",
            word_at(settings->stub.text ? "ietf-ospf:stub-area" : "ietf-ospf:nssa-area", type));
    if (type.text && settings->no_summaries.text)
        lower_flag(lowering, area, "summary", false, settings->no_summaries);
    if (settings->runs_sr && ospf->runs_sr)
        lower_container(lowering, area, "ietf-ospf-sr-mpls:segment-routing", settings->id);
    return area;
}

void lower_ospf_range(struct lowering *lowering, struct node *area, struct word prefix,
                      bool is_advertised)
{
    struct prefix range;
    if (!prefix.text || !prefix_parse(prefix.text, &range))
        return;
    prefix.text = lower_text(lowering, "%s", prefix_text(prefix_network(range)).text);
    lower_flag(lowering, lower_entry(lowering, area, "ranges/range", "prefix", prefix), "advertise",
               is_advertised, prefix);
}

struct word lower_auto_cost(struct lowering *lowering, struct word interface, uint64_t reference,
                            uint64_t guess, uint32_t most)
{
    const struct lowered_interface *known = lower_find_interface(lowering, interface.text);
    uint64_t speed = known && known->kilobits ? known->kilobits : guess;
    if (known && !known->kilobits && reference >= 2 * (uint64_t)SLOWEST_PORT_KILOBITS)
        lower_remark(lowering, RULE_NOT_SIMULATED, interface,
                     "a metric comes from a port's speed, which the file does not give; %u Mbit/s "
                     "is assumed",
                     (unsigned)(guess / 1000));
    return lower_number(lowering, MIN(MAX(reference / speed, 1), most), interface);
}

bool ospf_type_is_slow(struct word type)
{
    return type.text &&
           (text_equal(type.text, "non-broadcast") || text_equal(type.text, "point-to-multipoint"));
}

void lower_ospf_timers(struct lowering *lowering, struct ospf_circuit_settings *settings,
                       struct word hello, struct word dead, bool is_slow)
{
    enum { HELLOS_UNTIL_DEAD = 4 };
    uint64_t seconds = 0;
    hello = settings->hello_interval =
        word_or(hello, word_at(is_slow ? "30" : "10", settings->name));
    text_to_number(hello.text, UINT32_MAX, &seconds);
    settings->dead_interval =
        word_or(dead, lower_number(lowering, HELLOS_UNTIL_DEAD * seconds, hello));
}

/* The module takes a dead interval only beside a shorter hello interval. */
static void add_timers(struct lowering *lowering, struct node *circuit,
                       const struct ospf_circuit_settings *settings)
{
    uint64_t hello, dead;
    lower_leaf(lowering, circuit, "hello-interval", settings->hello_interval);
    if (settings->hello_interval.text && settings->dead_interval.text &&
        text_to_number(settings->hello_interval.text, UINT16_MAX, &hello) &&
        text_to_number(settings->dead_interval.text, UINT16_MAX, &dead) && dead > hello)
        lower_leaf(lowering, circuit, "dead-interval", settings->dead_interval);
}

struct node *lower_ospf_circuit(struct lowering *lowering, struct lowered_instance *ospf,
                                struct node *area, const struct ospf_circuit_settings *settings)
{
    struct word name = settings->name;
    struct node *circuit = lower_circuit(lowering, ospf, area, name);
    if (!circuit)
        return NULL;
    const struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    if (settings->shutdown.text || !(interface->families & FAMILY_BIT(FAMILY_IPV4)))
        lower_flag(lowering, circuit, "enabled", false, word_or(settings->shutdown, name));
    lower_leaf(lowering, circuit, "interface-type",
               word_or(settings->type, word_at("broadcast", name)));
    lower_leaf(lowering, circuit, "cost", settings->cost);
    if (settings->passive.text)
        lower_flag(lowering, circuit, "passive", true, settings->passive);
    if (settings->passive.text || interface->is_loopback)
        return circuit;
    if (settings->hides_prefixes.text)
        lower_flag(lowering, circuit, "prefix-suppression", true, settings->hides_prefixes);
    if (settings->authentication.text)
        lower_flag(lowering, circuit, EXTENSIONS_MODULE ":authenticated", true,
                   settings->authentication);
    if (settings->ignores_mtu.text)
        lower_flag(lowering, circuit, "mtu-ignore", true, settings->ignores_mtu);
    lower_leaf(lowering, circuit, "priority", settings->priority);
    add_timers(lowering, circuit, settings);
    lower_fast_reroute(lowering, ospf, circuit, &settings->fast_reroute);
    return circuit;
}
