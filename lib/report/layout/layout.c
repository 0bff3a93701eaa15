/* What follows either engine: each connected component is turned level, and scaled to its number
 * of nodes. The components are set in rows, the whole is fitted to the canvas, and nodes that would
 * hide each other are pushed apart. */
#include "report/layout/layout.h"

#include <math.h>
#include <string.h>

typedef ARRAY(node_array) component_array;

static int by_size(const void *left, const void *right)
{
    const node_array *a = left, *b = right;
    return a->count != b->count ? ORDER(b->count, a->count) : ORDER(a->at[0], b->at[0]);
}

/* The largest first. `all` receives every node. */
static component_array find_components(const struct neighbors *graph, node_array *all,
                                       struct arena *arena)
{
    component_array components;
    uint32_t *hops = arena_alloc(arena, graph->node_count, sizeof *hops);
    memset(hops, 0xff, graph->node_count * sizeof *hops);
    array_init(all, arena, graph->node_count);
    array_init(&components, arena, graph->node_count);
    for (size_t node = 0; node < graph->node_count; node++) {
        if (hops[node] != UNREACHED)
            continue;
        node_array *component = array_add(&components);
        *component = (node_array){all->at + all->count, 0};
        *array_add(component) = node;
        hops[node] = 0;
        neighbors_search(graph, component, hops);
        all->count += component->count;
    }
    vec_sort(&components, by_size);
    return components;
}

static void transform(node_array nodes, struct point *points, struct point scale,
                      struct point offset)
{
    for (size_t i = 0; i < nodes.count; i++) {
        struct point *point = &points[nodes.at[i]];
        *point = (struct point){point->x * scale.x + offset.x, point->y * scale.y + offset.y};
    }
}

/* Moves the nodes' bounding box to the origin, and returns its size. */
static struct point move_to_origin(node_array nodes, struct point *points)
{
    struct point low = points[nodes.at[0]], high = low;
    for (size_t i = 1; i < nodes.count; i++) {
        struct point point = points[nodes.at[i]];
        low = (struct point){MIN(low.x, point.x), MIN(low.y, point.y)};
        high = (struct point){MAX(high.x, point.x), MAX(high.y, point.y)};
    }
    transform(nodes, points, (struct point){1, 1}, (struct point){-low.x, -low.y});
    return (struct point){high.x - low.x, high.y - low.y};
}

static void rotate(node_array nodes, struct point *points, int degrees)
{
    double sine = sin(degrees * M_PI / 180), cosine = cos(degrees * M_PI / 180);
    for (size_t i = 0; i < nodes.count; i++) {
        struct point *point = &points[nodes.at[i]];
        *point = (struct point){point->x * cosine - point->y * sine,
                                point->x * sine + point->y * cosine};
    }
}

/* To the angle at which it is lowest: that lays a chain flat, and a grid square. */
static void turn_level(node_array nodes, struct point *points)
{
    double lowest = INFINITY;
    int best = 0;
    for (int degrees = 0; degrees < 180; degrees++) {
        double height = move_to_origin(nodes, points).y;
        best = height < lowest ? degrees : best;
        lowest = MIN(lowest, height);
        rotate(nodes, points, 1);
    }
    rotate(nodes, points, best - 180);
}

/* Gives each node about one unit of area. Returns the size, with a margin. */
static struct point normalise(node_array nodes, struct point *points)
{
    turn_level(nodes, points);
    struct point size = move_to_origin(nodes, points);
    double scale = size.x > 0 ? sqrt((double)nodes.count) / size.x : 0;
    transform(nodes, points, (struct point){scale, scale}, (struct point){0, 0});
    return (struct point){size.x * scale + 1, size.y * scale + 1};
}

static void set_in_rows(component_array components, double aspect, struct point *points,
                        struct arena *arena)
{
    struct point *sizes = arena_alloc(arena, components.count, sizeof *sizes), next = {0, 0};
    double area = 0, row_height = 0;
    for (size_t i = 0; i < components.count; i++) {
        sizes[i] = normalise(components.at[i], points);
        area += sizes[i].x * sizes[i].y;
    }
    double width = MAX(sqrt(area * aspect), sizes[0].x);
    for (size_t i = 0; i < components.count; i++) {
        if (next.x + sizes[i].x > width) {
            next = (struct point){0, next.y + row_height};
            row_height = 0;
        }
        transform(components.at[i], points, (struct point){1, 1}, next);
        next.x += sizes[i].x;
        row_height = MAX(row_height, sizes[i].y);
    }
}

/* A few nodes are not spread over the whole canvas, and a shape is stretched only so far. */
static void fit(node_array all, struct point canvas, struct point *points)
{
    const double most_stretch = 1.8, largest_unit = canvas.x / 3.5;
    struct point size = move_to_origin(all, points);
    double x = MIN(canvas.x / MAX(size.x, 1), largest_unit);
    double y = MIN(canvas.y / MAX(size.y, 1), largest_unit);
    struct point scale = {MIN(x, y * most_stretch), MIN(y, x * most_stretch)};
    transform(all, points, scale,
              (struct point){(canvas.x - size.x * scale.x) / 2, (canvas.y - size.y * scale.y) / 2});
}

/* Returns whether one was within the ellipse `room` around the other. */
static bool push_apart(struct point *a, struct point *b, struct point room)
{
    if (fabs(a->x - b->x) >= room.x || fabs(a->y - b->y) >= room.y)
        return false;
    /* The nudge parts two nodes in one spot. */
    double x = (a->x - b->x) / room.x + 1e-4, y = (a->y - b->y) / room.y + 1e-4;
    double distance = MAX(hypot(x, y), 1e-9), move = (1 - distance) / (2 * distance);
    if (distance > 0.99)
        return false;
    *a = (struct point){a->x + move * x * room.x, a->y + move * y * room.y};
    *b = (struct point){b->x - move * x * room.x, b->y - move * y * room.y};
    return true;
}

/* A node needs more room across than down, for its name. */
static void separate(size_t count, struct point canvas, struct point *points)
{
    enum { MOST_ROUNDS = 40 };
    double share = MIN(sqrt(canvas.x * canvas.y / (double)count), canvas.x / 8);
    struct point room = {0.7 * share, 0.45 * share};
    bool has_moved = true;
    for (int round = 0; has_moved && round < MOST_ROUNDS; round++) {
        has_moved = false;
        for (size_t i = 0; i < count; i++)
            for (size_t j = 0; j < i; j++)
                has_moved |= push_apart(&points[i], &points[j], room);
        for (size_t i = 0; i < count; i++)
            points[i] = (struct point){MIN(MAX(points[i].x, 0), canvas.x),
                                       MIN(MAX(points[i].y, 0), canvas.y)};
    }
}

enum layout_engine layout_compute(const struct neighbors *graph, struct point canvas,
                                  bool may_ask_graphviz, struct point *points)
{
    if (!graph->node_count)
        return LAYOUT_BUILT_IN;
    struct arena arena = {0};
    node_array all;
    component_array components = find_components(graph, &all, &arena);
    bool has_edges = components.count < graph->node_count;
    enum layout_engine engine =
        may_ask_graphviz && has_edges ? graphviz_place(graph, points) : LAYOUT_BUILT_IN;
    for (size_t i = 0; engine != LAYOUT_GRAPHVIZ && i < components.count; i++)
        stress_place(graph, components.at[i], points);
    set_in_rows(components, canvas.x / canvas.y, points, &arena);
    fit(all, canvas, points);
    separate(graph->node_count, canvas, points);
    arena_free(&arena);
    return engine;
}
