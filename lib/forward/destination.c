/* Turns what the user asked to reach into a prefix. */
#include "base/text.h"
#include "forward/trace.h"

/* The higher is the better. */
static unsigned score_of(const struct lsdb *lsdb, const struct local_prefix *local_prefix,
                         enum algorithm algorithm)
{
    const struct router *router = local_prefix->router;
    uint32_t fec_id;
    bool has_sid = local_prefix_sid(local_prefix, algorithm) != NULL;
    if (!has_sid && !lsdb_find_fec(lsdb, local_prefix->prefix, ALGORITHM_SPF, &fec_id))
        return 0;
    bool is_router_id =
        router->router_id &&
        text_equal(router->router_id, prefix_address_text(local_prefix->prefix).text);
    return 1 + 16U * prefix_is_host(local_prefix->prefix) + 8U * has_sid +
           4U * local_prefix_is_node(lsdb->topology, local_prefix, local_prefix->prefix) +
           2U * is_router_id;
}

bool trace_prefix_of_router(const struct lsdb *lsdb, const struct router *router,
                            enum algorithm algorithm, struct prefix *prefix)
{
    unsigned best = 0;
    for (size_t i = 0; i < lsdb->topology->local_prefixes.count; i++) {
        const struct local_prefix *local_prefix = &lsdb->topology->local_prefixes.at[i];
        /* A shared prefix may lead to another of its owners. */
        unsigned score = local_prefix->router == router &&
                                 topology_owner_count(lsdb->topology, local_prefix->prefix) == 1
                             ? score_of(lsdb, local_prefix, algorithm)
                             : 0;
        if (score > best) {
            best = score;
            *prefix = local_prefix->prefix;
        }
    }
    return best > 0;
}

const struct local_prefix *trace_find_other_owner(const struct topology *topology,
                                                  const struct router *router,
                                                  enum algorithm algorithm)
{
    const struct local_prefix *all = topology->local_prefixes.at;
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        if (all[i].router != router || !local_prefix_sid(&all[i], algorithm))
            continue;
        local_prefix_array owners = topology_owners_of(topology, all[i].prefix);
        FOR_EACH_IN(struct local_prefix, owned, owners)
            if (owned->router != router)
                return owned;
    }
    return NULL;
}

struct prefix trace_longest_match(const struct lsdb *lsdb, struct prefix wanted)
{
    uint32_t fec_id;
    for (struct prefix shorter = wanted; shorter.length != UINT8_MAX; shorter.length--)
        if (lsdb_find_fec(lsdb, prefix_network(shorter), ALGORITHM_SPF, &fec_id) ||
            topology_owner_count(lsdb->topology, prefix_network(shorter)))
            return prefix_network(shorter);
    return prefix_network(wanted);
}
