/* platform-limit, for label blocks. A block that is invalid in itself is block-invalid's. */
#include "check/rules/limits.h"

static const struct block *srgb_of(const struct router *router, const struct instance *instance)
{
    return instance ? instance_srgb(instance) : &router->srgb;
}

static struct platform_block block_as_held(const struct platform *platform,
                                           const struct block *block, struct interval fallback)
{
    struct platform_block held = {fallback, true, platform->router->sr_place};
    size_t position = 0;
    if (!block || !block_next_run(block, &position, &held.labels))
        return held;
    held.is_default = block->is_default && platform->vendor == platform->router->platform;
    if (!block->is_default)
        held.place = block->ranges.at[0].place;
    return held;
}

struct platform_block platform_srgb(const struct platform *platform,
                                    const struct instance *instance)
{
    const struct block *srgb = srgb_of(platform->router, instance);
    struct platform_block held = block_as_held(platform, srgb, platform->vendor->default_srgb);
    if (instance && (srgb->is_default || !srgb->ranges.count))
        held.place = instance->sr_place;
    return held;
}

static bool has_adjacency_labels(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        for (size_t j = 0; j < instance->circuits.at[i].adjacency_sids.count; j++)
            if (instance->circuits.at[i].adjacency_sids.at[j].absolute)
                return true;
    return false;
}

struct platform_block platform_srlb(const struct platform *platform)
{
    const struct router *router = platform->router;
    bool holds = !router->srlb.is_default;
    for (size_t i = 0; i < router->instances.count; i++)
        holds |= has_adjacency_labels(&router->instances.at[i]);
    return block_as_held(platform, holds ? &router->srlb : NULL, platform->vendor->default_srlb);
}

static bool check_one_range(const struct platform *platform, const struct block *block,
                            const char *name)
{
    struct interval run;
    size_t next = 0;
    if (!block_next_run(block, &next, &run) || next == block->ranges.count)
        return true;
    platform_report(platform, "one-range", block->ranges.at[next].place,
                    "%s takes one range for the %s, not %s", platform->vendor->title, name,
                    block_text(block, &platform->findings->arena))
        ->hint = "use one range, or ranges that touch, in ascending order";
    return false;
}

static void check_bounds(const struct platform *platform, const struct instance *instance,
                         struct platform_block block, const char *name, uint32_t lowest)
{
    const struct igp_limits *limits = platform_limits(platform, instance);
    const char *title = platform->vendor->title;
    struct interval_text text = interval_text(block.labels);
    uint64_t size = interval_size(block.labels);
    if (block.labels.first < lowest)
        platform_report(platform, "lowest-label", block.place,
                        "the %s %s starts below %u, the lowest that %s allows", name, text.text,
                        lowest, title)
            ->hint = "move the block up";
    else if (size < limits->fewest_labels)
        platform_report(platform, "fewest-labels", block.place,
                        "the %s %s is too small: %s needs at least %u labels", name, text.text,
                        title, limits->fewest_labels)
            ->hint = "make the block larger";
    else if (limits->most_labels && size > limits->most_labels)
        platform_report(platform, "most-labels", block.place,
                        "the %s %s is too large: %s takes at most %u labels", name, text.text,
                        title, limits->most_labels)
            ->hint = "make the block smaller";
}

static bool is_invalid(const struct block *block)
{
    return block->ranges.count && !block_is_valid(block);
}

/* Two blocks that are both written are block-overlap's. */
static void check_default_overlap(const struct platform *platform, const struct instance *instance)
{
    struct platform_block srgb = platform_srgb(platform, instance), srlb = platform_srlb(platform);
    bool assumes_srlb = srlb.is_default || platform->router->srlb.is_default;
    bool assumes_srgb = srgb.is_default || srgb_of(platform->router, instance)->is_default;
    if (!(assumes_srlb || assumes_srgb) || !interval_overlaps(srgb.labels, srlb.labels))
        return;
    struct platform_block written = assumes_srlb ? srgb : srlb,
                          assumed = assumes_srlb ? srlb : srgb;
    platform_report(platform, "default-overlap", written.place,
                    "the %s %s overlaps %s, the default %s of %s", assumes_srlb ? "SRGB" : "SRLB",
                    interval_text(written.labels).text, interval_text(assumed.labels).text,
                    assumes_srlb ? "SRLB" : "SRGB",
                    (assumed.is_default ? platform->vendor : platform->router->platform)->title)
        ->hint = "configure both blocks, clear of each other";
}

