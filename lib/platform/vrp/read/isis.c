/* What a VRP `isis` process means, with the `isis` lines of its interfaces. IPv6 has the same
 * statements as IPv4, after the word `ipv6`. */
#include "platform/ios/read/isis.h"
#include "platform/vrp/read/read.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

enum { DEFAULT_REFERENCE_MEGABITS = 100, MOST_AUTO_COST = 16777214 };

struct circuit_lines {
    const struct lowered_interface *interface;
    const struct statement *all; /* `isis ...` */
    const struct statement *own; /* `isis process-id N ...`, for this process alone */
};

static const struct statement *of_family(const struct statement *block, enum family family)
{
    return family == FAMILY_IPV4 ? block : statement_find(block, "ipv6");
}

/* The block that decides a setting. */
static const struct statement *lines_with(const struct circuit_lines *lines, enum family family,
                                          const char *name)
{
    const struct statement *own = of_family(lines->own, family);
    return statement_find(own, name) ? own : of_family(lines->all, family);
}

static const struct statement *find_line(const struct circuit_lines *lines, const char *name)
{
    return statement_find(lines_with(lines, FAMILY_IPV4, name), name);
}

static unsigned families_joined(const struct statement *lines, struct word process)
{
    unsigned families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        FOR_EACH_STATEMENT(enable, of_family(lines, family), "enable")
            if (word_number(statement_word(enable, "ID"), 1) == word_number(process, 1))
                families |= FAMILY_BIT(family);
    return families;
}

static struct word written_cost(const struct statement *statement)
{
    struct word maximum = statement_keyword(statement, "maximum");
    return maximum.text ? word_at("16777215", maximum) : statement_word(statement, "cost");
}

/* Narrow metrics go by steps of speed. */
static struct word narrow_auto_cost(struct lowering *lowering,
                                    const struct lowered_interface *interface)
{
    static const uint64_t megabits[] = {2500, 622, 155, 100, 10};
    uint64_t cost = 10, speed = interface->kilobits / 1000;
    if (!interface->kilobits) {
        lower_not_simulated(lowering, interface->name,
                            "a metric comes from a port's speed, which the file does not give; "
                            "1000 Mbit/s is assumed");
        speed = 1000;
    }
    for (size_t i = 0; i < COUNT_OF(megabits); i++)
        cost += speed <= megabits[i] ? 10 : 0;
    return lower_number(lowering, cost, interface->name);
}

static struct word auto_cost(struct lowering *lowering, const struct statement *process,
                             enum family family, const struct lowered_interface *interface)
{
    const struct statement *block = of_family(process, family),
                           *enable = statement_find(block, "auto-cost enable"),
                           *style = statement_find(process, "cost-style");
    uint64_t reference = word_number(statement_value(block, "bandwidth-reference", "megabits"),
                                     DEFAULT_REFERENCE_MEGABITS);
    if (!enable)
        return (struct word){0};
    if (!statement_has(style, "wide") && !statement_has(style, "wide-compatible"))
        return narrow_auto_cost(lowering, interface);
    return vrp_auto_cost(lowering, interface,
                         reference * (statement_has(enable, "compatible") ? 1 : 10),
                         MOST_AUTO_COST);
}

/* The interface's cost beats the process's, and that beats one from its speed. */
static struct word read_cost(struct lowering *lowering, const struct statement *process,
                             const struct circuit_lines *lines, enum family family,
                             enum level level)
{
    const struct lowered_interface *interface = lines->interface;
    struct word own =
        written_cost(ios_find_at_level(lines_with(lines, family, "cost"), "cost", level));
    if (statement_has(find_line(lines, "silent"), "advertise-zero-cost"))
        return word_at("0", interface->name);
    if (own.text || interface->is_loopback)
        return word_or(own, word_at("0", interface->name));
    struct word common =
        written_cost(ios_find_at_level(of_family(process, family), "circuit-cost", level));
    return common.text ? common : auto_cost(lowering, process, family, interface);
}

static void read_family(struct lowering *lowering, const struct statement *process,
                        const struct circuit_lines *lines, enum family family,
                        struct isis_circuit_settings *settings)
{
    const struct statement *block = of_family(lines->all, family);
    struct fast_reroute_settings *fast_reroute = &settings->fast_reroute[family];
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        settings->metric[family][level] = read_cost(lowering, process, lines, family, level);
    if (ios_levels_with(block, "suppress-reachability") & settings->levels)
        settings->hidden_families |= FAMILY_BIT(family);
    if (lines->interface->is_loopback)
        return;
    *fast_reroute =
        vrp_read_fast_reroute(lowering, statement_find(of_family(process, family), "frr"),
                              lines_with(lines, family, "ti-lfa disable"));
    if (statement_negates(block, "lfa-backup"))
        fast_reroute->no_candidate = settings->name;
}

