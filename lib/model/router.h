/* One router, as its file and the project file describe it. All of it lives in the network's
 * arena, and does not change once the network is loaded. */
#ifndef SRKIT_MODEL_ROUTER_H
#define SRKIT_MODEL_ROUTER_H

#include "model/igp.h"
#include "model/readvertised.h"
#include "model/rule.h"
#include "model/static_route.h"
#include "model/vendor.h"

enum encoding { ENCODING_XML, ENCODING_JSON };

/* The file that a router came from. It may hold others too. */
struct origin {
    const char *path; /* as findings show it */
    size_t number;    /* among the files that were read */
    /* The contents, if they cannot be read again from `path`: a pipe, or a git revision. */
    const char *bytes;
    size_t size;
    uint64_t checksum;      /* text_checksum() of the contents as read */
    enum encoding encoding; /* JSON for CLI */
    bool is_other_data;     /* XML or JSON that has nothing to do with routers */
    bool is_cli;            /* or any other form that is lowered to the IETF's */
    bool is_dump;    /* a link-state database: it shows what is advertised, and no settings */
    bool is_encoded; /* a capture, or a dump in JSON or XML: its lines are never shown */
    /* FRRouting may keep a file for each daemon. They are read as one text, after this one. */
    ARRAY(const struct origin) more_files;
};

/* The file that a place is in. */
static inline const struct origin *origin_of_place(const struct origin *origin, struct place place)
{
    return place.file ? &origin->more_files.at[place.file - 1] : origin;
}

/* A label block of ietf-mpls. */
struct mpls_block {
    const char *name;
    struct label_range range;
};

/* Configuration that changes paths in a way that srkit does not model. */
struct unsimulated {
    enum rule rule;   /* not-simulated, or unread-statement */
    const char *what; /* a clause, such as "OSPF virtual links are not simulated" */
    struct place place;
};

struct router {
    const char *name;
    size_t number; /* its position in the network */
    struct origin origin;
    size_t part; /* which of its file's routers it is */
    /* What it runs, by its file or else the project file; and what to check its limits and write
     * CLI for, where the project file goes first. Both are NULL, or neither. */
    const struct vendor *platform, *vendor;
    bool is_from_config; /* its file is a platform's own, or was converted from one */
    bool damaged;        /* it has syntax or schema errors */
    bool is_incomplete;  /* they hide what it runs and where: what is missing proves nothing */

    const char *router_id; /* or NULL */
    struct place router_id_place;
    struct msd msd;
    const struct ldp *ldp;              /* NULL if it configures none; see ldp.h */
    ARRAY(struct interface) interfaces; /* sorted by name */
    ARRAY(struct instance) instances;   /* sorted by protocol and name, numbers by their value */

    struct block srgb, srlb;
    ARRAY(struct mpls_block) mpls_blocks;
    prefix_sid_array connected_sids, local_sids; /* as written */
    ARRAY(struct mapping_policy) mapping_policies;
    struct place sr_place;                 /* the sr-mpls container */
    const struct sr_policies *sr_policies; /* NULL if it has none; see sr_policy.h */
    prefix_sid_array bgp_sids;             /* label indexes (RFC 8669) */
    bool bgp_lacks_srgb;                   /* its platform needs one written for BGP */
    ARRAY(struct readvertised_prefix) readvertised;
    ARRAY(struct static_route) static_routes; /* sorted by prefix_compare(), then by distance */

    ARRAY(struct unsimulated) unsimulated;
};

static inline const char *router_file(const struct router *router, struct place place)
{
    return origin_of_place(&router->origin, place)->path;
}

const struct interface *router_find_interface(const struct router *router, const char *name);

/* The interface that is up and has the address in one of its subnets, or NULL. */
const struct interface *router_interface_towards(const struct router *router,
                                                 struct prefix address);

/* The name of the interface that `typed` is a misspelling of, or NULL. */
const char *router_suggest_interface(const struct router *router, const char *typed);

/* The instance of `router` with the protocol and name of one from another state of it; or NULL. */
const struct instance *router_find_namesake(const struct router *router,
                                            const struct instance *instance);
/* The words of its file, for hints. */
const struct config_terms *router_terms(const struct router *router);
/* Without addresses, all of a router's connected SIDs count as advertised. */
bool router_has_addresses(const struct router *router);

/* An SR-only file configures no IGP. All its SIDs and policies count as advertised. */
static inline bool router_is_sr_only(const struct router *router)
{
    return router->instances.count == 0;
}

/* Whether an instance runs SR or, in an SR-only file, anything of SR is configured. */
bool router_runs_sr(const struct router *router);

/* For packets that leave by the interface: the link's value overrides the node's (RFC 8491, 4). */
static inline struct msd router_msd(const struct router *router, const struct interface *interface)
{
    return interface->msd.known ? interface->msd : router->msd;
}

/* The instance's own SRGB if it has one, else its router's. It may be empty or invalid. */
const struct block *instance_srgb(const struct instance *instance);
/* For what belongs to no instance: the router's SRGB or, without one, its first instance's. */
const struct block *router_main_srgb(const struct router *router);
/* One of its SRGBs that has some of the labels, or NULL. */
const struct block *router_srgb_holding(const struct router *router, struct interval labels);

#endif
