/* How a command names a SID's prefix: as it is, or by the loopback that carries it. */
#include "model/platform.h"
#include "render/adapt/adapt.h"

const char *describe_sid(struct vendor_config *config, const struct prefix_sid *entry,
                         struct prefix prefix)
{
    return snippet_text(config->out, "the %sSID of %s",
                        entry->algorithm == ALGORITHM_STRICT_SPF ? "strict SPF "
                        : algorithm_is_flexible(entry->algorithm)
                            ? snippet_text(config->out, "algorithm %u ", entry->algorithm)
                            : "",
                        prefix_text(prefix).text);
}

/* The SID that `loopback` has for that family, if any. */
static const struct own_sid *sid_on(const own_sid_vec *sids, const struct igp_interface *loopback,
                                    enum family family)
{
    for (size_t i = 0; i < sids->count; i++)
        if (sids->at[i].loopback == loopback && sids->at[i].prefix.family == family)
            return &sids->at[i];
    return NULL;
}

static struct igp_interface *add_loopback(struct vendor_config *config, struct igp_process *process)
{
    struct igp_interface *loopback = array_add(&process->igp_interfaces);
    loopback->name = name_loopback(config, NULL);
    loopback->levels = process->levels;
    loopback->area =
        process->igp_interfaces.at[0].area ? process->igp_interfaces.at[0].area : "0.0.0.0";
    return loopback;
}

static bool could_carry(const struct circuit *circuit, enum family family)
{
    return circuit->interface->is_loopback && !circuit_is_off(circuit) &&
           (circuit->families & FAMILY_BIT(family));
}

/* Without addresses, the prefixes of each family are dealt out to the loopbacks in turn. */
static struct igp_interface *presume_carrier(struct vendor_config *config,
                                             struct igp_process *process, const own_sid_vec *sids,
                                             const struct own_sid *sid)
{
    struct igp_interface *loopback = NULL;
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        struct igp_interface *each = &process->igp_interfaces.at[i];
        const struct own_sid *held = sid_on(sids, each, sid->prefix.family);
        if (held && prefix_equal(held->prefix, sid->prefix))
            return each;
        if (!loopback && !held &&
            (!each->circuit || could_carry(each->circuit, sid->prefix.family)))
            loopback = each;
    }
    if (!loopback)
        loopback = add_loopback(config, process);
    else if (loopback->circuit)
        loopback->name = name_loopback(config, loopback->circuit->interface);
    snippet_warn(config->out, sid->entry->place, "no interface has %s: it is assumed to be on %s",
                 prefix_text(sid->prefix).text, loopback->name);
    return loopback;
}

static struct igp_interface *find_carrier(struct vendor_config *config, struct igp_process *process,
                                          const own_sid_vec *sids, const struct own_sid *sid)
{
    const struct circuit *circuit = sid->circuit;
    if (!circuit)
        return presume_carrier(config, process, sids, sid);
    struct igp_interface *loopback = igp_interface_of(process, circuit);
    loopback->name = circuit->interface->is_loopback ? name_loopback(config, circuit->interface)
                                                     : name_link(config, circuit->interface);
    return loopback;
}

static bool is_first_address(const struct circuit *circuit, struct prefix prefix)
{
    const struct prefix *first = interface_address(circuit->interface, prefix.family);
    return first && prefix_equal(prefix_host(*first), prefix);
}

/* Returns why the dialect cannot name the prefix, or NULL. */
static const char *choose_form(unsigned can, const struct own_sid *sid, bool *by_loopback)
{
    const struct circuit *circuit = sid->circuit;
    bool on_loopback = prefix_is_host(sid->prefix) && (!circuit || circuit->interface->is_loopback);
    bool is_first = circuit ? is_first_address(circuit, sid->prefix) : sid->entry->range == 1;
    *by_loopback = (can & SID_BY_LOOPBACK) && on_loopback && is_first &&
                   (sid->is_node || !(can & SID_BY_PREFIX));
    if (!on_loopback && !(can & SID_ON_SUBNET))
        return "puts SIDs only on the host addresses of loopbacks";
    if (!*by_loopback && !(can & SID_BY_PREFIX))
        return circuit ? "puts a SID only on the first address of a loopback"
                       : "needs a loopback for each prefix of a range, and the file shows none";
    return NULL;
}

void place_sid(struct vendor_config *config, struct igp_process *process, own_sid_vec *sids,
               struct own_sid sid)
{
    unsigned can = process->dialect->sids;
    bool by_loopback;
    const char *obstacle = choose_form(can, &sid, &by_loopback);
    const char *subject =
        describe_sid(config, sid.entry, obstacle && !sid.circuit ? sid.entry->prefix : sid.prefix);
    if (obstacle) {
        snippet_warn(config->out, sid.entry->place, "%s is left out: %s %s", subject,
                     config_title(config), obstacle);
        return;
    }
    const struct prefix_sid *kept =
        vendor_displacing_sid(config->platform.vendor, sid.circuit, sid.entry);
    if (kept) {
        snippet_warn(config->out, sid.entry->place,
                     "%s is left out: %s keeps one SID for a loopback in %s, and %s has that of %s",
                     subject, config_title(config), protocol_name(process->instance->protocol),
                     sid.circuit->interface->name, prefix_text(kept->prefix).text);
        return;
    }
    sid.is_anycast = prefix_is_host(sid.prefix) && !sid.is_node;
    if (sid.is_anycast && !(can & (SID_ANYCAST | SID_ANYCAST_BY_INTERFACE))) {
        snippet_warn(
            config->out, sid.entry->place,
            "%s becomes a node SID in %s: srkit knows no %s command that clears the N flag",
            subject, process->title, config_title(config));
        sid.is_anycast = false;
    } else if (sid.is_node && !by_loopback && (can & SID_BY_LOOPBACK)) {
        snippet_warn(config->out, sid.entry->place,
                     "%s is not a node SID: %s has those only for the first address of a loopback",
                     subject, config_title(config));
    }
    if (by_loopback || (sid.is_anycast && (can & SID_ANYCAST_BY_INTERFACE))) {
        struct igp_interface *loopback = find_carrier(config, process, sids, &sid);
        loopback->is_anycast |= sid.is_anycast;
        sid.loopback = loopback;
    }
    vec_push(sids, sid);
}

void warn_of_lost_node_flags(struct vendor_config *config, const struct igp_process *process)
{
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        const struct igp_interface *loopback =
            sid->circuit ? igp_interface_of(process, sid->circuit) : sid->loopback;
        if (sid->is_node && loopback && loopback->is_anycast)
            snippet_warn(config->out, sid->entry->place,
                         "%s is not a node SID: %s clears the N flag for all of %s",
                         describe_sid(config, sid->entry, sid->prefix), config_title(config),
                         loopback->name);
    }
}
