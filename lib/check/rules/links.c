/* The two ends of a link: adjacency-mismatch and adj-sid-neighbor. */
#include "check/check.h"
#include "topology/adjacency.h"

static const char *setting(struct findings *findings, const struct circuit *circuit,
                           enum disagreement kind)
{
    static const char *const levels[] = {"no level", "level-1", "level-2", "level-all"};
    static const char *const types[] = {"unspecified",   "broadcast",           "point-to-point",
                                        "non-broadcast", "point-to-multipoint", "hybrid"};
    static const char *const area_types[] = {"a normal area", "a stub area", "an NSSA"};
    static const char *const families[] = {"no address family", "IPv4 only", "IPv6 only",
                                           "IPv4 and IPv6"};
    switch (kind) {
    case DISAGREE_LEVEL:
        return levels[circuit->levels];
    case DISAGREE_AREA:
        return circuit->area ? findings_text(findings, "%s", area_text(circuit->area).text)
                             : findings_text(findings, "%s in area %s", levels[circuit->levels],
                                             circuit->instance->area_addresses.at[0]);
    case DISAGREE_AREA_TYPE:
        return area_types[circuit->area->type];
    case DISAGREE_TIMERS:
        return circuit->dead_interval
                   ? findings_text(findings, "hello-interval %u and dead-interval %u",
                                   circuit->hello_interval, circuit->dead_interval)
                   : findings_text(findings, "hello-interval %u", circuit->hello_interval);
    case DISAGREE_FAMILY:
        return families[circuit->families];
    default:
        return types[circuit->type];
    }
}

static bool is_judged(const struct circuit *circuit)
{
    return circuit_is_active(circuit) && !circuit->instance->router->is_incomplete;
}

static void report_mismatch(const struct circuit *odd, const struct circuit *other,
                            struct findings *findings)
{
    enum disagreement kind = circuits_disagree(odd, other);
    const struct router *router = odd->instance->router, *far = other->instance->router;
    struct finding *finding = findings_add(
        findings, RULE_ADJACENCY_MISMATCH, router, odd->place,
        "%s:%s has %s, but %s:%s has %s, so %s cannot use the link", router->name,
        odd->interface->name, setting(findings, odd, kind), far->name, other->interface->name,
        setting(findings, other, kind), protocol_name(odd->instance->protocol));
    finding->subject = "";
    finding->role = findings_text(findings, "the end on %s", router->name);
    finding->hint = "make both ends agree";
    findings_add_party(findings, finding, far, other->place,
                       findings_text(findings, "the end on %s", far->name));
}

/* On a LAN, groups in different levels or areas are fine so long as nobody is left alone. */
static void check_agreement(const struct subnet *subnet, struct findings *findings)
{
    unsigned reported = 0; /* a bit for each protocol */
    for (size_t i = subnet->circuits.count; i--;) {
        const struct circuit *circuit = subnet->circuits.at[i];
        unsigned bit = 1U << circuit->instance->protocol;
        if ((reported & bit) || !is_judged(circuit) || subnet_links_circuit(subnet, circuit))
            continue;
        for (size_t j = 0; j < subnet->circuits.count && !(reported & bit); j++) {
            const struct circuit *other = subnet->circuits.at[j];
            if (other->instance->router != circuit->instance->router && is_judged(other) &&
                subnet_pairs(subnet, circuit, other) && circuits_disagree(circuit, other)) {
                report_mismatch(circuit, other, findings);
                reported |= bit;
            }
        }
    }
}

static void check_crowding(const struct link *link, struct findings *findings)
{
    struct finding *finding = NULL;
    for (size_t i = link->ends.count; link->ends.count > 2 && i--;) {
        const struct circuit *circuit = link->ends.at[i].circuit;
        const struct router *router = circuit->instance->router;
        if (finding) {
            findings_add_party(
                findings, finding, router, circuit->place,
                findings_text(findings, "%s:%s is on it", router->name, circuit->interface->name));
        } else if (circuit->type == CIRCUIT_POINT_TO_POINT) {
            finding = findings_add(findings, RULE_ADJACENCY_MISMATCH, router, circuit->place,
                                   "%s:%s is point-to-point, but %zu interfaces share its link",
                                   router->name, circuit->interface->name, link->ends.count);
            finding->subject = "crowded";
            finding->hint = "a subnet may be used twice; srkit simulates the link as a LAN";
        }
    }
}

struct group_link {
    uint32_t id;
    struct place place;
    struct adjacency adjacency;
};

