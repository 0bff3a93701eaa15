/* The order of the steps, and the routers' names. */
#include "read/live/live.h"

#include "base/text.h"

const char *originator_name(const struct originator *originator)
{
    return originator->router     ? originator->router->name
           : originator->lsp_name ? originator->lsp_name
                                  : originator->id;
}

/* Its host name, unless another router of its IGP has that too. */
static const char *own_name(const struct live *live, const struct originator *originator)
{
    const char *name = originator->host_name ? originator->host_name : originator->lsp_name;
    const originator_vec *namesakes = name ? live_namesakes(live, originator->igp, name) : NULL;
    for (size_t i = 0; namesakes && i < namesakes->count; i++) {
        const struct originator *other = namesakes->at[i];
        if (other != originator && other->lsps.count &&
            (!other->host_name || text_equal(other->host_name, name)))
            return NULL;
    }
    return name;
}

static bool runs_in(const struct live_router *router, const struct live_igp *igp)
{
    for (const struct originator *known = router->originators; known; known = known->next)
        if (known->igp == igp)
            return true;
    return false;
}

static void join_router(struct originator *originator, struct live_router *router)
{
    struct originator **last = &router->originators;
    while (*last)
        last = &(*last)->next;
    *last = originator;
    originator->router = router;
}

static void give_name(struct live *live, struct map *routers, struct originator *originator,
                      const char *name)
{
    struct live_router *router = map_find(routers, NULL, name);
    while (router && runs_in(router, originator->igp)) {
        name = arena_printf(live->dump->arena, "%s#%zu", name, originator->number + 1);
        router = map_find(routers, NULL, name);
    }
    if (!router) {
        router = *map_slot(routers, NULL, name) = arena_alloc(live->dump->arena, 1, sizeof *router);
        router->name = name;
        vec_push(&live->routers, router);
    }
    join_router(originator, router);
    const char *const ids[] = {originator->id, originator->router_id};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (ids[i])
            *map_slot(routers, live, ids[i]) = router;
}

/* One that has no name in this IGP may have one in another, under the same ID. */
static void name_by_id(struct live *live, struct map *routers, struct originator *originator)
{
    const char *id =
        originator->id && !originator->is_id_guessed ? originator->id : originator->router_id;
    const struct live_router *known = id ? map_find(routers, live, id) : NULL;
    give_name(live, routers, originator,
              known && !runs_in(known, originator->igp) ? known->name
              : id                                      ? id
                                                        : originator->lsp_name);
}

void live_name_routers(struct live *live)
{
    struct map routers = {0};
    for (size_t i = 0; i < live->originators.count; i++) {
        struct originator *originator = live->originators.at[i];
        const char *name = originator->lsps.count ? own_name(live, originator) : NULL;
        if (name)
            give_name(live, &routers, originator, name);
    }
    for (size_t i = 0; i < live->originators.count; i++)
        if (live->originators.at[i]->lsps.count && !live->originators.at[i]->router)
            name_by_id(live, &routers, live->originators.at[i]);
    map_free(&routers);
}

struct steps {
    const struct live *live;
    void (*step)(const struct live *live, struct originator *originator);
};

static void take_step(void *context, struct dump *own, size_t number)
{
    const struct steps *steps = context;
    (void)own;
    steps->step(steps->live, steps->live->originators.at[number]);
}

void live_for_each_originator(struct live *live,
                              void (*step)(const struct live *live, struct originator *originator))
{
    dump_for_each(live->dump, live->originators.count, take_step, &(struct steps){live, step});
}

void live_settle(struct live *live)
{
    live_tidy_records(live);
    live_find_originators(live);
    live_mark_readvertised(live);
    live_list_subnets(live);
    live_infer_system_ids(live);
    live_resolve_neighbors(live);
    live_join_lans(live);
    live_name_routers(live);
    live_form_ends(live);
    live_pair_ends(live);
    live_find_gaps(live);
}

void live_free(struct live *live)
{
    for (size_t i = 0; i < live->originators.count; i++) {
        struct originator *originator = live->originators.at[i];
        vec_free(&originator->lsps);
        vec_free(&originator->listings);
        vec_free(&originator->ends);
        vec_free(&originator->subnets);
    }
    for (size_t i = 0; i < live->lans.count; i++) {
        vec_free(&live->lans.at[i]->lsps);
        vec_free(&live->lans.at[i]->members);
    }
    for (size_t i = 0; i < live->igps.count; i++)
        vec_free(&live->igps.at[i]->originators);
    vec_free(&live->igps);
    vec_free(&live->originators);
    vec_free(&live->lans);
    vec_free(&live->routers);
    vec_free(&live->subnets);
    map_free(&live->by_id);
    map_free(&live->by_name);
    map_free(&live->lans_by_key);
}