static void check_instance(const struct platform *platform, const struct instance *instance)
{
    const struct vendor *vendor = platform->vendor;
    const struct block *written = srgb_of(platform->router, instance);
    struct platform_block srgb = platform_srgb(platform, instance), srlb = platform_srlb(platform);
    bool has_srgb = platform_block_exists(srgb) && !is_invalid(written) &&
                    check_one_range(platform, written, "SRGB");
    bool has_srlb = platform_block_exists(srlb) && !is_invalid(&platform->router->srlb) &&
                    check_one_range(platform, &platform->router->srlb, "SRLB");
    if (!written->ranges.count && vendor->needs_srgb &&
        (!vendor->runs_without_srgb || platform->router->connected_sids.count))
        platform_report(platform, "no-default", srgb.place, "%s has no default SRGB, and needs one",
                        vendor->title)
            ->hint = "configure an SRGB";
    if (has_srgb)
        check_bounds(platform, instance, srgb, "SRGB", vendor->lowest_srgb_label);
    if (has_srlb)
        check_bounds(platform, instance, srlb, "SRLB", vendor->lowest_srlb_label);
    if (has_srgb && has_srlb)
        check_default_overlap(platform, instance);
}

static void check_pair(const struct platform *platform, const struct instance *earlier,
                       const struct instance *later)
{
    enum srgb_scope scope = platform->vendor->srgb_scope;
    struct platform_block a = platform_srgb(platform, earlier), b = platform_srgb(platform, later),
                          srlb = platform_srlb(platform);
    struct interval pool = {MIN(a.labels.first, b.labels.first), MAX(a.labels.last, b.labels.last)};
    bool is_same = a.labels.first == b.labels.first && a.labels.last == b.labels.last;
    if (is_same && scope == SRGB_UNSHARED)
        platform_report(
            platform, "unshared-srgb", later->sr_place,
            "%s gives a block to one instance only, but %s %s and %s %s both have the SRGB %s",
            platform->vendor->title, protocol_name(earlier->protocol), earlier->name,
            protocol_name(later->protocol), later->name, interval_text(a.labels).text)
            ->hint = findings_text(platform->findings, "give each instance a %s of its own",
                                   router_terms(platform->router)->instance_srgb);
    if (is_same || !platform_block_exists(a) || !platform_block_exists(b))
        return;
    if (scope == SRGB_PER_ROUTER ||
        (scope == SRGB_PER_PROTOCOL && earlier->protocol == later->protocol))
        platform_report(
            platform, "one-srgb", b.place,
            "%s has one SRGB for %s, but %s %s has %s and %s %s has %s", platform->vendor->title,
            scope == SRGB_PER_ROUTER ? "the router" : "each protocol",
            protocol_name(earlier->protocol), earlier->name, interval_text(a.labels).text,
            protocol_name(later->protocol), later->name, interval_text(b.labels).text)
            ->hint = "give both instances the same SRGB";
    else if (scope == SRGB_SLICES && interval_overlaps(pool, srlb.labels))
        platform_report(platform, "srgb-pool", srlb.place,
                        "%s cuts all SRGBs from one pool, %s, and the SRLB %s is in it",
                        platform->vendor->title, interval_text(pool).text,
                        interval_text(srlb.labels).text)
            ->hint = "move the SRLB below or above all the SRGBs";
}

void platform_check_blocks(const struct platform *platform)
{
    const struct router *router = platform->router;
    if (router_is_sr_only(router))
        check_instance(platform, NULL);
    for (size_t i = 0; i < router->instances.count; i++) {
        if (!platform_runs(platform, &router->instances.at[i]))
            continue;
        check_instance(platform, &router->instances.at[i]);
        for (size_t j = 0; j < i; j++)
            if (platform_runs(platform, &router->instances.at[j]))
                check_pair(platform, &router->instances.at[j], &router->instances.at[i]);
    }
}
