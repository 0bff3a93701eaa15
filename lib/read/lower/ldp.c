#include "read/lower/ldp.h"

#include "read/lower/interfaces.h"

void lower_ldp_interface(struct lowering *lowering, struct word name)
{
    static const char type[] = "ietf-mpls-ldp:mpls-ldp";
    if (!name.text || !lower_find_interface(lowering, name.text))
        return;
    struct node *entry =
        lower_entry(lowering, lower_routing(lowering, name),
                    "control-plane-protocols/control-plane-protocol", "type", word_at(type, name));
    if (!node_find(entry, "name"))
        lower_leaf(lowering, entry, "name", word_at("ldp", name));
    struct node *ldp = lower_container(lowering, entry, type, name);
    lower_container(lowering, ldp, "global/address-families/ipv4", name);
    lower_container(lowering,
                    lower_entry(lowering, ldp, "discovery/interfaces/interface", "name", name),
                    "address-families/ipv4", name);
}

void lower_ldp_stitching(struct lowering *lowering, bool sr_to_ldp, bool ldp_to_sr, struct word at)
{
    if (!at.text || (sr_to_ldp && ldp_to_sr))
        return;
    struct node *interworking = lower_container(lowering, lower_routing(lowering, at),
                                                EXTENSIONS_MODULE ":ldp-interworking", at);
    lower_flag(lowering, interworking, "sr-to-ldp", sr_to_ldp, at);
    lower_flag(lowering, interworking, "ldp-to-sr", ldp_to_sr, at);
}

void lower_prefer_sr(struct lowering *lowering, const struct lowered_instance *instance,
                     struct word at)
{
    lower_switch(lowering, instance->entry, EXTENSIONS_MODULE ":prefer-sr", true, at);
}
