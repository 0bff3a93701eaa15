/* Prefix, mapped and adjacency SIDs. */
#include "base/text.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr.h"

static const char *network_of(struct lowering *lowering, const char *text)
{
    struct prefix prefix;
    return prefix_parse(text, &prefix) && !prefix_is_host(prefix)
               ? lower_text(lowering, "%s", prefix_text(prefix_network(prefix)).text)
               : text;
}

struct node *lower_sid_entry(struct lowering *lowering, struct node *parent, const char *path,
                             const struct sid_settings *sid)
{
    struct word prefix = word_at(network_of(lowering, sid->prefix.text), sid->prefix);
    struct node *entry = lower_compound_entry(
        lowering, parent, path,
        word_at(lower_text(lowering, "%s %u", prefix.text, sid->algorithm), prefix));
    lower_leaf(lowering, entry, "prefix", prefix);
    lower_leaf(lowering, entry, "algorithm",
               word_at(lower_text(lowering, "%s:%s", algorithm_module(sid->algorithm),
                                  algorithm_identity(sid->algorithm).text),
                       sid->value));
    lower_leaf(lowering, entry, "start-sid", sid->value);
    lower_leaf(lowering, entry, "range", sid->range);
    if (sid->is_absolute)
        lower_leaf(lowering, entry, "value-type", word_at("absolute", sid->value));
    return entry;
}

void lower_prefix_sid(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct sid_settings *sid)
{
    if (sid->prefix.text && sid->value.text)
        vec_push(&lowering->sids, (struct pending_sid){*sid, instance, NULL});
}

void lower_interface_sid(struct lowering *lowering, const struct lowered_instance *instance,
                         const char *name, enum family family, struct sid_settings sid)
{
    const struct lowered_interface *interface = lower_find_interface(lowering, name);
    struct prefix prefix;
    if (!sid.value.text)
        return;
    if (!interface || !interface->primary[family].text ||
        !prefix_parse(interface->primary[family].text, &prefix)) {
        lower_remark(lowering, RULE_SID_NOT_ADVERTISED, sid.value,
                     "the SID of %s is never advertised: %s", name,
                     !interface              ? "the router has no such interface outside a VRF"
                     : family == FAMILY_IPV4 ? "it has no IPv4 address"
                                             : "it has no IPv6 address")
            ->hint = "give the interface an address, or remove the SID";
        return;
    }
    /* RFC 2328, 12.4.1: an OSPF loopback is a host route, unless it is made point-to-point. */
    const struct node *circuit =
                          instance ? map_find(&lowering->interfaces_by_name, instance, name) : NULL,
                      *type = node_find(circuit, "interface-type");
    if (instance && instance->protocol != PROTOCOL_ISIS && interface->is_loopback &&
        !(type && text_equal(type->text, "point-to-point")))
        prefix = prefix_host(prefix);
    sid.prefix = lower_prefix_word(lowering, prefix, sid.value);
    vec_push(&lowering->sids, (struct pending_sid){sid, instance, interface});
}

/* RFC 9020's map serves every instance that has the prefix. */
static bool suits_the_routers_map(const struct lowering *lowering, const struct pending_sid *sid)
{
    for (size_t i = 0; sid->instance && i < lowering->instances.count; i++) {
        const struct lowered_instance *other = lowering->instances.at[i];
        if (other != sid->instance &&
            (!sid->interface ||
             map_find(&lowering->interfaces_by_name, other, sid->interface->name.text)))
            return false;
    }
    return true;
}

static const struct lowered_interface *interface_with(const struct lowering *lowering,
                                                      const char *text)
{
    struct prefix prefix;
    for (size_t i = 0; prefix_parse(text, &prefix) && i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        for (size_t j = 0; interface->is_loopback && j < interface->addresses.count; j++)
            if (prefix_equal(prefix_host(interface->addresses.at[j]), prefix))
                return interface;
    }
    return NULL;
}

/* Where SIDs are given by prefix, one loopback may hold both node and anycast SIDs. */
static bool has_both_kinds(const struct lowering *lowering,
                           const struct lowered_interface *interface)
{
    return map_find(&lowering->nodes, interface, "node") &&
           map_find(&lowering->nodes, interface, "anycast");
}

static void note_kind(struct lowering *lowering, struct pending_sid *sid)
{
    const struct lowered_interface *interface =
        sid->interface ? NULL : interface_with(lowering, sid->settings.prefix.text);
    if (interface && !algorithm_is_flexible(sid->settings.algorithm))
        *map_slot(&lowering->nodes, interface, sid->settings.is_anycast ? "anycast" : "node") = sid;
}

/* The modules keep the N flag by interface. A SID that clears it there decides. With both kinds it
 * stays unwritten, so that a prefix with one owner is a node's. */
