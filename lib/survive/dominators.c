/* The Semi-NCA algorithm of Georgiadis and Tarjan. A depth-first search ranks the vertices, against
 * the direction of the edges. Rank 0 is the destination itself, which every owner leads to. */
#include "survive/dominators.h"

#define UNRANKED UINT32_MAX

/* All but the first two are ranks. */
struct ranked_vertex {
    uint32_t vertex, next_edge;
    uint32_t dominator; /* at first, its parent in the search */
    uint32_t semidominator;
    uint32_t ancestor, least; /* a shortcut up the tree, and the least semidominator on the way */
};

static void rank(struct dominators *dominators, const struct dag *dag, uint32_t vertex,
                 uint32_t parent)
{
    uint32_t own = dominators->ranks.at[vertex] = (uint32_t)dominators->tree.count;
    vec_push(&dominators->tree, (struct ranked_vertex){vertex, dag->scope->first_edge[vertex],
                                                       parent, own, parent, own});
}

static void search_from(struct dominators *dominators, const struct dag *dag, uint32_t owner)
{
    rank(dominators, dag, owner, 0);
    for (uint32_t at = dominators->ranks.at[owner]; at;) {
        struct ranked_vertex *own = &dominators->tree.at[at];
        if (own->next_edge == dag->scope->first_edge[own->vertex + 1]) {
            at = own->dominator;
            continue;
        }
        uint32_t edge = own->next_edge++, far = dag->edges[edge].to;
        if (dominators->ranks.at[far] == UNRANKED &&
            dag_distance_back(dag, own->vertex, edge) != UNREACHABLE) {
            rank(dominators, dag, far, at);
            at = dominators->ranks.at[far];
        }
    }
}

/* The least semidominator from `from` up to the last vertex that ranks above `limit`. */
static uint32_t least_above(struct dominators *dominators, uint32_t from, uint32_t limit)
{
    struct ranked_vertex *tree = dominators->tree.at;
    for (uint32_t at = from; tree[at].ancestor > limit; at = tree[at].ancestor)
        vec_push(&dominators->stack, at);
    while (dominators->stack.count) {
        struct ranked_vertex *own = &tree[dominators->stack.at[--dominators->stack.count]];
        own->least = MIN(own->least, tree[own->ancestor].least);
        own->ancestor = tree[own->ancestor].ancestor;
    }
    return tree[from].least;
}

static void find_semidominator(struct dominators *dominators, const struct dag *dag, uint32_t at)
{
    struct ranked_vertex *own = &dominators->tree.at[at];
    const uint32_t *first_edge = dag->scope->first_edge;
    uint32_t best = dag->vertices.at[own->vertex].own_metric == UNREACHABLE ? at : 0;
    for (uint32_t i = first_edge[own->vertex]; best && i < first_edge[own->vertex + 1]; i++) {
        if (dag_distance_out(dag, i) == UNREACHABLE)
            continue;
        uint32_t least = least_above(dominators, dominators->ranks.at[dag->edges[i].to], at);
        best = MIN(best, least);
    }
    own->semidominator = own->least = best;
}

void dominators_compute(struct dominators *dominators, const struct dag *dag)
{
    uint32_t count = dag->scope->vertex_count;
    dominators->of.count = dominators->ranks.count = dominators->tree.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        vec_push(&dominators->of, NO_VERTEX);
        vec_push(&dominators->ranks, UNRANKED);
    }
    vec_push(&dominators->tree, (struct ranked_vertex){.vertex = NO_VERTEX});
    for (uint32_t i = 0; i < count; i++)
        if (dag->vertices.at[i].own_metric != UNREACHABLE && dominators->ranks.at[i] == UNRANKED)
            search_from(dominators, dag, i);
    struct ranked_vertex *tree = dominators->tree.at;
    for (uint32_t at = (uint32_t)dominators->tree.count - 1; at; at--)
        find_semidominator(dominators, dag, at);
    for (uint32_t at = 1; at < dominators->tree.count; at++) {
        while (tree[at].dominator > tree[at].semidominator)
            tree[at].dominator = tree[tree[at].dominator].dominator;
        dominators->of.at[tree[at].vertex] = tree[tree[at].dominator].vertex;
    }
}

void dominators_free(struct dominators *dominators)
{
    vec_free(&dominators->of);
    vec_free(&dominators->ranks);
    vec_free(&dominators->stack);
    vec_free(&dominators->tree);
}
