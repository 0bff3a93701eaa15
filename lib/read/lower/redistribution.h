/* Lowers leaking and redistribution. A platform's route policies, and the prefix lists that they
 * name, are flattened into terms, of which the first that matches and has an action decides:
 *
 *   route-policy LEAK                        term 1: prefix-range 10.0.0.0/24, 32 to 32; accept
 *     if destination in (10.0.0.0/24 eq 32)  term 2: not-simulated "community"
 *       then pass                            default: reject
 *     elseif community matches-any X ...
 *
 * As in igp.h, an absent word is a setting that is not made. */
#ifndef SRKIT_READ_LOWER_REDISTRIBUTION_H
#define SRKIT_READ_LOWER_REDISTRIBUTION_H

#include "read/lower/lower.h"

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
};

struct term_settings {
    struct word at;
    unsigned from_levels, to_levels;
    struct word not_simulated; /* the name of a further condition or action */
    struct word set_tag, set_metric, set_index;
    struct word action; /* accept or reject; absent to go on */
};

/* A keyword as `protocol` takes it: "other" unless it is spelt as one of the rest. */
struct word lower_source_protocol(struct word keyword);
struct node *lower_redistribution(struct lowering *lowering,
                                  const struct lowered_instance *instance,
                                  const struct redistribution_settings *settings);
struct node *lower_term(struct lowering *lowering, struct node *redistribution,
                        const struct term_settings *settings);
/* The first range that covers a route decides. The lengths default to the prefix's own. */
void lower_term_prefix(struct lowering *lowering, struct node *term, struct word prefix,
                       struct word min_length, struct word max_length, bool denies);
/* `list` is "tag" or "protocol". Any of a list's values matches. */
void lower_term_value(struct lowering *lowering, struct node *term, const char *list,
                      struct word value);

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
