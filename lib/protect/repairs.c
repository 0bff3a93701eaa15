/* Labels that share a next hop share its outages, so they are repaired together. Each group goes
 * through the attempts that its interface asks for, the most wanted first. */
#include "protect/repairs.h"

#include "protect/inter_area.h"
#include "protect/post_convergence.h"

/* Distance rows that a thread may hold beyond the shared ones. */
enum { MOST_OWN_ROWS = 256 };

struct pending_repair {
    struct repair *repair;
    enum plane plane;
    enum family family;
};

typedef ARRAY(struct pending_repair) group;

enum method { METHOD_ECMP, METHOD_TI_LFA, METHOD_LFA, METHOD_REMOTE_LFA };

static bool is_own_adjacency(const struct repairs *repairs, const struct label_entry *entry)
{
    return !entry_is_for_prefix(entry) && entry->owner == repairs->forwarding.router;
}

static struct reroute reroute_of(const struct protection *protection, const struct link_end *end)
{
    struct reroute reroute = end->circuit->reroute[end->member->level];
    reroute.ti_lfa |= protection->is_everywhere;
    return reroute;
}

/* An adjacency in both IS-IS levels has one SID, which either level can protect. */
static struct adjacency in_protecting_level(const struct protection *protection,
                                            struct adjacency adjacency)
{
    const struct segment *segment = adjacency.from->link->segment;
    if (reroute_is_enabled(reroute_of(protection, adjacency.from)))
        return adjacency;
    for (size_t i = 0; i < segment->links.count; i++) {
        const struct link *link = &segment->links.at[i];
        struct adjacency twin = {0};
        for (size_t j = 0; j < link->ends.count; j++) {
            if (link->ends.at[j].circuit == adjacency.from->circuit)
                twin.from = &link->ends.at[j];
            if (link->ends.at[j].circuit == adjacency.to->circuit)
                twin.to = &link->ends.at[j];
        }
        if (twin.from && twin.to && reroute_is_enabled(reroute_of(protection, twin.from)))
            return twin;
    }
    return adjacency;
}

static void list_entry(struct repairs *repairs, const struct label_entry *entry)
{
    const struct protection *protection = repairs->outage.protection;
    bool is_local = is_own_adjacency(repairs, entry);
    for (size_t i = 0; i < entry->hop_count && (!is_local || entry->flags & FLAG_PROTECTED); i++) {
        const struct hop *hop = &entry_hops(&repairs->forwarding, entry)[i];
        if (hop->action != ACTION_SWAP && hop->action != ACTION_POP)
            continue;
        struct adjacency primary =
            is_local ? in_protecting_level(protection, hop->via.adjacency) : hop->via.adjacency;
        vec_push(&repairs->list,
                 (struct repair){entry, hop, primary, REPAIR_NO_SAFE_PATH,
                                 .uses_ti_lfa = reroute_of(protection, primary.from).ti_lfa});
    }
}

static struct pending_repair describe(const struct repairs *repairs, struct repair *repair)
{
    const struct label_entry *entry = repair->entry;
    enum family family = entry_is_for_prefix(entry) ? (enum family)entry->prefix.family
                         : adjacency_carries(repair->primary, FAMILY_IPV4) ? FAMILY_IPV4
                                                                           : FAMILY_IPV6;
    bool is_global_adjacency = !entry_is_for_prefix(entry) && !is_own_adjacency(repairs, entry);
    return (struct pending_repair){
        repair,
        is_global_adjacency ? PLANE_STANDARD : member_plane(repair->primary.from->member, family),
        family};
}

static int by_group(const void *left, const void *right)
{
    const struct pending_repair *a = left, *b = right;
    struct adjacency first = a->repair->primary, second = b->repair->primary;
    if (first.from != second.from || first.to != second.to)
        return first.from != second.from ? ORDER((uintptr_t)first.from, (uintptr_t)second.from)
                                         : ORDER(first.to, second.to);
    if (a->plane != b->plane || a->family != b->family)
        return a->plane != b->plane ? ORDER(a->plane, b->plane) : ORDER(a->family, b->family);
    return ORDER(a->repair->entry->algorithm, b->repair->entry->algorithm);
}

/* Where the label leads in the flood of one of its hops. A router's own adjacency SID leads to the
 * neighbour, and has a goal only if that has a node SID. */
