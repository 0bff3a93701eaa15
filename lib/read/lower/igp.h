/* Lowers IS-IS and OSPF. In these structs an absent word is a setting that is off or not made, and
 * a word that is present is also where the setting is placed. */
#ifndef SRKIT_READ_LOWER_IGP_H
#define SRKIT_READ_LOWER_IGP_H

#include "read/lower/lower.h"

/* A level as most platforms write it. */
static inline const char *level_digit(enum level level)
{
    return level == LEVEL_1 ? "1" : "2";
}

/* The LEVEL_BIT of such a word; `fallback` for an absent one. */
unsigned levels_of_digit(struct word digit, unsigned fallback);

struct instance_settings {
    struct word name;
    struct word shutdown;
    struct word distance, max_paths;
    struct word max_metric; /* always, and not only while starting */
    struct word sr;
    struct word srgb_first, srgb_last; /* its own */
    struct word advertises_mappings, ignores_mappings;
};

struct fast_reroute_settings {
    struct word at;
    unsigned lfa, remote_lfa, ti_lfa; /* LEVEL_BITs; ALL_LEVELS in OSPF */
    bool remote_lfa_uses_sr;
    struct word node_protection, srlg_disjoint; /* priorities from 0 to 255: the lower wins */
    struct word no_candidate;                   /* the interface carries no other's repairs */
};

struct isis_settings {
    struct instance_settings instance;
    unsigned levels, families;
    unsigned sr_families; /* 0 for all */
    struct word multi_topology;
    struct word overload;
    struct word narrow_metrics[LEVEL_COUNT];
    struct word both_metrics[LEVEL_COUNT]; /* narrow and wide */
};

struct isis_circuit_settings {
    struct word name;
    struct word shutdown, passive, point_to_point, authentication;
    unsigned levels, families;
    unsigned hidden_families;                      /* whose prefixes it does not advertise */
    struct word metric[FAMILY_COUNT][LEVEL_COUNT]; /* absent for 10 */
    struct fast_reroute_settings fast_reroute[FAMILY_COUNT];
    bool inherits_families; /* they are all that the instance has, and so go unsaid */
};

struct lowered_instance *lower_isis(struct lowering *lowering,
                                    const struct isis_settings *settings);
/* Adds a NET's system ID and area. */
void lower_isis_net(struct lowering *lowering, struct lowered_instance *isis, struct word net);
void lower_isis_identity(struct lowering *lowering, struct lowered_instance *isis,
                         struct word system_id, struct word area);
/* It must follow the NETs. An instance without one stays down, and gets a finding. */
void lower_isis_require_net(struct lowering *lowering, struct lowered_instance *isis);
/* NULL if the router has no such interface. */
struct node *lower_isis_circuit(struct lowering *lowering, struct lowered_instance *isis,
                                const struct isis_circuit_settings *settings);

struct ospf_settings {
    struct instance_settings instance;
    struct word router_id;
};

struct ospf_area_settings {
    struct word id; /* dotted */
    struct word stub, nssa, no_summaries;
    bool runs_sr;
};

struct ospf_circuit_settings {
    struct word name;
    struct word shutdown, passive, hides_prefixes, authentication, ignores_mtu;
    struct word type; /* as ietf-ospf spells it; absent for broadcast */
    struct word cost, priority, hello_interval, dead_interval;
    struct fast_reroute_settings fast_reroute;
};

struct lowered_instance *lower_ospf(struct lowering *lowering,
                                    const struct ospf_settings *settings);
/* Adds it if it is new. */
struct node *lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                             const struct ospf_area_settings *settings);
void lower_ospf_range(struct lowering *lowering, struct node *area, struct word prefix,
                      bool is_advertised);
/* NULL if the router has no such interface. */
struct node *lower_ospf_circuit(struct lowering *lowering, struct lowered_instance *ospf,
                                struct node *area, const struct ospf_circuit_settings *settings);
/* Sets the timers to those that are written, or else to the usual ones: hellos every 10 seconds, or
 * with `is_slow` 30, and a dead interval of four hellos. */
void lower_ospf_timers(struct lowering *lowering, struct ospf_circuit_settings *settings,
                       struct word hello, struct word dead, bool is_slow);
/* Whether most platforms send the slower hellos on that type of network. */
bool ospf_type_is_slow(struct word type);

/* reference / speed, from 1 to `most`. A speed that is not known is taken as `guess`, with a note
 * unless every port would get the same. All are in kbit/s. */
struct word lower_auto_cost(struct lowering *lowering, struct word interface, uint64_t reference,
                            uint64_t guess, uint32_t most);

/* For isis.c and ospf.c. */

struct lowered_instance *lower_instance(struct lowering *lowering, enum protocol protocol,
                                        const struct instance_settings *settings);
/* The interface's entry under `parent`, or NULL. */
struct node *lower_circuit(struct lowering *lowering, struct lowered_instance *instance,
                           struct node *parent, struct word name);
void lower_fast_reroute(struct lowering *lowering, const struct lowered_instance *instance,
                        struct node *circuit, const struct fast_reroute_settings *settings);
/* The path of a node of the instance's SR module, such as "ietf-isis-sr-mpls:segment-routing". */
#define SR_PATH(instance, path)                                                                    \
    ((instance)->protocol == PROTOCOL_ISIS ? "ietf-isis-sr-mpls:" path : "ietf-ospf-sr-mpls:" path)

#endif
