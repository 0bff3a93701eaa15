/* Links that come up, but split a LAN, are crowded, or do not carry all that both ends are set up
 * for. */
#include "check/rules/links/adjacencies.h"

#include "check/rules/links/mismatch.h"

/* Groups of one level or area that do not become neighbours. */
static bool check_split(const struct subnet *subnet, const struct link *link,
                        struct findings *findings)
{
    const struct link_end *end = &link->ends.at[0];
    for (const struct link *earlier = subnet->links.at; earlier < link; earlier++) {
        const struct circuit *other = earlier->ends.at[0].circuit;
        if (earlier->ends.at[0].area_instance->level == end->area_instance->level &&
            circuit_is_judged(end->circuit) && circuit_is_judged(other) &&
            subnet_pairs(subnet, end->circuit, other) &&
            circuits_disagree(end->circuit, other) > DISAGREE_AREA) {
            report_mismatched_setting(findings, end->circuit, other,
                                      circuits_disagree(end->circuit, other), "the LAN is split");
            return true;
        }
    }
    return false;
}

static bool routes_ipv6(const struct circuit *circuit)
{
    const struct instance *instance = circuit->instance;
    for (size_t i = 0;
         (circuit->families & FAMILY_BIT(FAMILY_IPV6)) && i < instance->circuits.count; i++)
        if (interface_address(instance->circuits.at[i].interface, FAMILY_IPV6))
            return true;
    return false;
}

/* Both ends have an address of the family, and both routers route it, but only one does so here. */
static bool is_on_at_one_end(const struct circuit *a, const struct circuit *b, enum family family)
{
    return ((a->families ^ b->families) & a->instance->families & b->instance->families &
            FAMILY_BIT(family)) &&
           interface_subnet_address(a->interface, family) &&
           interface_subnet_address(b->interface, family);
}

/* The link is up. Returns whether it reported something that the link does not carry. */
static bool check_neighbors(const struct circuit *odd, const struct circuit *other,
                            struct findings *findings)
{
    enum subnet_match match = interfaces_match_subnets(odd->interface, other->interface);
    if (match && (odd->families & other->families & FAMILY_BIT(FAMILY_IPV4))) {
        report_mismatched_setting(
            findings, odd, other, DISAGREE_SUBNET,
            match == SUBNET_MASK
                ? "some platforms refuse the adjacency; srkit simulates it as up"
                : "many platforms route nothing over the link; srkit simulates it as up");
        return true;
    }
    if (odd->instance->multi_topology != other->instance->multi_topology && routes_ipv6(odd) &&
        routes_ipv6(other)) {
        report_mismatched_setting(findings, odd, other, DISAGREE_TOPOLOGY,
                                  "IPv6 cannot use the link");
        return true;
    }
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!is_on_at_one_end(odd, other, family))
            continue;
        report_mismatched_setting(findings, odd, other, DISAGREE_FAMILY,
                                  family == FAMILY_IPV4 ? "IPv4 cannot use the link"
                                                        : "IPv6 cannot use the link");
        return true;
    }
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (!(odd->levels & other->levels & LEVEL_BIT(level)) ||
            circuits_share_key(odd, other, level))
            continue;
        report_mismatch(
            findings, side_with(findings, odd, keys_text(findings, odd->hello_keys[level])),
            side_with(findings, other, keys_text(findings, other->hello_keys[level])),
            level == LEVEL_1 ? "level 1 cannot use the link" : "level 2 cannot use the link");
        return true;
    }
    return false;
}

static bool check_ends(const struct link *link, struct findings *findings)
{
    const struct circuit *first = link->ends.at[0].circuit;
    for (size_t i = link->ends.count; circuit_is_judged(first) && --i;) {
        const struct circuit *circuit = link->ends.at[i].circuit;
        if (circuit_is_judged(circuit) && circuit->instance->router != first->instance->router &&
            check_neighbors(circuit, first, findings))
            return true;
    }
    return false;
}

static void check_crowding(const struct link *link, struct findings *findings)
{
    struct finding *finding = NULL;
    for (size_t i = link->ends.count; link->ends.count > 2 && i--;) {
        const struct circuit *circuit = link->ends.at[i].circuit;
        const struct router *router = circuit->instance->router;
        if (finding) {
            findings_add_party(
                findings, finding, router, circuit->place,
                findings_text(findings, "%s:%s is on it", router->name, circuit->interface->name));
        } else if (circuit->type == CIRCUIT_POINT_TO_POINT) {
            finding = findings_add(findings, RULE_ADJACENCY_MISMATCH, router, circuit->place,
                                   "%s:%s is point-to-point, but %zu interfaces share its link",
                                   router->name, circuit->interface->name, link->ends.count);
            finding->subject = "crowded";
            finding->hint = "a subnet may be used twice; srkit simulates the link as a LAN";
        }
    }
}

void check_adjacencies(const struct subnet *subnet, struct findings *findings)
{
    unsigned reported = check_lone_ends(subnet, findings);
    for (size_t i = 0; i < subnet->links.count; i++) {
        const struct link *link = &subnet->links.at[i];
        unsigned bit = 1U << link->ends.at[0].circuit->instance->protocol;
        if (!(reported & bit) &&
            (check_split(subnet, link, findings) || check_ends(link, findings)))
            reported |= bit;
        check_crowding(link, findings);
    }
}
