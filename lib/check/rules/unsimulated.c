/* not-simulated and unread-statement: one note for each kind, however many routers have it. The
 * readers find those that one file shows; here are those that take a link, or two IGPs, to see. */
#include "base/text.h"
#include "check/check.h"
#include "topology/agreement.h"

/* What nearly all platforms use on Ethernet. The models have no defaults for these. */
enum { USUAL_MTU = 1500, USUAL_HELLO_INTERVAL = 10, USUAL_DEAD_INTERVAL = 40 };

struct notes {
    struct findings *findings;
    VEC(struct finding *) kinds;
};

static void note(struct notes *notes, enum rule rule, const struct router *router,
                 struct place place, const char *what)
{
    for (size_t i = 0; i < notes->kinds.count; i++) {
        if (text_equal(notes->kinds.at[i]->message, what)) {
            const struct finding *known = notes->kinds.at[i];
            if ((known->related.count ? vec_last(&known->related)->router : known->router) !=
                router)
                findings_add_party(notes->findings, notes->kinds.at[i], router, place,
                                   findings_text(notes->findings, "also on %s", router->name));
            return;
        }
    }
    struct finding *finding = findings_add(notes->findings, rule, router, place, "%s", what);
    finding->hint = rule == RULE_UNREAD_STATEMENT
                        ? "srkit does not know this statement: if it changes paths or labels, the "
                          "results may be wrong"
                        : "the routers' real paths may differ from those that srkit shows";
    vec_push(&notes->kinds, finding);
}

static void note_circuit(struct notes *notes, const struct circuit *circuit, const char *what)
{
    note(notes, RULE_NOT_SIMULATED, circuit->instance->router, circuit->place, what);
}

static bool is_unusual_alone(uint32_t written, uint32_t other, uint32_t usual)
{
    return written && written != usual && !other;
}

static void check_ospf_end(struct notes *notes, const struct circuit *own,
                           const struct circuit *far)
{
    const struct circuit *smaller = circuit_mtu(own) < USUAL_MTU ? own : far;
    if (is_unusual_alone(circuit_mtu(own), circuit_mtu(far), USUAL_MTU) && !smaller->ignores_mtu)
        note_circuit(notes, own,
                     "only one end of an OSPF link sets its MTU, and the other's default is "
                     "simulated as the same");
    if (is_unusual_alone(own->hello_interval, far->hello_interval, USUAL_HELLO_INTERVAL) ||
        (is_unusual_alone(own->dead_interval, far->dead_interval, USUAL_DEAD_INTERVAL) &&
         own->dead_interval != 4 * far->hello_interval))
        note_circuit(notes, own,
                     "only one end of an OSPF link sets a timer, and the other's default is "
                     "simulated as the same");
}

/* IS-IS goes by the link's MTU, of which IP's is only a sign. The readers of CLI give neither the
 * size of LSPs nor their keys. */
static void check_isis_end(struct notes *notes, const struct circuit *own,
                           const struct circuit *far, enum level level)
{
    const struct instance *instance = own->instance;
    bool shows_lsps = !instance->router->is_from_config;
    if (own->pads_hellos && circuit_mtu(far) && circuit_mtu(far) < circuit_mtu(own))
        note_circuit(notes, own,
                     "the IP MTUs of an IS-IS link differ, so padded hellos may not arrive: the "
                     "adjacency is simulated as up");
    else if (shows_lsps && circuit_mtu(own) && circuit_mtu(own) < instance->lsp_mtu)
        note_circuit(notes, own,
                     "a link's IP MTU is below lsp-mtu, and LSPs are simulated as crossing it");
    if (instance->authenticates_lsps[level] && !far->instance->authenticates_lsps[level] &&
        !far->instance->router->is_from_config)
        note_circuit(notes, far,
                     "only one of two IS-IS neighbours authenticates LSPs, and each is simulated "
                     "as accepting the other's");
    /* With SR on, narrow-metrics says more. */
    if (instance->metric_style[level] == METRIC_OLD_ONLY && !instance->sr_enabled &&
        far->instance->metric_style[level] == METRIC_WIDE_ONLY)
        note_circuit(notes, own,
                     "an IS-IS router has only narrow metrics and its neighbour only wide ones: "
                     "each is simulated as reading the other's");
}

static void check_end(struct notes *notes, const struct link_end *own, const struct link_end *far)
{
    if (own->circuit->area)
        check_ospf_end(notes, own->circuit, far->circuit);
    else
        check_isis_end(notes, own->circuit, far->circuit, own->area_instance->level);
}

