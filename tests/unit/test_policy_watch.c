/* Which failures may take a policy down. Routers a, b and c share a LAN, and a has a policy to b.
 */
#include "trace/policy_watch.h"
#include "unit.h"

#define ROUTER(number, more)                                                                       \
    "hostname r" #number "\n"                                                                      \
    "interface Loopback0\n ipv4 address 192.0.2." #number " 255.255.255.255\n"                     \
    "interface GigabitEthernet0/0/0/0\n ipv4 address 10.0.0." #number " 255.255.255.0\n"           \
    "router isis core\n is-type level-2-only\n net 49.0001.0000.0000.000" #number ".00\n"          \
    " address-family ipv4 unicast\n  metric-style wide\n  segment-routing mpls\n"                  \
    " interface Loopback0\n  passive\n  address-family ipv4 unicast\n"                             \
    "   prefix-sid index " #number "\n"                                                            \
    " interface GigabitEthernet0/0/0/0\n  address-family ipv4 unicast\n" more

#define POLICY(name, color, list)                                                                  \
    "  policy " name "\n   color " #color " end-point ipv4 192.0.2.2\n   candidate-paths\n"        \
    "    preference 100\n     explicit segment-list " list "\n"

#define POLICIES                                                                                   \
    "segment-routing\n traffic-eng\n"                                                              \
    "  segment-list direct\n   index 10 mpls label 16002\n"                                        \
    "  segment-list detour\n   index 10 mpls label 16003\n   index 20 mpls label 16002\n"

static void load_lan(struct network *network)
{
    static const char *const texts[] = {ROUTER(1, POLICIES POLICY("direct", 1, "direct")
                                                      POLICY("detour", 2, "detour")
                                                          POLICY("down", 3, "undefined")),
                                        ROUTER(2, ""), ROUTER(3, "")};
    unit_load_network(network, texts, COUNT_OF(texts));
}

/* A bit for each policy that may suffer, by its colour. */
static unsigned colors_at_risk(const struct policy_watch *watch, const struct router *router,
                               const char *interface)
{
    struct port port = {router, interface ? router_find_interface(router, interface) : NULL};
    unsigned colors = 0;
    for (size_t i = 0; i < watch->policies.count; i++)
        if (watched_policy_may_suffer(&watch->policies.at[i], (failure_array){&port, 1}))
            colors |= 1U << watch->policies.at[i].policy->color;
    return colors;
}

int main(void)
{
    enum { DIRECT = 1 << 1, DETOUR = 1 << 2 };
    struct network network = {0};
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb;
    struct policy_watch watch;
    load_lan(&network);
    topology_build(&topology, &network, (failure_array){0});
    claims_build(&claims, &topology);
    lsdb_build(&lsdb, &claims, (prefix_array){0});
    policy_watch_init(&watch, &lsdb, NULL);

    CHECK(watch.policies.count == 2);
    const struct router *a = network.routers.at, *b = a + 1, *c = a + 2;
    CHECK(colors_at_risk(&watch, a, "GigabitEthernet0/0/0/0") == (DIRECT | DETOUR));
    CHECK(colors_at_risk(&watch, b, NULL) == (DIRECT | DETOUR));
    CHECK(colors_at_risk(&watch, b, "Loopback0") == (DIRECT | DETOUR));
    CHECK(colors_at_risk(&watch, c, NULL) == DETOUR);
    CHECK(colors_at_risk(&watch, c, "GigabitEthernet0/0/0/0") == DETOUR);

    policy_watch_free(&watch);
    lsdb_free(&lsdb);
    claims_free(&claims);
    topology_free(&topology);
    network_free(&network);
    return 0;
}
