/* How a command names a SID's prefix: as it is, or by the loopback that carries it. */
#include "render/adapt/adapt.h"

const char *describe_sid(struct setup *setup, const struct prefix_sid *entry, struct prefix prefix)
{
    return snippet_text(setup->out, "the %sSID of %s",
                        entry->algorithm == ALGORITHM_STRICT_SPF ? "strict SPF " : "",
                        prefix_text(prefix).text);
}

/* The SID that `carrier` has for that family, if any. */
static const struct own_sid *sid_on(const own_sid_vec *sids, const struct attachment *carrier,
                                    enum family family)
{
    for (size_t i = 0; i < sids->count; i++)
        if (sids->at[i].carrier == carrier && sids->at[i].prefix.family == family)
            return &sids->at[i];
    return NULL;
}

static struct attachment *add_loopback(struct setup *setup, struct process *process)
{
    struct attachment *loopback = array_add(&process->attachments);
    loopback->name = name_loopback(setup, NULL);
    loopback->levels = process->levels;
    loopback->area = process->attachments.at[0].area ? process->attachments.at[0].area : "0.0.0.0";
    return loopback;
}

static bool could_carry(const struct circuit *circuit, enum family family)
{
    return circuit->interface->is_loopback && !circuit_is_off(circuit) &&
           (circuit->families & FAMILY_BIT(family));
}

/* Without addresses, the prefixes of each family are dealt out to the loopbacks in turn. */
static struct attachment *presume_carrier(struct setup *setup, struct process *process,
                                          const own_sid_vec *sids, const struct own_sid *sid)
{
    struct attachment *carrier = NULL;
    for (size_t i = 0; i < process->attachments.count; i++) {
        struct attachment *each = &process->attachments.at[i];
        const struct own_sid *held = sid_on(sids, each, sid->prefix.family);
        if (held && prefix_equal(held->prefix, sid->prefix))
            return each;
        if (!carrier && !held && (!each->circuit || could_carry(each->circuit, sid->prefix.family)))
            carrier = each;
    }
    if (!carrier)
        carrier = add_loopback(setup, process);
    else if (carrier->circuit)
        carrier->name = name_loopback(setup, carrier->circuit->interface);
    snippet_warn(setup->out, sid->entry->place, "no interface has %s: it is assumed to be on %s",
                 prefix_text(sid->prefix).text, carrier->name);
    return carrier;
}

static struct attachment *find_carrier(struct setup *setup, struct process *process,
                                       const own_sid_vec *sids, const struct own_sid *sid)
{
    const struct circuit *circuit = sid->circuit;
    if (!circuit)
        return presume_carrier(setup, process, sids, sid);
    struct attachment *carrier = attachment_of(process, circuit);
    carrier->name = circuit->interface->is_loopback ? name_loopback(setup, circuit->interface)
                                                    : name_link(setup, circuit->interface);
    return carrier;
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

void place_sid(struct setup *setup, struct process *process, own_sid_vec *sids, struct own_sid sid)
{
    unsigned can = process->dialect->sids;
    bool by_loopback;
    const char *obstacle = choose_form(can, &sid, &by_loopback);
    const char *subject =
        describe_sid(setup, sid.entry, obstacle && !sid.circuit ? sid.entry->prefix : sid.prefix);
    if (obstacle) {
        snippet_warn(setup->out, sid.entry->place, "%s is left out: %s %s", subject,
                     setup_title(setup), obstacle);
        return;
    }
    sid.is_anycast = prefix_is_host(sid.prefix) && !sid.is_node;
    if (sid.is_anycast && !(can & (SID_ANYCAST | SID_ANYCAST_BY_INTERFACE))) {
        snippet_warn(
            setup->out, sid.entry->place,
            "%s becomes a node SID in %s: srkit knows no %s command that clears the N flag",
            subject, process->title, setup_title(setup));
        sid.is_anycast = false;
    } else if (sid.is_node && !by_loopback && (can & SID_BY_LOOPBACK)) {
        snippet_warn(setup->out, sid.entry->place,
                     "%s is not a node SID: %s has those only for the first address of a loopback",
                     subject, setup_title(setup));
    }
    if (by_loopback || (sid.is_anycast && (can & SID_ANYCAST_BY_INTERFACE))) {
        struct attachment *carrier = find_carrier(setup, process, sids, &sid);
        carrier->is_anycast |= sid.is_anycast;
        sid.carrier = carrier;
    }
    vec_push(sids, sid);
}

void warn_of_lost_node_flags(struct setup *setup, const struct process *process)
{
    for (size_t i = 0; i < process->sids.count; i++) {
        const struct own_sid *sid = &process->sids.at[i];
        const struct attachment *carrier =
            sid->circuit ? attachment_of(process, sid->circuit) : sid->carrier;
        if (sid->is_node && carrier && carrier->is_anycast)
            snippet_warn(setup->out, sid->entry->place,
                         "%s is not a node SID: %s clears the N flag for all of %s",
                         describe_sid(setup, sid->entry, sid->prefix), setup_title(setup),
                         carrier->name);
    }
}
