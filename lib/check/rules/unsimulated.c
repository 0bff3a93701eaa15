/* not-simulated and unread-statement: one note for each kind, however many routers have it. The
 * readers find those that one file shows; here are those that take a link, or two IGPs, to see. */
#include "base/text.h"
#include "check/check.h"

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

static void check_link(struct notes *notes, const struct link *link)
{
    const struct circuit *keyed = NULL, *open = NULL, *first = link->ends.at[0].circuit;
    bool has_candidate =
        first->type == CIRCUIT_POINT_TO_POINT || first->type == CIRCUIT_POINT_TO_MULTIPOINT;
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct circuit *circuit = link->ends.at[i].circuit;
        *(circuit->is_authenticated ? &keyed : &open) = circuit;
        has_candidate |= !circuit->declines_election;
        if (circuit->interface->refuses_mpls && link->ends.at[i].area_instance->runs_sr)
            note_circuit(
                notes, circuit,
                "mpls-enabled is false on an SR link, which is simulated as carrying labels");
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

static bool has_subnet(const struct interface *interface)
{
    for (size_t i = 0; i < interface->addresses.count; i++)
        if (!prefix_is_host(interface->addresses.at[i]) &&
            !prefix_is_link_local(interface->addresses.at[i]))
            return true;
    return false;
}

static void check_unnumbered(struct notes *notes, const struct subnet *subnet)
{
    const struct circuit *circuit = subnet->circuits.at[0];
    const struct interface *interface = circuit->interface;
    if (!subnet->declared && circuit_is_active(circuit) &&
        (interface->is_unnumbered || interface->addresses.count) && !has_subnet(interface))
        note_circuit(notes, circuit,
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
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        for (size_t j = 0; j < router->unsimulated.count; j++)
            note(&notes, router->unsimulated.at[j].rule, router, router->unsimulated.at[j].place,
                 router->unsimulated.at[j].what);
    }
    for (size_t i = 0; i < topology->subnets.count; i++)
        for (size_t j = 0; j < topology->subnets.at[i].links.count; j++)
            check_link(&notes, &topology->subnets.at[i].links.at[j]);
    for (size_t i = 0; i < topology->subnets.count; i++)
        check_unnumbered(&notes, &topology->subnets.at[i]);
    check_preferences(&notes, topology);
    vec_free(&notes.kinds);
}
