/* The routers' own prefixes, and the mappings that apply to them. */
#include "route/lsdb.h"

#include "model/platform.h"
#include "route/readvertised.h"
#include "topology/flex_topology.h"

static int by_fec(const void *left, const void *right)
{
    const struct fec *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

/* How many prefixes the entry stands for. */
static uint64_t breadth(const struct local_prefix *local_prefix)
{
    return local_prefix->circuit ? 1 : local_prefix->sids.at[0]->range;
}

static void add_fec(struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm)
{
    vec_push(&lsdb->fecs, (struct fec){.prefix = prefix});
    if (algorithm != ALGORITHM_SPF)
        vec_push(&lsdb->fecs, (struct fec){prefix, .algorithm = algorithm});
}

static void add_own_fecs(struct lsdb *lsdb, const struct local_prefix *local_prefix)
{
    struct prefix prefix;
    for (size_t i = 0; local_prefix->instance && i < local_prefix->sids.count; i++)
        for (uint64_t step = 0; step < breadth(local_prefix); step++)
            if (prefix_advance(local_prefix->prefix, step, &prefix))
                add_fec(lsdb, prefix, local_prefix->sids.at[i]->algorithm);
}

static void add_mapped_fecs(struct lsdb *lsdb, const struct claim *mapping)
{
    const struct topology *topology = lsdb->topology;
    uint64_t offset;
    for (size_t i = topology_first_local_prefix(topology, mapping->prefix);
         i < topology->local_prefixes.count &&
         prefix_sid_covers(mapping->sid, topology->local_prefixes.at[i].prefix, &offset);
         i++)
        add_fec(lsdb, topology->local_prefixes.at[i].prefix, mapping->algorithm);
}

static void list_fecs(struct lsdb *lsdb, prefix_array others)
{
    const struct topology *topology = lsdb->topology;
    size_t kept = 0;
    for (size_t i = 0; i < topology->local_prefixes.count; i++)
        add_own_fecs(lsdb, &topology->local_prefixes.at[i]);
    for (size_t i = 0; i < topology->domains.count; i++) {
        const claim_vec *claims = &lsdb->claims->domains[i].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind == CLAIM_MAPPING)
                add_mapped_fecs(lsdb, &claims->at[j]);
    }
    for (size_t i = 0; i < others.count; i++)
        add_fec(lsdb, others.at[i], ALGORITHM_SPF);
    lsdb_add_readvertised_fecs(lsdb);
    vec_sort(&lsdb->fecs, by_fec);
    for (size_t i = 0; i < lsdb->fecs.count; i++) {
        struct fec fec = lsdb->fecs.at[i];
        if (kept && by_fec(&fec, &lsdb->fecs.at[kept - 1]) == 0)
            continue;
        fec.text = arena_strdup(&lsdb->arena, prefix_text(fec.prefix).text);
        fec.is_anycast = topology_owner_count(topology, fec.prefix) > 1;
        lsdb->fecs.at[kept++] = fec;
    }
    lsdb->fecs.count = kept;
}

bool lsdb_find_fec(const struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm,
                   uint32_t *fec_id)
{
    struct fec key = {prefix, .algorithm = algorithm};
    *fec_id = (uint32_t)vec_lower_bound(&lsdb->fecs, &key, by_fec);
    return *fec_id < lsdb->fecs.count && by_fec(&lsdb->fecs.at[*fec_id], &key) == 0;
}

bool local_prefix_is_node(const struct topology *topology, const struct local_prefix *local_prefix,
                          struct prefix prefix)
{
    enum node_flag flag =
        local_prefix->circuit ? local_prefix->circuit->node_flag : NODE_FLAG_UNWRITTEN;
    return prefix_is_host(prefix) && flag != NODE_FLAG_CLEAR &&
           topology_owner_count(topology, prefix) < 2;
}

