/* adjacency-mismatch: a circuit has no link, as the ends disagree or the far one sends no hellos;
 * or a link comes up, but splits a LAN, is crowded, or does not carry all that both ends are set up
 * for. */
#include "check/check.h"
#include "topology/agreement.h"

#include <inttypes.h>

/* The address that tells its subnet, IPv4 first. It must have one. */
static const char *subnet_address_text(struct findings *findings, const struct interface *interface)
{
    const struct prefix *address = interface_subnet_address(interface, FAMILY_IPV4);
    address = address ? address : interface_subnet_address(interface, FAMILY_IPV6);
    return findings_text(findings, "%s", prefix_text(*address).text);
}

static const char *keys_text(struct findings *findings, key_name_array keys)
{
    const char *text = "";
    for (size_t i = 0; i < keys.count; i++) {
        struct key_name key = keys.at[i];
        text =
            findings_text(findings, "%s%s%s%s%s", text, i ? " and " : "",
                          key.has_id ? findings_text(findings, "key ID %" PRIu64, key.id) : "a key",
                          key.algorithm ? " for " : "", key.algorithm ? key.algorithm : "");
    }
    return text;
}

/* What the circuit has of the setting that the ends disagree on, such as "IP MTU 1400". */
static const char *setting_text(struct findings *findings, const struct circuit *circuit,
                                enum disagreement kind)
{
    static const char *const levels[] = {"no level", "level-1", "level-2", "level-all"};
    static const char *const types[] = {"unspecified",   "broadcast",           "point-to-point",
                                        "non-broadcast", "point-to-multipoint", "hybrid"};
    static const char *const area_types[] = {"a normal area", "a stub area", "an NSSA"};
    static const char *const families[] = {"no address family", "IPv4 only", "IPv6 only",
                                           "IPv4 and IPv6"};
    switch (kind) {
    case DISAGREE_INSTANCE_ID:
        return findings_text(findings, "instance ID %u", circuit->ospf_instance_id);
    case DISAGREE_MAX_AREA_ADDRESSES:
        return findings_text(findings, "maximum-area-addresses %u",
                             circuit->instance->max_area_addresses);
    case DISAGREE_SUBNET:
        return subnet_address_text(findings, circuit->interface);
    case DISAGREE_MTU:
        return findings_text(findings, "IP MTU %u", circuit_mtu(circuit));
    case DISAGREE_KEYS:
        return keys_text(
            findings, circuit->hello_keys[circuit->hello_keys[LEVEL_2].count ? LEVEL_2 : LEVEL_1]);
    case DISAGREE_TOPOLOGY:
        return circuit->instance->multi_topology ? "IPv6 in a topology of its own"
                                                 : "IPv6 in the standard topology";
    case DISAGREE_LEVEL:
        return levels[circuit->levels];
    case DISAGREE_AREA:
        return circuit->area ? findings_text(findings, "%s", area_text(circuit->area).text)
                             : findings_text(findings, "%s in area %s", levels[circuit->levels],
                                             circuit->instance->area_addresses.at[0]);
    case DISAGREE_AREA_TYPE:
        return area_types[circuit->area->type];
    case DISAGREE_TIMERS:
        return circuit->dead_interval
                   ? findings_text(findings, "hello-interval %u and dead-interval %u",
                                   circuit->hello_interval, circuit->dead_interval)
                   : findings_text(findings, "hello-interval %u", circuit->hello_interval);
    case DISAGREE_FAMILY:
        return families[circuit->families];
    default:
        return types[circuit->type];
    }
}

/* One side of a mismatch. */
struct mismatch_side {
    struct port port;
    struct place place;
    const char *state; /* such as "has level-1" */
};

static bool circuit_is_judged(const struct circuit *circuit)
{
    return circuit_is_active(circuit) && !circuit->instance->router->is_incomplete;
}

static struct mismatch_side side_of(const struct circuit *circuit, const char *state)
{
    return (struct mismatch_side){
        {circuit->instance->router, circuit->interface}, circuit->place, state};
}

