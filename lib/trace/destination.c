/* Turns what the user asked to reach into a prefix. */
#include "base/text.h"
#include "trace/trace.h"

/* The higher is the better. */
static unsigned merit(const struct lsdb *lsdb, const struct ownership *ownership,
                      enum algorithm algorithm)
{
    const struct router *router = ownership->router;
    uint32_t target;
    bool has_sid = ownership->sids[algorithm] != NULL;
    if (!has_sid && !lsdb_find_target(lsdb, ownership->prefix, &target))
        return 0;
    bool is_router_id = router->router_id &&
                        text_equal(router->router_id, prefix_address_text(ownership->prefix).text);
    return 1 + 16U * prefix_is_host(ownership->prefix) + 8U * has_sid +
           4U * ownership_is_node(lsdb->topology, ownership, ownership->prefix) + 2U * is_router_id;
}

bool trace_prefix_of_router(const struct lsdb *lsdb, const struct router *router,
                            enum algorithm algorithm, struct prefix *prefix)
{
    unsigned best = 0;
    for (size_t i = 0; i < lsdb->topology->ownerships.count; i++) {
        const struct ownership *ownership = &lsdb->topology->ownerships.at[i];
        /* A shared prefix may lead to another of its owners. */
        unsigned score = ownership->router == router &&
                                 topology_owner_count(lsdb->topology, ownership->prefix) == 1
                             ? merit(lsdb, ownership, algorithm)
                             : 0;
        if (score > best) {
            best = score;
            *prefix = ownership->prefix;
        }
    }
    return best > 0;
}

struct prefix trace_longest_match(const struct lsdb *lsdb, struct prefix wanted)
{
    uint32_t target;
    for (struct prefix shorter = wanted; shorter.length != UINT8_MAX; shorter.length--)
        if (lsdb_find_target(lsdb, prefix_network(shorter), &target) ||
            topology_owner_count(lsdb->topology, prefix_network(shorter)))
            return prefix_network(shorter);
    return prefix_network(wanted);
}