static struct advertised_sid own_sid(const struct area_instance *area_instance,
                                     const struct prefix_sid *sid, struct prefix prefix)
{
    uint64_t index, offset;
    if (!sid || !area_instance_carries_sids(area_instance, prefix.family) ||
        (sid->absolute && !area_instance->srgb) ||
        !prefix_sid_index(sid, area_instance->srgb, &index) ||
        !prefix_sid_covers(sid, prefix, &offset))
        return (struct advertised_sid){0};
    const struct router *owner = area_instance->instance->router;
    return (struct advertised_sid){SID_ADVERTISED, router_last_hop(owner, sid), index + offset,
                                   owner};
}

static void advertise(struct lsdb *lsdb, const struct local_prefix *local_prefix, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, local_prefix->instance);
    const struct circuit *circuit = local_prefix->circuit;
    struct prefix prefix = lsdb->fecs.at[fec_id].prefix;
    struct route_attributes attributes = circuit_route_attributes(circuit);
    const struct prefix_sid *sid =
        claims_usable_sid(lsdb->claims, local_prefix, lsdb->fecs.at[fec_id].algorithm);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *area_instance = &view->area_instances.at[i];
        if ((circuit && !area_instance_has_circuit(area_instance, circuit)) ||
            !area_instance_takes_part(area_instance, lsdb->fecs.at[fec_id].algorithm))
            continue;
        struct advert advert = {
            .fec_id = fec_id,
            .vertex = area_instance->vertex,
            .metric =
                advert_metric(local_prefix->instance, attributes.external,
                              circuit ? circuit->metric[prefix.family][area_instance->level] : 0),
            .attributes = attributes,
            .mt_id = area_instance_mt_id(area_instance, prefix.family),
            .is_attached = true,
            .is_node = local_prefix_is_node(lsdb->topology, local_prefix, prefix),
            .sid = own_sid(area_instance, sid, prefix)};
        vec_push(&lsdb->scopes[area_instance->scope->number].adverts, advert);
    }
}

static void add_own_adverts(struct lsdb *lsdb, const struct local_prefix *local_prefix)
{
    const struct circuit *circuit = local_prefix->circuit;
    uint32_t fec_id;
    uint64_t steps;
    if (!local_prefix->instance ||
        !lsdb_find_fec(lsdb, local_prefix->prefix, ALGORITHM_SPF, &fec_id) ||
        topology_has_failed(lsdb->topology, local_prefix->router,
                            circuit ? circuit->interface : NULL))
        return;
    for (; fec_id < lsdb->fecs.count &&
           prefix_steps(local_prefix->prefix, lsdb->fecs.at[fec_id].prefix, &steps) &&
           steps < breadth(local_prefix);
         fec_id++)
        advertise(lsdb, local_prefix, fec_id);
}

static int by_mapped_fec(const void *left, const void *right)
{
    const struct mapped_fec *a = left, *b = right;
    if (a->fec_id != b->fec_id)
        return ORDER(a->fec_id, b->fec_id);
    return a->sid.index != b->sid.index ? ORDER(a->sid.index, b->sid.index)
                                        : ORDER((uintptr_t)a->sid.origin, (uintptr_t)b->sid.origin);
}

static void add_mapping(struct lsdb *lsdb, const struct claim *claim,
                        struct domain_mappings *mappings)
{
    uint32_t fec_id;
    uint64_t offset;
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_sid_covers(claim->sid, lsdb->fecs.at[fec_id].prefix, &offset);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm)
            vec_push(&mappings->fecs,
                     (struct mapped_fec){
                         fec_id,
                         {SID_MAPPED, LAST_HOP_PHP, claim->indexes.first + offset, claim->router}});
}

static void add_adjacency_claim(struct lsdb *lsdb, const struct claim *claim)
{
    const struct instance_view *view = topology_view(lsdb->topology, claim->instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_has_circuit(&view->area_instances.at[i], claim->circuit) &&
            view->area_instances.at[i].runs_sr)
            vec_push(&lsdb->scopes[view->area_instances.at[i].scope->number].adjacency_claims,
                     claim);
}

