#include "lfib/ldp_paths.h"

enum binding_state { BINDING_UNKNOWN, BINDING_NONE, BINDING_GIVEN };

/* The instance with the best distance has the route. */
static next_hop_array hops_of(struct tables *tables, const struct router *router, uint32_t fec_id)
{
    if (!ldp_serves(&tables->lsdb->fecs.at[fec_id]) ||
        lsdb_router_owns(tables->lsdb, router, fec_id))
        return (next_hop_array){0};
    route_array routes = rib_routes(&tables->rib, router, fec_id);
    for (size_t i = 0; i < routes.count; i++)
        if (routes.at[i]->hops.count)
            return routes.at[i]->hops;
    return (next_hop_array){0};
}

static bool is_ordered(const struct router *router)
{
    return router->platform && router->platform->ldp_is_ordered;
}

bool next_hop_has_own_label(const struct lsdb *lsdb, struct next_hop via)
{
    const struct area_instance *own = via.adjacency.from->area_instance;
    return own->runs_sr && lsdb_area_instance_uses(lsdb, own, via.destination) &&
           out_label_of_index(own, via.destination->sid.index).kind == OUT_LABEL_SWAP;
}

static bool has_sr_label(const struct lsdb *lsdb, struct next_hop via)
{
    return next_hop_has_own_label(lsdb, via) &&
           out_label_is_usable(out_label_over(lsdb, via.destination, via.adjacency));
}

static struct ldp_hop judge_hop(struct tables *tables, struct next_hop via, bool is_ingress);

/* Whether a router that runs LDP gives its neighbours a label (RFC 5036, 2.6.1). */
static bool ldp_gives_label(struct tables *tables, const struct router *router, uint32_t fec_id)
{
    if (!is_ordered(router) || lsdb_router_owns(tables->lsdb, router, fec_id))
        return true;
    next_hop_array hops = hops_of(tables, router, fec_id);
    JOURNAL_PROVIDE(&tables->journal, tables->ldp_bindings, tables->lsdb->fecs.count);
    JOURNAL_PROVIDE(&tables->journal, tables->ldp_bindings[fec_id], tables->router_count);
    uint8_t *binding = &tables->ldp_bindings[fec_id][router->number];
    if (*binding == BINDING_UNKNOWN) {
        JOURNAL_SET(&tables->journal, *binding, BINDING_NONE); /* which also ends a routing loop */
        for (size_t i = 0; *binding == BINDING_NONE && i < hops.count; i++)
            if (judge_hop(tables, hops.at[i], false).kind < LDP_HOP_UNBOUND)
                *binding = BINDING_GIVEN;
    }
    return *binding == BINDING_GIVEN;
}

/* RFC 8661, 3.1.1. */
static struct ldp_hop judge_hop(struct tables *tables, struct next_hop via, bool is_ingress)
{
    const struct router *router = via.adjacency.from->circuit->instance->router,
                        *neighbor = adjacency_neighbor(via.adjacency);
    uint32_t fec_id = via.destination->fec_id;
    bool has_session = adjacency_runs_ldp(via.adjacency);
    if (has_session && ldp_gives_label(tables, neighbor, fec_id))
        return (struct ldp_hop){via, LDP_HOP_LDP};
    if ((router->ldp->stitches_ldp_to_sr || (is_ingress && !is_ordered(router))) &&
        has_sr_label(tables->lsdb, via))
        return (struct ldp_hop){via, LDP_HOP_SR};
    if (!is_ordered(router) && lsdb_router_owns(tables->lsdb, neighbor, fec_id))
        return (struct ldp_hop){via, LDP_HOP_BARE};
    return (struct ldp_hop){via, has_session ? LDP_HOP_UNBOUND : LDP_HOP_GAP};
}

