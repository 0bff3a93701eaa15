/* Chooses the instances to write, and settles their blocks and interfaces. */
#include "base/text.h"
#include "render/adapt/adapt.h"

/* An SR-only file does not say which IGP carries its SIDs, and most platforms cannot do without
 * one. */
static const struct instance *presume_instance(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    struct instance *instance = arena_alloc(&config->out->arena, 1, sizeof *instance);
    *instance = (struct instance){
        .router = router,
        .name = config->dialect->isis.numbers.last
                    ? snippet_text(config->out, "%u", (unsigned)config->dialect->isis.numbers.first)
                    : "1",
        .protocol = PROTOCOL_ISIS,
        .levels = ALL_LEVELS,
        .families = ALL_FAMILIES,
        .sr_families = ALL_FAMILIES,
        .enabled = true,
        .sr_enabled = true,
        .receives_mappings = true,
        .place = router->sr_place,
        .sr_place = router->sr_place};
    array_init(&instance->advertised_policies, &config->out->arena, router->mapping_policies.count);
    for (size_t i = 0; i < router->mapping_policies.count; i++)
        *array_add(&instance->advertised_policies) = &router->mapping_policies.at[i];
    snippet_warn(config->out, router->sr_place,
                 "the file has no IGP: IS-IS instance %s is assumed, and advertises everything",
                 instance->name);
    return instance;
}

/* A family that the instance allows is turned on only if the router shows a use for it. */
static unsigned families_in_use(const struct instance *instance)
{
    unsigned families = 0;
    for (size_t i = 0; i < instance->circuits.count; i++)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if (instance->circuits.at[i].enabled && instance->circuits.at[i].levels &&
                interface_address(instance->circuits.at[i].interface, family))
                families |= FAMILY_BIT(family) & instance->circuits.at[i].families;
    return families;
}

static bool has_link_settings(const struct circuit *circuit)
{
    return circuit->adjacency_sids.count || circuit->groups.count ||
           reroute_is_enabled(circuit->reroute[LEVEL_1]) ||
           reroute_is_enabled(circuit->reroute[LEVEL_2]);
}

static void attach_circuits(struct vendor_config *config, struct igp_process *process)
{
    const struct instance *instance = process->instance;
    /* Each connected SID may need a presumed loopback. */
    array_init(&process->igp_interfaces, &config->out->arena,
               instance->circuits.count + instance->router->connected_sids.count);
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        struct igp_interface *igp_interface = array_add(&process->igp_interfaces);
        *igp_interface =
            (struct igp_interface){.circuit = circuit,
                                   .name = "",
                                   .is_link = circuit_is_active(circuit) && circuit->families,
                                   .levels = circuit->levels};
        if (igp_interface->is_link)
            igp_interface->name = name_link(config, circuit->interface);
        if (circuit_is_off(circuit) && has_link_settings(circuit))
            snippet_caution(config->out, circuit->place,
                            "the settings of %s are left out: it is off in %s",
                            circuit->interface->name, process->title);
        if (circuit->area)
            igp_interface->area = area_id_text(config->out, circuit->area);
    }
    for (size_t i = 0; i < instance->areas.count; i++)
        if (!instance->areas.at[i].sr_enabled)
            snippet_warn(config->out, instance->areas.at[i].place,
                         "SR is also turned on in %s: it is set for all of %s",
                         area_text(&instance->areas.at[i]).text, process->title);
}

/* "both" already has wide metrics, and some neighbour may need its narrow ones. */
static void adapt_metrics(struct vendor_config *config, struct igp_process *process)
{
    const struct instance *instance = process->instance;
    bool has[METRIC_BOTH + 1] = {false};
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        has[instance->metric_style[level]] |= (instance->levels & LEVEL_BIT(level)) != 0;
    process->needs_wide_metrics = process->is_isis && !has[METRIC_BOTH];
    if (process->is_isis && has[METRIC_OLD_ONLY])
        snippet_warn(config->out, instance->metric_style_place,
                     "%s has narrow metrics, and SR needs wide ones on all its routers",
                     process->title);
}

static void adapt_msd(struct vendor_config *config, struct igp_process *process)
{
    const struct router *router = config->platform.router;
    struct interval depths = process->dialect->depths;
    if (!router->msd.known)
        return;
    if (depths.last && interval_contains(depths, router->msd.depth))
        process->msd = router->msd;
    else if (depths.last)
        snippet_warn(config->out, router->sr_place, "the node MSD of %u is left out: %s takes %s",
                     router->msd.depth, config_title(config), interval_text(depths).text);
    /* The project file tells what the hardware can do, which needs no command. */
    else if (!router->msd.is_from_project && !config->out->is_for_own_config)
        warn_of_no_command(config, router->sr_place, "the node MSD", "it");
}

/* A snippet only adds, so a router that has the setting keeps it. */
static void warn_of_lost_preference(struct vendor_config *config, const struct igp_process *process)
{
    if (process->instance->sr_preference == PREFER_SR && !config->dialect->can_prefer_sr &&
        !config->out->is_for_own_config)
        warn_of_no_command(
            config, process->instance->sr_place,
            snippet_text(config->out, "the preference of %s for SR over LDP", process->title),
            "it");
}

