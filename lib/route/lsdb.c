/* The routers' own prefixes, and the mappings that apply to them. */
#include "route/lsdb.h"

typedef VEC(struct prefix) prefix_vec;

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(*(const struct prefix *)left, *(const struct prefix *)right);
}

static int by_target_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct target *)left)->prefix,
                          ((const struct target *)right)->prefix);
}

/* How many prefixes the entry stands for. */
static uint64_t breadth(const struct ownership *ownership)
{
    return ownership->circuit ? 1 : ownership->sids[ownership->sids[0] ? 0 : 1]->range;
}

static void add_mapped_prefixes(const struct topology *topology, const struct claim *mapping,
                                prefix_vec *prefixes)
{
    uint64_t offset;
    for (size_t i = topology_first_ownership(topology, mapping->prefix);
         i < topology->ownerships.count &&
         prefix_sid_covers(mapping->sid, topology->ownerships.at[i].prefix, &offset);
         i++)
        vec_push(prefixes, topology->ownerships.at[i].prefix);
}

static void list_targets(struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    prefix_vec prefixes = {0};
    struct prefix prefix;
    for (size_t i = 0; i < topology->ownerships.count; i++) {
        const struct ownership *ownership = &topology->ownerships.at[i];
        bool counts = ownership->instance && (ownership->sids[0] || ownership->sids[1]);
        for (uint64_t step = 0; counts && step < breadth(ownership); step++)
            if (prefix_advance(ownership->prefix, step, &prefix))
                vec_push(&prefixes, prefix);
    }
    for (size_t i = 0; i < topology->realms.count; i++) {
        const claim_vec *claims = &lsdb->claims->realms[i].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind == CLAIM_MAPPING)
                add_mapped_prefixes(topology, &claims->at[j], &prefixes);
    }
    vec_sort(&prefixes, by_prefix);
    for (size_t i = 0; i < prefixes.count; i++)
        if (i == 0 || !prefix_equal(prefixes.at[i], prefixes.at[i - 1]))
            vec_push(&lsdb->targets,
                     (struct target){prefixes.at[i],
                                     arena_strdup(&lsdb->arena, prefix_text(prefixes.at[i]).text),
                                     topology_owner_count(topology, prefixes.at[i]) > 1});
    vec_free(&prefixes);
}

bool lsdb_find_target(const struct lsdb *lsdb, struct prefix prefix, uint32_t *target)
{
    struct target key = {.prefix = prefix};
    *target = (uint32_t)vec_lower_bound(&lsdb->targets, &key, by_target_prefix);
    return *target < lsdb->targets.count && prefix_equal(lsdb->targets.at[*target].prefix, prefix);
}

bool ownership_is_node(const struct topology *topology, const struct ownership *ownership,
                       struct prefix prefix)
{
    enum node_flag flag = ownership->circuit ? ownership->circuit->node_flag : NODE_FLAG_UNWRITTEN;
    return prefix_is_host(prefix) && flag != NODE_FLAG_CLEAR &&
           topology_owner_count(topology, prefix) < 2;
}

static struct advertised_sid own_sid(const struct member *member, const struct prefix_sid *sid,
                                     struct prefix prefix)
{
    uint64_t index, offset;
    if (!sid || !member->runs_sr || (sid->absolute && !member->srgb) ||
        !prefix_sid_index(sid, member->srgb, &index) || !prefix_sid_covers(sid, prefix, &offset))
        return (struct advertised_sid){0};
    return (struct advertised_sid){SID_ADVERTISED, sid->last_hop, index + offset,
                                   member->instance->router};
}

static void advertise(struct lsdb *lsdb, const struct ownership *ownership, uint32_t target)
{
    const struct instance_view *view = topology_view(lsdb->topology, ownership->instance);
    const struct circuit *circuit = ownership->circuit;
    struct prefix prefix = lsdb->targets.at[target].prefix;
    for (size_t i = 0; i < view->members.count; i++) {
        const struct member *member = &view->members.at[i];
        if (circuit && !member_has_circuit(member, circuit))
            continue;
        struct advert advert = {.target = target,
                                .vertex = member->vertex,
                                .metric =
                                    circuit ? circuit->metric[prefix.family][member->level] : 0,
                                .plane = member_plane(member, prefix.family),
                                .is_attached = true,
                                .is_node = ownership_is_node(lsdb->topology, ownership, prefix),
                                .sids = {own_sid(member, ownership->sids[0], prefix),
                                         own_sid(member, ownership->sids[1], prefix)}};
        vec_push(&lsdb->floods[member->flood->number].adverts, advert);
    }
}

