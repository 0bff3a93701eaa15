/* Labels that share a next hop share its failures, so they are repaired together. Each batch goes
 * through the attempts that its interface asks for, the most wanted first. */
#include "protect/repairs.h"

#include "lfib/ldp.h"
#include "protect/inter_area.h"
#include "protect/post_convergence.h"

/* Distance rows that a thread may hold beyond the shared ones. */
enum { MOST_OWN_ROWS = 256 };

struct pending_repair {
    struct repair *repair;
    enum mt_id mt_id;
    enum family family;
};

typedef ARRAY(struct pending_repair) repair_batch;

enum method { METHOD_ECMP, METHOD_TI_LFA, METHOD_LFA, METHOD_REMOTE_LFA };

static bool is_own_adjacency(const struct repairs *repairs, const struct label_entry *entry)
{
    return !entry_is_for_prefix(entry) && entry->owner == repairs->lfib.router;
}

static struct reroute reroute_of(const struct protection *protection, const struct link_end *end)
{
    struct reroute reroute = end->circuit->reroute[end->area_instance->level];
    reroute.ti_lfa |= protection->is_everywhere;
    return reroute;
}

static struct reroute reroute_for(const struct protected_resource *resource)
{
    const struct protection *protection = resource->protection;
    const struct link_end *end = resource->primary.from;
    const struct flex_algo *flex_algo =
        instance_flex_algo(end->circuit->instance, resource->algorithm);
    if ((end->circuit->protected_families & FAMILY_BIT(resource->family)) &&
        (!flex_algo || flex_algo->fast_reroute))
        return reroute_of(protection, end);
    return (struct reroute){.ti_lfa = protection->is_everywhere};
}

