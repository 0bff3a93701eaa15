/* A router's simulated operational state and notifications, as YANG data. */
#ifndef SRKIT_STATE_STATE_H
#define SRKIT_STATE_STATE_H

#include "base/parallel.h"
#include "export/yang_writer.h"
#include "lfib/lfib.h"
#include "sid/usage.h"

#define SR_MPLS_MODULE IETF_MODULE("ietf-segment-routing-mpls", "sr-mpls")
#define EXTENSIONS_YANG_MODULE                                                                     \
    (&(const struct yang_module){"srkit-extensions", "urn:srkit:yang:srkit-extensions", "srkit"})
#define SR_COMMON_MODULE IETF_MODULE("ietf-segment-routing-common", "sr-cmn")
#define ISIS_MODULE IETF_MODULE("ietf-isis", "isis")
#define ISIS_SR_MODULE IETF_MODULE("ietf-isis-sr-mpls", "isis-sr-mpls")

/* Start from {.lsdb = ..., .encoding = ...}; call state_free() when done. */
struct state {
    const struct lsdb *lsdb;
    enum encoding encoding;
    bool has_database;        /* write the IS-IS link-state database too */
    struct progress progress; /* through a database's LSPs */

    struct sink sink;
    struct yang_writer writer;
    struct buffer text; /* on its way to a sink */
    struct lfib lfib;
    struct usage usage;
    struct arena arena;
    clash_vec clashes;
    bool has_clashes;
};

/* One document, with as much configuration as its references need. lsdb_prepare() must have been
 * called for the router. */
void state_write(struct state *state, const struct router *router, struct sink sink);
/* The notifications of RFC 9020 that the router would send, a document each. */
void state_write_notifications(struct state *state, const struct router *router, struct sink sink);
void state_free(struct state *state);

/* The rest is shared by the files of this folder. */

/* Starts a document in `writer`. */
void state_begin(struct state *state);

/* What the data calls the protocol of a router that has none. */
#define STAND_IN_PROTOCOL "direct"

static inline const char *srgb_user_protocol(const struct srgb_user *srgb_user)
{
    return srgb_user->instance ? srgb_user->instance->name : STAND_IN_PROTOCOL;
}

struct placed_srgb_user {
    const struct igp_domain *domain;
    const struct srgb_user *srgb_user;
};

typedef VEC(struct placed_srgb_user) placed_srgb_user_vec;

/* The router's SRGB users, in all IGP domains; the caller frees the vector. */
placed_srgb_user_vec state_list_srgb_users(const struct state *state, const struct router *router);

/* Whether the link's adjacency SIDs are for IPv6, as it carries no IPv4 under SR. */
bool state_link_is_ipv6(const struct circuit *circuit);

void state_write_sid_db(struct state *state, const struct router *router);
void state_write_database(struct state *state, const struct instance *instance);

struct system_id {
    char text[24];
};

/* An instance whose file gives none gets one that starts with ffff. */
struct system_id state_system_id(const struct instance *instance);

#endif
