#include "survive/targets.h"

#include "survive/scope_roles.h"

static void find_owners(struct target *target, const struct topology *topology,
                        struct prefix prefix)
{
    target->owners = topology_owners_of(topology, prefix);
    if (topology_owner_count(topology, prefix) == 1)
        target->sole_owner = target->owners.at->router;
}

static const struct destination *destination_in(const struct lsdb *lsdb,
                                                const struct flooding_scope *scope, uint32_t fec_id)
{
    return lsdb_find_destination(lsdb, scope->area_instances.at[0], fec_id);
}

/* The one flooding scope that carries the prefix's traffic, if that is closed; else NULL. */
static const struct flooding_scope *find_scope(const struct lsdb *lsdb,
                                               const enum scope_role *roles, uint32_t igp_fec_id)
{
    const struct flooding_scope *found = NULL;
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++) {
        const struct flooding_scope *scope = &lsdb->topology->scopes.at[i];
        if (roles[i] == SCOPE_IDLE || !destination_in(lsdb, scope, igp_fec_id))
            continue;
        if (found || roles[i] != SCOPE_CLOSED)
            return NULL;
        found = scope;
    }
    return found;
}

static bool advertises_there(const struct topology *topology, const struct local_prefix *owned,
                             const struct flooding_scope *scope)
{
    const struct instance_view *view = topology_view(topology, owned->instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].scope == scope)
            return !owned->circuit ||
                   area_instance_has_circuit(&view->area_instances.at[i], owned->circuit);
    return false;
}

/* Whether the owners and nobody else advertise it there, so that the nearest of them wins. */
static bool has_plain_adverts(const struct lsdb *lsdb, const struct target *target,
                              const struct flooding_scope *scope)
{
    const struct destination *destination = destination_in(lsdb, scope, target->igp_fec_id);
    for (size_t i = 0; i < target->owners.count; i++)
        if (!target->owners.at[i].instance ||
            !advertises_there(lsdb->topology, &target->owners.at[i], scope))
            return false;
    for (const struct advert *advert = destination->adverts.at;
         advert < vec_end(&destination->adverts); advert++)
        if (!advert->is_attached || advert->is_propagated || advert->source ||
            advert->attributes.unknown || advert->metric > UINT32_MAX)
            return false;
    return target->owners.count > 0;
}

static bool rests_on_owners(const struct target *target, const struct destination *destination)
{
    const struct advertised_sid *first = &destination->adverts.at->sid;
    for (size_t i = 0; i < destination->adverts.count; i++)
        if (destination->adverts.at[i].sid.source != first->source ||
            destination->adverts.at[i].sid.index != first->index)
            return true;
    for (size_t i = 0; i < target->owners.count; i++)
        if (target->owners.at[i].circuit && !target->owners.at[i].circuit->interface->is_loopback)
            return true;
    return false;
}

static void choose_incremental_if_exact(struct target *target, const struct lsdb *lsdb,
                                        const enum scope_role *roles)
{
    const struct fec *fec = &lsdb->fecs.at[target->fec_id];
    const struct flooding_scope *scope = find_scope(lsdb, roles, target->igp_fec_id);
    const struct destination *destination =
        scope ? destination_in(lsdb, scope, target->fec_id) : NULL;
    if (!destination || !has_plain_adverts(lsdb, target, scope) ||
        !scope_has_one_topology(scope, fec->prefix.family))
        return;
    const struct flex_topology *flex = scope_flex_topology(scope, fec->algorithm);
    /* RFC 9843, 4.1.1: in group mode, a link's metric depends on those beside it. */
    if (flex && flex->winner->group_mode)
        return;
    /* An owner with another SID has no entry for the label, which leaves it to the rival. */
    if (target->contest == CONTEST_WINS && rests_on_owners(target, destination))
        return;
    target->method = METHOD_INCREMENTAL;
    target->scope = scope;
    target->definer = flex ? flex->winner->instance->router : NULL;
    target->rests_on_owners = rests_on_owners(target, destination);
}