static int by_fec_and_server(const void *left, const void *right)
{
    const struct mapped_fec *a = left, *b = right;
    return a->fec_id == b->fec_id && a->sid.origin != b->sid.origin
               ? ORDER(a->sid.origin, b->sid.origin)
               : by_mapped_fec(a, b);
}

/* RFC 8665, 5: if one OSPF router gives a prefix several SIDs, all are ignored. */
static void drop_ambiguous_mappings(struct domain_mappings *mappings)
{
    struct mapped_fec *all = mappings->fecs.at;
    size_t kept = 0;
    vec_sort(&mappings->fecs, by_fec_and_server);
    for (size_t first = 0, end; first < mappings->fecs.count; first = end) {
        for (end = first + 1; end < mappings->fecs.count && all[end].fec_id == all[first].fec_id &&
                              all[end].sid.origin == all[first].sid.origin;)
            end++;
        if (all[first].sid.index == all[end - 1].sid.index)
            all[kept++] = all[first];
    }
    mappings->fecs.count = kept;
}

static void add_claims(struct lsdb *lsdb, size_t domain)
{
    const claim_vec *claims = &lsdb->claims->domains[domain].advertised;
    bool is_ospf = false;
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        is_ospf |= claim->kind == CLAIM_MAPPING && claim_is_in_ospf(claim);
        if (claim->kind == CLAIM_ADJACENCY)
            add_adjacency_claim(lsdb, claim);
        else if (claim->kind == CLAIM_MAPPING &&
                 !topology_has_failed(lsdb->topology, claim->router, NULL))
            add_mapping(lsdb, claim, &lsdb->mappings[domain]);
    }
    if (is_ospf)
        drop_ambiguous_mappings(&lsdb->mappings[domain]);
    vec_sort(&lsdb->mappings[domain].fecs, by_mapped_fec);
}

static int by_fec_and_vertex(const void *left, const void *right)
{
    const struct advert *a = left, *b = right;
    if (a->fec_id != b->fec_id || a->vertex != b->vertex)
        return a->fec_id != b->fec_id ? ORDER(a->fec_id, b->fec_id) : ORDER(a->vertex, b->vertex);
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
static void apply_mappings(const struct domain_mappings *mappings, struct destination *destination)
{
    struct mapped_fec key = {.fec_id = destination->fec_id};
    for (size_t i = vec_lower_bound(&mappings->fecs, &key, by_mapped_fec);
         i < mappings->fecs.count && mappings->fecs.at[i].fec_id == destination->fec_id; i++)
        keep_better(&destination->sid, &mappings->fecs.at[i].sid);
}

bool lsdb_area_instance_uses(const struct lsdb *lsdb, const struct area_instance *area_instance,
                             const struct destination *destination)
{
    const struct advertised_sid *sid = &destination->sid;
    const struct instance *instance = area_instance->instance;
    if (!(area_instance->sr_families &
          FAMILY_BIT(lsdb->fecs.at[destination->fec_id].prefix.family)))
        return false;
    if (sid->source != SID_MAPPED)
        return sid->source == SID_ADVERTISED;
    /* Some server that gives this index must be itself, or one that it can still hear. */
    const struct domain_mappings *mappings =
        &lsdb->mappings[topology_view(lsdb->topology, instance)->domain->number];
    struct mapped_fec key = {.fec_id = destination->fec_id};
    for (size_t i = vec_lower_bound(&mappings->fecs, &key, by_mapped_fec); i < mappings->fecs.count;
         i++) {
        const struct mapped_fec *offer = &mappings->fecs.at[i];
        if (offer->fec_id != key.fec_id || offer->sid.index != sid->index)
            break;
        if (instance_hears_mappings(lsdb->topology, instance, offer->sid.origin))
            return true;
    }
    return false;
}

/* A router has one advert for a FEC, though the FEC be on several of its interfaces. */
static void merge_repeats(struct scope_database *database)
{
    size_t kept = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        struct advert *last = kept ? &database->adverts.at[kept - 1] : NULL;
        if (!last || last->fec_id != advert->fec_id || last->vertex != advert->vertex)
            database->adverts.at[kept++] = *advert;
        else
            keep_better(&last->sid, &advert->sid);
    }
    database->adverts.count = kept;
}

