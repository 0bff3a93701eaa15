/* Settles the IGP instances and their circuits, with or without SR. */
#include "render/adapt/adapt.h"
#include "render/full/full_config.h"

static const struct full_igp_dialect *igp_dialect(const struct full_config *full,
                                                  const struct full_instance *instance)
{
    return instance->is_isis ? &full->dialect->isis : &full->dialect->ospf;
}

static const char *find_lender(const struct full_config *full)
{
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        if (interface->is_loopback && interface->addresses[FAMILY_IPV4].count)
            return interface->name;
    return NULL;
}

/* A link needs no address of its own: IPv6 has link-local ones, and IPv4 can borrow. */
static unsigned adapt_families(const struct full_config *full, const struct full_instance *instance,
                               const struct circuit *circuit, struct full_interface *interface)
{
    const struct interface *original = circuit->interface;
    unsigned wanted = circuit->families & instance->families & original->families;
    if (original->is_loopback || circuit->passive)
        return wanted & interface->families;
    if (has_family(wanted, FAMILY_IPV4) && !interface->addresses[FAMILY_IPV4].count) {
        bool borrows = original->is_unnumbered || !original->addresses.count;
        interface->lender = borrows ? find_lender(full) : NULL;
        wanted &= interface->lender ? ALL_FAMILIES : FAMILY_BIT(FAMILY_IPV6);
    }
    interface->families |= wanted;
    return wanted;
}

static void add_metric(const struct full_config *full, struct full_circuit *circuit,
                       enum family family, struct level_metric metric)
{
    const struct full_igp_dialect *dialect = igp_dialect(full, circuit->instance);
    if (!metric.value && circuit->interface->is_loopback && dialect->loopback_costs_zero)
        return;
    if (metric.value < dialect->least_metric) {
        /* Only the choice among the owners of an anycast prefix can turn on it. */
        snippet_notice(full->sr->out, circuit->is_passive ? NOTICE_REMARK : NOTICE_WARNING,
                       circuit->circuit->place, "the metric of %s is %u, the lowest of %s, not %u",
                       circuit->interface->name, dialect->least_metric, config_title(full->sr),
                       metric.value);
        metric.value = dialect->least_metric;
    }
    *array_add(&circuit->metrics[family]) = metric;
}

static void adapt_metrics(const struct full_config *full, struct full_circuit *circuit,
                          enum family family)
{
    const uint32_t *values = circuit->circuit->metric[family];
    array_init(&circuit->metrics[family], &full->sr->out->arena, LEVEL_COUNT);
    if (circuit->levels != ALL_LEVELS || values[LEVEL_1] == values[LEVEL_2]) {
        enum level level = circuit->levels == LEVEL_BIT(LEVEL_1) ? LEVEL_1 : LEVEL_2;
        add_metric(full, circuit, family, (struct level_metric){ALL_LEVELS, values[level]});
        return;
    }
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        add_metric(full, circuit, family, (struct level_metric){LEVEL_BIT(level), values[level]});
}

static bool is_like(const struct circuit *a, const struct circuit *b)
{
    return a->area == b->area && a->levels == b->levels &&
           memcmp(a->metric, b->metric, sizeof a->metric) == 0;
}

/* Where the platform has one loopback, the first circuit on it stands for all. */
static bool joins_earlier(const struct full_config *full, struct full_instance *instance,
                          const struct full_circuit *circuit)
{
    for (size_t i = 0; circuit->interface->is_loopback && i < instance->circuits.count; i++) {
        struct full_circuit *earlier = &instance->circuits.at[i];
        if (!text_equal(earlier->interface->name, circuit->interface->name))
            continue;
        earlier->families |= circuit->families;
        if (!is_like(earlier->circuit, circuit->circuit))
            snippet_warn(full->sr->out, circuit->circuit->place,
                         "%s gets the area, levels and metric of %s: %s has one loopback",
                         circuit->circuit->interface->name, earlier->circuit->interface->name,
                         config_title(full->sr));
        return true;
    }
    return false;
}

/* OSPF advertises only a loopback's addresses, but some platforms would put its SID on the subnet.
 */
