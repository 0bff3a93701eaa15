/* FRRouting's interfaces. Linux owns them, so a file may say less of one than is true. */
#include "read/lower/interfaces.h"
#include "platform/frr/read/read.h"
#include "read/lower/te.h"

#include <strings.h>

/* Linux has one loopback. Dummy devices serve as further ones, and only their names tell. */
static bool is_loopback(const char *name)
{
    return (text_starts_with(name, "lo") && !name[2 + strspn(name + 2, "0123456789")]) ||
           strncasecmp(name, "loop", strlen("loop")) == 0 || text_starts_with(name, "dummy");
}

/* Newer releases do not write an interface's VRF, but its IS-IS process may have one. */
static bool is_in_vrf(const struct statement *block)
{
    struct word tag = frr_isis_tag(block);
    bool serves_vrf = false, serves_default = false;
    FOR_EACH_STATEMENT(process, tag.text ? block->parent : NULL, "router isis")
        if (word_is(statement_word(process, "NAME"), tag.text))
            *(statement_word(process, "VRF").text ? &serves_vrf : &serves_default) = true;
    return statement_word(block, "VRF").text || (serves_vrf && !serves_default);
}

/* A link is unnumbered if it has a host address, as a rule the loopback's. */
static bool is_borrowed(const struct statement *block, const struct statement *loopback,
                        struct word address)
{
    struct prefix prefix;
    return prefix_parse(address.text, &prefix) && prefix_is_host(prefix) &&
           (statement_find_with(loopback, "ip address", "ADDRESS", address.text) ||
            statement_find(block, "isis/network point-to-point") ||
            word_is(statement_value(block, "ip ospf/network", "type"), "point-to-point"));
}

static void lower_ipv4_addresses(struct lowering *lowering, struct lowered_interface *interface,
                                 const struct statement *loopback)
{
    struct word borrowed = {0};
    FOR_EACH_STATEMENT(statement, interface->own, "ip address") {
        struct word address = statement_word(statement, "ADDRESS"),
                    peer = statement_word(statement, "peer");
        if (!interface->is_loopback &&
            (peer.text || is_borrowed(interface->own, loopback, address)))
            borrowed = address;
        else
            lower_address(lowering, interface, address, (struct word){0});
    }
    if (!interface->primary[FAMILY_IPV4].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV4, borrowed);
}

static const struct statement *link_parameters_of(const struct lowered_interface *interface)
{
    const struct statement *block = statement_find(interface->own, "link-params");
    return statement_negates(block, "enable") ? NULL : block;
}

void frr_lower_link_parameters(struct lowering *lowering, const struct lowered_interface *interface,
                               struct node *circuit)
{
    const struct statement *block = link_parameters_of(interface),
                           *affinity = statement_find(block, "affinity");
    struct link_settings attributes = {.te_metric = statement_value(block, "metric", "metric"),
                                       .min_delay =
                                           word_or(statement_value(block, "delay", "min"),
                                                   statement_value(block, "delay", "average"))};
    if (!block)
        return;
    struct node *link =
        circuit ? lower_flex_algo_link(lowering, circuit, statement_start(block), &attributes)
                : lower_te_link(lowering, interface->name, &attributes);
    lower_admin_group_mask(lowering, link, "admin-group",
                           statement_value(block, "admin-grp", "mask"));
    for (size_t i = 1; affinity && i < affinity->words.count; i++)
        lower_admin_group(lowering, link, "admin-group", affinity->words.at[i]);
}

static void lower_port(struct lowering *lowering, struct statement *block,
                       const struct statement *loopback)
{
    struct word name = statement_word(block, "NAME");
    struct lowered_interface *interface = lower_interface(lowering, name, is_loopback(name.text));
    interface->own = block;
    interface->kilobits =
        word_number(statement_value(block, "bandwidth", "megabits"), 0) * UINT64_C(1000);
    lower_ipv4_addresses(lowering, interface, loopback);
    FOR_EACH_STATEMENT(address, block, "ipv6 address")
        lower_address(lowering, interface, statement_word(address, "ADDRESS"), (struct word){0});
    lower_shutdown(lowering, interface, statement_place(block, "shutdown"));
    frr_lower_link_parameters(lowering, interface, NULL);
    FOR_EACH_STATEMENT(srlg, link_parameters_of(interface), "srlg")
        lower_srlg(lowering, interface, statement_word(srlg, "VALUE"));
}

/* Whether the file leaves addresses to Linux altogether. */
static bool writes_no_address(const struct statement *top)
{
    FOR_EACH_STATEMENT(block, top, "interface")
        if (statement_find(block, "ip address") || statement_find(block, "ipv6 address"))
            return false;
    return true;
}

static void assume_loopback_addresses(struct lowering *lowering, const struct statement *top,
                                      const char *processes)
{
    FOR_EACH_STATEMENT(process, top, processes)
        FOR_EACH_STATEMENT(sid, process, "segment-routing prefix") {
            struct word prefix = statement_word(sid, "PREFIX");
            lower_not_simulated(lowering, prefix,
                                "the file has no addresses, so the prefixes of its SIDs are taken "
                                "to be on lo, and its links to be unnumbered");
            lower_address(lowering, lower_interface(lowering, word_at("lo", prefix), true), prefix,
                          (struct word){0});
        }
}

void frr_lower_interfaces(struct lowering *lowering, const struct statement *top)
{
    const struct statement *loopback = statement_find_with(top, "interface", "NAME", "lo");
    bool has_no_address = writes_no_address(top);
    FOR_EACH_STATEMENT(block, top, "interface") {
        block->is_set_aside = is_in_vrf(block);
        if (!block->is_set_aside)
            lower_port(lowering, block, loopback);
    }
    if (!has_no_address)
        return;
    assume_loopback_addresses(lowering, top, "router isis");
    assume_loopback_addresses(lowering, top, "router ospf");
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct lowered_interface *interface = lowering->interfaces.at[i];
        if (!interface->is_loopback)
            lower_unnumbered(lowering, interface, FAMILY_IPV4, interface->name);
    }
}

void frr_lower_implied_address(struct lowering *lowering, struct lowered_interface *interface,
                               enum family family, struct word at)
{
    if (interface->families & FAMILY_BIT(family))
        return;
    if (family == FAMILY_IPV4)
        lower_not_simulated(lowering, at,
                            "addresses that only Linux knows are not simulated: an interface "
                            "without an ip address line carries no IPv4");
    else if (!interface->is_loopback)
        lower_unnumbered(lowering, interface, family, at);
}