/* By FEC: a bit for each source that its SID has somewhere. */
static uint8_t *list_sid_sources(const struct lsdb *lsdb)
{
    uint8_t *sources = xcalloc(lsdb->fecs.count, sizeof *sources);
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++)
        for (size_t j = 0; j < lsdb->scopes[i].destinations.count; j++) {
            const struct destination *destination = &lsdb->scopes[i].destinations.at[j];
            sources[destination->fec_id] |= (uint8_t)(1U << destination->sid.source);
        }
    return sources;
}

target_vec targets_list(const struct lsdb *intact)
{
    enum contest *contests = contested_fecs_find(intact);
    enum scope_role *roles = scope_roles_find(intact->claims);
    uint8_t *sources = list_sid_sources(intact);
    target_vec targets = {0};
    for (uint32_t fec_id = 0, igp_fec_id = 0; fec_id < intact->fecs.count; fec_id++) {
        igp_fec_id = intact->fecs.at[fec_id].algorithm == ALGORITHM_SPF ? fec_id : igp_fec_id;
        struct target target = {fec_id, igp_fec_id,
                                contests[fec_id] == CONTEST_NONE ? METHOD_REBUILD : METHOD_TRACE,
                                contests[fec_id], .is_mapped = sources[fec_id] & 1U << SID_MAPPED};
        if (!target.is_mapped && !(sources[fec_id] & 1U << SID_ADVERTISED))
            continue;
        find_owners(&target, intact->topology, intact->fecs.at[fec_id].prefix);
        if (target.contest != CONTEST_MAY_LOSE)
            choose_incremental_if_exact(&target, intact, roles);
        vec_push(&targets, target);
    }
    free(sources);
    free(roles);
    free(contests);
    return targets;
}

void targets_free(target_vec *targets, size_t router_count)
{
    for (struct target *target = targets->at; target < vec_end(targets); target++) {
        for (size_t i = 0; target->paths && i < router_count; i++)
            vec_free(&target->paths[i]);
        free(target->paths);
        free(target->outcomes);
        vec_free(&target->sole_advertisers);
    }
    vec_free(targets);
}

static bool takes_an_advert(const struct target *target, failure_array ports)
{
    for (const struct local_prefix *owned = target->owners.at; owned < vec_end(&target->owners);
         owned++)
        for (const struct port *port = ports.at; port < vec_end(&ports); port++)
            if (port->router == owned->router &&
                (!port->interface ||
                 (owned->circuit && port->interface == owned->circuit->interface)))
                return true;
    return false;
}

static bool strands_one_of_the_owners(const struct target *target,
                                      const struct single_failure *failure)
{
    for (size_t i = 0; !target->sole_owner && i < target->owners.count; i++)
        for (size_t j = 0; j < failure->stranded.count; j++)
            if (failure->stranded.at[j] == target->owners.at[i].router)
                return true;
    return false;
}

/* Whether some router that is not stranded may lose its route, or get one of another type. */
static bool may_change_route_types(const struct target *target,
                                   const struct single_failure *failure)
{
    for (size_t i = 0; i < target->sole_advertisers.count; i++)
        if (target->sole_advertisers.at[i] == failure->router)
            return true;
    return !failure->keeps_scopes_whole[target->mt_id] ||
           (!failure->router && takes_an_advert(target, failure->ports)) ||
           strands_one_of_the_owners(target, failure);
}

bool target_needs_rebuild(const struct target *target, const struct single_failure *failure)
{
    if (target->method == METHOD_ACROSS_BORDERS)
        return (target->is_mapped && failure->hides_mappings) ||
               may_change_route_types(target, failure);
    return target->method != METHOD_INCREMENTAL || (target->is_mapped && failure->hides_mappings) ||
           (target->definer && target->definer == failure->router) ||
           (target->rests_on_owners && takes_an_advert(target, failure->ports));
}

bool target_may_need_rebuild(const struct target *target)
{
    return target->method != METHOD_INCREMENTAL || target->is_mapped || target->definer ||
           target->rests_on_owners;
}
