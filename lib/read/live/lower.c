/* The router, its instances and their label blocks. */
#include "read/live/lower.h"

#include "base/text.h"
#include "read/dump/records.h"

enum { MOST_AREA_ADDRESSES = 3 };

typedef VEC(struct dump_range) range_vec;

struct word live_area_id(const struct live_lowering *state, uint32_t area, uint32_t offset)
{
    return word_at_offset(live_text(state, prefix_address_text(dump_ipv4(area, 32))), offset);
}

const char *live_lowered_id(const struct live_lowering *state, const struct originator *originator)
{
    if (originator->id && !originator->is_id_guessed)
        return originator->id;
    bool is_on_a_lan = originator->ends.count && vec_last(&originator->ends)->listings->lan;
    return is_on_a_lan && originator->igp->protocol == PROTOCOL_ISIS
               ? lower_text(state->lowering, STAND_IN_SYSTEM_ID "%04x.%04x",
                            (unsigned)(originator->number >> 16 & 0xffff),
                            (unsigned)(originator->number & 0xffff))
               : NULL;
}

static struct node *lower_area(const struct live_lowering *state, uint32_t area, uint32_t offset)
{
    return lower_ospf_area(
        state->lowering, state->instance,
        &(struct ospf_area_settings){live_area_id(state, area, offset), .runs_sr = true});
}

struct node *live_lower_circuit(const struct live_lowering *state,
                                const struct live_circuit *circuit)
{
    struct word name = circuit->name,
                type = word_at(circuit->is_point_to_point ? "point-to-point" : NULL, name);
    if (state->instance->protocol != PROTOCOL_ISIS)
        return lower_ospf_circuit(
            state->lowering, state->instance, lower_area(state, circuit->area, name.offset),
            &(struct ospf_circuit_settings){
                name, .hides_prefixes = word_at(circuit->hidden_families ? "" : NULL, name),
                .type = type, .cost = circuit->metric[FAMILY_IPV4][LEVEL_2]});
    struct isis_circuit_settings settings = {name,
                                             .point_to_point = type,
                                             .levels = circuit->levels,
                                             .families = circuit->families,
                                             .hidden_families = circuit->hidden_families,
                                             .inherits_families =
                                                 circuit->families == state->families};
    memcpy(settings.metric, circuit->metric, sizeof settings.metric);
    /* In an instance of one level, a circuit need not say which it runs. */
    if (state->levels != ALL_LEVELS) {
        enum level level = state->levels == LEVEL_BIT(LEVEL_1) ? LEVEL_1 : LEVEL_2;
        settings.levels = ALL_LEVELS;
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            settings.metric[family][!level] = settings.metric[family][level];
    }
    return lower_isis_circuit(state->lowering, state->instance, &settings);
}

/* RFC 8667, 3.1 and RFC 8665, 3.2: of several, the first in the lowest fragment counts. */
static range_vec block_of(const struct originator *originator, bool is_local)
{
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        if (is_local ? lsp->srlb.count : lsp->srgb.count)
            return is_local ? (range_vec){lsp->srlb.at, lsp->srlb.count, 0}
                            : (range_vec){lsp->srgb.at, lsp->srgb.count, 0};
    }
    return (range_vec){0};
}

static bool are_same_block(range_vec a, range_vec b)
{
    for (size_t i = 0; a.count == b.count && i < a.count; i++)
        if (a.at[i].first != b.at[i].first || a.at[i].size != b.at[i].size)
            return false;
    return a.count == b.count;
}

static void lower_ranges(struct lowering *lowering, struct node *parent, const char *path,
                         const char *name, range_vec ranges)
{
    for (const struct dump_range *range = ranges.at; range < vec_end(&ranges); range++) {
        struct word at = word_at_offset("", range->offset);
        uint64_t last = (uint64_t)range->first + range->size - 1;
        if (range->size < 2 || last > UINT32_MAX)
            lower_remark(lowering, RULE_DUMP_INCOMPLETE, at,
                         "a range of %u label%s from %u is left out of its block", range->size,
                         text_plural(range->size), range->first);
        else
            lower_label_range(lowering, lower_container(lowering, parent, path, at), name,
                              lower_number(lowering, range->first, at),
                              lower_number(lowering, last, at));
    }
}