static void add_own_adverts(struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    for (size_t i = 0; i < topology->ownerships.count; i++) {
        const struct ownership *ownership = &topology->ownerships.at[i];
        uint32_t target;
        if (!ownership->instance || !lsdb_find_target(lsdb, ownership->prefix, &target) ||
            topology_has_failed(topology, ownership->router,
                                ownership->circuit ? ownership->circuit->interface : NULL))
            continue;
        for (uint32_t step = 0; step < breadth(ownership); step++)
            advertise(lsdb, ownership, target + step);
    }
}

static int by_mapped_target(const void *left, const void *right)
{
    const struct mapped_target *a = left, *b = right;
    if (a->target != b->target || a->algorithm != b->algorithm)
        return a->target != b->target ? ORDER(a->target, b->target)
                                      : ORDER(a->algorithm, b->algorithm);
    return a->sid.index != b->sid.index ? ORDER(a->sid.index, b->sid.index)
                                        : ORDER((uintptr_t)a->sid.origin, (uintptr_t)b->sid.origin);
}

static void add_mapping(struct lsdb *lsdb, const struct claim *claim,
                        struct realm_mappings *mappings)
{
    uint32_t target;
    uint64_t offset;
    lsdb_find_target(lsdb, claim->prefix, &target);
    for (; target < lsdb->targets.count &&
           prefix_sid_covers(claim->sid, lsdb->targets.at[target].prefix, &offset);
         target++)
        vec_push(&mappings->targets,
                 (struct mapped_target){
                     target,
                     claim->algorithm,
                     {SID_MAPPED, LAST_HOP_PHP, claim->indexes.first + offset, claim->router}});
}

static void add_adjacency_claim(struct lsdb *lsdb, const struct claim *claim)
{
    const struct instance_view *view = topology_view(lsdb->topology, claim->instance);
    for (size_t i = 0; i < view->members.count; i++)
        if (member_has_circuit(&view->members.at[i], claim->circuit) && view->members.at[i].runs_sr)
            vec_push(&lsdb->floods[view->members.at[i].flood->number].adjacency_claims, claim);
}

static void add_claims(struct lsdb *lsdb, size_t realm)
{
    const claim_vec *claims = &lsdb->claims->realms[realm].advertised;
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (claim->kind == CLAIM_ADJACENCY)
            add_adjacency_claim(lsdb, claim);
        else if (claim->kind == CLAIM_MAPPING &&
                 !topology_has_failed(lsdb->topology, claim->router, NULL))
            add_mapping(lsdb, claim, &lsdb->mappings[realm]);
    }
    vec_sort(&lsdb->mappings[realm].targets, by_mapped_target);
}

static int by_target_and_vertex(const void *left, const void *right)
{
    const struct advert *a = left, *b = right;
    if (a->target != b->target || a->vertex != b->vertex)
        return a->target != b->target ? ORDER(a->target, b->target) : ORDER(a->vertex, b->vertex);
    return a->is_propagated != b->is_propagated ? ORDER(a->is_propagated, b->is_propagated)
                                                : ORDER(a->metric, b->metric);
}

static void keep_better(struct advertised_sid *kept, const struct advertised_sid *offered)
{
    if (offered->source > kept->source ||
        (offered->source == kept->source && offered->index < kept->index))
        *kept = *offered;
}

/* RFC 8661, 3.2.1: a mapping counts only where the prefix has no SID of its own. */
static void apply_mappings(const struct realm_mappings *mappings, struct destination *destination)
{
    struct mapped_target key = {.target = destination->target};
    for (size_t i = vec_lower_bound(&mappings->targets, &key, by_mapped_target);
         i < mappings->targets.count && mappings->targets.at[i].target == destination->target; i++)
        keep_better(&destination->sids[mappings->targets.at[i].algorithm],
                    &mappings->targets.at[i].sid);
}

