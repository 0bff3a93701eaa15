/* Decides which circuits on a subnet become neighbours, and in which level or area. */
#include "base/text.h"
#include "topology/build.h"

static bool share_area_address(const struct instance *a, const struct instance *b)
{
    for (size_t i = 0; i < a->area_addresses.count; i++)
        for (size_t j = 0; j < b->area_addresses.count; j++)
            if (text_equal(a->area_addresses.at[i], b->area_addresses.at[j]))
                return true;
    /* A missing address is a schema error already. */
    return !a->area_addresses.count || !b->area_addresses.count;
}

static bool elects_a_leader(const struct circuit *circuit)
{
    return circuit->type == CIRCUIT_BROADCAST || circuit->type == CIRCUIT_NON_BROADCAST;
}

/* The models give these timers no default. */
static bool are_written_unlike(uint16_t a, uint16_t b)
{
    return a && b && a != b;
}

/* The levels in which two circuits meet (RFC 1195, 1.2). OSPF counts as level 2. */
static unsigned common_levels(const struct circuit *a, const struct circuit *b)
{
    unsigned levels = a->levels & b->levels;
    if (a->area || ((levels & LEVEL_BIT(LEVEL_1)) && !share_area_address(a->instance, b->instance)))
        levels &= LEVEL_BIT(LEVEL_2);
    return levels;
}

enum disagreement circuits_disagree(const struct circuit *a, const struct circuit *b)
{
    if (!(a->levels & b->levels))
        return DISAGREE_LEVEL;
    if (!common_levels(a, b) || (a->area && a->area->id != b->area->id))
        return DISAGREE_AREA;
    if (a->area && a->area->type != b->area->type)
        return DISAGREE_AREA_TYPE;
    if (a->type != CIRCUIT_UNSPECIFIED && b->type != CIRCUIT_UNSPECIFIED &&
        elects_a_leader(a) != elects_a_leader(b) && !a->instance->router->is_incomplete &&
        !b->instance->router->is_incomplete)
        return DISAGREE_TYPE;
    if (are_written_unlike(a->hello_interval, b->hello_interval) ||
        are_written_unlike(a->dead_interval, b->dead_interval))
        return DISAGREE_TIMERS; /* RFC 2328, 10.5 */
    return a->families & b->families ? AGREE : DISAGREE_FAMILY;
}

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

bool subnet_links_circuit(const struct subnet *subnet, const struct circuit *circuit)
{
    struct link_end key = {.circuit = circuit};
    for (size_t i = 0; i < subnet->links.count; i++) {
        const struct link *link = &subnet->links.at[i];
        for (size_t j = vec_lower_bound(&link->ends, &key, by_instance);
             j < link->ends.count && link->ends.at[j].circuit->instance == circuit->instance; j++)
            if (link->ends.at[j].circuit == circuit)
                return true;
    }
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
    bool is_up = !topology_has_failed(topology, instance->router, circuit->interface);
    end.in_mt[MT_STANDARD] =
        is_up && (!instance->multi_topology || (circuit->families & FAMILY_BIT(FAMILY_IPV4)));
    end.in_mt[MT_IPV6] =
        is_up && instance->multi_topology && (circuit->families & FAMILY_BIT(FAMILY_IPV6));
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

struct linker {
    struct topology *topology;
    VEC(const struct circuit *) waiting;
    VEC(struct link_end) ends;
    VEC(struct link) links;
};

static void take_agreeing(struct linker *linker, const struct subnet *subnet,
                          const struct circuit *anchor, enum level level)
{
    size_t kept = 0;
    for (size_t i = 0; i < linker->waiting.count; i++) {
        const struct circuit *circuit = linker->waiting.at[i];
        if (circuit == anchor ||
            (subnet_pairs(subnet, anchor, circuit) && !circuits_disagree(anchor, circuit) &&
             (common_levels(anchor, circuit) & LEVEL_BIT(level))))
            vec_push(&linker->ends, make_end(linker->topology, circuit, level));
        else
            linker->waiting.at[kept++] = circuit;
    }
    linker->waiting.count = kept;
}

/* Takes the first waiting circuit and all that agree with it. In level 1, a router with several
 * area addresses joins those areas into one. */
static void take_link(struct linker *linker, const struct subnet *subnet, enum level level)
{
    linker->ends.count = 0;
    take_agreeing(linker, subnet, linker->waiting.at[0], level);
    for (size_t i = 1; level == LEVEL_1 && i < linker->ends.count; i++)
        if (linker->ends.at[i].circuit->instance->area_addresses.count > 1)
            take_agreeing(linker, subnet, linker->ends.at[i].circuit, level);
    vec_sort(&linker->ends, by_instance);
    if (linker->ends.at[0].area_instance->instance->router ==
        vec_last(&linker->ends)->area_instance->instance->router)
        return;
    struct link link = {.subnet = subnet, .pseudonode = NO_VERTEX};
    array_copy(&link.ends, &linker->topology->arena, &linker->ends);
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
    array_copy(&subnet->links, &linker->topology->arena, &linker->links);
    for (size_t i = 0; i < subnet->links.count; i++) {
        struct link *link = &subnet->links.at[i];
        for (size_t j = 0; j < link->ends.count; j++) {
            link->ends.at[j].link = link;
            link->ends.at[j].area_instance->ends.count++;
        }
    }
}

static int by_interface(const void *left, const void *right)
{
    const struct link_end *a = *(struct link_end *const *)left,
                          *b = *(struct link_end *const *)right;
    return ORDER(a->circuit->interface, b->circuit->interface);
}

static void hand_ends_to_area_instances(struct topology *topology, const struct link *link)
{
    for (size_t i = 0; i < link->ends.count; i++) {
        struct area_instance *area_instance = link->ends.at[i].area_instance;
        if (!area_instance->ends.at)
            array_init(&area_instance->ends, &topology->arena, area_instance->ends.count);
        *array_add(&area_instance->ends) = &link->ends.at[i];
        topology->instances[area_instance->instance->number].is_linked = true;
    }
}

void topology_form_links(struct topology *topology)
{
    struct linker linker = {.topology = topology};
    for (size_t i = 0; i < topology->subnets.count; i++)
        link_subnet(&linker, &topology->subnets.at[i]);
    for (size_t i = 0; i < topology->subnets.count; i++)
        for (size_t j = 0; j < topology->subnets.at[i].links.count; j++)
            hand_ends_to_area_instances(topology, &topology->subnets.at[i].links.at[j]);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        for (size_t j = 0; j < topology->instances[i].area_instances.count; j++)
            vec_sort(&topology->instances[i].area_instances.at[j].ends, by_interface);
    vec_free(&linker.waiting);
    vec_free(&linker.ends);
    vec_free(&linker.links);
}
