/* Lowers an IGP's export policies. One chain of policies sees the routes of every protocol, and the
 * IETF side redistributes by source, so each source that an entry could let in names the chain. */
#ifndef SRKIT_PLATFORM_NOKIA_READ_EXPORT_H
#define SRKIT_PLATFORM_NOKIA_READ_EXPORT_H

#include "platform/nokia/read/settings.h"
#include "read/cli/route_words.h"
#include "read/lower/redistribution.h"

struct nokia_export {
    struct node *chain;
    struct word at;
    unsigned levels;                   /* that an IS-IS instance runs */
    bool filters_level_1;              /* it also decides what level 2 gets from level 1 */
    const struct word *static_default; /* by family, from nokia_read_static_route() */
};

/* The statement for an entry, with its families. NULL if it is only for others than IP's. */
struct node *nokia_lower_entry(struct lowering *lowering, struct node *policy,
                               const struct statement *entry, word_array families);
/* lower_condition() for each value. Protocols go by Nokia's names. */
void nokia_lower_conditions(struct lowering *lowering, struct node *statement, const char *list,
                            word_array values);
/* Any of the lists matches. One that cannot be read makes the statement not simulated. */
void nokia_lower_prefix_lists(struct lowering *lowering, struct node *statement,
                              const struct statement *policies, const char *kind, word_array names,
                              prefix_set_reader *read);
/* It notes a default route in `static_default`, by family. */
struct static_route_settings nokia_read_static_route(struct lowering *lowering,
                                                     const struct statement *statement,
                                                     struct word *static_default);
/* It must follow all instances. */
void nokia_lower_export(struct lowering *lowering, const struct lowered_instance *instance,
                        const struct nokia_export *export);

#endif
