/* BGP prefix SIDs (RFC 8669) as claims on the SRGB.
 *
 * BGP is not simulated. A *speaker* is a router with such a SID, or a file without an IGP, and all
 * speakers are taken to receive each other's. So they are one more domain after the IGPs', which
 * shares a label space with each IGP domain in which a speaker uses the same SRGB. */
#ifndef SRKIT_SID_BGP_SIDS_H
#define SRKIT_SID_BGP_SIDS_H

#include "sid/claims.h"

/* For claims_build(), once the IGPs' label spaces are known. */
void claims_add_bgp(struct claims *claims);

static inline const claim_vec *claims_of_bgp(const struct claims *claims)
{
    return &claims->domains[claims->bgp.number].advertised;
}

/* The IGP domains, and then BGP's. */
static inline size_t claims_domain_count(const struct claims *claims)
{
    return claims->bgp.number + 1;
}

static inline const struct igp_domain *claims_domain(const struct claims *claims, size_t number)
{
    return number == claims->bgp.number ? &claims->bgp : &claims->topology->domains.at[number];
}

/* The indexes that BGP gives to several prefixes, all of which get dynamic labels instead
 * (RFC 8669, 4.1). The caller frees the set. */
interval_set claims_list_bgp_conflicts(const struct claims *claims);

/* Whether the label stands for a BGP prefix SID in the router's SRGB. */
bool claims_has_bgp_label(const struct claims *claims, const struct router *router, uint32_t label);

#endif
