/* A repair is a list that ends in the target's Q-space, and then the target's label. The best end
 * has the fewest labels in all, and then is the nearest. It is looked for in three rounds, each
 * dearer and rarer than the one before:
 *
 *   1. a first hop, with an empty list: a loop-free alternate
 *   2. a router that one label reaches, as a rule a PQ node
 *   3. any router, once all lists on the way to the target are known
 *
 * Where paths are long, those lists are found first, and round 2 is left out. */
#include "protect/ti_lfa.h"

/* A router of the Q-space, as the end of a list. */
struct list_end {
    const struct q_router *router; /* NULL if none has been found */
    uint32_t labels;               /* with the target's */
    struct tree_place place;
};

void ti_lfa_start(struct ti_lfa *search, struct protected_resource *resource)
{
    repair_lists_start(&search->lists, resource);
}

static struct list_end end_at(const struct ti_lfa *search, const struct q_router *router,
                              uint32_t depth)
{
    return (struct list_end){router,
                             depth + (router->expects == OUT_LABEL_SWAP),
                             {search->lists.tree.distances[router->vertex], router->vertex}};
}

static bool is_better(struct list_end end, struct list_end than)
{
    if (end.labels > STACK_MAX_DEPTH || !than.router)
        return end.labels <= STACK_MAX_DEPTH;
    return end.labels != than.labels ? end.labels < than.labels
                                     : tree_place_compare(&end.place, &than.place) < 0;
}

/* The best of the routers whose lists have been found, and have at most `longest` labels. */
static struct list_end best_known_end(const struct ti_lfa *search, uint32_t longest)
{
    struct list_end best = {0};
    for (size_t i = 0; i < search->of_target.routers.count; i++) {
        const struct q_router *router = &search->of_target.routers.at[i];
        const struct repair_list *list = &search->lists.to.at[router->vertex];
        if (list->state == LIST_FOUND && list->depth <= longest && q_router_is_safe(router) &&
            is_better(end_at(search, router, list->depth), best))
            best = end_at(search, router, list->depth);
    }
    return best;
}

/* The best of the routers that one label reaches, if no longer list can beat it. One of two labels
 * might, if it ends on a nearer owner that needs no label of its own. */
static struct list_end best_one_label_end(struct ti_lfa *search)
{
    const struct q_space *space = &search->of_target;
    struct list_end best = {0};
    /* The nearest were found last, and leave the fewest others to try. */
    for (size_t i = space->routers.count; i-- > 0;) {
        const struct q_router *router = &space->routers.at[i];
        if (search->lists.has_long_paths)
            return (struct list_end){0};
        if (is_better(end_at(search, router, 1), best) && q_router_is_safe(router) &&
            repair_lists_try_one_label(&search->lists, router->vertex))
            best = end_at(search, router, 1);
    }
    for (size_t i = 0; best.router && i < space->routers.count; i++)
        if (is_better(end_at(search, &space->routers.at[i], 2), best))
            return (struct list_end){0};
    return best;
}

static struct list_end best_end(struct ti_lfa *search)
{
    const struct q_space *space = &search->of_target;
    struct list_end end = best_known_end(search, 0);
    if (!end.router)
        end = best_one_label_end(search);
    if (end.router)
        return end;
    for (size_t i = 0; i < space->routers.count; i++)
        repair_lists_want(&search->lists, space->routers.at[i].vertex);
    repair_lists_solve(&search->lists);
    return best_known_end(search, STACK_MAX_DEPTH);
}

static void solve_advertisers(struct repair_lists *lists, const struct repair_target *target)
{
    advert_array adverts = target_adverts(target);
    for (size_t i = 0; i < adverts.count; i++)
        if (lists->tree.distances[adverts.at[i].vertex] != UNREACHABLE)
            repair_lists_want(lists, adverts.at[i].vertex);
    repair_lists_solve(lists);
}

bool ti_lfa_to_target(struct ti_lfa *search, const struct repair_target *target,
                      struct backup *backup)
{
    if (search->lists.has_long_paths)
        solve_advertisers(&search->lists, target);
    q_space_find(&search->of_target, search->lists.resource, &search->lists.tree, target);
    repair_lists_note_walk(&search->lists, &search->of_target);
    const struct q_router *end = best_end(search).router;
    if (!end)
        return false;
    repair_lists_write(&search->lists, end->vertex, backup);
    /* RFC 9855, 7.1: the label comes from the SRGB of the router where the list ends. */
    if (end->expects == OUT_LABEL_SWAP)
        backup->stack.labels[backup->stack.depth++] =
            target_out_label(target, search->lists.resource,
                             target->scope->area_instances.at[end->vertex])
                .label;
    return true;
}

bool ti_lfa_to_router(struct ti_lfa *search, const struct area_instance *area_instance,
                      struct backup *backup)
{
    struct repair_lists *lists = &search->lists;
    if (lists->tree.distances[area_instance->vertex] == UNREACHABLE)
        return false;
    repair_lists_want(lists, area_instance->vertex);
    repair_lists_solve(lists);
    if (lists->to.at[area_instance->vertex].state != LIST_FOUND)
        return false;
    repair_lists_write(lists, area_instance->vertex, backup);
    return true;
}

void ti_lfa_free(struct ti_lfa *search)
{
    repair_lists_free(&search->lists);
    q_space_free(&search->of_target);
}
