/* A router's primary next hops are sorted into batches that fail together: those that leave by one
 * interface, in one level or area, with one topology, family and algorithm.
 *
 * A batch goes through the attempts that its interface asks for, the most wanted first. Each
 * attempt is one method against one failure, and leaves to the next what it could not repair. */
#include "protect/repairs.h"

#include "lfib/ldp.h"

/* By neighbour. */
typedef ARRAY(struct repair *) repair_batch;

enum method { METHOD_ECMP, METHOD_TI_LFA, METHOD_LFA, METHOD_REMOTE_LFA };

struct repair_attempt {
    enum method method;
    enum protection_type type;
    enum lan_failure lan_failure;
    bool has_started; /* the method has done its work for the failure as a whole */
};

static bool is_own_adjacency(const struct repairs *repairs, const struct label_entry *entry)
{
    return !entry_is_for_prefix(entry) && entry->owner == repairs->lfib.router;
}

/* The fast reroute that is on for a link end. */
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

/* Where the label leads in the flooding scope of one of its hops. A router's own adjacency SID
 * leads to the neighbour, and has a target only if that has a node SID. */
static bool find_target(const struct repairs *repairs, const struct repair *repair,
                        const struct hop *hop, struct repair_target *target)
{
    const struct label_entry *entry = repair->entry;
    const struct flooding_scope *scope = hop->via.adjacency.from->area_instance->scope;
    if (entry_is_for_prefix(entry)) {
        *target = (struct repair_target){scope, hop->via.destination, .end = NO_VERTEX};
        return true;
    }
    if (is_own_adjacency(repairs, entry))
        return target_of_node(&repairs->resource, repair->primary.to->area_instance, target);
    FOR_EACH_AREA_INSTANCE(owner, repairs->lfib.lsdb->topology, entry->owner) {
        *target = target_of_adjacency(owner, entry->index);
        if (owner->scope == scope)
            return true;
    }
    return false;
}

/* RFC 5286, 3.4: another primary next hop need not avoid the failure. */
static bool find_equal_cost(struct repairs *repairs, struct repair *repair)
{
    const struct hop *hops = repair->entry->hops;
    struct repair_target target;
    for (const struct hop *hop = hops; hop < hops + repair->entry->hop_count; hop++) {
        if (hop == repair->hop || !resource_spares(&repairs->resource, hop->via.adjacency))
            continue;
        repair->backup.adjacency = hop->via.adjacency;
        repair->backup.stack.depth = 0;
        if (is_own_adjacency(repairs, repair->entry) ||
            (find_target(repairs, repair, hop, &target) &&
             lfa_through(&repairs->lfa, &repairs->resource, hop->via.adjacency, &target,
                         &repair->backup)))
            return true;
    }
    return false;
}

/* It takes a pass over the network, so it waits for a label that equal-cost paths do not cover. */
static void start(struct repairs *repairs, struct repair_attempt *attempt)
{
    if (attempt->method == METHOD_TI_LFA)
        ti_lfa_start(&repairs->ti_lfa, &repairs->resource);
    else
        lfa_start(&repairs->lfa, &repairs->resource, attempt->method == METHOD_REMOTE_LFA);
    attempt->has_started = true;
}

static bool find_backup(struct repairs *repairs, struct repair_attempt *attempt,
                        struct repair *repair)
{
    enum method method = attempt->method;
    struct repair_target target;
    if (!attempt->has_started)
        start(repairs, attempt);
    if (method == METHOD_TI_LFA && is_own_adjacency(repairs, repair->entry))
        return ti_lfa_to_router(&repairs->ti_lfa, repair->primary.to->area_instance,
                                &repair->backup);
    if (!find_target(repairs, repair, repair->hop, &target))
        return false;
    if (method == METHOD_TI_LFA)
        return ti_lfa_to_target(&repairs->ti_lfa, &target, &repair->backup);
    return method == METHOD_LFA
               ? lfa_find(&repairs->lfa, &repairs->resource, &target, &repair->backup) !=
                     UNREACHABLE
               : lfa_find_remote(&repairs->lfa, &repairs->resource, &target, &repair->backup);
}

/* Whether the label's only advertiser, in the primary's flooding scope, is the primary neighbour.
 */
static bool ends_at_neighbor(const struct repair *repair)
{
    const struct destination *destination = repair->hop->via.destination;
    return entry_is_for_prefix(repair->entry) && destination->adverts.count == 1 &&
           destination->adverts.at[0].vertex == repair->primary.to->area_instance->vertex;
}