/* An adjacency in both IS-IS levels has one SID, which either level can protect. */
static struct adjacency in_protecting_level(const struct protection *protection,
                                            struct adjacency adjacency)
{
    const struct subnet *subnet = adjacency.from->link->subnet;
    if (reroute_is_enabled(reroute_of(protection, adjacency.from)))
        return adjacency;
    for (size_t i = 0; i < subnet->links.count; i++) {
        const struct link *link = &subnet->links.at[i];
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
    const struct protection *protection = repairs->resource.protection;
    bool is_local = is_own_adjacency(repairs, entry);
    for (size_t i = 0; i < entry->hop_count && (!is_local || entry->flags & FLAG_PROTECTED); i++) {
        const struct hop *hop = &entry_hops(&repairs->lfib, entry)[i];
        if (hop->action != ACTION_SWAP && hop->action != ACTION_POP)
            continue;
        struct adjacency primary =
            is_local ? in_protecting_level(protection, hop->via.adjacency) : hop->via.adjacency;
        vec_push(&repairs->list,
                 (struct repair){entry, hop, primary, REPAIR_NO_SAFE_PATH, .uses_ti_lfa = false});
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
        is_global_adjacency ? MT_STANDARD
                            : area_instance_mt_id(repair->primary.from->area_instance, family),
        family};
}

static int by_batch(const void *left, const void *right)
{
    const struct pending_repair *a = left, *b = right;
    struct adjacency first = a->repair->primary, second = b->repair->primary;
    if (first.from != second.from || first.to != second.to)
        return first.from != second.from ? ORDER((uintptr_t)first.from, (uintptr_t)second.from)
                                         : ORDER(first.to, second.to);
    if (a->mt_id != b->mt_id || a->family != b->family)
        return a->mt_id != b->mt_id ? ORDER(a->mt_id, b->mt_id) : ORDER(a->family, b->family);
    return ORDER(a->repair->entry->algorithm, b->repair->entry->algorithm);
}

/* Where the label leads in the flooding scope of one of its hops. A router's own adjacency SID
 * leads to the neighbour, and has a target only if that has a node SID. */
static bool find_target(const struct repairs *repairs, const struct repair *repair,
                        const struct hop *hop, struct repair_target *target)
{
    const struct label_entry *entry = repair->entry;
    const struct flooding_scope *scope = hop->via.adjacency.from->area_instance->scope;
    if (entry_is_for_prefix(entry)) {
        *target = target_of_prefix(scope, hop->via.destination);
        return true;
    }
    if (is_own_adjacency(repairs, entry))
        return target_of_node(&repairs->resource, repair->primary.to->area_instance, target);
    for (size_t i = 0; i < entry->owner->instances.count; i++) {
        const struct instance_view *view =
            topology_view(repairs->lfib.lsdb->topology, &entry->owner->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++) {
            *target = target_of_adjacency(&view->area_instances.at[j], entry->index);
            if (target->scope == scope)
                return true;
        }
    }
    return false;
}

/* RFC 5286, 3.4: another primary next hop need not avoid the failure. */
static bool find_equal_cost(struct repairs *repairs, struct repair *repair)
{
    const struct hop *hops = entry_hops(&repairs->lfib, repair->entry);
    struct repair_target target;
    for (const struct hop *hop = hops; hop < hops + repair->entry->hop_count; hop++) {
        if (hop == repair->hop || !resource_spares(&repairs->resource, hop->via.adjacency))
            continue;
        repair->backup = (struct backup){.adjacency = hop->via.adjacency};
        if (is_own_adjacency(repairs, repair->entry) ||
            (find_target(repairs, repair, hop, &target) &&
             lfa_through(&repairs->lfa, &repairs->resource, hop->via.adjacency, &target,
                         &repair->backup)))
            return true;
    }
    return false;
}

static bool find_backup(struct repairs *repairs, enum method method, struct repair *repair)
{
    struct repair_target target;
    if (method == METHOD_TI_LFA && is_own_adjacency(repairs, repair->entry))
        return ti_lfa_to_router(&repairs->ti_lfa, repair->primary.to->area_instance,
                                &repair->backup);
    if (method == METHOD_ECMP || !find_target(repairs, repair, repair->hop, &target))
        return false;
    if (method == METHOD_TI_LFA)
        return ti_lfa_to_target(&repairs->ti_lfa, &target, &repair->backup);
    return method == METHOD_LFA
               ? lfa_find(&repairs->lfa, &repairs->resource, &target, &repair->backup)
               : lfa_find_remote(&repairs->lfa, &repairs->resource, &target, &repair->backup);
}

static bool try_repair(struct repairs *repairs, enum method method, struct repair *repair)
{
    distance_reader_trim(&repairs->resource.distances, MOST_OWN_ROWS);
    /* An adjacency SID asks for that very neighbour. */
    if (repairs->resource.node && is_own_adjacency(repairs, repair->entry))
        return false;
    if (find_equal_cost(repairs, repair))
        repair->kind = REPAIR_ECMP;
    else if (find_backup(repairs, method, repair))
        repair->kind = REPAIR_BACKUP;
    return repair_exists(repair);
}

/* Leaves in `open` those that it could not repair. */
static void attempt_against(struct repairs *repairs, repair_batch *open, enum method method,
                            enum protection_type type, enum lan_failure lan_failure)
{
    size_t kept = 0;
    if (!open->count)
        return;
    resource_set(&repairs->resource, type, lan_failure);
    if (method == METHOD_TI_LFA)
        ti_lfa_start(&repairs->ti_lfa, &repairs->resource);
    if (method == METHOD_REMOTE_LFA)
        lfa_list_tunnels(&repairs->lfa, &repairs->resource);
    for (size_t i = 0; i < open->count; i++) {
        open->at[i].repair->type = type;
        if (!try_repair(repairs, method, open->at[i].repair))
            open->at[kept++] = open->at[i];
    }
    open->count = kept;
}

/* A repair that keeps off the primary LAN is the better, but one that comes back to it through
 * another router still covers the interface. A LAN in a shared-risk group fails with the group. */
static void attempt(struct repairs *repairs, repair_batch *open, enum method method,
                    enum protection_type type)
{
    attempt_against(repairs, open, method, type, WHOLE_LAN);
    if (resource_is_on_lan(&repairs->resource) && !(type & PROTECT_SRLG))
        attempt_against(repairs, open, method, type, OWN_INTERFACE);
}

/* Both tie-breakers at once, then each by its priority, and then the link alone. */
static void attempt_ti_lfa(struct repairs *repairs, repair_batch *open)
{
    const struct link_end *end = repairs->resource.primary.from;
    struct tie_breaker node = end->circuit->node_protection, srlg = end->circuit->srlg_disjoint;
    srlg.present &= end->link->subnet->srlgs.count > 0;
    bool is_srlg_first = srlg.priority < node.priority;
    if (node.present && srlg.present)
        attempt(repairs, open, METHOD_TI_LFA, PROTECT_NODE_AND_SRLG);
    if (srlg.present && is_srlg_first)
        attempt(repairs, open, METHOD_TI_LFA, PROTECT_SRLG);
    if (node.present)
        attempt(repairs, open, METHOD_TI_LFA, PROTECT_NODE);
    if (srlg.present && !is_srlg_first)
        attempt(repairs, open, METHOD_TI_LFA, PROTECT_SRLG);
    attempt(repairs, open, METHOD_TI_LFA, PROTECT_LINK);
}

static bool survives_within(struct repairs *repairs, const struct repair *repair, struct tree after)
{
    struct repair_target target;
    if (is_own_adjacency(repairs, repair->entry))
        return after.distances[repair->primary.to->area_instance->vertex] != UNREACHABLE;
    advert_array adverts = find_target(repairs, repair, repair->hop, &target)
                               ? target_adverts(&target)
                               : (advert_array){0};
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].mt_id == repairs->resource.mt_id &&
            after.distances[adverts.at[i].vertex] != UNREACHABLE &&
            !target_fails_beyond(&target, &repairs->resource, &adverts.at[i]))
            return true;
    return false;
}

