/* What a platform's CLI can say, and how. vendor_config.h adapts a router to this, and warns of
 * whatever does not fit, so that a platform's write.c only has to spell the result. What the
 * platform cannot hold at all is in model/vendor.h. */
#ifndef SRKIT_RENDER_DIALECT_H
#define SRKIT_RENDER_DIALECT_H

#include "base/interval.h"
#include "render/snippet.h"

enum sid_feature {
    SID_BY_PREFIX = 1 << 0,   /* a command names the prefix */
    SID_BY_LOOPBACK = 1 << 1, /* a command names the loopback, and means its first host address */
    SID_ON_SUBNET = 1 << 2,   /* the prefix need not be a loopback's host address */
    SID_ABSOLUTE = 1 << 3,    /* a label of the SRGB, advertised as its index */
    SID_RANGE = 1 << 4,
    SID_SHARED = 1 << 5, /* one command serves all instances */
    SID_ANYCAST = 1 << 6,
    SID_ANYCAST_BY_INTERFACE = 1 << 7, /* the N flag is cleared for all of an interface */
    SID_NO_PHP = 1 << 8,
    SID_EXPLICIT_NULL = 1 << 9,
    SID_LAST_HOP_BY_INSTANCE = 1 << 10,
    SID_LAST_HOP_BY_ROUTER = 1 << 11,
};

enum mapping_feature {
    MAPPING_ABSOLUTE = 1 << 0,
    MAPPING_SHARED = 1 << 1, /* one table, which an instance advertises whole or not at all */
    MAPPING_NAMED = 1 << 2,  /* an instance advertises one table, by name */
    MAPPING_RECEIVE_SWITCH = 1 << 3,
};

enum adjacency_feature {
    ADJACENCY_LABEL = 1 << 0,
    ADJACENCY_INDEX = 1 << 1, /* of the SRGB */
    ADJACENCY_PROTECTED = 1 << 2,
    ADJACENCY_ON_LAN = 1 << 3,
    ADJACENCY_NEIGHBOR = 1 << 4,     /* on a LAN, it can be for one neighbour */
    ADJACENCY_BY_ADDRESSES = 1 << 5, /* a command names both ends' IPv4 addresses */
    ADJACENCY_IPV6 = 1 << 6,
    ADJACENCY_ONE_OF_A_KIND = 1 << 7, /* one protected and one not, for each neighbour or for all */
    ADJACENCY_REPEATED = 1 << 8,      /* one value can stand on several interfaces */
    ADJACENCY_GROUP = 1 << 9,
    ADJACENCY_GROUP_WEIGHT = 1 << 10,
    ADJACENCY_SINGLE = 1 << 11, /* a dynamic SID can be made protected */
    ADJACENCY_DUAL = 1 << 12,
    ADJACENCY_SINGLE_BY_INSTANCE = 1 << 13,
    ADJACENCY_DUAL_BY_INSTANCE = 1 << 14,
};

enum frr_feature {
    FRR_HAS_LFA = 1 << 0,
    FRR_HAS_REMOTE_LDP = 1 << 1,
    FRR_HAS_REMOTE_SR = 1 << 2,
    FRR_HAS_TI_LFA = 1 << 3,
    FRR_REMOTE_OR_TI_LFA = 1 << 4, /* an instance cannot have both */
    FRR_POINT_TO_POINT_ONLY = 1 << 5,
    FRR_BY_INSTANCE = 1 << 6,
    FRR_EXCLUDES_TI_LFA = 1 << 7, /* an interface can opt out of TI-LFA, by level */
    FRR_EXCLUDES_ALL = 1 << 8,    /* or out of everything; levels then share one method */
    FRR_SRLG = 1 << 9,
    FRR_ORDERED = 1 << 10, /* tie-breakers have numbers */
};

enum flex_feature {
    FLEX_ALGOS = 1 << 0,            /* participation, SIDs, and a definition by the IGP metric */
    FLEX_BY_ROUTER = 1 << 1,        /* all instances share the definitions */
    FLEX_NAMED_PARTS = 1 << 2,      /* definitions, or links' attributes, need a name */
    FLEX_NAMED_ALGORITHMS = 1 << 3, /* so do participation and SIDs */
    FLEX_DEFINITION_ALONE = 1 << 4, /* without taking part */
    FLEX_METRIC_TYPE = 1 << 5,      /* delay or TE */
    FLEX_REVERSE_COLOURS = 1 << 6,
    FLEX_LIMITS = 1 << 7, /* minimum bandwidth and maximum delay */
    FLEX_M_FLAG = 1 << 8,
    FLEX_REROUTE_SWITCH = 1 << 9,
    FLEX_LINK_TE_METRIC = 1 << 10,
    FLEX_LINK_DELAY = 1 << 11,
    FLEX_LINK_MEASURES = 1 << 12, /* its delay */
};

/* For one protocol. */
struct igp_dialect {
    unsigned sids, mappings, adjacencies, frr, flex_algos;
    unsigned colour_count;      /* it can write the bits below this */
    size_t most_adjacency_sids; /* on an interface, unless all are indexes; 0 for no limit */
    size_t most_group_members;  /* 0 for no limit */
    struct interval depths;     /* of the node MSD; zeroed if there is no command */

    struct interval numbers; /* if instances go by number; else zeroed */
    size_t longest_name;     /* if they go by name; else 0 */
    bool first_is_unnamed;   /* with neither of the above, it is also the only one */
    const char
        *name_of_unnamed; /* what the platform's reader calls that one, if it has named ones too */
};

struct vendor_config;

struct dialect {
    struct syntax syntax;
    struct igp_dialect isis, ospf;
    /* Loopbacks are called STEM NUMBER UNIT, and the first may have a name of its own. */
    struct {
        const char *first, *stem, *unit;
    } loopback;
    /* What other interfaces can be called: an extended regular expression, in either case. */
    struct {
        const char *pattern, *example;
    } links;
    bool can_prefer_sr; /* to LDP */
    /* Interfaces have any name, in quotes, of at most this length; 0 if they are single words. */
    size_t longest_quoted_name;
    const struct policy_dialect *policies; /* NULL if none are written; see policy_config.h */
    void (*write)(struct snippet *out, const struct vendor_config *config);
    const struct full_dialect *full; /* the rest of a whole config: full/full_dialect.h */
};

#endif