static void lower_node_flag(struct lowering *lowering, const struct pending_sid *sid)
{
    const struct lowered_interface *interface =
        sid->interface ? sid->interface : interface_with(lowering, sid->settings.prefix.text);
    if (!interface || sid->settings.has_no_node_flag ||
        algorithm_is_flexible(sid->settings.algorithm) || has_both_kinds(lowering, interface))
        return;
    for (size_t i = 0; i < lowering->instances.count; i++) {
        const struct lowered_instance *instance = lowering->instances.at[i];
        struct node *circuit =
            map_find(&lowering->interfaces_by_name, instance, interface->name.text);
        if (circuit && (!sid->instance || sid->instance == instance) &&
            (sid->settings.is_anycast || !node_find(circuit, "node-flag")))
            lower_flag(lowering, circuit, "node-flag", !sid->settings.is_anycast,
                       sid->settings.value);
    }
}

void lower_pending_sids(struct lowering *lowering)
{
    static const char *const last_hops[] = {NULL, "no-php", "explicit-null"};
    for (size_t i = 0; i < lowering->sids.count; i++)
        note_kind(lowering, &lowering->sids.at[i]);
    for (size_t i = 0; i < lowering->sids.count; i++) {
        const struct pending_sid *sid = &lowering->sids.at[i];
        struct node *sr_mpls = lower_sr_mpls(lowering, sid->settings.value);
        struct node *entry =
            suits_the_routers_map(lowering, sid)
                ? lower_sid_entry(lowering, sr_mpls,
                                  "bindings/connected-prefix-sid-map/connected-prefix-sid",
                                  &sid->settings)
                : lower_sid_entry(lowering, sid->instance->entry,
                                  EXTENSIONS_MODULE ":prefix-sids/prefix-sid", &sid->settings);
        lower_leaf(lowering, entry, "last-hop-behavior",
                   word_at(last_hops[sid->settings.last_hop], sid->settings.value));
        lower_node_flag(lowering, sid);
    }
}

void lower_mapping(struct lowering *lowering, struct word policy, const struct sid_settings *sid)
{
    if (!sid->prefix.text || !sid->value.text)
        return;
    struct node *entry = lower_entry(lowering, lower_sr_mpls(lowering, policy),
                                     "bindings/mapping-server/policy", "name", policy);
    *map_slot(&lowering->nodes, NULL, policy.text) = entry;
    lower_sid_entry(lowering, entry, "entries/mapping-entry", sid);
}

void lower_advertised_mappings(struct lowering *lowering, const struct lowered_instance *instance,
                               struct word policy)
{
    if (policy.text && map_find(&lowering->nodes, NULL, policy.text))
        lower_entry(lowering, instance->node,
                    SR_PATH(instance, "segment-routing/bindings/advertise/policies"), NULL, policy);
}

static struct word label_of_srlb_index(struct lowering *lowering, struct word index)
{
    struct interval srlb = lowering->srlb.last ? lowering->srlb : lowering->vendor->default_srlb;
    uint64_t number = 0;
    if (srlb.last && text_to_number(index.text, srlb.last - MIN(srlb.first, srlb.last), &number))
        return lower_number(lowering, srlb.first + number, index);
    lower_remark(lowering, RULE_LOCAL_SID_COLLISION, index,
                 "adjacency index %s does not fit the SRLB", index.text)
        ->hint = "choose a lower index, or enlarge the SRLB";
    return (struct word){0};
}

static bool is_on_a_lan(const struct node *circuit)
{
    const struct node *type = node_find(circuit, "interface-type");
    return !type || strstr(type->text, "broadcast");
}

void lower_adjacency_sid(struct lowering *lowering, const struct lowered_instance *instance,
                         struct node *circuit, const struct adjacency_sid_settings *sid)
{
    struct word value = sid->value.text && sid->kind == ADJACENCY_SID_SRLB_INDEX
                            ? label_of_srlb_index(lowering, sid->value)
                            : sid->value;
    if (!circuit || !value.text)
        return;
    bool is_isis = instance->protocol == PROTOCOL_ISIS, is_lan = is_on_a_lan(circuit);
    /* The published modules need a neighbour on a LAN, and in OSPF an area that runs SR. */
    bool is_standard = (is_lan ? sid->neighbor.text != NULL : !sid->is_observed) &&
                       (is_isis || node_find(circuit->parent->parent, "segment-routing"));
    struct node *entry =
        lower_entry(lowering, circuit,
                    is_standard ? SR_PATH(instance, "segment-routing/adjacency-sid/adj-sids")
                                : EXTENSIONS_MODULE ":adjacency-sids/adj-sids",
                    "value", value);
    if (sid->kind != ADJACENCY_SID_SRGB_INDEX)
        lower_leaf(lowering, entry, "value-type", word_at("absolute", value));
    if (sid->protection.text)
        lower_flag(lowering, entry, "protected", true, sid->protection);
    lower_leaf(lowering, entry, "weight", sid->weight);
    if (is_lan && is_standard)
        lower_leaf(lowering, entry, is_isis ? "neighbor-system-id" : "neighbor-id", sid->neighbor);
}