static void narrow_to_hosts(const struct full_config *full, struct full_interface *loopback)
{
    for (size_t i = 0; i < loopback->addresses[FAMILY_IPV4].count; i++) {
        struct prefix *address = &loopback->addresses[FAMILY_IPV4].at[i];
        if (!prefix_is_host(*address))
            snippet_remark(full->sr->out, "%s is written as the host route that OSPF advertises",
                           prefix_text(*address).text);
        *address = prefix_host(*address);
    }
}

static void add_circuit(struct full_config *full, struct full_instance *instance,
                        const struct circuit *circuit, struct full_interface *interface)
{
    struct full_circuit new = {circuit,
                               interface,
                               instance,
                               circuit->area ? area_id_text(full->sr->out, circuit->area) : NULL,
                               circuit->levels & instance->levels,
                               .is_passive = circuit->passive || interface->is_loopback};
    if (!new.levels || (!circuit->enabled && interface->is_up)) {
        snippet_warn(full->sr->out, circuit->place, "%s is left out of %s %s, where it is off",
                     circuit->interface->name, protocol_name(circuit->instance->protocol),
                     circuit->instance->name);
        return;
    }
    if (circuit->area && interface->is_loopback && circuit->type != CIRCUIT_POINT_TO_POINT &&
        circuit->instance->router->instances.count == 1)
        narrow_to_hosts(full, interface);
    new.families = adapt_families(full, instance, circuit, interface);
    if (!new.families && interface->is_loopback && !circuit->interface->addresses.count)
        new.families = instance->families & circuit->families;
    if (!new.families || joins_earlier(full, instance, &new))
        return;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        adapt_metrics(full, &new, family);
    *array_add(&instance->circuits) = new;
}

static void add_circuits(struct full_config *full, struct full_instance *instance)
{
    const struct instance *original = instance->instance;
    const struct interface *first = original->router->interfaces.at;
    struct arena *arena = &full->sr->out->arena;
    const struct circuit **circuits =
        arena_alloc(arena, original->router->interfaces.count, sizeof(const struct circuit *));
    FOR_EACH_IN(struct circuit, circuit, original->circuits) {
        if (circuits[circuit->interface - first])
            snippet_warn(full->sr->out, circuit->place, "%s is written in its first area alone",
                         circuit->interface->name);
        else
            circuits[circuit->interface - first] = circuit;
    }
    array_init(&instance->circuits, arena, original->circuits.count);
    for (size_t i = 0; i < full->interfaces.count; i++) {
        struct full_interface *interface = &full->interfaces.at[i];
        if (circuits[interface->interface - first])
            add_circuit(full, instance, circuits[interface->interface - first], interface);
    }
}

static unsigned families_with_addresses(const struct instance *instance)
{
    unsigned families = 0;
    FOR_EACH_IN(struct circuit, circuit, instance->circuits)
        FOR_EACH_IN(struct prefix, address, circuit->interface->addresses)
            families |= FAMILY_BIT(address->family) & circuit->families;
    return families                             ? families
           : instance->families == ALL_FAMILIES ? FAMILY_BIT(FAMILY_IPV4)
                                                : instance->families;
}

static void adapt_isis(const struct full_config *full, struct full_instance *isis)
{
    static const char *any_area[] = {"49.0001"};
    const struct instance *instance = isis->instance;
    struct snippet *out = full->sr->out;
    isis->is_multi_topology = instance->multi_topology && has_family(isis->families, FAMILY_IPV6);
    isis->area_addresses =
        (string_array){instance->area_addresses.at, instance->area_addresses.count};
    if (!isis->area_addresses.count) {
        isis->area_addresses = (string_array){any_area, COUNT_OF(any_area)};
        snippet_warn(out, instance->place, "IS-IS %s has no area address: %s is written",
                     instance->name, *any_area);
    }
    array_init(&isis->nets, &out->arena, isis->area_addresses.count);
    for (size_t i = 0; isis->id && i < isis->area_addresses.count; i++)
        *array_add(&isis->nets) =
            snippet_text(out, "%s.%s.00", isis->area_addresses.at[i], isis->id);
    if (!isis->id)
        snippet_warn(out, instance->place, "IS-IS %s has no system ID, and will not start",
                     instance->name);
}

