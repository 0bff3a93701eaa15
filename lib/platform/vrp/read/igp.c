/* What VRP's IS-IS and OSPF spell alike: SR, SIDs, fast reroute and LDP's autoconfiguration. */
#include "read/lower/igp.h"
#include "platform/ios/read/isis.h"
#include "platform/vrp/read/read.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"
#include "read/lower/sr.h"

/* The router refuses the line until what it needs is there. */
static struct word read_sr(struct lowering *lowering, const struct statement *process)
{
    struct word sr = statement_place(process, "segment-routing mpls");
    const char *missing = NULL;
    if (!statement_find(process->parent, "segment-routing"))
        missing = "segment-routing in the system view";
    else if (text_equal(process->name, "ospf") &&
             !statement_find(process, "opaque-capability enable"))
        missing = "opaque-capability enable";
    if (!sr.text || !missing)
        return sr;
    lower_unread_warning(lowering, sr, "segment-routing mpls needs %s, so SR is taken to be off",
                         missing);
    return (struct word){0};
}

struct instance_settings vrp_read_instance(struct lowering *lowering,
                                           const struct statement *process)
{
    const struct statement *srgb = statement_find(process, "segment-routing global-block");
    struct word name =
        word_or(statement_word(process, "ID"), word_at("1", statement_start(process)));
    bool ignores_mappings = statement_negates(process, "segment-routing mapping-server receive");
    FOR_EACH_STATEMENT(preference, process, "preference")
        lower_not_simulated(lowering, statement_word(preference, "policy"),
                            IGP_FILTERS_ARE_NOT_SIMULATED);
    lower_not_simulated(lowering, statement_value(process, "frr/remote-lfa tunnel ldp", "cost"),
                        BACKUP_LIMITS_ARE_NOT_SIMULATED);
    return (struct instance_settings){
        .name = name,
        .shutdown = statement_place(process, "shutdown"),
        .max_paths = statement_value(process, "maximum load-balancing", "paths"),
        .sr = read_sr(lowering, process),
        .srgb_first = statement_word(srgb, "first"),
        .srgb_last = statement_word(srgb, "last"),
        .advertises_mappings = statement_place(process, "segment-routing mapping-server send"),
        .ignores_mappings = ignores_mappings ? name : (struct word){0}};
}

static uint32_t preference_of(const struct statement *frr, const char *kind, uint32_t usual)
{
    return word_number(
        statement_word(statement_find_with(frr, "tiebreaker", "KIND", kind), "preference"), usual);
}

/* The higher preference wins, and one below that of the lowest cost only breaks ties. */
static struct word tie_breaker(struct lowering *lowering, const struct statement *frr,
                               const char *kind, uint32_t usual)
{
    enum { LOWEST_COST = 20 };
    uint32_t preference = preference_of(frr, kind, usual);
    return preference > preference_of(frr, "lowest-cost", LOWEST_COST)
               ? lower_number(lowering, 256 - preference, statement_start(frr))
               : (struct word){0};
}

struct fast_reroute_settings vrp_read_fast_reroute(struct lowering *lowering,
                                                   const struct statement *frr,
                                                   const struct statement *lines)
{
    enum { NODE_PROTECTING = 40, SRLG_DISJOINT = 5 };
    unsigned lfa = ios_levels_with(frr, "loop-free-alternate");
    return (struct fast_reroute_settings){
        .at = statement_start(frr),
        .lfa = lfa,
        .remote_lfa = lfa & ios_levels_with(frr, "remote-lfa tunnel ldp") &
                      ~ios_levels_with(lines, "remote-lfa disable"),
        .ti_lfa = lfa & ios_levels_with(frr, "ti-lfa") & ~ios_levels_with(lines, "ti-lfa disable"),
        .node_protection = tie_breaker(lowering, frr, "node-protecting", NODE_PROTECTING),
        .srlg_disjoint = tie_breaker(lowering, frr, "srlg-disjoint", SRLG_DISJOINT)};
}

/* One setting serves all the router's SIDs. */
static enum last_hop last_hop_of(const struct statement *top)
{
    struct word label = statement_value(top, "mpls/label advertise", "label");
    return word_is(label, "explicit-null") ? LAST_HOP_EXPLICIT_NULL
           : word_is(label, "non-null")    ? LAST_HOP_NO_PHP
                                           : LAST_HOP_PHP;
}

