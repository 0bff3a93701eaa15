/* Lowers an IGP's export policies. One chain of policies sees the routes of every protocol, and the
 * IETF side has a list of terms for each source, so each source gets the terms that can match it:
 *
 *   entry 10: from protocol direct, accept        connected:     accept
 *   entry 20: from level 2, to level 1, accept    level 2 to 1:  accept */
#ifndef SRKIT_PLATFORM_NOKIA_READ_EXPORT_H
#define SRKIT_PLATFORM_NOKIA_READ_EXPORT_H

#include "platform/nokia/read/settings.h"
#include "read/cli/route_words.h"
#include "read/lower/redistribution.h"

enum export_source {
    SOURCE_CONNECTED,
    SOURCE_STATIC,
    SOURCE_BGP,
    SOURCE_OTHER,
    SOURCE_ISIS,
    SOURCE_OSPF,
};

struct prefix_range {
    struct word prefix;
    uint32_t min_length, max_length;
};

/* Routes by protocol. */
struct protocol_match {
    unsigned sources;     /* a bit for each; 0 for all */
    struct word instance; /* of an IGP; absent for all */
};

struct export_term {
    struct term_settings settings;
    struct protocol_match from, to;
    unsigned families;            /* 0 for both */
    statement_array prefix_lists; /* any of them matches */
    word_array tags;
};

struct export_chain {
    VEC(struct export_term) terms;
    /* What an entry of a prefix list, which has the name "prefix", covers. */
    struct prefix_range (*read_range)(const struct statement *entry);
    struct word at;
    unsigned levels;                   /* that an IS-IS instance runs */
    bool filters_level_1;              /* it also decides what level 2 gets from level 1 */
    const struct word *static_default; /* by family, from nokia_read_static_route() */
};

/* The bit of the source that a policy calls so. */
unsigned nokia_source_bit(struct word protocol);
/* The FAMILY_BITs that the values name, and one more for any other family. */
unsigned nokia_families(word_array names);
/* The prefix's own length, or with `is_longest` that of a host. */
uint32_t nokia_prefix_length(struct word prefix, bool is_longest);
/* Sets the term's lists. One that cannot be read makes the term not simulated. */
void nokia_find_prefix_lists(struct lowering *lowering, const struct statement *policies,
                             const char *kind, word_array names, struct export_term *term);
/* It notes a default route in `static_default`, by family. */
struct static_route_settings nokia_read_static_route(struct lowering *lowering,
                                                     const struct statement *statement,
                                                     struct word *static_default);
/* It must follow all instances, and frees the terms. */
void nokia_lower_export(struct lowering *lowering, const struct lowered_instance *instance,
                        struct export_chain *chain);

#endif
