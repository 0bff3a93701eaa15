#include "survive/single_failures.h"

#include "base/number_set.h"
#include "topology/failures.h"

struct lister {
    const struct topology *topology;
    struct arena *arena;
    single_failure_vec found;
    failure_vec ports; /* of the next one */
};

/* Takes the ports that have been gathered. A link that no IGP uses is no failure to try. */
static void add_failure(struct lister *lister, enum failure_kind kind, const char *name,
                        bool is_one_place)
{
    struct single_failure single = {name, kind,
                                    kind == FAILURE_ROUTER ? lister->ports.at[0].router : NULL,
                                    .is_one_place = is_one_place};
    bool matters = single.router;
    for (size_t i = 0; !matters && i < lister->ports.count; i++)
        matters = topology_links_port(lister->topology, lister->ports.at[i]);
    array_copy(&single.failure.ports, lister->arena, &lister->ports);
    lister->ports.count = 0;
    if (matters)
        vec_push(&lister->found, single);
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
        if (topology_links_port(lister->topology, all.at[i]))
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

    return lister.found;
}

struct assessor {
    const struct failure *failure;
    struct arena *arena, *scratch;
    VEC(struct partitioned_graph) found;
};

static bool is_in_graph(const struct assessor *assessor, struct igp_graph graph, uint32_t vertex)
{
    const struct area_instance *own = graph.scope->area_instances.at[vertex];
    return (graph.mt_id == MT_STANDARD || own->instance->multi_topology) &&
           area_instance_takes_part(own, graph.algorithm) &&
           !failure_takes(assessor->failure, own->instance->router, NULL);
}

/* Those that reach the root and are reached from it reach each other too, unless it is overloaded.
 */
static void add_partition(const struct assessor *assessor, struct igp_graph graph, uint32_t root,
                          uint8_t *bits, uint8_t bit)
{
    bits[root] = bit;
    if (graph.scope->is_overloaded[root])
        return;
    const bool *from = igp_graph_reach(assessor->scratch, graph, FROM_VERTEX, root),
               *to = igp_graph_reach(assessor->scratch, graph, TO_VERTEX, root);
    for (uint32_t i = 0; i < graph.scope->area_instances.count; i++)
        bits[i] = !bits[i] && from[i] && to[i] ? bit : bits[i];
}

static void find_partitions(struct assessor *assessor, struct igp_graph graph)
{
    size_t router_count = graph.scope->area_instances.count, count = 0;
    uint8_t *bits = arena_alloc(assessor->scratch, router_count, sizeof *bits);
    for (int overloaded = false; overloaded <= true; overloaded++)
        for (uint32_t i = 0; i < router_count && count <= MOST_PARTITIONS; i++)
            if (!bits[i] && graph.scope->is_overloaded[i] == overloaded &&
                is_in_graph(assessor, graph, i))
                add_partition(assessor, graph, i, bits, (uint8_t)(1U << count++));
    if (count > 1)
        vec_push(&assessor->found,
                 (struct partitioned_graph){
                     (uint32_t)graph.scope->number, graph.mt_id, graph.algorithm, count,
                     arena_copy(assessor->arena, bits, router_count, sizeof *bits)});
}

static void assess_scope(struct assessor *assessor, const struct flooding_scope *scope)
{
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        find_partitions(assessor, igp_graph_of(scope, mt_id, ALGORITHM_SPF));
        FOR_EACH_IN(struct flex_topology, flex, scope->flex_topologies)
            find_partitions(assessor, igp_graph_of(scope, mt_id, flex->algorithm));
    }
}

void single_failure_assess(struct single_failure *single, struct simulation *simulation)
{
    struct topology *topology = &simulation->topology;
    struct journal *journal = &simulation->tables.journal;
    single->failure = failure_of_ports(topology, single->failure.ports, &simulation->arena);
    journal_begin(journal);
    struct assessor assessor = {&single->failure, &simulation->arena,
                                .scratch = journal_arena(journal)};
    topology_fail(topology, &single->failure, journal);
    FOR_EACH_IN(struct cut_edge, cut, single->failure.cuts)
        if (cut == single->failure.cuts.at || cut->scope != cut[-1].scope)
            assess_scope(&assessor, &topology->scopes.at[cut->scope]);
    journal_rollback(journal);
    array_copy(&single->partitioned, assessor.arena, &assessor.found);
    vec_free(&assessor.found);
}
