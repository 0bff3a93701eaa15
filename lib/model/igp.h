/* IS-IS and OSPF instances in one shape. Defaults and inheritance are already applied. */
#ifndef SRKIT_MODEL_IGP_H
#define SRKIT_MODEL_IGP_H

#include "model/interface.h"
#include "model/sid.h"

enum protocol { PROTOCOL_ISIS, PROTOCOL_OSPFV2, PROTOCOL_OSPFV3 };

/* Positions in per-level arrays. OSPF has no levels: its arrays hold one value twice. */
enum level { LEVEL_1, LEVEL_2, LEVEL_COUNT };
#define LEVEL_BIT(level) (1U << (level))
enum { ALL_LEVELS = LEVEL_BIT(LEVEL_1) | LEVEL_BIT(LEVEL_2) };

enum { MT_ID_IPV6 = 2 }; /* RFC 5120, 7.5 */
enum { ISIS_MAX_METRIC = 16777215, OSPF_MAX_COST = 65535 };

enum circuit_type {
    CIRCUIT_UNSPECIFIED, /* OSPF only: the model has no default */
    CIRCUIT_BROADCAST,
    CIRCUIT_POINT_TO_POINT,
    CIRCUIT_NON_BROADCAST,
    CIRCUIT_POINT_TO_MULTIPOINT,
    CIRCUIT_HYBRID,
};

enum metric_style { METRIC_WIDE_ONLY, METRIC_OLD_ONLY, METRIC_BOTH };
enum node_flag { NODE_FLAG_UNWRITTEN, NODE_FLAG_SET, NODE_FLAG_CLEAR };
enum advertised_protection { ADVERTISE_UNWRITTEN, ADVERTISE_SINGLE, ADVERTISE_DUAL };
enum sr_preference { PREFER_SR_UNWRITTEN, PREFER_SR, PREFER_LDP };
enum area_type { AREA_NORMAL, AREA_STUB, AREA_NSSA };

/* OSPF's types of external route (RFC 2328, 16.4). In IS-IS, either is the X flag (RFC 7794). */
enum external_type { NOT_EXTERNAL, EXTERNAL_TYPE_1, EXTERNAL_TYPE_2 };

struct reroute {
    bool lfa, remote_lfa, ti_lfa;
    bool candidate; /* the interface may carry other interfaces' repairs */
};

static inline bool reroute_is_enabled(struct reroute reroute)
{
    return reroute.ti_lfa || reroute.lfa || reroute.remote_lfa;
}

struct tie_breaker {
    bool present;
    uint8_t priority; /* the lower is preferred */
};

/* What a packet says of the key that signed it. The key itself is never read. */
struct key_name {
    const char *algorithm; /* such as "md5"; NULL if it is not written */
    uint64_t id;
    bool has_id; /* one is written, and packets carry it */
};

typedef ARRAY(struct key_name) key_name_array;

struct area {
    uint32_t id;
    enum area_type type;
    bool sr_enabled;
    bool no_summaries;           /* a totally stubby area */
    ARRAY(struct prefix) ranges; /* summarised or hidden at the area's border */
    struct place place;
};

/* An interface as one IGP instance runs it. */
struct circuit {
    const struct instance *instance;
    const struct interface *interface;
    const struct area *area; /* OSPF only */
    enum circuit_type type;
    enum node_flag node_flag;
    uint8_t levels;              /* LEVEL_BITs that both it and its instance run; all for OSPF */
    uint8_t families;            /* FAMILY_BITs that both it and its instance route */
    uint8_t suppressed_families; /* of those, the ones whose prefixes it does not advertise */
    uint8_t protected_families;  /* FAMILY_BITs that fast reroute serves, if it is on */
    uint8_t ospf_instance_id;
    bool enabled; /* it and its interface */
    bool passive;
    bool hides_prefixes;                        /* OSPF prefix suppression */
    bool is_authenticated;                      /* its hellos are */
    bool declines_election;                     /* an OSPF priority of 0 */
    bool ignores_mtu;                           /* OSPF */
    bool pads_hellos;                           /* IS-IS */
    key_name_array hello_keys[LEVEL_COUNT];     /* empty if they are unknown */
    uint16_t hello_interval, dead_interval;     /* OSPF, in seconds; 0 if not written */
    uint32_t metric[FAMILY_COUNT][LEVEL_COUNT]; /* the families differ only under multi-topology */
    uint32_t tag;                               /* of its prefixes; 0 for none */
    /* Set if it stands for no more than a redistributed prefix; see redistribution.h. */
    const struct redistributed_prefix *redistributed;
    const struct link_attributes *flex_algo_attributes; /* or NULL; see te.h */

