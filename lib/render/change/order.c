/* The order in which routers take a change. */
#include "render/change/change.h"

#include <stdio.h>

struct ordering {
    const struct change_writer *writer;
    struct map givers; /* the new state of the router that gives up a SID, by its value */
    bool *is_waiting;  /* by router number */
    const struct router **next;
};

struct value_key {
    char text[16];
};

static struct value_key key_of(const struct prefix_sid *sid)
{
    struct value_key key;
    snprintf(key.text, sizeof key.text, "%u", sid->value);
    return key;
}

static bool has_sid(const struct router *router, const struct prefix_sid *sid)
{
    for (size_t i = 0; i < router->connected_sids.count; i++)
        if (router->connected_sids.at[i].value == sid->value &&
            prefix_equal(router->connected_sids.at[i].prefix, sid->prefix))
            return true;
    return false;
}

static void note_given_up(struct ordering *ordering, const struct router *router)
{
    const struct router *before = network_find_router(ordering->writer->old.network, router->name);
    for (size_t i = 0; before && i < before->connected_sids.count; i++)
        if (!has_sid(router, &before->connected_sids.at[i]))
            *map_slot(&ordering->givers, NULL, key_of(&before->connected_sids.at[i]).text) =
                (void *)router;
}

/* Routers that swap SIDs have no safe order, and come as they are met. */
static void place(struct ordering *ordering, const struct router *router)
{
    if (!router || !ordering->is_waiting[router->number])
        return;
    ordering->is_waiting[router->number] = false;
    for (size_t i = 0; i < router->connected_sids.count; i++)
        place(ordering,
              map_find(&ordering->givers, NULL, key_of(&router->connected_sids.at[i]).text));
    *ordering->next++ = router;
}

void change_order_routers(const struct change_writer *writer, const struct router **routers,
                          size_t count)
{
    struct arena arena = {0};
    const struct router **given = arena_copy(&arena, routers, count, sizeof(const struct router *));
    struct ordering ordering = {
        writer, .is_waiting = arena_alloc(&arena, writer->new.network->routers.count, sizeof(bool)),
        .next = routers};
    for (size_t i = 0; i < count; i++) {
        ordering.is_waiting[given[i]->number] = true;
        note_given_up(&ordering, given[i]);
    }
    for (size_t i = 0; i < count; i++)
        place(&ordering, given[i]);
    map_free(&ordering.givers);
    arena_free(&arena);
}
