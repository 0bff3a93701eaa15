/* Writes snippets for Juniper Junos, as set commands. */
#include "base/text.h"
#include "platform/junos/junos.h"
#include "platform/junos/write/flex_algos.h"

static void enter_process(struct snippet *out, const struct igp_process *process)
{
    if (process->name)
        snippet_enter(out, "set protocols isis-instance %s", process->name);
    else
        snippet_enter(out, "set protocols %s", process_word(process));
}

/* `node-segment` lands on the router ID, whichever prefix the file names. */
static bool is_node_segment(const struct igp_process *process, const struct own_sid *sid)
{
    const char *id = process->instance->router->router_id;
    return id && sid->is_node && sid->entry->algorithm == ALGORITHM_SPF &&
           text_equal(id, prefix_address_text(sid->prefix).text);
}

static const char *term_name(struct snippet *out, struct prefix prefix)
{
    char *name = snippet_text(out, "sid-%s", prefix_text(prefix).text);
    for (char *mark = name; (mark = strpbrk(mark, ".:/"));)
        *mark = '-';
    return name;
}

/* Returns the name of the policy, or NULL if no SID needs one. */
static const char *write_policy(struct snippet *out, const struct igp_process *process)
{
    const char *name = snippet_text(out, "sr-%s-sids%s%s", process_word(process),
                                    process->name ? "-" : "", process->name ? process->name : "");
    bool is_needed = false;
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        const char *algorithm =
            sid->entry->algorithm ? snippet_text(out, " algorithm %u", sid->entry->algorithm) : "";
        if (is_node_segment(process, sid))
            continue;
        is_needed = true;
        snippet_enter(out, "set policy-options policy-statement %s term %s", name,
                      term_name(out, sid->prefix));
        snippet_line(out, "from route-filter %s exact", prefix_text(sid->prefix).text);
        snippet_line(out, "then prefix-segment%s index %u", algorithm, sid->value.number);
        if (sid->is_node)
            snippet_line(out, "then prefix-segment%s node-segment", algorithm);
        snippet_line(out, "then accept");
        snippet_leave(out);
    }
    return is_needed ? name : NULL;
}

static void write_mappings(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->mappings.count; i++) {
        const struct mapping *mapping = &process->mappings.at[i];
        snippet_enter(out, "set routing-options source-packet-routing mapping-server-entry %s",
                      process->mappings_name);
        if (mapping->range == 1) {
            snippet_line(out, "prefix-segment %s index %u", prefix_text(mapping->prefix).text,
                         mapping->value.number);
        } else {
            snippet_enter(out, "prefix-segment-range from-%u", mapping->value.number);
            snippet_line(out, "start-prefix %s", prefix_text(mapping->prefix).text);
            snippet_line(out, "start-index %u", mapping->value.number);
            snippet_line(out, "size %u", mapping->range);
            snippet_leave(out);
        }
        snippet_leave(out);
    }
}

static void write_spring(struct snippet *out, const struct igp_process *process, const char *policy)
{
    snippet_enter(out, "source-packet-routing");
    snippet_insist(out);
    if (process->has_own_srgb) {
        snippet_line(out, "srgb start-label %u", (unsigned)process->srgb.labels.first);
        snippet_line(out, "srgb index-range %u", (unsigned)interval_size(process->srgb.labels));
    }
    if (process->mappings.count && !process->is_isis)
        snippet_line(out, "node-segment");
    for (size_t i = 0; i < process->sids.count; i++)
        if (is_node_segment(process, &process->sids.at[i]))
            snippet_line(out, "node-segment ipv4-index %u", process->sids.at[i].value.number);
    for (size_t i = 0; i < process->flex_algos.count; i++)
        if (process->flex_algos.at[i].participates)
            snippet_line(out, "flex-algorithm %u", process->flex_algos.at[i].algorithm);
    if (process->last_hop == LAST_HOP_EXPLICIT_NULL)
        snippet_line(out, "explicit-null");
    if (process->last_hop == LAST_HOP_NO_PHP) {
        snippet_line(out, "ultimate-hop-popping");
        snippet_caution(
            out, process->instance->sr_place,
            "check that the release has ultimate-hop-popping: 25.4 does, and 24.4 does not");
    }
    if (process->mappings.count)
        snippet_line(out, "mapping-server %s", process->mappings_name);
    if (policy && !process->is_isis)
        snippet_line(out, "prefix-segment %s", policy);
    snippet_leave(out);
    if (policy && process->is_isis) {
        snippet_line(out, "export %s", policy);
        snippet_remark(out, "%s must come before any export policy that matches its prefixes",
                       policy);
    }
}

