/* Which indexes are advertised in each IGP domain, and for what. Ranges stay intervals. */
#ifndef SRKIT_SID_CLAIMS_H
#define SRKIT_SID_CLAIMS_H

#include "base/number_set.h"
#include "sid/clash.h"
#include "sid/propagation.h"

enum claim_kind { CLAIM_PREFIX, CLAIM_MAPPING, CLAIM_ADJACENCY, CLAIM_BGP, CLAIM_BINDING };

/* One entry of a file as one instance advertises it. A connected range is claimed whole as soon as
 * the router has one of its prefixes. */
struct claim {
    enum claim_kind kind;
    struct interval indexes;
    struct prefix prefix; /* that of the first index; not for an adjacency */
    enum algorithm algorithm;
    /* It came into the IGP domain by redistribution. All else is as where it was given. */
    bool is_redistributed;
    bool is_set_by_policy; /* a route policy gave it to another router's prefix */
    size_t entry;          /* the same for all claims of one entry; below claims.entry_count */
    const struct router *router;
    const struct instance *instance;           /* NULL for an SR-only file, and BGP */
    const struct circuit *circuit;             /* that carries it, if known */
    const struct prefix_sid *sid;              /* not for an adjacency */
    const struct adjacency_sid *adjacency_sid; /* only for an adjacency */
    const struct binding_sid *binding_sid;     /* only for one, which no domain claims */
    struct place place;                        /* of the value */
};

typedef VEC(struct claim) claim_vec;

/* A mapping that gives some of an owner's prefixes other indexes than the owner does. */
struct shadowing {
    struct claim mapping, owner; /* cut down to those prefixes */
};

struct domain_claims {
    claim_vec advertised; /* as written */
    /* What counts: mappings are cut to leave out the prefixes that have a SID of their own
     * (RFC 8661, 3.2.1). */
    claim_vec effective;
    VEC(struct shadowing) shadowings;
};

/* IGP domains whose indexes become the same labels on some router, by number. */
typedef ARRAY(size_t) label_space;

struct claims {
    struct arena arena;
    const struct topology *topology;
    struct domain_claims *domains; /* by IGP domain number, and then BGP's */
    struct igp_domain bgp;         /* see bgp_sids.c */
    size_t entry_count;
    VEC(label_space) spaces; /* each IGP domain is in at least one */
    bool *has_ranges;        /* by router: one of its connected SIDs covers several prefixes */
    struct propagation propagation;
};

/* Entries with an invalid range, and absolute values without an index, claim nothing. */
void claims_build(struct claims *claims, const struct topology *topology);
void claims_free(struct claims *claims);

/* Each appends clashes whose bindings are owned by effective claims. An index clash is one index
 * for several things, and its span is indexes. A prefix clash is several indexes for one prefix. */
void claims_find_index_clashes(const struct claims *claims, struct arena *arena,
                               clash_vec *clashes);
void claims_find_prefix_clashes(const struct claims *claims, struct arena *arena,
                                clash_vec *clashes);

/* The prefix that one of the claim's indexes stands for. */
struct prefix claim_prefix_at(const struct claim *claim, uint64_t index);
struct contender claim_contender(const struct claim *claim, uint64_t index);
/* Orders two meanings of one index as RFC 8660, 2.5.1 does: the lower wins. */
int claim_compare_at(const struct claim *a, const struct claim *b, uint64_t index);

/* The addresses of the prefix SIDs and mapping policies that some instance advertises. An absolute
 * value without an index is among them, though it claims nothing. The caller frees the set. */
number_set claims_list_carried(const struct claims *claims);

/* Another index that the same router gives the prefix in OSPF, so that all are ignored
 * (RFC 8665, 5; RFC 8666, 6); else NULL. */
const struct prefix_sid *claims_rival_sid(const struct claims *claims,
                                          const struct local_prefix *local_prefix,
                                          const struct prefix_sid *sid);
/* Its SID of that algorithm, unless that is displaced or ignored; else NULL. */
const struct prefix_sid *claims_usable_sid(const struct claims *claims,
                                           const struct local_prefix *local_prefix,
                                           enum algorithm algorithm);

/* Whether a prefix claim, which need not have its SID yet, is redistributed into the IGP domain. */
bool claim_enters(const struct claims *claims, const struct claim *claim,
                  const struct igp_domain *domain);

/* Whether the SRGB user receives the claim, and so needs a label for it. */
bool srgb_user_receives(const struct claims *claims, const struct srgb_user *srgb_user,
                        const struct claim *claim);

/* SRGB users of one IGP domain with the same number receive the same. It is below
 * claims_group_count(). */
size_t srgb_user_group(const struct claims *claims, const struct srgb_user *srgb_user);
size_t claims_group_count(const struct claims *claims);

/* Adds the indexes that it learns to a set, and merges that. */
void claims_add_learnt(const struct claims *claims, const struct igp_domain *domain,
                       const struct srgb_user *srgb_user, interval_set *indexes);

/* A binding that gives the values of `span` to consecutive prefixes. */
struct binding prefix_binding(struct prefix first, enum algorithm algorithm, struct interval span,
                              const void *owner);

/* The claim's indexes, with their meanings. */
struct binding claim_binding(const struct claim *claim);
/* Lays the prefix claims out on one axis, closing the gaps between those that do not overlap, so
 * that 128-bit prefixes become 64-bit positions. The result is in order of position. */
binding_vec claims_prefix_bindings(const claim_vec *claims);

/* The SRGB that it was configured against. It may be empty or invalid. */
static inline const struct block *claim_srgb(const struct claim *claim)
{
    return claim->instance ? instance_srgb(claim->instance) : &claim->router->srgb;
}

static inline bool claim_is_in_ospf(const struct claim *claim)
{
    return claim->instance && claim->instance->protocol != PROTOCOL_ISIS;
}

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

/* Steps of claims_build(). */

void claims_add_passed_on(struct claims *claims);
/* Once the IGPs' label spaces are known. */
void claims_add_bgp(struct claims *claims);
/* Fills `effective` and `shadowings`. */
void domain_claims_apply_precedence(struct domain_claims *domain);
void domain_claims_free(struct domain_claims *domain);

#endif
