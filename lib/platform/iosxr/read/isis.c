/* What an IOS XR `router isis` means. */
#include "platform/iosxr/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"
#include "read/lower/redistribution.h"

static const struct statement *find_family(const struct statement *parent, enum family family)
{
    return lookup_family(parent, "address-family", family);
}

/* Where a family is switched on. An interface's block is enough: the process then has defaults. */
static struct word family_place(const struct statement *process, enum family family)
{
    struct word at = statement_start(find_family(process, family));
    FOR_EACH_STATEMENT(interface, process, "interface")
        at = word_or(at, statement_start(find_family(interface, family)));
    return at;
}

/* The statement for that level, or else the one for both. */
static const struct statement *find_at_level(const struct statement *parent, const char *name,
                                             enum level level)
{
    const struct statement *for_both = NULL;
    FOR_EACH_STATEMENT(statement, parent, name) {
        struct word own = statement_word(statement, "LEVEL");
        if (word_is(own, level_digit(level)))
            return statement;
        for_both = for_both || own.text ? for_both : statement;
    }
    return for_both;
}

static unsigned levels_with(const struct statement *parent, const char *name)
{
    unsigned levels = 0;
    FOR_EACH_STATEMENT(statement, parent, name)
        levels |= levels_of_digit(statement_word(statement, "LEVEL"), ALL_LEVELS);
    return levels;
}

static unsigned levels_of(const struct statement *parent, const char *name)
{
    struct word type = statement_value(parent, name, "levels");
    return word_is(type, "level-1")        ? LEVEL_BIT(LEVEL_1)
           : word_is(type, "level-2-only") ? LEVEL_BIT(LEVEL_2)
                                           : ALL_LEVELS;
}

/* Where a setting holds in every level that the instance runs; a note if only in some. */
static struct word in_all_levels(struct lowering *lowering, const struct statement *process,
                                 const char *name, unsigned levels)
{
    unsigned set = levels_with(process, name) & levels;
    struct word at = statement_start(statement_find(process, name));
    if (set && set != levels)
        lower_not_simulated(
            lowering, at, "an overload or maximum metric in one IS-IS level is simulated in both");
    return set ? at : (struct word){0};
}

static void read_families(const struct statement *process, struct isis_settings *settings)
{
    const struct statement *ipv6 = find_family(process, FAMILY_IPV6);
    struct instance_settings *instance = &settings->instance;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct statement *block = find_family(process, family);
        struct word sr = statement_place(block, "segment-routing mpls");
        settings->families |= family_place(process, family).text ? FAMILY_BIT(family) : 0;
        settings->sr_families |= sr.text ? FAMILY_BIT(family) : 0;
        instance->sr = word_or(instance->sr, sr);
        instance->distance =
            word_or(instance->distance, statement_value(block, "distance", "distance"));
        instance->max_paths =
            word_or(instance->max_paths, statement_value(block, "maximum-paths", "paths"));
        instance->advertises_mappings =
            word_or(instance->advertises_mappings,
                    statement_place(block, "segment-routing prefix-sid-map advertise-local"));
        instance->ignores_mappings = word_or(
            instance->ignores_mappings,
            statement_keyword(statement_find(block, "segment-routing prefix-sid-map receive"),
                              "disable"));
    }
    if (!statement_find(ipv6, "single-topology"))
        settings->multi_topology = family_place(process, FAMILY_IPV6);
}

/* Metrics are narrow until they are made wide, but IPv6 has no narrow ones. */
static void read_metric_styles(const struct statement *process, struct isis_settings *settings)
{
    const struct statement *ipv4 = find_family(process, FAMILY_IPV4);
    struct word at = family_place(process, FAMILY_IPV4);
    for (enum level level = 0; at.text && level < LEVEL_COUNT; level++) {
        const struct statement *style = find_at_level(ipv4, "metric-style", level);
        struct word word = statement_word(style, "style");
        if (!style || word_is(word, "narrow"))
            settings->narrow_metrics[level] = word_or(word, at);
        else if (statement_has(style, "transition"))
            settings->both_metrics[level] = word;
    }
}

static struct word tie_breaker_index(const struct statement *block, const char *kind)
{
    return statement_word(
        statement_find_with(block, "fast-reroute per-prefix tiebreaker", "KIND", kind), "index");
}

