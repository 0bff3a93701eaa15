#include "forward/local_repair.h"

void local_repair_init(struct local_repair *local_repair, const struct lsdb *intact,
                       failure_array failures)
{
    *local_repair = (struct local_repair){.intact = intact->topology};
    if (failures.count) {
        local_repair->actual = *intact->topology;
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

static const struct topology *topology_of(const struct local_repair *local_repair)
{
    return local_repair->actual.failures.count ? &local_repair->actual : local_repair->intact;
}

bool local_repair_has_failed(const struct local_repair *local_repair, const struct router *router,
                             const struct interface *interface)
{
    return topology_has_failed(topology_of(local_repair), router, interface);
}

bool local_repair_owns(const struct local_repair *local_repair, const struct router *router,
                       struct prefix prefix)
{
    return topology_owns(topology_of(local_repair), router, prefix);
}

bool local_repair_cuts(const struct local_repair *local_repair, const struct router *router,
                       struct rib_hop hop)
{
    return local_repair_has_failed(local_repair, router, hop.interface) ||
           local_repair_has_failed(local_repair, hop.neighbor.router, hop.neighbor.interface);
}

static bool has_failed(const struct local_repair *local_repair, const struct link_end *end)
{
    return topology_has_failed(&local_repair->actual, end->circuit->instance->router,
                               end->circuit->interface);
}

bool local_repair_is_cut(const struct local_repair *local_repair, struct adjacency adjacency)
{
    return local_repair->actual.failures.count && adjacency.from &&
           (has_failed(local_repair, adjacency.from) || has_failed(local_repair, adjacency.to));
}

bool local_repair_spares_entry(const struct local_repair *local_repair,
                               const struct label_entry *entry)
{
    for (size_t i = 0; i < entry->hop_count; i++)
        if (!local_repair_is_cut(local_repair, entry->hops[i].via.adjacency))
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
    return repairs_find(repairs, entry, hop);
}
