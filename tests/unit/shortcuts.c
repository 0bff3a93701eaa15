/* shortcuts DIR...: holds each quick way to a result against the plain one, on those networks.
 * Prints how many entries, distances and faulty hops it has compared. */
#include "check/rules/label_paths/label_paths.h"
#include "lfib/lfib.h"
#include "platform/platforms.h"
#include "route/distance_batch.h"
#include "snapshot/snapshot.h"
#include "unit.h"

#include <stdio.h>
#include <string.h>

static size_t entry_count, distance_count, fault_count;

static void compare_entries(const struct label_entry *a, const struct label_entry *b)
{
    CHECK(!a == !b);
    if (!a)
        return;
    CHECK(a->type == b->type && strcmp(a->fec, b->fec) == 0 && a->algorithm == b->algorithm);
    CHECK(a->flags == b->flags && a->cost == b->cost && a->hop_count == b->hop_count);
    for (size_t i = 0; i < a->hop_count; i++) {
        const struct hop *x = &a->hops[i], *y = &b->hops[i];
        CHECK(x->action == y->action && x->problem == y->problem);
        CHECK(x->interface == y->interface && x->neighbor == y->neighbor);
        CHECK(x->label_count == y->label_count);
        CHECK(!x->label_count || x->labels[0] == y->labels[0]);
    }
    entry_count++;
}

/* The whole table has its paths from the router, and the single entries towards the owners. */
static void test_parts_of_tables(const struct lsdb *lsdb, const struct router *router)
{
    struct lfib whole = {0};
    struct tables tables;
    tables_init(&tables, lsdb, TO_VERTEX);
    lfib_compute(&whole, lsdb, router);
    FOR_EACH_IN(struct label_entry, entry, whole.entries) {
        uint32_t label = entry->label;
        compare_entries(entry, tables_find_label(&tables, router, label));
        compare_entries(lfib_find_label(&whole, label + 1),
                        tables_find_label(&tables, router, label + 1));
        if (!entry_is_global_prefix(entry))
            continue;
        const struct label_entry *ingress =
            tables_find_prefix(&tables, router, entry->prefix, entry->algorithm);
        CHECK(ingress && prefix_equal(ingress->prefix, entry->prefix));
        CHECK(!entry->instance || !ingress->instance ||
              ingress->instance->distance <= entry->instance->distance);
        compare_entries(lfib_find_label(&whole, ingress->label), ingress);
    }
    lfib_free(&whole);
    tables_free(&tables);
}

static void test_batch(struct igp_graph igp)
{
    const struct flooding_scope *scope = igp.scope;
    struct arena arena = {0};
    struct batch_graph graph;
    struct distance_batch batch = {.target_count = 1 + unit_random(BATCH_SIZE)};
    for (size_t i = 0; i < batch.target_count; i++)
        batch.targets[i] = (uint32_t)unit_random(scope->area_instances.count);
    batch_graph_build(&graph, igp);
    CHECK(distance_batch_compute(&batch, &graph));
    for (size_t i = 0; i < batch.target_count; i++) {
        const uint64_t *wanted =
            shortest_paths_find(&arena, igp, TO_VERTEX, batch.targets[i]).distances;
        struct shortest_paths found;
        bool is_exact = distance_batch_get(&batch, i, &arena, &found), may_be_exact = true;
        for (uint32_t from = 0; from < scope->vertex_count; from++, distance_count++) {
            may_be_exact &= wanted[from] < 1 << 24 || wanted[from] == UNREACHABLE;
            CHECK(!is_exact || found.distances[from] == wanted[from]);
        }
        CHECK(is_exact == may_be_exact);
    }
    distance_batch_free(&batch);
    batch_graph_free(&graph);
    arena_free(&arena);
}

