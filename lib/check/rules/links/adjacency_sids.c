/* adj-sid-neighbor: adjacency SIDs and groups that do not lead where they are meant to. */
#include "check/check.h"
#include "topology/adjacency.h"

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

static void check_instance(const struct topology *topology, const struct instance *instance,
                           struct findings *findings)
{
    adjacency_vec adjacencies = {0};
    FOR_EACH_AREA_OF(area_instance, topology, instance)
        area_instance_list_adjacencies(area_instance, &adjacencies);
    check_groups(&adjacencies, findings);
    FOR_EACH_IN(struct circuit, circuit, instance->circuits)
        FOR_EACH_IN(struct adjacency_sid, sid, circuit->adjacency_sids)
            if (sid->neighbor)
                check_lan_sid(circuit, sid, &adjacencies, findings);
    vec_free(&adjacencies);
}

static bool has_named_neighbors_or_groups(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        if (instance->circuits.at[i].groups.count || instance->circuits.at[i].adjacency_sids.count)
            return true;
    return false;
}

void check_adjacency_neighbors(const struct topology *topology, struct findings *findings)
{
    FOR_EACH_INSTANCE(instance, topology->network)
        if (has_named_neighbors_or_groups(instance))
            check_instance(topology, instance, findings);
}