static bool try_repair(struct repairs *repairs, struct repair_attempt *attempt,
                       struct repair *repair)
{
    bool loses_neighbor = attempt->type & PROTECT_NODE;
    resource_trim_distances(&repairs->resource);
    /* An adjacency SID asks for that very neighbour. */
    if (loses_neighbor && is_own_adjacency(repairs, repair->entry))
        return false;
    if (find_equal_cost(repairs, repair))
        repair->kind = REPAIR_ECMP;
    else if (attempt->method != METHOD_ECMP && !(loses_neighbor && ends_at_neighbor(repair)) &&
             find_backup(repairs, attempt, repair))
        repair->kind = REPAIR_BACKUP;
    repair->type = attempt->type;
    return repair_exists(repair);
}

/* Leaves in `open` those that it could not repair. All neighbours on a LAN share one failure,
 * unless the neighbour fails too, or is where remote LFA's tunnels must lead. */
static void run_attempt(struct repairs *repairs, repair_batch *open, struct repair_attempt attempt)
{
    struct protected_resource *resource = &repairs->resource;
    bool is_by_neighbor = attempt.type & PROTECT_NODE || attempt.method == METHOD_REMOTE_LFA;
    size_t kept = 0;
    for (size_t i = 0; i < open->count; i++) {
        struct repair *repair = open->at[i];
        if (i == 0 || (is_by_neighbor && repair->primary.to != resource->primary.to)) {
            resource_set_primary(resource, repair->primary);
            resource_set(resource, attempt.type, attempt.lan_failure);
            attempt.has_started = false;
        }
        if (!try_repair(repairs, &attempt, repair))
            open->at[kept++] = open->at[i];
    }
    open->count = kept;
}

/* A repair that keeps off the primary LAN is the better, but one that comes back to it through
 * another router still covers the interface. A LAN in a shared-risk group fails with the group. */
