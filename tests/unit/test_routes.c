/* Which prefixes are routed: those with a SID, and those that lsdb_build() is asked for. */
#include "route/routes.h"
#include "unit.h"

/* A router without SR. Its link has metric 7, and its loopback metric 3. */
#define ROUTER(number)                                                                             \
    "{\"ietf-interfaces:interfaces\": {\"interface\": ["                                           \
    "  {\"name\": \"lo\", \"type\": \"iana-if-type:softwareLoopback\", \"ietf-ip:ipv4\":"          \
    "    {\"address\": [{\"ip\": \"192.0.2." #number "\", \"prefix-length\": 32}]}},"              \
    "  {\"name\": \"eth0\", \"type\": \"iana-if-type:ethernetCsmacd\", \"ietf-ip:ipv4\":"          \
    "    {\"address\": [{\"ip\": \"10.0.0." #number "\", \"prefix-length\": 24}]}}]},"             \
    "\"ietf-routing:routing\": {\"control-plane-protocols\": {\"control-plane-protocol\": ["       \
    "  {\"type\": \"ietf-isis:isis\", \"name\": \"core\", \"ietf-isis:isis\": {"                   \
    "    \"level-type\": \"level-2\", \"area-address\": [\"49.0001\"],"                            \
    "    \"interfaces\": {\"interface\": ["                                                        \
    "      {\"name\": \"lo\", \"passive\": true, \"metric\": {\"value\": 3}},"                     \
    "      {\"name\": \"eth0\", \"metric\": {\"value\": 7}}]}}}]}}}"

static void route_from(const struct router *router, const struct claims *claims,
                       prefix_array others, struct lsdb *lsdb, struct route_table *table)
{
    lsdb_build(lsdb, claims, others);
    *table = route_table_compute(lsdb, &router->instances.at[0]);
}

static void test_a_prefix_without_a_sid_is_left_out(const struct network *network,
                                                    const struct claims *claims)
{
    struct lsdb lsdb = {0};
    struct route_table table;
    route_from(&network->routers.at[0], claims, (prefix_array){0}, &lsdb, &table);
    CHECK(lsdb.fecs.count == 0 && table.routes.count == 0);
    route_table_free(&table);
    lsdb_free(&lsdb);
}

static void test_a_prefix_that_is_asked_for_is_routed(const struct network *network,
                                                      const struct claims *claims)
{
    struct lsdb lsdb = {0};
    struct route_table table;
    struct prefix loopback, unowned;
    uint32_t fec_id;
    CHECK(prefix_parse("192.0.2.2/32", &loopback) && prefix_parse("198.51.100.0/24", &unowned));
    struct prefix others[] = {loopback, unowned, loopback};
    route_from(&network->routers.at[0], claims, (prefix_array){others, COUNT_OF(others)}, &lsdb,
               &table);

    /* The repeat is one FEC, and what nobody advertises has no route. */
    CHECK(lsdb.fecs.count == 2 && table.routes.count == 1);
    const struct route *route = table.routes.at[0];
    CHECK(lsdb_find_fec(&lsdb, loopback, ALGORITHM_SPF, &fec_id) && route->fec_id == fec_id);
    CHECK(route->cost == 7 + 3 && route->destination->sid.source == SID_NONE);
    CHECK(route->hops.count == 1);
    CHECK(adjacency_neighbor(route->hops.at[0].adjacency) == &network->routers.at[1]);
    route_table_free(&table);
    lsdb_free(&lsdb);
}

int main(void)
{
    struct network network = {0};
    struct topology topology = {0};
    struct claims claims = {0};
    CHECK(unit_load_network(&network, (const char *[]){ROUTER(1), ROUTER(2)}, 2) == 0);
    topology_build(&topology, &network, (failure_array){0}, 1);
    claims_build(&claims, &topology);
    test_a_prefix_without_a_sid_is_left_out(&network, &claims);
    test_a_prefix_that_is_asked_for_is_routed(&network, &claims);
    claims_free(&claims);
    topology_free(&topology);
    network_free(&network);
    return 0;
}
