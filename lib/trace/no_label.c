#include "trace/no_label.h"

#include "model/platform.h"
#include "route/flex_routes.h"
#include "route/no_route.h"

#include <inttypes.h>

struct question {
    struct arena *arena;
    const struct lfib *table;
    const struct lsdb *lsdb;
    struct prefix prefix;
    enum algorithm algorithm;
};

/* Why one owner's SID does not count; NULL if it has none, or nothing is wrong with it. */
static const char *explain_unusable(const struct question *question,
                                    const struct local_prefix *owned)
{
    const struct prefix_sid *sid = local_prefix_sid(owned, question->algorithm);
    const struct router *owner = owned->router;
    uint64_t index;
    if (!sid || !owned->instance)
        return NULL;
    if (claims_rival_sid(question->lsdb->claims, owned, sid))
        return arena_printf(question->arena, "%s gives it several SIDs, and OSPF ignores them all",
                            owner->name);
    if (vendor_displacing_sid(owner->platform, owned->circuit, sid))
        return arena_printf(question->arena, "%s runs %s, which keeps one SID on a loopback",
                            owner->name, owner->platform->title);
    if (!prefix_sid_index(sid, instance_srgb(owned->instance), &index))
        return arena_printf(question->arena, "its label %u is outside the SRGB of %s", sid->value,
                            owner->name);
    return NULL;
}

static const char *explain_no_sid(const struct question *question)
{
    const struct topology *topology = question->lsdb->topology;
    local_prefix_array owners = topology_owners_of(topology, question->prefix);
    const char *text = NULL;
    for (size_t i = 0; !text && i < owners.count; i++)
        text = explain_unusable(question, &owners.at[i]);
    return text ? text
                : arena_printf(question->arena, "it is advertised without a SID%s",
                               algorithm_suffix(question->algorithm).text);
}

/* The router has a route, and the SID comes with it. */
static const char *explain_unused_sid(const struct question *question, const struct route *route)
{
    struct arena *arena = question->arena;
    const struct area_instance *own = route->area_instance;
    const struct advertised_sid *sid = &route->destination->sid;
    struct out_label label = out_label_of_index(own, sid->index);
    if (label.kind == OUT_LABEL_SRGB_TOO_SMALL)
        return arena_printf(arena, "its index %" PRIu64 " is past the SRGB of %s", sid->index,
                            own->instance->router->name);
    if (label.kind != OUT_LABEL_SWAP)
        return out_label_explain(arena, label.kind, own);
    if (!(own->sr_families & FAMILY_BIT(question->prefix.family)))
        return out_label_explain(arena, OUT_LABEL_NO_SR, own);
    if (!lsdb_area_instance_uses(question->lsdb, own, route->destination))
        return own->instance->receives_mappings
                   ? arena_printf(arena, "the failure cuts off its mapping server, %s",
                                  sid->origin->name)
                   : out_label_explain(arena, OUT_LABEL_IGNORES_MAPPINGS, own);
    const struct label_entry *winner = lfib_find_label(question->table, label.label);
    return winner ? arena_printf(arena, "it lost label %u to %s%s in a collision", label.label,
                                 winner->fec, algorithm_suffix(winner->algorithm).text)
                  : "its next hops are in an area without SR";
}

static const char *explain_route(const struct question *question, const struct route *route)
{
    const struct instance *instance = route->area_instance->instance;
    enum sid_source source = route->destination->sid.source;
    if (!area_instance_carries_sids(route->area_instance, question->prefix.family))
        return out_label_explain(question->arena, OUT_LABEL_NO_SR, route->area_instance);
    if (source == SID_NONE ||
        question->lsdb->fecs.at[route->fec_id].algorithm != question->algorithm)
        return explain_no_sid(question);
    if (source != SID_WITHHELD)
        return explain_unused_sid(question, route);
    const char *text =
        explain_hidden_sid(question->arena, question->lsdb, instance, question->prefix);
    return text ? text : "the only borders that have its route pass no SID on";
}

static struct no_label ask_instance(const struct question *question,
                                    const struct instance *instance, uint32_t fec_id)
{
    struct routes routes = {0};
    struct no_label answer = {0};
    routes_compute(&routes, question->lsdb, instance, ROUTES_ALL);
    for (size_t i = 0; i < routes.list.count; i++)
        if (routes.list.at[i].fec_id == fec_id)
            answer = (struct no_label){explain_route(question, &routes.list.at[i]), false};
    routes_free(&routes);
    return answer;
}

/* The instance most likely to have had the route: one that links join to an owner. */
static const struct instance *nearest_instance(const struct question *question)
{
    const struct topology *topology = question->lsdb->topology;
    const struct router *router = question->table->router;
    local_prefix_array owners = topology_owners_of(topology, question->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        for (size_t j = 0; owned->instance && j < router->instances.count; j++)
            if (propagation_joins(&question->lsdb->claims->propagation, owned->instance,
                                  &router->instances.at[j]))
                return &router->instances.at[j];
    return router->instances.at;
}

struct no_label no_label_explain(struct arena *arena, const struct lfib *table,
                                 struct prefix prefix, enum algorithm algorithm)
{
    struct question question = {arena, table, table->lsdb, prefix, algorithm};
    const struct router *router = table->router;
    uint32_t fec_id;
    if (!lsdb_find_fec(table->lsdb, prefix, algorithm, &fec_id) &&
        !lsdb_find_fec(table->lsdb, prefix, ALGORITHM_SPF, &fec_id))
        return (struct no_label){topology_owner_count(table->lsdb->topology, prefix)
                                     ? explain_no_sid(&question)
                                     : "no router advertises it",
                                 false};
    if (router_is_sr_only(router))
        return (struct no_label){arena_printf(arena, "%s runs no IGP", router->name), false};
    for (size_t i = 0; i < router->instances.count; i++) {
        struct no_label answer = router->instances.at[i].enabled
                                     ? ask_instance(&question, &router->instances.at[i], fec_id)
                                     : (struct no_label){0};
        if (answer.cause)
            return answer;
    }
    const struct instance *nearest = nearest_instance(&question);
    /* RFC 9350, 14.1: a flexible algorithm falls back on no other route. */
    bool is_flexible = algorithm_is_flexible(algorithm);
    const char *cause =
        is_flexible ? flex_explain_no_route(arena, table->lsdb, nearest, prefix, algorithm) : NULL;
    return (struct no_label){cause ? cause : explain_no_route(arena, table->lsdb, nearest, prefix),
                             !is_flexible};
}
