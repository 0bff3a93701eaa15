#include "platform/ios/read/interfaces.h"

#include "model/interface_names.h"
#include "read/cli/route_words.h"

const struct form ios_addressing[] = {
    READ("ip address (<address:prefix> | <address:ipv4> <mask:ipv4>)"),
    READ("ip address (<ADDRESS:prefix> | <ADDRESS:ipv4> <mask:ipv4>) secondary"),
    READ("ipv6 address <ADDRESS:prefix> [eui-64 | anycast]"),
    READ("ipv6 address (<ADDRESS:prefix> | <ADDRESS:ipv6>) link-local"),
    READ("ipv6 enable"),
    READ("shutdown"),
    READ("vrf [forwarding] <vrf>"),
    READ("bandwidth <kilobits:number>"),
    READ("mtu <mtu:68-65535>"),
    READ("ip mtu <mtu:68-65535>"),
    READ("channel-group <id:number> ..."),
    /* Single lines are listed so that they hide nothing. */
    HARMLESS("description | encapsulation dot1q | encapsulation dot1Q | load-interval | logging | "
             "mac-address | service-policy | lldp | bfd | ip address dhcp | ip access-group | ip "
             "pim | ip helper-address | ipv6 nd | ipv6 address dhcp | ipv6 ospf | ospfv3"),
    OTHERS_HARMLESS,
};

const struct form ios_passive_interfaces[] = {
    READ("passive-interface default"),
    READ("passive-interface <NAME:interface>"),
    OTHERS_UNREAD,
};

const struct form ios_static_routes[] = {
    READ("ip route (<PREFIX:prefix> | <PREFIX:ipv4> <MASK:ipv4>)" ROUTE_WORDS),
    READ("ipv6 route <PREFIX:prefix>" ROUTE_WORDS),
    SKIPPED("(ip | ipv6) route (vrf | static | profile)"),
    OTHERS_HARMLESS,
};

static void lower_addresses(struct lowering *lowering, const struct statement *block,
                            struct lowered_interface *interface)
{
    const struct statement *primary = statement_find_with(block, "ip address", "ADDRESS", NULL);
    lower_address(lowering, interface, statement_word(primary, "address"),
                  statement_word(primary, "mask"));
    FOR_EACH_STATEMENT(secondary, block, "ip address")
        lower_address(lowering, interface, statement_word(secondary, "ADDRESS"),
                      statement_word(secondary, "mask"));
    FOR_EACH_STATEMENT(address, block, "ipv6 address")
        lower_address(lowering, interface, statement_word(address, "ADDRESS"), (struct word){0});
    if (!interface->primary[FAMILY_IPV6].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV6, statement_place(block, "ipv6 enable"));
}

/* A range is still one here if its members could not be told, as with `range macro` or Et1-$. */
static bool is_range(const char *name)
{
    return text_equal(name, "range") || strpbrk(name + strcspn(name, "0123456789"), ",-");
}

struct lowered_interface *ios_lower_interface(struct lowering *lowering, struct statement *block)
{
    struct word name = statement_word(block, "NAME"), vrf = statement_value(block, "vrf", "vrf");
    if (is_range(name.text) && block->first) {
        lower_unread_warning(lowering, name, "the lines for a range of interfaces were not read")
            ->hint = "write each interface by itself, as the router shows them";
    }
    block->is_set_aside |= is_range(name.text) || (vrf.text && !word_is(vrf, "default"));
    if (block->is_set_aside)
        return NULL;
    struct lowered_interface *interface =
        lower_interface(lowering, name, interface_is_named_like_a_loopback(name.text));
    interface->own = block;
    lower_addresses(lowering, block, interface);
    lower_shutdown(lowering, interface, statement_place(block, "shutdown"));
    return interface;
}

/* A bundle is as fast as its members that are up. */
static void add_to_bundle(struct lowering *lowering, const char *stem,
                          const struct lowered_interface *member)
{
    if (!statement_find(member->own, "shutdown"))
        lower_bundle_member(lowering, member, stem,
                            statement_value(member->own, "channel-group", "id"));
}

/* A subinterface takes its port's speed and MTU, and is down with it. */
static void finish_interface(struct lowering *lowering, struct lowered_interface *interface,
                             struct word default_mtu)
{
    const char *name = interface->name.text;
    const struct lowered_interface *port = lower_find_port(lowering, interface);
    struct word mtu = word_or(statement_value(interface->own, "ip mtu", "mtu"),
                              statement_value(interface->own, "mtu", "mtu"));
    uint32_t bandwidth = word_number(statement_value(interface->own, "bandwidth", "kilobits"), 0);
    if (port) {
        interface->kilobits = port->kilobits;
        mtu = word_or(mtu, statement_value(port->own, "mtu", "mtu"));
        lower_shutdown(lowering, interface, statement_place(port->own, "shutdown"));
    }
    if (bandwidth)
        interface->kilobits = bandwidth;
    if (strstr(name, "Ethernet") || strstr(name, "GigE") || text_starts_with(name, "Port-"))
        mtu = word_or(mtu, word_or(default_mtu, word_at("1500", interface->name)));
    lower_ip_mtu(lowering, interface, mtu);
}

void ios_finish_interfaces(struct lowering *lowering, const char *bundle, struct word default_mtu)
{
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        add_to_bundle(lowering, bundle, lowering->interfaces.at[i]);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        finish_interface(lowering, lowering->interfaces.at[i], default_mtu);
}

void ios_lower_static_routes(struct lowering *lowering, const struct statement *top)
{
    route_words_lower(lowering, top, "ip route", CISCO_STATIC_ROUTE);
    route_words_lower(lowering, top, "ipv6 route", CISCO_STATIC_ROUTE);
}

/* They are filed by name at the first question, the negated ones too. */
static const struct statement *find_passive(struct lowering *lowering,
                                            const struct statement *process, const char *name)
{
    if (!map_find(&lowering->nodes, process, "")) {
        *map_slot(&lowering->nodes, process, "") = lowering;
        for (struct statement *each = process->first; each; each = each->next)
            if (text_equal(each->name, "passive-interface") && !each->is_removed &&
                statement_word(each, "NAME").text)
                *map_slot(&lowering->nodes, process, statement_word(each, "NAME").text) = each;
    }
    return map_find(&lowering->nodes, process, name);
}

struct word ios_passive(struct lowering *lowering, const struct statement *process,
                        const struct lowered_interface *interface)
{
    const struct statement *own = find_passive(lowering, process, interface->name.text);
    if (own)
        return own->is_negated ? (struct word){0} : statement_start(own);
    return statement_place(process, "passive-interface default");
}
