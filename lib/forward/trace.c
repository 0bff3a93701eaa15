#include "forward/trace.h"

static int by_hop(const void *left, const void *right)
{
    const struct trace_step *first = left, *second = right;
    const struct packet *a = &first->in, *b = &second->in;
    if (a->hop != b->hop || a->router != b->router)
        return a->hop != b->hop ? ORDER(a->hop, b->hop) : ORDER(a->router, b->router);
    if (a->stack.depth != b->stack.depth)
        return ORDER(b->stack.depth, a->stack.depth);
    int order = memcmp(a->stack.labels, b->stack.labels, a->stack.depth * sizeof *a->stack.labels);
    order = order ? order
                  : ORDER((uintptr_t)first->step->interface, (uintptr_t)second->step->interface);
    return order ? order
                 : ORDER((uintptr_t)first->step->neighbor, (uintptr_t)second->step->neighbor);
}

static void add_steps(struct trace *trace, const struct walk_node *node)
{
    for (struct step *step = node->steps; step < node->steps + node->state.step_count; step++) {
        if (step->closes_loop)
            step->note = "a loop: the packet has been there with this stack";
        if (step->labels_over_msd)
            trace->exceeds_msd = node->router;
        vec_push(&trace->steps, (struct trace_step){walk_node_packet(node), step});
    }
}

void trace_run(struct trace *trace, struct tables *tables, const struct router *from,
               const struct flow *flow, struct progress progress)
{
    struct walk walk;
    walk_init(&walk, tables, flow, &trace->journal, journal_arena(&trace->journal));
    struct walk_node *start = walk_start(&walk, from);
    /* Breadth first, so that each node is found by its shortest way. */
    for (size_t i = 0; i < walk.nodes.count; i++) {
        walk_step(&walk, walk.nodes.at[i]);
        progress_report(progress, i + 1, walk.nodes.count);
    }
    walk_result_of(&walk, start);
    trace->arrived = start->state.arrived;
    trace->failed = start->state.failed;
    for (size_t i = 0; i < walk.nodes.count; i++)
        add_steps(trace, walk.nodes.at[i]);
    vec_sort(&trace->steps, by_hop);
    walk_free(&walk);
}

void trace_free(struct trace *trace)
{
    vec_free(&trace->steps);
    journal_free(&trace->journal);
}
