/* Writes snippets for Nokia SR OS, in the MD-CLI. */
#include "platform/nokia/write/write.h"
#include "platform/sros/sros.h"
#include "platform/sros/write/flex_algos.h"

static void write_labels(struct snippet *out, const struct vendor_config *config)
{
    enum { FIRST_STATIC = 32, FIRST_DYNAMIC = 18432, LAST_ON_MANY = 524287 };
    unsigned lowest = (unsigned)config_lowest_label(config);
    if (MAX(config->srgb_span.last, config->srlb.labels.last) > LAST_ON_MANY)
        snippet_caution(out, config->processes.at[0].srgb.place,
                        "check that the chassis has labels above %d", LAST_ON_MANY);
    snippet_enter(out, "mpls-labels");
    if (lowest < FIRST_DYNAMIC) {
        snippet_line(out, "static-label-range %u", lowest - FIRST_STATIC);
        snippet_remark_on_range(
            out, snippet_text(out, "the static label range is cut to end below %u", lowest));
    }
    snippet_line(out, "sr-labels start %u", (unsigned)config->srgb_span.first);
    snippet_line(out, "sr-labels end %u", (unsigned)config->srgb_span.last);
    if (config->writes_srlb)
        write_label_range(out, "reserved-label-block \"srlb\"", config->srlb.labels);
    snippet_leave(out);
}

static void write_segment_routing(struct snippet *out, const struct vendor_config *config,
                                  const struct igp_process *process)
{
    snippet_enter(out, "segment-routing");
    if (config->shares_srgb) {
        snippet_line(out, "prefix-sid-range global");
    } else {
        snippet_line(out, "prefix-sid-range start-label %u", (unsigned)process->srgb.labels.first);
        snippet_line(out, "prefix-sid-range max-index %u",
                     (unsigned)interval_size(process->srgb.labels) - 1);
    }
    if (config->writes_srlb)
        snippet_line(out, "srlb \"srlb\"");
    if (process->instance->multi_topology && (process->families & FAMILY_BIT(FAMILY_IPV6)))
        snippet_line(out, "multi-topology mt2 true");
    if (process->msd.known)
        snippet_line(out, "maximum-sid-depth override-bmi %u", process->msd.depth);
    if (process->has_dual_sids)
        snippet_line(out, "adjacency-sid allocate-dual-sids true");
    for (size_t i = 0; i < process->groups.count; i++) {
        const struct adjacency_set *group = &process->groups.at[i];
        snippet_line(out, "adjacency-set %u%s", group->id,
                     group->entry ? snippet_text(out, " sid label %u", group->entry->value) : "");
        if (group->entry && group->entry->is_protected)
            snippet_warn(
                out, group->entry->place,
                "the protection of adjacency label %u is left out: a set has no such setting",
                group->entry->value);
    }
    for (size_t i = 0; i < process->mappings.count; i++) {
        const struct mapping *mapping = &process->mappings.at[i];
        snippet_enter(out, "mapping-server node-sid-map %u", mapping->value.number);
        snippet_line(out, "ip-prefix %s", prefix_text(mapping->prefix).text);
        snippet_line(out, "range %u", mapping->range);
        snippet_leave(out);
    }
    if (process->mappings.count)
        snippet_line(out, "mapping-server admin-state enable");
    snippet_line(out, "admin-state enable");
    snippet_leave(out);
}

static void write_protection(struct snippet *out, const struct igp_process *process)
{
    static const char *const methods[] = {NULL, "", " remote-lfa", " ti-lfa"};
    enum frr_method method = fast_reroute_best(&process->fast_reroute);
    if (method == FRR_NONE)
        return;
    snippet_line(out, "loopfree-alternate%s", methods[method]);
    if (process->fast_reroute.node)
        snippet_line(out, "loopfree-alternate ti-lfa node-protect");
    write_level_exclusions(out, process);
}

static void enter_interface(struct snippet *out, const struct igp_process *process,
                            const struct igp_interface *igp_interface)
{
    if (process->is_isis)
        snippet_enter(out, "interface \"%s\"", igp_interface->name);
    else
        snippet_enter(out, "area %s interface \"%s\"", igp_interface->area, igp_interface->name);
}

