#include "topology/build.h"
#include "topology/failures.h"

#include "base/parallel.h"
#include "model/platform.h"

#include <stdio.h>

/* SIDs are sub-TLVs of wide TLVs, and the IPv6 topology has no others (RFC 5120, 7). */
static unsigned families_with_tlvs_for_sids(const struct instance *instance, enum level level)
{
    if (instance->metric_style[level] != METRIC_OLD_ONLY)
        return ALL_FAMILIES;
    return instance->multi_topology
               ? instance->families & instance->sr_families & FAMILY_BIT(FAMILY_IPV6)
               : 0;
}

static void add_area_instance(struct instance_view *view, struct area_instance area_instance)
{
    const struct instance *instance = area_instance.instance;
    unsigned families = families_with_tlvs_for_sids(instance, area_instance.level);
    area_instance.runs_sr = instance_runs_sr(instance) && families &&
                            (!area_instance.area || area_instance.area->sr_enabled);
    area_instance.sr_families =
        (uint8_t)(instance->sr_families & (area_instance.runs_sr ? families : ALL_FAMILIES));

    if (area_instance.runs_sr && block_is_valid(instance_srgb(instance)) &&
        !vendor_withholds_srgb(instance->router->platform, instance))
        area_instance.srgb = instance_srgb(instance);
    *array_add(&view->area_instances) = area_instance;
}

static void make_area_instances(struct topology *topology, const struct instance *instance,
                                struct arena *arena)
{
    struct instance_view *view = &topology->instances[instance->number];
    if (!instance->enabled)
        return;
    array_init(&view->area_instances, arena,
               instance->protocol == PROTOCOL_ISIS ? (size_t)__builtin_popcount(instance->levels)
                                                   : instance->areas.count);
    for (size_t i = 0; i < instance->areas.count; i++)
        add_area_instance(view, (struct area_instance){.instance = instance,
                                                       .area = &instance->areas.at[i],
                                                       .level = LEVEL_2});
    for (enum level level = 0; instance->protocol == PROTOCOL_ISIS && level < LEVEL_COUNT; level++)
        if (instance->levels & LEVEL_BIT(level))
            add_area_instance(view, (struct area_instance){.instance = instance, .level = level});
}

struct first_steps {
    struct topology *topology;
    struct arena arena; /* the second task's */
};

/* The steps that rest on the network alone. */
static void take_first_steps(void *context, size_t worker, size_t task)
{
    struct first_steps *steps = context;
    (void)worker;
    if (task == 0) {
        topology_find_subnets(steps->topology);
        return;
    }
    FOR_EACH_INSTANCE(instance, steps->topology->network)
        make_area_instances(steps->topology, instance, &steps->arena);
    topology_list_local_prefixes(steps->topology, &steps->arena);
}

void topology_build(struct topology *topology, const struct network *network,
                    failure_array failures, size_t workers)
{
    struct first_steps steps = {.topology = topology};
    *topology = (struct topology){.network = network, .workers = workers};
    topology->instances =
        arena_alloc(&topology->arena, network->instance_count, sizeof *topology->instances);
    parallel_run(&(struct parallel_job){2, workers, &steps, .run = take_first_steps});
    arena_adopt(&topology->arena, &steps.arena);
    topology_form_links(topology);
    topology_find_far_ends(topology);
    topology_find_borders_and_islands(topology);
    topology_form_flooding_scopes(topology);
    if (failures.count) {
        struct failure failure = failure_of_ports(topology, failures, &topology->arena);
        topology_fail(topology, &failure, &(struct journal){0});
    }
    topology_form_flex_topologies(topology);
    topology_form_igp_domains(topology);
}

void topology_free(struct topology *topology)
{
    free(topology->local_prefixes.at);
    arena_free(&topology->arena);
    *topology = (struct topology){0};
}

bool topology_is_linked(const struct topology *topology, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (topology_view(topology, &router->instances.at[i])->is_linked)
            return true;
    return false;
}

static bool has_link_interface(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        if (!instance->circuits.at[i].interface->is_loopback && !instance->circuits.at[i].passive)
            return true;
    return false;
}

bool topology_knows_neighbors(const struct topology *topology, const struct router *router)
{
    bool has_links = false, misses_neighbor = router->is_incomplete;
    FOR_EACH_IN(struct instance, instance, router->instances) {
        const struct instance_view *view = topology_view(topology, instance);
        if (view->is_linked)
            return true;
        has_links |= instance->enabled && has_link_interface(instance);
        misses_neighbor |= view->misses_neighbor;
    }
    return has_links && !misses_neighbor;
}

bool router_is_unplaced(const struct router *router)
{
    return router->sr_place.line &&
           (router_is_sr_only(router) || (router->is_incomplete && !router_runs_sr(router)));
}

bool instance_is_in_scope(const struct topology *topology, const struct instance *instance,
                          const struct flooding_scope *scope)
{
    FOR_EACH_AREA_OF(own, topology, instance)
        if (own->scope == scope)
            return true;
    return false;
}

bool area_instance_has_circuit(const struct area_instance *area_instance,
                               const struct circuit *circuit)
{
    /* RFC 2328, 3.6: external routes go into every area but a stub. */
    bool is_in_area = circuit->area || !area_instance->area
                          ? circuit->area == area_instance->area
                          : area_instance->area->type != AREA_STUB;
    return circuit->instance == area_instance->instance && is_in_area &&
           (circuit->levels & LEVEL_BIT(area_instance->level));
}

enum mt_id area_instance_mt_id(const struct area_instance *area_instance, enum family family)
{
    return family == FAMILY_IPV6 && area_instance->instance->multi_topology ? MT_IPV6 : MT_STANDARD;
}

struct scope_text area_text(const struct area *area)
{
    struct scope_text result;
    snprintf(result.text, sizeof result.text, "area %u.%u.%u.%u", area->id >> 24,
             area->id >> 16 & 0xff, area->id >> 8 & 0xff, area->id & 0xff);
    return result;
}

struct scope_text area_instance_text(const struct area_instance *area_instance)
{
    if (area_instance->area)
        return area_text(area_instance->area);
    return area_instance->level == LEVEL_1 ? (struct scope_text){"level-1"}
                                           : (struct scope_text){"level-2"};
}
