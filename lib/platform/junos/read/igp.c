/* What Junos's IS-IS and OSPF spell alike. */
#include "platform/junos/read/router.h"

static void read_srgb(struct lowering *lowering, const struct statement *sr,
                      struct instance_settings *settings)
{
    struct word first = statement_value(sr, "srgb/start-label", "label"),
                size = statement_value(sr, "srgb/index-range", "size");
    if (!first.text || !size.text)
        return;
    settings->srgb_first = first;
    settings->srgb_last =
        lower_number(lowering, (uint64_t)word_number(first, 0) + word_number(size, 1) - 1, size);
}

/* SRv6 stands under the same statement as SR-MPLS. */
static bool is_only_srv6(const struct lowering *lowering, const struct statement *sr)
{
    return statement_find(sr, "srv6") && !lowering->has_srgb && !statement_find(sr, "srgb") &&
           !statement_find(sr, "node-segment");
}

struct instance_settings junos_read_instance(struct junos_igp *igp)
{
    const struct junos_router *router = igp->router;
    const struct statement *sr = statement_find(igp->block, "source-packet-routing");
    lower_not_simulated(router->lowering, statement_place(sr, "srv6"), SRV6_IS_NOT_SIMULATED);
    igp->sr = statement_find(sr, "disable") || is_only_srv6(router->lowering, sr) ? NULL : sr;
    struct instance_settings settings = {
        .name = junos_instance_name(igp->block),
        .shutdown = statement_place(igp->block, "disable"),
        .max_paths = word_or(statement_value(router->options, "maximum-ecmp", "paths"),
                             statement_value(router->host, "chassis/maximum-ecmp", "paths")),
        .sr = statement_start(igp->sr)};
    read_srgb(router->lowering, igp->sr, &settings);
    return settings;
}

uint64_t junos_read_reference(struct junos_router *router, const struct statement *block)
{
    struct word bits = statement_value(block, "reference-bandwidth", "bits");
    uint64_t kilobits = junos_kilobits(bits);
    if (bits.text && !kilobits)
        lower_unread_warning(router->lowering, bits,
                             "'%.60s' is not a bandwidth such as 100g, so the line was not read",
                             bits.text);
    return kilobits;
}

struct word junos_read_distance(const struct statement *block, const char *usual, struct word at)
{
    struct word written = statement_value(block, "preference", "preference");
    return word_number(written, 0) > UINT8_MAX ? word_at("255", written)
                                               : word_or(written, word_at(usual, at));
}

struct fast_reroute_settings junos_read_fast_reroute(const struct junos_igp *igp,
                                                     const struct statement *interface,
                                                     const struct statement *const *levels)
{
    const struct statement *options = junos_child(igp->router, igp->block, "backup-spf-options");
    struct fast_reroute_settings settings = {
        .at = word_or(statement_place(interface, "link-protection"),
                      statement_place(interface, "node-link-protection")),
        .remote_lfa_uses_sr = statement_find(options, "use-source-packet-routing"),
        .no_candidate = statement_place(interface, "no-eligible-backup")};
    if (statement_find(options, "disable") || statement_find(options, "no-install"))
        return (struct fast_reroute_settings){0};
    settings.lfa = settings.at.text ? ALL_LEVELS : 0;
    settings.remote_lfa = statement_find(options, "remote-backup-calculation") ? settings.lfa : 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *ti_lfa = statement_find(levels[level], "post-convergence-lfa");
        if (!ti_lfa || !statement_find(options, "use-post-convergence-lfa"))
            continue;
        struct word node = statement_place(ti_lfa, "node-protection"),
                    srlg = statement_place(ti_lfa, "srlg-protection");
        settings.at = statement_start(ti_lfa);
        settings.lfa |= LEVEL_BIT(level);
        settings.ti_lfa |= LEVEL_BIT(level);
        settings.node_protection = node.text ? word_at("1", node) : settings.node_protection;
        settings.srlg_disjoint = srlg.text ? word_at("2", srlg) : settings.srlg_disjoint;
    }
    return settings;
}

void junos_add_circuit(const struct junos_igp *igp, const struct lowered_interface *interface,
                       struct node *circuit, bool is_link)
{
    struct junos_router *router = igp->router;
    struct word name = interface->name;
    *map_slot(&router->index, igp->instance, name.text) = circuit;
    if (!is_link || !igp->sr)
        return;
    const struct statement *mpls = junos_find_interface(router, router->mpls, name.text);
    struct word off = word_or(statement_place(mpls, "disable"),
                              statement_start(junos_child(router, router->mpls, "disable")));
    if (junos_has_family(interface, "family mpls") && !off.text)
        return;
    struct node *entry = lower_entry(router->lowering, lower_routing(router->lowering, name),
                                     "ietf-mpls:mpls/interfaces/interface", "name", name);
    lower_flag(router->lowering, entry, "mpls-enabled", false, word_or(off, name));
}

struct node *junos_find_circuit(const struct junos_igp *igp, const char *interface)
{
    return map_find(&igp->router->index, igp->instance, interface);
}

static void lower_segments(const struct junos_igp *igp, struct node *circuit,
                           const struct statement *block, struct word weight)
{
    static const char *const paths[] = {"ipv4-adjacency-segment/", "ipv6-adjacency-segment/"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        FOR_EACH_STATEMENT(sid, block, paths[i]) {
            struct word index = statement_word(sid, "index");
            lower_adjacency_sid(
                igp->router->lowering, igp->instance, circuit,
                &(struct adjacency_sid_settings){
                    .value = word_or(index, statement_word(sid, "label")),
                    .kind = index.text ? ADJACENCY_SID_SRGB_INDEX : ADJACENCY_SID_LABEL,
                    .protection = statement_keyword(sid, "protected"),
                    .weight = weight,
                    .neighbor = statement_word(block, "NEIGHBOR")});
        }
}

void junos_lower_adjacency_sids(const struct junos_igp *igp, struct node *circuit,
                                const struct statement *level, struct word weight)
{
    lower_segments(igp, circuit, level, weight);
    for (const struct statement *child = level ? level->first : NULL; child; child = child->next)
        if (text_equal(child->name, "lan-neighbor") && statement_is_in_force(child))
            lower_segments(igp, circuit, child, weight);
}
