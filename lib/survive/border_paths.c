#include "survive/border_paths.h"

#include "survive/label_reach.h"

/* Routes of an earlier stage are preferred, and are passed into the later ones. */
enum stage { STAGE_OWN_AREA, STAGE_BACKBONE, STAGE_FAR_AREA, STAGE_COUNT };

/* A router whose home is an earlier flooding scope. */
struct border {
    uint32_t vertex;
    const struct dag *home;
    uint32_t home_vertex;
    bool advertises_its_cost;
    const struct outcome *outcome;
    struct outcome today;
};

struct scope_paths {
    const struct destination *destination; /* NULL if it does not hear of the target */
    enum stage stage;
    struct incremental_paths paths;
    VEC(struct border) borders;
    bool are_all_labelled;
};

/* Level 2 does not tell a router's own prefix from one that it passes on. */
static enum stage stage_of(const struct flooding_scope *scope,
                           const struct destination *destination)
{
    const struct area_instance *first = scope->area_instances.at[0];
    bool is_backbone = area_instance_is_backbone(first);
    for (size_t i = 0; (first->area || !is_backbone) && i < destination->adverts.count; i++)
        if (!destination->adverts.at[i].is_propagated)
            return STAGE_OWN_AREA;
    return is_backbone ? STAGE_BACKBONE : STAGE_FAR_AREA;
}

/* Returns whether every router has a path to an advert of that stage. */
static bool start_scope(struct border_paths *paths, struct lsdb *intact,
                        const struct target *target, const struct flooding_scope *scope)
{
    struct scope_paths *own = &paths->scopes[scope->number];
    struct destination preferred = *own->destination;
    paths->adverts.count = 0;
    for (size_t i = 0; i < preferred.adverts.count; i++)
        if (own->stage != STAGE_OWN_AREA || !preferred.adverts.at[i].is_propagated)
            vec_push(&paths->adverts, preferred.adverts.at[i]);
    preferred.adverts.at = paths->adverts.at;
    preferred.adverts.count = paths->adverts.count;
    incremental_paths_start(&own->paths, intact, target, scope, &preferred);
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++)
        if (own->paths.dag.distances.at[vertex] == UNREACHABLE)
            return false;
    vec_push(&paths->in_order, own);
    return true;
}

static bool advertises_its_cost(const struct lsdb *lsdb, const struct route *route,
                                const struct area_instance *into,
                                const struct destination *destination)
{
    return destination_advert_of(destination, into) &&
           !border_cross(lsdb->topology, (struct crossing){route->area_instance, into},
                         route_at_border(lsdb, route))
                .policy.metric.is_set;
}

/* For a router of several flooding scopes. An owner's route, or the lack of one, stays as it is. */
static bool find_home(struct border_paths *paths, struct rebuilt_paths *today,
                      const struct target *target, const struct area_instance *member)
{
    struct scope_paths *own = &paths->scopes[member->scope->number];
    const struct route *route = rebuilt_paths_route(today, member->instance, target->fec_id);
    if (route && route->type != ROUTE_OWN && route->area_instance == member)
        return true;
    own->paths.is_judged_elsewhere.at[member->vertex] = true;
    if (!route || route->type == ROUTE_OWN)
        return true;
    const struct scope_paths *home = &paths->scopes[route->area_instance->scope->number];
    const struct outcome *outcome = &target->outcomes[member->instance->router->number];
    vec_push(&own->borders,
             (struct border){member->vertex, &home->paths.dag, route->area_instance->vertex,
                             advertises_its_cost(today->lsdb, route, member, own->destination),
                             outcome, *outcome});
    return home->stage < own->stage;
}

static bool find_homes(struct border_paths *paths, struct rebuilt_paths *today,
                       const struct target *target, struct scope_paths *own)
{
    const struct flooding_scope *scope = own->paths.dag.scope;
    own->borders.count = 0;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *member = scope->area_instances.at[i];
        if (topology_view(today->lsdb->topology, member->instance)->area_instances.count > 1 &&
            !find_home(paths, today, target, member))
            return false;
    }
    return true;
}

/* LDP's labels rest on those of the other flooding scopes, whether SR's arrive or not. */
static void find_labelled(struct border_paths *paths)
{
    struct ldp_reach ldp = {0};
    paths->are_all_labelled = true;
    for (size_t i = 0; i < paths->in_order.count; i++) {
        struct scope_paths *own = paths->in_order.at[i];
        own->are_all_labelled = all_take_label(&own->paths);
        paths->are_all_labelled &= own->are_all_labelled;
        ldp_reach_add(&ldp, &own->paths);
    }
    paths->are_all_labelled &= !ldp_reach_has_gaps(ldp);
    for (size_t i = 0; ldp.is_anywhere && i < paths->in_order.count; i++)
        paths->in_order.at[i]->are_all_labelled = paths->are_all_labelled;
}

