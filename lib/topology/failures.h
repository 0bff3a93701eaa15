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
#include "topology/topology.h"

#define LAN_MARK "lan:"
#define SRLG_MARK "srlg:"

typedef VEC(struct port) failure_vec;

/* Appends what the name takes down. */
bool failure_name_read(const struct topology *topology, const char *name, failure_vec *failures,
                       struct error *error);
/* Appends the subnet's interfaces, each once, by router. */
void subnet_list_interfaces(const struct subnet *subnet, failure_vec *failures);

/* Whether topology_separates() would hold for some two routers that go on working. */
bool topology_would_separate(const struct topology *intact, failure_array failures);

#endif
