/* Builds the databases, groups their adverts into destinations, and looks those up. */
#include "route/lsdb_build.h"

#include "route/readvertised.h"

static void add_adjacency_claim(struct lsdb *lsdb, const struct claim *claim)
{
    const struct instance_view *view = topology_view(lsdb->topology, claim->instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_has_circuit(&view->area_instances.at[i], claim->circuit) &&
            view->area_instances.at[i].runs_sr)
            vec_push(&lsdb->scopes[view->area_instances.at[i].scope->number].adjacency_claims,
                     claim);
}

static void list_adjacency_claims(struct lsdb *lsdb, size_t domain)
{
    const claim_vec *claims = &lsdb->claims->domains[domain].advertised;
    for (size_t i = 0; i < claims->count; i++)
        if (claims->at[i].kind == CLAIM_ADJACENCY)
            add_adjacency_claim(lsdb, &claims->at[i]);
}

static int by_fec_and_vertex(const void *left, const void *right)
{
    const struct advert *a = left, *b = right;
    if (a->fec_id != b->fec_id || a->vertex != b->vertex)
        return a->fec_id != b->fec_id ? ORDER(a->fec_id, b->fec_id) : ORDER(a->vertex, b->vertex);
    return a->is_propagated != b->is_propagated ? ORDER(a->is_propagated, b->is_propagated)
                                                : ORDER(a->metric, b->metric);
}

/* A router has one advert for a FEC, though the FEC be on several of its interfaces. */
static void merge_repeats(struct scope_database *database)
{
    size_t kept = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        struct advert *last = kept ? &database->adverts.at[kept - 1] : NULL;
        if (!last || last->fec_id != advert->fec_id || last->vertex != advert->vertex)
            database->adverts.at[kept++] = *advert;
        else
            keep_better_sid(&last->sid, &advert->sid);
    }
    database->adverts.count = kept;
}

void lsdb_index_scope(struct lsdb *lsdb, const struct flooding_scope *scope)
{
    struct scope_database *database = &lsdb->scopes[scope->number];
    const struct igp_domain *domain =
        topology_view(lsdb->topology, scope->area_instances.at[0]->instance)->domain;
    vec_sort(&database->adverts, by_fec_and_vertex);
    merge_repeats(database);
    database->destinations.count = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        if (i == 0 || advert->fec_id != advert[-1].fec_id)
            vec_push(&database->destinations,
                     (struct destination){.fec_id = advert->fec_id, .adverts.at = advert});
        struct destination *destination = vec_last(&database->destinations);
        destination->adverts.count++;
        keep_better_sid(&destination->sid, &advert->sid);
    }
    for (size_t i = 0; i < database->destinations.count; i++)
        destination_apply_mappings(&database->destinations.at[i], &lsdb->mappings[domain->number]);
}

void lsdb_build(struct lsdb *lsdb, const struct claims *claims, prefix_array others)
{
    const struct topology *topology = claims->topology;
    *lsdb = (struct lsdb){.topology = topology, .claims = claims};
    lsdb->scopes = arena_alloc(&lsdb->arena, topology->scopes.count, sizeof *lsdb->scopes);
    lsdb->mappings = arena_alloc(&lsdb->arena, topology->domains.count, sizeof *lsdb->mappings);
    lsdb_list_fecs(lsdb, others);
    lsdb_add_own_adverts(lsdb);
    lsdb_add_readvertised(lsdb);
    for (size_t i = 0; i < topology->domains.count; i++) {
        list_adjacency_claims(lsdb, i);
        lsdb_list_mappings(lsdb, i);
    }
    for (size_t i = 0; i < topology->scopes.count; i++)
        lsdb_index_scope(lsdb, &topology->scopes.at[i]);
}

void lsdb_keep_only(struct lsdb *lsdb, const bool *is_kept)
{
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++) {
        struct scope_database *database = &lsdb->scopes[i];
        size_t kept = 0;
        for (size_t j = 0; j < database->adverts.count; j++)
            if (is_kept[database->adverts.at[j].fec_id])
                database->adverts.at[kept++] = database->adverts.at[j];
        database->adverts.count = kept;
        lsdb_index_scope(lsdb, &lsdb->topology->scopes.at[i]);
    }
}

void lsdb_free(struct lsdb *lsdb)
{
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->scopes.count; i++) {
        vec_free(&lsdb->scopes[i].adverts);
        vec_free(&lsdb->scopes[i].destinations);
        vec_free(&lsdb->scopes[i].adjacency_claims);
    }
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->domains.count; i++)
        vec_free(&lsdb->mappings[i].fecs);
    vec_free(&lsdb->fecs);
    arena_free(&lsdb->arena);
    *lsdb = (struct lsdb){0};
}

static int by_destination_fec(const void *left, const void *right)
{
    return ORDER(((const struct destination *)left)->fec_id,
                 ((const struct destination *)right)->fec_id);
}

const struct destination *lsdb_find_destination(const struct lsdb *lsdb,
                                                const struct area_instance *area_instance,
                                                uint32_t fec_id)
{
    const struct scope_database *database = lsdb_of(lsdb, area_instance);
    struct destination key = {.fec_id = fec_id};
    size_t at = vec_lower_bound(&database->destinations, &key, by_destination_fec);
    return at < database->destinations.count && database->destinations.at[at].fec_id == fec_id
               ? &database->destinations.at[at]
               : NULL;
}

const struct advert *destination_advert_of(const struct destination *destination,
                                           const struct area_instance *area_instance)
{
    struct advert key = {.fec_id = destination->fec_id, .vertex = area_instance->vertex};
    size_t at = destination->adverts.count == 1
                    ? 0
                    : vec_lower_bound(&destination->adverts, &key, by_fec_and_vertex);
    return at < destination->adverts.count &&
                   destination->adverts.at[at].vertex == area_instance->vertex
               ? &destination->adverts.at[at]
               : NULL;
}
