#include "forward/walk.h"

enum mark { UNSTEPPED, STEPPED, ON_PATH, DONE };

/* A node on the path that is being followed, and the next of its steps. */
struct walk_frame {
    struct walk_node *node;
    uint32_t step;
};

struct walk_link {
    struct walk_node *node;
    struct walk_link *next;
};

void walk_init(struct walk *walk, struct tables *tables, const struct flow *flow,
               struct journal *journal, struct arena *notes)
{
    *walk = (struct walk){.journal = journal};
    walk->by_router = arena_alloc(journal_arena(journal), tables->router_count, sizeof(void *));
    forwarder_init(&walk->forwarder, tables, flow, notes);
}

void walk_free(struct walk *walk)
{
    forwarder_free(&walk->forwarder);
    vec_free(&walk->nodes);
    vec_free(&walk->path);
    vec_free(&walk->affected);
}

static bool has_stack(const struct walk_node *node, const struct stack *stack)
{
    for (size_t i = 0; node->depth == stack->depth && i < stack->depth; i++)
        if (node->labels[i] != stack->labels[i])
            return false;
    return node->depth == stack->depth;
}

static struct walk_node *find_node(struct walk *walk, const struct router *router,
                                   enum packet_kind kind, const struct stack *stack, uint32_t hop)
{
    struct arena *arena = journal_arena(walk->journal);
    struct walk_node **first = &walk->by_router[router->number], *node = *first;
    while (node && !(node->kind == kind && has_stack(node, stack)))
        node = node->same_router;
    if (node)
        return node;
    node = arena_alloc(arena, 1, sizeof *node);
    node->router = router;
    node->number = (uint32_t)walk->nodes.count;
    node->labels = arena_copy(arena, stack->labels, stack->depth, sizeof *stack->labels);
    node->depth = (uint32_t)stack->depth;
    node->hop = hop;
    node->kind = kind;
    node->state.is_after_failure = walk->changed != NULL;
    node->same_router = *first;
    JOURNAL_SET(walk->journal, *first, node);
    JOURNAL_PUSH(walk->journal, &walk->nodes, node);
    return node;
}

struct walk_node *walk_start(struct walk *walk, const struct router *from)
{
    struct packet packet = flow_packet(walk->forwarder.flow, from);
    return find_node(walk, from, packet.kind, &packet.stack, 0);
}

struct walk_node *walk_node_after(struct walk *walk, const struct walk_node *node,
                                  const struct step *step)
{
    return find_node(walk, step->neighbor ? step->neighbor : node->router, step->out_kind,
                     &step->out, node->hop + (step->neighbor != NULL));
}

struct packet walk_node_packet(const struct walk_node *node)
{
    struct packet packet;
    packet.router = node->router;
    packet.kind = node->kind;
    packet.hop = node->hop;
    packet.stack.depth = node->depth;
    for (size_t i = 0; i < node->depth; i++)
        packet.stack.labels[i] = node->labels[i];
    return packet;
}

/* Comes before a node from before the failure is changed. Its steps hold if its router's table
 * does. */
static void renew(struct walk *walk, struct walk_node *node)
{
    struct node_state *state = &node->state;
    if (!walk->changed || state->is_after_failure)
        return;
    journal_save(walk->journal, state, sizeof *state);
    state->is_after_failure = true;
    state->mark = walk->changed->has[node->router->number] ? UNSTEPPED : MIN(state->mark, STEPPED);
}

void walk_step(struct walk *walk, struct walk_node *node)
{
    struct forwarder *forwarder = &walk->forwarder;
    struct node_state *state = &node->state;
    struct arena *arena = journal_arena(walk->journal);
    renew(walk, node);
    if (state->mark != UNSTEPPED)
        return;
    struct packet packet = walk_node_packet(node);
    forward(forwarder, &packet);
    *state = (struct node_state){arena_alloc(arena, forwarder->steps.count, sizeof(void *)),
                                 .mark = STEPPED, .is_after_failure = state->is_after_failure,
                                 .is_affected = state->is_affected};
    FOR_EACH_IN(struct step, step, forwarder->steps) {
        enum walk_result result = step->kind == STEP_DROP      ? WALK_DROPS
                                  : step->kind == STEP_UNKNOWN ? WALK_IS_UNKNOWN
                                                               : WALK_ARRIVES;
        state->next[state->step_count++] =
            step_ends_path(step) ? NULL : walk_node_after(walk, node, step);
        state->receive_count += step->kind == STEP_RECEIVE;
        state->own_result = (uint8_t)MAX(state->own_result, result);
    }
    if (forwarder->notes)
        node->steps =
            arena_copy(arena, forwarder->steps.at, state->step_count, sizeof *node->steps);
}

/* A node cannot lead to one as high as itself, so the low ones are as before the failure. */
static bool is_done(const struct walk *walk, const struct walk_node *node)
{
    if (!walk->changed || node->state.is_after_failure)
        return node->state.mark == DONE;
    return node->is_watched && node->height <= walk->lowest_changed &&
           !walk->changed->has[node->router->number];
}