/* Only IS-IS puts the family in front of its keywords. */
static const char *family_prefix(const struct igp_process *process, enum family family)
{
    return !process->is_isis ? "" : family == FAMILY_IPV4 ? "ipv4-" : "ipv6-";
}

static void write_interfaces(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        const char *family = family_prefix(process, sid->prefix.family);
        enum algorithm algorithm = sid->entry->algorithm;
        enter_interface(out, process, sid->loopback);
        snippet_line(out, "%s%snode-sid %s",
                     algorithm ? snippet_text(out, "flex-algo %u ", algorithm) : "", family,
                     value_text(sid->value, "label").text);
        if (sid->is_anycast && !algorithm)
            snippet_line(out, "%snode-sid clear-n-flag true", family);
        snippet_leave(out);
    }
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        const struct igp_interface *link = &process->igp_interfaces.at[i];
        if (!link->is_link)
            continue;
        enter_interface(out, process, link);
        if (link->adjacencies.count)
            snippet_line(out, "%sadjacency-sid label %u",
                         family_prefix(process, link->adjacency_family),
                         link->adjacencies.at[0].value.number);
        if (link->adjacencies.count && !link->adjacencies.at[0].is_protected &&
            !link->wants_dynamic[true])
            snippet_line(out, "sid-protection false");
        if (link->excluded_levels)
            snippet_line(out, "loopfree-alternate exclude true");
        snippet_leave(out);
    }
    for (size_t i = 0; i < process->groups.count; i++) {
        const struct adjacency_set *group = &process->groups.at[i];
        for (size_t j = 0; j < group->members.count; j++) {
            enter_interface(out, process, group->members.at[j].igp_interface);
            snippet_line(out, "adjacency-set %u", group->id);
            snippet_leave(out);
        }
    }
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    for (size_t i = 0; i < config->processes.count; i++)
        sros_write_definitions(out, &config->processes.at[i]);
    snippet_enter(out, "/configure router \"Base\"");
    write_labels(out, config);
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        sros_write_link_attributes(out, process);
        snippet_enter(out, "%s %s", process_word(process), process->name);
        snippet_line(out, "advertise-router-capability area");
        write_segment_routing(out, config, process);
        write_protection(out, process);
        sros_write_participation(out, process);
        write_interfaces(out, process);
        snippet_leave(out);
    }
    snippet_leave(out);
}

enum {
    SIDS = SID_BY_LOOPBACK | SID_ABSOLUTE | SID_ANYCAST,
    /* A dynamic SID is protected unless it is told otherwise. */
    ADJACENCIES = ADJACENCY_LABEL | ADJACENCY_PROTECTED | ADJACENCY_ON_LAN | ADJACENCY_GROUP |
                  ADJACENCY_SINGLE | ADJACENCY_DUAL | ADJACENCY_DUAL_BY_INSTANCE,
    REPAIRS = FRR_HAS_LFA | FRR_HAS_REMOTE_SR | FRR_HAS_TI_LFA | FRR_BY_INSTANCE | FRR_EXCLUDES_ALL,
};

const struct dialect sros_dialect = {
    .syntax = {.comment = "#"},
    .isis =
        {
            .sids = SIDS,
            .adjacencies = ADJACENCIES | ADJACENCY_IPV6,
            .frr = REPAIRS,
            .flex_algos = FLEX_ALGOS | FLEX_BY_ROUTER | FLEX_NAMED_PARTS | FLEX_DEFINITION_ALONE |
                          FLEX_METRIC_TYPE | FLEX_M_FLAG | FLEX_REROUTE_SWITCH | FLEX_LINK_DELAY,
            .colour_count = 32,
            .most_adjacency_sids = 1,
            .most_group_members = 32,
            .depths = {0, 13},
            .numbers = {0, 127},
        },
    .ospf =
        {
            .sids = SIDS,
            .adjacencies = ADJACENCIES,
            .frr = REPAIRS,
            .most_adjacency_sids = 1,
            .most_group_members = 32,
            .depths = {0, 13},
            .numbers = {0, 31},
        },
    .loopback = {.first = "system", .stem = "loopback"},
    .longest_quoted_name = 32,
    .write = write_router,
    .full = &sros_full_dialect,
};