static void adapt_ospf(const struct full_config *full, struct full_instance *ospf)
{
    struct snippet *out = full->sr->out;
    ospf->id = ospf->id ? ospf->id : full->router_id;
    array_init(&ospf->areas, &out->arena, ospf->instance->areas.count);
    FOR_EACH_IN(struct area, area, ospf->instance->areas)
        *array_add(&ospf->areas) =
            (struct full_area){area_id_text(out, area), area->type, area->no_summaries};
}

static void adapt_max_paths(const struct full_config *full, struct full_instance *instance)
{
    unsigned wanted = instance->instance->max_paths, most = igp_dialect(full, instance)->most_paths;
    size_t links = 0;
    FOR_EACH_IN(struct full_circuit, circuit, instance->circuits)
        links += !circuit->is_passive;
    instance->max_paths = wanted ? MIN(wanted, most) : most;
    if (most ? instance->max_paths < (wanted ? MIN(wanted, links) : links)
             : wanted && wanted < links)
        snippet_warn(full->sr->out, instance->instance->place,
                     "%s %s gets another limit on equal-cost paths: that of %s",
                     protocol_name(instance->instance->protocol), instance->instance->name,
                     config_title(full->sr));
}

/* An instance without SR is named like one with it, and joins the processes until all have their
 * names. Returns NULL if the platform cannot have it. */
static const struct igp_process *process_of(struct vendor_config *config,
                                            const struct instance *instance)
{
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    struct igp_process new = {instance, is_isis ? &config->dialect->isis : &config->dialect->ospf,
                              .title = instance_title_text(config->out, instance)};
    FOR_EACH_IN(struct igp_process, process, config->processes)
        if (process->instance == instance)
            return process;
    if (!instance->enabled || instance->protocol == PROTOCOL_OSPFV3) {
        snippet_warn(config->out, instance->place, "%s is left out: %s", new.title,
                     instance->enabled ? "srkit writes no OSPFv3" : "it is disabled");
        return NULL;
    }
    /* A platform without SR in OSPF names its instances as in IS-IS. */
    if (!new.dialect->sids)
        new.dialect = &config->dialect->isis;
    if (!name_process(config, &new))
        return NULL;
    *array_add(&config->processes) = new;
    return vec_last(&config->processes);
}

void full_adapt_instances(struct full_config *full)
{
    const struct router *router = full->sr->platform.router;
    size_t with_sr = full->sr->processes.count;
    array_init(&full->instances, &full->sr->out->arena, router->instances.count);
    FOR_EACH_IN(struct instance, original, router->instances) {
        const struct igp_process *process = process_of(full->sr, original);
        if (!process)
            continue;
        struct full_instance *instance = array_add(&full->instances);
        *instance = (struct full_instance){original,
                                           process->name,
                                           original->id,
                                           .is_isis = original->protocol == PROTOCOL_ISIS,
                                           .levels = original->levels,
                                           .families = families_with_addresses(original)};
        (instance->is_isis ? adapt_isis : adapt_ospf)(full, instance);
        add_circuits(full, instance);
        adapt_max_paths(full, instance);
        full->families |= instance->families;
    }
    full->sr->processes.count = with_sr;
}

const char *metric_text(struct snippet *out, uint32_t metric)
{
    return metric == ISIS_MAX_METRIC ? "maximum" : snippet_text(out, "%u", metric);
}

const struct level_metric *full_metric(const struct full_circuit *circuit, enum family family,
                                       enum level level)
{
    FOR_EACH_IN(struct level_metric, metric, circuit->metrics[family])
        if (metric->levels & circuit->levels & LEVEL_BIT(level))
            return metric;
    return NULL;
}

const char *full_network_type(const struct full_circuit *circuit, const char *point_to_point,
                              const char *non_broadcast, const char *point_to_multipoint)
{
    enum circuit_type type = circuit->circuit->type;
    const struct full_interface *interface = circuit->interface;
    /* On a loopback it decides whether the subnet is advertised, or the address. */
    if (interface->is_loopback && (!interface->addresses[FAMILY_IPV4].count ||
                                   prefix_is_host(interface->addresses[FAMILY_IPV4].at[0])))
        return NULL;
    return type == CIRCUIT_POINT_TO_POINT        ? point_to_point
           : type == CIRCUIT_NON_BROADCAST       ? non_broadcast
           : type == CIRCUIT_POINT_TO_MULTIPOINT ? point_to_multipoint
                                                 : NULL;
}
