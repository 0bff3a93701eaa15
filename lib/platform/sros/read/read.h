/* Between the files of the SR OS reader. One grammar serves the classic CLI, the MD-CLI and the
 * nokia-conf model; where they spell a setting differently, it has a form for each. */
#ifndef SRKIT_PLATFORM_SROS_READ_READ_H
#define SRKIT_PLATFORM_SROS_READ_READ_H

#include "platform/nokia/read/export.h"
#include "platform/nokia/read/igp.h"
#include "read/cli/config_reader.h"

#define STATE ADMIN_STATE, READ("shutdown")

/* In kbit/s, for a port whose speed the file does not give. */
enum { SROS_USUAL_SPEED = 10000000 };

struct sros_router {
    struct lowering *lowering;
    const struct statement *top;
    const struct statement *base; /* router "Base" */
    const struct statement *mpls, *policies;
    struct word id;
    struct word static_default[FAMILY_COUNT];
};

/* What an instance of either IGP gives to each of its interfaces. */
struct sros_process {
    const struct sros_router *router;
    struct lowered_instance *instance;
    const struct statement *sr;
    struct word has_dual_sids, has_flex_algos;
};

extern const struct form sros_top[], sros_anywhere[], sros_isis[], sros_ospf[], sros_sid[],
    sros_label_range[], sros_mpls[], sros_ldp[], sros_sr_policies[], sros_policy_options[],
    sros_bgp[], sros_definitions[];

cli_parse_fn sros_parse, sros_parse_classic;
extern const struct tree_syntax sros_tree;

void sros_lower_interfaces(const struct sros_router *router);
/* Colours, SRLGs and flexible algorithms are defined in one place by each CLI. */
const struct statement *sros_definitions_of(const struct sros_router *router, const char *kind);

void sros_lower_isis(const struct sros_router *router, const struct statement *block);
void sros_lower_ospf(const struct sros_router *router, const struct statement *process);

/* What both IGPs have. */
struct instance_settings sros_read_instance(const struct sros_router *router,
                                            const struct statement *process);
uint64_t sros_reference_bandwidth(const struct statement *process, uint64_t fallback);
struct fast_reroute_settings sros_read_fast_reroute(const struct statement *process,
                                                    unsigned levels);
/* Where an interface is kept from carrying repairs. */
struct word sros_excluded_from_repairs(const struct statement *interface);
struct sros_process sros_lower_instance_sr(const struct sros_router *router,
                                           struct lowered_instance *instance,
                                           const struct statement *process);
void sros_lower_circuit_sids(const struct sros_process *process, struct node *circuit,
                             const struct statement *interface);
void sros_lower_shared_sids(const struct sros_router *router);

/* The colours' names, and what MPLS has of the links. It must come before the IGPs. */
void sros_lower_te_links(const struct sros_router *router);
void sros_lower_flex_algos(const struct sros_router *router,
                           const struct lowered_instance *instance,
                           const struct statement *process);
void sros_lower_flex_algo_link(const struct sros_process *process, struct node *circuit,
                               struct word name, struct word igp_metric);
void sros_lower_sr_policies(const struct sros_router *router);

void sros_lower_export(const struct sros_router *router, const struct lowered_instance *instance,
                       const struct statement *process);
void sros_lower_bgp_sids(const struct sros_router *router);

#endif