static bool find_goal(const struct repairs *repairs, const struct repair *repair,
                      const struct hop *hop, struct goal *goal)
{
    const struct label_entry *entry = repair->entry;
    const struct flood *flood = hop->via.adjacency.from->member->flood;
    if (entry_is_for_prefix(entry)) {
        *goal = goal_of_prefix(flood, hop->via.destination, entry->algorithm);
        return true;
    }
    if (is_own_adjacency(repairs, entry))
        return goal_of_node(&repairs->outage, repair->primary.to->member, goal);
    for (size_t i = 0; i < entry->owner->instances.count; i++) {
        const struct instance_view *view =
            topology_view(repairs->forwarding.lsdb->topology, &entry->owner->instances.at[i]);
        for (size_t j = 0; j < view->members.count; j++) {
            *goal = goal_of_adjacency(&view->members.at[j], entry->index);
            if (goal->flood == flood)
                return true;
        }
    }
    return false;
}

/* RFC 5286, 3.4: another primary next hop need not avoid the failure. */
static bool find_equal_cost(struct repairs *repairs, struct repair *repair)
{
    const struct hop *hops = entry_hops(&repairs->forwarding, repair->entry);
    struct goal goal;
    for (const struct hop *hop = hops; hop < hops + repair->entry->hop_count; hop++) {
        if (hop == repair->hop || !outage_spares(&repairs->outage, hop->via.adjacency))
            continue;
        repair->backup = (struct backup){.adjacency = hop->via.adjacency};
        if (is_own_adjacency(repairs, repair->entry) ||
            (find_goal(repairs, repair, hop, &goal) &&
             lfa_through(&repairs->lfa, &repairs->outage, hop->via.adjacency, &goal,
                         &repair->backup)))
            return true;
    }
    return false;
}

static bool find_backup(struct repairs *repairs, enum method method, struct repair *repair)
{
    struct goal goal;
    if (method == METHOD_TI_LFA && is_own_adjacency(repairs, repair->entry))
        return ti_lfa_to_router(&repairs->ti_lfa, repair->primary.to->member, &repair->backup);
    if (method == METHOD_ECMP || !find_goal(repairs, repair, repair->hop, &goal))
        return false;
    if (method == METHOD_TI_LFA)
        return ti_lfa_to_goal(&repairs->ti_lfa, &goal, &repair->backup);
    return method == METHOD_LFA
               ? lfa_find(&repairs->lfa, &repairs->outage, &goal, &repair->backup)
               : lfa_find_remote(&repairs->lfa, &repairs->outage, &goal, &repair->backup);
}

static bool try_repair(struct repairs *repairs, enum method method, struct repair *repair)
{
    distance_reader_trim(&repairs->outage.distances, MOST_OWN_ROWS);
    /* An adjacency SID asks for that very neighbour. */
    if (repairs->outage.node && is_own_adjacency(repairs, repair->entry))
        return false;
    if (find_equal_cost(repairs, repair))
        repair->kind = REPAIR_ECMP;
    else if (find_backup(repairs, method, repair))
        repair->kind = REPAIR_BACKUP;
    return repair_exists(repair);
}

/* Leaves in `open` those that it could not repair. */
static void attempt(struct repairs *repairs, group *open, enum method method, enum scope scope)
{
    size_t kept = 0;
    if (!open->count)
        return;
    outage_set(&repairs->outage, scope);
    if (method == METHOD_TI_LFA)
        ti_lfa_start(&repairs->ti_lfa, &repairs->outage);
    if (method == METHOD_REMOTE_LFA)
        lfa_list_tunnels(&repairs->lfa, &repairs->outage);
    for (size_t i = 0; i < open->count; i++) {
        open->at[i].repair->scope = scope;
        if (!try_repair(repairs, method, open->at[i].repair))
            open->at[kept++] = open->at[i];
    }
    open->count = kept;
}

/* Both tie-breakers at once, then each by its priority, and then the link alone. */
static void attempt_ti_lfa(struct repairs *repairs, group *open)
{
    const struct link_end *end = repairs->outage.primary.from;
    const struct declared_link *declared = end->link->segment->declared;
    struct tie_breaker node = end->circuit->node_protection, srlg = end->circuit->srlg_disjoint;
    srlg.present &= declared && declared->srlgs.count;
    bool is_srlg_first = srlg.priority < node.priority;
    if (node.present && srlg.present)
        attempt(repairs, open, METHOD_TI_LFA, SCOPE_NODE_AND_SRLG);
    if (srlg.present && is_srlg_first)
        attempt(repairs, open, METHOD_TI_LFA, SCOPE_SRLG);
    if (node.present)
        attempt(repairs, open, METHOD_TI_LFA, SCOPE_NODE);
    if (srlg.present && !is_srlg_first)
        attempt(repairs, open, METHOD_TI_LFA, SCOPE_SRLG);
    attempt(repairs, open, METHOD_TI_LFA, SCOPE_LINK);
}

