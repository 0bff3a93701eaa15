/* Writes snippets for Arista EOS. */
#include "base/text.h"
#include "platform/eos/eos.h"
#include "platform/eos/write/flex_algos.h"

static const struct interval static_pool = {16, 99999}, dynamic_pool = {100000, 362143};

static void write_range(struct snippet *out, const char *pool, uint64_t first, uint64_t size)
{
    snippet_line(out, "mpls label range %s %u %u", pool, (unsigned)first, (unsigned)size);
}

static bool any_block_overlaps(const struct vendor_config *config, struct interval pool)
{
    bool overlaps = interval_overlaps(config->srlb.labels, pool);
    for (size_t i = 0; i < config->processes.count; i++)
        overlaps |= interval_overlaps(config->processes.at[i].srgb.labels, pool);
    return overlaps;
}

static void make_room(struct snippet *out, const struct vendor_config *config)
{
    uint64_t lowest = config_lowest_label(config);
    if (lowest <= static_pool.last) {
        write_range(out, "static", static_pool.first, lowest - static_pool.first);
        snippet_remark_on_range(
            out,
            snippet_text(out, "the static label range is cut to end below %u", (unsigned)lowest));
    }
    if (any_block_overlaps(config, dynamic_pool)) {
        struct interval free_space = {dynamic_pool.first,
                                      config->platform.vendor->default_srgb.first - 1};
        struct interval pool = config_find_pool(config, free_space, interval_size(dynamic_pool));
        write_range(out, "dynamic", pool.first, interval_size(pool));
        snippet_remark_on_range(out, snippet_text(out, "the dynamic label range is moved to %s",
                                                  interval_text(pool).text));
    }
}

/* isis-sr, ospf-sr and bgp-sr share one range by default. bgp-sr follows the first IGP, and an IGP
 * that is not in use does so if it is in the way. */
static void write_ranges(struct snippet *out, const struct vendor_config *config)
{
    const struct igp_process *first = &config->processes.at[0],
                             *last = vec_last(&config->processes);
    struct interval shared = config->platform.vendor->default_srgb, srgb = first->srgb.labels;
    bool moves = srgb.first != shared.first || srgb.last != shared.last;
    make_room(out, config);
    if (moves) {
        write_range(out, "bgp-sr", srgb.first, interval_size(srgb));
        snippet_remark_on_range(out, "the bgp-sr label range moves with the SRGB");
    }
    if (first->is_isis || (moves && any_block_overlaps(config, shared)))
        write_range(out, "isis-sr", srgb.first, interval_size(srgb));
    if (!last->is_isis || (moves && any_block_overlaps(config, shared)))
        write_range(out, "ospf-sr", last->srgb.labels.first, interval_size(last->srgb.labels));
    if (config->writes_srlb)
        write_range(out, "srlb", config->srlb.labels.first, interval_size(config->srlb.labels));
}

/* What follows a SID's index. */
static const char *sid_options(struct snippet *out, const struct own_sid *sid)
{
    enum algorithm algorithm = sid->entry->algorithm;
    const char *last_hop = sid->last_hop == LAST_HOP_NO_PHP ? " no-php" : "";
    return algorithm_is_flexible(algorithm)
               ? snippet_text(out, " flex-algo %s%s", flex_algo_name(out, algorithm), last_hop)
               : last_hop;
}

static bool is_on(const struct own_sid *sid, const char *loopback)
{
    return sid->loopback && text_equal(sid->loopback->name, loopback);
}

/* A node-segment serves IS-IS and OSPF alike. Each loopback is written at its first SID. */
static void write_loopback(struct snippet *out, own_sid_array sids, size_t first)
{
    const char *name = sids.at[first].loopback->name;
    for (size_t i = 0; i < first; i++)
        if (is_on(&sids.at[i], name))
            return;
    snippet_enter(out, "interface %s", name);
    for (size_t i = first; i < sids.count; i++)
        if (is_on(&sids.at[i], name))
            snippet_line(out, "node-segment %s index %u%s", family_word(sids.at[i].prefix.family),
                         sids.at[i].value.number, sid_options(out, &sids.at[i]));
    snippet_leave(out);
}

