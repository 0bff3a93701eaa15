/* Groups the instances that hear the same SIDs. */
#include "sid/propagation.h"

#include <string.h>

/* All that decides what an instance hears, as a list of numbers. */
struct listener {
    size_t instance;
    ARRAY(uint64_t) traits;
};

/* Whether it has an interface whose SIDs it may be alone in hearing. */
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

static struct listener describe_listener(const struct topology *topology,
                                         const struct instance *instance, struct arena *arena)
{
    const struct instance_view *view = topology_view(topology, instance);
    struct listener listener = {.instance = instance->number};
    bool is_border = view->is_border;
    array_init(&listener.traits, arena, view->area_instances.count + 3);
    *array_add(&listener.traits) = view->domain ? view->domain->number + 1 : 0;
    *array_add(&listener.traits) = instance->receives_mappings;
    /* Without `receive`, a mapping server still hears itself. */
    bool is_alone = has_circuit_apart(view, instance) ||
                    (!instance->receives_mappings && instance->router->mapping_policies.count);
    *array_add(&listener.traits) = is_alone ? instance->number + 1 : 0;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *each = &view->area_instances.at[i];
        if (each->ends.count)
            *array_add(&listener.traits) =
                (uint64_t)each->scope->number << 4 |
                (uint64_t)area_instance_is_narrow_for(each, FAMILY_IPV4) << 3 |
                (uint64_t)each->runs_sr << 2 | (uint64_t)area_instance_takes_summaries(each) << 1 |
                area_instance_reads_summaries(each, is_border);
    }
    return listener;
}

static int by_traits(const void *left, const void *right)
{
    const struct listener *a = left, *b = right;
    return a->traits.count != b->traits.count
               ? ORDER(a->traits.count, b->traits.count)
               : memcmp(a->traits.at, b->traits.at, a->traits.count * sizeof *a->traits.at);
}

void propagation_find_audiences(struct propagation *propagation)
{
    const struct network *network = propagation->topology->network;
    struct arena arena = {0};
    VEC(struct listener) listeners = {0};
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            vec_push(&listeners,
                     describe_listener(propagation->topology,
                                       &network->routers.at[i].instances.at[j], &arena));
    vec_sort(&listeners, by_traits);
    propagation->audiences = arena_alloc(&propagation->arena, listeners.count, sizeof(size_t));
    for (size_t i = 0; i < listeners.count; i++) {
        propagation->audience_count += !i || by_traits(&listeners.at[i - 1], &listeners.at[i]);
        propagation->audiences[listeners.at[i].instance] = propagation->audience_count - 1;
    }
    vec_free(&listeners);
    arena_free(&arena);
}
