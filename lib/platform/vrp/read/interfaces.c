/* VRP's interfaces: their addresses, states and speeds. */
#include "read/lower/interfaces.h"
#include "model/interface_names.h"
#include "platform/vrp/read/read.h"
#include "read/lower/igp.h"

enum { GUESSED_PORT_KILOBITS = 1000000, TUNNEL_KILOBITS = 64 };

static void lower_addresses(struct lowering *lowering, struct lowered_interface *interface)
{
    const struct statement *block = interface->own,
                           *primary = statement_find_with(block, "ip address", "ADDRESS", NULL);
    struct word ipv6 = statement_place(block, "ipv6 enable");
    lower_address(lowering, interface, statement_word(primary, "address"),
                  statement_word(primary, "mask"));
    FOR_EACH_STATEMENT(sub, block, "ip address")
        lower_address(lowering, interface, statement_word(sub, "ADDRESS"),
                      statement_word(sub, "mask"));
    if (!primary)
        lower_unnumbered(lowering, interface, FAMILY_IPV4,
                         statement_place(block, "ip address unnumbered interface"));
    FOR_EACH_STATEMENT(address, ipv6.text ? block : NULL, "ipv6 address")
        lower_address(lowering, interface, statement_word(address, "ADDRESS"),
                      statement_word(address, "length"));
    if (!interface->primary[FAMILY_IPV6].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV6, ipv6);
}

static uint64_t port_kilobits(const struct statement *block, const char *name)
{
    const struct interface_type *type = interface_type_of(&vrp_config_reader.syntax, name);
    if (text_starts_with(name, "Tunnel"))
        return TUNNEL_KILOBITS;
    return word_number(statement_value(block, "speed", "megabits"), type ? type->megabits : 0) *
           UINT64_C(1000);
}

static void lower_port(struct lowering *lowering, struct statement *block)
{
    struct word name = statement_word(block, "NAME"), mtu = statement_value(block, "mtu", "mtu");
    struct lowered_interface *interface =
        lower_interface(lowering, name, interface_is_named_like_a_loopback(name.text));
    interface->own = block;
    interface->kilobits = port_kilobits(block, name.text);
    lower_addresses(lowering, interface);
    lower_shutdown(lowering, interface, statement_place(block, "shutdown"));
    if (word_number(mtu, 0) >= LEAST_IP_MTU)
        lower_ip_mtu(lowering, interface, mtu);
    FOR_EACH_STATEMENT(srlg, block, "isis/srlg")
        lower_srlg(lowering, interface, statement_word(srlg, "VALUE"));
}

/* A trunk is as fast as its members that are up. */
static void add_to_trunk(struct lowering *lowering, const struct lowered_interface *member)
{
    if (!statement_find(member->own, "shutdown"))
        lower_bundle_member(lowering, member, "Eth-Trunk",
                            statement_value(member->own, "eth-trunk", "id"));
}

/* A subinterface is as fast as its port, and down with it. */
static void follow_port(struct lowering *lowering, struct lowered_interface *interface)
{
    const struct lowered_interface *port = lower_find_port(lowering, interface);
    if (!port)
        return;
    interface->kilobits = port->kilobits;
    lower_shutdown(lowering, interface, statement_place(port->own, "shutdown"));
}

void vrp_lower_interfaces(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(block, top, "interface") {
        block->is_set_aside = word_is(statement_word(block, "mode"), "l2") ||
                              statement_find(block, "portswitch") ||
                              statement_find(block, "ip binding vpn-instance");
        if (!block->is_set_aside && !vrp_is_te_tunnel(block))
            lower_port(lowering, block);
    }
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        add_to_trunk(lowering, lowering->interfaces.at[i]);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        follow_port(lowering, lowering->interfaces.at[i]);
}

struct word vrp_auto_cost(struct lowering *lowering, const struct lowered_interface *interface,
                          uint64_t reference_megabits, uint32_t most)
{
    return lower_auto_cost(lowering, interface->name, reference_megabits * 1000,
                           GUESSED_PORT_KILOBITS, most);
}

bool vrp_is_point_to_point(const struct lowered_interface *interface)
{
    static const char *const types[] = {"Tunnel", "Pos", "Serial", "Ip-Trunk", "Mp-group"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_starts_with(interface->name.text, types[i]))
            return true;
    return false;
}