static void write_link(struct snippet *out, const struct igp_interface *link)
{
    snippet_enter(out, "interface %s", link->name);
    for (size_t i = 0; i < link->adjacencies.count; i++) {
        struct sid_value value = link->adjacencies.at[i].value;
        snippet_line(out, "adjacency-segment %s p2p%s %s%s", family_word(link->adjacency_family),
                     link->adjacencies.count > 1 ? " multiple" : "",
                     value_text(value, "label").text, value.is_label ? "" : " global");
    }
    eos_write_link_attributes(out, &link->flex);
    snippet_leave(out);
}

static void write_process(struct snippet *out, const struct igp_process *process)
{
    unsigned ti_lfa = fast_reroute_levels_of(&process->fast_reroute, FRR_TI_LFA);
    snippet_enter(out, "router %s %s", process_word(process), process->name);
    for (enum family family = 0; ti_lfa && family < FAMILY_COUNT; family++) {
        if (!(process->families & FAMILY_BIT(family)))
            continue;
        snippet_enter(out, "address-family %s unicast", family_word(family));
        snippet_line(out, "fast-reroute ti-lfa mode %s-protection%s",
                     process->fast_reroute.node ? "node" : "link", level_word(ti_lfa));
        if (process->fast_reroute.srlg)
            snippet_line(out, "fast-reroute ti-lfa srlg");
        snippet_leave(out);
    }
    eos_write_te_switch(out, process);
    snippet_enter(out, "segment-routing mpls");
    snippet_line(out, "no shutdown");
    eos_write_participation(out, process);
    if (process->has_protected_sids)
        snippet_line(out, "adjacency-segment allocation sr-peers backup-eligible");
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        if (!sid->loopback)
            snippet_line(out, "prefix-segment %s index %u%s", prefix_text(sid->prefix).text,
                         sid->value.number, sid_options(out, sid));
    }
    snippet_leave(out);
    snippet_leave(out);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].is_link)
            write_link(out, &process->igp_interfaces.at[i]);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    snippet_line(out, "mpls ip");
    write_ranges(out, config);
    snippet_line(out, "!");
    for (size_t i = 0; i < config->processes.count; i++)
        eos_write_definitions(out, &config->processes.at[i]);
    for (size_t i = 0; i < config->sids.count; i++)
        if (config->sids.at[i].loopback)
            write_loopback(out, config->sids, i);
    for (size_t i = 0; i < config->processes.count; i++)
        write_process(out, &config->processes.at[i]);
}

const struct dialect eos_dialect = {
    .syntax = {.comment = "!", .leave = "exit", .indent = 3},
    .isis =
        {
            .sids = SID_BY_LOOPBACK | SID_SHARED | SID_NO_PHP | SID_BY_PREFIX | SID_ON_SUBNET |
                    SID_ANYCAST,
            .adjacencies = ADJACENCY_LABEL | ADJACENCY_INDEX | ADJACENCY_IPV6 | ADJACENCY_SINGLE |
                           ADJACENCY_SINGLE_BY_INSTANCE,
            .frr = FRR_HAS_TI_LFA | FRR_BY_INSTANCE | FRR_SRLG,
            .flex_algos = FLEX_ALGOS | FLEX_BY_ROUTER | FLEX_NAMED_PARTS | FLEX_NAMED_ALGORITHMS |
                          FLEX_METRIC_TYPE | FLEX_LINK_TE_METRIC | FLEX_LINK_DELAY,
            .colour_count = 128,
            .most_adjacency_sids = 1,
            .longest_name = 64,
        },
    .ospf =
        {
            .sids = SID_BY_LOOPBACK | SID_SHARED | SID_NO_PHP,
            .numbers = {1, 65535},
        },
    .loopback = {.stem = "Loopback"},
    .links = {"^(et[a-z]*[1-9][0-9]*(/[0-9]+){0,2}|(lo|ma|po|tu|vl)(-?[a-z])*[0-9]+(/"
              "[0-9]+)?)([.][0-9]+)?$",
              "Ethernet1"},
    .policies = &eos_policy_dialect,
    .write = write_router,
    .full = &eos_full_dialect,
};
