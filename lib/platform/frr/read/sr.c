/* FRRouting's label blocks, and the SIDs of its IGPs and of BGP. */
#include "read/lower/sr.h"
#include "platform/frr/read/read.h"
#include "platform/ios/read/route_map.h"
#include "read/lower/bgp.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"

void frr_read_sr(struct lowering *lowering, const struct statement *process,
                 struct instance_settings *settings)
{
    const struct statement *srgb = statement_find(process, "segment-routing global-block");
    struct interval usual = lowering->vendor->default_srgb;
    settings->sr = statement_place(process, "segment-routing on");
    settings->srgb_first = statement_word(srgb, "first");
    settings->srgb_last = statement_word(srgb, "last");
    /* The router's own block serves only BGP. */
    if (!srgb && settings->sr.text && lowering->has_srgb) {
        settings->srgb_first = lower_number(lowering, usual.first, settings->sr);
        settings->srgb_last = lower_number(lowering, usual.last, settings->sr);
    }
}

static bool is_first_with_sr(const struct lowering *lowering,
                             const struct lowered_instance *instance)
{
    size_t i = 0;
    while (!lowering->instances.at[i]->runs_sr)
        i++;
    return lowering->instances.at[i] == instance;
}

/* Each instance has an SRLB and an MSD, but the IETF's model has one for the router. */
static void lower_router_wide(struct lowering *lowering, const struct lowered_instance *instance,
                              const struct statement *process)
{
    const struct statement *srlb = statement_find(process, "segment-routing local-block");
    if (!srlb)
        srlb = statement_find(process, "segment-routing global-block");
    if (!is_first_with_sr(lowering, instance)) {
        lower_not_simulated(lowering, statement_word(srlb, "local_first"),
                            "of several instances' SRLBs, only the first one's is checked");
        return;
    }
    lower_srlb(lowering, statement_word(srlb, "local_first"), statement_word(srlb, "local_last"));
    lower_msd(lowering, statement_value(process, "segment-routing node-msd", "depth"));
}

static void lower_sid(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct statement *sid)
{
    struct word absolute = statement_keyword(sid, "absolute");
    struct sid_settings settings = {statement_word(sid, "PREFIX"), statement_word(sid, "value"),
                                    .is_absolute = absolute.text,
                                    .algorithm = word_number(statement_word(sid, "ALGORITHM"), 0),
                                    .is_anycast = statement_has(sid, "n-flag-clear")};
    if (statement_has(sid, "explicit-null"))
        settings.last_hop = LAST_HOP_EXPLICIT_NULL;
    else if (statement_has(sid, "no-php-flag"))
        settings.last_hop = LAST_HOP_NO_PHP;
    if (absolute.text)
        lower_remark(lowering, RULE_SID_NOT_ADVERTISED, absolute,
                     "FRRouting advertises an absolute SID as a local label, so other routers may "
                     "give %s none, though they are simulated as doing so",
                     settings.prefix.text)
            ->hint = lowering->vendor->terms->write_as_index;
    lower_prefix_sid(lowering, instance, &settings);
}

void frr_lower_sr(struct lowering *lowering, const struct lowered_instance *instance,
                  const struct statement *process)
{
    if (instance->runs_sr)
        lower_router_wide(lowering, instance, process);
    FOR_EACH_STATEMENT(sid, process, "segment-routing prefix")
        lower_sid(lowering, instance, sid);
}

/* Returns where the last index is, or `last` if the block has none. */
static struct word lower_networks(struct lowering *lowering, const struct statement *block,
                                  struct word last)
{
    const struct route_maps maps = {.top = statement_top(block)};
    FOR_EACH_STATEMENT(network, block, "network") {
        struct word index = statement_word(network, "index"), map = statement_word(network, "map");
        if (!index.text && !map.text)
            continue;
        struct word prefix = lower_prefix(lowering, statement_word(network, "PREFIX"),
                                          statement_word(network, "MASK"));
        if (map.text && prefix.text)
            index = word_or(ios_route_map_label_index(lowering, &maps, map, prefix), index);
        lower_bgp_sid(lowering, prefix, index);
        last = word_or(index, last);
    }
    return last;
}

void frr_lower_bgp_sids(struct lowering *lowering, const struct statement *top)
{
    const struct statement *bgp = statement_find_with(top, "router bgp", "VRF", NULL),
                           *srgb = statement_find(top, "mpls label global-block");
    lower_srgb(lowering, statement_word(srgb, "first"), statement_word(srgb, "last"));
    if (!bgp)
        return;
    struct word last = lower_networks(lowering, bgp, (struct word){0});
    FOR_EACH_STATEMENT(family, bgp, "address-family")
        last = lower_networks(lowering, family, last);
    if (!srgb)
        lower_bgp_without_srgb(lowering, last);
}