/* The router has the first instance's blocks, and another instance may have an SRGB of its own. */
static void lower_blocks(const struct live_lowering *state)
{
    struct lowering *lowering = state->lowering;
    range_vec srgb = block_of(state->originator, false), srlb = block_of(state->originator, true);
    bool is_shared = true, has_srlb = false;
    for (const struct originator *other = state->originator->router->originators; other;
         other = other->next) {
        is_shared &= !block_of(other, false).count || are_same_block(srgb, block_of(other, false));
        has_srlb |= other->number < state->originator->number && block_of(other, true).count;
    }
    if (srgb.count && is_shared)
        lower_ranges(lowering, lower_sr_mpls(lowering, state->instance->sr_at), "srgb", "srgb",
                     srgb);
    else
        lower_ranges(lowering, state->instance->node, SR_PATH(state->instance, "protocol-srgb"),
                     "srgb", srgb);
    if (srlb.count && !has_srlb)
        lower_ranges(lowering, lower_sr_mpls(lowering, state->instance->sr_at), "srlb", "srlb",
                     srlb);
}

/* What all its LSPs add up to. */
struct summary {
    struct isis_settings isis;
    struct word attached, other_topology;
    unsigned overloaded_levels;
};

static void sum_up_contents(struct summary *summary, const struct dump_lsp *lsp)
{
    struct isis_settings *isis = &summary->isis;
    for (size_t i = 0; i < lsp->links.count; i++) {
        const struct dump_link *link = &lsp->links.at[i];
        if (link->mt_id)
            *(link->mt_id == MT_ID_IPV6 ? &isis->multi_topology : &summary->other_topology) =
                word_at_offset("", link->offset);
        if (link->sids.count && !isis->instance.sr.text)
            isis->instance.sr = word_at_offset("", link->sids.at[0].offset);
    }
    for (size_t i = 0; i < lsp->prefixes.count; i++) {
        const struct dump_prefix *prefix = &lsp->prefixes.at[i];
        isis->families |= FAMILY_BIT(prefix->prefix.family);
        if (prefix->mt_id == MT_ID_IPV6)
            isis->multi_topology = word_at_offset("", prefix->offset);
        if (prefix->sids.count && !isis->instance.sr.text)
            isis->instance.sr = word_at_offset("", prefix->sids.at[0].offset);
        if (prefix->sids.count && isis->sr_families)
            isis->sr_families |= FAMILY_BIT(prefix->prefix.family);
    }
}

static struct summary sum_up(const struct originator *originator)
{
    struct word at = word_at_offset("", originator->lsps.at[0]->offset);
    struct summary summary = {.isis.instance.name = word_at(originator->igp->name, at)};
    struct isis_settings *isis = &summary.isis;
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        struct word here = word_at_offset("", lsp->offset);
        isis->levels |= LEVEL_BIT(lsp->level);
        isis->families |= lsp->families;
        isis->sr_families |= lsp->sr_families;
        if (lsp->srgb.count && !isis->instance.sr.text)
            isis->instance.sr = word_at_offset("", lsp->srgb.at[0].offset);
        if (lsp->has_ipv6_topology)
            isis->multi_topology = here;
        if (lsp->is_attached && !lsp->fragment)
            summary.attached = here;
        if (lsp->is_overloaded && !lsp->fragment) { /* ISO 10589, 7.2.5 */
            isis->overload = here;
            summary.overloaded_levels |= LEVEL_BIT(lsp->level);
        }
    }
    for (size_t i = 0; i < originator->lsps.count; i++)
        sum_up_contents(&summary, originator->lsps.at[i]);
    isis->families |= isis->multi_topology.text ? FAMILY_BIT(FAMILY_IPV6) : 0;
    isis->families = isis->families ? isis->families : FAMILY_BIT(FAMILY_IPV4);
    isis->instance.shutdown = word_at(originator->is_stale ? "" : NULL, at);
    return summary;
}

