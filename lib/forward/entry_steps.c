/* What a label's entry does to a packet: its next hops, their repairs, and delivery. */
#include "forward/step_cases.h"

#include "route/no_route.h"

/* Repairs that meet further failures can multiply without end. */
enum { MOST_REPAIRS = 1000 };

/* A file without addresses shows a router's prefixes only by their SIDs. */
static bool has_sid_for(const struct router *router, struct prefix prefix)
{
    for (size_t i = 0; !router_has_addresses(router) && i < router->connected_sids.count; i++)
        if (prefix_sid_covers(&router->connected_sids.at[i], prefix, &(uint64_t){0}))
            return true;
    return false;
}

static bool is_destination(const struct flow *flow, const struct router *router, bool owns,
                           const struct label_entry *entry)
{
    if (flow->policy)
        return !sr_policy_names_endpoint(flow->policy) || sr_policy_ends_at(flow->policy, router);
    return flow->stack.depth || owns || (entry && prefix_equal(entry->prefix, flow->prefix)) ||
           has_sid_for(router, flow->prefix);
}

void deliver(struct forwarder *forwarder, struct step *step, const struct label_entry *entry)
{
    const struct router *router = forwarder->packet->router;
    struct prefix prefix = forwarder->flow->prefix;
    if (step->out_kind == PACKET_ROUTED) {
        step->kind = STEP_POP; /* the labels led only to a next hop */
        return;
    }
    bool owns = topology_owns(forwarder->tables->lsdb->topology, router, prefix);
    step->kind = STEP_RECEIVE;
    step->is_misdelivered = !is_destination(forwarder->flow, router, owns, entry);
    if (owns && !local_repair_owns(&forwarder->local_repair, router, prefix))
        end_step(step, STEP_DROP, "the destination's interface has failed");
    else if (step->is_misdelivered)
        end_step(step, STEP_DROP, "misdelivered: this router does not have the destination");
}

void check_depth(struct forwarder *forwarder, struct step *step, size_t depth)
{
    struct msd msd = router_msd(forwarder->packet->router, step->interface);
    if (msd.known && depth > msd.depth) {
        step->labels_over_msd = depth;
        step->note =
            NOTE(forwarder, "msd-exceeded: %zu labels, but the MSD here is %u", depth, msd.depth);
    }
}

static const char *explain_drop(struct forwarder *forwarder, const struct hop *hop)
{
    if (!forwarder->notes)
        return NULL;
    const struct destination *destination = hop->via.destination;
    const char *sr =
        out_label_explain(forwarder->notes, hop->problem, hop->via.adjacency.to->area_instance);
    const char *ldp = ldp_explain_gap(forwarder->notes, hop->via.adjacency);
    if (!ldp || hop->problem != OUT_LABEL_NO_SR)
        return sr;
    return destination && ldp_serves(&forwarder->tables->lsdb->fecs.at[destination->fec_id])
               ? NOTE(forwarder, "%s, and %s", sr, ldp)
               : NOTE(forwarder, "%s, and LDP carries only IPv4 prefixes in algorithm 0", sr);
}

static const char *explain_unknown(struct forwarder *forwarder, const struct label_entry *entry)
{
    const struct lsdb *lsdb = forwarder->tables->lsdb;
    uint32_t fec_id;
    if (!forwarder->notes)
        return NULL;
    const char *cause =
        flex_explain_unknown(forwarder->notes, lsdb->topology, entry->instance, entry->algorithm);
    if (!cause && entry_is_for_prefix(entry) &&
        lsdb_find_fec(lsdb, entry->prefix, ALGORITHM_SPF, &fec_id)) {
        route_array routes = rib_routes(&forwarder->tables->rib, forwarder->packet->router, fec_id);
        cause =
            explain_unknown_route(forwarder->notes, routes_of_instance(routes, entry->instance));
    }
    return cause ? cause : "the router has no known link";
}

static void follow_hop(struct forwarder *forwarder, const struct stack *in,
                       const struct label_entry *entry, const struct hop *hop)
{
    struct step *step = add_step(forwarder, STEP_SWAP);
    step->interface = hop->interface;
    step->neighbor = hop->neighbor;
    step->via = hop->via;
    if (entry->flags & FLAG_COLLISION)
        step->note = NOTE(forwarder, "the label is contested, and %s has it", entry->fec);
    if (hop->interface && forwarder->packet->hop == 0)
        check_depth(forwarder, step, forwarder->flow->stack.depth);
    if (hop->action == ACTION_DROP)
        end_step(step, STEP_DROP, explain_drop(forwarder, hop));
    else if (hop->action == ACTION_UNKNOWN)
        end_step(step, STEP_UNKNOWN, explain_unknown(forwarder, entry));
    else if (hop->action == ACTION_RECEIVE && in->depth <= 1)
        deliver(forwarder, step, entry);
    else if (!step_replace_top(step, in, hop->labels, hop->label_count))
        end_step(step, STEP_DROP, "a loop: the stack keeps growing");
}

static void take_backup(struct forwarder *forwarder, struct step *step, const struct stack *in,
                        const struct repair *repair)
{
    const struct backup *backup = &repair->backup;
    if (!step_replace_top(step, in, backup->stack.labels, backup->stack.depth) ||
        ++forwarder->repair_count > MOST_REPAIRS) {
        end_step(step, STEP_DROP, "a loop: repairs keep running into failures");
        return;
    }
    step->note = NOTE(forwarder, "%s is down: %s protection", step->interface->name,
                      repair_protection_name(repair));
    step->kind = STEP_REPAIR;
    step->interface = backup->adjacency.from->circuit->interface;
    step->neighbor = adjacency_neighbor(backup->adjacency);
    step->via.adjacency = backup->adjacency;
    /* At the first router, the repair comes on top of the labels that it imposes anyway. */
    check_depth(forwarder, step,
                forwarder->packet->hop == 0 ? step->out.depth : backup->stack.depth);
}

/* The hop is cut. Without a backup, the entry's other next hops take its share. */
static void take_repair(struct forwarder *forwarder, const struct stack *in,
                        const struct label_entry *entry, const struct hop *hop)
{
    struct local_repair *local_repair = &forwarder->local_repair;
    const struct repair *repair =
        local_repair_find(local_repair, forwarder->packet->router, entry, hop);
    bool has_backup = repair && repair->kind == REPAIR_BACKUP &&
                      !local_repair_is_cut(local_repair, repair->backup.adjacency);
    if (!has_backup && local_repair_spares_entry(local_repair, entry))
        return;
    struct step *step = add_step_over(forwarder, STEP_DROP, hop->via);
    if (has_backup)
        take_backup(forwarder, step, in, repair);
    else if (!repair)
        step->note = "the next hop is down, and the label is not protected";
    else if (repair_may_run_over_ldp(repair))
        end_step(step, STEP_UNKNOWN, LDP_REPAIRS_ARE_UNKNOWN);
    else if (repair_exists(repair))
        step->note = "the next hop is down, and so is its backup";
    else
        step->note = NOTE(forwarder, "the next hop is down, and has no repair: %s",
                          repair_problem_name(repair));
}

void take_hop(struct forwarder *forwarder, const struct stack *in, const struct label_entry *entry,
              const struct hop *hop)
{
    if (hop->action != ACTION_DROP &&
        local_repair_is_cut(&forwarder->local_repair, hop->via.adjacency))
        take_repair(forwarder, in, entry, hop);
    else
        follow_hop(forwarder, in, entry, hop);
}

void take_entry(struct forwarder *forwarder, const struct stack *in,
                const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        take_hop(forwarder, in, entry, &entry->hops[i]);
}