static const char *kind_word(bool is_protected)
{
    return is_protected ? "protected" : "unprotected";
}

/* A cost below the highest falls back on link protection, as a tie-breaker does. */
static void write_in_level(struct snippet *out, const struct igp_process *process,
                           const struct igp_interface *link, enum level level)
{
    const char *family = family_word(link->adjacency_family);
    for (size_t i = 0; i < link->adjacencies.count; i++) {
        const struct static_adjacency *sid = &link->adjacencies.at[i];
        snippet_line(out, "%s%s-adjacency-segment %s %s",
                     sid->neighbor ? snippet_text(out, "lan-neighbor %s ", sid->neighbor) : "",
                     family, kind_word(sid->is_protected), value_text(sid->value, "label").text);
    }
    for (size_t kind = 0; kind < COUNT_OF(link->wants_dynamic); kind++)
        if (link->wants_dynamic[kind])
            snippet_line(out, "%s-adjacency-segment %s dynamic", family, kind_word(kind));
    junos_write_attribute_group(out, process, &link->flex);
    if (link->fast_reroute.method[level] != FRR_TI_LFA)
        return;
    snippet_line(out, "post-convergence-lfa");
    if (link->fast_reroute.node)
        snippet_line(out, "post-convergence-lfa node-protection cost %d",
                     (process->is_isis ? ISIS_MAX_METRIC : OSPF_MAX_COST) - 1);
    if (link->fast_reroute.srlg)
        snippet_line(out, "post-convergence-lfa srlg-protection");
}

static void write_link(struct snippet *out, const struct igp_process *process,
                       const struct igp_interface *link)
{
    unsigned lfa = fast_reroute_levels(&link->fast_reroute, FRR_LFA, FRR_REMOTE_LFA);
    if (process->is_isis) {
        snippet_enter(out, "interface %s", link->name);
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            snippet_enter(out, "level %d", level + 1);
            if (link->levels & LEVEL_BIT(level))
                write_in_level(out, process, link, level);
            snippet_leave(out);
        }
    } else {
        snippet_enter(out, "area %s interface %s", link->area, link->name);
        write_in_level(out, process, link, LEVEL_2);
    }
    if (link->flex.has_delay)
        snippet_line(out, "delay-metric %u", link->flex.delay);
    if (lfa)
        snippet_line(out, "link-protection");
    if (lfa && lfa != link->levels)
        snippet_warn(out, link->circuit->place, "LFA on %s applies to both levels", link->name);
    if (fast_reroute_levels_of(&link->fast_reroute, FRR_LFA) &&
        fast_reroute_levels_of(&process->fast_reroute, FRR_REMOTE_LFA))
        snippet_warn(out, link->circuit->place,
                     "remote LFA also applies to %s: it is set for all of %s", link->name,
                     process->title);
    snippet_leave(out);
}

static void write_group(struct snippet *out, const struct adjacency_set *group)
{
    const struct adjacency_sid *entry = group->entry;
    unsigned levels = 0;
    snippet_enter(out, "interface-group group-%u", group->id);
    for (size_t i = 0; i < group->members.count; i++) {
        struct adjacency_set_member member = group->members.at[i];
        snippet_line(out, "interface %s%s", member.igp_interface->name,
                     member.weight ? snippet_text(out, " weight %u", member.weight) : "");
        levels |= member.igp_interface->levels;
    }
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (levels & LEVEL_BIT(level))
            snippet_line(
                out, "level %d ipv4-adjacency-segment %s %s", level + 1,
                kind_word(entry && entry->is_protected),
                entry ? value_text((struct sid_value){entry->value, entry->absolute}, "label").text
                      : "dynamic");
    snippet_leave(out);
}

static void write_process(struct snippet *out, const struct igp_process *process)
{
    const struct fast_reroute *fast_reroute = &process->fast_reroute;
    const char *policy = write_policy(out, process);
    bool has_ti_lfa = fast_reroute_levels_of(fast_reroute, FRR_TI_LFA);
    write_mappings(out, process);
    junos_write_definitions(out, process);
    enter_process(out, process);
    write_spring(out, process, policy);
    if (has_ti_lfa)
        snippet_line(out, "backup-spf-options use-post-convergence-lfa");
    if (fast_reroute_levels_of(fast_reroute, FRR_REMOTE_LFA))
        snippet_line(out, "backup-spf-options remote-backup-calculation");
    if (has_ti_lfa || fast_reroute->remote_uses_sr)
        snippet_line(out, "backup-spf-options use-source-packet-routing");
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].is_link)
            write_link(out, process, &process->igp_interfaces.at[i]);
    for (size_t i = 0; i < process->groups.count; i++)
        write_group(out, &process->groups.at[i]);
    snippet_leave(out);
}

