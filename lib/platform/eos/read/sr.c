/* EOS's label ranges and segments. Each protocol has a range of its own, as a base and a size. */
#include "read/lower/sr.h"
#include "platform/eos/read/read.h"
#include "platform/ios/read/route_map.h"
#include "read/lower/bgp.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"

/* In the tunnel RIB, where the lower wins. */
enum { LDP_PREFERENCE = 55, SR_PREFERENCE = 65 };

static const char *igp_of(const struct statement *process)
{
    return process->name + strlen("router ");
}

static const char *range_of(const struct statement *process)
{
    return text_equal(igp_of(process), "isis") ? "isis-sr" : "ospf-sr";
}

static const struct statement *find_range(const struct eos_router *router, const char *name)
{
    return statement_find_with(router->top, "mpls/label range", "RANGE", name);
}

static struct interval labels_of(const struct eos_router *router, const char *name)
{
    const struct statement *range = find_range(router, name);
    uint64_t first = word_number(statement_word(range, "first"), 0);
    uint64_t end = first + word_number(statement_word(range, "size"), 0);
    return range ? (struct interval){first, MAX(end, 1) - 1}
                 : router->lowering->vendor->default_srgb;
}

static bool is_routers_srgb(const struct eos_router *router, const char *name)
{
    struct interval own = labels_of(router, name), srgb = labels_of(router, router->srgb_range);
    return own.first == srgb.first && own.last == srgb.last;
}

/* Absent if the range is not written. */
static struct word last_label(const struct eos_router *router, const char *name)
{
    struct word size = statement_word(find_range(router, name), "size");
    return size.text ? lower_number(router->lowering, labels_of(router, name).last, size) : size;
}

static bool asks_for_sr(const struct statement *process)
{
    return statement_negates(statement_find(process, "segment-routing mpls"), "shutdown");
}

static bool any_asks_for_sr(const struct statement *top, const char *kind)
{
    FOR_EACH_STATEMENT(process, top, kind)
        if (asks_for_sr(process))
            return true;
    return false;
}

void eos_lower_blocks(struct eos_router *router)
{
    router->srgb_range = any_asks_for_sr(router->top, "router isis")   ? "isis-sr"
                         : any_asks_for_sr(router->top, "router ospf") ? "ospf-sr"
                                                                       : "bgp-sr";
    lower_srgb(router->lowering, statement_word(find_range(router, router->srgb_range), "first"),
               last_label(router, router->srgb_range));
    if (!word_is(statement_word(find_range(router, "srlb"), "size"), "0"))
        lower_srlb(router->lowering, statement_word(find_range(router, "srlb"), "first"),
                   last_label(router, "srlb"));
}

void eos_read_sr(const struct eos_router *router, const struct statement *process,
                 struct instance_settings *settings)
{
    struct lowering *lowering = router->lowering;
    struct word at = statement_place(process, "segment-routing mpls");
    const char *range = range_of(process);
    if (!asks_for_sr(process))
        return;
    if (!statement_find(router->top, "mpls/ip")) {
        lower_remark(lowering, RULE_SID_NOT_ADVERTISED, at,
                     "SR does not start, as MPLS is off on the router")
            ->hint = "add mpls ip";
        return;
    }
    settings->sr = at;
    if (is_routers_srgb(router, range))
        return;
    struct interval labels = labels_of(router, range);
    settings->srgb_first = word_or(statement_word(find_range(router, range), "first"),
                                   lower_number(lowering, labels.first, at));
    settings->srgb_last =
        word_or(last_label(router, range), lower_number(lowering, labels.last, at));
}

/* The value is absent, after a warning, for an algorithm that the router does not know. */
static struct sid_settings read_segment(const struct eos_router *router,
                                        const struct statement *segment)
{
    struct word name = statement_word(segment, "ALGORITHM");
    const struct statement *definition = eos_find_flex_algo(router, name);
    if (name.text && !definition) {
        lower_remark(router->lowering, RULE_SID_NOT_ADVERTISED, name,
                     "the SID is never advertised: no flexible algorithm is named '%.60s'",
                     name.text)
            ->hint = "define it under router traffic-engineering, or remove the SID";
        return (struct sid_settings){0};
    }
    return (struct sid_settings){.prefix = statement_word(segment, "PREFIX"),
                                 .value = statement_word(segment, "value"),
                                 .range = statement_word(segment, "range"),
                                 .is_absolute = statement_has(segment, "label"),
                                 .algorithm = word_number(statement_word(definition, "NUMBER"), 0),
                                 .last_hop = statement_has(segment, "explicit-null")
                                                 ? LAST_HOP_EXPLICIT_NULL
                                             : statement_has(segment, "no-php") ? LAST_HOP_NO_PHP
                                                                                : LAST_HOP_PHP};
}

