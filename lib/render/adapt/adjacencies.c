/* Adjacency SIDs: static ones, the protection of dynamic ones, and groups. */
#include "base/text.h"
#include "render/adapt/adapt.h"
#include "sid/adjacency_labels.h"

struct adapter {
    struct vendor_config *config;
    struct igp_process *process;
    const struct adjacency_labels *labels;
    unsigned can;
};

static const char *describe(const struct adapter *adapter, const struct circuit *circuit,
                            const struct adjacency_sid *entry)
{
    return snippet_text(adapter->config->out, "adjacency %s %u on %s",
                        entry->absolute ? "label" : "index", entry->value,
                        circuit->interface->name);
}

static bool is_same_sid(const struct adjacency_sid *a, const struct adjacency_sid *b)
{
    return a->value == b->value && a->absolute == b->absolute;
}

static bool is_on_another_link(const struct circuit *circuit, const struct adjacency_sid *entry)
{
    for (size_t i = 0; i < circuit->instance->circuits.count; i++) {
        const struct circuit *other = &circuit->instance->circuits.at[i];
        for (size_t j = 0; other != circuit && j < other->adjacency_sids.count; j++)
            if (is_same_sid(&other->adjacency_sids.at[j], entry))
                return true;
    }
    return false;
}

static const char *ipv4_address(struct snippet *out, const struct circuit *circuit)
{
    const struct prefix *address = interface_address(circuit->interface, FAMILY_IPV4);
    return address ? snippet_text(out, "%s", prefix_address_text(*address).text) : NULL;
}

/* The far end's address is known if the SID is for exactly one neighbour. */
static void find_ends(const struct adapter *adapter, const struct circuit *circuit,
                      struct static_adjacency *sid)
{
    size_t neighbors = 0;
    sid->near_end = ipv4_address(adapter->config->out, circuit);
    for (size_t i = 0; i < adapter->labels->list.count; i++) {
        const struct adjacency_label *label = &adapter->labels->list.at[i];
        if (label->configured == sid->entry && label->adjacency.to)
            sid->far_end = neighbors++
                               ? NULL
                               : ipv4_address(adapter->config->out, label->adjacency.to->circuit);
    }
}

static bool has_room(const struct adapter *adapter, const struct igp_interface *link,
                     const struct static_adjacency *sid)
{
    size_t most = adapter->process->dialect->most_adjacency_sids;
    bool all_indexes = !sid->value.is_label;
    for (size_t i = 0; i < link->adjacencies.count; i++) {
        const struct static_adjacency *held = &link->adjacencies.at[i];
        bool is_for_others =
            held->neighbor && sid->neighbor && !text_equal(held->neighbor, sid->neighbor);
        if ((adapter->can & ADJACENCY_ONE_OF_A_KIND) && !is_for_others &&
            (held->is_protected == sid->is_protected || !held->neighbor != !sid->neighbor))
            return false;
        all_indexes &= !held->value.is_label;
    }
    return !most || all_indexes || link->adjacencies.count < most;
}

/* What the dialect would need in order to write the SID at all, or NULL. */
static const char *find_gap(const struct adapter *adapter, const struct igp_interface *link,
                            const struct adjacency_sid *entry)
{
    unsigned can = adapter->can;
    bool is_lan = link->circuit->type != CIRCUIT_POINT_TO_POINT;
    if (!(can & ADJACENCY_LABEL))
        return snippet_text(adapter->config->out, "static adjacency SIDs in %s",
                            protocol_name(adapter->process->instance->protocol));
    if (!entry->absolute && !(can & ADJACENCY_INDEX))
        return "global adjacency SIDs";
    if (link->adjacency_family == FAMILY_IPV6 && !(can & ADJACENCY_IPV6))
        return "IPv6 adjacency SIDs";
    if (is_lan && !(can & ADJACENCY_ON_LAN))
        return "adjacency SIDs on a LAN";
    if (is_lan && entry->neighbor && !(can & (ADJACENCY_NEIGHBOR | ADJACENCY_BY_ADDRESSES)))
        return "a SID for one LAN neighbor";
    if (!(can & (ADJACENCY_REPEATED | ADJACENCY_GROUP)) && is_on_another_link(link->circuit, entry))
        return "one SID on several interfaces";
    return NULL;
}

