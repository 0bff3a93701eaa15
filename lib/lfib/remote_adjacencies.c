/* Entries for other routers' global adjacency SIDs. */
#include "lfib/lfib.h"

static const struct area_instance *area_instance_in(const struct topology *topology,
                                                    const struct instance *instance,
                                                    const struct flooding_scope *scope)
{
    const struct area_instance *area_instance =
        topology_view(topology, instance)->area_instances.at;
    while (area_instance->scope != scope)
        area_instance++;
    return area_instance;
}

/* An adjacency SID is withdrawn with its adjacency. */
static bool is_advertised(const struct area_instance *owner, const struct claim *claim)
{
    for (size_t i = 0; i < owner->ends.count; i++) {
        const struct link_end *end = owner->ends.at[i];
        for (size_t j = 0;
             end->circuit == claim->circuit && link_end_is_up(end) && j < end->link->ends.count;
             j++) {
            const struct link_end *far = &end->link->ends.at[j];
            if (far != end && link_end_is_up(far) &&
                adjacency_has_sid((struct adjacency){end, far}, claim->adjacency_sid))
                return true;
        }
    }
    return false;
}

/* RFC 8402, 3.4: a global adjacency SID leads to its owner, who needs to see it. */
static void add_remote_adjacency(struct lfib *lfib, const struct area_instance *area_instance,
                                 const struct claim *claim, const struct lfib_query *query)
{
    const struct topology *topology = lfib->lsdb->topology;
    const struct area_instance *owner =
        area_instance_in(topology, claim->instance, area_instance->scope);
    struct out_label own = out_label_of_index(area_instance, claim->indexes.first);
    if (claim->router == lfib->router || own.kind != OUT_LABEL_SWAP ||
        (query && !number_set_contains(&query->labels, own.label)) || !is_advertised(owner, claim))
        return;
    const struct spf *tree =
        routes_tree(&lfib->routes, topology_view(topology, area_instance->instance), area_instance,
                    MT_STANDARD);
    if (tree->distances.at[owner->vertex] == UNREACHABLE)
        return;
    struct label_entry entry = {.label = own.label,
                                .type = ENTRY_ADJACENCY,
                                .fec = lfib_adjacency_fec(lfib, claim->circuit),
                                .has_index = true,
                                .index = claim->indexes.first,
                                .flags = claim->adjacency_sid->is_protected ? FLAG_PROTECTED : 0,
                                .instance = area_instance->instance,
                                .owner = claim->router,
                                .first_hop = lfib->hops.count};
    for (size_t i = 0; i < tree->adjacencies.count; i++)
        if (spf_has_hop(tree, owner->vertex, i))
            lfib_add_hop(
                lfib, (struct next_hop){.adjacency = tree->adjacencies.at[i]},
                out_label_of_index(tree->adjacencies.at[i].to->area_instance, entry.index));
    lfib_add(lfib, entry);
}

void lfib_add_remote_adjacencies(struct lfib *lfib, const struct instance *instance,
                                 const struct lfib_query *query)
{
    const struct instance_view *view = topology_view(lfib->lsdb->topology, instance);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct scope_database *database = lsdb_of(lfib->lsdb, &view->area_instances.at[i]);
        for (size_t j = 0; j < database->adjacency_claims.count; j++)
            add_remote_adjacency(lfib, &view->area_instances.at[i],
                                 database->adjacency_claims.at[j], query);
    }
}
