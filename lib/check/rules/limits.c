/* platform-limit, for instances and SIDs. */
#include "check/rules/limits.h"

#include "check/check.h"
#include "model/platform.h"

#include <inttypes.h>

struct finding *platform_report(const struct platform *platform, const char *kind,
                                struct place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&platform->findings->arena, format, arguments);
    va_end(arguments);
    struct finding *finding = findings_add(platform->findings, RULE_PLATFORM_LIMIT,
                                           platform->router, place, "%s", message);
    finding->kind = kind;
    return finding;
}

const struct igp_limits *platform_limits(const struct platform *platform,
                                         const struct instance *instance)
{
    return vendor_limits(platform->vendor, instance);
}

static struct platform_gap find_gap(const struct igp_limits *limits, unsigned needs)
{
    static const struct {
        enum capability capability;
        const char *what;
    } names[] = {
        {CAN_RUN_SR, "SR in OSPF"},
        {CAN_MAP, "mapping-server entries"},
        {CAN_MAP_IPV6, "IPv6 mappings"},
        {CAN_MAP_SUBNETS, "mappings of prefixes shorter than /32"},
        {CAN_MAP_STRICT_SPF, "strict SPF mappings"},
        {CAN_OWN_IPV6, "IPv6 prefix SIDs"},
        {CAN_OWN_STRICT_SPF, "strict SPF SIDs"},
    };
    unsigned gaps = needs & limits->lacks ? needs & limits->lacks : needs & limits->unconfirmed;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (gaps & names[i].capability)
            return (struct platform_gap){names[i].what, gaps & limits->lacks};
    return (struct platform_gap){0};
}

struct platform_gap platform_instance_gap(const struct platform *platform,
                                          const struct instance *instance)
{
    struct platform_gap gap = find_gap(platform_limits(platform, instance), CAN_RUN_SR);
    if (!gap.what && instance && instance->protocol == PROTOCOL_OSPFV3)
        gap.what = "SR in OSPFv3";
    return gap;
}

bool platform_runs(const struct platform *platform, const struct instance *instance)
{
    return instance_runs_sr(instance) && !platform_instance_gap(platform, instance).what;
}

struct platform_gap platform_sid_gap(const struct platform *platform,
                                     const struct instance *instance, const struct prefix_sid *sid,
                                     bool is_mapping)
{
    unsigned needs = is_mapping ? CAN_MAP : 0;
    if (is_mapping && algorithm_is_flexible(sid->algorithm))
        return (struct platform_gap){"mappings in flexible algorithms", false};
    if (sid->prefix.family == FAMILY_IPV6)
        needs |= is_mapping ? CAN_MAP_IPV6 : CAN_OWN_IPV6;
    if (sid->algorithm == ALGORITHM_STRICT_SPF)
        needs |= is_mapping ? CAN_MAP_STRICT_SPF : CAN_OWN_STRICT_SPF;
    if (is_mapping && !prefix_is_host(sid->prefix))
        needs |= CAN_MAP_SUBNETS;
    return find_gap(platform_limits(platform, instance), needs);
}

uint32_t platform_highest_index(const struct platform *platform, const struct instance *instance,
                                bool is_mapping)
{
    return is_mapping ? platform->vendor->highest_mapped_index
                      : platform_limits(platform, instance)->highest_index;
}

void platform_check_index(const struct platform *platform, const struct instance *instance,
                          uint64_t index, bool is_mapping, struct place place)
{
    uint32_t highest = platform_highest_index(platform, instance, is_mapping);
    if (highest && index > highest)
        platform_report(platform, "highest-index", place,
                        "index %" PRIu64 " is above %u, the highest that %s takes", index, highest,
                        platform->vendor->title)
            ->hint = "choose a lower index";
}

static void check_adjacency_labels(const struct platform *platform, const struct instance *instance)
{
    struct platform_block srlb = platform_srlb(platform);
    /* An SRLB of several ranges has its own finding. */
    if (!srlb.is_default && interval_size(srlb.labels) != block_size(&platform->router->srlb))
        return;
    FOR_EACH_IN(struct circuit, circuit, instance->circuits)
        FOR_EACH_IN(struct adjacency_sid, sid, circuit->adjacency_sids)
            if (sid->absolute && !interval_contains(srlb.labels, sid->value))
                platform_report(platform, "adjacency-label", sid->place,
                                "label %u on %s is outside the SRLB, and %s takes adjacency labels "
                                "only from there",
                                sid->value, circuit->interface->name, platform->vendor->title)
                    ->hint = "choose a label of the SRLB, or configure an SRLB that holds this one";
}

