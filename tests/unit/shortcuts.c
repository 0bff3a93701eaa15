/* shortcuts DIR...: holds each quick way to a result against the plain one, on those networks.
 * Prints how many entries, distances and faulty hops it has compared. */
#include "check/rules/label_paths/label_paths.h"
#include "lfib/tables.h"
#include "platform/platforms.h"
#include "route/distance_batch.h"
#include "snapshot/snapshot.h"
#include "unit.h"

#include <stdio.h>
#include <string.h>

static size_t entry_count, distance_count, fault_count;

static void compare_entries(const struct lfib *whole, const struct lfib *part, uint32_t label)
{
    const struct label_entry *a = lfib_find_label(whole, label), *b = lfib_find_label(part, label);
    CHECK(!a == !b);
    if (!a)
        return;
    CHECK(a->type == b->type && strcmp(a->fec, b->fec) == 0 && a->algorithm == b->algorithm);
    CHECK(a->flags == b->flags && a->cost == b->cost && a->hop_count == b->hop_count);
    for (size_t i = 0; i < a->hop_count; i++) {
        const struct hop *x = &entry_hops(whole, a)[i], *y = &entry_hops(part, b)[i];
        CHECK(x->action == y->action && x->problem == y->problem);
        CHECK(x->interface == y->interface && x->neighbor == y->neighbor);
        CHECK(x->label_count == y->label_count);
        CHECK(!x->label_count || *hop_labels(whole, x) == *hop_labels(part, y));
    }
    entry_count++;
}

static void test_parts_of_tables(struct lsdb *lsdb, const struct router *router)
{
    struct lfib whole = {0};
    struct tables tables;
    tables_init(&tables, lsdb);
    lfib_compute(&whole, lsdb, router);
    for (size_t i = 0; i < whole.entries.count; i++) {
        const struct label_entry *entry = &whole.entries.at[i];
        uint32_t label = entry->label;
        if (entry->type == ENTRY_BINDING) /* it would leave the whole table for all that follow */
            continue;
        compare_entries(&whole, tables_for_label(&tables, router, label), label);
        if (entry_is_global_prefix(entry))
            compare_entries(
                &whole, tables_for_prefix(&tables, router, entry->prefix, entry->algorithm), label);
        if (!lfib_find_label(&whole, label + 1))
            compare_entries(&whole, tables_for_label(&tables, router, label + 1), label + 1);
    }
    lfib_free(&whole);
    tables_free(&tables);
}

static void test_batch(struct distance_reader *reader, const struct flooding_scope *scope,
                       enum mt_id mt_id, enum algorithm algorithm)
{
    struct batch_graph graph;
    struct distance_batch batch = {.target_count = 1 + unit_random(BATCH_SIZE)};
    for (size_t i = 0; i < batch.target_count; i++)
        batch.targets[i] = (uint32_t)unit_random(scope->area_instances.count);
    batch_graph_build(&graph, reader, scope, mt_id, algorithm);
    CHECK(distance_batch_compute(&batch, &graph));
    for (uint32_t from = 0; from < scope->vertex_count; from++) {
        const uint64_t *distances =
            distances_in_algorithm(reader, scope, mt_id, algorithm, FROM_VERTEX, from);
        for (size_t i = 0; i < batch.target_count; i++, distance_count++) {
            uint64_t wanted = distances[batch.targets[i]], found;
            bool is_exact = distance_batch_get(&batch, from, i, &found);
            CHECK(is_exact == (wanted < 1 << 24 || wanted == UNREACHABLE));
            CHECK(!is_exact || found == wanted);
        }
    }
    distance_batch_free(&batch);
    batch_graph_free(&graph);
}

static void test_batches(const struct topology *topology)
{
    struct distance_store store;
    struct distance_reader reader = {.store = &store};
    distance_store_init(&store, topology, SIZE_MAX);
    for (size_t i = 0; i < topology->scopes.count; i++) {
        const struct flooding_scope *scope = &topology->scopes.at[i];
        test_batch(&reader, scope, MT_STANDARD, ALGORITHM_SPF);
        test_batch(&reader, scope, MT_IPV6, ALGORITHM_SPF);
        for (size_t j = 0; j < scope->flex_topologies.count; j++)
            test_batch(&reader, scope, MT_STANDARD, scope->flex_topologies.at[j].algorithm);
    }
    distance_reader_free(&reader);
    distance_store_free(&store);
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
        bool is_first = fault != HOP_IS_SOUND &&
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
    struct routes routes = {0};
    routes_compute(&routes, lsdb, instance, ROUTES_ALL);
    next_hop_vec wanted = keep_first(lsdb, suspects, routes.hops.at, routes.hops.count),
                 found = keep_first(lsdb, suspects, hops->at, hops->count);
    CHECK(found.count == wanted.count);
    for (size_t i = 0; i < found.count; i++, fault_count++)
        CHECK(is_same_adjacency(found.at[i], wanted.at[i]) &&
              found.at[i].destination == wanted.at[i].destination);
    vec_free(&wanted);
    vec_free(&found);
    routes_free(&routes);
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
        lsdb_prepare(&snapshot.lsdb, &snapshot.network.routers.at[i]);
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
