/* What SR OS and SR Linux have alike in SR policies and link delays. */
#ifndef SRKIT_PLATFORM_NOKIA_READ_TE_H
#define SRKIT_PLATFORM_NOKIA_READ_TE_H

#include "platform/nokia/read/settings.h"
#include "read/lower/sr_policies.h"

#define REMOTE_POLICIES_ARE_NOT_SIMULATED                                                          \
    "SR policies that BGP takes to another headend are not simulated"
#define DELAY_SELECTION "delay-selection <source:static|dynamic|static-preferred|dynamic-preferred>"

/* Sets the delay that a link advertises. Any of the words may be absent. */
void nokia_choose_delay(struct word selection, struct word written, struct word measures,
                        struct link_settings *attributes);
/* Gives each value of the block's statements of that name to lower_admin_group(). */
void nokia_lower_colours(struct lowering *lowering, struct node *parent, const char *list,
                         const struct statement *block, const char *name);

/* The router keeps each candidate path as a policy of its own. This gives the one policy of a
 * colour and endpoint, which is named after its first path. */
struct node *nokia_coloured_policy(struct lowering *lowering,
                                   const struct sr_policy_settings *settings);
/* Adds a tunnel's primary path, or a secondary, of which the lowest preference is the best. */
struct node *nokia_lower_tunnel_path(struct lowering *lowering, struct node *policy, struct word at,
                                     bool is_primary, struct word preference);

/* What the statements of a `hop` are called. */
struct hop_names {
    const char *address, *label;
};

/* Makes a segment list of a path. One of addresses goes on to the endpoint, unless that is absent.
 */
void nokia_lower_hops(struct lowering *lowering, struct word list, const struct statement *path,
                      struct hop_names names, struct word endpoint);

#endif
