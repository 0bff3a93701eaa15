/* Elects each flooding scope's definitions, and prunes its graph by them. */
#include "topology/flex_topology.h"

#include "topology/build.h"

#include <string.h>

static const struct flex_algo_definition *definition_of(const struct area_instance *area_instance,
                                                        enum algorithm algorithm)
{
    const struct flex_algo *own = instance_flex_algo(area_instance->instance, algorithm);
    return own && !area_instance->is_down ? own->definition : NULL;
}

/* System IDs are all of one length, but router IDs are not. */
static int compare_ids(const struct instance *a, const struct instance *b)
{
    return a->protocol == PROTOCOL_ISIS ? strcmp(a->id, b->id) : strverscmp(a->id, b->id);
}

static bool beats(const struct flex_algo_definition *a, const struct flex_algo_definition *b)
{
    if (a->priority != b->priority)
        return a->priority > b->priority;
    return a->instance->id && (!b->instance->id || compare_ids(a->instance, b->instance) > 0);
}

static void note_unknown(struct flex_topology *flex, const struct instance *instance,
                         struct place place, const char *what)
{
    if (!flex->unknown.what)
        flex->unknown = (struct unknown_input){what, instance->router, place};
}

/* RFC 9350, 5.3: the highest priority, and then the highest ID. */
static void elect(struct arena *arena, const struct flooding_scope *scope,
                  struct flex_topology *flex)
{
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct flex_algo_definition *offered =
            definition_of(scope->area_instances.at[i], flex->algorithm);
        if (offered && (!flex->winner || beats(offered, flex->winner)))
            flex->winner = offered;
    }
    const struct flex_algo_definition *winner = flex->winner;
    for (size_t i = 0; winner && i < scope->area_instances.count; i++) {
        const struct flex_algo_definition *rival =
            definition_of(scope->area_instances.at[i], flex->algorithm);
        if (rival && !rival->instance->id && rival->priority == winner->priority &&
            !flex_algo_definitions_equal(rival, winner))
            note_unknown(flex, rival->instance, rival->place,
                         "the election of its definition turns on an ID that no file holds");
    }
    if (winner && winner->constraints.not_simulated)
        note_unknown(flex, winner->instance, winner->place,
                     arena_printf(arena, "its definition has the constraint '%.60s'",
                                  winner->constraints.not_simulated));
}

static bool is_basic(const struct flex_algo_definition *definition)
{
    struct flex_algo_definition basic = {.constraints.colours = definition->constraints.colours};
    return flex_algo_definitions_equal(definition, &basic);
}

static enum participation participation_of(const struct area_instance *area_instance,
                                           const struct flex_topology *flex)
{
    const struct flex_algo *own = instance_flex_algo(area_instance->instance, flex->algorithm);
    const struct vendor *platform = area_instance->instance->router->platform;
    if (!own || !own->participates)
        return PARTICIPATION_NOT_CONFIGURED;
    if (!area_instance->runs_sr)
        return PARTICIPATION_WITHOUT_SR;
    if (!flex->winner)
        return PARTICIPATION_WITHOUT_DEFINITION;
    return platform && platform->flex_algos_have_only_colours && !is_basic(flex->winner)
               ? PARTICIPATION_UNSUPPORTED
               : TAKES_PART;
}

static bool has_vertex(const struct flooding_scope *scope, const struct flex_topology *flex,
                       uint32_t vertex)
{
    return vertex >= scope->area_instances.count || flex->participation[vertex] == TAKES_PART;
}

/* An edge out of a router, where both of its vertices take part. A link that is not known to be
 * pruned is kept. A metric of 0 would let equal-cost paths loop. */
