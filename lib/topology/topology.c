#include "topology/build.h"

#include <stdio.h>

static void add_member(const struct topology *topology, struct instance_view *view,
                       struct member member)
{
    const struct instance *instance = member.instance;
    member.runs_sr = instance_runs_sr(instance) && (!member.area || member.area->sr_enabled) &&
                     instance->metric_style[member.level] != METRIC_OLD_ONLY;
    member.is_down = topology_has_failed(topology, instance->router, NULL);
    if (member.runs_sr && block_is_valid(instance_srgb(instance)))
        member.srgb = instance_srgb(instance);
    *array_add(&view->members) = member;
}

static void make_members(struct topology *topology, const struct instance *instance)
{
    struct instance_view *view = &topology->instances[instance->number];
    if (!instance->enabled)
        return;
    array_init(&view->members, &topology->arena,
               instance->protocol == PROTOCOL_ISIS ? (size_t)__builtin_popcount(instance->levels)
                                                   : instance->areas.count);
    for (size_t i = 0; i < instance->areas.count; i++)
        add_member(topology, view,
                   (struct member){
                       .instance = instance, .area = &instance->areas.at[i], .level = LEVEL_2});
    for (enum level level = 0; instance->protocol == PROTOCOL_ISIS && level < LEVEL_COUNT; level++)
        if (instance->levels & LEVEL_BIT(level))
            add_member(topology, view, (struct member){.instance = instance, .level = level});
}

void topology_build(struct topology *topology, const struct network *network,
                    failure_array failures)
{
    *topology = (struct topology){.network = network};
    array_copy(&topology->failures, &topology->arena, &failures);
    topology->instances =
        arena_alloc(&topology->arena, network->instance_count, sizeof *topology->instances);
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            make_members(topology, &network->routers.at[i].instances.at[j]);
    topology_find_segments(topology);
    topology_form_links(topology);
    topology_assess_failures(topology);
    topology_form_floods(topology);
    topology_form_realms(topology);
    topology_list_ownerships(topology);
}

void topology_free(struct topology *topology)
{
    free(topology->ownerships.at);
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

bool router_is_unplaced(const struct router *router)
{
    return router->sr_place.line &&
           (router_is_extract(router) || (router->is_obscured && !router_runs_sr(router)));
}

bool member_has_circuit(const struct member *member, const struct circuit *circuit)
{
    return circuit->instance == member->instance && circuit->area == member->area &&
           (circuit->levels & LEVEL_BIT(member->level));
}

enum plane member_plane(const struct member *member, enum family family)
{
    return family == FAMILY_IPV6 && member->instance->multi_topology ? PLANE_IPV6 : PLANE_STANDARD;
}

struct scope_text area_text(const struct area *area)
{
    struct scope_text result;
    snprintf(result.text, sizeof result.text, "area %u.%u.%u.%u", area->id >> 24,
             area->id >> 16 & 0xff, area->id >> 8 & 0xff, area->id & 0xff);
    return result;
}

struct scope_text member_scope_text(const struct member *member)
{
    if (member->area)
        return area_text(member->area);
    return member->level == LEVEL_1 ? (struct scope_text){"level-1"}
                                    : (struct scope_text){"level-2"};
}
