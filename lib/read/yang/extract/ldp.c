#include "model/ldp.h"
#include "base/text.h"
#include "read/yang/extract/extract.h"

static void read_preference(struct extractor *extractor, const struct node *entry)
{
    struct instance *instance =
        valid_child(entry, "prefer-sr") ? extract_find_instance(extractor, entry) : NULL;
    if (instance)
        instance->sr_preference = valid_flag(entry, "prefer-sr", false) ? PREFER_SR : PREFER_LDP;
}

static bool has_filters(const struct node *family)
{
    return valid_child(family, "label-policy/accept/prefix-list") ||
           valid_child(family, "label-policy/advertise/prefix-list") ||
           valid_child(family, "label-policy/assign");
}

static void note_filters(struct extractor *extractor, const struct node *family)
{
    if (has_filters(family))
        extract_unsimulated(extractor, valid_child(family, "label-policy"),
                            "LDP's label filters are not simulated");
}

static void note_unsimulated(struct extractor *extractor, const struct node *ldp)
{
    note_filters(extractor, valid_child(ldp, "global/address-families/ipv4"));
    if (valid_flag(ldp, "global/address-families/ipv6/enabled", true))
        extract_unsimulated(extractor, valid_child(ldp, "global/address-families/ipv6"),
                            "LDP for IPv6 is not simulated");
    extract_unsimulated(extractor, valid_child(ldp, "global/forwarding-nexthop/interfaces"),
                        "LDP's forwarding-nexthop is not simulated");
    extract_unsimulated(extractor,
                        valid_child(ldp, "discovery/targeted/address-families/ipv4/target"),
                        "targeted LDP sessions are not simulated");
    for (const struct node *peer = valid_child(ldp, "peers/peer"); peer; peer = valid_next(peer)) {
        note_filters(extractor, valid_child(peer, "address-families/ipv4"));
        if (valid_flag(peer, "admin-down", false))
            extract_unsimulated(extractor, valid_child(peer, "admin-down"),
                                "an LDP peer is shut down, but its session is simulated as up");
    }
}

/* IPv4 is LDP's own family, so it is on where none is named. */
static bool has_ipv4(const struct node *parent)
{
    return valid_child(parent, "address-families/ipv4")
               ? valid_flag(parent, "address-families/ipv4/enabled", true)
               : !valid_child(parent, "address-families/ipv6");
}

static void read_interfaces(struct extractor *extractor, const struct node *node, struct ldp *ldp)
{
    const struct router *router = extractor->router;
    for (const struct node *entry = valid_child(node, "discovery/interfaces/interface"); entry;
         entry = valid_next(entry)) {
        const struct interface *interface =
            router_find_interface(router, valid_text(entry, "name", ""));
        if (!interface || !has_ipv4(entry))
            continue;
        if (!ldp->is_on)
            ldp->is_on = arena_alloc(extractor->arena, router->interfaces.count, sizeof(bool));
        ldp->is_on[interface - router->interfaces.at] = true;
    }
}

static struct ldp *new_ldp(struct extractor *extractor)
{
    const struct node *interworking = valid_child(extractor->routing, "ldp-interworking");
    struct ldp *ldp = arena_alloc(extractor->arena, 1, sizeof *ldp);
    ldp->stitches_sr_to_ldp = valid_flag(interworking, "sr-to-ldp", true);
    ldp->stitches_ldp_to_sr = valid_flag(interworking, "ldp-to-sr", true);
    return ldp;
}

void extract_ldp(struct extractor *extractor)
{
    struct ldp *ldp = NULL;
    for (const struct node *entry = extractor->first_protocol; entry; entry = valid_next(entry)) {
        const struct node *node = valid_child(entry, "mpls-ldp");
        read_preference(extractor, entry);
        if (!node)
            continue;
        ldp = ldp ? ldp : new_ldp(extractor);
        note_unsimulated(extractor, node);
        if (has_ipv4(valid_child(node, "global")))
            read_interfaces(extractor, node, ldp);
    }
    extractor->router->ldp = ldp;
}
