/* Entries that need no route: a router's own local SIDs, and all that a router without known links
 * can be said to hold. */
#include "lfib/builder.h"

static const char *prefix_fec(const struct table_builder *builder, struct prefix prefix)
{
    return arena_strdup(builder->arena, prefix_text(prefix).text);
}

static struct label_entry adjacency_entry(struct table_builder *builder,
                                          const struct adjacency_label *label)
{
    const struct adjacency_sid *sid = label->configured;
    return (struct label_entry){
        .label = label->label,
        .type = label->is_set ? ENTRY_ADJACENCY_SET : ENTRY_ADJACENCY,
        .fec = label->group ? arena_printf(builder->arena, "%s:group-%u", builder->router->name,
                                           label->group->id)
                            : adjacency_fec(builder->arena, label->circuit),
        .has_index = sid && !sid->absolute,
        .index = sid ? sid->value : 0,
        .is_explicit = true,
        .flags = (uint8_t)((label->is_protected ? FLAG_PROTECTED : 0) | (sid ? 0 : FLAG_DYNAMIC)),
        .instance = label->circuit->instance,
        .owner = builder->router};
}

/* Returns how many it has made: none if the link is down. */
static size_t make_adjacency_hop(const struct table_builder *builder,
                                 const struct adjacency_label *label, struct hop *hop)
{
    const struct topology *topology = builder->lsdb->topology;
    struct adjacency adjacency = label->adjacency;
    *hop = (struct hop){.action = ACTION_UNKNOWN, .interface = label->circuit->interface};
    if (!adjacency.to || !link_end_is_up(adjacency.from) || !link_end_is_up(adjacency.to))
        return !topology_knows_neighbors(topology, builder->router) &&
               !topology_has_failed(topology, builder->router, hop->interface);
    hop->action = ACTION_POP;
    hop->neighbor = adjacency_neighbor(adjacency);
    hop->via.adjacency = adjacency;
    return 1;
}

static void add_local_sid(struct table_builder *builder, const struct prefix_sid *sid)
{
    interval_set labels = {0};
    uint64_t before = 0;
    prefix_sid_local_labels(sid, &builder->router->srlb, &labels);
    FOR_EACH_IN(struct interval, range, labels) {
        for (uint64_t label = MAX(range->first, MAX(builder->labels.first, LABEL_FIRST_UNRESERVED));
             label <= MIN(range->last, MIN(builder->labels.last, LABEL_MAX)); label++) {
            uint64_t offset = before + label - range->first;
            struct label_entry entry = {.label = (uint32_t)label,
                                        .type = ENTRY_LOCAL,
                                        .algorithm = sid->algorithm,
                                        .has_index = !sid->absolute,
                                        .index = sid->value + offset,
                                        .is_explicit = true};
            prefix_advance(sid->prefix, offset, &entry.prefix);
            entry.fec = prefix_fec(builder, entry.prefix);
            builder_add_terminal(builder, &entry, ACTION_RECEIVE);
        }
        before += interval_size(*range);
    }
    vec_free(&labels);
}

static int by_label(const void *left, const void *right)
{
    return ORDER(((const struct adjacency_label *)left)->label,
                 ((const struct adjacency_label *)right)->label);
}

void builder_add_local_entries(struct table_builder *builder)
{
    const struct adjacency_labels *own = tables_adjacency_labels(builder->tables, builder->router);
    const struct adjacency_label *labels = own->list.at,
                                 key = {.label = (uint32_t)builder->labels.first};
    for (size_t first = vec_lower_bound(&own->list, &key, by_label), end = first;
         first < own->list.count && labels[first].label <= builder->labels.last; first = end) {
        while (end < own->list.count && labels[end].label == labels[first].label)
            end++;
        struct label_entry entry = adjacency_entry(builder, &labels[first]);
        struct hop *hops = arena_alloc(builder->arena, end - first, sizeof *hops);
        for (size_t i = first; i < end; i++)
            entry.hop_count += make_adjacency_hop(builder, &labels[i], &hops[entry.hop_count]);
        builder_add(builder, &entry, hops);
        router_set_add(&builder->tables->adjacency_owners, builder->router);
    }
    FOR_EACH_IN(struct prefix_sid, sid, builder->router->local_sids)
        if (prefix_sid_range_is_valid(sid))
            add_local_sid(builder, sid);
}

struct candidate {
    struct label_entry entry;
    bool is_own;
    bool is_ignored;
};

typedef VEC(struct candidate) candidate_vec;

static void add_candidates(struct table_builder *builder, const struct srgb_user *srgb_user,
                           const struct claim *claim, candidate_vec *candidates)
{
    const struct topology *topology = builder->lsdb->topology;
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
            entry.fec = adjacency_fec(builder->arena, claim->circuit);
            builder_add_terminal(builder, &entry, ACTION_UNKNOWN);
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
static void add_best(struct table_builder *builder, struct candidate *candidates, size_t count)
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
    best->fec = prefix_fec(builder, best->prefix);
    builder_add_terminal(builder, best, is_own ? ACTION_RECEIVE : ACTION_UNKNOWN);
}

static void add_domain(struct table_builder *builder, const struct igp_domain *domain,
                       const struct srgb_user *srgb_user)
{
    const struct topology *topology = builder->lsdb->topology;
    const claim_vec *claims = &builder->lsdb->claims->domains[domain->number].effective;
    candidate_vec candidates = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (srgb_user_receives(builder->lsdb->claims, srgb_user, claim) &&
            instance_may_take_part(srgb_user->instance, claim->algorithm) &&
            instance_may_take_part(claim->instance, claim->algorithm) &&
            !topology_has_failed(topology, claim->router, NULL) &&
            !(claim->kind == CLAIM_ADJACENCY && claim->router == srgb_user->router))
            add_candidates(builder, srgb_user, claim, &candidates);
    }
    vec_sort(&candidates, by_fec);
    for (size_t first = 0, end; first < candidates.count; first = end) {
        const struct label_entry *entry = &candidates.at[first].entry;
        for (end = first + 1; end < candidates.count &&
                              prefix_equal(candidates.at[end].entry.prefix, entry->prefix) &&
                              candidates.at[end].entry.algorithm == entry->algorithm;)
            end++;
        add_best(builder, &candidates.at[first], end - first);
    }
    vec_free(&candidates);
}

void builder_add_unlinked_entries(struct table_builder *builder)
{
    const struct topology *topology = builder->lsdb->topology;
    for (size_t i = 0; i < topology->domains.count; i++) {
        srgb_user_array srgb_users =
            igp_domain_srgb_users_of(&topology->domains.at[i], builder->router);
        for (size_t j = 0; j < srgb_users.count; j++)
            if (srgb_users.at[j].srgb)
                add_domain(builder, &topology->domains.at[i], &srgb_users.at[j]);
    }
}
