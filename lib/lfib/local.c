/* Entries that need no route: a router's own local SIDs, and all that a router without known links
 * can be said to hold. */
#include "lfib/lfib.h"

const char *forwarding_adjacency_fec(struct forwarding *forwarding, const struct circuit *circuit)
{
    return arena_printf(&forwarding->text, "%s:%s", circuit->instance->router->name,
                        circuit->interface->name);
}

static const char *prefix_fec(struct forwarding *forwarding, struct prefix prefix)
{
    return arena_strdup(&forwarding->text, prefix_text(prefix).text);
}

static struct label_entry adjacency_entry(struct forwarding *forwarding,
                                          const struct adjacency_label *label)
{
    const struct adjacency_sid *sid = label->configured;
    return (struct label_entry){
        .label = label->label,
        .type = label->is_set ? ENTRY_ADJACENCY_SET : ENTRY_ADJACENCY,
        .fec = label->group ? arena_printf(&forwarding->text, "%s:group-%u",
                                           forwarding->router->name, label->group->id)
                            : forwarding_adjacency_fec(forwarding, label->circuit),
        .has_index = sid && !sid->absolute,
        .index = sid ? sid->value : 0,
        .is_explicit = true,
        .flags = (uint8_t)((label->is_protected ? FLAG_PROTECTED : 0) | (sid ? 0 : FLAG_DYNAMIC)),
        .instance = label->circuit->instance,
        .owner = forwarding->router,
        .first_hop = forwarding->hops.count};
}

static void add_adjacency_hop(struct forwarding *forwarding, const struct adjacency_label *label,
                              bool is_linked)
{
    struct adjacency adjacency = label->adjacency;
    struct hop hop = {.action = ACTION_UNKNOWN, .interface = label->circuit->interface};
    if (adjacency.to && link_end_is_up(adjacency.from) && link_end_is_up(adjacency.to))
        vec_push(&forwarding->hops, (struct hop){ACTION_POP,
                                                 {.kind = HANDOVER_POP},
                                                 hop.interface,
                                                 adjacency_neighbor(adjacency),
                                                 {.adjacency = adjacency}});
    else if (!is_linked &&
             !topology_has_failed(forwarding->lsdb->topology, forwarding->router, hop.interface))
        vec_push(&forwarding->hops, hop);
}

static void add_local_sid(struct forwarding *forwarding, const struct prefix_sid *sid)
{
    interval_set labels = {0};
    uint64_t offset = 0;
    prefix_sid_local_labels(sid, &forwarding->router->srlb, &labels);
    for (size_t i = 0; i < labels.count; i++) {
        for (uint64_t label = labels.at[i].first; label <= MIN(labels.at[i].last, LABEL_MAX);
             label++, offset++) {
            struct label_entry entry = {.label = (uint32_t)label,
                                        .type = ENTRY_LOCAL,
                                        .algorithm = sid->algorithm,
                                        .has_index = !sid->absolute,
                                        .index = sid->value + offset,
                                        .is_explicit = true};
            prefix_advance(sid->prefix, offset, &entry.prefix);
            entry.fec = prefix_fec(forwarding, entry.prefix);
            if (label >= LABEL_FIRST_UNRESERVED)
                forwarding_add_terminal(forwarding, entry, ACTION_RECEIVE);
        }
    }
    vec_free(&labels);
}

void forwarding_add_local_entries(struct forwarding *forwarding)
{
    const struct router *router = forwarding->router;
    const struct adjacency_label *labels = forwarding->adjacency_labels.list.at;
    size_t count = forwarding->adjacency_labels.list.count;
    bool is_linked = topology_is_linked(forwarding->lsdb->topology, router);
    for (size_t i = 0; i < count;) {
        struct label_entry entry = adjacency_entry(forwarding, &labels[i]);
        for (; i < count && labels[i].label == entry.label; i++)
            add_adjacency_hop(forwarding, &labels[i], is_linked);
        if (forwarding->hops.count > entry.first_hop)
            forwarding_add(forwarding, entry);
    }
    for (size_t i = 0; i < router->local_sids.count; i++)
        if (prefix_sid_range_is_valid(&router->local_sids.at[i]))
            add_local_sid(forwarding, &router->local_sids.at[i]);
}

