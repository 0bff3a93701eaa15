#include "model/network.h"

#include "base/text.h"

static void follow_routers(const struct network *network, struct findings *findings)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        if (finding->router && finding->router->number == ROUTER_DROPPED)
            continue;
        if (finding->router)
            finding->router = &network->routers.at[finding->router->number];
        for (size_t j = 0; j < finding->related.count; j++)
            finding->related.at[j].router =
                &network->routers.at[finding->related.at[j].router->number];
        findings->list.at[kept++] = finding;
    }
    findings->list.count = kept;
}

void network_take_routers(struct network *network, const router_list *routers,
                          struct findings *findings)
{
    array_init(&network->routers, &network->arena, routers->count);
    for (size_t i = 0; i < routers->count; i++) {
        struct router *router = array_add(&network->routers);
        routers->at[i]->number = i;
        *router = *routers->at[i];
        for (size_t j = 0; j < router->instances.count; j++) {
            router->instances.at[j].router = router;
            router->instances.at[j].number = network->instance_count++;
        }
    }
    follow_routers(network, findings);
}

static int name_against_router(const void *name, const void *router)
{
    return strcmp(name, ((const struct router *)router)->name);
}

const struct router *network_find_router(const struct network *network, const char *name)
{
    if (network->routers.count == 0)
        return NULL;
    return bsearch(name, network->routers.at, network->routers.count, sizeof *network->routers.at,
                   name_against_router);
}

const struct router *network_split_port(const struct network *network, const char *text,
                                        const char **interface)
{
    char *name = xstrdup(text);
    const struct router *router = NULL;
    for (char *colon = name; !router && (colon = strchr(colon, ':')); *colon++ = ':') {
        *colon = '\0';
        router = network_find_router(network, name);
        *interface = text + (colon - name) + 1;
    }
    free(name);
    return router;
}

const char *network_suggest_router(const struct network *network, const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < network->routers.count; i++)
        suggestion_offer(&suggestion, network->routers.at[i].name);
    return suggestion.best;
}

void network_free(struct network *network)
{
    arena_free(&network->arena);
    *network = (struct network){0};
}

void router_set_init(struct router_set *set, const struct network *network)
{
    *set = (struct router_set){.has = xcalloc(network->routers.count, sizeof *set->has)};
}

void router_set_clear(struct router_set *set)
{
    while (set->list.count)
        set->has[set->list.at[--set->list.count]->number] = false;
}

void router_set_free(struct router_set *set)
{
    vec_free(&set->list);
    free(set->has);
}
