/* Shortest paths from every neighbour of a suspect would take a search each, and half way through
 * a migration that is nearly every router. So the searches run backwards, from a batch of targets
 * at a time, in the order of their FECs. An end of a suspect's link is watched until no later
 * target can bring an earlier fault. Wherever searching from the sender is cheaper, it is left
 * undecided. */
#include "check/rules/label_paths/label_paths.h"
#include "route/distance_batch.h"
#include "topology/flex_topology.h"

/* What a batch costs, in searches from one router. */
enum { SEARCHES_PER_BATCH = 3 };
/* After that many routes that go elsewhere, computing all of a sender's is cheaper than asking. */
enum { MOST_MISSES = 32 };

#define NO_FEC UINT32_MAX

/* Where packets enter a suspect. */
struct entrance {
    const struct link_end *end;
    /* By the link's ends, and then by fault. NULL until there is one. */
    const struct destination *(*first)[HOP_IS_VALID];
    size_t sender_count; /* at most */
    uint32_t decided_at; /* no FEC from this one on can matter */
    /* The last edge on the way in, from the sender or the pseudonode. */
    uint32_t from, to, metric;
};

struct fault_search {
    const struct lsdb *lsdb;
    const struct check_request *request;
    struct first_faults *faults;
    struct arena arena;
    /* To ask for routes while a batch is looked at. */
    const struct distance_batch *batch;
    uint32_t cached_targets; /* a bit for each of its targets whose paths are in the cache */
    struct journal journal;
    struct path_cache paths;
    size_t *misses;                 /* by instance number: routes that did not take the hop */
    struct distance_batch *batches; /* by worker, as is the next */
    bool *is_computed;

    VEC(struct entrance) entrances; /* of one flooding scope */
    /* The rest is for one of its topologies and algorithms. */
    struct batch_graph graph;
    spf_root_array targets;
    VEC(struct entrance *) watched;
};

static struct first_faults *faults_of(const struct fault_search *search,
                                      const struct link_end *sender)
{
    return &search->faults[sender->area_instance->instance->number];
}

static bool is_open_sender(const struct fault_search *search, struct adjacency adjacency)
{
    const struct area_instance *sender = adjacency.from->area_instance;
    return sender->srgb && sender->instance->router != adjacency_neighbor(adjacency) &&
           !faults_of(search, adjacency.from)->is_undecided;
}

static uint32_t first_fec(const struct entrance *entrance, size_t sender, enum hop_fault fault)
{
    const struct destination *first = entrance->first ? entrance->first[sender][fault] : NULL;
    return first ? first->fec_id : NO_FEC;
}

/* Distances only say that it may: another owner may be nearer, or another area preferred. */
static bool route_takes(struct fault_search *search, struct next_hop hop, size_t target)
{
    const struct instance *sender = hop.adjacency.from->area_instance->instance;
    struct route_query query = {search->lsdb, &search->paths, journal_arena(&search->journal),
                                .fec_id = hop.destination->fec_id};
    struct shortest_paths paths;
    if (search->misses[sender->number] > MOST_MISSES ||
        hop.destination->adverts.count > MOST_SEARCHES_TO_ADVERTISERS) {
        faults_of(search, hop.adjacency.from)->is_undecided = true;
        return false;
    }
    if (!(search->cached_targets >> target & 1) &&
        distance_batch_get(search->batch, target, query.arena, &paths))
        path_cache_put(&search->paths, paths);
    search->cached_targets |= UINT32_C(1) << target;
    const struct route *route = route_choose(&query, sender);
    for (size_t i = 0; route && i < route->hops.count; i++)
        if (route->hops.at[i].adjacency.from == hop.adjacency.from &&
            route->hops.at[i].adjacency.to == hop.adjacency.to)
            return true;
    search->misses[sender->number]++;
    return false;
}

/* A shortest path from the sender to the target comes in by the entrance. */
static void try_target(struct fault_search *search, struct entrance *entrance, size_t sender,
                       const struct spf_root *targets, size_t target)
{
    const struct link *link = entrance->end->link;
    for (size_t i = 0; i < targets[target].destinations.count; i++) {
        struct next_hop hop = {{&link->ends.at[sender], entrance->end},
                               targets[target].destinations.at[i]};
        uint32_t fec_id = hop.destination->fec_id;
        if (fec_id >= first_fec(entrance, sender, HOP_LOSES_LABEL) ||
            !is_open_sender(search, hop.adjacency))
            return;
        enum hop_fault fault = hop_fault_of(search->lsdb, hop);
        if (fault == HOP_IS_VALID || fec_id >= first_fec(entrance, sender, fault) ||
            !route_takes(search, hop, target))
            continue;
        if (!entrance->first)
            entrance->first =
                arena_alloc(&search->arena, link->ends.count, sizeof *entrance->first);
        entrance->first[sender][fault] = hop.destination;
    }
}

