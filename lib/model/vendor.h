/* The platforms that a project file can name: what they assume when a config is silent, and what
 * they cannot hold. docs/vendors.md gives the sources. A limit of 0 is no limit. */
#ifndef SRKIT_MODEL_VENDOR_H
#define SRKIT_MODEL_VENDOR_H

#include "base/interval.h"

/* What a platform needs in order to give a SID its label, on itself and on other routers. */
enum capability {
    CAN_RUN_SR = 1 << 0,
    CAN_MAP = 1 << 1,
    CAN_MAP_IPV6 = 1 << 2,
    CAN_MAP_SUBNETS = 1 << 3,
    CAN_MAP_STRICT_SPF = 1 << 4,
    CAN_OWN_IPV6 = 1 << 5,
    CAN_OWN_STRICT_SPF = 1 << 6,
    CAN_OWN_SUBNETS = 1 << 7,     /* a SID on anything but a loopback's host address */
    CAN_SHARE_LOOPBACK = 1 << 8,  /* SIDs for several addresses of one loopback */
    CAN_PASS_ROUTES = 1 << 9,     /* between levels or areas */
    CAN_PASS_SIDS = 1 << 10,      /* with those routes */
    CAN_OMIT_ROUTER_ID = 1 << 11, /* an SRGB without an IPv4 address or a router ID */
};

struct igp_limits {
    unsigned lacks;       /* capabilities that the vendor's own model or code rules out */
    unsigned unconfirmed; /* those for which no command is known */
    uint32_t fewest_labels, most_labels; /* in a block */
    uint32_t highest_index;
};

enum srgb_scope {
    SRGB_PER_INSTANCE,
    SRGB_UNSHARED, /* per instance, and no two can have the same */
    SRGB_SLICES,   /* per instance, all cut from one pool */
    SRGB_PER_PROTOCOL,
    SRGB_PER_ROUTER,
};

/* What a hint tells the user to do, in the words of a platform's configuration. */
struct config_terms {
    const char *write_as_label, *write_as_index;
    const char *clear_node_flag;
    const char *enable_sr, *advertise_mappings; /* "in an instance" follows */
    const char *widen_metrics;
    const char *instance_srgb; /* a noun */
};

struct vendor {
    const char *name;
    const char *title;
    struct interval default_srgb, default_srlb; /* zeroed if there is none, or it is not fixed */
    /* What a new SRGB takes, to follow "needs": such as "a reload if its labels are in use". NULL
     * if the running router applies it, or its documents do not say. */
    const char *srgb_change_needs;

    struct igp_limits isis, ospf;
    enum srgb_scope srgb_scope;
    uint32_t lowest_srgb_label, lowest_srlb_label;
    uint32_t highest_mapped_index;
    uint32_t longest_mapping; /* prefixes in one entry; a longer range takes several */
    uint32_t most_mappings;   /* single entries that an instance advertises, and ranges likewise */
    bool needs_srgb;          /* SR does not start without one */
    bool runs_without_srgb;   /* ... unless it has no prefix SID, and so only adjacency labels */
    bool adjacency_labels_need_srlb;
    bool adjacency_labels_have_own_pool; /* static ones, which the SRLB has no part in */
    bool flex_algos_have_only_colours;   /* it leaves one with another metric, constraint or flag */
    bool srlb_holds_dynamic_labels;      /* else it takes them from outside all blocks */
    bool never_php; /* it advertises its own SIDs with no-PHP, whatever its config asks for */
    /* LDP gives a label for a prefix only if its own next hop has given one (RFC 5036, 2.6.1.2). */
    bool ldp_is_ordered;

    const struct config_terms *terms;
    const struct config_reader *config_reader;     /* read/cli/config_reader.h */
    const struct dump_reader *const *dump_readers; /* NULL-terminated: read/dump/dump.h */
    const struct dialect *dialect;                 /* how to write for it: render/dialect.h */
};

/* NULL-terminated. platform/platforms.h has the one list, which is handed down to the stages. */
typedef const struct vendor *const *vendor_list;

const struct vendor *vendor_find(vendor_list vendors, const char *name);

#endif
