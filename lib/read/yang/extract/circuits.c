/* What IS-IS and OSPF spell alike on an interface: its type, fast reroute and adjacency SIDs. */
#include "base/text.h"
#include "read/yang/extract/te.h"

static struct reroute read_reroute(const struct node *lfa, struct reroute inherited)
{
    return (struct reroute){.lfa = valid_flag(lfa, "enabled", inherited.lfa),
                            .remote_lfa =
                                valid_flag(lfa, "remote-lfa/enabled", inherited.remote_lfa),
                            .ti_lfa = valid_flag(lfa, "ti-lfa/enabled", inherited.ti_lfa),
                            .candidate = valid_flag(lfa, "candidate-enabled", inherited.candidate)};
}

static struct tie_breaker read_tie_breaker(const struct node *node)
{
    return (struct tie_breaker){node != NULL, (uint8_t)valid_number(node, "priority", 128)};
}

/* A reply with all defaults (RFC 6243, 3.1) has every switch in both levels. There, a level's
 * default was not set by anyone, and does not cancel the general value. */
static struct reroute read_level_reroute(const struct node *lfa, const char *level,
                                         struct reroute general)
{
    struct reroute own = read_reroute(valid_child(lfa, level), general);
    if (!valid_child(lfa, "level-1/candidate-enabled") || !valid_child(lfa, "level-1/enabled") ||
        !valid_child(lfa, "level-2/candidate-enabled") || !valid_child(lfa, "level-2/enabled"))
        return own;
    return (struct reroute){.lfa = own.lfa || general.lfa,
                            .remote_lfa = own.remote_lfa || general.remote_lfa,
                            .ti_lfa = own.ti_lfa || general.ti_lfa,
                            .candidate = own.candidate && general.candidate};
}

static void read_fast_reroute(const struct node *lfa, struct circuit *circuit)
{
    struct reroute both = read_reroute(lfa, (struct reroute){.candidate = true});
    const struct node *tie_breakers = valid_child(lfa, "ti-lfa/selection-tie-breakers");
    circuit->reroute[LEVEL_1] = read_level_reroute(lfa, "level-1", both);
    circuit->reroute[LEVEL_2] = read_level_reroute(lfa, "level-2", both);
    circuit->remote_lfa_uses_sr = valid_flag(lfa, "remote-lfa/use-segment-routing-path", false);
    circuit->node_protection = read_tie_breaker(valid_child(tie_breakers, "node-protection"));
    circuit->srlg_disjoint = read_tie_breaker(valid_child(tie_breakers, "srlg-disjoint"));
}

static struct adjacency_sid read_adjacency_sid(struct extractor *extractor,
                                               const struct node *entry)
{
    struct node *neighbor = valid_child(entry, "neighbor-system-id");
    neighbor = neighbor ? neighbor : valid_child(entry, "neighbor-id");
    return (struct adjacency_sid){
        .value = valid_number(entry, "value", 0),
        .absolute = text_equal(valid_text(entry, "value-type", ""), "absolute"),
        .is_protected = valid_flag(entry, "protected", false),
        .has_weight = valid_child(entry, "weight") != NULL,
        .weight = (uint8_t)valid_number(entry, "weight", 0),
        .neighbor = extract_lower_case(extractor, neighbor ? neighbor->value : NULL),
        .place = extract_place(extractor, valid_child(entry, "value")),
        .neighbor_place = extract_place(extractor, neighbor)};
}

static void read_adjacency_sids(struct extractor *extractor, const struct node *interface,
                                struct circuit *circuit)
{
    const struct node *settings = valid_child(interface, "segment-routing/adjacency-sid");
    static const char *const protections[] = {"", "single", "dual", NULL};
    circuit->advertised_protection =
        valid_choice(settings, "advertise-protection", protections, ADVERTISE_UNWRITTEN);
    const struct node *lists[] = {valid_child(settings, "adj-sids"),
                                  valid_child(interface, "adjacency-sids/adj-sids")},
                      *entry;
    array_init(&circuit->adjacency_sids, extractor->arena,
               valid_count(lists[0]) + valid_count(lists[1]));
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (entry = lists[i]; entry; entry = valid_next(entry))
            if (valid_child(entry, "value") && !has_damaged_child(entry, "value-type"))
                *array_add(&circuit->adjacency_sids) = read_adjacency_sid(extractor, entry);

    entry = valid_child(settings, "advertise-adj-group-sid");
    array_init(&circuit->groups, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        if (valid_child(entry, "group-id"))
            *array_add(&circuit->groups) =
                (struct adjacency_group){valid_number(entry, "group-id", 0),
                                         extract_place(extractor, valid_child(entry, "group-id"))};
}

struct circuit *extract_circuit(struct extractor *extractor, struct node *entry,
                                struct instance *instance)
{
    static const char *const types[] = {
        "", "broadcast", "point-to-point", "non-broadcast", "point-to-multipoint", "hybrid", NULL};
    static const char *const node_flags[] = {"", "true", "false", NULL};
    struct node *name = valid_child(entry, "name");
    const struct interface *interface =
        name ? router_find_interface(extractor->router, name->value) : NULL;
    if (!interface)
        return NULL;
    struct circuit *circuit = array_add(&instance->circuits);
    *circuit = (struct circuit){
        .instance = instance,
        .interface = interface,
        .type = valid_choice(entry, "interface-type", types, CIRCUIT_UNSPECIFIED),
        .node_flag = valid_choice(entry, "node-flag", node_flags, NODE_FLAG_UNWRITTEN),
        .levels = instance->levels,
        .families = instance->families & interface->families,
        .enabled = interface->enabled && valid_flag(entry, "enabled", true),
        .suppressed_families = valid_families(entry, "suppressed-address-family", 0),
        .protected_families = valid_families(entry, "fast-reroute-address-family", ALL_FAMILIES),
        .is_authenticated = valid_flag(entry, "authenticated", false),
        .flex_algo_attributes =
            extract_link_attributes(extractor, valid_child(entry, "flex-algo-attributes")),
        .passive = valid_flag(entry, "passive", false),
        .tag = valid_number(entry, "tag", 0),
        .place = extract_place(extractor, name)};
    read_fast_reroute(valid_child(entry, "fast-reroute/lfa"), circuit);
    read_adjacency_sids(extractor, entry, circuit);
    return circuit;
}

uint32_t extract_auto_cost(struct extractor *extractor, const struct node *igp,
                           const struct circuit *circuit, uint32_t fallback)
{
    struct node *enabled = valid_child(igp, "auto-cost/enabled");
    if (!enabled || !text_equal(enabled->value, "true") || !circuit_is_active(circuit))
        return fallback;
    uint64_t reference = valid_number(igp, "auto-cost/reference-bandwidth", 0) * UINT64_C(1000000);
    uint64_t speed = circuit->interface->speed;
    uint64_t most =
        circuit->instance->protocol == PROTOCOL_ISIS ? ISIS_MAX_METRIC - 1 : OSPF_MAX_COST;
    if (reference && speed)
        return (uint32_t)MIN(MAX(reference / speed, 1), most);
    extract_unsimulated(extractor, enabled,
                        "auto-cost needs a reference-bandwidth and each interface's speed; links "
                        "without them take the default metric");
    return fallback;
}

uint32_t extract_usable_metric(struct extractor *extractor, struct node *entry,
                               const struct circuit *circuit, uint32_t metric)
{
    if (metric > 0 || !circuit_is_active(circuit))
        return metric;
    extract_unsimulated(extractor, valid_child(entry, "name"),
                        "a link metric of 0 is simulated as 1");
    return 1;
}
