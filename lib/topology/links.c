/* Decides which circuits on a subnet become neighbours, and in which level or area. */
#include "base/parallel.h"
#include "base/text.h"
#include "topology/agreement.h"
#include "topology/build.h"

static bool is_same_kind(const struct circuit *a, const struct circuit *b)
{
    return a->instance->protocol == b->instance->protocol &&
           a->ospf_instance_id == b->ospf_instance_id &&
           (!a->area || a->instance->families == b->instance->families);
}

/* Whether another instance of its kind runs on the same interface. */
static bool has_twin(const struct subnet *subnet, const struct circuit *circuit)
{
    for (size_t i = 0; circuit->instance->router->instances.count > 1 && i < subnet->circuits.count;
         i++) {
        const struct circuit *other = subnet->circuits.at[i];
        if (other->interface == circuit->interface && other->instance != circuit->instance &&
            is_same_kind(other, circuit) && circuit_is_active(other) &&
            (!circuit->area || !other->area || circuit->area->id == other->area->id))
            return true;
    }
    return false;
}

bool subnet_pairs(const struct subnet *subnet, const struct circuit *a, const struct circuit *b)
{
    return is_same_kind(a, b) && (text_equal(a->instance->name, b->instance->name) ||
                                  (!has_twin(subnet, a) && !has_twin(subnet, b)));
}

static int by_instance(const void *left, const void *right)
{
    const struct link_end *a = left, *b = right;
    return ORDER(a->circuit->instance->number, b->circuit->instance->number);
}

bool link_has_circuit(const struct link *link, const struct circuit *circuit)
{
    struct link_end key = {.circuit = circuit};
    for (size_t i = vec_lower_bound(&link->ends, &key, by_instance);
         i < link->ends.count && link->ends.at[i].circuit->instance == circuit->instance; i++)
        if (link->ends.at[i].circuit == circuit)
            return true;
    return false;
}

bool subnet_links_circuit(const struct subnet *subnet, const struct circuit *circuit)
{
    for (size_t i = 0; i < subnet->links.count; i++)
        if (link_has_circuit(&subnet->links.at[i], circuit))
            return true;
    return false;
}

static struct link_end make_end(const struct topology *topology, const struct circuit *circuit,
                                enum level level)
{
    const struct instance *instance = circuit->instance;
    const struct instance_view *view = topology_view(topology, instance);
    size_t position = circuit->area ? (size_t)(circuit->area - instance->areas.at)
                                    : (level == LEVEL_2 ? view->area_instances.count - 1 : 0);
    struct link_end end = {.circuit = circuit, .area_instance = &view->area_instances.at[position]};
    end.in_mt[MT_STANDARD] =
        !instance->multi_topology || (circuit->families & FAMILY_BIT(FAMILY_IPV4));
    end.in_mt[MT_IPV6] = instance->multi_topology && (circuit->families & FAMILY_BIT(FAMILY_IPV6));
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        uint32_t metric = circuit->metric[mt_id == MT_IPV6 ? FAMILY_IPV6 : FAMILY_IPV4][level];
        if (!circuit->area && metric == ISIS_MAX_METRIC) /* RFC 5305, 3 */
            metric = METRIC_UNUSABLE;
        else if (instance->max_metric) /* RFC 6987, 2: a last resort, but still usable */
            metric = circuit->area ? OSPF_MAX_COST : ISIS_MAX_METRIC - 1;
        end.metric[mt_id] = metric;
    }
    return end;
}

enum { SUBNETS_PER_TASK = 128 };

/* One thread's. */
struct linker {
    const struct topology *topology;
    struct arena arena;
    VEC(const struct circuit *) waiting;
    VEC(struct link_end) ends;
    VEC(struct link) links;
    /* The ends that were the first on their link to write some setting, and those settings. */
    VEC(const struct circuit *) writers;
    unsigned written;
};

/* An end that leaves a setting unwritten must not join two that disagree on it. */
static bool agrees_with_writers(const struct linker *linker, const struct circuit *circuit)
{
    for (size_t i = 0; i < linker->writers.count; i++)
        if (circuits_disagree_as_written(linker->writers.at[i], circuit))
            return false;
    return true;
}

static void add_end(struct linker *linker, const struct circuit *circuit, enum level level)
{
    unsigned written = circuit_written_settings(circuit);
    if (written & ~linker->written)
        vec_push(&linker->writers, circuit);
    linker->written |= written;
    vec_push(&linker->ends, make_end(linker->topology, circuit, level));
}

/* Whether some end has a neighbour: another router, with another address (RFC 2328, 8.2). */
static bool has_neighbors(const struct linker *linker)
{
    const struct circuit *first = linker->ends.at[0].circuit;
    for (size_t i = 1; i < linker->ends.count; i++) {
        const struct circuit *other = linker->ends.at[i].circuit;
        if (other->instance->router != first->instance->router &&
            !circuits_have_same_address(first, other))
            return true;
    }
    return false;
}