static void test_batches(const struct topology *topology)
{
    FOR_EACH_IN(struct flooding_scope, scope, topology->scopes) {
        test_batch(igp_graph_of(scope, MT_STANDARD, ALGORITHM_SPF));
        test_batch(igp_graph_of(scope, MT_IPV6, ALGORITHM_SPF));
        FOR_EACH_IN(struct flex_topology, flex, scope->flex_topologies)
            test_batch(igp_graph_of(scope, MT_STANDARD, flex->algorithm));
    }
}

static bool is_same_adjacency(struct next_hop a, struct next_hop b)
{
    return a.adjacency.from == b.adjacency.from && a.adjacency.to == b.adjacency.to;
}

/* Leaves what is reported: an adjacency's first lost label, and its first gap before that. */
static next_hop_vec keep_first(const struct lsdb *lsdb, const struct transit_suspects *suspects,
                               const struct next_hop *hops, size_t count)
{
    next_hop_vec kept = {0};
    for (size_t i = 0; i < count; i++) {
        enum hop_fault fault = hop_fault_of(lsdb, hops[i]);
        bool is_first = fault != HOP_IS_VALID &&
                        suspects->may_drop[hops[i].adjacency.to->area_instance->instance->number];
        for (size_t j = 0; is_first && j < kept.count; j++)
            is_first =
                !is_same_adjacency(kept.at[j], hops[i]) || hop_fault_of(lsdb, kept.at[j]) > fault;
        if (is_first)
            vec_push(&kept, hops[i]);
    }
    return kept;
}

static void compare_faults(const struct lsdb *lsdb, const struct transit_suspects *suspects,
                           const struct instance *instance, const next_hop_vec *hops)
{
    struct route_table table = route_table_compute(lsdb, instance);
    next_hop_vec all = {0};
    for (size_t i = 0; i < table.routes.count; i++)
        FOR_EACH_IN(struct next_hop, hop, table.routes.at[i]->hops)
            vec_push(&all, *hop);
    next_hop_vec wanted = keep_first(lsdb, suspects, all.at, all.count),
                 found = keep_first(lsdb, suspects, hops->at, hops->count);
    CHECK(found.count == wanted.count);
    for (size_t i = 0; i < found.count; i++, fault_count++)
        CHECK(is_same_adjacency(found.at[i], wanted.at[i]) &&
              found.at[i].destination == wanted.at[i].destination);
    vec_free(&wanted);
    vec_free(&found);
    vec_free(&all);
    route_table_free(&table);
}

static void test_first_faults(const struct lsdb *lsdb, struct arena *arena)
{
    const struct network *network = lsdb->topology->network;
    struct transit_suspects suspects = suspects_find(lsdb->claims, arena);
    struct first_faults *faults = arena_alloc(arena, network->instance_count, sizeof *faults);
    first_faults_find(lsdb, &suspects, &(struct check_request){.workers = 1 + unit_random(3)},
                      faults);
    for (size_t i = 0; i < network->routers.count; i++) {
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++) {
            const struct instance *instance = &network->routers.at[i].instances.at[j];
            if (instance->enabled && !faults[instance->number].is_undecided)
                compare_faults(lsdb, &suspects, instance, &faults[instance->number].hops);
            vec_free(&faults[instance->number].hops);
        }
    }
}

static void test_network(const char *path)
{
    struct snapshot snapshot = {0};
    struct snapshot_options options = {{&path, 1}, .reading.vendors = platforms, .jobs = 1};
    struct error error;
    fprintf(stderr, "%s\n", path);
    CHECK(snapshot_open(&snapshot, &options, (struct progress){0}, &error));
    snapshot_simulate(&snapshot, (failure_array){0});
    for (size_t i = 0; i < snapshot.network.routers.count; i++) {
        test_parts_of_tables(&snapshot.lsdb, &snapshot.network.routers.at[i]);
    }
    test_batches(&snapshot.topology);
    test_first_faults(&snapshot.lsdb, &snapshot.arena);
    snapshot_close(&snapshot);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        test_network(argv[i]);
    printf("%zu %zu %zu\n", entry_count, distance_count, fault_count);
    return 0;
}
