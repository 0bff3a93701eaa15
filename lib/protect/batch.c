/* A batch goes through the attempts that its interface asks for, the most wanted first. Each
 * attempt is one method against one failure, and leaves to the next what it could not repair. */
#include "protect/batch.h"

enum method { METHOD_ECMP, METHOD_TI_LFA, METHOD_LFA, METHOD_REMOTE_LFA };

struct attempt {
    enum method method;
    enum protection_type type;
    enum lan_failure lan_failure;
    bool has_started; /* the method has done its work for the failure as a whole */
};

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

bool repair_find_target(const struct repairs *repairs, const struct repair *repair,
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
    const struct hop *hops = repair->entry->hops;
    struct repair_target target;
    for (const struct hop *hop = hops; hop < hops + repair->entry->hop_count; hop++) {
        if (hop == repair->hop || !resource_spares(&repairs->resource, hop->via.adjacency))
            continue;
        repair->backup.adjacency = hop->via.adjacency;
        repair->backup.stack.depth = 0;
        if (is_own_adjacency(repairs, repair->entry) ||
            (repair_find_target(repairs, repair, hop, &target) &&
             lfa_through(&repairs->lfa, &repairs->resource, hop->via.adjacency, &target,
                         &repair->backup)))
            return true;
    }
    return false;
}

/* It takes a pass over the network, so it waits for a label that equal-cost paths do not cover. */
static void start(struct repairs *repairs, struct attempt *attempt)
{
    if (attempt->method == METHOD_TI_LFA)
        ti_lfa_start(&repairs->ti_lfa, &repairs->resource);
    else
        lfa_start(&repairs->lfa, &repairs->resource);
    if (attempt->method == METHOD_REMOTE_LFA)
        lfa_list_tunnels(&repairs->lfa, &repairs->resource);
    attempt->has_started = true;
}

static bool find_backup(struct repairs *repairs, struct attempt *attempt, struct repair *repair)
{
    enum method method = attempt->method;
    struct repair_target target;
    if (!attempt->has_started)
        start(repairs, attempt);
    if (method == METHOD_TI_LFA && is_own_adjacency(repairs, repair->entry))
        return ti_lfa_to_router(&repairs->ti_lfa, repair->primary.to->area_instance,
                                &repair->backup);
    if (!repair_find_target(repairs, repair, repair->hop, &target))
        return false;
    if (method == METHOD_TI_LFA)
        return ti_lfa_to_target(&repairs->ti_lfa, &target, &repair->backup);
    return method == METHOD_LFA
               ? lfa_find(&repairs->lfa, &repairs->resource, &target, &repair->backup)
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

static bool try_repair(struct repairs *repairs, struct attempt *attempt, struct repair *repair)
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
static void run_attempt(struct repairs *repairs, repair_batch *open, struct attempt attempt)
{
    struct protected_resource *resource = &repairs->resource;
    bool is_by_neighbor = attempt.type & PROTECT_NODE || attempt.method == METHOD_REMOTE_LFA;
    size_t kept = 0;
    for (size_t i = 0; i < open->count; i++) {
        struct repair *repair = open->at[i].repair;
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
    run_attempt(repairs, open, (struct attempt){method, type, .lan_failure = WHOLE_LAN});
    if (resource_is_on_lan(&repairs->resource) && !(type & PROTECT_SRLG))
        run_attempt(repairs, open, (struct attempt){method, type, .lan_failure = OWN_INTERFACE});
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

void batch_repair(struct repairs *repairs, repair_batch batch)
{
    struct protected_resource *resource = &repairs->resource;
    resource_set_primary(resource, batch.at->repair->primary);
    resource->mt_id = batch.at->mt_id;
    resource->family = batch.at->family;
    resource->algorithm = batch.at->repair->entry->algorithm;
    struct reroute reroute = reroute_for(resource);
    bool has_tunnels = reroute.remote_lfa && resource->primary.from->circuit->remote_lfa_uses_sr;
    for (size_t i = 0; i < batch.count; i++)
        batch.at[i].repair->uses_ti_lfa = reroute.ti_lfa;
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
    batch_explain(repairs, batch,
                  !reroute_is_enabled(reroute)         ? REPAIR_DISABLED
                  : reroute.remote_lfa && !has_tunnels ? REPAIR_NEEDS_LDP
                                                       : REPAIR_NO_SAFE_PATH);
}
