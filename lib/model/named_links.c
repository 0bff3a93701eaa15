/* Turns the names that interfaces give their links into declared links. */
#include "base/map.h"
#include "base/text.h"
#include "model/network.h"

typedef VEC(struct port) port_vec;

static int by_link(const void *left, const void *right)
{
    const struct port *a = left, *b = right;
    int order = strcmp(a->interface->link, b->interface->link);
    order = order ? order : ORDER(a->router, b->router);
    return order ? order : ORDER(a->interface, b->interface);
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
                vec_push(&ports, (struct port){router, &router->interfaces.at[j]});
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
    struct port *kept = arena_copy(&network->arena, ports.at, ports.count, sizeof *ports.at);
    for (size_t i = 0; i < ports.count; i++) {
        if (i == 0 || !text_equal(kept[i].interface->link, kept[i - 1].interface->link))
            vec_push(&links, (struct declared_link){.ports.at = &kept[i], .is_named = true});
        vec_last(&links)->ports.count++;
    }
    array_copy(&network->declared_links, &network->arena, &links);
    vec_free(&links);
    vec_free(&ports);
}
