/* One router's label blocks: block-invalid, block-overlap and srgb-missing. */
#include "check/check.h"

struct named_range {
    const char *name;
    const struct label_range *range;
};

typedef VEC(struct named_range) range_vec;

static void check_bounds(const struct router *router, const struct block *block, const char *name,
                         struct findings *findings)
{
    FOR_EACH_IN(struct label_range, range, block->ranges) {
        bool is_low = range->labels.first < LABEL_FIRST_UNRESERVED;
        if (!is_low && range->labels.last <= LABEL_MAX)
            continue;
        bool at_lower = is_low || range->labels.first > LABEL_MAX;
        findings_add(
            findings, RULE_BLOCK_INVALID, router, at_lower ? range->place : range->upper_place,
            "%s %s %s, so every router ignores the whole block", name,
            interval_text(range->labels).text,
            is_low ? "includes the reserved labels 0-15" : "passes the highest label, 1048575")
            ->hint = "keep the block within 16-1048575";
    }
}

static void add_ranges(range_vec *ranges, const struct block *block, const char *name)
{
    for (size_t i = 0; !block->is_default && i < block->ranges.count; i++)
        vec_push(ranges, (struct named_range){name, &block->ranges.at[i]});
}

static int by_labels(const void *left, const void *right)
{
    const struct label_range *a = ((const struct named_range *)left)->range,
                             *b = ((const struct named_range *)right)->range;
    return a->labels.first != b->labels.first ? ORDER(a->labels.first, b->labels.first)
                                              : ORDER(a->labels.last, b->labels.last);
}

static void report_overlap(const struct router *router, struct named_range moved,
                           struct named_range kept, struct findings *findings)
{
    struct interval shared = interval_common(moved.range->labels, kept.range->labels);
    struct finding *finding = findings_add(
        findings, RULE_BLOCK_OVERLAP, router, moved.range->place, "%s %s overlaps %s %s at %s",
        moved.name, interval_text(moved.range->labels).text, kept.name,
        interval_text(kept.range->labels).text, interval_text(shared).text);
    finding->hint = moved.name == kept.name
                        ? "routers ignore a block whose own ranges overlap: make them disjoint"
                        : "a label can have one meaning on a router: move one of the blocks";
    findings_add_context(findings, finding, router, kept.range->place,
                         findings_text(findings, "%s is here", kept.name));
}

/* The SRGB is the costliest block to move, so a finding stands at the other. */
static void check_overlaps(const struct router *router, const struct block *srgb, const char *name,
                           struct findings *findings)
{
    range_vec ranges = {0};
    add_ranges(&ranges, srgb, name);
    add_ranges(&ranges, &router->srlb, "the SRLB");
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        vec_push(&ranges, (struct named_range){findings_text(findings, "the MPLS block '%s'",
                                                             router->mpls_blocks.at[i].name),
                                               &router->mpls_blocks.at[i].range});
    vec_sort(&ranges, by_labels);
    for (size_t i = 1, furthest = 0; i < ranges.count; i++) {
        struct named_range next = ranges.at[i], reach = ranges.at[furthest];
        bool next_stays = next.name == name && reach.name != name;
        if (interval_overlaps(next.range->labels, reach.range->labels))
            report_overlap(router, next_stays ? reach : next, next_stays ? next : reach, findings);
        if (next.range->labels.last > reach.range->labels.last)
            furthest = i;
    }
    vec_free(&ranges);
}

static const char *srgb_name(struct findings *findings, const struct instance *instance)
{
    return instance->protocol_srgb.ranges.count
               ? findings_text(findings, "the SRGB of %s '%s'", protocol_name(instance->protocol),
                               instance->name)
               : "the SRGB";
}

/* Instances may share an SRGB, or have separate ones, but nothing in between. */
static void check_instance_pair(const struct instance *own, const struct instance *other,
                                struct findings *findings)
{
    const struct block *a = &own->protocol_srgb, *b = instance_srgb(other);
    if (b->damaged || a->damaged || block_compare(a, b) == 0)
        return;
    for (size_t i = 0; i < a->ranges.count; i++) {
        for (size_t j = 0; j < b->ranges.count; j++) {
            if (interval_overlaps(a->ranges.at[i].labels, b->ranges.at[j].labels)) {
                report_overlap(
                    own->router, (struct named_range){srgb_name(findings, own), &a->ranges.at[i]},
                    (struct named_range){srgb_name(findings, other), &b->ranges.at[j]}, findings);
                (*vec_last(&findings->list))->hint = "make the two SRGBs the same, or disjoint";
                return;
            }
        }
    }
}

