#include "trace/graph.h"

#include <string.h>

static bool is_same_packet(const struct packet *a, const struct packet *b)
{
    return a->is_routed == b->is_routed && a->stack.depth == b->stack.depth &&
           memcmp(a->stack.labels, b->stack.labels, a->stack.depth * sizeof *a->stack.labels) == 0;
}

static size_t find_or_add(struct packet_graph *graph, struct packet packet)
{
    size_t *last = &graph->last_at[packet.router->number];
    packet.same_router = *last - 1;
    for (size_t i = packet.same_router; i != NO_PACKET; i = graph->packets.at[i].same_router)
        if (is_same_packet(&graph->packets.at[i], &packet))
            return i;
    vec_push(&graph->packets, packet);
    *last = graph->packets.count;
    return graph->packets.count - 1;
}

void packet_graph_init(struct packet_graph *graph, struct trace *trace, size_t router_count,
                       const struct trace_request *request)
{
    *graph = (struct packet_graph){trace, .last_at = xcalloc(router_count, sizeof(size_t))};
    find_or_add(graph,
                (struct packet){request->from, request->stack, .is_routed = !request->stack.depth});
    /* A policy's packet may come back to its headend unlabelled, and that is no loop. */
    if (request->policy)
        graph->last_at[request->from->number] = 0;
}

void packet_graph_add(struct packet_graph *graph, struct step step)
{
    struct packet next = {step.neighbor ? step.neighbor : step.router, step.out,
                          step.takes_default_route, .hop = step.hop + (step.neighbor != NULL)};
    size_t number = step.kind < STEP_RECEIVE ? find_or_add(graph, next) : NO_PACKET;
    vec_push(&graph->trace->steps, step);
    vec_push(&graph->leads_to, number);
}

/* The paths that go on from one packet. */
struct tally {
    bool is_begun;
    size_t steps_done;
    uint64_t arrived, failed;
};

static void add_paths(struct tally *tally, uint64_t arrived, uint64_t failed)
{
    tally->arrived = MIN(tally->arrived + arrived, MOST_PATHS_COUNTED + 1);
    tally->failed = MIN(tally->failed + failed, MOST_PATHS_COUNTED + 1);
    tally->steps_done++;
}

/* Returns the packet that must be counted first, or NO_PACKET once this one is. */
static size_t count_from(const struct packet_graph *graph, struct tally *tallies, size_t number)
{
    const struct packet *packet = &graph->packets.at[number];
    struct tally *tally = &tallies[number];
    tally->is_begun = true;
    while (tally->steps_done < packet->step_count) {
        struct step *step = &graph->trace->steps.at[packet->first_step + tally->steps_done];
        size_t next = graph->leads_to.at[packet->first_step + tally->steps_done];
        if (next == NO_PACKET) {
            add_paths(tally, step->kind == STEP_RECEIVE, step->kind != STEP_RECEIVE);
        } else if (!tallies[next].is_begun) {
            return next;
        } else if (tallies[next].steps_done == graph->packets.at[next].step_count) {
            add_paths(tally, tallies[next].arrived, tallies[next].failed);
        } else {
            step->closes_loop = true;
            step->note = "a loop: the packet has been there with this stack";
            add_paths(tally, 0, 1);
        }
    }
    return NO_PACKET;
}

/* Depth first, without recursion: a path can be as long as the network is large. */
void packet_graph_count_paths(const struct packet_graph *graph)
{
    struct tally *tallies = xcalloc(graph->packets.count, sizeof *tallies);
    VEC(size_t) path = {0};
    vec_push(&path, 0);
    while (path.count) {
        size_t next = count_from(graph, tallies, *vec_last(&path));
        if (next == NO_PACKET)
            path.count--;
        else
            vec_push(&path, next);
    }
    graph->trace->arrived = tallies[0].arrived;
    graph->trace->failed = tallies[0].failed;
    vec_free(&path);
    free(tallies);
}

void packet_graph_free(struct packet_graph *graph)
{
    vec_free(&graph->packets);
    vec_free(&graph->leads_to);
    free(graph->last_at);
}
