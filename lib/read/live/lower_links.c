/* An interface for each end of a link, with its adjacency SIDs. */
#include "read/live/lower.h"

static const char *far_name(const struct live_lowering *state, const struct link_listing *listing)
{
    return listing->lan ? live_lan_name(listing->lan, state->lowering->document->arena)
                        : originator_name(listing->neighbor);
}

/* Its address, or else its neighbour; the second of that name ends in #2. */
static struct word name_of(const struct live_lowering *state, const struct live_end *end)
{
    struct lowering *lowering = state->lowering;
    struct prefix address = end->local[end->local[FAMILY_IPV4].length ? FAMILY_IPV4 : FAMILY_IPV6];
    const char *name = address.length ? live_text(state, prefix_address_text(address))
                                      : far_name(state, end->listings);
    void **slot = map_slot(&lowering->nodes, state->originator->router, name);
    size_t *count = *slot =
        *slot ? *slot : arena_alloc(lowering->document->arena, 1, sizeof *count);
    return word_at_offset(++*count > 1 ? lower_text(lowering, "%s#%zu", name, *count) : name,
                          end->listings->link->offset);
}

static unsigned families_of(const struct live_lowering *state, const struct live_end *end)
{
    unsigned families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (end->in[LEVEL_1][family] || end->in[LEVEL_2][family])
            families |= FAMILY_BIT(family);
    return state->instance->is_multi_topology && families ? families : state->families;
}

/* Whether the interface can advertise its subnet just as the dump does. */
static bool takes_subnet(const struct live_lowering *state, const struct live_end *end,
                         const struct live_circuit *circuit, struct prefix address)
{
    struct own_prefix *own = live_find_own(state, prefix_network(address), circuit->area);
    enum family topology = state->instance->is_multi_topology ? address.family : FAMILY_IPV4;
    if (prefix_is_host(address))
        return false;
    if (!own) /* an OSPF network LSA has it */
        return state->instance->protocol != PROTOCOL_ISIS && end->listings->lan;
    if (own->has_sids || own->is_on_a_link || own->levels != circuit->levels)
        return false;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if ((own->levels & LEVEL_BIT(level)) &&
            (!end->in[level][topology] || end->in[level][topology]->metric != own->metric[level]))
            return false;
    return own->is_on_a_link = true;
}

static void lower_family(const struct live_lowering *state, const struct live_end *end,
                         struct lowered_interface *interface, struct live_circuit *circuit,
                         enum family family)
{
    struct lowering *lowering = state->lowering;
    struct prefix address = end->local[family];
    struct word name = circuit->name;
    if (address.length)
        lower_address(lowering, interface, word_at(live_text(state, prefix_text(address)), name),
                      (struct word){0});
    else
        lower_unnumbered(lowering, interface, family, name);
    if (end->subnet && end->subnet->family == family &&
        (!address.length || prefix_is_host(address))) {
        lower_leaf(lowering, interface->node, EXTENSIONS_MODULE ":link-subnet",
                   word_at(live_text(state, prefix_text(*end->subnet)), name));
        address = address.length ? address : *end->subnet;
    }
    if (address.length && !takes_subnet(state, end, circuit, address))
        circuit->hidden_families |= FAMILY_BIT(family);
}

/* Among the LAN's members, where several routers have the name. */
static const char *lan_neighbor_id(const struct live_lowering *state,
                                   const struct link_listing *listing,
                                   const struct dump_adjacency_sid *sid)
{
    const struct live_lan *lan = listing->lan;
    const struct originator *found = NULL;
    if (!lan)
        return NULL;
    if (sid->neighbor)
        found = live_find(state->live, state->originator->igp, sid->neighbor);
    for (size_t i = 0; !found && sid->neighbor && i < lan->members.count; i++)
        if (lan->members.at[i]->originator != state->originator &&
            originator_goes_by(lan->members.at[i]->originator, sid->neighbor))
            found = lan->members.at[i]->originator;
    /* RFC 8665, 7.4.2: on a LAN, a plain adjacency SID leads to the designated router. */
    if (!sid->neighbor && lan->address && lan->lsps.count)
        return lan->lsps.at[0]->id;
    return found ? live_lowered_id(state, found) : NULL;
}

