#include "model/network.h"

#include "base/text.h"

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