static void check_mapping_count(const struct platform *platform, const struct instance *instance)
{
    const struct vendor *vendor = platform->vendor;
    const struct router *router = platform->router;
    size_t mapping_policies =
        instance ? instance->advertised_policies.count : router->mapping_policies.count;
    size_t singles = 0, ranges = 0;
    for (size_t i = 0; vendor->most_mappings && i < mapping_policies; i++) {
        const struct mapping_policy *policy =
            instance ? instance->advertised_policies.at[i] : &router->mapping_policies.at[i];
        FOR_EACH_IN(struct prefix_sid, entry, policy->entries) {
            if (!prefix_sid_range_is_valid(entry))
                continue;
            singles += entry->range == 1;
            ranges += entry->range > 1 ? (entry->range - 1) / vendor->longest_mapping + 1 : 0;
        }
        if (MAX(singles, ranges) > vendor->most_mappings) {
            platform_report(
                platform, "mapping-count", policy->place,
                "%s advertises at most %u single mappings, and %u ranges of up to %u prefixes",
                vendor->title, vendor->most_mappings, vendor->most_mappings,
                vendor->longest_mapping)
                ->hint = "join consecutive entries, or share them among several mapping servers";
            return;
        }
    }
}

void platform_check_router(const struct platform *platform)
{
    const struct router *router = platform->router;
    if (!router_runs_sr(router))
        return;
    platform_check_blocks(platform);
    if (router_is_sr_only(router))
        check_mapping_count(platform, NULL);
    FOR_EACH_IN(struct instance, instance, router->instances) {
        if (!platform_runs(platform, instance))
            continue;
        check_mapping_count(platform, instance);
        if (platform->vendor->adjacency_labels_need_srlb)
            check_adjacency_labels(platform, instance);
    }
}

/* What is only unconfirmed may well work, and must not stop a gate. */
static void report_gap(const struct platform *platform, struct platform_gap gap, struct place place)
{
    if (gap.is_certain)
        platform_report(platform, "gap", place, "%s has no %s", platform->vendor->title, gap.what)
            ->hint =
            "the router would not advertise these labels: remove them, or move them to another "
            "router";
}

static void check_loopback(const struct platform *platform, const struct claim *claim)
{
    const struct vendor *vendor = platform->vendor;
    const struct prefix_sid *other = vendor_displacing_sid(vendor, claim->circuit, claim->sid);
    struct prefix_text prefix = prefix_text(claim->prefix);
    struct finding *finding = NULL;
    if (vendor_lacks(vendor, claim->instance, CAN_OWN_SUBNETS) &&
        (!prefix_is_host(claim->prefix) ||
         (claim->circuit && !claim->circuit->interface->is_loopback))) {
        finding = platform_report(
            platform, "subnet", claim->place,
            "%s cannot have a SID: %s puts SIDs only on the host addresses of loopbacks",
            prefix.text, vendor->title);
        finding->hint = "move the SID to a loopback's host address, or remove it";
    } else if (other) {
        finding = platform_report(
            platform, "loopback", claim->place,
            "the SID of %s is lost: %s keeps one %s SID on a loopback, and %s has that of %s",
            prefix.text, vendor->title, protocol_name(claim->instance->protocol),
            claim->circuit->interface->name, prefix_text(other->prefix).text);
        finding->hint = "give each address a loopback of its own, or remove one of the SIDs";
    }
    if (finding)
        findings_set_sid(platform->findings, finding, claim->prefix, claim->indexes.first);
}

static void check_router_id(const struct platform *platform, const struct instance *instance)
{
    if (vendor_withholds_srgb(platform->vendor, instance))
        platform_report(
            platform, "router-id", instance->sr_place,
            "%s advertises no SRGB without an IPv4 address or a router ID, so %s takes no labels",
            platform->vendor->title, platform->router->name)
            ->hint = "give it a router ID, or an IPv4 address on a loopback";
}

static void check_claim(const struct claim *claim, struct findings *findings)
{
    struct platform platform = {claim->router->vendor, claim->router, findings};
    bool is_mapping = claim->kind == CLAIM_MAPPING;
    if (!platform.vendor || claim->router->is_incomplete || claim->is_redistributed ||
        platform_instance_gap(&platform, claim->instance).what)
        return;
    struct platform_gap gap = {0};
    if (claim->sid)
        gap = platform_sid_gap(&platform, claim->instance, claim->sid, is_mapping);
    /* Mappings come by the thousand: their findings stand at one place, and so count as one. */
    if (gap.what)
        report_gap(&platform, gap, is_mapping ? claim->router->sr_place : claim->place);
    else
        platform_check_index(&platform, claim->instance, claim->indexes.last, is_mapping,
                             claim->place);
    if (!gap.what && claim->kind == CLAIM_PREFIX)
        check_loopback(&platform, claim);
}

void check_platforms(const struct claims *claims, struct findings *findings)
{
    const struct network *network = claims->topology->network;
    FOR_EACH_IN(struct router, router, network->routers) {
        struct platform platform = {router->vendor, router, findings};
        if (!router->vendor || router->is_incomplete)
            continue;
        platform_check_router(&platform);
        FOR_EACH_IN(struct instance, instance, router->instances) {
            if (!instance_runs_sr(instance))
                continue;
            report_gap(&platform, platform_instance_gap(&platform, instance), instance->sr_place);
            check_router_id(&platform, instance);
        }
    }
    for (size_t i = 0; i < claims->topology->domains.count; i++)
        FOR_EACH_IN(struct claim, claim, claims->domains[i].advertised)
            check_claim(claim, findings);
}
