/* What OpenConfig's interfaces, label blocks and MPLS settings mean. */
#include "model/interface_names.h"
#include "read/cli/lookup.h"
#include "read/cli/route_words.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"
#include "read/lower/redistribution.h"
#include "read/lower/sr.h"
#include "read/lower/te.h"
#include "read/openconfig/openconfig.h"

/* Subinterface 0 is the port itself. */
static struct word unit_name(struct lowering *lowering, struct word port, struct word index)
{
    return word_number(index, 0)
               ? word_at(lower_text(lowering, "%s.%s", port.text, index.text), port)
               : port;
}

static struct word without_unit_0(struct lowering *lowering, struct word name)
{
    size_t length = strlen(name.text);
    return length > 2 && text_equal(name.text + length - 2, ".0")
               ? word_at(lower_text(lowering, "%.*s", (int)length - 2, name.text), name)
               : name;
}

/* Some routers give a subinterface's whole name where the port's belongs. */
static struct word name_referred_to(struct lowering *lowering, struct word port, struct word index)
{
    return strchr(port.text, '.') ? without_unit_0(lowering, port)
                                  : unit_name(lowering, port, index);
}

struct word openconfig_interface_of(struct lowering *lowering, const struct statement *entry)
{
    struct word id = statement_word(entry, "NAME");
    const struct statement *reference = statement_find(entry, "refers");
    return word_at(name_referred_to(lowering, word_or(statement_word(reference, "interface"), id),
                                    statement_word(reference, "subinterface"))
                       .text,
                   id);
}

struct lowered_interface *openconfig_imply_interface(struct lowering *lowering,
                                                     const struct statement *entry)
{
    struct word name = openconfig_interface_of(lowering, entry);
    if (!statement_find(statement_top(entry), "interface"))
        return lower_interface(lowering, name, interface_is_named_like_a_loopback(name.text));
    if (!lower_find_interface(lowering, name.text))
        lower_unread_warning(lowering, name,
                             "'%.60s' is no interface of the default instance, so it is left out",
                             name.text);
    return NULL;
}

static void lower_addresses(struct lowering *lowering, const struct statement *unit,
                            struct lowered_interface *interface)
{
    static const char *const kinds[] = {"address", "secondary"};
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (lookup_family(unit, "without", family))
            continue;
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            FOR_EACH_STATEMENT(each, unit, kinds[i]) {
                struct word address = statement_word(each, "ADDRESS");
                if ((strchr(address.text, ':') != NULL) == (family == FAMILY_IPV6))
                    lower_address(lowering, interface, address, (struct word){0});
            }
        if (!interface->primary[family].text)
            lower_unnumbered(lowering, interface, family,
                             statement_start(lookup_family(unit, "unnumbered", family)));
    }
}

static void lower_port(struct lowering *lowering, const struct statement *port,
                       const struct map *in_vrfs)
{
    struct word port_name = statement_word(port, "NAME");
    bool is_loopback =
        statement_find(port, "loopback") ||
        (!statement_find(port, "ethernet") && interface_is_named_like_a_loopback(port_name.text));
    if (!statement_find(port, "subinterface") && !map_find(in_vrfs, NULL, port_name.text))
        lower_shutdown(lowering, lower_interface(lowering, port_name, is_loopback),
                       statement_place(port, "shutdown"));
    FOR_EACH_STATEMENT(unit, port, "subinterface") {
        struct word name = unit_name(lowering, port_name, statement_word(unit, "INDEX"));
        unit->is_set_aside = map_find(in_vrfs, NULL, name.text);
        if (unit->is_set_aside)
            continue;
        struct lowered_interface *interface = lower_interface(lowering, name, is_loopback);
        lower_addresses(lowering, unit, interface);
        lower_ip_mtu(lowering, interface, statement_value(unit, "mtu", "mtu"));
        lower_shutdown(
            lowering, interface,
            word_or(statement_place(port, "shutdown"), statement_place(unit, "shutdown")));
    }
}

static void lower_interfaces(struct lowering *lowering, const struct statement *top)
{
    struct map in_vrfs = {0};
    FOR_EACH_STATEMENT(member, top, "vrf/member")
        *map_slot(&in_vrfs, NULL,
                  name_referred_to(lowering, statement_word(member, "NAME"),
                                   statement_word(member, "INDEX"))
                      .text) = member;
    FOR_EACH_STATEMENT(port, top, "interface")
        lower_port(lowering, port, &in_vrfs);
    map_free(&in_vrfs);
}

static const struct statement *find_definition(struct lowering *lowering,
                                               const struct statement *instance, const char *kind,
                                               struct word name)
{
    const struct statement *found = statement_find_with(instance, kind, "NAME", name.text);
    if (!found)
        lookup_report_undefined(lowering, kind, name);
    return found;
}

