/* A router's SR configuration, adapted to one platform: all of it can be written in the dialect,
 * all its names are safe in a command, and the snippet has a notice for each departure from the
 * file. It lives in the snippet's arena. */
#ifndef SRKIT_RENDER_VENDOR_CONFIG_H
#define SRKIT_RENDER_VENDOR_CONFIG_H

#include "check/rules/limits.h"
#include "render/dialect.h"
#include "render/flex_algos.h"
#include "topology/topology.h"

/* A value as the command takes it. */
struct sid_value {
    uint32_t number;
    bool is_label;
};

/* One of the router's own prefixes, with its SID. */
struct own_sid {
    const struct prefix_sid *entry;
    struct prefix prefix;
    uint32_t offset; /* in the entry's range */
    struct sid_value value;
    enum last_hop last_hop;
    bool is_node;
    bool is_anycast;                      /* a host prefix whose N flag must be cleared */
    const struct circuit *circuit;        /* NULL if the file shows no addresses */
    const struct igp_interface *loopback; /* set if a command names its interface */
};

typedef ARRAY(struct own_sid) own_sid_array;

struct mapping {
    const struct mapping_policy *policy;
    const struct prefix_sid *entry;
    struct prefix prefix;
    uint32_t range;
    struct sid_value value;
};

typedef ARRAY(struct mapping) mapping_array;

struct static_adjacency {
    const struct adjacency_sid *entry;
    struct sid_value value;
    bool is_protected;
    const char *neighbor;           /* a system ID or an address; NULL for all */
    const char *near_end, *far_end; /* IPv4 addresses, or NULL */
};

/* Each method includes those before it, but for TI-LFA, which has no use for remote LFA. */
enum frr_method { FRR_NONE, FRR_LFA, FRR_REMOTE_LFA, FRR_TI_LFA };

struct fast_reroute {
    enum frr_method method[LEVEL_COUNT];
    /* TI-LFA's tie-breakers: 0 if absent, else 1-255 and distinct. The lower is preferred. */
    unsigned node, srlg;
    bool remote_uses_sr;
};

/* An interface in one instance. */
struct igp_interface {
    const struct circuit *circuit; /* NULL for a loopback that is only presumed */
    const char *name;              /* "" for a stub, until it carries a SID */
    const char *area;              /* dotted; OSPF only */
    bool is_link;
    bool is_anycast;
    unsigned levels, families;

    struct fast_reroute fast_reroute;
    unsigned excluded_levels; /* from the instance's protection */

    enum family adjacency_family;
    ARRAY(struct static_adjacency) adjacencies;
    bool wants_dynamic[2]; /* a SID of the router's choice: unprotected, protected */

    struct flex_link flex;
};

struct adjacency_set_member {
    const struct igp_interface *igp_interface;
    unsigned weight; /* 0 for none */
};

struct adjacency_set {
    uint32_t id;
    const struct adjacency_sid *entry; /* NULL if the router chooses the label */
    ARRAY(struct adjacency_set_member) members;
};

/* An IGP instance that runs SR. */
struct igp_process {
    const struct instance *instance; /* made up, for an SR-only file */
    const struct igp_dialect *dialect;
    const char *title; /* such as "IS-IS core", for notices only */
    const char *name;  /* NULL if it has none on the platform */
    bool is_isis;
    unsigned levels, families;
    bool needs_wide_metrics;
    struct platform_block srgb;
    bool has_own_srgb;
    struct msd msd;

    ARRAY(struct igp_interface) igp_interfaces;
    own_sid_array sids;
    enum last_hop last_hop; /* where it is not set for each SID */

    mapping_array mappings;
    const char *mappings_name;
    bool ignores_mappings;

    struct fast_reroute fast_reroute; /* the most that any interface has */
    ARRAY(struct adjacency_set) groups;
    bool has_protected_sids, has_dual_sids; /* dynamic ones, on some interface */

    flex_algo_array flex_algos; /* a definition that cannot be written is NULL */
    colour_name_array colours;  /* those in use, by bit */
};

struct vendor_config {
    struct platform platform;
    const struct dialect *dialect;
    const struct topology *topology;
    const bool *domain_has_mappings; /* by IGP domain number */
    struct snippet *out;

    ARRAY(struct igp_process) processes;
    struct interval srgb_span; /* from the lowest label of any SRGB to the highest */
    bool shares_srgb;          /* all processes have the same */
    struct platform_block srlb;
    bool writes_srlb;
    struct interval adjacency_labels; /* from the lowest to the highest; zeroed if there are none */
    own_sid_array sids;               /* of all processes, each once, under SID_SHARED */
    mapping_array mappings;           /* likewise, under MAPPING_SHARED */

    const char **interface_names; /* by interface, if a whole config renames them; else NULL */
    const char **loopback_names;  /* by interface; NULL until one is chosen */
    struct intern_table chosen_loopbacks;
    unsigned long next_loopback; /* all numbers below it are taken */
};

/* Start from the first five members. The result is of no use if the snippet has a refusal. */
void config_build(struct vendor_config *config);

/* Questions for the writers. */

/* The LEVEL_BITs in which the method is `least` or one after it, up to `most`. */
unsigned fast_reroute_levels(const struct fast_reroute *fast_reroute, enum frr_method least,
                             enum frr_method most);
static inline unsigned fast_reroute_levels_of(const struct fast_reroute *fast_reroute,
                                              enum frr_method method)
{
    return fast_reroute_levels(fast_reroute, method, method);
}

enum frr_method fast_reroute_best(const struct fast_reroute *fast_reroute);

/* "16000 23999". */
struct interval_text bounds_text(struct interval labels);
/* "index 7", or the label after `label_word`. */
struct interval_text value_text(struct sid_value value, const char *label_word);
/* "IS-IS core", for notices. */
const char *instance_title_text(struct snippet *out, const struct instance *instance);
/* "0.0.0.1". */
const char *area_id_text(struct snippet *out, const struct area *area);
/* "isis" or "ospf". */
const char *process_word(const struct igp_process *process);
/* " level-1", " level-2", or "" for both. */
const char *level_word(unsigned levels);
/* `first` or `second` if `levels` is just that one, and otherwise "". */
const char *level_suffix(unsigned levels, const char *first, const char *second);
/* FAMILY_BITs. */
unsigned mapping_families(mapping_array mappings);
/* The SRGB of the processes that have none of their own; zeroed if there are no such. */
struct platform_block config_router_srgb(const struct vendor_config *config);
/* The lowest label of the blocks that the snippet writes. */
uint64_t config_lowest_label(const struct vendor_config *config);
/* The lowest run of `size` labels in `within` that is clear of all blocks, or failing that of half
 * the size, and so on. Refuses the router if there is none. */
struct interval config_find_pool(const struct vendor_config *config, struct interval within,
                                 uint64_t size);

#endif
