#include "trace/trace.h"

#include "route/default_route.h"
#include "route/flex_routes.h"
#include "route/no_route.h"
#include "trace/ldp_steps.h"
#include "trace/local_repair.h"
#include "trace/no_label.h"
#include "trace/policy_steps.h"

#include <string.h>

#define NO_STATE SIZE_MAX

/* Repairs that meet further failures can multiply without end. */
enum { MOST_REPAIRS = 1000 };

/* A packet at a router. */
struct state {
    const struct router *router;
    struct stack stack;
    bool is_routed; /* it has had no label yet, so the router looks up its destination */
    size_t hop, first_step, step_count;
    size_t same_router; /* the previous state of this router */
    enum { UNCOUNTED, COUNTING, COUNTED } mark;
    uint64_t arrived, failed;
};

struct tracer {
    struct trace *trace;
    struct tables *tables;
    const struct trace_request *request;
    VEC(struct state) states;
    VEC(size_t) next_states; /* by step */
    size_t *last_state;      /* by router, plus one */
    struct local_repair local_repair;
    size_t repair_count;
    struct ldp_steps ldp;
    struct policy_steps policies;
};

static struct stack popped(struct stack stack)
{
    memmove(stack.labels, stack.labels + 1, --stack.depth * sizeof *stack.labels);
    return stack;
}

static size_t reach(struct tracer *tracer, const struct router *router, const struct stack *stack,
                    size_t hop, bool is_routed)
{
    size_t last = tracer->last_state[router->number] - 1;
    for (size_t i = last; i != NO_STATE; i = tracer->states.at[i].same_router)
        if (tracer->states.at[i].is_routed == is_routed &&
            tracer->states.at[i].stack.depth == stack->depth &&
            memcmp(tracer->states.at[i].stack.labels, stack->labels,
                   stack->depth * sizeof *stack->labels) == 0)
            return i;
    vec_push(&tracer->states, (struct state){.router = router,
                                             .stack = *stack,
                                             .is_routed = is_routed,
                                             .hop = hop,
                                             .same_router = last});
    tracer->last_state[router->number] = tracer->states.count;
    return tracer->states.count - 1;
}

static void add_step(struct tracer *tracer, struct step step)
{
    bool goes_on = step.kind < STEP_RECEIVE;
    size_t next = goes_on ? reach(tracer, step.neighbor ? step.neighbor : step.router, &step.out,
                                  step.hop + (step.neighbor != NULL), step.takes_default_route)
                          : NO_STATE;
    vec_push(&tracer->trace->steps, step);
    vec_push(&tracer->next_states, next);
}

#define note(tracer, ...) arena_printf(&(tracer)->trace->arena, __VA_ARGS__)

static void drop(struct tracer *tracer, struct step step, const char *why)
{
    add_step(tracer, step_ended(step, STEP_DROP, why));
}

/* The packet has no labels left. `entry` is the one that took the last, if this router did. */
static void deliver(struct tracer *tracer, struct step step, const struct label_entry *entry)
{
    const struct trace_request *request = tracer->request;
    bool is_wanted = request->stack.depth ||
                     (entry && prefix_equal(entry->prefix, request->prefix)) ||
                     topology_owns(tracer->tables->lsdb->topology, step.router, request->prefix);
    for (size_t i = 0;
         !is_wanted && !router_has_addresses(step.router) && i < step.router->connected_sids.count;
         i++)
        is_wanted =
            prefix_sid_covers(&step.router->connected_sids.at[i], request->prefix, &(uint64_t){0});
    if (request->policy)
        is_wanted = !sr_policy_names_endpoint(request->policy) ||
                    sr_policy_ends_at(request->policy, step.router);
    step.is_misdelivered = !is_wanted;
    step.kind = STEP_RECEIVE;
    step.out.depth = 0;
    if (topology_owns(tracer->tables->lsdb->topology, step.router, request->prefix) &&
        !topology_owns(&tracer->local_repair.actual, step.router, request->prefix))
        drop(tracer, step, "the destination's interface has failed");
    else if (is_wanted)
        add_step(tracer, step);
    else
        drop(tracer, step, "misdelivered: this router does not have the destination");
}

