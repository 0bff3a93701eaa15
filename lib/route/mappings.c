/* The SIDs that mapping servers give to FECs, and which routers take them (RFC 8661). */
#include "route/lsdb_build.h"

static int by_mapped_fec(const void *left, const void *right)
{
    const struct mapped_fec *a = left, *b = right;
    if (a->fec_id != b->fec_id)
        return ORDER(a->fec_id, b->fec_id);
    return a->sid.index != b->sid.index ? ORDER(a->sid.index, b->sid.index)
                                        : ORDER((uintptr_t)a->sid.origin, (uintptr_t)b->sid.origin);
}

static void add_mapping(struct lsdb *lsdb, const struct claim *claim,
                        struct domain_mappings *mappings)
{
    uint32_t fec_id;
    uint64_t offset;
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_sid_covers(claim->sid, lsdb->fecs.at[fec_id].prefix, &offset);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm)
            vec_push(&mappings->fecs,
                     (struct mapped_fec){
                         fec_id,
                         {SID_MAPPED, LAST_HOP_PHP, claim->indexes.first + offset, claim->router}});
}

static int by_fec_and_server(const void *left, const void *right)
{
    const struct mapped_fec *a = left, *b = right;
    return a->fec_id == b->fec_id && a->sid.origin != b->sid.origin
               ? ORDER(a->sid.origin, b->sid.origin)
               : by_mapped_fec(a, b);
}

/* RFC 8665, 5: if one OSPF router gives a prefix several SIDs, all are ignored. */
static void drop_ambiguous_mappings(struct domain_mappings *mappings)
{
    struct mapped_fec *all = mappings->fecs.at;
    size_t kept = 0;
    vec_sort(&mappings->fecs, by_fec_and_server);
    for (size_t first = 0, end; first < mappings->fecs.count; first = end) {
        for (end = first + 1; end < mappings->fecs.count && all[end].fec_id == all[first].fec_id &&
                              all[end].sid.origin == all[first].sid.origin;)
            end++;
        if (all[first].sid.index == all[end - 1].sid.index)
            all[kept++] = all[first];
    }
    mappings->fecs.count = kept;
}

void lsdb_list_mappings(struct lsdb *lsdb, size_t domain)
{
    const claim_vec *claims = &lsdb->claims->domains[domain].advertised;
    bool is_ospf = false;
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (claim->kind != CLAIM_MAPPING)
            continue;
        is_ospf |= claim_is_in_ospf(claim);
        add_mapping(lsdb, claim, &lsdb->mappings[domain]);
    }
    if (is_ospf)
        drop_ambiguous_mappings(&lsdb->mappings[domain]);
    vec_sort(&lsdb->mappings[domain].fecs, by_mapped_fec);
}

void destination_apply_mappings(struct destination *destination, const struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    const struct instance *first =
        topology->scopes.at[destination->scope].area_instances.at[0]->instance;
    const struct domain_mappings *mappings =
        &lsdb->mappings[topology_view(topology, first)->domain->number];
    struct mapped_fec key = {.fec_id = destination->fec_id};
    for (size_t i = vec_lower_bound(&mappings->fecs, &key, by_mapped_fec);
         i < mappings->fecs.count && mappings->fecs.at[i].fec_id == destination->fec_id; i++)
        if (!topology_has_failed(topology, mappings->fecs.at[i].sid.origin, NULL))
            keep_better_sid(&destination->sid, &mappings->fecs.at[i].sid);
}

bool lsdb_area_instance_uses(const struct lsdb *lsdb, const struct area_instance *area_instance,
                             const struct destination *destination)
{
    const struct advertised_sid *sid = &destination->sid;
    const struct instance *instance = area_instance->instance;
    if (!(area_instance->sr_families &
          FAMILY_BIT(lsdb->fecs.at[destination->fec_id].prefix.family)))
        return false;
    if (sid->source != SID_MAPPED)
        return sid->source == SID_ADVERTISED;
    /* Some server that gives this index must be itself, or one that it can still reach. */
    const struct domain_mappings *mappings =
        &lsdb->mappings[topology_view(lsdb->topology, instance)->domain->number];
    struct mapped_fec key = {.fec_id = destination->fec_id};
    for (size_t i = vec_lower_bound(&mappings->fecs, &key, by_mapped_fec); i < mappings->fecs.count;
         i++) {
        const struct mapped_fec *offer = &mappings->fecs.at[i];
        if (offer->fec_id != key.fec_id)
            break;
        if (offer->sid.index == sid->index &&
            instance_accepts_mappings(lsdb->topology, instance, offer->sid.origin) &&
            !topology_has_failed(lsdb->topology, offer->sid.origin, NULL))
            return true;
    }
    return false;
}
