/* Takes each packet in turn, and decides what its router looks up: an SR policy, LDP, a label's
 * entry or the default route. */
#include "trace/trace.h"

#include "route/default_route.h"
#include "trace/no_label.h"
#include "trace/tracer.h"

#include <string.h>

/* Whether the packet is about to enter the policy that is traced. */
static bool is_at_headend(const struct tracer *tracer)
{
    return tracer->request->policy && !tracer->trace->steps.count;
}

/* Returns whether an SR policy decides what becomes of the packet here. */
static bool take_policies(struct tracer *tracer, struct step step)
{
    struct trace *trace = tracer->trace;
    if (is_at_headend(tracer))
        policy_steps_start(&tracer->policies, step, tracer->table, tracer->request);
    else
        policy_steps_look_up(&tracer->policies, step, tracer->table);
    for (size_t i = 0; i < tracer->policies.list.count; i++) {
        const struct policy_step *way = &tracer->policies.list.at[i];
        size_t first = trace->steps.count;
        if (way->entry)
            tracer_take_entry(tracer, way->step, way->entry);
        else
            packet_graph_add(&tracer->graph, way->step);
        for (struct step *taken = &trace->steps.at[first]; taken <= vec_last(&trace->steps);
             taken++)
            if (taken->interface)
                tracer_check_depth(tracer, taken, policy_step_merge(taken, &step.in));
    }
    return tracer->policies.list.count > 0;
}

/* Of several IGPs' entries for the prefix, the one with the best distance. */
static const struct label_entry *ingress_entry(const struct lfib *table, struct prefix prefix,
                                               enum algorithm algorithm)
{
    const struct label_entry *best = NULL;
    for (size_t i = 0; i < table->entries.count; i++) {
        const struct label_entry *entry = &table->entries.at[i];
        if (entry_is_global_prefix(entry) && entry->algorithm == algorithm &&
            prefix_equal(entry->prefix, prefix) &&
            (!best || (entry->instance && best->instance &&
                       entry->instance->distance < best->instance->distance)))
            best = entry;
    }
    return best;
}

static bool has_ldp_label(const struct packet *packet)
{
    return packet->stack.depth && label_is_ldp(packet->stack.labels[0]);
}

/* Whether the packet has an LDP label on top, or is about to get one. */
static bool goes_by_ldp(struct tracer *tracer, const struct packet *packet, uint32_t *fec_id)
{
    const struct trace_request *request = tracer->request;
    if (packet->is_routed)
        return lsdb_find_fec(tracer->tables->lsdb, request->prefix, request->algorithm, fec_id) &&
               ldp_steps_are_imposed(&tracer->ldp, packet->router, *fec_id);
    *fec_id = ldp_label_fec_id(packet->stack.labels[0]);
    return has_ldp_label(packet);
}

static void take_ldp(struct tracer *tracer, struct step step, uint32_t fec_id)
{
    const struct lfib *table = tracer->table;
    struct prefix prefix = table->lsdb->fecs.at[fec_id].prefix;
    struct ldp_lookup lookup = {step, fec_id, table, ingress_entry(table, prefix, ALGORITHM_SPF),
                                &tracer->local_repair};
    ldp_steps_compute(&tracer->ldp, &tracer->trace->arena, &lookup);
    for (size_t i = 0; i < tracer->ldp.list.count; i++) {
        const struct ldp_step *way = &tracer->ldp.list.at[i];
        if (way->hop)
            tracer_take_hop(tracer, way->step, way->entry, way->hop);
        else
            packet_graph_add(&tracer->graph, way->step);
    }
}

static void take_default_hop(struct tracer *tracer, struct step step, struct adjacency hop,
                             const char *cause)
{
    step.interface = hop.from->circuit->interface;
    step.neighbor = adjacency_neighbor(hop);
    step.kind = STEP_FORWARD;
    step.takes_default_route = true;
    step.note = tracer_note(tracer, "unlabelled, by the default route: %s", cause);
    if (local_repair_is_cut(&tracer->local_repair, hop))
        tracer_drop(tracer, step, "the next hop of the default route is down");
    else
        packet_graph_add(&tracer->graph, step);
}

/* The router has no label for the destination. */
static void take_default_route(struct tracer *tracer, struct step step)
{
    const struct trace_request *request = tracer->request;
    struct no_label no_label =
        no_label_explain(&tracer->trace->arena, tracer->table, request->prefix, request->algorithm);
    adjacency_vec hops = {0};
    for (size_t i = 0; no_label.lacks_route && !hops.count && i < step.router->instances.count; i++)
        default_route_list_hops(tracer->table->lsdb->topology, &step.router->instances.at[i],
                                request->prefix.family, &hops);
    for (size_t i = 0; i < hops.count; i++)
        take_default_hop(tracer, step, hops.at[i], no_label.cause);
    if (!hops.count)
        tracer_drop(tracer, step,
                    tracer_note(tracer, "no label for %s: %s", prefix_text(request->prefix).text,
                                no_label.cause));
    vec_free(&hops);
}

