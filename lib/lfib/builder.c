/* The entries that follow the IGPs' paths. */
#include "lfib/builder.h"

#include "lfib/ldp.h"

struct table_builder table_builder_start(struct tables *tables, const struct router *router,
                                         struct interval labels, entry_vec *entries)
{
    entries->count = 0;
    return (struct table_builder){tables, tables->lsdb, tables_arena(tables),
                                  router, labels,       entries};
}

static int by_interface_and_neighbor(const void *left, const void *right)
{
    const struct hop *a = left, *b = right;
    return a->interface != b->interface ? ORDER((uintptr_t)a->interface, (uintptr_t)b->interface)
                                        : ORDER((uintptr_t)a->neighbor, (uintptr_t)b->neighbor);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over if another can. */
void builder_add(struct table_builder *builder, struct label_entry *entry, struct hop *hops)
{
    size_t count = entry->hop_count, kept = 0;
    bool has_usable = false;
    if (count > 1)
        sort_items(hops, count, sizeof *hops, by_interface_and_neighbor);
    for (size_t i = 0; i < count; i++)
        has_usable |= hops[i].action != ACTION_DROP;
    for (size_t i = 0; i < count; i++)
        if ((hops[i].action != ACTION_DROP || !has_usable) &&
            (!kept || by_interface_and_neighbor(&hops[kept - 1], &hops[i]) != 0))
            hops[kept++] = hops[i];
    entry->hops = hops;
    entry->hop_count = kept;
    /* Which of them a router keeps under its limit is its own choice. */
    if (entry->instance && entry->instance->max_paths && kept > entry->instance->max_paths &&
        entry->owner != builder->router)
        entry->flags |= FLAG_ECMP_LIMITED;
    if (kept)
        vec_push(builder->entries, *entry);
}

void builder_add_terminal(struct table_builder *builder, struct label_entry *entry,
                          enum action action)
{
    entry->hop_count = 1;
    builder_add(builder, entry,
                arena_copy(builder->arena, &(struct hop){.action = action}, 1, sizeof(struct hop)));
}

/* RFC 8660, 2.6: a sender must allow for how the receiver resolves a label. */
static struct hop hop_with(const struct table_builder *builder, struct next_hop via,
                           struct out_label out_label)
{
    struct hop hop = {ACTION_DROP, out_label.kind,
                      .interface = via.adjacency.from->circuit->interface,
                      .neighbor = adjacency_neighbor(via.adjacency), .via = via};
    if (out_label.kind == OUT_LABEL_SWAP &&
        tables_label_is_taken(builder->tables, hop.neighbor, out_label.label)) {
        hop.problem = OUT_LABEL_LABEL_TAKEN;
    } else if (out_label.kind == OUT_LABEL_SWAP || out_label.kind == OUT_LABEL_LDP) {
        hop.action = ACTION_SWAP;
        hop.labels = arena_copy(builder->arena, &out_label.label, 1, sizeof out_label.label);
        hop.label_count = 1;
    } else if (out_label.kind == OUT_LABEL_POP) {
        hop.action = ACTION_POP;
    }
    return hop;
}

uint32_t route_in_label(const struct lsdb *lsdb, const struct route *route)
{
    struct out_label own = out_label_of_index(route->area_instance, route->destination->sid.index);
    bool has_label =
        own.kind == OUT_LABEL_SWAP &&
        lsdb_area_instance_uses(lsdb, route->area_instance, route->destination) &&
        !(route->type == ROUTE_OWN && advert_lacks_sid(route->advert, route->destination));
    return has_label ? own.label : 0;
}

static bool is_wanted(const struct table_builder *builder, uint32_t label)
{
    return label && label >= builder->labels.first && label <= builder->labels.last;
}

static void add_route_hops(struct table_builder *builder, const struct route *route,
                           struct label_entry *entry)
{
    const struct lsdb *lsdb = builder->lsdb;
    struct hop *hops = arena_alloc(builder->arena, route->hops.count, sizeof *hops);
    FOR_EACH_IN(struct next_hop, via, route->hops)
        if ((via->destination == route->destination ||
             lsdb_area_instance_uses(lsdb, route->area_instance, via->destination)) &&
            via->adjacency.from->area_instance->runs_sr)
            hops[entry->hop_count++] =
                hop_with(builder, *via, out_label_or_ldp(lsdb, via->destination, via->adjacency));
    builder_add(builder, entry, hops);
}

void builder_add_route(struct table_builder *builder, const struct route *route)
{
    const struct fec *fec = &builder->lsdb->fecs.at[route->fec_id];
    const struct advertised_sid *sid = &route->destination->sid;
    uint32_t label = route_in_label(builder->lsdb, route);
    if (!is_wanted(builder, label))
        return;
    struct label_entry entry = {
        .label = label,
        .type = sid->source == SID_MAPPED ? ENTRY_MAPPING : ENTRY_PREFIX,
        .fec = fec->text,
        .prefix = fec->prefix,
        .algorithm = fec->algorithm,
        .has_index = true,
        .index = sid->index,
        .cost = route->cost,
        .flags = fec->is_anycast && (sid->source != SID_MAPPED || prefix_is_host(fec->prefix))
                     ? FLAG_ANYCAST
                     : 0,
        .instance = route->area_instance->instance};
    if (route->type == ROUTE_OWN ||
        (builder->router->instances.count > 1 &&
         lsdb_router_owns(builder->lsdb, builder->router, route->fec_id)))
        builder_add_terminal(builder, &entry, ACTION_RECEIVE);
    else if (route->is_unknown)
        builder_add_terminal(builder, &entry, ACTION_UNKNOWN);
    else
        add_route_hops(builder, route, &entry);
}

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

static void add_hops_to(struct table_builder *builder, const struct area_instance *own,
                        const struct area_instance *owner, struct label_entry *entry)
{
    struct cached_paths *cached = path_cache_between(
        builder->tables->rib.paths, igp_graph_of(own->scope, MT_STANDARD, ALGORITHM_SPF),
        own->vertex, owner->vertex, 1);
    adjacency_vec found = {0};
    cached_paths_add_reader(cached, own->vertex);
    if (shortest_paths_distance(&cached->paths, own->vertex, owner->vertex) != UNREACHABLE)
        shortest_paths_list_hops(&cached->paths, own->vertex, owner->vertex, &found);
    struct hop *hops = arena_alloc(builder->arena, found.count, sizeof *hops);
    FOR_EACH_IN(struct adjacency, adjacency, found)
        hops[entry->hop_count++] =
            hop_with(builder, (struct next_hop){.adjacency = *adjacency},
                     out_label_of_index(adjacency->to->area_instance, entry->index));
    vec_free(&found);
    builder_add(builder, entry, hops);
}

/* RFC 8402, 3.4: a global adjacency SID leads to its owner, who needs to see it. */
static void add_remote_adjacency(struct table_builder *builder, const struct area_instance *own,
                                 const struct claim *claim)
{
    struct out_label label = out_label_of_index(own, claim->indexes.first);
    if (claim->router == builder->router || label.kind != OUT_LABEL_SWAP ||
        !is_wanted(builder, label.label))
        return;
    const struct area_instance *owner =
        area_instance_in(builder->lsdb->topology, claim->instance, own->scope);
    struct label_entry entry = {.label = label.label,
                                .type = ENTRY_ADJACENCY,
                                .fec = adjacency_fec(builder->arena, claim->circuit),
                                .has_index = true,
                                .index = claim->indexes.first,
                                .flags = claim->adjacency_sid->is_protected ? FLAG_PROTECTED : 0,
                                .instance = own->instance,
                                .owner = claim->router};
    router_set_add(&builder->tables->adjacency_owners, claim->router);
    builder->tables->has_remote_adjacency = true;
    if (is_advertised(owner, claim))
        add_hops_to(builder, own, owner, &entry);
}

void builder_add_remote_adjacencies(struct table_builder *builder, const struct instance *instance)
{
    if (!builder->lsdb->has_adjacency_claims)
        return;
    FOR_EACH_IN(struct area_instance, own,
                topology_view(builder->lsdb->topology, instance)->area_instances) {
        const struct scope_database *database = &builder->lsdb->scopes[own->scope->number];
        for (size_t i = 0; i < database->adjacency_claims.count; i++)
            add_remote_adjacency(builder, own, database->adjacency_claims.at[i]);
    }
}