static int by_group(const void *left, const void *right)
{
    const struct group_link *a = left, *b = right;
    return a->id != b->id ? ORDER(a->id, b->id)
                          : ORDER(a->adjacency.from->circuit, b->adjacency.from->circuit);
}

static void check_groups(const adjacency_vec *adjacencies, struct findings *findings)
{
    VEC(struct group_link) links = {0};
    for (size_t i = 0; i < adjacencies->count; i++) {
        const struct circuit *circuit = adjacencies->at[i].from->circuit;
        for (size_t j = 0; j < circuit->groups.count; j++)
            vec_push(&links, (struct group_link){circuit->groups.at[j].id,
                                                 circuit->groups.at[j].place, adjacencies->at[i]});
    }
    vec_sort(&links, by_group);
    const struct group_link *first = links.at, *reported = NULL;
    for (size_t i = 1; i < links.count; i++) {
        const struct group_link *link = &links.at[i];
        first = link->id == first->id ? first : link;
        if (reported == first ||
            adjacency_neighbor(link->adjacency) == adjacency_neighbor(first->adjacency))
            continue;
        const struct circuit *circuit = link->adjacency.from->circuit;
        struct finding *finding =
            findings_add(findings, RULE_ADJ_SID_NEIGHBOR, circuit->instance->router, link->place,
                         "group %u leads to %s over %s, but to %s over %s", link->id,
                         adjacency_neighbor(link->adjacency)->name, circuit->interface->name,
                         adjacency_neighbor(first->adjacency)->name,
                         first->adjacency.from->circuit->interface->name);
        finding->subject = "";
        finding->hint =
            "the next label in a stack may mean something else to each: group only parallel links";
        findings_add_context(findings, finding, finding->router, first->place,
                             "the group is also here");
        reported = first;
    }
    vec_free(&links);
}

/* Only where the LAN is known, and every router on it has an ID. */
static void check_lan_sid(const struct circuit *circuit, const struct adjacency_sid *sid,
                          const adjacency_vec *adjacencies, struct findings *findings)
{
    const struct instance *example = NULL;
    for (size_t i = 0; i < adjacencies->count; i++) {
        struct adjacency adjacency = adjacencies->at[i];
        if (adjacency.from->circuit != circuit)
            continue;
        example = adjacency.to->circuit->instance;
        if (!example->id || adjacency_has_sid(adjacency, sid))
            return;
    }
    if (example)
        findings_add(findings, RULE_ADJ_SID_NEIGHBOR, circuit->instance->router,
                     sid->neighbor_place,
                     "adjacency SID %u is for %s, which is not a neighbour on %s", sid->value,
                     sid->neighbor, circuit->interface->name)
            ->hint = findings_text(
            findings, "name a router on that link, such as %s (%s), or add the missing file",
            example->id, example->router->name);
}

static void check_adjacency_sids(const struct topology *topology, const struct instance *instance,
                                 struct findings *findings)
{
    const struct instance_view *view = topology_view(topology, instance);
    adjacency_vec adjacencies = {0};
    for (size_t i = 0; i < view->area_instances.count; i++)
        area_instance_list_adjacencies(&view->area_instances.at[i], &adjacencies);
    check_groups(&adjacencies, findings);
    for (size_t i = 0; i < instance->circuits.count; i++)
        for (size_t j = 0; j < instance->circuits.at[i].adjacency_sids.count; j++)
            if (instance->circuits.at[i].adjacency_sids.at[j].neighbor)
                check_lan_sid(&instance->circuits.at[i],
                              &instance->circuits.at[i].adjacency_sids.at[j], &adjacencies,
                              findings);
    vec_free(&adjacencies);
}

static bool has_named_neighbors_or_groups(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        if (instance->circuits.at[i].groups.count || instance->circuits.at[i].adjacency_sids.count)
            return true;
    return false;
}

void check_links(const struct topology *topology, struct findings *findings)
{
    for (size_t i = 0; i < topology->subnets.count; i++) {
        const struct subnet *subnet = &topology->subnets.at[i];
        check_agreement(subnet, findings);
        for (size_t j = 0; j < subnet->links.count; j++)
            check_crowding(&subnet->links.at[j], findings);
    }
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        for (size_t j = 0; j < router->instances.count; j++)
            if (has_named_neighbors_or_groups(&router->instances.at[j]))
                check_adjacency_sids(topology, &router->instances.at[j], findings);
    }
}
