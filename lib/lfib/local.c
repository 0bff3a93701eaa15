/* Entries that need no route: a router's own local SIDs, and all that a router without known links
 * can be said to hold. */
#include "lfib/lfib.h"

const char *lfib_adjacency_fec(struct lfib *lfib, const struct circuit *circuit)
{
    return arena_printf(&lfib->text, "%s:%s", circuit->instance->router->name,
                        circuit->interface->name);
}

static const char *prefix_fec(struct lfib *lfib, struct prefix prefix)
{
    return arena_strdup(&lfib->text, prefix_text(prefix).text);
}

static struct label_entry adjacency_entry(struct lfib *lfib, const struct adjacency_label *label)
{
    const struct adjacency_sid *sid = label->configured;
    return (struct label_entry){
        .label = label->label,
        .type = label->is_set ? ENTRY_ADJACENCY_SET : ENTRY_ADJACENCY,
        .fec = label->group
                   ? arena_printf(&lfib->text, "%s:group-%u", lfib->router->name, label->group->id)
                   : lfib_adjacency_fec(lfib, label->circuit),
        .has_index = sid && !sid->absolute,
        .index = sid ? sid->value : 0,
        .is_explicit = true,
        .flags = (uint8_t)((label->is_protected ? FLAG_PROTECTED : 0) | (sid ? 0 : FLAG_DYNAMIC)),
        .instance = label->circuit->instance,
        .owner = lfib->router,
        .first_hop = lfib->hops.count};
}

static void add_adjacency_hop(struct lfib *lfib, const struct adjacency_label *label,
                              bool knows_neighbors)
{
    struct adjacency adjacency = label->adjacency;
    struct hop hop = {.action = ACTION_UNKNOWN, .interface = label->circuit->interface};
    if (adjacency.to && link_end_is_up(adjacency.from) && link_end_is_up(adjacency.to))
        vec_push(&lfib->hops, (struct hop){ACTION_POP, .interface = hop.interface,
                                           .neighbor = adjacency_neighbor(adjacency),
                                           .via.adjacency = adjacency});
    else if (!knows_neighbors &&
             !topology_has_failed(lfib->lsdb->topology, lfib->router, hop.interface))
        vec_push(&lfib->hops, hop);
}

static void add_local_sid(struct lfib *lfib, const struct prefix_sid *sid)
{
    interval_set labels = {0};
    uint64_t offset = 0;
    prefix_sid_local_labels(sid, &lfib->router->srlb, &labels);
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
            entry.fec = prefix_fec(lfib, entry.prefix);
            if (label >= LABEL_FIRST_UNRESERVED)
                lfib_add_terminal(lfib, entry, ACTION_RECEIVE);
        }
    }
    vec_free(&labels);
}

void lfib_add_local_entries(struct lfib *lfib)
{
    const struct router *router = lfib->router;
    const struct adjacency_label *labels = lfib->adjacency_labels.list.at;
    size_t count = lfib->adjacency_labels.list.count;
    bool knows_neighbors = topology_knows_neighbors(lfib->lsdb->topology, router);
    for (size_t i = 0; i < count;) {
        struct label_entry entry = adjacency_entry(lfib, &labels[i]);
        for (; i < count && labels[i].label == entry.label; i++)
            add_adjacency_hop(lfib, &labels[i], knows_neighbors);
        if (lfib->hops.count > entry.first_hop)
            lfib_add(lfib, entry);
    }
    for (size_t i = 0; i < router->local_sids.count; i++)
        if (prefix_sid_range_is_valid(&router->local_sids.at[i]))
            add_local_sid(lfib, &router->local_sids.at[i]);
}

struct candidate {
    struct label_entry entry;
    bool is_own;
    bool is_ignored;
};

typedef VEC(struct candidate) candidate_vec;