static struct mismatch_side side_with(struct findings *findings, const struct circuit *circuit,
                                      const char *setting)
{
    return side_of(circuit, findings_text(findings, "has %s", setting));
}

/* The finding stands at `odd`. `outcome` follows "so". */
static struct finding *report_mismatch(struct findings *findings, struct mismatch_side odd,
                                       struct mismatch_side other, const char *outcome)
{
    const struct router *router = odd.port.router, *far = other.port.router;
    struct finding *finding =
        findings_add(findings, RULE_ADJACENCY_MISMATCH, router, odd.place,
                     "%s:%s %s, but %s:%s %s, so %s", router->name, odd.port.interface->name,
                     odd.state, far->name, other.port.interface->name, other.state, outcome);
    finding->subject = "";
    finding->role = findings_text(findings, "the end on %s", router->name);
    finding->hint = "make both ends agree";
    findings_add_party(findings, finding, far, other.place,
                       findings_text(findings, "the end on %s", far->name));
    return finding;
}

static struct finding *report_mismatched_setting(struct findings *findings,
                                                 const struct circuit *odd,
                                                 const struct circuit *other,
                                                 enum disagreement kind, const char *outcome)
{
    return report_mismatch(findings, side_with(findings, odd, setting_text(findings, odd, kind)),
                           side_with(findings, other, setting_text(findings, other, kind)),
                           outcome);
}

static const char *link_is_lost(struct findings *findings, const struct circuit *circuit)
{
    return findings_text(findings, "%s cannot use the link",
                         protocol_name(circuit->instance->protocol));
}

static void report_disagreement(const struct circuit *odd, const struct circuit *other,
                                struct findings *findings)
{
    enum disagreement kind = circuits_disagree(odd, other);
    struct finding *finding =
        report_mismatched_setting(findings, odd, other, kind, link_is_lost(findings, odd));
    if (kind == DISAGREE_MTU)
        finding->hint = "give both ends one MTU, or set mtu-ignore where it is the smaller";
}

/* Instances that differ by design, such as in instance ID, count only if both are left alone. */
static bool should_meet(const struct subnet *subnet, const struct circuit *alone,
                        const struct circuit *other)
{
    return subnet_pairs(subnet, alone, other) ||
           (alone->instance->protocol == other->instance->protocol &&
            alone->ospf_instance_id != other->ospf_instance_id &&
            !subnet_links_circuit(subnet, other));
}

static bool check_disagreement(const struct subnet *subnet, const struct circuit *alone,
                               struct findings *findings)
{
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *other = subnet->circuits.at[i];
        if (other->instance->router != alone->instance->router && circuit_is_judged(other) &&
            should_meet(subnet, alone, other) && circuits_disagree(alone, other)) {
            report_disagreement(alone, other, findings);
            return true;
        }
    }
    return false;
}

/* What a port's router does with one protocol. */
struct use {
    bool runs_protocol;
    const struct circuit *circuit; /* on the port: an active one if there is any */
    const struct circuit *rival;   /* an active one of another protocol, on the port */
};

static struct use find_use(struct port port, const struct instance *like)
{
    struct use use = {0};
    FOR_EACH_IN(struct instance, instance, port.router->instances) {
        bool is_like = instance->protocol == like->protocol;
        use.runs_protocol |= is_like && instance->enabled;
        for (size_t j = 0; instance->enabled && j < instance->circuits.count; j++) {
            const struct circuit *circuit = &instance->circuits.at[j];
            if (circuit->interface == port.interface && circuit_is_active(circuit))
                *(is_like ? &use.circuit : &use.rival) = circuit;
            else if (circuit->interface == port.interface && is_like && !use.circuit)
                use.circuit = circuit;
        }
    }
    return use;
}

static bool is_on_subnet(const struct subnet *subnet, const struct circuit *circuit)
{
    for (size_t i = 0; i < subnet->circuits.count; i++)
        if (subnet->circuits.at[i] == circuit)
            return true;
    return false;
}

