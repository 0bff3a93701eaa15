/* Writes snippets for Cisco IOS XE. */
#include "platform/ios/write/flex_algos.h"
#include "platform/iosxe/iosxe.h"
#include "platform/iosxe/read/read.h"
#include "render/vendor_config.h"

static void leave_family(struct snippet *out)
{
    snippet_leave_with(out, "exit-address-family");
}

/* A range is written whole, where its first prefix on this router comes up. */
static void write_connected(struct snippet *out, const struct vendor_config *config,
                            enum algorithm algorithm)
{
    snippet_enter(out, "address-family ipv4%s",
                  algorithm == ALGORITHM_STRICT_SPF ? " strict-spf"
                                                    : ios_algorithm_words(out, algorithm));
    for (size_t i = 0; i < config->sids.count; i++) {
        const struct prefix_sid *entry = config->sids.at[i].entry;
        if (entry->algorithm == algorithm && !(i && config->sids.at[i - 1].entry == entry))
            snippet_line(
                out, "%s %s range %u", prefix_text(entry->prefix).text,
                value_text((struct sid_value){entry->value, entry->absolute}, "absolute").text,
                entry->range);
    }
    leave_family(out);
}

static void write_mappings(struct snippet *out, const struct vendor_config *config)
{
    snippet_enter(out, "mapping-server");
    snippet_enter(out, "prefix-sid-map");
    snippet_enter(out, "address-family ipv4");
    for (size_t i = 0; i < config->mappings.count; i++) {
        const struct mapping *mapping = &config->mappings.at[i];
        snippet_line(out, "%s %s range %u", prefix_text(mapping->prefix).text,
                     value_text(mapping->value, "absolute").text, mapping->range);
    }
    leave_family(out);
    snippet_leave(out);
    snippet_leave(out);
}

static void write_global(struct snippet *out, const struct vendor_config *config)
{
    enum { ASR_920_LOWEST = 16000, ASR_920_LARGEST = 65536 };
    const struct igp_process *first = &config->processes.at[0];
    if (first->srgb.labels.first < ASR_920_LOWEST ||
        interval_size(first->srgb.labels) > ASR_920_LARGEST)
        snippet_caution(
            out, first->srgb.place,
            "some models, such as the ASR 920, refuse an SRGB that starts below %d or has "
            "over %d labels",
            ASR_920_LOWEST, ASR_920_LARGEST);
    snippet_enter(out, "segment-routing mpls");
    snippet_line(out, "global-block %s", bounds_text(first->srgb.labels).text);
    if (config->writes_srlb)
        snippet_line(out, "local-block %s", bounds_text(config->srlb.labels).text);
    snippet_enter(out, "set-attributes");
    snippet_enter(out, "address-family ipv4");
    if (first->last_hop == LAST_HOP_EXPLICIT_NULL)
        snippet_line(out, "explicit-null");
    leave_family(out);
    snippet_leave(out);
    snippet_enter(out, "connected-prefix-sid-map");
    for (size_t i = 0; i < config->sids.count; i++)
        if (!i || config->sids.at[i].entry->algorithm != config->sids.at[i - 1].entry->algorithm)
            write_connected(out, config, config->sids.at[i].entry->algorithm);
    snippet_leave(out);
    write_mappings(out, config);
    snippet_leave(out);
}

static void write_isis_protection(struct snippet *out, const struct fast_reroute *fast_reroute,
                                  enum level level)
{
    enum frr_method method = fast_reroute->method[level];
    const char *word = level_word(LEVEL_BIT(level));
    if (method != FRR_NONE)
        snippet_line(out, "fast-reroute per-prefix%s all", word);
    if (method == FRR_REMOTE_LFA)
        snippet_line(out, "fast-reroute remote-lfa%s mpls-ldp", word);
    if (method != FRR_TI_LFA)
        return;
    snippet_line(out, "fast-reroute ti-lfa%s", word);
    if (fast_reroute->node)
        snippet_line(out, "fast-reroute tie-break%s node-protecting %u", word, fast_reroute->node);
    if (fast_reroute->srlg)
        snippet_line(out, "fast-reroute tie-break%s srlg-disjoint %u", word, fast_reroute->srlg);
}

static void write_ospf_protection(struct snippet *out, const struct fast_reroute *fast_reroute)
{
    enum frr_method method = fast_reroute->method[LEVEL_2];
    if (method != FRR_NONE)
        snippet_line(out, "fast-reroute per-prefix enable prefix-priority low");
    if (method == FRR_REMOTE_LFA)
        snippet_line(out, "fast-reroute per-prefix remote-lfa tunnel mpls-ldp");
    if (method == FRR_TI_LFA)
        snippet_line(out, "fast-reroute per-prefix ti-lfa");
    if (fast_reroute->node)
        snippet_line(out, "fast-reroute per-prefix tie-break node-protecting index %u",
                     fast_reroute->node);
    if (fast_reroute->srlg)
        snippet_line(out, "fast-reroute per-prefix tie-break srlg index %u", fast_reroute->srlg);
}

static void write_colours(struct snippet *out, const struct igp_process *process,
                          const char *context, group_set colours)
{
    snippet_enter(out, "%s", context);
    for (size_t i = 0; i < colours.count; i++)
        snippet_line(out, "name %s", colour_name_of(process->colours, colours.at[i]));
    snippet_leave(out);
}

