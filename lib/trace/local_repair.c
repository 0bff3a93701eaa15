#include "trace/local_repair.h"

void rerouter_init(struct rerouter *rerouter, struct lsdb *intact, failure_array failures)
{
    *rerouter = (struct rerouter){.actual = *intact->topology};
    if (failures.count) {
        rerouter->actual.failures = failures;
        protection_init(&rerouter->protection, intact, false);
    }
}

void rerouter_free(struct rerouter *rerouter)
{
    repairs_free(&rerouter->repairs);
    if (rerouter->protection.lsdb)
        protection_free(&rerouter->protection);
}

static bool has_failed(const struct rerouter *rerouter, const struct link_end *end)
{
    return topology_has_failed(&rerouter->actual, end->circuit->instance->router,
                               end->circuit->interface);
}

bool rerouter_is_cut(const struct rerouter *rerouter, struct adjacency adjacency)
{
    return adjacency.from &&
           (has_failed(rerouter, adjacency.from) || has_failed(rerouter, adjacency.to));
}

bool rerouter_spares_entry(const struct rerouter *rerouter, const struct forwarding *table,
                           const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        if (!rerouter_is_cut(rerouter, entry_hops(table, entry)[i].via.adjacency))
            return true;
    return false;
}

const struct repair *rerouter_find(struct rerouter *rerouter, const struct router *router,
                                   const struct label_entry *entry, const struct hop *hop)
{
    struct repairs *repairs = &rerouter->repairs;
    if (repairs->forwarding.router != router) {
        protection_prepare(&rerouter->protection, router);
        repairs_compute(repairs, &rerouter->protection, router);
    }
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair->entry->label == entry->label && repair->hop->interface == hop->interface &&
            repair->hop->neighbor == hop->neighbor)
            return repair;
    }
    return NULL;
}
