/* Segment routing and fast reroute on SR OS, which IS-IS and OSPF spell nearly alike. */
#include "platform/sros/read/read.h"
#include "read/lower/interfaces.h"

/* Where SR is enabled, if it has all that it needs. */
static struct word read_sr(struct lowering *lowering, const struct statement *process)
{
    const struct statement *sr = statement_find(process, "segment-routing");
    struct word enabled = nokia_enabled(sr);
    if (enabled.text && !statement_find(sr, "prefix-sid-range")) {
        lower_remark(lowering, RULE_INSTANCE_DOWN, enabled,
                     "SR is enabled without a prefix-sid-range, so it does not start")
            ->hint = "add prefix-sid-range global under segment-routing";
        return (struct word){0};
    }
    if (enabled.text && !nokia_on(process, "advertise-router-capability").text)
        lower_not_simulated(lowering, enabled,
                            "SR is enabled without advertise-router-capability, which carries the "
                            "SRGB; it is simulated as if that were set");
    return enabled;
}

struct instance_settings sros_read_instance(const struct sros_router *router,
                                            const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    const struct statement *range = statement_find(process, "segment-routing/prefix-sid-range");
    struct word first = statement_value(range, "start-label", "first"),
                index = statement_value(range, "max-index", "index");
    struct instance_settings settings = {
        .name = word_or(statement_word(process, "NAME"), word_at("0", statement_start(process))),
        .shutdown = nokia_not_enabled(process),
        .max_paths = word_or(statement_value(router->base, "ecmp", "paths"),
                             word_at("1", statement_start(process))),
        .sr = read_sr(lowering, process)};
    if (first.text && !statement_find(range, "global")) {
        settings.srgb_first = first;
        settings.srgb_last =
            lower_number(lowering, (uint64_t)word_number(first, 0) + word_number(index, 1),
                         word_or(index, first));
    }
    lower_not_simulated(lowering,
                        word_or(nokia_enabled(statement_find(process, "igp-shortcut")),
                                word_or(nokia_on(process, "advertise-tunnel-link"),
                                        nokia_on(process, "rsvp-shortcut"))),
                        IGP_SHORTCUTS_ARE_NOT_SIMULATED);
    return settings;
}

uint64_t sros_reference_bandwidth(const struct statement *process, uint64_t fallback)
{
    static const char *const units[] = {"tbps", "gbps", "mbps", "kbps"};
    const struct statement *reference = statement_find(process, "reference-bandwidth");
    uint64_t kilobits = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        const char *text = statement_word(reference, units[i]).text;
        kilobits = kilobits * 1000 + (text ? strtoull(text, NULL, 10) : 0);
    }
    return kilobits ? kilobits : fallback;
}

static const struct statement *find_lfa(const struct statement *process)
{
    const struct statement *lfa = statement_find(process, "loopfree-alternate");
    return lfa ? lfa : statement_find(process, "loopfree-alternates");
}

struct fast_reroute_settings sros_read_fast_reroute(const struct statement *process,
                                                    unsigned levels)
{
    const struct statement *lfa = find_lfa(process);
    struct word node_protection = statement_place(lfa, "ti-lfa/node-protect");
    return (struct fast_reroute_settings){
        .at = statement_start(lfa),
        .lfa = lfa ? levels : 0,
        .remote_lfa = statement_find(lfa, "remote-lfa") ? levels : 0,
        .ti_lfa =
            statement_find(lfa, "ti-lfa") || statement_find(lfa, "remote-lfa/ti-lfa") ? levels : 0,
        .remote_lfa_uses_sr =
            nokia_enabled(statement_find(process, "segment-routing")).text != NULL,
        .node_protection = word_at(node_protection.text ? "1" : NULL, node_protection)};
}

struct word sros_excluded_from_repairs(const struct statement *interface)
{
    return word_or(nokia_on(interface, "loopfree-alternate exclude"),
                   nokia_on(interface, "loopfree-alternate-exclude"));
}

static void lower_mappings(struct lowering *lowering, const struct lowered_instance *instance,
                           const struct statement *server)
{
    struct word policy =
        word_at(lower_text(lowering, "%s-%s", instance->protocol == PROTOCOL_ISIS ? "isis" : "ospf",
                           instance->name.text),
                statement_start(server));
    FOR_EACH_STATEMENT(entry, server, "node-sid-map") {
        struct sid_settings sid = {statement_value(entry, "ip-prefix", "prefix"),
                                   statement_word(entry, "INDEX"),
                                   .range = statement_value(entry, "range", "range")};
        lower_mapping(lowering, policy, &sid);
    }
    FOR_EACH_STATEMENT(entry, server, "sid-map node-sid index")
        lower_mapping(lowering, policy,
                      &(struct sid_settings){lower_prefix(lowering, statement_word(entry, "prefix"),
                                                          statement_word(entry, "mask")),
                                             statement_word(entry, "INDEX"),
                                             .range = statement_word(entry, "range")});
    if (instance->runs_sr && nokia_enabled(server).text)
        lower_advertised_mappings(lowering, instance, policy);
}

