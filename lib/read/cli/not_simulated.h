/* What several platforms say with NOT_SIMULATED or lower_not_simulated(). Notes with the same words
 * are shown as one, so a mixed network gets one of each. */
#ifndef SRKIT_READ_CLI_NOT_SIMULATED_H
#define SRKIT_READ_CLI_NOT_SIMULATED_H

#define SRV6_IS_NOT_SIMULATED "SRv6 is not simulated"
#define RSVP_IS_NOT_SIMULATED "TE tunnels are not simulated"
#define OSPFV3_IS_NOT_READ "OSPFv3 is not read from CLI"
#define STATIC_LABELS_ARE_NOT_READ "static MPLS labels are not read: they may clash with SIDs"
#define LINKS_WITHOUT_MPLS_ARE_NOT_SIMULATED                                                       \
    "MPLS that is off on one interface is not simulated: the link is taken to carry labels"

#define LDP_FILTERS_ARE_NOT_SIMULATED                                                              \
    "LDP's label filters are not simulated: every prefix is taken to get a label"
#define LDP_STATIC_FECS_ARE_NOT_SIMULATED "LDP's static FECs are not simulated"
#define LDP_FOR_IPV6_IS_NOT_SIMULATED "LDP for IPv6 is not simulated"

#define IGP_FILTERS_ARE_NOT_SIMULATED "filters and weights on IGP routes are not simulated"
#define IGP_SHORTCUTS_ARE_NOT_SIMULATED "IGP shortcuts are not simulated"
#define RUNNING_METRICS_ARE_NOT_SIMULATED                                                          \
    "metrics that the router works out as it runs are not simulated"
#define ON_DEMAND_POLICIES_ARE_NOT_SIMULATED "on-demand SR policies are not simulated"
#define BACKUP_LIMITS_ARE_NOT_SIMULATED                                                            \
    "fast reroute is simulated for each prefix, without limits on its backup paths"
#define OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED                                                       \
    "of the fast-reroute tie-breakers, only node-protecting and srlg-disjoint are simulated"

/* IS-IS */
#define INSTANCE_IDS_ARE_NOT_SIMULATED                                                             \
    "IS-IS instance IDs are not simulated: instances on a link pair by name"
#define PASSIVE_LEVELS_ARE_LEFT_OUT                                                                \
    "an interface that is passive in one IS-IS level is left out of that level"
#define LEVELS_WITHOUT_SR_ARE_NOT_SIMULATED                                                        \
    "a level without the router's SR capability is not simulated"

/* OSPF */
#define VIRTUAL_LINKS_ARE_NOT_SIMULATED "OSPF virtual links are not simulated"
#define SHAM_LINKS_ARE_NOT_SIMULATED "OSPF sham links are not simulated"
#define MULTI_AREA_LINKS_ARE_NOT_SIMULATED "OSPF multi-area adjacencies are not simulated"
#define STATIC_NEIGHBOURS_ARE_NOT_SIMULATED                                                        \
    "OSPF static neighbours and their costs are not simulated: all routers on the subnet are "     \
    "taken to be neighbours"
#define EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED "summaries of OSPF's external routes are not simulated"
#define RANGE_OPTIONS_ARE_NOT_SIMULATED                                                            \
    "an OSPF range's own cost and other options are not simulated"
#define OSPF_LINKS_WITHOUT_SR_ARE_NOT_SIMULATED                                                    \
    "SR that is off on one OSPF interface is simulated as on"

#endif