static void take_agreeing(struct linker *linker, const struct subnet *subnet,
                          const struct circuit *anchor, enum level level)
{
    size_t kept = 0;
    for (size_t i = 0; i < linker->waiting.count; i++) {
        const struct circuit *circuit = linker->waiting.at[i];
        if (circuit == anchor ||
            (subnet_pairs(subnet, anchor, circuit) && circuits_meet(anchor, circuit, level) &&
             agrees_with_writers(linker, circuit)))
            add_end(linker, circuit, level);
        else
            linker->waiting.at[kept++] = circuit;
    }
    linker->waiting.count = kept;
}

/* Takes the first waiting circuit and all that agree with it. In level 1, a router with several
 * area addresses joins those areas into one. */
static void take_link(struct linker *linker, const struct subnet *subnet, enum level level)
{
    linker->ends.count = linker->writers.count = linker->written = 0;
    take_agreeing(linker, subnet, linker->waiting.at[0], level);
    for (size_t i = 1; level == LEVEL_1 && i < linker->ends.count; i++)
        if (linker->ends.at[i].circuit->instance->area_addresses.count > 1)
            take_agreeing(linker, subnet, linker->ends.at[i].circuit, level);
    vec_sort(&linker->ends, by_instance);
    if (!has_neighbors(linker))
        return;
    struct link link = {.subnet = subnet, .pseudonode = NO_VERTEX};
    array_copy(&link.ends, &linker->arena, &linker->ends);
    vec_push(&linker->links, link);
}

static void link_subnet(struct linker *linker, struct subnet *subnet)
{
    linker->links.count = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        for (size_t i = 0; i < subnet->circuits.count; i++) {
            const struct circuit *circuit = subnet->circuits.at[i];
            if (circuit_is_active(circuit) && (circuit->levels & LEVEL_BIT(level)) &&
                (!circuit->area || level == LEVEL_2))
                vec_push(&linker->waiting, circuit);
        }
        while (linker->waiting.count)
            take_link(linker, subnet, level);
    }
    array_copy(&subnet->links, &linker->arena, &linker->links);
    FOR_EACH_IN(struct link, link, subnet->links)
        for (size_t i = 0; i < link->ends.count; i++)
            link->ends.at[i].link = link;
}

static void gather_srlgs(struct arena *arena, struct subnet *subnet)
{
    number_set all = {0};
    for (size_t i = 0; subnet->declared && i < subnet->declared->srlgs.count; i++)
        vec_push(&all, subnet->declared->srlgs.at[i]);
    for (size_t i = 0; i < subnet->circuits.count; i++)
        for (size_t j = 0; j < subnet->circuits.at[i]->interface->srlgs.count; j++)
            vec_push(&all, subnet->circuits.at[i]->interface->srlgs.at[j]);
    number_set_sort(&all);
    number_set_drop_repeats(&all);
    array_init(&subnet->srlgs, arena, all.count);
    for (size_t i = 0; i < all.count; i++)

        *array_add(&subnet->srlgs) = (uint32_t)all.at[i];
    vec_free(&all);
}

static void link_subnets(void *context, size_t worker, size_t task)
{
    struct linker *linker = &((struct linker *)context)[worker];
    size_t end = MIN((task + 1) * SUBNETS_PER_TASK, linker->topology->subnets.count);
    for (size_t i = task * SUBNETS_PER_TASK; i < end; i++) {
        link_subnet(linker, &linker->topology->subnets.at[i]);
        gather_srlgs(&linker->arena, &linker->topology->subnets.at[i]);
    }
}

static int by_interface(const void *left, const void *right)
{
    const struct link_end *a = *(struct link_end *const *)left,
                          *b = *(struct link_end *const *)right;
    return ORDER(a->circuit->interface, b->circuit->interface);
}

static void hand_over(struct topology *topology, struct link_end *end)
{
    struct area_instance *owner = end->area_instance;
    if (!owner->ends.at) {
        array_init(&owner->ends, &topology->arena, owner->ends.count);
        topology->instances[owner->instance->number].is_linked = true;
    }
    *array_add(&owner->ends) = end;
}

static void hand_ends_to_area_instances(struct topology *topology)
{
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        FOR_EACH_IN(struct link, link, subnet->links)
            FOR_EACH_IN(struct link_end, end, link->ends)
                end->area_instance->ends.count++;
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        FOR_EACH_IN(struct link, link, subnet->links)
            for (size_t i = 0; i < link->ends.count; i++)
                hand_over(topology, &link->ends.at[i]);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        FOR_EACH_IN(struct area_instance, owner, topology->instances[i].area_instances)
            vec_sort(&owner->ends, by_interface);
}

void topology_form_links(struct topology *topology)
{
    size_t tasks = topology->subnets.count / SUBNETS_PER_TASK + 1,
           workers = MIN(topology->workers, tasks);
    struct linker *linkers = xcalloc(workers, sizeof *linkers);
    for (size_t i = 0; i < workers; i++)
        linkers[i].topology = topology;
    parallel_run(&(struct parallel_job){tasks, workers, linkers, .run = link_subnets});
    for (struct linker *linker = linkers; linker < linkers + workers; linker++) {
        arena_adopt(&topology->arena, &linker->arena);
        vec_free(&linker->waiting);
        vec_free(&linker->ends);
        vec_free(&linker->writers);
        vec_free(&linker->links);
    }
    free(linkers);
    hand_ends_to_area_instances(topology);
}
