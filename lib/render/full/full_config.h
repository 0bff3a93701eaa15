/* What `render --full` writes before a router's SR: its name, interfaces and IGPs, adapted to one
 * platform. Nothing is left to a default that differs between platforms. It lives in the snippet's
 * arena, and the snippet has a notice for each departure from the file. */
#ifndef SRKIT_RENDER_FULL_FULL_CONFIG_H
#define SRKIT_RENDER_FULL_FULL_CONFIG_H

#include "base/map.h"
#include "base/text.h"
#include "model/project.h"
#include "render/full/full_dialect.h"
#include "render/vendor_config.h"

enum { ETHERNET_MTU = 1500, ETHERNET_HEADER_SIZE = 14 };

struct full_interface {
    const struct interface *interface;
    const char *name;
    ARRAY(struct prefix) addresses[FAMILY_COUNT]; /* the primary first; none is link-local */
    const char *lender;                           /* of an unnumbered link's IPv4 address */
    unsigned families;                            /* FAMILY_BITs that it runs */
    uint32_t mtu;                                 /* of a link's IP packets; 0 for Ethernet's */
    bool is_loopback, is_up;
};

struct level_metric {
    unsigned levels; /* ALL_LEVELS if it serves all that the circuit runs */
    uint32_t value;
};

struct full_circuit {
    const struct circuit *circuit;
    const struct full_interface *interface;
    const struct full_instance *instance;
    const char *area; /* dotted; OSPF only */
    unsigned levels, families;
    bool is_passive; /* as every loopback is */
    /* None where the platform's own value for a loopback, 0, is the one wanted. OSPF has one. */
    ARRAY(struct level_metric) metrics[FAMILY_COUNT];
};

struct full_area {
    const char *id; /* dotted */
    enum area_type type;
    bool no_summaries;
};

struct full_instance {
    const struct instance *instance;
    const char *name; /* NULL if it has none on the platform */
    const char *id;   /* a system ID or a router ID, or NULL */
    bool is_isis, is_multi_topology;
    unsigned levels, families;
    unsigned max_paths; /* 0 if the platform has no command */
    string_array area_addresses, nets;
    ARRAY(struct full_area) areas;
    ARRAY(struct full_circuit) circuits;
};

struct full_config {
    struct vendor_config *sr;
    const struct full_dialect *dialect;
    const char *host_name;
    const char *router_id;                   /* or NULL */
    unsigned families;                       /* that any interface runs */
    ARRAY(struct full_interface) interfaces; /* loopbacks first */
    ARRAY(struct full_instance) instances;
};

/* The steps, in order. The first comes before config_build(), and sets `interface_names`. */
void full_name_interfaces(struct full_config *full, const struct project *project,
                          const struct map *earlier);
void full_adapt_interfaces(struct full_config *full);
void full_adapt_instances(struct full_config *full);
void full_warn_of_the_rest(const struct full_config *full);

/* Questions for the writers. */

/* "192.0.2.1 255.255.255.0". */
const char *address_and_mask(struct snippet *out, struct prefix address);
/* The number, or "maximum" for IS-IS's highest. */
const char *metric_text(struct snippet *out, uint32_t metric);
/* The one for that level, or NULL. */
const struct level_metric *full_metric(const struct full_circuit *circuit, enum family family,
                                       enum level level);
/* The word for its OSPF network type, or NULL if the platform's default will do. */
const char *full_network_type(const struct full_circuit *circuit, const char *point_to_point,
                              const char *non_broadcast, const char *point_to_multipoint);

typedef void write_circuit_fn(struct snippet *out, const struct full_circuit *circuit);
/* Calls `write` for each circuit on the interface. */
void full_write_circuits(struct snippet *out, const struct full_config *full,
                         const struct full_interface *interface, write_circuit_fn *write);

/* OSPF's timers and priority, in the words of most platforms. Each command starts with `start`. */
void full_write_hello_settings(struct snippet *out, const struct full_circuit *circuit,
                               const char *start);

static inline const char *levels_choice(unsigned levels, const char *first, const char *second,
                                        const char *both)
{
    return levels == ALL_LEVELS ? both : level_suffix(levels, first, second);
}

static inline bool full_is_point_to_point(const struct full_circuit *circuit)
{
    return !circuit->is_passive && circuit->circuit->type == CIRCUIT_POINT_TO_POINT;
}

static inline bool has_family(unsigned families, enum family family)
{
    return families & FAMILY_BIT(family);
}

#endif
