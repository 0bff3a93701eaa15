/* Writes snippets for Cisco IOS XR. */
#include "base/text.h"
#include "platform/ios/write/flex_algos.h"
#include "platform/iosxr/iosxr.h"
#include "render/vendor_config.h"

static const char *level_number(const struct igp_process *process, unsigned levels)
{
    return process->is_isis ? level_suffix(levels, " level 1", " level 2") : "";
}

static const char *family_title(enum family family)
{
    return family == FAMILY_IPV4 ? "IPv4" : "IPv6";
}

static void write_mappings(struct snippet *out, const struct vendor_config *config)
{
    snippet_enter(out, "mapping-server");
    snippet_enter(out, "prefix-sid-map");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        snippet_enter(out, "address-family %s", family_word(family));
        for (size_t i = 0; i < config->mappings.count; i++) {
            const struct mapping *mapping = &config->mappings.at[i];
            if (mapping->prefix.family == family)
                snippet_line(out, "%s %u range %u", prefix_text(mapping->prefix).text,
                             mapping->value.number, mapping->range);
        }
        snippet_leave(out);
    }
    snippet_leave(out);
    snippet_leave(out);
}

static void write_global(struct snippet *out, const struct vendor_config *config)
{
    struct platform_block srgb = config_router_srgb(config);
    snippet_enter(out, "segment-routing");
    if (platform_block_exists(srgb))
        snippet_line(out, "global-block %s", bounds_text(srgb.labels).text);
    if (config->writes_srlb)
        snippet_line(out, "local-block %s", bounds_text(config->srlb.labels).text);
    write_mappings(out, config);
    snippet_leave(out);
}

/* In IS-IS, sr-prefer ends the command that turns SR on, so the plain command would remove it. */
static void write_sr_mpls(struct snippet *out, const struct igp_process *process,
                          enum family family)
{
    const struct instance *instance = process->instance;
    bool prefers_sr = family == FAMILY_IPV4 && instance->sr_preference == PREFER_SR;
    snippet_line(out, "segment-routing mpls%s", prefers_sr && process->is_isis ? " sr-prefer" : "");
    if (prefers_sr && !process->is_isis)
        snippet_line(out, "segment-routing sr-prefer");
    if (process->is_isis && family == FAMILY_IPV4 && !out->is_for_own_config &&
        instance->sr_preference == PREFER_SR_UNWRITTEN)
        snippet_notice(
            out, instance->router->ldp ? NOTICE_WARNING : NOTICE_REMARK, instance->sr_place,
            "if %s has sr-prefer, add it to segment-routing mpls, or LDP takes its traffic",
            process->title);
}

static void write_enabling(struct snippet *out, const struct igp_process *process,
                           enum family family)
{
    if (process->needs_wide_metrics)
        snippet_line(out, "metric-style wide");
    write_sr_mpls(out, process, family);
    if (mapping_families(process->mappings) & FAMILY_BIT(family))
        snippet_line(out, "segment-routing prefix-sid-map advertise-local");
    if (process->ignores_mappings)
        snippet_line(out, "segment-routing prefix-sid-map receive disable");
}

/* The lower index wins in IS-IS, and the higher in OSPF. */
static void write_tie_breaker(struct snippet *out, const struct igp_process *process,
                              const char *name, unsigned priority)
{
    if (priority)
        snippet_line(out, "fast-reroute per-prefix tiebreaker %s index %u", name,
                     process->is_isis ? priority : 256 - priority);
}

static void write_protection(struct snippet *out, const struct igp_process *process,
                             const struct fast_reroute *fast_reroute, enum family family)
{
    unsigned any = fast_reroute_levels(fast_reroute, FRR_LFA, FRR_TI_LFA),
             remote = fast_reroute_levels_of(fast_reroute, FRR_REMOTE_LFA),
             ti_lfa = fast_reroute_levels_of(fast_reroute, FRR_TI_LFA);
    if (any)
        snippet_line(out, "fast-reroute per-prefix%s", level_number(process, any));
    if (remote && family == FAMILY_IPV6)
        snippet_warn(out, process->instance->place,
                     "IPv6 gets plain LFA in place of remote LFA, which runs over LDP");
    else if (remote)
        snippet_line(out, "fast-reroute per-prefix remote-lfa tunnel mpls-ldp%s",
                     remote == any ? "" : level_number(process, remote));
    if (ti_lfa)
        snippet_line(out, "fast-reroute per-prefix ti-lfa%s",
                     process->is_isis ? level_number(process, ti_lfa) : " enable");
    write_tie_breaker(out, process, "node-protecting", fast_reroute->node);
    write_tie_breaker(out, process, "srlg-disjoint", fast_reroute->srlg);
}

