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

static void mark(enum contest *contests, uint64_t wish, enum contest contest)
{
    if ((uint32_t)wish != NO_FEC)
        contests[(uint32_t)wish] = MAX(contests[(uint32_t)wish], contest);
}

/* Within one instance, the tie-break asks only what the FECs are, which no failure changes. */
static bool beats(const struct lsdb *lsdb, uint32_t fec_id, uint32_t rival_id)
{
    if (fec_id == NO_FEC || rival_id == NO_FEC)
        return false;
    const struct fec *fec = &lsdb->fecs.at[fec_id], *rival = &lsdb->fecs.at[rival_id];
    struct contender own = {.type = FEC_PREFIX, .prefix = fec->prefix, .algorithm = fec->algorithm},
                     other = own;
    other.prefix = rival->prefix;
    other.algorithm = rival->algorithm;
    return tie_break(&own, &other) < 0;
}

static void drop_repeats(wishes *all)
{
    size_t kept = 0;
    number_set_sort(all);
    for (size_t i = 0; i < all->count; i++)
        if (!kept || all->at[i] != all->at[kept - 1])
            all->at[kept++] = all->at[i];
    all->count = kept;
}

/* Also drops repeats. The first in the tie-break is marked `of_winner`. */
static void mark_rivals(enum contest *contests, const struct lsdb *lsdb, wishes *all,
                        enum contest of_winner)
{
    drop_repeats(all);
    for (size_t i = 1, best = 0; i < all->count; i++) {
        uint64_t wish = all->at[i], rival = all->at[best];
        if (wish >> 32 != rival >> 32) {
            best = i;
            continue;
        }
        bool wins = beats(lsdb, (uint32_t)wish, (uint32_t)rival);
        bool loses = beats(lsdb, (uint32_t)rival, (uint32_t)wish);
        mark(contests, wish, wins ? of_winner : CONTEST_MAY_LOSE);
        mark(contests, rival, loses ? of_winner : CONTEST_MAY_LOSE);
        best = wins ? i : best;
    }
}

static void add_labels(wishes *labels, const wishes *indexes, const struct block *srgb)
{
    uint64_t label;
    for (size_t i = 0; block_is_valid(srgb) && i < indexes->count; i++)
        if (block_label(srgb, indexes->at[i] >> 32, &label))
            add_wish(labels, label, (uint32_t)indexes->at[i]);
}

/* Different indexes meet in one label only across instances, and local labels only in an SRGB. */
static void mark_on_router(enum contest *contests, const struct lsdb *lsdb, const wishes *by_domain,
                           const struct router *router)
{
    const struct topology *topology = lsdb->topology;
    struct adjacency_labels local = {0};
    size_t sr_count = 0;
    wishes labels = {0};
    adjacency_labels_compute(&local, topology, router);
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        sr_count += instance_runs_sr(instance);
        if (instance_runs_sr(instance) && (router->instances.count > 1 || local.takes_srgb_labels))
            add_labels(&labels, &by_domain[topology_view(topology, instance)->domain->number],
                       instance_srgb(instance));
    }
    mark_rivals(contests, lsdb, &labels, sr_count > 1 ? CONTEST_MAY_LOSE : CONTEST_WINS);
    for (size_t i = 0; local.takes_srgb_labels && i < labels.count; i++)
        if (interval_set_overlaps(&local.used,
                                  (struct interval){labels.at[i] >> 32, labels.at[i] >> 32}))
            mark(contests, labels.at[i], CONTEST_MAY_LOSE);
    vec_free(&labels);
    adjacency_labels_free(&local);
}

enum contest *contested_fecs_find(const struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    enum contest *contests = xcalloc(lsdb->fecs.count, sizeof *contests);
    wishes *by_domain = list_indexes(lsdb);
    for (size_t i = 0; i < topology->domains.count; i++)
        mark_rivals(contests, lsdb, &by_domain[i], CONTEST_WINS);
    for (size_t i = 0; i < topology->network->routers.count; i++)
        mark_on_router(contests, lsdb, by_domain, &topology->network->routers.at[i]);
    for (size_t i = 0; i < topology->domains.count; i++)
        vec_free(&by_domain[i]);
    free(by_domain);
    return contests;
}
