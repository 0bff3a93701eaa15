#include "survive/single_failures.h"

#include "base/number_set.h"
#include "topology/failures.h"

struct lister {
    const struct topology *topology;
    struct arena *arena;
    single_failure_vec found;
    failure_vec ports; /* of the next one */
    VEC(struct cut) cuts;
};

static void cut_end(struct lister *lister, const struct link_end *end)
{
    const struct flooding_scope *scope = end->area_instance->scope;
    const struct link *link = end->link;
    uint32_t number = (uint32_t)scope->number, position = (uint32_t)(end - link->ends.at);
    uint32_t far = scope->edges[end->edge].to;
    vec_push(&lister->cuts, (struct cut){number, end->area_instance->vertex, end->edge});
    vec_push(&lister->cuts, (struct cut){number, far,
                                         far == link->pseudonode ? scope->first_edge[far] + position
                                                                 : link->ends.at[!position].edge});
}

static void cut_port(struct lister *lister, struct port port)
{
    for (size_t i = 0; i < port.router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(lister->topology, &port.router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++) {
            const struct area_instance *member = &view->area_instances.at[j];
            for (size_t k = 0; k < member->ends.count; k++)
                if (!port.interface || member->ends.at[k]->circuit->interface == port.interface)
                    cut_end(lister, member->ends.at[k]);
        }
    }
}

static bool is_linked(struct lister *lister, struct port port)
{
    lister->cuts.count = 0;
    cut_port(lister, port);
    return lister->cuts.count > 0;
}

static int by_edge(const void *left, const void *right)
{
    const struct cut *a = left, *b = right;
    return a->scope != b->scope ? ORDER(a->scope, b->scope) : ORDER(a->edge, b->edge);
}

/* Both ends of a link may be among the ports. */
static void drop_repeated_cuts(struct lister *lister)
{
    size_t kept = 0;
    vec_sort(&lister->cuts, by_edge);
    for (size_t i = 0; i < lister->cuts.count; i++)
        if (!kept || by_edge(&lister->cuts.at[kept - 1], &lister->cuts.at[i]))
            lister->cuts.at[kept++] = lister->cuts.at[i];
    lister->cuts.count = kept;
}

/* Takes the ports that have been gathered. A link that no IGP uses is no failure to try. */
static void add_failure(struct lister *lister, enum failure_kind kind, const char *name,
                        bool is_one_place)
{
    struct single_failure failure = {
        name, kind, .router = kind == FAILURE_ROUTER ? lister->ports.at[0].router : NULL,
        .is_one_place = is_one_place};
    lister->cuts.count = 0;
    for (size_t i = 0; i < lister->ports.count; i++)
        cut_port(lister, lister->ports.at[i]);
    drop_repeated_cuts(lister);
    array_copy(&failure.ports, lister->arena, &lister->ports);
    array_copy(&failure.cuts, lister->arena, &lister->cuts);
    lister->ports.count = 0;
    if (failure.router || failure.cuts.count)
        vec_push(&lister->found, failure);
}

static bool has_one_link_a_scope(const struct subnet *subnet)
{
    for (size_t i = 0; i < subnet->links.count; i++)
        for (size_t j = 0; j < i; j++)
            if (subnet->links.at[i].ends.at->area_instance->scope ==
                subnet->links.at[j].ends.at->area_instance->scope)
                return false;
    return true;
}

static const char *name_of(struct lister *lister, const char *mark, struct port port)
{
    return arena_printf(lister->arena, "%s%s:%s", mark, port.router->name, port.interface->name);
}

static void add_subnet(struct lister *lister, const struct subnet *subnet)
{
    failure_vec all = {0};
    size_t linked = 0;
    bool is_one_place = has_one_link_a_scope(subnet);
    subnet_list_interfaces(subnet, &all);
    for (size_t i = 0; i < all.count; i++)
        if (is_linked(lister, all.at[i]))
            all.at[linked++] = all.at[i];
    /* Either of two ends takes the link down. */
    for (size_t i = 0; i < (linked == 2 ? 1 : linked); i++) {
        vec_push(&lister->ports, all.at[i]);
        add_failure(lister, FAILURE_LINK, name_of(lister, "", all.at[i]), is_one_place);
    }
    if (linked > 2) {
        subnet_list_interfaces(subnet, &lister->ports);
        add_failure(lister, FAILURE_LINK, name_of(lister, LAN_MARK, all.at[0]), is_one_place);
    }
    vec_free(&all);
}

static void add_srlgs(struct lister *lister)
{
    const struct subnet *subnets = lister->topology->subnets.at;
    number_set risks = {0}; /* an SRLG in the high half, and a subnet in the low */
    for (size_t i = 0; i < lister->topology->subnets.count; i++)
        for (size_t j = 0; j < subnets[i].srlgs.count; j++)
            vec_push(&risks, (uint64_t)subnets[i].srlgs.at[j] << 32 | i);
    number_set_sort(&risks);
    for (size_t first = 0, end; first < risks.count; first = end) {
        uint32_t group = (uint32_t)(risks.at[first] >> 32);
        for (end = first; end < risks.count && risks.at[end] >> 32 == group; end++)
            subnet_list_interfaces(&subnets[(uint32_t)risks.at[end]], &lister->ports);
        add_failure(lister, FAILURE_SRLG, arena_printf(lister->arena, SRLG_MARK "%u", group),
                    end == first + 1 && has_one_link_a_scope(&subnets[(uint32_t)risks.at[first]]));
    }
    vec_free(&risks);
}

single_failure_vec single_failures_list(const struct topology *topology, struct arena *arena)
{
    struct lister lister = {topology, .arena = arena};
    for (size_t i = 0; i < topology->subnets.count; i++)
        add_subnet(&lister, &topology->subnets.at[i]);
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        vec_push(&lister.ports, (struct port){.router = router});
        add_failure(&lister, FAILURE_ROUTER, arena_strdup(arena, router->name), true);
    }
    add_srlgs(&lister);
    vec_free(&lister.ports);
    vec_free(&lister.cuts);
    return lister.found;
}

void single_failure_note_mappings(struct single_failure *failure, const struct topology *topology)
{
    failure->hides_mappings = (failure->router && failure->router->mapping_policies.count) ||
                              topology_would_separate(topology, failure->ports);
}
