/* What the files that compute an lsdb share. */
#ifndef SRKIT_ROUTE_LSDB_BUILD_H
#define SRKIT_ROUTE_LSDB_BUILD_H

#include "route/lsdb.h"

/* The steps of lsdb_build(), in their order. */

/* Those with a SID or a mapping, those that borders are known to pass on, and the `others`. */
void lsdb_list_fecs(struct lsdb *lsdb, prefix_array others);
void lsdb_list_mappings(struct lsdb *lsdb, size_t domain);
void lsdb_list_origins(struct lsdb *lsdb);

/* Those for one prefix. Each appends adverts. */

void lsdb_originate(const struct lsdb *lsdb, uint32_t igp_fec_id, advert_vec *adverts);
/* One round. Returns whether it has added any. */
bool lsdb_redistribute(const struct lsdb *lsdb, uint32_t igp_fec_id, advert_vec *adverts);
void border_summarise(const struct lsdb *lsdb, const struct area_instance *into, uint32_t fec_id,
                      advert_vec *adverts);

/* After a failure, a route policy may give a FEC an index that it has nowhere today. */
void lsdb_learn_index(const struct lsdb *lsdb, const struct advert *advert);
/* Computes what is originated for the prefix afresh, and forgets what borders have passed on. */
void lsdb_load_prefix(const struct lsdb *lsdb, uint32_t igp_fec_id);

static inline struct fec_database *lsdb_fec_database(const struct lsdb *lsdb, uint32_t fec_id)
{
    if (!lsdb->cache->fecs[fec_id])
        lsdb_load_prefix(lsdb, lsdb->fecs.at[fec_id].igp_fec_id);
    return lsdb->cache->fecs[fec_id];
}

/* As yet without a metric or a SID. */
static inline struct advert advert_by(const struct area_instance *advertiser,
                                      const struct lsdb *lsdb, uint32_t fec_id)
{
    return (struct advert){
        fec_id, (uint32_t)advertiser->scope->number, advertiser->vertex,
        .mt_id = area_instance_mt_id(advertiser, lsdb->fecs.at[fec_id].prefix.family)};
}

/* RFC 8661, 3.2.1: a mapping counts only where the prefix has no SID of its own. */
void destination_apply_mappings(struct destination *destination, const struct lsdb *lsdb);

/* How many prefixes the entry stands for. */
static inline uint64_t local_prefix_range(const struct local_prefix *local_prefix)
{
    return local_prefix->circuit ? 1 : local_prefix->sids.at[0]->range;
}

/* A prefix's own SID beats a mapping, and then the lowest index wins. */
static inline void keep_better_sid(struct advertised_sid *kept,
                                   const struct advertised_sid *offered)
{
    if (offered->source > kept->source ||
        (offered->source == kept->source && offered->index < kept->index))
        *kept = *offered;
}

#endif
