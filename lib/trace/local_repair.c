#include "trace/local_repair.h"

void local_repair_init(struct local_repair *local_repair, struct lsdb *intact,
                       failure_array failures)
{
    *local_repair = (struct local_repair){.actual = *intact->topology};
    if (failures.count) {
        local_repair->actual.failures = failures;
        protection_init(&local_repair->protection, intact, false);
    }
}

void local_repair_free(struct local_repair *local_repair)
{
    repairs_free(&local_repair->repairs);
    if (local_repair->protection.lsdb)
        protection_free(&local_repair->protection);
}

static bool has_failed(const struct local_repair *local_repair, const struct link_end *end)
{
    return topology_has_failed(&local_repair->actual, end->circuit->instance->router,
                               end->circuit->interface);
}

bool local_repair_is_cut(const struct local_repair *local_repair, struct adjacency adjacency)
{
    return adjacency.from &&
           (has_failed(local_repair, adjacency.from) || has_failed(local_repair, adjacency.to));
}

bool local_repair_spares_entry(const struct local_repair *local_repair, const struct lfib *table,
                               const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        if (!local_repair_is_cut(local_repair, entry_hops(table, entry)[i].via.adjacency))
            return true;
    return false;
}

const struct repair *local_repair_find(struct local_repair *local_repair,
                                       const struct router *router, const struct label_entry *entry,
                                       const struct hop *hop)
{
    struct repairs *repairs = &local_repair->repairs;
    if (repairs->lfib.router != router) {
        protection_prepare(&local_repair->protection, router);
        repairs_compute(repairs, &local_repair->protection, router);
    }
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair->entry->label == entry->label && repair->hop->interface == hop->interface &&
            repair->hop->neighbor == hop->neighbor)
            return repair;
    }
    return NULL;
}