/* `targets` are the batch's. */
static void try_senders(struct fault_search *search, struct entrance *entrance,
                        const struct spf_root *targets)
{
    const struct link *link = entrance->end->link;
    entrance->decided_at = 0;
    for (size_t sender = 0; sender < link->ends.count; sender++) {
        struct adjacency adjacency = {&link->ends.at[sender], entrance->end};
        if (!is_open_sender(search, adjacency))
            continue;
        for (uint32_t reached = distance_batch_targets_over(
                 search->batch, adjacency.from->area_instance->vertex, entrance->to,
                 adjacency_metric(adjacency, search->graph.igp.mt_id, search->graph.igp.algorithm));
             reached; reached &= reached - 1)
            try_target(search, entrance, sender, targets, (size_t)__builtin_ctz(reached));
        if (is_open_sender(search, adjacency))
            entrance->decided_at =
                MAX(entrance->decided_at, first_fec(entrance, sender, HOP_LOSES_LABEL));
    }
}

static size_t batches_for(size_t target_count)
{
    return (target_count + BATCH_SIZE - 1) / BATCH_SIZE;
}

/* Stops watching what the targets from `next` on cannot change. Returns whether those are still
 * cheaper than searches from the senders that are left. */
static bool is_worth_going_on(struct fault_search *search, size_t next)
{
    size_t kept = 0, senders = 0;
    for (size_t i = 0; next < search->targets.count && i < search->watched.count; i++) {
        struct entrance *entrance = search->watched.at[i];
        if (entrance->decided_at > search->targets.at[next].first_fec) {
            search->watched.at[kept++] = entrance;
            senders += entrance->sender_count;
        }
    }
    search->watched.count = kept;
    return kept && senders >= SEARCHES_PER_BATCH * batches_for(search->targets.count - next);
}

static void compute_batch(void *context, size_t worker, size_t task)
{
    struct fault_search *search = context;
    struct distance_batch *batch = &search->batches[worker];
    batch->target_count = MIN(BATCH_SIZE, search->targets.count - task * BATCH_SIZE);
    for (size_t i = 0; i < batch->target_count; i++)
        batch->targets[i] = search->targets.at[task * BATCH_SIZE + i].vertex;
    search->is_computed[worker] = distance_batch_compute(batch, &search->graph);
}

static bool look_at_batch(void *context, size_t worker, size_t task)
{
    struct fault_search *search = context;
    size_t first = task * BATCH_SIZE;
    if (!search->is_computed[worker])
        return false;
    search->batch = &search->batches[worker];
    search->cached_targets = 0;
    journal_begin(&search->journal);
    for (size_t i = 0; i < search->watched.count; i++) {
        struct entrance *entrance = search->watched.at[i];
        if (distance_batch_targets_over(search->batch, entrance->from, entrance->to,
                                        entrance->metric))
            try_senders(search, entrance, &search->targets.at[first]);
    }
    journal_rollback(&search->journal);
    size_t next = first + search->batch->target_count;
    progress_report(search->request->progress, next, search->targets.count);
    return is_worth_going_on(search, next);
}

static void watch(struct fault_search *search, struct entrance *entrance, const struct edge *edges)
{
    const struct edge *back = &edges[entrance->end->edge];
    entrance->from = back->to;
    entrance->to = entrance->end->area_instance->vertex;
    entrance->metric = back->metric_back[search->targets.at->mt_id];
    if (entrance->metric != METRIC_UNUSABLE)
        vec_push(&search->watched, entrance);
}

static void leave_undecided(struct fault_search *search, const struct link_end *entrance)
{
    const struct link *link = entrance->link;
    for (size_t i = 0; i < link->ends.count; i++)
        if (is_open_sender(search, (struct adjacency){&link->ends.at[i], entrance}))
            faults_of(search, &link->ends.at[i])->is_undecided = true;
}

/* The targets are those of one topology and algorithm. */
static void search_graph(struct fault_search *search, const struct flooding_scope *scope,
                         spf_root_array targets)
{
    search->targets = targets;
    search->watched.count = 0;
    for (size_t i = 0; i < search->entrances.count; i++)
        watch(search, &search->entrances.at[i], scope_edges(scope, targets.at->algorithm));
    if (is_worth_going_on(search, 0)) {
        batch_graph_build(&search->graph,
                          igp_graph_of(scope, targets.at->mt_id, targets.at->algorithm));
        parallel_run(&(struct parallel_job){batches_for(targets.count), search->request->workers,
                                            search, compute_batch, .finish = look_at_batch});
        batch_graph_free(&search->graph);
    }
    for (size_t i = 0; i < search->watched.count; i++)
        leave_undecided(search, search->watched.at[i]->end);
}