static void enter(struct walk *walk, struct walk_node *node)
{
    struct node_state *state = &node->state;
    walk_step(walk, node);
    state->mark = ON_PATH;
    state->result = state->own_result;
    state->arrived = state->receive_count;
    state->failed = 0;
    for (size_t i = 0; i < state->step_count; i++)
        state->failed += !state->next[i];
    state->failed -= state->receive_count;
    vec_push(&walk->path, (struct walk_frame){node, 0});
}

static void add_paths(struct node_state *state, enum walk_result result, uint64_t arrived,
                      uint64_t failed)
{
    state->result = (uint8_t)MAX(state->result, result);
    state->arrived = MIN(state->arrived + arrived, MOST_PATHS_COUNTED + 1);
    state->failed = MIN(state->failed + failed, MOST_PATHS_COUNTED + 1);
}

/* Returns the node that must be walked first, or NULL once this one is done. */
static struct walk_node *advance(struct walk *walk, struct walk_frame *frame)
{
    struct walk_node *node = frame->node;
    for (; frame->step < node->state.step_count; frame->step++) {
        struct walk_node *next = node->state.next[frame->step];
        if (!next)
            continue;
        if (is_done(walk, next)) {
            add_paths(&node->state, next->state.result, next->state.arrived, next->state.failed);
            if (!walk->changed)
                node->height = MAX(node->height, next->height + 1);
        } else if (next->state.mark == ON_PATH) {
            add_paths(&node->state, WALK_LOOPS, 0, 1);
            if (node->steps)
                node->steps[frame->step].closes_loop = true;
        } else {
            return next;
        }
    }
    node->state.mark = DONE;
    return NULL;
}

/* Depth first, without recursion: a path can be as long as the network is large. */
enum walk_result walk_result_of(struct walk *walk, struct walk_node *node)
{
    if (!is_done(walk, node))
        enter(walk, node);
    while (walk->path.count) {
        struct walk_node *next = advance(walk, vec_last(&walk->path));
        if (next)
            enter(walk, next);
        else
            walk->path.count--;
    }
    return node->state.result;
}

bool walk_node_arrives(const struct walk_node *node)
{
    return node->state.mark == DONE && node->state.result == WALK_ARRIVES;
}

static void add_source(struct walk *walk, struct walk_node *node, struct walk_node *source)
{
    node->sources =
        arena_copy(journal_arena(walk->journal), &(struct walk_link){source, node->sources}, 1,
                   sizeof *node->sources);
}

void walk_add_possible_step(struct walk *walk, struct walk_node *from, struct walk_node *to)
{
    from->has_possible_steps = true;
    add_source(walk, to, from);
}

void walk_watch(struct walk *walk, bool *is_watched)
{
    for (size_t i = 0; i < walk->nodes.count; i++) {
        struct walk_node *node = walk->nodes.at[i];
        node->result_before = node->state.result;
        node->is_watched = node->state.mark == DONE && !walk_result_is_loss(node->state.result);
        is_watched[node->router->number] |= node->is_watched && !node->has_possible_steps;
        for (size_t j = 0; node->is_watched && j < node->state.step_count; j++)
            if (node->state.next[j])
                add_source(walk, node->state.next[j], node);
    }
}

static bool steps_otherwise(struct walk *walk, struct walk_node *node)
{
    struct node_state before = node->state;
    walk_step(walk, node);
    for (size_t i = 0; node->state.step_count == before.step_count && i < before.step_count; i++)
        if (node->state.next[i] != before.next[i])
            return true;
    return node->state.step_count != before.step_count ||
           node->state.own_result != before.own_result;
}

static void add_affected(struct walk *walk, struct walk_node *node)
{
    renew(walk, node);
    if (!node->state.is_affected)
        vec_push(&walk->affected, node);
    node->state.is_affected = true;
}

void walk_reconverge(struct walk *walk, const struct router_set *changed, bool takes_possible_steps)
{
    JOURNAL_SET(walk->journal, walk->changed, changed);
    walk->lowest_changed = UINT32_MAX;
    walk->affected.count = 0;
    for (size_t i = 0; i < changed->list.count; i++) {
        for (struct walk_node *node = walk->by_router[changed->list.at[i]->number]; node;
             node = node->same_router) {
            bool can_wait = takes_possible_steps && node->has_possible_steps;
            if (!node->is_watched || (!can_wait && !steps_otherwise(walk, node)))
                continue;
            if (!can_wait)
                add_affected(walk, node);
            walk->lowest_changed = MIN(walk->lowest_changed, node->height);
        }
    }
    for (size_t i = 0; i < walk->affected.count; i++) {
        struct walk_node *node = walk->affected.at[i];
        if (walk_result_of(walk, node) != node->result_before)
            for (const struct walk_link *source = node->sources; source; source = source->next)
                add_affected(walk, source->node);
    }
}
