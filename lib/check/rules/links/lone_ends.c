/* Why a circuit has no link: the ends disagree, or the far one sends no hellos. */
#include "check/rules/links/mismatch.h"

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
    for (size_t i = 0; i < port.router->instances.count; i++) {
        const struct instance *instance = &port.router->instances.at[i];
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

/* On a LAN, groups in different levels or areas are fine so long as nobody is left alone. */
unsigned check_lone_ends(const struct subnet *subnet, struct findings *findings)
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
