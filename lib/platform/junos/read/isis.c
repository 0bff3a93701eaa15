/* What Junos's `protocols isis` means. */
#include "platform/junos/read/policy/policy.h"
#include "read/cli/lookup.h"
#include "read/lower/redistribution.h"

enum { MOST_NARROW_METRIC = 63 };

/* The levels whose block has the statement. */
static unsigned levels_with(const struct statement *parent, const char *path)
{
    return (statement_find(lookup_level(parent, LEVEL_1), path) ? LEVEL_BIT(LEVEL_1) : 0) |
           (statement_find(lookup_level(parent, LEVEL_2), path) ? LEVEL_BIT(LEVEL_2) : 0);
}

/* Where a statement is in any of those levels. */
static struct word place_in(const struct statement *parent, unsigned levels, const char *path)
{
    struct word at = {0};
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (levels & LEVEL_BIT(level))
            at = word_or(statement_place(lookup_level(parent, level), path), at);
    return at;
}

static enum level highest(unsigned levels)
{
    return levels == LEVEL_BIT(LEVEL_1) ? LEVEL_1 : LEVEL_2;
}

/* What is the same for all of an instance's interfaces. */
struct isis {
    struct junos_igp igp;
    struct isis_settings settings;
    const struct statement *levels[LEVEL_COUNT];
    struct word key; /* for both levels */
    uint64_t reference;
    struct node *exports;
};

static struct word key_in(const struct statement *block)
{
    return word_or(statement_place(block, "authentication-key"),
                   statement_place(block, "authentication-key-chain"));
}

static struct word hello_key_in(const struct statement *block)
{
    return word_or(word_or(statement_place(block, "hello-authentication-key"),
                           statement_place(block, "hello-authentication-key-chain")),
                   key_in(block));
}

/* A level's key signs its hellos too. */
static struct word read_authentication(const struct isis *isis, const struct statement *interface,
                                       enum level level)
{
    struct word own =
        word_or(hello_key_in(lookup_level(interface, level)), hello_key_in(interface));
    return own.text || statement_find(isis->levels[level], "no-hello-authentication")
               ? own
               : word_or(key_in(isis->levels[level]), isis->key);
}

static struct word written_metric(const struct statement *level, enum family family)
{
    bool is_ipv4 = family == FAMILY_IPV4;
    const struct statement *topology =
        statement_find_with(level, "topology", "NAME", is_ipv4 ? "default" : "ipv6-unicast");
    return word_or(statement_value(topology, "metric", "metric"),
                   statement_value(level, is_ipv4 ? "metric" : "ipv6-unicast-metric", "metric"));
}

/* While narrow metrics are sent too, the wide ones stop at 63. */
static struct word read_metric(const struct isis *isis, const struct lowered_interface *interface,
                               const struct statement *block, enum level level, enum family family)
{
    struct lowering *lowering = isis->igp.router->lowering;
    struct word metric = written_metric(block, family);
    if (!metric.text && interface->is_loopback)
        return word_at("0", interface->name);
    if (!metric.text && family == FAMILY_IPV6)
        lower_not_simulated(lowering, written_metric(block, FAMILY_IPV4),
                            "without an ipv6-unicast-metric, the IPv6 topology is taken to have "
                            "the default metric");
    if (!metric.text && isis->reference)
        metric = lower_auto_cost(lowering, interface->name, isis->reference, GUESSED_PORT_KILOBITS,
                                 ISIS_MAX_METRIC - 1);
    return isis->settings.both_metrics[level].text && word_number(metric, 0) > MOST_NARROW_METRIC
               ? lower_number(lowering, MOST_NARROW_METRIC, metric)
               : metric;
}

static void read_state(const struct isis *isis, const struct lowered_interface *interface,
                       const struct statement *block, struct isis_circuit_settings *settings)
{
    unsigned levels = isis->igp.levels & ~levels_with(block, "disable"),
             passive = levels & levels_with(block, "passive");
    struct word passive_at = place_in(block, levels, "passive");
    settings->levels = levels;
    settings->shutdown = statement_place(block, "disable");
    settings->passive = interface->is_loopback ? settings->name : statement_place(block, "passive");
    if (!settings->passive.text && passive == levels) {
        settings->passive = passive_at;
    } else if (!settings->passive.text && passive) {
        settings->levels &= ~passive;
        lower_not_simulated(isis->igp.router->lowering, passive_at, PASSIVE_LEVELS_ARE_LEFT_OUT);
    }
    if (!settings->passive.text && !junos_has_family(interface, "family iso"))
        settings->shutdown = word_or(settings->shutdown, settings->name);
}

static unsigned families_on(const struct isis *isis, const struct statement *block)
{
    unsigned families = isis->settings.families;
    bool is_multi_topology = isis->igp.instance->is_multi_topology;
    if (statement_find(block, "no-unicast-topology"))
        families &= is_multi_topology ? FAMILY_BIT(FAMILY_IPV6) : 0;
    if (is_multi_topology && statement_find(block, "no-ipv6-unicast"))
        families &= FAMILY_BIT(FAMILY_IPV4);
    return families;
}

