#include "model/router.h"

#include "base/text.h"

static int name_against_interface(const void *name, const void *interface)
{
    return strcmp(name, ((const struct interface *)interface)->name);
}

const struct interface *router_find_interface(const struct router *router, const char *name)
{
    if (router->interfaces.count == 0)
        return NULL;
    return bsearch(name, router->interfaces.at, router->interfaces.count,
                   sizeof *router->interfaces.at, name_against_interface);
}

const char *router_suggest_interface(const struct router *router, const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < router->interfaces.count; i++)
        suggestion_offer(&suggestion, router->interfaces.at[i].name);
    return suggestion.best;
}

const struct instance *router_find_namesake(const struct router *router,
                                            const struct instance *instance)
{
    FOR_EACH_IN(struct instance, own, router->instances)
        if (own->protocol == instance->protocol && text_equal(own->name, instance->name))
            return own;
    return NULL;
}

const struct config_terms *router_terms(const struct router *router)
{
    static const struct config_terms ietf = {
        .write_as_label = "set value-type to absolute",
        .write_as_index = "set value-type to index",
        .clear_node_flag = "put the anycast address on an interface with node-flag false",
        .enable_sr = "set segment-routing/enabled",
        .advertise_mappings = "name it under bindings/advertise/policies",
        .widen_metrics = "set metric-type to wide-only, or to both during a migration",
        .instance_srgb = "protocol-srgb",
    };
    return router->origin.is_cli && router->platform && router->platform->terms
               ? router->platform->terms
               : &ietf;
}

bool router_has_addresses(const struct router *router)
{
    for (size_t i = 0; i < router->interfaces.count; i++)
        if (router->interfaces.at[i].addresses.count)
            return true;
    return false;
}

bool router_runs_sr(const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (instance_runs_sr(&router->instances.at[i]))
            return true;
    return router_is_sr_only(router) && router->sr_place.line > 0;
}

const struct block *instance_srgb(const struct instance *instance)
{
    const struct block *own = &instance->protocol_srgb;
    return own->ranges.count || own->damaged ? own : &instance->router->srgb;
}

const struct block *router_main_srgb(const struct router *router)
{
    for (size_t i = 0; !router->srgb.ranges.count && i < router->instances.count; i++)
        if (router->instances.at[i].protocol_srgb.ranges.count)
            return &router->instances.at[i].protocol_srgb;
    return &router->srgb;
}

const struct block *router_srgb_holding(const struct router *router, struct interval labels)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (block_overlaps(&router->instances.at[i].protocol_srgb, labels))
            return &router->instances.at[i].protocol_srgb;
    return block_overlaps(&router->srgb, labels) ? &router->srgb : NULL;
}

const struct interface *router_interface_towards(const struct router *router, struct prefix address)
{
    const struct interface *best = NULL;
    uint8_t longest = 0;
    FOR_EACH_IN(struct interface, interface, router->interfaces) {
        FOR_EACH_IN(struct prefix, own, interface->addresses) {
            if (interface->enabled && own->length > longest && !prefix_is_link_local(*own) &&
                prefix_contains(prefix_network(*own), address)) {
                best = interface;
                longest = own->length;
            }
        }
    }
    return best;
}