void lsdb_index_scope(struct lsdb *lsdb, const struct flooding_scope *scope)
{
    struct scope_database *database = &lsdb->scopes[scope->number];
    const struct igp_domain *domain =
        topology_view(lsdb->topology, scope->area_instances.at[0]->instance)->domain;
    vec_sort(&database->adverts, by_fec_and_vertex);
    merge_repeats(database);
    database->destinations.count = 0;
    for (size_t i = 0; i < database->adverts.count; i++) {
        const struct advert *advert = &database->adverts.at[i];
        if (i == 0 || advert->fec_id != advert[-1].fec_id)
            vec_push(&database->destinations,
                     (struct destination){.fec_id = advert->fec_id, .adverts.at = advert});
        struct destination *destination = vec_last(&database->destinations);
        destination->adverts.count++;
        keep_better(&destination->sid, &advert->sid);
    }
    for (size_t i = 0; i < database->destinations.count; i++)
        apply_mappings(&lsdb->mappings[domain->number], &database->destinations.at[i]);
}

void lsdb_build(struct lsdb *lsdb, const struct claims *claims, prefix_array others)
{
    const struct topology *topology = claims->topology;
    *lsdb = (struct lsdb){.topology = topology, .claims = claims};
    lsdb->scopes = arena_alloc(&lsdb->arena, topology->scopes.count, sizeof *lsdb->scopes);
    lsdb->mappings = arena_alloc(&lsdb->arena, topology->domains.count, sizeof *lsdb->mappings);
    list_fecs(lsdb, others);
    for (size_t i = 0; i < topology->local_prefixes.count; i++)
        add_own_adverts(lsdb, &topology->local_prefixes.at[i]);
    lsdb_add_readvertised(lsdb);
    for (size_t i = 0; i < topology->domains.count; i++)
        add_claims(lsdb, i);
    for (size_t i = 0; i < topology->scopes.count; i++)
        lsdb_index_scope(lsdb, &topology->scopes.at[i]);
}

void lsdb_free(struct lsdb *lsdb)
{
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->scopes.count; i++) {
        vec_free(&lsdb->scopes[i].adverts);
        vec_free(&lsdb->scopes[i].destinations);
        vec_free(&lsdb->scopes[i].adjacency_claims);
    }
    for (size_t i = 0; lsdb->topology && i < lsdb->topology->domains.count; i++)
        vec_free(&lsdb->mappings[i].fecs);
    vec_free(&lsdb->fecs);
    arena_free(&lsdb->arena);
    *lsdb = (struct lsdb){0};
}

static int by_destination_fec(const void *left, const void *right)
{
    return ORDER(((const struct destination *)left)->fec_id,
                 ((const struct destination *)right)->fec_id);
}

const struct destination *lsdb_find_destination(const struct lsdb *lsdb,
                                                const struct area_instance *area_instance,
                                                uint32_t fec_id)
{
    const struct scope_database *database = lsdb_of(lsdb, area_instance);
    struct destination key = {.fec_id = fec_id};
    size_t at = vec_lower_bound(&database->destinations, &key, by_destination_fec);
    return at < database->destinations.count && database->destinations.at[at].fec_id == fec_id
               ? &database->destinations.at[at]
               : NULL;
}

const struct advert *destination_advert_of(const struct destination *destination,
                                           const struct area_instance *area_instance)
{
    struct advert key = {.fec_id = destination->fec_id, .vertex = area_instance->vertex};
    size_t at = destination->adverts.count == 1
                    ? 0
                    : vec_lower_bound(&destination->adverts, &key, by_fec_and_vertex);
    return at < destination->adverts.count &&
                   destination->adverts.at[at].vertex == area_instance->vertex
               ? &destination->adverts.at[at]
               : NULL;
}