/* Any tie-breaker on an interface replaces all those of the process. */
static struct fast_reroute_settings read_fast_reroute(const struct statement *block,
                                                      const struct statement *inherited)
{
    bool has_own = statement_find(block, "fast-reroute per-prefix tiebreaker") ||
                   statement_find(block, "fast-reroute per-prefix tiebreaker default");
    unsigned lfa = levels_with(block, "fast-reroute per-prefix");
    return (struct fast_reroute_settings){
        .at = statement_place(block, "fast-reroute per-prefix"),
        .lfa = lfa,
        .remote_lfa =
            lfa & levels_with(block, "fast-reroute per-prefix remote-lfa tunnel mpls-ldp"),
        .ti_lfa = lfa & levels_with(block, "fast-reroute per-prefix ti-lfa"),
        .node_protection = tie_breaker_index(has_own ? block : inherited, "node-protecting"),
        .srlg_disjoint = tie_breaker_index(has_own ? block : inherited, "srlg-disjoint")};
}

/* A passive interface costs nothing, unless it has a metric of its own. */
static struct word read_metric(const struct statement *block, const struct statement *inherited,
                               enum level level, struct word passive)
{
    const struct statement *metric = find_at_level(block, "metric", level);
    if (!metric && passive.text)
        return word_at("0", passive);
    metric = metric ? metric : find_at_level(inherited, "metric", level);
    return statement_has(metric, "maximum")
               ? word_at("16777215", statement_keyword(metric, "maximum"))
               : statement_word(metric, "metric");
}

static void lower_isis_interface(struct lowering *lowering, struct lowered_instance *isis,
                                 const struct statement *interface,
                                 const struct isis_settings *process)
{
    struct isis_circuit_settings settings = {
        .name = statement_word(interface, "NAME"),
        .shutdown = statement_place(interface, "shutdown"),
        .passive = statement_place(interface, "passive"),
        .point_to_point = statement_place(interface, "point-to-point"),
        .authentication = statement_place(interface, "hello-password"),
        .levels = levels_of(interface, "circuit-type") & process->levels};
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct statement *block = find_family(interface, family),
                               *inherited = find_family(interface->parent, family);
        if (!block || statement_find(block, "disable"))
            continue;
        settings.families |= FAMILY_BIT(family);
        if (statement_find(interface, "suppressed") ||
            (!settings.passive.text && statement_find(inherited, "advertise passive-only")))
            settings.hidden_families |= FAMILY_BIT(family);
        settings.fast_reroute[family] = read_fast_reroute(block, inherited);
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            settings.metric[family][level] = read_metric(block, inherited, level, settings.passive);
    }
    struct node *circuit = lower_isis_circuit(lowering, isis, &settings);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (find_family(interface, family))
            iosxr_lower_sids(lowering, isis, circuit, find_family(interface, family), family,
                             statement_find(interface, "prefix-attributes"));
    const struct statement *ipv4 = find_family(interface, FAMILY_IPV4),
                           *first = ipv4 ? ipv4 : find_family(interface, FAMILY_IPV6);
    lower_circuit_tag(lowering, circuit, statement_value(first, "tag", "tag"));
    iosxr_lower_flex_algo_link(lowering, circuit, interface, first);
    if (ipv4 && !settings.passive.text &&
        statement_find(find_family(interface->parent, FAMILY_IPV4), "mpls ldp auto-config"))
        iosxr_lower_auto_ldp(lowering, interface);
}

void iosxr_lower_isis(struct lowering *lowering, const struct statement *process)
{
    const struct statement *srgb = statement_find(process, "segment-routing global-block");
    unsigned levels = levels_of(process, "is-type");
    struct isis_settings settings = {
        .instance = {.name = statement_word(process, "NAME"),
                     .shutdown = statement_place(process, "protocol shutdown"),
                     .max_metric = in_all_levels(lowering, process, "max-metric", levels),
                     .srgb_first = statement_word(srgb, "first"),
                     .srgb_last = statement_word(srgb, "last")},
        .levels = levels,
        .overload = in_all_levels(lowering, process, "set-overload-bit", levels)};
    read_families(process, &settings);
    read_metric_styles(process, &settings);
    struct lowered_instance *isis = lower_isis(lowering, &settings);
    FOR_EACH_STATEMENT(net, process, "net")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    iosxr_lower_flex_algos(lowering, isis, process);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        iosxr_lower_leaking(lowering, isis, find_family(process, family), family);
    lower_prefer_sr(
        lowering, isis,
        statement_keyword(statement_find(find_family(process, FAMILY_IPV4), "segment-routing mpls"),
                          "sr-prefer"));
    FOR_EACH_STATEMENT(interface, process, "interface")
        lower_isis_interface(lowering, isis, interface, &settings);
    FOR_EACH_STATEMENT(family, process, "address-family")
        iosxr_lower_connected_sids(lowering, isis, family);
}