/* An instance that names none takes the router's only one. */
const struct statement *openconfig_find_block(struct lowering *lowering,
                                              const struct statement *protocol, const char *kind)
{
    struct word name = statement_value(protocol, kind, "name");
    const struct statement *only = statement_find(protocol->parent, kind);
    if (name.text)
        return find_definition(lowering, protocol->parent, kind, name);
    return only && !statement_next(only) ? only : NULL;
}

bool openconfig_read_range(struct lowering *lowering, const struct statement *reference,
                           struct word *first, struct word *last)
{
    struct word name = statement_word(reference, "NAME");
    const struct statement *range =
        find_definition(lowering, reference->parent->parent, "label-block", name);
    *first = statement_word(range, "first");
    *last = statement_word(range, "last");
    if (range && !(first->text && last->text))
        lower_unread_warning(lowering, statement_word(range, "NAME"),
                             "the label-block '%.60s' has no %s, so it is left out", name.text,
                             first->text ? "upper-bound" : "lower-bound");
    return first->text && last->text;
}

/* A table connection names kinds of protocol, so it serves every instance of the kind. */
void openconfig_lower_redistribution(struct lowering *lowering, const struct lowered_instance *igp,
                                     const struct statement *protocol)
{
    FOR_EACH_STATEMENT(connection, protocol->parent, "redistribute") {
        bool is_ipv4 = word_is(statement_word(connection, "FAMILY"), "ipv4");
        if (word_is(statement_word(connection, "INTO"), protocol->name))
            lower_redistribution(lowering, igp,
                                 &(struct redistribution_settings){
                                     statement_word(connection, "FROM"),
                                     .families = FAMILY_BIT(is_ipv4 ? FAMILY_IPV4 : FAMILY_IPV6)});
    }
}

static void lower_te_interface(struct lowering *lowering, const struct statement *entry)
{
    struct word name = openconfig_interface_of(lowering, entry);
    struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    if (!interface)
        return;
    FOR_EACH_STATEMENT(member, entry, "srlg")
        lower_srlg(lowering, interface,
                   statement_word(find_definition(lowering, entry->parent, "srlg",
                                                  statement_word(member, "NAME")),
                                  "value"));
    struct node *link = lower_te_link(
        lowering, name,
        &(struct link_settings){.te_metric = statement_value(entry, "te-metric", "metric")});
    FOR_EACH_STATEMENT(colour, entry, "admin-group")
        lower_admin_group(lowering, link, "admin-group", statement_word(colour, "NAME"));
}

static void lower_static(struct lowering *lowering, const struct statement *block)
{
    struct static_route_settings route = {.distance = STATIC_ROUTE_USUAL_DISTANCE};
    lower_static_prefix(lowering, statement_word(block, "PREFIX"), (struct word){0}, &route);
    lower_static_route(lowering, route);
    FOR_EACH_STATEMENT(entry, block, "next-hop") {
        struct static_route_settings hop =
            route_words_next_hop(lowering, statement_find(entry, "via"), route);
        if (statement_find(entry, "refers"))
            hop.interface = openconfig_interface_of(lowering, entry).text;
        lower_static_route(lowering, hop);
    }
}

static void lower(struct lowering *lowering, struct statement *top)
{
    const struct statement *instance = statement_find(top, "default-instance");
    lowering->host_name = statement_value(top, "hostname", "name");
    lower_interfaces(lowering, top);
    if (!statement_find(top, "interface"))
        lower_not_simulated(
            lowering, word_or(statement_place(instance, "isis"), statement_place(instance, "ospf")),
            "the file has no openconfig-interfaces data, so the router's links are not known");
    FOR_EACH_STATEMENT(protocol, instance, "isis")
        openconfig_lower_isis(lowering, protocol);
    FOR_EACH_STATEMENT(protocol, instance, "ospf")
        openconfig_lower_ospf(lowering, protocol);
    FOR_EACH_STATEMENT(colour, instance, "admin-group")
        lower_admin_group_name(lowering, statement_word(colour, "NAME"),
                               statement_word(colour, "bit"));
    FOR_EACH_STATEMENT(entry, instance, "te-interface")
        lower_te_interface(lowering, entry);
    FOR_EACH_STATEMENT(entry, instance, "ldp-interface")
        if (!statement_find(entry, "shutdown"))
            lower_ldp_interface(lowering, openconfig_interface_of(lowering, entry));
    FOR_EACH_STATEMENT(route, instance, "static")
        lower_static(lowering, route);
}

static const struct config_reader reader = {
    .syntax = {openconfig_top, openconfig_anywhere, .comment_starts = ""},
    .model = &openconfig_model,
    .lower = lower,
};

const struct vendor openconfig = {.title = "OpenConfig", .config_reader = &reader};