static void attempt(struct repairs *repairs, repair_batch *open, enum method method,
                    enum protection_type type)
{
    run_attempt(repairs, open, (struct repair_attempt){method, type, .lan_failure = WHOLE_LAN});
    if (resource_is_on_lan(&repairs->resource) && !(type & PROTECT_SRLG))
        run_attempt(repairs, open,
                    (struct repair_attempt){method, type, .lan_failure = OWN_INTERFACE});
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

static bool survives_within(struct repairs *repairs, const struct repair *repair,
                            const uint64_t *after)
{
    struct repair_target target;
    if (is_own_adjacency(repairs, repair->entry))
        return after[repair->primary.to->area_instance->vertex] != UNREACHABLE;
    advert_array adverts = find_target(repairs, repair, repair->hop, &target)
                               ? target_adverts(&target)
                               : (advert_array){0};
    for (size_t i = 0; i < adverts.count; i++)
        if (adverts.at[i].mt_id == repairs->resource.mt_id &&
            after[adverts.at[i].vertex] != UNREACHABLE &&
            !target_fails_beyond(&target, &repairs->resource, &adverts.at[i]))
            return true;
    return false;
}

static bool survives_outside(struct repairs *repairs, const struct repair *repair)
{
    struct reachability *reachability = &repairs->reachability;
    const struct protected_resource *resource = &repairs->resource;
    const struct label_entry *entry = repair->entry;
    struct repair_target target;
    if (repairs->lfib.lsdb->topology->scopes.count == 1)
        return false;
    if (!entry_is_for_prefix(entry) && !is_own_adjacency(repairs, entry))
        return reachability_reaches(reachability, resource, entry->owner, entry);
    if (is_own_adjacency(repairs, entry) &&
        reachability_reaches(reachability, resource, adjacency_neighbor(repair->primary), NULL))
        return true;
    return find_target(repairs, repair, repair->hop, &target) &&
           reachability_has_route(reachability, resource, target.destination->fec_id);
}

static bool may_need_ldp(const struct protected_resource *resource, const struct repair *repair)
{
    return hop_is_stitched(repair->hop) ||
           (resource->protection->scopes[resource->root->scope->number].has_ldp_island &&
            resource->family == FAMILY_IPV4 && resource->algorithm == ALGORITHM_SPF);
}

/* Why a next hop has no repair depends on what is left once the IGP has converged. `cause` is for
 * those that have another path. */
static void explain(struct repairs *repairs, repair_batch batch, enum repair_kind cause)
{
    struct protected_resource *resource = &repairs->resource;
    if (!batch.count)
        return;
    resource_set(resource, PROTECT_LINK, OWN_INTERFACE);
    tree_start_after(&repairs->ti_lfa.tree, resource, resource_spares);
    for (size_t i = 0; i < batch.count; i++) {
        struct repair *repair = batch.at[i];
        if (survives_within(repairs, repair, repairs->ti_lfa.tree.paths.distances))
            repair->kind = cause == REPAIR_NO_SAFE_PATH && may_need_ldp(resource, repair)
                               ? REPAIR_NEEDS_LDP
                               : cause;
        else if (survives_outside(repairs, repair))
            repair->kind = cause == REPAIR_DISABLED ? cause : REPAIR_OUTSIDE_AREA;
        else
            repair->kind = REPAIR_CUT_OFF;
    }
}

/* Tries what the interface is configured for, and explains the rest. */
static void repair_together(struct repairs *repairs, repair_batch batch)
{
    struct protected_resource *resource = &repairs->resource;
    resource_set_primary(resource, batch.at[0]->primary);
    resource->mt_id = batch.at[0]->mt_id;
    resource->family = batch.at[0]->family;
    resource->algorithm = batch.at[0]->entry->algorithm;
    struct reroute reroute = reroute_for(resource);
    bool has_tunnels = reroute.remote_lfa && resource->primary.from->circuit->remote_lfa_uses_sr;
    for (size_t i = 0; i < batch.count; i++)
        batch.at[i]->uses_ti_lfa = reroute.ti_lfa;
    if (reroute.ti_lfa)
        attempt_ti_lfa(repairs, &batch);
    if (reroute.lfa || reroute.remote_lfa) {
        attempt(repairs, &batch, METHOD_LFA, PROTECT_NODE); /* RFC 5286, 3.6 */
        attempt(repairs, &batch, METHOD_LFA, PROTECT_LINK);
    }
    if (has_tunnels)
        attempt(repairs, &batch, METHOD_REMOTE_LFA, PROTECT_LINK);
    if (!reroute_is_enabled(reroute))
        attempt(repairs, &batch, METHOD_ECMP, PROTECT_LINK);
    explain(repairs, batch,
            !reroute_is_enabled(reroute)         ? REPAIR_DISABLED
            : reroute.remote_lfa && !has_tunnels ? REPAIR_NEEDS_LDP
                                                 : REPAIR_NO_SAFE_PATH);
}

/* An adjacency in both IS-IS levels has one SID, which either level can protect. */
static struct adjacency in_protecting_level(const struct protection *protection,
                                            struct adjacency adjacency)
{
    if (reroute_is_enabled(reroute_of(protection, adjacency.from)))
        return adjacency;
    FOR_EACH_IN(struct link, link, adjacency.from->link->subnet->links) {
        struct adjacency twin = {0};
        FOR_EACH_IN(struct link_end, end, link->ends) {
            twin.from = end->circuit == adjacency.from->circuit ? end : twin.from;
            twin.to = end->circuit == adjacency.to->circuit ? end : twin.to;
        }
        if (twin.from && twin.to && reroute_is_enabled(reroute_of(protection, twin.from)))
            return twin;
    }
    return adjacency;
}

static void list_entry(struct repairs *repairs, const struct label_entry *entry)
{
    const struct protection *protection = repairs->resource.protection;
    bool is_prefix = entry_is_for_prefix(entry), is_local = is_own_adjacency(repairs, entry);
    for (size_t i = 0; i < entry->hop_count && (!is_local || entry->flags & FLAG_PROTECTED); i++) {
        const struct hop *hop = &entry->hops[i];
        if (hop->action != ACTION_SWAP && hop->action != ACTION_POP)
            continue;
        struct adjacency primary =
            is_local ? in_protecting_level(protection, hop->via.adjacency) : hop->via.adjacency;
        enum family family = adjacency_carries(primary, FAMILY_IPV4) ? FAMILY_IPV4 : FAMILY_IPV6;
        family = is_prefix ? (enum family)entry->prefix.family : family;
        enum mt_id mt_id = is_prefix || is_local
                               ? area_instance_mt_id(primary.from->area_instance, family)
                               : MT_STANDARD;
        vec_push(&repairs->list,
                 (struct repair){entry, hop, primary, mt_id, family, .kind = REPAIR_NO_SAFE_PATH});
    }
}

static int by_batch(const struct repair *a, const struct repair *b)
{
    const struct link_end *first = a->primary.from, *second = b->primary.from;
    if (first != second)
        return ORDER((uintptr_t)first, (uintptr_t)second);
    if (a->mt_id != b->mt_id || a->family != b->family)
        return a->mt_id != b->mt_id ? ORDER(a->mt_id, b->mt_id) : ORDER(a->family, b->family);
    return ORDER(a->entry->algorithm, b->entry->algorithm);
}

static int by_batch_and_neighbor(const void *left, const void *right)
{
    const struct repair *a = *(struct repair *const *)left, *b = *(struct repair *const *)right;
    int order = by_batch(a, b);
    return order ? order : ORDER(a->primary.to, b->primary.to);
}

void repairs_compute(struct repairs *repairs, struct protection *protection,
                     const struct router *router)
{
    lfib_compute(&repairs->lfib, protection->lsdb, router);
    resource_start(&repairs->resource, protection);
    repairs->list.count = repairs->pending.count = 0;
    FOR_EACH_IN(struct label_entry, entry, repairs->lfib.entries)
        if (entry->type != ENTRY_BINDING) /* it has its first segment's repair */
            list_entry(repairs, entry);
    for (size_t i = 0; i < repairs->list.count; i++)
        vec_push(&repairs->pending, &repairs->list.at[i]);
    vec_sort(&repairs->pending, by_batch_and_neighbor);
    struct repair **pending = repairs->pending.at;
    for (size_t first = 0, end = 0; first < repairs->pending.count; first = end) {
        while (end < repairs->pending.count && by_batch(pending[first], pending[end]) == 0)
            end++;
        repair_together(repairs, (repair_batch){&pending[first], end - first});
    }
}

static int by_entry_label(const void *left, const void *right)
{
    return ORDER(((const struct repair *)left)->entry->label,
                 ((const struct repair *)right)->entry->label);
}

const struct repair *repairs_find(const struct repairs *repairs, const struct label_entry *entry,
                                  const struct hop *hop)
{
    struct repair key = {.entry = entry};
    for (size_t i = vec_lower_bound(&repairs->list, &key, by_entry_label);
         i < repairs->list.count && repairs->list.at[i].entry->label == entry->label; i++)
        if (repairs->list.at[i].hop->interface == hop->interface &&
            repairs->list.at[i].hop->neighbor == hop->neighbor)
            return &repairs->list.at[i];
    return NULL;
}

void repairs_free(struct repairs *repairs)
{
    lfib_free(&repairs->lfib);
    vec_free(&repairs->list);
    vec_free(&repairs->pending);
    reachability_free(&repairs->reachability);
    resource_free(&repairs->resource);
    ti_lfa_free(&repairs->ti_lfa);
    lfa_free(&repairs->lfa);
}

struct msd repair_msd(const struct repair *repair)
{
    const struct circuit *circuit = repair->backup.adjacency.from->circuit;
    return router_msd(circuit->instance->router, circuit->interface);
}

bool repair_exceeds_msd(const struct repair *repair)
{
    return repair->kind == REPAIR_BACKUP && repair_msd(repair).known &&
           repair->backup.stack.depth > repair_msd(repair).depth;
}

bool repair_may_run_over_ldp(const struct repair *repair)
{
    return repair->kind == REPAIR_NEEDS_LDP &&
           (hop_is_stitched(repair->hop) ||
            scope_has_ldp_island(repair->primary.from->area_instance->scope));
}

const char *repair_protection_name(const struct repair *repair)
{
    static const char *const types[] = {"link", "node", "srlg", "node+srlg"};
    return repair->kind == REPAIR_BACKUP ? types[repair->type]
           : repair->kind == REPAIR_ECMP ? "ecmp"
                                         : "none";
}

const char *repair_problem_name(const struct repair *repair)
{
    static const char *const problems[] = {[REPAIR_CUT_OFF] = "cut-off",
                                           [REPAIR_DISABLED] = "disabled",
                                           [REPAIR_NEEDS_LDP] = "needs-ldp",
                                           [REPAIR_NO_SAFE_PATH] = "no-safe-path",
                                           [REPAIR_OUTSIDE_AREA] = "outside-area"};
    return repair_exceeds_msd(repair) ? "msd-exceeded" : problems[repair->kind];
}