static void add_candidates(struct lfib *lfib, const struct srgb_user *srgb_user,
                           const struct claim *claim, candidate_vec *candidates)
{
    const struct topology *topology = lfib->lsdb->topology;
    static const enum entry_type types[] = {ENTRY_PREFIX, ENTRY_MAPPING, ENTRY_ADJACENCY};
    uint64_t label;
    for (uint64_t index = claim->indexes.first;
         index <= claim->indexes.last && block_label(srgb_user->srgb, index, &label); index++) {
        struct label_entry entry = {.label = (uint32_t)label,
                                    .type = types[claim->kind],
                                    .algorithm = claim->algorithm,
                                    .has_index = true,
                                    .index = index,
                                    .instance = srgb_user->instance,
                                    .owner = claim->router};
        if (claim->kind == CLAIM_ADJACENCY) {
            entry.fec = lfib_adjacency_fec(lfib, claim->circuit);
            lfib_add_terminal(lfib, entry, ACTION_UNKNOWN);
            continue;
        }
        entry.prefix = claim_prefix_at(claim, index);
        size_t owners = topology_owner_count(topology, entry.prefix);
        if (claim->kind == CLAIM_PREFIX && claim->circuit && !owners)
            continue;
        entry.flags = owners > 1 ? FLAG_ANYCAST : 0;
        bool is_own = (claim->kind == CLAIM_PREFIX && claim->router == srgb_user->router &&
                       !claim->circuit) ||
                      topology_owns(topology, srgb_user->router, entry.prefix);
        vec_push(candidates, (struct candidate){entry, is_own, false});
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

/* RFC 8665, 5: if one OSPF router gives a prefix several SIDs, all are ignored. */
static void ignore_ambiguous(struct candidate *candidates, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count && !candidates[i].is_ignored; j++)
            candidates[i].is_ignored = candidates[i].entry.owner == candidates[j].entry.owner &&
                                       candidates[i].entry.type == candidates[j].entry.type &&
                                       candidates[i].entry.index != candidates[j].entry.index;
}

/* Of several indexes for one FEC, the lowest counts. */
static void add_best(struct lfib *lfib, struct candidate *candidates, size_t count)
{
    const struct instance *instance = candidates->entry.instance;
    struct label_entry *best = NULL;
    bool is_own = false;
    if (instance && instance->protocol != PROTOCOL_ISIS)
        ignore_ambiguous(candidates, count);
    for (size_t i = count; i--;) {
        is_own |= candidates[i].is_own;
        best = candidates[i].is_ignored ? best : &candidates[i].entry;
    }
    if (!best)
        return;
    best->fec = prefix_fec(lfib, best->prefix);
    lfib_add_terminal(lfib, *best, is_own ? ACTION_RECEIVE : ACTION_UNKNOWN);
}

static void add_domain(struct lfib *lfib, const struct igp_domain *domain,
                       const struct srgb_user *srgb_user)
{
    const struct topology *topology = lfib->lsdb->topology;
    const claim_vec *claims = &lfib->lsdb->claims->domains[domain->number].effective;
    candidate_vec candidates = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (srgb_user_hears(lfib->lsdb->claims, srgb_user, claim) &&
            instance_may_take_part(srgb_user->instance, claim->algorithm) &&
            instance_may_take_part(claim->instance, claim->algorithm) &&
            !topology_has_failed(topology, claim->router, NULL) &&
            !(claim->kind == CLAIM_ADJACENCY && claim->router == srgb_user->router))
            add_candidates(lfib, srgb_user, claim, &candidates);
    }
    vec_sort(&candidates, by_fec);
    for (size_t first = 0, end; first < candidates.count; first = end) {
        const struct label_entry *entry = &candidates.at[first].entry;
        for (end = first + 1; end < candidates.count &&
                              prefix_equal(candidates.at[end].entry.prefix, entry->prefix) &&
                              candidates.at[end].entry.algorithm == entry->algorithm;)
            end++;
        add_best(lfib, &candidates.at[first], end - first);
    }
    vec_free(&candidates);
}

void lfib_add_unlinked_entries(struct lfib *lfib)
{
    const struct topology *topology = lfib->lsdb->topology;
    for (size_t i = 0; i < topology->domains.count; i++) {
        srgb_user_array srgb_users =
            igp_domain_srgb_users_of(&topology->domains.at[i], lfib->router);
        for (size_t j = 0; j < srgb_users.count; j++)
            if (srgb_users.at[j].srgb)
                add_domain(lfib, &topology->domains.at[i], &srgb_users.at[j]);
    }
}
