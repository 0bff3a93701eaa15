/* IOS XE's `segment-routing mpls`, whose blocks and SIDs serve every IGP and BGP. */
#include "read/lower/sr.h"
#include "platform/iosxe/read/read.h"
#include "read/lower/bgp.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"

static const struct statement *find_attribute(const struct iosxe_router *router, const char *name)
{
    return statement_find(
        statement_find(router->top, "segment-routing mpls/set-attributes/address-family ipv4"),
        name);
}

static struct sid_settings read_entry(const struct statement *entry)
{
    const struct statement *family = entry->parent;
    return (struct sid_settings){.prefix = statement_word(entry, "PREFIX"),
                                 .value = statement_word(entry, "value"),
                                 .range = statement_word(entry, "range"),
                                 .is_absolute = statement_has(entry, "absolute"),
                                 .algorithm = word_number(statement_word(family, "ALGORITHM"),
                                                          statement_has(family, "strict-spf"))};
}

/* BGP gives a prefix that it announces the index that the map has for it. */
static void lower_bgp_index(struct lowering *lowering, const struct statement *sr,
                            const struct sid_settings *sid, struct word announced)
{
    struct prefix first, prefix;
    uint64_t steps;
    if (!announced.text || !prefix_parse(announced.text, &prefix) ||
        !prefix_parse(sid->prefix.text, &first) || !prefix_steps(first, prefix, &steps) ||
        steps >= word_number(sid->range, 1))
        return;
    uint64_t value = word_number(sid->value, 0) + steps, base = 0;
    if (sid->is_absolute)
        base = word_number(statement_value(sr, "global-block", "first"),
                           (uint32_t)lowering->vendor->default_srgb.first);
    if (value >= base)
        lower_bgp_sid(lowering, announced, lower_number(lowering, value - base, sid->value));
}

static void lower_bgp_sids(const struct iosxe_router *router, const struct statement *sr,
                           const struct sid_settings *sid)
{
    struct lowering *lowering = router->lowering;
    const struct statement *bgp = statement_find(router->top, "router bgp/address-family ipv4");
    if (sid->algorithm != ALGORITHM_SPF || !statement_find(bgp, "segment-routing mpls"))
        return;
    FOR_EACH_STATEMENT(network, bgp, "network")
        lower_bgp_index(lowering, sr, sid,
                        lower_prefix(lowering, statement_word(network, "ADDRESS"),
                                     statement_word(network, "MASK")));
    if (statement_find(bgp, "redistribute connected"))
        for (size_t i = 0; i < lowering->interfaces.count; i++)
            lower_bgp_index(lowering, sr, sid, lowering->interfaces.at[i]->primary[FAMILY_IPV4]);
}

void iosxe_lower_sr(const struct iosxe_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *sr = statement_find(router->top, "segment-routing mpls"),
                           *srgb = statement_find(sr, "global-block"),
                           *srlb = statement_find(sr, "local-block");
    struct word policy = word_at(ONLY_MAPPING_POLICY, statement_place(sr, "mapping-server"));
    bool has_explicit_null = find_attribute(router, "explicit-null");
    lower_srgb(lowering, statement_word(srgb, "first"), statement_word(srgb, "last"));
    lower_srlb(lowering, statement_word(srlb, "first"), statement_word(srlb, "last"));
    FOR_EACH_STATEMENT(family, sr, "connected-prefix-sid-map/address-family")
        FOR_EACH_STATEMENT(entry, family, "") {
            struct sid_settings sid = read_entry(entry);
            sid.last_hop = has_explicit_null ? LAST_HOP_EXPLICIT_NULL : LAST_HOP_PHP;
            lower_prefix_sid(lowering, NULL, &sid);
            lower_bgp_sids(router, sr, &sid);
        }
    FOR_EACH_STATEMENT(family, sr, "mapping-server/prefix-sid-map/address-family")
        FOR_EACH_STATEMENT(entry, family, "") {
            struct sid_settings sid = read_entry(entry);
            lower_mapping(lowering, policy, &sid);
        }
}

void iosxe_read_instance(const struct iosxe_router *router, const struct statement *process,
                         struct word sr, struct instance_settings *settings)
{
    static const char receive[] = "segment-routing prefix-sid-map receive";
    const struct statement *global = statement_find(router->top, "segment-routing mpls");
    settings->max_paths =
        word_or(statement_value(process, "maximum-paths", "paths"), word_at("4", settings->name));
    if (sr.text && !global)
        lower_remark(router->lowering, RULE_SID_NOT_ADVERTISED, sr,
                     "SR does not start in the IGP, as it is off on the router")
            ->hint = "add segment-routing mpls at the top level too";
    if (!global || statement_find(global, "shutdown"))
        return;
    settings->sr = sr;
    settings->advertises_mappings =
        statement_place(process, "segment-routing prefix-sid-map advertise-local");
    settings->ignores_mappings =
        statement_negates(process, receive)
            ? sr
            : statement_keyword(statement_find(process, receive), "disable");
}

void iosxe_lower_preference(const struct iosxe_router *router,
                            const struct lowered_instance *instance)
{
    if (instance->runs_sr)
        lower_prefer_sr(router->lowering, instance,
                        statement_start(find_attribute(router, "sr-label-preferred")));
}

void iosxe_lower_circuit_sr(struct lowering *lowering, const struct lowered_instance *instance,
                            struct node *circuit, const struct lowered_interface *interface,
                            const struct statement *own)
{
    struct word clears = statement_place(own, "prefix-attributes n-flag-clear");
    if (circuit && instance->runs_sr && interface->is_loopback)
        lower_flag(lowering, circuit, "node-flag", !clears.text, word_or(clears, interface->name));
    FOR_EACH_STATEMENT(sid, own, "adjacency-sid")
        lower_adjacency_sid(lowering, instance, circuit,
                            &(struct adjacency_sid_settings){
                                .value = statement_word(sid, "VALUE"),
                                .kind = statement_has(sid, "index") ? ADJACENCY_SID_SRLB_INDEX
                                                                    : ADJACENCY_SID_LABEL,
                                .protection = statement_keyword(sid, "protected")});
}
