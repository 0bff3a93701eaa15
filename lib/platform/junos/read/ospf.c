/* What Junos's `protocols ospf` means. */
#include "platform/junos/read/policy/policy.h"
#include "read/lower/interfaces.h"

enum { DEFAULT_REFERENCE_KILOBITS = 100000 };

struct ospf {
    struct junos_igp igp;
    uint64_t reference;
};

/* A block may name its interface by an address. */
static const struct lowered_interface *find_interface(struct junos_router *router, const char *name)
{
    const struct lowered_interface *named = lower_find_interface(router->lowering, name);
    return named ? named : map_find(&router->index, router->lowering, name);
}

static void index_addresses(struct junos_router *router)
{
    for (size_t i = 0; i < router->lowering->interfaces.count; i++) {
        struct lowered_interface *interface = router->lowering->interfaces.at[i];
        for (size_t j = 0; j < interface->addresses.count; j++)
            *map_slot(&router->index, router->lowering,
                      prefix_address_text(interface->addresses.at[j]).text) = interface;
    }
}

static struct word read_type(const struct lowered_interface *interface,
                             const struct statement *block)
{
    struct word type = statement_value(block, "interface-type", "type");
    if (interface->is_loopback || (!type.text && !junos_point_to_point(interface).text))
        return (struct word){0};
    return word_at(!type.text || word_is(type, "p2p") ? "point-to-point"
                   : word_is(type, "nbma")            ? "non-broadcast"
                                                      : "point-to-multipoint",
                   word_or(type, interface->name));
}

static struct word read_cost(const struct ospf *ospf, const struct lowered_interface *interface,
                             const struct statement *block, struct word name)
{
    struct word cost = statement_value(block, "metric", "metric");
    if (cost.text || interface->is_loopback)
        return word_or(cost, word_at("0", name));
    return lower_auto_cost(ospf->igp.router->lowering, name, ospf->reference, GUESSED_PORT_KILOBITS,
                           OSPF_MAX_COST);
}

static void lower_ospf_interface(const struct ospf *ospf, struct node *area,
                                 const struct lowered_interface *interface,
                                 const struct statement *block)
{
    const struct junos_igp *igp = &ospf->igp;
    struct lowering *lowering = igp->router->lowering;
    struct word name = word_at(interface->name.text, statement_word(block, "NAME"));
    void **seen = map_slot(&igp->router->index, ospf, name.text);
    if (*seen)
        return;
    *seen = area;
    struct ospf_circuit_settings settings = {
        .name = name,
        .shutdown = statement_place(block, "disable"),
        .passive = statement_place(block, "passive"),
        .authentication = word_or(statement_place(block, "authentication"),
                                  statement_place(block, "authentication-key")),
        .type = read_type(interface, block),
        .cost = read_cost(ospf, interface, block, name),
        .priority = statement_value(block, "priority", "priority"),
        .fast_reroute =
            junos_read_fast_reroute(igp, block, (const struct statement *[]){block, block})};
    lower_ospf_timers(lowering, &settings, statement_value(block, "hello-interval", "seconds"),
                      statement_value(block, "dead-interval", "seconds"),
                      word_is(settings.type, "non-broadcast"));
    struct node *circuit = lower_ospf_circuit(lowering, igp->instance, area, &settings);
    if (settings.shutdown.text)
        return;
    lower_not_simulated(lowering, statement_place(block, "mtu"),
                        "OSPF's own MTU is not simulated: the interface's counts");
    junos_add_circuit(igp, interface, circuit, !settings.passive.text && !interface->is_loopback);
    junos_lower_adjacency_sids(igp, circuit, block, (struct word){0});
    junos_lower_link_attributes(igp, name, block, block);
}

static struct node *lower_area(const struct ospf *ospf, const struct statement *block)
{
    return lower_ospf_area(ospf->igp.router->lowering, ospf->igp.instance,
                           &(struct ospf_area_settings){
                               .id = statement_word(block, "ID"),
                               .stub = statement_place(block, "stub"),
                               .nssa = statement_place(block, "nssa"),
                               .no_summaries = word_or(statement_place(block, "stub/no-summaries"),
                                                       statement_place(block, "nssa/no-summaries")),
                               .runs_sr = !statement_find(block, "no-source-packet-routing")});
}

/* `interface all` takes what no area names. */
static void lower_areas(const struct ospf *ospf)
{
    struct junos_router *router = ospf->igp.router;
    struct lowering *lowering = router->lowering;
    const struct statement *all = NULL;
    FOR_EACH_STATEMENT(block, ospf->igp.block, "area") {
        struct node *area = lower_area(ospf, block);
        FOR_EACH_STATEMENT(range, block, "area-range")
            lower_ospf_range(lowering, area, statement_word(range, "PREFIX"),
                             !statement_find(range, "restrict"));
        FOR_EACH_STATEMENT(member, block, "interface") {
            struct word name = statement_word(member, "NAME"),
                        secondary = statement_place(member, "secondary");
            const struct lowered_interface *interface = find_interface(router, name.text);
            all = !all && word_is(name, "all") ? member : all;
            lower_not_simulated(lowering, secondary, MULTI_AREA_LINKS_ARE_NOT_SIMULATED);
            if (interface && !secondary.text)
                lower_ospf_interface(ospf, area, interface, member);
        }
    }
    struct node *area = all ? lower_area(ospf, all->parent) : NULL;
    for (size_t i = 0; all && i < lowering->interfaces.count; i++)
        if (lowering->interfaces.at[i]->families & FAMILY_BIT(FAMILY_IPV4))
            lower_ospf_interface(ospf, area, lowering->interfaces.at[i], all);
}

/* Without a loopback, it is the first interface's address. */
static struct word read_router_id(struct junos_router *router)
{
    struct lowering *lowering = router->lowering;
    struct word id = word_or(statement_value(router->options, "router-id", "id"),
                             junos_node_address(router, FAMILY_IPV4));
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        id = word_or(id, lowering->interfaces.at[i]->primary[FAMILY_IPV4]);
    return lower_without_length(lowering, id);
}

void junos_lower_ospf(struct junos_router *router, const struct statement *block)
{
    uint64_t reference = junos_read_reference(router, block);
    struct ospf *ospf = arena_alloc(router->lowering->document->arena, 1, sizeof *ospf);
    *ospf = (struct ospf){{router, block, .levels = LEVEL_BIT(LEVEL_2)},
                          reference ? reference : DEFAULT_REFERENCE_KILOBITS};
    struct junos_igp *igp = &ospf->igp;
    struct ospf_settings settings = {junos_read_instance(igp), read_router_id(router)};
    settings.instance.distance = junos_read_distance(block, "10", settings.instance.name);
    /* With a timeout, it holds only while the router starts. */
    if (!statement_find(block, "overload/timeout"))
        settings.instance.max_metric = statement_place(block, "overload");
    igp->instance = lower_ospf(router->lowering, &settings);
    index_addresses(router);
    lower_areas(ospf);
    junos_lower_sids(igp, junos_lower_chain(router, igp->sr, "prefix-segment"));
    junos_lower_exports(igp, junos_lower_chain(router, block, "export"));
    junos_lower_flex_algos(igp);
    junos_lower_preference(igp, word_or(statement_value(block, "labeled-preference", "preference"),
                                        word_at("10", igp->instance->name)));
}
