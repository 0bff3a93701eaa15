/* Decides which instances belong to one IGP.
 *
 * Files and links may be missing, so a gap between two groups of routers does not show that they
 * are apart: all instances of a protocol are one IGP domain. Only a router that runs the protocol
 * twice shows that there are several, as do two groups without a loose end that each exchange
 * routes with another IGP. Then links decide, and an instance without links joins those of its
 * name. */
#include "base/partition.h"
#include "base/text.h"
#include "model/redistribution.h"
#include "topology/build.h"

typedef VEC(const struct instance *) instance_vec;

/* OSPFv3 is a separate protocol for each address family. */
static unsigned kind_of(const struct instance *instance)
{
    bool is_v3_ipv4 =
        instance->protocol == PROTOCOL_OSPFV3 && instance->families == FAMILY_BIT(FAMILY_IPV4);
    return instance->protocol + is_v3_ipv4;
}

enum { KIND_COUNT = PROTOCOL_OSPFV3 + 2 };

static int by_name(const void *left, const void *right)
{
    const struct instance *a = *(const struct instance *const *)left;
    const struct instance *b = *(const struct instance *const *)right;
    int order = strcmp(a->name, b->name);
    return order ? order : ORDER(a->number, b->number);
}

static bool some_router_runs_two(const instance_vec *instances)
{
    for (size_t i = 1; i < instances->count; i++)
        if (instances->at[i - 1]->router == instances->at[i]->router)
            return true;
    return false;
}

static bool exchanges_routes(const struct instance *instance)
{
    const struct router *router = instance->router;
    FOR_EACH_IN(struct instance, other, router->instances)
        if (other != instance &&
            (instance_redistributes(instance, other) || instance_redistributes(other, instance)))
            return true;
    return false;
}

static bool redistribution_shows_two(const struct topology *topology, const instance_vec *instances,
                                     struct partition *groups)
{
    enum { EXCHANGES = 1, HAS_LOOSE_END = 2 };
    uint8_t *traits = xcalloc(topology->network->instance_count, sizeof *traits);
    size_t count = 0;
    for (size_t i = 0; i < instances->count; i++) {
        const struct instance_view *view = topology_view(topology, instances->at[i]);
        traits[partition_find(groups, instances->at[i]->number)] |=
            (view->is_linked && exchanges_routes(instances->at[i]) ? EXCHANGES : 0) |
            (view->misses_neighbor ? HAS_LOOSE_END : 0);
    }
    for (size_t i = 0; i < instances->count; i++)
        count += traits[instances->at[i]->number] == EXCHANGES;
    free(traits);
    return count > 1;
}

static void join_unlinked_by_name(const struct topology *topology, instance_vec *instances,
                                  struct partition *groups)
{
    vec_sort(instances, by_name);
    for (size_t first = 0, end; first < instances->count; first = end) {
        const struct instance *anchor = instances->at[first];
        for (end = first;
             end < instances->count && text_equal(instances->at[end]->name, anchor->name); end++)
            if (!topology_view(topology, anchor)->is_linked)
                anchor = instances->at[end];
        for (size_t i = first; i < end; i++)
            if (!topology_view(topology, instances->at[i])->is_linked)
                partition_join(groups, anchor->number, instances->at[i]->number);
    }
}

static void join_kind(const struct topology *topology, unsigned kind, struct partition *groups)
{
    instance_vec instances = {0};
    FOR_EACH_INSTANCE(instance, topology->network)
        if (instance->enabled && kind_of(instance) == kind)
            vec_push(&instances, instance);
    if (some_router_runs_two(&instances) || redistribution_shows_two(topology, &instances, groups))
        join_unlinked_by_name(topology, &instances, groups);
    else
        for (size_t i = 1; i < instances.count; i++)
            partition_join(groups, instances.at[0]->number, instances.at[i]->number);
    vec_free(&instances);
}

static void find_parts(struct topology *topology, struct partition *groups)
{
    FOR_EACH_IN(struct flooding_scope, scope, topology->scopes)
        for (size_t j = 1; j < scope->area_instances.count; j++)
            partition_join(groups, scope->area_instances.at[0]->instance->number,
                           scope->area_instances.at[j]->instance->number);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        topology->instances[i].part = partition_find(groups, i);
}

static bool runs_sr_somewhere(const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].runs_sr)
            return true;
    return false;
}

/* Counts the SRGB user or, once the IGP domain has room, lists it. */
static void add_srgb_user(struct igp_domain *domain, struct srgb_user srgb_user,
                          const struct block *srgb)
{
    if (domain->srgb_users.at) {
        srgb_user.srgb = block_is_valid(srgb) ? srgb : NULL;
        domain->srgb_users.at[domain->srgb_users.count] = srgb_user;
    }
    domain->srgb_users.count++;
}

static void add_srgb_users(struct topology *topology)
{
    FOR_EACH_IN(struct router, router, topology->network->routers) {
        for (size_t j = 0; router_is_unplaced(router) && j < topology->domains.count; j++)
            add_srgb_user(&topology->domains.at[j], (struct srgb_user){.router = router},
                          &router->srgb);
        FOR_EACH_IN(struct instance, instance, router->instances) {
            const struct instance_view *view = topology_view(topology, instance);
            if (runs_sr_somewhere(view) || (instance_runs_sr(instance) && !view->is_linked))
                add_srgb_user(&topology->domains.at[view->domain->number],
                              (struct srgb_user){router, instance, NULL}, instance_srgb(instance));
        }
    }
}

static int by_router(const void *left, const void *right)
{
    return ORDER(((const struct srgb_user *)left)->router,
                 ((const struct srgb_user *)right)->router);
}

srgb_user_array igp_domain_srgb_users_of(const struct igp_domain *domain,
                                         const struct router *router)
{
    struct srgb_user key = {.router = router};
    size_t first = vec_lower_bound(&domain->srgb_users, &key, by_router), end = first;
    while (end < domain->srgb_users.count && domain->srgb_users.at[end].router == router)
        end++;
    return (srgb_user_array){domain->srgb_users.at + first, end - first};
}

static const struct igp_domain *add_domain(struct topology *topology, const char *name)
{
    struct igp_domain *domain = array_add(&topology->domains);
    *domain = (struct igp_domain){.number = topology->domains.count - 1, .name = name};
    return domain;
}

void topology_form_igp_domains(struct topology *topology)
{
    const struct network *network = topology->network;
    struct partition groups;
    partition_init(&groups, network->instance_count);
    find_parts(topology, &groups);
    for (unsigned kind = 0; kind < KIND_COUNT; kind++)
        join_kind(topology, kind, &groups);
    array_init(&topology->domains, &topology->arena, network->instance_count + 1);
    FOR_EACH_INSTANCE(instance, network) {
        size_t first = partition_find(&groups, instance->number);
        if (instance->enabled)
            topology->instances[instance->number].domain =
                first == instance->number ? add_domain(topology, protocol_name(instance->protocol))
                                          : topology->instances[first].domain;
    }
    if (!topology->domains.count)
        add_domain(topology, "SR");
    partition_free(&groups);

    add_srgb_users(topology);
    for (size_t i = 0; i < topology->domains.count; i++)
        array_init(&topology->domains.at[i].srgb_users, &topology->arena,
                   topology->domains.at[i].srgb_users.count);
    add_srgb_users(topology);
}
