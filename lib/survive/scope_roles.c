#include "survive/scope_roles.h"

#include "model/redistribution.h"
#include "topology/flex_topology.h"

static bool repeats_link(const struct link *link, const struct link *original)
{
    if (link->ends.count != original->ends.count)
        return false;
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct link_end *end = &original->ends.at[i];
        if (link->ends.at[i].circuit != end->circuit ||
            end->metric[MT_STANDARD] == METRIC_UNUSABLE || end->metric[MT_IPV6] == METRIC_UNUSABLE)
            return false;
    }
    return true;
}

static bool has_original(const struct link *link, const struct area_instance *level_1)
{
    for (size_t i = 0; i < level_1->ends.count; i++)
        if (repeats_link(link, level_1->ends.at[i]->link))
            return true;
    return false;
}

/* Whether each path of level 2 from here is one of level 1 too, which goes first (RFC 5302, 3.2).
 * A dump's borders are not derived, and so may offer more. */
static bool repeats_level_1(const struct area_instance *level_2,
                            const struct area_instance *level_1)
{
    if (level_1->area || level_1->level != LEVEL_1 || level_1->instance->router->origin.is_dump)
        return false;
    for (size_t i = 0; i < level_2->ends.count; i++)
        if (!has_original(level_2->ends.at[i]->link, level_1))
            return false;
    for (size_t i = 0; i < level_1->scope->flex_topologies.count; i++) {
        const struct flex_topology *flex = &level_1->scope->flex_topologies.at[i];
        if (area_instance_takes_part(level_2, flex->algorithm) &&
            (!area_instance_takes_part(level_1, flex->algorithm) ||
             level_2->scope->flex_topologies.at[i].winner != flex->winner))
            return false;
    }
    return true;
}

static bool originates_default(const struct instance *instance)
{
    return instance->redistribution && instance->redistribution->default_families;
}

/* An overloaded router passes on routes that no path may follow through it. */
static bool keeps_routes_in(const struct topology *topology, const struct area_instance *member)
{
    const struct instance *instance = member->instance;
    const struct instance_view *view = topology_view(topology, instance);
    for (const struct area_instance *other = view->area_instances.at;
         other < vec_end(&view->area_instances); other++)
        if (other != member && other->ends.count &&
            (instance->overloaded || !repeats_level_1(other, member)))
            return false;
    return !instance->overloaded || !originates_default(instance);
}

static bool has_free_link(const struct area_instance *member)
{
    for (size_t i = 0; i < member->ends.count; i++)
        for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
            if (member->ends.at[i]->in_mt[mt_id] && !member->ends.at[i]->metric[mt_id])
                return true;
    return false;
}

static bool may_have_default_route(const struct topology *topology,
                                   const struct flooding_scope *scope)
{
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct instance *instance = scope->area_instances.at[i]->instance;
        if (originates_default(instance) ||
            topology_view(topology, instance)->area_instances.count > 1)
            return true;
    }
    return false;
}

/* A default route may lead round a failure, through another IGP. */
static void mark_beside_default_routes(const struct topology *topology,
                                       const struct flooding_scope *scope, bool *has_way_out)
{
    if (!scope->area_instances.at[0]->ends.count || !may_have_default_route(topology, scope))
        return;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct instance *own = scope->area_instances.at[i]->instance;
        for (size_t j = 0; j < own->router->instances.count; j++)
            has_way_out[own->router->instances.at[j].number] |=
                &own->router->instances.at[j] != own;
    }
}

static enum scope_role role_alone(const struct topology *topology,
                                  const struct flooding_scope *scope, const bool *has_way_out)
{
    const struct area_instance *const *members = scope->area_instances.at;
    if (!members[0]->ends.count)
        return SCOPE_IDLE;
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (has_way_out[members[i]->instance->number] || has_free_link(members[i]) ||
            !keeps_routes_in(topology, members[i]) ||
            (i && members[i]->instance->router == members[i - 1]->instance->router))
            return SCOPE_OPEN;
    return SCOPE_CLOSED;
}

/* By instance number: whether it is on either side of a redistribution. */
static bool *find_redistributing(const struct claims *claims)
{
    const crossing_vec *crossings = &claims->propagation.redistributions;
    bool *found = xcalloc(claims->topology->network->instance_count, sizeof *found);
    for (size_t i = 0; i < crossings->count; i++)
        found[crossings->at[i].from->instance->number] =
            found[crossings->at[i].into->instance->number] = true;
    return found;
}

enum scope_role *scope_roles_find(const struct claims *claims)
{
    const struct topology *topology = claims->topology;
    enum scope_role *roles = xcalloc(topology->scopes.count, sizeof *roles);
    bool *has_way_out = find_redistributing(claims);
    for (size_t i = 0; i < topology->scopes.count; i++)
        mark_beside_default_routes(topology, &topology->scopes.at[i], has_way_out);
    for (size_t i = 0; i < topology->scopes.count; i++)
        roles[i] = role_alone(topology, &topology->scopes.at[i], has_way_out);
    for (size_t i = 0; i < topology->network->instance_count; i++) {
        const struct area_instance *levels = topology->instances[i].area_instances.at;
        if (topology->instances[i].area_instances.count == 2 && !levels->area &&
            roles[levels[0].scope->number] == SCOPE_CLOSED)
            roles[levels[1].scope->number] = SCOPE_IDLE;
    }
    free(has_way_out);
    return roles;
}

static uint32_t highest_metric(const struct area_instance *member)
{
    uint32_t highest = 0;
    for (size_t i = 0; i < member->ends.count; i++)
        if (member->ends.at[i]->metric[MT_STANDARD] != METRIC_UNUSABLE)
            highest = MAX(highest, member->ends.at[i]->metric[MT_STANDARD]);
    return highest;
}

static bool is_plain(const struct flooding_scope *scope, const bool *redistributes)
{
    const struct area_instance *const *members = scope->area_instances.at;
    uint64_t longest_path = 0;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        if (redistributes[members[i]->instance->number] || has_free_link(members[i]) ||
            members[i]->instance->router->origin.is_dump)
            return false;
        longest_path += highest_metric(members[i]);
    }
    return !members[0]->area || longest_path < MOST_PLAIN_OSPF_COST;
}

bool *plain_scopes_find(const struct claims *claims)
{
    const struct topology *topology = claims->topology;
    bool *plain = xcalloc(topology->scopes.count, sizeof *plain);
    bool *redistributes = find_redistributing(claims);
    for (size_t i = 0; i < topology->scopes.count; i++)
        plain[i] = is_plain(&topology->scopes.at[i], redistributes);
    free(redistributes);
    return plain;
}

bool scope_has_one_topology(const struct flooding_scope *scope, enum family family)
{
    for (size_t i = 1; family == FAMILY_IPV6 && i < scope->area_instances.count; i++)
        if (area_instance_mt_id(scope->area_instances.at[i], family) !=
            area_instance_mt_id(scope->area_instances.at[0], family))
            return false;
    return true;
}