static void refuse_if_invalid(struct vendor_config *config, const struct block *block,
                              const char *name)
{
    if (block->ranges.count && !block_is_valid(block))
        snippet_refuse(config->out, block->ranges.at[0].place, "the %s %s is not valid", name,
                       block_text(block, &config->out->arena));
}

static void adapt_srgb(struct vendor_config *config, struct igp_process *process)
{
    const struct router *router = config->platform.router;
    const struct block *written = instance_srgb(process->instance);
    struct platform_block srgb = process->srgb =
        platform_srgb(&config->platform, process->instance);
    process->has_own_srgb = written != &router->srgb;
    refuse_if_invalid(config, written, "SRGB");
    if (!platform_block_exists(srgb))
        snippet_caution(config->out, srgb.place,
                        "there is no SRGB: %s will choose one as it starts", config_title(config));
    else if (srgb.is_default || written->is_default)
        snippet_caution(config->out, srgb.place, "there is no SRGB: %s is used, the default of %s",
                        interval_text(srgb.labels).text,
                        srgb.is_default ? config_title(config) : router->platform->title);

    struct interval *span = &config->srgb_span;
    if (process == config->processes.at)
        *span = srgb.labels;
    config->shares_srgb &= span->first == srgb.labels.first && span->last == srgb.labels.last;
    *span =
        (struct interval){MIN(span->first, srgb.labels.first), MAX(span->last, srgb.labels.last)};
}

static bool has_sr_settings(const struct instance *instance)
{
    bool has = instance->sr_enabled || instance->protocol_srgb.ranges.count;
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        has |= circuit->adjacency_sids.count || circuit->groups.count ||
               circuit->reroute[LEVEL_1].ti_lfa || circuit->reroute[LEVEL_2].ti_lfa;
    }
    return has;
}

static void add_process(struct vendor_config *config, const struct instance *instance)
{
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    struct platform_gap gap = platform_instance_gap(&config->platform, instance);
    struct igp_process new = {.instance = instance,
                              .dialect = is_isis ? &config->dialect->isis : &config->dialect->ospf,
                              .title = instance_title_text(config->out, instance),
                              .is_isis = is_isis,
                              .levels = instance->levels,
                              .families = families_in_use(instance)};
    if (!instance_runs_sr(instance)) {
        if (has_sr_settings(instance))
            snippet_warn(config->out, instance->place, "%s is left out: %s", new.title,
                         instance->enabled ? "it does not enable SR" : "it is disabled");
    } else if (gap.what) {
        warn_of_gap(config, instance->sr_place, new.title, gap);
    } else if (name_process(config, &new)) {
        struct igp_process *process = array_add(&config->processes);
        *process = new;
        adapt_srgb(config, process);
        adapt_metrics(config, process);
        adapt_msd(config, process);
        attach_circuits(config, process);
        adapt_flex_algos(config, process);
        warn_of_lost_reach(config, process);
        warn_of_lost_preference(config, process);
    }
}

/* Those that the file shows on the interface. If it shows none that is allowed, the IGP still runs
 * there, and IPv4 is the likelier. */
static unsigned families_on(const struct circuit *circuit, unsigned allowed)
{
    unsigned shown = allowed & circuit->interface->shown_families;
    return shown ? shown : allowed == ALL_FAMILIES ? FAMILY_BIT(FAMILY_IPV4) : allowed;
}

static void settle_families(struct igp_process *process)
{
    for (size_t i = 0; i < process->sids.count; i++)
        process->families |= FAMILY_BIT(process->sids.at[i].prefix.family);
    /* A mapping is no reason to turn a family on, where the addresses show which are in use. */
    if (!families_in_use(process->instance))
        process->families |= mapping_families(process->mappings);
    if (!process->families)
        process->families = process->instance->families == ALL_FAMILIES
                                ? FAMILY_BIT(FAMILY_IPV4)
                                : process->instance->families;
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        struct igp_interface *igp_interface = &process->igp_interfaces.at[i];
        const struct circuit *circuit = igp_interface->circuit;
        igp_interface->families = circuit
                                      ? families_on(circuit, process->families & circuit->families)
                                      : process->families;
    }
}

void config_build(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    struct arena *arena = &config->out->arena;
    config->loopback_names = arena_alloc(arena, router->interfaces.count, sizeof(const char *));
    config->chosen_loopbacks.arena = arena;
    config->shares_srgb = true;
    config->srlb = platform_srlb(&config->platform);
    config->writes_srlb = !config->srlb.is_default;
    refuse_if_invalid(config, &router->srlb, "SRLB");

    array_init(&config->processes, arena, router->instances.count + 1);
    if (router_is_sr_only(router) && router_runs_sr(router))
        add_process(config, presume_instance(config));
    for (size_t i = 0; i < router->instances.count; i++)
        add_process(config, &router->instances.at[i]);
    warn_of_unused_blocks(config);

    adapt_sids(config);
    adapt_last_hops(config);
    adapt_mappings(config);
    for (size_t i = 0; i < config->processes.count; i++) {
        settle_families(&config->processes.at[i]);
        adapt_fast_reroute(config, &config->processes.at[i]);
    }
    adapt_adjacencies(config);
    warn_of_unwritten_settings(config);
    intern_table_free(&config->chosen_loopbacks);
}
