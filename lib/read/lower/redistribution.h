/* Lowers leaking and redistribution. As in igp.h, an absent word is a setting that is not made. */
#ifndef SRKIT_READ_LOWER_REDISTRIBUTION_H
#define SRKIT_READ_LOWER_REDISTRIBUTION_H

#include "read/lower/route_policy.h"

/* Leaking is redistribution from the instance itself, with both levels given. */
struct redistribution_settings {
    struct word protocol; /* connected, static, bgp, isis, ospf or other */
    struct word instance;
    unsigned families;               /* FAMILY_BITs; 0 for both */
    unsigned from_levels, to_levels; /* LEVEL_BITs; 0 for both */
    struct word metric, tag;
    struct word metric_type; /* internal or external: in OSPF, type 1 or 2 */
    struct word drops_sids;
    struct word rejects_by_default;
    struct word not_simulated; /* names what chooses among the routes before any policy does */
    struct node *chain;        /* of policies; or NULL */
};

/* A keyword as `protocol` takes it: "other" unless it is spelt as one of the rest. */
struct word lower_source_protocol(struct word keyword);
void lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                          const struct redistribution_settings *settings);
/* Any route that the settings are for, as a policy sees it. */
struct policy_route lower_offered_route(const struct lowered_instance *instance,
                                        const struct redistribution_settings *settings);

/* These do nothing for an absent word, or a NULL circuit. */
void lower_circuit_tag(struct lowering *lowering, struct node *circuit, struct word tag);
void lower_default_route(struct lowering *lowering, const struct lowered_instance *instance,
                         enum family family, struct word at);
void lower_isis_summary(struct lowering *lowering, const struct lowered_instance *isis,
                        struct word prefix, unsigned levels);
/* `sends` is always or never. */
void lower_attached_bit(struct lowering *lowering, const struct lowered_instance *isis,
                        struct word sends, struct word ignores);

#endif
