/* Arista EOS. */
#include "base/text.h"
#include "render/vendor_config.h"

static const struct interval static_pool = {16, 99999}, dynamic_pool = {100000, 362143};

static void write_range(struct snippet *out, const char *pool, uint64_t first, uint64_t size)
{
    snippet_line(out, "mpls label range %s %u %u", pool, (unsigned)first, (unsigned)size);
}

static bool any_block_overlaps(const struct setup *setup, struct interval pool)
{
    bool overlaps = interval_overlaps(setup->srlb.labels, pool);
    for (size_t i = 0; i < setup->processes.count; i++)
        overlaps |= interval_overlaps(setup->processes.at[i].srgb.labels, pool);
    return overlaps;
}

static void make_room(struct snippet *out, const struct setup *setup)
{
    uint64_t lowest = setup_lowest_label(setup);
    if (lowest <= static_pool.last) {
        write_range(out, "static", static_pool.first, lowest - static_pool.first);
        snippet_remark(out, "the static label range is cut to end below %u", (unsigned)lowest);
    }
    if (any_block_overlaps(setup, dynamic_pool)) {
        struct interval free_space = {dynamic_pool.first,
                                      setup->platform.vendor->default_srgb.first - 1};
        struct interval pool = setup_find_pool(setup, free_space, interval_size(dynamic_pool));
        write_range(out, "dynamic", pool.first, interval_size(pool));
        snippet_remark(out, "the dynamic label range is moved to %s", interval_text(pool).text);
    }
}

/* isis-sr, ospf-sr and bgp-sr share one range by default. bgp-sr follows the first IGP, and an IGP
 * that is not in use does so if it is in the way. */
static void write_ranges(struct snippet *out, const struct setup *setup)
{
    const struct process *first = &setup->processes.at[0], *last = vec_last(&setup->processes);
    struct interval shared = setup->platform.vendor->default_srgb, srgb = first->srgb.labels;
    bool moves = srgb.first != shared.first || srgb.last != shared.last;
    make_room(out, setup);
    if (moves) {
        write_range(out, "bgp-sr", srgb.first, interval_size(srgb));
        snippet_remark(out, "the bgp-sr label range moves with the SRGB");
    }
    if (first->is_isis || (moves && any_block_overlaps(setup, shared)))
        write_range(out, "isis-sr", srgb.first, interval_size(srgb));
    if (!last->is_isis || (moves && any_block_overlaps(setup, shared)))
        write_range(out, "ospf-sr", last->srgb.labels.first, interval_size(last->srgb.labels));
    if (setup->writes_srlb)
        write_range(out, "srlb", setup->srlb.labels.first, interval_size(setup->srlb.labels));
}

static const char *last_hop_word(const struct own_sid *sid)
{
    return sid->last_hop == LAST_HOP_NO_PHP ? " no-php" : "";
}

static bool is_on(const struct own_sid *sid, const char *loopback)
{
    return sid->carrier && text_equal(sid->carrier->name, loopback);
}

/* A node-segment serves IS-IS and OSPF alike. Each loopback is written at its first SID. */
static void write_loopback(struct snippet *out, own_sid_array sids, size_t first)
{
    const char *name = sids.at[first].carrier->name;
    for (size_t i = 0; i < first; i++)
        if (is_on(&sids.at[i], name))
            return;
    snippet_enter(out, "interface %s", name);
    for (size_t i = first; i < sids.count; i++)
        if (is_on(&sids.at[i], name))
            snippet_line(out, "node-segment %s index %u%s", family_word(sids.at[i].prefix.family),
                         sids.at[i].value.number, last_hop_word(&sids.at[i]));
    snippet_leave(out);
}

static void write_link(struct snippet *out, const struct attachment *link)
{
    snippet_enter(out, "interface %s", link->name);
    for (size_t i = 0; i < link->adjacencies.count; i++) {
        struct sid_value value = link->adjacencies.at[i].value;
        snippet_line(out, "adjacency-segment %s p2p%s %s%s", family_word(link->adjacency_family),
                     link->adjacencies.count > 1 ? " multiple" : "",
                     value_text(value, "label").text, value.is_label ? "" : " global");
    }
    snippet_leave(out);
}

static void write_process(struct snippet *out, const struct process *process)
{
    unsigned ti_lfa = protection_levels_of(&process->protection, REPAIR_TI_LFA);
    snippet_enter(out, "router %s %s", process_word(process), process->name);
    for (enum family family = 0; ti_lfa && family < FAMILY_COUNT; family++) {
        if (!(process->families & FAMILY_BIT(family)))
            continue;
        snippet_enter(out, "address-family %s unicast", family_word(family));
        snippet_line(out, "fast-reroute ti-lfa mode %s-protection%s",
                     process->protection.node ? "node" : "link", level_word(ti_lfa));
        if (process->protection.srlg)
            snippet_line(out, "fast-reroute ti-lfa srlg");
        snippet_leave(out);
    }
    snippet_enter(out, "segment-routing mpls");
    snippet_line(out, "no shutdown");
    if (process->has_protected_sids)
        snippet_line(out, "adjacency-segment allocation sr-peers backup-eligible");
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        if (!sid->carrier)
            snippet_line(out, "prefix-segment %s index %u%s", prefix_text(sid->prefix).text,
                         sid->value.number, last_hop_word(sid));
    }
    snippet_leave(out);
    snippet_leave(out);
    for (size_t i = 0; i < process->attachments.count; i++)
        if (process->attachments.at[i].is_link)
            write_link(out, &process->attachments.at[i]);
}

static void write_router(struct snippet *out, const struct setup *setup)
{
    snippet_line(out, "mpls ip");
    write_ranges(out, setup);
    snippet_line(out, "!");
    for (size_t i = 0; i < setup->sids.count; i++)
        if (setup->sids.at[i].carrier)
            write_loopback(out, setup->sids, i);
    for (size_t i = 0; i < setup->processes.count; i++)
        write_process(out, &setup->processes.at[i]);
}

const struct dialect eos_dialect = {
    .vendor = "eos",
    .syntax = {.comment = "!", .leave = "exit", .indent = 3},
    .isis =
        {
            .sids = SID_BY_LOOPBACK | SID_SHARED | SID_NO_PHP | SID_BY_PREFIX | SID_ON_SUBNET |
                    SID_ANYCAST,
            .adjacencies = ADJACENCY_LABEL | ADJACENCY_INDEX | ADJACENCY_IPV6 | ADJACENCY_SINGLE |
                           ADJACENCY_SINGLE_BY_INSTANCE,
            .repairs = REPAIR_HAS_TI_LFA | REPAIR_BY_INSTANCE | REPAIR_SRLG,
            .most_adjacency_sids = 1,
            .longest_name = 64,
        },
    .ospf =
        {
            .sids = SID_BY_LOOPBACK | SID_SHARED | SID_NO_PHP,
            .numbers = {1, 65535},
        },
    .loopback = {.stem = "Loopback"},
    .write = write_router,
};