bool lsdb_member_uses(const struct lsdb *lsdb, const struct member *member,
                      const struct destination *destination, enum algorithm algorithm)
{
    const struct advertised_sid *sid = &destination->sids[algorithm];
    const struct instance *instance = member->instance;
    if (sid->source != SID_MAPPED)
        return sid->source == SID_ADVERTISED;
    /* Some server that gives this index must be itself, or one that it can still hear. */
    const struct realm_mappings *mappings =
        &lsdb->mappings[topology_view(lsdb->topology, instance)->realm->number];
    struct mapped_target key = {.target = destination->target, .algorithm = algorithm};
    for (size_t i = vec_lower_bound(&mappings->targets, &key, by_mapped_target);
         i < mappings->targets.count; i++) {
        const struct mapped_target *offer = &mappings->targets.at[i];
        if (offer->target != key.target || offer->algorithm != algorithm ||
            offer->sid.index != sid->index)
            break;
        if (offer->sid.origin == instance->router ||
            (instance->receives_mappings &&
             !topology_separates(lsdb->topology, offer->sid.origin, instance->router)))
            return true;
    }
    return false;
}

/* A router has one advert for a target, though the target be on several of its interfaces. */
static void merge_repeats(struct flood_database *database)
{
    size_t kept = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        struct advert *last = kept ? &database->adverts.at[kept - 1] : NULL;
        if (!last || last->target != advert->target || last->vertex != advert->vertex)
            database->adverts.at[kept++] = *advert;
        else
            for (size_t j = 0; j < COUNT_OF(last->sids); j++)
                keep_better(&last->sids[j], &advert->sids[j]);
    }
    database->adverts.count = kept;
}

void lsdb_index_flood(struct lsdb *lsdb, const struct flood *flood)
{
    struct flood_database *database = &lsdb->floods[flood->number];
    const struct realm *realm =
        topology_view(lsdb->topology, flood->members.at[0]->instance)->realm;
    vec_sort(&database->adverts, by_target_and_vertex);
    merge_repeats(database);
    database->destinations.count = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        if (i == 0 || advert->target != advert[-1].target)
            vec_push(&database->destinations,
                     (struct destination){.target = advert->target, .adverts.at = advert});
        struct destination *destination = vec_last(&database->destinations);
        destination->adverts.count++;
        for (size_t j = 0; j < COUNT_OF(advert->sids); j++)
            keep_better(&destination->sids[j], &advert->sids[j]);
    }
    for (size_t i = 0; i < database->destinations.count; i++)
        apply_mappings(&lsdb->mappings[realm->number], &database->destinations.at[i]);
}

void lsdb_build(struct lsdb *lsdb, const struct claims *claims)
{
    const struct topology *topology = claims->topology;
    *lsdb = (struct lsdb){.topology = topology, .claims = claims};
    lsdb->floods = arena_alloc(&lsdb->arena, topology->floods.count, sizeof *lsdb->floods);
    lsdb->mappings = arena_alloc(&lsdb->arena, topology->realms.count, sizeof *lsdb->mappings);
    list_targets(lsdb);
    add_own_adverts(lsdb);
    for (size_t i = 0; i < topology->realms.count; i++)
        add_claims(lsdb, i);
    for (size_t i = 0; i < topology->floods.count; i++)
        lsdb_index_flood(lsdb, &topology->floods.at[i]);
}

void lsdb_free(struct lsdb *lsdb)
{
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->floods.count; i++) {
        vec_free(&lsdb->floods[i].adverts);
        vec_free(&lsdb->floods[i].destinations);
        vec_free(&lsdb->floods[i].adjacency_claims);
    }
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->realms.count; i++)
        vec_free(&lsdb->mappings[i].targets);
    vec_free(&lsdb->targets);
    arena_free(&lsdb->arena);
    *lsdb = (struct lsdb){0};
}

static int by_destination_target(const void *left, const void *right)
{
    return ORDER(((const struct destination *)left)->target,
                 ((const struct destination *)right)->target);
}

const struct destination *lsdb_find_destination(const struct lsdb *lsdb,
                                                const struct member *member, uint32_t target)
{
    const struct flood_database *database = lsdb_of(lsdb, member);
    struct destination key = {.target = target};
    size_t at = vec_lower_bound(&database->destinations, &key, by_destination_target);
    return at < database->destinations.count && database->destinations.at[at].target == target
               ? &database->destinations.at[at]
               : NULL;
}

const struct advert *destination_advert_of(const struct destination *destination,
                                           const struct member *member)
{
    struct advert key = {.target = destination->target, .vertex = member->vertex};
    size_t at = destination->adverts.count == 1
                    ? 0
                    : vec_lower_bound(&destination->adverts, &key, by_target_and_vertex);
    return at < destination->adverts.count && destination->adverts.at[at].vertex == member->vertex
               ? &destination->adverts.at[at]
               : NULL;
}