static void write_affinities(struct snippet *out, const struct igp_process *process,
                             const struct path_constraints *constraints)
{
    snippet_enter(out, "affinity");
    for (enum colour_rule rule = 0; rule < COLOUR_RULE_COUNT; rule++)
        write_colours(out, process, colour_rule_word(rule, false),
                      colours_of_rule(&constraints->colours, rule));
    snippet_leave(out);
}

static void write_interface(struct snippet *out, const struct igp_process *process,
                            const struct igp_interface *igp_interface)
{
    snippet_enter(out, "interface %s", igp_interface->name);
    if (igp_interface->is_anycast)
        snippet_line(out, "%s prefix-attributes n-flag-clear",
                     process->is_isis ? "isis" : "ip ospf");
    for (size_t i = 0; i < igp_interface->adjacencies.count; i++) {
        const struct static_adjacency *sid = &igp_interface->adjacencies.at[i];
        snippet_line(out, "isis adjacency-sid absolute %u%s", sid->value.number,
                     sid->is_protected ? " protected" : "");
    }
    if (igp_interface->flex.has_te_metric)
        snippet_line(out, "isis te-metric flex-algo %u", igp_interface->flex.te_metric);
    write_colours(out, process, "isis affinity flex-algo", igp_interface->flex.colours);
    for (enum level level = 0; process->is_isis && level < LEVEL_COUNT; level++)
        if (igp_interface->excluded_levels & LEVEL_BIT(level))
            snippet_line(out, "isis fast-reroute ti-lfa protection%s disable",
                         level_word(LEVEL_BIT(level)));
    if (!process->is_isis && igp_interface->excluded_levels)
        snippet_line(out, "ip ospf fast-reroute per-prefix protection disable");
    snippet_leave(out);
}

static void write_process(struct snippet *out, const struct igp_process *process)
{
    if (process->is_isis && text_equal(process->name, IOSXE_NULL_TAG))
        snippet_enter(out, "router isis");
    else
        snippet_enter(out, "router %s %s", process_word(process), process->name);
    if (process->needs_wide_metrics)
        snippet_line(out, "metric-style wide");
    snippet_line(out, "segment-routing mpls");
    if (process->mappings.count)
        snippet_line(out, "segment-routing prefix-sid-map advertise-local");
    if (process->ignores_mappings)
        snippet_line(out, process->is_isis ? "segment-routing prefix-sid-map receive disable"
                                           : "no segment-routing prefix-sid-map receive");
    for (enum level level = 0; process->is_isis && level < LEVEL_COUNT; level++)
        write_isis_protection(out, &process->fast_reroute, level);
    if (!process->is_isis)
        write_ospf_protection(out, &process->fast_reroute);
    if (process->fast_reroute.node && process->fast_reroute.srlg)
        snippet_caution(
            out, process->instance->place,
            "check the order of the tie-breakers of %s: that the lower number wins is not "
            "confirmed",
            process->title);
    ios_write_flex_algos(out, process, write_affinities);
    snippet_leave(out);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        write_interface(out, process, &process->igp_interfaces.at[i]);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    write_global(out, config);
    for (size_t i = 0; i < config->processes.count; i++)
        write_process(out, &config->processes.at[i]);
    ios_write_delays(out, config);
}

enum {
    SIDS = SID_BY_PREFIX | SID_ON_SUBNET | SID_ABSOLUTE | SID_RANGE | SID_SHARED |
           SID_ANYCAST_BY_INTERFACE | SID_EXPLICIT_NULL | SID_LAST_HOP_BY_ROUTER,
    MAPPINGS = MAPPING_ABSOLUTE | MAPPING_SHARED | MAPPING_RECEIVE_SWITCH,
    REPAIRS = FRR_HAS_LFA | FRR_HAS_REMOTE_LDP | FRR_HAS_TI_LFA | FRR_BY_INSTANCE | FRR_SRLG |
              FRR_ORDERED,
};

const struct dialect iosxe_dialect = {
    .syntax = {.comment = "!", .leave = "exit", .indent = 1},
    .isis =
        {
            .sids = SIDS,
            .mappings = MAPPINGS,
            .adjacencies =
                ADJACENCY_LABEL | ADJACENCY_PROTECTED | ADJACENCY_ON_LAN | ADJACENCY_REPEATED,
            .frr = REPAIRS | FRR_EXCLUDES_TI_LFA,
            .flex_algos = FLEX_ALGOS | FLEX_METRIC_TYPE | FLEX_M_FLAG | FLEX_REROUTE_SWITCH |
                          FLEX_LINK_TE_METRIC | FLEX_LINK_DELAY | FLEX_LINK_MEASURES,
            .colour_count = 256,
            .longest_name = 64,
        },
    .ospf =
        {
            .sids = SIDS,
            .mappings = MAPPINGS,
            .frr = REPAIRS | FRR_EXCLUDES_ALL,
            .numbers = {1, 65535},
        },
    .loopback = {.stem = "Loopback"},
    .links = {"^((ap|at|bd|bv|ce|di|et|fa|fi|fo|gi|hu|lo|mf|mu|po|se|te|tu|tw|vi|vl)"
              "(-?[a-z])*)[0-9]+(/[0-9]+){0,2}(:[0-9]+)?([.][0-9]+)?$",
              "GigabitEthernet1"},
    .policies = &iosxe_policy_dialect,
    .write = write_router,
    .full = &iosxe_full_dialect,
};