static void check_link(struct notes *notes, const struct link *link)
{
    const struct circuit *keyed = NULL, *open = NULL, *first = link->ends.at[0].circuit;
    bool has_candidate =
        first->type == CIRCUIT_POINT_TO_POINT || first->type == CIRCUIT_POINT_TO_MULTIPOINT;
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct circuit *circuit = link->ends.at[i].circuit;
        *(circuit->is_authenticated ? &keyed : &open) = circuit;
        has_candidate |= !circuit->declines_election;
        if (i) {
            check_end(notes, &link->ends.at[0], &link->ends.at[i]);
            check_end(notes, &link->ends.at[i], &link->ends.at[0]);
        }
        if (circuit->interface->refuses_mpls && link->ends.at[i].area_instance->runs_sr)
            note_circuit(
                notes, circuit,
                link->ends.at[i].area_instance->instance->router->is_from_config
                    ? "MPLS is off on an SR link, which drops labels but is simulated as carrying "
                      "them"
                    : "mpls-enabled is false on an SR link, which is simulated as carrying labels");
    }
    if (keyed && open)
        note_circuit(
            notes, open,
            "only one end of a link has authentication, and the adjacency is simulated as up");
    if (!has_candidate)
        note_circuit(notes, first,
                     "every OSPF priority on a link is 0, and it is simulated as having a "
                     "designated router");
}

/* IPv6 needs no address on a link: it makes a link-local one. */
static bool is_unnumbered(const struct circuit *circuit)
{
    const struct interface *interface = circuit->interface;
    return !circuit->instance->router->is_incomplete &&
           !interface_subnet_address(interface, FAMILY_IPV4) &&
           !interface_subnet_address(interface, FAMILY_IPV6) &&
           (interface->is_unnumbered || interface->addresses.count ||
            (circuit->families && router_has_addresses(circuit->instance->router)));
}

static void check_unnumbered(struct notes *notes, const struct subnet *subnet)
{
    for (size_t i = 0; !subnet->declared && i < subnet->circuits.count; i++)
        if (circuit_is_active(subnet->circuits.at[i]) && is_unnumbered(subnet->circuits.at[i]))
            note_circuit(
                notes, subnet->circuits.at[i],
                "unnumbered and link-local links cannot be found from subnets, and are left "
                "out: name them in a links file (--links, or \"links\" in .srkit.json)");
}

/* `owned` is one router's local prefixes of one prefix. */
static void check_preference(struct notes *notes, const struct topology *topology,
                             const struct local_prefix *owned, size_t count)
{
    const struct local_prefix *labelled = NULL, *plain = NULL;
    for (size_t i = 0; i < count; i++) {
        const struct local_prefix **best = owned[i].sids.count ? &labelled : &plain;
        if (owned[i].circuit && topology_view(topology, owned[i].instance)->is_linked &&
            (!*best || owned[i].instance->distance < (*best)->instance->distance))
            *best = &owned[i];
    }
    if (labelled && plain && plain->instance->distance < labelled->instance->distance)
        note_circuit(notes, plain->circuit,
                     "a preferred IGP carries a prefix without its SID, so traffic may go "
                     "unlabelled: only the labelled routes are simulated");
}

static void check_preferences(struct notes *notes, const struct topology *topology)
{
    const struct local_prefix *all = topology->local_prefixes.at;
    for (size_t first = 0, end; first < topology->local_prefixes.count; first = end) {
        for (end = first + 1; end < topology->local_prefixes.count &&
                              all[end].router == all[first].router &&
                              prefix_equal(all[end].prefix, all[first].prefix);)
            end++;
        if (end - first > 1)
            check_preference(notes, topology, &all[first], end - first);
    }
}

void check_unsimulated(const struct topology *topology, struct findings *findings)
{
    struct notes notes = {.findings = findings};
    FOR_EACH_IN(struct router, router, topology->network->routers)
        for (size_t j = 0; j < router->unsimulated.count; j++)
            note(&notes, router->unsimulated.at[j].rule, router, router->unsimulated.at[j].place,
                 router->unsimulated.at[j].what);
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        FOR_EACH_IN(struct link, link, subnet->links)
            check_link(&notes, link);
    for (size_t i = 0; i < topology->subnets.count; i++)
        check_unnumbered(&notes, &topology->subnets.at[i]);
    check_preferences(&notes, topology);
    vec_free(&notes.kinds);
}
