#include "check/rules/label_paths/label_paths.h"
#include "topology/flex_topology.h"

static int by_graph(const struct spf_root *a, const struct spf_root *b)
{
    return a->algorithm != b->algorithm ? ORDER(a->algorithm, b->algorithm)
                                        : ORDER(a->mt_id, b->mt_id);
}

static int by_vertex(const void *left, const void *right)
{
    const struct spf_root *a = left, *b = right;
    int order = by_graph(a, b);
    order = order ? order : ORDER(a->vertex, b->vertex);
    return order ? order : ORDER(a->first_fec, b->first_fec);
}

static int by_first_fec(const void *left, const void *right)
{
    const struct spf_root *a = left, *b = right;
    int order = by_graph(a, b);
    order = order ? order : ORDER(a->first_fec, b->first_fec);
    return order ? order : ORDER(a->vertex, b->vertex);
}

/* A root for each advert, as yet without its destination. */
static spf_root_array list_adverts(const struct lsdb *lsdb, const struct flooding_scope *scope,
                                   struct arena *arena)
{
    advert_list adverts = lsdb_list_adverts(lsdb, scope);
    spf_root_array all;
    array_init(&all, arena, adverts.count);
    for (size_t i = 0; i < adverts.count; i++) {
        const struct advert *advert = adverts.at[i];
        enum algorithm algorithm = algorithm_of_paths(lsdb->fecs.at[advert->fec_id].algorithm);
        if (lsdb_find_destination(lsdb, scope, advert->fec_id)->sid.source != SID_NONE &&
            (algorithm == ALGORITHM_SPF || scope_flex_topology(scope, algorithm)))
            *array_add(&all) = (struct spf_root){advert->mt_id, algorithm, advert->vertex,
                                                 .first_fec = advert->fec_id};
    }
    vec_free(&adverts);
    return all;
}

spf_root_array spf_roots_of_scope(const struct lsdb *lsdb, const struct flooding_scope *scope,
                                  struct arena *arena)
{
    spf_root_array all = list_adverts(lsdb, scope, arena), merged = {all.at, 0};
    const struct destination **destinations = arena_alloc(arena, all.count, sizeof(void *));
    vec_sort(&all, by_vertex);
    for (size_t i = 0; i < all.count; i++) {
        struct spf_root next = all.at[i];
        if (i == 0 || !spf_roots_share_graph(&next, vec_last(&merged)) ||
            next.vertex != vec_last(&merged)->vertex) {
            next.destinations.at = &destinations[i];
            *array_add(&merged) = next;
        }
        *array_add(&vec_last(&merged)->destinations) =
            lsdb_find_destination(lsdb, scope, next.first_fec);
    }
    vec_sort(&merged, by_first_fec);
    return merged;
}