static void lower_isis_interface(struct isis *isis, const struct lowered_interface *interface,
                                 const struct statement *block)
{
    const struct junos_igp *igp = &isis->igp;
    struct isis_circuit_settings settings = {
        .name = word_at(interface->name.text, statement_word(block, "NAME")),
        .point_to_point =
            word_or(statement_place(block, "point-to-point"), junos_point_to_point(interface)),
        .families = families_on(isis, block)};
    const struct statement *levels[LEVEL_COUNT] = {0};
    bool has_own_ipv6_metric = igp->instance->is_multi_topology &&
                               (settings.families & interface->families & FAMILY_BIT(FAMILY_IPV6));
    read_state(isis, interface, block, &settings);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (!(settings.levels & LEVEL_BIT(level)))
            continue;
        levels[level] = lookup_level(block, level);
        settings.authentication = read_authentication(isis, block, level);
        for (enum family family = 0; family <= has_own_ipv6_metric; family++)
            settings.metric[family][level] =
                read_metric(isis, interface, levels[level], level, family);
    }
    if (!settings.passive.text)
        settings.fast_reroute[FAMILY_IPV4] = settings.fast_reroute[FAMILY_IPV6] =
            junos_read_fast_reroute(igp, block, levels);
    settings.hidden_families =
        junos_rejected_families(igp, isis->exports, interface, settings.levels);
    struct node *circuit = lower_isis_circuit(igp->router->lowering, igp->instance, &settings);
    if (settings.shutdown.text || !settings.levels)
        return;
    junos_add_circuit(igp, interface, circuit, !settings.passive.text);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        junos_lower_adjacency_sids(igp, circuit, levels[level], (struct word){0});
    junos_lower_link_attributes(igp, settings.name, block, levels[highest(settings.levels)]);
}

/* `interface all` takes the loopback, and the units that have family iso. */
static void lower_isis_interfaces(struct isis *isis)
{
    struct junos_router *router = isis->igp.router;
    for (size_t i = 0; i < router->lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = router->lowering->interfaces.at[i];
        const struct statement *block =
            junos_find_interface(router, isis->igp.block, interface->name.text);
        if (block && (!word_is(statement_word(block, "NAME"), "all") || interface->is_loopback ||
                      junos_has_family(interface, "family iso")))
            lower_isis_interface(isis, interface, block);
    }
}

static void lower_interface_groups(const struct junos_igp *igp)
{
    FOR_EACH_STATEMENT(group, igp->block, "interface-group")
        FOR_EACH_STATEMENT(level, group, "level")
            FOR_EACH_STATEMENT(member, group, "interface")
                junos_lower_adjacency_sids(
                    igp, junos_find_circuit(igp, statement_word(member, "NAME").text), level,
                    statement_word(member, "weight"));
}

/* Without a `net`, it is an address of family iso on any interface. */
static void lower_nets(const struct junos_igp *igp)
{
    struct lowering *lowering = igp->router->lowering;
    bool has_own = statement_find(igp->block, "net");
    FOR_EACH_STATEMENT(net, igp->block, "net")
        lower_isis_net(lowering, igp->instance, statement_word(net, "NET"));
    for (size_t i = 0; !has_own && i < lowering->interfaces.count; i++)
        FOR_EACH_STATEMENT(address, lowering->interfaces.at[i]->own, "family iso/address")
            lower_isis_net(lowering, igp->instance, statement_word(address, "NET"));
    lower_isis_require_net(lowering, igp->instance);
}

static void read_sr_levels(struct isis *isis)
{
    static const char path[] = "source-packet-routing/disable";
    struct junos_igp *igp = &isis->igp;
    if (igp->levels & ~levels_with(igp->block, path)) {
        lower_not_simulated(igp->router->lowering, place_in(igp->block, igp->levels, path),
                            "SR that is off in one IS-IS level is simulated in both");
    } else if (igp->levels) {
        igp->sr = NULL;
        isis->settings.instance.sr = (struct word){0};
    }
}

static void read_settings(struct isis *isis)
{
    const struct statement *block = isis->igp.block, *overload = statement_find(block, "overload");
    struct isis_settings *settings = &isis->settings;
    settings->instance = junos_read_instance(&isis->igp);
    settings->levels = isis->igp.levels;
    settings->families = (statement_find(block, "no-ipv4-routing") ? 0 : FAMILY_BIT(FAMILY_IPV4)) |
                         (statement_find(block, "no-ipv6-routing") ? 0 : FAMILY_BIT(FAMILY_IPV6));
    settings->multi_topology = statement_place(block, "topologies/ipv6-unicast");
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        isis->levels[level] = lookup_level(block, level);
        if (!statement_find(isis->levels[level], "wide-metrics-only"))
            settings->both_metrics[level] = settings->instance.name;
    }
    enum level level = highest(settings->levels);
    settings->instance.distance = junos_read_distance(
        isis->levels[level], level == LEVEL_1 ? "15" : "18", settings->instance.name);
    /* With a timeout, it holds only while the router starts. */
    if (!statement_find(overload, "timeout")) {
        settings->instance.max_metric = statement_place(overload, "advertise-high-metrics");
        settings->overload = statement_start(settings->instance.max_metric.text ? NULL : overload);
    }
    read_sr_levels(isis);
}

void junos_lower_isis(struct junos_router *router, const struct statement *block)
{
    struct isis isis = {
        .igp = {router, block, .levels = ALL_LEVELS & ~levels_with(block, "disable")},
        .key = key_in(block),
        .reference = junos_read_reference(router, block)};
    struct junos_igp *igp = &isis.igp;
    read_settings(&isis);
    igp->instance = lower_isis(router->lowering, &isis.settings);
    isis.exports = junos_lower_chain(router, block, "export");
    lower_nets(igp);
    lower_isis_interfaces(&isis);
    lower_interface_groups(igp);
    junos_lower_sids(igp, isis.exports);
    junos_lower_exports(igp, isis.exports);
    junos_lower_flex_algos(igp);
    junos_lower_preference(igp, word_or(statement_value(isis.levels[highest(igp->levels)],
                                                        "labeled-preference", "preference"),
                                        word_at("14", igp->instance->name)));
    struct word suppresses = statement_place(block, "suppress-attached-bit");
    lower_attached_bit(router->lowering, igp->instance,
                       word_at(suppresses.text ? "never" : NULL, suppresses),
                       statement_place(block, "ignore-attached-bit"));
}