static void weigh_edge(struct flex_topology *flex, struct edge *edge)
{
    const struct link_end *end = edge->end;
    const struct link *link = end->link;
    const struct link_end *far = link->ends.count > 2 ? end : &link->ends.at[end == link->ends.at];
    uint32_t metric;
    enum link_verdict verdict = link_end_judge(end, flex->winner, &metric);
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        if (!end->in_mt[mt_id] || !far->in_mt[mt_id] ||
            (verdict != LINK_KEPT && !link_verdict_is_unknown(verdict)))
            continue;
        edge->metric[mt_id] = flex->winner->constraints.metric_type == METRIC_TYPE_IGP
                                  ? end->metric[mt_id]
                              : verdict == LINK_KEPT ? MAX(metric, 1)
                                                     : 1;
        if (verdict != LINK_KEPT)
            note_unknown(flex, end->circuit->instance, end->circuit->place,
                         verdict == LINK_DELAY_IS_UNKNOWN
                             ? "it goes by measured delays, which no file holds"
                             : "it goes by bandwidths that no file holds");
    }
}

static void weigh_edges(const struct flooding_scope *scope, struct flex_topology *flex)
{
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++) {
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            struct edge *edge = &flex->edges[i];
            bool is_kept = has_vertex(scope, flex, vertex) && has_vertex(scope, flex, edge->to);
            if (is_kept && vertex >= scope->area_instances.count)
                continue;
            edge->metric[MT_STANDARD] = edge->metric[MT_IPV6] = METRIC_UNUSABLE;
            if (is_kept)
                weigh_edge(flex, edge);
        }
    }
}

static void pair_edges(struct edge *a, struct edge *b)
{
    memcpy(a->metric_back, b->metric, sizeof a->metric_back);
    memcpy(b->metric_back, a->metric, sizeof b->metric_back);
}

static void set_metrics_back(const struct flooding_scope *scope, struct edge *edges)
{
    uint32_t first_of_lans = scope->first_edge[scope->area_instances.count];
    for (uint32_t i = 0; i < scope->first_edge[scope->vertex_count]; i++) {
        const struct link_end *end = edges[i].end;
        if (i >= first_of_lans)
            pair_edges(&edges[i], &edges[end->edge]);
        else if (end->link->pseudonode == NO_VERTEX)
            pair_edges(&edges[i], &edges[end->link->ends.at[end == end->link->ends.at].edge]);
    }
}

static struct flex_topology prune(struct arena *arena, const struct flooding_scope *scope,
                                  enum algorithm algorithm)
{
    struct flex_topology flex = {
        .algorithm = algorithm,
        .participation =
            arena_alloc(arena, scope->area_instances.count, sizeof *flex.participation),
        .edges = arena_copy(arena, scope->edges, scope->first_edge[scope->vertex_count],
                            sizeof *flex.edges)};
    elect(arena, scope, &flex);
    for (size_t i = 0; i < scope->area_instances.count; i++)
        flex.participation[i] = participation_of(scope->area_instances.at[i], &flex);
    weigh_edges(scope, &flex);
    set_metrics_back(scope, flex.edges);
    return flex;
}

/* Returns how many there are. */
static size_t mark_configured(const struct network *network, bool is_configured[ALGORITHM_COUNT])
{
    size_t count = 0;
    FOR_EACH_INSTANCE(instance, network) {
        const struct flex_algos *own = instance->flex_algos;
        for (size_t k = 0; own && k < own->algorithms.count; k++) {
            count += !is_configured[own->algorithms.at[k].algorithm];
            is_configured[own->algorithms.at[k].algorithm] = true;
        }
    }
    return count;
}

void topology_form_flex_topologies(struct topology *topology)
{
    bool is_configured[ALGORITHM_COUNT] = {0};
    size_t count = mark_configured(topology->network, is_configured);
    for (size_t i = 0; count && i < topology->scopes.count; i++) {
        struct flooding_scope *scope = &topology->scopes.at[i];
        array_init(&scope->flex_topologies, &topology->arena, count);
        for (enum algorithm algorithm = ALGORITHM_FIRST_FLEXIBLE; algorithm < ALGORITHM_COUNT;
             algorithm++)
            if (is_configured[algorithm])
                *array_add(&scope->flex_topologies) = prune(&topology->arena, scope, algorithm);
    }
}

