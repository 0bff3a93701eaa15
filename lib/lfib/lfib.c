/* Puts a table together, and makes the entries for the IGPs' routes. */
#include "lfib/lfib.h"

#include "lfib/ldp.h"
#include "lfib/policies/policies.h"

static int by_interface_and_neighbor(const void *left, const void *right)
{
    const struct hop *a = left, *b = right;
    return a->interface != b->interface ? ORDER((uintptr_t)a->interface, (uintptr_t)b->interface)
                                        : ORDER((uintptr_t)a->neighbor, (uintptr_t)b->neighbor);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over if another can. */
void lfib_add(struct lfib *lfib, struct label_entry entry)
{
    struct hop *hops = &lfib->hops.at[entry.first_hop];
    size_t count = lfib->hops.count - entry.first_hop;
    bool has_usable = false;
    if (count > 1)
        sort_items(hops, count, sizeof *hops, by_interface_and_neighbor);
    for (size_t i = 0; i < count; i++)
        has_usable |= hops[i].action != ACTION_DROP;
    entry.hop_count = 0;
    for (size_t i = 0; i < count; i++)
        if ((hops[i].action != ACTION_DROP || !has_usable) &&
            (!entry.hop_count ||
             by_interface_and_neighbor(&hops[entry.hop_count - 1], &hops[i]) != 0))
            hops[entry.hop_count++] = hops[i];
    lfib->hops.count = entry.first_hop + entry.hop_count;
    /* Which of them a router keeps under its limit is its own choice. */
    if (entry.instance && entry.instance->max_paths &&
        entry.hop_count > entry.instance->max_paths && entry.owner != lfib->router)
        entry.flags |= FLAG_ECMP_LIMITED;
    if (entry.hop_count)
        vec_push(&lfib->entries, entry);
}

void lfib_add_terminal(struct lfib *lfib, struct label_entry entry, enum action action)
{
    entry.first_hop = lfib->hops.count;
    vec_push(&lfib->hops, (struct hop){.action = action});
    lfib_add(lfib, entry);
}

/* RFC 8660, 2.6: a sender must allow for how the receiver resolves a label. */
static void find_taken_labels(struct lfib *lfib)
{
    const struct adjacency_labels *own = &lfib->adjacency_labels;
    const struct router *previous = NULL;
    for (size_t i = 0; i < own->list.count; i++) {
        const struct router *neighbor =
            own->list.at[i].adjacency.to ? adjacency_neighbor(own->list.at[i].adjacency) : NULL;
        struct adjacency_labels theirs = {0};
        if (!neighbor || neighbor == previous || !router_configures_local_labels(neighbor))
            continue;
        previous = neighbor;
        adjacency_labels_compute(&theirs, lfib->lsdb->topology, neighbor);
        if (theirs.takes_srgb_labels) {
            vec_push(&lfib->taken_labels, (struct taken_labels){neighbor, theirs.used});
            theirs.used = (interval_set){0};
        }
        adjacency_labels_free(&theirs);
    }
}

void lfib_add_hop(struct lfib *lfib, struct next_hop via, struct out_label out_label)
{
    const struct router *neighbor = adjacency_neighbor(via.adjacency);
    for (size_t i = 0; out_label.kind == OUT_LABEL_SWAP && i < lfib->taken_labels.count; i++)
        if (lfib->taken_labels.at[i].router == neighbor &&
            interval_set_overlaps(&lfib->taken_labels.at[i].labels,
                                  (struct interval){out_label.label, out_label.label}))
            out_label.kind = OUT_LABEL_LABEL_TAKEN;
    bool swaps = out_label.kind == OUT_LABEL_SWAP || out_label.kind == OUT_LABEL_LDP;
    enum action action = swaps                             ? ACTION_SWAP
                         : out_label.kind == OUT_LABEL_POP ? ACTION_POP
                                                           : ACTION_DROP;
    vec_push(&lfib->hops, (struct hop){action, out_label.kind, (uint32_t)lfib->out_labels.count,
                                       action == ACTION_SWAP,
                                       via.adjacency.from->circuit->interface, neighbor, via});
    if (action == ACTION_SWAP)
        vec_push(&lfib->out_labels, out_label.label);
}

void lfib_add_route(struct lfib *lfib, const struct route *route)
{
    const struct lsdb *lsdb = lfib->lsdb;
    const struct fec *fec = &lsdb->fecs.at[route->fec_id];
    const struct advertised_sid *sid = &route->destination->sid;
    struct out_label own = lsdb_area_instance_uses(lsdb, route->area_instance, route->destination)
                               ? out_label_of_index(route->area_instance, sid->index)
                               : (struct out_label){.kind = OUT_LABEL_NO_SR};
    if (own.kind != OUT_LABEL_SWAP ||
        (route->type == ROUTE_OWN && advert_lacks_sid(route->advert, route->destination)))
        return;
    struct label_entry entry = {
        .label = own.label,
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
        .instance = route->area_instance->instance,
        .first_hop = lfib->hops.count};
    if (route->type == ROUTE_OWN || (lfib->router->instances.count > 1 &&
                                     topology_owns(lsdb->topology, lfib->router, fec->prefix))) {
        lfib_add_terminal(lfib, entry, ACTION_RECEIVE);
        return;
    }
    if (route->is_unknown) {
        lfib_add_terminal(lfib, entry, ACTION_UNKNOWN);
        return;
    }
    for (size_t i = 0; i < route->hop_count; i++) {
        struct next_hop via = lfib->routes.hops.at[route->first_hop + i];
        if ((via.destination == route->destination ||
             lsdb_area_instance_uses(lsdb, route->area_instance, via.destination)) &&
            via.adjacency.from->area_instance->runs_sr)
            lfib_add_hop(lfib, via, out_label_or_ldp(lsdb, via.destination, via.adjacency));
    }
    lfib_add(lfib, entry);
}

static void add_instance(struct lfib *lfib, const struct instance *instance,
                         const struct lfib_query *query)
{
    if (query)
        routes_compute_some(&lfib->routes, lfib->lsdb, instance, &query->routes);
    else
        routes_compute(&lfib->routes, lfib->lsdb, instance, ROUTES_ALL);
    for (size_t i = 0; i < lfib->routes.list.count; i++)
        lfib_add_route(lfib, &lfib->routes.list.at[i]);
    lfib_add_remote_adjacencies(lfib, instance, query);
}

static void forget_taken_labels(struct lfib *lfib)
{
    for (; lfib->taken_labels.count; lfib->taken_labels.count--)
        vec_free(&vec_last(&lfib->taken_labels)->labels);
}

/* A NULL query asks for all. */
void lfib_compute_some(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router,
                       const struct lfib_query *query)
{
    lfib->lsdb = lsdb;
    lfib->router = router;
    lfib->policies = NULL;
    lfib->entries.count = lfib->hops.count = lfib->out_labels.count = 0;
    arena_reset(&lfib->text);
    forget_taken_labels(lfib);
    adjacency_labels_compute(&lfib->adjacency_labels, lsdb->topology, router);
    if (topology_has_failed(lsdb->topology, router, NULL))
        return;
    lfib_add_local_entries(lfib);
    if (topology_knows_neighbors(lsdb->topology, router)) {
        find_taken_labels(lfib);
        for (size_t i = 0; i < router->instances.count; i++)
            if (instance_runs_sr(&router->instances.at[i]))
                add_instance(lfib, &router->instances.at[i], query);
    } else {
        lfib_add_unlinked_entries(lfib);
    }
    lfib_resolve_collisions(lfib);
    if (!query)
        lfib_add_policies(lfib);
}

void lfib_compute(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router)
{
    lfib_compute_some(lfib, lsdb, router, NULL);
}

void lfib_free(struct lfib *lfib)
{
    forget_taken_labels(lfib);
    vec_free(&lfib->taken_labels);
    vec_free(&lfib->entries);
    vec_free(&lfib->hops);
    vec_free(&lfib->out_labels);
    adjacency_labels_free(&lfib->adjacency_labels);
    routes_free(&lfib->routes);
    arena_free(&lfib->text);
}

static int by_label(const void *left, const void *right)
{
    return ORDER(((const struct label_entry *)left)->label,
                 ((const struct label_entry *)right)->label);
}

const struct label_entry *lfib_find_label(const struct lfib *lfib, uint64_t label)
{
    struct label_entry key = {.label = (uint32_t)label};
    size_t at = vec_lower_bound(&lfib->entries, &key, by_label);
    return at < lfib->entries.count && lfib->entries.at[at].label == label ? &lfib->entries.at[at]
                                                                           : NULL;
}