/* As much of the router's table as the packet needs. */
static const struct lfib *table_for(const struct tracer *tracer, const struct packet *packet)
{
    struct tables *tables = tracer->tables;
    const struct trace_request *request = tracer->request;
    uint32_t top = packet->stack.depth ? packet->stack.labels[0] : LABEL_IPV4_EXPLICIT_NULL;
    if (is_at_headend(tracer))
        return tables_of(tables, packet->router);
    if (packet->is_routed)
        return tables_for_prefix(tables, packet->router, request->prefix, request->algorithm);
    if (has_ldp_label(packet))
        return tables_for_prefix(tables, packet->router,
                                 tables->lsdb->fecs.at[ldp_label_fec_id(top)].prefix,
                                 ALGORITHM_SPF);
    return tables_for_label(tables, packet->router, top);
}

static void look_up_destination(struct tracer *tracer, struct step step)
{
    const struct trace_request *request = tracer->request;
    const struct label_entry *entry =
        ingress_entry(tracer->table, request->prefix, request->algorithm);
    if (entry)
        tracer_take_entry(tracer, step, entry);
    else if (topology_owns(tracer->tables->lsdb->topology, step.router, request->prefix))
        tracer_deliver(tracer, step, NULL);
    else
        take_default_route(tracer, step);
}

static void look_up_label(struct tracer *tracer, struct step step)
{
    uint32_t top = step.in.labels[0];
    const struct label_entry *entry = lfib_find_label(tracer->table, top);
    if (entry) {
        tracer_take_entry(tracer, step, entry);
    } else if (top != LABEL_IPV4_EXPLICIT_NULL && top != LABEL_IPV6_EXPLICIT_NULL) {
        tracer_drop(tracer, step, tracer_note(tracer, "no entry for label %u", top));
    } else if (step.in.depth == 1) {
        tracer_deliver(tracer, step, NULL);
    } else {
        step.kind = STEP_POP;
        step.out = step.in;
        stack_pop(&step.out);
        packet_graph_add(&tracer->graph, step);
    }
}

/* The packet is a copy, as adding steps moves the graph's. */
static void forward(struct tracer *tracer, struct packet packet)
{
    struct step step = {.hop = packet.hop, .router = packet.router, .in = packet.stack};
    uint32_t fec_id;
    tracer->table = table_for(tracer, &packet);
    if (topology_has_failed(&tracer->local_repair.actual, packet.router, NULL))
        tracer_drop(tracer, step, "the router has failed");
    else if (take_policies(tracer, step))
        return;
    else if (goes_by_ldp(tracer, &packet, &fec_id))
        take_ldp(tracer, step, fec_id);
    else if (packet.is_routed)
        look_up_destination(tracer, step);
    else if (packet.stack.depth)
        look_up_label(tracer, step);
    else
        tracer_deliver(tracer, step, NULL);
}

static int by_hop(const void *left, const void *right)
{
    const struct step *a = left, *b = right;
    if (a->hop != b->hop || a->router != b->router)
        return a->hop != b->hop ? ORDER(a->hop, b->hop) : ORDER(a->router, b->router);
    if (a->in.depth != b->in.depth)
        return ORDER(b->in.depth, a->in.depth);
    int order = memcmp(a->in.labels, b->in.labels, a->in.depth * sizeof *a->in.labels);
    order = order ? order : ORDER((uintptr_t)a->interface, (uintptr_t)b->interface);
    return order ? order : ORDER((uintptr_t)a->neighbor, (uintptr_t)b->neighbor);
}

void trace_run(struct trace *trace, struct tables *tables, const struct trace_request *request)
{
    struct tracer tracer = {trace, tables, request, .policies.arena = &trace->arena};
    struct packet_graph *graph = &tracer.graph;
    packet_graph_init(graph, trace, tables->lsdb->topology->network->routers.count, request);
    local_repair_init(&tracer.local_repair, tables->lsdb, request->unconverged);
    ldp_steps_init(&tracer.ldp, tables);
    for (size_t i = 0; i < graph->packets.count; i++) {
        size_t first_step = trace->steps.count;
        forward(&tracer, graph->packets.at[i]);
        graph->packets.at[i].first_step = first_step;
        graph->packets.at[i].step_count = trace->steps.count - first_step;
        progress_report(request->progress, i + 1, graph->packets.count);
    }
    packet_graph_count_paths(graph);
    vec_sort(&trace->steps, by_hop);
    packet_graph_free(graph);
    policy_steps_free(&tracer.policies);
    local_repair_free(&tracer.local_repair);
    ldp_steps_free(&tracer.ldp);
}

void trace_free(struct trace *trace)
{
    vec_free(&trace->steps);
    arena_free(&trace->arena);
}

const char *step_kind_name(enum step_kind kind)
{
    static const char *const names[] = {"push",   "swap",    "pop",  "forward",
                                        "repair", "receive", "drop", "unknown"};
    return names[kind];
}
