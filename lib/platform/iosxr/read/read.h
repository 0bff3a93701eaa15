/* Between the files of the IOS XR reader. */
#ifndef SRKIT_PLATFORM_IOSXR_READ_READ_H
#define SRKIT_PLATFORM_IOSXR_READ_READ_H

#include "platform/iosxr/iosxr.h"
#include "read/lower/te.h"

#define IOSXR_UNICAST "address-family <FAMILY:ipv4|ipv6> [unicast]"

extern const struct form iosxr_top[], iosxr_anywhere[], iosxr_isis[], iosxr_ospf[];
void iosxr_lower_isis(struct lowering *lowering, const struct statement *process);
void iosxr_lower_ospf(struct lowering *lowering, const struct statement *process);
/* Those of an OSPF interface, or of one family of an IS-IS interface. */
void iosxr_lower_sids(struct lowering *lowering, const struct lowered_instance *instance,
                      struct node *circuit, const struct statement *block, enum family family,
                      bool is_anycast);
/* The SIDs that an address family of the instance gives by prefix. */
void iosxr_lower_connected_sids(struct lowering *lowering, const struct lowered_instance *isis,
                                const struct statement *family);

/* The definition of an SRLG's name or group; or NULL, with a warning. */
const struct statement *iosxr_find_srlg(struct lowering *lowering, const struct statement *srlg,
                                        const char *kind, struct word name);

extern const struct form iosxr_ldp[];
void iosxr_lower_ldp(struct lowering *lowering, const struct statement *top);
/* For an IGP's interface, where auto-config is on. */
void iosxr_lower_auto_ldp(struct lowering *lowering, const struct statement *circuit);

extern const struct form iosxr_redistribution[], iosxr_isis_leaking[];
void iosxr_lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                                const struct statement *block, enum family family);
/* The same for IS-IS, with what passes between its levels. */
void iosxr_lower_leaking(struct lowering *lowering, const struct lowered_instance *isis,
                         const struct statement *block, enum family family);

extern const struct form iosxr_flex_algos[], iosxr_link_colours[], iosxr_link_metrics[],
    iosxr_performance_measurement[];
/* It must come before the links, as it names the colours. */
void iosxr_lower_flex_algos(struct lowering *lowering, const struct lowered_instance *instance,
                            const struct statement *process);
void iosxr_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                                const struct statement *interface, const struct statement *metrics);
/* An interface's delay and bandwidth. */
struct link_settings iosxr_measured_attributes(struct lowering *lowering,
                                               const struct statement *top, struct word name);
/* Each word of the statement that has the role NAME. */
void iosxr_lower_colours(struct lowering *lowering, const struct statement *statement,
                         struct node *parent, const char *list);

extern const struct form iosxr_traffic_eng[], iosxr_tunnel[], iosxr_explicit_path[],
    iosxr_mpls_te[], iosxr_bgp[];
void iosxr_lower_sr_policies(struct lowering *lowering, const struct statement *top);
void iosxr_lower_tunnels(struct lowering *lowering, const struct statement *top);
void iosxr_lower_bgp(struct lowering *lowering, const struct statement *top);

#endif