static void lower_areas_and_id(const struct live_lowering *state)
{
    const struct originator *originator = state->originator;
    struct word id = word_at(live_lowered_id(state, originator), state->instance->name);
    const char *usual = originator->igp->area_address ? originator->igp->area_address : "00";
    size_t count = 0;
    for (size_t i = 0; !count && i < originator->lsps.count; i++)
        for (; count < MIN(originator->lsps.at[i]->area_addresses.count, MOST_AREA_ADDRESSES);
             count++)
            lower_isis_identity(state->lowering, state->instance, id,
                                word_at(originator->lsps.at[i]->area_addresses.at[count], id));
    if (!count)
        lower_isis_identity(state->lowering, state->instance, id, word_at(usual, id));
}

static void lower_isis_instance(struct live_lowering *state, const struct summary *summary)
{
    struct lowering *lowering = state->lowering;
    const struct isis_settings *isis = &summary->isis;
    state->instance = lower_isis(lowering, isis);
    lower_areas_and_id(state);
    if (isis->levels & LEVEL_BIT(LEVEL_1))
        lower_leaf(lowering, state->instance->node, EXTENSIONS_MODULE ":attached-bit",
                   word_at(summary->attached.text ? "always" : "never",
                           word_or(summary->attached, isis->instance.name)));
    if (summary->overloaded_levels != isis->levels)
        lower_not_simulated(lowering, isis->overload,
                            "an overload bit that is set in one level is simulated in both");
    for (size_t i = 0; !isis->overload.text && i < state->originator->lsps.count; i++)
        if (state->originator->lsps.at[i]->is_ipv6_overloaded)
            lower_not_simulated(lowering, word_at_offset("", state->originator->lsps.at[i]->offset),
                                "an overload bit of the IPv6 topology alone is not simulated");
}

static void lower_ospf_instance(struct live_lowering *state, const struct summary *summary)
{
    const struct originator *originator = state->originator;
    const struct instance_settings *settings = &summary->isis.instance;
    state->instance =
        lower_ospf(state->lowering,
                   &(struct ospf_settings){*settings, word_at(originator->id, settings->name)});
    for (size_t i = 0; i < originator->lsps.count; i++)
        if (originator->lsps.at[i]->area.is_known)
            lower_area(state, originator->lsps.at[i]->area.value, originator->lsps.at[i]->offset);
}

/* The first counts. */
static void lower_node_msd(struct live_lowering *state)
{
    for (size_t i = 0; !state->msd.is_known && i < state->originator->lsps.count; i++) {
        const struct dump_lsp *lsp = state->originator->lsps.at[i];
        state->msd = lsp->msd;
        if (lsp->msd.is_known)
            lower_msd(state->lowering,
                      live_number(state, MIN(lsp->msd.value, UINT8_MAX), lsp->offset));
    }
}

static void lower_originator(struct live_lowering *state)
{
    const struct originator *originator = state->originator;
    struct summary summary = sum_up(originator);
    struct word at = summary.isis.instance.name;
    state->levels = summary.isis.levels;
    state->families = summary.isis.families;
    if (originator->igp->protocol == PROTOCOL_ISIS)
        lower_isis_instance(state, &summary);
    else
        lower_ospf_instance(state, &summary);
    lower_not_simulated(state->lowering, summary.other_topology,
                        "topologies other than IPv4 and IPv6 unicast are not simulated");
    lower_blocks(state);
    lower_node_msd(state);
    if (originator->router_id)
        lower_leaf(state->lowering, lower_routing(state->lowering, at), "router-id",
                   word_at(originator->router_id, at));
    live_list_prefixes(state);
    live_lower_links(state);
    live_lower_prefixes(state);
    live_lower_flex_algos(state);
    if (originator->is_stale)
        lower_remark(state->lowering, RULE_STALE_LSP, at,
                     "%s cannot be reached in %s '%s', so what it advertises is left out",
                     originator->router->name, protocol_name(originator->igp->protocol), at.text)
            ->severity = SEVERITY_NOTE;
}

void live_lower_router(struct lowering *lowering, const struct live *live,
                       const struct live_router *router)
{
    /* A dump shows what a router advertises, whatever it runs: no platform's defaults apply. */
    static const struct vendor unknown_platform;
    lowering->vendor = &unknown_platform;
    lowering_begin(lowering);
    lowering->host_name = word_at_offset(router->name, router->originators->lsps.at[0]->offset);
    for (const struct originator *originator = router->originators; originator;
         originator = originator->next)
        lower_originator(&(struct live_lowering){lowering, live, .originator = originator});
    lowering_finish(lowering);
}
