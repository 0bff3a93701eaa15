/* The subinterfaces of SR Linux's default network instance. */
#include "read/lower/interfaces.h"
#include "model/interface_names.h"
#include "platform/srlinux/read/read.h"
#include "read/cli/lookup.h"

struct members {
    uint64_t kilobits;
    bool has_unknown_speed, has_one_up;
};

static const char lags[] = "LAGs";

struct word srlinux_subinterface(const struct srlinux_router *router, const struct statement *block)
{
    struct word name = statement_word(block, "NAME"),
                port = statement_value(block, "interface-ref/interface", "name"),
                index = statement_value(block, "interface-ref/subinterface", "index");
    return port.text && index.text
               ? word_at(lower_text(router->lowering, "%s.%s", port.text, index.text), name)
               : name;
}

static uint64_t speed_of(const struct statement *port)
{
    return nokia_speed(statement_value(port, "ethernet/port-speed", "speed"));
}

static void add_to_lag(struct lowering *lowering, const struct statement *port)
{
    const char *lag = statement_value(port, "ethernet/aggregate-id", "lag").text;
    if (!lag)
        return;
    void **slot = map_slot(&lowering->nodes, lags, lag);
    struct members *members = *slot =
        *slot ? *slot : arena_alloc(lowering->document->arena, 1, sizeof *members);
    if (nokia_disabled(port).text)
        return;
    members->has_one_up = true;
    members->kilobits += speed_of(port);
    members->has_unknown_speed |= !speed_of(port);
}

static void lower_family(struct lowering *lowering, struct lowered_interface *interface,
                         const struct statement *block, enum family family, bool needs_enabling)
{
    if (!block || (needs_enabling && !nokia_enabled(block).text))
        return;
    FOR_EACH_STATEMENT(address, block, "address")
        if (statement_find(address, "primary"))
            lower_address(lowering, interface, statement_word(address, "ADDRESS"),
                          (struct word){0});
    FOR_EACH_STATEMENT(address, block, "address")
        if (!statement_find(address, "primary"))
            lower_address(lowering, interface, statement_word(address, "ADDRESS"),
                          (struct word){0});
    if (!interface->primary[family].text && !interface->is_loopback)
        lower_unnumbered(lowering, interface, family,
                         family == FAMILY_IPV4 ? nokia_enabled(statement_find(block, "unnumbered"))
                                               : statement_start(block));
}

static void lower_subinterface(const struct srlinux_router *router, struct word name,
                               bool needs_enabling)
{
    struct lowering *lowering = router->lowering;
    size_t length = strcspn(name.text, ".");
    struct word port_name = word_at(lower_text(lowering, "%.*s", (int)length, name.text), name),
                index = word_at(name.text + length + (name.text[length] == '.'), name);
    const struct statement *port = lookup_named(lowering, router->top, "interface", port_name);
    struct statement *block = lookup_named(lowering, port, "subinterface", index);
    if (!block || !block->is_set_aside)
        return;
    const struct members *members = map_find(&lowering->nodes, lags, port_name.text);
    struct lowered_interface *interface =
        lower_interface(lowering, word_at(name.text, statement_word(block, "NAME")),
                        interface_is_named_like_a_loopback(name.text));
    block->is_set_aside = false;
    interface->own = block;
    interface->kilobits = !members                     ? speed_of(port)
                          : members->has_unknown_speed ? 0
                                                       : members->kilobits;
    lower_family(lowering, interface, statement_find(block, "ipv4"), FAMILY_IPV4, needs_enabling);
    lower_family(lowering, interface, statement_find(block, "ipv6"), FAMILY_IPV6, needs_enabling);
    lower_ip_mtu(lowering, interface, statement_value(block, "ip-mtu", "mtu"));
    lower_shutdown(lowering, interface, word_or(nokia_disabled(block), nokia_disabled(port)));
    if (members && !members->has_one_up)
        lower_shutdown(lowering, interface, statement_start(port));
}

/* A typed line may name several objects at once, which a saved file never does. */
static void report_ranges(struct lowering *lowering, const struct statement *block)
{
    for (const struct statement *child = block ? block->first : NULL; child; child = child->next) {
        struct word name = statement_word(child, "NAME");
        if (!child->mode || !statement_is_in_force(child))
            continue;
        if (name.text && strpbrk(name.text, "{*"))
            lower_remark(lowering, RULE_UNREAD_STATEMENT, name,
                         "a name with a range or a wildcard was not read")
                ->hint = "save the configuration from the router, which spells out each name";
        else
            report_ranges(lowering, child);
    }
}

/* A family is off until it is enabled. Older releases had no such switch, and their files show
 * that by never setting it. */
static bool families_need_enabling(const struct srlinux_router *router)
{
    struct word first = {0};
    FOR_EACH_STATEMENT(port, router->top, "interface")
        FOR_EACH_STATEMENT(block, port, "subinterface") {
            if (statement_find(block, "ipv4/admin-state") ||
                statement_find(block, "ipv6/admin-state"))
                return true;
            first = word_or(
                first, word_or(statement_place(block, "ipv4"), statement_place(block, "ipv6")));
        }
    lower_not_simulated(router->lowering, first,
                        "no ipv4 or ipv6 has an admin-state, so they are taken to be on, as in "
                        "older releases; newer ones need admin-state enable");
    return false;
}

void srlinux_lower_interfaces(const struct srlinux_router *router)
{
    bool needs_enabling = families_need_enabling(router);
    FOR_EACH_STATEMENT(port, router->top, "interface") {
        add_to_lag(router->lowering, port);
        FOR_EACH_STATEMENT(subinterface, port, "subinterface")
            subinterface->is_set_aside = true;
    }
    FOR_EACH_STATEMENT(member, router->instance, "interface")
        lower_subinterface(router, srlinux_subinterface(router, member), needs_enabling);
    report_ranges(router->lowering, router->top);
}
