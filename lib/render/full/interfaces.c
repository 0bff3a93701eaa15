/* Settles the host name, the router ID and the interfaces. */
#include "render/adapt/adapt.h"
#include "render/full/full_config.h"

#include <ctype.h>

static void adapt_host_name(struct full_config *full)
{
    enum { LONGEST = 63 };
    const char *wanted = full->sr->platform.router->name;
    char *name = snippet_text(full->sr->out, "%s%.*s", isalnum((unsigned char)*wanted) ? "" : "r",
                              LONGEST, wanted);
    for (char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at) && !strchr("-_.", *at))
            *at = '-';
    if (!text_equal(name, wanted))
        snippet_warn(full->sr->out, (struct place){0}, "the host name %s is written as %s", wanted,
                     name);
    full->host_name = name;
}

/* Platforms choose differently, so the choice is made here: OSPF's, else a loopback's address. */
static const char *choose_router_id(const struct full_config *full)
{
    const struct router *router = full->sr->platform.router;
    if (router->router_id)
        return router->router_id;
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (instance->protocol == PROTOCOL_OSPFV2 && instance->id)
            return instance->id;
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        if (interface->is_loopback && interface->addresses[FAMILY_IPV4].count)
            return snippet_text(full->sr->out, "%s",
                                prefix_address_text(interface->addresses[FAMILY_IPV4].at[0]).text);
    return NULL;
}

static uint32_t adapt_mtu(const struct full_config *full, const struct interface *interface)
{
    struct interval mtus = full->dialect->mtus;
    uint32_t wanted = interface->mtu[interface->mtu[FAMILY_IPV4] ? FAMILY_IPV4 : FAMILY_IPV6];
    if (!wanted || wanted == ETHERNET_MTU || interface->is_loopback)
        return 0;
    uint32_t mtu = mtus.last ? (uint32_t)MIN(MAX(wanted, mtus.first), mtus.last) : wanted;
    if (mtu != wanted)
        snippet_warn(full->sr->out, interface->place, "%s gets the MTU %u, not %u: %s takes %s",
                     interface->name, mtu, wanted, config_title(full->sr),
                     interval_text(mtus).text);
    return mtu;
}

static void adapt_interface(struct full_config *full, struct full_interface *adapted)
{
    const struct interface *interface = adapted->interface;
    adapted->is_loopback = interface->is_loopback;
    adapted->is_up = interface->enabled;
    adapted->mtu = adapt_mtu(full, interface);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        array_init(&adapted->addresses[family], &full->sr->out->arena, interface->addresses.count);
    FOR_EACH_IN(struct prefix, address, interface->addresses) {
        adapted->families |= FAMILY_BIT(address->family);
        if (!prefix_is_link_local(*address))
            *array_add(&adapted->addresses[address->family]) = *address;
    }
    full->families |= adapted->families;
}

/* A name of its own platform can stand for more than a port, and that part is not read. */
static void warn_of_lower_layers(const struct full_config *full,
                                 const struct full_interface *interface)
{
    static const char *const logical[] = {"Bundle", "Port-", "ae",  "lag", "Eth-Trunk",
                                          "Vlan",   "BVI",   "BDI", "irb", "Tunnel",
                                          "tunnel", "gr-",   "lt-"};
    const char *unit = strrchr(interface->name, '.');
    bool is_logical = unit && !text_equal(unit, ".0");
    for (size_t i = 0; i < COUNT_OF(logical); i++)
        is_logical |= text_starts_with(interface->name, logical[i]);
    if (is_logical && !interface->is_loopback)
        snippet_warn(full->sr->out, interface->interface->place,
                     "%s is not a plain port: add its VLAN, members or ends", interface->name);
}

void full_adapt_interfaces(struct full_config *full)
{
    adapt_host_name(full);
    for (size_t i = 0; i < full->interfaces.count; i++) {
        adapt_interface(full, &full->interfaces.at[i]);
        warn_of_lower_layers(full, &full->interfaces.at[i]);
    }
    full->router_id = choose_router_id(full);
}

const char *address_and_mask(struct snippet *out, struct prefix address)
{
    struct prefix all_ones = {UINT64_C(0xffffffff) << 32, 0, FAMILY_IPV4, address.length};
    return snippet_text(out, "%s %s", prefix_address_text(address).text,
                        prefix_address_text(prefix_network(all_ones)).text);
}

void full_write_circuits(struct snippet *out, const struct full_config *full,
                         const struct full_interface *interface, write_circuit_fn *write)
{
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        FOR_EACH_IN(struct full_circuit, circuit, instance->circuits)
            if (circuit->interface == interface)
                write(out, circuit);
}

void full_write_hello_settings(struct snippet *out, const struct full_circuit *circuit,
                               const char *start)
{
    const struct circuit *original = circuit->circuit;
    if (circuit->is_passive)
        return;
    if (original->hello_interval)
        snippet_line(out, "%shello-interval %u", start, original->hello_interval);
    if (original->dead_interval)
        snippet_line(out, "%sdead-interval %u", start, original->dead_interval);
    if (original->declines_election)
        snippet_line(out, "%spriority 0", start);
}