/* Whether the others advertise the winning definition too, and no other. */
static bool has_backup_definition(const struct area_instance *lost,
                                  const struct flex_topology *flex)
{
    const struct flooding_scope *scope = lost->scope;
    bool has_backup = false;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *other = scope->area_instances.at[i];
        const struct flex_algo_definition *offered = definition_of(other, flex->algorithm);
        if (offered && !flex_algo_definitions_equal(offered, flex->winner))
            return false;
        has_backup |= offered && other->instance->router != lost->instance->router;
    }
    return has_backup;
}

static bool has_parallel_link(const struct link_end *end)
{
    const struct area_instance *own = end->area_instance;
    const struct edge *edges = own->scope->edges;
    for (size_t i = 0; i < own->ends.count; i++)
        if (own->ends.at[i] != end && edges[own->ends.at[i]->edge].to == edges[end->edge].to)
            return true;
    return false;
}

bool flex_topologies_rest_on(const struct link_end *end, bool loses_router)
{
    const struct area_instance *own = end->area_instance;
    FOR_EACH_IN(struct flex_topology, flex, own->scope->flex_topologies)
        if (flex->unknown.router == own->instance->router ||
            (flex->winner && flex->winner->group_mode && has_parallel_link(end)) ||
            (loses_router && definition_of(own, flex->algorithm) &&
             !has_backup_definition(own, flex)))
            return true;
    return false;
}

void flex_topologies_update(struct flooding_scope *scope, struct journal *journal)
{
    for (size_t i = 0; i < scope->flex_topologies.count; i++) {
        struct flex_topology *flex = &scope->flex_topologies.at[i];
        JOURNAL_SET(journal, *flex, prune(journal_arena(journal), scope, flex->algorithm));
    }
}

const struct flex_topology *scope_flex_topology(const struct flooding_scope *scope,
                                                enum algorithm algorithm)
{
    size_t position = scope_algorithm_position(scope, algorithm);
    return position ? &scope->flex_topologies.at[position - 1] : NULL;
}

size_t scope_algorithm_position(const struct flooding_scope *scope, enum algorithm algorithm)
{
    for (size_t i = 0; algorithm_is_flexible(algorithm) && i < scope->flex_topologies.count; i++)
        if (scope->flex_topologies.at[i].algorithm == algorithm)
            return i + 1;
    return 0;
}

const struct edge *scope_edges(const struct flooding_scope *scope, enum algorithm algorithm)
{
    return algorithm_is_flexible(algorithm) ? scope_flex_topology(scope, algorithm)->edges
                                            : scope->edges;
}

enum participation area_instance_participation(const struct area_instance *area_instance,
                                               enum algorithm algorithm)
{
    const struct flex_topology *flex = scope_flex_topology(area_instance->scope, algorithm);
    if (flex)
        return flex->participation[area_instance->vertex];
    return algorithm_is_flexible(algorithm) ? PARTICIPATION_NOT_CONFIGURED : TAKES_PART;
}

const char *participation_text(struct arena *arena, const struct area_instance *area_instance,
                               enum algorithm algorithm)
{
    const struct router *router = area_instance->instance->router;
    switch (area_instance_participation(area_instance, algorithm)) {
    case PARTICIPATION_WITHOUT_SR:
        return arena_printf(arena, "%s does not run SR in %s", router->name,
                            area_instance_text(area_instance).text);
    case PARTICIPATION_WITHOUT_DEFINITION:
        return arena_printf(arena, "no router advertises a definition of algorithm %u in %s",
                            algorithm, area_instance_text(area_instance).text);
    case PARTICIPATION_UNSUPPORTED:
        return arena_printf(arena, "%s runs %s, which cannot use the definition of algorithm %u",
                            router->name, router->platform->title, algorithm);
    default:
        return arena_printf(arena, "%s does not take part in algorithm %u", router->name,
                            algorithm);
    }
}