static void lower_isis_interface(struct lowering *lowering, struct lowered_instance *isis,
                                 const struct statement *process,
                                 const struct lowered_interface *interface,
                                 const struct isis_settings *instance)
{
    const struct statement *all = statement_find(interface->own, "isis");
    struct circuit_lines lines = {interface, all,
                                  statement_find_with(all, "process-id", "ID", isis->name.text)};
    struct isis_circuit_settings settings = {
        .name = interface->name,
        .passive = statement_start(find_line(&lines, "silent")),
        .point_to_point = vrp_is_point_to_point(interface)
                              ? interface->name
                              : statement_start(find_line(&lines, "circuit-type p2p")),
        .authentication = statement_start(find_line(&lines, "authentication-mode")),
        .levels = instance->levels,
        .families = families_joined(all, isis->name) & instance->families};
    /* Only a router of both levels minds a circuit's. */
    if (instance->levels == ALL_LEVELS)
        settings.levels =
            ios_levels(statement_word(find_line(&lines, "circuit-level"), "levels"), ALL_LEVELS);
    read_family(lowering, process, &lines, FAMILY_IPV4, &settings);
    if (settings.families & FAMILY_BIT(FAMILY_IPV6))
        read_family(lowering, process, &lines, FAMILY_IPV6, &settings);
    struct node *circuit = lower_isis_circuit(lowering, isis, &settings);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        vrp_lower_prefix_sids(lowering, isis, interface, lines_with(&lines, family, "prefix-sid"),
                              family);
    lower_circuit_tag(lowering, circuit,
                      word_or(statement_word(find_line(&lines, "tag-value"), "tag"),
                              statement_value(process, "circuit default-tag", "tag")));
    vrp_lower_circuit(lowering, isis, process, interface, circuit);
}

/* Routes go into level 2 unless a level is named, and level 1 leaks into it unless that is undone.
 */
static void lower_imports(struct lowering *lowering, const struct lowered_instance *isis,
                          const struct statement *block, enum family family)
{
    const struct statement *undone =
        statement_find_negated(block, "import-route isis", "FROM", "level-1");
    struct redistribution_settings leak = {word_at("isis", isis->name), isis->name,
                                           .families = FAMILY_BIT(family)};
    FOR_EACH_STATEMENT(import, block, "import-route")
        vrp_lower_import(
            lowering, isis, import,
            (struct redistribution_settings){
                .families = FAMILY_BIT(family),
                .to_levels = ios_levels(statement_word(import, "levels"), LEVEL_BIT(LEVEL_2))});
    FOR_EACH_STATEMENT(import, block, "import-route isis") {
        leak.protocol = word_at("isis", statement_start(import));
        leak.from_levels = ios_levels(statement_word(import, "FROM"), 0);
        leak.to_levels = ALL_LEVELS & ~leak.from_levels;
        vrp_lower_import(lowering, isis, import, leak);
    }
    if (!undone)
        return;
    leak.protocol = leak.rejects_by_default = word_at("isis", statement_start(undone));
    leak.from_levels = LEVEL_BIT(LEVEL_1);
    leak.to_levels = LEVEL_BIT(LEVEL_2);
    lower_redistribution(lowering, isis, &leak);
}

static void lower_routes(struct lowering *lowering, const struct lowered_instance *isis,
                         const struct statement *block, enum family family)
{
    lower_imports(lowering, isis, block, family);
    lower_default_route(lowering, isis, family, statement_place(block, "default-route-advertise"));
    FOR_EACH_STATEMENT(summary, block, "summary")
        lower_isis_summary(lowering, isis,
                           lower_prefix(lowering, statement_word(summary, "ADDRESS"),
                                        statement_word(summary, "MASK")),
                           ios_levels(statement_word(summary, "LEVEL"), LEVEL_BIT(LEVEL_2)));
}

static struct isis_settings read_process(struct lowering *lowering, const struct statement *process)
{
    const struct statement *ipv6 = statement_find(process, "ipv6/enable");
    struct word style = statement_value(process, "cost-style", "style");
    struct isis_settings settings = {
        .instance = vrp_read_instance(lowering, process),
        .levels = ios_levels(statement_value(process, "is-level", "levels"), ALL_LEVELS),
        .families = ipv6 ? ALL_FAMILIES : FAMILY_BIT(FAMILY_IPV4),
        .multi_topology =
            word_or(statement_keyword(ipv6, "ipv6"), statement_keyword(ipv6, "enable-mt-spf")),
        .overload = statement_place(process, "set-overload")};
    struct word name = settings.instance.name;
    settings.instance.distance =
        word_or(statement_value(process, "preference", "preference"), word_at("15", name));
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (word_is(style, "compatible"))
            settings.both_metrics[level] = style;
        else if (!style.text || text_starts_with(style.text, "narrow"))
            settings.narrow_metrics[level] = word_or(style, name);
    }
    return settings;
}

void vrp_lower_isis(struct lowering *lowering, const struct statement *process)
{
    struct isis_settings settings = read_process(lowering, process);
    struct lowered_instance *isis = lower_isis(lowering, &settings);
    FOR_EACH_STATEMENT(net, process, "network-entity")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        if (families_joined(statement_find(interface->own, "isis"), isis->name))
            lower_isis_interface(lowering, isis, process, interface, &settings);
    }
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        lower_routes(lowering, isis, of_family(process, family), family);
    lower_attached_bit(lowering, isis, statement_value(process, "attached-bit advertise", "when"),
                       statement_place(process, "attached-bit avoid-learning"));
    vrp_lower_process(lowering, isis, process);
}