static bool survives_within(struct repairs *repairs, const struct repair *repair, struct tree after)
{
    struct goal goal;
    if (is_own_adjacency(repairs, repair->entry))
        return after.distances[repair->primary.to->member->vertex] != UNREACHABLE;
    advert_array adverts =
        find_goal(repairs, repair, repair->hop, &goal) ? goal_adverts(&goal) : (advert_array){0};
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].plane == repairs->outage.plane &&
            after.distances[adverts.at[i].vertex] != UNREACHABLE &&
            !goal_fails_beyond(&goal, &repairs->outage, &adverts.at[i]))
            return true;
    return false;
}

static bool survives_outside(struct survival *survival, const struct repairs *repairs,
                             const struct repair *repair)
{
    const struct label_entry *entry = repair->entry;
    struct goal goal;
    if (repairs->forwarding.lsdb->topology->floods.count == 1)
        return false;
    if (entry_is_for_prefix(entry))
        return survival_has_route(survival, repair->hop->via.destination->target);
    if (!is_own_adjacency(repairs, entry))
        return survival_reaches_adjacency(survival, entry->owner, entry->index);
    return survival_reaches_router(survival, adjacency_neighbor(repair->primary)) ||
           (find_goal(repairs, repair, repair->hop, &goal) &&
            survival_has_route(survival, goal.destination->target));
}

static void explain(struct repairs *repairs, const group *open, enum repair_kind kind)
{
    if (!open->count)
        return;
    outage_set(&repairs->outage, SCOPE_LINK);
    struct tree after = tree_after(&repairs->ti_lfa.convergence, &repairs->outage, outage_spares);
    struct survival survival = {.outage = &repairs->outage};
    for (size_t i = 0; i < open->count; i++) {
        struct repair *repair = open->at[i].repair;
        if (survives_within(repairs, repair, after))
            repair->kind = kind;
        else if (survives_outside(&survival, repairs, repair))
            repair->kind = kind == REPAIR_DISABLED ? kind : REPAIR_OUTSIDE_AREA;
        else
            repair->kind = REPAIR_CUT_OFF;
    }
    survival_free(&survival);
}

static void repair_group(struct repairs *repairs, group open)
{
    struct outage *outage = &repairs->outage;
    outage->primary = open.at->repair->primary;
    outage->plane = open.at->plane;
    outage->family = open.at->family;
    outage->algorithm = open.at->repair->entry->algorithm;
    struct reroute reroute = reroute_of(outage->protection, outage->primary.from);
    bool has_tunnels = reroute.remote_lfa && outage->primary.from->circuit->remote_lfa_uses_sr;
    if (reroute.ti_lfa)
        attempt_ti_lfa(repairs, &open);
    if (reroute.lfa || reroute.remote_lfa) {
        attempt(repairs, &open, METHOD_LFA, SCOPE_NODE); /* RFC 5286, 3.6 */
        attempt(repairs, &open, METHOD_LFA, SCOPE_LINK);
    }
    if (has_tunnels)
        attempt(repairs, &open, METHOD_REMOTE_LFA, SCOPE_LINK);
    if (!reroute_is_enabled(reroute))
        attempt(repairs, &open, METHOD_ECMP, SCOPE_LINK);
    explain(repairs, &open,
            !reroute_is_enabled(reroute)         ? REPAIR_DISABLED
            : reroute.remote_lfa && !has_tunnels ? REPAIR_NEEDS_LDP
                                                 : REPAIR_NO_SAFE_PATH);
}

void repairs_compute(struct repairs *repairs, struct protection *protection,
                     const struct router *router)
{
    struct forwarding *forwarding = &repairs->forwarding;
    forwarding_compute(forwarding, protection->lsdb, router);
    repairs->outage.protection = protection;
    repairs->outage.distances.store = &protection->distances;
    repairs->list.count = repairs->pending.count = 0;
    for (size_t i = 0; i < forwarding->entries.count; i++)
        list_entry(repairs, &forwarding->entries.at[i]);
    for (size_t i = 0; i < repairs->list.count; i++)
        vec_push(&repairs->pending, describe(repairs, &repairs->list.at[i]));
    vec_sort(&repairs->pending, by_group);
    struct pending_repair *pending = repairs->pending.at;
    for (size_t first = 0, end = 0; first < repairs->pending.count; first = end) {
        while (end < repairs->pending.count && by_group(&pending[first], &pending[end]) == 0)
            end++;
        repair_group(repairs, (group){&pending[first], end - first});
    }
    distance_reader_trim(&repairs->outage.distances, 0);
}

void repairs_free(struct repairs *repairs)
{
    forwarding_free(&repairs->forwarding);
    vec_free(&repairs->list);
    vec_free(&repairs->pending);
    outage_free(&repairs->outage);
    ti_lfa_free(&repairs->ti_lfa);
    lfa_free(&repairs->lfa);
}
