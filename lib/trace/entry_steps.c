/* What a label's entry does to a packet: its next hops, their repairs, and delivery. */
#include "route/flex_routes.h"
#include "route/no_route.h"
#include "trace/tracer.h"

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

static bool is_destination(const struct tracer *tracer, const struct router *router,
                           const struct label_entry *entry)
{
    const struct trace_request *request = tracer->request;
    if (request->policy)
        return !sr_policy_names_endpoint(request->policy) ||
               sr_policy_ends_at(request->policy, router);
    return request->stack.depth || (entry && prefix_equal(entry->prefix, request->prefix)) ||
           topology_owns(tracer->tables->lsdb->topology, router, request->prefix) ||
           has_sid_for(router, request->prefix);
}

void tracer_deliver(struct tracer *tracer, struct step step, const struct label_entry *entry)
{
    struct prefix prefix = tracer->request->prefix;
    step.is_misdelivered = !is_destination(tracer, step.router, entry);
    step.kind = STEP_RECEIVE;
    step.out.depth = 0;
    if (topology_owns(tracer->tables->lsdb->topology, step.router, prefix) &&
        !topology_owns(&tracer->local_repair.actual, step.router, prefix))
        tracer_drop(tracer, step, "the destination's interface has failed");
    else if (step.is_misdelivered)
        tracer_drop(tracer, step, "misdelivered: this router does not have the destination");
    else
        packet_graph_add(&tracer->graph, step);
}

void tracer_check_depth(struct tracer *tracer, struct step *step, size_t depth)
{
    struct msd msd = router_msd(step->router, step->interface);
    if (msd.known && depth > msd.depth) {
        tracer->trace->exceeds_msd = step->router;
        step->labels_over_msd = depth;
        step->note = tracer_note(tracer, "msd-exceeded: %zu labels, but the MSD here is %u", depth,
                                 msd.depth);
    }
}

static const char *explain_drop(struct tracer *tracer, const struct hop *hop)
{
    struct arena *arena = &tracer->trace->arena;
    const struct destination *destination = hop->via.destination;
    const char *sr = out_label_explain(arena, hop->problem, hop->via.adjacency.to->area_instance);
    const char *ldp = ldp_explain_gap(arena, hop->via.adjacency);
    if (!ldp || hop->problem != OUT_LABEL_NO_SR)
        return sr;
    return destination && ldp_serves(&tracer->tables->lsdb->fecs.at[destination->fec_id])
               ? tracer_note(tracer, "%s, and %s", sr, ldp)
               : tracer_note(tracer, "%s, and LDP carries only IPv4 prefixes in algorithm 0", sr);
}

static const char *explain_unknown(struct tracer *tracer, const struct label_entry *entry)
{
    struct arena *arena = &tracer->trace->arena;
    const struct lsdb *lsdb = tracer->tables->lsdb;
    const char *cause =
        flex_explain_unknown(arena, lsdb->topology, entry->instance, entry->algorithm);
    if (!cause && entry_is_for_prefix(entry))
        cause = explain_unknown_route(arena, lsdb, entry->instance, entry->prefix);
    return cause ? cause : "the router has no known link";
}

static void follow_hop(struct tracer *tracer, struct step step, const struct label_entry *entry,
                       const struct hop *hop)
{
    bool is_ingress = step.in.depth == 0;
    step.interface = hop->interface;
    step.neighbor = hop->neighbor;
    step.out = is_ingress ? (struct stack){.depth = 1} : step.in;
    if (entry->flags & FLAG_CONTESTED)
        step.note = tracer_note(tracer, "the label is contested, and %s has it", entry->fec);
    if (hop->interface && step.hop == 0)
        tracer_check_depth(tracer, &step, tracer->request->stack.depth);
    if (hop->action == ACTION_DROP) {
        tracer_drop(tracer, step, explain_drop(tracer, hop));
    } else if (hop->action == ACTION_UNKNOWN) {
        packet_graph_add(&tracer->graph,
                         step_ended(step, STEP_UNKNOWN, explain_unknown(tracer, entry)));
    } else if (hop->action == ACTION_SWAP) {
        step.kind = is_ingress ? STEP_PUSH : STEP_SWAP;
        stack_pop(&step.out);
        if (stack_push(&step.out, hop_labels(tracer->table, hop), hop->label_count))
            packet_graph_add(&tracer->graph, step);
        else
            tracer_drop(tracer, step, "a loop: the stack keeps growing");
    } else if (hop->action == ACTION_RECEIVE && step.out.depth == 1) {
        tracer_deliver(tracer, step, entry);
    } else {
        step.kind = is_ingress ? STEP_FORWARD : STEP_POP;
        stack_pop(&step.out);
        packet_graph_add(&tracer->graph, step);
    }
}

static void take_backup(struct tracer *tracer, struct step step, const struct repair *repair)
{
    const struct backup *backup = &repair->backup;
    struct stack rest = step.in;
    stack_pop(&rest);
    if (backup->stack.depth + rest.depth > STACK_MAX_DEPTH ||
        ++tracer->repair_count > MOST_REPAIRS) {
        tracer_drop(tracer, step, "a loop: repairs keep running into failures");
        return;
    }
    step.note = tracer_note(tracer, "%s is down: %s protection", step.interface->name,
                            repair_protection_name(repair));
    step.kind = STEP_REPAIR;
    step.interface = backup->adjacency.from->circuit->interface;
    step.neighbor = adjacency_neighbor(backup->adjacency);
    step.out = rest;
    stack_push(&step.out, backup->stack.labels, backup->stack.depth);
    /* At the first router, the repair comes on top of the labels that it imposes anyway. */
    tracer_check_depth(tracer, &step, step.hop == 0 ? step.out.depth : backup->stack.depth);
    packet_graph_add(&tracer->graph, step);
}

/* The hop is cut. Without a backup, the entry's other next hops take its share. */
static void take_repair(struct tracer *tracer, struct step step, const struct label_entry *entry,
                        const struct hop *hop)
{
    struct local_repair *local_repair = &tracer->local_repair;
    const struct repair *repair = local_repair_find(local_repair, step.router, entry, hop);
    step.interface = hop->interface;
    step.neighbor = hop->neighbor;
    if (repair && repair->kind == REPAIR_BACKUP &&
        !local_repair_is_cut(local_repair, repair->backup.adjacency))
        take_backup(tracer, step, repair);
    else if (local_repair_spares_entry(local_repair, tracer->table, entry))
        return;
    else if (repair && repair_may_run_over_ldp(repair))
        packet_graph_add(&tracer->graph, step_ended(step, STEP_UNKNOWN, LDP_REPAIRS_ARE_UNKNOWN));
    else
        tracer_drop(tracer, step,
                    !repair ? "the next hop is down, and the label is not protected"
                    : repair_exists(repair)
                        ? "the next hop is down, and so is its backup"
                        : tracer_note(tracer, "the next hop is down, and has no repair: %s",
                                      repair_problem_name(repair)));
}

void tracer_take_hop(struct tracer *tracer, struct step step, const struct label_entry *entry,
                     const struct hop *hop)
{
    if (hop->action != ACTION_DROP &&
        local_repair_is_cut(&tracer->local_repair, hop->via.adjacency))
        take_repair(tracer, step, entry, hop);
    else
        follow_hop(tracer, step, entry, hop);
}

void tracer_take_entry(struct tracer *tracer, struct step step, const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        tracer_take_hop(tracer, step, entry, &entry_hops(tracer->table, entry)[i]);
}