/* Why the port sends no hellos of that protocol; NULL if it does, or is not expected to. */
static const char *silence(struct findings *findings, const struct subnet *subnet, struct use use)
{
    if (use.circuit && (circuit_is_active(use.circuit) || !use.circuit->enabled))
        return NULL;
    if (use.circuit)
        return use.circuit->passive ? "is passive" : "is in no level that its router runs";
    if (use.rival && !subnet->links.count)
        return findings_text(findings, "runs %s", protocol_name(use.rival->instance->protocol));
    return use.runs_protocol ? "does not" : NULL;
}

/* A far end that is shut, in the IGP or as a whole, or whose router has no such IGP, is taken to be
 * meant. */
static bool check_far_end(const struct subnet *subnet, const struct circuit *alone, struct port far,
                          struct findings *findings)
{
    if (far.router == alone->instance->router || far.router->is_incomplete ||
        !far.interface->enabled)
        return false;
    struct use use = find_use(far, alone->instance);
    if (use.circuit && circuit_is_active(use.circuit) && !is_on_subnet(subnet, use.circuit)) {
        report_mismatched_setting(findings, alone, use.circuit, DISAGREE_SUBNET,
                                  "srkit finds no link between them")
            ->hint = "the subnets overlap: correct the mask, or name the links in a links file";
        return true;
    }
    const char *state = silence(findings, subnet, use);
    if (!state || (!subnet->declared &&
                   interfaces_match_subnets(alone->interface, far.interface) == SUBNET_OTHER))
        return false;
    /* On a LAN where nobody else has the IGP, such as for management, this end is the odd one. */
    if (!use.circuit && subnet->ports.count > 2 && alone->type != CIRCUIT_POINT_TO_POINT)
        return false;
    const char *runs = findings_text(findings, "runs %s", protocol_name(alone->instance->protocol));
    struct mismatch_side silent = {far, use.circuit ? use.circuit->place : far.interface->place,
                                   state};
    report_mismatch(findings, side_of(alone, runs), silent, "no adjacency forms")->hint =
        "run the IGP on both ends, or make this end passive";
    return true;
}

static bool check_far_ends(const struct subnet *subnet, const struct circuit *alone,
                           struct findings *findings)
{
    for (size_t i = 0; i < subnet->ports.count; i++)
        if (check_far_end(subnet, alone, subnet->ports.at[i], findings))
            return true;
    return false;
}

/* On a LAN, groups in different levels or areas are fine so long as nobody is left alone.
 * Returns a bit for each protocol that has a finding. */
static unsigned check_lone_ends(const struct subnet *subnet, struct findings *findings)
{
    unsigned reported = 0, searched = 0;
    for (size_t i = subnet->circuits.count; i--;) {
        const struct circuit *circuit = subnet->circuits.at[i];
        unsigned bit = 1U << circuit->instance->protocol;
        if ((reported & bit) || !circuit_is_judged(circuit) ||
            subnet_links_circuit(subnet, circuit))
            continue;
        if (check_disagreement(subnet, circuit, findings)) {
            reported |= bit;
        } else if (!(searched & bit) && check_far_ends(subnet, circuit, findings)) {
            reported |= bit;
            searched = ~0U; /* ends that run different IGPs would each name the other */
        }
        searched |= bit;
    }
    return reported;
}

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

static void check_subnet(const struct subnet *subnet, struct findings *findings)
{
    unsigned reported = check_lone_ends(subnet, findings);
    FOR_EACH_IN(struct link, link, subnet->links) {
        unsigned bit = 1U << link->ends.at[0].circuit->instance->protocol;
        if (!(reported & bit) &&
            (check_split(subnet, link, findings) || check_ends(link, findings)))
            reported |= bit;
        check_crowding(link, findings);
    }
}

void check_adjacencies(const struct topology *topology, struct findings *findings)
{
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        check_subnet(subnet, findings);
}
