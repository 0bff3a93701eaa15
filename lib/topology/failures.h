/* What can fail, by name, and the routers and interfaces that each takes down:
 *
 *   a            a router
 *   a:eth0       an interface, and with it a link that has two ends; a LAN goes on without it
 *   a:b          all of a's interfaces that lead to b
 *   lan:a:eth0   all interfaces on the subnet of that one, as when their switch fails
 *   srlg:7       all interfaces on the subnets that have the SRLG
 *
 * Where a name could mean several of these, the first counts. */
#ifndef SRKIT_TOPOLOGY_FAILURES_H
#define SRKIT_TOPOLOGY_FAILURES_H

#include "base/error.h"
#include "base/journal.h"
#include "topology/topology.h"

#define LAN_MARK "lan:"
#define SRLG_MARK "srlg:"

typedef VEC(struct port) failure_vec;

/* Appends what the name takes down. */
bool failure_name_read(const struct topology *topology, const char *name, failure_vec *failures,
                       struct error *error);
/* Appends the subnet's interfaces, each once, by router. */
void subnet_list_interfaces(const struct subnet *subnet, failure_vec *failures);
/* Whether the interface is an end of some link. */
bool topology_links_port(const struct topology *topology, struct port port);

/* An edge that a failure takes away. The edge back is always taken too. */
struct cut_edge {
    uint32_t scope, from, edge;
};

/* The end of the vertex that the edge leaves or, from a pseudonode, of the one that it reaches. */
static inline const struct link_end *cut_edge_end(const struct topology *topology,
                                                  struct cut_edge cut)
{
    return topology->scopes.at[cut.scope].edges[cut.edge].end;
}

/* What the loss of some ports does to a topology. It holds no pointer into that, and so serves for
 * any topology of the same network. */
struct failure {
    failure_array ports;
    ARRAY(struct cut_edge) cuts; /* by flooding scope and edge */
    cut_off_array cut_off;
    ARRAY(const struct instance *) former_borders; /* they are left without the backbone */
    /* The flooding scopes, by number, in which a flexible algorithm loses more than those edges. */
    ARRAY(uint32_t) flex_scopes;
};

struct failure failure_of_ports(const struct topology *topology, failure_array ports,
                                struct arena *arena);
/* Failed parts stay in the topology, marked, so that labels and flooding scopes are as before. */
void topology_fail(struct topology *topology, const struct failure *failure,
                   struct journal *journal);
/* Whether it takes the interface, or the router, or cuts that off. `interface` may be NULL. */
bool failure_takes(const struct failure *failure, const struct router *router,
                   const struct interface *interface);

#endif
