#include "route/hearing.h"

static bool holds(const struct lsdb *lsdb, const struct instance_view *view, uint32_t fec_id,
                  uint64_t index)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct destination *destination =
            lsdb_find_destination(lsdb, view->area_instances.at[i].scope, fec_id);
        for (size_t j = 0; destination && j < destination->adverts.count; j++) {
            const struct advertised_sid *sid = &destination->adverts.at[j].sid;
            if (sid->source == SID_ADVERTISED && sid->index == index)
                return true;
        }
    }
    return false;
}

static bool delivers(const struct lsdb *lsdb, const struct claim *claim,
                     const struct instance *receiver)
{
    uint32_t fec_id;
    uint64_t offset;
    /* One without a known link could be anywhere. */
    if (!receiver || !topology_knows_neighbors(lsdb->topology, receiver->router))
        return true;
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_sid_covers(claim->sid, lsdb->fecs.at[fec_id].prefix, &offset);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm &&
            holds(lsdb, topology_view(lsdb->topology, receiver), fec_id,
                  claim->indexes.first + offset))
            return true;
    return false;
}

bool lsdb_receives(const struct lsdb *lsdb, const struct srgb_user *srgb_user,
                   const struct claim *claim)
{
    return srgb_user_receives(lsdb->claims, srgb_user, claim) &&
           (!claim->is_redistributed || !claim->sid || delivers(lsdb, claim, srgb_user->instance));
}