    struct reroute reroute[LEVEL_COUNT];
    bool remote_lfa_uses_sr;
    struct tie_breaker node_protection, srlg_disjoint;

    enum advertised_protection advertised_protection;
    ARRAY(struct adjacency_sid) adjacency_sids;
    ARRAY(struct adjacency_group) groups;
    struct place place; /* its name */
};

struct instance {
    const struct router *router;
    size_t number; /* among all the network's instances, from 0 */
    const char *name;
    enum protocol protocol;
    const char *id;      /* a lower-case system ID, or a router ID; NULL if there is none */
    uint8_t levels;      /* LEVEL_BITs; all for OSPF */
    uint8_t families;    /* FAMILY_BITs */
    uint8_t sr_families; /* FAMILY_BITs that SR serves, if it is on */
    uint16_t max_paths;  /* equal-cost ones that it installs; 0 for no limit */
    uint8_t distance;    /* administrative: as written, else 110 for OSPF and 115 for IS-IS */
    bool enabled;
    bool overloaded;     /* IS-IS: never transit */
    bool max_metric;     /* an OSPF stub router, or IS-IS overload-max-metric without an end */
    bool multi_topology; /* IS-IS routes IPv6 in a topology of its own */
    enum metric_style metric_style[LEVEL_COUNT];
    bool authenticates_lsps[LEVEL_COUNT];  /* IS-IS */
    uint16_t lsp_mtu;                      /* IS-IS */
    uint8_t max_area_addresses;            /* IS-IS */
    ARRAY(const char *) area_addresses;    /* IS-IS, in lower case */
    ARRAY(struct area) areas;              /* OSPF */
    ARRAY(struct circuit) circuits;        /* as written */
    struct redistribution *redistribution; /* or NULL; see redistribution.h */

    bool sr_enabled;
    bool receives_mappings;
    enum sr_preference sr_preference; /* whose label IP traffic takes */
    struct block protocol_srgb;
    ARRAY(const struct mapping_policy *) advertised_policies;
    const struct flex_algos *flex_algos; /* NULL if it has none; see flex_algo.h */

    struct place place, id_place, sr_place, metric_style_place;
};

/* "IS-IS", "OSPFv2" or "OSPFv3". */
const char *protocol_name(enum protocol protocol);

static inline bool instance_runs_sr(const struct instance *instance)
{
    return instance->enabled && instance->sr_enabled;
}

/* Whether it would advertise the SID, given its prefix. */
static inline bool instance_may_carry(const struct instance *instance, const struct prefix_sid *sid)
{
    return (instance->families & instance->sr_families & FAMILY_BIT(sid->prefix.family)) &&
           (!sid->only_in || sid->only_in == instance);
}

/* Orders circuits by router, interface and instance. */
int circuit_compare(const struct circuit *a, const struct circuit *b);

/* Whether it is up, in an instance and an area that run SR. */
bool circuit_runs_sr(const struct circuit *circuit);
/* Whether it is up and looks for neighbours. */
bool circuit_is_active(const struct circuit *circuit);

/* The prefix that the circuit advertises for one of its interface's addresses, if any. */
bool circuit_advertises(const struct circuit *circuit, struct prefix address,
                        struct prefix *advertised);

#endif
