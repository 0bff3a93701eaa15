/* Decides which instances belong to one IGP.
 *
 * Files and links may be missing, so a gap between two groups of routers does not show that they
 * are apart: all instances of a protocol are one realm. Only a router that runs the protocol twice
 * shows that there are several. Then links decide, and an instance without links joins those of its
 * name. */
#include "base/partition.h"
#include "base/text.h"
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
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        for (size_t j = 0; j < router->instances.count; j++)
            if (router->instances.at[j].enabled && kind_of(&router->instances.at[j]) == kind)
                vec_push(&instances, &router->instances.at[j]);
    }
    if (some_router_runs_two(&instances))
        join_unlinked_by_name(topology, &instances, groups);
    else
        for (size_t i = 1; i < instances.count; i++)
            partition_join(groups, instances.at[0]->number, instances.at[i]->number);
    vec_free(&instances);
}

static void group_instances(const struct topology *topology, struct partition *groups)
{
    for (size_t i = 0; i < topology->floods.count; i++) {
        const struct flood *flood = &topology->floods.at[i];
        for (size_t j = 1; j < flood->members.count; j++)
            partition_join(groups, flood->members.at[0]->instance->number,
                           flood->members.at[j]->instance->number);
    }
    for (unsigned kind = 0; kind < KIND_COUNT; kind++)
        join_kind(topology, kind, groups);
}

/* Without leaking, a level-1 area and a totally stubby one hear of no SID from outside. */
static const struct flood *horizon_of(const struct instance_view *view)
{
    if (view->members.count != 1 || !view->is_linked)
        return NULL;
    const struct member *member = &view->members.at[0];
    return member->level == LEVEL_1 || (member->area && member->area->no_summaries) ? member->flood
                                                                                    : NULL;
}

static bool runs_sr_somewhere(const struct instance_view *view)
{
    for (size_t i = 0; i < view->members.count; i++)
        if (view->members.at[i].runs_sr)
            return true;
    return false;
}

/* Counts the holder or, once the realm has room, lists it. */
static void add_holder(struct realm *realm, struct holder holder, const struct block *srgb)
{
    if (realm->holders.at) {
        holder.srgb = block_is_valid(srgb) ? srgb : NULL;
        realm->holders.at[realm->holders.count] = holder;
    }
    realm->holders.count++;
}

static void add_holders(struct topology *topology)
{
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        for (size_t j = 0; router_is_unplaced(router) && j < topology->realms.count; j++)
            add_holder(&topology->realms.at[j], (struct holder){.router = router}, &router->srgb);
        for (size_t j = 0; j < router->instances.count; j++) {
            const struct instance *instance = &router->instances.at[j];
            const struct instance_view *view = topology_view(topology, instance);
            if (runs_sr_somewhere(view) || (instance_runs_sr(instance) && !view->is_linked))
                add_holder(&topology->realms.at[view->realm->number],
                           (struct holder){router, instance, NULL, horizon_of(view)},
                           instance_srgb(instance));
        }
    }
}

static int by_router(const void *left, const void *right)
{
    return ORDER(((const struct holder *)left)->router, ((const struct holder *)right)->router);
}

holder_array realm_holders_of(const struct realm *realm, const struct router *router)
{
    struct holder key = {.router = router};
    size_t first = vec_lower_bound(&realm->holders, &key, by_router), end = first;
    while (end < realm->holders.count && realm->holders.at[end].router == router)
        end++;
    return (holder_array){realm->holders.at + first, end - first};
}

static const struct realm *add_realm(struct topology *topology, const char *name)
{
    struct realm *realm = array_add(&topology->realms);
    *realm = (struct realm){.number = topology->realms.count - 1, .name = name};
    return realm;
}

void topology_form_realms(struct topology *topology)
{
    const struct network *network = topology->network;
    struct partition groups;
    partition_init(&groups, network->instance_count);
    group_instances(topology, &groups);
    array_init(&topology->realms, &topology->arena, network->instance_count + 1);
    for (size_t i = 0; i < network->routers.count; i++) {
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++) {
            const struct instance *instance = &network->routers.at[i].instances.at[j];
            size_t first = partition_find(&groups, instance->number);
            if (instance->enabled)
                topology->instances[instance->number].realm =
                    first == instance->number
                        ? add_realm(topology, protocol_name(instance->protocol))
                        : topology->instances[first].realm;
        }
    }
    if (!topology->realms.count)
        add_realm(topology, "SR");
    partition_free(&groups);

    add_holders(topology);
    for (size_t i = 0; i < topology->realms.count; i++)
        array_init(&topology->realms.at[i].holders, &topology->arena,
                   topology->realms.at[i].holders.count);
    add_holders(topology);
}
