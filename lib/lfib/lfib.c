/* Entries for what the IGPs advertise. */
#include "lfib/lfib.h"

static int by_interface_and_neighbor(const void *left, const void *right)
{
    const struct hop *a = left, *b = right;
    return a->interface != b->interface ? ORDER((uintptr_t)a->interface, (uintptr_t)b->interface)
                                        : ORDER((uintptr_t)a->neighbor, (uintptr_t)b->neighbor);
}

/* RFC 8660, 2.10.1: a next hop that cannot take the label is passed over if another can. */
void forwarding_add(struct forwarding *forwarding, struct label_entry entry)
{
    struct hop *hops = &forwarding->hops.at[entry.first_hop];
    size_t count = forwarding->hops.count - entry.first_hop;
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
    forwarding->hops.count = entry.first_hop + entry.hop_count;
    if (entry.hop_count)
        vec_push(&forwarding->entries, entry);
}

void forwarding_add_terminal(struct forwarding *forwarding, struct label_entry entry,
                             enum action action)
{
    entry.first_hop = forwarding->hops.count;
    vec_push(&forwarding->hops, (struct hop){.action = action});
    forwarding_add(forwarding, entry);
}

static bool has_absolute_local_sids(const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        for (size_t j = 0; j < router->instances.at[i].circuits.count; j++)
            if (router->instances.at[i].circuits.at[j].adjacency_sids.count)
                return true;
    return router->local_sids.count > 0;
}

/* RFC 8660, 2.6: a sender must allow for how the receiver resolves a label. */
static void find_intruders(struct forwarding *forwarding)
{
    const struct adjacency_labels *own = &forwarding->adjacency_labels;
    const struct router *previous = NULL;
    for (size_t i = 0; i < own->list.count; i++) {
        const struct router *neighbor =
            own->list.at[i].adjacency.to ? adjacency_neighbor(own->list.at[i].adjacency) : NULL;
        struct adjacency_labels theirs = {0};
        if (!neighbor || neighbor == previous || !has_absolute_local_sids(neighbor))
            continue;
        previous = neighbor;
        adjacency_labels_compute(&theirs, forwarding->lsdb->topology, neighbor);
        if (theirs.takes_srgb_labels) {
            vec_push(&forwarding->intruders, (struct intruder){neighbor, theirs.used});
            theirs.used = (interval_set){0};
        }
        adjacency_labels_free(&theirs);
    }
}

static void add_hop(struct forwarding *forwarding, struct next_hop via, struct handover handover)
{
    const struct router *neighbor = adjacency_neighbor(via.adjacency);
    for (size_t i = 0; handover.kind == HANDOVER_SWAP && i < forwarding->intruders.count; i++)
        if (forwarding->intruders.at[i].router == neighbor &&
            interval_set_overlaps(&forwarding->intruders.at[i].labels,
                                  (struct interval){handover.label, handover.label}))
            handover.kind = HANDOVER_LABEL_TAKEN;
    enum action action = handover.kind == HANDOVER_SWAP  ? ACTION_SWAP
                         : handover.kind == HANDOVER_POP ? ACTION_POP
                                                         : ACTION_DROP;
    vec_push(&forwarding->hops,
             (struct hop){action, handover, via.adjacency.from->circuit->interface, neighbor, via});
}

static void add_route(struct forwarding *forwarding, const struct route *route,
                      enum algorithm algorithm)
{
    const struct lsdb *lsdb = forwarding->lsdb;
    const struct target *target = &lsdb->targets.at[route->target];
    const struct advertised_sid *sid = &route->destination->sids[algorithm];
    struct handover own = lsdb_member_uses(lsdb, route->member, route->destination, algorithm)
                              ? handover_of_index(route->member, sid->index)
                              : (struct handover){.kind = HANDOVER_NO_SR};
    if (own.kind != HANDOVER_SWAP)
        return;
    struct label_entry entry = {
        .label = own.label,
        .type = sid->source == SID_MAPPED ? ENTRY_MAPPING : ENTRY_PREFIX,
        .fec = target->text,
        .prefix = target->prefix,
        .algorithm = algorithm,
        .has_index = true,
        .index = sid->index,
        .flags = target->is_anycast && (sid->source != SID_MAPPED || prefix_is_host(target->prefix))
                     ? FLAG_ANYCAST
                     : 0,
        .instance = route->member->instance,
        .first_hop = forwarding->hops.count};
    if (route->is_own || (forwarding->router->instances.count > 1 &&
                          topology_owns(lsdb->topology, forwarding->router, target->prefix))) {
        forwarding_add_terminal(forwarding, entry, ACTION_RECEIVE);
        return;
    }
    for (size_t i = 0; i < route->hop_count; i++) {
        struct next_hop via = forwarding->routes.hops.at[route->first_hop + i];
        if ((via.destination == route->destination ||
             lsdb_member_uses(lsdb, route->member, via.destination, algorithm)) &&
            via.adjacency.from->member->runs_sr)
            add_hop(forwarding, via,
                    handover_over(lsdb, via.destination, algorithm, via.adjacency));
    }
    forwarding_add(forwarding, entry);
}

static const struct member *member_in(const struct topology *topology,
                                      const struct instance *instance, const struct flood *flood)
{
    const struct member *member = topology_view(topology, instance)->members.at;
    while (member->flood != flood)
        member++;
    return member;
}

