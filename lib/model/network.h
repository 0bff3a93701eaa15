/* All the routers of one SR domain. A zeroed struct is an empty network. */
#ifndef SRKIT_MODEL_NETWORK_H
#define SRKIT_MODEL_NETWORK_H

#include "model/finding.h"

struct port {
    const struct router *router;
    const struct interface *interface;
};

/* A line of the links file. It replaces whatever the subnets say about its ports. */
struct declared_link {
    ARRAY(struct port) ports;
    ARRAY(uint32_t) srlgs;
    bool is_named; /* by its interfaces, and not in the links file */
};

struct network {
    struct arena arena;
    ARRAY(struct router) routers; /* sorted by name */
    size_t instance_count;
    ARRAY(struct declared_link) declared_links;
};

typedef VEC(struct router *) router_list;
/* The number of a router that was read, but is no part of the network. */
#define ROUTER_DROPPED SIZE_MAX

/* Copies the routers, which are sorted by name, into an empty network and numbers them. Their
 * findings follow them, and those of dropped routers go. */
void network_take_routers(struct network *network, const router_list *routers,
                          struct findings *findings);
/* Adds a declared link for each name that interfaces give theirs. The links file goes first. */
void network_declare_named_links(struct network *network);
const struct router *network_find_router(const struct network *network, const char *name);
/* Reads "ROUTER:INTERFACE". Both names may hold colons: the first colon that ends a router's name
 * divides them. NULL if there is none. */
const struct router *network_split_port(const struct network *network, const char *text,
                                        const char **interface);
/* The name of the router that `typed` is a misspelling of, or NULL. */
const char *network_suggest_router(const struct network *network, const char *typed);
void network_free(struct network *network);

/* Routers in the order in which they were added, each once. */
struct router_set {
    VEC(const struct router *) list;
    bool *has; /* by router number */
};

void router_set_init(struct router_set *set, const struct network *network);
void router_set_clear(struct router_set *set);
void router_set_free(struct router_set *set);

static inline void router_set_add(struct router_set *set, const struct router *router)
{
    if (!set->has[router->number])
        vec_push(&set->list, router);
    set->has[router->number] = true;
}

#endif