/* OSPF's commands take the neighbour's address on the link, and the model its router ID. */
static const char *name_neighbor(const struct adapter *adapter, const struct igp_interface *link,
                                 const struct static_adjacency *sid)
{
    const char *written = sid->entry->neighbor;
    struct prefix address;
    if (!written || link->circuit->type == CIRCUIT_POINT_TO_POINT ||
        !(adapter->can & ADJACENCY_NEIGHBOR))
        return NULL;
    if (!adapter->process->is_isis && sid->far_end)
        return sid->far_end;
    if (adapter->process->is_isis
            ? !name_is_word(written, SIZE_MAX)
            : !prefix_parse(written, &address) || address.family != FAMILY_IPV4)
        snippet_refuse(adapter->config->out, sid->entry->neighbor_place,
                       "the neighbor '%s' cannot stand in a command of %s", written,
                       config_title(adapter->config));
    else if (!adapter->process->is_isis)
        snippet_warn(adapter->config->out, sid->entry->neighbor_place,
                     "no link shows the neighbor %s: that is taken for its address on %s", written,
                     link->name);
    return written;
}

static void add_static(const struct adapter *adapter, struct igp_interface *link,
                       const struct adjacency_sid *entry, const char *subject)
{
    struct vendor_config *config = adapter->config;
    struct static_adjacency sid = {.entry = entry,
                                   .value = {entry->value, entry->absolute},
                                   .is_protected =
                                       entry->is_protected && (adapter->can & ADJACENCY_PROTECTED)};
    find_ends(adapter, link->circuit, &sid);
    sid.neighbor = name_neighbor(adapter, link, &sid);
    if ((adapter->can & ADJACENCY_BY_ADDRESSES) && !(sid.near_end && sid.far_end)) {
        snippet_warn(config->out, entry->place,
                     "%s is left out: %s needs the IPv4 addresses of both ends, and the files do "
                     "not show one pair",
                     subject, config_title(config));
        return;
    }
    if (!has_room(adapter, link, &sid)) {
        snippet_warn(config->out, entry->place, "%s is left out: %s takes no more such SIDs there",
                     subject, config_title(config));
        return;
    }
    if (entry->is_protected && !sid.is_protected)
        warn_of_no_command(config, entry->place,
                           snippet_text(config->out, "the protection of %s", subject), "it");
    *array_add(&link->adjacencies) = sid;
}

static void add_entry(const struct adapter *adapter, struct igp_interface *link,
                      const struct adjacency_sid *entry)
{
    struct vendor_config *config = adapter->config;
    const char *subject = describe(adapter, link->circuit, entry),
               *gap = find_gap(adapter, link, entry);
    struct platform_block srgb = adapter->process->srgb;
    uint64_t highest = entry->absolute || !platform_block_exists(srgb)
                           ? LABEL_MAX
                           : interval_size(srgb.labels) - 1;
    if (gap) {
        warn_of_no_command(config, entry->place, subject, gap);
        return;
    }
    if (entry->value > highest ||
        (entry->absolute &&
         (entry->value < LABEL_FIRST_UNRESERVED || interval_contains(srgb.labels, entry->value))))
        snippet_refuse(config->out, entry->place, "%s is out of range", subject);
    if (!entry->absolute)
        platform_check_index(&config->platform, adapter->process->instance, entry->value, false,
                             entry->place);
    struct interval *used = &config->adjacency_labels;
    if (entry->absolute)
        *used = (struct interval){used->last ? MIN(used->first, entry->value) : entry->value,
                                  MAX(used->last, entry->value)};
    bool is_grouped = (adapter->can & ADJACENCY_GROUP) && is_on_another_link(link->circuit, entry);
    bool keeps_weight = is_grouped && (adapter->can & ADJACENCY_GROUP_WEIGHT);
    if (entry->weight && !keeps_weight)
        warn_of_no_command(config, entry->place,
                           snippet_text(config->out, "the weight of %s", subject), "it");
    if (is_grouped)
        join_group(config, adapter->process, (struct adjacency_set){entry->value, entry, {0}},
                   (struct adjacency_set_member){link, keeps_weight ? entry->weight : 0},
                   entry->place);
    else
        add_static(adapter, link, entry, subject);
}