/* An adjacency SID is withdrawn with its adjacency. */
static bool is_advertised(const struct member *owner, const struct claim *claim)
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
static void add_remote_adjacency(struct forwarding *forwarding, const struct member *member,
                                 const struct claim *claim)
{
    const struct topology *topology = forwarding->lsdb->topology;
    const struct member *owner = member_in(topology, claim->instance, member->flood);
    struct handover own = handover_of_index(member, claim->indexes.first);
    if (claim->router == forwarding->router || own.kind != HANDOVER_SWAP ||
        !is_advertised(owner, claim))
        return;
    const struct spf *tree = routes_tree(
        &forwarding->routes, topology_view(topology, member->instance), member, PLANE_STANDARD);
    if (tree->distances.at[owner->vertex] == UNREACHABLE)
        return;
    struct label_entry entry = {.label = own.label,
                                .type = ENTRY_ADJACENCY,
                                .fec = forwarding_adjacency_fec(forwarding, claim->circuit),
                                .has_index = true,
                                .index = claim->indexes.first,
                                .flags = claim->adjacency_sid->is_protected ? FLAG_PROTECTED : 0,
                                .instance = member->instance,
                                .owner = claim->router,
                                .first_hop = forwarding->hops.count};
    for (size_t i = 0; i < tree->adjacencies.count; i++)
        if (spf_hops(tree, owner->vertex)[i / 64] >> i % 64 & 1)
            add_hop(forwarding, (struct next_hop){.adjacency = tree->adjacencies.at[i]},
                    handover_of_index(tree->adjacencies.at[i].to->member, entry.index));
    forwarding_add(forwarding, entry);
}

static void add_instance(struct forwarding *forwarding, const struct instance *instance)
{
    const struct instance_view *view = topology_view(forwarding->lsdb->topology, instance);
    routes_compute(&forwarding->routes, forwarding->lsdb, instance, ROUTES_ALL);
    for (size_t i = 0; i < forwarding->routes.list.count; i++) {
        const struct route *route = &forwarding->routes.list.at[i];
        add_route(forwarding, route, ALGORITHM_SPF);
        add_route(forwarding, route, ALGORITHM_STRICT_SPF);
    }
    for (size_t i = 0; i < view->members.count; i++) {
        const struct flood_database *database = lsdb_of(forwarding->lsdb, &view->members.at[i]);
        for (size_t j = 0; j < database->adjacency_claims.count; j++)
            add_remote_adjacency(forwarding, &view->members.at[i],
                                 database->adjacency_claims.at[j]);
    }
}

static void forget_intruders(struct forwarding *forwarding)
{
    for (; forwarding->intruders.count; forwarding->intruders.count--)
        vec_free(&vec_last(&forwarding->intruders)->labels);
}

void forwarding_compute(struct forwarding *forwarding, const struct lsdb *lsdb,
                        const struct router *router)
{
    forwarding->lsdb = lsdb;
    forwarding->router = router;
    forwarding->entries.count = forwarding->hops.count = 0;
    arena_reset(&forwarding->text);
    forget_intruders(forwarding);
    adjacency_labels_compute(&forwarding->adjacency_labels, lsdb->topology, router);
    if (topology_has_failed(lsdb->topology, router, NULL))
        return;
    forwarding_add_local_entries(forwarding);
    if (topology_is_linked(lsdb->topology, router)) {
        find_intruders(forwarding);
        for (size_t i = 0; i < router->instances.count; i++)
            if (instance_runs_sr(&router->instances.at[i]))
                add_instance(forwarding, &router->instances.at[i]);
    } else {
        forwarding_add_unlinked_entries(forwarding);
    }
    forwarding_keep_winners(forwarding);
}

void forwarding_free(struct forwarding *forwarding)
{
    forget_intruders(forwarding);
    vec_free(&forwarding->intruders);
    vec_free(&forwarding->entries);
    vec_free(&forwarding->hops);
    adjacency_labels_free(&forwarding->adjacency_labels);
    routes_free(&forwarding->routes);
    arena_free(&forwarding->text);
}

static int by_label(const void *left, const void *right)
{
    return ORDER(((const struct label_entry *)left)->label,
                 ((const struct label_entry *)right)->label);
}

const struct label_entry *forwarding_find_label(const struct forwarding *forwarding, uint64_t label)
{
    struct label_entry key = {.label = (uint32_t)label};
    size_t at = vec_lower_bound(&forwarding->entries, &key, by_label);
    return at < forwarding->entries.count && forwarding->entries.at[at].label == label
               ? &forwarding->entries.at[at]
               : NULL;
}

const char *entry_type_name(enum entry_type type)
{
    static const char *const names[] = {"prefix", "mapping", "local", "adjacency", "adjacency-set"};
    return names[type];
}

const char *action_name(enum action action)
{
    static const char *const names[] = {"swap", "pop", "receive", "drop", "unknown"};
    return names[action];
}

void entry_flags_write(uint8_t flags, struct buffer *text)
{
    static const char *const names[] = {"protected", "dynamic", "anycast", "contested"};
    for (unsigned i = 0; i < COUNT_OF(names); i++)
        if (flags >> i & 1)
            buffer_printf(text, "%s%s", flags & ((1U << i) - 1) ? "," : "", names[i]);
}