struct candidate {
    struct label_entry entry;
    bool is_own;
};

typedef VEC(struct candidate) candidate_vec;

static void add_candidates(struct forwarding *forwarding, const struct holder *holder,
                           const struct claim *claim, candidate_vec *candidates)
{
    const struct topology *topology = forwarding->lsdb->topology;
    static const enum entry_type types[] = {ENTRY_PREFIX, ENTRY_MAPPING, ENTRY_ADJACENCY};
    uint64_t label;
    for (uint64_t index = claim->indexes.first;
         index <= claim->indexes.last && block_label(holder->srgb, index, &label); index++) {
        struct label_entry entry = {.label = (uint32_t)label,
                                    .type = types[claim->kind],
                                    .algorithm = claim->algorithm,
                                    .has_index = true,
                                    .index = index,
                                    .instance = holder->instance,
                                    .owner = claim->router};
        if (claim->kind == CLAIM_ADJACENCY) {
            entry.fec = forwarding_adjacency_fec(forwarding, claim->circuit);
            forwarding_add_terminal(forwarding, entry, ACTION_UNKNOWN);
            continue;
        }
        entry.prefix = claim_prefix_at(claim, index);
        size_t owners = topology_owner_count(topology, entry.prefix);
        if (claim->kind == CLAIM_PREFIX && claim->circuit && !owners)
            continue;
        entry.flags = owners > 1 ? FLAG_ANYCAST : 0;
        bool is_own =
            (claim->kind == CLAIM_PREFIX && claim->router == holder->router && !claim->circuit) ||
            topology_owns(topology, holder->router, entry.prefix);
        vec_push(candidates, (struct candidate){entry, is_own});
    }
}

static int by_fec(const void *left, const void *right)
{
    const struct label_entry *a = &((const struct candidate *)left)->entry,
                             *b = &((const struct candidate *)right)->entry;
    int order = prefix_compare(a->prefix, b->prefix);
    order = order ? order : ORDER(a->algorithm, b->algorithm);
    order = order ? order : ORDER(a->type, b->type);
    return order ? order : ORDER(a->index, b->index);
}

static void add_realm(struct forwarding *forwarding, const struct realm *realm,
                      const struct holder *holder)
{
    const struct topology *topology = forwarding->lsdb->topology;
    const claim_vec *claims = &forwarding->lsdb->claims->realms[realm->number].effective;
    candidate_vec candidates = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (holder_learns(topology, holder, claim) &&
            !topology_has_failed(topology, claim->router, NULL) &&
            !(claim->kind == CLAIM_ADJACENCY && claim->router == holder->router))
            add_candidates(forwarding, holder, claim, &candidates);
    }
    /* Of several indexes for one prefix, the lowest counts. */
    vec_sort(&candidates, by_fec);
    for (size_t i = 0; i < candidates.count;) {
        struct candidate best = candidates.at[i];
        for (; i < candidates.count &&
               prefix_equal(candidates.at[i].entry.prefix, best.entry.prefix) &&
               candidates.at[i].entry.algorithm == best.entry.algorithm;
             i++)
            best.is_own |= candidates.at[i].is_own;
        best.entry.fec = prefix_fec(forwarding, best.entry.prefix);
        forwarding_add_terminal(forwarding, best.entry,
                                best.is_own ? ACTION_RECEIVE : ACTION_UNKNOWN);
    }
    vec_free(&candidates);
}

void forwarding_add_unlinked_entries(struct forwarding *forwarding)
{
    const struct topology *topology = forwarding->lsdb->topology;
    for (size_t i = 0; i < topology->realms.count; i++) {
        holder_array holders = realm_holders_of(&topology->realms.at[i], forwarding->router);
        for (size_t j = 0; j < holders.count; j++)
            if (holders.at[j].srgb)
                add_realm(forwarding, &topology->realms.at[i], &holders.at[j]);
    }
}