/* A SID that an instance has taken is set aside, so that those left over can be told. */
void vrp_lower_prefix_sids(struct lowering *lowering, const struct lowered_instance *instance,
                           const struct lowered_interface *interface, const struct statement *lines,
                           enum family family)
{
    FOR_EACH_STATEMENT(sid, lines, "prefix-sid") {
        sid->is_set_aside = true;
        lower_interface_sid(
            lowering, instance, interface->name.text, family,
            (struct sid_settings){.value = statement_word(sid, "value"),
                                  .is_absolute = statement_has(sid, "absolute"),
                                  .algorithm = word_number(statement_word(sid, "ALGORITHM"), 0),
                                  .last_hop = last_hop_of(statement_top(sid)),
                                  .is_anycast = statement_has(sid, "node-disable")});
    }
}

static bool has_address(const struct lowered_interface *interface, struct word address)
{
    struct prefix host;
    for (size_t i = 0; i < interface->addresses.count; i++)
        if (prefix_parse(address.text, &host) &&
            prefix_equal(prefix_host(interface->addresses.at[i]), host))
            return true;
    return false;
}

/* A static SID belongs to the router, so only the first instance on the link gets it. */
static void lower_adjacency_sids(struct lowering *lowering, const struct lowered_instance *instance,
                                 const struct lowered_interface *interface, struct node *circuit)
{
    FOR_EACH_STATEMENT(sid, statement_top(interface->own),
                       "segment-routing/ipv4 adjacency local-ip-addr") {
        if (sid->is_set_aside || !has_address(interface, statement_word(sid, "LOCAL")))
            continue;
        sid->is_set_aside = true;
        lower_adjacency_sid(
            lowering, instance, circuit,
            &(struct adjacency_sid_settings){.value = statement_word(sid, "LABEL")});
    }
}

static void report_prefix_sids_left(struct lowering *lowering,
                                    const struct lowered_interface *interface, const char *path)
{
    FOR_EACH_STATEMENT(sid, interface->own, path)
        if (!sid->is_set_aside)
            lower_remark(lowering, RULE_SID_NOT_ADVERTISED, statement_word(sid, "value"),
                         "the SID of %s is never advertised: the interface is in no such process",
                         interface->name.text)
                ->hint = "enable the process on the interface, or remove the SID";
}

void vrp_report_sids_left(struct lowering *lowering, const struct statement *top)
{
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        report_prefix_sids_left(lowering, lowering->interfaces.at[i], "isis/prefix-sid");
        report_prefix_sids_left(lowering, lowering->interfaces.at[i], "ospf/prefix-sid");
    }
    FOR_EACH_STATEMENT(sid, top, "segment-routing/ipv4 adjacency local-ip-addr")
        if (!sid->is_set_aside)
            lower_not_simulated(
                lowering, statement_word(sid, "LOCAL"),
                "adjacency SIDs of links outside the IGP are not read: their labels are missing");
}

void vrp_lower_circuit(struct lowering *lowering, const struct lowered_instance *instance,
                       const struct statement *process, const struct lowered_interface *interface,
                       struct node *circuit)
{
    const struct statement *lines = statement_find(interface->own, process->name);
    if (instance->runs_sr)
        lower_adjacency_sids(lowering, instance, interface, circuit);
    vrp_lower_flex_algo_link(lowering, circuit, interface->own);
    if (statement_find(process, "mpls ldp auto-config") && !interface->is_loopback &&
        !statement_find(lines, "mpls ldp auto-config disable") &&
        statement_find(process->parent, "mpls ldp"))
        lower_ldp_interface(lowering, interface->name);
}

void vrp_lower_process(struct lowering *lowering, const struct lowered_instance *instance,
                       const struct statement *process)
{
    FOR_EACH_STATEMENT(use, process, "flex-algo")
        vrp_lower_flex_algo(lowering, instance, use);
    lower_prefer_sr(
        lowering, instance,
        statement_place(process->parent, "segment-routing/tunnel-prefer segment-routing"));
}