static struct word read_preference_for_sr(const struct eos_router *router,
                                          const struct statement *process)
{
    const struct statement *rib =
        statement_find(router->top, "tunnel-ribs/tunnel-rib system-tunnel-rib");
    struct word ldp = statement_value(rib, "source-protocol ldp", "preference"),
                sr = statement_word(
                    statement_find_with(rib, "source-protocol", "IGP", igp_of(process)),
                    "preference");
    return word_number(sr, SR_PREFERENCE) < word_number(ldp, LDP_PREFERENCE) ? word_or(sr, ldp)
                                                                             : (struct word){0};
}

void eos_lower_instance_sr(const struct eos_router *router, const struct statement *process,
                           const struct lowered_instance *instance)
{
    struct lowering *lowering = router->lowering;
    const struct statement *sr = statement_find(process, "segment-routing mpls");
    struct word policy = word_at(
        lower_text(lowering, "%s-%s", igp_of(process), instance->name.text), statement_start(sr));
    FOR_EACH_STATEMENT(segment, sr, "prefix-segment") {
        struct sid_settings sid = read_segment(router, segment);
        sid.is_anycast = true;
        lower_prefix_sid(lowering, instance, &sid);
    }
    FOR_EACH_STATEMENT(segment, sr, "proxy-node-segment") {
        struct sid_settings sid = read_segment(router, segment);
        lower_mapping(lowering, policy, &sid);
    }
    if (!instance->runs_sr)
        return;
    lower_advertised_mappings(lowering, instance, policy);
    lower_prefer_sr(lowering, instance, read_preference_for_sr(router, process));
}

void eos_lower_adjacency_segments(struct lowering *lowering, const struct statement *process,
                                  const struct lowered_instance *instance, struct node *circuit,
                                  const struct statement *interface)
{
    struct word all_protected = statement_keyword(
        statement_find(process, "segment-routing mpls/adjacency-segment allocation"),
        "backup-eligible");
    FOR_EACH_STATEMENT(segment, interface, "adjacency-segment")
        lower_adjacency_sid(lowering, instance, circuit,
                            &(struct adjacency_sid_settings){
                                .value = word_or(statement_word(segment, "value"),
                                                 statement_word(segment, "VALUE")),
                                .kind = statement_has(segment, "index") ? ADJACENCY_SID_SRGB_INDEX
                                                                        : ADJACENCY_SID_LABEL,
                                .protection = word_or(statement_keyword(segment, "backup-eligible"),
                                                      all_protected)});
}

/* A node segment serves every instance that has its loopback. */
void eos_lower_node_segments(const struct eos_router *router)
{
    FOR_EACH_STATEMENT(interface, router->top, "interface")
        FOR_EACH_STATEMENT(segment, interface, "node-segment")
            lower_interface_sid(router->lowering, NULL, statement_word(interface, "NAME").text,
                                statement_has(segment, "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6,
                                read_segment(router, segment));
}

/* The index comes from the prefix's own route map, or else from one towards a neighbour. */
static void lower_announced(const struct eos_router *router, const struct statement *block,
                            struct word prefix, struct word map)
{
    struct lowering *lowering = router->lowering;
    struct word index = ios_route_map_label_index(lowering, &router->maps, map, prefix);
    FOR_EACH_STATEMENT(neighbor, block, "neighbor")
        if (!index.text)
            index = ios_route_map_label_index(lowering, &router->maps,
                                              statement_word(neighbor, "MAP"), prefix);
    if (is_routers_srgb(router, "bgp-sr"))
        lower_bgp_sid(lowering, prefix, index);
    else
        lower_not_simulated(lowering, index,
                            "BGP prefix SIDs are not checked where bgp-sr is not the IGP's range");
}

static void lower_bgp_family(const struct eos_router *router, const struct statement *block)
{
    const struct lowering *lowering = router->lowering;
    const struct statement *connected = statement_find(block, "redistribute connected");
    FOR_EACH_STATEMENT(network, block, "network")
        lower_announced(router, block, statement_word(network, "PREFIX"),
                        statement_word(network, "map"));
    for (size_t i = 0; connected && i < lowering->interfaces.count; i++)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if (lowering->interfaces.at[i]->is_loopback &&
                !statement_has(block, family == FAMILY_IPV4 ? "ipv6" : "ipv4"))
                lower_announced(router, block, lowering->interfaces.at[i]->primary[family],
                                statement_word(connected, "map"));
}

void eos_lower_bgp_sids(const struct eos_router *router)
{
    const struct statement *bgp = statement_find(router->top, "router bgp");
    bool sets_index = false;
    FOR_EACH_STATEMENT(clause, router->top, "route-map")
        sets_index |= statement_find(clause, "set segment-index") != NULL;
    if (!sets_index)
        return;
    lower_bgp_family(router, bgp);
    FOR_EACH_STATEMENT(family, bgp, "address-family")
        lower_bgp_family(router, family);
    ios_note_other_label_indexes(router->lowering, &router->maps);
}