static void check_instance(const struct instance *instance, struct findings *findings)
{
    const struct router *router = instance->router;
    check_bounds(router, &instance->protocol_srgb, srgb_name(findings, instance), findings);
    check_overlaps(router, &instance->protocol_srgb, srgb_name(findings, instance), findings);
    for (size_t i = 0; instance_runs_sr(instance) && i < router->instances.count; i++) {
        const struct instance *other = &router->instances.at[i];
        if (instance_runs_sr(other) && (other < instance || !other->protocol_srgb.ranges.count))
            check_instance_pair(instance, other, findings);
    }
}

/* Junos runs SR without a block that is written, and such a design may be meant. */
static bool picks_own_srgb(const struct router *router)
{
    return router->is_from_config && router->platform && !router->platform->needs_srgb;
}

static void note_dynamic_srgb(const struct router *router, struct place place,
                              struct findings *findings)
{
    struct finding *finding = findings_add(findings, RULE_SRGB_MISSING, router, place,
                                           "SR is on with no SRGB: the router picks one when it "
                                           "starts, so its labels cannot be worked out");
    finding->severity = SEVERITY_NOTE;
    finding->subject = "";
    finding->hint = "configure an SRGB, so that the labels are known and stay the same";
}

static void check_missing(const struct router *router, struct findings *findings)
{
    bool is_needed = router_is_sr_only(router) &&
                     (router->connected_sids.count || router->mapping_policies.count);
    struct place place = router->sr_place;
    for (size_t i = 0; !is_needed && i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        is_needed = instance_runs_sr(instance) && instance_srgb(instance) == &router->srgb;
        place = instance->sr_place;
    }
    if (!is_needed || router->is_incomplete || router->srgb.damaged ||
        (router->srgb.ranges.count && (!router->srgb.is_default || router->origin.is_cli)))
        return;
    if (picks_own_srgb(router)) {
        note_dynamic_srgb(router, place, findings);
        return;
    }
    struct finding *finding =
        router->srgb.is_default
            ? findings_add(findings, RULE_SRGB_MISSING, router, place,
                           "SR is on with no SRGB; the %s default, %s, is assumed",
                           router->platform->title, block_text(&router->srgb, &findings->arena))
            : findings_add(findings, RULE_SRGB_MISSING, router, place,
                           "SR is on with no SRGB, so its labels cannot be worked out");
    finding->subject = "";
    finding->hint =
        router->vendor
            ? "configure an SRGB"
            : "configure an SRGB, or name the router's vendor in .srkit.json to use its default";
}

/* The other faults of BGP prefix SIDs are found with the IGPs'. */
static void check_bgp_srgb(const struct router *router, struct findings *findings)
{
    const struct block *srgb = router_main_srgb(router);
    bool is_missing = !srgb->ranges.count && !srgb->damaged && !router->is_incomplete;
    /* Where the router runs SR otherwise, that is reported already. */
    if (!router->bgp_sids.count ||
        !(router->bgp_lacks_srgb || (is_missing && !router_runs_sr(router))))
        return;
    struct finding *finding =
        findings_add(findings, RULE_SRGB_MISSING, router, router->bgp_sids.at[0].place,
                     "BGP has no SRGB, so it gives prefixes dynamic labels, whatever their index");
    finding->hint = "configure an SRGB for the whole router";
}

void check_blocks(const struct router *router, struct findings *findings)
{
    check_bounds(router, &router->srgb, "the SRGB", findings);
    check_bounds(router, &router->srlb, "the SRLB", findings);
    check_overlaps(router, &router->srgb, "the SRGB", findings);
    for (size_t i = 0; i < router->instances.count; i++)
        if (router->instances.at[i].protocol_srgb.ranges.count)
            check_instance(&router->instances.at[i], findings);
    check_missing(router, findings);
    check_bgp_srgb(router, findings);
}