void ldp_list_hops(struct tables *tables, const struct router *router, uint32_t fec_id,
                   bool is_ingress, ldp_hop_vec *hops)
{
    next_hop_array route = hops_of(tables, router, fec_id);
    /* Such a router installs only the next hops that have a label. */
    bool skips_gaps = is_ordered(router) && ldp_gives_label(tables, router, fec_id);
    hops->count = 0;
    for (size_t i = 0; i < route.count; i++) {
        struct ldp_hop hop = judge_hop(tables, route.at[i], is_ingress);
        if (hop.kind < LDP_HOP_UNBOUND || !skips_gaps)
            vec_push(hops, hop);
    }
}

/* RFC 8661, 6.1: LDP wins unless the router prefers SR. */
bool ldp_is_imposed(struct tables *tables, const struct router *router, uint32_t fec_id)
{
    if (!router_runs_ldp(router))
        return false;
    next_hop_array route = hops_of(tables, router, fec_id);
    bool has_sr = false, has_session = false, has_ldp = false;
    for (size_t i = 0; i < route.count; i++) {
        has_sr |= has_sr_label(tables->lsdb, route.at[i]);
        has_session |= adjacency_runs_ldp(route.at[i].adjacency);
        has_ldp |= judge_hop(tables, route.at[i], true).kind == LDP_HOP_LDP;
    }
    if (has_sr)
        return has_ldp && route.at->adjacency.from->circuit->instance->sr_preference != PREFER_SR;
    return has_session || (route.count && !router_runs_sr(router));
}

bool ldp_binding_is_known(const struct tables *tables, const struct router *router)
{
    for (size_t i = 0; tables->ldp_bindings && i < tables->rib.fec_ids.count; i++) {
        const uint8_t *bindings = tables->ldp_bindings[tables->rib.fec_ids.at[i]];
        if (bindings && bindings[router->number] != BINDING_UNKNOWN)
            return true;
    }
    return false;
}

static void add_neighbors(const struct topology *topology, const struct router *router,
                          struct router_set *routers)
{
    FOR_EACH_AREA_INSTANCE(own, topology, router)
        for (size_t i = 0; i < own->ends.count; i++)
            FOR_EACH_IN(struct link_end, end, own->ends.at[i]->link->ends)
                router_set_add(routers, end->circuit->instance->router);
}

void ldp_reconverge(struct tables *tables, struct router_set *changed)
{
    for (size_t i = 0; tables->ldp_bindings && i < tables->rib.fec_ids.count; i++) {
        uint32_t fec_id = tables->rib.fec_ids.at[i];
        const uint8_t *before = tables->ldp_bindings[fec_id];
        JOURNAL_SET(&tables->journal, tables->ldp_bindings[fec_id], NULL);
        for (size_t j = 0; before && j < changed->list.count; j++) {
            const struct router *router = changed->list.at[j];
            if (before[router->number] != BINDING_UNKNOWN &&
                ldp_gives_label(tables, router, fec_id) !=
                    (before[router->number] == BINDING_GIVEN))
                add_neighbors(tables->lsdb->topology, router, changed);
        }
    }
}

static const char *explain_sr(struct arena *arena, const struct lsdb *lsdb, struct next_hop via)
{
    const struct area_instance *own = via.adjacency.from->area_instance;
    const char *name = own->instance->router->name;
    if (!own->runs_sr)
        return out_label_explain(arena, OUT_LABEL_NO_SR, own);
    if (via.destination->sid.source == SID_NONE)
        return "the prefix has no SID or mapping";
    if (!next_hop_has_own_label(lsdb, via))
        return arena_printf(arena, "%s has no SR label for the prefix", name);
    struct out_label out_label = out_label_over(lsdb, via.destination, via.adjacency);
    return out_label_is_usable(out_label)
               ? arena_printf(arena, "%s does not stitch LDP to SR", name)
               : out_label_explain(arena, out_label.kind, via.adjacency.to->area_instance);
}

const char *ldp_explain_hop(struct arena *arena, const struct lsdb *lsdb, struct next_hop via)
{
    return arena_printf(arena, "%s, and %s", explain_sr(arena, lsdb, via),
                        ldp_explain_gap(arena, via.adjacency));
}