static void check_depth(struct tracer *tracer, struct step *step, size_t depth)
{
    struct msd msd = router_msd(step->router, step->interface);
    if (msd.known && depth > msd.depth) {
        tracer->trace->exceeds_msd = step->router;
        step->labels_over_msd = depth;
        step->note =
            note(tracer, "msd-exceeded: %zu labels, but the MSD here is %u", depth, msd.depth);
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
               ? note(tracer, "%s, and %s", sr, ldp)
               : note(tracer, "%s, and LDP carries only IPv4 prefixes in algorithm 0", sr);
}

static void take_hop(struct tracer *tracer, struct step step, const struct label_entry *entry,
                     const struct hop *hop)
{
    bool is_ingress = step.in.depth == 0;
    step.interface = hop->interface;
    step.neighbor = hop->neighbor;
    step.out = is_ingress ? (struct stack){.depth = 1} : step.in;
    if (entry->flags & FLAG_CONTESTED)
        step.note = note(tracer, "the label is contested, and %s has it", entry->fec);
    if (hop->interface && step.hop == 0)
        check_depth(tracer, &step, tracer->request->stack.depth);
    if (hop->action == ACTION_DROP) {
        drop(tracer, step, explain_drop(tracer, hop));
    } else if (hop->action == ACTION_UNKNOWN) {
        const char *cause =
            flex_explain_unknown(&tracer->trace->arena, tracer->tables->lsdb->topology,
                                 entry->instance, entry->algorithm);
        if (!cause && entry_is_for_prefix(entry))
            cause = explain_unknown_route(&tracer->trace->arena, tracer->tables->lsdb,
                                          entry->instance, entry->prefix);
        add_step(tracer, (struct step){.hop = step.hop,
                                       .router = step.router,
                                       .kind = STEP_UNKNOWN,
                                       .in = step.in,
                                       .interface = hop->interface,
                                       .note = cause ? cause : "the router has no known link"});
    } else if (hop->action == ACTION_SWAP) {
        step.kind = is_ingress ? STEP_PUSH : STEP_SWAP;
        step.out = popped(step.out);
        if (stack_push(&step.out, hop_labels(tables_of(tracer->tables, step.router), hop),
                       hop->label_count))
            add_step(tracer, step);
        else
            drop(tracer, step, "a loop: the stack keeps growing");
    } else if (hop->action == ACTION_RECEIVE && step.out.depth == 1) {
        deliver(tracer, step, entry);
    } else {
        step.kind = is_ingress ? STEP_FORWARD : STEP_POP;
        step.out = popped(step.out);
        add_step(tracer, step);
    }
}

static void take_backup(struct tracer *tracer, struct step step, const struct repair *repair)
{
    const struct backup *backup = &repair->backup;
    struct stack rest = step.in.depth ? popped(step.in) : step.in;
    if (backup->stack.depth + rest.depth > STACK_MAX_DEPTH ||
        ++tracer->repair_count > MOST_REPAIRS) {
        drop(tracer, step, "a loop: repairs keep running into failures");
        return;
    }
    step.note = note(tracer, "%s is down: %s protection", step.interface->name,
                     repair_protection_name(repair));
    step.kind = STEP_REPAIR;
    step.interface = backup->adjacency.from->circuit->interface;
    step.neighbor = adjacency_neighbor(backup->adjacency);
    step.out = rest;
    stack_push(&step.out, backup->stack.labels, backup->stack.depth);
    /* At the first router, the repair comes on top of the labels that it imposes anyway. */
    check_depth(tracer, &step, step.hop == 0 ? step.out.depth : backup->stack.depth);
    add_step(tracer, step);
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
    else if (local_repair_spares_entry(local_repair, tables_of(tracer->tables, step.router), entry))
        return;
    else if (repair && repair_may_run_over_ldp(repair))
        add_step(tracer, step_ended(step, STEP_UNKNOWN, LDP_REPAIRS_ARE_UNKNOWN));
    else
        drop(tracer, step,
             !repair                 ? "the next hop is down, and the label is not protected"
             : repair_exists(repair) ? "the next hop is down, and so is its backup"
                                     : note(tracer, "the next hop is down, and has no repair: %s",
                                            repair_problem_name(repair)));
}

static void take_hop_or_repair(struct tracer *tracer, struct step step,
                               const struct label_entry *entry, const struct hop *hop)
{
    if (hop->action != ACTION_DROP &&
        local_repair_is_cut(&tracer->local_repair, hop->via.adjacency))
        take_repair(tracer, step, entry, hop);
    else
        take_hop(tracer, step, entry, hop);
}

static void take_entry(struct tracer *tracer, struct step step, const struct lfib *table,
                       const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        take_hop_or_repair(tracer, step, entry, &entry_hops(table, entry)[i]);
}

/* Returns whether an SR policy decides what becomes of the packet here. */
static bool take_policies(struct tracer *tracer, struct step step, const struct lfib *table)
{
    struct trace *trace = tracer->trace;
    if (tracer->request->policy && !trace->steps.count) {
        tracer->last_state[step.router->number] = 0; /* to come back unlabelled is no loop */
        policy_steps_start(&tracer->policies, step, table, tracer->request);
    } else {
        policy_steps_look_up(&tracer->policies, step, table);
    }
    for (size_t i = 0; i < tracer->policies.list.count; i++) {
        const struct policy_step *way = &tracer->policies.list.at[i];
        size_t first = trace->steps.count;
        if (way->entry)
            take_entry(tracer, way->step, table, way->entry);
        else
            add_step(tracer, way->step);
        for (struct step *taken = &trace->steps.at[first]; taken <= vec_last(&trace->steps);
             taken++)
            if (taken->interface)
                check_depth(tracer, taken, policy_step_merge(taken, &step.in));
    }
    return tracer->policies.list.count > 0;
}

/* Of several IGPs' entries for the destination, the one with the best distance. */
static const struct label_entry *ingress_entry(const struct lfib *table,
                                               const struct trace_request *request)
{
    const struct label_entry *best = NULL;
    for (size_t i = 0; i < table->entries.count; i++) {
        const struct label_entry *entry = &table->entries.at[i];
        if (entry->type <= ENTRY_MAPPING && entry->algorithm == request->algorithm &&
            prefix_equal(entry->prefix, request->prefix) &&
            (!best || (entry->instance && best->instance &&
                       entry->instance->distance < best->instance->distance)))
            best = entry;
    }
    return best;
}

/* Whether the packet has an LDP label on top, or is about to get one. */
static bool goes_by_ldp(struct tracer *tracer, const struct state *state, uint32_t *fec_id)
{
    const struct trace_request *request = tracer->request;
    if (state->is_routed)
        return lsdb_find_fec(tracer->tables->lsdb, request->prefix, request->algorithm, fec_id) &&
               ldp_is_imposed(&tracer->ldp.paths, state->router, *fec_id);
    *fec_id = ldp_label_fec_id(state->stack.labels[0]);
    return state->stack.depth && label_is_ldp(state->stack.labels[0]);
}

static void take_ldp(struct tracer *tracer, struct step step, const struct lfib *table,
                     uint32_t fec_id)
{
    struct trace_request same_prefix = {.prefix = table->lsdb->fecs.at[fec_id].prefix};
    struct ldp_lookup lookup = {step, fec_id, table, ingress_entry(table, &same_prefix),
                                &tracer->local_repair};
    ldp_steps_compute(&tracer->ldp, &tracer->trace->arena, &lookup);
    for (size_t i = 0; i < tracer->ldp.list.count; i++) {
        const struct ldp_step *way = &tracer->ldp.list.at[i];
        if (way->hop)
            take_hop_or_repair(tracer, way->step, way->entry, way->hop);
        else
            add_step(tracer, way->step);
    }
}

static void take_default_hop(struct tracer *tracer, struct step step, struct adjacency hop,
                             const char *cause)
{
    step.interface = hop.from->circuit->interface;
    step.neighbor = adjacency_neighbor(hop);
    step.kind = STEP_FORWARD;
    step.takes_default_route = true;
    step.note = note(tracer, "unlabelled, by the default route: %s", cause);
    if (local_repair_is_cut(&tracer->local_repair, hop))
        drop(tracer, step, "the next hop of the default route is down");
    else
        add_step(tracer, step);
}

/* The router has no label for the destination. */
static void take_default_route(struct tracer *tracer, struct step step, const struct lfib *table)
{
    const struct trace_request *request = tracer->request;
    struct no_label no_label =
        no_label_explain(&tracer->trace->arena, table, request->prefix, request->algorithm);
    adjacency_vec hops = {0};
    for (size_t i = 0; no_label.lacks_route && !hops.count && i < step.router->instances.count; i++)
        default_route_list_hops(table->lsdb->topology, &step.router->instances.at[i],
                                request->prefix.family, &hops);
    for (size_t i = 0; i < hops.count; i++)
        take_default_hop(tracer, step, hops.at[i], no_label.cause);
    if (!hops.count)
        drop(
            tracer, step,
            note(tracer, "no label for %s: %s", prefix_text(request->prefix).text, no_label.cause));
    vec_free(&hops);
}

static void expand(struct tracer *tracer, struct state state)
{
    bool is_ingress = state.is_routed;
    const struct lfib *table = tables_of(tracer->tables, state.router);
    struct step step = {.hop = state.hop, .router = state.router, .in = state.stack};
    uint32_t top = state.stack.labels[0], fec_id;
    bool is_null =
        state.stack.depth && (top == LABEL_IPV4_EXPLICIT_NULL || top == LABEL_IPV6_EXPLICIT_NULL);
    const struct label_entry *entry = is_ingress          ? ingress_entry(table, tracer->request)
                                      : state.stack.depth ? lfib_find_label(table, top)
                                                          : NULL;
    if (topology_has_failed(&tracer->local_repair.actual, state.router, NULL)) {
        drop(tracer, step, "the router has failed");
    } else if (take_policies(tracer, step, table)) {
        return;
    } else if (goes_by_ldp(tracer, &state, &fec_id)) {
        take_ldp(tracer, step, table, fec_id);
    } else if (entry) {
        take_entry(tracer, step, table, entry);
    } else if (is_ingress && !topology_owns(tracer->tables->lsdb->topology, state.router,
                                            tracer->request->prefix)) {
        take_default_route(tracer, step, table);
    } else if (state.stack.depth <= (size_t)is_null) {
        deliver(tracer, step, NULL);
    } else if (is_null) {
        step.kind = STEP_POP;
        step.out = popped(step.in);
        add_step(tracer, step);
    } else {
        drop(tracer, step, note(tracer, "no entry for label %u", top));
    }
}

static uint64_t saturating_add(uint64_t a, uint64_t b)
{
    return a + b < a ? UINT64_MAX : a + b;
}

struct visit {
    size_t state, steps_done;
};

/* Depth first, without recursion: a path can be as long as the network is large. */
static void count_paths(struct tracer *tracer)
{
    VEC(struct visit) path = {0};
    vec_push(&path, (struct visit){0, 0});
    while (path.count) {
        struct visit *visit = vec_last(&path);
        struct state *state = &tracer->states.at[visit->state];
        state->mark = visit->steps_done == state->step_count ? COUNTED : COUNTING;
        if (state->mark == COUNTED) {
            path.count--;
            continue;
        }
        struct step *step = &tracer->trace->steps.at[state->first_step + visit->steps_done];
        size_t next_number = tracer->next_states.at[state->first_step + visit->steps_done];
        const struct state *next = next_number == NO_STATE ? NULL : &tracer->states.at[next_number];
        if (next && next->mark == UNCOUNTED) {
            vec_push(&path, (struct visit){next_number, 0});
            continue;
        }
        bool goes_on = next && next->mark == COUNTED;
        step->closes_loop = next && !goes_on;
        if (step->closes_loop)
            step->note = "a loop: the packet has been there with this stack";
        state->arrived =
            saturating_add(state->arrived, goes_on ? next->arrived : step->kind == STEP_RECEIVE);
        state->failed =
            saturating_add(state->failed, goes_on ? next->failed : step->kind != STEP_RECEIVE);
        visit->steps_done++;
    }
    tracer->trace->arrived = tracer->states.at[0].arrived;
    tracer->trace->failed = tracer->states.at[0].failed;
    vec_free(&path);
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
    size_t router_count = tables->lsdb->topology->network->routers.count;
    struct tracer tracer = {trace,
                            tables,
                            request,
                            .last_state = xcalloc(router_count, sizeof(size_t)),
                            .ldp.paths.lsdb = tables->lsdb,
                            .policies.arena = &trace->arena};
    local_repair_init(&tracer.local_repair, tables->lsdb, request->unconverged);
    reach(&tracer, request->from, &request->stack, 0, !request->stack.depth);
    for (size_t i = 0; i < tracer.states.count; i++) {
        size_t first_step = trace->steps.count;
        expand(&tracer, tracer.states.at[i]);
        tracer.states.at[i].first_step = first_step;
        tracer.states.at[i].step_count = trace->steps.count - first_step;
    }
    count_paths(&tracer);
    vec_sort(&trace->steps, by_hop);
    vec_free(&tracer.states);
    policy_steps_free(&tracer.policies);
    vec_free(&tracer.next_states);
    free(tracer.last_state);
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