static void write_in_family(struct snippet *out, const struct igp_process *process,
                            const struct igp_interface *igp_interface, enum family family)
{
    static const char *const last_hops[] = {"", " php-disable", " explicit-null"};
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        if (sid->loopback != igp_interface || sid->prefix.family != family)
            continue;
        if (sid->last_hop == LAST_HOP_NO_PHP)
            snippet_remark(out, "php-disable needs release 7.7.1");
        snippet_line(out, "prefix-sid%s %s%s%s",
                     sid->entry->algorithm == ALGORITHM_STRICT_SPF
                         ? " strict-spf"
                         : ios_algorithm_words(out, sid->entry->algorithm),
                     value_text(sid->value, "absolute").text, last_hops[sid->last_hop],
                     sid->is_anycast ? " n-flag-clear" : "");
    }
    for (size_t i = 0;
         family == igp_interface->adjacency_family && i < igp_interface->adjacencies.count; i++) {
        const struct static_adjacency *sid = &igp_interface->adjacencies.at[i];
        snippet_line(out, "adjacency-sid absolute %u%s%s%s", sid->value.number,
                     sid->is_protected ? " protected" : "",
                     sid->neighbor ? " neighbor-address " : "", sid->neighbor ? sid->neighbor : "");
    }
    if (igp_interface->flex.has_te_metric && (igp_interface->families & FAMILY_BIT(family)))
        snippet_line(out, "te-metric flex-algo %u", igp_interface->flex.te_metric);
    if (igp_interface->families & FAMILY_BIT(family))
        write_protection(out, process, &igp_interface->fast_reroute, family);
    else if (fast_reroute_best(&igp_interface->fast_reroute) != FRR_NONE &&
             (process->families & igp_interface->circuit->families & FAMILY_BIT(family)))
        snippet_warn(
            out, igp_interface->circuit->place,
            "fast reroute for %s on %s is left out: the file does not show that family there",
            family_title(family), igp_interface->name);
}

static void write_isis(struct snippet *out, const struct igp_process *process)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        snippet_enter(out, "address-family %s unicast", family_word(family));
        if (process->families & process->instance->sr_families & FAMILY_BIT(family))
            write_enabling(out, process, family);
        else if (mapping_families(process->mappings) & FAMILY_BIT(family))
            snippet_warn(
                out, process->instance->sr_place,
                "%s will not advertise its %s mappings: the file does not show that family in it",
                process->title, family_title(family));
        snippet_leave(out);
    }
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        const struct igp_interface *igp_interface = &process->igp_interfaces.at[i];
        snippet_enter(out, "interface %s", igp_interface->name);
        if (igp_interface->flex.colours.count)
            snippet_line(out, "affinity flex-algo %s",
                         colour_names_text(out, process->colours, igp_interface->flex.colours));
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            snippet_enter(out, "address-family %s unicast", family_word(family));
            write_in_family(out, process, igp_interface, family);
            snippet_leave(out);
        }
        snippet_leave(out);
    }
}

/* Interfaces come area by area. */
static void write_ospf(struct snippet *out, const struct igp_process *process)
{
    write_enabling(out, process, FAMILY_IPV4);
    for (size_t i = 0; i < process->igp_interfaces.count;) {
        const char *area = process->igp_interfaces.at[i].area;
        snippet_enter(out, "area %s", area);
        for (; i < process->igp_interfaces.count &&
               text_equal(process->igp_interfaces.at[i].area, area);
             i++) {
            snippet_enter(out, "interface %s", process->igp_interfaces.at[i].name);
            write_in_family(out, process, &process->igp_interfaces.at[i], FAMILY_IPV4);
            snippet_leave(out);
        }
        snippet_leave(out);
    }
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    enum { LARGEST_OLD_SRGB = 262143 };
    write_global(out, config);
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        if (interval_size(process->srgb.labels) > LARGEST_OLD_SRGB)
            snippet_remark(out, "an SRGB of over %d labels needs release 6.6.3", LARGEST_OLD_SRGB);
        snippet_enter(out, "router %s %s", process_word(process), process->name);
        if (process->has_own_srgb)
            snippet_line(out, "segment-routing global-block %s",
                         bounds_text(process->srgb.labels).text);
        ios_write_flex_algos(out, process, ios_write_affinities);
        (process->is_isis ? write_isis : write_ospf)(out, process);
        snippet_leave(out);
    }
    ios_write_delays(out, config);
}

enum {
    SIDS = SID_BY_LOOPBACK | SID_ABSOLUTE | SID_ANYCAST | SID_EXPLICIT_NULL,
    MAPPINGS = MAPPING_SHARED | MAPPING_RECEIVE_SWITCH,
    ADJACENCIES = ADJACENCY_LABEL | ADJACENCY_PROTECTED | ADJACENCY_ON_LAN,
    REPAIRS = FRR_HAS_LFA | FRR_HAS_REMOTE_LDP | FRR_HAS_TI_LFA | FRR_SRLG | FRR_ORDERED,
    FLEX = FLEX_ALGOS | FLEX_METRIC_TYPE | FLEX_M_FLAG | FLEX_REROUTE_SWITCH | FLEX_LINK_TE_METRIC |
           FLEX_LINK_DELAY | FLEX_LINK_MEASURES,
};

const struct dialect iosxr_dialect = {
    .syntax = {.comment = "!", .leave = "exit", .indent = 1},
    .isis =
        {
            .sids = SIDS | SID_NO_PHP,
            .mappings = MAPPINGS,
            .adjacencies = ADJACENCIES | ADJACENCY_IPV6,
            .frr = REPAIRS,
            .flex_algos = FLEX | FLEX_REVERSE_COLOURS | FLEX_LIMITS,
            .colour_count = 256,
            .longest_name = 36,
        },
    .ospf =
        {
            .sids = SIDS,
            .mappings = MAPPINGS,
            .adjacencies = ADJACENCIES | ADJACENCY_NEIGHBOR,
            .frr = REPAIRS,
            .flex_algos = FLEX,
            .longest_name = 32,
        },
    .loopback = {.stem = "Loopback"},
    .links = {"^([a-z]+[0-9]+(/(rs?p|cpu)?[0-9]+){3,4}|"
              "(bundle-[a-z]+|be|bvi|tunnel-[a-z]+|pw-[a-z]+|lo[a-z]*)[0-9]+)([.][0-9]+)?$",
              "GigabitEthernet0/0/0/0"},
    .can_prefer_sr = true,
    .policies = &iosxr_policy_dialect,
    .write = write_router,
    .full = &iosxr_full_dialect,
};