/* advertise-protection matters only on a link that has repairs (RFC 9020, 5.1.1). */
static void adapt_dynamic(const struct adapter *adapter, struct igp_interface *link)
{
    enum advertised_protection wanted = link->circuit->advertised_protection;
    bool is_dual = wanted == ADVERTISE_DUAL, has[2] = {false, false};
    for (size_t i = 0; i < link->adjacencies.count; i++)
        has[link->adjacencies.at[i].is_protected] = true;
    if (wanted == ADVERTISE_UNWRITTEN || fast_reroute_best(&link->fast_reroute) == FRR_NONE ||
        (is_dual ? has[false] && has[true] : has[false] || has[true]))
        return;
    if (!(adapter->can & (is_dual ? ADJACENCY_DUAL : ADJACENCY_SINGLE)) ||
        (link->adjacencies.count && link->adjacencies.at[0].neighbor)) {
        warn_of_no_command(adapter->config, link->circuit->place,
                           snippet_text(adapter->config->out, "advertise-protection %s on %s",
                                        is_dual ? "dual" : "single", link->name),
                           "it");
        return;
    }
    link->wants_dynamic[true] = !has[true];
    link->wants_dynamic[false] = is_dual && !has[false];
    adapter->process->has_dual_sids |= is_dual;
    adapter->process->has_protected_sids = true;
}

static void adapt_link(const struct adapter *adapter, struct igp_interface *link)
{
    const struct circuit *circuit = link->circuit;
    bool is_ipv6_only = !(link->families & FAMILY_BIT(FAMILY_IPV4)) ||
                        (!interface_address(circuit->interface, FAMILY_IPV4) &&
                         interface_address(circuit->interface, FAMILY_IPV6));
    link->adjacency_family = is_ipv6_only && adapter->process->is_isis ? FAMILY_IPV6 : FAMILY_IPV4;
    array_init(&link->adjacencies, &adapter->config->out->arena, circuit->adjacency_sids.count);
    for (size_t i = 0; i < circuit->adjacency_sids.count; i++)
        add_entry(adapter, link, &circuit->adjacency_sids.at[i]);
    for (size_t i = 0; i < circuit->groups.count; i++)
        join_group(adapter->config, adapter->process,
                   (struct adjacency_set){.id = circuit->groups.at[i].id},
                   (struct adjacency_set_member){link, 0}, circuit->groups.at[i].place);
    adapt_dynamic(adapter, link);
}

static void warn_of_wider_protection(const struct adapter *adapter,
                                     const struct igp_interface *link)
{
    const struct igp_process *process = adapter->process;
    enum advertised_protection gets = process->has_dual_sids ? ADVERTISE_DUAL : ADVERTISE_SINGLE;
    unsigned scope =
        process->has_dual_sids ? ADJACENCY_DUAL_BY_INSTANCE : ADJACENCY_SINGLE_BY_INSTANCE;
    if ((adapter->can & scope) && process->has_protected_sids && link->is_link &&
        link->circuit->advertised_protection != gets)
        snippet_warn(adapter->config->out, link->circuit->place,
                     "advertise-protection %s also applies to %s: it is set for all of %s",
                     process->has_dual_sids ? "dual" : "single", link->name, process->title);
}

static void adapt_process(const struct adapter *adapter)
{
    struct igp_process *process = adapter->process;
    size_t most_groups = 0;
    for (size_t i = 0; i < process->instance->circuits.count; i++)
        most_groups += process->instance->circuits.at[i].groups.count +
                       process->instance->circuits.at[i].adjacency_sids.count;
    array_init(&process->groups, &adapter->config->out->arena, most_groups);
    for (size_t i = 0; i < process->instance->circuits.count; i++) {
        struct igp_interface *link = &process->igp_interfaces.at[i];
        const struct circuit *circuit = link->circuit;
        if (link->is_link)
            adapt_link(adapter, link);
        else if (!circuit_is_off(circuit) &&
                 (circuit->adjacency_sids.count || circuit->groups.count))
            snippet_warn(adapter->config->out, circuit->place,
                         "the adjacency SIDs of %s are left out: it has no neighbors",
                         circuit->interface->name);
    }
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        warn_of_wider_protection(adapter, &process->igp_interfaces.at[i]);
    number_groups(adapter->config, process);
}

void adapt_adjacencies(struct vendor_config *config)
{
    struct adjacency_labels labels = {0};
    adjacency_labels_compute(&labels, config->topology, config->platform.router);
    for (size_t i = 0; i < config->processes.count; i++) {
        struct igp_process *process = &config->processes.at[i];
        adapt_process(&(struct adapter){config, process, &labels, process->dialect->adjacencies});
    }
    adjacency_labels_free(&labels);
}
