/* The built-in layout: each two nodes should lie as far apart as they are hops apart. It takes the
 * pairs in a shuffled order, and moves each towards that distance, by less in every round
 * (stochastic gradient descent on the layout's stress). Near pairs count most. */
#include "report/layout/layout.h"

#include <math.h>

enum { ROUNDS = 30 };
static const double LAST_STEP = 0.05;

/* Between 0 and 1, from a linear congruential generator. */
static double next_random(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*state >> 32) / 0x1p32;
}

static void shuffle(node_array *order, uint64_t *random)
{
    for (size_t left = order->count; left > 1; left--) {
        size_t chosen = (size_t)(next_random(random) * (double)left), last = order->at[left - 1];
        order->at[left - 1] = order->at[chosen];
        order->at[chosen] = last;
    }
}

/* Fills a square matrix, by position in the component. Returns its greatest value. */
static uint32_t measure_hops(const struct neighbors *graph, node_array component, uint32_t *matrix,
                             struct arena *arena)
{
    uint32_t *hops = arena_alloc(arena, graph->node_count, sizeof *hops), most = 1;
    node_array queue;
    array_init(&queue, arena, component.count);
    for (size_t i = 0; i < component.count; i++) {
        for (size_t j = 0; j < component.count; j++)
            hops[component.at[j]] = i == j ? 0 : UNREACHED;
        queue.count = 0;
        *array_add(&queue) = component.at[i];
        neighbors_search(graph, &queue, hops);
        for (size_t j = 0; j < component.count; j++)
            matrix[i * component.count + j] = hops[component.at[j]];
        most = MAX(most, hops[*vec_last(&queue)]);
    }
    return most;
}

static void relax(struct point *a, struct point *b, double hops, double step)
{
    double x = a->x - b->x, y = a->y - b->y, distance = sqrt(x * x + y * y) + 1e-9;
    double move = MIN(step / (hops * hops), 1) * (distance - hops) / (2 * distance);
    *a = (struct point){a->x - move * x, a->y - move * y};
    *b = (struct point){b->x + move * x, b->y + move * y};
}

void stress_place(const struct neighbors *graph, node_array component, struct point *points)
{
    struct arena arena = {0};
    size_t count = component.count;
    uint32_t *matrix = arena_alloc(&arena, count * count, sizeof *matrix);
    double diameter = measure_hops(graph, component, matrix, &arena), step = diameter * diameter;
    double decay = pow(LAST_STEP / step, 1.0 / (ROUNDS - 1));
    uint64_t random = 1;
    node_array order;
    array_init(&order, &arena, count);
    for (size_t i = 0; i < count; i++) {
        *array_add(&order) = i;
        points[component.at[i]].x = next_random(&random);
        points[component.at[i]].y = next_random(&random);
    }
    for (int round = 0; round < ROUNDS; round++) {
        shuffle(&order, &random);
        for (const size_t *a = order.at; a < vec_end(&order); a++)
            for (const size_t *b = order.at; b < a; b++)
                relax(&points[component.at[*a]], &points[component.at[*b]], matrix[*a * count + *b],
                      step);
        step *= decay;
    }
    arena_free(&arena);
}
