/* Writes snippets for FRRouting 8.4 and later. */
#include "platform/frr/frr.h"
#include "platform/ios/write/flex_algos.h"

/* `isis fast-reroute lfa` would switch TI-LFA off, so a level has one or the other. */
static void write_isis_link(struct snippet *out, const struct igp_process *process,
                            const struct igp_interface *link)
{
    const struct fast_reroute *fast_reroute = &link->fast_reroute;
    unsigned ti_lfa = fast_reroute_levels_of(fast_reroute, FRR_TI_LFA),
             lfa = fast_reroute_levels(fast_reroute, FRR_LFA, FRR_REMOTE_LFA),
             remote = fast_reroute_levels_of(fast_reroute, FRR_REMOTE_LFA);
    snippet_enter(out, "interface %s", link->name);
    if (ti_lfa)
        snippet_line(out, "isis fast-reroute ti-lfa%s%s", level_word(ti_lfa),
                     fast_reroute->node ? " node-protection link-fallback" : "");
    if (lfa)
        snippet_line(out, "isis fast-reroute lfa%s", level_word(lfa));
    if (remote)
        snippet_line(out, "isis fast-reroute remote-lfa tunnel mpls-ldp%s", level_word(remote));
    snippet_enter(out, "link-params");
    if (link->flex.colours.count)
        snippet_line(out, "affinity %s",
                     colour_names_text(out, process->colours, link->flex.colours));
    snippet_leave_with(out, "exit-link-params");
    snippet_leave(out);
}

/* zebra gives a block to one instance only, so each after the first takes the next free labels. */
static const char *local_block(struct snippet *out, const struct vendor_config *config,
                               const struct igp_process *process)
{
    enum { LOCAL_LABELS = 1000 };
    struct interval srlb = config->srlb.labels;
    for (const struct igp_process *later = config->processes.at + 1; later <= process; later++)
        srlb = config_find_pool(config, (struct interval){srlb.last + 1, LABEL_MAX}, LOCAL_LABELS);
    if (process > config->processes.at)
        snippet_warn(out, process->instance->sr_place,
                     "%s gets the SRLB %s: FRRouting gives a block to one instance only",
                     process->title, interval_text(srlb).text);
    else if (!config->writes_srlb)
        return "";
    return snippet_text(out, " local-block %s", bounds_text(srlb).text);
}

/* The blocks come first, or SR would start with the default ones, which may be taken. */
static void write_segment_routing(struct snippet *out, const struct vendor_config *config,
                                  const struct igp_process *process)
{
    static const char *const last_hops[] = {"", " no-php-flag", " explicit-null"};
    snippet_line(out, "segment-routing global-block %s%s", bounds_text(process->srgb.labels).text,
                 local_block(out, config, process));
    snippet_line(out, "segment-routing on");
    if (process->msd.known)
        snippet_line(out, "segment-routing node-msd %u", process->msd.depth);
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        snippet_line(out, "segment-routing prefix %s%s index %u%s%s", prefix_text(sid->prefix).text,
                     ios_algorithm_words(out, sid->entry->algorithm), sid->value.number,
                     last_hops[sid->last_hop], sid->is_anycast ? " n-flag-clear" : "");
    }
}

/* Links' colours are advertised only with mpls-te. */
static void write_flex_algos(struct snippet *out, const struct igp_process *process)
{
    if (process->colours.count)
        snippet_line(out, "mpls-te on");
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_remark(out, "flexible algorithms need release 9.0");
        snippet_enter(out, "flex-algo %u", flex_algo->algorithm);
        if (flex_algo->participates)
            snippet_line(out, "dataplane sr-mpls");
        ios_write_flex_algo(out, process, flex_algo, ios_write_affinities);
        snippet_leave(out);
    }
}

static void write_isis(struct snippet *out, const struct vendor_config *config,
                       const struct igp_process *process)
{
    ios_write_affinity_maps(out, process);
    snippet_enter(out, "router isis %s", process->name);
    write_flex_algos(out, process);
    write_segment_routing(out, config, process);
    snippet_leave(out);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].is_link)
            write_isis_link(out, process, &process->igp_interfaces.at[i]);
}

static void write_ospf(struct snippet *out, const struct vendor_config *config,
                       const struct igp_process *process)
{
    snippet_enter(out, "router ospf");
    snippet_line(out, "capability opaque");
    snippet_line(out, "router-info area");
    write_segment_routing(out, config, process);
    if (fast_reroute_levels_of(&process->fast_reroute, FRR_TI_LFA))
        snippet_line(out, "fast-reroute ti-lfa%s",
                     process->fast_reroute.node ? " node-protection" : "");
    snippet_leave(out);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        (process->is_isis ? write_isis : write_ospf)(out, config, process);
    }
}

/* IS-IS has `absolute`, but advertises it as a local label. */
const struct dialect frr_dialect = {
    .syntax = {.comment = "!", .leave = "exit", .indent = 1},
    .isis =
        {
            .sids = SID_BY_PREFIX | SID_ON_SUBNET | SID_ANYCAST | SID_NO_PHP | SID_EXPLICIT_NULL,
            .frr = FRR_HAS_LFA | FRR_HAS_REMOTE_LDP | FRR_HAS_TI_LFA,
            .flex_algos = FLEX_ALGOS | FLEX_DEFINITION_ALONE,
            .colour_count = 256,
            .depths = {1, 16},
            .longest_name = 64,
        },
    .ospf =
        {
            .sids = SID_BY_PREFIX | SID_NO_PHP | SID_EXPLICIT_NULL,
            .frr = FRR_HAS_TI_LFA | FRR_BY_INSTANCE | FRR_POINT_TO_POINT_ONLY,
            .depths = {1, 16},
            .first_is_unnamed = true,
        },
    .links = {"^[^/:]{1,15}$", "eth0"},
    .policies = &frr_policy_dialect,
    .write = write_router,
    .full = &frr_full_dialect,
};
