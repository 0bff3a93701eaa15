#include "check/rules/label_paths/targets.h"

#include "topology/flex_topology.h"

static int by_graph(const struct spf_target *a, const struct spf_target *b)
{
    return a->algorithm != b->algorithm ? ORDER(a->algorithm, b->algorithm)
                                        : ORDER(a->mt_id, b->mt_id);
}

static int by_vertex(const void *left, const void *right)
{
    const struct spf_target *a = left, *b = right;
    int order = by_graph(a, b);
    order = order ? order : ORDER(a->vertex, b->vertex);
    return order ? order : ORDER(a->first_fec, b->first_fec);
}

static int by_first_fec(const void *left, const void *right)
{
    const struct spf_target *a = left, *b = right;
    int order = by_graph(a, b);
    order = order ? order : ORDER(a->first_fec, b->first_fec);
    return order ? order : ORDER(a->vertex, b->vertex);
}

/* A target for each advert, as yet without its destination. */
static target_array list_adverts(const struct lsdb *lsdb, const struct flooding_scope *scope,
                                 struct arena *arena)
{
    const struct scope_database *database = &lsdb->scopes[scope->number];
    target_array all;
    array_init(&all, arena, database->adverts.count);
    for (size_t i = 0; i < database->destinations.count; i++) {
        const struct destination *destination = &database->destinations.at[i];
        enum algorithm algorithm = algorithm_of_paths(lsdb->fecs.at[destination->fec_id].algorithm);
        if (destination->sid.source == SID_NONE ||
            (algorithm != ALGORITHM_SPF && !scope_flex_topology(scope, algorithm)))
            continue;
        for (size_t j = 0; j < destination->adverts.count; j++) {
            const struct advert *advert = &destination->adverts.at[j];
            *array_add(&all) = (struct spf_target){advert->mt_id, algorithm, advert->vertex,
                                                   .first_fec = advert->fec_id};
        }
    }
    return all;
}

target_array targets_of_scope(const struct lsdb *lsdb, const struct flooding_scope *scope,
                              struct arena *arena)
{
    target_array all = list_adverts(lsdb, scope, arena), merged = {all.at, 0};
    const struct destination **destinations = arena_alloc(arena, all.count, sizeof(void *));
    vec_sort(&all, by_vertex);
    for (size_t i = 0; i < all.count; i++) {
        struct spf_target next = all.at[i];
        if (i == 0 || !targets_share_graph(&next, vec_last(&merged)) ||
            next.vertex != vec_last(&merged)->vertex) {
            next.destinations.at = &destinations[i];
            *array_add(&merged) = next;
        }
        *array_add(&vec_last(&merged)->destinations) =
            lsdb_find_destination(lsdb, scope->area_instances.at[0], next.first_fec);
    }
    vec_sort(&merged, by_first_fec);
    return merged;
}