struct sros_process sros_lower_instance_sr(const struct sros_router *router,
                                           struct lowered_instance *instance,
                                           const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    const struct statement *sr = statement_find(process, "segment-routing"),
                           *ti_lfa = statement_find(find_lfa(process), "ti-lfa");
    const struct statement *srlb =
        nokia_require(lowering, statement_find(router->base, "mpls-labels"), "reserved-label-block",
                      statement_value(sr, "srlb", "name"));
    struct word depth = word_or(statement_value(ti_lfa, "max-sr-frr-labels", "labels"),
                                statement_word(ti_lfa, "labels"));
    lower_srlb(lowering, statement_value(srlb, "start-label", "first"),
               statement_value(srlb, "end-label", "last"));
    lower_msd(lowering, statement_value(sr, "maximum-sid-depth override-bmi", "depth"));
    lower_mappings(lowering, instance, statement_find(sr, "mapping-server"));
    nokia_check_repair_depth(lowering, depth);
    sros_lower_flex_algos(router, instance, process);
    return (struct sros_process){router, instance, sr,
                                 nokia_on(sr, "adjacency-sid allocate-dual-sids"),
                                 nokia_enabled(statement_find(process, "flexible-algorithms"))};
}

/* `block` is the interface, or one of its flexible algorithms. */
static struct sid_settings read_sid(const struct statement *block, const char *name)
{
    const struct statement *sid = statement_find(block, name), *value = statement_find(sid, "");
    return (struct sid_settings){.value = statement_word(value, "value"),
                                 .is_absolute = statement_has(value, "label"),
                                 .algorithm = word_number(statement_word(block, "ALGORITHM"), 0),
                                 .is_anycast = nokia_on(sid, "clear-n-flag").text != NULL};
}

static void lower_node_sids(struct lowering *lowering, const struct lowered_instance *instance,
                            const struct statement *interface, const char *name, enum family family)
{
    const char *owner = statement_word(interface, "NAME").text;
    nokia_lower_sid(lowering, instance, owner, family, read_sid(interface, name));
    FOR_EACH_STATEMENT(algorithm, interface, "flex-algo")
        nokia_lower_sid(lowering, instance, owner, family, read_sid(algorithm, name));
}

/* RFC 9020 gives a set's label to each of its members. */
static void lower_adjacency_sets(struct lowering *lowering, const struct lowered_instance *instance,
                                 struct node *circuit, const struct statement *sr,
                                 const struct statement *interface)
{
    FOR_EACH_STATEMENT(member, interface, "adjacency-set") {
        struct word id = statement_word(member, "NAME");
        const struct statement *set = nokia_require(lowering, sr, "adjacency-set", id);
        if (!set)
            continue;
        lower_entry(lowering, circuit,
                    SR_PATH(instance, "segment-routing/adjacency-sid/advertise-adj-group-sid"),
                    "group-id", id);
        lower_adjacency_sid(
            lowering, instance, circuit,
            &(struct adjacency_sid_settings){.value = statement_value(set, "sid/label", "label")});
    }
}

void sros_lower_circuit_sids(const struct sros_process *process, struct node *circuit,
                             const struct statement *interface)
{
    static const char *const node_sids[] = {"node-sid", "ipv4-node-sid", "ipv6-node-sid"},
                             *const adjacency_sids[] = {"adjacency-sid/label",
                                                        "ipv4-adjacency-sid/label",
                                                        "ipv6-adjacency-sid/label"};
    struct lowering *lowering = process->router->lowering;
    const struct lowered_instance *instance = process->instance;
    bool is_isis = instance->protocol == PROTOCOL_ISIS,
         is_protected = !nokia_off(interface, "sid-protection").text;
    for (enum family family = 0; family < (is_isis ? FAMILY_COUNT : 1); family++) {
        struct word label = statement_value(interface, adjacency_sids[is_isis + family], "label");
        lower_node_sids(lowering, instance, interface, node_sids[is_isis + family], family);
        lower_adjacency_sid(lowering, instance, circuit,
                            &(struct adjacency_sid_settings){
                                label, .protection = is_protected ? label : (struct word){0}});
    }
    if (!circuit || !instance->runs_sr ||
        lower_find_interface(lowering, statement_word(interface, "NAME").text)->is_loopback)
        return;
    struct word dual = process->has_dual_sids;
    lower_adjacency_sets(lowering, instance, circuit, process->sr, interface);
    lower_leaf(lowering, circuit,
               SR_PATH(instance, "segment-routing/adjacency-sid/advertise-protection"),
               word_at(dual.text ? "dual" : NULL, dual));
}

void sros_lower_shared_sids(const struct sros_router *router)
{
    static const char *const names[] = {"ipv4-sid", "ipv6-sid"};
    FOR_EACH_STATEMENT(sids, router->base, "segment-routing/sr-mpls prefix-sids") {
        const char *owner = statement_word(sids, "NAME").text;
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            struct sid_settings sid = read_sid(sids, names[family]);
            sid.is_anycast = nokia_off(sids, "node-sid").text != NULL;
            nokia_lower_shared_sid(router->lowering, owner, family, sid);
            FOR_EACH_STATEMENT(algorithm, sids, "flex-algo")
                nokia_lower_shared_sid(router->lowering, owner, family,
                                       read_sid(algorithm, names[family]));
        }
    }
}
