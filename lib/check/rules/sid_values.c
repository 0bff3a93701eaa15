/* What one entry can get wrong by itself: range-invalid and absolute-outside-srgb. */
#include "check/check.h"

#include <inttypes.h>

/* RFC 8665, 4. */
static bool runs_into_multicast(const struct prefix_sid *sid)
{
    struct prefix last;
    prefix_advance(sid->prefix, sid->range - 1, &last);
    return sid->range > 1 && last.family == FAMILY_IPV4 && last.high >> 56 >= 224;
}

static void report_range(const struct router *router, const struct prefix_sid *sid,
                         const char *fault, const char *hint, struct findings *findings)
{
    struct finding *finding = findings_add(findings, RULE_RANGE_INVALID, router, sid->range_place,
                                           "the range of %u from %s %s", sid->range,
                                           prefix_text(sid->prefix).text, fault);
    finding->hint = hint;
    findings_set_sid(findings, finding, sid->prefix, sid->value);
    finding->has_index = !sid->absolute;
}

static void check_ranges(const struct router *router, const prefix_sid_array *sids,
                         struct findings *findings)
{
    FOR_EACH_IN(struct prefix_sid, sid, *sids) {
        if (sid->range == 0)
            report_range(router, sid, "covers no prefix",
                         "a range counts its first prefix too: write 1 for one", findings);
        else if (sid->range > SID_RANGE_MAX)
            report_range(router, sid, "is above 65535, the most that an IGP can advertise",
                         "split it into several entries", findings);
        else if (!prefix_sid_range_is_valid(sid))
            report_range(router, sid, "runs past the last address",
                         "a range counts prefixes of the same length, not hosts: shorten it",
                         findings);
    }
}

static void check_absolute(const struct router *router, const struct prefix_sid *sid,
                           const struct block *srgb, struct findings *findings)
{
    uint64_t index;
    if (!sid->absolute || !block_is_valid(srgb) || prefix_sid_index(sid, srgb, &index))
        return;
    struct interval labels = {sid->value, (uint64_t)sid->value + sid->range - 1};
    struct finding *finding =
        findings_add(findings, RULE_ABSOLUTE_OUTSIDE_SRGB, router, sid->place,
                     "%s %s of %s %s the SRGB %s, so it cannot be advertised",
                     sid->range > 1 ? "the range of labels" : "label", interval_text(labels).text,
                     prefix_text(sid->prefix).text,
                     sid->range > 1 ? "does not lie in one piece of" : "is outside",
                     block_text(srgb, &findings->arena));
    finding->prefix = findings_text(findings, "%s", prefix_text(sid->prefix).text);
    finding->subject = findings_text(findings, "%s", interval_text(labels).text);
    finding->hint = labels.last < block_size(srgb)
                        ? findings_text(findings, "if %u is meant as an index, %s", sid->value,
                                        router_terms(router)->write_as_index)
                        : "choose a label inside this router's SRGB, or an index";
}

/* `instance` is NULL where none runs SR. */
static void check_entry(const struct router *router, const struct prefix_sid *sid,
                        const struct instance *instance, struct findings *findings)
{
    if (!prefix_sid_range_is_valid(sid) || (instance && !instance_may_carry(instance, sid)))
        return;
    if (instance && instance->protocol != PROTOCOL_ISIS && runs_into_multicast(sid))
        report_range(router, sid, "runs into 224.0.0.0/3, which OSPF forbids", "shorten it",
                     findings);
    check_absolute(router, sid, instance ? instance_srgb(instance) : &router->srgb, findings);
}

/* Spares nearly every entry the search below. */
static bool is_plainly_valid(const struct instance *instance, const struct prefix_sid *sid)
{
    uint64_t index;
    return !runs_into_multicast(sid) && prefix_sid_index(sid, instance_srgb(instance), &index);
}

/* With addresses, an instance carries only the SIDs of its own interfaces. */
static bool may_carry(const struct instance *instance, const struct prefix_sid *sid)
{
    struct prefix advertised;
    uint64_t offset;
    if (instance->router->instances.count == 1 || !router_has_addresses(instance->router))
        return true;
    FOR_EACH_IN(struct circuit, circuit, instance->circuits)
        FOR_EACH_IN(struct prefix, address, circuit->interface->addresses)
            if (circuit_advertises(circuit, *address, &advertised) &&
                prefix_sid_covers(sid, advertised, &offset))
                return true;
    return false;
}

static void check_instance(const struct instance *instance, struct findings *findings)
{
    const struct router *router = instance->router;
    FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids)
        if (!is_plainly_valid(instance, sid) && may_carry(instance, sid))
            check_entry(router, sid, instance, findings);
    for (size_t i = 0; i < instance->advertised_policies.count; i++)
        FOR_EACH_IN(struct prefix_sid, sid, instance->advertised_policies.at[i]->entries)
            check_entry(router, sid, instance, findings);
}

void check_sid_values(const struct router *router, struct findings *findings)
{
    check_ranges(router, &router->connected_sids, findings);
    check_ranges(router, &router->local_sids, findings);
    for (size_t i = 0; i < router->mapping_policies.count; i++) {
        check_ranges(router, &router->mapping_policies.at[i].entries, findings);
        if (!router_runs_sr(router) || router_is_sr_only(router))
            FOR_EACH_IN(struct prefix_sid, sid, router->mapping_policies.at[i].entries)
                check_entry(router, sid, NULL, findings);
    }
    if (!router_runs_sr(router) || router_is_sr_only(router))
        FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids)
            check_entry(router, sid, NULL, findings);
    for (size_t i = 0; i < router->instances.count; i++)
        if (instance_runs_sr(&router->instances.at[i]))
            check_instance(&router->instances.at[i], findings);
}