static void enable_mpls(struct snippet *out, const char *name)
{
    const char *dot = strrchr(name, '.');
    bool has_unit = dot && dot[1];
    snippet_line(out, "set interfaces %.*s unit %s family mpls",
                 (int)(has_unit ? (size_t)(dot - name) : strlen(name)), name,
                 has_unit ? dot + 1 : "0");
    snippet_line(out, "set protocols mpls interface %s", name);
}

/* Moving the static pool can break static LSPs, so it is done only for labels that need it. */
static void write_srlb(struct snippet *out, const struct vendor_config *config)
{
    struct interval used = config->adjacency_labels, srlb = config->srlb.labels;
    if (config->writes_srlb && used.last) {
        snippet_line(out, "label-range static-label-range %s", bounds_text(srlb).text);
        snippet_caution(out, config->srlb.place,
                        "the SRLB is written as the static label range, which static LSPs share: "
                        "Junos has no SRLB");
    } else if (config->writes_srlb) {
        snippet_caution(out, config->srlb.place, "the SRLB is left out: Junos has none");
    }
    if (used.last && (used.first < srlb.first || used.last > srlb.last))
        snippet_caution(out, config->srlb.place,
                        "the static label range must hold the adjacency labels, %s",
                        interval_text(used).text);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    struct platform_block srgb = config_router_srgb(config);
    snippet_enter(out, "set protocols mpls");
    snippet_insist(out);
    if (platform_block_exists(srgb))
        snippet_line(out, "label-range srgb-label-range %s", bounds_text(srgb.labels).text);
    write_srlb(out, config);
    snippet_leave(out);
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        for (size_t j = 0; j < process->igp_interfaces.count; j++)
            if (process->igp_interfaces.at[j].is_link)
                enable_mpls(out, process->igp_interfaces.at[j].name);
        write_process(out, process);
    }
}

enum {
    SIDS =
        SID_BY_PREFIX | SID_ON_SUBNET | SID_ANYCAST | SID_EXPLICIT_NULL | SID_LAST_HOP_BY_INSTANCE,
    ADJACENCIES = ADJACENCY_LABEL | ADJACENCY_INDEX | ADJACENCY_PROTECTED | ADJACENCY_ON_LAN |
                  ADJACENCY_NEIGHBOR | ADJACENCY_ONE_OF_A_KIND | ADJACENCY_SINGLE | ADJACENCY_DUAL,
    REPAIRS = FRR_HAS_LFA | FRR_HAS_REMOTE_LDP | FRR_HAS_REMOTE_SR | FRR_HAS_TI_LFA |
              FRR_REMOTE_OR_TI_LFA | FRR_SRLG,
};

const struct dialect junos_dialect = {
    .syntax = {.comment = "#"},
    .isis =
        {
            .sids = SIDS | SID_NO_PHP,
            .mappings = MAPPING_NAMED,
            .adjacencies = ADJACENCIES | ADJACENCY_IPV6 | ADJACENCY_GROUP | ADJACENCY_GROUP_WEIGHT,
            .frr = REPAIRS,
            .flex_algos = FLEX_ALGOS | FLEX_BY_ROUTER | FLEX_NAMED_PARTS | FLEX_METRIC_TYPE |
                          FLEX_M_FLAG | FLEX_LINK_TE_METRIC | FLEX_LINK_DELAY,
            .colour_count = 32,
            .longest_name = 32,
            .first_is_unnamed = true,
            .name_of_unnamed = "master",
        },
    .ospf =
        {
            .sids = SIDS,
            .mappings = MAPPING_NAMED,
            .adjacencies = ADJACENCIES,
            .frr = REPAIRS,
            .first_is_unnamed = true,
        },
    .links = {"^([a-z][a-z0-9]*-[0-9]+/[0-9]+/"
              "[0-9]+(:[0-9]+)*|(ae|as|demux|em|ens|eth|fti|fxp|lo|ps|reth|rlt|st)[0-9]+|"
              "enp[0-9]+s[0-9]+(f[0-9]+)?|gre|ipip|irb|vlan)([.][0-9]+)?$",
              "ge-0/0/0.0"},
    .policies = &junos_policy_dialect,
    .write = write_router,
    .full = &junos_full_dialect,
};