static bool survives_outside(struct post_convergence *converged, const struct repairs *repairs,
                             const struct repair *repair)
{
    const struct label_entry *entry = repair->entry;
    struct repair_target target;
    if (repairs->lfib.lsdb->topology->scopes.count == 1)
        return false;
    if (entry_is_for_prefix(entry))
        return post_convergence_has_route(converged, repair->hop->via.destination->fec_id);
    if (!is_own_adjacency(repairs, entry))
        return post_convergence_reaches_adjacency(converged, entry->owner, entry->index);
    return post_convergence_reaches_router(converged, adjacency_neighbor(repair->primary)) ||
           (find_target(repairs, repair, repair->hop, &target) &&
            post_convergence_has_route(converged, target.destination->fec_id));
}

static bool may_need_ldp(const struct repairs *repairs, const struct repair *repair,
                         bool has_island)
{
    return hop_is_stitched(repair->hop) || (has_island && repairs->resource.family == FAMILY_IPV4 &&
                                            repairs->resource.algorithm == ALGORITHM_SPF);
}

static void explain(struct repairs *repairs, const repair_batch *open, enum repair_kind kind)
{
    if (!open->count)
        return;
    resource_set(&repairs->resource, PROTECT_LINK, OWN_INTERFACE);
    struct tree after =
        tree_after(&repairs->ti_lfa.convergence, &repairs->resource, resource_spares);
    struct post_convergence converged = {.resource = &repairs->resource};
    bool has_island = scope_has_ldp_island(repairs->resource.primary.from->area_instance->scope);
    for (size_t i = 0; i < open->count; i++) {
        struct repair *repair = open->at[i].repair;
        if (survives_within(repairs, repair, after))
            repair->kind = kind == REPAIR_NO_SAFE_PATH && may_need_ldp(repairs, repair, has_island)
                               ? REPAIR_NEEDS_LDP
                               : kind;
        else if (survives_outside(&converged, repairs, repair))
            repair->kind = kind == REPAIR_DISABLED ? kind : REPAIR_OUTSIDE_AREA;
        else
            repair->kind = REPAIR_CUT_OFF;
    }
    post_convergence_free(&converged);
}

static void repair_all(struct repairs *repairs, repair_batch open)
{
    struct protected_resource *resource = &repairs->resource;
    resource->primary = open.at->repair->primary;
    resource->mt_id = open.at->mt_id;
    resource->family = open.at->family;
    resource->algorithm = open.at->repair->entry->algorithm;
    struct reroute reroute = reroute_for(resource);
    bool has_tunnels = reroute.remote_lfa && resource->primary.from->circuit->remote_lfa_uses_sr;
    for (size_t i = 0; i < open.count; i++)
        open.at[i].repair->uses_ti_lfa = reroute.ti_lfa;
    if (reroute.ti_lfa)
        attempt_ti_lfa(repairs, &open);
    if (reroute.lfa || reroute.remote_lfa) {
        attempt(repairs, &open, METHOD_LFA, PROTECT_NODE); /* RFC 5286, 3.6 */
        attempt(repairs, &open, METHOD_LFA, PROTECT_LINK);
    }
    if (has_tunnels)
        attempt(repairs, &open, METHOD_REMOTE_LFA, PROTECT_LINK);
    if (!reroute_is_enabled(reroute))
        attempt(repairs, &open, METHOD_ECMP, PROTECT_LINK);
    explain(repairs, &open,
            !reroute_is_enabled(reroute)         ? REPAIR_DISABLED
            : reroute.remote_lfa && !has_tunnels ? REPAIR_NEEDS_LDP
                                                 : REPAIR_NO_SAFE_PATH);
}

void repairs_compute(struct repairs *repairs, struct protection *protection,
                     const struct router *router)
{
    struct lfib *lfib = &repairs->lfib;
    lfib_compute(lfib, protection->lsdb, router);
    repairs->resource.protection = protection;
    repairs->resource.distances.store = &protection->distances;
    repairs->list.count = repairs->pending.count = 0;
    for (size_t i = 0; i < lfib->entries.count; i++)
        if (lfib->entries.at[i].type != ENTRY_BINDING) /* it has its first segment's repair */
            list_entry(repairs, &lfib->entries.at[i]);
    for (size_t i = 0; i < repairs->list.count; i++)
        vec_push(&repairs->pending, describe(repairs, &repairs->list.at[i]));
    vec_sort(&repairs->pending, by_batch);
    struct pending_repair *pending = repairs->pending.at;
    for (size_t first = 0, end = 0; first < repairs->pending.count; first = end) {
        while (end < repairs->pending.count && by_batch(&pending[first], &pending[end]) == 0)
            end++;
        repair_all(repairs, (repair_batch){&pending[first], end - first});
    }
    distance_reader_trim(&repairs->resource.distances, 0);
}

void repairs_free(struct repairs *repairs)
{
    lfib_free(&repairs->lfib);
    vec_free(&repairs->list);
    vec_free(&repairs->pending);
    resource_free(&repairs->resource);
    ti_lfa_free(&repairs->ti_lfa);
    lfa_free(&repairs->lfa);
}
