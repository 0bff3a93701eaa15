#include "survive/contested.h"

#include "sid/adjacency_labels.h"

#define NO_FEC UINT32_MAX

/* An index or a label in the high half, and a FEC that wants it in the low. */
typedef number_set wishes;

static void add_wish(wishes *all, uint64_t value, uint32_t fec_id)
{
    if (value <= LABEL_MAX)
        vec_push(all, value << 32 | fec_id);
}

static void add_claim(wishes *indexes, const struct lsdb *lsdb, const struct claim *claim)
{
    uint32_t fec_id;
    uint64_t steps;
    if (claim->kind == CLAIM_ADJACENCY) {
        add_wish(indexes, claim->indexes.first, NO_FEC);
        return;
    }
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_steps(claim->prefix, lsdb->fecs.at[fec_id].prefix, &steps) &&
           steps < interval_size(claim->indexes);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm)
            add_wish(indexes, claim->indexes.first + steps, fec_id);
}

/* A mapping that is shadowed today may count tomorrow, so every claim does. A dump's border may
 * also pass on a SID that is no claim. */
static wishes *list_indexes(const struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    wishes *by_domain = xcalloc(topology->domains.count, sizeof *by_domain);
    for (size_t i = 0; i < topology->domains.count; i++)
        for (size_t j = 0; j < lsdb->claims->domains[i].advertised.count; j++)
            add_claim(&by_domain[i], lsdb, &lsdb->claims->domains[i].advertised.at[j]);
    for (size_t i = 0; i < topology->scopes.count; i++) {
        const struct instance *first = topology->scopes.at[i].area_instances.at[0]->instance;
        for (size_t j = 0; j < lsdb->scopes[i].destinations.count; j++) {
            const struct destination *destination = &lsdb->scopes[i].destinations.at[j];
            if (destination->sid.source == SID_ADVERTISED)
                add_wish(&by_domain[topology_view(topology, first)->domain->number],
                         destination->sid.index, destination->fec_id);
        }
    }
    return by_domain;
}

static void mark(bool *is_contested, uint64_t wish)
{
    if ((uint32_t)wish != NO_FEC)
        is_contested[(uint32_t)wish] = true;
}

/* Also drops repeats. */
static void mark_rivals(bool *is_contested, wishes *all)
{
    size_t kept = 0;
    number_set_sort(all);
    for (size_t i = 0; i < all->count; i++) {
        if (kept && all->at[i] == all->at[kept - 1])
            continue;
        if (kept && all->at[i] >> 32 == all->at[kept - 1] >> 32) {
            mark(is_contested, all->at[i]);
            mark(is_contested, all->at[kept - 1]);
        }
        all->at[kept++] = all->at[i];
    }
    all->count = kept;
}

static void add_labels(wishes *labels, const wishes *indexes, const struct block *srgb)
{
    uint64_t label;
    for (size_t i = 0; block_is_valid(srgb) && i < indexes->count; i++)
        if (block_label(srgb, indexes->at[i] >> 32, &label))
            add_wish(labels, label, (uint32_t)indexes->at[i]);
}

/* Different indexes meet in one label only across instances, and local labels only in an SRGB. */
static void mark_on_router(bool *is_contested, const struct topology *topology,
                           const wishes *by_domain, const struct router *router)
{
    struct adjacency_labels local = {0};
    wishes labels = {0};
    adjacency_labels_compute(&local, topology, router);
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        if (instance_runs_sr(instance) && (router->instances.count > 1 || local.takes_srgb_labels))
            add_labels(&labels, &by_domain[topology_view(topology, instance)->domain->number],
                       instance_srgb(instance));
    }
    mark_rivals(is_contested, &labels);
    for (size_t i = 0; local.takes_srgb_labels && i < labels.count; i++)
        if (interval_set_overlaps(&local.used,
                                  (struct interval){labels.at[i] >> 32, labels.at[i] >> 32}))
            mark(is_contested, labels.at[i]);
    vec_free(&labels);
    adjacency_labels_free(&local);
}

bool *contested_fecs_find(const struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    bool *is_contested = xcalloc(lsdb->fecs.count, sizeof *is_contested);
    wishes *by_domain = list_indexes(lsdb);
    for (size_t i = 0; i < topology->domains.count; i++)
        mark_rivals(is_contested, &by_domain[i]);
    for (size_t i = 0; i < topology->network->routers.count; i++)
        mark_on_router(is_contested, topology, by_domain, &topology->network->routers.at[i]);
    for (size_t i = 0; i < topology->domains.count; i++)
        vec_free(&by_domain[i]);
    free(by_domain);
    return is_contested;
}
