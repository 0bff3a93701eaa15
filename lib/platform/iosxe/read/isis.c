/* What an IOS XE `router isis` means. */
#include "platform/ios/read/isis.h"
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/redistribute.h"
#include "platform/iosxe/read/read.h"

struct process {
    const struct iosxe_router *router;
    const struct statement *block, *ipv6;
    struct isis_settings settings;
    struct lowered_instance *isis;
};

/* Those for which the interface names the process. */
static unsigned families_of(const struct process *process, const struct statement *interface)
{
    static const char *const names[] = {"ip router isis", "ipv6 router isis"};
    unsigned families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct statement *line = statement_find(interface, names[family]);
        struct word tag =
            word_or(statement_word(line, "tag"), (struct word){.text = IOSXE_NULL_TAG});
        if (line && word_is(tag, process->settings.instance.name.text))
            families |= FAMILY_BIT(family);
    }
    return families;
}

/* Metrics are narrow until they are made wide. */
static void read_metric_styles(struct process *process)
{
    struct isis_settings *settings = &process->settings;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *style = ios_find_at_level(process->block, "metric-style", level);
        struct word word = statement_word(style, "style");
        if (!style || word_is(word, "narrow"))
            settings->narrow_metrics[level] = word_or(word, settings->instance.name);
        else if (word_is(word, "transition"))
            settings->both_metrics[level] = word;
    }
}

static unsigned levels_disabled(const struct statement *own, const char *name)
{
    unsigned levels = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (statement_has(ios_find_at_level(own, name, level), "disable"))
            levels |= LEVEL_BIT(level);
    return levels;
}

/* Any tie-breaker on an interface replaces all those of the process. */
static struct fast_reroute_settings read_fast_reroute(const struct statement *process,
                                                      const struct statement *own)
{
    static const char ti_lfa[] = "fast-reroute ti-lfa protection",
                      tie_break[] = "fast-reroute tie-break";
    const struct statement *ties = statement_find(own, tie_break) ? own : process;
    unsigned lfa = ios_levels_with(process, "fast-reroute per-prefix") &
                   ~levels_disabled(own, "fast-reroute protection");
    return (struct fast_reroute_settings){
        .at = statement_place(process, "fast-reroute per-prefix"),
        .lfa = lfa,
        .remote_lfa = lfa & ios_levels_with(process, "fast-reroute remote-lfa") &
                      ~levels_disabled(own, "fast-reroute remote-lfa protection"),
        .ti_lfa = lfa & ~levels_disabled(own, ti_lfa) &
                  (ios_levels_with(process, "fast-reroute ti-lfa") | ios_levels_with(own, ti_lfa)),
        .node_protection = statement_word(
            statement_find_with(ties, tie_break, "KIND", "node-protecting"), "index"),
        .srlg_disjoint =
            statement_word(statement_find_with(ties, tie_break, "KIND", "srlg-disjoint"), "index"),
        .no_candidate =
            statement_keyword(statement_find(own, "fast-reroute candidate"), "disable")};
}

static void note_backup_limits(struct lowering *lowering, const struct statement *process)
{
    for (const struct statement *each = process->first; each; each = each->next)
        if (text_starts_with(each->name, "fast-reroute") && statement_is_in_force(each))
            lower_not_simulated(lowering,
                                word_or(statement_word(each, "map"), statement_word(each, "limit")),
                                BACKUP_LIMITS_ARE_NOT_SIMULATED);
}

/* A passive interface costs nothing, unless it has a metric of its own. */
static void read_metrics(const struct process *process, const struct statement *own,
                         struct isis_circuit_settings *settings)
{
    struct word zero = word_at(settings->passive.text ? "0" : NULL, settings->passive);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        settings->metric[FAMILY_IPV4][level] =
            word_or(ios_isis_metric(own, "metric", level),
                    word_or(zero, ios_isis_metric(process->block, "metric", level)));
        settings->metric[FAMILY_IPV6][level] =
            word_or(ios_isis_metric(own, "ipv6 metric", level),
                    word_or(zero, ios_isis_metric(process->ipv6, "metric", level)));
    }
}