bool border_paths_start(struct border_paths *paths, struct rebuilt_paths *today,
                        const struct target *target)
{
    const struct flooding_scope *scopes = today->lsdb->topology->scopes.at;
    paths->scope_count = today->lsdb->topology->scopes.count;
    if (!paths->scopes)
        paths->scopes = xcalloc(paths->scope_count, sizeof *paths->scopes);
    for (size_t i = 0; i < paths->scope_count; i++) {
        struct scope_paths *own = &paths->scopes[i];
        own->destination =
            lsdb_find_destination(today->lsdb, scopes[i].area_instances.at[0], target->fec_id);
        own->stage = own->destination ? stage_of(&scopes[i], own->destination) : STAGE_COUNT;
    }
    paths->in_order.count = 0;
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++)
        for (size_t i = 0; i < paths->scope_count; i++)
            if (paths->scopes[i].stage == stage &&
                !(start_scope(paths, today->lsdb, target, &scopes[i]) &&
                  find_homes(paths, today, target, &paths->scopes[i])))
                return false;
    find_labelled(paths);
    return true;
}

/* Of that flooding scope, or with NULL of any. */
static bool cuts_a_path_in(const struct border_paths *paths, const struct scope_paths *own,
                           cut_array cuts)
{
    for (const struct cut *cut = cuts.at; cut < vec_end(&cuts); cut++) {
        const struct scope_paths *at = &paths->scopes[cut->scope];
        if ((own ? at == own : at->destination != NULL) &&
            dag_is_tight(&at->paths.dag, cut->from, cut->edge))
            return true;
    }
    return false;
}

static bool has_changed(const struct border *border)
{
    return !outcome_is_unchanged(*border->outcome, border->today);
}

static void list_raised(struct border_paths *paths, const struct scope_paths *own)
{
    paths->raised.count = 0;
    for (const struct border *border = own->borders.at; border < vec_end(&own->borders); border++) {
        uint64_t metric = own->paths.dag.vertices.at[border->vertex].own_metric,
                 cost = border->home->distances.at[border->home_vertex];
        if (metric != UNREACHABLE &&
            (cost == UNREACHABLE || (border->advertises_its_cost && cost != metric)))
            vec_push(&paths->raised, (struct raised_advert){border->vertex, cost});
    }
}

static void fail_scope(struct border_paths *paths, struct scope_paths *own,
                       const struct single_failure *failure)
{
    bool has_changed_border = false;
    for (size_t i = 0; i < own->borders.count; i++)
        has_changed_border |= has_changed(&own->borders.at[i]);
    bool are_all_labelled = own->are_all_labelled && !has_changed_border;
    if (are_all_labelled && own->stage == STAGE_FAR_AREA && !failure->stranded.count)
        return;
    list_raised(paths, own);
    if (!has_changed_border && !paths->raised.count && !cuts_a_path_in(paths, own, failure->cuts))
        return;
    for (size_t i = 0; i < paths->raised.count; i++)
        dag_raise(&own->paths.dag, paths->raised.at[i]);
    dag_fail(&own->paths.dag, failure->cuts);
    for (size_t i = 0; i < own->borders.count; i++)
        if (has_changed(&own->borders.at[i]))
            incremental_paths_suspect(&own->paths, own->borders.at[i].vertex);
    incremental_paths_judge(&own->paths, are_all_labelled);
    vec_push(&paths->failed, &own->paths);
}

void border_paths_fail(struct border_paths *paths, const struct single_failure *failure)
{
    if ((paths->are_all_labelled && !failure->stranded.count) ||
        !cuts_a_path_in(paths, NULL, failure->cuts))
        return;
    for (size_t i = 0; i < paths->in_order.count; i++)
        fail_scope(paths, paths->in_order.at[i], failure);
}

void border_paths_restore(struct border_paths *paths)
{
    while (paths->failed.count)
        incremental_paths_restore(paths->failed.at[--paths->failed.count]);
}

void border_paths_free(struct border_paths *paths)
{
    for (size_t i = 0; i < paths->scope_count; i++) {
        incremental_paths_free(&paths->scopes[i].paths);
        vec_free(&paths->scopes[i].borders);
    }
    free(paths->scopes);
    vec_free(&paths->in_order);
    vec_free(&paths->failed);
    vec_free(&paths->adverts);
    vec_free(&paths->raised);
}
