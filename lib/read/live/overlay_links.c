/* A file's interface is on the dump's link that has its subnet; else on the one where the router
 * had that address; else, if it is unnumbered, on the router's link of that metric. */
#include "base/map.h"
#include "base/text.h"
#include "read/live/match.h"
#include "read/live/overlay.h"

struct linker {
    const struct overlay *overlay;
    struct map subnets; /* a dumped interface, by its subnet */
    struct map wanted;  /* the links of routers that stay */
    struct map joined;  /* the links that a configured router is on */
};

static void index_interface(struct linker *linker, const struct router *router,
                            struct interface *interface)
{
    if (router->number != ROUTER_DROPPED)
        *map_slot(&linker->wanted, NULL, interface->link) = interface;
    for (size_t i = 0; i <= interface->addresses.count; i++) {
        const struct prefix *address =
            i < interface->addresses.count ? &interface->addresses.at[i] : interface->subnet;
        if (!address)
            continue;
        void **slot = map_slot(&linker->subnets, prefix_is_host(*address) ? router : NULL,
                               prefix_text(prefix_network(*address)).text);
        if (!*slot || router->number != ROUTER_DROPPED)
            *slot = interface;
    }
}

static const struct interface *find_by_address(const struct linker *linker,
                                               const struct interface *interface,
                                               const struct router *replaced)
{
    for (size_t i = 0; i < interface->addresses.count; i++) {
        struct prefix address = interface->addresses.at[i];
        if (!address_has_subnet(address))
            continue;
        const struct interface *found =
            map_find(&linker->subnets, NULL, prefix_text(prefix_network(address)).text);
        if (!found && replaced)
            found = map_find(&linker->subnets, replaced, prefix_text(prefix_host(address)).text);
        if (found)
            return found;
    }
    return NULL;
}

static void join(struct linker *linker, struct router *router, const struct circuit *circuit,
                 const struct interface *dumped)
{
    /* Between files alone, subnets decide as ever. */
    if (!dumped || !map_find(&linker->wanted, NULL, dumped->link))
        return;
    router->interfaces.at[circuit->interface - router->interfaces.at].link = dumped->link;
    *map_slot(&linker->joined, router, dumped->link) = router;
}

static bool is_loose(const struct linker *linker, const struct router *router,
                     const struct circuit *dumped)
{
    const char *link = dumped->interface->link;
    return link && map_find(&linker->wanted, NULL, link) &&
           !map_find(&linker->joined, router, link);
}

/* With a subnet on both sides, the addresses have had their say. */
static bool could_be(const struct circuit *circuit, const struct circuit *dumped)
{
    enum level level = dumped->levels & LEVEL_BIT(LEVEL_2) ? LEVEL_2 : LEVEL_1;
    enum family family = dumped->families & FAMILY_BIT(FAMILY_IPV4) ? FAMILY_IPV4 : FAMILY_IPV6;
    return circuit_is_active(circuit) && !circuit->interface->link &&
           circuit->metric[family][level] == dumped->metric[family][level] &&
           !(interface_subnet_address(circuit->interface, family) &&
             (dumped->interface->subnet || dumped->interface->addresses.count));
}

static const struct circuit *only_candidate(const struct instance *instance,
                                            const struct circuit *dumped, size_t *count)
{
    const struct circuit *found = NULL;
    *count = 0;
    for (size_t i = 0; i < instance->circuits.count; i++) {
        if (could_be(&instance->circuits.at[i], dumped)) {
            found = found ? found : &instance->circuits.at[i];
            ++*count;
        }
    }
    return found;
}

static void join_by_metric(struct linker *linker, struct router *router,
                           const struct instance *instance, const struct instance *old)
{
    bool is_guess = false;
    for (const struct circuit *dumped = old->circuits.at; dumped < vec_end(&old->circuits);
         dumped++) {
        size_t count = 0;
        const struct circuit *circuit =
            is_loose(linker, router, dumped) ? only_candidate(instance, dumped, &count) : NULL;
        if (circuit)
            join(linker, router, circuit, dumped->interface);
        is_guess |= count > 1;
    }
    if (is_guess)
        vec_push(linker->overlay->warnings,
                 arena_printf(linker->overlay->arena,
                              "no subnet tells which interface of %s is on which live link, so "
                              "those of one metric are taken in order; the links file can say",
                              router->name));
}

static void join_router(struct linker *linker, struct router *router, const struct router *replaced)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        for (size_t j = 0; j < instance->circuits.count; j++)
            if (!instance->circuits.at[j].interface->is_loopback)
                join(linker, router, &instance->circuits.at[j],
                     find_by_address(linker, instance->circuits.at[j].interface, replaced));
    }
    for (size_t i = 0; replaced && i < router->instances.count; i++) {
        const struct instance *old = match_instance(&router->instances.at[i], router, replaced);
        if (old)
            join_by_metric(linker, router, &router->instances.at[i], old);
    }
}

static void pass_key(struct map *keyed, struct circuit *circuit)
{
    const char *link = circuit->interface->link;
    if (link && circuit->is_authenticated)
        *map_slot(keyed, NULL, link) = circuit;
    else if (link && circuit->instance->router->origin.is_dump)
        circuit->is_authenticated = map_find(keyed, NULL, link) != NULL;
}

/* The live router is a neighbour, or is meant to be, so it has the key too. */
static void share_authentication(const struct overlay *overlay)
{
    struct map keyed = {0};
    const router_list *const sides[] = {overlay->configured, overlay->dumped};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        for (size_t i = 0; i < sides[side]->count; i++) {
            const struct router *router = sides[side]->at[i];
            for (size_t j = 0; j < router->instances.count; j++)
                for (size_t k = 0; k < router->instances.at[j].circuits.count; k++)
                    pass_key(&keyed, &router->instances.at[j].circuits.at[k]);
        }
    }
    map_free(&keyed);
}

void overlay_links(const struct overlay *overlay)
{
    struct linker linker = {.overlay = overlay};
    for (size_t i = 0; i < overlay->dumped->count; i++) {
        const struct router *router = overlay->dumped->at[i];
        for (size_t j = 0; j < router->interfaces.count; j++)
            if (router->interfaces.at[j].link)
                index_interface(&linker, router, &router->interfaces.at[j]);
    }
    for (size_t i = 0; i < overlay->configured->count; i++)
        join_router(&linker, overlay->configured->at[i],
                    overlay->matches[i] == NO_MATCH ? NULL
                                                    : overlay->dumped->at[overlay->matches[i]]);
    share_authentication(overlay);
    map_free(&linker.subnets);
    map_free(&linker.wanted);
    map_free(&linker.joined);
}