/* `passive-interface` alone puts an interface in the process. */
static void lower_isis_interface(const struct process *process,
                                 const struct lowered_interface *interface)
{
    struct lowering *lowering = process->router->lowering;
    const struct statement *own = statement_find(interface->own, "isis");
    struct word passive = ios_passive(lowering, process->block, interface);
    unsigned families = passive.text ? process->settings.families & interface->families
                                     : families_of(process, interface->own);
    if (!families)
        return;
    struct isis_circuit_settings settings =
        ios_isis_circuit_settings(process->block, &process->settings, interface->own, passive);
    settings.families = families;
    settings.shutdown = statement_place(own, "protocol shutdown");
    settings.authentication = word_or(settings.authentication, statement_place(own, "password"));
    if (statement_negates(own, "advertise prefix"))
        settings.hidden_families = ALL_FAMILIES;
    if (!passive.text && statement_find(process->ipv6, "advertise passive-only"))
        settings.hidden_families |= FAMILY_BIT(FAMILY_IPV6);
    if (!passive.text && !interface->is_loopback)
        settings.fast_reroute[FAMILY_IPV4] = read_fast_reroute(process->block, own);
    read_metrics(process, own, &settings);
    struct node *circuit = lower_isis_circuit(lowering, process->isis, &settings);
    lower_circuit_tag(lowering, circuit, statement_value(own, "tag", "tag"));
    iosxe_lower_circuit_sr(lowering, process->isis, circuit, interface, own);
    if (statement_find(process->block, "flex-algo"))
        iosxe_lower_flex_algo_link(process->router, circuit, interface);
    if (!passive.text && (ios_levels_with(process->block, "mpls ldp autoconfig") & settings.levels))
        iosxe_lower_ldp_autoconfig(process->router, interface);
}

/* Redistribution and summaries go into level 2, unless they say otherwise. */
static void lower_borders(const struct process *process, const struct statement *block,
                          enum family family)
{
    struct lowering *lowering = process->router->lowering;
    ios_lower_redistribute(lowering, &process->router->maps, process->isis, block,
                           &(struct redistribute_defaults){.families = FAMILY_BIT(family),
                                                           .isis_levels = LEVEL_BIT(LEVEL_2),
                                                           .unnamed_isis = IOSXE_NULL_TAG});
    FOR_EACH_STATEMENT(summary, block, family == FAMILY_IPV4 ? "summary-address" : "summary-prefix")
        lower_isis_summary(lowering, process->isis,
                           lower_prefix(lowering, statement_word(summary, "ADDRESS"),
                                        statement_word(summary, "MASK")),
                           ios_levels(statement_word(summary, "level"), LEVEL_BIT(LEVEL_2)));
}

static void read_settings(struct process *process, unsigned default_levels)
{
    const struct lowering *lowering = process->router->lowering;
    const struct statement *block = process->block;
    struct isis_settings *settings = &process->settings;
    struct instance_settings *instance = &settings->instance;
    *settings = ios_isis_settings(block, default_levels);
    instance->name = word_or(instance->name, word_at(IOSXE_NULL_TAG, statement_start(block)));
    instance->shutdown = statement_place(block, "protocol shutdown");
    instance->distance = statement_value(block, "distance", "distance");
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        settings->families |= families_of(process, lowering->interfaces.at[i]->own);
    if (!settings->families)
        settings->families = FAMILY_BIT(FAMILY_IPV4);
    settings->sr_families = FAMILY_BIT(FAMILY_IPV4);
    settings->multi_topology = statement_place(process->ipv6, "multi-topology");
    iosxe_read_instance(process->router, block, statement_place(block, "segment-routing mpls"),
                        instance);
    read_metric_styles(process);
}

static void lower_process(const struct iosxe_router *router, const struct statement *block,
                          unsigned default_levels)
{
    struct lowering *lowering = router->lowering;
    struct process process = {router, block, .ipv6 = statement_find(block, "address-family ipv6")};
    read_settings(&process, default_levels);
    process.isis = ios_lower_isis(lowering, block, &process.settings);
    iosxe_lower_flex_algos(lowering, block, process.isis);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_isis_interface(&process, lowering->interfaces.at[i]);
    note_backup_limits(lowering, block);
    iosxe_lower_preference(router, process.isis);
    lower_borders(&process, block, FAMILY_IPV4);
    lower_borders(&process, process.ipv6, FAMILY_IPV6);
    lower_attached_bit(lowering, process.isis, (struct word){0},
                       statement_place(block, "ignore-attached-bit"));
}

/* Only the first process runs level 2 unasked. */
void iosxe_lower_isis(const struct iosxe_router *router)
{
    unsigned default_levels = ALL_LEVELS;
    FOR_EACH_STATEMENT(block, router->top, "router isis") {
        block->is_set_aside = statement_find(block, "vrf");
        if (block->is_set_aside)
            continue;
        lower_process(router, block, default_levels);
        default_levels = LEVEL_BIT(LEVEL_1);
    }
}