static void add_entrances(struct fault_search *search, const struct area_instance *suspect)
{
    for (size_t i = 0; i < suspect->ends.count; i++) {
        const struct link_end *end = suspect->ends.at[i];
        const struct link *link = end->link;
        size_t sender = 0;
        while (sender < link->ends.count &&
               !is_open_sender(search, (struct adjacency){&link->ends.at[sender], end}))
            sender++;
        if (sender < link->ends.count)
            vec_push(
                &search->entrances,
                (struct entrance){end, .sender_count = link->ends.count - 1, .decided_at = NO_FEC});
    }
}

static void hand_over(struct fault_search *search, const struct entrance *entrance)
{
    const struct link *link = entrance->end->link;
    for (size_t sender = 0; entrance->first && sender < link->ends.count; sender++)
        for (enum hop_fault fault = 0; fault < HOP_IS_VALID; fault++)
            if (entrance->first[sender][fault])
                vec_push(&faults_of(search, &link->ends.at[sender])->hops,
                         (struct next_hop){{&link->ends.at[sender], entrance->end},
                                           entrance->first[sender][fault]});
}

static void search_scope(struct fault_search *search, const struct flooding_scope *scope,
                         const struct transit_suspects *suspects)
{
    search->entrances.count = 0;
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (suspects->may_drop[scope->area_instances.at[i]->instance->number])
            add_entrances(search, scope->area_instances.at[i]);
    if (!search->entrances.count)
        return;
    spf_root_array all = spf_roots_of_scope(search->lsdb, scope, &search->arena);
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && spf_roots_share_graph(&all.at[first], &all.at[end]))
            end++;
        search_graph(search, scope, (spf_root_array){&all.at[first], end - first});
    }
    for (size_t i = 0; i < search->entrances.count; i++)
        hand_over(search, &search->entrances.at[i]);
    arena_reset(&search->arena);
}

static int as_in_routes(const void *left, const void *right)
{
    const struct next_hop *a = left, *b = right;
    const struct link_end *from = a->adjacency.from, *other = b->adjacency.from;
    int order = ORDER(a->destination->fec_id, b->destination->fec_id);
    order = order ? order : ORDER(from->area_instance, other->area_instance);
    order = order ? order : ORDER(from->edge, other->edge);
    return order ? order : ORDER(a->adjacency.to, b->adjacency.to);
}

static bool has_suspect_neighbor(const struct topology *topology, const struct instance *instance,
                                 const struct transit_suspects *suspects)
{
    FOR_EACH_AREA_OF(own, topology, instance)
        for (size_t i = 0; own->srgb && i < own->ends.count; i++)
            FOR_EACH_IN(struct link_end, far, own->ends.at[i]->link->ends)
                if (suspects->may_drop[far->circuit->instance->number] &&
                    far->circuit->instance->router != instance->router)
                    return true;
    return false;
}

void first_faults_find(const struct lsdb *lsdb, const struct transit_suspects *suspects,
                       const struct check_request *request, struct first_faults *faults)
{
    const struct topology *topology = lsdb->topology;
    const leak_vec *redistributions = &lsdb->claims->propagation.redistributions;
    struct fault_search search = {
        lsdb, request, faults, .batches = xcalloc(request->workers, sizeof *search.batches),
        .is_computed = xcalloc(request->workers, sizeof *search.is_computed)};
    search.paths = (struct path_cache){topology, &search.journal, .direction = TO_VERTEX};
    search.misses = xcalloc(topology->network->instance_count, sizeof *search.misses);
    /* A redistributed route leaves by another instance's adjacency. */
    FOR_EACH_IN(struct leak, leak, *redistributions)
        faults[leak->into->instance->number].is_undecided =
            has_suspect_neighbor(topology, leak->into->instance, suspects);
    for (size_t i = 0; i < topology->scopes.count; i++)
        search_scope(&search, &topology->scopes.at[i], suspects);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        vec_sort(&faults[i].hops, as_in_routes);

    for (size_t i = 0; i < request->workers; i++)
        distance_batch_free(&search.batches[i]);
    free(search.batches);
    free(search.is_computed);
    free(search.misses);
    path_cache_free(&search.paths);
    journal_free(&search.journal);
    vec_free(&search.entrances);
    vec_free(&search.watched);
    arena_free(&search.arena);
}
