/* The steps of config_build(), a file each. */
#ifndef SRKIT_RENDER_ADAPT_ADAPT_H
#define SRKIT_RENDER_ADAPT_ADAPT_H

#include "render/vendor_config.h"

void adapt_flex_algos(struct vendor_config *config, struct igp_process *process);
/* Whether the snippet makes it take part; it does in any algorithm that is not flexible. */
bool process_takes_part(const struct igp_process *process, enum algorithm algorithm);
void adapt_sids(struct vendor_config *config);
void adapt_last_hops(struct vendor_config *config);
void adapt_mappings(struct vendor_config *config);
void adapt_fast_reroute(struct vendor_config *config, struct igp_process *process);
void adapt_adjacencies(struct vendor_config *config);
void warn_of_lost_reach(struct vendor_config *config, const struct igp_process *process);
void warn_of_unused_blocks(struct vendor_config *config);
/* Those that srkit writes for no platform. */
void warn_of_unwritten_settings(struct vendor_config *config);
/* Follows the writer, as only a name that stands in a command matters. */
void warn_of_foreign_names(struct vendor_config *config);

typedef VEC(struct own_sid) own_sid_vec;

/* Appends the SID with its loopback and N flag, or warns that it is left out. */
void place_sid(struct vendor_config *config, struct igp_process *process, own_sid_vec *sids,
               struct own_sid sid);
void warn_of_lost_node_flags(struct vendor_config *config, const struct igp_process *process);
/* Such as "the SID of 192.0.2.1/32". */
const char *describe_sid(struct vendor_config *config, const struct prefix_sid *entry,
                         struct prefix prefix);

/* Adds the member to the group with that ID and SID, or warns that it is left out. */
void join_group(struct vendor_config *config, struct igp_process *process,
                struct adjacency_set wanted, struct adjacency_set_member member,
                struct place place);
/* Makes the IDs distinct, and 1 or more. */
void number_groups(struct vendor_config *config, struct igp_process *process);

/* Returns false if the platform cannot have another instance of the protocol. */
bool name_process(struct vendor_config *config, struct igp_process *process);
/* Refuses the router if the name is not safe. */
const char *name_link(struct vendor_config *config, const struct interface *interface);
/* With NULL, the name of a loopback that the router does not have yet. */
const char *name_loopback(struct vendor_config *config, const struct interface *interface);
bool name_is_word(const char *name, size_t longest);

/* The value of the entry's first prefix, and its last index. Refuses the router, and returns
 * false, if the entry has no index. */
bool adapt_value(struct vendor_config *config, const struct igp_process *process,
                 const struct prefix_sid *entry, bool keeps_labels, struct sid_value *value,
                 uint64_t *last_index);

/* Warns that `subject` is left out because of the gap. */
void warn_of_gap(struct vendor_config *config, struct place place, const char *subject,
                 struct platform_gap gap);

/* The same where no command is known for `what`. */
static inline void warn_of_no_command(struct vendor_config *config, struct place place,
                                      const char *subject, const char *what)
{
    warn_of_gap(config, place, subject, (struct platform_gap){what, false});
}

/* On several platforms, a command that names such an interface would switch the IGP on there. */
static inline bool circuit_is_off(const struct circuit *circuit)
{
    return !circuit->enabled || !circuit->levels || !circuit->families;
}

static inline struct igp_interface *igp_interface_of(const struct igp_process *process,
                                                     const struct circuit *circuit)
{
    return &process->igp_interfaces.at[circuit - process->instance->circuits.at];
}

static inline const char *config_title(const struct vendor_config *config)
{
    return config->platform.vendor->title;
}

#endif
