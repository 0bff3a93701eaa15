/* Turns the names that interfaces give their links into declared links. */
#include "base/map.h"
#include "base/text.h"
#include "model/network.h"

/* The start of the name is at hand, or sorting would spend its time waiting for memory. */
struct named_port {
    char start[16];
    struct port port;
};

typedef VEC(struct named_port) port_vec;

static int compare_names(const struct named_port *a, const struct named_port *b)
{
    int order = memcmp(a->start, b->start, sizeof a->start);
    return order || !a->start[sizeof a->start - 1]
               ? order
               : strcmp(a->port.interface->link, b->port.interface->link);
}

static int by_link(const void *left, const void *right)
{
    const struct named_port *a = left, *b = right;
    int order = compare_names(a, b);
    order = order ? order : ORDER(a->port.router, b->port.router);
    return order ? order : ORDER(a->port.interface, b->port.interface);
}

static void add_port(port_vec *ports, const struct router *router,
                     const struct interface *interface)
{
    struct named_port named = {.port = {router, interface}};
    memcpy(named.start, interface->link, strnlen(interface->link, sizeof named.start));
    vec_push(ports, named);
}

static port_vec list_undeclared(const struct network *network)
{
    struct map declared = {0};
    port_vec ports = {0};
    for (size_t i = 0; i < network->declared_links.count; i++) {
        struct declared_link *link = &network->declared_links.at[i];
        for (size_t j = 0; j < link->ports.count; j++)
            *map_slot(&declared, link->ports.at[j].interface, "") = link;
    }
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        for (size_t j = 0; j < router->interfaces.count; j++)
            if (router->interfaces.at[j].link &&
                !map_find(&declared, &router->interfaces.at[j], ""))
                add_port(&ports, router, &router->interfaces.at[j]);
    }
    map_free(&declared);
    return ports;
}

void network_declare_named_links(struct network *network)
{
    port_vec ports = list_undeclared(network);
    VEC(struct declared_link) links = {0};
    for (size_t i = 0; i < network->declared_links.count; i++)
        vec_push(&links, network->declared_links.at[i]);
    vec_sort(&ports, by_link);
    struct port *kept = arena_alloc(&network->arena, ports.count, sizeof *kept);
    for (size_t i = 0; i < ports.count; i++) {
        kept[i] = ports.at[i].port;
        if (i == 0 || compare_names(&ports.at[i], &ports.at[i - 1]) != 0)
            vec_push(&links, (struct declared_link){.ports.at = &kept[i], .is_named = true});
        vec_last(&links)->ports.count++;
    }
    array_copy(&network->declared_links, &network->arena, &links);
    vec_free(&links);
    vec_free(&ports);
}
