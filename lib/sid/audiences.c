/* Groups the instances that receive the same SIDs. */
#include "sid/propagation.h"

#include <string.h>

/* All that decides what an instance receives, as a list of numbers. */
struct sid_receiver {
    size_t instance;
    ARRAY(uint64_t) traits;
};

/* Whether it has an interface whose SIDs it may be alone in receiving. */
static bool has_circuit_apart(const struct instance_view *view, const struct instance *instance)
{
    for (size_t i = 0;
         view->is_linked && view->area_instances.count > 1 && i < instance->circuits.count; i++) {
        bool is_flooded = false;
        for (size_t j = 0; j < view->area_instances.count; j++)
            is_flooded |=
                view->area_instances.at[j].ends.count &&
                area_instance_has_circuit(&view->area_instances.at[j], &instance->circuits.at[i]);
        if (!is_flooded)
            return true;
    }
    return false;
}

static struct sid_receiver describe_receiver(const struct topology *topology,
                                             const struct instance *instance, struct arena *arena)
{
    const struct instance_view *view = topology_view(topology, instance);
    struct sid_receiver receiver = {.instance = instance->number};
    bool is_border = view->is_border;
    array_init(&receiver.traits, arena, view->area_instances.count + 3);
    *array_add(&receiver.traits) = view->domain ? view->domain->number + 1 : 0;
    *array_add(&receiver.traits) = instance->receives_mappings;
    /* Without `receive`, a mapping server still uses its own. */
    bool is_alone = has_circuit_apart(view, instance) ||
                    (!instance->receives_mappings && instance->router->mapping_policies.count);
    *array_add(&receiver.traits) = is_alone ? instance->number + 1 : 0;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *each = &view->area_instances.at[i];
        if (each->ends.count)
            *array_add(&receiver.traits) =
                (uint64_t)each->scope->number << 4 |
                (uint64_t)area_instance_is_narrow_for(each, FAMILY_IPV4) << 3 |
                (uint64_t)each->runs_sr << 2 | (uint64_t)area_instance_takes_summaries(each) << 1 |
                area_instance_reads_summaries(each, is_border);
    }
    return receiver;
}

static int by_traits(const void *left, const void *right)
{
    const struct sid_receiver *a = left, *b = right;
    return a->traits.count != b->traits.count
               ? ORDER(a->traits.count, b->traits.count)
               : memcmp(a->traits.at, b->traits.at, a->traits.count * sizeof *a->traits.at);
}

void propagation_group_receivers(struct propagation *propagation)
{
    const struct network *network = propagation->topology->network;
    struct arena arena = {0};
    VEC(struct sid_receiver) receivers = {0};
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            vec_push(&receivers,
                     describe_receiver(propagation->topology,
                                       &network->routers.at[i].instances.at[j], &arena));
    vec_sort(&receivers, by_traits);
    propagation->receiver_groups =
        arena_alloc(&propagation->arena, receivers.count, sizeof(size_t));
    for (size_t i = 0; i < receivers.count; i++) {
        propagation->receiver_group_count +=
            !i || by_traits(&receivers.at[i - 1], &receivers.at[i]);
        propagation->receiver_groups[receivers.at[i].instance] =
            propagation->receiver_group_count - 1;
    }
    vec_free(&receivers);
    arena_free(&arena);
}
