/* The network that link-state dumps show, once their records are settled.
 *
 *   originator   a router in one IGP, with its current LSPs or LSAs
 *   end          its side of a link, for all the levels and topologies that list the link
 *   LAN          a pseudonode, or an OSPF transit network
 *   router       the originators that are one box, in several IGPs
 *
 * All of it points into the dump. Once live_settle() returns, threads may read it. */
#ifndef SRKIT_READ_LIVE_LIVE_H
#define SRKIT_READ_LIVE_LIVE_H

#include "base/map.h"
#include "read/dump/threads.h"

/* A LAN's adjacency SIDs name neighbours by system ID. Where a dump gives none, a router on a LAN
 * gets one that starts so, which says nothing of who it is. */
#define STAND_IN_SYSTEM_ID "fffe."

/* How the name of a link starts whose far side is not in the dump. */
#define LINK_TO_UNSEEN "unseen-"

struct live_igp {
    enum protocol protocol;
    const char *name;
    const char *area_address;             /* for an originator that shows none */
    VEC(struct originator *) originators; /* in the dump's order */
};

/* A prefix of the originator's own that is no host's, and so may be a link's. */
struct live_subnet {
    struct prefix prefix;
    struct originator *originator;
    struct dump_number metric[LEVEL_COUNT];
    bool is_taken; /* by one of its ends */
    bool has_lan[LEVEL_COUNT];
    bool has_named[LEVEL_COUNT]; /* it has told one namesake from the others */
};

/* One listing of a link in an LSP. */
struct link_listing {
    const struct dump_lsp *lsp;
    const struct dump_link *link;
    struct originator *originator, *neighbor; /* on a LAN, the latter is its DIS, or NULL */
    struct live_lan *lan;
    bool is_member;            /* the LAN lists it back */
    struct link_listing *next; /* of the same end */
};

struct live_end {
    struct link_listing *listings;
    size_t neighbor_number; /* of its originator; SIZE_MAX on a LAN */
    /* The listing that gives the metric, in the standard topology and in IPv6's; or NULL. */
    const struct dump_link *in[LEVEL_COUNT][FAMILY_COUNT];
    struct prefix local[FAMILY_COUNT], remote[FAMILY_COUNT]; /* `local` with its subnet's length */
    const struct prefix *subnet;                             /* or NULL */
    const char *link; /* the same for all ends of one link; NULL if nothing lists it back */
};

struct live_lan {
    const struct originator *leader; /* its DIS; in OSPF, any router of its IGP */
    const char *address;             /* OSPF: the designated router's */
    uint8_t pseudonode;
    enum level level;
    size_t number;
    VEC(const struct dump_lsp *) lsps;
    VEC(const struct link_listing *) members; /* those that it lists back */
    bool is_purged;
    const struct prefix *subnet; /* or NULL */
    struct live_lan *wire;       /* itself, or the same LAN in the other level */
};

struct originator {
    struct live_igp *igp;
    size_t number;
    const char *id, *lsp_name, *host_name, *router_id; /* any may be NULL */
    const struct dump_lsp *first_lsp;                  /* NULL if others only name it */
    VEC(struct dump_lsp *) lsps;                       /* none if it is purged or missing */
    VEC(struct link_listing) listings;
    VEC(struct live_end) ends;       /* by neighbour */
    VEC(struct live_subnet) subnets; /* by prefix */
    struct live_router *router;
    struct originator *next; /* of the same router */
    bool is_id_guessed;
    bool is_incomplete; /* some of its LSPs are missing */
    bool is_stale;
};

struct live_router {
    const char *name;
    struct originator *originators;
};

typedef VEC(struct originator *) originator_vec;
typedef VEC(const struct live_subnet *) live_subnet_list;

/* Set `dump`, and zero the rest. */
struct live {
    struct dump *dump;
    VEC(struct live_igp *) igps;
    originator_vec originators;
    VEC(struct live_lan *) lans;
    VEC(struct live_router *) routers;
    struct map by_id, by_name, lans_by_key;
    live_subnet_list subnets; /* of all originators, by prefix; listed when first needed */
    size_t link_count;
};

/* What the dump lacks is added to its gaps. */
void live_settle(struct live *live);
void live_free(struct live *live);

/* Its router's name; if it has no LSP, what others call it. */
const char *originator_name(const struct originator *originator);
/* The originator that a LAN adjacency SID or a pseudonode names, or NULL. */
const struct originator *live_find(const struct live *live, const struct live_igp *igp,
                                   const char *name);

const char *live_lan_name(const struct live_lan *lan, struct arena *arena);
/* The LEVEL_BITs in which it has a metric; none if the dump has only its SIDs. */
unsigned live_end_levels(const struct live_end *end);
/* Whether the far side is in the dump, and does not list it. */
bool live_end_is_one_way(const struct live_end *end);

/* The steps of live_settle(), in order. */

void live_tidy_records(struct live *live);
void live_find_originators(struct live *live);
void live_mark_readvertised(struct live *live);
void live_list_subnets(struct live *live);
void live_infer_system_ids(struct live *live);
void live_resolve_neighbors(struct live *live);
void live_join_lans(struct live *live);
void live_name_routers(struct live *live);
void live_form_ends(struct live *live);
void live_pair_ends(struct live *live);
void live_find_gaps(struct live *live);

/* What the steps share. */

/* On several threads: the step may change nothing but that originator. */
void live_for_each_originator(struct live *live,
                              void (*step)(const struct live *live, struct originator *originator));
struct originator *live_add_originator(struct live *live, struct live_igp *igp);
void live_set_id(struct live *live, struct originator *originator, const char *id);
/* The originators that go by a name, or NULL. */
const originator_vec *live_namesakes(const struct live *live, const struct live_igp *igp,
                                     const char *name);
bool originator_goes_by(const struct originator *originator, const char *name);
bool live_has_pseudonode(const struct live *live, const struct originator *leader, enum level level,
                         uint8_t pseudonode);
/* The LAN of a pseudonode or network LSA, or that a link of `lsp` leads to. It is added if new. */
struct live_lan *live_lan_of(struct live *live, const struct originator *leader,
                             const struct dump_lsp *lsp, const struct dump_link *link);

struct live_subnet *originator_find_subnet(const struct originator *originator,
                                           struct prefix subnet);
/* Its longest that holds the address, or NULL. */
struct live_subnet *originator_subnet_around(const struct originator *originator,
                                             struct prefix address);
/* The subnet as each originator has it. A prefix that very many have is no link's, and has none. */
live_subnet_list live_subnet_holders(struct live *live, struct prefix subnet);

static inline bool live_subnet_has_metric(const struct live_subnet *subnet, enum level level,
                                          uint32_t metric)
{
    return subnet->metric[level].is_known && subnet->metric[level].value == metric;
}

/* Its metric in the first level and topology that it is in. */
struct dump_number live_end_metric(const struct live_end *end, enum level *level);

#endif