static void lower_sids(const struct live_lowering *state, const struct live_end *end,
                       struct node *circuit)
{
    for (const struct link_listing *listing = end->listings; listing; listing = listing->next) {
        for (size_t i = 0; i < listing->link->sids.count; i++) {
            const struct dump_adjacency_sid *sid = &listing->link->sids.at[i];
            struct word value = live_number(state, sid->value, sid->offset);
            const char *neighbor = lan_neighbor_id(state, listing, sid);
            struct prefix id;
            if (neighbor && state->instance->protocol != PROTOCOL_ISIS &&
                !prefix_parse(neighbor, &id))
                continue;
            /* Without its neighbour, the SID would stand for all of them. */
            if (listing->lan && !neighbor && listing->lan->members.count > 2)
                continue;
            lower_adjacency_sid(
                state->lowering, state->instance, circuit,
                &(struct adjacency_sid_settings){
                    value, sid->is_index ? ADJACENCY_SID_SRGB_INDEX : ADJACENCY_SID_LABEL,
                    word_at(sid->is_protected ? "" : NULL, value),
                    sid->weight ? live_number(state, sid->weight, sid->offset) : (struct word){0},
                    word_at(neighbor, value), .is_observed = true});
        }
    }
}

static void remark_on_one_way(const struct live_lowering *state, const struct live_end *end,
                              struct word name)
{
    const struct link_listing *listing = end->listings;
    if (!live_end_is_one_way(end) || state->originator->is_stale ||
        state->originator->is_incomplete)
        return;
    lower_remark(state->lowering, RULE_ONE_WAY_LINK, name,
                 "%s lists a link to %s%s, which does not list it back, so no path uses it",
                 state->originator->router->name, listing->lan ? "the LAN " : "",
                 far_name(state, listing))
        ->hint = "take the dump again; if the link stays so, look at the adjacency on both routers";
}

static void lower_end(const struct live_lowering *state, const struct live_end *end)
{
    struct lowering *lowering = state->lowering;
    const struct link_listing *listing = end->listings;
    unsigned levels = live_end_levels(end);
    uint32_t most = state->instance->protocol == PROTOCOL_ISIS ? ISIS_MAX_METRIC : OSPF_MAX_COST;
    struct live_circuit circuit = {name_of(state, end), listing->lsp->area.value,
                                   levels ? levels : LEVEL_BIT(listing->lsp->level),
                                   families_of(state, end), .is_point_to_point = !listing->lan};
    struct word name = circuit.name;
    struct lowered_interface *interface = lower_interface(lowering, name, false);
    /* An end that nothing lists back must not be joined to anything by its subnet. */
    lower_leaf(lowering, interface->node, EXTENSIONS_MODULE ":link",
               word_at(end->link
                           ? end->link
                           : lower_text(lowering, "%s%zu-%s",
                                        live_end_is_one_way(end) ? "one-way-" : LINK_TO_UNSEEN,
                                        state->originator->number, name.text),
                       name));
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (circuit.families & FAMILY_BIT(family))
            lower_family(state, end, interface, &circuit, family);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            const struct dump_link *link = end->in[level][family];
            if (link)
                circuit.metric[family][level] =
                    live_number(state, MIN(link->metric, most), link->offset);
        }
    }
    struct node *node = live_lower_circuit(state, &circuit);
    lower_sids(state, end, node);
    live_lower_link_attributes(state, end, name, node);
    remark_on_one_way(state, end, name);
}

void live_lower_links(const struct live_lowering *state)
{
    for (size_t i = 0; i < state->originator->ends.count; i++)
        lower_end(state, &state->originator->ends.at[i]);
}
