/* Follows a prefix's SIDs from one instance into another, breadth first.
 *
 *   a ---- IS-IS ---- b ---- OSPF ---- c ---- IS-IS ---- d
 *
 * If b and c redistribute both ways, a's SID has an import into OSPF at b, and that has one into
 * the second IS-IS at c. None leads back into a part that the SID has been through, so mutual
 * redistribution ends, and a leak makes at most one import of a SID for each tag. */
#include "sid/propagation.h"

struct importer {
    struct propagation *propagation;
    local_prefix_array owners;
    size_t first_import; /* of this prefix */
    size_t *marks;
    leaked_route_vec routes;
};

/* An owner's SID, or an import's. */
struct traveller {
    const struct local_prefix *local;
    const struct import *import; /* or NULL */
};

static bool has_been_in(const struct propagation *propagation, const struct import *import,
                        const struct instance *instance)
{
    for (; import; import = import->before)
        if (topology_joins(propagation->topology, import->route.from, instance))
            return true;
    return false;
}

/* A router redistributes only the route that it uses. */
static bool uses_other_route(const struct importer *importer, struct leak leak, bool is_own)
{
    const struct instance *from = leak.from->instance;
    const struct router *router = from->router;
    FOR_EACH_IN(struct local_prefix, owned, importer->owners) {
        if (owned->router == router && owned->instance &&
            (!is_own || owned->instance == leak.into->instance))
            return true;
        for (size_t j = 0; !is_own && owned->instance && j < router->instances.count; j++) {
            const struct instance *other = &router->instances.at[j];
            if (instance_is_preferred(other, from) &&
                topology_joins(importer->propagation->topology, owned->instance, other) &&
                propagation_reaches(importer->propagation, owned, other))
                return true;
        }
    }
    return false;
}

/* An IS-IS border does not leak what it redistributes, so its import stands for no other's. */
static bool covers(const struct import *known, const struct import *wanted)
{
    return known->into->scope == wanted->into->scope && known->giver == wanted->giver &&
           known->route.attributes.tag == wanted->route.attributes.tag &&
           (known->into == wanted->into || known->into->area ||
            known->into->instance->levels != ALL_LEVELS);
}

static bool is_known(const struct importer *importer, const struct import *wanted)
{
    const struct propagation *propagation = importer->propagation;
    for (size_t i = importer->first_import; i < propagation->imports.count; i++)
        if (covers(propagation->imports.at[i], wanted))
            return true;
    return false;
}

static void give_index(struct arena *arena, struct import *import,
                       const struct route_policy_term *term)
{
    struct prefix_sid sid = {.prefix = import->local.prefix,
                             .last_hop = LAST_HOP_NO_PHP,
                             .value = term->index.value,
                             .range = 1,
                             .place = term->index_place,
                             .prefix_place = term->index_place};
    array_init(&import->local.sids, arena, 1);
    *array_add(&import->local.sids) = arena_copy(arena, &sid, 1, sizeof sid);
}

static void add_import(struct importer *importer, struct traveller sid, struct leak leak,
                       struct leak_result result)
{
    struct propagation *propagation = importer->propagation;
    const struct instance *into = leak.into->instance;
    const struct route_policy_term *sets_index = result.policy.sets_index;
    struct import wanted = {.local = *sid.local,
                            .giver = sets_index   ? into
                                     : sid.import ? sid.import->giver
                                                  : sid.local->instance,
                            .sets_index = sets_index != NULL,
                            .into = leak.into,
                            .before = sid.import,
                            .route = {sid.local->prefix, result.attributes, leak.from->instance,
                                      true,
                                      .circuit = {.instance = into,
                                                  .area = leak.into->area,
                                                  .levels = (uint8_t)LEVEL_BIT(leak.into->level)}}};
    wanted.local.instance = into;
    wanted.local.router = wanted.giver->router;
    if ((sets_index && !sid.local->sids.count) || is_known(importer, &wanted))
        return;
    struct import *import = arena_copy(&propagation->arena, &wanted, 1, sizeof wanted);
    import->local.circuit = &import->route.circuit;
    import->route.circuit.redistributed = &import->route;
    if (sets_index)
        give_index(&propagation->arena, import, sets_index);
    vec_push(&propagation->imports, import);
    propagation_add_reaches(propagation, &import->local, importer->marks);
}

static void try_leak(struct importer *importer, struct traveller sid, struct leak leak)
{
    const struct propagation *propagation = importer->propagation;
    const struct area_instance *from = leak.from;
    bool is_own = from->instance == sid.local->instance;
    bool is_border = topology_view(propagation->topology, from->instance)->is_border;
    /* What a router has redistributed, it does not redistribute again. */
    if (!topology_joins(propagation->topology, sid.local->instance, from->instance) ||
        (is_own && sid.local->circuit && sid.local->circuit->redistributed) ||
        !(leak.into->instance->families & FAMILY_BIT(sid.local->prefix.family)) ||
        has_been_in(propagation, sid.import, leak.into->instance) ||
        uses_other_route(importer, leak, is_own))
        return;
    importer->routes.count = 0;
    propagation_list_routes(propagation, sid.local, from, &importer->routes);
    for (size_t i = 0; i < importer->routes.count; i++) {
        struct leaked_route route = importer->routes.at[i];
        struct leak_result result = border_cross(propagation->topology, leak, route);
        if (!result.reason &&
            (route.type != ROUTE_INTER_AREA || area_instance_reads_summaries(from, is_border)))
            add_import(importer, sid, leak, result);
    }
}

static void follow(struct importer *importer, struct traveller sid)
{
    const leak_vec *leaks = &importer->propagation->redistributions;
    for (size_t i = 0; i < leaks->count; i++)
        try_leak(importer, sid, leaks->at[i]);
}

void propagation_add_imports(struct propagation *propagation, local_prefix_array owners,
                             size_t *marks)
{
    struct importer importer = {propagation, owners, .first_import = propagation->imports.count};
    importer.marks = marks;
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (local_prefix_may_have_sid(owned))
            follow(&importer, (struct traveller){owned, NULL});
    for (size_t i = importer.first_import; i < propagation->imports.count; i++) {
        const struct import *import = propagation->imports.at[i];
        follow(&importer, (struct traveller){&import->local, import});
    }
    vec_free(&importer.routes);
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare((*(const struct import *const *)left)->local.prefix,
                          (*(const struct import *const *)right)->local.prefix);
}

import_array propagation_imports_from(const struct propagation *propagation, struct prefix prefix)
{
    if (!propagation->imports.count)
        return (import_array){0};
    const struct import *key = &(struct import){.local.prefix = prefix};
    size_t first = vec_lower_bound(&propagation->imports, &key, by_prefix);
    return (import_array){propagation->imports.at + first, propagation->imports.count - first};
}

static bool delivers(const struct propagation *propagation, const struct local_prefix *local,
                     const struct instance *receiver)
{
    return local->instance && local->sids.count &&
           topology_joins(propagation->topology, local->instance, receiver) &&
           propagation_reaches(propagation, local, receiver);
}

bool propagation_delivers(const struct propagation *propagation, struct prefix prefix,
                          const struct instance *receiver)
{
    local_prefix_array owners = topology_owners_of(propagation->topology, prefix);
    import_array imports = propagation_imports_from(propagation, prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (delivers(propagation, owned, receiver))
            return true;
    for (size_t i = 0; i < imports.count && prefix_equal(imports.at[i]->local.prefix, prefix); i++)
        if (delivers(propagation, &imports.at[i]->local, receiver))
            return true;
    return false;
}
